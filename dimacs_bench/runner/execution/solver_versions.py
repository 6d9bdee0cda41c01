"""Keep all the runs of a solver to one version of everything that it uses."""

from dimacs_bench.runner.adapters.task import Usage
from dimacs_bench.runner.dependencies.usage import UNSETTLED
from dimacs_bench.runner.dependencies.versions import (
    ABSENT,
    belongs_to_machine,
    change_in_words,
    in_words,
    version_of,
)
from dimacs_bench.runner.planning.resolved_solver import ResolvedSolver
from dimacs_bench.store.record import Record
from dimacs_bench.units import listed

_MOST_NAMED = 8


class SolverVersions:
    """What one solver's runs have used so far, whether they were made now or are reused."""

    def __init__(self, solver: ResolvedSolver) -> None:
        self.dependencies = dict(solver.dependencies)
        self._solver = solver
        self._folder = solver.code.folder.resolve()
        self._written: set[str] = set()
        self._checked = dict(solver.dependencies)

    def why_stale(self, record: Record) -> str | None:
        """A clause that follows "because", or None if the stored run still holds."""
        solver = self._solver
        if not record.code_hash:
            culprit = "the problem's rule or the runner" if record.rule else "the runner"
            return f"{culprit} failed during them, through no fault of the solver"
        if record.dependencies is None:
            return "an earlier release stored them without the files and libraries that they used"
        for name, before in record.dependencies.items():
            if name not in self._checked:
                self._checked[name] = version_of(name, self._folder)
            if (now := self._checked[name]) != before:
                return change_in_words(name, before, now)
        if record.code_hash != solver.code_hash:
            if solver.kind == "builtin":
                return "its code in dimacs-bench has changed"
            return "its code, its arguments or a value in its modules has changed"
        for name in solver.dependencies.keys() - record.dependencies.keys():
            if name not in record.provenance.get("written", ()):
                return f"it now depends on {in_words(name, solver.dependencies[name])}"
        return None

    def reuse(self, record: Record) -> None:
        self.dependencies |= record.dependencies or {}

    def admit(self, usage: Usage) -> list[str]:
        """Take in what a run used, unless some of it is another version: then name that."""
        self._written |= usage.written
        used = {name: each for name, each in usage.versions.items() if name not in self._written}
        others = [
            name
            for name, version in used.items()
            if version == UNSETTLED or version != self.dependencies.get(name, version)
        ]
        if not others:
            self.dependencies |= used
            for name in usage.written:
                self.dependencies.pop(name, None)
        return others

    def written_files(self) -> list[str]:
        """Those that were taken for dependencies, until the solver turned out to write them."""
        return sorted(self._written & self._solver.dependencies.keys())

    def changed_since(self, names: list[str] | None = None) -> list[str]:
        """Those dependencies that are now another version than the runs used."""
        return [
            name
            for name, version in self.dependencies.items()
            if (names is None or name in names) and version_of(name, self._folder) != version
        ]

    def in_words(self) -> str:
        """The user's own files first."""
        names = [name for name, version in self.dependencies.items() if version != ABSENT]
        names.sort(key=lambda name: (not self._is_own_file(name), name.startswith("library ")))
        return listed([in_words(name, self.dependencies[name]) for name in names], _MOST_NAMED)

    def _is_own_file(self, name: str) -> bool:
        return not belongs_to_machine(name) and (self._folder / name).exists()
