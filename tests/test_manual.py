"""Run the examples of the README and the manual, and follow their links.

A block that opens with a file's name in a comment is saved as that file. The lines of each `sh`
block are run, less those that install, download or call make. The tutorial is followed step by step
in an empty folder, and the output that it shows must be the real one.
"""

import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[1]
PAGES = [ROOT / "README.md", ROOT / "CHANGELOG.md", *sorted((ROOT / "docs").glob("*.md"))]
TUTORIAL = ROOT / "docs" / "tutorial.md"
EXAMPLES = [page for page in PAGES if page != TUTORIAL]
FILE_NAME = re.compile(r"# ([\w-]+\.(py|toml))\n")
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```", re.MULTILINE | re.DOTALL)
NOT_RUN = re.compile(r"make |python3 -m venv |pip |git |cd |\. |dimacs-bench fetch (?!--list)")


def commands_of(page):
    blocks = [text for language, text in BLOCK.findall(page.read_text()) if language == "sh"]
    return [line for text in blocks for line in text.splitlines() if not NOT_RUN.match(line)]


@pytest.mark.parametrize("page", [*filter(commands_of, EXAMPLES)], ids=lambda page: page.name)
def test_the_examples_run(page, cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)
    for folder in ("graphs", "instances/bundled"):
        Path(folder).mkdir(parents=True)
        for name in ("karate.clq", "florentine.clq"):
            shutil.copy(ROOT / "instances" / "bundled" / name, folder)
    Path("mine.py").write_text("solve = list\n")
    # A page may use the files of another, and its own come last.
    for _, text in (
        block for each in (*EXAMPLES, page) for block in BLOCK.findall(each.read_text())
    ):
        if named := FILE_NAME.match(text):
            Path(named[1]).write_text(text)
    if "results/new" in page.read_text():
        assert cli("run", "graphs", "-s", "greedy", "-o", "results/new").exit_code == 0
        shutil.copytree("results/new", "results/baseline")

    for line in commands_of(page):
        program, *words = shlex.split(line, comments=True)
        if program == "dimacs-bench" and not {"|", ">"} & {*words}:
            result = cli(*words)
            assert result.exit_code == 0, f"{line}\n{result.output}"
        else:
            subprocess.run(["bash", "-o", "pipefail", "-c", line], check=True)


def test_the_tutorial_prints_what_it_shows(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)
    monkeypatch.setenv("COLUMNS", "80")
    printed = []
    for language, text in BLOCK.findall(TUTORIAL.read_text()):
        if named := FILE_NAME.match(text):
            Path(named[1]).write_text(text)
        elif language == "diff":
            old, new = (line[1:] for line in text.splitlines())
            Path("mine.py").write_text(Path("mine.py").read_text().replace(old, new))
        elif language == "sh":
            for line in text.splitlines():
                program, *words = shlex.split(line, comments=True)
                if program == "cd":
                    monkeypatch.chdir(*words)
                    continue
                result = cli(*words)
                assert result.exit_code == line.endswith("# exits with 1"), result.output
                printed = result.output.splitlines()
        elif language == "text":
            assert [line for line in text.splitlines() if line not in (*printed, "…")] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_links_lead_somewhere(page):
    prose = BLOCK.sub("", page.read_text())
    for file, _, anchor in (
        link.partition("#") for link in re.findall(r"\]\((?!http)(.*?)\)", prose)
    ):
        target = page.parent / file if file else page
        assert target.exists(), file
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]
