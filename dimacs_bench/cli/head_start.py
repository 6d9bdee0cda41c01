"""For the commands that run solvers: use the time that their imports take."""

import sys
from collections.abc import Mapping

import click

from dimacs_bench.cli.options.solvers import SOLVER_FLAGS


def start_host(context: click.Context, flags: Mapping[str, object]) -> None:
    """Call it before importing the runner. It does nothing if only a user's solvers are named."""
    names_any = any(map(flags.get, SOLVER_FLAGS))
    if "numba" not in sys.modules and (flags.get("solver") or not names_any):
        from dimacs_bench.runner.isolation.early_host import starting_early

        context.with_resource(starting_early())
