"""Split an instance into components, which can be solved one by one."""

import time
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from dimacs_bench.algorithms.primitives.sparse_rows import row
from dimacs_bench.algorithms.set_cover.model.instance import SetCover, cover_from_elements
from dimacs_bench.graph import CSR, Flags, Int32s, Int64s
from dimacs_bench.kernels.clock import Clock, OutOfTime, clock_until, tick
from dimacs_bench.kernels.jit import lean_kernel

_SECONDS_TO_TRY = 0.02


class Decomposition(NamedTuple):
    """An instance less its empty sets, numbered breadth first so that neighbours lie close."""

    cover: SetCover
    former_number: Int32s  # Of each set.
    set_starts: Int64s  # Component c has the sets from set_starts[c] up to set_starts[c + 1].
    element_starts: Int64s

    def costs_of(self, index: int) -> Int64s | None:
        """Of the sets of one component."""
        costs = self.cover.costs
        return None if costs is None else costs[self.set_starts[index] : self.set_starts[index + 1]]

    def rows_of(self, index: int) -> CSR:
        """The sets that hold each element of one component, counted from its first set."""
        first, end = self.element_starts[index : index + 2]
        indptr = self.cover.coverers.indptr[first : end + 1]
        indices = self.cover.coverers.indices[indptr[0] : indptr[-1]]
        return CSR(indptr - indptr[0], indices - np.int32(self.set_starts[index]))


def split(cover: SetCover, clock: Clock) -> Decomposition:
    former_number, number, is_listed, starts, rows = _blank_lists(cover)
    count = _list_breadth_first(
        cover.members, cover.coverers, former_number, number, is_listed, starts, rows, clock
    )
    set_starts, element_starts = starts[:, : count + 1].copy()
    former_number = former_number[: set_starts[-1]]
    renumbered = cover_from_elements(rows, len(former_number), clock, cover.costs_of(former_number))
    return Decomposition(renumbered, former_number, set_starts, element_starts)


def unsplit(cover: SetCover) -> Decomposition:
    """The whole instance as one component, in its own numbers. It must have no empty set."""
    starts = np.array([[0, cover.set_count], [0, cover.element_count]], np.int64)
    return Decomposition(cover, np.arange(cover.set_count, dtype=np.int32), *starts)


def barely_splits(cover: SetCover) -> bool:
    """Whether a short try at splitting spends most of its time in one component."""
    queue, number, is_listed, starts, rows = _blank_lists(cover)
    clock = clock_until(time.monotonic() + _SECONDS_TO_TRY)
    with suppress(OutOfTime):
        _list_breadth_first(
            cover.members, cover.coverers, queue, number, is_listed, starts, rows, clock
        )
    return bool(2 * starts[0].max() < np.count_nonzero(queue >= 0))


def _blank_lists(cover: SetCover) -> tuple[Int32s, Int32s, Flags, Int64s, CSR]:
    queue, number = np.full((2, cover.set_count), -1, np.int32)
    starts = np.zeros((2, min(cover.set_count, cover.element_count) + 1), np.int64)
    rows = CSR(np.zeros(cover.element_count + 1, np.int64), np.empty(cover.entry_count, np.int32))
    return queue, number, np.zeros(cover.element_count, np.bool_), starts, rows


@lean_kernel
def _list_breadth_first(
    members: CSR,
    coverers: CSR,
    queue: Int32s,
    number: Int32s,
    is_listed: Flags,
    starts: Int64s,
    rows: CSR,
    clock: Clock,
) -> int:
    count = visited = queued = listed = end = 0
    for root in range(len(number)):
        if number[root] >= 0 or len(row(members, root)) == 0:
            continue
        queue[queued], number[root] = root, queued
        queued += 1
        while visited < queued:
            for element in row(members, queue[visited]):
                if is_listed[element]:
                    continue
                is_listed[element] = True
                for coverer in row(coverers, element):
                    if number[coverer] < 0:
                        queue[queued], number[coverer] = coverer, queued
                        queued += 1
                    rows.indices[end] = number[coverer]
                    end += 1
                tick(clock, end - rows.indptr[listed])
                listed += 1
                rows.indptr[listed] = end
            visited += 1
        count += 1
        starts[0, count], starts[1, count] = queued, listed
    return count
