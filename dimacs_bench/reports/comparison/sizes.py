"""Sizes or weights that changed: exactly where the seeds are equal, and otherwise beyond luck."""

from collections.abc import Iterator, Sequence
from statistics import fmean

from dimacs_bench.reports.analysis.averages import Amount, excess, mean, total
from dimacs_bench.reports.comparison.changes import Change, Kind, SizeTolerance
from dimacs_bench.reports.comparison.noise import Deviations, Sample, significant_rises
from dimacs_bench.reports.comparison.pairs import Pair, objectives_of
from dimacs_bench.reports.text.numbers import format_mean, p_in_words
from dimacs_bench.totals import beats, is_level
from dimacs_bench.units import counted

# Sizes are whole, so a few equal ones do not show that they never vary: one that flips between
# two neighbouring values has this standard deviation.
_LEAST_DEVIATION = 0.5
# The next three are shares of the size.
_LEAST_IN_BASELINE = 0.01
_ASSUMED = 0.02
#: Repeats that the clock ended can all agree, and still differ from another day's by this.
_CLOCK_MARGIN = 0.01
#: For a program that prints a weight without its vertices.
_ASSUMED_VERTICES = 50


def size_changes(pairs: Sequence[Pair], tolerance: SizeTolerance) -> Iterator[Change]:
    answered = [pair for pair in pairs if objectives_of(pair.before) and objectives_of(pair.after)]
    samples = []
    for pair in answered:
        if pair.twins and pair.is_reproducible and not pair.depends_on_clock:
            yield from _seed_by_seed(pair, tolerance)
        elif pair.cannot_have_changed:
            yield from _by_luck(pair)
        else:
            samples.append(_sample(pair, tolerance))
    yield from _over_repeats(samples)


def _means(pair: Pair) -> tuple[Amount, Amount]:
    return mean(objectives_of(pair.before)) or 0, mean(objectives_of(pair.after)) or 0


def _rise(pair: Pair) -> Amount:
    before, after = _means(pair)
    return excess(pair.problem, after, before)


def _unit(pair: Pair) -> float:
    """What one vertex more or less is worth, so that the weights' scale changes no verdict."""
    if not pair.problem.weighted:
        return 1
    for side in (pair.before, pair.after):
        runs = [run for run in side.records if run.weight] if side else []
        if runs:
            return fmean((run.weight or 0) / (run.size or _ASSUMED_VERTICES) for run in runs)
    return 1


def _sample(pair: Pair, tolerance: SizeTolerance) -> Sample:
    """In units, by how much each run is worse than the baseline's first."""
    problem, unit, origin = pair.problem, _unit(pair), objectives_of(pair.before)[0]
    before, after = (
        [float(excess(problem, each, origin)) / unit for each in objectives_of(side)]
        for side in (pair.before, pair.after)
    )
    usual = _means(pair)[0]
    size, margin = float(usual) / unit, float(tolerance.margin(usual)) / unit
    deviations = Deviations(
        *(max(_LEAST_DEVIATION, share * size) for share in (0, _LEAST_IN_BASELINE, _ASSUMED))
    )
    return Sample(pair, before, after, margin, deviations, max(size, 1))


def _seed_by_seed(pair: Pair, tolerance: SizeTolerance) -> Iterator[Change]:
    sizes = [
        (early.objective, late.objective)
        for early, late in pair.twins
        if early.objective is not None and late.objective is not None
    ]
    problem = pair.problem
    rises = [excess(problem, late, early) for early, late in sizes]
    if not any(rises):
        return
    margins = [tolerance.margin(early) for early, _ in sizes]
    worse, better = sum(rise > 0 for rise in rises), sum(rise < 0 for rise in rises)
    tally = [f"{word} in {n:,}" for word, n in (("worse", worse), ("better", better)) if n]
    detail = f"{' and '.join(tally)} of {counted(len(sizes), 'run')} with equal seeds"
    kind = Kind.SLIGHTLY_WORSE if worse else Kind.BETTER
    if any(
        beats(margin, rise, minimises=True) for rise, margin in zip(rises, margins, strict=True)
    ):
        kind = Kind.WORSE
    yield _change(kind, pair, [mean(side) or 0 for side in zip(*sizes, strict=True)], detail)


