"""How the rows of an edge list are laid out: separator, title, header and columns."""

import re

from dimacs_bench.errors import FileError
from dimacs_bench.formats.graphs.edge_list.cells import (
    MISSING,
    cells,
    delimiter_of,
    end_columns,
    is_number,
    is_remark,
    is_value,
)
from dimacs_bench.formats.graphs.edge_list.edge_line import RULE
from dimacs_bench.formats.graphs.edge_list.evidence import choose_columns, doubt
from dimacs_bench.formats.graphs.edge_list.headers import (
    below_any_header,
    below_known_header,
    commented_header,
    with_corner,
    with_given_columns,
    without_attributes,
    without_times,
)
from dimacs_bench.formats.graphs.edge_list.other_layouts import refuse_other_rows
from dimacs_bench.formats.graphs.edge_list.table import MOST_TITLE_ROWS, Row, Table
from dimacs_bench.formats.text.lines import Text, integers, is_comment, quoted, words

_SEPARATOR_HINT = re.compile(r'"?sep=([,;|\t])"?[,;]*', re.IGNORECASE)
_COMMON_HEADING = re.compile(
    r"\w\d?|(node|vertex|layer|edge)?_?id|node|vertex|time\w*|weight", re.I
)


def find_table(text: Text, start: int, is_counted: bool) -> Table:
    """`is_counted` says that the file states how many edges it has."""
    head = [line for line in text.head if line.number >= start and words(line.text)]
    head = [line for line in head if not RULE.fullmatch(line.text)]
    if head and (hint := _SEPARATOR_HINT.fullmatch(head[0].text)):
        delimiter, start, head = hint[1], head[0].number + 1, head[1:]
    else:
        plain = [line.text for line in head if not is_comment(line.text)]
        delimiter = delimiter_of(plain or [line.text for line in head])
    everything = [Row(line, cells(line.text, delimiter)) for line in head]
    table = Table(delimiter, [row for row in everything if not is_comment(row.line.text)], start)
    # A table may stand to the right of empty columns.
    margin = min((_leading_gaps(row.cells) for row in table.rows[-3:]), default=0)
    table = table._replace(columns=(margin, margin + 1), is_forced=text.is_forced)
    if not (text.is_forced or text.edge_columns or is_counted):
        refuse_other_rows(text, table)
    table = _with_columns(text, with_corner(table), is_counted)
    table = table._replace(is_certain=is_counted and table.header is not None)
    if _is_numeric(table):
        return _below_titles(table._replace(is_numeric=True))
    width = table.width
    rows = [
        row
        for row in everything
        if row.line.number >= table.start
        and not is_remark(row.line.text, delimiter, width)
        and (table.header or not end_columns(row.cells) or not is_comment(row.line.text))
    ]
    table = table._replace(rows=rows)
    return table if table.header else _below_titles_of_names(table)


def _leading_gaps(row: list[str]) -> int:
    return next((column for column, cell in enumerate(row) if cell), 0)


def _with_columns(text: Text, table: Table, is_counted: bool) -> Table:
    """By the user's word, else by a header in the usual words, else by the evidence."""
    if text.edge_columns:
        return with_given_columns(text, table, text.edge_columns)
    if (known := below_known_header(table)).header:
        return without_times(text, without_attributes(text, known))
    if table.width < table.used + 1:
        return table
    comment = commented_header(text, table)
    if comment and (columns := end_columns(comment)):
        named = without_times(text, table._replace(columns=columns, header=comment))
        return table._replace(columns=named.columns, is_chosen=named.columns != table.columns)
    if is_counted:
        return table
    body = below_any_header(table)
    try:
        choice = choose_columns(text, body, body.header or _as_headings(comment))
    except FileError as error:
        if not table.is_forced:
            raise
        return table._replace(warnings=(error.cause,))
    if choice.columns == table.columns:
        return table._replace(warnings=choice.doubts)
    if table.is_forced and not body.header:
        return table._replace(warnings=(doubt(table.columns, choice.columns),))
    return body._replace(columns=choice.columns, is_chosen=True, warnings=choice.doubts)


