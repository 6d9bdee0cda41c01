"""The columns on the left: each line's name, its graph's counts, and what is known of it."""

from collections.abc import Callable

from dimacs_bench.catalog import BEST_KNOWN, OPTIMAL
from dimacs_bench.reports.analysis.averages import mean
from dimacs_bench.reports.analysis.digits import format_fixed
from dimacs_bench.reports.analysis.experiments import Row
from dimacs_bench.reports.analysis.references import BEST_FOUND
from dimacs_bench.reports.tables.results.lines import Lines
from dimacs_bench.reports.tables.signs import DISPUTED, MATCHED_BY_NAME
from dimacs_bench.reports.tables.table import BOUND, COUNT, KNOWN, NAME, NOTHING, Cell, Column
from dimacs_bench.reports.text.numbers import format_ceiling, size_decimals


def instance_columns(lines: Lines) -> list[Column]:
    return [
        *_names(lines),
        _counts(lines, "vertices", lambda row: row.graph.vertices),
        _counts(lines, "edges", lambda row: row.graph.edges),
        _known(lines),
        *([] if lines.is_grouped else _bounds(lines)),
    ]


def _names(lines: Lines) -> list[Column]:
    covered, names = len(lines.experiment.common_rows), list(map(Cell, lines.names))
    last = "Mean" if lines.is_grouped else "Total"
    last += f" of {covered:,}" * (covered < sum(map(len, lines.members)))
    total = Cell(last * lines.has_total)
    if not lines.is_grouped:
        return [Column("instance", NAME, names, total=total)]
    *counts, whole = (Cell(f"{len(rows):,}", value=len(rows)) for rows in lines.with_total)
    return [Column("group", NAME, names, total=total), Column("graphs", KNOWN, counts, total=whole)]


def _counts(lines: Lines, title: str, count: Callable[[Row], int | None]) -> Column:
    figures = lines.figures(count, mean, None)[:-1]
    cells = [NOTHING if n is None else Cell(format_fixed(n, 0), value=n) for n in figures]
    return Column(title, COUNT, cells)


def _known(lines: Lines) -> Column:
    """A group's mean has the form of its weakest value."""
    side = "≤" if lines.experiment.problem.minimises else "≥"
    forms = {
        OPTIMAL: ("{}", "a plain number is the proved optimum."),
        BEST_KNOWN: (side + "{}", f"a number after {side} is the best-known value."),
        BEST_FOUND: ("({})", "a number in brackets is the best found in these results."),
    }
    figures = lines.figures(lambda row: row.reference and row.reference.value, mean, None)
    texts = lines.texts(figures, size_decimals([each for each in figures if each is not None]))
    cells, used = [], set()
    for rows, figure, text in zip(lines.with_total, figures, texts, strict=True):
        references = [row.reference for row in rows if row.reference]
        mark = MATCHED_BY_NAME * any(each.matched_by_name for each in references)
        mark += DISPUTED * any(row.findings for row in rows)
        if figure is None:
            cells.append(NOTHING)
        else:
            kind = max((each.kind for each in references), key=list(forms).index)
            used.add(kind)
            cells.append(Cell(forms[kind][0].format(text), mark, value=figure))
    meanings = [meaning for kind, (_, meaning) in forms.items() if kind in used]
    total = cells[-1] if lines.is_grouped else Cell()
    legend = " ".join(["known:", meanings[0], *map(str.capitalize, meanings[1:])] if used else [])
    return Column("known", KNOWN, cells[:-1], total=total, legend=legend)


def _bounds(lines: Lines) -> list[Column]:
    experiment = lines.experiment
    figures = [row.reference and row.reference.bound for row in experiment.rows]
    if set(figures) <= {None}:
        return []
    bounds = [
        NOTHING if figure is None else Cell(text, value=figure)
        for figure, text in zip(figures, lines.texts(figures, 0), strict=True)
    ]
    ratios = list(map(experiment.certified_ratio, experiment.rows))
    cells = [NOTHING if r is None else Cell(f"≤{format_ceiling(r)}", value=r) for r in ratios]
    legends = (
        "certified: how far the row's best run can be from the optimum, given the bound that a "
        f"solver proved. On {name} it is within a factor of {format_ceiling(ratio)} of the optimum."
        for name, ratio in zip(lines.names, ratios, strict=True)
        if ratio is not None
    )
    dashes = []
    if None in figures:
        dashes.append(
            "A – under bound and certified means that the optimum is known, or that no bound is."
        )
    if any(bound is not None and r is None for bound, r in zip(figures, ratios, strict=True)):
        dashes.append("A – under certified alone means that no answer has a ratio to the bound.")
    return [
        Column("bound", BOUND, bounds),
        Column("certified", BOUND, cells, legend=" ".join([next(legends, ""), *dashes]).strip()),
    ]
