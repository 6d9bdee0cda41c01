import random
from dataclasses import replace

import pytest

from dimacs_bench.errors import BenchError
from dimacs_bench.reports.comparison.changes import Kind, Tolerances, parse_size_tolerance
from dimacs_bench.reports.comparison.comment import markdown_comment
from dimacs_bench.reports.comparison.gate import compare_records
from tests.reports.records import MACHINE, record, repeats, suite

BOTH_WAYS = pytest.mark.parametrize(("problem", "worse"), [("vertex-cover", 1), ("clique", -1)])
STEADY = [record("steady", "other", 5)]


def compare(before, after, size="0", **tolerances):
    return compare_records(before, after, Tolerances(parse_size_tolerance(size), **tolerances))


def kinds(comparison):
    return [change.kind for change in comparison.changes]


def noisy(rng, first_seed, instances=20, runs=3, shift=0, spread=3):
    return [
        run
        for number in range(instances)
        for run in repeats(
            f"g{number}",
            "s",
            [round(rng.gauss(50 + shift, spread)) for _ in range(runs)],
            first_seed,
        )
    ]


def timed(times, instance="g"):
    runs = repeats(instance, "s", [5] * len(times))
    return [replace(run, seconds=seconds) for run, seconds in zip(runs, times, strict=True)]


@BOTH_WAYS
def test_one_vertex_on_one_graph_fails_and_is_named(problem, worse):
    before = suite({"a": [50] * 200, "b": [50] * 200}, problem=problem)
    after = [*before[:-1], replace(before[-1], size=50 + worse)]
    found = compare(before, after)
    assert found.regressions == [Kind.WORSE]
    assert [change[1:5] for change in found.changes] == [("g200", "b", "50", str(50 + worse))]
    assert (found.shared, found.unchanged) == (400, 399)
    undone = compare(after, before)
    assert (undone.fails, kinds(undone)) == (False, [Kind.BETTER])


def test_with_equal_seeds_a_better_run_does_not_hide_a_worse():
    assert compare(repeats("g", "s", [10, 10]), repeats("g", "s", [11, 5])).fails


@BOTH_WAYS
@pytest.mark.parametrize(
    ("tolerance", "step", "fails"),
    [("2", 2, False), ("2", 3, True), ("29%", 29, False), ("29%", 30, True), ("0.5%", 1, True)],
)
def test_size_tolerance(problem, worse, tolerance, step, fails):
    before, after = ([record("g", "s", 100 + each, problem=problem)] for each in (0, worse * step))
    found = compare(before, after, tolerance)
    assert (found.fails, kinds(found)) == (fails, [Kind.WORSE if fails else Kind.SLIGHTLY_WORSE])


@BOTH_WAYS
def test_other_seeds_are_tested(problem, worse):
    before = repeats("g", "s", [50, 53, 47, 51], problem=problem)

    def shifted(step):
        sizes = [size + worse * step for size in (52, 48, 50, 51)]
        return kinds(compare(before, repeats("g", "s", sizes, 100, problem=problem)))

    assert shifted(1) == [Kind.SLIGHTLY_WORSE]
    assert shifted(8) == [Kind.WORSE]
    assert shifted(-1) == [Kind.SLIGHTLY_BETTER]
    assert shifted(-8) == [Kind.BETTER]


@pytest.mark.parametrize("cut", [{"stopped": True}, {"seconds": 59.5}])
def test_equal_seeds_do_not_reproduce_a_run_that_the_clock_ended(cut):
    before = repeats("g", "s", [50, 52, 51], **cut)
    assert not compare(before, repeats("g", "s", [52, 51, 51], **cut)).fails
    assert compare(before, repeats("g", "s", [58, 59, 58], **cut)).fails


@pytest.mark.parametrize("runs", [1, 3])
def test_a_solver_that_never_varies_is_compared_exactly_under_any_seed(runs):
    def results(last, first_seed):
        sizes = [*[50] * 30, last]
        return [
            run
            for number, size in enumerate(sizes)
            for run in repeats(f"g{number}", "s", [size] * runs, first_seed)
        ]

    assert not compare(results(50, 0), results(50, 100)).fails
    assert compare(results(50, 0), results(51, 100)).fails


@pytest.mark.parametrize("spread", [0.4, 3])
def test_luck_alone_fails_a_suite_at_most_one_time_in_twenty(spread):
    rng = random.Random(0)
    pairs = [[noisy(rng, seed, spread=spread) for seed in (0, 100)] for _ in range(200)]
    assert sum(compare(*pair).fails for pair in pairs) <= 10


