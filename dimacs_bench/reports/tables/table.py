"""A table as it is to be read, before it is set for a terminal, markdown, LaTeX or a page."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from itertools import chain, groupby
from typing import NamedTuple

from dimacs_bench.reports.analysis.averages import Amount

#: What a column holds. A table that is too wide is cut into sizes, times and ratios.
NAME, COUNT, KNOWN, BOUND = "name", "count", "known", "bound"
SIZE, TIME, RATIO = "size", "time", "ratio"
_CUTS = (
    [(COUNT, KNOWN, BOUND, SIZE, TIME, RATIO)],
    [(KNOWN, BOUND, SIZE, TIME, RATIO)],
    [(KNOWN, BOUND, SIZE, RATIO), (COUNT, TIME)],
    [(KNOWN, BOUND, SIZE, RATIO), (TIME,)],
    [(KNOWN, BOUND, SIZE), (TIME, RATIO)],
    [(KNOWN, BOUND, SIZE), (TIME,), (RATIO,)],
    [(KNOWN, SIZE), (BOUND, TIME), (RATIO,)],
)


class Cell(NamedTuple):
    text: str = ""
    #: Signs that the notes explain, set after the text.
    mark: str = ""
    bold: bool = False
    #: What the page sorts by; None for words, which come last.
    value: Amount | None = None


NOTHING = Cell("–")


@dataclass(frozen=True, eq=False)
class Column:
    title: str
    role: str
    cells: list[Cell]
    #: The solver whose name spans this column and its neighbours.
    group: str = ""
    total: Cell = field(default_factory=Cell)
    #: The signs that hold for every cell, and so stand after the title instead.
    mark: str = ""
    #: Its line in the table's notes.
    legend: str = ""

    @property
    def heading(self) -> Cell:
        return Cell(self.title, self.mark)

    @property
    def plain_heading(self) -> str:
        """For an output that cannot raise the mark."""
        return f"{self.title} ({self.mark})" if self.mark[:1].isalpha() else self.title + self.mark


def with_common_signs_in_heading(column: Column) -> Column:
    figures = [cell.mark for cell in column.cells if cell.value is not None]
    if len(figures) < 2:
        return column
    common = "".join(sign for sign in figures[0] if all(sign in each for each in figures))
    erasing = dict.fromkeys(map(ord, common))
    *cells, total = (
        cell._replace(mark=cell.mark.translate(erasing)) if common else cell
        for cell in (*column.cells, column.total)
    )
    return replace(column, cells=cells, total=total, mark=column.mark + common)


class Credit(NamedTuple):
    """A note that names sources. LaTeX cites those that the bibliography has."""

    lead: str
    sources: list[str]

    def __str__(self) -> str:
        return f"{self.lead} {'; '.join(each.rstrip('.') for each in self.sources)}."


@dataclass(frozen=True)
class Table:
    title: str
    columns: list[Column]
    notes: list[str]
    bold_means: str = ""
    credits: list[Credit] = field(default_factory=list)

    @property
    def has_totals(self) -> bool:
        return bool(self.columns[0].total.text)

    def legend(self, bold_sign: str = "Bold") -> list[str]:
        return [*self.explanations(bold_sign), *map(str, self.credits)]

    def explanations(self, bold_sign: str = "Bold") -> list[str]:
        """The notes, with the meaning of bold type if any is used."""
        if not any(cell.bold for column in self.columns for cell in column.cells):
            return self.notes
        return [self.notes[0], f"{bold_sign}: {self.bold_means}.", *self.notes[1:]]


def grouped(columns: Sequence[Column]) -> list[list[Column]]:
    """Neighbours of one group together; every other column alone."""
    return [list(run) for _, run in groupby(columns, key=lambda column: column.group or column)]


def panels(table: Table, fits: Callable[[list[Column]], bool]) -> list[list[Column]]:
    """The table in as few panels as fit; at worst sizes, times and ratios, cut between solvers."""

    def having(*roles: str) -> list[Column]:
        return [column for column in table.columns if column.role in roles]

    for cut in _CUTS:
        found = [having(NAME, *roles) for roles in cut if having(*roles)]
        if all(map(fits, found)):
            return found
    apart = (having(KNOWN, SIZE), having(TIME), having(BOUND, RATIO))
    return [panel for part in apart for panel in _balanced(having(NAME), grouped(part), fits)]


def _balanced(
    names: list[Column], pieces: list[list[Column]], fits: Callable[[list[Column]], bool]
) -> list[list[Column]]:
    """As few panels as possible, and of even width, so that no solver is left on its own."""
    fewest = _packed(names, pieces, fits)
    if len(fewest) > 1:
        for most in range(-(-len(pieces) // len(fewest)), len(pieces)):
            even = [pieces[start : start + most] for start in range(0, len(pieces), most)]
            found = [[*names, *chain.from_iterable(panel)] for panel in even]
            if all(map(fits, found)):
                return found
    return fewest


def _packed(
    names: list[Column], pieces: list[list[Column]], fits: Callable[[list[Column]], bool]
) -> list[list[Column]]:
    found: list[list[Column]] = []
    for piece in pieces:
        for part in [piece] if fits(names + piece) else [[column] for column in piece]:
            if found and fits(found[-1] + part):
                found[-1] += part
            else:
                found.append(names + part)
    return found
