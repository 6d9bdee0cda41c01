"""Which of three or more columns hold the ends, where no header says so.

The first two do, unless another pair is clearly more like the ends of edges.
"""

import re
from collections.abc import Iterable
from itertools import combinations, islice
from typing import NamedTuple

from dimacs_bench.errors import FileError
from dimacs_bench.formats.graphs.edge_list.cells import FLAGS, MISSING, cells, is_number
from dimacs_bench.formats.graphs.edge_list.column_pairs import Column, Signs, points, signs_of
from dimacs_bench.formats.graphs.edge_list.table import Columns, Table
from dimacs_bench.formats.text.lines import HEAD_LINES, Text

# Points for where a pair stands among the columns that can hold vertices.
FIRST, _APART, _LATE = 4.5, -5, -2.5
#: The lead in points that overturns the usual reading, and the one that leaves no doubt of it.
CLEAR_LEAD, _SAFE_LEAD = 5, 2

_SAMPLED_ROWS = 2**15
_MOST_COLUMNS = 5
_MOST_LAYERS = 10
_WIDEST = 100
_NAMELESS = re.compile(
    r"|unnamed: \d+|\.\.\.\d+|index|level_\d|(edge|link|row)[-_ ]?(id|no|num\w*)|eid", re.IGNORECASE
)
_MEASURE = re.compile(
    r"weight|time(stamp)?|date|year|length|dist(ance)?|cost|layer(_?id)?|capacity|count|score",
    re.IGNORECASE,
)
_TIME = re.compile(r"\d{4}-\d\d-\d\d.*|\d\d?[/.]\d\d?[/.]\d{4}.*|\d\d?:\d\d(:[\d.]+)?|\{.*")
_DECIMAL_COMMA = re.compile(r"-?\d+,\d+")


class Choice(NamedTuple):
    columns: Columns
    doubts: tuple[str, ...] = ()


def doubt(taken: Columns, rival: Columns) -> str:
    return (
        f"the ends were taken from columns {_as_option(taken)}, but may be in columns "
        f"{_as_option(rival)}. Give --edge-columns to settle it."
    )


def _as_option(columns: Columns) -> str:
    return f"{columns[0] + 1},{columns[1] + 1}"


def unclear(text: Text, table: Table, cause: str, *pairs: Columns) -> FileError:
    options = " or ".join(map(_as_option, pairs))
    return text.error(
        f"{cause}, so it is unclear which columns hold the ends of the edges. "
        f"Give them with --edge-columns, as in {options}.",
        table.rows[0].line.number,
    )


def is_nameless(heading: str) -> bool:
    return _NAMELESS.fullmatch(heading) is not None


def kind_of(column: Iterable[str]) -> str:
    """`whole` numbers and a `name` can be a vertex; a `fraction`, a `time` and a `flag` cannot."""
    filled = [cell for cell in column if cell not in MISSING]
    if all(cell.lower() in FLAGS for cell in filled):
        return "flag"
    if 2 * sum(bool(_TIME.fullmatch(cell)) for cell in filled) > len(filled):
        return "time"
    numbers = [cell for cell in filled if is_number(cell) or _DECIMAL_COMMA.fullmatch(cell)]
    if 10 * len(numbers) < 9 * len(filled):
        return "name"
    return (
        "whole"
        if all("," not in cell and float(cell).is_integer() for cell in numbers)
        else "fraction"
    )


def fit_columns(table: Table, headings: list[str]) -> list[int]:
    """Those that can hold vertices, by their cells and their headings."""
    rows = _full_rows(table)
    named = dict(enumerate(headings)) if len(headings) == table.width else {}
    unfit = {at for at, name in named.items() if is_nameless(name) or _MEASURE.fullmatch(name)}
    return [
        at
        for at in range(table.width)[:_WIDEST]
        if at not in unfit and kind_of(row[at] for row in rows) in ("whole", "name")
    ]


def _full_rows(table: Table) -> list[list[str]]:
    width = table.width
    return [row.cells for row in table.rows if len(row.cells) == width]


def sampled_rows(text: Text, table: Table) -> list[list[str]]:
    """More than the head, which in a sorted file holds the edges of a few vertices only."""
    lines, width = islice(text.data_lines(table.rows[0].line.number), _SAMPLED_ROWS), table.width
    return [row for line in lines if len(row := cells(line.text, table.delimiter)) == width]


def signs_by_pair(rows: list[list[str]], wanted: list[int]) -> dict[Columns, Signs]:
    """Rows in which a cell is missing or of another kind are left out."""
    are_whole = {at: kind_of(row[at] for row in rows[:HEAD_LINES]) == "whole" for at in wanted}
    for at, is_whole in are_whole.items():
        rows = [row for row in rows if is_number(row[at])] if is_whole else rows
    columns = {
        at: Column([_whole(row[at]) if is_whole else row[at] for row in rows])
        for at, is_whole in are_whole.items()
    }
    pairs = combinations(wanted, 2) if rows else ()
    return {(left, right): signs_of(columns[left], columns[right]) for left, right in pairs}


