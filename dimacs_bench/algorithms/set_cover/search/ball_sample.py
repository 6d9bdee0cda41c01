"""Stand in for balls too large to store by a growing sample of them.

A vertex with a large ball is nearly always dominated by chance. So only the small balls become
elements at first, and others when a cover of the sample turns out to miss them. The sample asks
less than the graph does, so a bound on its optimum holds for the graph too.
"""

from typing import NamedTuple

import numpy as np

from dimacs_bench.algorithms.primitives.balls import (
    Reach,
    ball_size_bounds,
    dominate_from,
    entered_count,
    is_dominated,
    new_reach,
    reach_of,
    search_cost,
    undo_search,
)
from dimacs_bench.algorithms.primitives.costs import per_cost
from dimacs_bench.algorithms.primitives.sparse_rows import row
from dimacs_bench.algorithms.primitives.vertex_orders import by_rising_key
from dimacs_bench.algorithms.set_cover.model.instance import SetCover, cover_from_elements
from dimacs_bench.algorithms.set_cover.model.state import cost_of
from dimacs_bench.graph import CSR, Flags, Graph, Int32s, Int64s
from dimacs_bench.kernels.clock import Clock, tick
from dimacs_bench.kernels.integers import wide
from dimacs_bench.kernels.jit import inner_kernel, lean_kernel

_WIDEST_RADIUS = 8  # Balls of this radius rank the vertices well enough at any larger distance.
_LARGE_SHARE = 0.05
_LEAST_QUOTA = 200_000
_EDGES_AN_ENTRY = 16  # Looking at that many costs about as much as one entry does later.
_NO_SET = -1


class Ranking(NamedTuple):
    """Vertices by rising size of ball. Of two equal sets, the reductions keep the later one."""

    vertices: Int32s
    set_of: Int32s  # A vertex's place in that order. A leaf has none if its neighbour does better.
    size_bounds: Int32s  # On the size of each vertex's ball.
    costs: Int64s  # By vertex. Empty if each costs 1.


class _Rows(NamedTuple):
    """The balls in the sample, with room for more."""

    indptr: Int64s
    indices: Int32s
    filled: Int64s  # How many rows there are.
    is_implied: Flags  # By vertex: every cover of the sample dominates it.


def rank_by_ball(graph: Graph, distance: int, costs: Int64s | None, clock: Clock) -> Ranking:
    size_bounds = ball_size_bounds(graph, min(distance, _WIDEST_RADIUS), clock)
    vertices = by_rising_key(size_bounds - np.int32(1))
    costs = np.empty(0, np.int64) if costs is None else costs
    ranking = Ranking(vertices, np.empty_like(vertices), size_bounds, costs)
    _number_sets(graph.csr, ranking, clock)
    return ranking


class Sample:
    """The balls of some vertices, among those that the `fixed` vertices do not dominate."""

    def __init__(
        self, graph: Graph, distance: int, ranking: Ranking, fixed: Flags, entry_limit: int
    ) -> None:
        self._graph, self._distance, self._ranking, self._fixed = graph, distance, ranking, fixed
        self._entry_limit, self._misses_much = entry_limit, False
        count = graph.vertex_count
        self._rows = _Rows(
            np.zeros(count + 1, np.int64),
            np.empty(entry_limit + count, np.int32),  # Takes memory only as it fills.
            np.zeros(1, np.int64),
            np.zeros(count, np.bool_),
        )

    @property
    def entry_count(self) -> int:
        return int(self._rows.indptr[self._rows.filled[0]])

    @property
    def is_too_large(self) -> bool:
        """Whether it is full, or large and still far from enough, as in a mesh."""
        is_large = _LARGE_SHARE * self._entry_limit < self.entry_count
        return self.entry_count >= self._entry_limit or (is_large and self._misses_much)

    def cover(self, clock: Clock) -> SetCover:
        indptr = self._rows.indptr[: self._rows.filled[0] + 1]
        rows = CSR(indptr, self._rows.indices[: indptr[-1]])
        costs = self._ranking.costs[self._ranking.vertices] if len(self._ranking.costs) else None
        return cover_from_elements(rows, self._graph.vertex_count, clock, costs)

    def sets_among(self, vertices: Int32s) -> Int32s:
        sets = self._ranking.set_of[vertices]
        return np.extract(sets != _NO_SET, sets)

    def complete(self, sets: Int32s, clock: Clock) -> Int32s:
        """A dominating set that holds `sets` and the fixed vertices. Adds balls that they miss."""
        graph, chosen = self._graph, self._fixed.copy()
        chosen[self._ranking.vertices[sets]] = True
        clock.check()
        reach = reach_of(graph, self._distance, chosen, clock.deadline)
        missed = reach.depth > self._distance
        given = np.count_nonzero(chosen)
        if missed.any():
            quota = self._entry_limit // 4
            if not self._fixed.any():  # A region is small enough to be listed whole.
                quota = min(quota, max(_LEAST_QUOTA, graph.edge_count, self.entry_count))
            empty_reach = new_reach(graph, self._distance, clock.deadline)
            _repair(self._rows, self._ranking, reach, empty_reach, missed, chosen, quota, clock)
        self._misses_much = bool(0 < len(sets) < 2 * (np.count_nonzero(chosen) - given))
        return np.flatnonzero(chosen).astype(np.int32)


