"""Read runs.jsonl, and turn records into its lines."""

import json
from collections.abc import Iterable, Iterator
from dataclasses import fields
from itertools import chain
from pathlib import Path
from typing import Any, get_args

from dimacs_bench.errors import BenchError, FileError
from dimacs_bench.store.record import FORMAT_VERSION, Record, RunKey, Status
from dimacs_bench.units import listed

JOURNAL = "runs.jsonl"
#: A file that lies in a result folder from the start of a `run` until that has ended well.
UNFINISHED = "unfinished"

_FIELDS = tuple(each.name for each in fields(Record))
_NUMBER = (int, float, type(None))
_TYPES: dict[str, type | tuple[type, ...]] = {
    **dict.fromkeys(("instance", "file", "fingerprint", "problem", "solver", "message"), str),
    **dict.fromkeys(("distance", "repeat", "seed"), int),
    **dict.fromkeys(("complement", "shuffle", "stopped"), bool),
    **dict.fromkeys(("stop_at_known", "overran", "reproducible"), bool),
    **dict.fromkeys(("vertices", "edges", "size", "position"), (int, type(None))),
    "weights": (str, type(None)),
    "weights_digest": str,
    "minimises": (bool, type(None)),
    **dict.fromkeys(("dependencies", "rule"), (dict, type(None))),
    **dict.fromkeys(
        ("weight", "bound", "time_limit", "seconds", "cpu_seconds", "peak_mb"), _NUMBER
    ),
    **dict.fromkeys(("reading", "provenance"), dict),
}


def folder_of(results: Path) -> Path:
    """Users may name a result folder by its runs.jsonl."""
    return results.parent if results.name == JOURNAL else results


def load_records(folder: Path) -> list[Record]:
    """The newest record of each run in a result folder. Raises BenchError if it is not one."""
    journal = folder_of(folder) / JOURNAL
    if not folder.exists():
        raise BenchError(f"{folder} does not exist.")
    if not journal.is_file():
        raise BenchError(f"{folder} is not a result folder: it has no {JOURNAL}.{_inside(folder)}")
    return newest(read_journal(journal))


def _inside(parent: Path) -> str:
    """A sentence that offers the result folders in it, if there are any."""
    journals = sorted(parent.glob(f"*/{JOURNAL}"), key=lambda each: -each.stat().st_mtime)
    names = listed([str(each.parent) for each in journals], 5) if journals else ""
    return names and f" Name one of those inside it (newest first): {names}."


def is_unfinished(folder: Path) -> bool:
    """Whether the last `run` into the folder died, so that some rows may be from before it."""
    return (folder_of(folder) / UNFINISHED).exists()


def newest(records: Iterable[Record]) -> list[Record]:
    """The last record of each run, in the order in which the runs first appeared.

    A file's `unreadable` rows lapse once it has been read, as they name no graph to match.
    Those under weights stay until it has been read with the same ones.
    """
    by_key: dict[RunKey, Record] = {}
    unreadable: dict[tuple[str, str | None], set[RunKey]] = {}
    for record in records:
        if record.status == "unreadable":
            unreadable.setdefault((record.file, record.weights), set()).add(record.key)
        else:
            lapsed = (unreadable.pop((record.file, each), ()) for each in (None, record.weights))
            for key in chain.from_iterable(lapsed):
                if key in by_key and by_key[key].status == "unreadable":
                    del by_key[key]
        by_key[record.key] = record
    return list(by_key.values())


def read_journal(journal: Path) -> Iterator[Record]:
    """Every record in order. A last line that was cut short is no finished run, and is skipped."""
    with journal.open("rb") as lines:
        for number, line in enumerate(lines, 1):
            if not line.strip():
                continue
            try:
                stored = json.loads(line)
            except ValueError:
                if not line.endswith(b"\n"):
                    return
                cause = "this is not a run record. Delete the line, and that run is done again."
                raise FileError(journal, cause, number) from None
            try:
                yield _decode(stored)
            except (TypeError, ValueError) as error:
                raise FileError(journal, str(error), number) from None


def encode(record: Record) -> bytes:
    stored = {"format": FORMAT_VERSION} | {name: getattr(record, name) for name in _FIELDS}
    return json.dumps(stored, separators=(",", ":"), allow_nan=False).encode() + b"\n"


def _decode(stored: Any) -> Record:
    if not isinstance(stored, dict) or not isinstance(stored.get("format"), int):
        raise ValueError("this is not a run record: it has no format version.")
    if stored["format"] > FORMAT_VERSION:
        raise ValueError(
            f"this record is in result format {stored['format']}, and this release reads up to "
            f"format {FORMAT_VERSION}. Upgrade dimacs-bench."
        )
    for name in ("instance", "file", "problem", "solver", "status"):
        if name not in stored:
            raise ValueError(f"the record has no '{name}'.")
    for name, kind in _TYPES.items():
        if name in stored and not isinstance(stored[name], kind):
            raise ValueError(f"the record's '{name}' cannot be {stored[name]!r}.")
    if stored["status"] not in get_args(Status):
        raise ValueError(f"the record's 'status' cannot be {stored['status']!r}.")
    figure = "size" if stored.get("weights") is None else "weight"
    if (stored["status"] in ("ok", "unverified")) != (stored.get(figure) is not None):
        raise ValueError(f"a record has a {figure} only with the status 'ok' or 'unverified'.")
    stored["trace"] = [(seconds, size) for seconds, size in stored.get("trace", ())]
    return Record(**{name: stored[name] for name in _FIELDS if name in stored})