def _whole(cell: str) -> int:
    return int(cell) if cell.isdigit() else int(float(cell))


def choose_columns(text: Text, table: Table, headings: list[str]) -> Choice:
    """`table` holds the rows below its header, if it has one. Raises FileError if it is unclear."""
    rows, first = _full_rows(table), table.columns
    if not rows or table.width <= table.used:
        return Choice(first)
    kinds = [kind_of(row[at] for row in rows) for at in range(table.width)[:_WIDEST]]
    if {kind_of(row[at] for row in rows) for at in first} == {"fraction"} and meet(rows, first):
        return Choice(first)  # Such as arXiv's numbers.
    if not headings and not table.delimiter and kinds.count("name") > 3:
        return Choice(first)  # The pieces of names with spaces, which the reader refuses.
    fit = fit_columns(table, headings)[:_MOST_COLUMNS]
    odd = next((at for at in first if at not in fit), None)
    kind = kind_of(row[odd or 0] for row in rows)
    fault = (
        "is not headed like a column of vertices" if kind in ("whole", "name") else f"holds {kind}s"
    )
    if len(fit) < 2:
        raise unclear(text, table, f"column {(odd or 0) + 1} {fault}", first)
    front = fit[0], fit[1]
    if len(fit) > 2:
        return _by_points(text, table, fit)
    if odd is not None and not headings and not meet(rows, front):
        raise unclear(text, table, f"column {odd + 1} {fault}", front, first)
    return Choice(front)


def meet(rows: list[list[str]], columns: Columns) -> bool:
    return not {row[columns[0]] for row in rows}.isdisjoint(row[columns[1]] for row in rows)


def _by_points(text: Text, table: Table, fit: list[int]) -> Choice:
    front, rows = (fit[0], fit[1]), _full_rows(table)
    if not (signs := signs_by_pair(rows, fit)):
        return Choice(front)
    best, second, lead = _leaders(signs, fit)
    if (best != front or lead < CLEAR_LEAD) and len(text.rows) >= HEAD_LINES:
        rows = sampled_rows(text, table)
        signs = signs_by_pair(rows, fit) or signs
        best, second, lead = _leaders(signs, fit)
    if _is_weighted_star(rows, fit):
        return Choice(front)
    if best != front and lead > CLEAR_LEAD:
        return Choice(best, _merged_layers(rows, fit, best))
    # Row numbers are so common that a path or a tree must do more to be believed.
    counter = signs[front].counter
    if best != front or lead < _SAFE_LEAD * counter:
        rival = second if best == front else best
        raise unclear(text, table, _objection(signs[front], front, rival), rival, front)
    is_safe = lead > (CLEAR_LEAD if counter else _SAFE_LEAD)
    return Choice(front, () if is_safe else (doubt(front, second),))


def _is_weighted_star(rows: list[list[str]], fit: list[int]) -> bool:
    """Leaf, centre and weight. The leaves count up, but the other two columns repeat an edge."""
    leaves, centres, weights, *more = ({row[at] for row in rows} for at in fit)
    is_star = len(leaves) == len(rows) and len(centres) == 1 and leaves.isdisjoint(centres)
    return is_star and not more and len(weights) < len(rows)


def _leaders(signs: dict[Columns, Signs], fit: list[int]) -> tuple[Columns, Columns, float]:
    """The two pairs with the most points, and the lead of the first."""

    def total(pair: Columns) -> float:
        left, right = map(fit.index, pair)
        # As in `ann likes bob`: what stands between the ends is never one itself.
        is_relation = right == left + 2 and signs[pair].unlikely_overlap > 0
        is_relation &= not any(signs[each].overlap for each in signs if fit[left + 1] in each)
        is_apart = right > left + 1 and not is_relation
        place = FIRST * (right == 1) + _APART * is_apart + _LATE * (right > 2)
        return points(signs[pair]) + place

    best, second, *_ = sorted(signs, key=total, reverse=True)
    return best, second, total(best) - total(second)


def _objection(signs: Signs, front: Columns, rival: Columns) -> str:
    faults = {
        "one counts the rows": signs.counter,
        "one has names and the other numbers": signs.name_beside_number,
        "they give loops or repeated edges": signs.loops or signs.repeats,
        "they share no id": not signs.overlap,
        "one has no value twice": signs.distinct,
    }
    fault = next((f" ({each})" for each, holds in faults.items() if holds), "")
    return f"columns {_as_option(front)}{fault} look no more like edges than {_as_option(rival)}"


def _merged_layers(rows: list[list[str]], fit: list[int], ends: Columns) -> tuple[str, ...]:
    """A column of a few small numbers in front may tell layers, or whole graphs, apart."""
    values = {row[fit[0]] for row in rows}
    if fit[0] in ends or not all(len(each) < 3 and each.isdigit() for each in values):
        return ()
    if len(values) > min(_MOST_LAYERS, len(rows) // 2):
        return ()
    return (
        f"column {fit[0] + 1} was taken for a layer or a kind of edge, and every row was read. "
        "If it holds an end, give --edge-columns.",
    )
