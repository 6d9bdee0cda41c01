"""How far the mean size is from the known value, in percent."""

from dimacs_bench.reports.analysis.averages import mean
from dimacs_bench.reports.tables.column_definition import MEASURE, ColumnDefinition
from dimacs_bench.reports.tables.table import RATIO
from dimacs_bench.reports.text.numbers import format_small

COLUMN = ColumnDefinition(
    heading="gap %",
    role=RATIO,
    figure=lambda result: result.row.gap_percent(result.competitor),
    legend=f"by how much the mean {MEASURE} is worse than the known value, in percent",
    text=format_small,
    total=mean,
)
