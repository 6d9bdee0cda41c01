"""A random walk over the covers of `TriangleRows`: drop a column, swap one, or seldom add one.

The set cover core has a stronger search, but every independent set would then wait for the
compiler to translate both cores.
"""

from collections.abc import Callable
from itertools import cycle
from typing import NamedTuple

import numpy as np

from dimacs_bench.algorithms.independent_set.model.scheduling import Method
from dimacs_bench.algorithms.independent_set.reduce.triangle_rows import TriangleRows, triangle_rows
from dimacs_bench.algorithms.primitives.sparse_rows import row, transposed
from dimacs_bench.graph import CSR, Flags, Graph, Int32s, Int64s
from dimacs_bench.kernels.budget import Budget
from dimacs_bench.kernels.clock import Clock, tick
from dimacs_bench.kernels.integers import wide
from dimacs_bench.kernels.jit import inlined_kernel, lean_kernel
from dimacs_bench.kernels.random_numbers import RandomState, random_below

# One in so many draws of a column outside the cover adds it. Slices of work take these in turn.
_ADDING_ODDS = (8, 32, 128, 1024)


class _Walk(NamedTuple):
    rows: CSR
    by_column: CSR
    is_taken: Flags
    taken_in_row: Int32s


def swap_in_rows(
    cover: TriangleRows, offer: Callable[[Int64s], None], random_state: RandomState, budget: Budget
) -> Method:
    """`offer` gets each independent set that is the walk's best so far."""
    size = least = len(cover.columns)
    by_column = transposed(cover.rows, size, budget.clock)
    lengths = np.diff(cover.rows.indptr).astype(np.int32)
    walk = _Walk(cover.rows, by_column, np.ones(size, np.bool_), lengths)
    for odds in cycle(_ADDING_ODDS):
        size = _wander(walk, size, least, odds, random_state, budget.clock, budget.slice_end())
        if size < least:
            least = size
            offer(cover.independent_set(np.flatnonzero(walk.is_taken)))
        yield


def warm_up() -> None:
    cover = triangle_rows(Graph.from_edges(6, [0, 1, 2, 0, 1, 2], [1, 2, 0, 3, 4, 5]))
    assert cover is not None
    next(swap_in_rows(cover, lambda _: None, np.zeros(1, np.uint64), Budget()))


@lean_kernel
def _wander(
    walk: _Walk, size: int, least: int, odds: int, random: RandomState, clock: Clock, until: int
) -> int:
    """The size of the cover. Once that is below `least`, it stops short of adding a column."""
    while clock.work[0] < until:
        column = random_below(random, len(walk.is_taken))
        tick(clock, 10 + len(row(walk.by_column, column)))
        if not walk.is_taken[column]:
            if random_below(random, odds) == 0:
                if size < least:
                    break
                size += _flip(walk, column)
            continue
        alone_count = alone_in = 0
        for each in row(walk.by_column, column):
            if walk.taken_in_row[each] == 1:
                alone_count, alone_in = alone_count + 1, each
        if alone_count == 0:
            size += _flip(walk, column)
        elif alone_count == 1:
            others = row(walk.rows, alone_in)
            size += _flip(walk, column)
            size += _flip(walk, wide(others[random_below(random, len(others))]))
    return size


@inlined_kernel
def _flip(walk: _Walk, column: int) -> int:
    change = -1 if walk.is_taken[column] else 1
    walk.is_taken[column] = change > 0
    for each in row(walk.by_column, column):
        walk.taken_in_row[each] += change
    return change
