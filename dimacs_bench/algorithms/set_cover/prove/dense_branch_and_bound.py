"""Branch and bound on rows of bits, for components that a few large sets cover.

It asks whether a budget suffices, for rising budgets, so each answer raises the bound.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from dimacs_bench.algorithms.set_cover.prove.last_sets import (
    MOST_LAST_SETS,
    NONE,
    BitCover,
    Room,
    last_sets,
    new_room,
    rarest_element,
)
from dimacs_bench.graph import CSR, Int32s, Int64s
from dimacs_bench.kernels.bit_blocks import aligned_zeros, packed
from dimacs_bench.kernels.bits import Bits, bit_count, clear_bit, has_bit, lowest_bit, set_bit
from dimacs_bench.kernels.jit import inlined_kernel, inner_kernel, lean_kernel
from dimacs_bench.kernels.vectors import WORDS_A_VECTOR, whole_vectors

_PAUSED, _EXHAUSTED = -1, -2
# So many of the best sets enter the bound one by one. Any further set counts as the last of them.
_LEADERS = 12
# Far above the rounding errors of a sum of floats, so that these never prune a cover.
_MARGIN = 1 + 1e-9
_BUDGETS_A_DOUBLING = 12
# The search for three sets cannot pause, and among more sets it could overrun a deadline.
_MOST_WORDS_FOR_THREE = 16


class _Path(NamedTuple):
    """The nodes from the root down, by depth."""

    uncovered: Bits
    allowed: Bits
    budget: Int64s
    cheapest: Int64s  # Of the allowed sets.
    branches: Int32s  # The last of a row is tried first.
    untried: Int64s
    chosen: Int64s
    depth: Int64s  # One number: where to go on, or NONE before the root.
    # Room for one node: its sets, their gains and their gains per cost, and the best of them.
    sets: Int32s
    gains: Int64s
    rates: NDArray[np.float64]
    leaders: Int32s


class DenseProof:
    """It can be left between two calls of `advance`, and told of better covers and bounds."""

    def __init__(self, rows: CSR, costs: Int64s) -> None:
        """`rows` lists the sets that hold each element."""
        holds = np.zeros((len(rows.indptr) - 1, len(costs)), np.bool_)
        holds[np.repeat(np.arange(len(holds)), np.diff(rows.indptr)), rows.indices] = True
        self._free, self._priced = np.flatnonzero(costs == 0), np.flatnonzero(costs)
        holds = holds[~holds[:, self._free].any(axis=1)][:, self._priced]
        # Rare elements first: they rule out a last set soonest.
        holds = holds[np.argsort(holds.sum(axis=1), kind="stable")]
        elements, sets = holds.shape
        element_words, set_words = whole_vectors(elements), whole_vectors(sets)
        padding = np.arange(2)[:, None] > np.zeros(sets)
        self._cover = BitCover(
            packed(holds.T, element_words),
            packed(np.vstack([holds, padding]), set_words),
            costs[self._priced].astype(np.int64),
        )
        self._room = new_room(element_words, set_words)
        self._everything = packed(np.ones(elements, np.bool_), element_words)
        levels = min(elements, sets) + 1 + MOST_LAST_SETS
        self._path = _Path(
            uncovered=aligned_zeros(levels, element_words),
            allowed=aligned_zeros(levels, set_words),
            budget=np.zeros(levels, np.int64),
            cheapest=np.zeros(levels, np.int64),
            branches=np.zeros((levels, sets), np.int32),
            untried=np.zeros(levels, np.int64),
            chosen=np.zeros(levels, np.int64),
            depth=np.full(1, NONE, np.int64),
            sets=np.zeros(sets, np.int32),
            gains=np.zeros(sets, np.int64),
            rates=np.zeros(sets),
            leaders=np.zeros(_LEADERS + 1, np.int32),
        )

    def advance(self, bound: int, best: int, work: int) -> tuple[int, Int64s | None]:
        """Given a bound below the best cost: a bound as high or higher, and any cheaper cover."""
        path = self._path
        if not self._everything.any():
            return bound, self._free
        if path.depth[0] == NONE or not bound <= path.budget[0] < best:
            path.depth[0] = NONE
            path.budget[0] = min(best - 1, bound + bound // _BUDGETS_A_DOUBLING)
            path.uncovered[0], path.allowed[0] = self._everything, self._cover.coverers[-1]
        length = _search(self._cover, self._room, path, work)
        if length == _PAUSED:
            return bound, None
        path.depth[0] = NONE
        if length == _EXHAUSTED:
            return int(path.budget[0]) + 1, None
        return bound, np.union1d(self._free, self._priced[path.chosen[:length]])


@lean_kernel
def _search(cover: BitCover, room: Room, path: _Path, work: int) -> int:
    """The number of sets in `chosen`, if they are a cover within the budget."""
    depth = path.depth[0]
    if depth == NONE:
        depth = 0
        _expand(cover, path, depth)
    words, set_words = path.uncovered.shape[1], path.allowed.shape[1]
    while work > 0:
        if not path.untried[depth]:
            depth -= 1
            if depth < 0:
                return _EXHAUSTED
            continue
        path.untried[depth] -= 1
        choice = path.branches[depth, path.untried[depth]]
        path.chosen[depth], allowed = choice, path.allowed[depth]
        clear_bit(allowed, choice)  # Later branches do without it.
        uncovered, left = path.uncovered[depth + 1], 0
        for word in range(words):
            uncovered[word] = path.uncovered[depth, word] & ~cover.members[choice, word]
            left |= uncovered[word]
        if not left:
            return int(depth + 1)
        budget = path.budget[depth] - cover.costs[choice]
        for word in range(set_words):
            path.allowed[depth + 1, word] = allowed[word]
        work -= 32 * words * set_words
        most = budget // path.cheapest[depth]
        if most > (MOST_LAST_SETS if set_words <= _MOST_WORDS_FOR_THREE else 2):
            depth += 1
            path.budget[depth] = budget
            _expand(cover, path, depth)
        elif most:
            last = last_sets(cover, room, uncovered, path.allowed[depth + 1], budget, most)
            work, room.tries[0] = work - room.tries[0] * set_words, 0
            if last[0] != NONE:
                path.chosen[depth + 1], path.chosen[depth + 2], path.chosen[depth + 3] = last
                return int(depth + 1 + MOST_LAST_SETS)
    path.depth[0] = depth
    return _PAUSED


@inner_kernel
def _expand(cover: BitCover, path: _Path, depth: int) -> None:
    """Drop the sets that are in no cover within the budget, and list the branches.

    A cover has a set that holds the rarest element, and one whose gain per cost is at least the
    average that is needed. The shorter of those two lists is taken.
    """
    uncovered, allowed, budget = path.uncovered[depth], path.allowed[depth], path.budget[depth]
    path.untried[depth], needed = 0, 0
    for word in uncovered:
        needed += bit_count(word)
    count, leaders = _rate_sets(cover, path, depth)
    if _reach(cover, path, leaders, budget) < needed:
        return
    kept = strong = last_cost = 0
    reach, cheapest = 0.0, budget
    for each in path.sets[:count]:
        cost = cover.costs[each]
        if cost != last_cost:
            reach, last_cost = _reach(cover, path, leaders, budget - cost), cost
        if path.gains[each] + reach >= needed:
            set_bit(allowed, each)
            path.sets[kept], kept, cheapest = each, kept + 1, min(cheapest, cost)
            strong += path.rates[each] * budget * _MARGIN >= needed
    path.cheapest[depth] = cheapest
    rarest = rarest_element(cover, uncovered, allowed, strong)
    for each in path.sets[:kept]:
        if rarest == NONE:
            is_branch = path.rates[each] * budget * _MARGIN >= needed
        else:
            is_branch = has_bit(cover.members[each], rarest)
        if is_branch:
            _insert(path.branches[depth], path.untried[depth], each, path.rates, 1.0)
            path.untried[depth] += 1


@inlined_kernel
def _insert(order: Int32s, length: int, each: int, rates: NDArray[np.float64], sign: float) -> None:
    """Into a list that is sorted by rate times `sign`."""
    for place in range(length, 0, -1):
        if sign * rates[order[place - 1]] <= sign * rates[each]:
            order[place] = each
            return
        order[place] = order[place - 1]
    order[0] = each


@inlined_kernel
def _rate_sets(cover: BitCover, path: _Path, depth: int) -> tuple[int, int]:
    """Move the useful sets from `allowed` to `sets`. Their number, and that of the leaders."""
    uncovered, allowed = path.uncovered[depth], path.allowed[depth]
    count = leaders = 0
    most = min(_LEADERS, 1 + path.budget[depth] // (path.cheapest[depth - 1] if depth else 1))
    least_rate = 0.0
    for set_word in range(len(allowed)):
        left, allowed[set_word] = allowed[set_word], 0
        while left:
            each, left = 64 * set_word + lowest_bit(left), left & (left - 1)
            gain = 0
            for start in range(0, len(uncovered), WORDS_A_VECTOR):
                for word in range(WORDS_A_VECTOR):
                    gain += bit_count(uncovered[start + word] & cover.members[each, start + word])
            if not gain or cover.costs[each] > path.budget[depth]:
                continue
            rate = gain / cover.costs[each]
            path.sets[count], path.gains[each], path.rates[each] = each, gain, rate
            count += 1
            if rate > least_rate:
                _insert(path.leaders, leaders, each, path.rates, -1.0)
                leaders = min(leaders + 1, most)
                if leaders == most:
                    least_rate = path.rates[path.leaders[most - 1]]
    return count, leaders


@inlined_kernel
def _reach(cover: BitCover, path: _Path, leaders: int, budget: int) -> float:
    """The most elements that the budget can cover, even if no two sets overlap."""
    reach = rate = 0.0
    for each in path.leaders[:leaders]:
        rate = path.rates[each]
        if cover.costs[each] > budget:
            break
        reach, budget = reach + path.gains[each], budget - cover.costs[each]
    return (reach + rate * budget) * _MARGIN
