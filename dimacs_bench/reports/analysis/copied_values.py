"""The rows of a user's --known and --published files."""

import re
from dataclasses import dataclass
from pathlib import PurePosixPath
from typing import NamedTuple, TypeVar

from dimacs_bench.store.record import Record
from dimacs_bench.totals import Total
from dimacs_bench.weights import FROM_FILE, MOD200


class Task(NamedTuple):
    """What was solved on a graph."""

    problem: str
    distance: int
    complement: bool
    weights: str | None

    @staticmethod
    def of(record: Record) -> "Task":
        return Task(record.problem, record.distance, record.complement, record.weights)


@dataclass(frozen=True, kw_only=True)
class CopiedValue:
    #: The file's name, without its folder.
    file: str
    line: int
    instance: str
    #: Each is None where the file does not say, which will do if the runs leave no doubt.
    problem: str | None = None
    distance: int | None = None
    complement: bool | None = None
    #: As --weights names them. None is for unweighted runs only: a size must not pass for a weight.
    weights: str | None = None
    #: Of the weights that it first met, once a result folder remembers it.
    weights_digest: str | None = None
    source: str = ""

    @property
    def place(self) -> str:
        return f"{self.file}, line {self.line}"

    @property
    def heading(self) -> str:
        """Of the table's column for it."""
        return ""

    @property
    def figures(self) -> tuple[object, ...]:
        raise NotImplementedError

    def fits(self, task: Task) -> bool:
        return (
            problem_key(self.problem or task.problem) == problem_key(task.problem)
            and self.distance in (None, task.distance)
            and self.complement in (None, task.complement)
            and names_weights(self.weights, task.weights)
        )


@dataclass(frozen=True, kw_only=True)
class KnownValue(CopiedValue):
    value: Total
    #: `optimal` or `best-known`, if the file says.
    status: str | None = None

    @property
    def figures(self) -> tuple[object, ...]:
        return (self.value,)


@dataclass(frozen=True, kw_only=True)
class PublishedResult(CopiedValue):
    solver: str
    #: With the digits that were printed, as in `12.50`. A time may be `<0.01`.
    best: str | None = None
    mean: str | None = None
    seconds: str | None = None

    @property
    def heading(self) -> str:
        return self.solver

    @property
    def figures(self) -> tuple[object, ...]:
        return self.best, self.mean, self.seconds


Value = TypeVar("Value", bound=CopiedValue)


def problem_key(name: str) -> str:
    return re.sub(r"[\s_]+", "-", name.strip().lower())


def names_weights(written: str | None, run: str | None) -> bool:
    """A table of weights may be named by the end of its path."""
    if written is None or run is None or {written, run} & {FROM_FILE, MOD200}:
        return written == run
    parts = PurePosixPath(written.replace("\\", "/")).parts
    return PurePosixPath(run).parts[-len(parts) :] == parts
