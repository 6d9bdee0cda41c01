"""Triangles that stand for the rows of a set cover."""

import random
from itertools import combinations, islice, product

import networkx as nx
import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

import dimacs_bench
from dimacs_bench.algorithms.independent_set.reduce.triangle_rows import triangle_rows
from dimacs_bench.algorithms.independent_set.search.row_swaps import swap_in_rows
from dimacs_bench.kernels.budget import Budget
from tests.algorithms.independent_set.cases import independence_number, is_independent
from tests.algorithms.set_cover.covers import cover_of, listed, smallest_cover
from tests.oracles import graph_of


def in_disguise(point_count, triples):
    network = nx.empty_graph(point_count)
    for triple in triples:
        corners = range(len(network), len(network) + 3)
        network.add_edges_from([*combinations(corners, 2), *zip(corners, triple, strict=True)])
    return network


def spoilt(seed):
    """With repeated points, and with edges anywhere, which may undo a triangle or join two."""
    rng = random.Random(seed)
    count = rng.randint(3, 7)
    triples = [rng.sample(range(count), 3) for _ in range(rng.randint(2, 6))]
    network = in_disguise(count, [*triples, rng.choices(range(count), k=3)])
    for _ in range(rng.randint(0, 2)):
        network.add_edge(*rng.sample(range(rng.choice([count, len(network)])), 2))
    if rng.random() < 0.3:
        nx.double_edge_swap(network, 1, seed=seed)
    order = rng.sample(range(len(network)), len(network))
    renamed = nx.empty_graph(len(network))
    renamed.add_edges_from((order[one], order[other]) for one, other in network.edges)
    return renamed


def test_a_smallest_cover_gives_a_largest_independent_set():
    recognised = 0
    for network in map(spoilt, range(150)):
        if (cover := triangle_rows(graph_of(network))) is not None:
            recognised += 1
            best = smallest_cover(cover_of(listed(cover.rows), len(cover.columns)))
            members = cover.independent_set(np.array(best, np.int64))
            assert is_independent(network, members)
            assert len(set(members)) == cover.total - len(best) == independence_number(network)
    assert recognised > 60


@settings(max_examples=20)
@given(st.integers(0, 10**6))
def test_the_walk_offers_growing_independent_sets_up_to_the_optimum(seed):
    network, offers = spoilt(seed), []
    if (cover := triangle_rows(graph_of(network))) is not None:
        walk = swap_in_rows(cover, offers.append, np.array([seed], np.uint64), Budget())
        list(islice(walk, 8))
        assert all(is_independent(network, members) for members in offers)
        assert len(offers[-1]) == independence_number(network)


def test_other_graphs_are_left_alone():
    for network in nx.complete_graph(4), nx.petersen_graph(), nx.circular_ladder_graph(3):
        assert triangle_rows(graph_of(network)) is None
    assert triangle_rows(graph_of(in_disguise(3, [(0, 1, 2)])).with_weights(range(6))) is None


def lines_of_affine_space(dimension):
    number = {point: place for place, point in enumerate(product(range(3), repeat=dimension))}
    return {
        frozenset(map(number.get, (a, b, tuple((-x - y) % 3 for x, y in zip(a, b, strict=True)))))
        for a, b in combinations(number, 2)
    }


def test_the_largest_cap_sets_are_reached():
    """Their sizes are 9 and 20 (OEIS A090245)."""
    network = in_disguise(27, sorted(map(sorted, lines_of_affine_space(3))))
    found = dimacs_bench.solve(network, "exact", problem="independent-set")
    assert (found.size, found.optimal) == (117 + 9, True)
    network = in_disguise(81, sorted(map(sorted, lines_of_affine_space(4))))
    found = dimacs_bench.solve(network, "local-search:steps=10000000", problem="independent-set")
    assert found.size == 1080 + 20
