"""No bound passes the optimum, wherever the work is cut off."""

import math
import random
import time

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dimacs_bench.algorithms.independent_set.model.subgraphs import components_of, no_places
from dimacs_bench.algorithms.independent_set.portfolio.engine_proof import ask_engine
from dimacs_bench.algorithms.independent_set.portfolio.subproblem import Subproblem
from dimacs_bench.algorithms.independent_set.prove.branch_and_bound import (
    FOUND_COUNT,
    empty_tree,
    explore,
    start_tree,
)
from dimacs_bench.algorithms.independent_set.prove.clique_cover import clique_cover_bounds
from dimacs_bench.algorithms.independent_set.reduce.degeneracy import colouring_bound, peel
from dimacs_bench.kernels.budget import Budget
from dimacs_bench.kernels.clock import clock_until
from tests.algorithms.independent_set.cases import (
    independence_number,
    is_independent,
    mislead,
    shuffled,
    varied_networks,
)
from tests.oracles import graph_of


def check_branching(network, complemented, shortfall):
    """Pause at every node. A floor just below the optimum makes the pruning do its utmost."""
    best = independence_number(network)
    graph, clock = graph_of(nx.complement(network) if complemented else network), clock_until()
    count, floor = graph.vertex_count, max(0, best - shortfall)
    tree = empty_tree(count, best, False)
    start_tree(
        tree,
        graph.csr,
        None,
        np.arange(count, dtype=np.int32),
        no_places(graph),
        complemented,
        clock,
    )
    draw = random.Random(count)
    while (bound := explore(tree, floor, clock, clock.work[0] + 1)) > max(
        floor, tree.counters[FOUND_COUNT]
    ):
        mislead(tree, draw)
        assert bound >= best
    assert bound == best
    assert tree.counters[FOUND_COUNT] == (best if shortfall else 0)
    assert is_independent(network, tree.found[: tree.counters[FOUND_COUNT]])


@settings(max_examples=300)
@given(varied_networks(40), st.booleans(), st.sampled_from([1, 1, 0, 99]))
def test_branch_and_bound_finds_the_optimum(network, complemented, shortfall):
    check_branching(network, complemented, shortfall)


@pytest.mark.parametrize(("count", "density"), [(64, 0.2), (65, 0.2), (80, 0.3), (135, 0.55)])
@pytest.mark.parametrize("seed", range(3))
def test_branch_and_bound_across_words(count, density, seed):
    check_branching(nx.gnp_random_graph(count, density, seed), seed == 0, 1)


@pytest.mark.parametrize("seed", range(4))
def test_branch_and_bound_with_more_colours_than_fit_in_a_word(seed):
    parts = [nx.cycle_graph(5)] * 4 + [nx.complete_graph(3)] * 62 + [nx.petersen_graph()]
    check_branching(shuffled(nx.disjoint_union_all(parts), seed), False, seed % 2)


@given(varied_networks())
def test_clique_covers_bound_each_component(network):
    graph, clock = graph_of(network), clock_until()
    components = components_of(graph, clock)
    bounds = clique_cover_bounds(graph, components, clock)
    found = [set(components.vertices_of(np.array([c])).tolist()) for c in range(len(bounds))]
    assert found == sorted(nx.connected_components(network), key=min)
    for vertices, bound in zip(found, bounds, strict=True):
        assert independence_number(network.subgraph(vertices)) <= bound <= len(vertices)


@given(varied_networks())
def test_peeling_gives_core_numbers_and_a_bound_on_cliques(network):
    peeling = peel(graph_of(network), clock_until())
    cores = dict(zip(peeling.order.tolist(), peeling.cores.tolist(), strict=True))
    assert cores == nx.core_number(network)
    colours = colouring_bound(peeling, clock_until())
    assert nx.max_weight_clique(network, None)[1] <= colours <= max(cores.values()) + 1


@pytest.mark.parametrize("seconds", [0, math.inf])
@settings(max_examples=20)
@given(network=varied_networks())
def test_the_program_is_right_with_and_without_time(network, seconds):
    count = len(network)
    vertices, nothing = np.arange(count, dtype=np.int32), np.zeros(count, bool)
    subproblem = Subproblem(graph_of(network), vertices, nothing, count, None, Budget())
    ask_engine(subproblem, time.monotonic() + seconds)
    members, bound = np.flatnonzero(subproblem.best.chosen), subproblem.bound
    assert is_independent(network, members)
    assert len(members) <= independence_number(network) <= bound
    assert len(members) == bound or not seconds
