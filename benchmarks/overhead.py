"""What the runner itself costs: isolating a run, resuming and reporting."""

import os
import subprocess
import sys
import tempfile
import time
from contextlib import closing
from dataclasses import replace
from pathlib import Path
from unittest.mock import patch

import networkx as nx
from scoreboard import at_most, heading, stated

import dimacs_bench
from dimacs_bench.formats import Source
from dimacs_bench.generators import expand
from dimacs_bench.problems import Problem
from dimacs_bench.runner.planning.plan import seed_of
from dimacs_bench.solvers.registry import builtin_solver
from dimacs_bench.store.folder import ResultFolder
from dimacs_bench.store.journal import load_records
from dimacs_bench.store.solutions import load_solution

COMMAND = [sys.executable, "-m", "dimacs_bench"]
RUNS, ROUNDS = 500, 5
FOLDER_GRAPHS = "gnm:n=100:m=250:seed=" + ",".join(map(str, range(100)))


def seconds_of(*words):
    start = time.perf_counter()
    subprocess.run([*COMMAND, *map(str, words)], check=True, capture_output=True)
    return time.perf_counter() - start


def bare_fork():
    """Fork a process that has the solver loaded, solve in the child, and wait for it."""
    graph, greedy = expand("karate")[0].build(), builtin_solver("greedy")
    greedy(graph, dimacs_bench.Run(Problem()))
    start = time.perf_counter()
    for _ in range(RUNS):
        if not (child := os.fork()):
            greedy(graph, dimacs_bench.Run(Problem()))
            os._exit(0)
        os.waitpid(child, 0)
    return (time.perf_counter() - start) / RUNS


def isolation(folder):
    heading("One more run on karate: isolated, verified and stored")
    seconds_of("generate", "karate", "-o", file := folder / "karate.clq")
    for solver in ("--solver=greedy", "--function=networkx:dominating_set"):
        words = ["run", file, solver, "--fresh", "-o", folder / "isolation"]
        seconds_of(*words)
        # In turns, and the least of each, as a slow spell would otherwise hit one side alone.
        rounds = [
            (seconds_of(*words, "-r", 1), seconds_of(*words, "-r", 1 + RUNS), bare_fork())
            for _ in range(ROUNDS)
        ]
        few, many, fork = map(min, zip(*rounds, strict=True))
        ours = (many - few) / RUNS
        detail = f"{ours * 1e3:.1f} ms against {fork * 1e3:.1f} ms"
        at_most(f"{solver}, in bare forks", ours / fork, 2, detail)


def in_process(_):
    heading("Milliseconds of `solve` beyond the solver's own time, from a NetworkX graph")
    for graph in (nx.karate_club_graph(), nx.gnm_random_graph(1000, 5000, seed=0)):
        for name, solver in (("greedy", "greedy"), ("a function", nx.dominating_set)):
            dimacs_bench.solve(graph, solver)
            start = time.perf_counter()
            own = sum(dimacs_bench.solve(graph, solver).seconds for _ in range(RUNS))
            beyond = (time.perf_counter() - start - own) / RUNS
            at_most(f"{name}, {graph.number_of_edges():,} edges", beyond * 1e3, 50)


def needless_work(folder):
    heading("Work that is not to be done")
    for flag in ("--help", "--version"):
        words = [sys.executable, "-X", "importtime", *COMMAND[1:], flag]
        log = subprocess.run(words, check=True, capture_output=True, text=True).stderr
        imported = {line.rpartition("|")[2].strip() for line in log.splitlines()}
        heavy = len(imported & {"numba", "pandas"})
        at_most(f"{flag}: imports of Numba and pandas", heavy, 0, f"{seconds_of(flag):.2f} s")
    for what, reads in (("reads of a file for six runs", 1), ("and once those are done", 0)):
        with patch.object(Source, "read", autospec=True, side_effect=Source.read) as read:
            solvers, out = ["greedy", "heu1"], folder / "reads"
            dimacs_bench.run([folder / "karate.clq"], solvers=solvers, repeats=3, out=out)
        at_most(what, read.call_count, reads)


def large_folders(folder):
    heading("A folder of 100,000 runs, against one of 10,000")
    (suite := folder / "suite.toml").write_text(f'generate = "{FOLDER_GRAPHS}"\nsolver = "greedy"')
    seconds_of("run", "--config", suite, "-r", 1, "-o", first := folder / "first")
    costs = []
    for repeats in (100, 1000):
        # Copies of real records, as the runs themselves would take a quarter of an hour.
        with closing(ResultFolder(out := folder / str(repeats))) as results:
            for record in load_records(first):
                names = load_solution(first, record.solution)
                for repeat in range(repeats):
                    copy = replace(record, repeat=repeat, seed=seed_of(0, repeat))
                    results.append(copy, [*names[:-1], repeat])  # No two solutions alike.
        resuming = seconds_of("run", "--config", suite, "-r", repeats, "-o", out)
        costs.append((resuming, seconds_of("report", out)))
    for what, small, large in zip(("resuming", "reporting"), *costs, strict=True):
        at_most(what, large / small, 12, f"{large:.1f} s")
    stored = list((out / "solutions").iterdir())
    size = sum(file.stat().st_size for file in stored)
    stated("bytes a solution", size / 100_000, f"in {len(stored)} files")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        for part in (isolation, in_process, needless_work, large_folders):
            part(Path(scratch))
