"""Whole costs, which may be 0: their total, and a score for each unit of cost."""

from dimacs_bench.graph import Int32s, Int64s
from dimacs_bench.kernels.jit import inlined_kernel

# Stands for a cost of 0. Any score for nothing then beats every score for a cost, and a higher
# score for nothing still beats a lower one.
_NEXT_TO_NOTHING = 2.0**-64


def total_cost(costs: Int64s | None, chosen: Int32s | Int64s) -> int:
    """Without `costs`, each costs 1."""
    return len(chosen) if costs is None else int(costs[chosen].sum())


@inlined_kernel
def per_cost(score: float, cost: int) -> float:
    return score / max(float(cost), _NEXT_TO_NOTHING)
