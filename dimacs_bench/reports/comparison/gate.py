"""Compare results with a baseline, and decide."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from dimacs_bench.errors import BenchError
from dimacs_bench.reports.analysis.caveats import mixtures, rule_versions
from dimacs_bench.reports.analysis.grouping import analyse
from dimacs_bench.reports.analysis.outcomes import measure_of, outcomes_of
from dimacs_bench.reports.analysis.provenance import machines, networkx_versions
from dimacs_bench.reports.comparison.changes import Change, Kind, Tolerances
from dimacs_bench.reports.comparison.outdated import current_runs
from dimacs_bench.reports.comparison.pairs import Pair, objectives_of, pairs_of, what_differs
from dimacs_bench.reports.comparison.sizes import size_changes
from dimacs_bench.reports.comparison.statuses import status_changes
from dimacs_bench.reports.comparison.times import time_changes, time_factor, time_samples
from dimacs_bench.reports.text.escaping import plain_text
from dimacs_bench.store.record import Record
from dimacs_bench.units import counted


class Comparison(NamedTuple):
    changes: list[Change]
    #: The kinds of change that are beyond their tolerance.
    regressions: list[Kind]
    #: Results that contradict an optimum or a bound. They are no improvement.
    contradictions: list[str]
    #: How many settings both sides have, and how many of those are as they were.
    shared: int
    unchanged: int
    notes: list[str]
    #: What was compared: `size`, `weight`, or `result` for some of each.
    measure: str

    @property
    def fails(self) -> bool:
        return bool(self.regressions or self.contradictions)


def compare_records(
    baseline: Sequence[Record], results: Sequence[Record], tolerances: Tolerances
) -> Comparison:
    """Raises BenchError where a pass would rest on nothing."""
    for side, records in (("baseline holds", baseline), ("results hold", results)):
        if not records:
            raise BenchError(f"the {side} no finished run, so there is nothing to compare.")
    stored, results = len(results), current_runs(results)
    outdated = _outdated_note(stored - len(results))
    left_out = {run.setting._replace(solver=run.left_out) for run in results if run.left_out}
    left_out &= {run.setting for run in baseline} - {run.setting for run in results}
    pairs = pairs_of([run for run in baseline if run.setting not in left_out], results)
    shared = [pair for pair in pairs if pair.before and pair.after]
    if not shared:
        cause = plain_text(what_differs(baseline, results))
        raise BenchError(
            f"the baseline and the results have nothing in common. {cause} {outdated}".rstrip()
        )
    changed_rules = _changed_rules(shared)
    changes = [change for pair in pairs for change in status_changes(pair)]
    changes += size_changes(shared, tolerances.size)
    timed = [] if tolerances.time is None else time_samples(shared, tolerances.time)
    changes += time_changes(timed)

    changed = {(change.instance, change.solver) for change in changes}
    answered = sum(bool(objectives_of(pair.after)) for pair in shared)
    notes = _time_notes(time_factor(shared), tolerances, answered - len(timed))
    notes += [outdated] * bool(outdated) + changed_rules
    notes += [
        f"{plain_text(solver)} is not compared on {counted(count, 'instance')} too large for it to "
        "run by default."
        for solver, count in Counter(setting.solver for setting in left_out).items()
    ]
    if len(used := machines([*baseline, *results])) > 1:
        notes.append(f"Times come from different machines: {'; '.join(used)}.")
    if (before := networkx_versions(baseline)) != (after := networkx_versions(results)):
        change = f"from {' and '.join(before)} to {' and '.join(after)}"
        notes.append(plain_text(f"NetworkX changed {change}, which can alter its solvers' sizes."))
    for side, records in (("baseline", baseline), ("results", results)):
        notes += [plain_text(f"In the {side}: {each}") for each in mixtures(outcomes_of(records))]
    measures = {measure_of(pair.problem) for pair in shared}
    comparison = Comparison(
        changes,
        _regressions(changes, tolerances),
        [plain_text(each.text) for each in analyse(results).findings if each.is_contradiction],
        len(shared),
        sum((pair.instance, pair.solver) not in changed for pair in shared),
        notes,
        measures.pop() if len(measures) == 1 else "result",
    )
    if not comparison.fails and not answered:
        raise BenchError("no run that the results share with the baseline has an answer.")
    if not comparison.fails and tolerances.time is not None and not timed:
        raise BenchError(
            "--time-tolerance needs repeats, to tell a slower solver from noise. "
            "Run with -r 3 or more."
        )
    return comparison


def _changed_rules(shared: Sequence[Pair]) -> list[str]:
    """Raises BenchError if a problem was turned round, since worse then has no meaning."""
    names: dict[str, None] = {}
    for pair in shared:
        name = plain_text(pair.problem.name)
        if len({run.minimises for run in pair.runs}) > 1:
            raise BenchError(
                f"{name} is minimised in some of these runs and maximised in others, so they do "
                "not compare. Make a new baseline."
            )
        if rule_versions(pair.runs) > 1:
            names[name] = None
    return [
        f"The rule of {name} has changed since the baseline, so a difference may be the rule's."
        for name in names
    ]


def _regressions(changes: list[Change], tolerances: Tolerances) -> list[Kind]:
    present = {change.kind for change in changes}
    allowed = {Kind.FAILED: tolerances.failures, Kind.MISSING: tolerances.missing}
    return [kind for kind in (Kind.WORSE, Kind.SLOWER) if kind in present] + [
        kind
        for kind, most in allowed.items()
        if sum(change.runs for change in changes if change.kind == kind) > most
    ]


def _outdated_note(runs: int) -> str:
    if not runs:
        return ""
    return (
        f"{counted(runs, 'run')} in the results {'was' if runs == 1 else 'were'} left out, as the "
        "solver, something that it uses, the problem's rule, or the graph has changed since. "
        "Run into a new folder."
    )


def _time_notes(factor: float | None, tolerances: Tolerances, untimed: int) -> list[str]:
    if factor is None:
        return []
    note = f"Time is {factor:,.2f} times the baseline's (geometric mean)"
    if tolerances.time is None:
        return [f"{note}, and was not judged."]
    unjudged = f" It was not judged in {counted(untimed, 'setting')} with too few runs."
    return [f"{note}.{unjudged * bool(untimed)}"]
