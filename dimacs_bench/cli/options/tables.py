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
        help=f"The columns to show for each solver, in order. Choose from: {', '.join(_COLUMNS)}.",
    ),
    click.option(
        "--group-by",
        metavar="HOW",
        help="Average the graphs in groups, with one row a group. HOW is `family`, `folder`, or a "
        "regular expression whose match in a graph's name is its group.",
    ),
    click.option(
        "--rename",
        multiple=True,
        metavar="OLD=NEW",
        help="Show the solver OLD under the heading NEW. Repeatable.",
    ),
    click.option(
        "--known",
        multiple=True,
        type=click.Path(),
        metavar="FILE",
        help="Your own best-known values, as a CSV file with the columns instance and value. "
        "The result folder remembers them until you give another file, or `--known none`.",
    ),
    click.option(
        "--published",
        multiple=True,
        type=click.Path(),
        metavar="FILE",
        help="Other papers' results to show beside yours, as a CSV file with the columns instance "
        "and solver, and any of best, mean, seconds and source. They too are remembered.",
    ),
)