def test_a_slight_loss_on_every_instance_adds_up():
    rng = random.Random(0)
    found = compare(noisy(rng, 0, instances=60), noisy(rng, 100, instances=60, shift=2))
    worse = [change.instance for change in found.changes if change.kind == Kind.WORSE]
    assert worse == ["total of 60 instances"]


@pytest.mark.parametrize("first_seed", [0, 100])
@pytest.mark.parametrize(
    ("before", "after", "expected"),
    [
        ([5, 5, 5], [5, "error", 5], [Kind.FAILED]),
        ([5, 5, 5], ["timeout"], [Kind.FAILED]),
        ([5], [5, 5, "timeout"], [Kind.FAILED]),
        ([5], ["infeasible"], [Kind.FAILED]),
        (["timeout"], ["invalid"], [Kind.FAILED]),
        ([5, 5, "timeout"], [5, "timeout", "timeout"], [Kind.FAILED]),
        ([5, 5, "timeout"], ["timeout"], [Kind.FAILED]),
        ([5, "timeout"], [5, "timeout"], [Kind.STILL_FAILING]),
        (["error"], ["error"], [Kind.STILL_FAILING]),
        (["infeasible"], ["infeasible"], []),
        (["timeout"], [5, 5, 5], [Kind.BETTER]),
        ([5, 5, 5], [5, 5], [Kind.MISSING]),
        ([5, 5, 5], [], [Kind.MISSING]),
        ([5], [5, 5, 5], []),
        ([], [5], [Kind.NEW]),
        ([], ["timeout"], [Kind.NEW]),
        ([], ["invalid"], [Kind.FAILED]),
    ],
)
def test_statuses(before, after, expected, first_seed):
    found = compare(
        STEADY + repeats("g", "s", before), STEADY + repeats("g", "s", after, first_seed)
    )
    assert kinds(found) == expected
    assert found.fails == (expected in ([Kind.FAILED], [Kind.MISSING]))


def test_allowances_count_runs():
    before = STEADY + repeats("g", "s", [5, 5, 5])
    failing = STEADY + repeats("g", "s", [5, "timeout", "error"])
    assert [compare(before, failing, failures=most).fails for most in (1, 2)] == [True, False]
    assert [compare(before, STEADY, missing=most).fails for most in (2, 3)] == [True, False]


def test_a_file_that_became_unreadable_is_a_failure_of_its_graph():
    before = [*STEADY, record("g", "s", 5)]
    after = [*STEADY, record("g", "s", "unreadable", fingerprint="", message="cut off")]
    assert [each[:6] for each in compare(before, after).changes] == [
        (Kind.FAILED, "g", "s", "5", "unreadable", "cut off")
    ]
    assert kinds(compare(after, before)) == [Kind.BETTER]


def test_another_graph_under_the_same_name_is_not_compared():
    before, after = ([*STEADY, record("g", "s", 5, fingerprint=each)] for each in ("aa", "bb"))
    assert kinds(compare(before, after)) == [Kind.MISSING, Kind.NEW]


def test_settings_are_told_apart_by_what_varies():
    before = [record("g", "s", 5, distance=each) for each in (1, 2)]
    (change,) = compare(before, [before[0], replace(before[1], size=6)]).changes
    assert change.solver == "s (dominating-set at distance 2)"


def test_time_fails_only_when_asked_and_beyond_tolerance_and_noise():
    before, slow = timed([1, 1.02, 0.98]), timed([2, 2.04, 1.96])
    assert not compare(before, slow).fails
    assert compare(before, slow, time=0.25).regressions == [Kind.SLOWER]
    assert not compare(before, slow, time=1.0).fails
    assert not compare(slow, before, time=0.0).fails
    assert not compare(before, timed([0.9, 5, 2]), time=0.25).fails
    assert not compare(timed([0.001] * 3), timed([0.005] * 3), time=0.25).fails
    assert compare(timed([0.001] * 3), timed([0.5] * 3), time=0.25).fails


def test_a_slowdown_lost_in_each_instances_noise_shows_across_them():
    before, after = (
        [run for number in range(12) for run in timed(times, f"g{number}")]
        for times in ([1, 2, 0.5], [2, 4, 1])
    )
    (change,) = compare(before, after, time=0.25).changes
    assert change[:5] == (Kind.SLOWER, "total of 12 instances", "s", "12.0 s", "24.0 s")


