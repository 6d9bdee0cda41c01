"""The mean size against the known value beside it."""

from dimacs_bench.reports.analysis.averages import geometric_mean
from dimacs_bench.reports.analysis.experiments import Experiment
from dimacs_bench.reports.tables.column_definition import ColumnDefinition
from dimacs_bench.reports.tables.table import RATIO
from dimacs_bench.reports.text.numbers import format_ratio


def _legend(experiment: Experiment) -> str:
    own = experiment.measure
    quotient = " divided by ".join(
        [own, "known"] if experiment.problem.minimises else ["known", own]
    )
    return f"{quotient}; 1.000 matches the known value, and higher is worse"


COLUMN = ColumnDefinition(
    heading="ratio",
    role=RATIO,
    figure=lambda result: result.row.reference_ratio(result.competitor),
    legend=_legend,
    text=format_ratio,
    total=geometric_mean,
    average=geometric_mean,
)
