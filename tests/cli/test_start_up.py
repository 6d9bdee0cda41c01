"""What a command must not import, as that is most of the wait for a small graph."""

import os
import subprocess
import sys

import networkx as nx
import pytest

from tests.runner.bench_kit import write_graph

# Numba's implementations bring SciPy's BLAS with them.
HEAVY = {"pandas", "matplotlib", "ortools", "scipy.sparse", "scipy.linalg", "numba.np.linalg"}
HEAVY |= {"scipy.stats", "jinja2", "pooch", "distributed", "tqdm"}


@pytest.fixture
def imports_of(cli, tmp_path, monkeypatch):
    """By the command and by its host, in order, once the kernels are compiled."""
    monkeypatch.chdir(tmp_path)
    write_graph(tmp_path / "karate.clq", nx.karate_club_graph())

    def run(*words):
        assert cli(*words).exit_code == 0
        environment = os.environ | {"PYTHONPROFILEIMPORTTIME": "1", "TMPDIR": str(tmp_path)}
        command = [sys.executable, "-m", "dimacs_bench", *words]
        log = subprocess.run(command, env=environment, capture_output=True, text=True, check=True)
        assert not [*tmp_path.glob("dimacs-bench-*")]
        return [line.rpartition("|")[2].strip() for line in log.stderr.splitlines()]

    return run


@pytest.mark.parametrize("command", ["info", "solve", "run"])
def test_heavy_modules_stay_unimported(imports_of, command):
    imported = imports_of(command, "karate.clq")
    assert "numba" in imported and not (HEAVY | {"networkx"}) & set(imported)
    if command != "info":
        assert imported.index("dimacs_bench.runner.isolation.early_host") < imported.index("numpy")


def test_a_host_stays_light_as_it_loads_the_default_solvers():
    script = """if True:
        import sys
        from dimacs_bench.problems import Problem
        from dimacs_bench.runner.adapters.python.loading import load_warm
        from dimacs_bench.runner.adapters.task import PythonCode
        for name in (*Problem().default_solvers, "networkx"):
            load_warm(PythonCode("builtin", name), Problem())
        print(*sys.modules)
    """
    for _ in range(2):  # The first may have to compile.
        printed = subprocess.check_output([sys.executable, "-c", script], text=True)
        if not (heavy := HEAVY & set(printed.split())):
            break
    assert not heavy


def test_a_refused_command_leaves_no_host_behind(tmp_path):
    command = [sys.executable, "-m", "dimacs_bench", "solve", "karate.clq", "-p", "cliq"]
    environment = os.environ | {"TMPDIR": str(tmp_path)}
    assert subprocess.run(command, env=environment, capture_output=True).returncode == 2
    assert not [*tmp_path.iterdir()]
