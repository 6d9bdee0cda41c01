"""Keep compiled kernels on disk, in place of Numba's own cache.

Numba's watches only a kernel's own file, updates a shared index without a lock, falls back to
`__pycache__`, and raises when it cannot write. Here an entry is one file, named by a hash of all
that its code depends on, checked when it is read, and put in place in one step. So processes,
machines and versions can share the folder, and the worst that can happen is compiling again.
"""

import hashlib
import logging
import os
import pickle
import sys
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

import llvmlite.binding
import numba
import numpy as np
import platformdirs
from numba.core.caching import NullCache
from numba.core.compiler import CompileResult
from numba.core.registry import cpu_target
from numba.core.runtime import rtsys
from numba.core.serialize import dumps

from dimacs_bench.imports import our_sources
from dimacs_bench.kernels import SPARE_CACHE
from dimacs_bench.kernels.signatures import write_types
from dimacs_bench.whole_file import replacing

_FOLDER = Path(numba.config.CACHE_DIR or platformdirs.user_cache_dir("dimacs-bench")) / "kernels"
_CHECKSUM_BYTES = hashlib.sha256().digest_size
_VERSIONS = sys.version, numba.__version__, llvmlite.__version__, np.__version__
# Those of Numba's settings that change the code it generates, apart from the processor's.
_SETTINGS = ("BOUNDSCHECK", "OPT", "LOOP_VECTORIZE", "SLP_VECTORIZE", "DEBUGINFO_DEFAULT")


def entry_paths(file: str, name: str, types: str, *details: object) -> list[Path]:
    """Where a kernel of that file is kept: in the cache, and else in the spare folder."""
    key = (
        (name, types, details),
        cpu_target.target_context.codegen().magic_tuple(),  # The system and the processor.
        _VERSIONS,
        [repr(getattr(numba.config, setting, None)) for setting in _SETTINGS],
    )
    digest = hashlib.sha256(repr(key).encode()).hexdigest()[:24]
    entry = f"{name.rpartition('.')[2].strip('<>')}-{digest}.kernel"
    folders = [_FOLDER, Path(spare)] if (spare := os.environ.get(SPARE_CACHE)) else [_FOLDER]
    return [folder / _source_digest(file) / entry for folder in folders]


class KernelCache(NullCache):  # type: ignore[misc]
    """What one kernel's dispatcher asks before it compiles, and tells afterwards."""

    _has_told_of_failure = False

    def __init__(self, function: Callable[..., Any]) -> None:
        self._function = function
        self._file = str(sys.modules[function.__module__].__file__)
        # Now, and not at the first call: by then the files may no longer be what was imported.
        _source_digest(self._file)

    def load_overload(self, signature: Any, context: Any) -> Any:
        for pickled in filter(None, map(_read, self._paths(signature))):
            symbols, compiled = pickle.loads(pickled)
            _provide(symbols, context)
            return CompileResult._rebuild(context, *compiled)
        return None

    def save_overload(self, signature: Any, compiled: Any) -> None:
        if compiled.lifted or compiled.library.has_dynamic_globals:
            return  # It holds addresses of this process.
        pickled = dumps((_symbols_needed_by(compiled), compiled._reduce()))
        for path in self._paths(signature):
            try:
                _write(path, pickled)
                return
            except OSError as error:
                self._tell_of_failure(error)

    def _paths(self, signature: Any) -> list[Path]:
        function, details = self._function, []
        if "<" in function.__qualname__:  # Several lambdas or closures can share a name.
            cells = [dumps(cell.cell_contents) for cell in function.__closure__ or ()]
            details = [function.__code__.co_firstlineno, cells]
        name = f"{function.__module__}.{function.__qualname__}"
        return entry_paths(self._file, name, write_types(signature), *details)

    @classmethod
    def _tell_of_failure(cls, error: OSError) -> None:
        if not cls._has_told_of_failure:
            cls._has_told_of_failure = True
            logging.getLogger(__name__).info(
                "compiled code cannot be saved in %s (%s), so each command compiles it again. "
                "Set NUMBA_CACHE_DIR to use another folder.",
                _FOLDER,
                (error.strerror or str(error)).lower(),
            )


def _read(path: Path) -> bytes | None:
    try:
        entry = path.read_bytes()
    except OSError:
        return None
    checksum, pickled = entry[:_CHECKSUM_BYTES], entry[_CHECKSUM_BYTES:]
    return pickled if hashlib.sha256(pickled).digest() == checksum else None


def _write(path: Path, pickled: bytes) -> None:
    try:
        with replacing(path) as draft:
            draft.write_bytes(hashlib.sha256(pickled).digest() + pickled)
    except OSError:
        # Windows refuses to replace the entry of another process while someone reads it.
        if not (sys.platform == "win32" and os.path.isfile(path)):  # noqa: PTH113
            raise


def _symbols_needed_by(compiled: Any) -> list[str]:
    """The functions and variables outside the kernel that Numba or Python gave to the linker."""
    module = compiled.library._final_module
    outside = (
        each for each in (*module.functions, *module.global_variables) if each.is_declaration
    )
    return [each.name for each in outside if llvmlite.binding.address_of_symbol(each.name)]


def _provide(symbols: list[str], context: Any) -> None:
    """Load as little of Numba as will do. All of it takes as long as importing it did."""
    for load in (lambda: rtsys.initialize(context), context.refresh):
        if not all(map(llvmlite.binding.address_of_symbol, symbols)):
            load()


@cache
def _source_digest(file: str) -> str:
    """A hash of a module, and of ours that it imports: for their kernels, types and constants."""
    return hashlib.sha256(b"".join(map(_hash, our_sources(file).values()))).hexdigest()[:16]


@cache
def _hash(source: str) -> bytes:
    return hashlib.sha256(source.encode()).digest()
