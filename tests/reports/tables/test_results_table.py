from dataclasses import replace
from types import SimpleNamespace

import pytest

from dimacs_bench.builtin_names import names_in
from dimacs_bench.catalog import OPTIMAL
from dimacs_bench.reports.analysis import references
from tests.reports.records import BROCK, cells, record, repeats, suite


def test_markdown_bolds_the_best_and_totals_only_what_all_finished(written):
    text = written(suite({"a": [10, 40, 7], "networkx": [20, 10, "timeout"]}), "summary.md")
    assert cells(text, "g1")[3:] == [
        "(10)",
        "**10**",
        "1.00",
        "1.000",
        "0.500",
        "20",
        "1.00",
        "2.000",
    ]
    assert cells(text, "g3")[3:] == ["(7)", "**7**", "1.00", "1.000", "–", "timeout", "–", "–"]
    totals = ["50", "2.00", "2.000", "1.414", "**30**", "2.00", "1.414"]
    assert cells(text, "Total of 2")[4:] == totals
    assert "2 instances (of 3) that every solver finished" in text
    assert "vs base: size divided by the baseline's size; below 1 beats networkx" in text
    assert "Test CPU" in text


def test_markdown_cites_the_catalog_and_bolds_the_largest_when_maximising(written):
    text = written(
        [record("brock200_2", n, k, **BROCK) for n, k in (("a", 8), ("b", 10))], "summary.md"
    )
    assert cells(text, "brock200_2")[3:] == ["12", "8", "1.00", "1.500", "**10**", "1.00", "1.200"]
    assert "CliSAT" in text


def test_the_mean_of_the_runs_that_survived_is_marked_and_never_bold(written):
    text = written([*repeats("g", "a", [1, "error"]), record("g", "b", 5)], "summary.md")
    assert (cells(text, "g")[4], cells(text, "g")[7]) == ("1 ‡", "**5**")


def test_a_total_over_nothing_is_explained_and_the_ranking_remains(written):
    text = written(suite({"a": [1, 2], "broken": ["error", "error"]}), "summary.md")
    assert "There is no total" in text
    assert "a ranks first" in text


def anytime(instance, sizes, solver="a", **fields):
    """The runs find their sizes after 1 s, 3 s and so on, and are stopped at 60 s."""
    runs = repeats(instance, solver, sizes, seconds=60.0, stopped=True, **fields)
    return [
        replace(run, trace=[(0.0, 2 * min(sizes)), (2 * run.repeat + 1, run.size)]) for run in runs
    ]


def test_every_column_shows_its_figure_in_the_order_asked_for(written):
    records = [*anytime("g", [10, 10, 16], bound=8), record("g", "networkx", 24)]
    expected = {
        **{"worst": "16 †", "best": "**10** †", "mean": "**12.0** †", "stdev": "3.46"},
        **{"hits": "2/3", "time-to-best": "3.00", "time": "60.0 †", "gap": "20.00"},
        **{"ratio": "1.200", "baseline-ratio": "0.500", "bound": "8"},
        "primal-integral": f"{(0.5 + 1.5 + 2.5 + 55 * 6 / 16) / 3:.2f}",
    }
    assert set(expected) == set(names_in("reports.tables.columns"))
    text = written(records, "summary.md", columns=",".join(expected))
    assert cells(text, "g")[6:18] == list(expected.values())
    assert all(f"{title}: " in text for title in cells(text, "instance")[7:18])


def test_a_ratio_divides_by_the_known_beside_it(written):
    text = written(suite({"a": [4], "networkx": [7]}), "summary.md")
    row = dict(zip(cells(text, "instance")[:8], cells(text, "g1"), strict=False))
    assert (row["known"], row["ratio"], row["vs base"]) == ("(4)", "1.000", "0.571")
    assert "vs base" not in written(suite({"a": [4], "networkx": [7]}, bound=4), "summary.md")


def test_the_default_fits_a_solver_that_uses_up_its_time(written):
    records = [*anytime("g1", [5]), *anytime("g2", [6]), *suite({"b": [7, 7]})]
    text = written(records, "summary.md")
    assert cells(text, "instance")[4:] == ["a size†", "s to best", "ratio", "b size", "s", "ratio"]
    assert cells(text, "g1")[4:6] == ["**5**", "1.00"]
    assert "†: a time limit stopped" in text


@pytest.mark.parametrize(
    ("fields", "sign"), [({"overran": True}, "^"), ({"status": "unverified"}, "?")]
)
def test_a_late_or_unverified_size_is_marked_and_never_bold(written, fields, sign):
    records = [record("g1", "a", 3, **fields), record("g2", "a", 9), *suite({"b": [6, 9]})]
    text = written(records, "summary.md", columns="best,mean,ratio")
    assert cells(text, "g1")[3:8] == ["(6)", f"3 {sign}", f"3 {sign}", f"0.500 {sign}", "**6**"]
    assert (cells(text, "Total")[4], cells(text, "Total")[7]) == (f"12 {sign}", "**15**")
    assert "b ranks first" in text


