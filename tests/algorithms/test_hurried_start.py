"""A short limit on a large graph skips the preparation, but only where that gains little."""

import networkx as nx
import pytest

from dimacs_bench.algorithms.independent_set.reduce import reductions as graph_rules
from dimacs_bench.algorithms.set_cover.model import components
from dimacs_bench.algorithms.set_cover.model.neighbourhoods import neighbourhood_cover
from dimacs_bench.algorithms.set_cover.portfolio import cover_search
from dimacs_bench.algorithms.set_cover.reduce.reductions import barely_reduces
from dimacs_bench.kernels.budget import Budget
from dimacs_bench.kernels.clock import clock_until
from dimacs_bench.problems import Problem
from dimacs_bench.problems.reductions import Neighbourhoods
from dimacs_bench.solvers.protocol import Run
from dimacs_bench.solvers.registry import builtin_solver
from dimacs_bench.solvers.warm_up import warm_up
from tests.oracles import graph_of, is_solution, optimum
from tests.solvers.trials import Heard


def cover_of(network, distance=1):
    graph = graph_of(nx.convert_node_labels_to_integers(network))
    return neighbourhood_cover(graph, Neighbourhoods.CLOSED, distance, 10**8, clock_until())


def test_the_rules_are_skipped_only_where_they_delete_little():
    regular = nx.random_regular_graph(8, 6000, seed=1)
    twins = nx.lexicographic_product(nx.random_regular_graph(4, 3000, seed=1), nx.path_graph(2))
    assert barely_reduces(cover_of(regular), clock_until())
    assert not barely_reduces(cover_of(twins), clock_until())
    # The rules solve this one from its ends.
    assert not barely_reduces(cover_of(nx.path_graph(6000), distance=4), clock_until())
    twins = nx.convert_node_labels_to_integers(twins)
    verdicts = [
        graph_rules.barely_reduces(graph_of(network), clock_until())
        for network in (regular, twins, nx.path_graph(6000))
    ]
    assert verdicts == [True, False, False]


def test_many_small_components_are_split(monkeypatch):
    monkeypatch.setattr(components, "_SECONDS_TO_TRY", 600)
    assert not components.barely_splits(cover_of(nx.disjoint_union_all([nx.cycle_graph(5)] * 50)))


def test_counted_steps_and_long_limits_are_never_short():
    assert Budget(0).is_short_for(10**7)
    assert not Budget(0).is_short_for(10**5)
    assert not Budget(0, steps=5).is_short_for(10**7)
    assert not Budget().is_short_for(10**7)


@pytest.mark.parametrize("name", ["dominating-set", "total-dominating-set", "independent-set"])
@pytest.mark.parametrize("seed", range(3))
def test_the_optimum_and_true_bounds_come_without_the_preparation(name, seed, monkeypatch):
    problem, exact, heard = Problem(name), builtin_solver("exact"), Heard()
    warm_up(exact, problem)
    monkeypatch.setattr(Budget, "is_short_for", lambda *_: True)
    for check in "barely_reduces", "barely_splits":
        monkeypatch.setattr(cover_search, check, lambda *_: True)
    monkeypatch.setattr(cover_search, "_SHARE_BEFORE_BOUNDS", 1e-5)
    parts = [nx.random_regular_graph(3, 8, seed), nx.cycle_graph(5)]
    network = nx.disjoint_union_all(parts)
    monkeypatch.setattr(
        "dimacs_bench.algorithms.independent_set.portfolio.independent_set.barely_reduces",
        lambda *_: True,
    )
    found = exact(graph_of(network), Run(problem, seed, 600, heard))
    assert is_solution(network, problem, found)
    assert len(found) == heard.bounds[-1] == optimum(network, problem)
