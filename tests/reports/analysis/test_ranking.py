import math
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from dimacs_bench.problems import Problem
from dimacs_bench.reports.analysis.grouping import analyse
from dimacs_bench.reports.analysis.ranking import pace_score, ranking_of
from dimacs_bench.reports.tables.sections import sections_of
from tests.reports.records import record, repeats, suite


def standings(records, baseline=None):
    (experiment,) = analyse(records, baseline).experiments
    return {each.competitor.solver: each for each in ranking_of(experiment).standings}


def verdict(records, baseline=None):
    (section,) = sections_of(analyse(records, baseline))
    return " ".join(section.verdict)


@pytest.mark.parametrize(
    ("problem", "size", "best", "vertices", "score"),
    [
        ("dominating-set", 10, 10, 100, 1),
        ("dominating-set", 15, 10, 100, 0.25),
        ("dominating-set", 20, 10, 100, 0),
        ("dominating-set", 30, 10, 100, 0),
        ("vertex-cover", 85, 80, 100, 0.5625),
        ("vertex-cover", 100, 80, 100, 0),
        ("dominating-set", 7, 7, 7, 1),
        ("vertex-cover", 0, 0, 5, 1),
        ("vertex-cover", 1, 0, 5, 0),
        ("clique", 20, 20, 100, 1),
        ("clique", 15, 20, 100, 0.25),
        ("clique", 4, 20, 100, 0),
    ],
)
def test_pace_score(problem, size, best, vertices, score):
    assert pace_score(Problem(problem), size, best, vertices) == pytest.approx(score)


def test_a_ranking_when_minimising():
    found = standings(suite({"a": [10, 20, 44], "b": [15, 20, 40]}), baseline="b")
    a, b = found["a"], found["b"]
    assert (a.rank, b.rank) == (1, 2)
    assert (a.score, b.score) == pytest.approx((2 + 0.9**2, 2 + 0.5**2))
    assert (a.ratio, b.ratio) == pytest.approx((1.1 ** (1 / 3), 1.5 ** (1 / 3)))
    assert (a.duel.tally, b.duel) == ((1, 1, 1), None)


def test_a_ranking_when_maximising():
    found = standings(suite({"a": [12, 20, 40], "b": [16, 20, 36]}, problem="clique"), "b")
    a, b = found["a"], found["b"]
    assert (a.rank, b.rank) == (2, 1)
    assert (a.score, b.score) == pytest.approx((2 + 0.5**2, 2 + 0.8**2))
    assert (a.ratio, b.ratio) == pytest.approx(((16 / 12) ** (1 / 3), (40 / 36) ** (1 / 3)))


def test_equal_solvers_share_a_rank():
    found = standings(suite({"a": [5, 6], "b": [5, 6], "c": [6, 6]}))
    assert [found[each].rank for each in "abc"] == [1, 1, 3]
    assert (found["a"].duel.tally, found["c"].duel.tally) == ((0, 2, 0), (0, 1, 1))


def test_an_optimum_counts_only_when_known_and_reached_in_every_run():
    records = [
        *(record("g1", "exact", 10, bound=10), record("g2", "exact", 7)),
        *(*repeats("g1", "lucky", [10, 11]), record("g2", "lucky", 7)),
    ]
    assert {name: each.optima for name, each in standings(records).items()} == {
        "exact": 1,
        "lucky": 0,
    }


@pytest.mark.parametrize("absence", ["timeout", "error", None])
def test_skipping_the_hard_instance_does_not_pay(absence):
    found = standings(suite({"best": [10, 10], "quits": [11, absence], "tries": [11, 90]}))
    assert [found[each].rank for each in ("best", "tries", "quits")] == [1, 2, 3]
    assert (found["quits"].failed, found["quits"].absent) == ((1, 0) if absence else (0, 1))


@given(
    st.lists(st.lists(st.integers(1, 9) | st.just("error"), min_size=4, max_size=4), min_size=3),
    st.integers(0, 3),
    st.sampled_from(["dominating-set", "clique"]),
)
def test_a_failure_never_lifts_a_solver_above_another(columns, place, problem):
    records = suite({f"s{n}": column for n, column in enumerate(columns)}, problem=problem)
    before = standings(records)
    records[place] = replace(records[place], status="timeout", size=None)
    after = standings(records)
    for rival in before:
        if before[rival].rank < before["s0"].rank:
            assert after[rival].rank < after["s0"].rank


def test_infeasible_instances_count_against_nobody():
    found = standings(suite({"a": [3, "infeasible"], "b": [4, "infeasible"]}))
    assert [(each.failed, each.absent) for each in found.values()] == [(0, 0), (0, 0)]


