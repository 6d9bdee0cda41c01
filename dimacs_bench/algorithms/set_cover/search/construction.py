"""A first cover: greedy, then less its redundant sets."""

import numpy as np

from dimacs_bench.algorithms.primitives.costs import per_cost
from dimacs_bench.algorithms.set_cover.model.state import (
    Component,
    State,
    add,
    cost_of,
    count_work,
    elements_of,
    remove,
    save_if_no_worse,
    set_weight,
    sets_of,
)
from dimacs_bench.graph import Flags
from dimacs_bench.kernels.clock import Clock
from dimacs_bench.kernels.integers import as_bool, wide
from dimacs_bench.kernels.jit import inner_kernel, lean_kernel

# Sweeps that take any set within this share of the top gain cost far less than a heap.
_NEAR_THE_TOP = 0.95


@lean_kernel
def construct(state: State, start: Flags, clock: Clock) -> None:
    """Extend `start` to a cover of each component."""
    for component in state.components:
        for index in sets_of(component):
            if start[index]:
                add(state, component, index)
                count_work(component, clock)
        complete(state, component, clock)


@lean_kernel
def complete(state: State, component: Component, clock: Clock) -> None:
    """Cover what is uncovered, rare elements first."""
    for index in elements_of(component):
        set_weight(state, component, index, wide(state.elements[index]["rise"]))
        count_work(component, clock)
    _cover_greedily(state, component, clock)
    for index in sets_of(component):
        if state.sets[index]["is_chosen"] and state.sets[index]["score"] == 0:
            remove(state, component, index, as_bool(False))
        count_work(component, clock)
    save_if_no_worse(state, component)


@inner_kernel
def _cover_greedily(state: State, component: Component, clock: Clock) -> None:
    candidates, count = state.scratch, component["set_count"]
    for position in range(count):
        candidates[position] = component["first_set"] + position
    threshold = np.inf
    while component["uncovered_count"]:
        kept, top = 0, 0.0
        for position in range(count):
            index = wide(candidates[position])
            score = 0 if state.sets[index]["is_chosen"] else state.sets[index]["score"]
            gain = per_cost(score, cost_of(state.costs, index))
            if gain >= threshold:
                add(state, component, index)
            elif gain > 0:
                candidates[kept], top = index, max(top, gain)
                kept += 1
            count_work(component, clock)
        count, threshold = kept, _NEAR_THE_TOP * top
