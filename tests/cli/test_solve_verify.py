import gzip
import json
import subprocess
import sys

import pytest
from click.shell_completion import BashComplete

from dimacs_bench.cli import main

PATH = "p edge 5 4\ne 1 2\ne 2 3\ne 3 4\ne 4 5\n"


@pytest.fixture(autouse=True)
def path_file(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "path.clq").write_text(PATH)


def test_solve_names_vertices_as_the_file_does_and_verify_takes_them(cli, tmp_path):
    (tmp_path / "people.csv").write_text("source,target\nAnn Lee,c\nAnn Lee,bob\nc,dee\nc,eve\n")
    solution = cli("solve", "people.csv", "-p", "vertex-cover").stdout
    assert solution == "2\nAnn Lee\nc\n"
    result = cli("verify", "people.csv", "-", "-p", "vertex-cover", input=solution)
    assert result.exit_code == 0 and "size 2" in result.stdout


def test_solve_writes_the_dimacs_form_and_verify_reads_it(cli):
    words = ["path.clq", "-p", "independent-set"]
    solution = cli("solve", *words, "--solution-format", "dimacs").stdout
    assert solution == "s independent-set 3\nv 1\nv 3\nv 5\n"
    assert "size 3" in cli("verify", *words, "-", input=solution).stdout


def test_solve_prints_no_size_that_it_could_not_verify(cli, tmp_path):
    (tmp_path / "size.toml").write_text("command = 'echo 2'\npattern = '(?P<size>.+)'")
    result = cli("solve", "path.clq", "--program", "size.toml")
    assert (result.exit_code, result.stdout) == (0, "") and "gave the size 2" in result.stderr


def test_a_graph_without_a_solution_is_a_result_and_no_failure(cli):
    result = cli("solve", "-", "-p", "total-dominating-set", input="p edge 3 1\ne 1 2\n")
    assert (result.exit_code, result.stdout) == (0, "")
    assert "No solution (infeasible)" in result.stderr


def test_solve_reads_standard_input(cli):
    assert cli("solve", "-", "-p", "independent-set", input=PATH).stdout == "3\n1\n3\n5\n"


@pytest.mark.parametrize(
    ("words", "solution", "witness"),
    [
        ([], "1\n2\n", "vertex 4 is not dominated"),
        (["--distance", "2"], "1\n2\n", "vertex 5 is not dominated within distance 2"),
        (["-p", "total-dominating-set"], "2\n2\n4\n", "vertex 2 is not dominated"),
        (["-p", "vertex-cover"], "1\n2\n", "the edge 3 - 4 is not covered"),
        (["-p", "independent-set"], "2\n4\n5\n", "the edge 4 - 5 lies inside"),
        (["-p", "clique"], "2\n1\n3\n", "no edge joins 1 and 3"),
        (["-p", "clique", "--complement"], "2\n1\n2\n", "no edge joins 1 and 2"),
        ([], "3\n2\n4\n", "gives the size as 3, but 2 vertices follow"),
        ([], "3\n2\n4\n4\n", "vertex 4 is listed twice"),
        ([], "2\n2\n6\n", "line 3: '6' is not a vertex"),
        ([], "", "no solution in it"),
    ],
)
def test_verify_names_a_witness(cli, words, solution, witness):
    result = cli("verify", "path.clq", "-", *words, input=solution)
    assert result.exit_code == 1 and witness in result.stdout


