"""Shrink a set cover instance without changing its optimum, and lift solutions back."""

import math
import time
from contextlib import suppress
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from dimacs_bench.algorithms.primitives.sparse_rows import frozen_rows, row
from dimacs_bench.algorithms.set_cover.model.instance import SetCover, cover_from_elements
from dimacs_bench.algorithms.set_cover.reduce.cost_rules import Costs, new_costs
from dimacs_bench.algorithms.set_cover.reduce.dominance import apply_dominance
from dimacs_bench.algorithms.set_cover.reduce.folding import fold, unfold
from dimacs_bench.algorithms.set_cover.reduce.sides import Side, side_of, waiting
from dimacs_bench.graph import CSR, Flags, Int32s
from dimacs_bench.kernels.clock import Clock, OutOfTime, clock_until, tick
from dimacs_bench.kernels.jit import lean_kernel

# Work for each entry of the instance. A round ends by dropping what it deleted, which speeds up
# the next. The limit on all rounds keeps a long chain of small gains from taking quadratic time.
_ROUND_WORK = 8
_IDLE_ROUND_CHARGE = 70  # For a round that deletes next to nothing.
_TOTAL_WORK = 200
_FREE_WORK = 100_000
_SAMPLE_STRIDE = 256
_LEAST_USEFUL_SHARE = 0.02


@dataclass(frozen=True)
class Reduction:
    """What is left to solve, and the way back. Outside `kernel`, sets keep their numbers."""

    kernel: SetCover
    set_count: int  # Before the reduction.
    kept: Int32s  # The original number of each set of the kernel.
    forced: tuple[Int32s, ...] = ()  # By round, as are the folds.
    folds: tuple[CSR, ...] = ()
    offset: int = 0  # How much more a lifted cover costs than the kernel's, as does the optimum.

    def lift(self, kernel_sets: ArrayLike) -> Int32s:
        """The cover of the whole instance, in ascending order, for a cover of the kernel."""
        chosen = np.zeros(self.set_count, np.bool_)
        chosen[self.kept[np.asarray(kernel_sets, np.int32)]] = True
        for forced in self.forced:
            chosen[forced] = True
        for folds in reversed(self.folds):
            unfold(folds, chosen)
        return np.flatnonzero(chosen).astype(np.int32)

    def project(self, sets: ArrayLike) -> Flags:
        """Which sets of the kernel are among `sets`. They need not cover it."""
        chosen = np.zeros(self.set_count, np.bool_)
        chosen[np.asarray(sets, np.int32)] = True
        return chosen[self.kept]


def unreduced(cover: SetCover) -> Reduction:
    return Reduction(cover, cover.set_count, np.arange(cover.set_count, dtype=np.int32))


