"""Share the work between swaps and annealing, in rounds that each start from the best set."""

from collections.abc import Callable, Iterator
from itertools import cycle

import numpy as np

from dimacs_bench.algorithms.constrained_domination.model.instance import Instance
from dimacs_bench.algorithms.constrained_domination.model.spanning_tree import new_tree
from dimacs_bench.algorithms.constrained_domination.model.state import (
    State,
    best_flags,
    chosen_flags,
    new_state,
)
from dimacs_bench.algorithms.constrained_domination.portfolio.kernel_incumbent import (
    KernelIncumbent,
)
from dimacs_bench.algorithms.constrained_domination.search.connected_annealing import (
    anneal_connected,
)
from dimacs_bench.algorithms.constrained_domination.search.connected_swaps import (
    start_connected,
    swap_connected,
)
from dimacs_bench.algorithms.constrained_domination.search.independent_annealing import (
    anneal_independent,
)
from dimacs_bench.algorithms.constrained_domination.search.independent_swaps import (
    start_independent,
    swap_independent,
)
from dimacs_bench.algorithms.constrained_domination.search.merging import merged
from dimacs_bench.kernels.budget import Budget

_FIRST_WORK_AN_ENTRY = 100
_GROWTH = 1.4
# The search that last found a better set gets so many times the work of the other.
_LEAD = 3
# Annealing starts at each of these in turn, as a share of a member's mean cost.
_HEATS_IF_CONNECTED, _HEATS_IF_INDEPENDENT = (0.15, 0.3), (0.3, 1.0, 3.0)
_COOLING = 0.2
_LEAST_SLICE = 100_000
# Sets are merged, copied and reported after a slice, which must be long beside that.
_SLICE_WORK_AN_ENTRY = 20

#: Search until a count of work. Annealing is also told its heat.
Swap = Callable[[int], None]
Anneal = Callable[[float, int], None]


def improve(
    instance: Instance, best: KernelIncumbent, rng: np.random.Generator, budget: Budget
) -> Iterator[None]:
    """Pauses after each round, and ends when the steps are spent or the set is optimal."""
    length = float(_FIRST_WORK_AN_ENTRY * instance.entry_count)
    annealing_leads = False
    for heat in cycle(_HEATS_IF_CONNECTED if instance.is_connected else _HEATS_IF_INDEPENDENT):
        for anneals in (False, True):
            if best.is_optimal or budget.work_left <= 0:
                return
            cost, work = best.cost, int(length * (_LEAD if anneals == annealing_leads else 1))
            _run_round(instance, best, rng, budget, work, heat if anneals else None)
            annealing_leads = anneals if best.cost < cost else annealing_leads
            yield
        length *= _GROWTH


def _run_round(
    instance: Instance,
    best: KernelIncumbent,
    rng: np.random.Generator,
    budget: Budget,
    length: int,
    heat: float | None,
) -> None:
    """Without a heat, it swaps."""
    state, swap, anneal = _start(instance, best, rng, budget)
    typical = best.cost / int(np.count_nonzero(instance.costs[best.chosen]))
    slice_length = max(_LEAST_SLICE, _SLICE_WORK_AN_ENTRY * instance.entry_count)
    first = budget.work
    budget.start_search()
    try:
        while (done := budget.work - first) < length and not (budget.is_spent or best.is_optimal):
            last_work = budget.slice_end(min(slice_length, length // 8))
            if heat is None:
                swap(last_work)
            else:
                anneal(typical * heat * _COOLING ** (done / length), last_work)
            _hand_over(state, best)
            if not instance.is_connected:
                best.offer(merged(instance, best.chosen, chosen_flags(state), budget.clock))
    finally:
        budget.pause_search()
        _hand_over(state, best)


def _hand_over(state: State, best: KernelIncumbent) -> None:
    if state.totals[0]["best_cost"] < best.cost:
        best.offer(best_flags(state))


def _start(
    instance: Instance, best: KernelIncumbent, rng: np.random.Generator, budget: Budget
) -> tuple[State, Swap, Anneal]:
    count, clock = instance.graph.vertex_count, budget.clock
    state, flipped = new_state(instance, rng, clock), np.empty(2 * count, np.int32)
    if not instance.is_connected:
        start_independent(state, best.chosen, clock)
        return (
            state,
            lambda until: swap_independent(state, best.bound, until, clock),
            lambda heat, until: anneal_independent(state, flipped, heat, best.bound, until, clock),
        )
    tree = new_tree(count, rng)
    root = int(np.where(best.chosen, instance.graph.degrees, -1).argmax())
    start_connected(state, tree, best.chosen, root, clock)
    return (
        state,
        lambda until: swap_connected(state, tree, best.bound, until, clock),
        lambda heat, until: anneal_connected(state, tree, flipped, heat, best.bound, until, clock),
    )
