"""When a solver's runs first had their final size."""

from dimacs_bench.reports.analysis.anytime import mean_seconds_to_best
from dimacs_bench.reports.tables.column_definition import MEASURE, UNIT, ColumnDefinition
from dimacs_bench.reports.tables.table import TIME
from dimacs_bench.reports.text.numbers import format_time

COLUMN = ColumnDefinition(
    heading=f"{UNIT} to best",
    role=TIME,
    figure=lambda result: mean_seconds_to_best(result.outcome),
    legend=f"the mean time until a run first had its final {MEASURE}. A run that reports no "
    "improvements counts with its whole time",
    text=format_time,
)
