"""Core-guided MaxSAT for columns of one cost, on PySAT's CaDiCaL, steered by a known cover.

A wish is a literal that costs 1 if it is false: at first, that a column is left out. A core is a
set of wishes that cannot all hold. It raises the bound by 1, and gives way to the wish that only
one of them fails (OLL, by Morgado, Dodaro and Marques-Silva, 2014).

The known cover fulfils every wish but those against its own columns. We ask for one of those at a
time, beside all that it fulfils. The answer is either a smaller cover, or a core in which the
known cover fails just once, and so fulfils the new wish too. No core is thus wasted, and we can
choose which comes next: the one that spans the fewest columns, since small sums are easy to reason
about.
"""

import time
from functools import partial
from heapq import heappop, heappush
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from dimacs_bench.algorithms.engines.answer import NO_ANSWER, Answer, Report
from dimacs_bench.algorithms.engines.child_process import solve_until
from dimacs_bench.algorithms.engines.optional import can_import
from dimacs_bench.graph import CSR, Flags

#: Each question lists every wish, so the time grows with the square of the columns.
MOST_COLUMNS = 20_000
_FIRST_CONFLICTS = 100  # For a column. Each further try gets four times as many.
_CONFLICTS_TO_SHRINK = 50
_WIDEST_LEFT_AS_FOUND = 8  # Such a core seldom shrinks, and each try assigns every variable.
_CONFLICTS_BETWEEN_CLOCK_READS = 5_000
_LEAST_SPAN_AFTER_FAILING = 16
_NEAR_THE_LEAST = 1.3


class _Wish(NamedTuple):
    span: int  # How many columns it speaks of, at any depth.
    place: float  # Their mean number. Columns that are numbered alike lie close.
    counter: Any = None  # The totalizer that it is an output of.
    most: int = 0  # How many of that one's inputs may be true.


class _Waiting(NamedTuple):
    """A column of the known cover, and the rest of a core for it, which may be out of date."""

    span: int
    failures: int
    variable: int
    core: list[int] | None = None


def is_available() -> bool:
    return can_import("pysat.card", "python-sat") and can_import("pysat.solvers", "python-sat")


def solve_cover(rows: CSR, known: Flags, seconds: float) -> Answer:
    """The fewest columns that meet every row, given a cover. The smaller that is, the quicker."""
    if not is_available():
        return NO_ANSWER
    deadline = time.monotonic() + seconds
    return solve_until(deadline, partial(_solve, rows, known, deadline), len(rows.indices))


def _solve(rows: CSR, known: Flags, deadline: float, report: Report) -> Answer:
    from pysat.solvers import Solver

    variables = (rows.indices + 1).tolist()
    clauses = (variables[start:end] for start, end in pairwise(rows.indptr.tolist()))
    with Solver("cadical153", clauses) as solver:
        return _Proof(solver, known, deadline).carry_out(report)


class _Proof:
    def __init__(self, solver: Any, known: Flags, deadline: float) -> None:
        self._solver, self._deadline = solver, deadline
        self._column_count = self._last_variable = len(known)
        self._cover = np.flatnonzero(known)
        #: Those that the cover fulfils, by literal.
        self._wishes = {-each - 1: _Wish(1, each) for each in np.flatnonzero(~known).tolist()}

    def carry_out(self, report: Report) -> Answer:
        waiting, bound = [_Waiting(0, 0, each + 1) for each in self._cover.tolist()], 0
        while waiting and time.monotonic() < self._deadline:
            span, failures, variable, core = heappop(waiting)
            if core is None or not all(wish in self._wishes for wish in core):
                wishes = [-variable, *sorted(self._wishes, key=self._span_of)]
                is_possible = self._ask(wishes, _FIRST_CONFLICTS * 4**failures)
                if is_possible is None:
                    span = max(2 * span, _LEAST_SPAN_AFTER_FAILING)
                    heappush(waiting, _Waiting(span, failures + 1, variable))
                    continue
                if is_possible:
                    self._take_model(variable)
                    report(Answer(self._cover, bound))
                    continue
                core = self._shrunk_core(variable)
                span = sum(map(self._span_of, core))
                if waiting and span > _NEAR_THE_LEAST * waiting[0].span:
                    heappush(waiting, _Waiting(span, failures, variable, core))
                    continue
            self._relax(variable, core)
            bound += 1
            report(Answer(None, bound))
        return Answer(self._cover, bound, is_finished=not waiting)

    def _span_of(self, wish: int) -> int:
        return self._wishes[wish].span

    def _ask(self, wishes: list[int], conflicts: int) -> bool | None:
        """Whether they can all hold. None if the conflicts or the time run out."""
        while conflicts > 0 and time.monotonic() < self._deadline:
            self._solver.conf_budget(min(conflicts, _CONFLICTS_BETWEEN_CLOCK_READS))
            if (answer := self._solver.solve_limited(wishes)) is not None:
                return bool(answer)
            conflicts -= _CONFLICTS_BETWEEN_CLOCK_READS
        return None

    def _take_model(self, variable: int) -> None:
        cover = np.flatnonzero(np.array(self._solver.get_model()[: self._column_count]) > 0)
        if len(cover) < len(self._cover):
            self._cover = cover
        self._wishes[-variable] = _Wish(1, variable)

    def _shrunk_core(self, variable: int) -> list[int]:
        """The last core, less the wish against `variable` and the widest that it can do without."""
        found = (wish for wish in self._solver.get_core() or () if wish != -variable)
        untested = sorted(found, key=self._span_of)
        if sum(map(self._span_of, untested)) <= _WIDEST_LEFT_AS_FOUND:
            return untested
        needed: list[int] = []
        while untested:
            wish = untested.pop()
            conflicts = _CONFLICTS_TO_SHRINK + self._span_of(wish)
            if self._ask([*untested, *reversed(needed), -variable], conflicts) is False:
                smaller = set(self._solver.get_core() or ())
                untested = [each for each in untested if each in smaller]
            else:
                needed.append(wish)
        return needed

    def _relax(self, variable: int, core: list[int]) -> None:
        from pysat.card import ITotalizer

        dropped = {wish: self._wishes.pop(wish) for wish in core} | {-variable: _Wish(1, variable)}
        for each in dropped.values():
            if each.counter is not None and each.most + 1 < len(each.counter.lits):
                each.counter.increase(each.most + 1, self._last_variable)
                self._add_wish(each._replace(span=1, most=each.most + 1), each.counter.nof_new)
        # A totalizer adds up neighbours first.
        failed = [-wish for wish in sorted(dropped, key=lambda wish: dropped[wish].place)]
        self._solver.add_clause(failed)
        if core:
            span = sum(each.span for each in dropped.values())
            place = sum(each.place * each.span for each in dropped.values()) / span
            counter = ITotalizer(failed, 1, self._last_variable)
            self._add_wish(_Wish(span, place, counter, 1), len(counter.cnf.clauses))

    def _add_wish(self, wish: _Wish, new_clause_count: int) -> None:
        clauses = wish.counter.cnf.clauses
        self._solver.append_formula(clauses[len(clauses) - new_clause_count :])
        self._last_variable = max(self._last_variable, wish.counter.top_id)
        self._wishes[-wish.counter.rhs[wish.most]] = wish