@lean_kernel
def _number_sets(csr: CSR, ranking: Ranking, clock: Clock) -> None:
    vertices, set_of, _, costs = ranking
    for place in range(len(vertices)):
        set_of[vertices[place]] = place
        tick(clock, 0)
    for vertex in range(len(vertices)):
        neighbours = row(csr, vertex)
        is_leaf = len(neighbours) == 1 and len(row(csr, neighbours[0])) > 1
        if is_leaf and cost_of(costs, wide(neighbours[0])) <= cost_of(costs, vertex):
            set_of[vertex] = _NO_SET
        tick(clock, 0)


@lean_kernel
def _repair(
    rows: _Rows,
    ranking: Ranking,
    reach: Reach,
    empty_reach: Reach,
    missed: Flags,
    chosen: Flags,
    quota: int,
    clock: Clock,
) -> None:
    """Dominate each missed vertex from the largest ball that holds it, and list its own ball.

    One that an earlier repair has dominated is listed too, up to about `quota` entries.
    """
    for place in range(len(missed)):
        vertex = wide(ranking.vertices[place])
        tick(clock, 0)
        if not missed[vertex] or rows.is_implied[vertex]:
            continue
        if quota <= 0 and is_dominated(reach, vertex):
            continue
        dominate_from(empty_reach, vertex)
        undo_search(empty_reach)
        ball = empty_reach.entered[: entered_count(empty_reach)]
        quota -= len(ball) + search_cost(empty_reach) // _EDGES_AN_ENTRY
        tick(clock, search_cost(empty_reach))
        _append(rows, empty_reach.csr, ranking.set_of, ball)
        if not is_dominated(reach, vertex):
            widest = _widest(empty_reach.csr, ranking, ball)
            chosen[widest] = True
            dominate_from(reach, widest)
            tick(clock, search_cost(reach))


@inner_kernel
def _widest(csr: CSR, ranking: Ranking, ball: Int32s) -> int:
    """The vertex whose own ball promises most for its cost. Among equals the nearest."""
    widest, top = ball[0], 0.0
    for vertex in ball:
        promise = per_cost(wide(ranking.size_bounds[vertex]), cost_of(ranking.costs, wide(vertex)))
        if promise > top or (promise == top and len(row(csr, vertex)) > len(row(csr, widest))):
            widest, top = vertex, promise
    return wide(widest)


@inner_kernel
def _append(rows: _Rows, csr: CSR, set_of: Int32s, ball: Int32s) -> None:
    """The ball's centre comes first. A full sample stays as it is."""
    end = rows.indptr[rows.filled[0]]
    if end + len(set_of) > len(rows.indices):
        return
    for vertex in ball:
        if set_of[vertex] != _NO_SET:
            rows.indices[end] = set_of[vertex]
            end += 1
    rows.filled[0] += 1
    rows.indptr[rows.filled[0]] = end
    if len(row(csr, ball[0])) == 1:  # A leaf's ball lies in that of each vertex two edges away.
        rows.is_implied[ball[1]] = True
        for vertex in row(csr, ball[1]):
            rows.is_implied[vertex] = True
