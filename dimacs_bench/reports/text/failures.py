"""The runs that gave no answer, gathered so that each cause is told once."""

from collections import Counter
from typing import NamedTuple

from dimacs_bench.reports.analysis.experiments import Experiment
from dimacs_bench.reports.analysis.outcomes import NO_CONTEST
from dimacs_bench.reports.text.headings import label_of
from dimacs_bench.units import counted

_LONGEST_MESSAGE = 300


class Failure(NamedTuple):
    instance: str
    #: Empty when the cause lies in the instance, and so hits every solver.
    solver: str
    status: str
    #: How many of the setting's runs failed in this way, of how many.
    failed: int
    runs: int
    message: str

    def __str__(self) -> str:
        who = f"{self.solver} on {self.instance}" if self.solver else self.instance
        share = f" in {self.failed} of {self.runs} runs" if self.failed < self.runs else ""
        message = short_message(self.message)
        return f"{who}: {self.status}{share}{f' ({message})' if message else ''}"


def short_message(message: str) -> str:
    line = " ".join(message.split())
    return line if len(line) <= _LONGEST_MESSAGE else f"{line[:_LONGEST_MESSAGE]}…"


def failures_of(experiment: Experiment) -> list[Failure]:
    """One for each status of each setting, with its first message."""
    found = []
    for row, competitor, outcome in experiment.outcomes():
        for status, count in Counter(run.status for run in outcome.failures).items():
            message = next(run.message for run in outcome.failures if run.status == status)
            if status in NO_CONTEST:
                found.append(Failure(row.name, "", status, 1, 1, message))
            else:
                runs = len(outcome.records)
                found.append(
                    Failure(
                        row.name, label_of(experiment, competitor), status, count, runs, message
                    )
                )
    return list(dict.fromkeys(found))


def failure_lines(experiment: Experiment, most: int) -> list[str]:
    """At most `most` of each solver and status, so that no kind of failure hides another."""
    seen: Counter[tuple[str, str]] = Counter()
    lines = []
    for failure in failures_of(experiment):
        seen[failure.solver, failure.status] += 1
        if seen[failure.solver, failure.status] <= most:
            lines.append(str(failure))
    lines += [
        f"{solver + ': ' if solver else ''}{status} on {counted(count - most, 'more instance')}; "
        "see runs.csv"
        for (solver, status), count in seen.items()
        if count > most
    ]
    if any(run.log for *_, outcome in experiment.outcomes() for run in outcome.failures):
        lines.append(
            "The output of these runs, with any traceback, is in the result folder's logs/."
        )
    return lines
