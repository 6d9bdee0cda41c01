"""Hold a running child to its limits. The same rules serve Python solvers and programs."""

import math
import os
import signal
import sys
import time
from collections.abc import Collection

from dimacs_bench.runner.adapters.task import Outcome, Task
from dimacs_bench.runner.dependencies import sampling
from dimacs_bench.runner.isolation import processes
from dimacs_bench.runner.isolation.log import BoundedLog
from dimacs_bench.units import format_size

# The runner, or the supervisor that stands between it and a traced host. On Windows a process
# keeps its parent's id for good, and only the host's own watch notices that the runner has gone.
_RUNNER = os.getppid()
# Ends and answers wake the host at once. These intervals only pace the look at memory and logs.
_INTERVAL = 0.05
_INTERVAL_UNDER_MEMORY_LIMIT = 0.01
_LARGEST_SHARE_OF_TIME = 0.1


class Limits:
    """The clock, the memory gauge and the process tree of one run."""

    def __init__(self, task: Task, root: int, spared: Collection[int], log: BoundedLog) -> None:
        self.task = task
        self.root = root
        self.log = log
        #: Memory that is not the run's own: a Python child's interpreter and libraries.
        self.floor: int | None = None
        self.peak = 0
        self.cpu_seconds = 0.0
        self.started: float | None = None
        self._spared = spared
        self._interval = _INTERVAL_UNDER_MEMORY_LIMIT if task.memory_limit else _INTERVAL
        self._next_look = time.perf_counter() + self._interval
        self._told_to_stop = False

    @property
    def elapsed(self) -> float:
        return 0.0 if self.started is None else time.perf_counter() - self.started

    @property
    def over_time(self) -> bool:
        return self.elapsed >= self._limit + (self.task.grace or 0)

    @property
    def over_memory(self) -> bool:
        return self.task.memory_limit is not None and self.peak > self.task.memory_limit

    @property
    def _limit(self) -> float:
        return math.inf if self.task.time_limit is None else self.task.time_limit

    def others(self) -> list[int]:
        """The run's processes apart from the first."""
        return [pid for pid in processes.descendants(os.getpid(), self._spared) if pid != self.root]

    def patience(self) -> float:
        """How long to wait for the child before something else is due."""
        due = self._limit + (self.task.grace or 0) * self._told_to_stop
        return max(0.0, min(self._next_look - time.perf_counter(), due - self.elapsed))

    def reached_limit(self) -> bool:
        """True once: when the child is to be told to stop."""
        if self._told_to_stop or self.elapsed < self._limit:
            return False
        self._told_to_stop = True
        return True

    def may_continue(self) -> bool:
        if (start := time.perf_counter()) >= self._next_look:
            if os.getppid() != _RUNNER:
                raise EOFError("the runner has gone")
            self.measure()
            self.log.trim()
            cost = time.perf_counter() - start
            self._next_look = start + max(self._interval, min(0.5, cost / _LARGEST_SHARE_OF_TIME))
        return not (self.over_time or self.over_memory)

    def measure(self) -> None:
        others = self.others()
        sampling.look_at([self.root, *others])
        self.cpu_seconds = max(self.cpu_seconds, processes.cpu_seconds([self.root, *others]))
        self.note_memory(processes.resident_bytes(self.root, others))
        self.note_memory(processes.peak_bytes(self.root))

    def note_memory(self, resident: int) -> None:
        if self.floor is not None:
            self.peak = max(self.peak, resident - self.floor)

    def kill(self) -> None:
        """Kill every process of the run. The caller reaps the first, then calls `sweep`."""
        members = processes.descendants(os.getpid(), self._spared)
        if sys.platform != "win32":
            processes.signal_group(self.root, signal.SIGKILL)
        processes.kill(members)

    def sweep(self) -> None:
        processes.kill_orphans(self._spared)

    def conclude(self, outcome: Outcome) -> Outcome:
        """Add what the watch saw. Passing the memory limit overrules any answer."""
        outcome.peak_bytes = self.peak or None
        outcome.log = self.log.text()
        outcome.stopped |= (outcome.seconds or 0) >= self._limit
        if self.over_memory:
            outcome.failure = "out-of-memory"
            outcome.message = (
                f"reached {format_size(self.peak)}, "
                f"above the limit of {format_size(self.task.memory_limit or 0)}"
            )
        return outcome
