"""Results by instance and solver. Every output is drawn from an `Analysis`."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from math import inf
from typing import NamedTuple

from dimacs_bench.problems import Problem
from dimacs_bench.reports.analysis.anytime import primal_integral
from dimacs_bench.reports.analysis.averages import Amount, best_of, gap_percent, mean, ratio_to
from dimacs_bench.reports.analysis.caveats import caveats, unequal_memory
from dimacs_bench.reports.analysis.copied_values import PublishedResult
from dimacs_bench.reports.analysis.findings import Finding
from dimacs_bench.reports.analysis.outcomes import NO_CONTEST, Outcome, measure_of
from dimacs_bench.reports.analysis.references import Reference
from dimacs_bench.store.record import Record
from dimacs_bench.totals import Total


class Competitor(NamedTuple):
    """A solver under one time limit: what a table has a heading for."""

    solver: str
    time_limit: float | None


@dataclass(frozen=True)
class Row:
    name: str
    #: Any of the row's records, for the facts of its graph.
    graph: Record
    reference: Reference | None
    findings: list[Finding]
    #: Those of solvers that a filter hides are here too, so that no ratio depends on the filter.
    outcomes: dict[Competitor, Outcome]
    #: Other papers' figures, by solver. They are shown, and nothing is computed from them.
    published: dict[str, PublishedResult]

    def mean(self, competitor: Competitor | None) -> Amount | None:
        outcome = self.outcomes.get(competitor) if competitor else None
        return outcome.mean if outcome else None

    def finished(self, competitor: Competitor) -> bool:
        return competitor in self.outcomes and self.outcomes[competitor].finished

    @cached_property
    def left_out(self) -> str | None:
        """The default solver that was not run, because the graph is too large for it."""
        names = {run.left_out for outcome in self.outcomes.values() for run in outcome.records}
        return min(filter(None, names - {each.solver for each in self.outcomes}), default=None)

    def ratio(self, competitor: Competitor, other: Amount | None) -> float | None:
        size = self.mean(competitor)
        if size is None or other is None:
            return None
        return ratio_to(self.outcomes[competitor].problem, size, other)

    def reference_ratio(self, competitor: Competitor) -> float | None:
        return self.ratio(competitor, self.reference.value if self.reference else None)

    def baseline_ratio(self, competitor: Competitor, baseline: Competitor | None) -> float | None:
        """None where the baseline's size is unverified, and so no measure for others."""
        outcome = self.outcomes.get(baseline) if baseline else None
        return self.ratio(competitor, outcome.mean) if outcome and outcome.objectives else None

    def gap_percent(self, competitor: Competitor) -> float | None:
        size = self.mean(competitor)
        if size is None or self.reference is None:
            return None
        return gap_percent(self.outcomes[competitor].problem, size, self.reference.value)

    def hits(self, competitor: Competitor) -> int | None:
        """How many runs were as good as the reference."""
        if self.reference is None or competitor not in self.outcomes:
            return None
        outcome, value = self.outcomes[competitor], self.reference.value
        return sum(not outcome.problem.is_better(value, size) for size in outcome.shown_objectives)

    def primal_integral(self, competitor: Competitor) -> Amount | None:
        if self.reference is None or competitor not in self.outcomes:
            return None
        outcome, value = self.outcomes[competitor], self.reference.value
        integrals = (primal_integral(run, outcome.problem, value) for run in outcome.answers)
        return mean([each for each in integrals if each is not None])

    @cached_property
    def best(self) -> Total | None:
        """The reference value, or a size that beats it and was found in time."""
        sizes = [size for outcome in self.outcomes.values() for size in outcome.objectives_in_time]
        sizes += [self.reference.value] if self.reference else []
        return best_of(next(iter(self.outcomes.values())).problem, sizes)

    def best_ratio(self, competitor: Competitor) -> float:
        """Infinite unless the solver finished."""
        ratio = self.ratio(competitor, self.best) if self.finished(competitor) else None
        return inf if ratio is None else ratio


