"""How soon a run had its answers, from its trace.

A run that reported nothing before its end has no trace. Its one answer counts from that end.
"""

import math
from collections.abc import Sequence
from statistics import fmean

from dimacs_bench.problems import Problem
from dimacs_bench.reports.analysis.outcomes import Outcome
from dimacs_bench.store.record import Record
from dimacs_bench.totals import Total

#: A solver that watches the clock itself returns a little before the limit.
NEAR_THE_LIMIT = 0.9


def seconds_to_best(run: Record) -> float | None:
    """When the run first had the size with which it ended."""
    return next((seconds for seconds, size in _answers(run) if size == run.objective), None)


def mean_seconds_to_best(outcome: Outcome) -> float | None:
    times = [each for each in map(seconds_to_best, outcome.answers) if each is not None]
    return fmean(times) if times else None


def seconds_to_reach(run: Record, problem: Problem, target: Total) -> float | None:
    """When the run first had a size as good as `target`, if it ever had."""
    reached = (seconds for seconds, size in _answers(run) if not problem.is_better(target, size))
    return next(reached, None)


def primal_integral(run: Record, problem: Problem, reference: Total) -> float | None:
    """The primal gap, integrated from 0 to the time limit (Berthold, 2013). In seconds.

    The gap is 1 until the first answer, and the last answer stands until the limit.
    """
    answers, limit = _answers(run), run.time_limit
    if not answers or limit is None:
        return None
    times = [0.0, *(min(seconds, limit) for seconds, _ in answers), limit]
    gaps = [1.0, *(_primal_gap(problem, size, reference) for _, size in answers)]
    return math.fsum(gap * (times[step + 1] - times[step]) for step, gap in enumerate(gaps))


def uses_up_its_time(runs: Sequence[Record]) -> bool:
    """Whether half of the runs or more went on to their limit, so that their time says little."""
    to_the_limit = sum(
        run.stopped or (run.seconds or 0) >= NEAR_THE_LIMIT * (run.time_limit or math.inf)
        for run in runs
    )
    return 2 * to_the_limit >= len(runs) > 0


def _answers(run: Record) -> list[tuple[float, float]]:
    if run.objective is None:
        return []
    if run.seconds is None or (run.trace and run.trace[-1][1] == run.objective):
        return run.trace
    return [*run.trace, (run.seconds, run.objective)]


def _primal_gap(problem: Problem, size: float, reference: float) -> float:
    is_worse = problem.is_better(reference, size)
    return abs(size - reference) / max(size, reference) if is_worse else 0.0
