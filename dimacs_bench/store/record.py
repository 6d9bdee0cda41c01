"""One finished run, as a line of runs.jsonl holds it."""

from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from dimacs_bench.totals import Total

FORMAT_VERSION = 2

Status = Literal[
    "ok", "unverified", "invalid", "timeout", "out-of-memory", "error", "infeasible", "unreadable"
]
SolverKind = Literal["builtin", "declared", "function", "program"]

RUN_COLUMNS = (
    *("instance", "file", "vertices", "edges", "problem", "distance", "complement", "shuffle"),
    *("solver", "time_limit", "repeat", "seed", "status", "stopped", "size", "bound"),
    *("seconds", "cpu_seconds", "peak_mb", "message"),
)


def fails_a_check(status: Status, memory_limit: int | None) -> bool:
    """A time-out is a result, and so is running out of the memory that the user allowed."""
    if status == "out-of-memory":
        return memory_limit is None
    return status in ("invalid", "error", "unreadable")


class Setting(NamedTuple):
    """What the repeats of one experiment have in common."""

    instance: str
    fingerprint: str
    problem: str
    distance: int
    complement: bool
    shuffle: bool
    solver: str
    time_limit: float | None
    stop_at_known: bool = False
    weights: str | None = None
    weights_digest: str = ""


class RunKey(NamedTuple):
    """A run's identity. Of the records with one key, the newest stands."""

    setting: Setting
    repeat: int
    seed: int


@dataclass(frozen=True, kw_only=True, slots=True)
class Record:
    instance: str
    #: Relative to the folder that the command ran in.
    file: str
    #: Of the file's graph, before any complement or shuffle. Empty if it is unreadable.
    fingerprint: str = ""
    #: Of the file's bytes, by which a finished file is known without reading its graph.
    file_digest: str = ""
    #: A hash of the file's sorted degrees, which helps the catalog to tell graphs apart.
    degree_profile: str = ""
    #: A hash of the file's graph that survives renumbering, but not rewiring. Format 1 has none.
    invariant: str = ""
    #: Of the graph that was solved, so after the complement. None if it is unreadable.
    vertices: int | None = None
    edges: int | None = None
    max_degree: int | None = None
    problem: str
    distance: int = 1
    complement: bool = False
    shuffle: bool = False
    #: `file`, `mod200` or the path of a table of weights. None if the problem is unweighted.
    weights: str | None = None
    #: A hash of the weights by vertex number. Empty without weights, or if they are unreadable.
    weights_digest: str = ""
    #: The direction of a user's own problem. None for one of ours.
    minimises: bool | None = None
    solver: str
    #: None in format 1.
    solver_kind: SolverKind | None = None
    #: Solvers stand in the tables by rising position: the order in which they were first named.
    position: int | None = None
    time_limit: float | None = None
    stop_at_known: bool = False
    repeat: int = 0
    seed: int = 0

    status: Status
    #: The solver was still at work at the time limit.
    stopped: bool = False
    #: The solver went on working in the grace after its time limit, and its answer is from then.
    overran: bool = False
    #: False if the run drew on a source of randomness that its seed does not control.
    reproducible: bool = True
    #: The number of vertices. If the status is `unverified`, it is only what the program printed,
    #: and under weights it is None: what the program printed is then its `weight`.
    size: int | None = None
    #: The total of their weights: an int if all of the graph's are whole, and otherwise a float.
    weight: Total | None = None
    #: Of the objective, as are the figures in `trace`.
    bound: Total | None = None
    #: None when the solver never started.
    seconds: float | None = None
    cpu_seconds: float | None = None
    peak_mb: float | None = None
    message: str = ""
    #: (seconds, size) of verified improvements, the answer last; empty if none was reported.
    trace: list[tuple[float, Total]] = field(default_factory=list)
    #: Where in the result folder the solution and the solver's output are.
    solution: str | None = None
    log: str | None = None

    #: The solver that this run was to be compared with, if one was named.
    baseline: str | None = None
    #: The published table that this run reproduces, if its suite names one.
    paper: str | None = None
    #: `original` or `complement`, if a suite asked for a catalogued graph that way round.
    #: `complement` above says only whether the file had to be turned to give it.
    orientation: str | None = None
    code_hash: str = ""
    #: The version of each file, library and thread setting that the run used. None in format 1.
    dependencies: dict[str, str] | None = None
    #: For a user's own problem, the `source`, `code_hash` and `dependencies` of its rule.
    rule: dict[str, Any] | None = None
    memory_limit: int | None = None
    grace: float | None = None
    #: How the file was read: its format, what was dropped, what was assumed.
    reading: dict[str, Any] = field(default_factory=dict)
    #: `version`, `python`, `libraries` (versions by name), `system`, `processor`, `cores`,
    #: `jobs`, `git_commit`, `options`, `workdir` and `date`.
    provenance: dict[str, Any] = field(default_factory=dict)

    @property
    def setting(self) -> Setting:
        return Setting(
            self.instance,
            self.fingerprint,
            self.problem,
            self.distance,
            self.complement,
            self.shuffle,
            self.solver,
            self.time_limit,
            self.stop_at_known,
            self.weights,
            self.weights_digest,
        )

    @property
    def objective(self) -> Total | None:
        """What tables show and compare: the weight where there is one, and otherwise the size."""
        return self.size if self.weights is None else self.weight

    @property
    def left_out(self) -> str | None:
        """A default solver that was not run beside this one, as the graph is too large for it."""
        name = self.provenance.get("left_out")
        return name if isinstance(name, str) else None

    @property
    def key(self) -> RunKey:
        return RunKey(self.setting, self.repeat, self.seed)
