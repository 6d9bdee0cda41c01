"""A table of vertex and weight, as people type it or a spreadsheet saves it.

The graph's vertices are known, and each must be listed once. So the separator is the one that
finds them, and a row that is mistaken for a title shows as a vertex without a weight.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from dimacs_bench.formats.detection.other_formats import binary_kind
from dimacs_bench.formats.edges.listed_weights import Entry, ListedWeights
from dimacs_bench.formats.graphs.edge_list.cells import VERTEX_HEADING, cells
from dimacs_bench.formats.graphs.edge_list.edge_line import RULE
from dimacs_bench.formats.text.encodings import plain_cell
from dimacs_bench.formats.text.lines import JUDGED_CHARACTERS, Line, Text, is_comment, quoted
from dimacs_bench.formats.weights.numbers import is_weight
from dimacs_bench.formats.weights.vertex_names import Vertices

#: Empty stands for runs of blanks.
_DELIMITERS = ("\t", ";", "|", ",", ":", "=", "")
_WEIGHT_HEADINGS = (
    re.compile(r"((node|vertex)[-_ ]?)?weights?( ?[(\[].*)?", re.IGNORECASE),
    re.compile(r"w|wt|costs?|value|gewicht|poids|peso", re.IGNORECASE),
)
_REMARK = re.compile(r"\s+(#|//|%\s).*")
_SAMPLED_ROWS = 50


class _Columns(NamedTuple):
    vertex: int
    weight: int
    #: Of the filled cells, the first and the one past the last.
    span: tuple[int, int]


def table_weights(text: Text, vertices: Vertices) -> ListedWeights:
    if text.start.startswith(b"PK\x03\x04") or binary_kind(text.start):
        raise text.error("it is a workbook or another binary file. Save the weights as CSV.")
    return ListedWeights(text, 0, lambda: _entries(text, vertices), may_repeat=False)


def _cells(line: Line, delimiter: str) -> list[str]:
    written = line.text[:JUDGED_CHARACTERS]
    return cells(written if '"' in written else _REMARK.sub("", written), delimiter)


def _delimiter(text: Text, vertices: Vertices) -> str:
    def fit(delimiter: str) -> tuple[int, int]:
        rows = [[*filter(None, _cells(line, delimiter))] for line in text.rows[-_SAMPLED_ROWS:]]
        split = [row for row in rows if len(row) > 1]
        found = sum(
            any(vertices.find(name) is not None for name in (*row[:9], " ".join(row[:-1])))
            + any(map(is_weight, row[:9]))
            for row in split
        )
        return found, len(split)

    return max(_DELIMITERS, key=fit)


def _entries(text: Text, vertices: Vertices) -> Iterator[Entry]:
    delimiter = _delimiter(text, vertices)
    sample = [_cells(line, delimiter) for line in text.rows[-3:]]
    header: list[str] = []
    columns: _Columns | None = None
    has_begun = False
    for line in text.lines():
        if not any(row := _cells(line, delimiter)) or RULE.fullmatch(line.text):
            continue
        is_remark = is_comment(line.text) and vertices.find(next(filter(None, row))) is None
        if not has_begun:
            headings = _cells(line._replace(text=line.text.lstrip("#%/ ")), delimiter)
            if named := _named_columns(text, line, headings, sample, vertices):
                header, columns = row, named
                continue
            if is_remark or _is_title(row, vertices, is_headed=bool(header)):
                continue
            has_begun = True
            columns = columns or _plain_columns(row)
        if is_remark or row == header:
            continue
        assert columns
        yield _entry(text, line, row, columns, delimiter)
    if not has_begun:
        raise text.error("no row holds a vertex of the graph and its weight.")


def _named_columns(
    text: Text, line: Line, row: list[str], sample: list[list[str]], vertices: Vertices
) -> _Columns | None:
    """If the row is a header that names the weights. `sample` holds rows from further down."""
    headings = dict(enumerate(plain_cell(cell).strip("*: ") for cell in row))
    found = ([at for at in headings if form.fullmatch(headings[at])] for form in _WEIGHT_HEADINGS)
    weights = next(filter(None, found), [])
    others = [at for at in headings if at not in weights]
    is_as_wide = len(row) >= max(map(len, sample), default=0) - 1
    if not (weights and others and is_as_wide) or any(map(is_weight, row)):
        return None
    named = [at for at in others if VERTEX_HEADING.fullmatch(headings[at])]
    filled = [at for at in others if row[at]]
    if not named and len(filled) > 1 and len(row) != max(map(len, sample), default=0):
        return None
    # pandas puts the vertices under an empty corner. A label may be a name, or a description.
    choices = named or filled or others[-1:]
    listed = {tuple("".join(each[at : at + 1]) for each in sample): at for at in choices[::-1]}
    known = [at for names, at in listed.items() if None not in map(vertices.find, names)]
    if len(known) > 1 or len(weights) > 1:
        cause = (
            "it is unclear which columns to take. Give just one column the heading 'vertex', and "
            "just one the heading 'weight'."
        )
        raise text.error(cause, line.number)
    return _Columns((known or choices)[0], weights[0], (0, len(row)))


def _is_title(row: list[str], vertices: Vertices, is_headed: bool) -> bool:
    first, *rest = filter(None, row)
    if is_headed:  # A row of units.
        return not any(is_weight(cell) or vertices.find(cell) is not None for cell in row)
    if not row[0] and [first, *rest] == ["0"]:  # pandas' heading for a nameless column.
        return True
    if vertices.find(first) is not None:
        return False
    is_word = vertices.are_numbered and not is_weight(plain_cell(first)) and first not in ("n", "v")
    return is_word or not any(map(is_weight, [first, *rest]))


def _plain_columns(row: list[str]) -> _Columns:
    first = next(at for at, cell in enumerate(row) if cell)
    # As DIMACS marks its weights.
    first += len(row) == first + 3 and row[first] in ("n", "v")
    return _Columns(first, first + 1, (first, first + 2))


def _entry(text: Text, line: Line, row: list[str], columns: _Columns, delimiter: str) -> Entry:
    first, end = columns.span
    is_last = (columns.vertex, columns.weight) == (end - 2, end - 1)
    if len(row) > end and is_last and not delimiter and not is_weight(row[end - 2]):
        row = [*row[: end - 2], " ".join(row[end - 2 : -1]), row[-1]]  # A name with spaces.
    if len(row) > end or (len(row) < end and not delimiter and end - first > 2):
        raise text.error(
            f"{quoted(line.text)} has {len(row) - first} cells, and {end - first} are expected. "
            "Quote a cell that holds the separator, and give any further columns a heading.",
            line.number,
        )
    name, weight = ("".join(row[at : at + 1]) for at in (columns.vertex, columns.weight))
    return name, weight if weight.isdigit() else plain_cell(weight), line.number
