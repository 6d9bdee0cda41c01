"""The known graphs by name: their counts, their collections and their addresses."""

import re
from collections import defaultdict
from functools import cache
from typing import NamedTuple

from dimacs_bench.catalog.data_files import read_table
from dimacs_bench.errors import BenchError, suggestion
from dimacs_bench.shell import command_line


class Collection(NamedTuple):
    key: str
    title: str
    home: str
    credit: str


class KnownGraph(NamedTuple):
    """A graph in its original orientation, which for DIMACS and BHOSLIB is the clique form."""

    name: str
    aliases: tuple[str, ...]
    #: None for a graph of which a paper gives only the name.
    vertices: int | None
    edges: int | None
    collection: Collection
    #: The `generate` spec that builds it edge for edge, or empty.
    recipe: str
    #: In the order in which to try them.
    addresses: tuple[str, ...]

    @property
    def is_clique_benchmark(self) -> bool:
        return self.collection.key in ("dimacs", "bhoslib")

    def counts(self, complemented: bool) -> tuple[int, int] | None:
        if self.vertices is None or self.edges is None:
            return None
        pairs = self.vertices * (self.vertices - 1) // 2
        return self.vertices, pairs - self.edges if complemented else self.edges


@cache
def known_graphs() -> dict[str, KnownGraph]:
    collections = {
        row["collection"]: Collection(row["collection"], row["title"], row["home"], row["credit"])
        for row in read_table("collections")
    }
    return {
        row["name"]: KnownGraph(
            row["name"],
            tuple(row["aliases"].split()),
            int(row["vertices"]) if row["vertices"] else None,
            int(row["edges"]) if row["edges"] else None,
            collections[row["collection"]],
            row["recipe"],
            tuple(row["addresses"].split()),
        )
        for row in read_table("graphs")
    }


def fold(name: str) -> str:
    """The spelling that `p_hat300-1` and `P-hat300.1` share."""
    return re.sub(r"[_.]", "-", name.strip().lower())


def graphs_called(name: str) -> list[KnownGraph]:
    """Every graph that `name` may mean. CA-GrQc and ca-GrQc are two."""
    return _by_folded_name().get(fold(name), [])


def canonical_name(name: str) -> str | None:
    """The catalog's name for a graph, forgiving case and separators unless they tell two apart."""
    candidates = graphs_called(name)
    if len(candidates) > 1:
        candidates = [graph for graph in candidates if name in (graph.name, *graph.aliases)]
    return candidates[0].name if len(candidates) == 1 else None


def known_graph(name: str) -> KnownGraph:
    """Raises BenchError unless `name` means exactly one graph."""
    if canonical := canonical_name(name):
        return known_graphs()[canonical]
    if candidates := graphs_called(name):
        choices = " or ".join(f"{each.name} ({each.collection.title})" for each in candidates)
        raise BenchError(f"'{name}' could mean different graphs. Write {choices}.")
    hint = suggestion(name, known_graphs())
    if not hint.startswith("Did you mean"):
        hint = "`dimacs-bench fetch --list` shows those that it has."
    raise BenchError(f"the catalog has no graph '{name}'. {hint}")


def how_to_get(name: str, folder: str = "") -> str:
    """One short line: a command where one will do, or else where to look."""
    canonical = canonical_name(name)
    if canonical is None:
        return "not in the catalog; supply the file yourself"
    graph = known_graphs()[canonical]
    if graph.recipe or graph.addresses:
        return f"dimacs-bench fetch {graph.name}" + f" -o {command_line(folder)}" * bool(folder)
    return f"get it from {graph.collection.home}"


@cache
def _by_folded_name() -> dict[str, list[KnownGraph]]:
    index = defaultdict(list)
    for graph in known_graphs().values():
        for spelling in {fold(name) for name in (graph.name, *graph.aliases)}:
            index[spelling].append(graph)
    return dict(index)
