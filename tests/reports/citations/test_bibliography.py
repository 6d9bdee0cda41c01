import csv
import re
from pathlib import Path

from dimacs_bench.builtin_names import names_in
from dimacs_bench.catalog import PAPERS
from dimacs_bench.catalog.references import entries
from dimacs_bench.reports import (
    citations,
)
from dimacs_bench.reports.citations.bibliography import bibliography, source_citation


def uses():
    with (Path(citations.__file__).parent / "uses.csv").open(newline="") as file:
        return list(csv.DictReader(file))


def test_every_key_has_an_entry():
    keys = {key for row in uses() for key in row["keys"].split()}
    assert set(re.findall(r"@\w+\{(.*),", bibliography(keys, []))) == keys


def test_every_solver_and_every_source_with_a_path_has_a_citation():
    solvers = {row["match"] for row in uses() if row["kind"] == "solver"}
    assert set(names_in("solvers.builtin")) <= solvers
    sources = {entry.reference.source for entry in entries()} | set(PAPERS.values())
    assert not [each for each in sources if "/" in source_citation(each).name]
