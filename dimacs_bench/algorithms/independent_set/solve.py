"""Search for, or prove, a best independent set, clique or vertex cover, weighted or not."""

import math
import time
from collections.abc import Iterator
from itertools import chain

import numpy as np

from dimacs_bench.algorithms.independent_set.model.scheduling import Method
from dimacs_bench.algorithms.independent_set.model.subgraphs import numbered
from dimacs_bench.algorithms.independent_set.portfolio.clique import Clique
from dimacs_bench.algorithms.independent_set.portfolio.independent_set import IndependentSet
from dimacs_bench.algorithms.independent_set.search import row_swaps
from dimacs_bench.algorithms.primitives.default_steps import steps_or_default
from dimacs_bench.algorithms.primitives.whole_weights import whole_weights
from dimacs_bench.graph import Graph, Int64s
from dimacs_bench.kernels.budget import Budget
from dimacs_bench.kernels.clock import OutOfTime
from dimacs_bench.kernels.random_numbers import random_state_from
from dimacs_bench.problems import CLIQUE, INDEPENDENT_SET, Problem
from dimacs_bench.problems.reductions import ToIndependentSet
from dimacs_bench.run_context import Run, improvement_deadline
from dimacs_bench.totals import Total

_DEFAULT_STEPS = 10_000_000
_MOST_TIME_ON_REPORTS = 0.05
# The share of the time that the costly reductions may take.
_SEARCH_REDUCING_SHARE = 0.3
_PROOF_REDUCING_SHARE = 0.7


def search(graph: Graph, run: Run, steps: int | None) -> Int64s:
    """Ends at the deadline, after `steps`, or once the solution is proved optimal."""
    graph = run.problem.reduced_graph(graph)
    steps = steps_or_default(steps, graph, run, _DEFAULT_STEPS)
    return _Driver(graph, run, steps, _SEARCH_REDUCING_SHARE).solve(proving=False)


def prove(graph: Graph, run: Run) -> Int64s:
    """Ends at the deadline or with a proof. Either way a true bound is reported."""
    graph = run.problem.reduced_graph(graph)
    return _Driver(graph, run, None, _PROOF_REDUCING_SHARE).solve(proving=True)


def warm_up_search(problem: Problem) -> None:
    in_complement = _reduction_of(problem).in_complement
    # A graph derived from the samples might not reach every kernel.
    plain = Problem(CLIQUE if in_complement else INDEPENDENT_SET, weighted=problem.weighted)
    for graph in _samples(in_complement):
        weights = 100 + np.arange(graph.vertex_count) % 7 if problem.weighted else None
        search(graph.with_weights(weights), Run(plain), 100_000)
    if not problem.weighted:
        row_swaps.warm_up()
    problem.reduced_graph(Graph.from_edges(3, [0, 1], [1, 2]))


def warm_up_prove(problem: Problem) -> None:
    from dimacs_bench.algorithms.independent_set.portfolio.engine_proof import warm_up

    warm_up_search(problem)
    warm_up()


def _reduction_of(problem: Problem) -> ToIndependentSet:
    assert isinstance(problem.reduction, ToIndependentSet)
    return problem.reduction


def _samples(in_complement: bool) -> Iterator[Graph]:
    """Between them they reach every kernel: a dense and a sparse graph that resist reduction."""
    rng = np.random.default_rng(0)
    for count, edges in (100, 1500), (400, 1200):
        graph = Graph.from_edges(count, *rng.integers(0, count, (2, edges)))
        yield graph
        if in_complement:
            yield graph.complement()


def _rough_cover_weight(graph: Graph) -> float:
    """Above 0, and no less than what the lighter ends of all edges weigh."""
    assert graph.weights is not None
    tails, heads = graph.edges()
    lighter = np.minimum(graph.weights[tails], graph.weights[heads])
    return float(lighter.sum() or graph.weights[graph.weights > 0].min(initial=1))


class _Driver:
    """Drives the work, and tells the run of it in the terms of the run's problem."""

    def __init__(self, graph: Graph, run: Run, steps: int | None, reducing_share: float) -> None:
        self._run = run
        self._budget = Budget(improvement_deadline(graph, run), steps)
        self._reducing_cutoff = self._budget.time_after(reducing_share)
        self._reduction = _reduction_of(run.problem)
        self._unit: Total = 1
        self._grand_total = graph.vertex_count
        if graph.weights is not None:
            is_decimal_cover = self._reduction.inverted and graph.weights.dtype != np.int64
            known = _rough_cover_weight(graph) if is_decimal_cover else math.inf
            weights, self._unit = whole_weights(graph, run.problem.minimises, known)
            graph = numbered(graph.indptr, graph.indices, weights)
            self._grand_total = int(weights.sum())
        kind = Clique if self._reduction.in_complement else IndependentSet
        self._task = kind(graph, random_state_from(run.rng), self._budget)
        self._reported_total, self._reported_bound = -1, math.inf
        self._next_report = 0.0

    def solve(self, proving: bool) -> Int64s:
        task = self._task
        try:
            for _ in chain([None], self._work(proving)):
                if task.total >= task.bound:
                    break
                self._report()
                if self._budget.is_spent:
                    break
                self._budget.clock.check()
        except OutOfTime:
            self._run.mark_stopped()
        self._report_bound()
        return self._solution()

    def _work(self, proving: bool) -> Method:
        yield from self._task.prepare(self._reducing_cutoff)
        self._budget.start_search()
        yield
        yield from self._task.prove() if proving else self._task.search()

    def _solution(self) -> Int64s:
        chosen = self._task.chosen()
        return np.flatnonzero(~chosen if self._reduction.inverted else chosen)

    def _report(self) -> None:
        self._report_bound()
        started = time.monotonic()
        if self._task.total > self._reported_total and started >= self._next_report:
            self._reported_total = self._task.total
            self._run.report(self._solution())
            self._next_report = started + (time.monotonic() - started) / _MOST_TIME_ON_REPORTS

    def _report_bound(self) -> None:
        if (bound := self._task.bound) < self._reported_bound:
            self._reported_bound = bound
            is_cover = self._reduction.inverted
            self._run.report_bound(self._unit * (self._grand_total - bound if is_cover else bound))