def _as_headings(comment: list[str] | None) -> list[str]:
    """A title may have as many words as there are columns, but seldom only these."""
    return comment if comment and all(map(_COMMON_HEADING.fullmatch, comment)) else []


def _is_numeric(table: Table) -> bool:
    """Whether the ids are numbers, so that any other row is a title or a fault."""
    ends = [table.ends(row.cells) for row in table.rows]
    numeric = [sum(map(is_number, each)) == 2 for each in ends if not _lacks_head(each)]
    if True not in numeric or (table.is_certain and not all(numeric)):
        return False
    body = numeric[numeric.index(True) :]
    is_titled = len(numeric) - len(body) <= MOST_TITLE_ROWS and len(body) > 2 and all(body)
    return is_titled or 2 * sum(numeric) >= len(numeric)


def _lacks_head(ends: list[str]) -> bool:
    return bool(ends) and is_number(ends[0]) and set(ends[1:]) <= MISSING


def _below_titles(table: Table) -> Table:
    """Above numbers, whatever holds words is a title or a header."""
    count = 0
    while not _may_be_numbers(table, table.rows[count].cells):
        count += 1
    if not count or table.header:
        skipped = (
            [f"line {table.rows[0].line.number} was skipped: it is not an edge."] if count else []
        )
        return table.below(count)._replace(warnings=(*table.warnings, *skipped))
    line, header = table.rows[count - 1]
    like_edges = [
        row.line.number
        for row in table.rows[: count - 1]
        if len(row.cells) == table.width and len(table.ends(row.cells)) == 2 and row.cells[0] != "c"
    ]
    table = table.below(count)
    warnings = list(table.warnings)
    names = table.ends(header)
    if len(header) == table.width and len(names) == 2:
        table = table._replace(header=header)
        if table.columns == (0, 1) and any(map(is_number, names)):
            warnings.append(f"line {line.number} was taken for a title, not for an edge.")
        elif len(header) > table.used and [*map(str.lower, names)] != ["a", "b"]:
            tail, head = map(quoted, names)
            warnings.append(
                f"the columns {tail} and {head} were taken for the ends of the edges. "
                "If others hold them, give --edge-columns."
            )
    elif len(header) == table.width == table.used and header[-1]:
        table = table._replace(header=header)  # With pandas' empty corner.
    if like_edges:
        warnings.append(f"lines {like_edges[0]} to {line.number} were taken for titles, not edges.")
    return table._replace(warnings=tuple(warnings))


def _may_be_numbers(table: Table, row: list[str]) -> bool:
    """Whether a row is an edge or a count, be it a faulty one."""
    ends = table.ends(row)
    how_many = any if table.header else all
    return _lacks_head(ends) or (bool(ends) and how_many(map(is_number, ends)))


def _below_titles_of_names(table: Table) -> Table:
    """Among names, only its shape gives a title or an unfamiliar header away."""
    if table.rows:  # Below a header that is written as a comment.
        table = table._replace(start=table.rows[0].line.number)
    if _has_column_numbers(table):
        return table.below(1)._replace(header=table.rows[0].cells)
    count = 0
    while count < min(len(table.rows) - 1, MOST_TITLE_ROWS) and _is_title(table, count):
        count += 1
    if not count:
        return table
    last = table.rows[count - 1]
    below = table.below(count)
    if len(last.cells) == below.width > 1:
        return below._replace(header=last.cells)
    return below._replace(notes=(), warnings=(*table.warnings, *below.notes))


def _has_column_numbers(table: Table) -> bool:
    """As pandas heads columns that have no names."""
    first, *rest = [row.cells for row in table.rows] or [[]]
    are_names = bool(rest) and not any(is_number(cell) for row in rest for cell in table.ends(row))
    return are_names and integers(first) == [*range(table.width)]


def _is_title(table: Table, index: int) -> bool:
    row, extra = table.rows[index].cells, table.used
    if len(table.ends(row)) < 2:
        return True
    others = (other.cells[extra:][:1] for other in table.rows[index + 1 :][-20:])
    return (
        len(row) > extra
        and not is_value(row[extra])
        and all(is_value(cell) for other in others for cell in other)
    )
