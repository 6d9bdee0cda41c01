"""Start a child for a Python solver, and follow it until it answers or must be killed."""

import gc
import multiprocessing
import os
import signal
import sys
import time
from dataclasses import replace
from multiprocessing import resource_tracker
from multiprocessing.connection import Connection
from multiprocessing.process import BaseProcess
from pathlib import Path

from dimacs_bench.runner.adapters.python.call import require_answer
from dimacs_bench.runner.adapters.task import Outcome, PythonCode
from dimacs_bench.runner.dependencies import sampling
from dimacs_bench.runner.isolation import processes
from dimacs_bench.runner.isolation.log import BoundedLog
from dimacs_bench.runner.isolation.messages import Perform
from dimacs_bench.runner.isolation.python_child import Improved, Proved, Started, run_child
from dimacs_bench.runner.isolation.time_and_memory_limits import Limits

# Every improvement that is kept is verified. So after the first few, keep about a dozen for each
# tenfold of time.
_ALWAYS_KEPT = 16
_TRACE_SPACING = 1.2
_TRACE_START = 0.001


class _Progress:
    """What a child has sent so far."""

    def __init__(self, limits: Limits) -> None:
        self.limits = limits
        self.improvements: list[Improved] = []
        self.bound: float | None = None
        self.cpu_at_start = 0.0
        self.outcome: Outcome | None = None

    def receive(self, message: object) -> None:
        match message:
            case Started(floor, cpu_seconds):
                self.limits.floor = floor
                self.limits.started, self.cpu_at_start = time.perf_counter(), cpu_seconds
            case Improved():
                self._keep(message)
            case Proved(bound):
                self.bound = bound
            case Outcome():
                self.outcome = message

    @property
    def is_at_target(self) -> bool:
        kept = self.improvements
        return bool(kept) and self.limits.task.is_reached_by(kept[-1].total)

    def _keep(self, new: Improved) -> None:
        kept = self.improvements
        is_long = len(kept) > _ALWAYS_KEPT
        if is_long and kept[-1].seconds < _TRACE_SPACING * kept[-2].seconds + _TRACE_START:
            kept.pop()
        kept.append(new)


def run_python(request: Perform, code: PythonCode, folder: Path) -> Outcome:
    log = BoundedLog(folder / "log")
    receiver, sender = multiprocessing.Pipe(duplex=False)
    for_child = replace(request, task=replace(request.task, target=None))
    arguments = sender, for_child, code, log.path, sampling.is_on()
    child = _process_type()(target=run_child, args=arguments)
    spared = processes.descendants(os.getpid())
    child.start()
    sender.close()
    assert child.pid is not None
    limits = Limits(request.task, child.pid, spared, log)
    progress = _Progress(limits)
    try:
        _follow(child, receiver, progress)
        seconds, timed_out = limits.elapsed, limits.over_time
        others = limits.others()
        if progress.outcome is None or others:
            limits.measure()
        cpu_of_others = processes.cpu_seconds(others)
    finally:
        limits.kill()
        child.join()
        limits.sweep()
        receiver.close()

    if (outcome := progress.outcome) is not None:
        limits.note_memory(outcome.peak_bytes or 0)
        if outcome.cpu_seconds is not None:
            outcome.cpu_seconds += cpu_of_others
    else:
        outcome = Outcome()
        if limits.started is not None:
            outcome.seconds = seconds
            outcome.cpu_seconds = max(0.0, limits.cpu_seconds - progress.cpu_at_start)
        if progress.is_at_target:
            outcome.seconds = progress.improvements[-1].seconds
            outcome.message = "was ended on reaching the known value"
        elif not timed_out:
            outcome.failure, outcome.message = "error", processes.describe_exit(child.exitcode or 0)
        elif not progress.improvements:
            outcome.failure, outcome.message = "timeout", request.task.timeout_message()
        else:
            outcome.message = "was killed after its grace period; its best reported solution counts"
    child.close()
    outcome.answers[:0] = [(each.seconds, each.vertices) for each in progress.improvements]
    outcome.bound = progress.bound
    require_answer(outcome)
    return limits.conclude(outcome)


def _follow(child: BaseProcess, receiver: Connection, progress: _Progress) -> None:
    limits = progress.limits
    while progress.outcome is None and not progress.is_at_target and limits.may_continue():
        if limits.reached_limit() and sys.platform != "win32":
            os.kill(limits.root, signal.SIGTERM)
        try:
            if receiver.poll(limits.patience()):
                progress.receive(receiver.recv())
            elif not processes.is_running(limits.root) and not receiver.poll():
                return  # It has died, and a process that it forked holds the pipe open.
        except (EOFError, OSError):
            limits.measure()
            child.join(limits.patience())
            if child.exitcode is not None:
                return


def _process_type() -> type[BaseProcess]:
    """Fork where it is safe: on Linux, from a host in which no import has started a thread."""
    if processes.MAY_FORK and processes.own_thread_count() == 1:
        gc.freeze()  # Or a collection in the child would copy every page of the host.
        return multiprocessing.get_context("fork").Process
    if sys.platform != "win32":
        resource_tracker.ensure_running()  # Now, so that it does not pass for part of the run.
    return multiprocessing.get_context("spawn").Process
