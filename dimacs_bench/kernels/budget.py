"""How long a search may go on: until a deadline, and for a number of steps of counted work."""

import math
import time

from dimacs_bench.kernels.clock import clock_until

# What the `steps` of a search count in: about one move on a sparse graph.
_WORK_A_STEP = 100
# Reducing and splitting take about a tenth of this, once the arrays outgrow the processor's cache.
_AMPLE_SECONDS_AN_ENTRY = 6e-6
_LEAST_ENTRIES_TO_HURRY = 2_000_000


class Budget:
    """With `steps`, the time decides nothing but the end, so a seed fixes the result.

    Only work between `start_search` and `pause_search` uses up steps. Preparation is free.
    """

    def __init__(self, deadline: float = math.inf, steps: int | None = None) -> None:
        self.clock = clock_until(deadline)
        self._limit = math.inf if steps is None else steps * _WORK_A_STEP
        self._searched_before = 0
        self._started: tuple[float, int] | None = None  # The time, and the work done by then.

    @property
    def work(self) -> int:
        """All that the clock has counted."""
        return int(self.clock.work[0])

    @property
    def searched(self) -> int:
        """The work that has used up steps."""
        return self._searched_before + (self.work - self._started[1] if self._started else 0)

    @property
    def work_left(self) -> float:
        return self._limit - self.searched

    @property
    def is_spent(self) -> bool:
        """Whether a search is under way and has no step left."""
        return self._started is not None and self.work_left <= 0

    def is_short_for(self, entry_count: int) -> bool:
        """Whether to skip preparation that gains little. Never, if steps are counted."""
        if self._limit < math.inf or entry_count < _LEAST_ENTRIES_TO_HURRY:
            return False
        return self.clock.seconds_left < _AMPLE_SECONDS_AN_ENTRY * entry_count

    def start_search(self) -> None:
        self._started = time.monotonic(), self.work

    def pause_search(self) -> None:
        self._searched_before, self._started = self.searched, None

    def spend(self, work: int) -> None:
        """Use up steps for work that no kernel counts."""
        self._searched_before += work

    def slice_end(self, length: int = 1_000_000) -> int:
        """The count of work at which a kernel is to return. The default is about a millisecond."""
        return self.work + int(min(length, self.work_left))

    def expected_end(self) -> float:
        """The count of work at which the search will stop, exactly so if steps are given."""
        if self._limit < math.inf or self._started is None or self._started[1] == self.work:
            return self.work + self.work_left
        started, work_then = self._started
        pace = (self.work - work_then) / max(time.monotonic() - started, 1e-6)
        return self.work + pace * self.clock.seconds_left

    def time_after(self, share: float) -> float:
        """When that share of the time left will have passed. Never, if steps are counted."""
        if self._limit < math.inf:
            return math.inf
        return time.monotonic() + share * self.clock.seconds_left
