"""How many runs reached the known value."""

from dimacs_bench.reports.analysis.averages import total
from dimacs_bench.reports.tables.column_definition import ColumnDefinition
from dimacs_bench.reports.tables.table import SIZE

COLUMN = ColumnDefinition(
    heading="hits",
    role=SIZE,
    figure=lambda result: result.row.hits(result.competitor),
    legend="how many runs reached the known value, out of all runs",
    average=total,
    counts_runs=True,
)
