"""The most vertices of which every two are adjacent."""

import numpy as np

from dimacs_bench.graph import Flags, Graph
from dimacs_bench.problems.definition import Definition
from dimacs_bench.problems.reductions import ToIndependentSet


def _verify(graph: Graph, chosen: Flags, _: int) -> str | None:
    members = np.flatnonzero(chosen)
    for vertex in members.tolist():
        neighbours = graph.neighbours(vertex)
        if np.count_nonzero(chosen[neighbours]) < len(members) - 1:
            non_neighbour = np.setdiff1d(members, np.append(neighbours, vertex))[0]
            return f"no edge joins {graph.labels[vertex]} and {graph.labels[non_neighbour]}"
    return None


DEFINITION = Definition(
    minimises=False,
    verify=_verify,
    reduction=ToIndependentSet(in_complement=True),
    suits_networkx=lambda vertices, edges, distance: vertices <= 200,
)
