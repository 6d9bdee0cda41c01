"""Components that `exact` proves without an outside solver of set cover."""

import math

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import dimacs_bench
from dimacs_bench.algorithms.engines import cp_sat, highs, max_sat
from dimacs_bench.algorithms.set_cover.prove import vertex_cover
from dimacs_bench.problems import VERTEX_COVER, Problem
from tests.algorithms.set_cover.covers import is_cover, listed, random_cover
from tests.oracles import graph_of
from tests.weighings import weighted_optimum, weights_of_kind


@pytest.fixture
def without_engines(monkeypatch):
    dimacs_bench.solve(nx.path_graph(3), "exact")  # The warm-up loads them.
    for engine in (cp_sat, highs, max_sat):
        monkeypatch.setattr(engine, "solve_cover", lambda *_: pytest.fail("an engine was asked"))


@given(
    st.integers(0, 10**6),
    st.integers(2, 10),
    st.integers(1, 25),
    st.sampled_from([None, "small", "some zero", "all zero", "equal", "huge", "huge and small"]),
)
def test_elements_in_two_sets_are_covered_as_brute_force_does(seed, sets, elements, kind):
    cover = random_cover(seed, sets, elements, [2])
    weights = weights_of_kind(kind, sets, seed) if kind else [1] * sets
    network = nx.empty_graph(sets)
    network.add_edges_from(map(tuple, listed(cover.coverers)))
    costs = np.array(weights) if kind else None
    columns, bound, _ = vertex_cover.solve_cover(cover.coverers, sets, math.inf, costs)
    assert is_cover(cover, columns)
    optimum = weighted_optimum(network, Problem(VERTEX_COVER), weights)
    assert sum(weights[each] for each in columns) == bound == optimum


def test_a_vertex_cover_in_disguise_is_proved(without_engines):
    base = nx.gnp_random_graph(90, 0.5, seed=1)
    network = base.copy()
    network.add_edges_from((edge, end) for edge in base.edges for end in edge)
    found = dimacs_bench.solve(network, "exact")
    assert found.optimal and found.size == 90 - nx.max_weight_clique(nx.complement(base), None)[1]


def test_a_dense_graph_is_proved(without_engines):
    network = nx.gnp_random_graph(130, 0.45, seed=1)
    found = dimacs_bench.solve(graph_of(network), "exact")
    missed = 1 - nx.to_numpy_array(network) - np.eye(130)
    missed_by_three = np.einsum("ax,bx,cx->abc", missed, missed, missed, optimize=True)
    assert missed_by_three.min() > 0 and (found.size, found.optimal) == (4, True)
