"""Time a solver's call, less the imports and the compiling that happen to fall within it.

The runner measures with `perf_counter`. On Windows before Python 3.13, `monotonic` moves in steps
of 15.6 ms, which serves only for deadlines.
"""

import importlib
import os
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from numba.core import event

_NOTICEABLE = 0.001


class Stopwatch(event.Listener):  # type: ignore[misc]
    def __init__(self) -> None:
        self._started = 0.0
        self._cpu_started = 0.0
        self._thread = threading.get_ident()
        self._depth = 0
        self._paused_at = (0.0, 0.0)
        self._left_out = {"imports": 0.0, "Numba compiling": 0.0}
        self._cpu_left_out = 0.0

    @property
    def seconds(self) -> float:
        return time.perf_counter() - self._started - sum(self._left_out.values())

    @property
    def cpu_seconds(self) -> float:
        return max(0.0, cpu_seconds() - self._cpu_started - self._cpu_left_out)

    @property
    def remark(self) -> str:
        parts = [f"{t:.3f} s of {what}" for what, t in self._left_out.items() if t > _NOTICEABLE]
        verb = "is" if len(parts) == 1 else "are"
        return f"{' and '.join(parts)} {verb} left out of the time" if parts else ""

    @contextmanager
    def running(self, importing: Callable[[Callable[[], Any]], Any]) -> Iterator[None]:
        """`importing` carries out each import that the solver itself makes."""
        # Python calls this for a module that is not loaded yet, and only then.
        machinery = vars(importlib._bootstrap)
        find_and_load = machinery["_find_and_load"]

        def load(*arguments: Any) -> Any:
            if self._depth or threading.get_ident() != self._thread:
                return find_and_load(*arguments)
            self._pause()
            try:
                return importing(lambda: find_and_load(*arguments))
            finally:
                self._resume("imports")

        if threading.current_thread() is threading.main_thread():  # Two must not replace it.
            machinery["_find_and_load"] = load
        try:
            # Numba holds this lock whenever it compiles or loads a kernel.
            with event.install_listener("numba:compiler_lock", self):
                self._cpu_started, self._started = cpu_seconds(), time.perf_counter()
                yield
        finally:
            if machinery["_find_and_load"] is load:
                machinery["_find_and_load"] = find_and_load

    def on_start(self, _: object) -> None:
        self._pause()

    def on_end(self, _: object) -> None:
        self._resume("Numba compiling")

    def _pause(self) -> None:
        if threading.get_ident() == self._thread:  # Beside another thread, the solver works on.
            if not self._depth:
                self._paused_at = time.perf_counter(), cpu_seconds()
            self._depth += 1

    def _resume(self, what: str) -> None:
        if threading.get_ident() == self._thread:
            self._depth -= 1
            if not self._depth:
                self._cpu_left_out += cpu_seconds() - self._paused_at[1]
                self._left_out[what] += time.perf_counter() - self._paused_at[0]


def cpu_seconds() -> float:
    """Of this process, and of the children that it has waited for."""
    times = os.times()
    return time.process_time() + times.children_user + times.children_system
