"""One or more components of a reduced graph, and the choice of methods that work on it."""

from collections.abc import Callable
from functools import cached_property, partial
from typing import TypeVar

import numpy as np

from dimacs_bench.algorithms.independent_set.model.incumbent import Best, best_of
from dimacs_bench.algorithms.independent_set.model.scheduling import (
    Method,
    Turn,
    take_turns,
)
from dimacs_bench.algorithms.independent_set.model.subgraphs import (
    components_of,
    density,
    no_places,
    numbered,
    where,
)
from dimacs_bench.algorithms.independent_set.model.weights import weights_of
from dimacs_bench.algorithms.independent_set.prove.branch_and_bound import (
    FOUND_COUNT,
    empty_tree,
    explore,
    start_tree,
)
from dimacs_bench.algorithms.independent_set.prove.clique_cover import clique_cover_bounds
from dimacs_bench.algorithms.independent_set.reduce.triangle_rows import TriangleRows, triangle_rows
from dimacs_bench.algorithms.independent_set.search import edge_weights
from dimacs_bench.algorithms.independent_set.search.annealing import anneal
from dimacs_bench.algorithms.independent_set.search.edge_weights import (
    advance_edge_weights,
    start_edge_weights,
)
from dimacs_bench.algorithms.independent_set.search.plateaus import advance_plateaus, start_plateaus
from dimacs_bench.algorithms.independent_set.search.row_swaps import swap_in_rows
from dimacs_bench.algorithms.independent_set.search.tabu import advance_tabu, start_tabu
from dimacs_bench.algorithms.independent_set.search.tightness import adjacency_rows
from dimacs_bench.algorithms.independent_set.search.weighted_annealing import anneal_weighted
from dimacs_bench.graph import Flags, Graph, Int32s, Int64s
from dimacs_bench.kernels.budget import Budget
from dimacs_bench.kernels.clock import Clock
from dimacs_bench.kernels.random_numbers import RandomState

State = TypeVar("State")

_MOST_MATRIX_VERTICES = 16_384
_LEAST_DENSE = 0.03
_MOST_SPARSE_TO_BRANCH = 512
_MOST_SPARSE_FOR_TABU = 2048
# A search spends this much, about a tenth of a second, on the chance of an easy proof.
_WORK_ON_A_QUICK_PROOF = 50_000_000
_WEIGHT_OF_A_PROOF = 8
_MOST_HALVINGS = 2


class Subproblem:
    """`vertices` are its numbers in the reduced graph. No independent set passes `bound`."""

    def __init__(
        self,
        graph: Graph,
        vertices: Int32s,
        chosen: Flags,
        bound: int,
        random_state: RandomState,
        budget: Budget,
    ) -> None:
        self.graph = graph
        self.vertices = vertices
        self.best = best_of(graph, chosen)
        self.bound = bound
        self._random_state = random_state
        self._budget = budget

    @property
    def total(self) -> int:
        return int(self.best.total[0])

    @property
    def is_solved(self) -> bool:
        return self.total >= self.bound

    @property
    def is_dense(self) -> bool:
        """Whether the methods on a bit matrix suit it."""
        fits = self.graph.vertex_count <= _MOST_MATRIX_VERTICES
        return fits and density(self.graph) >= _LEAST_DENSE

    @cached_property
    def as_cover(self) -> TriangleRows | None:
        return triangle_rows(self.graph)

    def offer(self, members: Int32s | Int64s) -> None:
        """Keep an independent set if it is the best so far."""
        if (total := self.graph.total(members)) > self.total:
            self.best.chosen[:] = False
            self.best.chosen[members] = True
            self.best.total[0] = total

    def search(self, proving: bool = False) -> Method:
        """Ends only once it is solved."""
        turns = self._heuristics() if self.graph.weights is None else self._weighted_heuristics()
        if self.is_dense and proving:
            turns.append(Turn(_WEIGHT_OF_A_PROOF, self._branch(np.inf)))
        elif self.is_dense or self.graph.vertex_count <= _MOST_SPARSE_TO_BRANCH:
            turns.append(Turn(0.5, self._branch(_WORK_ON_A_QUICK_PROOF)))
        slices = take_turns(turns, self._budget)
        while not self.is_solved:
            yield next(slices)

    def _heuristics(self) -> list[Turn]:
        graph, clock = self.graph, self._budget.clock
        turns = []
        if self.is_dense:
            rows = adjacency_rows(graph, clock)
            most_tight = min(self.bound, int(graph.degrees.max()))
            for share, penalises in (0.45, False), (0.35, True):
                start = partial(start_plateaus, rows, most_tight, penalises)
                turns.append(self._from_scratch(share, start, advance_plateaus))
        else:
            turns.append(Turn(0.3, anneal(graph, self.best, self._random_state, self._budget)))
        if graph.vertex_count <= edge_weights.MOST_VERTICES:
            start_weights = partial(start_edge_weights, graph, clock)
            turns.append(self._from_scratch(0.2, start_weights, advance_edge_weights))
        if self.as_cover is not None:
            walk = swap_in_rows(self.as_cover, self.offer, self._random_state, self._budget)
            turns.append(Turn(0.5, walk))
        return turns

    def _weighted_heuristics(self) -> list[Turn]:
        graph = self.graph
        turns = [Turn(0.3, anneal_weighted(graph, self.best, self._random_state, self._budget))]
        if self.is_dense or graph.vertex_count <= _MOST_SPARSE_FOR_TABU:
            share = 0.7 if self.is_dense else 0.2
            turns.append(self._from_scratch(share, partial(start_tabu, graph), advance_tabu))
        return turns

    def _from_scratch(
        self,
        share: float,
        start: Callable[[], State],
        advance: Callable[[State, Best, RandomState, Clock, int], None],
    ) -> Turn:
        """A search from nothing. While its own best set lags behind, it gets less of its share."""

        def slices() -> Method:
            state, own = start(), best_of(self.graph, np.zeros_like(self.best.chosen))
            while True:
                advance(
                    state, own, self._random_state, self._budget.clock, self._budget.slice_end()
                )
                if own.total[0] > self.total:
                    self.offer(where(own.chosen))
                turn.share = share / 2 ** min(self.total - int(own.total[0]), _MOST_HALVINGS)
                yield

        turn = Turn(share, slices())
        return turn

    def _branch(self, most_work: float) -> Method:
        graph, budget = self.graph, self._budget
        if 3 * graph.vertex_count**2 > most_work:  # The cost of ordering the vertices.
            return
        weights = weights_of(graph)
        largest_set = self.bound if weights is None else _most_members(graph, budget.clock)
        tree = empty_tree(graph.vertex_count, largest_set, weights is not None)
        all_vertices = np.arange(graph.vertex_count, dtype=np.int32)
        start_tree(tree, graph.csr, weights, all_vertices, no_places(graph), False, budget.clock)
        while most_work > 0:
            before = budget.work
            bound = explore(tree, self.total, budget.clock, budget.slice_end())
            self.offer(tree.found[: tree.counters[FOUND_COUNT]])
            self.bound = min(self.bound, bound)
            most_work -= budget.work - before
            yield


def _most_members(graph: Graph, clock: Clock) -> int:
    """No independent set has more vertices."""
    unit = numbered(graph.indptr, graph.indices, np.ones(graph.vertex_count, np.int64))
    return int(clique_cover_bounds(unit, components_of(graph, clock), clock).sum())
