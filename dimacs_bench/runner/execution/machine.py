"""Isolated runs on this machine. A cluster's worker holds one of these too."""

import shutil
import threading
from array import array
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from dimacs_bench.errors import BenchError
from dimacs_bench.formats.writing import check_holds_weights
from dimacs_bench.graph import Graph, Int32s
from dimacs_bench.runner.adapters.programs.answers import read_printed_answer
from dimacs_bench.runner.adapters.programs.description import Program
from dimacs_bench.runner.adapters.task import (
    Code,
    Description,
    Outcome,
    PythonCode,
    Task,
    Usage,
    is_builtin,
)
from dimacs_bench.runner.dependencies.access_log import take_accesses
from dimacs_bench.runner.dependencies.usage import UsageReader
from dimacs_bench.runner.execution.input_files import InputFiles
from dimacs_bench.runner.isolation.early_host import claim_early_host, new_scratch
from dimacs_bench.runner.isolation.host import Host, HostLostError
from dimacs_bench.runner.isolation.messages import Describe, Perform, WarmUp
from dimacs_bench.totals import Total

_LEAST_TIME_TO_IMPORT = 30.0
_LEAST_TIME_TO_WARM_UP = 600.0


class Machine:
    """Each thread that calls it gets hosts of its own, so threads are parallel runs."""

    def __init__(self, scratch_in: str | None = None) -> None:
        self._early = None if scratch_in else claim_early_host()
        self.scratch = self._early.folder.parent if self._early else new_scratch(scratch_in)
        self._inputs = InputFiles(self.scratch)
        self._lock = threading.Lock()
        self._hosts: dict[tuple[int, object, bool], Host] = {}
        self._closed = False
        self._usage_readers: dict[Path, UsageReader] = {}
        #: Solvers that start a program which gains rights, as Apptainer's or a snap's does.
        self._untraceable: set[Code] = set()

    def describe(self, code: PythonCode, time_limit: float | None) -> Description:
        """Load a solver, out of harm's way. Raises BenchError if that fails."""
        patience = time_limit and max(time_limit, _LEAST_TIME_TO_IMPORT)
        host = self._host(code)
        try:
            description: Description = host.ask(
                Describe(code), None if code.kind == "builtin" else patience
            )
        except HostLostError as error:
            raise BenchError(
                f"{code.target} could not be loaded: the process that imported it {error}."
            ) from None
        host.loaded |= self._usage(host, code)
        return description

    def warm_up(self, task: Task) -> None:
        """Compile and load what the task needs. Raises BenchError if that fails."""
        host, warmed = self._host(task.code), (task.code, task.as_problem())
        self._drop_early_host()
        if isinstance(task.code, Program) or warmed in host.warm:
            return
        patience = task.time_limit and max(task.time_limit, _LEAST_TIME_TO_WARM_UP)
        try:
            host.ask(WarmUp(task), None if task.code.kind == "builtin" else patience)
        except HostLostError as error:
            raise BenchError(
                f"{task.code.target} failed to warm up: its process {error}."
            ) from None
        host.loaded |= self._usage(host, task.code)
        host.warm.add(warmed)

    def perform(self, task: Task, graph: Graph) -> Outcome:
        """One run. Its answers are in the graph's own numbering, and not yet verified.

        Raises BenchError if the fault is this machine's, so that it is not put down to the solver.
        """
        was_traceable = task.code not in self._untraceable
        try:
            outcome = self._attempt(task, graph)
            if outcome.is_lost or (was_traceable and task.code in self._untraceable):
                outcome = self._attempt(task, graph)
        except OSError as error:
            raise BenchError(
                f"the scratch files of a run, such as its log, cannot be written in "
                f"{self.scratch.parent}: {error.strerror}. Make room, or set TMPDIR to another "
                "folder. Finished runs are stored, and the same command resumes."
            ) from None
        return outcome

    def close(self) -> None:
        """Kill every run under way, and remove the scratch files."""
        with self._lock:
            self._closed = True
        self._drop_early_host()
        for host in self._hosts.values():
            host.close()
        shutil.rmtree(self.scratch, ignore_errors=True)

    def _attempt(self, task: Task, graph: Graph) -> Outcome:
        if isinstance(task.code, Program):
            try:
                check_holds_weights(graph, task.code.graph_format)
            except BenchError as error:
                return Outcome("error", str(error))
        self.warm_up(task)
        host = self._host(task.code)
        weight_type = None if graph.weights is None else graph.weights.dtype.name
        with self._inputs.holding(graph, task) as file:
            weights = _weights_for_pattern(task.code, graph, file.original)
            try:
                request = Perform(task, file.path, graph.vertex_count, weight_type, weights)
                outcome: Outcome = host.ask(request)
            except HostLostError as error:
                return Outcome("error", f"the process that watched the run {error}", is_lost=True)
        outcome.usage = host.loaded | self._usage(host, task.code)
        if isinstance(task.code, Program) and outcome.failure is None:
            read_printed_answer(outcome, task, graph, file.original, weights)
        if outcome.failure in ("error", "invalid") or outcome.advice is not None:
            host.require_room()
        if file.original is not None:
            for index, (seconds, vertices) in enumerate(outcome.answers):
                # A stray number stays as it is, for the verifier to name.
                if np.all((vertices >= 0) & (vertices < graph.vertex_count)):
                    outcome.answers[index] = (seconds, file.original[vertices])
        return outcome

    def _drop_early_host(self) -> None:
        """No built-in solver has claimed it, and it must not compete with a run."""
        if early := self._early:
            self._early = None
            early.close()

    def _usage(self, host: Host, code: Code) -> Usage:
        """What the host has used since it was last asked."""
        if host.following == "not":
            return Usage()
        accesses = take_accesses(host.folder)
        if any(each.kind == "privileged" for each in accesses):
            self._untraceable.add(code)
        if code.folder not in self._usage_readers:
            self._usage_readers[code.folder] = UsageReader(code.folder)
        return self._usage_readers[code.folder].usage(accesses)

    def _host(self, code: Code) -> Host:
        # Each user's solver has a host to itself, where its modules meet no other's.
        owner = "programs" if isinstance(code, Program) else code.kind == "builtin" or code
        may_trace = code not in self._untraceable
        key = (threading.get_ident(), owner, may_trace)
        with self._lock:
            if self._closed:
                raise BenchError("the runs were cancelled.")
            if self._early and is_builtin(code):
                self._hosts[key], self._early = self._early, None
            if key not in self._hosts or self._hosts[key].closed:
                self._hosts[key] = Host(self.scratch, code, may_trace)
            return self._hosts[key]


def _weights_for_pattern(code: Code, graph: Graph, order: Int32s | None) -> Sequence[Total] | None:
    """As a plain array, because a host of programs does without NumPy."""
    if graph.weights is None or not isinstance(code, Program) or code.pattern is None:
        return None
    weights = graph.weights if order is None else graph.weights[order]
    return array("q" if weights.dtype == np.int64 else "d", weights.tobytes())
