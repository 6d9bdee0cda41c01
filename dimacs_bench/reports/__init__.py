"""From run records to tables, rankings, plots, a page and comparisons.

For a result folder's own records, pass `options.remembering(folder)`.
"""

from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

from dimacs_bench.reports.analysis.filtering import merged
from dimacs_bench.reports.analysis.findings import Finding
from dimacs_bench.reports.analysis.matching import Matches
from dimacs_bench.reports.analysis.references import known_reference
from dimacs_bench.reports.options.table_options import TABLE_KEYS, TableOptions
from dimacs_bench.reports.output.files import remember, warn_of_stale_page, write_summaries
from dimacs_bench.reports.output.report import Report, make_report, printable_findings
from dimacs_bench.reports.tables.sections import sections_of
from dimacs_bench.reports.tables.writers.frames import runs_frame_of, summary_frame_of
from dimacs_bench.reports.tables.writers.summary import terminal_summary
from dimacs_bench.store.record import Record
from dimacs_bench.totals import Total

if TYPE_CHECKING:
    from pandas import DataFrame

__all__ = [
    "TABLE_KEYS",
    "Finding",
    "Report",
    "TableOptions",
    "findings",
    "known_value",
    "make_report",
    "merged",
    "runs_frame",
    "summary_frame",
    "terminal_report",
    "write_tables",
]

_DEFAULTS = TableOptions()


def write_tables(
    records: Iterable[Record], folder: Path, options: TableOptions = _DEFAULTS
) -> None:
    """Replace runs.csv, summary.csv and summary.md, and have the folder remember given files."""
    records = list(records)
    remember(options, records, folder)
    options = options.remembering(folder)
    analysis = options.analyse(records)
    write_summaries(analysis, sections_of(analysis, options), folder)
    warn_of_stale_page(folder)


def terminal_report(
    records: Iterable[Record], width: int = 80, options: TableOptions = _DEFAULTS
) -> str:
    """The tables as text, without the findings."""
    analysis = options.analyse(records)
    return terminal_summary(analysis, sections_of(analysis, options), width)


def findings(records: Iterable[Record], options: TableOptions = _DEFAULTS) -> list[Finding]:
    """Contradictions, sizes that beat a known value, and reasons to compare with care."""
    return printable_findings(options.analyse(records))


def runs_frame(records: Iterable[Record], options: TableOptions = _DEFAULTS) -> "DataFrame":
    """One row a run, as in runs.csv."""
    return runs_frame_of(options.analyse(records))


def summary_frame(records: Iterable[Record], options: TableOptions = _DEFAULTS) -> "DataFrame":
    """One row a setting, as in summary.csv."""
    return summary_frame_of(options.analyse(records))


def known_value(draft: Record, options: TableOptions = _DEFAULTS) -> Total | None:
    """The user's value, or else the catalog's, for a record that has only its graph's facts."""
    own = Matches(options.known or (), [draft]).of(draft)
    reference = known_reference(draft, next(iter(own), None))
    return reference.value if reference else None
