"""`solve`, on the graphs of other libraries, against NetworkX's own checks and brute force."""

import logging
import random
import time
from itertools import combinations

import igraph
import networkx as nx
import numpy as np
import pytest
import rustworkx
import scipy.sparse
from hypothesis import given
from hypothesis import strategies as st

import dimacs_bench
from dimacs_bench import BenchError, solve
from tests.runner.bench_kit import write_code, write_graph

NODES = st.one_of(
    st.integers(-(2**70), 2**70),
    st.text(max_size=2),
    st.tuples(st.integers(0, 3), st.text(max_size=1)),
    st.frozensets(st.integers(0, 2)),
    st.builds(object),
)


@st.composite
def networks(draw):
    kinds = draw(st.sampled_from([NODES, st.integers(-9, 99), st.text(max_size=2)]))
    nodes = draw(st.lists(kinds, min_size=1, max_size=8, unique=True))
    network = draw(st.sampled_from([nx.Graph, nx.DiGraph, nx.MultiGraph]))()
    network.add_nodes_from(nodes)
    network.add_edges_from(draw(st.lists(st.tuples(*[st.sampled_from(nodes)] * 2), max_size=12)))
    return network


@given(networks())
def test_an_optimum_comes_in_the_graphs_own_nodes(network):
    simple = nx.Graph(network)
    found = solve(network, "exact")
    assert nx.is_dominating_set(simple, found.vertices) and found.vertices <= set(network)
    smaller = combinations(simple, found.size - 1)
    assert not any(nx.is_dominating_set(simple, each) for each in smaller)
    assert (found.size, found.bound, found.optimal) == (len(found.vertices), found.size, True)


def test_each_library_gives_the_same_graph(tmp_path):
    network = nx.gnm_random_graph(25, 40, seed=1)
    matrix = nx.to_scipy_sparse_array(network)
    forms = [
        matrix,
        scipy.sparse.coo_matrix(scipy.sparse.triu(matrix)),
        igraph.Graph(25, list(network.edges)),
        rustworkx.networkx_converter(network),
    ]
    expected = solve(network, problem="vertex-cover").vertices
    assert all(expected & {*edge} for edge in network.edges)
    assert [solve(form, problem="vertex-cover").vertices for form in forms] == [expected] * 4
    file = write_graph(tmp_path / "g.clq", network)
    for form in (file, dimacs_bench.read_graph(file)):
        assert solve(form, problem="vertex-cover").vertices == {each + 1 for each in expected}


def test_names_of_igraph_and_holes_of_rustworkx_are_kept():
    assert solve(igraph.Graph.TupleList(["ab", "bc"])).vertices == {"b"}
    path = rustworkx.generators.path_graph(4)
    path.remove_node(0)
    assert solve(path).vertices == {2}


def test_what_is_dropped_is_said(caplog):
    network = nx.DiGraph([(0, 0), (0, 1, {"weight": 2}), (1, 2, {"weight": 3})])
    with caplog.at_level(logging.INFO, "dimacs_bench"):
        solve(network)
    assert "directions" in caplog.text and "dropped 1 loop, 2 weights." in caplog.text


def test_it_takes_the_problems_options_and_writes_nothing(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert solve(nx.path_graph(5), distance=2).vertices == {2}
    assert solve(nx.path_graph(5), "exact", problem="clique", complement=True).size == 3
    assert solve(nx.path_graph(9), "local-search", steps=50).size == 3
    assert not list(tmp_path.iterdir())


def test_a_function_gets_its_parameters_and_a_seed_that_fixes_it():
    def draws(graph, seen, rng):
        seen.append((rng.random(), random.random(), np.random.default_rng().random()))
        return set(graph)

    seen, state = [], random.getstate()
    for seed in (1, 1, 2):
        assert solve(nx.Graph(["ab"]), draws, seed=seed, seen=seen).vertices == {"a", "b"}
    assert seen[0] == seen[1] and not {*seen[0]} & {*seen[2]}
    assert random.getstate() == state
    assert np.random.default_rng().random() not in seen[2]


def test_a_function_in_a_file_is_run_apart(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_code(tmp_path / "mine.py", "def last(graph, skip=0):\n    return list(graph)[skip:]")
    assert solve(nx.Graph(["ab", "bc"]), "mine.py:last", skip=1).vertices == {"b", "c"}


def test_the_time_limit_ends_a_function():
    def endless(graph):
        while True:
            yield set(graph)

    assert solve(nx.path_graph(3), endless, time_limit=0.05).size == 3
    with pytest.raises(BenchError, match="timeout"):
        solve(nx.path_graph(3), lambda graph: time.sleep(600), time_limit=0.05)


@pytest.mark.parametrize(
    ("arguments", "options", "cause"),
    [
        ([None], {}, "None is not a graph"),
        ([[(0, 1)]], {}, "is not a graph"),
        ([np.eye(2)], {}, "is not a graph"),
        ([scipy.sparse.eye(2, 3)], {}, "is square"),
        (["absent.clq"], {}, "absent.clq"),
        ([nx.path_graph(3), "gredy"], {}, "greedy"),
        ([nx.path_graph(3), 7], {}, "solver"),
        ([nx.path_graph(3), "furones"], {}, "does not solve"),
        ([nx.path_graph(3), "random-greedy:gamma=1,2"], {}, "one value"),
        ([nx.path_graph(3)], {"problem": "colouring"}, "colouring"),
        ([nx.path_graph(3)], {"time_limit": -1}, "time"),
        ([nx.path_graph(3)], {"timelimit": 1}, "timelimit"),
        ([nx.empty_graph(2)], {"problem": "total-dominating-set"}, "infeasible"),
        ([nx.Graph(["ab", "bc"]), lambda graph: [0]], {}, "invalid.*vertex c"),
        ([nx.path_graph(3), lambda graph: 1 / 0], {}, "ZeroDivisionError"),
    ],
)
def test_wrong_input_raises_our_error(arguments, options, cause):
    with pytest.raises(BenchError, match=cause):
        solve(*arguments, **options)
