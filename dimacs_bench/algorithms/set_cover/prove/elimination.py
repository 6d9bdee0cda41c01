"""Dynamic programming for components of small treewidth, such as strips and rings.

Sets are eliminated one by one (Dechter's bucket elimination). A table has an axis of length two for
each set that it still depends on, and holds the least cost of the sets eliminated into it.
"""

import time
from collections import defaultdict
from collections.abc import Iterator
from heapq import heapify, heappop, heappush
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from dimacs_bench.algorithms.engines.answer import NO_ANSWER, Answer
from dimacs_bench.graph import CSR, Flags, Int64s

_MOST_AXES = 23
_MOST_CELLS = 2**32  # In all tables. Each leaves a sixteenth of a byte behind.
_MOST_CELLS_AT_ONCE = 2**25
_SECONDS_A_CELL = 6e-9
_SECONDS_AN_ENTRY = 5e-5
# Above any total of costs. A table is cut back to it after each sum, so nothing overflows.
_UNCOVERED = 2**60


class _Table(NamedTuple):
    sets: list[int]  # By their places in the order, ascending.
    costs: Int64s


class _Choice(NamedTuple):
    later: list[int]
    bits: bytes  # Whether to take the set, for each choice of the later ones.


def solve_cover(rows: CSR, costs: Int64s | None, count: int, seconds: float) -> Answer:
    """The optimum, or no answer if no order is found whose tables can be filled in time."""
    deadline = time.monotonic() + seconds
    if np.diff(rows.indptr).max() > _MOST_AXES or _SECONDS_AN_ENTRY * len(rows.indices) > seconds:
        return NO_ANSWER
    elements = [rows.indices[start:end].tolist() for start, end in pairwise(rows.indptr.tolist())]
    # Sets are numbered breadth first, which suits a strip better than least degree does.
    cells, order = min(_order(elements, count, by_degree) for by_degree in (True, False))
    if cells > min(_MOST_CELLS, seconds / _SECONDS_A_CELL):
        return NO_ANSWER
    place, costs = np.argsort(order), np.ones(count, np.int64) if costs is None else costs
    buckets: list[list[list[int]]] = [[] for _ in order]
    for element in elements:
        buckets[min(places := place[element].tolist())].append(places)
    choices = []
    for choice, cells_held in _eliminate(buckets, costs[order].tolist()):
        if time.monotonic() >= deadline or cells_held > _MOST_CELLS_AT_ONCE:
            return NO_ANSWER
        choices.append(choice)
    cover = np.flatnonzero(_trace_back(choices)[place])
    return Answer(cover, int(costs[cover].sum()), is_finished=True)


def _order(elements: list[list[int]], count: int, by_degree: bool) -> tuple[float, list[int]]:
    """The cells of all its tables, which are infinite if one is too large, and the order."""
    around: list[set[int]] = [{each} for each in range(count)]
    for element in elements:
        for each in element:
            around[each].update(element)
    heap = [(by_degree * len(around[each]), each) for each in range(count)]
    heapify(heap)
    order, cells = [], 0
    while heap:
        key, each = heappop(heap)
        if not around[each] or key != by_degree * len(around[each]):
            continue
        others, around[each] = around[each] - {each}, set()
        if len(others) >= _MOST_AXES:
            return np.inf, []
        order.append(each)
        cells += 2 ** (len(others) + 1)
        for other in others:
            around[other] |= others
            around[other].remove(each)
            heappush(heap, (by_degree * len(around[other]), other))
    return cells, order


def _eliminate(buckets: list[list[list[int]]], costs: list[int]) -> Iterator[tuple[_Choice, int]]:
    """A bucket has the elements whose first set is its own. Also yields the cells in memory."""
    waiting: defaultdict[int, list[_Table]] = defaultdict(list)
    cells_held = 0
    for first, (elements, cost) in enumerate(zip(buckets, costs, strict=True)):
        tables = waiting.pop(first, [])
        sets = sorted({first}.union(*elements, *(table.sets for table in tables)))
        total = np.zeros([2] * len(sets), np.int64)
        total[1] = cost
        for table in tables:
            total += table.costs.reshape([1 + (each in table.sets) for each in sets])
            np.minimum(total, _UNCOVERED, out=total)
            cells_held -= table.costs.size
        for element in elements:
            total[tuple(0 if each in element else slice(None) for each in sets)] = _UNCOVERED
        if len(sets) > 1:
            waiting[sets[1]].append(_Table(sets[1:], np.minimum(total[0], total[1])))
            cells_held += total.size // 2
        bits = np.packbits(np.ravel(total[1] < total[0]), bitorder="little").tobytes()
        yield _Choice(sets[1:], bits), cells_held


def _trace_back(choices: list[_Choice]) -> Flags:
    taken = [0] * len(choices)
    for first, (later, bits) in reversed(list(enumerate(choices))):
        cell = sum(taken[each] << shift for shift, each in enumerate(reversed(later)))
        taken[first] = bits[cell // 8] >> cell % 8 & 1
    return np.array(taken, np.bool_)
