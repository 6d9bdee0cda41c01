"""Compile hot loops with Numba."""

import ctypes
import gc
import logging
import time
from collections.abc import Callable
from functools import cached_property
from typing import Any, TypeVar, cast

import llvmlite.binding
import numba
from numba.core import event
from numba.core.registry import CPUDispatcher

from dimacs_bench.kernels.callees import as_callee, link_environments
from dimacs_bench.kernels.compile_cache import KernelCache

Function = TypeVar("Function", bound=Callable[..., Any])

COMPILING = "compiling code that has not been used here before. This wait is not timed."

_OPTIONS: dict[str, object] = {"error_model": "numpy"}
_LEAN = _OPTIONS | {"_nrt": False}
# The compiler makes millions of objects, and Python's default would look through them too often.
_OBJECTS_BETWEEN_COLLECTIONS = 200_000


def kernel(function: Function) -> Function:
    """Compile `function` on its first call. Indexing is unchecked."""
    return _compiled(function, _OPTIONS)


def lean_kernel(function: Function) -> Function:
    """A kernel that creates and returns no array, and so needs no reference counts.

    Counting costs two atomic operations for each array of a state tuple at each call, which
    can be most of the time of a small move in a search.
    """
    return _compiled(function, _LEAN)


def inner_kernel(function: Function) -> Function:
    """A lean kernel that only other kernels can call."""
    return cast(Function, as_callee(function, **_LEAN))


def inlined_kernel(function: Function) -> Function:
    """An inner kernel for the hottest moves: a call copies seven words for each array."""
    return cast(Function, as_callee(function, **_LEAN | {"forceinline": True}))


class Kernel(CPUDispatcher):  # type: ignore[misc]
    """A kernel as Python calls it. Other kernels call a twin, which is quicker to compile."""

    def __init__(self, function: Callable[..., Any], options: dict[str, object]) -> None:
        super().__init__(function, {}, options | {"nopython": True, "no_cfunc_wrapper": True})
        self._options = options
        self._cache = KernelCache(function)  # Numba has no public way to give it one.

    @cached_property
    def _numba_type_(self) -> Any:
        self._twin = as_callee(self.py_func, **self._options)  # Its type would not keep it alive.
        return numba.typeof(self._twin)

    def add_overload(self, compiled: Any) -> None:
        link_environments(compiled)
        super().add_overload(compiled)


def _compiled(function: Function, options: dict[str, object]) -> Function:
    return function if numba.config.DISABLE_JIT else cast(Function, Kernel(function, options))


class _Compiling(event.Listener):  # type: ignore[misc]
    """Tells the user why nothing seems to happen. Loading from the cache raises no such event."""

    def __init__(self) -> None:
        self._thresholds: list[tuple[int, ...]] = []

    def on_start(self, started: Any) -> None:
        if isinstance(started.data["dispatcher"], Kernel):
            logging.getLogger(__name__).info(COMPILING)
            self._thresholds.append(gc.get_threshold())
            gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)

    def on_end(self, ended: Any) -> None:
        if isinstance(ended.data["dispatcher"], Kernel):
            gc.set_threshold(*self._thresholds.pop())


event.register("numba:compile", _Compiling())

# Kernels reach Python's clock through a named symbol, which Numba can cache; a pointer or an
# object-mode block would be compiled again in every process.
_CLOCK = ctypes.CFUNCTYPE(ctypes.c_double)(time.monotonic)
llvmlite.binding.add_symbol("dimacs_bench_clock", ctypes.cast(_CLOCK, ctypes.c_void_p).value)
_read_clock = numba.types.ExternalFunction("dimacs_bench_clock", numba.float64())


@lean_kernel
def now() -> float:
    """`time.monotonic()` for kernels. It costs as much as a small move, so ask sparingly."""
    return float(_read_clock())
