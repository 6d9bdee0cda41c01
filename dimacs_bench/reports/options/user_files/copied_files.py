"""Read the files of --known and --published."""

import logging
import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from dimacs_bench.catalog import BEST_KNOWN, OPTIMAL
from dimacs_bench.errors import FileError
from dimacs_bench.reports.analysis.copied_values import (
    KnownValue,
    PublishedResult,
    Value,
    problem_key,
)
from dimacs_bench.reports.options.user_files.sheet_numbers import Numbers, is_blank
from dimacs_bench.reports.options.user_files.spreadsheet import Sheet, SheetRow, read_sheet
from dimacs_bench.reports.text.escaping import plain_text
from dimacs_bench.weights import FROM_FILE, MOD200

_SHARED = ("source", "problem", "distance", "complement", "weights")
_FIGURES = ("best", "mean", "seconds")
_STATUSES = {
    **dict.fromkeys((OPTIMAL, "optimum", "opt", "proved", "proven"), OPTIMAL),
    **dict.fromkeys((BEST_KNOWN, "bestknown", "best", "bks", "open"), BEST_KNOWN),
}
_TRUTHS = {
    **dict.fromkeys(("yes", "true", "y", "1"), True),
    **dict.fromkeys(("no", "false", "n", "0"), False),
}

logger = logging.getLogger(__name__)


def read_known(path: Path) -> list[KnownValue]:
    sheet = read_sheet(path, ("instance", "value"), ("status", *_SHARED))
    numbers = Numbers(sheet, is_whole=_is_whole, columns=("value", "distance"))
    values = []
    for row in sheet.rows:
        if (value := numbers.read(row, "value")) is None:
            _leave_out(sheet, row)
            continue
        status = _choice(sheet, row, "status", _STATUSES, f"{OPTIMAL} or {BEST_KNOWN}")
        total = float(value) if value != int(value) else int(value)
        values.append(KnownValue(value=total, status=status, **_shared(sheet, row, numbers)))
    return _without_clashes(sheet, values)


def read_published(path: Path) -> list[PublishedResult]:
    sheet = read_sheet(path, ("instance", "solver"), (*_FIGURES, *_SHARED))
    if not set(_FIGURES) & set(sheet.columns):
        raise FileError(path, "it needs a column 'best', 'mean' or 'seconds'.")
    numbers = Numbers(sheet, is_whole=_is_whole, columns=(*_FIGURES, "distance"))
    results = []
    spellings: dict[str, str] = {}
    for row in sheet.rows:
        best, mean = numbers.read(row, "best"), numbers.read(row, "mean")
        seconds = numbers.read_time(row, "seconds")
        if best is None and mean is None and seconds is None:
            _leave_out(sheet, row)
            continue
        solver = _filled(sheet, row, "solver")
        results.append(
            PublishedResult(
                solver=spellings.setdefault(solver.casefold(), solver),
                best=None if best is None else f"{best:f}" if best != int(best) else str(int(best)),
                mean=None if mean is None else f"{mean:f}",
                seconds=seconds,
                **_shared(sheet, row, numbers),
            )
        )
    return _without_clashes(sheet, results)


def _shared(sheet: Sheet, row: SheetRow, numbers: Numbers) -> dict[str, Any]:
    distance = numbers.read(row, "distance")
    problem, source = row.cells["problem"], row.cells["source"]
    return {
        "file": sheet.path.name,
        "line": row.line,
        "instance": _filled(sheet, row, "instance"),
        "problem": None if is_blank(problem) else problem_key(problem),
        "distance": None if distance is None else int(distance),
        "complement": _choice(sheet, row, "complement", _TRUTHS, "yes or no"),
        "weights": _weights(row),
        "source": "" if is_blank(source) else source,
    }


def _weights(row: SheetRow) -> str | None:
    text = row.cells["weights"]
    word = re.sub(r"[\s_-]", "", text.lower())
    if is_blank(text) or word in ("no", "unweighted"):
        return None
    return word if word in (FROM_FILE, MOD200) else text


def _is_whole(row: SheetRow, column: str) -> bool:
    """Only weights from a file or a table can have decimals."""
    if column in ("value", "best"):
        return _weights(row) in (None, MOD200)
    return column == "distance"


def _filled(sheet: Sheet, row: SheetRow, column: str) -> str:
    if not row.cells[column]:
        raise FileError(sheet.path, f"this row has no {column}. Every row needs its own.", row.line)
    return row.cells[column]


def _choice(sheet: Sheet, row: SheetRow, column: str, choices: dict[str, Any], hint: str) -> Any:
    text = row.cells[column]
    if not is_blank(text) and problem_key(text) not in choices:
        raise FileError(sheet.path, f"the {column} is '{text}'. Write {hint}.", row.line)
    return choices.get(problem_key(text))


def _leave_out(sheet: Sheet, row: SheetRow) -> None:
    """A dash says that there is no figure. A lone text may be a row with another separator."""
    texts = [text for text in row.cells.values() if text]
    if len(texts) == 1:
        logger.warning(plain_text(f"{sheet.path}, line {row.line}: '{texts[0]}' has no figure."))


def _without_clashes(sheet: Sheet, values: Iterable[Value]) -> list[Value]:
    seen: dict[tuple[object, ...], Value] = {}
    for value in values:
        task = value.problem, value.distance, value.complement, value.weights
        first = seen.setdefault((value.instance, value.heading, task), value)
        if first.figures != value.figures:
            cause = f"line {first.line} has other figures for {value.instance}. Keep one of them."
            raise FileError(sheet.path, cause, value.line)
    if not seen:
        raise FileError(sheet.path, "no row has a figure.")
    return list(seen.values())
