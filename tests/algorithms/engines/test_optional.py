"""Without OR-Tools and PySAT, `exact` and `milp` still prove what the other provers can."""

import logging
import sys

import networkx as nx
import pytest

from dimacs_bench.algorithms.engines.optional import can_import
from dimacs_bench.problems import Problem
from dimacs_bench.solvers.protocol import Run
from dimacs_bench.solvers.registry import builtin_solver
from dimacs_bench.solvers.warm_up import warm_up
from tests.oracles import graph_of, is_solution
from tests.solvers.trials import Heard

MODULES = ["ortools.sat.python", "ortools.sat.python.cp_model", "pysat.card", "pysat.solvers"]


def proved(name, network, problem, weights=None):
    solver, heard, graph = builtin_solver(name), Heard(), graph_of(network).with_weights(weights)
    warm_up(solver, problem)
    found = solver(graph, Run(problem, listener=heard))
    assert is_solution(network, Problem(problem.name), found)
    return graph.total(found), heard.bounds[-1]


@pytest.fixture
def remove_engines(monkeypatch, caplog):
    def remove():
        for module in MODULES:
            monkeypatch.setitem(sys.modules, module, None)
        can_import.cache_clear()

    caplog.set_level(logging.INFO, "dimacs_bench")
    yield remove
    can_import.cache_clear()


@pytest.mark.parametrize(
    ("name", "network"),
    [
        ("dominating-set", nx.random_regular_graph(3, 80, seed=1)),
        ("independent-set", nx.random_regular_graph(3, 130, seed=1)),
        ("connected-dominating-set", nx.random_regular_graph(4, 24, seed=1)),
    ],
)
def test_exact_proves_the_same_optimum(name, network, remove_engines, caplog):
    total, bound = proved("exact", network, Problem(name))
    remove_engines()
    assert proved("exact", network, Problem(name)) == (total, bound) == (total, total)
    assert caplog.text.count("the package ortools cannot be loaded") == 1


def test_milp_keeps_a_true_bound_for_weights_that_highs_cannot_tell_apart(remove_engines, caplog):
    network, problem = nx.petersen_graph(), Problem(weighted=True)
    weights = [2**40 + each for each in range(10)]
    best, _ = proved("milp", network, problem, weights)
    remove_engines()
    total, bound = proved("milp", network, problem, weights)
    assert bound < best <= total and "ortools" in caplog.text
