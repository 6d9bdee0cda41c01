"""Run the audited solver on a graph, as often as it takes to be sure of the finding."""

import time
from dataclasses import replace
from itertools import count

from dimacs_bench.audit.claims import Claim, Evidence
from dimacs_bench.errors import BenchError
from dimacs_bench.formats.read_with_weights import weighted
from dimacs_bench.graph import Graph
from dimacs_bench.runner.isolated_solve import SingleSolver
from dimacs_bench.runner.planning.plan import seed_of
from dimacs_bench.weights import FROM_FILE

_RUNS_TO_SCREEN = 3
_RUNS_TO_CONFIRM = 40
# After this many graphs on which every seed gave one size, a solver is screened by one run.
_STEADY_GRAPHS = 25


class Trials:
    def __init__(self, single: SingleSolver, claim: Claim, deadline: float) -> None:
        self.deadline = deadline
        self.graphs = 0
        #: With `file` the graphs bring their weights, so those are searched too.
        self.varies_weights = single.experiment.weights == FROM_FILE
        self._single = single
        self._claim = claim
        self._seeds = (seed_of(single.experiment.seed, repeat) for repeat in count())
        self._varies = False

    @property
    def has_time(self) -> bool:
        return time.monotonic() < self.deadline

    def examine(self, graph: Graph) -> Evidence | None:
        """A breach in it is confirmed. None if the graph has no solution, or none came in time."""
        evidence = self.screen(graph)
        return self.confirm(evidence) if evidence and evidence.breach else evidence

    def screen(self, graph: Graph) -> Evidence | None:
        """A quick look, whose breach may be bad luck."""
        is_steady = self._single.solver.deterministic or (
            not self._varies and self.graphs >= _STEADY_GRAPHS
        )
        runs = _RUNS_TO_SCREEN if self._claim.is_about_mean and not is_steady else 1
        graph = weighted(graph, self._single.experiment.weights, "the graph")
        evidence = self._sample(graph, runs)
        if evidence is None:
            return None
        self.graphs += 1
        if evidence.breach is None and self._claim.is_suggestive(evidence):
            return replace(evidence, breach="ratio")
        return evidence

    def confirm(self, evidence: Evidence) -> Evidence | None:
        """With fresh seeds, because the search picks out graphs on which the solver was unlucky."""
        if evidence.breach != "ratio" or self._single.solver.deterministic:
            return evidence
        return self._sample(evidence.graph, _RUNS_TO_CONFIRM)

    def _sample(self, graph: Graph, runs: int) -> Evidence | None:
        answers, stopped = {}, False
        for _ in range(runs):
            if not self.has_time:
                return None
            verified, outcome = self._single.attempt(graph, seed := next(self._seeds))
            if verified.is_unjudged:
                raise BenchError(f"{verified.message}.")
            if verified.status in ("invalid", "error"):
                remark = f"{verified.status}: {verified.message}"
                return Evidence(graph, 0, "failure", seed=seed, remark=remark)
            if verified.vertices is None:
                return None
            answers[seed] = verified.vertices
            stopped |= outcome.stopped
        self._varies |= len(set(map(graph.total, answers.values()))) > 1
        evidence = self._claim.weigh(graph, answers)
        if stopped:
            cut = f"the solver was stopped after {self._single.experiment.time_limit:g} s"
            return replace(evidence, remark="; ".join(filter(None, [evidence.remark, cut])))
        return evidence
