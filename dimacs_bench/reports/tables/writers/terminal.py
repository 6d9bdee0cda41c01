"""Tables as plain text of a given width. Nothing is cut short: what is too long moves down."""

import re
import textwrap
import unicodedata
from itertools import zip_longest

from dimacs_bench.reports.tables.table import NAME, Cell, Column, Table, grouped, panels
from dimacs_bench.reports.text.escaping import plain_text

_BOLD = "*"
_GAP = 2
#: A longer instance name gets a line of its own when room is short.
_NAME_WIDTH = 28
#: A solver's name wraps, but may widen its columns this far to keep a word whole.
_WORD_WIDTH = 14


def terminal_table(table: Table, width: int) -> str:
    layout = _Layout(table, width)
    blocks = ["\n".join(layout.lines(panel)) for panel in panels(table, layout.fits)]
    legend = "\n".join(paragraph(note, width, hang="  ") for note in table.legend(_BOLD))
    return "\n\n".join(filter(None, [paragraph(table.title, width), *blocks, legend]))


def paragraph(text: str, width: int, bullet: str = "", hang: str = "") -> str:
    return textwrap.fill(
        plain_text(text),
        width,
        initial_indent=bullet,
        subsequent_indent=hang or " " * len(bullet),
        break_on_hyphens=False,
    )


def _width(text: str) -> int:
    if text.isascii():
        return len(text)
    spacing = (each for each in text if not unicodedata.combining(each))
    return sum(1 + (unicodedata.east_asian_width(each) in "WF") for each in spacing)


def _padded(text: str, width: int) -> str:
    return text + " " * (width - _width(text))


def _words(label: str) -> list[str]:
    return re.findall(r"[^-:/ ]*[-:/ ]|[^-:/ ]+", plain_text(label))


def _wrapped(label: str, width: int) -> list[str]:
    """Broken after a colon, slash, hyphen or space where that is enough."""
    lines = [""]
    for word in _words(label):
        for piece in [word] if _width(word.rstrip()) <= width else word:
            if _width(lines[-1] + piece.rstrip()) > width:
                lines.append("")
            lines[-1] += piece
    return [line.rstrip() for line in lines]


class _Layout:
    """Sets a table's columns once, and then any choice of them side by side."""

    def __init__(self, table: Table, width: int) -> None:
        self.width = width
        self.has_totals = table.has_totals
        self.texts = {column: self._texts(column) for column in table.columns}
        self.widths = {column: max(map(_width, texts)) for column, texts in self.texts.items()}

    def _texts(self, column: Column) -> list[str]:
        """The title, the cells and the total. Digits line up, and signs hang to their right."""
        cells = [*column.cells, *[column.total] * self.has_totals]
        if column.role == NAME:
            return [plain_text(cell.text) for cell in (Cell(column.title), *cells)]
        signs = [_BOLD * cell.bold + cell.mark for cell in cells]
        hang = max(map(len, signs), default=0)
        texts = [
            cell.text if cell.value is None and len(cell.text) > 4 else cell.text + sign.ljust(hang)
            for cell, sign in zip(cells, signs, strict=True)
        ]
        title = column.plain_heading
        has_room = len(title) + hang <= max(map(len, texts), default=0)
        return [title + " " * (hang * has_room), *texts]

    def _span(self, group: list[Column], gap: int) -> int:
        figures = sum(self.widths[column] for column in group) + gap * (len(group) - 1)
        longest = max((_width(word.rstrip()) for word in _words(group[0].group)), default=0)
        return max(figures, min(longest, _WORD_WIDTH))

    def _room_for_names(self, columns: list[Column], gap: int) -> int:
        return self.width - sum(_GAP + self._span(group, gap) for group in grouped(columns[1:]))

    def fits(self, columns: list[Column]) -> bool:
        return self._room_for_names(columns, 1) >= min(self.widths[columns[0]], _NAME_WIDTH)

    def lines(self, columns: list[Column]) -> list[str]:
        names, groups = columns[0], grouped(columns[1:])
        gap = _GAP if self._room_for_names(columns, _GAP) >= self.widths[names] else 1
        room = self._room_for_names(columns, gap)
        name_width = min(self.widths[names], max(room, len(names.title)))
        spans = [self._span(group, gap) for group in groups]
        unwrapped = [
            max(span, _width(plain_text(group[0].group)))
            for group, span in zip(groups, spans, strict=True)
        ]
        if sum(unwrapped) - sum(spans) <= room - name_width:
            spans = unwrapped

        def line(name: str, parts: list[str]) -> str:
            return (" " * _GAP).join([_padded(name, name_width), *parts]).rstrip()

        def row(index: int) -> list[str]:
            parts = [
                (" " * gap)
                .join(self.texts[column][index].rjust(self.widths[column]) for column in group)
                .rjust(span)
                for group, span in zip(groups, spans, strict=True)
            ]
            name = self.texts[names][index]
            if _width(name) > name_width:
                return [*_wrapped(name, self.width), line("", parts)]
            return [line(name, parts)]

        labels = [
            [
                " " * ((span - _width(text) + 1) // 2) + text
                for text in _wrapped(group[0].group, span)
            ]
            for group, span in zip(groups, spans, strict=True)
        ]
        heading = [
            line("", list(map(_padded, level, spans)))
            for level in zip_longest(*labels, fillvalue="")
        ]
        if any(heading):
            bars = [
                "─" * span if group[0].group else " " * span
                for group, span in zip(groups, spans, strict=True)
            ]
            heading.append(line("", bars))
        rule = "─" * (name_width + sum(spans) + _GAP * len(spans))
        body = [text for index in range(len(names.cells)) for text in row(index + 1)]
        closing = [rule, *row(-1)] if self.has_totals else []
        return [*filter(None, heading), *row(0), rule, *body, *closing]
