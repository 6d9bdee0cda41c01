"""Weights through `run`, `solve`, `verify` and the API, against sums made here."""

import csv
import json
import shutil
import time
from itertools import combinations
from pathlib import Path

import networkx as nx
import pytest

import dimacs_bench
from dimacs_bench import BenchError
from tests.runner.bench_kit import journal_lines, write_code, write_graph, write_program

NETWORK = nx.gnp_random_graph(9, 0.4, seed=4)
# Near 2^53 in total, and told apart only by their lowest bits.
HUGE = [2**49 + bit for bit in (5, 1, 7, 2, 0, 8, 3, 6, 4)]
DECIMAL = [0.1, 0.2, 0.3, 0.0, 1.7, 0.25, 0.6, 0.7, 1e-3]

HEAVIEST = """
    from itertools import combinations

    def heaviest(graph):
        sets = (each for size in range(len(graph)) for each in combinations(graph, size))
        stable = (each for each in sets if not graph.subgraph(each).number_of_edges())
        return max(stable, key=lambda each: sum(graph.nodes[v]["weight"] for v in each))
"""


def heaviest_independent_set(weights):
    sets = (each for size in range(len(NETWORK)) for each in combinations(NETWORK, size))
    stable = (each for each in sets if not NETWORK.subgraph(each).number_of_edges())
    return max(stable, key=lambda each: sum(weights[vertex] for vertex in each))


def write_weighted(path, weights, network=NETWORK):
    lines = [f"n {vertex} {weight}\n" for vertex, weight in enumerate(weights, 1)]
    path.write_text(write_graph(path, network).read_text() + "".join(lines))
    return path


def records_of(folder):
    return [json.loads(line) for line in (Path(folder) / "runs.jsonl").read_text().splitlines()]


@pytest.mark.parametrize("weights", [HUGE, DECIMAL], ids=["huge", "decimal"])
@pytest.mark.parametrize("flags", [(), ("--shuffle", "-j", 2), ("--complement",)], ids=str)
def test_weights_stay_with_their_vertices(cli, project, weights, flags):
    network = nx.complement(NETWORK) if "--complement" in flags else NETWORK
    write_weighted(project / "w.clq", weights, network)
    write_code(project / "mine.py", HEAVIEST)
    asked = "w.clq", "-p", "independent-set", "--weights", "file", "--function", "mine.py:heaviest"
    assert cli("run", *asked, *flags, "-r", 2, "-o", "out").exit_code == 0
    best = heaviest_independent_set(weights)
    total = sum(weights[vertex] for vertex in best)
    for record in records_of("out"):
        assert record["weight"] == (total if weights is HUGE else pytest.approx(total))
    assert cli("verify", "out").output == "Valid: all of 2 stored solutions.\n"


def test_other_weights_are_another_setting_and_changed_ones_are_run_again(cli, project):
    write_weighted(project / "w.clq", range(9))
    write_code(project / "mine.py", "def everything(graph): return graph")
    command = "run", "w.clq", "--function", "mine.py:everything", "-r", 1, "-o", "out"
    for flags in [(), ("--weights", "file"), ("--weights", "mod200")] * 2:
        assert cli(*command, *flags).exit_code == 0
    figures = [(each["size"], each.get("weight")) for each in records_of("out")]
    assert figures == [(9, None), (9, 36), (9, 54)]
    write_weighted(project / "w.clq", [2] * 9)
    assert "its weights are not those of the run" in cli("verify", "out").output
    cli(*command, "--weights", "file")
    assert records_of("out")[-1]["weight"] == 18


