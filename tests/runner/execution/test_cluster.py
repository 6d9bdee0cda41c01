"""A real scheduler and two workers, all on 127.0.0.1."""

import json
import os
import shutil
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import networkx as nx
import pytest

import dimacs_bench
from dimacs_bench.graph import Graph
from dimacs_bench.runner.adapters.programs.description import Program
from dimacs_bench.runner.adapters.task import PythonCode
from dimacs_bench.runner.execution.cluster.shipped_files import pack, unpack
from dimacs_bench.runner.planning.resolved_solver import ResolvedSolver
from tests.runner.bench_kit import (
    is_alive,
    journal_lines,
    sizes_of,
    start,
    wait_until,
    write_code,
    write_program,
)

distributed = pytest.importorskip("distributed")

DASK = [sys.executable, "-m", "dask"]
LOCAL = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
# Logs each graph that reaches the worker.
PRELOAD = """
    from dimacs_bench.graph import Graph

    def logged(graph, original=Graph.__post_init__):
        open("graphs-received", "a").write(f"{graph.fingerprint}\\n")
        original(graph)

    def dask_setup(worker):
        Graph.__post_init__ = logged
"""
FUNCTION = """
    import os, random, time
    import networkx as nx

    def solve(graph):
        # On a worker only: hang once, so that there is a run to lose.
        if (trap := os.environ.get("TRAP")) and os.path.exists(trap):
            os.remove(trap)
            open(trap + ".pid", "w").write(str(os.getpid()))
            time.sleep(600)
        return nx.dominating_set(graph, random.choice(list(graph)))
"""


@pytest.fixture
def empty_cluster(tmp_path, monkeypatch):
    """The scheduler's address, and a function that starts a worker."""
    processes = []

    def launch(name, *words, **environment):
        (home := tmp_path / name).mkdir()
        with monkeypatch.context() as patch, (home / "log").open("w") as log:
            for key, value in environment.items():
                patch.setenv(key, str(value))
            processes.append(subprocess.Popen([*DASK, *words], cwd=home, stdout=log, stderr=log))
        return processes[-1]

    file = tmp_path / "scheduler.json"
    try:
        scheduler = ["scheduler", *LOCAL, "--port", "0", "--scheduler-file", file]
        # So that whatever waits for a dead worker to answer fails the test.
        launch("scheduler", *scheduler, DASK_DISTRIBUTED__COMM__TIMEOUTS__CONNECT="1h")
        wait_until(lambda: file.exists() and file.read_text().endswith("}"))
        address = json.loads(file.read_text())["address"]
        preload = write_code(tmp_path / "preload.py", PRELOAD)
        worker = ["worker", address, *LOCAL, "--nthreads", "1", "--no-nanny", "--preload", preload]
        worker += ["--local-directory", tmp_path / "scratch"]
        yield address, lambda name, **environment: launch(name, *worker, **environment)
    finally:
        for process in processes:
            process.kill()
            process.wait()


@pytest.fixture
def cluster(empty_cluster, tmp_path):
    address, start_worker = empty_cluster
    start_worker("steady")
    doomed = start_worker("doomed", TRAP=tmp_path / "trap")
    await_workers(address, 2)
    return address, doomed


def await_workers(address, count):
    with distributed.Client(address, set_as_default=False) as client:
        client.wait_for_workers(count, timeout=120)


def test_a_later_worker_takes_the_run_of_the_last_one(project, empty_cluster):
    """As when a batch job ends before the next one starts."""
    address, start_worker = empty_cluster
    write_code(project / "mine.py", FUNCTION)
    (project / "trap").touch()
    doomed = start_worker("doomed", TRAP=project / "trap")
    await_workers(address, 1)
    words = ["graphs", "--function", "mine.py:solve", "-r", "1", "--scheduler", address]
    process = start("run", *words, "-o", "out", cwd=project)
    try:
        wait_until((project / "trap.pid").exists)
        assert [*(project / "scratch").rglob("dimacs-bench-*")]
        doomed.kill()
        assert any("has lost its last worker" in line for line in process.stderr)
        start_worker("later")
        _, errors = process.communicate(timeout=120)
    finally:
        process.kill()
    assert (process.returncode, journal_lines("out")) == (0, 2), errors
    assert not [*(project / "scratch").rglob("dimacs-bench-*")]


