"""The ranking as a table to read."""

from dimacs_bench.reports.analysis.experiments import Experiment
from dimacs_bench.reports.analysis.ranking import Ranking, Standing
from dimacs_bench.reports.analysis.significance import FEWEST_PAIRS
from dimacs_bench.reports.tables.table import NAME, NOTHING, SIZE, Cell, Column, Table
from dimacs_bench.reports.text.headings import heading_of, label_of
from dimacs_bench.reports.text.numbers import format_p, format_ratio, format_score
from dimacs_bench.reports.text.verdict import ranking_caveats
from dimacs_bench.units import counted

_TOO_FEW = Cell("too few")


def ranking_table(experiment: Experiment, ranking: Ranking) -> Table:
    standings = ranking.standings

    def counts(field: str) -> list[Cell]:
        return [Cell(f"{getattr(each, field):,}", value=getattr(each, field)) for each in standings]

    figures = {
        "rank": counts("rank"),
        "score": [Cell(format_score(each.score), value=each.score) for each in standings],
        "ratio": list(map(_ratio_cell, standings)),
        "optima": counts("optima") if ranking.with_optimum else [],
        "W/T/L": list(map(_tally_cell, standings)),
        "failed": counts("failed"),
        "not run": counts("absent") if any(each.absent for each in standings) else [],
        "p": list(map(_p_cell, standings)) if experiment.baseline_solver else [],
    }
    columns = [
        Column("solver", NAME, [Cell(label_of(experiment, each.competitor)) for each in standings])
    ]
    columns += [Column(title, SIZE, cells) for title, cells in figures.items() if cells]
    return Table(
        f"Ranking over {counted(ranking.instances, 'instance')}",
        columns,
        _notes(experiment, ranking),
    )


def _ratio_cell(standing: Standing) -> Cell:
    ratio = standing.ratio
    return NOTHING if ratio is None else Cell(format_ratio(ratio), value=ratio)


def _tally_cell(standing: Standing) -> Cell:
    duel = standing.duel
    return NOTHING if duel is None else Cell("/".join(map(str, duel.tally)), value=duel.tally[0])


def _p_cell(standing: Standing) -> Cell:
    duel = standing.duel
    if duel is None:
        return NOTHING
    return _TOO_FEW if duel.p is None else Cell(format_p(duel.p), value=duel.p)


def _notes(experiment: Experiment, ranking: Ranking) -> list[str]:
    mirrored = ", mirrored for maximising" * (not experiment.problem.minimises)
    rival = heading_of(experiment, experiment.baseline_solver or "the best of the others")
    notes = [
        f"score: as in PACE 2025{mirrored}. An instance adds 1 if the solver reaches the best "
        f"value, less for a worse {experiment.measure}, and 0 if a run failed or is missing.",
        "ratio: the geometric mean of the ratios to the best value, over "
        f"{counted(ranking.in_ratio, 'instance')}."
        if ranking.in_ratio
        else "",
        "optima: how many known optima the solver reached in every run, out of "
        f"{ranking.with_optimum:,}."
        if ranking.with_optimum
        else "",
        f"W/T/L: wins, ties and losses against {rival}.",
    ]
    if any(outcome.overran or outcome.unverified for *_, outcome in experiment.outcomes()):
        notes.append(
            "failed: the instances on which a run failed, overran its time limit, or gave an "
            f"unverified {experiment.measure}."
        )
    if experiment.baseline_solver:
        is_short = _TOO_FEW in map(_p_cell, ranking.standings)
        needs = f" The test needs at least {FEWEST_PAIRS} instances on which the two differ."
        notes.append(
            f"p: the p-value of a paired Wilcoxon test against {rival}, with Holm's correction."
            + needs * is_short
        )
    return list(filter(None, [*notes, *ranking_caveats(experiment, ranking)]))
