import csv
from collections import defaultdict

import pytest

from dimacs_bench.catalog import (
    PAPERS,
    GraphFacts,
    Printed,
    canonical_name,
    how_to_get,
    printed_for,
    reference_for,
    references,
)
from dimacs_bench.catalog.data_files import DATA, TRUTH, read_table
from dimacs_bench.catalog.known_graphs import known_graph, known_graphs
from dimacs_bench.catalog.paper_results import printed_cells
from dimacs_bench.catalog.references import BEST_KNOWN, OPTIMAL, Reference, entries
from dimacs_bench.errors import BenchError
from dimacs_bench.generators import expand
from dimacs_bench.problems import Problem


def facts(spec, complemented=False):
    graph = expand(spec)[0].build()
    return GraphFacts.of("unnamed", graph.complement() if complemented else graph)


def unweighted():
    return [entry[:3] for entry in entries() if not entry.weights]


@pytest.fixture(scope="module")
def optima():
    return {
        (identity, problem): reference.value
        for identity, problem, reference in unweighted()
        if reference.kind == OPTIMAL
    }


def test_every_row_describes_its_graph_and_has_a_source():
    for row in read_table("optima"):
        counts = known_graph(row["instance"]).counts(TRUTH[row["complemented"]])
        assert counts == (int(row["vertices"]), int(row["edges"])), row
        assert row["weights"] in ("", "file", "mod200"), row
        assert row["weights"] or 0 < int(row["value"]) < int(row["vertices"]), row
        assert row["status"] in (OPTIMAL, BEST_KNOWN), row
        assert row["source"] and None not in row, row  # None collects an unquoted comma's rest.


def test_no_catalogued_value_contradicts_an_optimum():
    optima = {
        (identity, problem, weights): reference.value
        for identity, problem, reference, weights in entries()
        if reference.kind == OPTIMAL
    }
    for identity, problem, reference, weights in entries():
        optimum = optima.get((identity, problem, weights), reference.value)
        assert not problem.is_better(reference.value, optimum), (identity, problem)
        assert reference.kind != OPTIMAL or reference.value == optimum, (identity, problem)


def test_no_printed_size_beats_the_catalog():
    values = defaultdict(list)
    for identity, problem, reference in unweighted():
        values[identity, problem].append(reference.value)
    compared = 0
    for cell, printed in printed_cells().items():
        if known := values[cell.identity, cell.problem]:
            compared += 1
            assert not all(cell.problem.is_better(printed.size, each) for each in known), cell
    assert compared > 400


def test_optima_obey_the_inequalities_between_problems(optima):
    """Each solution of the second problem gives one of the first, `factor` times as large."""
    plain, total = Problem(), Problem("total-dominating-set")
    rules = [
        (plain, total, 1),
        (total, plain, 2),
        (plain, Problem("connected-dominating-set"), 1),
        (plain, Problem("independent-dominating-set"), 1),
        (Problem(distance=2), plain, 1),
        (Problem(distance=3), Problem(distance=2), 1),
    ]
    compared = 0
    for identity, problem, reference in unweighted():
        for smaller, larger, factor in rules:
            if problem == larger and (identity, smaller) in optima:
                compared += 1
                assert optima[identity, smaller] <= factor * reference.value, (identity, smaller)
        # A maximal independent set dominates.
        if problem == plain and (identity, Problem("independent-set")) in optima:
            assert optima.get((identity, plain), 0) <= optima[identity, Problem("independent-set")]
    assert compared >= 30


def test_the_identities_hold_both_ways():
    def values(facts):
        found = (reference_for(facts, Problem(name)) for name in problems)
        return [reference and reference.value for reference in found]

    problems = ("clique", "independent-set", "vertex-cover")
    assert values(facts("keller5")) == [27, None, None]  # Catalogued as a clique.
    assert values(facts("keller5", complemented=True)) == [None, 27, 776 - 27]
    assert values(facts("karate"))[1:] == [20, 14]  # Catalogued as a cover.
    assert values(facts("karate", complemented=True))[0] == 20


