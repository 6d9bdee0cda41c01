"""A changing set of vertices that may leave some undominated, with scores that flips keep true.

Each vertex has a penalty for being undominated, which the searches raise. A member's score is
the penalty of what it alone dominates, and another vertex's is the penalty that it would lift.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from dimacs_bench.algorithms.constrained_domination.model.instance import Instance
from dimacs_bench.algorithms.primitives.costs import per_cost
from dimacs_bench.algorithms.primitives.sparse_rows import row
from dimacs_bench.graph import CSR, Flags, Int32s
from dimacs_bench.kernels.clock import Clock, tick
from dimacs_bench.kernels.integers import wide
from dimacs_bench.kernels.jit import inlined_kernel, inner_kernel
from dimacs_bench.kernels.priority_queue import (
    PriorityQueue,
    new_queue,
    set_score,
    top_item,
    top_score,
)
from dimacs_bench.kernels.random_numbers import RandomState, random_below, random_state_from

Records = NDArray[Any]

NONE = -1
# Added to a score for each step of the last flip, so that the oldest comes first among equals.
_AGE = 2.0**-32
# Penalties rise by 1, so a larger start makes the first rises gentle.
_FIRST_PENALTY_IF_CONNECTED = 100

_VERTEX = [
    ("score", "i8"),
    ("penalty", "i8"),
    ("cost", "i8"),
    ("last_flip", "i8"),
    ("dominator_count", "i4"),  # The members among itself and its neighbours.
    ("dominator", "i4"),  # Their XOR, which names the member when there is one.
    ("slot", "i4"),  # In `State.undominated`.
    ("is_chosen", "?"),
    ("is_fixed", "?"),
    ("is_allowed", "?"),
    ("is_held", "?"),  # A member that may not leave for now.
    ("is_in_best", "?"),
    ("is_logged", "?"),
    ("is_stale", "?"),
]
_TOTALS = [
    ("cost", "i8"),
    ("size", "i8"),
    ("best_cost", "i8"),
    ("step", "i8"),
    ("undominated_count", "i8"),
    ("logged_count", "i8"),
    ("stale_count", "i8"),
    ("work", "i8"),  # Entries visited that the clock has not been told of.
]


class State(NamedTuple):
    csr: CSR
    vertices: Records
    totals: Records  # One record.
    undominated: Int32s
    log: Int32s  # The vertices flipped since the best set, which spares copying it.
    stale: Int32s  # The vertices whose place in `leavers` is out of date.
    leavers: PriorityQueue  # The members, with the one that loses least for its cost on top.
    random_state: RandomState


def new_state(instance: Instance, rng: np.random.Generator, clock: Clock) -> State:
    """With nothing chosen, and no best set."""
    count = instance.graph.vertex_count
    vertices = np.zeros(count, np.dtype(_VERTEX, align=True))
    penalty = _FIRST_PENALTY_IF_CONNECTED if instance.is_connected else 1
    vertices["penalty"], vertices["score"] = (
        penalty,
        (instance.graph.degrees + 1) * np.int64(penalty),
    )
    clock.check()
    vertices["cost"], vertices["slot"] = instance.costs, np.arange(count)
    vertices["is_fixed"], vertices["is_allowed"] = instance.fixed, instance.allowed
    clock.check()
    totals = np.zeros(1, np.dtype(_TOTALS, align=True))
    totals["undominated_count"], totals["best_cost"] = count, instance.costs.sum() + 1
    totals["step"] = 100  # So that no vertex counts as just flipped.
    log, stale = np.empty((2, count), np.int32)
    undominated, leavers = np.arange(count, dtype=np.int32), new_queue(np.full(count, -np.inf))
    return State(
        instance.graph.csr,
        vertices,
        totals,
        undominated,
        log,
        stale,
        leavers,
        random_state_from(rng),
    )


def best_flags(state: State) -> Flags:
    return np.array(state.vertices["is_in_best"])


def chosen_flags(state: State) -> Flags:
    return np.array(state.vertices["is_chosen"])


@inlined_kernel
def pay(state: State, clock: Clock) -> None:
    """Tell the clock of the work since the last call. It may raise `OutOfTime`."""
    work, state.totals[0]["work"] = state.totals[0]["work"], 0
    tick(clock, work + 10)


@inner_kernel
def flip(state: State, vertex: int) -> None:
    totals, flipped = state.totals[0], state.vertices[vertex]
    flipped["is_chosen"] = not flipped["is_chosen"]
    flipped["is_held"], flipped["last_flip"] = False, totals["step"]
    sign, score = 1 if flipped["is_chosen"] else -1, flipped["score"]
    totals["cost"] += sign * flipped["cost"]
    totals["size"] += sign
    totals["work"] += 10 + len(row(state.csr, vertex))
    _count_dominator(state, vertex, vertex, sign)
    for neighbour in row(state.csr, vertex):
        _count_dominator(state, wide(neighbour), vertex, sign)
    flipped["score"] = score  # What it gained is what it would lose.
    mark_stale(state, vertex)
    if not flipped["is_logged"]:
        flipped["is_logged"] = True
        state.log[totals["logged_count"]] = vertex
        totals["logged_count"] += 1


@inlined_kernel
def _count_dominator(state: State, vertex: int, dominator: int, sign: int) -> None:
    totals, record = state.totals[0], state.vertices[vertex]
    others = record["dominator_count"] - (sign < 0)
    other = record["dominator"] ^ dominator if sign < 0 else record["dominator"]
    record["dominator_count"] += sign
    record["dominator"] ^= dominator
    if others == 1:
        state.vertices[other]["score"] -= sign * record["penalty"]
        mark_stale(state, other)
    elif others == 0:
        _raise_gains(state, vertex, -sign * record["penalty"])
        totals["undominated_count"] -= sign
        if sign < 0:
            record["slot"] = totals["undominated_count"] - 1
            state.undominated[record["slot"]] = vertex
        else:
            last = state.undominated[totals["undominated_count"]]
            state.undominated[record["slot"]] = last
            state.vertices[last]["slot"] = record["slot"]


@inlined_kernel
def _raise_gains(state: State, vertex: int, rise: int) -> None:
    state.vertices[vertex]["score"] += rise
    for neighbour in row(state.csr, vertex):
        state.vertices[neighbour]["score"] += rise
    state.totals[0]["work"] += len(row(state.csr, vertex))


@inner_kernel
def raise_penalties(state: State) -> None:
    for slot in range(state.totals[0]["undominated_count"]):
        vertex = wide(state.undominated[slot])
        state.vertices[vertex]["penalty"] += 1
        _raise_gains(state, vertex, 1)


@inlined_kernel
def draw_undominated(state: State) -> int:
    slot = random_below(state.random_state, state.totals[0]["undominated_count"])
    return wide(state.undominated[slot])


@inner_kernel
def keep_if_best(state: State) -> None:
    totals = state.totals[0]
    if totals["undominated_count"] or totals["cost"] >= totals["best_cost"]:
        return
    for slot in range(totals["logged_count"]):
        record = state.vertices[state.log[slot]]
        record["is_in_best"], record["is_logged"] = record["is_chosen"], False
    totals["best_cost"], totals["logged_count"] = totals["cost"], 0


@inlined_kernel
def mark_stale(state: State, vertex: int) -> None:
    if not state.vertices[vertex]["is_stale"]:
        state.vertices[vertex]["is_stale"] = True
        state.stale[state.totals[0]["stale_count"]] = vertex
        state.totals[0]["stale_count"] += 1


@inlined_kernel
def set_held(state: State, vertex: int, is_held: bool) -> None:
    if state.vertices[vertex]["is_held"] != is_held:
        state.vertices[vertex]["is_held"] = is_held
        mark_stale(state, vertex)


@inner_kernel
def top_leaver(state: State) -> int:
    """The member that is neither held nor fixed and loses least for its cost, or NONE.

    Of those that lose nothing, the dearest comes first.
    """
    totals = state.totals[0]
    for slot in range(totals["stale_count"]):
        record = state.vertices[state.stale[slot]]
        record["is_stale"], priority = False, -np.inf
        if record["is_chosen"] and not (record["is_held"] or record["is_fixed"]):
            priority = -per_cost(record["score"] + _AGE * record["last_flip"], record["cost"])
            if record["score"] == 0 and record["cost"]:
                priority = record["cost"] - _AGE * record["last_flip"]
        set_score(state.leavers, wide(state.stale[slot]), priority)
    totals["work"] += 10 * totals["stale_count"]
    totals["stale_count"] = 0
    return NONE if top_score(state.leavers) == -np.inf else top_item(state.leavers)
