"""Search for, or prove, a cheapest set cover: a dominating set, or one of listed elements."""

import time
from contextlib import suppress
from itertools import product

import numpy as np

from dimacs_bench.algorithms.greedy_cover.listed_elements import cover_greedily
from dimacs_bench.algorithms.primitives.default_steps import steps_or_default
from dimacs_bench.algorithms.primitives.incumbent import Incumbent
from dimacs_bench.algorithms.primitives.sparse_rows import rows_from_lists
from dimacs_bench.algorithms.set_cover.model.instance import cover_from_elements
from dimacs_bench.algorithms.set_cover.model.neighbourhoods import neighbourhood_cover
from dimacs_bench.algorithms.set_cover.portfolio.cover_search import Search, Strategy
from dimacs_bench.algorithms.set_cover.portfolio.large_balls import LargeBalls
from dimacs_bench.algorithms.set_cover.search.initial_solution import initial_solution
from dimacs_bench.algorithms.set_cover.search.tiling import is_mesh, tile
from dimacs_bench.graph import Graph, Int32s
from dimacs_bench.kernels.budget import Budget
from dimacs_bench.kernels.clock import OutOfTime, clock_until
from dimacs_bench.problems import Problem
from dimacs_bench.problems.reductions import Neighbourhoods, ToSetCover
from dimacs_bench.run_context import Run, improvement_deadline

_DEFAULT_STEPS = 2_000_000
# The most entries of balls to store. Reducing that many takes about 3 GiB.
_ENTRY_LIMIT = 80_000_000
_TILINGS = 4
_SHARE_FOR_TILINGS = 0.2
_MOST_TIME_ON_REPORTS = 0.03
_WORK_A_SET_BETWEEN_REPORTS = 150


def search(graph: Graph, run: Run, steps: int | None) -> Int32s:
    """Ends at the deadline, after `steps`, or once the solution is proved optimal."""
    steps = steps_or_default(steps, graph, run, _DEFAULT_STEPS)
    return _solve(graph, run, steps, Search.improve, _ENTRY_LIMIT)


def prove(graph: Graph, run: Run) -> Int32s:
    """Ends at the deadline or with a proof. Either way a true bound is reported."""
    from dimacs_bench.algorithms.set_cover.portfolio.cover_proof import (
        close_gaps,  # The provers are slow to import.
    )

    return _solve(graph, run, None, close_gaps, _ENTRY_LIMIT)


def warm_up_search(problem: Problem) -> None:
    # The rules leave the ring with its chords to the search, and solve the lone edge.
    ring = np.arange(200)
    tails, heads = [*ring, *ring, 200], [*(ring + 1) % 200, *(ring * 7 + 3) % 200, 201]
    graph = Graph.from_edges(202, tails, heads)
    # Equal weights are solved as no weights are.
    graphs = (
        [graph.with_weights(np.arange(202) % 3 + 20), graph.with_weights([1] * 202)]
        if problem.weighted
        else [graph]
    )
    # At any larger distance the same kernels run, and the initial solution might solve this graph.
    problem = Problem(problem.name, min(problem.distance, 2), problem.weighted)
    if isinstance(problem.reduction, ToSetCover) and callable(problem.reduction.elements):
        # Its own elements might not reach every kernel, or might leave this graph no solution.
        cover_greedily(cover_from_elements(graph.csr, 202).coverers, 202, clock_until())
        warm_up_search(Problem(weighted=problem.weighted))
        if problem.why_infeasible(graph):
            return
    if problem.distance > 1:
        tile(graph, problem.distance, np.random.default_rng(0), clock_until())
    # The second limit leads to samples and regions.
    for each, entry_limit in product(graphs, (_ENTRY_LIMIT, 100)):
        _solve(each, Run(problem), 100, Search.improve, entry_limit)


def warm_up_prove(problem: Problem) -> None:
    from dimacs_bench.algorithms.set_cover.portfolio.cover_proof import warm_up

    warm_up_search(problem)
    warm_up(problem.weighted)


def _solve(
    graph: Graph, run: Run, steps: int | None, strategy: Strategy, entry_limit: int
) -> Int32s:
    assert isinstance(run.problem.reduction, ToSetCover)
    elements, distance = run.problem.reduction.elements, run.problem.distance
    budget = Budget(improvement_deadline(graph, run), steps)
    if isinstance(elements, Neighbourhoods):
        best = Incumbent(graph, run, initial_solution(graph, elements, distance))
    else:
        coverers = rows_from_lists(elements(graph, distance), graph.vertex_count)
        clock = clock_until(run.deadline)
        first, _ = cover_greedily(coverers, graph.vertex_count, clock, graph.weights)
        best = Incumbent(graph, run, first)
    with suppress(OutOfTime):
        if best.is_optimal:
            return best.vertices
        budget.clock.check()
        start = np.empty(0, np.int32)
        if elements is Neighbourhoods.CLOSED and best.costs is None and is_mesh(graph, distance):
            _offer_tilings(graph, run, best, budget)
            start = best.vertices
        if isinstance(elements, Neighbourhoods):
            cover = neighbourhood_cover(graph, elements, distance, entry_limit, budget.clock)
        else:
            cover = cover_from_elements(coverers, graph.vertex_count, budget.clock)
        budget.clock.check()
        if cover is None:
            LargeBalls(graph, distance, best, run.rng, budget, entry_limit).solve(strategy)
        else:
            least_work = None if steps is None else _WORK_A_SET_BETWEEN_REPORTS * cover.set_count
            search = Search(cover._replace(costs=best.costs), start, run.rng, budget)
            _follow(search, strategy, best, least_work)
    if not best.is_optimal and (budget.work_left > 0 or budget.clock.seconds_left <= 0):
        run.mark_stopped()
    return best.vertices


def _offer_tilings(graph: Graph, run: Run, best: Incumbent, budget: Budget) -> None:
    enough = budget.time_after(_SHARE_FOR_TILINGS)
    for _ in range(_TILINGS):
        best.offer(tile(graph, run.problem.distance, run.rng, budget.clock))
        if time.monotonic() >= enough:
            return


def _follow(search: Search, strategy: Strategy, best: Incumbent, least_work: int | None) -> None:
    """Pass on what the search finds: as often as that is cheap, or else after `least_work`.

    When it is passed on decides which of several equal covers stands. So counted steps must be
    paced by work, or a seed would not fix the answer.
    """
    next_time, next_work = 0.0, 0
    with suppress(OutOfTime):
        for _ in strategy(search):
            best.offer_bound(search.bound)
            started, searched = time.monotonic(), search.budget.searched
            if search.cost < best.cost and started >= next_time and searched >= next_work:
                best.offer(search.best_cover())
                if least_work is None:
                    next_time = started + (time.monotonic() - started) / _MOST_TIME_ON_REPORTS
                else:
                    next_work = searched + least_work
    best.offer(search.best_cover())
    best.offer_bound(search.bound)
