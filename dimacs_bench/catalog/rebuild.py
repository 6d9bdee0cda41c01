"""For maintainers: add the fingerprints of the known graphs in a folder to the catalog.

    python -m dimacs_bench.catalog.rebuild FOLDER

A file is believed to be what its name and counts say, so use copies that you trust. A
manifest.csv in the folder, with the columns file, instance and orientation, overrules the names.

A weighted value in optima.csv is tied to the folder's copy of its graph, if it is tied to none yet.
So that copy must be numbered as the value's source numbers it.
"""

import csv
import sys
from collections.abc import Iterator, Set
from pathlib import Path
from typing import NamedTuple

import numpy as np

from dimacs_bench.catalog.data_files import DATA, read_table
from dimacs_bench.catalog.identity import GraphFacts, Identity, identify
from dimacs_bench.catalog.known_graphs import canonical_name, known_graphs
from dimacs_bench.errors import BenchError, FileError
from dimacs_bench.formats import Source, find_sources, source_at
from dimacs_bench.formats.read_with_weights import read_weighted
from dimacs_bench.generators import expand
from dimacs_bench.graph import Graph
from dimacs_bench.totals import written
from dimacs_bench.weights import FROM_FILE, MOD200

Line = tuple[str, ...]

# Above this a sparse graph's complement takes more than 100 MB, and nobody stores one.
_MOST_VERTICES_TO_COMPLEMENT = 5000


class Row(NamedTuple):
    name: str
    complemented: str
    fingerprint: str
    degree_profile: str
    invariant: str


class WeightingRow(NamedTuple):
    name: str
    weights: str
    complemented: str
    fingerprint: str
    weights_digest: str
    total_weight: str


class _Copy(NamedTuple):
    identity: Identity
    source: Source
    graph: Graph


def fingerprint_rows(folder: Path) -> set[Row]:
    """Both orientations of each known graph in `folder`."""
    return {row for copy in _copies(folder) for row in rows_of(copy.identity, copy.graph)}


def weighting_rows(folder: Path, wanted: set[tuple[str, str]]) -> set[WeightingRow]:
    """For these names and weights. Raises BenchError if two copies of a graph disagree."""
    found: dict[tuple[str, str], set[WeightingRow]] = {}
    for identity, source, _ in _copies(folder) if wanted else ():
        for weights in (FROM_FILE, MOD200):
            if (key := (identity.name, weights)) in wanted:
                graph = read_weighted(source, weights).graph
                digest, total = graph.weights_digest, graph.total(np.arange(graph.vertex_count))
                rows = {
                    WeightingRow(*key, turned, form.fingerprint, digest, written(total))
                    for turned, form in _forms(identity, graph).items()
                }
                if found.setdefault(key, rows) != rows:
                    raise BenchError(f"two copies of {identity.name} differ. Keep the source's.")
    return {row for rows in found.values() for row in rows}


def rows_of(identity: Identity, graph: Graph) -> list[Row]:
    """Raises BenchError if the graph's counts are not those of the catalog."""
    expected = known_graphs()[identity.name].counts(identity.complemented)
    if expected != (graph.vertex_count, graph.edge_count):
        raise BenchError(f"a copy of {identity.name} is {graph}; graphs.csv says {expected}.")
    return [_row(identity.name, *form) for form in _forms(identity, graph).items()]


def _forms(identity: Identity, graph: Graph) -> dict[str, Graph]:
    """By what the column `complemented` says of each."""
    forms = {identity.complemented: graph}
    if graph.vertex_count <= _MOST_VERTICES_TO_COMPLEMENT:
        forms[not identity.complemented] = graph.complement()
    return {"yes" if complemented else "no": form for complemented, form in forms.items()}


def _row(name: str, complemented: str, graph: Graph) -> Row:
    facts = GraphFacts.of(name, graph)
    hashes = facts.fingerprint, facts.degree_profile, facts.invariant
    return Row(name, complemented, *hashes)


def _copies(folder: Path) -> Iterator[_Copy]:
    manifest = folder / "manifest.csv"
    return _listed_copies(manifest) if manifest.exists() else _named_copies(folder)


def _listed_copies(manifest: Path) -> Iterator[_Copy]:
    with manifest.open(encoding="utf-8-sig", newline="") as file:
        for row in csv.DictReader(file):
            if name := canonical_name(row["instance"]):
                identity = Identity(name, row["orientation"] == "complement")
                if graph := _readable(source := source_at(manifest.parent / row["file"])):
                    yield _Copy(identity, source, graph)


def _named_copies(folder: Path) -> Iterator[_Copy]:
    for source in find_sources([folder]).sources:
        graph = _readable(source)
        if graph and (identity := identify(GraphFacts.of(source.instance, graph))):
            yield _Copy(identity, source, graph)


def _readable(source: Source) -> Graph | None:
    try:
        return source.read().graph
    except FileError as error:
        print(f"Passed over {error}", file=sys.stderr)
        return None


def _generated_rows() -> Iterator[Row]:
    for graph in known_graphs().values():
        if graph.recipe:
            [recipe] = expand(graph.recipe)
            yield from rows_of(Identity(graph.name, complemented=False), recipe.build())


def _main(folder: Path) -> None:
    kept = {Row(**row) for row in read_table("fingerprints")}
    _write("fingerprints", Row._fields, kept, {*fingerprint_rows(folder), *_generated_rows()})
    tied = {WeightingRow(**row) for row in read_table("weightings")}
    wanted = {(row["instance"], row["weights"]) for row in read_table("optima") if row["weights"]}
    wanted -= {(row.name, row.weights) for row in tied}
    _write("weightings", WeightingRow._fields, tied, weighting_rows(folder, wanted))


def _write(name: str, header: Line, kept: Set[Line], found: Set[Line]) -> None:
    rows = sorted(kept | found)
    with (DATA / f"{name}.csv").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows([header, *rows])
    print(f"{len(rows)} {name}, of which {len(rows) - len(kept)} are new.")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    try:
        _main(Path(sys.argv[1]))
    except BenchError as fault:
        sys.exit(f"Error: {fault}")
