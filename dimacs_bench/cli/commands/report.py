"""`report`: rebuild tables and plots from result folders."""

import shutil
from functools import partial
from pathlib import Path

import click

from dimacs_bench.cli.grouped_help import GroupedHelp
from dimacs_bench.cli.messages import note, warn
from dimacs_bench.cli.options.tables import table_options


@click.command(cls=GroupedHelp)
@click.argument("results", nargs=-1, required=True, type=click.Path(path_type=Path))
@click.option(
    "-s",
    "--solver",
    "solvers",
    multiple=True,
    metavar="NAME",
    help="Show only this solver. Repeatable; * matches any text.",
)
@click.option(
    "-i",
    "--instance",
    "instances",
    multiple=True,
    metavar="NAME",
    help="Show only this graph. Repeatable; * matches any text.",
)
@click.option("--baseline", metavar="NAME", help="The solver that the others are compared with.")
@table_options
@click.option(
    "-o",
    "--out",
    type=click.Path(file_okay=False, path_type=Path),
    metavar="FOLDER",
    help="Where to write the report. Default: the result folder. A report on several folders, or "
    "with -s or -i, goes to selection/ inside the first folder.",
)
def report(
    results: tuple[Path, ...],
    solvers: tuple[str, ...],
    instances: tuple[str, ...],
    baseline: str | None,
    out: Path | None,
    **table_flags: object,
) -> None:
    """Make tables and plots from result folders. No solver is run.

    Prints the tables, and writes CSV, markdown, LaTeX, a bibliography, plots and report.html.
    Exits 1 if a result contradicts an optimum or a bound.

    \b
    Examples:
      dimacs-bench report results/mine
      dimacs-bench report results/mine --columns best,mean,hits --group-by family
      dimacs-bench report results/a results/b -i 'brock*' --baseline greedy -o paper/
    """
    from dimacs_bench.reports import TableOptions, make_report
    from dimacs_bench.reports.output.files import PAGE
    from dimacs_bench.runner.small_graphs import load_drawing

    options = TableOptions.parse(table_flags)
    made = make_report(
        results,
        options,
        solvers=solvers,
        instances=instances,
        baseline=baseline,
        out=out,
        load_drawing=partial(load_drawing, results),
    )
    click.echo(made.text(shutil.get_terminal_size().columns))
    for finding in made.findings:
        warn(finding.text)
    note(f"Wrote {made.folder / PAGE}, with the tables and plots beside it.")
    if any(finding.is_contradiction for finding in made.findings):
        raise click.exceptions.Exit(1)
