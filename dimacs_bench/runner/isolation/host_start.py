"""The first steps of a host's process: come under tracing if that is wanted, then serve."""

import gc
import importlib
import os
import shutil
import signal
import sys
from contextlib import suppress
from pathlib import Path

from dimacs_bench.kernels import SPARE_CACHE
from dimacs_bench.runner.dependencies.access_log import AccessLog
from dimacs_bench.runner.dependencies.system_calls import can_trace, fork_traced, supervise
from dimacs_bench.runner.isolation import processes
from dimacs_bench.runner.isolation.messages import spare_cache_in


def main() -> None:
    following, solvers, folder = sys.argv.pop(), sys.argv.pop(), Path(sys.argv.pop())
    os.environ[SPARE_CACHE] = str(spare_cache_in(folder.parent))
    if following == "traced" and not (can_trace() and _become_traced(folder)):
        following = "sampled"
    gc.disable()  # These imports leave no garbage, and looking for it would take a sixth of them.
    # Only now, as it notes which process its parent is.
    from dimacs_bench.runner.isolation.host_loop import serve

    if solvers == "python":  # Now, so that what we load does not pass for the solver's.
        importlib.import_module("dimacs_bench.runner.isolation.python_process")
    gc.freeze()
    gc.enable()
    serve(folder, following)  # type: ignore[arg-type]


def _become_traced(folder: Path) -> bool:
    """Returns in the new host alone. This process stays as its supervisor, and ends as it does."""
    runner = os.getppid()
    processes.adopt_orphans()
    host, listener = fork_traced()
    if not host:
        return listener is not None
    if supervise(listener, AccessLog(folder), [host, runner]) == runner:
        processes.kill_orphans(())
        shutil.rmtree(folder.parent, ignore_errors=True)
        os._exit(0)
    code = os.waitstatus_to_exitcode(os.waitpid(host, 0)[1])
    processes.kill_orphans(())
    if code < 0:
        with suppress(OSError):
            signal.signal(-code, signal.SIG_DFL)
        os.kill(os.getpid(), -code)
    os._exit(code)
