"""A run's output, kept to a bounded size however much is written."""

import ctypes
import os
import sys
from pathlib import Path

from dimacs_bench.runner.isolation.processes import LIBC

if sys.platform == "win32":
    from dimacs_bench.runner.isolation import windows

_KEPT_AT_EACH_END = 16 * 1024

_PUNCH_HOLE_AND_KEEP_SIZE = 3


class BoundedLog:
    """A file that a run appends to. A pipe would stall the solver whenever it filled."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._head = b""
        self._tail = b""
        self._dropped = 0
        path.write_bytes(b"")

    def trim(self) -> None:
        """Give the file's space back once it is large, keeping both of its ends."""
        size = self.path.stat().st_size
        # Emptying it loses what is written at that moment, which may be the run's last words.
        if size > 64 * _KEPT_AT_EACH_END and not self._free_middle(size):
            self._read_ends()
            os.truncate(self.path, 0)

    def text(self) -> str:
        if self.path.stat().st_size:
            self._read_ends()
        gap = f"\n[{self._dropped:,} bytes left out]\n".encode() if self._dropped else b""
        return (self._head + gap + self._tail).decode(errors="replace").replace("\r\n", "\n")

    def _free_middle(self, size: int) -> bool:
        """False where the system cannot make a hole in a file."""
        if LIBC is None:
            return False
        start, length = map(ctypes.c_int64, (_KEPT_AT_EACH_END, size - 2 * _KEPT_AT_EACH_END))
        with self.path.open("r+b") as file:
            failed = LIBC.fallocate(file.fileno(), _PUNCH_HOLE_AND_KEEP_SIZE, start, length)
        return not failed

    def _read_ends(self) -> None:
        with self.path.open("rb") as file:
            self._head += file.read(_KEPT_AT_EACH_END - len(self._head))
            start, end = file.tell(), file.seek(0, os.SEEK_END)
            file.seek(max(start, end - _KEPT_AT_EACH_END))
            tail = (self._tail + file.read(_KEPT_AT_EACH_END))[-_KEPT_AT_EACH_END:]
            self._dropped += max(0, len(self._tail) + end - start - len(tail))
            self._tail = tail


def open_to_append(path: Path | str) -> int:
    """A descriptor that writes at the file's end, even after that has been emptied."""
    if sys.platform == "win32":
        return windows.open_to_append(path)
    return os.open(path, os.O_WRONLY | os.O_APPEND | os.O_CREAT)


def redirect_output(path: Path | str) -> None:
    """Send this process's standard output and error, native code's too, to the end of a file."""
    descriptor = open_to_append(path)
    os.dup2(descriptor, 1)
    os.dup2(descriptor, 2)
    os.close(descriptor)
    if sys.platform == "win32":
        # The old streams would write as to a console, or in a code page that lacks most signs.
        sys.stdout, sys.stderr = (
            os.fdopen(number, "w", buffering, "utf-8", "backslashreplace", closefd=False)
            for number, buffering in ((1, -1), (2, 1))
        )
