"""Set the results against what is known of each optimum: what they prove, and what clashes."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from operator import attrgetter
from typing import NamedTuple

from dimacs_bench.catalog import OPTIMAL
from dimacs_bench.problems import CLIQUE, INDEPENDENT_SET, VERTEX_COVER, Problem
from dimacs_bench.reports.analysis.averages import best_of
from dimacs_bench.reports.analysis.copied_values import KnownValue
from dimacs_bench.reports.analysis.digits import format_total
from dimacs_bench.reports.analysis.findings import Finding
from dimacs_bench.reports.analysis.outcomes import Outcome, measure_of
from dimacs_bench.reports.analysis.references import (
    BEST_FOUND,
    Reference,
    catalogued_reference,
    known_reference,
)
from dimacs_bench.store.record import Record
from dimacs_bench.store.solved_problem import problem_of
from dimacs_bench.totals import Total, is_level

# A solver that crashed or answered wrongly is no witness for its own bound.
_DISCREDITED = ("invalid", "error")


class _Claim(NamedTuple):
    """A size or a bound, with the run that gave it."""

    value: Total
    record: Record


class Evidence:
    """Every size and bound in the results, pooled wherever they speak of the same optimum."""

    def __init__(self, outcomes: Iterable[Outcome]) -> None:
        self._outcomes: dict[tuple[object, ...], list[Outcome]] = defaultdict(list)
        for outcome in outcomes:
            if outcome.last.fingerprint:
                self._outcomes[_question(outcome.last)].append(outcome)

    def judge(
        self, record: Record, name: str, own: KnownValue | None
    ) -> tuple[Reference | None, list[Finding]]:
        """The reference for a record's instance and problem, and what is to be announced."""
        if not record.fingerprint:
            return None, []
        problem = problem_of(record)
        related = self._outcomes[_question(record)]
        alike = [each for each in related if each.last.problem == record.problem]
        best = _best(record, problem, related, attrgetter("objectives"))
        bounds = [
            _restated(run.bound if run.weights else int(run.bound), run, record)
            for each in related
            for run in each.records
            if run.bound is not None and run.status != "unverified"
        ]
        known = known_reference(record, own)
        findings = _against_the_catalog(record, known)
        if known and (proof := _another_graph(problem, known, best, bounds)):
            known, findings = None, [proof]
        refutations = [_refutation(problem, bound, best, known) for bound in bounds]
        sound = [
            bound
            for bound, refutation in zip(bounds, refutations, strict=True)
            if not refutation and bound.record.status not in _DISCREDITED
        ]
        findings += [
            Finding(text, True)
            for bound, text in zip(bounds, refutations, strict=True)
            if text and bound.record.problem == record.problem
        ]
        found = _best(record, problem, alike, attrgetter("objectives"))
        if known and found and problem.is_better(found.value, known.value):
            findings.append(_known_beaten(found, known))
        in_time = _best(record, problem, alike, attrgetter("objectives_in_time"))
        reference = _reference(problem, known, best, in_time, sound)
        findings += _impossible_claims(problem, alike, reference)
        findings += _ended_short(problem, record, alike, reference)
        place = f"{name}{', complemented' if record.complement else ''} ({problem})"
        return reference, [each._replace(text=f"{place}: {each.text}") for each in findings]


def _question(record: Record) -> tuple[object, ...]:
    """Covers, independent sets and the complement's cliques all ask for one number.

    Weighted covers stand apart, since a record does not hold the weight of its whole graph.
    """
    graph = record.fingerprint, record.weights_digest
    is_unweighted_cover = record.problem == VERTEX_COVER and record.weights is None
    if record.problem in (INDEPENDENT_SET, CLIQUE) or is_unweighted_cover:
        return graph, record.complement != (record.problem == CLIQUE)
    return graph, record.complement, record.problem, record.distance, record.minimises


def _restated(value: Total, origin: Record, target: Record) -> _Claim:
    """A size or bound of `origin`'s problem, as one of `target`'s."""
    if (origin.problem == VERTEX_COVER) != (target.problem == VERTEX_COVER):
        return _Claim((target.vertices or 0) - value, origin)
    return _Claim(value, origin)


def _best(
    target: Record,
    problem: Problem,
    outcomes: list[Outcome],
    objectives_of: Callable[[Outcome], list[Total]],
) -> _Claim | None:
    sizes = [
        _restated(size, each.last, target)
        for each in outcomes
        if (size := best_of(each.problem, objectives_of(each))) is not None
    ]
    return (min if problem.minimises else max)(sizes, key=lambda size: size.value, default=None)


def _against_the_catalog(record: Record, known: Reference | None) -> list[Finding]:
    """A user's value stands, but one that cannot be right or is outdated is pointed out."""
    if known is None or not known.file:
        return []
    used = f"The {format_total(known.value)} from {known.file} is used, though"
    if record.weights is None and known.value > (record.vertices or 0):
        return [Finding(f"{used} the graph has only {record.vertices:,} vertices.")]
    listed = catalogued_reference(record)
    if listed is None or is_level(listed.value, known.value):
        return []
    is_better = problem_of(record).is_better(known.value, listed.value)
    if is_better and listed.kind != OPTIMAL:
        return []
    value = format_total(listed.value)
    return [Finding(f"{used} the catalog's {_kind(listed)} is {value} ({listed.source}).")]


