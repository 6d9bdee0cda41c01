"""Follow what a program prints or writes, and time it as it arrives."""

import os
import sys
import threading
import time
from collections import deque
from contextlib import suppress
from pathlib import Path

from dimacs_bench.runner.adapters.programs.matches import Matcher

_CHUNK = 2**16
_LARGEST_SHARE_OF_TIME = 0.1
_LONGEST_PAUSE = 0.25
_PATIENCE_TO_DRAIN = 2.0


class Output:
    """A file that the program appends to, or writes anew. Times are from `started`."""

    def __init__(self, path: Path, matcher: Matcher | None) -> None:
        self.path = path
        self.matcher = matcher
        self.started = time.perf_counter()
        #: By when it had last changed.
        self.changed_at = 0.0
        self.size = 0
        self._modified = 0
        self._matched = b""
        self._next_match = 0.0

    def open(self) -> int:
        """A descriptor for the program's standard output. The caller closes it."""
        return os.open(self.path, os.O_WRONLY | os.O_CREAT | getattr(os, "O_BINARY", 0), 0o666)

    def look(self, largest: int, latest: float | None = None) -> None:
        """Take in what is new. `latest` is when the program ended, if it has."""
        now = time.perf_counter()
        self._measure(now - self.started if latest is None else latest)
        is_due = latest is not None or now >= self._next_match
        if self.matcher and is_due and self.size <= largest:
            if arrivals := self._arrivals(self.matcher):
                self.matcher.add(arrivals)
            cost = time.perf_counter() - now
            self._next_match = now + min(_LONGEST_PAUSE, cost / _LARGEST_SHARE_OF_TIME)

    def close(self) -> None:
        """Call it once the program's processes are gone."""

    def contents(self) -> bytes:
        return self.path.read_bytes() if self.size else b""

    def _measure(self, seconds: float) -> None:
        size, modified = 0, 0
        with suppress(OSError):
            if self.path.is_file():
                size, modified = (status := self.path.stat()).st_size, status.st_mtime_ns
        if (size, modified) != (self.size, self._modified):
            self.size, self._modified, self.changed_at = size, modified, seconds

    def _arrivals(self, matcher: Matcher) -> list[tuple[float, bytes]]:
        try:
            data = self.contents()
        except OSError:  # It is being replaced.
            return []
        if not data.startswith(self._matched):
            matcher.start_over()
            self._matched = b""
        new, self._matched = data[len(self._matched) :], data
        return [(self.changed_at, new)] if new else []


class Terminal(Output):
    """To a file or a pipe, C and Python hold their lines back. To a terminal they do not."""

    def __init__(self, path: Path, matcher: Matcher) -> None:
        if sys.platform == "win32":
            raise OSError("Windows has no pseudo-terminals of this kind")
        import tty

        super().__init__(path, matcher)
        self._ours, self._theirs = os.openpty()
        tty.setraw(self._theirs)
        self._arrived: deque[tuple[float, bytes]] = deque()
        self._reader = threading.Thread(target=self._read, daemon=True)
        self._reader.start()

    def open(self) -> int:
        return self._theirs

    def close(self) -> None:
        self._reader.join(_PATIENCE_TO_DRAIN)

    def _read(self) -> None:
        with suppress(OSError):  # Linux says so when the other end has been closed.
            while data := os.read(self._ours, _CHUNK):
                self.changed_at = time.perf_counter() - self.started
                self._arrived.append((self.changed_at, data))
        os.close(self._ours)

    def _measure(self, seconds: float) -> None:
        """Nothing is stored, so it has no size."""

    def _arrivals(self, matcher: Matcher) -> list[tuple[float, bytes]]:
        return [self._arrived.popleft() for _ in range(len(self._arrived))]
