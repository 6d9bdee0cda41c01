"""Compile what the built-in solvers need before the first run starts, and show how far that is."""

import logging
import os
import tempfile
from collections.abc import Iterable
from contextlib import closing
from pathlib import Path

from dimacs_bench.kernels import SPARE_CACHE
from dimacs_bench.kernels.compile_pool import CompilePool, is_missing
from dimacs_bench.kernels.jit import COMPILING
from dimacs_bench.problems import Problem
from dimacs_bench.runner.adapters.task import Code, PythonCode
from dimacs_bench.runner.execution.progress import ProgressBar
from dimacs_bench.solvers.kernel_list import kernels_for
from dimacs_bench.solvers.protocol import Solver
from dimacs_bench.solvers.warm_up import warm_up

logger = logging.getLogger(__name__)

_SECONDS_BETWEEN_REDRAWS = 0.2


class Compilation:
    """It goes on while the first graph is read. As it takes every core, no run may start before
    `finish` has returned."""

    def __init__(self, needed: Iterable[tuple[Code, Problem]], spare_cache: Path) -> None:
        missing = _missing(needed)
        self._pool = CompilePool(missing, spare_cache) if missing else None

    def finish(self) -> None:
        if (pool := self._pool) is None:
            return
        # Where the caller has set up no logging, Python shows only warnings.
        logger.log(logging.INFO if logger.hasHandlers() else logging.WARNING, COMPILING)
        with closing(self), closing(ProgressBar(logs=False, unit="kernels")) as bar:
            bar.expect(pool.total)
            bar.begin("compiling")
            shown = 0
            while not pool.wait(_SECONDS_BETWEEN_REDRAWS):
                bar.advance((done := pool.done) - shown)
                shown = done

    def close(self) -> None:
        if self._pool is not None:
            self._pool.close()
            self._pool = None


def warm_up_here(solver: Solver, code: Code, problem: Problem) -> None:
    """For a solver that is to run in this process."""
    if not _missing(needed := [(code, problem)]):
        warm_up(solver, problem)
        return
    with tempfile.TemporaryDirectory(prefix="dimacs-bench-") as spare_cache:
        Compilation(needed, Path(spare_cache)).finish()
        os.environ[SPARE_CACHE] = spare_cache
        try:
            warm_up(solver, problem)
        finally:
            os.environ.pop(SPARE_CACHE, None)


def _missing(needed: Iterable[tuple[Code, Problem]]) -> list[str]:
    kernels = (
        kernel
        for code, problem in dict.fromkeys(needed)
        if isinstance(code, PythonCode) and code.kind == "builtin"
        for kernel in kernels_for(code.target, problem)
    )
    return list(filter(is_missing, dict.fromkeys(kernels)))
