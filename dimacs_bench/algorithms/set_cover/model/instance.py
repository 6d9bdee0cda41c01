"""A set cover instance: choose the cheapest sets that together hold every element."""

from typing import NamedTuple

import numpy as np

from dimacs_bench.algorithms.primitives.sparse_rows import frozen_rows, transposed
from dimacs_bench.graph import CSR, Flags, Int32s, Int64s
from dimacs_bench.kernels.clock import Clock, clock_until


class SetCover(NamedTuple):
    """Both directions of the incidence, in read-only arrays with sorted rows.

    Every element is in some set. A set may be empty.
    """

    members: CSR  # Row s lists the elements of set s.
    coverers: CSR  # Row e lists the sets that hold element e.
    costs: Int64s | None = None  # Whole, and at most 2^53 in total. None if each set costs 1.

    @property
    def set_count(self) -> int:
        return len(self.members.indptr) - 1

    @property
    def element_count(self) -> int:
        return len(self.coverers.indptr) - 1

    @property
    def entry_count(self) -> int:
        return len(self.members.indices)

    def costs_of(self, sets: Int32s | Flags) -> Int64s | None:
        return None if self.costs is None else self.costs[sets]


def cover_from_sets(members: CSR, element_count: int, clock: Clock | None = None) -> SetCover:
    """From the elements of each set, in any order but without repeats."""
    return _feasible(SetCover(*_both_directions(members, element_count, clock)))


def cover_from_elements(
    coverers: CSR, set_count: int, clock: Clock | None = None, costs: Int64s | None = None
) -> SetCover:
    """From the sets that hold each element, in any order but without repeats."""
    by_element, by_set = _both_directions(coverers, set_count, clock)
    return _feasible(SetCover(by_set, by_element, costs))


def _both_directions(rows: CSR, column_count: int, clock: Clock | None) -> tuple[CSR, CSR]:
    rows, clock = frozen_rows(*rows), clock or clock_until()
    if len(rows.indices) and not 0 <= rows.indices.min() <= rows.indices.max() < column_count:
        raise ValueError(f"a row has an entry outside 0..{column_count - 1}")
    columns = transposed(rows, column_count, clock)
    return transposed(columns, len(rows.indptr) - 1, clock), columns


def _feasible(cover: SetCover) -> SetCover:
    starts = cover.coverers.indptr
    if len(bare := np.flatnonzero(starts[1:] == starts[:-1])):
        raise ValueError(f"element {bare[0]} is in no set")
    return cover
