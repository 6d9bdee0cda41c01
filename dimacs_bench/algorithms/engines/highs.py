"""Solve a covering program with HiGHS, on one thread."""

import math
import time
import warnings
from functools import partial
from typing import Any

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import csr_array

from dimacs_bench.algorithms.engines.answer import NO_ANSWER, Answer, Report
from dimacs_bench.algorithms.engines.child_process import solve_until
from dimacs_bench.graph import CSR, Int64s

# HiGHS looks at its clock only between steps, and not at all while SciPy hands the model over.
_SHARE_OF_TIME = 0.95
_SECONDS_AN_ENTRY = 1e-6
_SECONDS_A_LINE = 1e-5
# Its dual bound is good to tolerances of about 1e-6, so 12.000001 proves 12 and not 13.
_BOUND_SLACK = 1e-3
_BOUND_RELATIVE_SLACK = 1e-7
# With larger costs, those tolerances could hide a difference of 1 between two covers.
_LARGEST_COST = 500_000
_OPTIMAL, _LIMIT_REACHED, _OTHER = 0, 1, 4


def model_bytes(row_count: int, column_count: int, entry_count: int) -> int:
    """About what HiGHS needs before it starts to branch."""
    return 150 * entry_count + 700 * (row_count + column_count)


def is_exact_for(costs: Int64s | None) -> bool:
    """Whether HiGHS can tell any two totals of these costs apart."""
    return costs is None or bool(costs.max(initial=0) <= _LARGEST_COST)


def solve_cover(
    rows: CSR,
    column_count: int,
    seconds: float = math.inf,
    give_up_at: float = math.inf,
    costs: Int64s | None = None,
) -> Answer:
    """The cheapest columns that meet every row. A row lists its columns, without repeats.

    Costs for which HiGHS is not exact are rounded down. The bound then stays true, but it may
    fall short of the optimum, and the cover may cost more.

    It aims to return within `seconds`, but can overrun by many seconds, and has no answer to give
    until it returns. It is stopped at `give_up_at`, on the scale of `time.monotonic()`.
    """
    if len(rows.indptr) == 1:
        return Answer(np.empty(0, np.int64), 0, is_finished=True)
    costs = np.ones(column_count, np.int64) if costs is None else costs
    engine = partial(_solve, rows, costs, min(time.monotonic() + seconds, give_up_at))
    return solve_until(give_up_at, engine, len(rows.indices))


def _solve(rows: CSR, costs: Int64s, end: float, _: Report) -> Answer:
    row_count, seconds = len(rows.indptr) - 1, end - time.monotonic()
    overhead = _SECONDS_AN_ENTRY * len(rows.indices) + _SECONDS_A_LINE * (row_count + len(costs))
    time_limit = _SHARE_OF_TIME * seconds - overhead
    if time_limit < overhead:  # Only ending by itself can give an answer, so it gets every second.
        time_limit = max(0.0, seconds)
    entries = np.ones(len(rows.indices)), rows.indices.copy(), rows.indptr.astype(np.int32)
    matrix = csr_array(entries, shape=(row_count, len(costs)))
    unit = max(1, -(-int(costs.max()) // _LARGEST_COST))
    coarse = costs // unit
    result = _minimise(matrix, coarse, time_limit, threads=1)
    if result.status == _OTHER:
        # A process has one pool, and HiGHS refuses to run if other code gave it another size.
        result = _minimise(matrix, coarse, time_limit, threads=0)
    if result.status not in (_OPTIMAL, _LIMIT_REACHED) or result.x is None:
        return NO_ANSWER
    chosen = result.x > 0.5
    if not (matrix @ chosen).all():
        return NO_ANSWER
    columns = np.flatnonzero(chosen)
    # It takes 0.9999999 for 1, so what it has proved may be less than the cost of its cover.
    proved = round(result.fun) if result.status == _OPTIMAL else _whole_bound(result.mip_dual_bound)
    bound = unit * min(int(coarse[columns].sum()), proved)
    return Answer(columns, bound, result.status == _OPTIMAL and bound == int(costs[columns].sum()))


def _minimise(matrix: csr_array, costs: Int64s, time_limit: float, threads: int) -> Any:
    # The default gap of 1e-4 would call a cover of 10,001 optimal beside one of 10,000.
    options = {"time_limit": time_limit, "mip_rel_gap": 0.0, "threads": threads}
    with warnings.catch_warnings():
        # SciPy does not list `threads`, and says so as it passes it on.
        warnings.filterwarnings("ignore", "Unrecognized options")
        return milp(
            costs.astype(np.float64),
            integrality=np.ones(len(costs)),
            bounds=Bounds(0, 1),
            constraints=LinearConstraint(matrix, lb=1),
            options=options,
        )


def _whole_bound(dual_bound: float | None) -> int:
    if dual_bound is None or not 0 < dual_bound < math.inf:
        return 0
    return math.ceil(dual_bound * (1 - _BOUND_RELATIVE_SLACK) - _BOUND_SLACK)
