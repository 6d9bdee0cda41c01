"""A changing choice of sets, with scores that each flip keeps up to date.

The fields of a set, an element or a component lie side by side in one record, so that a visit
costs one cache miss and a kernel's call few arguments.

A component has three choices of sets. The chosen ones may leave elements uncovered. The base is
the best cover since the last restart, and the archive is the best from before it.

A set has a cost, which is its vertex's weight. The weight of an element only steers the search.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from dimacs_bench.algorithms.primitives.sparse_rows import row
from dimacs_bench.algorithms.set_cover.model.components import Decomposition
from dimacs_bench.graph import CSR, Flags, Int32s, Int64s
from dimacs_bench.kernels.clock import Clock, tick
from dimacs_bench.kernels.integers import as_bool, wide
from dimacs_bench.kernels.jit import inlined_kernel, inner_kernel, lean_kernel
from dimacs_bench.kernels.random_numbers import step_generator

Records = NDArray[Any]
Floats = NDArray[np.float64]
Component = Any  # One record of `State.components`. Kernels change it in place.

NONE = -1
FULL_WEIGHT = 2**16
NO_COVER = 2**60  # The cost of a base that is yet to be found.

_SET = [
    ("score", "i8"),  # Chosen: the weight that it alone covers. Else: the weight it would gain.
    ("last_flip", "i8"),
    ("saving", "i8"),  # Zero, except while pricing a swap or tracing a change.
    ("slot", "i4"),  # In `State.chosen`.
    ("is_chosen", "?"),
    ("is_in_base", "?"),
    ("is_in_archive", "?"),
    ("is_logged", "?"),
]
_ELEMENT = [
    ("weight", "i8"),
    ("cover_count", "i4"),
    ("coverer", "i4"),  # The XOR of its chosen sets, which names the set when there is one.
    ("slot", "i4"),  # In `State.uncovered`.
    ("rise", "i4"),  # What its weight gains each time that the search exposes it.
]
_COMPONENT = [
    ("first_set", "i8"),
    ("set_count", "i8"),
    ("first_element", "i8"),
    ("element_count", "i8"),
    ("size", "i8"),
    ("cost", "i8"),  # Of the chosen sets.
    ("rate", "f8"),  # The weight that a unit of cost is worth to the search.
    ("uncovered_count", "i8"),
    ("logged_count", "i8"),
    ("base_cost", "i8"),
    ("best_cost", "i8"),  # Of the base or the archive, whichever is cheaper.
    ("bound", "i8"),  # No cover of the component is cheaper.
    ("step", "i8"),
    ("restart_count", "i8"),
    ("last_restart", "i8"),  # Each of these four is a step.
    ("last_return", "i8"),  # To the base.
    ("last_gain", "i8"),  # Of the base, or else its restart.
    ("last_record", "i8"),  # A fall of the best cost.
    ("last_added", "i8"),
    ("last_removed", "i8"),
    ("work", "i8"),  # Entries visited that the clock has not been told of.
    ("random_state", "u8"),
]


class State(NamedTuple):
    """Each component keeps its share of the lists at the numbers of its own sets or elements."""

    members: CSR
    coverers: CSR
    costs: Int64s  # Empty if each set costs 1.
    sets: Records
    elements: Records
    components: Records  # One for each component.
    chosen: Int32s
    uncovered: Int32s
    log: Int32s  # The sets flipped since the base, which spares copying it.
    scratch: Int32s  # Room for a list of sets.


def new_state(decomposition: Decomposition, rng: np.random.Generator, clock: Clock) -> State:
    """With nothing chosen, and no weight on any element."""
    cover, _, set_starts, element_starts = decomposition
    components = np.zeros(len(set_starts) - 1, np.dtype(_COMPONENT, align=True))
    components["first_set"], components["set_count"] = set_starts[:-1], np.diff(set_starts)
    components["first_element"], components["element_count"] = (
        element_starts[:-1],
        np.diff(element_starts),
    )
    components["base_cost"] = components["best_cost"] = NO_COVER
    components["bound"] = 1 if cover.costs is None else 0
    components["last_added"] = components["last_removed"] = NONE
    components["random_state"] = rng.integers(0, 2**63, len(components))
    state = State(
        cover.members,
        cover.coverers,
        costs=np.empty(0, np.int64) if cover.costs is None else cover.costs,
        sets=np.zeros(cover.set_count, np.dtype(_SET, align=True)),
        elements=np.zeros(cover.element_count, np.dtype(_ELEMENT, align=True)),
        components=components,
        chosen=np.empty(cover.set_count, np.int32),
        uncovered=np.empty(cover.element_count, np.int32),
        log=np.empty(cover.set_count, np.int32),
        scratch=np.empty(cover.set_count, np.int32),
    )
    _start_uncovered(state, clock)
    return state


def best_flags(state: State) -> Flags:
    """Which sets are in the best cover."""
    components, sets = state.components, state.sets
    use_base = np.repeat(
        components["base_cost"] == components["best_cost"], components["set_count"]
    )
    return np.where(use_base, sets["is_in_base"], sets["is_in_archive"])


@lean_kernel
def _start_uncovered(state: State, clock: Clock) -> None:
    for component in state.components:
        for index in elements_of(component):
            tick(clock, 0)
            state.elements[index]["rise"] = max(1, FULL_WEIGHT // len(row(state.coverers, index)))
            state.elements[index]["slot"] = state.uncovered[index] = index
        component["uncovered_count"] = component["element_count"]


@inlined_kernel
def cost_of(costs: Int64s, index: int) -> int:
    return int(costs[index]) if len(costs) else 1


@inner_kernel
def sets_of(component: Component) -> range:
    return range(component["first_set"], component["first_set"] + component["set_count"])


@inner_kernel
def elements_of(component: Component) -> range:
    return range(
        component["first_element"], component["first_element"] + component["element_count"]
    )


@inner_kernel
def is_solved(component: Component) -> bool:
    return bool(component["best_cost"] <= component["bound"])


@inner_kernel
def random_below(component: Component, count: int) -> int:
    """From the component's own stream."""
    state, drawn = step_generator(component["random_state"], np.uint64(1), count)
    component["random_state"] = state
    return drawn


