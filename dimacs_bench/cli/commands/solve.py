"""`dimacs-bench solve`."""

from contextlib import closing
from pathlib import Path

import click

from dimacs_bench.cli import options
from dimacs_bench.cli.grouped_help import GroupedHelp
from dimacs_bench.cli.head_start import start_host
from dimacs_bench.cli.messages import note
from dimacs_bench.cli.options import solvers
from dimacs_bench.cli.options.graphs import graph_options
from dimacs_bench.cli.options.problems import problem_options
from dimacs_bench.cli.options.programs import program_options
from dimacs_bench.store.record import fails_a_check
from dimacs_bench.totals import written


@click.command(cls=GroupedHelp)
@click.argument("file", type=click.Path(path_type=Path, allow_dash=True))
@problem_options
@graph_options
@solvers.solver
@solvers.function
@program_options
@solvers.seed
@solvers.time_limit
@solvers.memory_limit
@click.option(
    "--solution-format",
    type=click.Choice(["pace", "dimacs"], case_sensitive=False),
    metavar="NAME",
    default="pace",
    help="`pace` prints the size, then one vertex a line. `dimacs` prints a line `s TYPE SIZE`, "
    "then lines `v VERTEX`. Default: pace.",
)
@click.pass_context
def solve(context: click.Context, /, file: Path, solution_format: str, **flags: object) -> None:
    """Print one verified solution: its size, then one vertex a line.

    Vertices are named as in FILE, and `-` reads standard input. The default solver is greedy;
    local-search finds far better solutions in the time that you give it.

    If the graph has no solution, or none is found in time, standard output stays empty and the
    exit code is still 0. An invalid solution or a crash gives 1.

    \b
    Example:
      dimacs-bench solve graph.clq -p clique -s local-search -t 10s > graph.sol
    """
    start_host(context, flags)
    from dimacs_bench.cli.graph_argument import read_argument
    from dimacs_bench.formats.solution import format_dimacs_solution, format_solution
    from dimacs_bench.runner.isolated_solve import SingleSolver
    from dimacs_bench.runner.planning.suite_file import load_suite

    given = options.given(flags)
    if given.keys().isdisjoint(solvers.SOLVER_FLAGS):
        given["solver"] = "greedy"
    (experiment,) = load_suite(None, given).experiments
    with closing(SingleSolver(experiment)) as single:
        experiment = single.experiment
        graph = read_argument(file, experiment, is_to_be_solved=True)
        verified, outcome = single.attempt(graph, experiment.seed)
    figure = "weight" if experiment.problem.weighted else "size"
    if outcome.log.strip():
        click.echo(outcome.log.rstrip(), err=True)
    if verified.vertices is not None:
        if solution_format == "dimacs":
            text = format_dimacs_solution(verified.vertices, graph.labels, experiment.problem.name)
        else:
            text = format_solution(verified.vertices, graph.labels)
        click.echo(text, nl=False)
        if verified.message:
            note(f"{single.solver.label}: {verified.message}.")
        if verified.weight is not None:
            note(f"the solution weighs {written(verified.weight)}.")
        if verified.is_optimal:
            note(f"{single.solver.label} proved this {figure} optimal.")
        return
    if verified.status == "unverified":
        total = verified.trace[-1][1]
        claim = f"{single.solver.label} gave the {figure} {written(total)}, but no vertices"
        click.echo(f"No solution (unverified): {claim}.", err=True)
        return
    click.echo(f"No solution ({verified.status}): {verified.message.rstrip('.')}.", err=True)
    context.exit(1 if fails_a_check(verified.status, experiment.memory_limit) else 0)
