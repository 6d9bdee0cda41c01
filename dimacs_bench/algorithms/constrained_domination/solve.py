"""Search for, or prove, a cheapest dominating set that is connected, or independent."""

from collections.abc import Callable, Iterator

import numpy as np

from dimacs_bench.algorithms.constrained_domination.model.instance import Instance
from dimacs_bench.algorithms.constrained_domination.portfolio.kernel_incumbent import (
    KernelIncumbent,
)
from dimacs_bench.algorithms.constrained_domination.portfolio.proof import close_gap, warm_up
from dimacs_bench.algorithms.constrained_domination.portfolio.searches import improve
from dimacs_bench.algorithms.constrained_domination.prove.quick_bounds import quick_bound
from dimacs_bench.algorithms.constrained_domination.reduce.reductions import (
    reduce_connected,
    reduce_independent,
)
from dimacs_bench.algorithms.greedy_cover.constrained import dominate_greedily
from dimacs_bench.algorithms.primitives.default_steps import steps_or_default
from dimacs_bench.algorithms.primitives.incumbent import Incumbent
from dimacs_bench.graph import Graph, Int32s, Int64s
from dimacs_bench.kernels.budget import Budget
from dimacs_bench.kernels.clock import OutOfTime
from dimacs_bench.problems import Problem
from dimacs_bench.problems.reductions import Constraint, ToConstrainedDomination
from dimacs_bench.run_context import Run, construction_deadline

Strategy = Callable[[Instance, KernelIncumbent, np.random.Generator, Budget], Iterator[None]]

_DEFAULT_STEPS = 2_000_000


def search(graph: Graph, run: Run, steps: int | None) -> Int32s:
    """Ends at the deadline, after `steps`, or once the solution is proved optimal."""
    steps = steps_or_default(steps, graph, run, _DEFAULT_STEPS)
    return _solve(graph, run, steps, improve)


def prove(graph: Graph, run: Run) -> Int32s:
    """Ends at the deadline or with a proof. Either way a true bound is reported."""
    return _solve(graph, run, None, close_gap)


def warm_up_search(problem: Problem) -> None:
    for time_limit in (None, 0):
        search(_sample(problem), Run(problem, time_limit=time_limit), steps=1000)


def warm_up_prove(problem: Problem) -> None:
    warm_up_search(problem)
    graph = _sample(problem)
    warm_up(reduce_independent(graph, np.ones(graph.vertex_count, np.int64)).kernel)


def _sample(problem: Problem) -> Graph:
    """A ring with chords, which no rule or bound solves, and a leaf for the rules."""
    ring = np.arange(40)
    graph = Graph.from_edges(41, [*ring, *ring, 0], [*(ring + 1) % 40, *(ring * 7 + 3) % 40, 40])
    return graph.with_weights(np.arange(41) % 3 + 5 if problem.weighted else None)


def _solve(graph: Graph, run: Run, steps: int | None, strategy: Strategy) -> Int32s:
    budget = Budget(construction_deadline(graph, run), steps)
    best = Incumbent(graph, run, _greedy_set(graph, run))
    costs = np.ones(graph.vertex_count, np.int64) if best.costs is None else best.costs
    best.offer_bound(int(costs.min()) if len(costs) else 0)
    try:
        if not best.is_optimal:
            _solve_kernel(graph, costs, run, best, strategy, budget)
    except OutOfTime:
        run.mark_stopped()
    return best.vertices


def _solve_kernel(
    graph: Graph, costs: Int64s, run: Run, whole: Incumbent, strategy: Strategy, budget: Budget
) -> None:
    clock = budget.clock
    clock.check()
    if _constraint_of(run) is Constraint.CONNECTED:
        reduction = reduce_connected(graph, costs, clock)
    else:
        reduction = reduce_independent(graph, costs)
    kernel = reduction.kernel
    clock.check()
    first, vertices = kernel.fixed.copy(), whole.vertices
    if kernel.graph is not graph:
        vertices = _greedy_set(kernel.graph.with_weights(kernel.costs), run)
    first[vertices] = True  # Greedy's set stays valid with the fixed vertices added.
    best = KernelIncumbent(reduction, first, whole)
    # Branch and bound leaves out connected sets of one vertex.
    if (universal := kernel.cheapest_single()) is not None:
        best.offer(universal)
    clock.check()
    best.offer_bound(quick_bound(kernel, clock))
    for _ in strategy(kernel, best, run.rng, budget):
        clock.check()


def _greedy_set(graph: Graph, run: Run) -> Int32s:
    return dominate_greedily(graph, run, _constraint_of(run)).astype(np.int32)


def _constraint_of(run: Run) -> Constraint:
    assert isinstance(run.problem.reduction, ToConstrainedDomination)
    return run.problem.reduction.constraint