@inner_kernel
def random_uncovered(state: State, component: Component) -> int:
    slot = component["first_element"] + random_below(component, component["uncovered_count"])
    return wide(state.uncovered[slot])


@inner_kernel
def count_work(component: Component, clock: Clock) -> None:
    """Tell the clock, which may raise OutOfTime. The best cover is whole at any moment."""
    work, component["work"] = component["work"], 0
    tick(clock, work)


@lean_kernel
def add(state: State, component: Component, index: int) -> None:
    sets, work = state.sets, len(row(state.members, index))
    gain = sets[index]["score"]
    for member in row(state.members, index):
        element = state.elements[member]
        if element["cover_count"] == 0:
            weight = element["weight"]
            for coverer in row(state.coverers, member):
                sets[coverer]["score"] -= weight
            work += len(row(state.coverers, member))
            component["uncovered_count"] -= 1
            last = state.uncovered[component["first_element"] + component["uncovered_count"]]
            state.uncovered[element["slot"]] = last
            state.elements[last]["slot"] = element["slot"]
        elif element["cover_count"] == 1:
            sets[element["coverer"]]["score"] -= element["weight"]
        element["cover_count"] += 1
        element["coverer"] ^= index
    sets[index]["score"] = gain
    sets[index]["slot"] = component["first_set"] + component["size"]
    state.chosen[sets[index]["slot"]] = index
    component["size"] += 1
    component["cost"] += cost_of(state.costs, index)
    component["work"] += work
    _note_flip(sets, state.log, component, index)


@lean_kernel
def remove(state: State, component: Component, index: int, raise_weights: bool) -> None:
    """With `raise_weights`, the elements that this exposes also grow heavier.

    It is a NumPy flag because Numba would compile the kernel again for each literal one.
    """
    sets, work = state.sets, len(row(state.members, index))
    sets[index]["score"] = 0
    for member in row(state.members, index):
        element = state.elements[member]
        element["cover_count"] -= 1
        element["coverer"] ^= index
        if element["cover_count"] == 0:
            weight = element["weight"] = element["weight"] + raise_weights * element["rise"]
            for coverer in row(state.coverers, member):
                sets[coverer]["score"] += weight
            work += len(row(state.coverers, member))
            element["slot"] = component["first_element"] + component["uncovered_count"]
            state.uncovered[element["slot"]] = member
            component["uncovered_count"] += 1
        elif element["cover_count"] == 1:
            sets[element["coverer"]]["score"] += element["weight"]
    component["size"] -= 1
    component["cost"] -= cost_of(state.costs, index)
    last = state.chosen[component["first_set"] + component["size"]]
    state.chosen[sets[index]["slot"]] = last
    sets[last]["slot"] = sets[index]["slot"]
    component["work"] += work
    _note_flip(sets, state.log, component, index)


@inner_kernel
def _note_flip(sets: Records, log: Int32s, component: Component, index: int) -> None:
    sets[index]["is_chosen"] = not sets[index]["is_chosen"]
    sets[index]["last_flip"] = component["step"]
    log_set(sets, log, component, index)


@inner_kernel
def log_set(sets: Records, log: Int32s, component: Component, index: int) -> None:
    if not sets[index]["is_logged"]:
        sets[index]["is_logged"] = True
        log[component["first_set"] + component["logged_count"]] = index
        component["logged_count"] += 1


@inner_kernel
def set_weight(state: State, component: Component, index: int, weight: int) -> None:
    element = state.elements[index]
    change, element["weight"] = weight - element["weight"], weight
    if element["cover_count"] == 0:
        for coverer in row(state.coverers, index):
            state.sets[coverer]["score"] += change
        component["work"] += len(row(state.coverers, index))
    elif element["cover_count"] == 1:
        state.sets[element["coverer"]]["score"] += change


@inner_kernel
def save_if_no_worse(state: State, component: Component) -> None:
    """Make the chosen sets the base. They must cover the component."""
    if component["cost"] > component["base_cost"]:
        return
    reprice_base(component, component["cost"])
    for position in range(
        component["first_set"], component["first_set"] + component["logged_count"]
    ):
        flipped = state.sets[state.log[position]]
        flipped["is_in_base"], flipped["is_logged"] = flipped["is_chosen"], False
    component["logged_count"] = 0


@inner_kernel
def reprice_base(component: Component, cost: int) -> None:
    if cost < component["base_cost"]:
        component["base_cost"], component["last_gain"] = cost, component["step"]
    if cost < component["best_cost"]:
        component["best_cost"], component["last_record"] = cost, component["step"]


@lean_kernel
def move_to_cover(state: State, component: Component, wanted: Flags) -> None:
    """Move to the cover that `wanted` marks, counting from the component's first set."""
    for index in sets_of(component):
        set_chosen(state, component, index, wanted[index - component["first_set"]])
    save_if_no_worse(state, component)


@inner_kernel
def set_chosen(state: State, component: Component, index: int, is_wanted: bool) -> None:
    if is_wanted and not state.sets[index]["is_chosen"]:
        add(state, component, index)
    elif not is_wanted and state.sets[index]["is_chosen"]:
        remove(state, component, index, as_bool(False))
