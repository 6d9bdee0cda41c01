"""Sort records into experiments: runs that may be compared."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from math import inf
from typing import NamedTuple

from dimacs_bench.catalog import OPTIMAL
from dimacs_bench.reports.analysis.copied_values import KnownValue, PublishedResult
from dimacs_bench.reports.analysis.digits import format_total
from dimacs_bench.reports.analysis.evidence import Evidence
from dimacs_bench.reports.analysis.experiments import Analysis, Competitor, Experiment, Row
from dimacs_bench.reports.analysis.findings import Finding
from dimacs_bench.reports.analysis.instance_names import GraphKey, instance_names, natural_key
from dimacs_bench.reports.analysis.matching import Matches
from dimacs_bench.reports.analysis.outcomes import Outcome, outcomes_of
from dimacs_bench.reports.analysis.provenance import by_date
from dimacs_bench.store.record import Record

_USUAL_BASELINE = "networkx"


class _Kind(NamedTuple):
    """What the runs of one table share. Tables stand in its order."""

    problem: str
    minimises: bool
    distance: int
    weights: str
    form: str
    shuffle: bool
    stop_at_known: bool


def analyse(
    records: Iterable[Record],
    baseline: str | None = None,
    shows: Callable[[Record], bool] = lambda _: True,
    *,
    known: Sequence[KnownValue] = (),
    published: Sequence[PublishedResult] = (),
    headings: Mapping[str, str] | None = None,
) -> Analysis:
    """`shows` picks the settings on show; references and baselines come from all the records."""
    records = list(records)
    outcomes = outcomes_of(records)
    names, evidence = instance_names(records), Evidence(outcomes)
    own_values, copied = Matches(known, records), Matches(published, records)
    named_anywhere, positions = _named_baseline(records), _positions(records)

    def row(graph: GraphKey, own: dict[Competitor, Outcome]) -> Row:
        # A later run knows more of the graph than one of format 1.
        sample = max((each.last for each in own.values()), key=lambda run: bool(run.invariant))
        judged = evidence.judge(sample, names[graph], next(iter(own_values.of(sample)), None))
        return Row(names[graph], sample, *judged, own, {v.solver: v for v in copied.of(sample)})

    experiments = []
    for form, group in _comparable_groups(outcomes):
        shown = [outcome for outcome in group if shows(outcome.last)]
        if not shown:
            continue
        named_here = _named_baseline([run for outcome in group for run in outcome.records])
        wanted = [baseline] if baseline else [named_here, named_anywhere, _USUAL_BASELINE]
        present = {outcome.last.solver for outcome in group}
        by_graph: dict[GraphKey, dict[Competitor, Outcome]] = defaultdict(dict)
        for outcome in group:
            by_graph[_graph(outcome)][_competitor(outcome)] = outcome
        graphs = sorted(set(map(_graph, shown)), key=lambda key: (natural_key(names[key]), key[:2]))
        rows = [row(graph, by_graph[graph]) for graph in graphs]
        cited = {solver for each in rows for solver in each.published}
        experiments.append(
            Experiment(
                problem=group[0].problem,
                weights=group[0].last.weights,
                form=form,
                shuffle=group[0].last.shuffle,
                stop_at_known=group[0].last.stop_at_known,
                rows=rows,
                competitors=_competitors(shown, positions),
                all_competitors=_competitors(group, positions),
                baseline_solver=next((solver for solver in wanted if solver in present), None),
                published_solvers=[
                    *dict.fromkeys(v.solver for v in published if v.solver in cited)
                ],
                headings=headings or {},
            )
        )
    impossible = [finding for each in experiments for finding in _impossible_copies(each)]
    return Analysis(experiments, own_values.findings() + copied.findings() + impossible)


def _impossible_copies(experiment: Experiment) -> Iterator[Finding]:
    """A slip in typing, or the figures of another problem or graph."""
    is_better = experiment.problem.is_better
    for row in experiment.rows:
        optimum = row.reference.value if row.reference and row.reference.kind == OPTIMAL else None
        for each in row.published.values():
            sizes = [Fraction(size) for size in (each.best, each.mean) if size]
            if optimum is not None and any(is_better(size, optimum) for size in sizes):
                yield Finding(
                    f"{each.place}: this is better than the optimum, {format_total(optimum)}."
                )
            elif len(sizes) == 2 and is_better(sizes[1], sizes[0]):
                yield Finding(f"{each.place}: the mean is better than the best.")


def _graph(outcome: Outcome) -> GraphKey:
    return GraphKey.of(outcome.last)


def _competitor(outcome: Outcome) -> Competitor:
    return Competitor(outcome.last.solver, outcome.last.time_limit)


def _positions(records: Iterable[Record]) -> dict[str, int]:
    """Runs of format 1 have none, and come first, as they were made first."""
    found: dict[str, int] = {}
    for record in records:
        if record.position is not None:
            found[record.solver] = min(record.position, found.get(record.solver, record.position))
    return found


def _competitors(outcomes: list[Outcome], positions: dict[str, int]) -> list[Competitor]:
    """As they were named. The order of the records depends on which run finished first."""

    def place(each: Competitor) -> tuple[object, ...]:
        return positions.get(each.solver, -1), natural_key(each.solver), each.time_limit or inf

    return sorted(set(map(_competitor, outcomes)), key=place)


def _comparable_groups(outcomes: list[Outcome]) -> Iterator[tuple[str, list[Outcome]]]:
    """The outcomes of each experiment, with the form of its graphs."""
    # A solver that was added by hand joins the table in which a suite put the same graph.
    asked = {
        _solved(run): run.orientation
        for outcome in outcomes
        for run in outcome.records
        if run.orientation
    }
    kinds: dict[_Kind, list[Outcome]] = defaultdict(list)
    for outcome in outcomes:
        run = outcome.last
        form = asked.get(_solved(run), "file-complement" if run.complement else "file")
        problem = run.problem, outcome.problem.minimises, run.distance, run.weights or ""
        kinds[_Kind(*problem, form, run.shuffle, run.stop_at_known)].append(outcome)
    for kind in sorted(kinds):
        for group in _by_time_limit(kinds[kind]):
            yield kind.form, group


def _solved(run: Record) -> tuple[object, ...]:
    return run.instance, run.fingerprint, run.complement, run.problem, run.distance


def _by_time_limit(outcomes: list[Outcome]) -> list[list[Outcome]]:
    """A group for each time limit, but limits that share an instance stand side by side."""
    by_limit: dict[float, list[Outcome]] = defaultdict(list)
    for outcome in outcomes:
        by_limit[outcome.last.time_limit or inf].append(outcome)
    groups: list[list[Outcome]] = []
    for limit in sorted(by_limit):
        graphs = set(map(_graph, by_limit[limit]))
        apart, joined = [], []
        for group in groups:
            if graphs.isdisjoint(map(_graph, group)):
                apart.append(group)
            else:
                joined += group
        groups = [*apart, joined + by_limit[limit]]
    return groups


def _named_baseline(records: Sequence[Record]) -> str | None:
    naming = by_date(record for record in records if record.baseline)
    return naming[-1].baseline if naming else None