def test_the_strongest_row_is_taken_and_only_for_its_own_problem(monkeypatch, request):
    rows = """\
keller4,no,171,9435,dominating-set,2,,3,best-known,,first
keller4,no,171,9435,dominating-set,2,,2,best-known,,second
keller4,no,171,9435,total-dominating-set,,,2,best-known,,third
keller4,no,171,9435,total-dominating-set,,,2,optimal,,dimacs-bench run -s exact
keller4,no,171,9435,clique,,,10,best-known,,fourth
keller4,yes,171,5100,vertex-cover,,,160,best-known,,fifth"""
    table = list(csv.DictReader(rows.splitlines(), list(read_table("optima")[0])))
    monkeypatch.setattr(references, "read_table", lambda name: table)
    references._strongest.cache_clear()
    request.addfinalizer(references._strongest.cache_clear)
    keller, total = facts("keller4"), Problem("total-dominating-set")
    assert reference_for(keller, Problem(distance=2)) == Reference(2, BEST_KNOWN, "second")
    assert reference_for(keller, total) == Reference(2, OPTIMAL, "dimacs-bench run -s exact")
    assert reference_for(keller, Problem("clique")) == Reference(11, BEST_KNOWN, "fifth")
    assert reference_for(keller, Problem()) is None
    assert reference_for(keller, Problem(distance=3)) is None
    assert reference_for(facts("keller4", complemented=True), total) is None


def test_a_printed_figure_belongs_to_one_orientation_problem_and_solver():
    [row] = [row for row in read_table("published/furones") if row["instance"] == "keller4"]
    problem, turned = Problem("independent-set"), facts("keller4", complemented=True)
    assert printed_for("furones", turned, problem, "furones") == Printed(int(row["furones_size"]))
    assert printed_for("furones", facts("keller4"), problem, "furones") is None
    assert printed_for("furones", turned, problem, "greedy") is None
    assert printed_for("furones", turned, Problem("clique"), "furones") is None
    assert {cell.paper for cell in printed_cells()} == PAPERS.keys() - {"total-domination"}


def test_the_published_figures_are_shipped_unchanged(shared):
    def claims(rows):
        # Not the vertices: the source of sc-ldoor and sc-msdoor leaves out the isolated ones.
        keys = ("instance", "complemented", "edges", "problem", "distance", "value", "status")
        return {tuple(row[key] for key in keys) for row in rows}

    for file in (shared / "published").iterdir():
        assert (DATA / "published" / file.name).read_text() == file.read_text()
    with (shared / "optima.csv").open() as file:
        left_out = claims(csv.DictReader(file)) - claims(read_table("optima"))
    # The catalog has its own value for exact_038, whatever its source says.
    assert {claim[0] for claim in left_out} <= {"exact_038"}


def test_every_name_and_alias_leads_to_its_own_graph():
    assert len(known_graphs()) == len(read_table("graphs"))
    for graph in known_graphs().values():
        assert {canonical_name(name) for name in (graph.name, *graph.aliases)} == {graph.name}
        assert all(address.startswith(("http://", "https://")) for address in graph.addresses)
    assert canonical_name("P-HAT300_1") == "p_hat300-1"
    with pytest.raises(BenchError, match=r"Write ca-GrQc .* or CA-GrQc \(SNAP\)"):
        known_graph("ca-grqc")


@pytest.mark.parametrize(
    ("name", "advice"),
    [
        ("brock200-2", "dimacs-bench fetch brock200_2"),
        ("keller4", "dimacs-bench fetch keller4"),
        ("vc-exact_004", "get it from https://doi.org/10.5281/zenodo.3354609"),
        ("mine", "not in the catalog; supply the file yourself"),
    ],
)
def test_how_to_get_a_graph(name, advice):
    assert how_to_get(name) == advice
