"""What a solver's code is, so that a run can be told from one by other code."""

import hashlib
import os
import re
import subprocess
from collections.abc import Iterable, Sequence
from pathlib import Path

from dimacs_bench.errors import BenchError
from dimacs_bench.imports import follow_imports, is_installed, module_files
from dimacs_bench.runner.adapters.programs.command_line import (
    WINDOWS,
    find_program,
    is_executable,
    is_path,
    possible_paths,
)
from dimacs_bench.runner.adapters.programs.description import Program
from dimacs_bench.store.paths import relative

# Any other file in a command may be its output, which would make every run stale.
_CODE_SUFFIXES = frozenset(
    {".py", ".sh", ".bash", ".jar", ".java", ".class", ".dll", ".js", ".mjs", ".r", ".jl"}
    | {".rb", ".pl", ".lua", ".m", ".toml", ".yaml", ".yml", ".ini", ".cfg", ".conf", ".ps1"}
)
_SHELL_SUFFIXES = (".sh", ".bash", ".bat", ".cmd", ".ps1")
_SHELL_SCRIPT = re.compile(rb"#!.*sh\b")
_LARGEST_SCRIPT = 2**20


def hash_code(files: Iterable[Path], *details: object) -> str:
    """A hash of the files' contents and the details. It does not depend on where they lie."""
    digests = []
    for file in files:
        with file.open("rb") as stream:
            digests.append(hashlib.file_digest(stream, "sha256").hexdigest())
    return hashlib.sha256(repr((sorted(digests), details)).encode()).hexdigest()[:16]


def executable_of(program: Program) -> Path:
    """Raises BenchError if the command names no program that can be started."""
    word = program.words[0]
    if found := find_program(word, program.folder):
        return found
    exists = find_program(f"./{word}", program.folder) or (program.folder / word).is_file()
    if not is_path(word):
        hint = f" For the one in this folder, write ./{word}." * bool(exists)
        raise BenchError(f"there is no program '{word}' on the PATH.{hint}")
    if not exists:
        raise BenchError(f"the program {word} does not exist.")
    remedy = " or name its interpreter" if WINDOWS else ", name its interpreter, or `chmod +x` it"
    raise BenchError(f"{word} is not executable. Compile it{remedy}.")


def program_files(program: Program) -> list[Path]:
    """The user's files in a command: programs, scripts, settings, and what the scripts call."""
    # The first word may lack its suffix, as `./solver` does for solver.exe.
    first = is_path(program.words[0]) and find_program(program.words[0], program.folder)
    files = _named_in([str(first)] * bool(first) + [*program.words], [program.folder])
    for file in files:
        if file.stat().st_size < _LARGEST_SCRIPT:
            text = file.read_bytes()
            if file.suffix in _SHELL_SUFFIXES or _SHELL_SCRIPT.match(text):
                called = _named_in([text.decode(errors="replace")], [program.folder, file.parent])
                files += [each for each in called if each not in files]
    for flag, word in zip(program.words, program.words[1:], strict=False):
        if flag == "-m" and word.replace(".", "").isidentifier():
            files += module_files(f"{word}.__main__", [program.folder])
    return follow_imports(files, [*{file.parent: None for file in files}, program.folder])


def _named_in(texts: Iterable[str], folders: Sequence[Path]) -> list[Path]:
    found = []
    for text in texts:
        # In `"$(dirname "$0")/solver"` the name comes out with a slash in front.
        words = possible_paths(text)
        for word in [text, *words, *(word.lstrip("/") for word in words)]:
            for folder in folders:
                file = Path(os.path.normpath(folder / word))
                is_file = os.path.isfile(file)  # noqa: PTH113 - it forgives overlong names.
                if is_file and (file.suffix.lower() in _CODE_SUFFIXES or is_executable(file)):
                    found.append(file)
    system_folders = set(map(Path, os.get_exec_path())) - set(folders)
    return [file for file in dict.fromkeys(found) if file.parent not in system_folders]


def git_commit(files: Sequence[Path]) -> str | None:
    """The commit of the first file's repository, marked if the files differ from it."""
    # An environment inside a repository is no part of it.
    if not files or is_installed(files[0]):
        return None
    if (commit := _git(files[0], "rev-parse", "HEAD")) is None:
        return None
    root = Path(_git(files[0], "rev-parse", "--show-toplevel") or "")
    inside = [str(file) for file in files if file.is_relative_to(root)]
    changed = _git(files[0], "--no-optional-locks", "status", "--porcelain", "--", *inside)
    return f"{commit}-dirty" if changed else commit


def _git(file: Path, *arguments: str) -> str | None:
    try:
        answer = subprocess.run(
            ["git", *arguments], cwd=file.parent, capture_output=True, timeout=10, check=True
        )
    except (OSError, subprocess.SubprocessError):
        return None
    return os.fsdecode(answer.stdout).strip()


def matching_files(patterns: Iterable[Path]) -> list[Path]:
    """The files that `depends_on` names: by path, by glob, or by a folder that holds them."""
    found: list[Path] = []
    for pattern in patterns:
        # A folder's own name may have brackets in it.
        start = next(each for each in (pattern, *pattern.parents) if each.exists())
        places = [start] if start == pattern else start.glob(str(pattern.relative_to(start)))
        files = [file for place in places for file in (place, *place.rglob("*")) if file.is_file()]
        if not files:
            raise BenchError(f"depends_on: no file matches {relative(pattern)}.")
        found += sorted(file.absolute() for file in files if "__pycache__" not in file.parts)
    return list(dict.fromkeys(found))
