"""`compare`: the regression gate."""

from pathlib import Path

import click

from dimacs_bench.cli.grouped_help import GroupedHelp
from dimacs_bench.cli.messages import warn
from dimacs_bench.errors import BenchError


@click.command(cls=GroupedHelp)
@click.argument("baseline", type=click.Path(path_type=Path))
@click.argument("results", type=click.Path(path_type=Path))
@click.option(
    "--size-tolerance",
    default="0",
    metavar="AMOUNT",
    help="How much worse a size or a weight may get: 2 or 0.5%. Default: 0.",
)
@click.option(
    "--time-tolerance",
    metavar="PERCENT",
    help="Also fail if a time grows by more than this, such as 25%, and noise cannot explain it.",
)
@click.option(
    "--allow-failures",
    type=click.IntRange(min=0),
    default=0,
    metavar="N",
    help="How many runs may newly fail. Default: 0.",
)
@click.option(
    "--allow-missing",
    type=click.IntRange(min=0),
    default=0,
    metavar="N",
    help="How many of the baseline's runs may be missing. Default: 0.",
)
def compare(
    baseline: Path,
    results: Path,
    size_tolerance: str,
    time_tolerance: str | None,
    allow_failures: int,
    allow_missing: int,
) -> None:
    """Say what got better or worse between two result folders.

    Prints markdown that suits a pull request comment. If a solver's seed fixes its result, runs
    with equal seeds are compared directly. Otherwise a statistical test compares the repeats.

    The exit code is 1 if a size or a weight got worse, a run newly fails or a run is missing. It
    is 2 if the folders have nothing in common, or the last `run` into one did not finish.

    \b
    Examples:
      dimacs-bench compare results/baseline results/mine
      dimacs-bench compare results/baseline results/mine --time-tolerance 25%
    """
    from dimacs_bench.reports.comparison import changes
    from dimacs_bench.reports.comparison.comment import markdown_comment
    from dimacs_bench.reports.comparison.gate import compare_records
    from dimacs_bench.store.journal import is_unfinished, load_records

    tolerances = changes.Tolerances(
        changes.parse_size_tolerance(size_tolerance),
        None if time_tolerance is None else changes.parse_time_tolerance(time_tolerance),
        allow_failures,
        allow_missing,
    )
    for folder in (results, baseline):
        if is_unfinished(folder):
            raise BenchError(
                f"the last run into {folder} has not finished, so its results may be old or "
                "incomplete. Give that run command again, and then compare."
            )
    comparison = compare_records(load_records(baseline), load_records(results), tolerances)
    if baseline.samefile(results):
        warn("The baseline and the results are one folder.")
    click.echo(markdown_comment(comparison))
    if comparison.fails:
        raise click.exceptions.Exit(1)