def barely_reduces(cover: SetCover, clock: Clock) -> bool:
    """Judged by a sample of the rows, and by the shortest, where a chain of deletions may start."""
    sets, elements = (_sampled_side(rows, clock) for rows in (cover.members, cover.coverers))
    if np.mean(sets.size <= 2) > _LEAST_USEFUL_SHARE or not sets.size.all():  # Folds may apply.
        return False
    _apply_rules(cover, sets, elements, clock_until(clock.deadline), cover.entry_count // 8)
    return not waiting(sets) + waiting(elements) and all(
        np.mean(side.size[::stride] == 0) < _LEAST_USEFUL_SHARE
        for side in (sets, elements)
        for stride in (1, _SAMPLE_STRIDE)
    )


def _sampled_side(rows: CSR, clock: Clock) -> Side:
    lengths = np.diff(rows.indptr)
    pending = np.arange(len(lengths)) % _SAMPLE_STRIDE == 0
    shortest = np.flatnonzero(lengths == lengths.min())
    pending[shortest[: len(lengths) // _SAMPLE_STRIDE + 1]] = True
    return side_of(rows, pending, clock)


def reduce_cover(
    cover: SetCover, deadline: float = math.inf, soft_deadline: float = math.inf
) -> Reduction:
    """Apply the rules until none applies, or return what is done by `deadline`.

    A round that the deadline cuts off is lost. At `soft_deadline` the rules stop, and the round
    is kept. Both are on the scale of `time.monotonic()`.
    """
    reduction = unreduced(cover)
    pending = np.ones(cover.set_count, np.bool_), np.ones(cover.element_count, np.bool_)
    work_left = _TOTAL_WORK * (cover.entry_count + _FREE_WORK)
    with suppress(OutOfTime):
        while work_left > 0 and time.monotonic() < min(deadline, soft_deadline):
            entries = reduction.kernel.entry_count
            reduction, pending = _reduce_once(reduction, pending, deadline, soft_deadline)
            is_idle = reduction.kernel.entry_count > 0.999 * entries
            work_left -= (_IDLE_ROUND_CHARGE if is_idle else _ROUND_WORK) * entries
            if not (pending[0].any() or pending[1].any()):
                break
    return reduction


def _reduce_once(
    before: Reduction, pending: tuple[Flags, Flags], deadline: float, soft_deadline: float
) -> tuple[Reduction, tuple[Flags, Flags]]:
    """One round, and the sets and elements that the next must check."""
    cover, clock = before.kernel, clock_until(deadline)
    sets = side_of(cover.members, pending[0], clock)
    elements = side_of(cover.coverers, pending[1], clock)
    rule_clock = clock_until(min(deadline, soft_deadline))
    work_limit = _ROUND_WORK * (cover.entry_count + _FREE_WORK)
    costs, forced = _apply_rules(cover, sets, elements, rule_clock, work_limit)
    may_fold = costs is None and bool((sets.size == 2).any())
    if sets.size.all() and elements.size.all() and not may_fold:
        return before, pending

    folded = fold(sets, elements, costs is None, clock)
    if costs is None:
        paid = int(np.count_nonzero(forced)) + len(folded.folds.indptr) - 1
    else:
        folded = folded._replace(folds=costs.folds(), receivers=costs.of_set != cover.costs)
        paid = int(costs.of_set[forced].sum() + costs.of_set[folded.folds.indices[::3]].sum())
        cover = cover._replace(costs=costs.of_set)
    left = sets.size > 0
    coverers = CSR(folded.coverers.indptr, np.empty_like(folded.coverers.indices))
    _renumber(folded.coverers, left, np.empty(len(left), np.int32), coverers.indices, clock)
    kernel = cover_from_elements(coverers, int(np.count_nonzero(left)), clock, cover.costs_of(left))
    after = Reduction(
        kernel,
        before.set_count,
        before.kept[left],
        (*before.forced, before.kept[forced]),
        (*before.folds, frozen_rows(folded.folds.indptr.copy(), before.kept[folded.folds.indices])),
        before.offset + paid,
    )
    # A receiver has grown or become cheaper, so it may now replace any set that it meets.
    near_receivers = _reached(kernel.members, folded.receivers[left], kernel.element_count, clock)
    met_sets = (
        _reached(kernel.coverers, near_receivers, kernel.set_count, clock) | folded.receivers[left]
    )
    return after, (
        sets.pending[left] | met_sets,
        elements.pending[elements.size > 0] | near_receivers,
    )


def _apply_rules(
    cover: SetCover, sets: Side, elements: Side, clock: Clock, work_limit: int
) -> tuple[Costs | None, Flags]:
    """The costs afterwards, and which sets are forced."""
    costs = None if cover.costs is None else new_costs(cover.costs, cover.element_count)
    forced = np.zeros(cover.set_count, np.bool_)
    scratch = np.empty(max(cover.set_count, cover.element_count), np.int32)
    with suppress(OutOfTime):
        apply_dominance(sets, elements, costs, forced, scratch, clock, work_limit)
    return costs, forced


def _reached(rows: CSR, sources: Flags, column_count: int, clock: Clock) -> Flags:
    reached = np.zeros(column_count, np.bool_)
    _mark_rows(rows, sources, reached, clock)
    return reached


@lean_kernel
def _mark_rows(rows: CSR, sources: Flags, reached: Flags, clock: Clock) -> None:
    for index in range(len(sources)):
        if sources[index]:
            tick(clock, len(row(rows, index)))
            for column in row(rows, index):
                reached[column] = True


@lean_kernel
def _renumber(rows: CSR, left: Flags, number: Int32s, renumbered: Int32s, clock: Clock) -> None:
    """Write each entry's place among the columns that are left."""
    count = 0
    for column in range(len(left)):
        number[column] = count
        count += left[column]
    for slot in range(len(renumbered)):
        tick(clock, 0)
        renumbered[slot] = number[rows.indices[slot]]
