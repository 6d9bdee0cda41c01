"""`dimacs-bench verify`."""

import sys
from pathlib import Path

import click

from dimacs_bench.cli import options
from dimacs_bench.cli.grouped_help import GroupedHelp
from dimacs_bench.cli.options.graphs import graph_options
from dimacs_bench.cli.options.problems import problem_options
from dimacs_bench.errors import BenchError, FileError
from dimacs_bench.store.journal import JOURNAL
from dimacs_bench.totals import written
from dimacs_bench.units import counted


@click.command(cls=GroupedHelp)
@click.argument("target", metavar="FILE|RESULTS", type=click.Path(path_type=Path, allow_dash=True))
@click.argument("solution", required=False, type=click.Path(path_type=Path, allow_dash=True))
@problem_options
@graph_options
@click.pass_context
def verify(context: click.Context, /, target: Path, solution: Path | None, **flags: object) -> None:
    """Check a solution to a graph, or every solution in a result folder.

    A SOLUTION holds its size, then one vertex a line, or has DIMACS's `s` and `v` lines; `-`
    reads it from standard input. If it is invalid, the cause is named, such as a vertex that is
    not dominated, and the exit code is 1.

    \b
    Examples:
      dimacs-bench verify graph.clq graph.sol -p clique
      dimacs-bench verify results/mine
    """
    given = options.given(flags)
    if solution is not None:
        holds = _verify_solution(target, solution, given)
    elif target.is_file() and target.name != JOURNAL:
        raise BenchError(f"name a solution too: dimacs-bench verify {target} SOLUTION.")
    elif given.keys() - {"problem"} or ":" not in str(given.get("problem", ":")):
        raise BenchError("leave the options out. A result folder records how each run was made.")
    else:
        holds = _verify_results(target, given.get("problem"))
    context.exit(0 if holds else 1)


def _verify_solution(file: Path, solution: Path, given: dict[str, object]) -> bool:
    from dimacs_bench.cli.graph_argument import read_argument
    from dimacs_bench.formats.solution import parse_solution, weight_in_place_of_size
    from dimacs_bench.runner.execution.rules import with_rule
    from dimacs_bench.runner.planning.suite_file import load_suite

    (experiment,) = load_suite(None, given).experiments
    from_input = str(solution) == "-"
    if from_input and str(file) == "-":
        raise BenchError("standard input can hold the graph or the solution, not both.")
    data = sys.stdin.buffer.read() if from_input else solution.read_bytes()
    graph = read_argument(file, experiment, is_to_be_solved=False)
    try:
        vertices = parse_solution(data, "standard input" if from_input else solution, graph.labels)
    except FileError as error:
        click.echo(f"Invalid: {error}")
        if stated := weight_in_place_of_size(data, graph):
            click.echo(
                f"{stated[0]} is the weight of these vertices. Even with --weights, a solution "
                f"states their number: write {stated[1]} instead."
            )
        return False
    with with_rule(experiment) as loaded:
        if fault := loaded.problem.find_fault(graph, vertices):
            click.echo(f"Invalid for {loaded.problem}: {fault.rstrip('.')}.")
            return False
    weight = f", weight {written(graph.total(vertices))}" * loaded.problem.weighted
    click.echo(f"Valid for {loaded.problem}: size {len(vertices)}{weight}.")
    return True


def _verify_results(results: Path, rule: object) -> bool:
    from dimacs_bench.runner.recheck import recheck

    checked = failed = 0
    for record, fault in recheck(results, rule):
        checked += 1
        if fault:
            failed += 1
            run = f"{record.instance}, {record.problem}, {record.solver}, repeat {record.repeat}"
            click.echo(f"{run}: {fault.rstrip('.')}.")
    if not checked:
        raise BenchError(f"{results} holds no solution to check.")
    solutions = counted(checked, "stored solution")
    click.echo(f"Failed: {failed:,} of {solutions}." if failed else f"Valid: all of {solutions}.")
    return not failed
