"""The mean size against the baseline's."""

from dimacs_bench.reports.analysis.averages import geometric_mean
from dimacs_bench.reports.analysis.experiments import Experiment
from dimacs_bench.reports.tables.column_definition import ColumnDefinition, Result
from dimacs_bench.reports.tables.table import RATIO
from dimacs_bench.reports.text.headings import heading_of
from dimacs_bench.reports.text.numbers import format_ratio


def _figure(result: Result) -> float | None:
    baseline = result.experiment.baseline(result.competitor)
    return result.row.baseline_ratio(result.competitor, baseline)


def _legend(experiment: Experiment) -> str:
    if experiment.baseline_solver is None:
        return "the ratio to a baseline, which --baseline names"
    own = experiment.measure
    pair = [own, f"the baseline's {own}"]
    quotient = " divided by ".join(pair if experiment.problem.minimises else reversed(pair))
    return f"{quotient}; below 1 beats {heading_of(experiment, experiment.baseline_solver)}"


COLUMN = ColumnDefinition(
    heading="vs base",
    role=RATIO,
    figure=_figure,
    legend=_legend,
    text=format_ratio,
    total=geometric_mean,
    average=geometric_mean,
)
