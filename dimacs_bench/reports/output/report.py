"""All that the `report` command does."""

import logging
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from dimacs_bench.errors import BenchError
from dimacs_bench.reports.analysis.experiments import Analysis
from dimacs_bench.reports.analysis.filtering import merged
from dimacs_bench.reports.analysis.findings import Finding
from dimacs_bench.reports.options.selection import analyse_selection
from dimacs_bench.reports.options.table_options import TableOptions
from dimacs_bench.reports.output.files import refuse_foreign_files, remember, write_summaries
from dimacs_bench.reports.tables.sections import Section, sections_of
from dimacs_bench.reports.tables.writers.frames import summary_frame_of
from dimacs_bench.reports.tables.writers.summary import terminal_summary
from dimacs_bench.reports.text.escaping import plain_text
from dimacs_bench.store.journal import folder_of, is_unfinished, load_records

if TYPE_CHECKING:
    from pandas import DataFrame

    from dimacs_bench.reports.page.row_details import LoadDrawing

logger = logging.getLogger(__name__)


@dataclass(frozen=True)
class Report:
    #: Where it was written.
    folder: Path
    analysis: Analysis
    sections: list[Section]

    @property
    def findings(self) -> list[Finding]:
        return printable_findings(self.analysis)

    def text(self, width: int = 80) -> str:
        return terminal_summary(self.analysis, self.sections, width)

    def frame(self) -> "DataFrame":
        """The rows of its summary.csv, with the folder's path in `attrs["folder"]`."""
        frame = summary_frame_of(self.analysis)
        frame.attrs["folder"] = str(self.folder)
        return frame


def printable_findings(analysis: Analysis) -> list[Finding]:
    return [each._replace(text=plain_text(each.text)) for each in analysis.findings]


def make_report(
    folders: Sequence[Path],
    options: TableOptions,
    *,
    solvers: Sequence[str] = (),
    instances: Sequence[str] = (),
    baseline: str | None = None,
    out: Path | None = None,
    load_drawing: "LoadDrawing | None" = None,
) -> Report:
    """Write every table, plot and page. Raises BenchError before anything is written."""
    from dimacs_bench.reports.output.publication import write_publication  # Loads Matplotlib.

    if not folders:
        raise BenchError("name a result folder to report on.")
    records = merged([load_records(folder) for folder in folders])
    chosen = options.remembering(*folders)
    analysis = analyse_selection(records, chosen, solvers, instances, baseline)
    first = folder_of(folders[0])
    is_selection = len(folders) > 1 or bool(solvers or instances)
    out = out or (first / "selection" if is_selection else first)
    if is_selection or out.resolve() != first.resolve():
        refuse_foreign_files(out)
    else:
        remember(options, records, first)
    for folder in filter(is_unfinished, folders):
        logger.warning(f"The last `run` into {folder} has not finished, so runs may be missing.")
    sections = sections_of(analysis, chosen)
    write_publication(analysis, sections, out, load_drawing)
    write_summaries(analysis, sections, out)
    return Report(out, analysis, sections)
