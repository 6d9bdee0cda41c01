"""Share the time between the search, branch and bound, and CP-SAT, in rounds that grow."""

import time
from collections.abc import Iterator

import numpy as np

from dimacs_bench.algorithms.constrained_domination.model.instance import Instance
from dimacs_bench.algorithms.constrained_domination.portfolio.kernel_incumbent import (
    KernelIncumbent,
)
from dimacs_bench.algorithms.constrained_domination.portfolio.searches import improve
from dimacs_bench.algorithms.constrained_domination.prove.branch_and_bound import (
    MOST_VERTICES,
    Branching,
    branch,
    new_branching,
)
from dimacs_bench.algorithms.constrained_domination.prove.programs import (
    solve_program,
    suits_program,
)
from dimacs_bench.kernels.budget import Budget

_FIRST_SECONDS = 0.1
_GROWTH = 4
_SHARE_FOR_SEARCH = 0.2
# Branch and bound gets most of the time if the best set has at most so many members to choose.
_FEW_MEMBERS = 16
_SHARES_FOR_BRANCHING = {True: 0.7, False: 0.1}
# Of what is left of a round. Cores prove more, and linear programs often give the better bound.
_SHARES_FOR_CP_SAT = ((True, 0.6), (False, 1.0))


def close_gap(
    instance: Instance, best: KernelIncumbent, rng: np.random.Generator, budget: Budget
) -> Iterator[None]:
    search, clock = improve(instance, best, rng, budget), budget.clock
    tree = new_branching(instance) if instance.graph.vertex_count <= MOST_VERTICES else None
    seconds = _FIRST_SECONDS
    while not best.is_optimal:
        clock.check()
        if clock.seconds_left < 2 * seconds:
            seconds = max(_FIRST_SECONDS, clock.seconds_left)
        started = time.monotonic()
        for _ in search:
            if time.monotonic() > started + _SHARE_FOR_SEARCH * seconds:
                break
        if tree is not None:
            has_few = np.count_nonzero(best.chosen & ~instance.fixed) <= _FEW_MEMBERS
            _branch(tree, best, _SHARES_FOR_BRANCHING[bool(has_few)] * seconds, budget)
        for by_cores, share in _SHARES_FOR_CP_SAT:
            left = share * min(started + seconds - time.monotonic(), clock.seconds_left)
            if not best.is_optimal and suits_program(instance, left):
                _ask_cp_sat(instance, best, left, by_cores)
        seconds *= _GROWTH
        yield


def _branch(tree: Branching, best: KernelIncumbent, seconds: float, budget: Budget) -> None:
    until = time.monotonic() + seconds
    while not best.is_optimal and time.monotonic() < until:
        if branch(tree, best.cost, budget.slice_end(), budget.clock) < best.cost:
            best.offer(tree.best_flags())
        if tree.is_finished:
            best.offer_bound(best.cost)


def _ask_cp_sat(instance: Instance, best: KernelIncumbent, seconds: float, by_cores: bool) -> None:
    answer = solve_program(instance, best.cost, seconds, by_cores)
    if answer.columns is not None:
        chosen = np.zeros(instance.graph.vertex_count, np.bool_)
        chosen[answer.columns] = True
        best.offer(chosen)
    best.offer_bound(min(answer.bound, best.cost))


def warm_up(instance: Instance) -> None:
    budget, known_cost = Budget(), int(instance.costs.sum())
    branch(new_branching(instance), known_cost, budget.slice_end(100), budget.clock)
    solve_program(instance, 0, 1.0, by_cores=False)