@pytest.mark.parametrize(
    ("before", "after", "tolerances", "cause"),
    [
        (STEADY, [], {}, "results hold no finished run"),
        (STEADY, [record("steady", "mine", 5)], {"missing": 9}, "solvers: other against mine"),
        (STEADY, [replace(STEADY[0], time_limit=5)], {}, "time limits: 60 s against 5 s"),
        ([record("g", "s", "error")], [record("g", "s", "error")], {}, "has an answer"),
        (STEADY, STEADY, {"time": 0.1}, "needs repeats"),
    ],
)
def test_a_pass_never_rests_on_nothing(before, after, tolerances, cause):
    with pytest.raises(BenchError, match=cause):
        compare(before, after, **tolerances)


def test_a_contradiction_is_no_improvement():
    before = [record("g", "exact", 10, bound=10), record("g", "s", 10)]
    found = compare(before, [before[0], record("g", "s", 9)])
    assert markdown_comment(found).startswith("## Regression: 1 contradiction")
    assert found.fails


def test_another_machine_is_mentioned():
    after = [replace(STEADY[0], provenance=MACHINE | {"processor": "Other CPU"})]
    assert "different machines" in markdown_comment(compare(STEADY, after))


def test_a_huge_comparison_fits_a_comment_and_shows_every_kind():
    before = suite({"a": [5] * 1000, "b": [5] * 1000, "c": [5] * 1000})
    after = suite({"a": [6] * 1000, "b": ["error"] * 1000}, message="x" * 5000)
    comment = markdown_comment(compare(before, after))
    assert len(comment) < 65_536
    assert comment.startswith("## Regression: 1,000 worse sizes, 1,000 new failures, 1,000 missing")
    assert comment.count("| g1 ") == comment.count(" more.") == 3


def test_another_networkx_is_mentioned():
    old, new = ([record("g", "a", 3, provenance={"libraries": {"networkx": v}})] for v in "34")
    assert "NetworkX changed from 3 to 4" in markdown_comment(
        compare_records(old, new, Tolerances())
    )
    assert "NetworkX" not in markdown_comment(compare_records(old, old, Tolerances()))


@pytest.mark.parametrize("others", [0, 100])
@pytest.mark.parametrize(
    ("problem", "before", "after"),
    [
        ("dominating-set", [8, 8, 8], [8, 171, 171]),
        ("dominating-set", [8, 9, 8], [8, 8, 171]),
        ("dominating-set", [8], [8, 171, 171]),
        ("dominating-set", [8], [171]),
        ("vertex-cover", [1000, 1003, 1001], [1000, 1200, 1300]),
        ("clique", [34] * 10, [34] * 8 + [2, 2]),
    ],
)
def test_a_regressions_own_spread_does_not_hide_it(problem, before, after, others):
    rng = random.Random(0)
    sides = [
        [
            replace(run, problem=problem, stopped=True)
            for run in repeats("g", "s", sizes) + noisy(rng, 0, others, len(sizes), spread=0.5)
        ]
        for sizes in (before, after)
    ]
    assert [each.instance for each in compare(*sides).changes if each.kind == Kind.WORSE] == ["g"]
    assert Kind.WORSE not in compare(*reversed(sides)).regressions


def test_nor_does_that_of_a_slowdown():
    assert compare(timed([1, 1, 1]), timed([1, 50, 50]), time=0.25).fails


@pytest.mark.parametrize("runs", [1, 3])
@pytest.mark.parametrize("cut", ["before", "after", "both"])
def test_a_deterministic_solver_that_a_clock_cut_short_may_differ_a_little(runs, cut):
    def fails(size):
        before = repeats("g", "s", [1150] * runs, stopped=cut != "after")
        return compare(before, repeats("g", "s", [size] * runs, stopped=cut != "before")).fails

    assert (fails(1155), fails(1400)) == (False, True)


@pytest.mark.parametrize(
    ("change", "fails"),
    [
        ({}, False),
        ({"dependencies": {"library scipy": "1", "library numpy": "2"}}, False),
        ({"dependencies": {"library scipy": "2"}}, True),
        ({"dependencies": None}, True),
        ({"code_hash": "edited"}, True),
        ({"memory_limit": 2**30}, True),
    ],
)
@pytest.mark.parametrize("sizes", [[1511, 1512, 1659], [1659] * 3])
def test_the_clock_cannot_fail_a_built_in_solver_that_has_not_changed(change, fails, sizes):
    """The sizes are of heu4 on exact_020, whose integer program may or may not answer in time."""
    same = {"solver_kind": "builtin", "code_hash": "a", "dependencies": {"library scipy": "1"}}
    before = repeats("g", "heu4", [1504, 1500, 1500], stopped=True, **same)
    found = compare(before, repeats("g", "heu4", sizes, stopped=True, **(same | change)))
    assert kinds(found) == [Kind.WORSE if fails else Kind.SLIGHTLY_WORSE]


