"""Result folders as DataFrames, and `report`."""

from __future__ import annotations

import ast
import os
from collections.abc import Hashable, Iterable, Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from dimacs_bench import reports
from dimacs_bench.api import PathLike, announce
from dimacs_bench.errors import BenchError, suggestion
from dimacs_bench.reports import TABLE_KEYS, TableOptions
from dimacs_bench.runner.small_graphs import load_drawing
from dimacs_bench.store.journal import folder_of, load_records
from dimacs_bench.store.record import Record
from dimacs_bench.store.solutions import load_solution

if TYPE_CHECKING:
    from pandas import DataFrame

#: The columns that tell the runs apart, as in runs.csv.
_RUN = (
    *("instance", "problem", "distance", "complement", "shuffle", "solver", "time_limit"),
    *("stop_at_known", "weights", "repeat", "seed"),
)


def load_results(*folders: PathLike, summary: bool = False) -> DataFrame:
    """The rows of runs.csv, or with `summary` those of summary.csv, over result folders."""
    paths = _paths(folders)
    records = reports.merged([load_records(path) for path in paths])
    shown = TableOptions().remembering(*paths)
    announce(reports.findings(records, shown))
    return (reports.summary_frame if summary else reports.runs_frame)(records, shown)


def load_traces(*folders: PathLike) -> DataFrame:
    """One row for each improvement of each run: its `seconds`, and its `size` or `weight`.

    A run that reported nothing before its end has one row, for its answer.
    """
    rows = (
        (record, seconds, None if record.weights else total, total if record.weights else None)
        for _, record in _solved_runs(folders)
        for seconds, total in record.trace or [(record.seconds or 0.0, record.objective or 0)]
    )
    return _frame(rows, ("seconds", "size", "weight"))


def load_solutions(*folders: PathLike) -> DataFrame:
    """One row for each verified run, with `size`, `weight` and `vertices`: a set of names."""
    rows = (
        (record, record.size, record.weight, _vertices(folder, record))
        for folder, record in _solved_runs(folders)
    )
    return _frame(rows, ("size", "weight", "vertices"))


def report(
    *folders: PathLike,
    solvers: str | Sequence[str] = (),
    instances: str | Sequence[str] = (),
    baseline: str | None = None,
    out: PathLike | None = None,
    **tables: object,
) -> DataFrame:
    """Write the tables, LaTeX, plots and page of result folders, as `dimacs-bench report` does.

    `columns`, `known`, `published`, `group_by` and `rename` are as the flags. Returns the rows of
    summary.csv, with the folder that was written in `attrs["folder"]` and the tables as text in
    `attrs["text"]`.
    """
    for key in tables.keys() - TABLE_KEYS:
        keys = [*TABLE_KEYS, "solvers", "instances", "baseline", "out"]
        raise BenchError(f"report has no option '{key}'. {suggestion(key, keys)}")
    paths = _paths(folders)
    made = reports.make_report(
        paths,
        TableOptions.parse(tables),
        solvers=[solvers] if isinstance(solvers, str) else solvers,
        instances=[instances] if isinstance(instances, str) else instances,
        baseline=baseline,
        out=None if out is None else Path(out),
        load_drawing=partial(load_drawing, paths),
    )
    announce(made.findings)
    frame = made.frame()
    frame.attrs["text"] = made.text(100)
    return frame


def _paths(folders: Sequence[object]) -> list[Path]:
    """The frame that `run` returns stands for its folder."""
    paths = []
    for given in folders:
        if not isinstance(
            path := getattr(given, "attrs", {}).get("folder", given), str | os.PathLike
        ):
            raise BenchError(f"expected the path of a result folder, not a {type(given).__name__}.")
        paths.append(Path(path))
    if not paths:
        raise BenchError("name a result folder.")
    return paths


def _solved_runs(folders: Sequence[PathLike]) -> Iterator[tuple[Path, Record]]:
    """Each run that `load_results` shows as `ok`, with the folder that holds it."""
    loaded = {path: load_records(path) for path in _paths(folders)}
    homes = {id(record): path for path, records in loaded.items() for record in records}
    for record in reports.merged(list(loaded.values())):
        if record.status == "ok":
            yield folder_of(homes[id(record)]), record


def _frame(
    rows: Iterable[tuple[Record, object, object, object]], columns: Sequence[str]
) -> DataFrame:
    from pandas import DataFrame

    listed = [[*(getattr(record, name) for name in _RUN), *rest] for record, *rest in rows]
    return DataFrame(listed, columns=[*_RUN, *columns])


def _vertices(folder: Path, record: Record) -> set[Hashable]:
    names = load_solution(folder, record.solution)
    return set(map(_node, names) if record.reading.get("literal_labels") else names)


def _node(name: object) -> Hashable:
    """A tuple or a number comes back as it was. Any other object stays its `repr`."""
    try:
        node: Hashable = ast.literal_eval(str(name))
        hash(node)
    except (ValueError, SyntaxError, TypeError, RecursionError, MemoryError):
        return str(name)
    return node
