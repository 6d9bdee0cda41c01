"""The core-guided search against brute force and HiGHS, from good and bad covers."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dimacs_bench.algorithms.engines import highs, max_sat
from tests.algorithms.set_cover.covers import covers, is_cover, random_cover, smallest_cover


def flags(cover, sets):
    return np.isin(np.arange(cover.set_count), sets)


@settings(max_examples=300)
@given(covers(), st.sets(st.integers(0, 12)), st.booleans())
def test_it_finds_the_optimum_from_any_cover(cover, extra, from_everything):
    best = smallest_cover(cover)
    known = flags(cover, [*best, *extra]) | from_everything
    columns, bound, is_finished = max_sat.solve_cover(cover.coverers, known, math.inf)
    assert is_cover(cover, columns) and is_finished
    assert len(columns) == bound == len(best)


@pytest.mark.parametrize("seed", range(12))
def test_every_report_is_true_where_sums_nest_and_questions_fail(seed, monkeypatch):
    monkeypatch.setattr(max_sat, "_FIRST_CONFLICTS", 1)
    monkeypatch.setattr(max_sat, "_CONFLICTS_BETWEEN_CLOCK_READS", 50)
    cover, reports = random_cover(seed, 40, 60, [2, 3, 4]), []
    best = highs.solve_cover(cover.coverers, 40)
    known = flags(cover, best.columns if seed % 2 else range(40))
    last = max_sat._solve(cover.coverers, known, math.inf, reports.append)
    assert len(last.columns) == last.bound == best.bound
    assert {report.bound for report in reports} >= set(range(1, best.bound + 1))
    assert all(report.columns is None or is_cover(cover, report.columns) for report in reports)


def test_without_time_it_claims_nothing():
    cover = random_cover(0, 30, 60, [3])
    columns, bound, is_finished = max_sat._solve(cover.coverers, np.ones(30, bool), 0, print)
    assert is_cover(cover, columns) and (bound, is_finished) == (0, False)
