"""Keep every slot busy with runs, and verify and store each one as it ends."""

from collections import deque
from concurrent.futures import FIRST_COMPLETED, Future, wait
from dataclasses import replace
from typing import NamedTuple

from dimacs_bench.errors import BenchError
from dimacs_bench.formats.solution import named
from dimacs_bench.graph import Graph
from dimacs_bench.problems import Problem
from dimacs_bench.runner.adapters.task import Outcome, Task
from dimacs_bench.runner.execution.executor import Executor
from dimacs_bench.runner.execution.repeats import RepeatCheck
from dimacs_bench.runner.execution.rules import IsolatedRule
from dimacs_bench.runner.execution.run_tracker import RunTracker
from dimacs_bench.runner.execution.verification import verify_outcome
from dimacs_bench.runner.planning.resolved_solver import ResolvedSolver
from dimacs_bench.store.paths import without_local_paths
from dimacs_bench.store.record import Record, Setting
from dimacs_bench.units import listed

# Also how soon Ctrl-C is noticed on Windows, and a cluster's new workers get runs.
_PATIENCE = 1.0
_MOST_TRIES = 1


class Job(NamedTuple):
    solver: ResolvedSolver
    task: Task
    graph: Graph
    problem: Problem
    #: The record so far: all but the result.
    draft: Record
    #: How often it was done in vain, because a file was touched meanwhile.
    tries: int = 0


class Dispatcher:
    def __init__(self, executor: Executor, tracker: RunTracker) -> None:
        self._executor = executor
        self._tracker = tracker
        self._running: dict[Future[Outcome], Job] = {}
        self._ready: deque[Job] = deque()
        #: Repeats that wait to see whether the first run of their setting times out.
        self._held: dict[Setting, list[Job]] = {}
        #: The files that changed under each solver whose runs were ended for that.
        self._changed: dict[str, list[str]] = {}
        self._repeats = RepeatCheck()

    def run(self, job: Job) -> None:
        """Returns once a slot is free again, so that nothing else competes with a full machine."""
        if job.draft.setting in self._held:
            self._held[job.draft.setting].append(job)
            return
        if job.draft.repeat == 0 and job.solver.deterministic and not job.task.shuffle:
            self._held[job.draft.setting] = []
        self._ready.append(job)
        self._start_ready()
        while self._ready or len(self._running) >= self._executor.slots:
            self._collect()

    def finish(self) -> None:
        """Raises BenchError if a solver's runs were ended because its code had changed."""
        while self._running:
            self._collect()
        self._repeats.tell()
        if self._changed:
            causes = [
                f"{listed(files, 3)} changed while {label} ran"
                for label, files in self._changed.items()
            ]
            raise BenchError(
                f"{'; '.join(causes)}. Its further runs were left out, so that no mean mixes two "
                "versions. Give the same command again to run the new version."
            )

    def _start_ready(self) -> None:
        while self._ready and len(self._running) < self._executor.slots:
            job = self._ready.popleft()
            if job.solver.label in self._changed:
                self._ready += self._held.pop(job.draft.setting, ())
                self._tracker.progress.advance(1)
            elif not self._tracker.would_repeat_timeout(job.draft, job.solver):
                self._tracker.progress.begin(f"{job.draft.instance}: {job.draft.solver}")
                self._running[self._executor.submit(job.solver, job.task, job.graph)] = job

    def _collect(self) -> None:
        for future in wait(self._running, _PATIENCE, FIRST_COMPLETED).done:
            job = self._running.pop(future)
            if self._is_one_version(job, outcome := future.result()):
                self._store(job, outcome)
            self._ready += self._held.pop(job.draft.setting, ())
        self._tracker.progress.advance(0)
        self._start_ready()

    def _is_one_version(self, job: Job, outcome: Outcome) -> bool:
        """Whether the run used what the solver's other runs did. If not, it is dealt with here."""
        versions = self._tracker.versions(job.solver)
        if not (others := versions.admit(outcome.usage)):
            return True
        if job.tries < _MOST_TRIES and not versions.changed_since(others):
            self._ready.append(job._replace(tries=job.tries + 1))
        else:
            self._changed.setdefault(job.solver.label, others)
            self._tracker.progress.advance(1)
        return False

    def _store(self, job: Job, outcome: Outcome) -> None:
        verified = verify_outcome(outcome, job.graph, job.task, job.problem)
        found, versions = verified.vertices, self._tracker.versions(job.solver)
        provenance = job.draft.provenance | (outcome.machine or {})
        if written := versions.written_files():
            provenance["written"] = written
        record = replace(
            job.draft,
            status=verified.status,
            stopped=outcome.stopped,
            overran=verified.overran,
            reproducible=outcome.reproducible,
            size=verified.size,
            weight=verified.weight,
            bound=verified.bound,
            seconds=_rounded(outcome.seconds),
            cpu_seconds=_rounded(outcome.cpu_seconds),
            peak_mb=None if outcome.peak_bytes is None else round(outcome.peak_bytes / 2**20, 1),
            message=without_local_paths(verified.message),
            trace=verified.trace,
            # Without one, the run counts as stale, and is tried again on resuming.
            code_hash="" if outcome.is_lost or verified.is_unjudged else job.draft.code_hash,
            dependencies=dict(sorted(versions.dependencies.items())),
            rule=rule.stamp() if isinstance(rule := job.problem.rule, IsolatedRule) else None,
            provenance=provenance,
        )
        if job.solver.kind != "builtin":
            self._repeats.note(record, outcome, found)
        solution = None if found is None else named(found, job.graph.labels)
        self._tracker.add(record, solution, without_local_paths(outcome.log))


def _rounded(seconds: float | None) -> float | None:
    return None if seconds is None else round(seconds, 7)
