"""`dimacs-bench run`."""

import shutil
from contextlib import closing
from pathlib import Path

import click

from dimacs_bench.cli import INTERRUPTED_EXIT, completion, options
from dimacs_bench.cli.grouped_help import GroupedHelp
from dimacs_bench.cli.head_start import start_host
from dimacs_bench.cli.messages import warn
from dimacs_bench.cli.options import solvers
from dimacs_bench.cli.options.graphs import graph_options
from dimacs_bench.cli.options.problems import problem_options
from dimacs_bench.cli.options.programs import program_options
from dimacs_bench.cli.options.tables import table_options
from dimacs_bench.shell import command_line
from dimacs_bench.store.record import fails_a_check


class _RunCommand(GroupedHelp):
    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        lenient = click.Context(
            self, ctx.parent, resilient_parsing=True, ignore_unknown_options=True
        )
        values, _, order = self.make_parser(lenient).parse_args(list(args))
        # Click gathers the values of each flag, and forgets how -s and --function were interleaved.
        ctx.meta["order"] = [each.name for each in order if each.name in solvers.SOLVER_FLAGS]
        try:
            return super().parse_args(ctx, args)
        except click.UsageError:
            from dimacs_bench.store.folder import mark_unfinished

            # Or a script that goes on to `compare` would pass on the folder's earlier runs.
            if isinstance(out := values.get("out"), str):
                mark_unfinished(Path(out))
            raise


@click.command(cls=_RunCommand)
@click.argument("paths", nargs=-1, metavar="PATH...", type=click.Path(path_type=Path))
@problem_options
@graph_options
@solvers.solver
@solvers.function
@program_options
@click.option(
    "--baseline",
    metavar="SOLVER",
    shell_complete=completion.solvers,
    help="Also run this solver, and compare the others with it. Default: networkx, if it "
    "is among the solvers.",
)
@click.option(
    "-r",
    "--repeats",
    type=click.IntRange(min=1),
    metavar="N",
    help="How often to run each solver on each graph. Default: 3.",
)
@solvers.seed
@click.option(
    "--shuffle",
    is_flag=True,
    default=None,
    help="Renumber the vertices for each repeat. This shows whether a solver is only lucky "
    "in how it breaks ties.",
)
@solvers.time_limit
@click.option(
    "--stop-at-known",
    is_flag=True,
    default=None,
    help="End a run as soon as it reports a solution as good as the graph's known value.",
)
@solvers.memory_limit
@click.option(
    "-j",
    "--jobs",
    type=click.IntRange(min=1),
    metavar="N",
    help="How many runs to do at the same time. Default: 1.",
)
@click.option(
    "--scheduler",
    metavar="ADDRESS",
    help="Do the runs on a cluster, through the Dask scheduler at this address.",
)
@click.option(
    "-o",
    "--out",
    type=click.Path(path_type=Path),
    metavar="FOLDER",
    help="The result folder. If it holds runs already, only the missing and the outdated ones "
    "are done. Default: a new folder in results/.",
)
@click.option(
    "--depends-on",
    multiple=True,
    metavar="FILES",
    help="A file, folder or glob that your solvers depend on. When it changes, their stored "
    "runs are done again. Repeatable.",
)
@click.option(
    "--fresh",
    is_flag=True,
    default=None,
    help="Do every run again, even if the result folder holds it.",
)
@table_options
@click.option(
    "--config",
    metavar="SUITE",
    shell_complete=completion.suites,
    help="Take the options from a suite: a TOML file, or the name of one that comes with "
    "dimacs-bench. Flags and paths on the command line override it.",
)
@click.pass_context
def run(context: click.Context, /, config: str | None, **flags: object) -> None:
    """Run solvers on graphs, verify every solution, and print the table.

    Each PATH is a graph file, a folder or an archive.

    Name each solver with its own -s, --function, --program or --command. If you name none, the
    problem's quick solvers run. A solver's parameters follow its name, as in
    random-greedy:gamma=10. With several values, as in gamma=1,10, it runs once with each.

    \b
    Examples:
      dimacs-bench run graphs/ -s greedy -s baldor -s networkx
      dimacs-bench run graphs/ -p vertex-cover -s random-greedy:gamma=1,10,100
      dimacs-bench run graphs/ --function mine.py:solve -r 10 -o results/mine
      dimacs-bench run --config baldor instances/
    """
    start_host(context, flags)
    from dimacs_bench import reports
    from dimacs_bench.api.running import run_into
    from dimacs_bench.runner.execution.progress import ProgressBar
    from dimacs_bench.runner.planning.suite_file import load_suite
    from dimacs_bench.store.folder import mark_unfinished, new_folder

    if isinstance(flags["out"], Path):
        mark_unfinished(flags["out"])
    suite = load_suite(config, options.given(flags), context.meta["order"])
    out = suite.out or new_folder(suite.name)
    try:
        with closing(ProgressBar()) as progress:
            records, own_records, shown = run_into(out, suite, progress)
    except KeyboardInterrupt:
        kept = f" What had finished is in {out}." if out.exists() else ""
        command = _command_to_resume(context, out)
        if suite.fresh and out.exists():
            warn("the runs that --fresh had not reached keep their earlier results.")
        click.echo(f"\nInterrupted.{kept} To go on:\n  {command}", err=True)
        context.exit(INTERRUPTED_EXIT)

    click.echo(reports.terminal_report(records, shutil.get_terminal_size().columns, shown))
    findings = reports.findings(records, shown)
    for finding in findings:
        warn(finding.text)
    click.echo(f"Results are in {out}.", err=True)
    if logs := [out / each.log for each in own_records if each.status == "error" and each.log]:
        click.echo(f"The log of the first crash is {logs[0]}", err=True)
    has_failure = any(fails_a_check(each.status, each.memory_limit) for each in own_records)
    if has_failure or any(each.is_contradiction for each in findings):
        context.exit(1)


def _command_to_resume(context: click.Context, out: Path) -> str:
    words = ["dimacs-bench", "run"]
    for parameter in context.command.params:
        value = context.params.get(parameter.name or "")
        if parameter.name in ("out", "fresh") or value is None:
            continue
        flag = [parameter.opts[-1]] if isinstance(parameter, click.Option) else []
        for each in value if isinstance(value, tuple) else [value]:
            words += flag if each is True else [*flag, str(each)]
    return command_line(*words, "--out", out)
