"""Where graphs come from, and what is known of them before they are read."""

import hashlib
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, NamedTuple

from dimacs_bench.catalog import GraphFacts
from dimacs_bench.formats import Source
from dimacs_bench.formats.containers.file_names import format_suffix
from dimacs_bench.formats.read_with_weights import read_weighted, weighted
from dimacs_bench.generators import Recipe
from dimacs_bench.graph import Graph
from dimacs_bench.runner.planning.memory_graphs import IN_MEMORY, MemoryGraph
from dimacs_bench.store.paths import relative
from dimacs_bench.store.record import Record
from dimacs_bench.version import __version__
from dimacs_bench.weights import FROM_FILE, MOD200, WeightSource

GENERATED = "generate:"

# Graphs that were read only to be recognised are kept for their runs, up to this many bytes.
_KEPT_BYTES = 2**30


@dataclass(frozen=True)
class GraphSource:
    """A file, an archive's member, a recipe or a graph in memory."""

    origin: Source | Recipe | MemoryGraph
    input_format: str | None = None
    edge_columns: str | None = None
    weights: WeightSource = None

    @property
    def options(self) -> dict[str, str | None]:
        """As a record's provenance holds them."""
        return {"input_format": self.input_format, "edge_columns": self.edge_columns}

    @property
    def weights_name(self) -> str | None:
        """As a record names them."""
        if not isinstance(self.weights, Path):
            return self.weights
        name = relative(self.weights)
        return f"./{name}" if name in (FROM_FILE, MOD200) else name

    @property
    def instance(self) -> str:
        return self.origin.instance

    @property
    def file(self) -> str:
        """As a record names it."""
        if isinstance(self.origin, Recipe):
            return GENERATED + self.origin.spec
        if isinstance(self.origin, MemoryGraph):
            return IN_MEMORY + self.origin.instance
        return relative(self.origin.file)


class Loaded(NamedTuple):
    graph: Graph
    reading: dict[str, Any]
    warnings: tuple[str, ...] = ()
    remarks: tuple[str, ...] = ()


class _Content(NamedTuple):
    """All that decides which graph is read. A suffix settles bytes that fit two formats."""

    digest: str
    suffix: str
    input_format: str | None
    edge_columns: str | None
    weights: str | None


def _content(
    file: str, digest: str, options: Mapping[str, str | None], weights: str | None
) -> _Content:
    suffix = format_suffix(file.rpartition("/")[2])
    forced = options.get("input_format"), options.get("edge_columns")
    return _Content(digest, suffix, *forced, weights)


class GraphSources:
    """Reads each graph once, and not at all if earlier records say enough about it."""

    def __init__(self, records: Iterable[Record] = ()) -> None:
        self._digests: dict[GraphSource, str] = {}
        self._kept: dict[GraphSource, Loaded] = {}
        self._facts: dict[_Content, GraphFacts] = {}
        for record in records:
            # Another release may read the same bytes better, and a table may have been edited.
            is_current = record.invariant and record.provenance.get("version") == __version__
            if is_current and record.weights in (None, FROM_FILE, MOD200):
                options = record.provenance.get("options", {})
                content = _content(record.file, record.file_digest, options, record.weights)
                self._facts[content] = _facts_of_file(record)

    def digest(self, source: GraphSource) -> str:
        if source not in self._digests:
            if isinstance(source.origin, Recipe):
                digest = hashlib.sha256(source.file.encode()).hexdigest()[:16]
            else:
                digest = source.origin.digest()
            self._digests[source] = digest
        return self._digests[source]

    def facts(self, source: GraphSource) -> GraphFacts:
        """Of the graph as it is stored. Raises BenchError if it cannot be read."""
        key = self._content_of(source)
        if key not in self._facts:
            self.load(source)
        return self._facts[key]._replace(instance=source.instance)

    def load(self, source: GraphSource) -> Loaded:
        if source not in self._kept:
            key = self._content_of(source)
            while sum(each.graph.indices.nbytes for each in self._kept.values()) > _KEPT_BYTES:
                self._kept.popitem()
            self._kept[source] = _load(source)
            self._facts[key] = GraphFacts.of(source.instance, self._kept[source].graph)
        return self._kept[source]

    def release(self, source: GraphSource) -> None:
        self._kept.pop(source, None)
        self._kept.pop(replace(source, weights=None), None)  # As it was read to be recognised.

    def _content_of(self, source: GraphSource) -> _Content:
        return _content(source.file, self.digest(source), source.options, source.weights_name)


def solved_counts(facts: GraphFacts, complement: bool) -> tuple[int, int]:
    """The vertices and edges of a graph, or of its complement."""
    pairs = facts.vertices * (facts.vertices - 1) // 2
    return facts.vertices, pairs - facts.edges if complement else facts.edges


def _facts_of_file(record: Record) -> GraphFacts:
    solved = GraphFacts(
        record.instance,
        record.fingerprint,
        record.vertices or 0,
        record.edges or 0,
        degree_profile=record.degree_profile,
        invariant=record.invariant,
        weights_digest=record.weights_digest,
    )
    return solved._replace(edges=solved_counts(solved, record.complement)[1])


def _load(source: GraphSource) -> Loaded:
    if isinstance(origin := source.origin, Recipe):
        return Loaded(weighted(origin.build(), source.weights, source.file), {})
    if isinstance(origin, MemoryGraph):
        graph, remarks = origin.read(source.weights)
        return Loaded(graph, {"literal_labels": origin.has_literal_labels}, (), remarks)
    reading = read_weighted(origin, source.weights)
    stored = reading.as_dict() | {"remarks": list(reading.remarks)}
    return Loaded(reading.graph, stored, reading.warnings, reading.remarks)
