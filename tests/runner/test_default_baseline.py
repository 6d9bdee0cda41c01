"""`networkx` runs unasked only where it is quick, and its absence counts against nobody."""

import networkx as nx
import pytest

from dimacs_bench.problems import Problem
from dimacs_bench.store.journal import load_records
from tests.runner.bench_kit import write_graph

RUN = "run", "mixed", "-p", "vertex-cover", "-r", 1


@pytest.fixture
def mixed(project, monkeypatch):
    for count in (6, 8, 30):
        write_graph(project / "mixed" / f"star{count}.clq", nx.star_graph(count - 1))
    monkeypatch.setattr(Problem, "suits_networkx", lambda _, vertices, edges: vertices < 10)


def networkx_runs(folder):
    return sorted(each.instance for each in load_records(folder) if each.solver == "networkx")


def words(result):
    assert result.exit_code == 0, result.output
    return " ".join(result.stdout.split())


def test_the_table_says_what_was_left_out_and_totals_the_others_in_full(cli, project, mixed):
    table = words(cli(*RUN, "-o", "out"))
    assert networkx_runs(project / "out") == ["star6", "star8"]
    for text in (table, (project / "out" / "summary.md").read_text()):
        assert "networkx was not run on 1 instance where it might take" in text
        assert "covers the 3 instances that every ranked solver finished" in text
    assert "Ranking" not in table
    assert cli("report", "out").exit_code == 0
    page = (project / "out" / "report.html").read_text()
    assert "greedy has a score of 3" in page and "greedy has 0 wins, 2 ties and 0 losses" in page


def test_naming_it_runs_it_everywhere_and_a_later_command_keeps_those_runs(cli, project, mixed):
    cli(*RUN, "-o", "out")
    for flags in (["--baseline", "networkx"], ["--fresh"]):
        result = cli(*RUN, "-o", "out", *flags)
        assert "was not run on" not in words(result) and "Ranking over 3" in words(result)
        assert "earlier commands" not in result.stderr
    assert networkx_runs(project / "out") == ["star30", "star6", "star8"]


def test_the_gate_does_not_miss_runs_that_were_left_out(cli, mixed):
    cli(*RUN, "-o", "before", "-s", "greedy", "-s", "networkx")
    cli(*RUN, "-o", "after")
    cli(*RUN, "-o", "without", "-s", "greedy")
    assert "networkx is not compared on 1 instance" in words(cli("compare", "before", "after"))
    assert cli("compare", "before", "without").exit_code == 1


@pytest.mark.parametrize(
    ("problem", "quick", "slow"),
    [
        (Problem(), [(0, 0), (5, 0), (1133, 5451), (800, 208_166)], [(4941, 6594), (4000, 4e6)]),
        (Problem(distance=2), [(379, 914)], [(450, 17_827), (1000, 2500)]),
        (Problem("clique"), [(200, 9876)], [(300, 10_933)]),
        (Problem("independent-set"), [(200, 9876)], [(379, 914)]),
        (Problem("vertex-cover"), [(21_363, 91_286)], [(2000, 1_799_532)]),
    ],
)
def test_what_counts_as_quick(problem, quick, slow):
    assert all(problem.suits_networkx(*counts) for counts in quick)
    assert not any(problem.suits_networkx(*counts) for counts in slow)