@pytest.mark.parametrize(("problem", "step"), [("dominating-set", -1), ("clique", 1)])
def test_wilcoxon_with_holm(problem, step):
    base = [20, 30, 40, 50, 60, 70, 80]
    sweeps = [size + step for size in base]
    # Its one loss is the smallest difference: 2 of the 128 sign patterns on either side.
    nearly = [*sweeps[:-1], base[-1] - step]
    records = suite({"base": base, "sweeps": sweeps, "nearly": nearly}, problem=problem)
    found = standings(records, "base")
    assert found["sweeps"].duel.p == pytest.approx(2 * 2 / 128)
    assert found["nearly"].duel.p == pytest.approx(4 / 128)
    assert (found["sweeps"].duel.tally, found["nearly"].duel.tally) == ((7, 0, 0), (6, 0, 1))
    assert "significantly better (p = 0.032)" in verdict(records, "base")


def test_too_few_instances_are_said_to_be_too_few():
    records = suite({"base": [9] * 8, "mine": [8] * 5 + [9] * 3})
    assert standings(records, "base")["mine"].duel.p is None
    assert "too few instances" in verdict(records, "base")


def test_a_leading_baseline_is_tested_against_the_runner_up():
    records = suite({"base": [9] * 8, "mine": [10] * 8})
    assert "mine has 0 wins, 0 ties and 8 losses: significantly worse" in verdict(records, "base")


def test_a_failure_is_a_loss_to_any_answer():
    assert standings(suite({"base": [99, 5], "mine": ["error", 4]}), "base")["mine"].duel.tally == (
        (1, 0, 1)
    )


def test_a_solver_that_always_fails_leaves_the_others_their_ratios():
    found = standings(suite({"a": [10, 10], "b": [10, 40], "broken": ["error", "error"]}))
    assert (found["b"].ratio, found["broken"].ratio) == (pytest.approx(math.sqrt(4)), None)
    assert (found["broken"].rank, found["broken"].score) == (3, 0)


@pytest.mark.parametrize(
    ("problem", "size", "bound"), [("dominating-set", 1011, 1000), ("clique", 1000, 1011)]
)
def test_a_bound_certifies_a_ratio(problem, size, bound):
    records = [record("g", "milp", size, bound=bound, problem=problem, vertices=5000)]
    assert "within a factor of 1.011 of the optimum" in verdict(records)
    worse = size + (50 if problem == "dominating-set" else -50)
    records.append(replace(records[0], repeat=1, size=worse))
    assert "within a factor of 1.011 of the optimum" in verdict(records)


@pytest.mark.parametrize("shared", [{"fingerprint": "one"}, {"invariant": "one"}])
def test_copies_of_one_graph_count_once(shared):
    records = suite({"base": [9] * 6, "mine": [8] * 6}, **shared)
    duel = standings(records, "base")["mine"].duel
    assert (duel.tally, duel.p) == ((1, 0, 0), None)
    assert "6 instances seem to be copies of 1 graph" in verdict(records, "base")


def test_graphs_that_share_an_invariant_but_not_their_optimum_count_apart():
    records = suite({"base": [20] * 6, "mine": range(1, 7)}, invariant="one")
    proofs = [replace(run, bound=run.size) if run.solver == "mine" else run for run in records]
    assert standings(proofs, "base")["mine"].duel.p == pytest.approx(2 / 64)
    assert standings(records, "base")["mine"].duel.p is None


def test_a_copy_of_format_1_is_known_by_its_fingerprint():
    records = suite({"base": [9, 9], "mine": [8, 10]}, fingerprint="one")
    records[0] = replace(records[0], invariant="later")
    assert sum(standings(records, "base")["mine"].duel.tally) == 1


def test_overrunning_is_no_way_to_win():
    found = standings(suite({"base": [9] * 6}) + suite({"mine": [5] * 6}, overran=True), "base")
    assert (found["mine"].score, found["mine"].duel.tally, found["base"].score) == (0, (0, 0, 6), 6)


@pytest.mark.parametrize("baseline", ["rival", "other", None])
def test_an_unverified_solver_neither_wins_nor_loses(baseline):
    records = suite({"mine": [9] * 6, "other": [9] * 6})
    records += suite({"rival": [5] * 6}, status="unverified")
    assert list(standings(records, baseline)) == ["mine", "other"]
    said = verdict(records, baseline)
    assert "Not ranked, because no size is verified: rival." in said
    assert "significantly" not in said


def test_the_verdict_opens_with_the_users_own_solver():
    records = [
        *suite({"greedy": [8] * 7, "networkx": [20] * 7}, solver_kind="builtin", bound=8),
        *suite({"rival": [12] * 7}, solver_kind="program"),
        *suite({"mine": [8] + [9] * 6}, solver_kind="function"),
    ]
    said = verdict(records)
    assert said.startswith("mine ranks 2 of 4")
    # Six losses, corrected for three rivals of which two have the lower p of seven wins.
    assert (
        "Against greedy, mine has 0 wins, 1 tie and 6 losses: significantly worse (p = 0.047)"
        in said
    )
    assert "reaches the known value on 1 of the 7 instances" in said
