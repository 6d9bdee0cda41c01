"""The rule of a user's own problem, which is called in isolation as a solver is."""

from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import replace
from typing import Any

import numpy as np

from dimacs_bench.errors import BenchError
from dimacs_bench.graph import Flags, Graph
from dimacs_bench.problems.own_problem import RuleError
from dimacs_bench.runner.adapters.task import Task
from dimacs_bench.runner.execution.executor import LocalExecutor, result_of
from dimacs_bench.runner.execution.solver_versions import SolverVersions
from dimacs_bench.runner.planning.experiment import Choice, Experiment
from dimacs_bench.runner.planning.solver_lookup import SolverResolver
from dimacs_bench.store.paths import relative
from dimacs_bench.store.record import Record
from dimacs_bench.units import listed

# A rule gets the solvers' time limit for each answer, and at least this.
_LEAST_SECONDS = 10.0


@contextmanager
def with_rule(experiment: Experiment) -> Iterator[Experiment]:
    """The experiment with its own problem loaded, if it has one. Raises BenchError."""
    if experiment.rule is None:
        yield experiment
        return
    with closing(LocalExecutor()) as executor:
        rule = IsolatedRule(experiment.rule, experiment, executor)
        yield replace(experiment, problem=replace(experiment.problem, name=rule.name, rule=rule))


class IsolatedRule:
    def __init__(self, choice: Choice, experiment: Experiment, executor: LocalExecutor) -> None:
        self._executor = executor
        self._resolved, self.name, self.minimises = SolverResolver(executor.describe).rule(
            choice, experiment.time_limit
        )
        self._versions = SolverVersions(self._resolved)
        self._limit = experiment.time_limit and max(experiment.time_limit, _LEAST_SECONDS)
        self._source = None
        if isinstance(choice.given, str):
            place, _, name = choice.given.rpartition(":")
            is_file = place.endswith(".py")
            self._source = f"{relative(choice.folder / place) if is_file else place}:{name}"

    def find_fault(self, graph: Graph, chosen: Flags) -> str | None:
        """Raises RuleError if the rule gives no verdict."""
        arguments: Any = {"chosen": np.flatnonzero(chosen)}
        task = Task(self._resolved.code, arguments, self.name, 1, 0, time_limit=self._limit)
        task = replace(task, weighted=graph.weights is not None, is_own_problem=True)
        outcome = result_of(self._executor.submit(self._resolved, task, graph))
        label = self._resolved.label
        if changed := self._versions.admit(outcome.usage):
            raise BenchError(
                f"{listed(changed, 3)} changed while the rule {label} was in use. Give the same "
                "command again to go on with the new version."
            )
        if outcome.failure == "timeout":
            raise RuleError(f"the rule {label} gave no verdict within {self._limit:g} s")
        if outcome.failure in ("error", "out-of-memory"):
            raise RuleError(f"the rule {label} failed: {outcome.message}")
        return None if outcome.failure is None else outcome.message

    def stamp(self) -> dict[str, Any]:
        """What a record holds of the rule."""
        return {
            "source": self._source,
            "code_hash": self._resolved.code_hash,
            "dependencies": dict(sorted(self._versions.dependencies.items())),
        }

    def why_stale(self, record: Record) -> str | None:
        """A clause that follows "because", or None if the rule is the one that judged the run."""
        stamp = record.rule or {}
        as_run = replace(
            record,
            code_hash=stamp.get("code_hash", "?"),
            dependencies=stamp.get("dependencies", {}),
        )
        if reason := self._versions.why_stale(as_run):
            return f"the problem's rule is not the one that verified them ({reason})"
        self._versions.reuse(as_run)
        return None
