"""What a file in columns/ declares. Its name is the key that --columns takes."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from dimacs_bench.builtin_names import module_of
from dimacs_bench.reports.analysis import averages
from dimacs_bench.reports.analysis.averages import Amount, Combine
from dimacs_bench.reports.analysis.experiments import Competitor, Experiment, Row
from dimacs_bench.reports.analysis.outcomes import Outcome

#: In a heading, the unit that all of a table's times share. The figure is in seconds.
UNIT = "{unit}"
#: In a legend that is a text, what the figures are of: size or weight.
MEASURE = "{measure}"


class Result(NamedTuple):
    """One solver on one instance: what a cell is about."""

    experiment: Experiment
    row: Row
    competitor: Competitor
    outcome: Outcome


@dataclass(frozen=True, kw_only=True)
class ColumnDefinition:
    heading: str
    #: Which panel it goes to when a table is too wide.
    role: str
    figure: Callable[[Result], Amount | None]
    #: What the heading means, as the rest of a line that starts with it.
    legend: str | Callable[[Experiment], str]
    #: None for a size, whose decimals depend on the whole column.
    text: Callable[[float], str] | None = None
    #: How the figures of several instances become that of the last row, and that of a group.
    total: Combine | None = averages.total
    average: Combine = averages.mean
    #: The best of a row is set in bold.
    has_winner: bool = False
    #: It depends on the time limit where that stopped a run.
    shows_stop: bool = False
    #: It counts runs, and is printed as a share of them all.
    counts_runs: bool = False
    #: It has a decimal wherever the runs differ, even if it happens to be whole.
    is_mean: bool = False


def column_named(key: str) -> ColumnDefinition:
    column: ColumnDefinition = module_of("reports.tables.columns", key).COLUMN
    return column
