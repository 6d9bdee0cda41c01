"""Both engines with costs, against brute force."""

import math

import networkx as nx
import numpy as np
import pytest

from dimacs_bench.algorithms.engines import cp_sat, highs
from dimacs_bench.algorithms.primitives.sparse_rows import rows_from_lists
from dimacs_bench.problems import Problem
from tests.oracles import is_solution
from tests.weighings import KINDS, weighted_optimum, weights_of_kind

COVER = Problem("vertex-cover")
every_whole_kind = pytest.mark.parametrize("kind", [k for k in KINDS if "decimal" not in k])


def cases(kind):
    for seed in range(12):
        network = nx.gnm_random_graph(9, 10 + seed, seed)
        costs = weights_of_kind(kind, 9, seed)
        best = weighted_optimum(network, COVER, costs)
        yield network, rows_from_lists(network.edges, 9), np.array(costs), best


@every_whole_kind
def test_highs_proves_the_optimum_unless_the_costs_are_too_fine(kind):
    for network, rows, costs, best in cases(kind):
        answer = highs.solve_cover(rows, 9, costs=costs)
        assert is_solution(network, COVER, answer.columns)
        assert best - 9 * costs.max() // 500_000 <= answer.bound <= best
        assert answer.is_finished == (answer.bound == costs[answer.columns].sum())
        assert answer.is_finished or not highs.is_exact_for(costs)


@every_whole_kind
@pytest.mark.parametrize("by_cores", [True, False])
def test_cp_sat_is_exact(kind, by_cores):
    for network, rows, costs, best in cases(kind):
        answer = cp_sat.solve_cover(rows, 9, best + 1, math.inf, costs, by_cores)
        assert is_solution(network, COVER, answer.columns)
        assert answer.bound == costs[answer.columns].sum() == best


@pytest.mark.parametrize("by_cores", [True, False])
def test_cp_sat_that_is_stopped_early_gives_a_true_bound(by_cores):
    network = nx.gnm_random_graph(50, 110, 1)
    rows, costs = rows_from_lists(network.edges, 50), 6 * np.array(weights_of_kind("wide", 50))
    best = highs.solve_cover(rows, 50, costs=costs).bound
    for enough in best // 2, best - 20, best:
        bound = cp_sat.solve_cover(rows, 50, enough, math.inf, costs, by_cores).bound
        assert enough <= bound <= best
