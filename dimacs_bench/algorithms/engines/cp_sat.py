"""CP-SAT, on one thread. OR-Tools takes a second to import, so that waits until it is needed.

It reasons in integers, so it is exact for any weights of at most 2^53 in total.
"""

from __future__ import annotations

import math
import time
from collections.abc import Callable
from functools import partial
from itertools import pairwise
from typing import TYPE_CHECKING

import numpy as np

from dimacs_bench.algorithms.engines.answer import NO_ANSWER, Answer, Report
from dimacs_bench.algorithms.engines.child_process import solve_until
from dimacs_bench.algorithms.engines.optional import can_import
from dimacs_bench.graph import CSR, Flags, Int64s

if TYPE_CHECKING:
    from ortools.sat.python.cp_model import CpModel, IntVar

# Building and loading a model take a fraction of this. In less time it would prove nothing.
_LEAST_SECONDS_AN_ENTRY = 2e-5
# The bounds that it gives as floats are rounded. Below this they are off by far less than 1.
_LARGEST_CLEAR_FLOAT = 2**40


def is_available() -> bool:
    return can_import("ortools.sat.python.cp_model", "ortools")


def solve_cover(
    rows: CSR,
    column_count: int,
    known_cost: int,
    seconds: float,
    costs: Int64s | None = None,
    by_cores: bool = True,
    hint: Flags | None = None,
) -> Answer:
    """The cheapest columns that meet every row. It stops once it has proved `known_cost` best.

    It bounds by cores, or else by linear programs, which suit costs that vary widely.
    """
    if seconds <= _LEAST_SECONDS_AN_ENTRY * len(rows.indices):
        return NO_ANSWER
    build = partial(_covering_model, rows, column_count, hint)
    return minimise(build, len(rows.indices), known_cost, seconds, costs, by_cores)


def minimise(
    build: Callable[[CpModel], list[IntVar]],
    entry_count: int,
    known_cost: int,
    seconds: float,
    costs: Int64s | None,
    by_cores: bool,
) -> Answer:
    """As `solve_cover`, for any model. `build` fills it, and returns a variable for each column."""
    if not is_available():
        return NO_ANSWER
    deadline = time.monotonic() + seconds
    engine = partial(_solve, build, known_cost, costs, by_cores, deadline)
    return solve_until(deadline, engine, entry_count)


def _covering_model(
    rows: CSR, column_count: int, hint: Flags | None, model: CpModel
) -> list[IntVar]:
    taken = [model.new_bool_var("") for _ in range(column_count)]
    for start, end in pairwise(rows.indptr.tolist()):
        model.add_bool_or([taken[column] for column in rows.indices[start:end].tolist()])
    if hint is not None:
        for variable, is_taken in zip(taken, hint.tolist(), strict=True):
            model.add_hint(variable, is_taken)
    return taken


def _solve(
    build: Callable[[CpModel], list[IntVar]],
    known_cost: int,
    costs: Int64s | None,
    by_cores: bool,
    deadline: float,
    report: Report,
) -> Answer:
    from ortools.sat.python import cp_model

    model, solver = cp_model.CpModel(), cp_model.CpSolver()
    taken = build(model)
    weights = [1] * len(taken) if costs is None else costs.tolist()
    model.minimize(cp_model.LinearExpr.weighted_sum(taken, weights))

    class Improvements(cp_model.CpSolverSolutionCallback):
        def on_solution_callback(self) -> None:
            if self.objective_value < known_cost or known_cost >= _LARGEST_CLEAR_FLOAT:
                report(Answer(np.flatnonzero([self.boolean_value(each) for each in taken]), 0))

    def on_bound(bound: float) -> None:
        if 0 < bound < _LARGEST_CLEAR_FLOAT:
            report(Answer(None, whole := math.ceil(bound - 0.5)))
            if whole >= known_cost:
                solver.stop_search()

    solver.best_bound_callback = on_bound
    solver.parameters.max_time_in_seconds = max(0.0, deadline - time.monotonic())
    solver.parameters.num_workers = 1
    solver.parameters.absolute_gap_limit = 0  # It would measure the gap in floats.
    solver.parameters.catch_sigint_signal = False
    solver.parameters.optimize_with_core = by_cores
    solver.parameters.core_minimization_level = 1
    solver.parameters.linearization_level = 0 if by_cores else 2  # Linear programs slow cores down.
    status = solver.solve(model, Improvements())
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE, cp_model.UNKNOWN):
        return NO_ANSWER
    bound = max(0, solver.response_proto.inner_objective_lower_bound)
    if status == cp_model.UNKNOWN:
        return Answer(None, bound)
    columns = np.flatnonzero([solver.boolean_value(each) for each in taken])
    return Answer(columns, bound, status == cp_model.OPTIMAL)
