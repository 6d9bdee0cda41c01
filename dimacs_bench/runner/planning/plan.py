"""Which solvers an experiment runs, in which order and with which seeds."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy as np

from dimacs_bench.errors import BenchError
from dimacs_bench.parameters import split_spec
from dimacs_bench.problems import Problem
from dimacs_bench.runner.planning.experiment import Choice, Experiment
from dimacs_bench.runner.planning.resolved_solver import ResolvedSolver
from dimacs_bench.runner.planning.solver_lookup import SolverResolver
from dimacs_bench.solvers.registry import builtin_solver


@dataclass(frozen=True)
class Plan:
    experiment: Experiment
    solvers: tuple[ResolvedSolver, ...]
    #: The default baseline, which runs only on graphs that are small enough for it.
    networkx: ResolvedSolver | None
    baseline: str | None

    def runs(
        self, solvers: tuple[ResolvedSolver, ...]
    ) -> Iterator[tuple[ResolvedSolver, int, int]]:
        """Each solver, repeat and seed. They take turns, so that drift hits all alike."""
        for repeat in range(self.experiment.repeats):
            first = repeat % len(solvers)
            for solver in solvers[first:] + solvers[:first]:
                yield solver, repeat, seed_of(self.experiment.seed, repeat)


@cache
def seed_of(seed: int, repeat: int) -> int:
    """The seed itself, then hashes of it, so that seeds 0 and 1 share no run."""
    if repeat == 0:
        return seed
    return int(np.random.SeedSequence([seed, repeat]).generate_state(1)[0]) >> 1


def plan_for(experiment: Experiment, resolver: SolverResolver) -> Plan:
    problem = experiment.problem
    defaults = [name for name in problem.default_solvers if _takes(name, problem)]
    if not (experiment.choices or defaults):
        raise BenchError(
            f"no built-in solver takes {problem}. Give your own with --function or --command."
        )
    by_label: dict[str, ResolvedSolver] = {}
    for choice in experiment.choices or map(builtin_choice, defaults):
        for solver in resolver.resolve(choice, experiment):
            _enter(solver, by_label)
    baseline = _enter_baseline(experiment, resolver, by_label)
    networkx = None
    if not experiment.choices and problem.has_networkx_baseline and _takes("networkx", problem):
        (networkx,) = resolver.resolve(builtin_choice("networkx"), experiment)
    optional = None if "networkx" in by_label else networkx
    return Plan(experiment, tuple(by_label.values()), optional, baseline)


def _takes(solver: str, problem: Problem) -> bool:
    return not problem.weighted or problem.name in builtin_solver(solver).weighted


def builtin_choice(name: str) -> Choice:
    return Choice("solver", name, Path())


def _enter(solver: ResolvedSolver, by_label: dict[str, ResolvedSolver]) -> None:
    if by_label.setdefault(solver.label, solver).code_hash != solver.code_hash:
        raise BenchError(f"two solvers are called '{solver.label}'. Give each its own label.")


def _enter_baseline(
    experiment: Experiment, resolver: SolverResolver, by_label: dict[str, ResolvedSolver]
) -> str | None:
    choice = experiment.baseline
    if choice is None:
        return None
    if isinstance(choice.given, str):
        if choice.given in by_label:
            return choice.given
        if (name := split_spec(choice.given)[0]).rpartition(":")[2].isidentifier() and ":" in name:
            choice = Choice("function", choice.given, choice.folder, choice.label)
    try:
        solvers = resolver.resolve(choice, experiment)
    except BenchError as error:
        others = f" Or name one that runs: {', '.join(by_label)}." * bool(by_label)
        raise BenchError(f"for the baseline, {error}{others}") from None
    if len(solvers) > 1:
        raise BenchError(
            f"the baseline must be one solver. Give each parameter of '{choice.given}' one value."
        )
    for label, solver in by_label.items():
        if solver.code_hash == solvers[0].code_hash:  # It already runs, under a label.
            return label
    _enter(solvers[0], by_label)
    return solvers[0].label
