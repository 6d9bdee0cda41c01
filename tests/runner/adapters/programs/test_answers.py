"""The least cover of the path on 9 vertices is 2 4 6 8, and its complement is independent."""

import re
import tomllib

import pytest

from tests.runner.adapters.programs.stand_ins import race

pytestmark = pytest.mark.xdist_group("program-answers")

LISTED = r"^cover:(?P<vertices>.*)"
SIZED = r"size (?P<size>\S+)"
FLAGS = "printf '%s\\n' 0 1 0 1 0 1 0 1 0"
READ = {
    "pace": ("printf 'c hello\\n4\\n2\\n4\\n6\\n8'", "", {}),
    "dimacs": ("printf 's vc 4\\nb 3\\nv 2\\nv 4\\nv 6 8\\n'", "", {"answer": "dimacs"}),
    "vertices": ("printf 'c 1 3\\n[2, 4]\\n# 5\\n6 8'", "", {"answer": "vertices"}),
    "flags": (FLAGS, "", {"answer": "flags"}),
    "packed_flags": ("echo 010101010", "", {"answer": "flags"}),
    "from_zero": ("printf '4\\n1\\n3\\n5\\n7\\n'", "", {"first_vertex": 0}),
    "to_file": (f'echo noise 1; {FLAGS} > "$1"', "{output}", {"answer": "flags"}),
    "other_side": ("echo 1 3 5 7 9", "", {"answer": "vertices", "prints": "independent-set"}),
    "exits_with_1": ("echo 2 4 6 8; exit 1", "", {"answer": "vertices", "exit_codes": [0, 1]}),
    "no_newline": ("printf 'cover: 1 2 4 6 8\\r\\ncover: 2 4 6 8'", "", {"pattern": LISTED}),
    "pattern_in_file": ('echo cover: 2 4 6 8 > "$1"', "{output}", {"pattern": LISTED}),
    # It lingers, as an answer that is first read at the program's end leaves no trace.
    "size_afterwards": (
        "echo cover: 2 4 6 8; echo size 3; sleep 0.5", "", {"pattern": f"{LISTED}|{SIZED}"},
    ),
    "td": ('grep -q "^p td" && echo 2 4 6 8', "", {"format": "pace-2019", "answer": "vertices"}),
    "awk": ("echo 2 4 6 8 | awk '{print}'", "{print}", {"answer": "vertices"}),
}  # fmt: skip
TAUGHT = {
    "ids_from_0": ("printf '5\\n0\\n1\\n3\\n5\\n7\\n'", "first_vertex = 0"),
    "ids_from_0_without_0": ("printf '4\\n1\\n3\\n5\\n7\\n'", "first_vertex = 0"),
    "gives_flags": (FLAGS, 'answer = "flags"'),
    "no_size_line": ("printf '%s\\n' 2 4 6 8", 'answer = "vertices"'),
    "both": ("echo 1 3 5 7", 'answer = "vertices" and first_vertex = 0'),
    "gives_dimacs": ("printf 's vc 4\\nv 2\\nv 4\\nv 6\\nv 8\\n'", 'answer = "dimacs"'),
    "prose": (
        "echo Hello; echo 'Best (4 in 0.1 s): 2 4 6 8'",
        r"pattern = 'Best \(\d+ in \d+\.\d+ s\):(?P<vertices>.*)'",
    ),
    "under_a_heading": (
        "echo Best of 9; echo 2 4 6 8; echo 0.25",
        r"pattern = '^ *(?P<vertices>\d+[ ,]+\d[\d ,]*)$'",
    ),
}
OTHERS = {
    "size_only": ("echo size 7; echo size 8; echo size 5", "", {"pattern": SIZED}),
    "size_of_the_rest": ("echo size 5", "", {"pattern": SIZED, "prints": "independent-set"}),
    "size_too_large": ("echo size 10", "", {"pattern": SIZED}),
    "size_in_words": ("echo size four", "", {"pattern": SIZED}),
    "only_comments": ("echo c best 4", "", {}),
    "lone_number": ("echo 4", "", {}),
    "ends_worse": ("echo cover: 2 4 6 8; echo cover: 1 2 4 6 8", "", {"pattern": LISTED}),
    "wrong_on_the_way": ("echo cover: 2 3 4 5 6; echo cover: 2 4 6 8", "", {"pattern": LISTED}),
    "miscounts": ("echo 3: 2 4 6 8", "", {"pattern": r"(?P<size>\d+):(?P<vertices>.*)"}),
    "no_match": ("echo 2 4 6 8", "", {"pattern": LISTED}),
    "backtracks": (f"echo {'1' * 60}", "", {"pattern": r"(?P<vertices>(\d+ ?)+)end"}),
    # The complement of nothing, or of a list with repeats, would be a valid cover.
    "empty": ("echo c", "", {"answer": "vertices", "prints": "independent-set"}),
    "repeats": ("echo 1 1 3", "", {"answer": "vertices", "prints": "independent-set"}),
    "few_flags": ("echo 0 1 0", "", {"answer": "flags"}),
    "writes_once": ('echo 2 4 6 8 > "$1"', "{output}", {"answer": "vertices"}),
    "writes_nothing": ("echo 2 4 6 8", "{output}", {"answer": "vertices"}),
    "size_as_vertex": ("printf '%s\\n' 5 1 2 4 6 8", "", {"answer": "vertices"}),
    "ends_with_1": ("printf '%s\\n' 4 2 4 6 8; exit 1", "", {}),
}


