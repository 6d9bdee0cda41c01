"""The release number: the files that repeat it, and the stored runs that must outlive it."""

import importlib
import re
from pathlib import Path

from dimacs_bench import __version__
from dimacs_bench.builtin_names import names_in
from dimacs_bench.runner.adapters.python.source_files import package_files

ROOT = Path(__file__).resolve().parents[1]


def test_the_citation_is_of_this_version():
    citation = (ROOT / "CITATION.cff").read_text("utf-8")
    assert re.findall(r"^version: (.*)", citation, re.MULTILINE) == [__version__]


def test_the_number_is_no_part_of_a_solvers_code():
    for name in names_in("solvers.builtin"):
        module = importlib.import_module(f"dimacs_bench.solvers.builtin.{name.replace('-', '_')}")
        files = [file.name for file in package_files(module.__name__)]
        assert files and "version.py" not in files


def test_runs_of_another_release_are_reused_and_compared(cli, tmp_path):
    folder = tmp_path / "results"
    command = "run", ROOT / "instances/bundled/karate.clq", "-s", "greedy", "-r", 1, "-o"
    cli(*command, folder)
    journal = folder / "runs.jsonl"
    stored = journal.read_text()
    older = stored.replace(f'"version":"{__version__}"', '"version":"0.0.1"')
    assert older != stored
    journal.write_text(older)

    assert cli(*command, folder).exit_code == 0
    assert journal.read_text() == older
    cli(*command, tmp_path / "new")
    assert cli("compare", folder, tmp_path / "new").exit_code == 0
