"""Small graphs, users' solvers and process checks for the runner's tests."""

import csv
import os
import signal
import subprocess
import sys
import textwrap
import time
from pathlib import Path

import networkx as nx
import psutil

COMMAND = [sys.executable, "-m", "dimacs_bench"]


def write_graph(path, network):
    path.parent.mkdir(parents=True, exist_ok=True)
    lines = [f"p edge {len(network)} {network.number_of_edges()}"]
    path.write_text("\n".join(lines + [f"e {u + 1} {v + 1}" for u, v in network.edges]) + "\n")
    return path


def write_graphs(folder, count=2):
    for seed in range(count):
        write_graph(
            folder / f"g{seed}.clq", nx.connected_watts_strogatz_graph(30, 4, 0.3, seed=seed)
        )
    return folder


def write_code(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(textwrap.dedent(text).lstrip())
    return path


def write_program(path, text):
    write_code(path, f"#!{sys.executable} -S\n{textwrap.dedent(text)}").chmod(0o755)
    return path


def rows_of(folder):
    with (Path(folder) / "runs.csv").open(newline="") as file:
        return list(csv.DictReader(file))


def sizes_of(folder):
    rows = rows_of(folder)
    sizes = {(row["instance"], row["solver"], row["repeat"]): row["size"] for row in rows}
    assert len(sizes) == len(rows)
    return sizes


def journal_lines(folder):
    journal = Path(folder) / "runs.jsonl"
    return journal.read_bytes().count(b"\n") if journal.exists() else 0


def start(*arguments, cwd, mark="", command=COMMAND, **options):
    """The command as a process of its own. All that it starts inherits the mark."""
    if sys.platform != "win32":
        # A shell starts background jobs, and so maybe these tests, deaf to Ctrl-C.
        options["preexec_fn"] = lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)
    return subprocess.Popen(
        [*command, *map(str, arguments)],
        cwd=cwd,
        env=os.environ | {"TEST_MARK": mark},
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        **options,
    )


def marked_processes(mark):
    found = []
    for process in psutil.process_iter():
        try:
            if process.environ().get("TEST_MARK") == mark and process.pid != os.getpid():
                found.append(process)
        except psutil.Error:
            continue
    return found


def is_alive(pid):
    try:
        return psutil.Process(pid).status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def wait_until(condition, patience=120):
    """The patience only keeps a broken test from hanging."""
    give_up = time.monotonic() + patience
    while not (value := condition()):
        assert time.monotonic() < give_up, "waited in vain"
        time.sleep(0.005)
    return value
