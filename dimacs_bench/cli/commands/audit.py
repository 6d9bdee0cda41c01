"""`dimacs-bench audit`."""

import math
import statistics
import time
from contextlib import closing
from dataclasses import replace
from fractions import Fraction
from pathlib import Path
from typing import TYPE_CHECKING

import click

from dimacs_bench.cli import options
from dimacs_bench.cli.grouped_help import GroupedHelp
from dimacs_bench.cli.messages import note
from dimacs_bench.cli.options import solvers
from dimacs_bench.cli.options.problems import problem_options
from dimacs_bench.cli.options.programs import program_options
from dimacs_bench.errors import BenchError
from dimacs_bench.shell import command_line
from dimacs_bench.units import counted

if TYPE_CHECKING:
    from dimacs_bench.audit.claims import Evidence
    from dimacs_bench.problems import Problem

# The graphs are small, so a solver that takes longer is searching or stuck.
_SHARE_OF_ONE_RUN = 0.05
_LONGEST_RUN = 5.0


@click.command(cls=GroupedHelp)
@problem_options
@solvers.solver
@solvers.function
@program_options
@click.option(
    "--ratio",
    metavar="R",
    help="Test the claim that the solver is always within a factor R of the optimum.",
)
@click.option(
    "--minimal",
    is_flag=True,
    help="Test the claim that no vertex can be removed from an answer or, when maximising, "
    "added to it.",
)
@solvers.seed
@click.option(
    "-t",
    "--time-limit",
    metavar="TIME",
    help="The time that the whole audit may take. Default: 60s.",
)
@solvers.memory_limit
@click.option(
    "-o",
    "--out",
    type=click.Path(path_type=Path),
    metavar="FOLDER",
    help="Where to save a counterexample. Default: a new folder in results/.",
)
@click.pass_context
def audit(
    context: click.Context, /, ratio: str | None, minimal: bool, out: Path | None, **flags: object
) -> None:
    """Search for a graph that breaks a solver's claimed ratio.

    A counterexample is shrunk and saved with the solver's answer and a verified better solution,
    and the exit code is 1. A randomised solver is judged by its mean. With --weights file, the
    weights are searched too.

    \b
    Examples:
      dimacs-bench audit -s baldor --ratio 2 -t 40s
      dimacs-bench audit -p total-dominating-set -s edge-greedy --minimal
    """
    import numpy as np

    from dimacs_bench.audit import claims, counterexample, search
    from dimacs_bench.audit.trials import Trials
    from dimacs_bench.runner.isolated_solve import SingleSolver
    from dimacs_bench.runner.planning.suite_file import load_suite
    from dimacs_bench.store.folder import new_folder

    if (ratio is None) != minimal:
        raise BenchError("state one claim to test: --ratio R, or --minimal.")
    claimed = None if ratio is None else _parse_ratio(ratio)
    out = out or new_folder("audit")
    counterexample.refuse_occupied(out)
    (experiment,) = load_suite(None, options.given(flags)).experiments
    if isinstance(experiment.weights, Path):
        raise BenchError("an audit makes its own graphs. Use --weights file, or --weights mod200.")
    budget = experiment.time_limit or math.inf
    run_limit = min(budget * _SHARE_OF_ONE_RUN, _LONGEST_RUN)
    with closing(SingleSolver(replace(experiment, time_limit=run_limit))) as single:
        problem = single.experiment.problem
        claim = claims.RatioClaim(problem, claimed) if claimed else claims.MinimalClaim(problem)
        single.warm_up()
        trials = Trials(single, claim, time.monotonic() + budget)
        worst = search.find_worst(trials, np.random.default_rng(experiment.seed))
        if worst is None:
            raise BenchError(f"{single.solver.label} gave no answer in time. Allow more with -t.")
        if not worst.breach:
            click.echo(_nothing_found(worst, trials.graphs, minimal))
            return
        note(f"found a counterexample of {_extent(worst)}. Shrinking it.")
        worst = search.shrink(trials, worst)
    counterexample.save(worst, out)
    click.echo(_breach(worst, single.solver.label, ratio))
    click.echo(_how_to_check(worst, problem, flags["problem"] or problem.name, out))
    context.exit(1)


def _parse_ratio(text: str) -> Fraction:
    try:
        ratio = Fraction(text) if "e" not in text.lower() else Fraction(float(text))
    except (ValueError, ZeroDivisionError, OverflowError):
        raise BenchError(f"the ratio must be a number, such as 2 or 3/2, not '{text}'.") from None
    if ratio < 1:
        raise BenchError(f"a ratio is at least 1, also when maximising: write 2, not {text}.")
    return ratio


def _extent(evidence: "Evidence") -> str:
    vertices = counted(evidence.graph.vertex_count, "vertex", "vertices")
    return f"{vertices} and {counted(evidence.graph.edge_count, 'edge')}"


def _nothing_found(worst: "Evidence", graphs: int, minimal: bool) -> str:
    lines = [f"No counterexample in {counted(graphs, 'graph')}."]
    if not minimal:
        mean = f", as the mean of {len(worst.sizes)} runs" * (len(set(worst.sizes)) > 1)
        lines.append(f"The worst ratio seen is {worst.score:.3f}{mean}, on {_extent(worst)}.")
    return "\n".join([*lines, "This proves nothing: the claim may fail on a graph not tried."])


def _breach(worst: "Evidence", solver: str, ratio: str | None) -> str:
    place = f"On a graph of {_extent(worst)}"
    if worst.answer is None or worst.better is None:
        return (
            f"Broken: {solver} fails.\n{place}, with seed {worst.seed}, the run is {worst.remark}."
        )
    if worst.breach == "minimal":
        return f"Broken: {solver} can be improved by one vertex.\n{place}, {worst.remark}."
    figure = "size" if worst.graph.weights is None else "weight"
    size = f"{figure} {worst.graph.total(worst.answer)}"
    if len(set(worst.sizes)) > 1:
        size = f"a mean {figure} of {statistics.mean(worst.sizes):.2f} over {len(worst.sizes)} runs"
    remark = f" ({worst.remark})" if worst.remark else ""
    return (
        f"Broken: {solver} reaches a ratio of {worst.score:.3f}, above the claimed {ratio}.\n"
        f"{place}, it gives {size}{remark}.\n"
        f"A verified solution has {figure} {worst.graph.total(worst.better)}."
    )


def _how_to_check(worst: "Evidence", problem: "Problem", named: object, out: Path) -> str:
    from dimacs_bench.audit.counterexample import ANSWER, BETTER, GRAPH

    if worst.better is None:
        return f"The graph is saved as {out / GRAPH}."
    flags = ["-p", str(named)] + ["--distance", str(problem.distance)] * (problem.distance > 1)
    flags += ["--weights", "file"] * problem.weighted
    command = command_line("dimacs-bench", "verify", out / GRAPH, out / BETTER, *flags)
    saved = f"Saved in {out}: {GRAPH}, {ANSWER} (seed {worst.seed}) and {BETTER}."
    return f"{saved} To check:\n  {command}"
