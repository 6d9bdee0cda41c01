"""The ranking in words: how the user's solver did, who won, and whether that could be luck."""

from dimacs_bench.builtin_names import names_in
from dimacs_bench.reports.analysis.experiments import Competitor, Experiment
from dimacs_bench.reports.analysis.graph_copies import distinct_graphs
from dimacs_bench.reports.analysis.ranking import Duel, Ranking, Standing, duels
from dimacs_bench.reports.analysis.references import BEST_FOUND
from dimacs_bench.reports.analysis.significance import SIGNIFICANT
from dimacs_bench.reports.text.headings import label_of
from dimacs_bench.reports.text.numbers import format_ceiling, format_score, p_in_words
from dimacs_bench.units import counted


def verdict(experiment: Experiment, ranking: Ranking) -> list[str]:
    caveats = ranking_caveats(experiment, ranking)
    if all(each.failed + each.absent == ranking.instances for each in ranking.standings):
        return ["No solver finished an instance with a verified answer in time.", *caveats]
    own = _own_standing(experiment, ranking)
    sentences = _on_own_solver(experiment, ranking, own) if own else []
    leaders = [each for each in ranking.standings if each.rank == 1]
    names = ", ".join(label_of(experiment, each.competitor) for each in leaders)
    score = _score(ranking, leaders[0])
    if len(ranking.standings) == 1:
        sentences.append(f"{names} has {score}.")
    elif leaders != [own]:
        sentences.append(f"{names} {'rank' if len(leaders) > 1 else 'ranks'} first, with {score}.")
    if experiment.baseline_solver:
        tested = [each for each in ranking.standings if each.duel and any(each.duel.tally)]
        sentences += [line for each in tested[:1] for line in _against_baseline(experiment, each)]
    elif len(ranking.standings) > 1 and not own:
        sentences.append("No significance test was made, because there is no baseline.")
    return [*dict.fromkeys(sentences), *caveats, *_certificate(experiment)]


def ranking_caveats(experiment: Experiment, ranking: Ranking) -> list[str]:
    unranked = [each for each in experiment.contestants if each not in experiment.ranked]
    names = ", ".join(label_of(experiment, each) for each in unranked)
    caveats = [f"Not ranked, because no {experiment.measure} is verified: {names}."] * bool(
        unranked
    )
    if ranking.graphs < ranking.instances:
        caveats.append(
            f"The {ranking.instances:,} instances seem to be copies of "
            f"{counted(ranking.graphs, 'graph')}, so wins, losses and p count each graph once."
        )
    return caveats


def _own_standing(experiment: Experiment, ranking: Ranking) -> Standing | None:
    """The best of the user's Python solvers or else of the programs, which are often rivals."""
    runs = {competitor: outcome.last for _, competitor, outcome in experiment.outcomes()}
    builtin = names_in("solvers.builtin")
    own = [
        each
        for each in ranking.standings
        if (run := runs[each.competitor]).solver_kind != "builtin"
        and (run.solver_kind or run.solver.partition(":")[0] not in builtin)
    ]

    def is_rival(each: Standing) -> tuple[bool, bool]:
        run = runs[each.competitor]
        return run.solver_kind == "program", run.solver == experiment.baseline_solver

    return min(own, key=is_rival, default=None)


def _on_own_solver(experiment: Experiment, ranking: Ranking, own: Standing) -> list[str]:
    name, competitor = label_of(experiment, own.competitor), own.competitor
    rivals = [each.competitor for each in ranking.standings if each is not own]
    sentences = []
    if rivals:
        place = "first" if own.rank == 1 else f"{own.rank} of {len(ranking.standings)}"
        sentences.append(f"{name} ranks {place}, with {_score(ranking, own)}.")
        graphs = distinct_graphs(experiment.contested_rows)
        # The strongest rival is picked after the fact, so its p is corrected for all of them.
        strongest = duels(graphs, [(competitor, [each]) for each in rivals])[0]
        baseline = experiment.baseline(competitor)
        if baseline not in (rivals[0], competitor) and any(strongest.tally):
            sentences.append(_luck(experiment, competitor, rivals[0], strongest))
        sentences += _against_baseline(experiment, own)
    known = [
        row
        for row in experiment.contested_rows
        if row.reference and row.reference.kind != BEST_FOUND
    ]
    if known:
        reached = sum(bool(row.finished(competitor) and row.hits(competitor)) for row in known)
        sentences.append(
            f"The best run of {name} reaches the known value on {reached:,} of the "
            f"{counted(len(known), 'instance')} for which one is known."
        )
    return sentences


def _against_baseline(experiment: Experiment, standing: Standing) -> list[str]:
    baseline, duel = experiment.baseline(standing.competitor), standing.duel
    if not (baseline and duel and any(duel.tally)):
        return []
    return [_luck(experiment, standing.competitor, baseline, duel)]


def _score(ranking: Ranking, standing: Standing) -> str:
    return f"a score of {format_score(standing.score)} out of {ranking.instances:,}"


def _luck(experiment: Experiment, competitor: Competitor, rival: Competitor, duel: Duel) -> str:
    wins, ties, losses = duel.tally
    record = (
        f"Against {label_of(experiment, rival)}, {label_of(experiment, competitor)} has "
        f"{counted(wins, 'win')}, {counted(ties, 'tie')} and {counted(losses, 'loss', 'losses')}"
    )
    if duel.p is None:
        return f"{record}: too few instances differ to rule out luck."
    if duel.p > SIGNIFICANT:
        return f"{record}, which could be luck ({p_in_words(duel.p)})."
    return f"{record}: significantly {'better' if duel.leads else 'worse'} ({p_in_words(duel.p)})."


def _certificate(experiment: Experiment) -> list[str]:
    ratios = [
        ratio for row in experiment.rows if (ratio := experiment.certified_ratio(row)) is not None
    ]
    if not ratios:
        return []
    return [
        f"On the {counted(len(ratios), 'instance')} with a bound but no known optimum, the best "
        f"{experiment.measure} is within a factor of {format_ceiling(max(ratios))} of the optimum."
    ]
