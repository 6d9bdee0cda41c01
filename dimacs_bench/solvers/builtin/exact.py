"""An optimal solution with its proof, or else the best solution and a true bound."""

from dimacs_bench.graph import Graph
from dimacs_bench.problems import reducible_problems
from dimacs_bench.solvers.cores import core_for
from dimacs_bench.solvers.protocol import Run, Vertices, solver


@solver(
    "exact",
    problems=reducible_problems(),
    weighted=reducible_problems(),
    any_distance=True,
    proved="optimal unless stopped",
    source="the reductions of local-search, then MaxSAT, CP-SAT, HiGHS or branch and bound",
    warm_up=lambda problem: core_for(problem).warm_up_prove(problem),
)
def exact(graph: Graph, run: Run) -> Vertices:
    """Reduce and search as local-search does, then close the gap on each component.

    At the time limit it returns its best solution, and reports the bound that it has proved.
    The time can grow exponentially with the size of a component.
    """
    return core_for(run.problem).prove(graph, run)