def test_an_edited_table_of_weights_is_read_again(cli, project):
    write_graph(project / "w.clq", NETWORK)
    write_code(project / "mine.py", "def everything(graph): return graph")
    command = "run", "w.clq", "--function", "mine.py:everything", "-r", 1, "-o", "out"
    for weight, runs in (3, 1), (3, 1), (4, 2):
        if runs == 2:
            time.sleep(1.1)  # Runs are dated to the second, and this one must be the latest.
        Path("costs.csv").write_text("".join(f"{v + 1},{weight}\n" for v in NETWORK))
        assert cli(*command, "--weights", "costs.csv").exit_code == 0
        assert (journal_lines("out"), records_of("out")[-1]["weight"]) == (runs, 9 * weight)
    # As with an edited graph, the earlier runs keep a row of their own.
    summary = list(csv.DictReader(Path("out/summary.csv").read_text().splitlines()))
    assert len({row["instance"] for row in summary}) == 2
    assert sorted(row["best"] for row in summary) == ["27", "36"]
    (latest,) = (row["instance"] for row in summary if row["best"] == "36")
    assert f"Run most recently: {latest}." in " ".join(cli("report", "out").stdout.split())


def test_a_file_without_weights_is_unreadable_and_the_others_run(cli, project):
    write_weighted(project / "graphs" / "w.clq", range(9))
    result = cli("run", "graphs", "--weights", "file", "-s", "greedy", "-r", 1, "-o", "out")
    statuses = {each["instance"]: each["status"] for each in records_of("out")}
    assert statuses == {"g0": "unreadable", "g1": "unreadable", "w": "ok"}
    assert result.exit_code == 1 and "g0.clq" in result.stderr


def test_a_solver_that_ignores_weights_is_refused(cli, project):
    result = cli("run", "graphs", "--weights", "mod200", "-s", "baldor", "-o", "out")
    assert result.exit_code == 2 and "baldor ignores weights" in result.stderr


def test_solve_and_verify_give_the_weight(cli, project):
    write_weighted(project / "w.clq", HUGE)
    write_code(project / "mine.py", HEAVIEST)
    asked = "-p", "independent-set", "--weights", "file"
    solved = cli("solve", "w.clq", *asked, "--function", "mine.py:heaviest")
    best = heaviest_independent_set(HUGE)
    total = sum(HUGE[vertex] for vertex in best)
    assert f"weighs {total}." in solved.stderr
    checked = cli("verify", "w.clq", "-", *asked, input=solved.stdout)
    assert f"size {len(best)}, weight {total}." in checked.output


def test_a_smaller_but_heavier_report_is_no_improvement(project):
    @dimacs_bench.solver("steps", problems=["dominating-set"])
    def steps(graph, run):
        for vertices in ([0], [1, 2, 3], [0, 1]):
            run.report(vertices)
        run.report_bound(3)
        return [0]

    star = nx.star_graph(3)
    nx.set_node_attributes(star, {0: 10, 1: 1, 2: 1, 3: 1}, "weight")
    runs = dimacs_bench.run(star, solvers=[steps], weights="file", repeats=1, out="out")
    assert runs[["size", "weight", "bound"]].values.tolist() == [[3, 3, 3]]
    assert list(dimacs_bench.load_traces("out")["weight"]) == [10, 3]
    assert list(dimacs_bench.load_solutions("out")["vertices"]) == [{1, 2, 3}]
    solution = dimacs_bench.solve(star, steps, weights="file")
    assert (solution.vertices, solution.weight, solution.optimal) == ({1, 2, 3}, 3, True)


def test_solve_takes_weights_by_node_and_names_a_bad_one():
    path = nx.path_graph(["left", "middle", "right"])
    weights = {"left": 1, "middle": 2.5, "right": 1}
    solution = dimacs_bench.solve(path, "exact", weights=weights)
    assert (solution.vertices, solution.weight, solution.optimal) == ({"left", "right"}, 2, True)
    assert dimacs_bench.solve(path, "greedy").weight is None
    for bad, cause in (-1, "negative"), (None, "missing"), ("2", "not a number"):
        with pytest.raises(BenchError, match=f"vertex middle is .*{cause}"):
            dimacs_bench.solve(path, weights=weights | {"middle": bad})


