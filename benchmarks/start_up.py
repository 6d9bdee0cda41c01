"""How long a command waits: with its kernels in the cache, and the first time, without them."""

import argparse
import os
import statistics
import subprocess
import sys
import tempfile
import time
from itertools import product
from pathlib import Path

from scoreboard import at_most, heading, stated

from dimacs_bench.problems import PROBLEMS

COMMAND = [sys.executable, "-m", "dimacs_bench"]
ROUNDS = 11
# Python's own bytecode is cached for every installed package, so it is for ours.
ENVIRONMENT = {key: each for key, each in os.environ.items() if key != "PYTHONDONTWRITEBYTECODE"}
MOST_IMPORTS_OF_NUMBA = {
    "info karate.clq": 2.5,
    "solve karate.clq": 3.5,
    "solve karate.clq -s greedy": 3.5,
    "run karate.clq --fresh -o results": 4,
}
SETTINGS = [*(f"-p {problem}" for problem in PROBLEMS), "--distance 2"]
WEIGHTS = ("", " --weights mod200")


def seconds_of(words, folder, **variables):
    start = time.perf_counter()
    subprocess.run(words, cwd=folder, env=ENVIRONMENT | variables, check=True, capture_output=True)
    return time.perf_counter() - start


def warm(folder):
    heading('With a warm cache, in multiples of `python -c "import numba"`')
    commands = {line: [*COMMAND, *line.split()] for line in (*MOST_IMPORTS_OF_NUMBA, "--help")}
    commands["numba"] = [sys.executable, "-c", "import numba"]
    # In turns, as a slow spell would otherwise hit one alone. The first round fills the caches.
    _, *rounds = (
        {line: seconds_of(words, folder) for line, words in commands.items()}
        for _ in range(1 + ROUNDS)
    )
    seconds = {line: statistics.median(each[line] for each in rounds) for line in commands}
    for line, median in seconds.items():
        if line in MOST_IMPORTS_OF_NUMBA:
            at_most(line, median / seconds["numba"], MOST_IMPORTS_OF_NUMBA[line], f"{median:.2f} s")
        else:
            stated(line, median / seconds["numba"], f"{median:.2f} s")


def first_seconds(flags, folder):
    words = [*COMMAND, *f"run karate.clq -r 1 -t 0.1s --fresh -o first {flags}".split()]
    with tempfile.TemporaryDirectory() as cache:
        return seconds_of(words, folder, NUMBA_CACHE_DIR=cache)


def defaults(folder):
    heading("Seconds of a first run with the default solvers, from an empty cache")
    for setting in SETTINGS:
        at_most(setting, first_seconds(setting, folder), 20)


def local_search(folder):
    heading("The same with local-search. The limit is for two cores")
    for flags in map("".join, product(SETTINGS, WEIGHTS)):
        at_most(flags, first_seconds(f"-s local-search {flags}", folder), 20)


def exact(folder):
    heading("The same with exact, on a problem of each core")
    settings = ("-p dominating-set", "-p independent-set", "-p connected-dominating-set")
    for flags in map("".join, product(settings, WEIGHTS)):
        stated(flags, first_seconds(f"-s exact {flags}", folder))


if __name__ == "__main__":
    parts = {part.__name__: part for part in (warm, defaults, local_search, exact)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("part", nargs="?", choices=parts, help="Default: all.")
    chosen = parser.parse_args().part
    with tempfile.TemporaryDirectory() as scratch:
        seconds_of([*COMMAND, "generate", "karate", "-o", "karate.clq"], scratch)
        for name in [chosen] if chosen else parts:
            parts[name](Path(scratch))
