"""What the runner and a host say to each other."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from dimacs_bench.runner.adapters.task import PythonCode, Task
from dimacs_bench.totals import Total

#: The variable that gives a host the runner's process id. A launcher may stand between the two.
RUNNER_ID = "DIMACS_BENCH_RUNNER"

HostedSolvers = Literal["python", "programs"]
#: How a host finds out which files its runs use.
Following = Literal["not", "traced", "sampled"]


def spare_cache_in(scratch: Path) -> Path:
    """It has the cache's name, so that its files are not taken for a solver's dependencies."""
    return scratch / "kernels"


@dataclass(frozen=True)
class Describe:
    code: PythonCode


@dataclass(frozen=True)
class WarmUp:
    task: Task


@dataclass(frozen=True)
class Perform:
    task: Task
    graph_file: Path
    vertex_count: int
    #: The NumPy type of the weights in a Python solver's graph file, if it has any.
    weight_type: str | None = None
    #: For a program's pattern: the weights in the order of its file.
    weights: Sequence[Total] | None = None


@dataclass(frozen=True)
class Note:
    """Something to tell the user while a request is under way."""

    text: str
    level: int


@dataclass(frozen=True)
class Refusal:
    """A request that failed because of the user's code."""

    text: str