def test_a_graph_that_was_read_with_weights_is_solved_with_them(project):
    graph = dimacs_bench.read_graph(write_weighted(project / "w.clq", range(9)), weights="file")
    assert dimacs_bench.solve(graph, lambda network: network).weight == 36
    assert list(dimacs_bench.run(graph, functions=[list], repeats=1)["weight"]) == [36]
    assert dimacs_bench.read_graph("w.clq").weights is None


BY_WEIGHT = """
    import sys
    lines = [line.split() for line in sys.stdin]
    weights = {words[1]: float(words[2]) for words in lines if words[0] == "n"}
    for vertex in sorted(weights, key=weights.get):
        print("size 1")
        print("weight", weights[vertex])
        print("set", vertex)
"""


@pytest.mark.parametrize(
    ("pattern", "status"),
    [
        (r"^set (?P<vertices>.*)|^size (?P<size>\d+)", "ok"),
        (r"^weight (?P<weight>.*)", "unverified"),
    ],
)
def test_a_programs_improvements_are_ranked_by_weight(project, pattern, status):
    write_weighted(project / "w.clq", DECIMAL)
    write_program(project / "rival", BY_WEIGHT)
    rival = {"command": "./rival", "format": "dimacs", "pattern": pattern}
    options = {"problem": "clique", "weights": "file", "shuffle": True, "repeats": 1}
    dimacs_bench.run("w.clq", programs=[rival], out="out", **options)
    (record,) = records_of("out")
    assert (record["status"], record["weight"]) == (status, 1.7)
    assert [total for _, total in record["trace"]] == sorted(DECIMAL)


@pytest.mark.parametrize(
    ("program", "cause"),
    [
        ({"command": "cat"}, "holds no weights"),
        ({"command": "cat", "format": "dimacs", "pattern": "(?P<size>1)"}, "gives only a size"),
        ("momc=cat", "ignores weights"),
    ],
)
def test_a_program_that_cannot_know_the_weights_is_refused(project, program, cause):
    with pytest.raises(BenchError, match=cause):
        dimacs_bench.run("graphs", programs=[program], problem="clique", weights="mod200")


def test_decimals_that_a_programs_format_cannot_hold_fail_only_that_run(project):
    write_weighted(project / "w.clq", DECIMAL)
    rival = {"command": "echo 0", "format": "metis"}
    options = {"problem": "clique", "weights": "file", "repeats": 1}
    runs = dimacs_bench.run("w.clq", programs=[rival], solvers=["greedy"], **options)
    (failed,) = runs[runs["status"] != "ok"]["message"]
    assert len(runs) == 2 and "decimal weights" in failed


@pytest.mark.skipif(not shutil.which("cliquer"), reason="needs Debian's package cliquer")
def test_cliquer_finds_the_heaviest_clique(project):
    runs = dimacs_bench.run("graphs/g0.clq", programs="cliquer", problem="clique", weights="mod200")
    network = dimacs_bench.read_graph("graphs/g0.clq", weights="mod200").to_networkx()
    assert set(runs["weight"]) == {nx.max_weight_clique(network)[1]}


def test_a_weight_in_place_of_the_size_is_not_taken_for_a_vertex(cli, project):
    write_weighted(project / "w.clq", [3, 1, 1], nx.path_graph(3))
    words = "w.clq", "--weights", "file", "--command-format", "dimacs", "-r", 1, "-o", "out"
    cli("run", *words, "--command", r"printf '3\n1\n'")
    cli("run", *words, "--command", r"printf '3\n2\n'")
    weight, other = (record["message"] for record in records_of("out"))
    assert "That is the weight" in weight and "answer =" not in weight
    assert "With its first number as a vertex" in other


def test_weights_that_were_not_asked_for_are_mentioned(caplog):
    path = nx.path_graph(3)
    nx.set_node_attributes(path, 2, "weight")
    dimacs_bench.solve(path, weights="none")
    assert not caplog.text
    assert dimacs_bench.solve(path).weight is None and "which are not used" in caplog.text
    with pytest.raises(BenchError, match="say 'file' to use the node attribute"):
        dimacs_bench.solve(path, weights="weight")
