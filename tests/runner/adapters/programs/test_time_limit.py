"""Programs at the time limit. The largest independent set of the path is 1 3 5 7 9."""

import sys

import pytest

from dimacs_bench.reports.analysis.anytime import seconds_to_best
from tests.runner.adapters.programs.stand_ins import race

pytestmark = [
    pytest.mark.xdist_group("program-limits"),
    pytest.mark.skipif(sys.platform != "linux", reason="only Linux shows who catches a signal"),
]

LIMIT = 2
ANSWER = "printf '%s\\n' 5 1 3 5 7 9"
LISTED = {"pattern": r"^set:(?P<vertices>.*)"}
MANY_LINES = {"pattern": r"^set:\n(?P<vertices>(\d+\n)+)"}
PYTHON = f"exec {sys.executable} -S -E -c"
PROGRAMS = {
    "own_cutoff": (f'sleep "$1"; {ANSWER}', "{time_limit}", {}),
    "own_cutoff_late": (f'sleep "$1"; sleep 0.3; {ANSWER}', "{time_limit}", {}),
    "with_margin": (f'sleep "$1"; sleep 0.3; {ANSWER}', "{time_limit}", {"margin": 1}),
    "never_stops": ("sleep 600", "{time_limit}", {}),
    "answers_and_stays": (f"{ANSWER}; sleep 600", "{time_limit}", {}),
    "catches_too": (f'trap "{ANSWER}; exit" TERM; sleep 600', "{time_limit}", {}),
    "waits_too": (
        f"{PYTHON} 'import signal as s; s.pthread_sigmask(s.SIG_BLOCK, [15]); s.sigwait([15]);"
        "print(1); print(1)'",
        "{time_limit}", {},
    ),
    "like_a_jvm": ('trap "exit 143" TERM; sleep 600', "{time_limit}", {}),
    "like_a_jvm_spared": (
        f'trap "exit 143" TERM; sleep "$1"; sleep 0.1; {ANSWER}',
        "{time_limit}", {"sigterm": False},
    ),
    "size_alone": ("echo best 5; sleep 600", "", {"pattern": r"best (?P<size>\d+)"}),
    "mistyped": ("echo Set: 1 3 5; sleep 600", "", LISTED),
    "from_zero": ("echo set: 0 2 4; sleep 600", "", LISTED),
    "dies": (f"sleep 600; {ANSWER}", "", {}),
    "buffers": (
        f"{PYTHON} 'import time; print(\"set: 1\"); time.sleep(0.2); print(\"set: 1 3\");"
        "time.sleep(600)'",
        "", LISTED,
    ),
    "half_a_line": ("printf 'set: 1 3\\nset: 1 3 5'; sleep 600", "", LISTED),
    "half_a_list": ("printf 'set:\\n1\\n3\\n5\\nset:\\n2\\n4\\n'; sleep 600", "", MANY_LINES),
    "whole_list": ("printf 'set:\\n1\\nset:\\n2\\n4\\n'; sleep 600", "", MANY_LINES),
    "half_the_vertices": ("printf '1\\n3\\n5'; sleep 600", "", {"answer": "vertices"}),
    "all_the_vertices": ("printf '1\\n3\\n5\\n'; sleep 600", "", {"answer": "vertices"}),
    "improves_in_the_grace": (
        'echo set: 1; sleep "$1"; sleep 0.3; echo set: 1 3; sleep 600', "{time_limit}", LISTED,
    ),
    "rewrites": (
        'echo set: 2 > "$1"; sleep 0.8; echo set: 1 3 > "$1"; sleep 600', "{output}", LISTED,
    ),
    "announces": (
        'echo best 5; sleep "$1"; sleep 0.3; echo set: 1 3 5 7 9',
        "{time_limit}", {"pattern": r"best (?P<size>\d+)|" + LISTED["pattern"]},
    ),
}  # fmt: skip


@pytest.fixture(scope="module")
def records(tmp_path_factory):
    words = ["-p", "independent-set", "-t", str(LIMIT), "-j", "5"]
    return race(tmp_path_factory.mktemp("limits"), PROGRAMS, *words)


@pytest.mark.parametrize(
    ("name", "size"),
    [
        ("own_cutoff", 5),
        ("with_margin", 5),
        ("answers_and_stays", 5),
        ("catches_too", 5),
        ("waits_too", 1),
        ("like_a_jvm_spared", 5),
        ("half_a_line", 2),
        ("half_a_list", 3),
        ("whole_list", 2),
        ("all_the_vertices", 3),
        ("improves_in_the_grace", 1),
        ("rewrites", 2),
    ],
)
def test_the_last_whole_answer_stands(records, name, size):
    assert (records[name].status, records[name].size) == ("ok", size)


@pytest.mark.parametrize(
    ("name", "overran"),
    [
        ("own_cutoff_late", True),
        ("with_margin", False),
        ("answers_and_stays", False),
        ("improves_in_the_grace", False),
        ("announces", False),
    ],
)
def test_work_in_the_grace_is_marked(records, name, overran):
    assert (records[name].status, records[name].overran) == ("ok", overran)


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("never_stops", "no whole answer within 2 s and its grace"),
        ("dies", "died of SIGTERM"),
        ("half_the_vertices", "died of SIGTERM"),
        ("mistyped", "size 3 with pattern = 'Set:(?P<vertices>.*)'"),
        ("from_zero", "set first_vertex = 0"),
        ("like_a_jvm", "sigterm = false"),
    ],
)
def test_a_timeout_says_how_the_program_ended(records, name, message):
    assert records[name].status == "timeout" and message in records[name].message


@pytest.mark.parametrize(
    ("name", "status", "message"),
    [
        ("own_cutoff", "ok", ""),
        ("half_a_line", "ok", "died of SIGTERM; its last complete answer counts"),
        (
            "answers_and_stays",
            "ok",
            "was killed after its grace period; its last complete answer counts",
        ),
        ("size_alone", "unverified", "died of SIGTERM; it had given only a size"),
    ],
)
def test_an_answer_says_whether_the_program_was_killed(records, name, status, message):
    assert (records[name].status, records[name].message) == (status, message)


def test_a_program_is_ended_at_the_known_value(tmp_path):
    (tmp_path / "known.csv").write_text("instance,value\npath,5\n")
    programs = {"early": ("echo set: 1 3; echo set: 1 3 5 7 9; sleep 600", "", LISTED)}
    words = ["-p", "independent-set", "--known", "known.csv", "--stop-at-known"]
    record = race(tmp_path, programs, *words)["early"]
    assert (record.status, record.size, record.stopped) == ("ok", 5, False)
    assert "known value" in record.message


@pytest.mark.parametrize("name", ["buffers", "rewrites"])
def test_improvements_are_timed_as_they_are_printed(records, name):
    (first, one), (second, two) = records[name].trace
    assert (one, two) == (1, 2) and first < second < LIMIT <= records[name].seconds


@pytest.mark.parametrize("name", ["answers_and_stays", "announces", "half_a_line"])
def test_a_single_early_answer_keeps_its_time(records, name):
    assert seconds_to_best(records[name]) < LIMIT <= records[name].seconds
