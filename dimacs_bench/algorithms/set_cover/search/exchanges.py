"""The step for sets with costs: add one, and remove others until the base is dearer again.

Elements that are often exposed grow heavy, which drives the search out of a local optimum. The
component's `rate` is the weight that a unit of cost has lately been worth. It makes the two
comparable, so that a set can be judged together with those that it would displace.
"""

import numpy as np

from dimacs_bench.algorithms.primitives.costs import per_cost
from dimacs_bench.algorithms.primitives.sparse_rows import row
from dimacs_bench.algorithms.set_cover.model.state import (
    FULL_WEIGHT,
    NONE,
    Component,
    State,
    add,
    is_solved,
    random_below,
    random_uncovered,
    remove,
    save_if_no_worse,
    set_weight,
)
from dimacs_bench.kernels.integers import as_bool, wide
from dimacs_bench.kernels.jit import inlined_kernel, inner_kernel

_SAMPLE = 24
_FEW_SETS = 64
_LARGE_SET = 10
_LONGEST_TENURE = 2  # A set that has left stays out for up to this many steps.
_RATE_CHANGE = 0.01


@inner_kernel
def exchange(state: State, component: Component) -> None:
    while component["uncovered_count"] == 0:
        save_if_no_worse(state, component)
        if is_solved(component):
            return
        remove(state, component, _least_useful(state, component, wide(0)), as_bool(False))
    component["step"] += 1
    # Where a few large sets all overlap, rivals are dear to price and lead nowhere better.
    is_dense = component["size"] <= min(_FEW_SETS, component["element_count"] // _LARGE_SET)
    entering = _most_useful(state, component, is_dense)
    rival_count = _list_rivals(state, component, entering)
    for position in range(rival_count):
        state.sets[state.scratch[position]]["saving"] = 0
    add(state, component, entering)
    component["last_added"] = entering
    while component["cost"] >= component["base_cost"] and component["size"]:
        if component["uncovered_count"] == 0:
            save_if_no_worse(state, component)
        leaving = _least_useful(state, component, rival_count)
        rate = state.sets[leaving]["score"] / max(1, state.costs[leaving])
        component["rate"] += _RATE_CHANGE * (rate - component["rate"])
        remove(state, component, leaving, as_bool(not is_dense))
    if component["uncovered_count"] == 0:
        save_if_no_worse(state, component)
    elif is_dense:
        index = random_uncovered(state, component)
        set_weight(state, component, index, state.elements[index]["weight"] + FULL_WEIGHT)


@inner_kernel
def _most_useful(state: State, component: Component, is_dense: bool) -> int:
    """Of the sets of a random uncovered element. The oldest among equals."""
    sets = state.sets
    coverers = row(state.coverers, random_uncovered(state, component))
    found, top = wide(coverers[random_below(component, len(coverers))]), -np.inf
    last_allowed = component["step"] - 2 - random_below(component, _LONGEST_TENURE)
    for candidate in coverers:
        if sets[candidate]["last_flip"] > last_allowed:
            continue
        if is_dense:
            value = per_cost(sets[candidate]["score"], state.costs[candidate])
        else:
            value = _net_gain(state, component, wide(candidate))
        is_older = sets[candidate]["last_flip"] < sets[found]["last_flip"]
        if value > top or (value == top and is_older):
            found, top = candidate, value
    component["work"] += len(coverers)
    return found


@inlined_kernel
def _net_gain(state: State, component: Component, index: int) -> float:
    """The weight that a set gains less its cost, with each rival that had then better leave."""
    rate = float(component["rate"])
    gain: float = state.sets[index]["score"] - rate * state.costs[index]
    for position in range(_list_rivals(state, component, index)):
        other = state.scratch[position]
        rival = state.sets[other]
        if other != component["last_added"]:
            gain += max(0.0, rate * state.costs[other] - rival["score"] + rival["saving"])
        rival["saving"] = 0
    return gain


@inlined_kernel
def _list_rivals(state: State, component: Component, index: int) -> int:
    """List in `state.scratch` the chosen sets that this one would relieve, and set their saving."""
    count = 0
    for member in row(state.members, index):
        element = state.elements[member]
        if element["cover_count"] == 1:
            state.scratch[count] = element["coverer"]
            count += state.sets[element["coverer"]]["saving"] == 0
            state.sets[element["coverer"]]["saving"] += element["weight"]
    component["work"] += len(row(state.members, index))
    return count


@inner_kernel
def _least_useful(state: State, component: Component, rival_count: int) -> int:
    """The least score per cost among the listed rivals and a sample. Spares the two newest."""
    sets, size = state.sets, component["size"]
    found, least = wide(NONE), (3, np.inf, 0)
    for position in range(-rival_count, min(size, _SAMPLE)):
        if position < 0:
            index = state.scratch[position + rival_count]
        else:
            draw = position if size <= _SAMPLE else random_below(component, size)
            index = state.chosen[component["first_set"] + draw]
        each = sets[index]
        newness = max(0, each["last_flip"] + 2 - component["step"]) if each["score"] else 0
        rank = newness, per_cost(each["score"] + 1, state.costs[index]), each["last_flip"]
        if each["is_chosen"] and rank < least:
            found, least = index, rank
    component["work"] += rival_count + min(size, _SAMPLE)
    return found
