"""For the commands that run solvers: use the time that their imports take."""

import sys
from collections.abc import Mapping

import click


def start_host(context: click.Context, flags: Mapping[str, object]) -> None:
    """Call it before importing the runner. It does nothing if only a user's solvers are named."""
    has_own = any(map(flags.get, ("function", "command", "program")))
    if "numba" not in sys.modules and (flags.get("solver") or not has_own):
        from dimacs_bench.runner.isolation.early_host import starting_early

        context.with_resource(starting_early())
