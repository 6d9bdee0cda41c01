import re
import subprocess
import sys

import click
import pytest

from dimacs_bench.cli import COMMANDS, main


@pytest.mark.parametrize("command", COMMANDS)
def test_every_help_has_an_example(cli, command):
    assert f"dimacs-bench {command}" in cli(command, "--help").stdout.partition("Example")[2]


@pytest.mark.parametrize("line", ["--help", "--version", "run --help"])
def test_help_imports_nothing_heavy(line):
    words = [sys.executable, "-X", "importtime", "-m", "dimacs_bench", *line.split()]
    imports = subprocess.run(words, capture_output=True, text=True, check=True).stderr
    loaded = {line.rpartition("|")[2].strip() for line in imports.splitlines()}
    assert "click" in loaded and not loaded & {"numba", "pandas", "numpy"}


@pytest.mark.parametrize("command", COMMANDS)
def test_every_option_is_listed_once(cli, command):
    listed = re.findall(r"^  (?:-\w, )?(--[\w-]+)", cli(command, "-h").stdout, re.MULTILINE)
    parameters = main.get_command(None, command).params
    options = [each for each in parameters if isinstance(each, click.Option) and not each.hidden]
    flags = [next(flag for flag in each.opts if flag.startswith("--")) for each in options]
    assert sorted(listed) == sorted([*flags, "--help"])


def test_the_options_of_run_stand_under_headings(cli):
    groups = dict(re.findall(r"^(\w[\w ]*):\n((?: .*\n)+)", cli("run", "-h").stdout, re.MULTILINE))
    assert "--function" in groups["Solvers"] and "--time-limit" in groups["Runs"]
    assert re.findall(r"--[\w-]+", groups["Other options"]) == ["--config", "--help"]
