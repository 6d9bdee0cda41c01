"""Each setting's runs in the baseline, beside its runs in the results."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from dimacs_bench.problems import Problem
from dimacs_bench.reports.analysis.anytime import NEAR_THE_LIMIT
from dimacs_bench.reports.analysis.instance_names import GraphKey, instance_names, natural_key
from dimacs_bench.reports.analysis.outcomes import Outcome, outcomes_of
from dimacs_bench.reports.text.numbers import format_limit
from dimacs_bench.store.record import Record, Setting
from dimacs_bench.store.solved_problem import problem_of
from dimacs_bench.totals import Total

_FAR_FROM_THE_LIMIT = 0.1


@dataclass(frozen=True, eq=False)
class Pair:
    instance: str
    #: With whatever tells this setting from the solver's others.
    solver: str
    #: At least one of the two is there.
    before: Outcome | None
    after: Outcome | None

    @cached_property
    def twins(self) -> list[tuple[Record, Record]]:
        """The runs that have one seed on both sides."""
        if not (self.before and self.after):
            return []
        later = {(run.repeat, run.seed): run for run in self.after.records}
        earlier = {(run.repeat, run.seed): run for run in self.before.records}
        return [(earlier[key], later[key]) for key in sorted(earlier.keys() & later.keys())]

    @property
    def runs(self) -> list[Record]:
        return [run for side in (self.before, self.after) if side for run in side.records]

    @property
    def problem(self) -> Problem:
        return problem_of(self.runs[0])

    @property
    def is_reproducible(self) -> bool:
        """Whether the seeds fix all of the solver's randomness."""
        return all(run.reproducible for run in self.runs)

    @property
    def has_same_code(self) -> bool:
        """Whether every run records one version of the solver, and of all that it used."""
        runs = self.runs
        used = {each for run in runs for each in (run.dependencies or {}).items()}
        return (
            all(run.code_hash and run.dependencies is not None for run in runs)
            and len({(run.code_hash, run.memory_limit) for run in runs}) == 1
            and len(used) == len(dict(used))
        )

    @property
    def cannot_have_changed(self) -> bool:
        """A user's solver may depend on something that no record shows. A built-in one does not."""
        return self.has_same_code and all(run.solver_kind == "builtin" for run in self.runs)

    @property
    def depends_on_clock(self) -> bool:
        """Whether the machine's speed may explain a difference in size."""
        if not any(map(_is_cut_short, self.runs)):
            return False
        # No machine's noise makes a run that ended by itself take ten times as long.
        return not self.twins or not all(
            not _is_cut_short(early)
            and not early.stop_at_known
            and _share_of_limit(early) <= _FAR_FROM_THE_LIMIT
            and (not _is_cut_short(late) or _share_of_limit(late) >= NEAR_THE_LIMIT)
            for early, late in self.twins
        )


def objectives_of(outcome: Outcome | None) -> list[Total]:
    """Unverified ones too: a program that prints only a size can still get worse."""
    return (
        [run.objective for run in outcome.records if run.objective is not None] if outcome else []
    )


def _is_cut_short(run: Record) -> bool:
    is_late = run.stopped or run.overran or _share_of_limit(run) >= NEAR_THE_LIMIT
    return run.objective is not None and is_late


def _share_of_limit(run: Record) -> float:
    return (run.seconds or 0) / run.time_limit if run.time_limit else 0


def pairs_of(baseline: Sequence[Record], results: Sequence[Record]) -> list[Pair]:
    before, after = (
        {outcome.last.setting: outcome for outcome in outcomes_of(records)}
        for records in (baseline, results)
    )
    _match_unreadable(before, after)
    _match_unreadable(after, before)
    samples = {setting: outcome.last for setting, outcome in (before | after).items()}
    names = instance_names([*baseline, *results])
    conditions = {setting: _conditions(outcome) for setting, outcome in (before | after).items()}
    varies = [len(set(values)) > 1 for values in zip(*conditions.values(), strict=True)]
    pairs = []
    for setting, sample in samples.items():
        told = (text for text, is_told in zip(conditions[setting], varies, strict=True) if is_told)
        details = ", ".join(filter(None, told))
        solver = f"{sample.solver} ({details})" if details else sample.solver
        name = names[GraphKey.of(sample)]
        pairs.append(Pair(name, solver, before.get(setting), after.get(setting)))
    return sorted(pairs, key=lambda pair: (natural_key(pair.instance), natural_key(pair.solver)))


def what_differs(baseline: Sequence[Record], results: Sequence[Record]) -> str:
    """Why two sets of results share no setting, in words."""
    aspects = {
        "instances": lambda run: run.instance,
        "problems": lambda run: f"{run.problem} at distance {run.distance}",
        "--weights": lambda run: run.weights or "none",
        "solvers": lambda run: run.solver,
        "time limits": lambda run: format_limit(run.time_limit),
        "--complement": lambda run: "on" if run.complement else "off",
        "--shuffle": lambda run: "on" if run.shuffle else "off",
        "--stop-at-known": lambda run: "on" if run.stop_at_known else "off",
    }
    for aspect, value in aspects.items():
        sides = [sorted(set(map(value, runs)), key=natural_key) for runs in (baseline, results)]
        if set(sides[0]).isdisjoint(sides[1]):
            first, second = (", ".join(side[:3] + ["others"] * (len(side) > 3)) for side in sides)
            return f"They differ in {aspect}: {first} against {second}."
    before, after = ({run.weights_digest for run in runs} for runs in (baseline, results))
    if before.isdisjoint(after):
        return "Their vertices have different weights."
    return (
        "Runs compare only if they have the same graph under the same name, and the same "
        "problem, solver and time limit."
    )


def _match_unreadable(side: dict[Setting, Outcome], other: dict[Setting, Outcome]) -> None:
    """An unreadable file names no graph, so it stands for the other side's graph of its name."""
    unmatched = defaultdict(list)
    for setting in other.keys() - side.keys():
        unmatched[setting._replace(fingerprint="", weights_digest="")].append(setting)
    for setting in [each for each in side if not each.fingerprint and each not in other]:
        if len(unmatched[setting]) == 1:
            side[unmatched[setting][0]] = side.pop(setting)


def _conditions(outcome: Outcome) -> tuple[str, ...]:
    run = outcome.last
    flags = (
        f"weights {run.weights}" if run.weights else "",
        "complement" * run.complement,
        "shuffled" * run.shuffle,
        "stop at known" * run.stop_at_known,
    )
    return str(replace(outcome.problem, weighted=False)), *flags, format_limit(run.time_limit)
