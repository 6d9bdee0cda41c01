import sys
import time

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dimacs_bench import memory
from dimacs_bench.algorithms.engines import child_process, highs
from dimacs_bench.errors import TooLargeError
from dimacs_bench.problems import Problem
from dimacs_bench.solvers.builtin.milp import milp
from dimacs_bench.solvers.protocol import Run
from dimacs_bench.solvers.registry import builtin_solver
from dimacs_bench.solvers.warm_up import warm_up
from dimacs_bench.totals import is_level
from tests.oracles import EVERY_PROBLEM, graph_of, is_solution, networks, optimum
from tests.solvers.trials import WEIGHTED_OR_NOT, Heard, answer, claims, without_isolated
from tests.weighings import weighings, weighted_optimum


@pytest.mark.parametrize("problem", [p for p in EVERY_PROBLEM if p.name in milp.problems], ids=str)
@given(network=networks())
def test_it_finds_the_optimum_and_proves_it(problem, network):
    if problem.name == "total-dominating-set":
        network = without_isolated(network)
    heard = Heard()
    run = Run(problem, time_limit=600, listener=heard)
    found = milp(graph_of(network), run)
    assert is_solution(network, problem, found)
    assert [len(found)] == heard.bounds == [optimum(network, problem)]
    assert not run.stopped


@pytest.mark.skipif(sys.platform != "linux", reason="only a fork inherits the slow HiGHS")
@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
@pytest.mark.parametrize("name", ["milp", "heu4"])
def test_a_solver_does_not_wait_for_highs_past_the_deadline(name, monkeypatch, tmp_path):
    network, solver = nx.petersen_graph(), builtin_solver(name)
    warm_up(solver, Problem())

    def overrun(*_):
        (tmp_path / "started").touch()
        time.sleep(30)
        (tmp_path / "ended").touch()

    monkeypatch.setattr(highs, "_solve", overrun)
    monkeypatch.setattr(child_process, "_can_fork", lambda: True)
    monkeypatch.setattr(child_process, "_LEAST_ENTRIES_TO_FORK", 0)
    run = Run(Problem(), time_limit=1)
    found = solver(graph_of(network), run)
    assert [file.name for file in tmp_path.iterdir()] == ["started"]
    assert run.stopped
    assert is_solution(network, Problem(), found)


@pytest.mark.parametrize("name", ["milp", "networkx"])
def test_a_power_that_cannot_fit_is_refused(name, monkeypatch):
    monkeypatch.setattr(memory, "available_memory", lambda: 2**28)
    with pytest.raises(TooLargeError, match="distance 2"):
        answer(name, nx.star_graph(3000), Problem(distance=2))


def test_a_clique_in_a_sparse_graph_needs_no_whole_complement(monkeypatch):
    monkeypatch.setattr(memory, "available_memory", lambda: 2**26)
    network = nx.disjoint_union(nx.star_graph(5000), nx.complete_graph(5))
    assert answer("milp", network, Problem("clique")) == set(range(5001, 5006))


@pytest.mark.parametrize(
    "problem", [p for p in WEIGHTED_OR_NOT if p.weighted and claims(milp, p)], ids=str
)
@settings(max_examples=30)
@given(network=networks(), data=st.data())
def test_it_proves_the_weighted_optimum(problem, network, data):
    if problem.name == "total-dominating-set":
        network = without_isolated(network)
    weights, heard = data.draw(weighings(len(network))), Heard()
    graph, run = graph_of(network).with_weights(weights), Run(problem, listener=heard)
    found, best = milp(graph, run), weighted_optimum(network, problem, weights)
    assert is_solution(network, problem, found)
    assert is_level(graph.total(found), best)
    assert is_level(heard.bounds[-1], best)
    assert not run.stopped