def _another_graph(
    problem: Problem, known: Reference, best: _Claim | None, bounds: list[_Claim]
) -> Finding | None:
    """Whether the results prove that a value which was matched by name is not this graph's."""
    if not known.matched_by_name:
        return None
    proofs = [
        f"{bound.record.solver} proved the bound {format_total(bound.value)}"
        for bound in bounds
        if problem.is_better(known.value, bound.value)
        and bound.record.status not in _DISCREDITED
        and not _refutation(problem, bound, best, None)
    ]
    if best and known.kind == OPTIMAL and problem.is_better(best.value, known.value):
        proofs.append(f"{best.record.solver} found a verified {format_total(best.value)}")
    if not proofs:
        return None
    return Finding(
        f"{proofs[0]}, so the catalog's {format_total(known.value)} is not used. It was matched "
        "only by name and counts, and seems to belong to another graph."
    )


def _impossible_claims(
    problem: Problem, outcomes: list[Outcome], reference: Reference | None
) -> list[Finding]:
    if reference is None or reference.kind != OPTIMAL:
        return []
    return [
        Finding(
            f"{each.last.solver} printed the {measure_of(problem)} {format_total(each.best or 0)} "
            f"without a solution, but the optimum is {format_total(reference.value)}."
        )
        for each in outcomes
        if each.unverified and problem.is_better(each.best or 0, reference.value)
    ]


def _ended_short(
    problem: Problem, record: Record, outcomes: list[Outcome], reference: Reference | None
) -> list[Finding]:
    """The known value may have changed since --stop-at-known ended a run, or be in doubt."""
    if reference is None or not record.stop_at_known:
        return []
    targets = {
        target
        for each in outcomes
        for run in each.answers
        if run.instance == record.instance
        and isinstance(target := run.provenance.get("target"), Total)
        and not problem.is_better(target, run.objective or 0)
    }
    return [
        Finding(
            f"--stop-at-known ended runs at {format_total(target)}, which is not the known "
            f"value here. They might have gone on to better {measure_of(problem)}s."
        )
        for target in sorted(targets)
        if reference.kind == BEST_FOUND or problem.is_better(reference.value, target)
    ]


def _refutation(
    problem: Problem, bound: _Claim, best: _Claim | None, known: Reference | None
) -> str | None:
    if best and problem.is_better(best.value, bound.value):
        detour = "" if best.record.problem == problem.name else f" (from its {best.record.problem})"
        witness = f"{best.record.solver} found a verified {format_total(best.value)}{detour}"
    elif known and problem.is_better(known.value, bound.value):
        witness = f"{known.owner} has {format_total(known.value)} ({known.source})"
    else:
        return None
    side = "least" if problem.minimises else "most"
    return (
        f"{bound.record.solver} claims that the optimum is at {side} {format_total(bound.value)}, "
        f"but {witness}. This is a contradiction, so that bound is not used."
    )


def _kind(known: Reference) -> str:
    return "optimum" if known.kind == OPTIMAL else "best-known value"


def _known_beaten(found: _Claim, known: Reference) -> Finding:
    whose = "your" if known.file else "the catalog's"
    beats = (
        f"{found.record.solver} found a verified {format_total(found.value)}, which beats "
        f"{whose} {_kind(known)} of {format_total(known.value)} ({known.source})."
    )
    if known.file and isinstance(found.value, float) and _rounds_to(found.value, known.value):
        beats += " If yours is rounded, write all its digits."
    if known.kind == OPTIMAL:
        return Finding(
            f"{beats} This is a contradiction: {known.owner} is wrong, "
            "or this is not the graph that it describes.",
            True,
        )
    if known.matched_by_name:
        return Finding(
            f"{beats} That was matched only by name and counts, and may belong to another graph."
        )
    return Finding(f"{beats} Check the literature before you call it a record.")


def _rounds_to(total: float, typed: Total) -> bool:
    return round(total, len(format_total(typed).partition(".")[2])) == typed


def _reference(
    problem: Problem,
    known: Reference | None,
    best: _Claim | None,
    found: _Claim | None,
    bounds: list[_Claim],
) -> Reference | None:
    if known and known.kind == OPTIMAL and not known.matched_by_name:
        return known
    tightest = (max if problem.minimises else min)(
        bounds, key=lambda each: each.value, default=None
    )
    if tightest and best and is_level(tightest.value, best.value):
        return Reference(
            best.value, OPTIMAL, f"proved in these results by {tightest.record.solver}"
        )
    bound = tightest.value if tightest else None
    if known:
        return known if known.kind == OPTIMAL else known._replace(bound=bound)
    return Reference(found.value, BEST_FOUND, "", bound) if found else None
