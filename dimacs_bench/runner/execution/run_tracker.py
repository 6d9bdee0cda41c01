"""Account for every planned run: done before, done now, or not worth doing."""

import logging
from collections import Counter, defaultdict
from collections.abc import Callable
from dataclasses import replace
from datetime import UTC, datetime

from dimacs_bench.graph import Graph
from dimacs_bench.problems import Problem
from dimacs_bench.runner.execution.progress import Progress
from dimacs_bench.runner.execution.rules import IsolatedRule
from dimacs_bench.runner.execution.solver_versions import SolverVersions
from dimacs_bench.runner.execution.stored_solutions import find_stored_fault
from dimacs_bench.runner.planning.resolved_solver import ResolvedSolver
from dimacs_bench.store.folder import ResultFolder
from dimacs_bench.store.record import Record, RunKey, Setting
from dimacs_bench.store.solutions import Names
from dimacs_bench.units import counted, listed

logger = logging.getLogger(__name__)

_GraphReader = Callable[[], Graph]
_FILE_FAULT = ("status", "file", "message")
_READING_OPTIONS = ("input_format", "edge_columns")
#: The keys of a record's `reading` that are told to the user, each with its level.
_READERS_NOTES = {"warnings": logging.WARNING, "remarks": logging.INFO}


class RunTracker:
    def __init__(self, folder: ResultFolder, fresh: bool, progress: Progress) -> None:
        self.progress = progress
        #: The records of this suite's runs, whether made now or before.
        self.records: list[Record] = []
        self._reused: Counter[tuple[str, str]] = Counter()
        self._stale = 0
        self._reasons: set[tuple[str, str]] = set()
        self._versions: dict[tuple[str, str], SolverVersions] = {}
        self._users_solvers: set[tuple[str, str]] = set()
        self._positions = {each.solver: each.position for each in folder.records()}
        self._folder = folder
        self._fresh = fresh
        #: The memory limit under which each run was asked for.
        self._claimed: dict[RunKey, int | None] = {}
        self._timed_out: set[Setting] = set()
        #: The files on which this command did a run, and so told how they were read.
        self._files_read: set[str] = set()
        #: By file, one reused run that read it as this command would.
        self._earlier_readings: dict[str, Record] = {}

    def versions(self, solver: ResolvedSolver) -> SolverVersions:
        if (key := (solver.label, solver.code_hash)) not in self._versions:
            self._versions[key] = SolverVersions(solver)
            if solver.kind != "builtin":
                self._users_solvers.add(key)
        return self._versions[key]

    def position(self, label: str) -> int:
        """A solver keeps the place that it took when it was first named."""
        if (position := self._positions.get(label)) is None:
            taken = (each for each in self._positions.values() if each is not None)
            position = self._positions[label] = max(taken, default=-1) + 1
        return position

    def holds(self, draft: Record) -> bool:
        """Whether the folder has a record of this run, be it stale or not."""
        return self._folder.find(draft.key) is not None

    def is_due(
        self,
        draft: Record,
        solver: ResolvedSolver,
        problem: Problem,
        graph: _GraphReader | None = None,
    ) -> bool:
        """Whether the run has yet to be done. If so the caller must see to it, once.

        `graph` is called only for a finished run whose file has changed since.
        """
        if draft.key in self._claimed:
            if self._claimed[draft.key] != draft.memory_limit:
                logger.warning(
                    f"two experiments differ only in the memory limit of {draft.solver}, and "
                    "only the first is run. Give the solver another label in the second."
                )
            self.progress.advance(1)
            return False
        self._claimed[draft.key] = draft.memory_limit
        earlier = self._folder.find(draft.key)
        if earlier is None or self._fresh:
            return True
        if reason := self._why_stale(earlier, draft, solver, problem, graph):
            if draft.status != "unreadable":
                self._stale += 1
                if (draft.solver, reason) not in self._reasons:
                    self._reasons.add((draft.solver, reason))
                    logger.info(f"runs of {draft.solver} are done again, because {reason}.")
            return True
        if _is_read_alike(earlier, draft):
            self._earlier_readings[draft.file] = earlier
        if (relabelled := _relabelled(earlier, draft)) != earlier:
            earlier = self._folder.append(relabelled)
        self.versions(solver).reuse(earlier)
        self._reused[solver.label, solver.code_hash] += 1
        self._count(earlier)
        return False

    def would_repeat_timeout(self, draft: Record, solver: ResolvedSolver) -> bool:
        """Whether the run would only repeat a time-out. If so it is accounted for."""
        if not solver.deterministic or draft.shuffle or draft.setting not in self._timed_out:
            return False
        if self.holds(draft):
            return False  # An outdated record of it would otherwise stay in the tables.
        self.progress.advance(1)
        return True

    def add(self, record: Record, solution: Names | None = None, log: str = "") -> None:
        date = datetime.now(UTC).isoformat(timespec="seconds")
        dated = replace(record, provenance=record.provenance | {"date": date})
        self._files_read.add(record.file)
        self._count(self._folder.append(dated, solution, log))

    def tell(self) -> None:
        """Say what was reused and on which grounds, and what has changed since it was run."""
        self._repeat_readers_notes()
        if self._reused:
            logger.info(f"{counted(self._reused.total(), 'run was', 'runs were')} already done.")
        if self._stale:
            logger.info(f"{counted(self._stale, 'run was', 'runs were')} done again.")
        for key in sorted(self._users_solvers):
            versions = self._versions[key]
            if self._reused[key]:
                logger.info(
                    f"{counted(self._reused[key], 'run')} of {key[0]} reused. These were checked, "
                    f"and have not changed: {versions.in_words()}. If the solver depends on "
                    "anything else, name such files with --depends-on, or use --fresh."
                )
            if changed := versions.changed_since():
                logger.warning(
                    f"{listed(changed, 3)} changed while this command ran. The runs of {key[0]} "
                    "used the earlier version. Give the same command to do them again."
                )

    def _repeat_readers_notes(self) -> None:
        """A file whose runs were all done is not read, but its figures still rest on a guess."""
        files: dict[tuple[int, str], list[str]] = defaultdict(list)
        for file, record in self._earlier_readings.items():
            if file not in self._files_read:
                for key, level in _READERS_NOTES.items():
                    for text in record.reading.get(key, ()):
                        files[level, text].append(file)
        for (level, text), alike in files.items():
            logger.log(level, f"{listed(alike, 3)}: {text}")

    def _why_stale(
        self,
        earlier: Record,
        draft: Record,
        solver: ResolvedSolver,
        problem: Problem,
        graph: _GraphReader | None,
    ) -> str | None:
        if "unreadable" in (earlier.status, draft.status):
            is_same = all(getattr(earlier, name) == getattr(draft, name) for name in _FILE_FAULT)
            return None if is_same else "the file could not be read"
        if earlier.memory_limit != draft.memory_limit:
            return "the memory limit has changed"
        if earlier.provenance.get("target") != draft.provenance.get("target"):
            return "the known value at which they stop has changed"
        if isinstance(problem.rule, IsolatedRule) and (reason := problem.rule.why_stale(earlier)):
            return reason
        # The file may now give the same graph's vertices names that spoil the solution.
        is_rewritten = earlier.status == "ok" and earlier.file_digest != draft.file_digest
        if (
            graph
            and is_rewritten
            and find_stored_fault(earlier, graph(), self._folder.path, problem)
        ):
            return "their graph's file has renamed its vertices"
        return self.versions(solver).why_stale(earlier)

    def _count(self, record: Record) -> None:
        self.records.append(record)
        if record.status == "timeout":
            self._timed_out.add(record.setting)
        self.progress.advance(1)


