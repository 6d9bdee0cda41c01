"""What can be seen of a run's files where the system does not trace it.

Python tells of its own through an audit hook. Other processes are looked at now and then.
"""

import os
import sys
from collections.abc import Iterable
from contextlib import suppress
from itertools import pairwise
from typing import Any

import psutil

from dimacs_bench.runner.adapters.programs.command_line import (
    find_program,
    is_executable,
    possible_paths,
)
from dimacs_bench.runner.dependencies.access_log import AccessLog, kind_of_open

_COMMAND_EVENTS = {"subprocess.Popen": 1, "os.system": 0, "os.exec": 1, "os.posix_spawn": 1}

#: The log of this host, if its runs are followed in this way.
_log: AccessLog | None = None


def start(log: AccessLog) -> None:
    global _log
    _log = log
    sys.addaudithook(_hear)


def stop() -> None:
    global _log
    log, _log = _log, None
    if log is not None:
        log.close()


def is_on() -> bool:
    return _log is not None


def look_at(pids: Iterable[int]) -> None:
    """Note the programs, libraries and open files of these processes."""
    if _log is None:
        return
    for pid in pids:
        with suppress(psutil.Error, OSError):
            process = psutil.Process(pid)
            _log.note("start", process.exe())
            # Windows lists them from every handle of the machine, which would hold up the clock.
            for opened in process.open_files() if sys.platform != "win32" else ():
                _log.note("update", opened.path)
            for mapped in getattr(process, "memory_maps", list)():
                if os.path.isabs(mapped.path):
                    _log.note("read", mapped.path)


def _hear(event: str, arguments: tuple[Any, ...]) -> None:
    if _log is None:
        return
    if event == "open" and not isinstance(arguments[0], int):
        _log.note(kind_of_open(arguments[2]), _absolute(arguments[0]))
    elif event == "ctypes.dlopen" and arguments[0]:
        _log.note("read", _absolute(arguments[0]))
    elif event == "import" and arguments[1]:  # An extension module.
        _log.note("read", _absolute(arguments[1]))
    elif event in ("os.rename", "os.remove"):
        for path in arguments[: 1 + (event == "os.rename")]:
            _log.note("write", _absolute(path))
    elif event in _COMMAND_EVENTS:
        folder = arguments[2] if event == "subprocess.Popen" else None
        _note_command(_log, arguments[_COMMAND_EVENTS[event]], _absolute(folder or "."))


def _note_command(log: AccessLog, command: Any, folder: str) -> None:
    """Any word may be a program behind a wrapper, or a file that is read or written."""
    given = [command] if isinstance(command, str | bytes | os.PathLike) else command
    texts = [os.fsdecode(each) for each in given]
    words = [*texts, *possible_paths(" ".join(texts))]
    folders = [folder, *(os.path.join(folder, b) for a, b in pairwise(words) if a == "cd")]
    for word in words:
        for file in filter(os.path.isfile, (os.path.join(each, word) for each in folders)):
            log.note("start" if is_executable(file) else "update", file)
        if found := find_program(word, folder):
            log.note("start", str(found))


def _absolute(path: Any) -> str:
    return os.path.abspath(os.fsdecode(path))
