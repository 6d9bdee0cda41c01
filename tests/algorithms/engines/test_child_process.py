"""An engine is stopped at the deadline, and what it has sent by then stands."""

import pickle
import sys
import time
from functools import partial

import numpy as np
import psutil
import pytest

from dimacs_bench.algorithms.engines import child_process, cp_sat, highs, max_sat
from dimacs_bench.algorithms.engines.child_process import solve_until
from tests.algorithms.engines import slow_engines
from tests.algorithms.set_cover.covers import is_cover, random_cover, smallest_cover

LARGE = 10**9
pytestmark = pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")


@pytest.fixture(params=["fork", "spawn"])
def start(request, monkeypatch):
    if request.param == "fork" and sys.platform != "linux":
        pytest.skip("only Linux forks")
    monkeypatch.setattr(child_process, "_can_fork", lambda: request.param == "fork")
    return request.param


def in_a_while(seconds=120):
    return time.monotonic() + seconds


def test_an_engine_that_ignores_the_clock_is_killed(start, tmp_path):
    pid_file = tmp_path / "pid"
    for seconds in 0.5, 4, 30:  # A loaded machine may take long to start the child.
        answer = solve_until(
            in_a_while(seconds), partial(slow_engines.never_ending, pid_file), LARGE
        )
        if answer.bound:
            break
    assert (answer.columns.tolist(), answer.bound, answer.is_finished) == ([4, 5], 1, False)
    assert not psutil.pid_exists(int(pid_file.read_text()))


def test_a_long_answer_arrives_whole(start):
    columns, bound, is_finished = solve_until(in_a_while(), slow_engines.talkative, LARGE)
    assert (len(columns), bound, is_finished) == (10**5 - 1, 7, True)


def test_an_exception_passes(start):
    with pytest.raises(MemoryError, match="no room"):
        solve_until(in_a_while(), slow_engines.short_of_memory, LARGE)


def test_a_death_is_told_and_leaves_the_bound(start, caplog):
    assert solve_until(in_a_while(), slow_engines.dying, LARGE) == (None, 3, False)
    assert "exit code 9" in caplog.text


def test_an_answer_that_is_cut_short_is_ignored():
    first, second = (pickle.dumps(highs.Answer(np.arange(size), size)) for size in (3, 50))
    for length in range(len(second)):
        assert child_process._last_answer(first + second[:length]).bound == 3


def test_each_engine_is_right_in_a_child(start, monkeypatch):
    monkeypatch.setattr(child_process, "_LEAST_ENTRIES_TO_FORK", 0)
    monkeypatch.setattr(child_process, "_LEAST_ENTRIES_TO_SPAWN", 0)
    cover = random_cover(1, 13, 30, [2, 3])
    for answer in (
        highs.solve_cover(cover.coverers, 13, give_up_at=in_a_while()),
        cp_sat.solve_cover(cover.coverers, 13, 14, 120),
        max_sat.solve_cover(cover.coverers, np.ones(13, bool), 120),
    ):
        assert is_cover(cover, answer.columns) and answer.is_finished
        assert len(answer.columns) == answer.bound == len(smallest_cover(cover))
