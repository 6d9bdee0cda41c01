"""Commands that use every flag and suite key of the first release, and what comes of each."""

import csv
import shlex
from pathlib import Path

from click.testing import CliRunner

from dimacs_bench.cli import main

FILES = {
    "path.clq": "p edge 7 6\n" + "".join(f"e {v} {v + 1}\n" for v in range(1, 7)),
    "pairs.txt": "10 20\n20 30\n30 40\n20 50\n",
    "lone.clq": "p edge 3 1\ne 1 2\n",
    "path.sol": "2\n3\n6\n",
    "mine.py": """
from dimacs_bench import Graph, Run, solver

def everything(graph):
    return list(graph)

def nothing(graph):
    return []

@solver("mine", problems=["dominating-set"], any_distance=True, deterministic=True, source="me")
def declared(graph: Graph, run: Run, skip: int = 0):
    assert run.problem.name == "dominating-set" and run.problem.distance and run.problem.minimises
    run.report(range(graph.vertex_count))
    run.report_bound(1)
    return range(skip, graph.vertex_count)
""",
    "all.sh": "read vertices edges; echo $vertices; seq $vertices\n",
    "suite.toml": """
out = "suite"
fresh = true
jobs = 1
repeats = 1
seed = 5
time_limit = "30s"
memory_limit = "2G"
baseline = "greedy"

[[experiment]]
paths = ["pairs.txt"]
input_format = "edge-list"
distance = 2
shuffle = true
command_format = "metis"
solvers = [{ solver = "mine.py:declared:skip=1", label = "declared" }]
functions = [{ function = "mine.py:everything", label = "function" }]
commands = [{ command = "sh all.sh", label = "program", format = "metis" }]

[[experiment]]
problem = "independent-set"
graphs = ["johnson8-2-4"]
orientation = "complement"
paper = "furones"
solvers = ["furones"]

[[experiment]]
problem = "clique"
generate = ["gnm:n=20:m=50:seed=1"]
complement = true
solvers = ["greedy"]
""",
}
LIMITS = "--seed 3 --time-limit 30s --memory-limit 2G"
READING = "--complement --input-format dimacs"
PROGRAM = "--command 'sh all.sh' --command-format metis"

#: Commands whose exit code must stay the same.
BY_EXIT_CODE = [
    "run path.clq lone.clq -p total-dominating-set -s greedy -r 2 -t 30 -j 1 -o runs",
    f"run path.clq --problem dominating-set --distance 2 {READING} {LIMITS} {PROGRAM} --fresh "
    "--solver mine.py:declared:skip=0,1 --function mine.py:everything --baseline greedy --shuffle "
    "--repeats 1 --jobs 1 --out runs-long",
    "run path.clq --function mine.py:nothing -r 1 -o runs-invalid",
    "run --config suite.toml",
    "run path.clq -s no-such-solver",
    "report runs-long -s greedy --solver 'mine*' -i path --instance 'p*' --baseline greedy -o tex",
    "report runs --out runs-long",
    "compare runs runs --size-tolerance 1% --time-tolerance 25%",
    "compare runs runs --allow-failures 1 --allow-missing 1",
    "compare runs runs-long",
    "verify runs-long",
    "verify path.clq path.sol",
    f"verify path.clq path.sol --problem dominating-set --distance 2 {READING}",
    "verify path.clq path.sol -p independent-set",
    "audit -p vertex-cover --function mine.py:nothing --minimal -t 60s -o broken",
    f"audit --problem dominating-set --distance 2 {PROGRAM} {LIMITS} --ratio 0.5 --out unused",
    "audit -s greedy --solver baldor --minimal",
    "info path.clq pairs.txt",
    f"info path.clq --format json {READING}",
    "solvers -p clique",
    "solvers --problem vertex-cover",
    "generate --list",
    "generate karate -o made/",
    "generate gnm:n=9:m=9:seed=1,2 --out made",
    "fetch --list --suite baldor --config furones",
    "fetch hamming6-4 -o made",
    "fetch hamming6-4 --out made",
    "convert path.clq path.mtx",
    "convert path.mtx -o path.gr",
    "convert path.gr --out path.graph.gz",
]
#: Commands whose standard output must stay the same too.
BY_OUTPUT = [
    "solve path.graph.gz -p vertex-cover -s greedy -t 30",
    f"solve path.clq --problem dominating-set --distance 2 {READING} {LIMITS} {PROGRAM}",
    "solve pairs.txt --function mine.py:everything",
    "solve pairs.txt --solver mine.py:declared:skip=1",
    "solve lone.clq -p total-dominating-set",
    "solve path.clq --function mine.py:nothing",
    "generate gnp:n=6:p=0.5:seed=1 --format pace",
    f"convert path.clq {READING}",
    *(f"convert pairs.txt --format {name}" for name in ("metis", "edge-list", "matrix-market")),
]
# What a rerun of the same command must give again. Times and messages may differ.
STEADY_COLUMNS = (
    *("instance", "file", "vertices", "edges", "problem", "distance", "complement", "shuffle"),
    *("solver", "time_limit", "repeat", "seed", "status", "stopped", "size", "bound"),
)


def outcomes():
    """Runs them all in the current folder."""
    for name, text in FILES.items():
        Path(name).write_text(text)
    found = {}
    for line in [*BY_EXIT_CODE, *BY_OUTPUT]:
        result = CliRunner().invoke(main, shlex.split(line), catch_exceptions=False)
        found[line] = {"exit code": result.exit_code}
        if line in BY_OUTPUT:
            found[line]["output"] = result.stdout
    for folder in ("runs", "runs-long", "runs-invalid", "suite"):
        rows = csv.DictReader(Path(folder, "runs.csv").read_text().splitlines())
        found[folder] = sorted(",".join(map(row.get, STEADY_COLUMNS)) for row in rows)
    return found
