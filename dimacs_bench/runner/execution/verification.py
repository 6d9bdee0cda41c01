"""Verify what a run handed over. Nothing that a solver says of its own answer is trusted."""

import math
from dataclasses import dataclass, field, replace

import numpy as np

from dimacs_bench.graph import Graph, Int64s
from dimacs_bench.problems import Problem
from dimacs_bench.problems.own_problem import RuleError
from dimacs_bench.runner.adapters.programs.description import Program
from dimacs_bench.runner.adapters.task import Outcome, Task
from dimacs_bench.runner.execution.input_files import shuffled_numbers
from dimacs_bench.store.record import Status
from dimacs_bench.totals import Total, beats, is_level
from dimacs_bench.units import counted

# A bound from floating-point arithmetic is rounded inwards only past this slack.
_BOUND_SLACK = 1e-6
# What it may take to notice the time limit and to write out a solution. More counts as work.
_HAND_OVER_SECONDS = 0.1
_HAND_OVER_SHARE = 0.01
_HAND_OVER_A_VERTEX = 1e-6


Trace = list[tuple[float, Total]]


@dataclass(frozen=True)
class Verification:
    status: Status
    message: str = ""
    #: The verified solution, ascending. Only an `ok` run has one.
    vertices: Int64s | None = None
    size: int | None = None
    #: None without weights.
    weight: Total | None = None
    bound: Total | None = None
    trace: Trace = field(default_factory=list)
    #: Whether the size was first given too long after the time limit to be a mere hand-over.
    overran: bool = False
    #: The rule of a user's own problem failed, so nothing is known of the answer.
    is_unjudged: bool = False

    @property
    def is_optimal(self) -> bool:
        objective = self.size if self.weight is None else self.weight
        return self.status == "ok" and self.bound == objective


def verify_outcome(outcome: Outcome, graph: Graph, task: Task, problem: Problem) -> Verification:
    """The best of the run's answers, if every one of them is valid."""
    bound = None if outcome.bound is None else _rounded_bound(outcome.bound, graph, problem)
    if outcome.failure in ("timeout", "out-of-memory"):
        return Verification(outcome.failure, outcome.message, bound=bound)
    if outcome.failure is not None:
        return Verification(outcome.failure, outcome.message)
    printed: Trace = [(round(seconds, 6), size) for seconds, size in outcome.unverified_sizes]
    if printed and not outcome.answers:
        return _unverified(printed, outcome.message, graph, task)
    best = None
    trace: Trace = []
    for position, (seconds, vertices) in enumerate(outcome.answers, 1):
        try:
            fault = problem.find_fault(graph, vertices)
        except RuleError as error:
            return Verification("error", f"{error}. The solver is not at fault", is_unjudged=True)
        if fault:
            fault = _in_both_numberings(fault, vertices, graph, task, problem)
            if position < len(outcome.answers):
                fault = f"in a reported solution, {fault}"
            return Verification("invalid", ". ".join(filter(None, [fault, outcome.advice])))
        if best is None or beats(graph.total(vertices), trace[-1][1], problem.minimises):
            best = vertices
            trace.append((round(seconds, 6), graph.total(vertices)))
    assert best is not None  # A run without an answer is a failure.
    total = trace[-1][1]
    if bound is not None and beats(total, bound, problem.minimises):
        message = f"it claimed the bound {bound}, which its own solution of {total} beats"
        return Verification("invalid", message)
    trace = _with_printed_sizes(trace, printed, problem)
    is_only_at_the_end = trace == [(round(outcome.seconds or 0.0, 6), total)]
    return Verification(
        "ok",
        outcome.message,
        np.sort(best).astype(np.int64),
        len(best),
        total if problem.weighted else None,
        total if bound is not None and is_level(bound, total) else bound,
        [] if is_only_at_the_end else trace,
        _is_late(trace[-1][0], graph, task),
    )


def _in_both_numberings(
    fault: str, vertices: Int64s, graph: Graph, task: Task, problem: Problem
) -> str:
    """A fault names vertices as the user's graph does, which the solver never saw."""
    if task.is_own_problem and len(np.unique(vertices)) == len(vertices):
        return fault  # These are the rule's own words.
    count = graph.vertex_count
    first = task.code.first_vertex if isinstance(task.code, Program) else 0
    numbers = shuffled_numbers(count, task.seed) if task.shuffle else np.arange(count)
    as_seen = problem.find_fault(replace(graph, labels=numbers.astype(np.int64) + first), vertices)
    if as_seen == fault:
        return fault
    numbering = f"{'shuffled and ' * task.shuffle}from {first}"
    return f"{fault}, in the graph's own ids. In the solver's numbering, {numbering}: {as_seen}"


def _with_printed_sizes(trace: Trace, printed: Trace, problem: Problem) -> Trace:
    """Some programs print each better size at once, and the vertices only at their end."""
    merged: Trace = []
    final = trace[-1][1]
    for seconds, size in sorted(printed + trace, key=lambda step: step[0]):
        improves = not merged or beats(size, merged[-1][1], problem.minimises)
        if improves and not beats(size, final, problem.minimises):
            merged.append((seconds, final if is_level(size, final) else size))
    return merged


def _unverified(trace: Trace, message: str, graph: Graph, task: Task) -> Verification:
    seconds, figure = trace[-1]
    whole = graph.total(np.arange(graph.vertex_count))
    if not 0 <= figure <= whole:
        claim = (
            f"the size {figure:,}, and the graph has {counted(int(whole), 'vertex', 'vertices')}"
        )
        if task.weighted:
            claim = f"the weight {figure:,}, and the whole graph weighs {whole:,}"
        return Verification("invalid", f"it gave {claim}")
    size, weight = (None, type(whole)(figure)) if task.weighted else (int(figure), None)
    late = _is_late(seconds, graph, task)
    return Verification("unverified", message, size=size, weight=weight, trace=trace, overran=late)


def _is_late(seconds: float, graph: Graph, task: Task) -> bool:
    if task.time_limit is None:
        return False
    allowed = max(_HAND_OVER_SECONDS, _HAND_OVER_SHARE * task.time_limit)
    return seconds > task.time_limit + allowed + _HAND_OVER_A_VERTEX * graph.vertex_count


def _rounded_bound(bound: float, graph: Graph, problem: Problem) -> Total:
    if graph.weights is not None and graph.weights.dtype != np.int64:
        return bound
    if problem.minimises:
        return math.ceil(bound - _BOUND_SLACK)
    return math.floor(bound + _BOUND_SLACK)
