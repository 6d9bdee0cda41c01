"""Anneal an independent dominating set: force a vertex in, and repair the set around it."""

from dimacs_bench.algorithms.constrained_domination.model.state import (
    NONE,
    State,
    flip,
    keep_if_best,
    pay,
)
from dimacs_bench.algorithms.constrained_domination.search.metropolis import tolerated_cost
from dimacs_bench.algorithms.primitives.costs import per_cost
from dimacs_bench.algorithms.primitives.sparse_rows import row
from dimacs_bench.graph import Int32s
from dimacs_bench.kernels.clock import Clock
from dimacs_bench.kernels.integers import wide
from dimacs_bench.kernels.jit import inner_kernel, lean_kernel
from dimacs_bench.kernels.random_numbers import random_below

_SAMPLE = 64


@lean_kernel
def anneal_independent(
    state: State, flipped: Int32s, heat: float, bound: int, last_work: int, clock: Clock
) -> None:
    totals = state.totals[0]
    while clock.work[0] < last_work and totals["best_cost"] > bound:
        vertex = random_below(state.random_state, len(state.vertices))
        record = state.vertices[vertex]
        if not record["is_chosen"]:
            exposed = 0
            for neighbour in row(state.csr, vertex):
                if state.vertices[neighbour]["is_chosen"]:
                    exposed += state.vertices[neighbour]["score"]
            totals["work"] += len(row(state.csr, vertex))
            # A move that exposes far more than it dominates is slow and seldom pays.
            if random_below(state.random_state, exposed) < 3 + len(row(state.csr, vertex)):
                _insert(state, flipped, vertex, tolerated_cost(state, heat))
        pay(state, clock)


@inner_kernel
def _insert(state: State, flipped: Int32s, vertex: int, most_cost: int) -> None:
    """Evict its neighbours and dominate the rest greedily. Undo it all if that costs too much."""
    totals, count = state.totals[0], 0
    for neighbour in row(state.csr, vertex):
        if state.vertices[neighbour]["is_chosen"]:
            flip(state, wide(neighbour))
            flipped[count] = neighbour
            count += 1
    while vertex != NONE and totals["cost"] + state.vertices[vertex]["cost"] <= most_cost:
        flip(state, vertex)
        flipped[count] = vertex
        count += 1
        vertex = _best_undominated(state)
    if vertex == NONE:
        keep_if_best(state)
    else:
        for index in range(count - 1, -1, -1):
            flip(state, wide(flipped[index]))


@inner_kernel
def _best_undominated(state: State) -> int:
    count = state.totals[0]["undominated_count"]
    best, best_value = NONE, -1.0
    first = random_below(state.random_state, count)
    for index in range(min(count, _SAMPLE)):
        vertex = wide(state.undominated[(first + index) % count])
        value = per_cost(float(state.vertices[vertex]["score"]), state.vertices[vertex]["cost"])
        if value > best_value:
            best, best_value = vertex, value
    state.totals[0]["work"] += min(count, _SAMPLE)
    return best