PUBLISHED = "instance,solver,best,mean,seconds,source\ng1,X,1,1.50,<0.01,Doe 2020\ng2,X,2,,7,\n"


def test_copied_figures_are_marked_and_cited_and_change_nothing_else(written):
    records = suite({"a": [5, 6], "b": [6, 6]})
    text = written(records, "summary.md", published=PUBLISHED)
    assert cells(text, "instance")[-3:] == ["X best (c)", "mean (c)", "s (c)"]
    assert cells(text, "g1")[3:5] + cells(text, "g1")[-3:] == [
        "(5)",
        "**5**",
        "1",
        "1.50",
        r"\<0.01",
    ]
    assert cells(text, "Total")[-3:] == ["3", "–", "–"]
    assert "X: copied from Doe 2020; published.csv." in text
    assert written(records, published=PUBLISHED) == written(records)


def test_copied_means_keep_their_decimals_in_totals_and_groups(written):
    published = "instance,solver,mean\ng1,X,29.75\ng2,X,39.50\n"
    text = written(suite({"a": [5, 6]}), "summary.md", published=published, group_by=r"\d")
    assert [cells(text, first)[-1] for first in ("1", "2", "Total")] == ["29.75", "39.50", "69.25"]


def test_a_copied_solver_stays_apart_from_a_run_of_the_same_name(written):
    text = written(suite({"X": [5, 6]}), "summary.md", published=PUBLISHED, columns="best")
    assert cells(text, "instance")[4:] == ["X best", "X (published) best (c)"]


def test_a_group_has_its_count_and_averages(written):
    sizes = {"brock1": [10, 12], "brock2": [20, 20], "brock3": [31, 33], "keller4": [5, 5]}
    records = [run for name in sizes for run in anytime(name, sizes[name])]
    records += [record(name, "b", "timeout" if name == "brock2" else 40) for name in sizes]
    text = written(records, "summary.md", group_by="family", columns="best,mean,hits,time-to-best")
    assert cells(text, "brock") == [
        *("brock", "3", "100", "300", "(20.3)", "**20.3**", "**21.0**", "4/6", "2.00"),
        *("timeout", "–", "0/3", "–"),
    ]
    assert cells(text, "Mean of 3")[4:8] == ["(15.3)", "**15.3**", "**16.0**", "4/6"]


@pytest.mark.parametrize(
    ("renames", "headings", "warning"),
    [
        (["a=Mine", "r:gamma=1=γ=1"], ["Mine", "γ=1", "r:gamma=2"], ""),
        ({"r": "RG"}, ["a", "RG:gamma=1", "RG:gamma=2"], ""),
        ("aa=Mine", ["a", "r:gamma=1", "r:gamma=2"], "Did you mean 'a'?"),
        (["r:gamma=1=a", "r:gamma=2=B"], ["a", "r:gamma=1", "B"], "both be called 'a'"),
    ],
)
def test_renaming_changes_only_headings(written, renames, headings, warning):
    records = suite({"a": [5], "r:gamma=1": [6], "r:gamma=2": [7]})
    text = written(records, "summary.md", rename=renames, columns="best")
    assert cells(text, "instance")[4:] == [f"{each} best" for each in headings]
    assert warning in text
    assert written(records, rename=renames) == written(records)


def test_a_function_is_renamed_whatever_its_number_of_parameters(written):
    records = suite({"mine.py:f:a=1:b=2": [5], "mine.py:f:a=2:b=2": [6], "mine.py:g": [7]})
    text = written(records, "summary.md", rename="mine.py:f=F", columns="best")
    assert cells(text, "instance")[4:] == ["F:a=1:b=2 best", "F:a=2:b=2 best", "mine.py:g best"]


def test_the_legend_explains_each_form_of_known_and_a_missing_bound(written):
    runs = [record("open", "a", 9, bound=5), record("shut", "a", 7, bound=7)]
    text = written(runs, "summary.md")
    assert "known: a plain number is the proved optimum. A number in brackets is the best" in text
    assert "A – under bound and certified means that the optimum is known" in text


def test_values_that_we_computed_are_credited_once_and_without_their_command(written, monkeypatch):
    def computed(facts, problem):
        source = f"dimacs-bench run instances --complement -s exact -t {len(facts[0])}s"
        return SimpleNamespace(value=9, kind=OPTIMAL, source=source, matched_by_name=False)

    monkeypatch.setattr(references, "reference_for", computed)
    runs = [record("g", "a", 9), record("other", "a", 9)]
    assert "known values: computed with dimacs-bench.\n" in written(runs, "summary.md")
