"""Make an instance smaller, in ways that keep an optimal set under any costs."""

from typing import NamedTuple

import numpy as np

from dimacs_bench.algorithms.constrained_domination.model.instance import Instance
from dimacs_bench.algorithms.constrained_domination.reduce.cut_vertices import cut_vertices
from dimacs_bench.algorithms.primitives.sparse_rows import first_at_least, row
from dimacs_bench.graph import CSR, Flags, Graph, Int32s, Int64s
from dimacs_bench.kernels.clock import Clock, tick
from dimacs_bench.kernels.integers import wide
from dimacs_bench.kernels.jit import inlined_kernel, lean_kernel

_GONE = -1
# The graph is built anew only if less than this share of its vertices is left.
_SHARE_WORTH_A_ROUND = 0.95


class Reduction(NamedTuple):
    kernel: Instance
    offset: int  # The cost of the fixed vertices.
    images: Int32s  # The kernel's vertex for each of the graph's, or _GONE.

    def lift(self, chosen: Flags) -> Int32s:
        return np.flatnonzero(np.append(chosen, False)[self.images]).astype(np.int32)


def reduce_independent(graph: Graph, costs: Int64s) -> Reduction:
    """An isolated vertex is in the set."""
    fixed, count = graph.degrees == 0, graph.vertex_count
    kernel = Instance(graph, np.where(fixed, 0, costs), fixed, np.ones(count, np.bool_), False)
    return Reduction(kernel, int(costs[fixed].sum()), np.arange(count, dtype=np.int32))


def reduce_connected(graph: Graph, costs: Int64s, clock: Clock) -> Reduction:
    """A cut vertex is in the set, and fixed neighbours merge into one vertex.

    A vertex is not needed if a neighbour that costs no more is adjacent to all its other
    neighbours. If it also has a fixed neighbour, it is deleted.
    """
    images = np.arange(graph.vertex_count, dtype=np.int32)
    fixed, offset = np.zeros(graph.vertex_count, np.bool_), 0
    while True:
        fixed |= cut_vertices(graph, clock)
        offset += int(costs[fixed].sum())
        costs, allowed = np.where(fixed, 0, costs), np.ones(graph.vertex_count, np.bool_)
        kernel = Instance(graph, costs, fixed, allowed, True)
        _forbid_replaceable(graph.csr, costs, fixed, allowed, clock)
        numbers, stack = np.full((2, graph.vertex_count), _GONE, np.int32)
        count = _renumber(graph.csr, fixed, allowed, numbers, stack, clock)
        if count >= _SHARE_WORTH_A_ROUND * graph.vertex_count:
            return Reduction(kernel, offset, images)
        graph, costs, fixed = _merged(kernel, numbers, count, clock)
        images = np.append(numbers, np.int32(_GONE))[images]


def _merged(
    instance: Instance, numbers: Int32s, count: int, clock: Clock
) -> tuple[Graph, Int64s, Flags]:
    tails, heads = (numbers[ends] for ends in instance.graph.edges())
    clock.check()
    stays = (tails != _GONE) & (heads != _GONE)
    tails, heads = tails[stays], heads[stays]
    clock.check()
    former = np.empty(count + 1, np.int64)  # The last entry takes what is gone.
    former[numbers] = np.arange(len(numbers))
    graph = Graph.from_edges(count, tails, heads)
    return graph, instance.costs[former[:-1]], instance.fixed[former[:-1]]


@lean_kernel
def _forbid_replaceable(
    csr: CSR, costs: Int64s, fixed: Flags, allowed: Flags, clock: Clock
) -> None:
    for vertex in range(len(costs)):
        if fixed[vertex]:
            continue
        tick(clock, len(row(csr, vertex)))
        for other in row(csr, vertex):
            if (
                allowed[other]
                and costs[other] <= costs[vertex]
                and len(row(csr, other)) >= len(row(csr, vertex))
                and _reaches_all_of(csr, wide(other), vertex, clock)
            ):
                allowed[vertex] = False
                break


@inlined_kernel
def _reaches_all_of(csr: CSR, other: int, vertex: int, clock: Clock) -> bool:
    slot, end = csr.indptr[other], csr.indptr[other + 1]
    for neighbour in row(csr, vertex):
        if neighbour != other:
            clock.work[0] += 5
            slot = first_at_least(csr.indices, slot, end, wide(neighbour))
            if slot == end or csr.indices[slot] != neighbour:
                return False
    return True


@lean_kernel
def _renumber(
    csr: CSR, fixed: Flags, allowed: Flags, numbers: Int32s, stack: Int32s, clock: Clock
) -> int:
    """Number the vertices that stay, with one number for each connected group of fixed ones."""
    count = 0
    for vertex in range(len(numbers)):
        tick(clock, len(row(csr, vertex)))
        is_settled = False
        if not allowed[vertex]:
            for neighbour in row(csr, vertex):
                is_settled |= fixed[neighbour]
        if is_settled or numbers[vertex] != _GONE:
            continue
        numbers[vertex], stack[0], height = count, vertex, 1 if fixed[vertex] else 0
        while height:
            height -= 1
            tick(clock, len(row(csr, stack[height])))
            for neighbour in row(csr, stack[height]):
                if fixed[neighbour] and numbers[neighbour] == _GONE:
                    numbers[neighbour], stack[height] = count, neighbour
                    height += 1
        count += 1
    return count