def _is_read_alike(earlier: Record, draft: Record) -> bool:
    before, now = (each.provenance.get("options", {}) for each in (earlier, draft))
    has_same_options = all(before.get(name) == now.get(name) for name in _READING_OPTIONS)
    return has_same_options and earlier.file_digest == draft.file_digest


def _relabelled(earlier: Record, draft: Record) -> Record:
    """A result that still holds, with where its file is now and how it is to be shown."""
    wanted = {name: getattr(draft, name) for name in ("baseline", "paper", "orientation")}
    record = replace(earlier, **{name: each for name, each in wanted.items() if each is not None})
    if (draft.file, draft.file_digest) == (earlier.file, earlier.file_digest):
        return record
    # A path means nothing without the folder that it starts from, and the way that it is read.
    forced = {name: draft.provenance["options"][name] for name in _READING_OPTIONS}
    place = {
        "workdir": draft.provenance["workdir"],
        "options": earlier.provenance.get("options", {}) | forced,
    }
    if not _is_read_alike(earlier, draft):
        reading = {key: each for key, each in record.reading.items() if key not in _READERS_NOTES}
        record = replace(record, reading=reading)
    return replace(
        record,
        file=draft.file,
        file_digest=draft.file_digest,
        provenance=earlier.provenance | place,
    )
