"""Split a command into words and find its program, by the rules of this system."""

import os
import re
import shlex
import sys
from pathlib import Path

WINDOWS = sys.platform == "win32"
# What Windows starts without a shell. PATHEXT lists more, such as .py, which only a shell can.
_WINDOWS_SUFFIXES = (".com", ".exe", ".bat", ".cmd")


def split_command(command: str) -> list[str]:
    """As a POSIX shell would, but on Windows a backslash is itself. Raises ValueError."""
    lexer = shlex.shlex(command, posix=True)
    lexer.whitespace_split, lexer.commenters = True, ""
    if WINDOWS:
        lexer.escape = ""
    return list(lexer)


def possible_paths(text: str) -> list[str]:
    """Each piece of a command or a script that may name a file."""
    return re.findall(r"(?:\b[A-Za-z]:)?[\w./\\~+-]+" if WINDOWS else r"[\w./+-]+", text)


def is_executable(file: Path | str) -> bool:
    """Windows calls every file executable, so there the name must tell."""
    if WINDOWS:
        return str(file).lower().endswith(_WINDOWS_SUFFIXES)
    return os.access(file, os.X_OK)


def is_path(word: str) -> bool:
    return "/" in word or (WINDOWS and "\\" in word)


def find_program(word: str, folder: Path | str) -> Path | None:
    """The file that a command's first word means in that folder. A bare name is on the PATH.

    Windows would look in the caller's folder, and before the PATH beside the caller's interpreter.
    """
    names = [word, *(word + suffix for suffix in _WINDOWS_SUFFIXES if WINDOWS)]
    places = [""] if is_path(word) else os.get_exec_path()
    files = (os.path.normpath(Path(folder, place, name)) for place in places for name in names)
    # `isfile` forgives overlong names.
    found = (file for file in files if os.path.isfile(file) and is_executable(file))  # noqa: PTH113
    return next(map(Path, found), None)
