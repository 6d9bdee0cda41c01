"""Write a report's files, each whole or not at all."""

import logging
from collections.abc import Sequence
from pathlib import Path

from dimacs_bench.errors import BenchError
from dimacs_bench.reports.analysis.experiments import Analysis
from dimacs_bench.reports.options.table_options import TableOptions
from dimacs_bench.reports.options.user_files.remembered import REMEMBERED, as_lines
from dimacs_bench.reports.tables.sections import Section
from dimacs_bench.reports.tables.writers.csv_rows import (
    RUNS_CSV_COLUMNS,
    SUMMARY_COLUMNS,
    csv_sheet,
    run_rows,
    summary_rows,
)
from dimacs_bench.reports.tables.writers.summary import markdown_summary
from dimacs_bench.shell import command_line
from dimacs_bench.store.journal import JOURNAL
from dimacs_bench.store.record import Record
from dimacs_bench.whole_file import replacing

PAGE = "report.html"
_SIGNATURE = b'<meta name="generator" content="dimacs-bench">'
_NAMES = ("runs.csv", "summary.csv", "summary.md", "summary.tex", "report.tex", "report.bib", PAGE)

logger = logging.getLogger(__name__)


def refuse_foreign_files(folder: Path) -> None:
    """For a report on other runs than the folder's own. A paper may have its own report.tex."""
    if (folder / JOURNAL).exists():
        raise BenchError(
            f"{folder} is a result folder, whose tables describe all its runs and no others. "
            "Choose another folder with -o."
        )
    page = folder / PAGE
    if page.is_file() and _SIGNATURE in page.read_bytes():
        return
    for name in _NAMES:
        if (folder / name).exists():
            raise BenchError(
                f"{folder} holds no earlier report, and its {name} would be overwritten. "
                "Choose another folder with -o."
            )


def warn_of_stale_page(folder: Path) -> None:
    page, journal = folder / PAGE, folder / JOURNAL
    if page.exists() and journal.exists() and page.stat().st_mtime < journal.stat().st_mtime:
        logger.warning(
            f"{page}, the LaTeX and the plots are older than these results. "
            f"`dimacs-bench report {command_line(folder)}` renews them."
        )


def write_summaries(analysis: Analysis, sections: Sequence[Section], folder: Path) -> None:
    replace_file(folder / "runs.csv", csv_sheet(RUNS_CSV_COLUMNS, run_rows(analysis)))
    replace_file(folder / "summary.csv", csv_sheet(SUMMARY_COLUMNS, summary_rows(analysis)))
    replace_file(folder / "summary.md", markdown_summary(analysis, sections))


def remember(options: TableOptions, records: Sequence[Record], folder: Path) -> None:
    """Keep the rows of the files that were given, and what the folder has of the other."""
    if options.known is None and options.published is None:
        return
    options = options.pinned_to(records).remembering(folder)
    if values := [*(options.known or ()), *(options.published or ())]:
        replace_file(folder / REMEMBERED, as_lines(values))
    else:
        (folder / REMEMBERED).unlink(missing_ok=True)


def replace_file(path: Path, content: str | bytes) -> None:
    # A file's name may hold bytes that are no text.
    data = content.encode(errors="backslashreplace") if isinstance(content, str) else content
    with replacing(path) as draft:
        draft.write_bytes(data)