@dataclass(frozen=True)
class Experiment:
    """Runs that compare: one problem, weighting, orientation, vertex order and way to stop."""

    problem: Problem
    #: As --weights names them.
    weights: str | None
    #: `file` or `file-complement`; where a suite said so, `original` or `complement`.
    form: str
    shuffle: bool
    stop_at_known: bool
    rows: list[Row]
    #: The columns on show, and those together with the hidden ones.
    competitors: list[Competitor]
    all_competitors: list[Competitor]
    baseline_solver: str | None
    #: The solvers of which a row has published figures, in the order of the user's file.
    published_solvers: list[str]
    #: What the solvers that the user renamed are called.
    headings: Mapping[str, str]

    @property
    def measure(self) -> str:
        """What its figures are called."""
        return measure_of(self.problem)

    @cached_property
    def limits(self) -> list[float | None]:
        return sorted(
            {each.time_limit for each in self.all_competitors}, key=lambda limit: limit or inf
        )

    @cached_property
    def papers(self) -> list[str]:
        """Those that any run reproduces: a solver added later stands in the paper's table too."""
        if self.problem.weighted:  # None of the papers is.
            return []
        outcomes = (outcome for row in self.rows for outcome in row.outcomes.values())
        return sorted({run.paper for outcome in outcomes for run in outcome.records if run.paper})

    @property
    def complemented(self) -> list[str]:
        """The graphs whose files had to be complemented to stand as a suite asked."""
        is_asked = not self.form.startswith("file")
        return [row.name for row in self.rows if is_asked and row.graph.complement]

    def competitor_named(
        self, solver: str | None, beside: Competitor | None = None
    ) -> Competitor | None:
        """The solver under the time limit of `beside`, or else under its longest."""
        found = [each for each in self.all_competitors if each.solver == solver]
        alike = [each for each in found if beside and each.time_limit == beside.time_limit]
        return max(alike or found, key=lambda each: each.time_limit or inf, default=None)

    def baseline(self, beside: Competitor | None = None) -> Competitor | None:
        return self.competitor_named(self.baseline_solver, beside)

    @cached_property
    def contestants(self) -> list[Competitor]:
        """All but a solver that was left out on some graphs, which must not count against it."""
        left_out = {row.left_out for row in self.rows}
        return [each for each in self.competitors if each.solver not in left_out]

    @cached_property
    def common_rows(self) -> list[Row]:
        """Those on which every run of every contestant gave an answer."""
        return [
            row
            for row in self.rows
            if all(
                each in row.outcomes and row.outcomes[each].complete for each in self.contestants
            )
        ]

    @cached_property
    def ranked(self) -> list[Competitor]:
        """The contestants, apart from those whose every size is unverified."""
        unverified = {each for _, each, outcome in self.outcomes() if outcome.unverified}
        verified = {each for _, each, outcome in self.outcomes() if outcome.objectives}
        return [each for each in self.contestants if each in verified or each not in unverified]

    @cached_property
    def contested_rows(self) -> list[Row]:
        """All but the infeasible and the unreadable, which say nothing of a solver."""
        return [
            row
            for row in self.rows
            if any(each.last.status not in NO_CONTEST for each in row.outcomes.values())
        ]

    @cached_property
    def finishers(self) -> list[Competitor]:
        """The contestants that finished any instance."""
        return [each for each in self.contestants if any(row.finished(each) for row in self.rows)]

    @cached_property
    def rows_of_finishers(self) -> list[Row]:
        """Those that all solvers finished, leaving out any solver that finished nothing."""
        finishers = self.finishers
        return [row for row in self.rows if finishers and all(map(row.finished, finishers))]

    @cached_property
    def unequal_memory(self) -> str:
        return unequal_memory([outcome for *_, outcome in self.outcomes()])

    def certified_ratio(self, row: Row) -> float | None:
        """The most by which the row's best size can miss an optimum that is only bounded."""
        if row.reference is None or row.reference.bound is None:
            return None
        outcomes = [row.outcomes[each] for each in self.competitors if each in row.outcomes]
        sizes = [size for outcome in outcomes for size in outcome.objectives_in_time]
        ratios = [ratio_to(self.problem, size, row.reference.bound) for size in sizes]
        return min((each for each in ratios if each < inf), default=None)

    def outcomes(self) -> Iterable[tuple[Row, Competitor, Outcome]]:
        for row in self.rows:
            for competitor in self.competitors:
                if competitor in row.outcomes:
                    yield row, competitor, row.outcomes[competitor]


@dataclass(frozen=True)
class Analysis:
    experiments: list[Experiment]
    #: What is amiss with the user's files and options, as opposed to the results.
    warnings: list[Finding]

    @cached_property
    def records(self) -> list[Record]:
        """Those on show, in the order of the tables."""
        outcomes = (
            outcome for experiment in self.experiments for *_, outcome in experiment.outcomes()
        )
        return [record for outcome in outcomes for record in outcome.records]

    @cached_property
    def findings(self) -> list[Finding]:
        """Contradictions first."""
        found = [
            each
            for experiment in self.experiments
            for row in experiment.rows
            for each in row.findings
        ]
        outcomes = [
            outcome for experiment in self.experiments for *_, outcome in experiment.outcomes()
        ]
        found += map(Finding, caveats(outcomes))
        found += [Finding(text) for each in self.experiments if (text := each.unequal_memory)]
        found += self.warnings
        return sorted(dict.fromkeys(found), key=lambda each: not each.is_contradiction)
