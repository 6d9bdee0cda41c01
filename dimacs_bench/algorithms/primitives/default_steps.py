"""How long a search goes on when the user gives it neither steps nor a time limit."""

import math

from dimacs_bench.graph import Graph
from dimacs_bench.run_context import Run

_STEPS_AN_EDGE = 10


def steps_or_default(steps: int | None, graph: Graph, run: Run, least: int) -> int | None:
    """`least` is what the search does in a second or two. A large graph gets more."""
    if steps is None and run.deadline == math.inf:
        return least + _STEPS_AN_EDGE * graph.edge_count
    return steps
