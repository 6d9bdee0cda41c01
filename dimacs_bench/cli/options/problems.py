"""Which problem is solved."""

import click

from dimacs_bench.builtin_names import names_in
from dimacs_bench.cli import completion
from dimacs_bench.cli.options import together
from dimacs_bench.cli.options.graphs import weights

problem = click.option(
    "-p",
    "--problem",
    metavar="NAME",
    shell_complete=completion.problems,
    help=f"The problem: {', '.join(names_in('problems.builtin'))}, or your own as FILE.py:RULE. "
    "Default: dominating-set.",
)
distance = click.option(
    "--distance",
    type=click.IntRange(min=1),
    metavar="K",
    help="For dominating-set: a vertex dominates all that lie within K edges of it. Default: 1.",
)

problem_options = together(problem, distance, weights)
