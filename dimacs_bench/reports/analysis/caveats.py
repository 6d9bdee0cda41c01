"""Say where runs are hard to compare: they differ in machine, code, rule or memory limit."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence

from dimacs_bench.parameters import without_arguments
from dimacs_bench.reports.analysis.outcomes import NO_CONTEST, Outcome
from dimacs_bench.reports.analysis.provenance import (
    machines,
)
from dimacs_bench.store.record import Record
from dimacs_bench.units import counted, format_size


def caveats(outcomes: Sequence[Outcome]) -> list[str]:
    texts = []
    used = machines(record for outcome in outcomes for record in outcome.records)
    if len(used) > 1:
        texts.append(
            f"Times come from {len(used)} different machines, so compare them with care: "
            f"{'; '.join(used)}."
        )
    return texts + mixtures(outcomes)


def mixtures(outcomes: Sequence[Outcome]) -> list[str]:
    """Where one solver's figures come from runs that are not alike."""
    # One label may stand for different code in different problems.
    runs: dict[tuple[str, str], list[Record]] = defaultdict(list)
    for outcome in outcomes:
        runs[without_arguments(outcome.last.solver), outcome.last.problem] += outcome.records
    texts = [
        f"The runs of {solver} come from {counted(versions, 'version')} of its code or of what it "
        "uses. Run them all again, or into a new folder, for figures of one version."
        for (solver, _), own in runs.items()
        if (versions := _count_versions(own)) > 1
    ]
    uneven = dict.fromkeys(
        outcome.last.solver
        for outcome in outcomes
        if len({record.memory_limit for record in outcome.records}) > 1
    )
    rules: dict[str, list[Record]] = defaultdict(list)
    for outcome in outcomes:
        rules[outcome.last.problem] += outcome.records
    texts += [
        f"The runs of {problem} were verified by {counted(versions, 'version')} of its rule, so "
        "some may not be solutions any more. Run them all again, or into a new folder."
        for problem, own in rules.items()
        if (versions := rule_versions(own)) > 1
    ]
    return texts + [
        f"The repeats of {solver} had different memory limits. Run them all under one."
        for solver in uneven
    ]


def rule_parts(record: Record) -> dict[str, str]:
    """The version of the rule of a user's own problem, and of each thing that the rule used."""
    rule = record.rule or {}
    return {"": rule.get("code_hash", ""), **rule.get("dependencies", {})} if rule else {}


def rule_versions(records: Iterable[Record]) -> int:
    """How many versions of one problem's rule these runs show."""
    parts = {part for record in records for part in rule_parts(record).items()}
    return max(Counter(name for name, _ in parts).values(), default=0)


def unequal_memory(outcomes: Sequence[Outcome]) -> str:
    """A sentence if the outcomes of one table had different memory limits, and else nothing."""
    solvers: dict[int | None, dict[str, None]] = defaultdict(dict)
    for outcome in outcomes:
        if outcome.last.status not in NO_CONTEST:
            solvers[outcome.last.memory_limit][outcome.last.solver] = None
    if len(solvers) < 2:
        return ""
    limits = "; ".join(
        f"{'none' if limit is None else format_size(limit)} for {', '.join(names)}"
        for limit, names in solvers.items()
    )
    return f"One table holds runs under different memory limits: {limits}."


def _count_versions(records: Iterable[Record]) -> int:
    """How many versions of one solver these runs show: by its code, or by any one dependency.

    The hash of its code may differ with its arguments, so only those under one label compare.
    """
    seen: dict[object, set[str]] = {}
    for record in records:
        if record.code_hash:
            code = ("code", record.solver), record.code_hash
            for name, version in (code, *(record.dependencies or {}).items()):
                seen.setdefault(name, set()).add(version)
    return max(map(len, seen.values()), default=0)
