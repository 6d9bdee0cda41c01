"""Solvers in Python, and the limits of a run."""

import click

from dimacs_bench.cli import completion

#: Each of these flags names a solver.
SOLVER_FLAGS = ("solver", "function", "command", "program")

seed = click.option(
    "--seed", type=click.IntRange(0, 2**32 - 1), metavar="N", help="The random seed. Default: 0."
)
solver = click.option(
    "-s",
    "--solver",
    multiple=True,
    metavar="NAME[:KEY=VALUE...]",
    shell_complete=completion.solvers,
    help="A solver that `dimacs-bench solvers` lists, or FILE.py:NAME for one that you declared "
    "with @solver.",
)
function = click.option(
    "--function",
    multiple=True,
    metavar="FILE.py:NAME[:KEY=VALUE...]",
    help="Your Python function, which takes a NetworkX graph and returns vertices. Name an "
    "installed one as package.module:name.",
)
time_limit = click.option(
    "-t",
    "--time-limit",
    metavar="TIME",
    help="The time that a run may take, such as 10s, 5m, 2h or none. Default: 60s.",
)
memory_limit = click.option(
    "--memory-limit",
    metavar="SIZE",
    help="The memory that a run may use, such as 500M or 8G. Default: no limit.",
)
