"""How good a solver's answers were over the whole time limit."""

from dimacs_bench.reports.tables.column_definition import ColumnDefinition
from dimacs_bench.reports.tables.table import TIME
from dimacs_bench.reports.text.numbers import format_time

COLUMN = ColumnDefinition(
    heading="integral",
    role=TIME,
    figure=lambda result: result.row.primal_integral(result.competitor),
    legend="the mean primal integral, in seconds. It adds up the relative gap to the known value "
    "over the time limit, so less is better",
    text=format_time,
)
