"""All the steps for an independent set: reduce, split, bound, then search or prove."""

import time

import numpy as np

from dimacs_bench.algorithms.independent_set.model.incumbent import first_independent_set
from dimacs_bench.algorithms.independent_set.model.scheduling import (
    Method,
    Turn,
    take_turns,
)
from dimacs_bench.algorithms.independent_set.model.subgraphs import (
    components_of,
    induced,
    no_places,
)
from dimacs_bench.algorithms.independent_set.model.weights import grand_total, total_of
from dimacs_bench.algorithms.independent_set.portfolio.subproblem import Subproblem
from dimacs_bench.algorithms.independent_set.prove.clique_cover import clique_cover_bounds
from dimacs_bench.algorithms.independent_set.prove.small_components import solve_small_components
from dimacs_bench.algorithms.independent_set.reduce.reductions import (
    Reduction,
    barely_reduces,
    reduce,
)
from dimacs_bench.graph import Flags, Graph, Int64s
from dimacs_bench.kernels.budget import Budget
from dimacs_bench.kernels.clock import clock_until
from dimacs_bench.kernels.random_numbers import RandomState

# Further components are searched as one, so that their number costs nothing.
_MOST_SUBPROBLEMS = 16
# The search that precedes a proof.
_SEARCH_WORK_AN_ENTRY = 5_000
_SEARCH_SHARE_OF_TIME = 0.25


class IndependentSet:
    """At every moment `chosen()` is an independent set of `total`, and none passes `bound`."""

    def __init__(self, graph: Graph, random_state: RandomState, budget: Budget) -> None:
        self._graph, self._random_state, self._budget = graph, random_state, budget
        self._first = first_independent_set(graph, clock_until())
        self._first_total = total_of(graph, self._first)
        self._reduction = Reduction(graph, [], at_most_half=False)
        self._chosen = self._first  # In the reduced graph, but for the open subproblems.
        self._subproblems: list[Subproblem] = []
        # Of the whole graph, without the open subproblems.
        self._other_total, self._other_bound = self._first_total, grand_total(graph)

    @property
    def total(self) -> int:
        return max(
            self._first_total,
            self._other_total + sum(subproblem.total for subproblem in self._subproblems),
        )

    @property
    def bound(self) -> int:
        return self._other_bound + sum(subproblem.bound for subproblem in self._subproblems)

    def chosen(self) -> Flags:
        if self.total == self._first_total:
            return self._first
        for subproblem in self._subproblems:
            self._chosen[subproblem.vertices] = subproblem.best.chosen
        return self._reduction.lift(self._chosen)

    def prepare(self, cutoff: float) -> Method:
        """All that precedes the first step. The costly reductions and bounds end at `cutoff`."""
        clock = self._budget.clock
        if self._budget.is_short_for(len(self._graph.indices)) and barely_reduces(
            self._graph, clock
        ):
            reduction, cutoff = self._reduction, 0.0
        else:
            reduction = reduce(self._graph, clock, cutoff)
        rest, gain = reduction.rest, reduction.gain
        chosen = first_independent_set(rest, clock) if reduction.rounds else self._first.copy()
        self._reduction, self._chosen = reduction, chosen
        self._other_total = gain + total_of(rest, chosen)
        self._other_bound = gain + grand_total(rest) // (2 if reduction.at_most_half else 1)
        yield
        self._places = no_places(rest)
        self._components = components_of(rest, clock)
        totals = self._bounds = self._components.total_in_each(rest, np.ones_like(chosen))
        if time.monotonic() < cutoff:
            self._bounds = clique_cover_bounds(rest, self._components, clock)
        if reduction.at_most_half:
            np.minimum(self._bounds, totals // 2, out=self._bounds)
        try:
            solve_small_components(rest, self._components, chosen, self._bounds, clock)
        finally:
            self._other_total = gain + total_of(rest, chosen)
            self._other_bound = gain + int(self._bounds.sum())
        yield

    def search(self) -> Method:
        """Ends only once the optimum is proved."""
        unsolved = self._unsolved()
        alone = unsolved[-_MOST_SUBPROBLEMS:]
        groups = [*alone.reshape(-1, 1), unsolved[: len(unsolved) - len(alone)]]
        subproblems = [self._open_subproblem(group) for group in groups if len(group)]
        turns = [
            Turn(subproblem.graph.vertex_count, subproblem.search()) for subproblem in subproblems
        ]
        yield from take_turns(turns, self._budget)

    def prove(self) -> Method:
        """Close the gap on each component, the smallest first."""
        if len(self._unsolved()) > 1:
            yield from self._search_before_proof(
                self.search(), self._reduction.rest, self._budget.clock.seconds_left
            )
            self._close_subproblems()
        while len(unsolved := self._unsolved()):
            for component in unsolved:
                # The others keep half the time. What they leave comes round again.
                seconds = self._budget.clock.seconds_left / (1 if component == unsolved[-1] else 2)
                subproblem = self._open_subproblem(component.reshape(1))
                yield from self._prove_subproblem(subproblem, time.monotonic() + seconds)
                self._close_subproblems()

    def _prove_subproblem(self, subproblem: Subproblem, until: float) -> Method:
        # SciPy is slow to import.
        from dimacs_bench.algorithms.independent_set.portfolio.engine_proof import ask_engine

        search = subproblem.search(proving=True)
        if not subproblem.is_dense:
            yield from self._search_before_proof(search, subproblem.graph, until - time.monotonic())
            if not subproblem.is_solved:
                ask_engine(subproblem, until)
                yield
        for _ in search:
            yield
            if time.monotonic() >= until:
                return

    def _search_before_proof(self, search: Method, graph: Graph, seconds: float) -> Method:
        last_work = self._budget.work + _SEARCH_WORK_AN_ENTRY * len(graph.indices)
        last_moment = time.monotonic() + _SEARCH_SHARE_OF_TIME * seconds
        for _ in search:
            yield
            if self._budget.work >= last_work or time.monotonic() >= last_moment:
                return

    def _unsolved(self) -> Int64s:
        """The components with a gap, the smallest first."""
        totals = self._components.total_in_each(self._reduction.rest, self._chosen)
        gaps = np.flatnonzero(totals < self._bounds)
        return gaps[np.argsort(self._components.sizes[gaps], kind="stable")]

    def _open_subproblem(self, components: Int64s) -> Subproblem:
        vertices = self._components.vertices_of(components)
        graph = induced(self._reduction.rest, vertices, self._places, self._budget.clock)
        bound = int(self._bounds[components].sum())
        subproblem = Subproblem(
            graph, vertices, self._chosen[vertices], bound, self._random_state, self._budget
        )
        self._subproblems.append(subproblem)
        self._other_total -= subproblem.total
        self._other_bound -= subproblem.bound
        return subproblem

    def _close_subproblems(self) -> None:
        for subproblem in self._subproblems:
            self._chosen[subproblem.vertices] = subproblem.best.chosen
            self._other_total += subproblem.total
            components = self._components.of_vertex[subproblem.vertices]
            if (components == components[0]).all():
                self._bounds[components[0]] = subproblem.bound
                self._other_bound += subproblem.bound
            else:  # A bound on several components says nothing of each.
                self._other_bound += int(self._bounds[np.unique(components)].sum())
        self._subproblems = []
