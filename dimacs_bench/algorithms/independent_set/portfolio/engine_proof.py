"""Hand a sparse component to an outside solver, as the vertex cover that its set leaves out."""

import math
import time

import numpy as np

from dimacs_bench.algorithms.engines import cp_sat, highs
from dimacs_bench.algorithms.engines.answer import Answer
from dimacs_bench.algorithms.independent_set.model.weights import grand_total, weights_of
from dimacs_bench.algorithms.independent_set.portfolio.subproblem import Subproblem
from dimacs_bench.algorithms.primitives.sparse_rows import edge_rows
from dimacs_bench.graph import CSR, Flags, Graph, Int64s

_MOST_EDGES = 500_000
# Below this, loading and presolving would take most of the time.
_LEAST_SECONDS_AN_EDGE = 1e-4


def ask_engine(subproblem: Subproblem, until: float) -> None:
    """Without a deadline it takes any size, since nothing else could end the search."""
    graph, seconds = subproblem.graph, until - time.monotonic()
    if seconds < math.inf and graph.edge_count > min(_MOST_EDGES, seconds / _LEAST_SECONDS_AN_EDGE):
        return
    if (cover := subproblem.as_cover) is not None:
        answer = _solve(cover.rows, len(cover.columns), cover.total - subproblem.total, until)
        members = None if answer.columns is None else cover.independent_set(answer.columns)
        bound = cover.total - answer.bound
    else:
        count, total = graph.vertex_count, grand_total(graph)
        known, hint = total - subproblem.total, ~subproblem.best.chosen
        answer = _solve(edge_rows(graph), count, known, until, weights_of(graph), hint)
        members = None if answer.columns is None else np.delete(np.arange(count), answer.columns)
        bound = total - answer.bound
    if members is not None:
        subproblem.offer(members)
    if bound >= subproblem.total:  # A false bound here could hide a true gap elsewhere.
        subproblem.bound = min(subproblem.bound, bound)


def _solve(
    rows: CSR,
    count: int,
    known: int,
    until: float,
    costs: Int64s | None = None,
    hint: Flags | None = None,
) -> Answer:
    seconds = until - time.monotonic()
    if cp_sat.is_available():
        return cp_sat.solve_cover(rows, count, known, seconds, costs, costs is None, hint)
    return highs.solve_cover(rows, count, seconds, until, costs)


def warm_up() -> None:
    rows = edge_rows(Graph.from_edges(2, [0], [1]))
    cp_sat.solve_cover(rows, 2, 2, math.inf)
    highs.solve_cover(rows, 2)
