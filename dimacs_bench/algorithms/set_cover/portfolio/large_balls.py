"""Dominate at a distance whose balls cannot all be stored."""

import math
import time
from collections.abc import Iterator

import numpy as np

from dimacs_bench.algorithms.primitives.incumbent import Incumbent
from dimacs_bench.algorithms.primitives.sparse_rows import row
from dimacs_bench.algorithms.set_cover.portfolio.cover_search import Search, Strategy
from dimacs_bench.algorithms.set_cover.search.ball_sample import Sample, rank_by_ball
from dimacs_bench.graph import CSR, Flags, Graph, Int32s
from dimacs_bench.kernels.budget import Budget
from dimacs_bench.kernels.clock import Clock, tick
from dimacs_bench.kernels.jit import lean_kernel

# Work of the search, for each entry that a check or a region has to prepare.
_WORK_BETWEEN_CHECKS = 10
_WORK_IN_A_REGION = 30
_END = object()


class LargeBalls:
    """Solves a sample of the balls, and one region at a time if even the sample is too large."""

    def __init__(
        self,
        graph: Graph,
        distance: int,
        best: Incumbent,
        rng: np.random.Generator,
        budget: Budget,
        entry_limit: int,
    ) -> None:
        self._graph, self._distance, self._entry_limit = graph, distance, entry_limit
        self._best, self._rng, self._budget = best, rng, budget
        self._ranking = rank_by_ball(graph, distance, best.costs, budget.clock)

    def solve(self, strategy: Strategy) -> None:
        """Goes on until the solution is optimal or the budget is spent."""
        count = self._graph.vertex_count
        if self._solve_around(np.zeros(count, np.bool_), strategy, math.inf):
            return
        size, effort = count // 32 + 1, _WORK_IN_A_REGION
        while True:
            for region in self._regions(size):
                if self._budget.work_left <= 0 or self._best.is_optimal:
                    return
                fixed = np.zeros(count, np.bool_)
                fixed[self._best.vertices] = True
                fixed[region] = False
                self._budget.spend(count)
                if not self._solve_around(fixed, Search.improve, effort):
                    size = size // 4 + 1
                    break
            else:
                size, effort = min(count, 2 * size), effort + _WORK_IN_A_REGION

    def _solve_around(self, fixed: Flags, strategy: Strategy, effort: float) -> bool:
        """Improve the best solution, keeping its `fixed` vertices. False if no sample will do."""
        graph, best, budget = self._graph, self._best, self._budget
        sample = Sample(graph, self._distance, self._ranking, fixed, self._entry_limit)
        is_region, fixed_cost = fixed.any(), best.cost_of(np.flatnonzero(fixed))
        best.offer(sample.complete(np.empty(0, np.int32), budget.clock))
        start = sample.sets_among(best.vertices) if is_region else np.empty(0, np.int32)
        last_work = budget.searched + effort * (sample.entry_count + 1)
        while not sample.is_too_large:
            search = Search(sample.cover(budget.clock), start, self._rng, budget)
            listed = sample.entry_count
            interval = _WORK_BETWEEN_CHECKS * (listed + graph.edge_count)
            for _ in _pauses(strategy(search), budget, interval, last_work):
                if not is_region:
                    best.offer_bound(search.bound)
                if fixed_cost + search.cost < best.cost:
                    repaired = sample.complete(search.best_cover(), budget.clock)
                    best.offer(repaired)
                if best.is_optimal or sample.entry_count > listed:
                    break
            is_spent = budget.work_left <= 0 or budget.searched >= last_work
            if is_spent or best.is_optimal or sample.entry_count == listed:
                return True
            start = sample.sets_among(repaired)
            del search  # Two at once would double the peak of memory.
        return False

    def _regions(self, size: int) -> Iterator[Int32s]:
        """Compact regions of that many vertices, until each chosen vertex has been in one."""
        count = self._graph.vertex_count
        seen = np.zeros(count, np.bool_)
        while len(waiting := self._best.vertices[~seen[self._best.vertices]]):
            region, inside = np.empty(min(size, count), np.int32), np.zeros(count, np.bool_)
            _grow(
                self._graph.csr, int(self._rng.choice(waiting)), region, inside, self._budget.clock
            )
            seen |= inside
            yield region


def _pauses(
    work: Iterator[None], budget: Budget, interval: int, last_work: float
) -> Iterator[None]:
    """Do the work up to `last_work`. Pause at each interval, and sooner if time is short."""
    next(work)
    has_ended = False
    while not has_ended:
        due, halfway = budget.searched + interval, budget.time_after(0.5)
        while not has_ended:
            before = budget.searched
            has_ended = next(work, _END) is _END or budget.searched >= last_work
            is_proving = budget.searched == before  # Such steps are long, and not counted.
            if is_proving or budget.searched >= due or time.monotonic() >= halfway:
                break
        yield


@lean_kernel
def _grow(csr: CSR, root: int, region: Int32s, inside: Flags, clock: Clock) -> None:
    """Fill `region` breadth first, going on to another component when one is used up."""
    count = 0
    for position in range(len(region)):
        if position == count:
            while inside[root]:
                root = (root + 1) % len(inside)
            region[count], inside[root] = root, True
            count += 1
        for neighbour in row(csr, region[position]):
            if count < len(region) and not inside[neighbour]:
                region[count], inside[neighbour] = neighbour, True
                count += 1
        tick(clock, len(row(csr, region[position])))
