"""A first use, with a cache that cannot be written. Each process notes what it compiles."""

import io
import os
import subprocess
import sys
from types import SimpleNamespace

import networkx as nx
import pytest

from dimacs_bench.kernels.jit import COMPILING
from dimacs_bench.problems import Problem
from dimacs_bench.runner.adapters.task import PythonCode
from dimacs_bench.runner.execution import compilation
from tests.runner.bench_kit import rows_of, write_graph

SPY = """
import os, sys

def note(event, arguments):
    if event == "os.rename" and str(arguments[1]).endswith(".kernel"):
        name = os.path.basename(arguments[1]).partition("-")[0]
        with open(os.environ["COMPILED"], "a") as log:
            log.write(f"{name} {'pool.serve' in ' '.join(sys.orig_argv)}\\n")

sys.addaudithook(note)
"""
UNGUARDED = """
import networkx as nx
import dimacs_bench

print(dimacs_bench.solve(nx.star_graph(5), "heu1").size)
"""


@pytest.fixture
def first_use(tmp_path):
    """Returns the finished process, and each kernel that was saved, with whether by a helper."""
    (tmp_path / "sitecustomize.py").write_text(SPY)
    (tmp_path / "cache").write_text("A file is in the way.")
    (scratch := tmp_path / "scratch").mkdir()
    environment = os.environ | {
        "PYTHONPATH": os.pathsep.join([str(tmp_path), *filter(None, sys.path)]),
        "NUMBA_CACHE_DIR": str(tmp_path / "cache"),
        "COMPILED": str(log := tmp_path / "compiled"),
        "DIMACS_BENCH_START_METHOD": "spawn",
        "TMPDIR": str(scratch),
    }

    def run(*words):
        done = subprocess.run(
            [sys.executable, *words], cwd=tmp_path, env=environment, capture_output=True, text=True
        )
        assert done.returncode == 0, done.stderr
        assert not [*scratch.iterdir()]
        return done, [line.split() for line in log.read_text().splitlines()]

    return run


def assert_helpers_compiled_each_once(compiled):
    assert {by_helper for _, by_helper in compiled} == {"True"}
    assert len(compiled) == len(compilation.kernels_for("heu1", Problem()))


def test_hosts_and_spawned_runs_take_what_the_helpers_compiled(first_use, tmp_path):
    write_graph(tmp_path / "star.clq", nx.star_graph(5))
    words = "run", "star.clq", "-s", "heu1", "-r", "2", "-o", "out"
    done, compiled = first_use("-m", "dimacs_bench", *words)
    assert_helpers_compiled_each_once(compiled)
    assert done.stderr.count(COMPILING) == done.stderr.count("cannot be saved") == 1
    assert [(row["size"], row["message"]) for row in rows_of(tmp_path / "out")] == [("1", "")] * 2


def test_a_script_needs_no_main_guard(first_use, tmp_path):
    (tmp_path / "script.py").write_text(UNGUARDED)
    done, compiled = first_use("script.py")
    assert_helpers_compiled_each_once(compiled)
    assert (done.stdout, done.stderr) == ("1\n", COMPILING + "\n")


def test_a_terminal_gets_a_bar(tmp_path, monkeypatch):
    waits = iter([False, True])
    pool = SimpleNamespace(total=7, done=3, wait=lambda _: next(waits), close=lambda: None)
    monkeypatch.setattr(compilation, "is_missing", lambda _: True)
    monkeypatch.setattr(compilation, "CompilePool", lambda *_: pool)
    monkeypatch.setattr(sys, "stderr", terminal := io.StringIO())
    terminal.isatty = lambda: True
    monkeypatch.setattr("tqdm.std.time", iter(range(1000)).__next__)  # So that each step is drawn.
    compilation.Compilation([(PythonCode("builtin", "heu1"), Problem())], tmp_path).finish()
    assert "compiling" in terminal.getvalue() and "3/7 kernels" in terminal.getvalue()
