"""The fewest vertices that hold an end of every edge."""

from dimacs_bench.graph import Flags, Graph
from dimacs_bench.problems.definition import Definition
from dimacs_bench.problems.reductions import ToIndependentSet
from dimacs_bench.problems.vertex_sets import NO_VERTEX, first_edge_within, packed


def _verify(graph: Graph, chosen: Flags, _: int) -> str | None:
    tail, head = first_edge_within(graph.csr, packed(~chosen))
    if tail == NO_VERTEX:
        return None
    return f"the edge {graph.labels[tail]} - {graph.labels[head]} is not covered"


DEFINITION = Definition(
    minimises=True,
    verify=_verify,
    reduction=ToIndependentSet(inverted=True),
    suits_networkx=lambda vertices, edges, distance: vertices + edges <= 400_000,
)
