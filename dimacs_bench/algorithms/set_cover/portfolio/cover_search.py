"""Search one set cover instance: reduce it, split it, cover it, and improve each component."""

import math
import time
from collections.abc import Callable, Iterator
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from dimacs_bench.algorithms.set_cover.model.components import barely_splits, split, unsplit
from dimacs_bench.algorithms.set_cover.model.instance import SetCover
from dimacs_bench.algorithms.set_cover.model.state import best_flags, new_state
from dimacs_bench.algorithms.set_cover.portfolio.bounding import USEFUL_STEPS, Bounding
from dimacs_bench.algorithms.set_cover.prove.word_branch_and_bound import solve_small_components
from dimacs_bench.algorithms.set_cover.reduce.reductions import (
    barely_reduces,
    reduce_cover,
    unreduced,
)
from dimacs_bench.algorithms.set_cover.search.construction import construct
from dimacs_bench.algorithms.set_cover.search.guidance import follow_relaxation
from dimacs_bench.algorithms.set_cover.search.schedule import new_schedule, search_components
from dimacs_bench.graph import Int32s
from dimacs_bench.kernels.budget import Budget

_SHARE_FOR_REDUCTIONS = 0.4
_SHARE_FOR_RELAXATION = 0.2
_SHARE_BEFORE_BOUNDS = 0.4
_WORK_A_SLICE = 500_000  # A few milliseconds.


class Search:
    """It has a cover once it is made, and keeps a whole one even when OutOfTime is raised."""

    def __init__(
        self, cover: SetCover, start: ArrayLike, rng: np.random.Generator, budget: Budget
    ) -> None:
        """The first cover extends those sets of `start` that the reductions leave."""
        self.budget, clock = budget, budget.clock
        self._is_hurried = (
            budget.is_short_for(cover.entry_count)
            and barely_reduces(cover, clock)
            and barely_splits(cover)
        )
        if self._is_hurried:
            self._reduction, self.decomposition = unreduced(cover), unsplit(cover)
        else:
            enough = budget.time_after(_SHARE_FOR_REDUCTIONS)
            self._reduction = reduce_cover(cover, clock.deadline, enough)
            self.decomposition = split(self._reduction.kernel, clock)
        self.state = new_state(self.decomposition, rng, clock)
        construct(
            self.state, self._reduction.project(start)[self.decomposition.former_number], clock
        )
        self._schedule = new_schedule()

    @cached_property
    def bounding(self) -> Bounding:
        return Bounding(self.state, self.budget)

    @property
    def cost(self) -> int:
        return self._reduction.offset + int(self.state.components["best_cost"].sum())

    @property
    def bound(self) -> int:
        return self._reduction.offset + int(self.state.components["bound"].sum())

    def best_cover(self) -> Int32s:
        return self._reduction.lift(self.decomposition.former_number[best_flags(self.state)])

    def improve(self) -> Iterator[None]:
        """Yields after each slice of work. Ends with the budget, or when it meets its bound."""
        budget, clock = self.budget, self.budget.clock
        yield
        costs = self.decomposition.cover.costs
        if self._is_hurried and costs is None:  # The first moves gain most, so the bound waits.
            yield from self._search(budget.time_after(_SHARE_BEFORE_BOUNDS))
        bounding = self.bounding
        solve_small_components(self.state, clock)
        if costs is not None:
            for _ in bounding.advance(USEFUL_STEPS, budget.time_after(_SHARE_FOR_RELAXATION)):
                pass
            relaxation = bounding.relaxation
            follow_relaxation(self.state, relaxation.shares, relaxation.prices, clock)
        for _ in self._search(math.inf):
            bounding.keep_pace()
            yield

    def _search(self, end: float) -> Iterator[None]:
        budget, costs = self.budget, self.decomposition.cover.costs
        # Adding up the components after a slice must cost less than the slice does.
        work = max(_WORK_A_SLICE, 100 * len(self.state.components))
        while budget.work_left > 0 and self.cost > self.bound and time.monotonic() < end:
            budget.start_search()
            last_work = budget.slice_end(work)
            search_components(self.state, costs, self._schedule, last_work, budget.clock)
            budget.pause_search()
            yield


# A way to carry a search on, which pauses whenever the cover or the bound may have changed.
Strategy = Callable[[Search], Iterator[None]]
