"""What every built-in solver owes, on every problem that it claims."""

import subprocess
import sys
from functools import cache

import networkx as nx
import pytest

from dimacs_bench.algorithms.engines import cp_sat
from dimacs_bench.solvers.protocol import Run
from dimacs_bench.solvers.registry import builtin_names, builtin_solver
from dimacs_bench.totals import beats, is_level
from tests.oracles import DEGENERATE, is_solution, optimum
from tests.solvers.trials import (
    LARGER,
    WEIGHTED_OR_NOT,
    Heard,
    claims,
    feasible,
    few_steps,
    graph_for,
)
from tests.weighings import weighted_optimum

SMALL = DEGENERATE | {
    f"G({count}, {density})": nx.gnp_random_graph(count, density, seed=count + int(100 * density))
    for count in (4, 7, 9, 11)
    for density in (0.15, 0.25, 0.4, 0.6, 0.85)
}


every_claim = pytest.mark.parametrize(
    ("solver", "problem"),
    [
        pytest.param(solver, problem, id=f"{solver.name} on {problem}")
        for solver in map(builtin_solver, builtin_names())
        for problem in WEIGHTED_OR_NOT
        if claims(solver, problem)
    ],
)


def solve(solver, problem, graph, seed=0, time_limit=None):
    """Everything that the solver reported, with its answer last."""
    heard = Heard()
    run = Run(problem, seed, time_limit, heard)
    heard.improved(solver(solver.input_from(graph), run, **few_steps(solver)))
    return heard


@cache
def optimum_of(name, problem, turn):
    if not problem.weighted:
        return optimum(SMALL[name], problem)
    weights = graph_for(problem, SMALL[name], turn).weights.tolist()
    return weighted_optimum(SMALL[name], problem, weights)


@every_claim
def test_answers_and_bounds_agree_with_brute_force(solver, problem):
    is_exact = solver.guarantees.get("proved") == "optimal unless stopped"
    if solver.name == "milp" and problem.weighted:  # HiGHS alone rounds the largest weights.
        is_exact = cp_sat.is_available()
    for turn, (name, network) in enumerate(feasible(SMALL, problem)):
        graph = graph_for(problem, network, turn)
        heard, best = solve(solver, problem, graph, turn), optimum_of(name, problem, turn)
        for solution in heard.solutions:
            assert is_solution(network, problem, solution), name
            assert not beats(graph.total(solution), best, problem.minimises), name
        assert not any(beats(best, bound, problem.minimises) for bound in heard.bounds), name
        if is_exact:
            assert is_level(graph.total(heard.solutions[-1]), best), name
            assert any(is_level(bound, best) for bound in heard.bounds), name


@every_claim
def test_a_deadline_that_has_passed_still_gives_a_valid_answer(solver, problem):
    for turn, (name, network) in enumerate(feasible(DEGENERATE | LARGER, problem)):
        graph = graph_for(problem, network, turn)
        heard = solve(solver, problem, graph, time_limit=0)
        assert all(is_solution(network, problem, each) for each in heard.solutions), name
        answer = graph.total(heard.solutions[-1])
        assert not any(beats(answer, bound, problem.minimises) for bound in heard.bounds), name


@every_claim
def test_a_seed_repeats_its_answer_and_a_deterministic_solver_ignores_it(solver, problem):
    graph = graph_for(problem, LARGER["dense"])
    first = solve(solver, problem, graph, seed=1)
    second = solve(solver, problem, graph, seed=2 if solver.deterministic else 1)
    assert sorted(first.solutions[-1]) == sorted(second.solutions[-1])


@pytest.mark.parametrize("name", builtin_names())
def test_a_solver_describes_itself(name):
    solver = builtin_solver(name)
    assert solver.description
    assert solver.source
    assert all(parameter.default is not None for parameter in solver.parameters.values())


@pytest.mark.skipif(sys.platform != "linux", reason="forks")
def test_nothing_is_compiled_or_imported_after_the_warm_up(pytestconfig):
    command = [sys.executable, "-m", "tests.solvers.late_loading"]
    done = subprocess.run(command, cwd=pytestconfig.rootpath, capture_output=True, text=True)
    assert (done.returncode, done.stdout) == (0, ""), done.stderr


def test_an_answer_that_any_clock_changed_is_marked_stopped(pytestconfig):
    command = [sys.executable, "-m", "tests.solvers.jumping_clock"]
    done = subprocess.run(command, cwd=pytestconfig.rootpath, capture_output=True, text=True)
    assert (done.returncode, done.stdout) == (0, ""), done.stderr
