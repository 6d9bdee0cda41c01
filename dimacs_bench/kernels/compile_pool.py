"""Compile kernels into the cache on all cores, in helper processes.

A kernel is named as `graph._count_rows(int32[1], int64)`: its place in the package, and its types.
The helpers only save time. What they fail to compile is compiled at its first call, as ever.
"""

import gc
import importlib
import json
import math
import os
import subprocess
import sys
import threading
from collections import deque
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path

import psutil

from dimacs_bench.imports import OUR_PACKAGE
from dimacs_bench.kernels import SPARE_CACHE
from dimacs_bench.kernels.compile_cache import entry_paths
from dimacs_bench.kernels.jit import Kernel
from dimacs_bench.kernels.signatures import read_types, write_types
from dimacs_bench.memory import available_memory

_PREFIX = f"{OUR_PACKAGE.name}."
# Not `multiprocessing`, which would run the user's script again in each helper.
_START = (
    f"import json, sys; sys.path[:] = json.loads(sys.argv[1]); import {__name__} as pool;"
    "pool.serve()"
)
_BYTES_A_HELPER = 600 * 2**20
# Starting a helper costs as much as compiling a kernel or two.
_LEAST_KERNELS_A_HELPER = 3


def kernels_in_use() -> Iterator[str]:
    """Those that Python has called in this process."""
    for name, module in list(sys.modules.items()):
        for kernel in vars(module).values() if name.startswith(_PREFIX) else ():
            if isinstance(kernel, Kernel) and kernel.py_func.__module__ == name:
                place = f"{name.removeprefix(_PREFIX)}.{kernel.py_func.__qualname__}"
                yield from (f"{place}({write_types(types)})" for types in kernel.signatures)


def is_missing(kernel: str) -> bool:
    """Whether it is still to be compiled. Its module is not imported."""
    module, name, types = _parts(kernel)
    file = OUR_PACKAGE.joinpath(*module.split(".")[1:]).with_suffix(".py")
    return file.is_file() and not any(
        map(os.path.isfile, entry_paths(str(file), f"{module}.{name}", types))
    )


class CompilePool:
    """Starts at once, and works in the background until it is done or closed."""

    def __init__(self, kernels: Iterable[str], spare_cache: Path) -> None:
        # The slowest first, so that all helpers end together. Those have the most arguments.
        self._waiting = deque(sorted(kernels, key=lambda kernel: -kernel.count(",")))
        self.total = len(self._waiting)
        self._finished: list[str] = []
        self._helpers: list[tuple[subprocess.Popen[bytes], threading.Thread]] = []
        with suppress(OSError):
            for _ in range(_helper_count(self.total)):
                helper = _start_helper(spare_cache)
                feeder = threading.Thread(target=self._feed, args=(helper,), daemon=True)
                feeder.start()
                self._helpers.append((helper, feeder))

    @property
    def done(self) -> int:
        return len(self._finished)

    def wait(self, seconds: float) -> bool:
        """Whether the work is over. If not, this returns within that time."""
        if busy := [feeder for _, feeder in self._helpers if feeder.is_alive()]:
            busy[0].join(seconds)
        return not busy

    def close(self) -> None:
        for helper, feeder in self._helpers:
            helper.kill()
            feeder.join()

    def _feed(self, helper: "subprocess.Popen[bytes]") -> None:
        assert helper.stdin is not None and helper.stdout is not None
        with suppress(IndexError, OSError), helper:
            while True:
                kernel = self._waiting.popleft()
                helper.stdin.write(f"{kernel}\n".encode())
                helper.stdin.flush()
                if not helper.stdout.readline():
                    return
                self._finished.append(kernel)


def serve() -> None:
    """A helper's life: a kernel a line, until its input ends or there is nowhere to keep one."""
    gc.disable()  # It would take a tenth of the time, and free little.
    for kernel in map(str.strip, sys.stdin):
        module, name, types = _parts(kernel)
        with suppress(Exception):  # The kernel may have changed since it was named.
            getattr(importlib.import_module(module), name).compile(read_types(types))
            if is_missing(kernel):
                break
        print(flush=True)
    os._exit(0)


def _parts(kernel: str) -> tuple[str, str, str]:
    place, _, types = kernel.removesuffix(")").partition("(")
    module, _, name = place.rpartition(".")
    return _PREFIX + module, name, types


def _helper_count(kernel_count: int) -> int:
    process = psutil.Process()
    cores = len(process.cpu_affinity()) if hasattr(process, "cpu_affinity") else os.cpu_count()
    room = available_memory() // _BYTES_A_HELPER
    return min(cores or 1, room, math.ceil(kernel_count / _LEAST_KERNELS_A_HELPER))


def _start_helper(spare_cache: Path) -> "subprocess.Popen[bytes]":
    search_path = json.dumps([str(Path(entry).absolute()) for entry in sys.path])
    return subprocess.Popen(
        [sys.executable, "-P", "-c", _START, search_path],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        env=os.environ | {SPARE_CACHE: str(spare_cache), "OPENBLAS_NUM_THREADS": "1"},
    )
