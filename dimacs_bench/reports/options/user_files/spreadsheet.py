"""Read a small table as people type it or a spreadsheet saves it. What is in doubt is refused."""

import csv
import logging
import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from dimacs_bench.errors import FileError
from dimacs_bench.formats.text.encodings import decode_text, plain_cell
from dimacs_bench.reports.text.escaping import plain_text

#: Spaces come last, as they also stand around the other separators.
_SEPARATORS = (",", ";", "\t", "|", " ")
_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_LARGEST = 20 * 2**20
_FREE_TEXT = "source"
_RULE = re.compile(r"[-=:+|_ ]*")

logger = logging.getLogger(__name__)


class SheetRow(NamedTuple):
    line: int
    #: By column. One that the file lacks, or leaves blank, is empty.
    cells: dict[str, str]


class Sheet(NamedTuple):
    path: Path
    separator: str
    columns: list[str]
    rows: list[SheetRow]


def read_sheet(path: Path, required: Sequence[str], optional: Sequence[str]) -> Sheet:
    """The rows under the first line that has the required headings. Raises FileError."""
    lines = _text_of(path).split("\n")
    start, separator, header = _find_header(path, lines, required)
    wanted = [*required, *optional]
    for name in wanted:
        if header.count(name) > 1:
            raise FileError(path, f"two columns are called '{name}'. Keep one.", start + 1)
    if ignored := [name for name in header if name and name not in wanted]:
        logger.warning(
            plain_text(
                f"{path}: ignored {', '.join(map(repr, ignored))}. "
                f"The columns that are read are {', '.join(wanted)}."
            )
        )
    rows = []
    for line, cells in _rows(path, lines, start + 1, separator):
        is_rule = all(map(_RULE.fullmatch, cells))
        if is_rule or cells[0].startswith("#") or _repeats(path, line, cells, header, required):
            continue
        filled = dict(zip(header, _fitted(path, line, cells, header, separator), strict=True))
        rows.append(SheetRow(line, {name: filled.get(name, "") for name in wanted}))
    if not rows:
        raise FileError(path, "there is no row under the header.", start + 1)
    return Sheet(path, separator, header, rows)


def _text_of(path: Path) -> str:
    try:
        with path.open("rb") as file:
            data = file.read(_LARGEST + 1)
    except OSError as error:
        raise FileError(path, f"cannot read it: {error.strerror}.") from None
    if data.startswith(_WORKBOOKS):
        raise FileError(path, "this is a workbook or an archive. Save the sheet as CSV.")
    text = decode_text(data).rstrip("\0")
    if len(data) > _LARGEST or "\0" in text:
        raise FileError(path, "this is not a small table of text. Save the sheet as CSV.")
    return text


def _find_header(
    path: Path, lines: list[str], required: Sequence[str]
) -> tuple[int, str, list[str]]:
    # A title may hold the same words, so spaces are tried only when nothing else separates them.
    for separators in (_SEPARATORS[:-1], _SEPARATORS[-1:]):
        for number, line in enumerate(lines):
            if all(name in line.lower() for name in required):
                for separator in separators:
                    header = _headings(_split(line, separator))
                    if set(required) <= set(header) and not _is_title(lines, number, header):
                        return number, separator, header
    needed = " and ".join(f"'{name}'" for name in required)
    raise FileError(path, f"no line has the headings {needed}. Put them above the rows.")


def _is_title(lines: list[str], number: int, header: list[str]) -> bool:
    """Whether the next line with any text is a shorter header, made of this one's words."""
    following = next(filter(str.strip, lines[number + 1 :]), "")
    words = _headings(following.split())
    return len(words) > 1 and set(words) < set(header)


def _headings(cells: list[str]) -> list[str]:
    return [cell.lower().strip("#*: ") for cell in cells]


def _split(line: str, separator: str) -> list[str]:
    text = line.replace("\t", " ").strip() if separator == " " else line
    try:
        return _cleaned(next(csv.reader([text], delimiter=separator, skipinitialspace=True), []))
    except csv.Error:
        return []


def _rows(
    path: Path, lines: list[str], start: int, separator: str
) -> Iterator[tuple[int, list[str]]]:
    texts = [
        each.replace("\t", " ").strip() if separator == " " else each for each in lines[start:]
    ]
    reader = csv.reader((f"{text}\n" for text in texts), delimiter=separator, skipinitialspace=True)
    first = start + 1
    try:
        for cells in reader:
            last = start + reader.line_num
            if last > first and _swallows_rows(lines[first - 1 : last], separator):
                raise FileError(path, "a quotation mark opens here and is not closed.", first)
            yield first, _cleaned(cells)
            first = last + 1
    except csv.Error as error:
        raise FileError(path, f"this row cannot be read: {error}.", first) from None


def _swallows_rows(lines: list[str], separator: str) -> bool:
    """A cell may span lines, but not by a stray quotation mark."""
    if "".join(lines).count('"') % 2:
        return True
    try:
        next(csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True))
    except csv.Error:
        return True
    return False


def _cleaned(cells: list[str]) -> list[str]:
    return list(map(plain_cell, cells))


def _repeats(
    path: Path, line: int, cells: list[str], header: list[str], required: Sequence[str]
) -> bool:
    """Whether this is the header again, as where two tables were joined."""
    again = _headings(cells)
    if not set(required) <= set(again):
        return False
    if [*filter(None, again)] != [*filter(None, header)]:
        raise FileError(path, "another table starts here. Give each its own file.", line)
    return True


def _fitted(
    path: Path, line: int, cells: list[str], header: list[str], separator: str
) -> list[str]:
    """A cell for each heading. A last column of sources may hold the separator unquoted."""
    width = max(place for place, name in enumerate(header, 1) if name)
    while len(cells) > width and not cells[-1]:
        cells = cells[:-1]
    ends_in_text = header[width - 1] == _FREE_TEXT
    if separator == "," and _FREE_TEXT in header[1:] and len(cells) > header.index(_FREE_TEXT):
        before, after = cells[header.index(_FREE_TEXT) - 1 :][:2]
        is_long = len(cells) > width or len(after) == 3
        if re.fullmatch(r"\d+,\d+(\.\d+)?", f"{before},{after}") and is_long:
            raise FileError(path, f"is {before},{after} one number? Leave out its comma.", line)
    if len(cells) > width and ends_in_text:
        cells = [*cells[: width - 1], f"{separator.strip()} ".join(cells[width - 1 :])]
    # Between spaces, nothing shows which cell is the empty one.
    if len(cells) > width or (separator == " " and 1 < len(cells) < width - ends_in_text):
        cause = f"this row has {len(cells)} cells, and the header has {width}."
        remedy = (
            "Write - in an empty cell"
            if len(cells) < width
            else "Quote a cell that holds this separator"
        )
        between = "spaces" if separator == " " else repr(separator)
        raise FileError(path, f"{cause} They are separated by {between}. {remedy}.", line)
    return cells + [""] * (len(header) - len(cells))
