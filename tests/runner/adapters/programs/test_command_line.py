"""Windows's rules for a command, which a flag brings to any system."""

import shlex
import subprocess

import pytest
from hypothesis import given
from hypothesis import strategies as st

from dimacs_bench.errors import BenchError
from dimacs_bench.runner.adapters.programs import command_line
from dimacs_bench.runner.adapters.programs.command_line import (
    find_program,
    possible_paths,
    split_command,
)
from dimacs_bench.runner.adapters.programs.description import Program
from dimacs_bench.runner.planning.code_files import executable_of, program_files


@pytest.fixture
def windows(monkeypatch):
    monkeypatch.setattr(command_line, "WINDOWS", True)


def files_in(folder, *names):
    """On Windows every file has the right to be executed."""
    folder.mkdir(exist_ok=True)
    for name in names:
        (folder / name).touch(0o755)


@given(st.lists(st.text("ab \\'\"#={}", max_size=6), max_size=4))
def test_posix_words_come_back_as_they_were_quoted(monkeypatch, words):
    monkeypatch.setattr(command_line, "WINDOWS", False)
    assert split_command(shlex.join(words)) == words


@given(st.lists(st.text("ab \\:#={}", max_size=6).map(lambda word: word.rstrip("\\")), max_size=4))
def test_windows_words_come_back_as_they_were_quoted(windows, words):
    assert split_command(subprocess.list2cmdline(words)) == words


@pytest.mark.parametrize(
    ("command", "words"),
    [
        (r'"C:\Program Files\a.exe" {file}', [r"C:\Program Files\a.exe", "{file}"]),
        (r'.\a --in="D:\my graphs\" -x', [r".\a", "--in=D:\\my graphs\\", "-x"]),
        (r"""\\host\a "O'Brien" 'say "x"'""", [r"\\host\a", "O'Brien", 'say "x"']),
    ],
)
def test_on_windows_quotes_go_and_backslashes_stay(windows, command, words):
    assert split_command(command) == words


def test_a_windows_path_is_found_inside_a_word(windows):
    assert r"C:\mine\a.toml" in possible_paths(r"--settings=C:\mine\a.toml")


def test_a_program_is_found_from_its_folder_or_the_path(windows, tmp_path, monkeypatch):
    files_in(tmp_path, "solver.exe", "tool.exe")
    files_in(tmp_path / "suite", "solver", "solver.exe")
    files_in(tmp_path / "bin", "tool.cmd")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", str(tmp_path / "bin"))
    for word in ("./solver", "./solver.exe"):
        assert find_program(word, tmp_path / "suite") == tmp_path / "suite" / "solver.exe"
    assert find_program("tool", tmp_path / "suite") == tmp_path / "bin" / "tool.cmd"
    with pytest.raises(BenchError, match=r"write \./solver"):
        executable_of(Program(("solver",), tmp_path))


def test_on_windows_a_script_needs_its_interpreter(windows, tmp_path):
    files_in(tmp_path, "mine.py")
    with pytest.raises(BenchError, match="name its interpreter"):
        executable_of(Program(("./mine.py",), tmp_path))


def test_on_windows_an_output_file_is_no_part_of_the_code(windows, tmp_path):
    files_in(tmp_path, "solver.exe", "trace.txt")
    (tmp_path / "wrapper.bat").write_text("solver.exe %*")
    program = Program(("./wrapper", "--log", "trace.txt"), tmp_path)
    assert [file.name for file in program_files(program)] == ["wrapper.bat", "solver.exe"]