def test_a_cluster_gives_the_sizes_of_local_jobs_even_if_a_worker_dies(cli, project, cluster):
    address, doomed = cluster
    write_code(project / "mine.py", FUNCTION)
    words = ["run", "graphs", "-s", "random-greedy", "--function", "mine.py:solve", "-r", "6"]
    assert cli(*words, "-o", "one").exit_code == 0
    assert cli(*words, "-o", "two", "--jobs", "2").exit_code == 0
    assert cli(*words, "-o", "whole", "--scheduler", address).exit_code == 0
    for worker in ("steady", "doomed"):
        received = (project / worker / "graphs-received").read_text().split()
        assert len(received) == len(set(received)) > 0

    (project / "trap").touch()
    process = start(*words, "-r", "40", "-o", "broken", "--scheduler", address, cwd=project)
    trapped = project / "trap.pid"
    run = int(wait_until(lambda: trapped.exists() and trapped.read_text()))
    doomed.kill()
    _, errors = process.communicate(timeout=120)
    assert process.returncode == 0, errors
    wait_until(lambda: not is_alive(run))

    assert sizes_of("one") == sizes_of("two") == sizes_of("whole")
    assert len(set(sizes_of("one").values())) > 2
    assert cli(*words, "-r", "40", "-o", "one").exit_code == 0
    assert sizes_of("broken") == sizes_of("one") and journal_lines("broken") == 160


def test_functions_and_graphs_in_memory_run_and_resume_on_a_cluster(project, cluster):
    def shrinking(graph, seed):
        yield set(graph)
        yield list(graph)[int(Path("skip.txt").read_text()) :]

    for skip, lines in ((1, 2), (1, 2), (2, 4)):
        Path("skip.txt").write_text(str(skip))
        options = {"functions": [shrinking], "repeats": 2, "scheduler": cluster[0], "out": "out"}
        runs = dimacs_bench.run(nx.complete_graph("abcde"), **options)
        assert (list(runs["size"]), journal_lines("out")) == ([5 - skip] * 2, lines)
    assert dimacs_bench.load_solutions("out").vertices[0] == {*"cde"}


def test_each_weighting_of_one_graph_reaches_the_workers(project, cluster):
    def lightest(graph):
        return [min(graph, key=lambda vertex: graph.nodes[vertex]["weight"])]

    graphs = {name: nx.complete_graph(3) for name in ("light", "heavy")}
    nx.set_node_attributes(graphs["light"], {0: 7, 1: 0.5, 2: 9}, "weight")
    nx.set_node_attributes(graphs["heavy"], {0: 2**50 + 2, 1: 2**50 + 3, 2: 2**50 + 1}, "weight")
    runs = dimacs_bench.run(
        graphs, functions=[lightest], weights="file", repeats=3, scheduler=cluster[0], out="out"
    )
    assert set(zip(runs.instance, runs.weight, strict=True)) == {
        ("light", 0.5),
        ("heavy", 2**50 + 1),
    }


def test_a_delivery_does_not_wait_for_a_dead_worker(cluster):
    from dimacs_bench.runner.execution.cluster.client import ClusterExecutor

    address, doomed = cluster
    with closing(ClusterExecutor(address)) as executor:
        pids = executor._client.run(os.getpid)
        (lost,) = (worker for worker, pid in pids.items() if pid == doomed.pid)
        doomed.kill()
        doomed.wait()
        solver = ResolvedSolver("greedy", PythonCode("builtin", "greedy"), "")
        graph = Graph.from_edges(2, [0], [1])
        delivery = executor._threads.submit(executor._supply, lost, solver, graph)
        assert delivery.result(timeout=120) is False


def test_a_program_is_sent_to_a_worker_that_lacks_it(tmp_path):
    home = tmp_path / "client"
    program = write_program(home / "bin" / "solver", "print('arrived')")
    shipped = pack(Program(("bin/solver",), home, "pace"), (program,))
    shutil.rmtree(home)
    moved = unpack(shipped, tmp_path / "worker")
    assert subprocess.check_output(moved.words, cwd=moved.folder, text=True) == "arrived\n"
