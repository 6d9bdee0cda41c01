"""One verified run in the caller's own process, for when isolation would cost too much."""

import signal
import threading
from collections.abc import Callable, Iterator, Mapping
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from dimacs_bench.errors import BenchError
from dimacs_bench.graph import Flags, Graph
from dimacs_bench.problems import Problem
from dimacs_bench.problems.own_problem import OwnProblem, RuleError
from dimacs_bench.runner.adapters.python.call import call, enter_failure, require_answer
from dimacs_bench.runner.adapters.python.seeding import seeded
from dimacs_bench.runner.adapters.task import Outcome, PythonCode, Task
from dimacs_bench.runner.execution.compilation import warm_up_here
from dimacs_bench.runner.execution.rules import with_rule
from dimacs_bench.runner.execution.verification import Verification, verify_outcome
from dimacs_bench.runner.isolated_solve import Attempt
from dimacs_bench.runner.planning.experiment import Experiment
from dimacs_bench.runner.planning.resolved_solver import ResolvedSolver
from dimacs_bench.runner.planning.solver_lookup import check_fit
from dimacs_bench.solvers.protocol import Solver
from dimacs_bench.totals import Total

_WARM: set[tuple[object, Problem]] = set()


class _OutOfTime(BaseException):
    """Not an Exception, which the solver might catch."""


class _Collector:
    def __init__(self, outcome: Outcome) -> None:
        self._outcome = outcome

    def started(self) -> None:
        pass

    def improved(self, seconds: float, vertices: NDArray[np.integer[Any]], total: Total) -> None:
        self._outcome.answers[:] = [(seconds, vertices.copy())]

    def proved(self, bound: float) -> None:
        self._outcome.bound = bound

    def importing(self, load: Callable[[], Any]) -> Any:
        return load()


@dataclass(frozen=True)
class DirectRule:
    """The rule of a user's own problem, called in this process."""

    own: OwnProblem

    @property
    def minimises(self) -> bool:
        return self.own.minimises

    def find_fault(self, graph: Graph, chosen: Flags) -> str | None:
        try:
            return self.own.objection(graph.to_networkx(), set(np.flatnonzero(chosen).tolist()))
        except Exception as error:
            enter_failure(outcome := Outcome(), error)
            raise RuleError(f"the rule of {self.own.name} failed: {outcome.message}") from error


def attempt_in_process(
    solver: Solver,
    is_builtin: bool,
    arguments: Mapping[str, Any],
    graph: Graph,
    experiment: Experiment,
) -> Attempt:
    """Raises BenchError, from the solver's own exception, if that raises one."""
    with ExitStack() as stack:
        if experiment.rule is not None and isinstance(own := experiment.rule.given, OwnProblem):
            problem = replace(experiment.problem, name=own.name, rule=DirectRule(own))
            experiment = replace(experiment, problem=problem)
        else:
            experiment = stack.enter_context(with_rule(experiment))
        return _attempt(solver, is_builtin, arguments, graph, experiment)


def _attempt(
    solver: Solver,
    is_builtin: bool,
    arguments: Mapping[str, Any],
    graph: Graph,
    experiment: Experiment,
) -> Attempt:
    problem = experiment.problem
    check_fit(solver.name, solver, problem)
    if obstacle := problem.why_infeasible(graph):
        return Attempt(Verification("infeasible", obstacle), Outcome())
    code = PythonCode("builtin" if is_builtin else "function", solver.name)
    task = ResolvedSolver(solver.name, code, "", arguments=dict(arguments)).task(
        experiment, experiment.seed
    )
    warmed = solver.function, task.as_problem()
    if (is_builtin or solver.warm_up) and warmed not in _WARM:
        warm_up_here(solver, code, task.as_problem())
        _WARM.add(warmed)
    outcome = Outcome()
    try:
        with ExitStack() as stack:
            if not is_builtin:
                stack.enter_context(seeded(task.seed))
                stack.enter_context(_interrupted_at_limit(task))
            call(solver, graph, task, _Collector(outcome), outcome)
    except _OutOfTime:
        if not outcome.answers:
            outcome.failure, outcome.message = "timeout", task.timeout_message()
    except Exception as error:
        enter_failure(outcome, error)
        raise BenchError(f"{solver.name} failed: {outcome.message}") from error
    require_answer(outcome)
    return Attempt(verify_outcome(outcome, graph, task, problem), outcome)


@contextmanager
def _interrupted_at_limit(task: Task) -> Iterator[None]:
    """The caller gets its signal handler back."""

    def interrupt(*_: object) -> None:
        raise _OutOfTime

    has_alarm = task.time_limit is not None and _is_alarm_free()
    if has_alarm:
        handler = signal.signal(signal.SIGALRM, interrupt)
        signal.setitimer(signal.ITIMER_REAL, (task.time_limit or 0) + (task.grace or 0))
    try:
        yield
    finally:
        if has_alarm:
            signal.setitimer(signal.ITIMER_REAL, 0)
            signal.signal(signal.SIGALRM, handler)


def _is_alarm_free() -> bool:
    is_main = threading.current_thread() is threading.main_thread()
    return is_main and hasattr(signal, "setitimer") and not signal.getitimer(signal.ITIMER_REAL)[0]