@pytest.fixture(scope="module")
def records(tmp_path_factory):
    taught = {name: (script, "", {}) for name, (script, _) in TAUGHT.items()}
    for name, (script, remedy) in TAUGHT.items():
        taught[f"{name}_mended"] = (script, "", tomllib.loads(remedy.replace(" and ", "\n")))
    return race(tmp_path_factory.mktemp("answers"), READ | taught | OTHERS, "-p", "vertex-cover")


@pytest.mark.parametrize("name", READ)
def test_each_form_is_read(records, name):
    assert (records[name].status, records[name].size, records[name].message) == ("ok", 4, "")


@pytest.mark.parametrize("name", TAUGHT)
def test_a_failure_quotes_the_output_and_names_the_setting_that_mends_it(records, name):
    assert records[name].status == "invalid"
    mended = records[f"{name}_mended"]
    assert f"a valid solution of size {mended.size}" in records[name].message
    assert f" {TAUGHT[name][1]} in a description" in records[name].message
    assert re.search(r"It printed '\w", records[name].message)
    assert mended.status == "ok"


@pytest.mark.parametrize(
    ("name", "status", "size", "message"),
    [
        ("size_only", "unverified", 5, ""),
        ("size_of_the_rest", "unverified", 4, ""),
        ("size_too_large", "invalid", None, "the size 10"),
        ("size_in_words", "invalid", None, "'four': no whole number"),
        ("only_comments", "invalid", None, "It printed 'c best 4'"),
        ("lone_number", "invalid", None, "(?P<size>"),
        ("ends_worse", "ok", 5, "but the last counts"),
        ("wrong_on_the_way", "invalid", None, "in a reported solution"),
        ("miscounts", "invalid", None, "size as 3, but 4 vertices follow"),
        (
            "no_match",
            "invalid",
            None,
            "nothing in it. It is a valid solution of size 4 with answer",
        ),
        ("backtracks", "error", None, "took too long to match"),
        ("empty", "invalid", None, "no whole list"),
        ("repeats", "invalid", None, "vertex 1 is listed twice"),
        ("ids_from_0_without_0", "invalid", None, "seems to count from 0, which gives a valid"),
        ("no_size_line", "invalid", None, "the size line seems to be missing"),
        ("few_flags", "invalid", None, "3 flags for 9 vertices"),
        ("writes_nothing", "error", None, "without writing an answer to {output}: 2 4 6 8"),
        ("size_as_vertex", "ok", 6, "may be a size"),
        ("ends_with_1", "error", None, "exit_codes = [0, 1]"),
    ],
)
def test_doubtful_output_never_passes_unremarked(records, name, status, size, message):
    assert (records[name].status, records[name].size) == (status, size)
    assert message in records[name].message


def test_printed_sizes_that_improve_are_the_trace(records):
    assert [size for _, size in records["size_only"].trace] == [7, 5]
    assert [size for _, size in records["no_newline"].trace] == [5, 4]
    assert [size for _, size in records["size_afterwards"].trace] == [4]


def test_no_improvement_is_later_than_its_run(records):
    traced = [record for record in records.values() if record.trace]
    assert traced and all(each.trace[-1][0] <= each.seconds + 1e-6 for each in traced)


def test_an_independent_set_where_a_cover_is_asked_is_pointed_out(tmp_path):
    programs = {"set": ("printf '%s\\n' 3 1 4 7", "", {})}
    assert 'prints = "independent-set"' in race(tmp_path, programs, "-pvertex-cover")["set"].message


def test_answers_follow_a_shuffle(tmp_path):
    ends = "awk '/^[0-9]/ { d[$1]++; d[$2]++ } END { for (v in d) if (d[v] == 1) print v - 1 }'"
    keys = {"answer": "vertices", "prints": "independent-set"}
    programs = {"right": (ends, "", keys | {"first_vertex": 0})}
    record = race(tmp_path, programs, "-p", "vertex-cover", "--shuffle")["right"]
    assert (record.status, record.size) == ("ok", 7)


def test_an_edge_list_does_not_quietly_lose_isolated_vertices(cli, project):
    (project / "lone.clq").write_text("p edge 3 1\ne 1 2\n")
    words = ["--command", "printf '1\\n1\\n'", "--command-format", "edge-list"]
    result = cli("solve", "lone.clq", "-p", "independent-set", *words)
    assert result.exit_code == 1 and "isolated vertices" in result.stderr
