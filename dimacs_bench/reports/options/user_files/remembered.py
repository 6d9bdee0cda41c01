"""What a result folder remembers of --known and --published: their rows, and no path."""

import json
from collections.abc import Sequence
from dataclasses import asdict, replace
from pathlib import Path
from typing import get_type_hints

from dimacs_bench.errors import FileError
from dimacs_bench.reports.analysis.copied_values import (
    CopiedValue,
    KnownValue,
    PublishedResult,
    Task,
    Value,
)
from dimacs_bench.reports.analysis.matching import Matches
from dimacs_bench.store.journal import folder_of
from dimacs_bench.store.record import Record

REMEMBERED = "copied-values.jsonl"
_KINDS: dict[str, type[CopiedValue]] = {"known": KnownValue, "published": PublishedResult}


def recall(folder: Path) -> list[CopiedValue]:
    path = folder_of(folder) / REMEMBERED
    if not path.is_file():
        return []
    types = {kind: get_type_hints(kind) for kind in _KINDS.values()}
    values = []
    for number, line in enumerate(path.read_bytes().splitlines(), 1):
        try:
            if line.strip():
                stored = json.loads(line)
                kind = _KINDS[stored["kind"]]
                value = kind(**{key: stored[key] for key in types[kind] if key in stored})
                if not all(isinstance(getattr(value, key), t) for key, t in types[kind].items()):
                    raise TypeError
                if isinstance(value, PublishedResult):
                    for figure in filter(None, value.figures):
                        float(str(figure).lstrip("<"))
                values.append(value)
        except (ValueError, TypeError, KeyError):
            cause = "this row is damaged. Delete the file, and give --known or --published again."
            raise FileError(path, cause, number) from None
    return values


def as_lines(values: Sequence[CopiedValue]) -> str:
    names = {kind: name for name, kind in _KINDS.items()}
    return "".join(json.dumps({"kind": names[type(each)]} | asdict(each)) + "\n" for each in values)


def pinned(values: Sequence[Value], records: Sequence[Record]) -> tuple[Value, ...]:
    """With what the runs leave in no doubt filled in.

    A clique's size must not pass for a vertex cover's when the folder gains that problem, nor a
    weight for that under an edited table of weights.
    """
    tasks = set(map(Task.of, records))
    digests = Matches(values, records).digests() if any(v.weights for v in values) else {}

    def filled(value: Value) -> Value:
        fitting = [task._asdict() for task in tasks if value.fits(task)]
        choices = {key: {task[key] for task in fitting} for key in Task._fields}
        settled = {key: each.pop() for key, each in choices.items() if len(each) == 1}
        return replace(value, weights_digest=digests.get(value, value.weights_digest), **settled)

    return tuple(map(filled, values))
