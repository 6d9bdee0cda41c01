"""The kernels that each built-in solver's warm-up calls, so that all can be compiled at once.

A warm-up itself meets them one by one, as each needs the results of those before it. The list is
only a forecast: a kernel that it lacks is compiled by the warm-up, on one core. `make kernel-list`
writes it, and a test says when that is due.
"""

import json
from functools import cache
from pathlib import Path

from dimacs_bench.problems import Problem

FILE = Path(__file__).with_suffix(".json")


def kernels_for(solver: str, problem: Problem) -> list[str]:
    """Named as `kernels/compile_pool.py` takes them."""
    variant = variant_of(problem)
    return [
        kernel for kernel, users in _listed().items() if variant in users.get(solver, "").split()
    ]


def variant_of(problem: Problem) -> str:
    """All that decides which kernels a problem needs."""
    return problem.name + "+distance" * (problem.distance > 1) + "+weights" * problem.weighted


@cache
def _listed() -> dict[str, dict[str, str]]:
    listed: dict[str, dict[str, str]] = json.loads(FILE.read_bytes())
    return listed
