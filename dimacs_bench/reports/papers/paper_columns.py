"""What a table gains when it reproduces a paper: the printed figures, and the paper's metric."""

import math
import re
from collections.abc import Iterator
from dataclasses import replace

from dimacs_bench.catalog import PAPERS, printed_for
from dimacs_bench.reports.analysis.averages import geometric_mean
from dimacs_bench.reports.analysis.experiments import Competitor, Experiment, Row
from dimacs_bench.reports.analysis.provenance import networkx_versions
from dimacs_bench.reports.analysis.references import facts_of
from dimacs_bench.reports.tables.column_definition import ColumnDefinition, Result, column_named
from dimacs_bench.reports.tables.results.lines import Lines
from dimacs_bench.reports.tables.results.solver_columns import SolverColumns
from dimacs_bench.reports.tables.table import NOTHING, RATIO, SIZE, Cell, Column, Credit
from dimacs_bench.reports.text.numbers import format_gap, format_ratio


def solver_to_beat(experiment: Experiment) -> Competitor | None:
    """The random-greedy paper sets in bold whatever beats `greedy`."""
    return experiment.competitor_named("greedy") if "random-greedy" in experiment.papers else None


def with_paper_columns(
    maker: SolverColumns,
    competitor: Competitor,
    definitions: dict[str, ColumnDefinition],
    is_default: bool,
) -> list[Column]:
    """A solver's columns, with what the papers print after the size that it corresponds to."""
    papers, solver = maker.experiment.papers, competitor.solver.partition(":")[0]
    if maker.lines.is_grouped or not papers:
        return [maker.column(each, competitor) for each in definitions.values()]
    printed = {"mean" if "mean" in definitions else "best": "size"}
    if "random-greedy" in papers and solver == "random-greedy":
        printed = {"best": "size", "mean": "mean"}
        if is_default:
            heading = "min" if maker.experiment.problem.minimises else "max"
            best = replace(column_named("best"), heading=heading)
            definitions = {"best": best} | definitions | {"mean": column_named("mean")}
    columns = []
    for key, definition in definitions.items():
        more = [_printed(maker.lines, competitor, printed[key])] if key in printed else []
        if key == "mean" and "distance-k" in papers and solver == "milp":
            more.append(maker.column(_GAP, competitor))
        columns += [maker.column(definition, competitor), *filter(_is_filled, more)]
    return columns + list(filter(_is_filled, _metrics(maker, competitor, solver)))


def paper_notes(experiment: Experiment) -> list[str]:
    if "baldor" not in experiment.papers or not _has_later_networkx(experiment):
        return []
    return [
        "The paper's baseline is NetworkX before 3.7, whose dominating sets are larger. "
        "To reproduce its column and the log ratio, install 'networkx<3.7'."
    ]


def paper_credits(experiment: Experiment, columns: list[Column]) -> list[Credit]:
    cited = [PAPERS[paper] for paper in experiment.papers if paper in PAPERS]
    has_printed = any(column.title == "printed" for column in columns)
    lead = "printed: the figure to its left as it stands in" if has_printed else "Paper:"
    return [Credit(lead, cited)] if cited else []


def _has_later_networkx(experiment: Experiment) -> bool:
    runs = [outcome.last for row in experiment.rows for outcome in row.outcomes.values()]
    versions = networkx_versions(run for run in runs if run.solver == "networkx")
    return any([*map(int, re.findall("[0-9]+", version))] >= [3, 7] for version in versions)


def _is_filled(column: Column) -> bool:
    return set(column.cells) != {NOTHING}


def _printed(lines: Lines, competitor: Competitor, field: str) -> Column:
    experiment = lines.experiment

    def figure(row: Row) -> float | None:
        question = facts_of(row.graph), experiment.problem, competitor.solver
        found = (printed_for(paper, *question) for paper in experiment.papers)
        return getattr(next(filter(None, found), None), field, None)

    form = ",.1f" if field == "mean" else ",.0f"
    *cells, total = (
        NOTHING if value is None else Cell(format(float(value), form), value=value)
        for value in lines.figures(figure, math.fsum, math.fsum)
    )
    return Column("printed", SIZE, cells, total=total)


def _metrics(maker: SolverColumns, competitor: Competitor, solver: str) -> Iterator[Column]:
    papers = maker.experiment.papers
    if "baldor" in papers and solver != "networkx":
        yield maker.column(_LOG_RATIO, competitor)
    if "total-domination" in papers and solver == "edge-greedy":
        yield from (maker.column(_against(rival), competitor) for rival in ("greedy", "milp"))
        yield _claim(maker.experiment, competitor)


def _log_ratio(result: Result) -> float | None:
    networkx = result.experiment.competitor_named("networkx", result.competitor)
    size, other = result.outcome.mean, result.row.mean(networkx)
    if size is None or not other or not result.row.graph.vertices:
        return None
    return math.log(result.row.graph.vertices) * float(size) / other


_LOG_RATIO = ColumnDefinition(
    heading="log ratio",
    role=RATIO,
    figure=_log_ratio,
    legend="ln(vertices) × size / size of networkx",
    text="{:.3f}".format,
    total=None,
)
_GAP = ColumnDefinition(
    heading="gap",
    role=SIZE,
    figure=lambda result: result.outcome.gap,
    legend="(size − the solver's own bound) / size",
    text=format_gap,
    total=None,
)


def _against(solver: str) -> ColumnDefinition:
    def figure(result: Result) -> float | None:
        rival = result.experiment.competitor_named(solver, result.competitor)
        return result.row.baseline_ratio(result.competitor, rival)

    return ColumnDefinition(
        heading=f"/ {solver}",
        role=RATIO,
        figure=figure,
        legend=f"size / size of {solver}",
        text=format_ratio,
        total=geometric_mean,
    )


def _claim(experiment: Experiment, competitor: Competitor) -> Column:
    def cell(row: Row) -> Cell:
        ratio = row.reference_ratio(competitor)
        if ratio is None or not row.graph.max_degree:
            return NOTHING
        claim = 1 + math.log(row.graph.max_degree)
        return Cell(f"{claim:.3f}{' broken' if ratio > claim else ''}", value=claim)

    legend = (
        "claim: the ratio 1 + ln Δ that the paper claims, where Δ is the largest degree; "
        "'broken' means that a known solution refutes it."
    )
    return Column("claim", RATIO, list(map(cell, experiment.rows)), legend=legend)
