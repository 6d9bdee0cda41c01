"""Close the gap between each component's best cover and its bound.

No one prover wins everywhere, and the outside ones cannot resume. So two get a short try each,
before the likelier one gets most of the time.
"""

import math
import time
from collections.abc import Iterable, Iterator
from enum import Enum, auto
from itertools import combinations

import numpy as np

from dimacs_bench.algorithms.engines import cp_sat, highs, max_sat
from dimacs_bench.algorithms.engines.answer import Answer
from dimacs_bench.algorithms.primitives.costs import total_cost
from dimacs_bench.algorithms.primitives.sparse_rows import frozen_rows
from dimacs_bench.algorithms.set_cover.model.instance import cover_from_elements
from dimacs_bench.algorithms.set_cover.model.state import best_flags, move_to_cover
from dimacs_bench.algorithms.set_cover.portfolio.bounding import USEFUL_STEPS
from dimacs_bench.algorithms.set_cover.portfolio.cover_search import Search
from dimacs_bench.algorithms.set_cover.portfolio.dense_proofs import DenseProofs, suits_bit_rows
from dimacs_bench.algorithms.set_cover.prove import elimination, vertex_cover
from dimacs_bench.algorithms.set_cover.prove.dense_branch_and_bound import DenseProof
from dimacs_bench.graph import CSR, Flags, Int64s
from dimacs_bench.kernels.budget import Budget
from dimacs_bench.memory import available_memory

_MOST_SETS_FOR_CORES = 6  # Of an average element.
_MOST_SETS_WITHOUT_HIGHS = 8  # Of a dense cover.
_SHARE_FOR_SEARCH = 0.1
_SHARE_FOR_BOUNDS = 0.15
# Whether the likelier prover is used, its share of the time that is left by then, and the work
# for each open set that the search does first.
_STAGES = ((True, 0.12, 10_000), (False, 0.12, 50_000), (True, 0.95, 250_000))
_LEAST_SECONDS_A_TRY = 0.3
_FIRST_ROUND_SECONDS = 60.0  # Without a deadline. Each further round is four times as long.


class _Prover(Enum):
    BRANCHING = auto()
    VERTEX_COVER = auto()
    MAX_SAT = auto()
    CP_SAT = auto()
    HIGHS = auto()


def close_gaps(search: Search) -> Iterator[None]:
    """Yields whenever the cover or the bound may have changed. Ends with a proof."""
    improving, budget, dense = search.improve(), search.budget, DenseProofs(search)
    overtaken: set[int] = set()
    yield next(improving)
    round_seconds = _FIRST_ROUND_SECONDS if budget.clock.seconds_left == math.inf else math.inf
    while search.cost > search.bound:
        end = min(budget.clock.deadline, time.monotonic() + round_seconds)
        for use_likelier, share, work in _STAGES:
            yield from _search_a_while(search, improving, work, _time_at(_SHARE_FOR_SEARCH, end))
            yield from search.bounding.advance(2 * USEFUL_STEPS, _time_at(_SHARE_FOR_BOUNDS, end))
            yield from _try_each(search, dense, overtaken, use_likelier, _time_at(share, end), end)
        if round_seconds == math.inf:
            yield from improving
        round_seconds *= 4


def warm_up(weighted: bool) -> None:
    """Load the provers, and the kernel that takes over what they find."""
    triples = list(combinations(range(5), 3))
    cover = cover_from_elements(frozen_rows(3 * np.arange(len(triples) + 1), np.ravel(triples)), 5)
    everything = np.ones(5, np.bool_)
    vertex_cover.warm_up(weighted)
    max_sat.solve_cover(cover.coverers, everything, math.inf)
    DenseProof(cover.coverers, np.ones(5, np.int64)).advance(0, 5, 1)
    state = Search(cover, [], np.random.default_rng(0), Budget()).state
    move_to_cover(state, state.components[0], everything)


def _time_at(share: float, end: float) -> float:
    now = time.monotonic()
    return now + share * (end - now)


def _search_a_while(
    search: Search, improving: Iterator[None], work_a_set: int, end: float
) -> Iterator[None]:
    components = search.state.components
    open_sets = int(components["set_count"][components["best_cost"] > components["bound"]].sum())
    last_work = search.budget.searched + work_a_set * open_sets
    for _ in improving:
        yield
        if search.budget.searched >= last_work or time.monotonic() >= end:
            return


