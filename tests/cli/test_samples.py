"""`demo` and `init`."""

import csv
import shlex
import tomllib
from pathlib import Path

import pytest

from dimacs_bench import shipped
from dimacs_bench.runner.planning.suite_file import load_suite

ROOT = Path(__file__).resolve().parents[2]
SAMPLES = {file.name: file.read_bytes() for file in (ROOT / "instances/bundled").iterdir()}


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def contents(folder):
    return {file.name: file.read_bytes() for file in Path(folder).iterdir() if file.is_file()}


def test_demo_prints_a_table_and_leaves_nothing(cli):
    result = cli("demo")
    assert result.exit_code == 0
    rows = {line.split()[0]: line.split() for line in reversed(result.stdout.split("\n")) if line}
    assert {Path(name).stem for name in SAMPLES} <= rows.keys()
    assert "1.000" in rows["karate"]
    assert "dimacs-bench init" in "".join(result.stdout.splitlines()[-4:])
    assert [*Path().iterdir()] == []


def test_the_commands_that_init_prints_run_its_solver(cli, monkeypatch):
    *_, change_folder, run = map(shlex.split, cli("init", "new/my bench").stdout.splitlines())
    assert change_folder == ["cd", "new/my bench"]
    monkeypatch.chdir(change_folder[1])
    assert contents("graphs") == SAMPLES
    assert contents(".").keys() == {"mine.py", "suite.toml", "graph-credits.md"}
    assert cli(*run[1:], "-r", "1").exit_code == 0
    runs = [*csv.DictReader(Path("results/mine/runs.csv").read_text().splitlines())]
    assert {each["solver"] for each in runs} == {"mine.py:solve", "greedy", "baldor"}
    assert [each["status"] for each in runs] == ["ok"] * 3 * len(SAMPLES)


def test_init_overwrites_nothing(cli):
    Path("graphs").mkdir()
    Path("graphs/karate.clq").write_text("my graph")
    Path("mine.py").write_text("my solver")
    Path("suite.toml").symlink_to("elsewhere.toml")
    result = cli("init", ".")
    assert result.exit_code == 0
    assert "Kept mine.py" in result.stdout
    assert "cd " not in result.stdout
    assert contents("graphs") == SAMPLES | {"karate.clq": b"my graph"}
    assert Path("mine.py").read_text() == "my solver"
    assert not Path("elsewhere.toml").exists()
    assert "Wrote" not in cli("init", ".").stdout


@pytest.mark.parametrize("folder", ["graphs", "."])
def test_init_refuses_a_file_where_a_folder_belongs(cli, folder):
    Path("graphs").write_text("mine")
    result = cli("init", folder)
    assert (result.exit_code, contents(".")) == (2, {"graphs": b"mine"})
    assert "graphs: it is not a folder" in result.stderr


def test_a_run_on_a_missing_folder_points_to_the_samples(cli):
    result = cli("run", "graphs/")
    assert result.exit_code == 2
    assert "dimacs-bench demo" in result.stderr
    assert "dimacs-bench init" in result.stderr
    assert "init" not in cli("run", "mistyped.clq").stderr


def test_a_shipped_suite_finds_its_graphs_from_any_folder(cli):
    assert load_suite("bench").experiments[0].paths == (shipped.SAMPLE_GRAPHS,)
    refusal = cli("run", "--config", "baldor").stderr
    assert "instances: there is no such file or folder. `dimacs-bench fetch --suite" in refusal
    assert "../" not in refusal


def test_the_wheel_carries_every_shipped_folder():
    build = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["hatch"]["build"]
    folders = [shipped.SUITES, shipped.SAMPLE_GRAPHS, shipped.STARTER_FILES]
    names = [folder.relative_to(ROOT).as_posix() for folder in folders]
    assert build["targets"]["wheel"]["force-include"] == {n: f"dimacs_bench/{n}" for n in names}
