"""What can be claimed of a solver, and how one graph bears on the claim."""

import math
import statistics
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal, Protocol

import numpy as np
from scipy.special import stdtrit

from dimacs_bench.errors import BenchError
from dimacs_bench.graph import Graph, Int64s
from dimacs_bench.problems import Problem
from dimacs_bench.runner.adapters.task import PythonCode
from dimacs_bench.runner.execution.compilation import warm_up_here
from dimacs_bench.solvers.protocol import Run
from dimacs_bench.solvers.registry import builtin_solver

# The chance that a randomised solver which meets its ratio on a graph is said to break it.
FALSE_ALARM = 1e-6
_SEARCH_STEPS_A_VERTEX = 50


@dataclass(frozen=True)
class Evidence:
    """What the solver did on one graph."""

    graph: Graph
    #: How badly: the ratio, or 1 for an answer that can lose or gain a vertex.
    score: float
    breach: Literal["ratio", "minimal", "failure"] | None = None
    #: One answer, the seed that gave it, and a verified solution to set beside it.
    answer: Int64s | None = None
    seed: int = 0
    better: Int64s | None = None
    #: The size, or with weights the weight, of the answer in each run.
    sizes: tuple[int, ...] = ()
    remark: str = ""


class Claim(Protocol):
    #: Whether it concerns the mean over many runs, so that one run cannot settle it.
    is_about_mean: bool

    def weigh(self, graph: Graph, answers: dict[int, Int64s]) -> Evidence:
        """`answers` are verified, and keyed by their seeds."""

    def is_suggestive(self, evidence: Evidence) -> bool:
        """Whether more runs might turn the evidence into a breach."""


class RatioClaim:
    """The mean size is within a factor of the optimum.

    The ratio is taken to a good solution rather than to the optimum, which can only lower it.
    """

    is_about_mean = True

    def __init__(self, problem: Problem, ratio: Fraction) -> None:
        self._problem = problem
        self._ratio = ratio
        self._search = builtin_solver("local-search")
        if problem.name not in (
            self._search.weighted if problem.weighted else self._search.problems
        ):
            raise BenchError(
                f"a ratio needs a good solution to compare with, and no built-in solver takes "
                f"{problem}. --minimal can be audited."
            )
        warm_up_here(self._search, PythonCode("builtin", self._search.name), problem)

    def weigh(self, graph: Graph, answers: dict[int, Int64s]) -> Evidence:
        minimises = self._problem.minimises
        by_size = sorted(
            answers, key=lambda seed: graph.total(answers[seed]), reverse=not minimises
        )
        better = self._good_solution(graph, answers[by_size[0]])
        sizes = tuple(int(graph.total(answer)) for answer in answers.values())
        good = int(graph.total(better))
        mean = Fraction(sum(sizes), len(sizes))
        # Give the solver the benefit of the doubt that its sample leaves.
        doubt = Fraction(_margin_of_error(sizes))
        hopeful_mean = mean - doubt if minimises else mean + doubt
        broken = self._ratio_of(hopeful_mean, good) > self._ratio
        seed = by_size[len(by_size) // 2]
        score = float(self._ratio_of(mean, good))
        breach: Literal["ratio"] | None = "ratio" if broken else None
        return Evidence(graph, score, breach, answers[seed], seed, better, sizes)

    def is_suggestive(self, evidence: Evidence) -> bool:
        return len(set(evidence.sizes)) > 1 and evidence.score > self._ratio

    def _ratio_of(self, size: Fraction, good_size: int) -> Fraction | float:
        worse, better = (size, good_size) if self._problem.minimises else (good_size, size)
        if better <= 0:
            return math.inf if worse > 0 else 1.0
        return Fraction(worse) / better

    def _good_solution(self, graph: Graph, best_answer: Int64s) -> Int64s:
        steps = _SEARCH_STEPS_A_VERTEX * graph.vertex_count
        found = np.sort(np.fromiter(self._search(graph, Run(self._problem), steps=steps), np.int64))
        is_valid = self._problem.find_fault(graph, found) is None
        is_better = self._problem.is_better(graph.total(found), graph.total(best_answer))
        return found if is_valid and is_better else best_answer


class MinimalClaim:
    """No answer can lose a vertex or, when maximising, gain one."""

    is_about_mean = False

    def __init__(self, problem: Problem) -> None:
        self._problem = problem

    def weigh(self, graph: Graph, answers: dict[int, Int64s]) -> Evidence:
        for seed, answer in answers.items():
            others = np.setdiff1d(np.arange(graph.vertex_count), answer)
            for vertex in answer if self._problem.minimises else others:
                changed = np.setxor1d(answer, [vertex])
                if self._problem.find_fault(graph, changed) is None:
                    verb = "removed" if self._problem.minimises else "added"
                    remark = f"vertex {graph.labels[vertex]} can be {verb}"
                    sizes = (int(graph.total(answer)),)
                    return Evidence(graph, 1, "minimal", answer, seed, changed, sizes, remark)
        return Evidence(graph, 0)

    def is_suggestive(self, evidence: Evidence) -> bool:
        return False


def _margin_of_error(sizes: tuple[int, ...]) -> float:
    """One-sided, by Student's t."""
    if len(set(sizes)) == 1:
        return 0.0
    quantile = float(stdtrit(len(sizes) - 1, 1 - FALSE_ALARM))
    return quantile * statistics.stdev(sizes) / math.sqrt(len(sizes))
