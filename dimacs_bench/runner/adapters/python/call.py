"""Call a Python solver once, on the clock."""

import math
import time
from collections.abc import Callable
from typing import Any, Protocol

import numpy as np
from numpy.typing import NDArray

from dimacs_bench.errors import TooLargeError
from dimacs_bench.graph import Graph
from dimacs_bench.problems.own_problem import NoVerdictError
from dimacs_bench.runner.adapters.python.answers import NotVerticesError, as_vertices, finished
from dimacs_bench.runner.adapters.python.loading import explain
from dimacs_bench.runner.adapters.python.stopwatch import Stopwatch
from dimacs_bench.runner.adapters.task import Outcome, Task
from dimacs_bench.solvers.protocol import Run, Solver, Vertices
from dimacs_bench.totals import Total


class Observer(Protocol):
    """Hears of a call while it lasts."""

    def started(self) -> None: ...

    def improved(
        self, seconds: float, vertices: NDArray[np.integer[Any]], total: Total
    ) -> None: ...

    def proved(self, bound: float) -> None: ...

    def importing(self, load: Callable[[], Any]) -> Any: ...


class _Listener:
    """Passes on what is better than all before it and, but for the first, within the limit."""

    def __init__(self, task: Task, graph: Graph, clock: Stopwatch, observer: Observer) -> None:
        self._task, self._graph = task, graph
        self._clock, self._observer = clock, observer
        self._sign = 1 if task.minimises else -1
        self._best, self._bound = math.inf, -math.inf

    def improved(self, vertices: Vertices) -> None:
        array, seconds = as_vertices(vertices, self._graph.vertex_count), self._clock.seconds
        try:
            total = self._graph.total(array)
        except IndexError:
            raise NotVerticesError("reported a number that is not a vertex") from None
        is_late = self._best < math.inf and seconds > (self._task.time_limit or math.inf)
        if self._sign * total < self._best and not is_late:
            self._best = self._sign * total
            self._observer.improved(seconds, array, total)

    def proved(self, bound: float) -> None:
        if math.isfinite(bound) and self._sign * bound > self._bound:
            self._bound = self._sign * bound
            self._observer.proved(float(bound))


def call(solver: Solver, graph: Graph, task: Task, observer: Observer, outcome: Outcome) -> None:
    """Enter the times and the returned answer in `outcome`. The solver's exception passes."""
    given, clock = solver.input_from(graph), Stopwatch()
    listener = _Listener(task, graph, clock, observer)
    run = Run(task.as_problem(), task.seed, task.time_limit, listener)
    observer.started()
    with clock.running(observer.importing):
        run.deadline = time.monotonic() + (task.time_limit or math.inf)
        try:
            answer = finished(solver(given, run, **task.arguments), run)
        finally:
            outcome.seconds, outcome.cpu_seconds = clock.seconds, clock.cpu_seconds
            outcome.stopped = run.stopped or time.monotonic() >= run.deadline
    outcome.message = clock.remark
    if answer is not None:
        outcome.answers.append((outcome.seconds, as_vertices(answer, graph.vertex_count)))


def enter_failure(outcome: Outcome, error: BaseException) -> None:
    if isinstance(error, NotVerticesError):
        outcome.failure, outcome.message = "invalid", str(error)
    elif isinstance(error, NoVerdictError):
        outcome.failure, outcome.message = "error", f"it {error}"
    elif isinstance(error, TooLargeError):
        outcome.failure, outcome.message = "out-of-memory", str(error)
    else:
        outcome.failure = "out-of-memory" if isinstance(error, MemoryError) else "error"
        outcome.message = explain(error)


def require_answer(outcome: Outcome) -> None:
    """For a call that has returned, once its improvements are among the answers."""
    if not (outcome.failure or outcome.answers):
        outcome.failure = "timeout" if outcome.stopped else "invalid"
        outcome.message = "returned None, not a collection of vertices"
