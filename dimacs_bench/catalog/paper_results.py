"""The sizes that the papers print, each attached to the graph that it was found on."""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from dimacs_bench.catalog.data_files import read_table
from dimacs_bench.catalog.identity import GraphFacts, Identity, identify
from dimacs_bench.catalog.known_graphs import known_graph
from dimacs_bench.problems import DOMINATING_SET, INDEPENDENT_SET, VERTEX_COVER, Problem

PAPERS = {
    "baldor": "F. Vega, Bipartite-Based 2-Approximation for Dominating Sets in General Graphs",
    "furones": "F. Vega, A 2-Approximation for Independent Sets: The Furones Algorithm",
    "total-domination": "T. N. Janakiraman and Lakshmi Prabha S, the TDSDMWE algorithm",
    "distance-k": "Nguyen et al., Solving the k-dominating set problem on very large-scale "
    "networks, Computational Social Networks 7:4, 2020, doi:10.1186/s40649-020-00078-5",
    "random-greedy": "Gao, Friedrich, Neumann and Hercher, Randomized Greedy Algorithms for "
    "Covering Problems, GECCO 2018",
}
# The paper's HEU3 is the greedy algorithm.
_DISTANCE_K_COLUMNS = {"heu1": "heu1", "heu3": "heu3", "greedy": "heu3", "heu4": "heu4"}


class Printed(NamedTuple):
    #: The size or, where a mean is printed too, the least size.
    size: int
    mean: float | None = None


class Cell(NamedTuple):
    paper: str
    identity: Identity
    problem: Problem
    solver: str


def printed_for(paper: str, facts: GraphFacts, problem: Problem, solver: str) -> Printed | None:
    """What `paper` prints for this graph and solver, such as `random-greedy:gamma=10`."""
    identity = identify(facts)
    return None if identity is None else printed_cells().get(Cell(paper, identity, problem, solver))


@cache
def printed_cells() -> dict[Cell, Printed]:
    return dict([*_baldor(), *_furones(), *_distance_k(), *_random_greedy()])


def _baldor() -> Iterator[tuple[Cell, Printed]]:
    for row in read_table("published/baldor"):
        for solver in ("baldor", "networkx"):
            cell = Cell("baldor", _original(row), Problem(DOMINATING_SET), solver)
            yield cell, Printed(int(row[f"{solver}_size"]))


def _furones() -> Iterator[tuple[Cell, Printed]]:
    for row in read_table("published/furones"):
        cell = Cell("furones", _independent_set_form(row), Problem(INDEPENDENT_SET), "furones")
        yield cell, Printed(int(row["furones_size"]))


def _distance_k() -> Iterator[tuple[Cell, Printed]]:
    for row in read_table("published/distance-k"):
        problem = Problem(DOMINATING_SET, int(row["distance"]))
        for solver, column in _DISTANCE_K_COLUMNS.items():
            if size := row[f"{column}_size"]:
                yield Cell("distance-k", _original(row), problem, solver), Printed(int(size))


def _random_greedy() -> Iterator[tuple[Cell, Printed]]:
    for name in (DOMINATING_SET, VERTEX_COVER):
        for row in read_table(f"published/random-greedy-{name}"):
            greedy = Cell("random-greedy", _independent_set_form(row), Problem(name), "greedy")
            yield greedy, Printed(int(row["greedy_size"]))
            randomised = greedy._replace(solver=f"random-greedy:gamma={row['gamma']}")
            yield randomised, Printed(int(row["min_size"]), float(row["mean_size"]))


def _original(row: dict[str, str]) -> Identity:
    return Identity(known_graph(row["instance"]).name, complemented=False)


def _independent_set_form(row: dict[str, str]) -> Identity:
    """The complement of a clique benchmark, and a network as it is."""
    graph = known_graph(row["instance"])
    return Identity(graph.name, complemented=graph.is_clique_benchmark)
