"""Match a description's pattern against output as it arrives, in bounded time and memory."""

import codecs
import io
import re
import signal
import sys
from bisect import bisect_left
from collections.abc import Iterator
from contextlib import contextmanager

from dimacs_bench.runner.adapters.programs.captured_output import Match
from dimacs_bench.runner.adapters.programs.claims import GROUPS, Claims
from dimacs_bench.runner.adapters.programs.description import Program
from dimacs_bench.runner.adapters.task import Task
from dimacs_bench.totals import Total, beats

# A match must fit in this much text, and earlier text that matched nothing is forgotten.
_WINDOW = 2**20
_WINDOW_A_VERTEX = 16
# The runner verifies each list of vertices that is kept.
_MOST_LISTS = 256
_MOST_LISTED_CHARACTERS = 64 * 2**20
_MOST_SIZES = 10_000
_SCAN_SECONDS = 2.0
_SCAN_SECONDS_A_CHARACTER = 2e-6


class SlowPatternError(Exception):
    """The pattern backtracks without end."""


def compile_pattern(pattern: str) -> re.Pattern[str]:
    return re.compile(pattern, re.MULTILINE)


class Matcher:
    """Only whole lines are matched, so a number that is half written never counts."""

    def __init__(self, program: Program, task: Task, claims: Claims) -> None:
        self._pattern = compile_pattern(program.pattern or "")
        self._task = task
        self._claims = claims
        self._groups = [name for name in claims.groups if name in self._pattern.groupindex]
        self._window = _WINDOW + _WINDOW_A_VERTEX * claims.vertex_count
        utf8 = codecs.getincrementaldecoder("utf-8")("replace")
        self._decoder = io.IncrementalNewlineDecoder(utf8, translate=True)
        #: The end of the output.
        self.text = ""
        # The length of the text after each arrival, and that arrival's time.
        self._arrivals: list[tuple[int, float]] = []
        # Matching goes on from the start of the latest match, which may yet grow.
        self._start = 0
        self._latest: Match | None = None
        self._improvements: dict[bool, list[tuple[Total, Match]]] = {False: [], True: []}
        self._last: dict[bool, Match] = {}

    def add(self, arrivals: list[tuple[float, bytes]]) -> None:
        """Raises SlowPatternError."""
        pieces, length = [self.text], len(self.text)
        for seconds, data in arrivals:
            pieces.append(self._decoder.decode(data))
            length += len(pieces[-1])
            self._arrivals.append((length, seconds))
        self.text = "".join(pieces)
        self._scan(self.text.rfind("\n") + 1)
        self._forget(len(self.text) - self._window)

    def start_over(self) -> None:
        """The file has been written anew."""
        self._keep_latest()
        self._decoder.reset()
        self.text, self._arrivals, self._start = "", [], 0

    def reached_target(self) -> Match | None:
        """The first whole match that is as good as the task's target."""
        if self._task.target is None:
            return None
        # A program that has vertices to print would be stopped before it printed them.
        listing = "vertices" in self._pattern.groupindex
        candidates = list(self._improvements[listing])
        latest = self._latest
        if latest and not latest.is_open and (latest.vertices is not None) == listing:
            candidates += [(size, latest) for size in [self._claims.of(latest)] if size is not None]
        return next((match for size, match in candidates if self._task.is_reached_by(size)), None)

    def finish(self, ended_by_itself: bool) -> list[Match]:
        if ended_by_itself and self._arrivals:
            self.text += self._decoder.decode(b"", final=True)
            if not self.text.endswith("\n"):
                self.add([(self._arrivals[-1][1], b"\n")])
            self._scan(len(self.text))
        latest = [] if self._latest is None else [self._latest]
        kept = [match for each in self._improvements.values() for _, match in each]
        earlier = dict.fromkeys([*kept, *self._last.values()])
        return sorted(earlier, key=lambda match: match.seconds) + latest

    def _scan(self, end: int) -> None:
        latest = None
        with _time_limited(_SCAN_SECONDS + _SCAN_SECONDS_A_CHARACTER * end):
            for found in self._pattern.finditer(self.text, self._start, end):
                if found.end() > found.start() and self._has_a_group(found):
                    if latest is not None:
                        self._keep(self._match_of(latest))
                    latest = found
            if latest is not None:
                self._latest = self._match_of(latest)._replace(is_open=self._is_open(latest))
                self._start = latest.start()

    def _has_a_group(self, found: re.Match[str]) -> bool:
        return any(found[name] is not None for name in self._groups)

    def _match_of(self, found: re.Match[str]) -> Match:
        # `\s*` may run on into lines that came much later.
        end = found.start() + len(found[0].rstrip())
        arrival = min(bisect_left(self._arrivals, (end,)), len(self._arrivals) - 1)
        vertices, size, left_out, weight = map(found.groupdict().get, GROUPS)
        return Match(self._arrivals[arrival][1], vertices, size, left_out, weight)

    def _is_open(self, found: re.Match[str]) -> bool:
        listed, end = found.groupdict().get("vertices"), found.endpos
        if listed is None or self.text[found.end() : end].strip():
            return False
        last_line = self.text[self.text.rfind("\n", 0, end - 1) + 1 : end]
        for line in (last_line, "1\n"):
            longer = self._pattern.match(self.text[:end] + line, found.start())
            if longer and longer["vertices"] != listed:
                return True
        return False

    def _keep(self, match: Match) -> None:
        listing, size = match.vertices is not None, self._claims.of(match)
        self._last[listing] = match
        kept = self._improvements[listing]
        if size is None or (kept and not beats(size, kept[-1][0], self._task.minimises)):
            return
        kept.append((size, match))
        characters = len(kept) * len(match.vertices or "")
        most = _MOST_LISTS if listing else _MOST_SIZES
        if len(kept) > most or characters > _MOST_LISTED_CHARACTERS:
            del kept[1:-1:2]

    def _keep_latest(self) -> None:
        if self._latest is not None:
            self._keep(self._latest)
            self._latest = None

    def _forget(self, length: int) -> None:
        if length <= self._window:
            return
        length = self.text.find("\n", length) + 1 or length
        if self._start < length and self._latest is not None:
            found = self._pattern.match(self.text, self._start, self.text.rfind("\n") + 1)
            self._start = found.end() if found else length
            self._keep_latest()
        self.text = self.text[length:]
        self._start = max(0, self._start - length)
        self._arrivals = [(end - length, at) for end, at in self._arrivals if end >= length]


@contextmanager
def _time_limited(cpu_seconds: float) -> Iterator[None]:
    """`re` has no time limit of its own, but it does heed signals. Windows has no such timer."""

    def give_up(*_: object) -> None:
        raise SlowPatternError

    if sys.platform == "win32":
        yield
        return
    signal.signal(signal.SIGVTALRM, give_up)
    signal.setitimer(signal.ITIMER_VIRTUAL, cpu_seconds)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
