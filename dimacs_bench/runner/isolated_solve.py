"""One solver on graphs in memory, isolated and verified as in a suite, with nothing stored."""

from contextlib import ExitStack, closing
from typing import NamedTuple

from dimacs_bench.errors import BenchError
from dimacs_bench.graph import Graph
from dimacs_bench.runner.adapters.task import Outcome
from dimacs_bench.runner.execution.compilation import Compilation
from dimacs_bench.runner.execution.executor import LocalExecutor, result_of
from dimacs_bench.runner.execution.rules import with_rule
from dimacs_bench.runner.execution.verification import Verification, verify_outcome
from dimacs_bench.runner.planning.experiment import Experiment
from dimacs_bench.runner.planning.resolved_solver import ResolvedSolver
from dimacs_bench.runner.planning.solver_lookup import SolverResolver


class Attempt(NamedTuple):
    verified: Verification
    outcome: Outcome


class SingleSolver:
    """The experiment's one solver, under its problem and limits. Close it after use."""

    def __init__(self, experiment: Experiment) -> None:
        with ExitStack() as stack:
            self.experiment = stack.enter_context(with_rule(experiment))
            self._executor = stack.enter_context(closing(LocalExecutor()))
            self.solver = self._only_solver()
            needed = [(self.solver.code, self.experiment.problem)]
            self._compilation = Compilation(needed, self._executor.spare_cache)
            stack.callback(self._compilation.close)
            self.close = stack.pop_all().close

    def attempt(self, graph: Graph, seed: int) -> Attempt:
        problem = self.experiment.problem
        if obstacle := problem.why_infeasible(graph):
            return Attempt(Verification("infeasible", obstacle), Outcome())
        self._compilation.finish()
        task = self.solver.task(self.experiment, seed)
        outcome = result_of(self._executor.submit(self.solver, task, graph))
        return Attempt(verify_outcome(outcome, graph, task, problem), outcome)

    def warm_up(self) -> None:
        self._compilation.finish()
        self._executor.warm_up(self.solver.task(self.experiment, 0))

    def _only_solver(self) -> ResolvedSolver:
        resolver = SolverResolver(self._executor.describe)
        choices = self.experiment.choices
        solvers = [each for choice in choices for each in resolver.resolve(choice, self.experiment)]
        if len(solvers) != 1:
            raise BenchError(
                "name exactly one solver, with -s, --function, --program or --command, "
                "and give each of its parameters one value."
            )
        return solvers[0]
