"""The fewest vertices such that every vertex is within the distance of one of them."""

import numpy as np

from dimacs_bench.graph import CSR, Flags, Graph
from dimacs_bench.kernels.jit import kernel
from dimacs_bench.kernels.prefetch import prefetch
from dimacs_bench.problems.definition import Definition
from dimacs_bench.problems.reductions import Neighbourhoods, ToSetCover
from dimacs_bench.problems.vertex_sets import NO_VERTEX

# How many places ahead in its queue a search asks for memory.
_LOOKAHEAD = 8


def _verify(graph: Graph, chosen: Flags, distance: int) -> str | None:
    vertex = _first_beyond_reach(graph.csr, chosen, distance)
    if vertex == NO_VERTEX:
        return None
    reach = "" if distance == 1 else f" within distance {distance}"
    return f"vertex {graph.labels[vertex]} is not dominated{reach}"


@kernel
def _first_beyond_reach(csr: CSR, chosen: Flags, distance: int) -> int:
    """One breadth-first search from all chosen vertices at once."""
    reached = chosen.copy()
    queue = np.empty(len(chosen), np.int32)
    queued = 0
    for vertex in range(len(chosen)):
        if chosen[vertex]:
            queue[queued] = vertex
            queued += 1
    level_start = depth = 0
    while depth < distance and level_start < queued < len(chosen):
        level_end = queued
        for position in range(level_start, level_end):
            if position + 2 * _LOOKAHEAD < level_end:
                prefetch(csr.indptr, queue[position + 2 * _LOOKAHEAD])
                prefetch(csr.indices, csr.indptr[queue[position + _LOOKAHEAD]])
            for slot in range(csr.indptr[queue[position]], csr.indptr[queue[position] + 1]):
                neighbour = csr.indices[slot]
                if not reached[neighbour]:
                    reached[neighbour] = True
                    queue[queued] = neighbour
                    queued += 1
        level_start = level_end
        depth += 1
    for vertex in range(len(chosen)):
        if not reached[vertex]:
            return vertex
    return NO_VERTEX


def _default_solvers(distance: int) -> tuple[str, ...]:
    return ("greedy", "baldor") if distance == 1 else ("greedy", "heu1", "heu2")


def _suits_networkx(vertices: int, edges: int, distance: int) -> bool:
    if distance > 1:  # It searches from every vertex, and may join every pair.
        return vertices * (vertices + edges / 15) <= 400_000
    # It scans the whole graph for each vertex that it takes. Only a dense graph needs few.
    is_dense = 20 * edges >= vertices**2 > 0
    taken = 3 * vertices**2 / edges if is_dense else vertices / 2
    microseconds = 1.1 * edges + taken * (0.35 * vertices + 0.04 * edges)
    return microseconds <= 600_000


DEFINITION = Definition(
    minimises=True,
    verify=_verify,
    takes_distance=True,
    reduction=ToSetCover(Neighbourhoods.CLOSED),
    default_solvers=_default_solvers,
    suits_networkx=_suits_networkx,
)
