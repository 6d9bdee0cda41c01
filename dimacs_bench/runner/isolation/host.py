"""The runner's handle on one host process."""

import json
import logging
import os
import pickle
import subprocess
import sys
import tempfile
import threading
from contextlib import suppress
from pathlib import Path
from typing import Any

from dimacs_bench.errors import BenchError
from dimacs_bench.runner.adapters.task import Code, PythonCode, Usage, is_builtin
from dimacs_bench.runner.dependencies.access_log import ACCESS_LOG
from dimacs_bench.runner.isolation import processes
from dimacs_bench.runner.isolation.messages import (
    RUNNER_ID,
    Describe,
    Following,
    HostedSolvers,
    Note,
    Perform,
    Refusal,
    WarmUp,
)

logger = logging.getLogger(__name__)

_START = (
    "import json, sys; sys.path[:] = json.loads(sys.argv.pop());"
    "from dimacs_bench.runner.isolation.host_start import main; main()"
)
# Defaults only: a user who sets one of these gets what they set.
_ENVIRONMENT = {
    "OMP_NUM_THREADS": "1",
    "OPENBLAS_NUM_THREADS": "1",
    "MKL_NUM_THREADS": "1",
    "VECLIB_MAXIMUM_THREADS": "1",
    "NUMBA_NUM_THREADS": "1",
    "RAYON_NUM_THREADS": "1",
}
# The order of a set of strings must not differ between runs, nor between machines.
_HASH_SEED = {"PYTHONHASHSEED": "0"}
_PROBE_BYTES = 4096


class HostLostError(Exception):
    """The host has died, and its run with it. The text completes "The process ..."."""


class Host:
    def __init__(self, scratch: Path, code: Code, may_trace: bool = True) -> None:
        """It serves `code` alone or, if that is built in, every built-in solver."""
        self.folder = Path(tempfile.mkdtemp(prefix="host-", dir=scratch))
        solvers: HostedSolvers = "python" if isinstance(code, PythonCode) else "programs"
        self.following: Following = "traced"
        if is_builtin(code):
            self.following = "not"
        elif not may_trace or os.environ.get("DIMACS_BENCH_TRACING") == "off":
            self.following = "sampled"
        #: What it used as it imported the solver and warmed it up.
        self.loaded = Usage()
        # On Windows the command's launcher is on the path, and would pass for a solver's file.
        entries = (entry for entry in sys.path if not entry.lower().endswith(".exe"))
        search_path = json.dumps([str(Path(entry).absolute()) for entry in entries])
        #: The (code, problem) that it has warmed up.
        self.warm: set[object] = set()
        self._closing = threading.Lock()
        self.closed = False
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-c", _START, self.folder, solvers, self.following, search_path],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=_ENVIRONMENT | dict(os.environ) | _HASH_SEED | {RUNNER_ID: str(os.getpid())},
            # Ctrl-C is for the runner to handle. The first is for POSIX, the second for Windows.
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )

    def ask(self, request: Describe | WarmUp | Perform, patience: float | None = None) -> Any:
        """The host's reply. It is killed if it takes longer than `patience` seconds."""
        requests, replies = self._process.stdin, self._process.stdout
        assert requests is not None and replies is not None
        alarm = threading.Timer(patience or 0, self.close)
        if patience is not None:
            alarm.start()
        try:
            pickle.dump(request, requests, pickle.HIGHEST_PROTOCOL)
            requests.flush()
            while isinstance(reply := pickle.load(replies), Note):
                logger.log(reply.level, reply.text)
        except (EOFError, OSError, ValueError, pickle.UnpicklingError):
            if self.closed and patience is not None:
                raise HostLostError(f"was still busy after {patience:g} s") from None
            with suppress(subprocess.TimeoutExpired):
                self._process.wait(1)  # For its own exit code.
            self.close()
            raise HostLostError(processes.describe_exit(self._process.returncode)) from None
        finally:
            alarm.cancel()
        if isinstance(reply, Refusal):
            raise BenchError(reply.text)
        if isinstance(reply, OSError):
            raise reply
        return reply

    def require_room(self) -> None:
        """Raises OSError if a run's output may have been cut short by a full disk or a quota."""
        for file in (self.folder / "probe", *self.folder.rglob("*")):
            if not file.is_dir() and file.name != ACCESS_LOG:
                with file.open("ab", buffering=0) as stream:
                    stream.write(bytes(_PROBE_BYTES))
                    stream.write(bytes(1))  # The first write may only have been short.

    def close(self) -> None:
        """Kill the host and everything that it started. Any thread may call this."""
        with self._closing:
            if self.closed:
                return
            self.closed = True
            pid = self._process.pid
            # Its descendants first, while it still holds those that detached themselves.
            processes.kill(processes.descendants(pid))
            self._process.kill()
            processes.kill(processes.session_members(pid))
            self._process.wait()
            for stream in (self._process.stdin, self._process.stdout):
                with suppress(OSError):
                    assert stream is not None
                    stream.close()
