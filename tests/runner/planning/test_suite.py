from pathlib import Path

import networkx as nx
import pytest

from dimacs_bench.catalog import PAPERS, canonical_name
from dimacs_bench.catalog.paper_results import printed_cells
from dimacs_bench.errors import BenchError
from dimacs_bench.generators import named_recipe
from dimacs_bench.parameters import expand_spec, format_spec
from dimacs_bench.runner.planning.suite_file import load_suite, shipped_suites
from tests.runner.bench_kit import rows_of, write_code, write_graph


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('paths = "x"\nrepeat = 3', "line 2: there is no key 'repeat'. Did you mean 'repeats'?"),
        ("seed = 1\n[[experiment]]\n[[experiment]]\nseed = -1", "line 4: seed: expected a whole"),
        ('shuffle = "false"', "line 1: shuffle: expected true or false"),
        ('\ntime_limit = "fast"', "line 2: time_limit: 'fast' is not a time"),
        ("memory_limit = 8", "line 1: memory_limit: '8' is not a size with a unit"),
        ("[[experiment]]\njobs = 2", "line 2: jobs holds for the whole suite"),
        ("[experiment]\nseed = 2", "line 1: start each experiment with"),
        ('solver = "a"\nsolvers = "b"', "line 2: solvers is given twice"),
        ('solvers = [{ solver = "greedy", lable = "g" }]', "Did you mean 'label'?"),
        ("seed = 1\nsolvers = [greedy]", "line 2: this is not valid TOML"),
        ('problem = "clique"\ndistance = 2', "a distance applies to dominating-set only"),
        ("", "the suite is empty"),
    ],
)
def test_a_fault_is_named_with_its_line(tmp_path, text, message):
    (tmp_path / "suite.toml").write_text(text)
    with pytest.raises(BenchError, match=r"suite\.toml") as raised:
        load_suite(tmp_path / "suite.toml")
    assert message in str(raised.value)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_a_suite_reads_alike_however_it_was_saved(tmp_path, encoding, caplog):
    (tmp_path / "s.toml").write_bytes('paths = "é"\r\nrepeats = 7\r\n'.encode(encoding))
    (experiment,) = load_suite(tmp_path / "s.toml").experiments
    assert (experiment.paths, experiment.repeats) == ((tmp_path / "é",), 7)
    assert ("line 1: the file is not UTF-8" in caplog.text) == (encoding == "cp1252")


def test_flags_override_experiments_which_override_the_top(tmp_path):
    text = (
        'paths = "a"\nseed = 1\nrepeats = 1\n[[experiment]]\nseed = 2\nrepeats = 2\n[[experiment]]'
    )
    suite = load_suite(write_code(tmp_path / "s.toml", text), {"repeats": 9, "paths": ["b"]})
    seen = [(each.seed, each.repeats, each.paths) for each in suite.experiments]
    assert seen == [(2, 9, (Path("b"),)), (1, 9, (Path("b"),))]


def test_named_graphs_are_found_turned_or_listed_as_missing(cli, project):
    stored = nx.complement(named_recipe("johnson8-2-4").build().to_networkx())
    write_graph(project / "graphs" / "johnson8-2-4.clq", stored)
    write_code(
        project / "suites" / "s.toml",
        """
        paths = ["../graphs"]
        graphs = ["johnson8-2-4", "brock200_2", "?1"]
        problem = "clique"
        solvers = [{ solver = "greedy", label = "ours" }]
        repeats = 1
        """,
    )
    result = cli("run", "--config", "suites/s.toml", "-o", "out")
    assert result.exit_code == 0
    assert "other way round: johnson8-2-4" in result.stderr
    assert "dimacs-bench fetch brock200_2 -o graphs\n" in result.stderr
    seen = {row["instance"]: (row["solver"], row["edges"]) for row in rows_of("out")}
    assert seen == {"johnson8-2-4": ("ours", "210"), "g1": ("ours", "60")}


@pytest.mark.parametrize("name", shipped_suites())
def test_a_shipped_suite_names_only_catalogued_graphs(name):
    named = [graph for graph in load_suite(name).graphs if "?" not in graph]
    assert [graph for graph in named if canonical_name(graph) is None] == []


@pytest.mark.parametrize("paper", sorted(PAPERS.keys() - {"total-domination"}))
def test_a_papers_suite_covers_every_printed_cell(paper):
    covered = set()
    for each in load_suite(paper).experiments:
        choices = [*each.solvers, *filter(None, [each.baseline])]
        labels = [format_spec(*spec) for choice in choices for spec in expand_spec(choice.given)]
        turned = each.orientation == "complement"
        covered |= {
            (canonical_name(graph), turned, each.problem, label.replace("heu3", "greedy"))
            for graph in each.graphs
            for label in labels
        }
    printed = {
        (*cell.identity[:2], cell.problem, cell.solver.replace("heu3", "greedy"))
        for cell in printed_cells()
        if cell.paper == paper
    }
    assert printed and printed - covered == set()