@pytest.mark.parametrize(("kind", "stopped"), [("function", True), ("builtin", False)])
def test_unchanged_code_excuses_neither_a_users_solver_nor_equal_seeds(kind, stopped):
    same = {"solver_kind": kind, "code_hash": "a", "dependencies": {}, "stopped": stopped}
    found = compare(repeats("g", "s", [8] * 3, **same), repeats("g", "s", [8, 171, 171], **same))
    assert found.fails
    assert found.changes[0].detail.endswith("no change of code was seen")


def test_the_clock_is_no_excuse_for_a_solver_that_used_to_finish_early():
    after = [record("g", "s", 51, stopped=True, seconds=60)]
    assert compare([record("g", "s", 50, seconds=1)], after).fails
    assert not compare([record("g", "s", 50, seconds=30)], after).fails
    lucky, unlucky = record("g", "s", 50, stop_at_known=True), replace(after[0], stop_at_known=True)
    assert not compare([lucky], [unlucky]).fails


@pytest.mark.parametrize(
    ("before", "after", "fails"),
    [
        ([50, 52, 51], [52, 51, 51], False),
        ([50], [51], False),
        ([50, "timeout", 51], ["timeout", 50, 51], False),
        ([50, 52, 51], [60, 62, 61], True),
        ([50, 50, 50], [51, 51, 51], True),
    ],
)
def test_equal_seeds_mean_nothing_to_a_solver_that_ignores_them(before, after, fails):
    assert compare(repeats("g", "s", before), repeats("g", "s", after)).fails
    ignoring = (repeats("g", "s", sizes, reproducible=False) for sizes in (before, after))
    assert compare(*ignoring).fails == fails


def test_unverified_sizes_are_compared_and_marked():
    verified = [record("g", "s", 5)]
    same, worse, better = ([record("g", "s", size, status="unverified")] for size in (5, 6, 4))
    assert kinds(compare(same, same)) == kinds(compare(same, verified)) == []
    (change,) = compare(same, worse).changes
    assert (change.kind, change.detail.endswith("; unverified")) == (Kind.WORSE, True)
    assert compare(verified, same).regressions == [Kind.FAILED]
    assert compare(verified, better).regressions == [Kind.FAILED]
    assert compare(same, [record("g", "s", "error")]).regressions == [Kind.FAILED]
    slow = [[replace(run, status="unverified") for run in timed([each] * 3)] for each in (1, 3)]
    assert compare(*slow, time=0.25).regressions == [Kind.SLOWER]


def test_a_solver_that_begins_to_overrun_fails_though_its_sizes_improve():
    before, late = repeats("g", "s", [9] * 3), repeats("g", "s", [8] * 3, overran=True)
    assert compare(before, late).regressions == [Kind.FAILED]
    assert not compare(late, late).fails
    assert not compare(before, [*before[:2], late[2]]).fails


def test_runs_that_stop_at_the_known_value_are_a_setting_of_their_own():
    plain, stopping = record("g", "s", 5), record("g", "s", 5, stop_at_known=True)
    with pytest.raises(BenchError, match="--stop-at-known: off against on"):
        compare([plain], [stopping])
    (change,) = compare([plain, stopping], [plain]).changes
    assert (change.kind, change.solver) == (Kind.MISSING, "s (stop at known)")


@pytest.mark.parametrize(
    "later",
    [
        {"code_hash": "new", "time_limit": 5},
        {"code_hash": "new", "instance": "another", "file": "another.clq"},
        {"dependencies": {"mine.py": "new"}, "solver": "renamed"},
        {"fingerprint": "edited"},
    ],
)
def test_an_old_row_of_a_reused_folder_is_no_evidence(later):
    old = record("g", "s", 5, code_hash="old", dependencies={"mine.py": "old"})
    new = replace(old, size=9, provenance=MACHINE | {"date": "2030"}, **later)
    found = compare([*STEADY, old], [*STEADY, new, old])
    assert found.regressions == [Kind.MISSING]
    assert "1 run in the results was left out" in markdown_comment(found)


def test_old_rows_do_not_stand_in_for_new_ones_with_other_seeds():
    old = repeats("g", "s", [8, 8, 8], code_hash="old")
    new = repeats("g", "s", [12, 12, 12], 100, code_hash="new")
    assert compare(old, old + new).regressions == [Kind.WORSE]
