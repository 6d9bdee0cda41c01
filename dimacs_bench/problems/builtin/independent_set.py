"""The most vertices of which no two are adjacent."""

from dimacs_bench.graph import Flags, Graph
from dimacs_bench.problems.definition import Definition
from dimacs_bench.problems.reductions import ToIndependentSet
from dimacs_bench.problems.vertex_sets import NO_VERTEX, first_edge_within, packed


def _verify(graph: Graph, chosen: Flags, _: int) -> str | None:
    tail, head = first_edge_within(graph.csr, packed(chosen))
    if tail == NO_VERTEX:
        return None
    return f"the edge {graph.labels[tail]} - {graph.labels[head]} lies inside the set"


DEFINITION = Definition(
    minimises=False,
    verify=_verify,
    reduction=ToIndependentSet(),
    default_solvers=lambda distance: ("greedy", "furones"),
    suits_networkx=lambda vertices, edges, distance: vertices <= 200,
)
