"""`dimacs-bench demo`."""

import shutil
import tempfile
from contextlib import closing
from pathlib import Path

import click

from dimacs_bench import shipped
from dimacs_bench.cli.head_start import start_host

_NEXT = """\
Next, put your own solver in the table. This writes the graphs, a solver to edit and a suite:
  dimacs-bench init my-bench
Or run graphs that you have:
  dimacs-bench run FOLDER -s greedy -s baldor"""


@click.command()
@click.pass_context
def demo(context: click.Context) -> None:
    """Print a first table: three solvers on 16 sample graphs.

    It needs no files and no network, and keeps no results.

    \b
    Example:
      dimacs-bench demo
    """
    start_host(context, {})
    from dimacs_bench import reports
    from dimacs_bench.api.running import run_into
    from dimacs_bench.runner.execution.progress import ProgressBar
    from dimacs_bench.runner.planning.suite_file import load_suite
    from dimacs_bench.store.record import fails_a_check

    suite = load_suite(shipped.SUITES / "bench.toml", {"repeats": 1})
    with tempfile.TemporaryDirectory() as scratch, closing(ProgressBar()) as progress:
        records, _, shown = run_into(Path(scratch, "demo"), suite, progress)
    click.echo(reports.terminal_report(records, shutil.get_terminal_size().columns, shown))
    click.echo(f"\n{_NEXT}")
    if any(fails_a_check(each.status, each.memory_limit) for each in records):
        context.exit(1)
