"""The main table: instances or their groups down, and solvers across."""

import logging
from collections.abc import Sequence
from dataclasses import replace

from dimacs_bench.reports.analysis.experiments import Experiment
from dimacs_bench.reports.analysis.instance_groups import GROUPINGS, OTHERS, groups_of
from dimacs_bench.reports.papers.paper_columns import (
    paper_credits,
    paper_notes,
    solver_to_beat,
    with_paper_columns,
)
from dimacs_bench.reports.tables.column_definition import column_named
from dimacs_bench.reports.tables.results.default_columns import default_columns
from dimacs_bench.reports.tables.results.instance_columns import instance_columns
from dimacs_bench.reports.tables.results.legend import known_credits, legend
from dimacs_bench.reports.tables.results.lines import Lines
from dimacs_bench.reports.tables.results.published_columns import (
    published_columns,
    published_credits,
)
from dimacs_bench.reports.tables.results.solver_columns import SolverColumns
from dimacs_bench.reports.tables.table import TIME, Table, with_common_signs_in_heading
from dimacs_bench.reports.text.escaping import plain_text
from dimacs_bench.reports.text.headings import heading_of, label_of, title_of

logger = logging.getLogger(__name__)


def results_table(experiment: Experiment, keys: Sequence[str]) -> Table:
    """`keys` are those of --columns."""
    return _table(title_of(experiment), Lines.by_instance(experiment), keys)


def groups_table(experiment: Experiment, keys: Sequence[str], group_by: str) -> Table | None:
    groups = groups_of(experiment.contested_rows, group_by)
    if list(groups) == [OTHERS] and group_by not in GROUPINGS:
        logger.warning(
            plain_text(
                f"The expression '{group_by}' matches no instance's name, so nothing is grouped. "
                f"The other ways to group are {' and '.join(GROUPINGS)}."
            )
        )
    elif groups:
        title = f"{title_of(experiment)}, by {group_by if group_by in GROUPINGS else 'group'}"
        return _table(title, Lines(experiment, list(groups), list(groups.values()), True), keys)
    return None


def _table(title: str, lines: Lines, keys: Sequence[str]) -> Table:
    experiment = lines.experiment
    asked = {key: column_named(key) for key in keys}
    chosen = {each: asked or default_columns(experiment, each) for each in experiment.competitors}
    to_beat = solver_to_beat(experiment)
    maker, copied = SolverColumns(lines, to_beat), published_columns(lines, keys)
    if not any(column.role == TIME for column in copied):  # Those are in seconds.
        maker.choose_unit([(one, each) for each, own in chosen.items() for one in own.values()])
    columns = instance_columns(lines)
    for competitor, definitions in chosen.items():
        first, *rest = with_paper_columns(maker, competitor, definitions, is_default=not keys)
        own = [maker.with_failures(first, competitor), *rest]
        columns += [replace(column, group=label_of(experiment, competitor)) for column in own]
    columns = list(map(with_common_signs_in_heading, columns + copied))
    bold_means = "the best in its row" + ", among the solvers that ran here" * bool(copied)
    return Table(
        title,
        columns,
        legend(lines, columns) + paper_notes(experiment),
        f"beats {heading_of(experiment, to_beat.solver)}" if to_beat else bold_means,
        known_credits(experiment)
        + published_credits(experiment)
        + paper_credits(experiment, columns),
    )
