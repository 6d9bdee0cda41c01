"""One run, and what came of it. It imports nothing heavy, as a host of programs loads it."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

from dimacs_bench.parameters import Parameter, Value
from dimacs_bench.runner.adapters.programs.captured_output import Printed
from dimacs_bench.runner.adapters.programs.description import Program
from dimacs_bench.totals import Total, beats

if TYPE_CHECKING:
    from dimacs_bench.problems import Problem

_LONGEST_QUOTE = 200


@dataclass(frozen=True)
class PythonCode:
    """Where a solver written in Python is found."""

    kind: Literal["builtin", "declared", "function", "rule"]
    #: A built-in solver's name, `file.py:name` or `package.module:name`.
    target: str
    #: What relative names start from, and the solver's working folder.
    folder: Path = Path()
    #: The function itself, when it was handed to the Python API.
    pickled: bytes | None = None
    #: What the caller's own modules then held.
    state: bytes | None = None


Code = PythonCode | Program


def is_builtin(code: Code) -> bool:
    return isinstance(code, PythonCode) and code.kind == "builtin"


@dataclass(frozen=True)
class Description:
    """What the planner needs to know of a Python solver."""

    #: Empty if it takes any.
    problems: tuple[str, ...]
    #: Those that it takes with weights too.
    weighted: tuple[str, ...]
    any_distance: bool
    deterministic: bool
    parameters: dict[str, Parameter]
    #: The source files that make it what it is, its own first.
    files: tuple[Path, ...]
    #: The installed packages that it uses, as far as its runs will not show them.
    libraries: tuple[str, ...] = ()
    #: Whether it takes any keyword, beside its named parameters.
    takes_any_parameter: bool = False
    #: A hash of what the caller of the Python API had changed in its modules.
    state_hash: str = ""
    #: For a rule: the name of its problem, and whether that minimises.
    own_problem: tuple[str, bool] | None = None


@dataclass(frozen=True)
class Task:
    """One run. It does not hold the instance's name."""

    code: Code
    arguments: dict[str, Value]
    problem: str
    distance: int
    seed: int
    shuffle: bool = False
    time_limit: float | None = None
    memory_limit: int | None = None
    #: The host ends the run once it reports a size this good. The solver is never given it.
    target: Total | None = None
    minimises: bool = True
    weighted: bool = False
    is_own_problem: bool = False

    def as_problem(self) -> "Problem":
        """Of a user's own problem it knows the name and the direction, but not the rule."""
        from dimacs_bench.problems.problem import Direction, Problem

        rule = Direction(self.minimises) if self.is_own_problem else None
        return Problem(self.problem, self.distance, self.weighted, rule)

    def timeout_message(self) -> str:
        return f"no answer within {self.time_limit:g} s and a grace period of {self.grace:g} s"

    def is_reached_by(self, total: Total) -> bool:
        return self.target is not None and not beats(self.target, total, self.minimises)

    @property
    def grace(self) -> float | None:
        """Seconds to hand over an answer after the limit: 5% of it, within 1 to 25 s."""
        return None if self.time_limit is None else min(max(1.0, self.time_limit / 20), 25.0)


@dataclass
class Usage:
    """The dependencies that a run touched, by the names of `dependencies/versions.py`."""

    versions: dict[str, str] = field(default_factory=dict)
    #: Its own outputs, which it does not depend on.
    written: set[str] = field(default_factory=set)

    def __or__(self, later: "Usage") -> "Usage":
        return Usage(self.versions | later.versions, self.written | later.written)


@dataclass
class Outcome:
    """What a run did, before anything is verified."""

    failure: Literal["invalid", "timeout", "out-of-memory", "error"] | None = None
    message: str = ""
    #: (seconds, array of vertices): the reported improvements that were kept, then the answer.
    answers: list[tuple[float, Any]] = field(default_factory=list)
    #: Set if a program's answer is read well and is wrong: what may mend it, if anything.
    advice: str | None = None
    #: A program's output, from which the runner reads its answer.
    printed: Printed | None = None
    #: (seconds, size): the ever better sizes that a program gave without their vertices.
    unverified_sizes: list[tuple[float, Total]] = field(default_factory=list)
    #: False if the run drew on randomness that its seed does not control.
    reproducible: bool = True
    bound: float | None = None
    stopped: bool = False
    seconds: float | None = None
    cpu_seconds: float | None = None
    peak_bytes: int | None = None
    log: str = ""
    #: Marks that two runs with different seeds share only if the solver seeds itself alike.
    own_seeds: frozenset[object] = frozenset()
    usage: Usage = field(default_factory=Usage)
    #: The process that watched the run was lost, which need not be the solver's doing.
    is_lost: bool = False
    #: Set when the run took place on another machine.
    machine: dict[str, Any] | None = None


def with_last_line(message: str, log: str) -> str:
    """The message, and the solver's last words if it had any."""
    last = log.strip().rpartition("\n")[2].strip()
    return f"{message}: {last[:_LONGEST_QUOTE]}" if last else message