def _try_each(
    search: Search,
    dense: DenseProofs,
    overtaken: set[int],
    use_likelier: bool,
    stage_end: float,
    round_end: float,
) -> Iterator[None]:
    """The smallest component first, since the time that it leaves goes to the others.

    `overtaken` has the components on which cores have given a better bound than HiGHS. The
    reverse says little, since cores start from nothing.
    """
    components, best = search.state.components, best_flags(search.state)
    waiting = np.flatnonzero(components["best_cost"] > components["bound"])
    waiting = waiting[np.argsort(components["set_count"][waiting], kind="stable")]
    sets_left = int(components["set_count"][waiting].sum())
    for index in waiting.tolist():
        if time.monotonic() >= stage_end:
            return
        component = components[index]
        known = best[component["first_set"] :][: component["set_count"]]
        rows, costs = search.decomposition.rows_of(index), search.decomposition.costs_of(index)
        likelier, other = _provers(rows, costs, known)
        prover = likelier if use_likelier != (index in overtaken) else other
        # That core shares its time between a search and a proof itself.
        seconds = (round_end if prover is _Prover.VERTEX_COVER else stage_end) - time.monotonic()
        seconds = min(seconds, max(_LEAST_SECONDS_A_TRY, seconds * len(known) / sets_left))
        sets_left -= len(known)
        answers: Iterable[Answer]
        if prover is _Prover.BRANCHING:
            answers = dense.answers(index, seconds)
        else:
            answers = _ask(prover, rows, costs, known, seconds, search.budget.clock.deadline)
        for columns, bound, _ in answers:
            if columns is not None and total_cost(costs, columns) < component["best_cost"]:
                wanted = np.zeros_like(known)
                wanted[columns] = True
                move_to_cover(search.state, component, wanted)
            # A false bound could hide a true gap elsewhere.
            if component["bound"] < bound <= component["best_cost"]:
                component["bound"] = bound
                if likelier is _Prover.HIGHS and prover is _Prover.MAX_SAT:
                    overtaken.add(index)
            yield


def _provers(rows: CSR, costs: Int64s | None, known: Flags) -> tuple[_Prover, _Prover]:
    """The likelier one, and the other.

    Cores suit sets of one cost whose elements lie in few of them. HiGHS's linear programs suit
    the others, but only CP-SAT can tell large totals apart.
    """
    has_one_cost, size = _has_one_cost(costs), int(np.count_nonzero(known))
    if has_one_cost and len(known) <= max_sat.MOST_COLUMNS and max_sat.is_available():
        by_cores = _Prover.MAX_SAT
    else:
        by_cores = _Prover.CP_SAT if cp_sat.is_available() else _Prover.HIGHS
    is_narrow = len(rows.indices) <= _MOST_SETS_FOR_CORES * (len(rows.indptr) - 1)
    if (has_one_cost and is_narrow) or not highs.is_exact_for(costs):
        likelier, other = by_cores, _Prover.HIGHS
    else:
        likelier, other = _Prover.HIGHS, by_cores
    if suits_bit_rows(rows, len(known), size):
        is_shallow = has_one_cost and size <= _MOST_SETS_WITHOUT_HIGHS
        return _Prover.BRANCHING, _Prover.BRANCHING if is_shallow else likelier
    if vertex_cover.is_vertex_cover(rows):
        return _Prover.VERTEX_COVER, _Prover.VERTEX_COVER
    return likelier, other


def _ask(
    prover: _Prover, rows: CSR, costs: Int64s | None, known: Flags, seconds: float, deadline: float
) -> Iterator[Answer]:
    """Dynamic programming comes first: it starts only where it can finish."""
    count, known_cost = len(known), total_cost(costs, np.flatnonzero(known))
    end = time.monotonic() + seconds
    answer = elimination.solve_cover(rows, costs, count, seconds)
    if answer.is_finished or (seconds := end - time.monotonic()) <= 0:
        yield answer
    elif prover is _Prover.VERTEX_COVER:
        yield vertex_cover.solve_cover(rows, count, seconds, costs)
    elif 2 * highs.model_bytes(len(rows.indptr) - 1, count, len(rows.indices)) > available_memory():
        return
    elif prover is _Prover.MAX_SAT:
        answer = max_sat.solve_cover(rows, known, seconds)
        yield answer._replace(bound=answer.bound * (1 if costs is None else int(costs[0])))
    elif prover is _Prover.CP_SAT:
        yield cp_sat.solve_cover(rows, count, known_cost, seconds, costs, _has_one_cost(costs))
    else:
        give_up_at = min(deadline, time.monotonic() + 2 * seconds)
        yield highs.solve_cover(rows, count, seconds, give_up_at, costs)


def _has_one_cost(costs: Int64s | None) -> bool:
    return costs is None or bool(costs.min() == costs.max())
