"""The notes under the main table, which explain just what it uses."""

from collections import Counter

from dimacs_bench.reports.analysis.experiments import Experiment
from dimacs_bench.reports.analysis.provenance import date_of
from dimacs_bench.reports.citations.bibliography import source_citation
from dimacs_bench.reports.tables.results.lines import Lines
from dimacs_bench.reports.tables.signs import MEANINGS
from dimacs_bench.reports.tables.table import NAME, RATIO, Column, Credit, grouped
from dimacs_bench.reports.text.headings import heading_of
from dimacs_bench.units import counted, listed


def legend(lines: Lines, columns: list[Column]) -> list[str]:
    experiment = lines.experiment
    notes = (
        _repeats(experiment),
        *explanations(columns),
        " ".join(filter(None, [_groups(lines), _totals(lines), _means(lines, columns)])),
        "Each run ended once it had a solution as good as the known value, so these times cannot "
        "be compared with those of full runs." * experiment.stop_at_known,
        experiment.unequal_memory,
        *_left_out(experiment),
        _complemented(experiment),
        _tags(experiment) * (not lines.is_grouped),
    )
    return list(filter(None, notes))


def explanations(columns: list[Column]) -> list[str]:
    """One for each heading, and then one for each sign."""
    return [*dict.fromkeys(column.legend for column in columns if column.legend), *_signs(columns)]


def known_credits(experiment: Experiment) -> list[Credit]:
    references = (row.reference for row in experiment.rows if row.reference)
    sources = dict.fromkeys(_credited(each.source) for each in references if each.source)
    return [Credit("Sources of the known values:", list(sources))] if sources else []


def _credited(source: str) -> str:
    """Our own command has flags that the reader did not give, and would only raise doubts."""
    return source_citation(source).name if source.startswith("dimacs-bench ") else source


def _repeats(experiment: Experiment) -> str:
    answered = [outcome for *_, outcome in experiment.outcomes() if outcome.answers]
    if not answered:
        return "No run gave an answer."
    counts = sorted({len(outcome.records) for outcome in answered})
    runs = counted(counts[-1], "run")
    runs = f"{counts[0]} to {runs}" if len(counts) > 1 else runs
    aim = "Smaller" if experiment.problem.minimises else "Larger"
    unless = " unless marked" * any(outcome.unverified for outcome in answered)
    return f"{aim} is better. {runs} per solver and instance. Every answer was verified{unless}."


def _signs(columns: list[Column]) -> list[str]:
    cells = [cell for each in columns if each.role != NAME for cell in (each.heading, *each.cells)]
    used = {sign for cell in cells for sign in cell.mark}
    firsts = (group[0] for group in grouped(columns) if group[0].group)
    used |= {cell.text for column in firsts for cell in column.cells if cell.value is None}
    return [f"{sign}: {text}." for sign, text in MEANINGS.items() if sign in used]


def _groups(lines: Lines) -> str:
    if not lines.is_grouped:
        return ""
    left_out = len(lines.experiment.rows) - sum(map(len, lines.members))
    return (
        "A row averages all the graphs of its group, so a solver without an answer on one of "
        "them has no figure."
    ) + f" Left out as infeasible or unreadable: {counted(left_out, 'graph')}." * bool(left_out)


def _totals(lines: Lines) -> str:
    common, count = lines.experiment.common_rows, sum(map(len, lines.members))
    if len(lines.members) < 2:
        return ""
    has_all = lines.experiment.contestants == lines.experiment.competitors
    solver = "solver" if has_all else "ranked solver"
    if not common:
        return f"There is no total, as no instance was finished by every {solver}."
    covered = counted(len(common), "instance") + f" (of {count:,})" * (len(common) < count)
    last = "Mean" if lines.is_grouped else "Total"
    return f"{last}: covers the {covered} that every {solver} finished."


def _means(lines: Lines, columns: list[Column]) -> str:
    """Where the last row or a group's is not what its name suggests."""
    if not (lines.has_total or lines.is_grouped):
        return ""
    titles = {column.title for column in columns if column.role == RATIO}
    parts = ["Ratios are combined by their geometric mean."] * bool(titles - {"gap %"})
    parts += ["Gaps are averaged."] * ("gap %" in titles and not lines.is_grouped)
    return " ".join(parts)


def _tags(experiment: Experiment) -> str:
    tagged = [row for row in experiment.rows if row.name != row.graph.instance]
    dates = {row.name: max(date_of(each.last) for each in row.outcomes.values()) for row in tagged}
    tagged.sort(key=lambda row: dates[row.name])
    last_date = {row.graph.instance: dates[row.name] for row in tagged}
    latest = [row.name for row in tagged if dates[row.name] == last_date[row.graph.instance]]
    return (
        "#: tells apart different graphs that have the same name; #w tells apart different "
        f"weights on one graph. Run most recently: {listed(latest, 5)}."
    ) * bool(tagged)


def _left_out(experiment: Experiment) -> list[str]:
    counts = Counter(row.left_out for row in experiment.rows if row.left_out)
    return [
        f"{heading_of(experiment, solver)} was not run on {counted(count, 'instance')} where it "
        "might take more than a second. So it is not ranked, and comparisons with it cover only "
        f"the instances on which it ran. `--baseline {solver}` runs it on all."
        for solver, count in counts.items()
    ]


def _complemented(experiment: Experiment) -> str:
    names = experiment.complemented
    if not names:
        return ""
    which = "every graph" if len(names) == len(experiment.rows) > 1 else ", ".join(names)
    return f"Complemented before solving, because the file holds the opposite form: {which}."
