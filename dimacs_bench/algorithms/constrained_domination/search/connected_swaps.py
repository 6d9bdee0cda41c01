"""Search for a cheaper connected set, which stays connected but may leave vertices undominated."""

from dimacs_bench.algorithms.constrained_domination.model.spanning_tree import (
    Tree,
    can_leave,
    join,
    leave,
)
from dimacs_bench.algorithms.constrained_domination.model.state import (
    NONE,
    State,
    draw_undominated,
    keep_if_best,
    pay,
    raise_penalties,
    set_held,
    top_leaver,
)
from dimacs_bench.algorithms.primitives.costs import per_cost
from dimacs_bench.algorithms.primitives.sparse_rows import row
from dimacs_bench.graph import Flags
from dimacs_bench.kernels.clock import Clock
from dimacs_bench.kernels.integers import wide
from dimacs_bench.kernels.jit import inner_kernel, lean_kernel
from dimacs_bench.kernels.random_numbers import random_below

_STEPS_A_SHORTCUT = 5
_DRAWS_FOR_A_SHORTCUT = 10


@lean_kernel
def start_connected(state: State, tree: Tree, wanted: Flags, root: int, clock: Clock) -> None:
    """Choose a connected dominating set breadth first, which makes a shallow tree."""
    totals = state.totals[0]
    join(state, tree, root)
    tree.waiting[0], position = root, 0
    while position < totals["size"]:
        for neighbour in row(state.csr, tree.waiting[position]):
            if wanted[neighbour] and not state.vertices[neighbour]["is_chosen"]:
                tree.waiting[totals["size"]] = neighbour
                join(state, tree, wide(neighbour))
                pay(state, clock)
        position += 1
    keep_if_best(state)


@lean_kernel
def swap_connected(state: State, tree: Tree, bound: int, last_work: int, clock: Clock) -> None:
    totals = state.totals[0]
    while clock.work[0] < last_work and totals["best_cost"] > bound:
        totals["step"] += 1
        added = NONE
        if totals["undominated_count"]:
            added = _best_entrant(state, draw_undominated(state))
        if added != NONE:
            join(state, tree, added)
        keep_if_best(state)
        while totals["cost"] >= totals["best_cost"] > bound:
            leaver = _best_leaver(state, tree, added)
            if leaver == NONE:
                break
            leave(state, tree, leaver)
            keep_if_best(state)
            pay(state, clock)
        raise_penalties(state)
        if random_below(state.random_state, _STEPS_A_SHORTCUT) == 0:
            _try_shortcut(state, tree)
        pay(state, clock)


@inner_kernel
def _best_entrant(state: State, target: int) -> int:
    """Of those that would dominate `target` and touch the set, the best that did not just leave."""
    totals = state.totals[0]
    best, best_value, best_flip = NONE, -1.0, 0
    rested = totals["step"] - 1 - random_below(state.random_state, 2)
    neighbours = row(state.csr, target)
    totals["work"] += len(neighbours)
    for index in range(len(neighbours) + 1):
        vertex = wide(neighbours[index]) if index < len(neighbours) else target
        record = state.vertices[vertex]
        if not record["is_allowed"] or (totals["size"] and not record["dominator_count"]):
            continue
        value = per_cost(float(record["score"]), record["cost"])
        if record["last_flip"] >= rested:
            value = 0.0
        if value > best_value or (value == best_value and record["last_flip"] < best_flip):
            best, best_value, best_flip = vertex, value, record["last_flip"]
    return best


@inner_kernel
def _best_leaver(state: State, tree: Tree, spared: int) -> int:
    """`spared` only if no other member can leave. NONE if none can."""
    while True:
        vertex = top_leaver(state)
        if vertex == NONE or (vertex != spared and can_leave(state, tree, vertex)):
            break
        set_held(state, vertex, True)
    if spared != NONE and state.vertices[spared]["is_chosen"]:
        set_held(state, spared, False)
        if vertex == NONE and can_leave(state, tree, spared):
            return spared
    return vertex


@inner_kernel
def _try_shortcut(state: State, tree: Tree) -> None:
    """Close a cycle with a random vertex, which stays if a member that is no better can leave."""
    for _ in range(_DRAWS_FOR_A_SHORTCUT):
        vertex = random_below(state.random_state, len(state.vertices))
        record = state.vertices[vertex]
        if record["is_allowed"] and not record["is_chosen"] and record["dominator_count"] > 1:
            break
    else:
        return
    last_flip = record["last_flip"]
    join(state, tree, vertex)
    leaver = _best_leaver(state, tree, vertex)
    if leaver == NONE:
        return
    other = state.vertices[leaver]
    is_worse = other["score"] > record["score"] or other["cost"] < record["cost"]
    if is_worse and can_leave(state, tree, vertex):
        leaver = vertex
    leave(state, tree, leaver)
    if leaver == vertex:
        record["last_flip"] = last_flip
    keep_if_best(state)
