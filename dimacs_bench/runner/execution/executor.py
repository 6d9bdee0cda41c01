"""Where runs take place: the protocol, and its form for this machine."""

import logging
from concurrent.futures import Future, ThreadPoolExecutor, wait
from typing import Protocol, TypeVar

import psutil

from dimacs_bench.graph import Graph
from dimacs_bench.runner.adapters.task import Description, Outcome, PythonCode, Task
from dimacs_bench.runner.execution.machine import Machine
from dimacs_bench.runner.isolation.messages import spare_cache_in
from dimacs_bench.runner.planning.resolved_solver import ResolvedSolver

logger = logging.getLogger(__name__)

Result = TypeVar("Result")


class Executor(Protocol):
    @property
    def slots(self) -> int:
        """How many runs can be under way at once."""

    def warm_up(self, task: Task) -> None:
        """Compile what the task needs, before any run competes with the compiler."""

    def submit(self, solver: ResolvedSolver, task: Task, graph: Graph) -> Future[Outcome]: ...

    def close(self) -> None:
        """Kill every run under way."""


class LocalExecutor:
    def __init__(self, jobs: int = 1) -> None:
        cores = _physical_cores()
        if jobs > cores:
            logger.warning(
                f"--jobs {jobs} exceeds the {cores} physical cores here. Runs will slow each "
                "other, so times and time-limited sizes will be unfair."
            )
        self.slots = jobs
        self._machine = Machine()
        self.spare_cache = spare_cache_in(self._machine.scratch)
        self._threads = ThreadPoolExecutor(jobs, "run")

    def describe(self, code: PythonCode, time_limit: float | None) -> Description:
        return result_of(self._threads.submit(self._machine.describe, code, time_limit))

    def warm_up(self, task: Task) -> None:
        result_of(self._threads.submit(self._machine.warm_up, task))

    def submit(self, solver: ResolvedSolver, task: Task, graph: Graph) -> Future[Outcome]:
        return self._threads.submit(self._machine.perform, task, graph)

    def close(self) -> None:
        self._machine.close()
        self._threads.shutdown(cancel_futures=True)


def result_of(future: Future[Result]) -> Result:
    """On Windows, Ctrl-C does not interrupt a wait that has no time limit."""
    while not wait([future], 1.0).done:
        pass
    return future.result()


def _physical_cores() -> int:
    cores = psutil.cpu_count(logical=False) or psutil.cpu_count() or 1
    process = psutil.Process()
    return min(cores, len(process.cpu_affinity())) if hasattr(process, "cpu_affinity") else cores
