"""What the tables show."""

import click
from click.shell_completion import CompletionItem

from dimacs_bench.builtin_names import names_in
from dimacs_bench.cli.options import together

_COLUMNS = names_in("reports.tables.columns")


def _complete_columns(_: click.Context, __: click.Parameter, typed: str) -> list[CompletionItem]:
    start = typed[: typed.rfind(",") + 1]
    return [CompletionItem(start + key) for key in _COLUMNS if (start + key).startswith(typed)]


table_options = together(
    click.option(
        "--columns",
        multiple=True,
        metavar="NAME,...",
        shell_complete=_complete_columns,
        help=f"What each solver shows, in that order. Choose from: {', '.join(_COLUMNS)}.",
    ),
    click.option(
        "--group-by",
        metavar="HOW",
        help="One row for each family, each folder, or each match of a regular expression.",
    ),
    click.option(
        "--rename", multiple=True, metavar="OLD=NEW", help="A solver's heading. Repeatable."
    ),
    click.option(
        "--known",
        multiple=True,
        type=click.Path(),
        metavar="FILE",
        help="Your reference values: a CSV with the columns instance and value. "
        "The result folder remembers them, until you give another file or none.",
    ),
    click.option(
        "--published",
        multiple=True,
        type=click.Path(),
        metavar="FILE",
        help="Other papers' figures: a CSV with instance, solver, and any of best, mean, seconds "
        "and source. Remembered like --known.",
    ),
)
