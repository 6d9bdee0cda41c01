"""What a newcomer gets wrong first, and whether the message leads on."""

import re
import sys
from pathlib import Path

import pytest

# A star round 40, and vertex 70 that hangs on 50. The solver sees these as 0 to 4.
EDGES = "30 40\n40 50\n40 60\n50 70\n"
FUNCTIONS = """
def centre(g):
    (far,) = set(g) - set(g[hub := max(g, key=g.degree)]) - {hub}
    print("left", far)
    return [hub]

def crash(g):
    return 1 / 0
"""


@pytest.fixture(autouse=True)
def project(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("g.edges").write_text(EDGES)
    Path("mine.py").write_text(FUNCTIONS)


def words_of(result):
    return " ".join(result.output.split())


@pytest.mark.parametrize("flags", [[], ["--shuffle"]])
def test_a_fault_names_the_vertex_as_the_function_saw_it_too(cli, flags):
    result = cli("run", "g.edges", "--function", "mine.py:centre", "-r", 1, "-o", "out", *flags)
    (log,) = Path("out/logs").glob("*/*.log")
    seen = re.search(r"left (\d)", log.read_text())[1]
    assert "vertex 70 is not dominated, in the graph's own ids." in words_of(result)
    assert f"from 0: vertex {seen} is not dominated" in words_of(result)


@pytest.mark.skipif(sys.platform == "win32", reason="needs printf")
def test_a_fault_names_the_vertex_as_in_the_programs_file_where_that_differs(cli):
    command = "--command", r"printf '1\n2\n'"
    assert "from 1: vertex 5 is not dominated" in cli("solve", "g.edges", *command).output
    Path("g.edges").write_text("1 2\n2 3\n2 4\n3 5\n")
    assert "(invalid): vertex 5 is not dominated. " in cli("solve", "g.edges", *command).output


def test_a_crash_points_to_its_traceback_and_a_parent_folder_to_its_results(cli):
    result = cli("run", "g.edges", "--function", "mine.py:crash", "-r", 1, "-o", "results/one")
    assert "in the result folder's logs/" in words_of(result)
    assert "Traceback" in Path(result.output.split()[-1]).read_text()
    assert str(Path("results/one")) in cli("report", "results").output


@pytest.mark.parametrize(
    ("text", "flag"),
    [('# Mine\npaths = ["g.edges"]\n', "--config"), ('command = "./solver"\n', "--program")],
)
def test_settings_in_place_of_a_graph_get_their_flag(cli, text, flag):
    Path("paper.toml").write_text(text)
    result = cli("run", "paper.toml")
    assert result.exit_code == 2 and f"with {flag}" in result.output


@pytest.mark.parametrize(("short", "name"), [("mds", "dominating-set"), ("VC", "vertex-cover")])
def test_a_problems_initials_suggest_its_name(cli, short, name):
    assert f"Did you mean '{name}'?" in cli("solve", "g.edges", "-p", short).output


def test_a_redirection_is_needless(cli):
    output = cli("solve", "g.edges", "--command", "solver < g.edges").output
    assert output.startswith("Error: --command runs without a shell")
    assert "already on standard input" in output
