"""Inside a Python solver's own process: set up, make the call, send back what it found."""

import faulthandler
import multiprocessing
import os
import signal
import sys
import threading
import traceback
from collections.abc import Callable
from contextlib import suppress
from multiprocessing.connection import Connection
from multiprocessing.context import SpawnProcess
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from dimacs_bench.runner.adapters.python.call import call, enter_failure
from dimacs_bench.runner.adapters.python.loading import load_warm, seeding
from dimacs_bench.runner.adapters.python.stopwatch import cpu_seconds
from dimacs_bench.runner.adapters.task import Outcome, PythonCode
from dimacs_bench.runner.dependencies import sampling
from dimacs_bench.runner.dependencies.access_log import AccessLog, take_accesses
from dimacs_bench.runner.isolation import processes
from dimacs_bench.runner.isolation.graph_file import map_graph
from dimacs_bench.runner.isolation.log import redirect_output
from dimacs_bench.runner.isolation.messages import Perform
from dimacs_bench.totals import Total


class Started(NamedTuple):
    #: The memory of the interpreter and its libraries, before the graph was loaded.
    floor: int
    cpu_seconds: float


class Improved(NamedTuple):
    seconds: float
    vertices: NDArray[np.integer[Any]]
    total: Total


class Proved(NamedTuple):
    bound: float


class _Reporter:
    def __init__(self, connection: Connection, code: PythonCode, seed: int) -> None:
        self.floor = 0
        self._connection = connection
        self._lock = threading.Lock()
        self._seed = None if code.kind == "builtin" else seed

    def send(self, message: object) -> None:
        with self._lock:
            self._connection.send(message)

    def started(self) -> None:
        if self._seed is not None:
            seeding().start_run(self._seed)
        self.send(Started(self.floor, cpu_seconds()))

    def improved(self, seconds: float, vertices: NDArray[np.integer[Any]], total: Total) -> None:
        self.send(Improved(seconds, vertices, total))

    def proved(self, bound: float) -> None:
        self.send(Proved(bound))

    def importing(self, load: Callable[[], Any]) -> Any:
        return load() if self._seed is None else seeding().importing(load)


def run_child(
    connection: Connection, request: Perform, code: PythonCode, log: Path, is_sampled: bool
) -> None:
    _detach(log)
    if isinstance(multiprocessing.current_process(), SpawnProcess):
        take_accesses(log.parent)  # What Python and we have loaded is not the solver's.
    if is_sampled and not sampling.is_on():  # A spawned child inherits no audit hook.
        sampling.start(AccessLog(log.parent))
    task, outcome = request.task, Outcome()
    reporter = _Reporter(connection, code, task.seed)
    try:
        solver = load_warm(code, task.as_problem())
        processes.forget_peak()
        reporter.floor = processes.own_resident_bytes()
        graph = map_graph(request.graph_file, request.vertex_count, request.weight_type)
        call(solver, graph, task, reporter, outcome)
    except BaseException as error:
        enter_failure(outcome, error)
        if outcome.failure != "invalid":
            with suppress(Exception):
                traceback.print_exc(limit=-30)
    if code.kind != "builtin":
        outcome.own_seeds, outcome.reproducible = seeding().own_seeds(), seeding().is_reproducible
    for stream in (sys.stdout, sys.stderr):
        with suppress(Exception):  # The solver may have closed or replaced it.
            stream.flush()
    outcome.peak_bytes = processes.peak_bytes(os.getpid()) or processes.own_resident_bytes()
    reporter.send(outcome)
    os._exit(0)  # Without waiting for threads that the solver left behind.


def _detach(log: Path) -> None:
    processes.die_with_parent()
    redirect_output(log)
    faulthandler.enable(2)
    if sys.platform != "win32":
        os.setpgid(0, 0)
        # SIGTERM says "stop", and a solver that does not listen for it still gets its grace.
        if signal.getsignal(signal.SIGTERM) == signal.SIG_DFL:
            signal.signal(signal.SIGTERM, lambda *_: None)
        os.register_at_fork(after_in_child=lambda: signal.signal(signal.SIGTERM, signal.SIG_DFL))