def _by_luck(pair: Pair) -> Iterator[Change]:
    """No test is safe here: a step that the clock cuts off on one day can be a tenth of a size."""
    if rise := _rise(pair):
        kind = Kind.SLIGHTLY_WORSE if rise > 0 else Kind.SLIGHTLY_BETTER
        yield _change(
            kind, pair, _means(pair), "the code is unchanged: this is luck or the machine's speed"
        )


def _over_repeats(samples: list[Sample]) -> Iterator[Change]:
    varying = {
        sample.pair.solver
        for sample in samples
        for side in map(objectives_of, (sample.pair.before, sample.pair.after))
        if not is_level(min(side), max(side))
    }
    tested = [each for each in samples if each.pair.solver in varying or _may_vary_unseen(each)]
    worse = significant_rises(tested)
    mirrored = [each._replace(before=each.after, after=each.before, margin=0) for each in tested]
    better = significant_rises(mirrored)
    with_test = {sample.pair for sample in tested}
    for sample in samples:
        pair, margin = sample.pair, sample.margin
        rise = float(_rise(pair)) / _unit(pair)
        if not rise:
            continue
        if pair not in with_test:
            kind, detail = _directly(sample, rise)
        elif pair in worse.settings:
            kind, detail = Kind.WORSE, p_in_words(worse.settings[pair])
        elif pair in better.settings:
            kind, detail = Kind.BETTER, p_in_words(better.settings[pair])
        else:
            kind = Kind.SLIGHTLY_WORSE if rise > 0 else Kind.SLIGHTLY_BETTER
            detail = "within the tolerance" if 0 < rise <= margin else "could be luck"
            detail += "; add repeats to find out" * _may_vary_unseen(sample) * (rise > margin)
        yield _change(kind, pair, _means(pair), detail)
    for kind, rises in ((Kind.WORSE, worse), (Kind.BETTER, better)):
        for solver, p in rises.solvers.items():
            own = [sample for sample in tested if sample.pair.solver == solver]
            totals = [
                format_mean(total(side))
                for side in zip(*(_means(each.pair) for each in own), strict=True)
            ]
            place = f"total of {counted(len(own), 'instance')}"
            yield Change(kind, place, solver, totals[0], totals[1], p_in_words(p))


def _may_vary_unseen(sample: Sample) -> bool:
    """A single run on each side shows no noise, even of a solver that is known to have some."""
    is_noisy = sample.pair.depends_on_clock or not sample.pair.is_reproducible
    return is_noisy and len(sample.before + sample.after) == 2


def _directly(sample: Sample, rise: float) -> tuple[Kind, str]:
    """For a solver whose repeats never differ."""
    if sample.pair.depends_on_clock and abs(rise) <= _CLOCK_MARGIN * sample.scale:
        kind = Kind.SLIGHTLY_WORSE if rise > 0 else Kind.SLIGHTLY_BETTER
        return kind, "could be the machine's speed"
    kind = Kind.SLIGHTLY_WORSE if rise > 0 else Kind.BETTER
    if beats(sample.margin, rise, minimises=True):
        kind = Kind.WORSE
    is_single = len(sample.before + sample.after) == 2
    return kind, "one run each: add repeats to rule out luck" if is_single else "in every run"


def _change(kind: Kind, pair: Pair, means: Sequence[Amount], detail: str) -> Change:
    texts = list(map(format_mean, means))
    marks = {
        "unverified": any(run.status == "unverified" for run in pair.runs),
        "past the time limit": any(run.overran for run in pair.runs),
        "no change of code was seen": kind == Kind.WORSE and pair.has_same_code,
    }
    detail = "; ".join([detail, *(mark for mark, applies in marks.items() if applies)])
    return Change(kind, pair.instance, pair.solver, texts[0], texts[1], detail)
