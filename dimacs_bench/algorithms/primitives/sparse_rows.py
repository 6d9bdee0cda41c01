"""Compressed sparse rows that need not be a graph's."""

from collections.abc import Iterable

import numba
import numpy as np
from numpy.typing import ArrayLike

from dimacs_bench.graph import CSR, Graph, Int32s, Int64s
from dimacs_bench.kernels.clock import Clock, tick
from dimacs_bench.kernels.jit import inlined_kernel, lean_kernel


def frozen_rows(indptr: ArrayLike, indices: ArrayLike) -> CSR:
    """Read-only views in the one type that the kernels are compiled for."""
    rows = CSR(
        np.ascontiguousarray(indptr, np.int64).view(),
        np.ascontiguousarray(indices, np.int32).view(),
    )
    rows.indptr.flags.writeable = rows.indices.flags.writeable = False
    return rows


def rows_from_lists(lists: Iterable[ArrayLike], column_count: int) -> CSR:
    """Sorted and without repeats. No row may be empty."""
    rows = [np.unique(np.asarray(each, np.int64)) for each in lists]
    for number, each in enumerate(rows):
        if len(each) == 0 or each[0] < 0 or each[-1] >= column_count:
            raise ValueError(f"row {number} is empty or has an entry outside 0..{column_count - 1}")
    return frozen_rows(np.cumsum([0, *map(len, rows)]), np.concatenate(rows) if rows else [])


def edge_rows(graph: Graph) -> CSR:
    """A row for each edge, with its two ends. What meets every row is a vertex cover."""
    return frozen_rows(2 * np.arange(graph.edge_count + 1), np.column_stack(graph.edges()).ravel())


def transposed(rows: CSR, column_count: int, clock: Clock) -> CSR:
    """The rows in which each column occurs, in ascending order."""
    starts = np.zeros(column_count + 2, np.int64)
    indices = np.empty(rows.indptr[-1], np.int32)
    _transpose(rows, starts, indices, clock)
    return frozen_rows(starts[:-1], indices)


# Pasted into each caller, because a lean kernel may not return a slice.
@numba.njit(inline="always")  # type: ignore[untyped-decorator]
def row(rows: CSR, index: int) -> Int32s:
    return rows.indices[rows.indptr[index] : rows.indptr[index + 1]]


@inlined_kernel
def first_at_least(values: Int32s, low: int, high: int, wanted: int) -> int:
    """By bisection of the sorted values from `low` up to `high`. `high` if there is none."""
    while low < high:
        middle = (low + high) >> 1
        if values[middle] < wanted:
            low = middle + 1
        else:
            high = middle
    return low


@lean_kernel
def _transpose(rows: CSR, starts: Int64s, indices: Int32s, clock: Clock) -> None:
    for index in range(len(rows.indptr) - 1):
        tick(clock, len(row(rows, index)))
        for column in row(rows, index):
            starts[column + 2] += 1
    for position in range(2, len(starts)):
        starts[position] += starts[position - 1]
    for index in range(len(rows.indptr) - 1):
        tick(clock, len(row(rows, index)))
        for column in row(rows, index):
            indices[starts[column + 1]] = index
            starts[column + 1] += 1