@pytest.mark.parametrize("text", ["c found\r\n2\r\n2\r\n4", "2\n2 4\n\n", "s vc 5 2\n2\n4\n"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_verify_reads_solutions_as_people_save_them(cli, text, encoding):
    assert cli("verify", "path.clq", "-", input=text.encode(encoding)).exit_code == 0


@pytest.mark.parametrize(
    ("weights", "solution", "figure"),
    [
        ("3 4 5 6 7", "10\n2\n4\n", "10"),
        ("3 4 5 6 7", "c by hand\r\ns cqw 10\r\nv 2\r\nv 4\r\n", "10"),
        ("3 4 5 6 7", "s vc 5 10\n2 4", "10"),
        ("1 0 1 1 1", "1\n2\n4\n", "1"),
        ("1 0.125 1 1.5 1", "1.62\n2\n4\n", "1.62"),
        ("3 4 5 6 7", "11\n2\n4\n", None),
        ("3 4 5 6 7", "10\n2\n4\n9\n", None),
    ],
)
def test_verify_says_when_the_size_is_a_weight(cli, tmp_path, weights, solution, figure):
    rows = (f"{vertex} {weight}\n" for vertex, weight in enumerate(weights.split(), 1))
    (tmp_path / "costs.txt").write_text("".join(rows))
    result = cli("verify", "path.clq", "-", "--weights", "costs.txt", input=solution)
    assert result.exit_code == 1 and ("is the weight" in result.stdout) == bool(figure)
    assert not figure or (f"{figure} is the weight" in result.stdout and "write 2" in result.stdout)


def test_verify_catches_what_changed_in_a_result_folder(cli, tmp_path):
    assert cli("run", "path.clq", "-s", "greedy", "-r", "1", "-o", "out").exit_code == 0
    assert cli("verify", "out").exit_code == 0
    journal, (pack,) = tmp_path / "out" / "runs.jsonl", (tmp_path / "out" / "solutions").iterdir()
    assert json.loads(gzip.decompress(pack.read_bytes()))["vertices"] == [2, 4]
    for file, changed, message in [
        (journal, journal.read_bytes().replace(b'"size":2', b'"size":1'), "the record says 1"),
        (pack, pack.read_bytes()[:-5], "damaged"),
        (tmp_path / "path.clq", PATH.replace("e 4 5", "e 1 5").encode(), "another graph"),
    ]:
        original = file.read_bytes()
        file.write_bytes(changed)
        result = cli("verify", "out")
        assert result.exit_code == 1 and message in result.stdout
        file.write_bytes(original)


def test_solvers_tells_proved_from_refuted(cli):
    entries = {entry.split()[0]: entry for entry in cli("solvers").stdout.split("\n\n")}
    assert "Proved:" in entries["greedy"] and "Refuted:" not in entries["greedy"]
    assert all("Refuted:" in entries[name] for name in ("baldor", "furones", "edge-greedy"))
    assert "gamma=" in entries["random-greedy"]


@pytest.mark.parametrize("word", ["solvers", "--help", "--version"])
def test_a_closed_pipe_ends_quietly(word):
    words = [sys.executable, "-m", "dimacs_bench", word]
    process = subprocess.Popen(words, stdout=subprocess.PIPE, stderr=subprocess.PIPE)
    process.stdout.close()
    assert (process.stderr.read(), process.wait()) == (b"", 141)


def test_output_survives_an_encoding_that_lacks_its_signs(tmp_path, monkeypatch):
    (tmp_path / "图.clq").write_text(PATH)
    monkeypatch.setenv("PYTHONIOENCODING", "cp1252")
    words = [sys.executable, "-m", "dimacs_bench", "run", "图.clq", "-s", "greedy", "-r", "1"]
    printed = subprocess.run(words, capture_output=True, check=True).stdout
    assert b"\\u56fe" in printed and b"-----" in printed


@pytest.mark.parametrize(
    ("words", "typed", "offered"),
    [
        ([], "sol", ["solve", "solvers"]),
        (["run", "-p"], "c", ["clique", "connected-dominating-set"]),
        (["solve", "-s"], "gre", ["greedy"]),
        (["run", "--config"], "fu", ["furones"]),
    ],
)
def test_the_shell_completes_names(words, typed, offered):
    completions = BashComplete(main, {}, "dimacs-bench", "").get_completions(words, typed)
    assert [each.value for each in completions] == offered


def test_solve_hints_at_the_complement_of_a_clique_benchmark(cli, tmp_path):
    cli("generate", "johnson8-2-4", "-o", file := tmp_path / "any.clq")
    assert "add --complement" in cli("solve", file, "-p", "independent-set").stderr
    assert "complement" not in cli("solve", file, "-p", "clique").stderr
