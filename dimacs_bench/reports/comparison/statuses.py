"""Runs that began to fail, stopped failing, went missing or are new."""

import math
from collections.abc import Iterator

from dimacs_bench.reports.analysis.averages import mean
from dimacs_bench.reports.analysis.outcomes import Outcome, measure_of
from dimacs_bench.reports.comparison.changes import Change, Kind
from dimacs_bench.reports.comparison.pairs import Pair, objectives_of
from dimacs_bench.reports.text.failures import short_message
from dimacs_bench.reports.text.numbers import format_mean
from dimacs_bench.store.record import Record, fails_a_check
from dimacs_bench.units import counted


def status_changes(pair: Pair) -> Iterator[Change]:
    before, after = pair.before, pair.after

    def change(kind: Kind, detail: str = "", runs: int = 0) -> Change:
        return Change(kind, pair.instance, pair.solver, _text(before), _text(after), detail, runs)

    if failed := _new_failures(pair):
        yield change(Kind.FAILED, short_message(failed[0].message), len(failed))
    elif not before:
        yield change(Kind.NEW)
    elif after and (doubt := _new_doubt(before, after)):
        yield change(Kind.FAILED, *doubt)
    elif after and after.failures and after.failure != "infeasible":
        yield change(Kind.STILL_FAILING)
    elif after and before.failures and not after.failures:
        yield change(Kind.BETTER, "no longer fails")
    if before and (missing := _missing(pair, before)):
        yield change(Kind.MISSING, f"{missing:,} of {counted(len(before.records), 'run')}", missing)


def _new_failures(pair: Pair) -> list[Record]:
    """Runs that lost their answer, and faults of a kind that the baseline does not have."""
    if not pair.after:
        return []
    failures = pair.after.failures
    known = {run.status for run in pair.before.records} if pair.before else set()
    lost: list[Record] = []
    if pair.before and not pair.before.failures:
        lost = failures
    elif pair.twins and pair.is_reproducible:
        lost = [late for early, late in pair.twins if early.objective is not None]
    elif pair.before:
        usual = len(pair.before.failures) * len(pair.after.records) / len(pair.before.records)
        has_lost_all = objectives_of(pair.before) and not objectives_of(pair.after)
        lost = failures if has_lost_all else failures[math.ceil(usual) :]
    keys = {run.key for run in lost}
    return [
        run
        for run in failures
        if run.key in keys
        or (run.status not in known and fails_a_check(run.status, run.memory_limit))
    ]


def _new_doubt(before: Outcome, after: Outcome) -> tuple[str, int] | None:
    """Why answers can no longer be trusted as the baseline's could, and how many."""
    unverified, overran = (
        [sum(map(test, side.records)) for side in (before, after)]
        for test in (lambda run: run.status == "unverified", lambda run: run.overran)
    )
    if unverified[1] and not unverified[0] and objectives_of(before):
        return (
            f"only a {measure_of(after.problem)} is given now, which cannot be verified",
            unverified[1],
        )
    # A busy machine can make the odd run late.
    if 2 * overran[1] > len(after.records) and not overran[0] and objectives_of(before):
        return "now works on past the time limit", overran[1]
    return None


def _missing(pair: Pair, before: Outcome) -> int:
    if not pair.after:
        return len(before.records)
    if all(run.status == "timeout" for run in pair.after.records):
        return 0  # A deterministic solver that has timed out is not repeated.
    return max(0, len(before.records) - len(pair.twins or pair.after.records))


def _text(outcome: Outcome | None) -> str:
    if outcome is None:
        return "–"
    if not (failures := outcome.failures):
        return format_mean(mean(objectives_of(outcome)) or 0)
    status = outcome.failure
    if not objectives_of(outcome):
        return status
    return f"{status} in {len(failures):,} of {len(outcome.records):,}"
