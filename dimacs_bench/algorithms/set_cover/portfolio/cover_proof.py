"""Close the gap between each component's best cover and its bound.

CP-SAT's cores suit sets of one cost whose elements lie in few of them. HiGHS's linear programs
suit the others, but only CP-SAT can tell large totals apart.
Neither can resume, so each gets a short try before the likelier one gets most of the time.
Where a few sets cover a component, our own branch and bound is likelier than both, and so is
the independent set core where each element lies in two sets.
"""

import math
import time
from collections.abc import Iterable, Iterator
from itertools import combinations

import numpy as np

from dimacs_bench.algorithms.engines import cp_sat, highs
from dimacs_bench.algorithms.engines.answer import Answer
from dimacs_bench.algorithms.primitives.costs import total_cost
from dimacs_bench.algorithms.primitives.sparse_rows import frozen_rows
from dimacs_bench.algorithms.set_cover.model.instance import cover_from_elements
from dimacs_bench.algorithms.set_cover.model.state import move_to_cover
from dimacs_bench.algorithms.set_cover.portfolio.bounding import USEFUL_STEPS
from dimacs_bench.algorithms.set_cover.portfolio.cover_search import Search
from dimacs_bench.algorithms.set_cover.portfolio.dense_proofs import DenseProofs
from dimacs_bench.algorithms.set_cover.prove import vertex_cover
from dimacs_bench.algorithms.set_cover.prove.dense_branch_and_bound import DenseProof
from dimacs_bench.graph import CSR, Int64s
from dimacs_bench.kernels.budget import Budget
from dimacs_bench.memory import available_memory

_MOST_SETS_FOR_CORES = 6  # Of an average element.
_SEARCH_WORK_A_SET = 10_000
_SHARE_FOR_SEARCH = 0.1
_SHARE_FOR_BOUNDS = 0.15
# Whether the likelier solver is used, and its share of the time that is left by then.
_STAGES = ((True, 0.05), (False, 0.15), (True, 0.9))
_LEAST_SECONDS_A_TRY = 0.3
_FIRST_ROUND_SECONDS = 60.0  # Without a deadline. Each further round is four times as long.


def close_gaps(search: Search) -> Iterator[None]:
    """Yields whenever the cover or the bound may have changed. Ends with a proof."""
    improving, budget, dense = search.improve(), search.budget, DenseProofs(search)
    yield next(improving)
    round_seconds = _FIRST_ROUND_SECONDS if budget.clock.seconds_left == math.inf else math.inf
    while search.cost > search.bound:
        end = min(budget.clock.deadline, time.monotonic() + round_seconds)
        for use_likelier, share in _STAGES:
            yield from _search_a_while(search, improving, _time_at(_SHARE_FOR_SEARCH, end))
            yield from search.bounding.advance(2 * USEFUL_STEPS, _time_at(_SHARE_FOR_BOUNDS, end))
            yield from _try_each(search, dense, use_likelier, _time_at(share, end))
        if round_seconds == math.inf:
            yield from improving  # Unlike the solvers, the search can stop on time.
        round_seconds *= 4


def warm_up(weighted: bool) -> None:
    """Load the solvers, and the kernel that takes over what they find."""
    triples = list(combinations(range(5), 3))
    cover = cover_from_elements(frozen_rows(3 * np.arange(len(triples) + 1), np.ravel(triples)), 5)
    vertex_cover.warm_up(weighted)
    for use_likelier in (True, False):
        _solve(cover.coverers, None, 5, 5, use_likelier, math.inf, math.inf)
    DenseProof(cover.coverers, np.ones(5, np.int64)).advance(0, 5, 1)
    state = Search(cover, [], np.random.default_rng(0), Budget()).state
    move_to_cover(state, state.components[0], np.ones(5, np.bool_))


def _time_at(share: float, end: float) -> float:
    now = time.monotonic()
    return now + share * (end - now)


def _search_a_while(search: Search, improving: Iterator[None], end: float) -> Iterator[None]:
    components = search.state.components
    open_sets = int(components["set_count"][components["best_cost"] > components["bound"]].sum())
    last_work = search.budget.searched + _SEARCH_WORK_A_SET * open_sets
    for _ in improving:
        yield
        if search.budget.searched >= last_work or time.monotonic() >= end:
            return


def _try_each(search: Search, dense: DenseProofs, use_likelier: bool, end: float) -> Iterator[None]:
    """The smallest component first, since the time that it leaves goes to the others."""
    components = search.state.components
    waiting = np.flatnonzero(components["best_cost"] > components["bound"])
    waiting = waiting[np.argsort(components["set_count"][waiting], kind="stable")]
    sets_left = int(components["set_count"][waiting].sum())
    suited = dense.suited() if len(waiting) else set()
    for index in waiting.tolist():
        component, seconds = components[index], end - time.monotonic()
        if seconds <= 0:
            return
        set_count, best_cost = int(component["set_count"]), int(component["best_cost"])
        seconds = min(seconds, max(_LEAST_SECONDS_A_TRY, seconds * set_count / sets_left))
        sets_left -= set_count
        costs = search.decomposition.costs_of(index)
        answers: Iterable[Answer]
        if use_likelier and index in suited:
            answers = dense.answers(index, seconds)
        else:
            rows, deadline = search.decomposition.rows_of(index), search.budget.clock.deadline
            is_likelier = use_likelier or index in suited  # Of the two outside solvers.
            answers = [_solve(rows, costs, set_count, best_cost, is_likelier, seconds, deadline)]
        for columns, bound, _ in answers:
            if columns is not None and total_cost(costs, columns) < component["best_cost"]:
                wanted = np.zeros(set_count, np.bool_)
                wanted[columns] = True
                move_to_cover(search.state, component, wanted)
            if bound <= component["best_cost"]:  # A false one could hide a true gap elsewhere.
                component["bound"] = max(component["bound"], bound)
            yield


def _solve(
    rows: CSR,
    costs: Int64s | None,
    set_count: int,
    best_cost: int,
    use_likelier: bool,
    seconds: float,
    deadline: float,
) -> Answer:
    if vertex_cover.is_vertex_cover(rows):
        if not use_likelier:  # That core tries the outside solvers itself.
            return Answer(None, 0)
        return vertex_cover.solve_cover(rows, set_count, seconds, costs)
    element_count, entry_count = len(rows.indptr) - 1, len(rows.indices)
    if 2 * highs.model_bytes(element_count, set_count, entry_count) > available_memory():
        return Answer(None, 0)
    by_cores = costs is None or costs.min() == costs.max()
    is_narrow = entry_count <= _MOST_SETS_FOR_CORES * element_count
    if ((by_cores and is_narrow) or not highs.is_exact_for(costs)) == use_likelier:
        return cp_sat.solve_cover(rows, set_count, best_cost, seconds, costs, by_cores)
    return highs.solve_cover(rows, set_count, seconds, deadline, costs)
