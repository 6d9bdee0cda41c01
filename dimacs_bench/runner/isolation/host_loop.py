"""A host's main loop: read a request on standard input, reply on standard output."""

import logging
import os
import pickle
import shutil
import sys
import threading
import time
from pathlib import Path
from typing import BinaryIO, NoReturn

from dimacs_bench.errors import BenchError
from dimacs_bench.runner.adapters.programs.description import Program
from dimacs_bench.runner.adapters.task import PythonCode
from dimacs_bench.runner.dependencies import sampling
from dimacs_bench.runner.dependencies.access_log import AccessLog, take_accesses
from dimacs_bench.runner.isolation import processes
from dimacs_bench.runner.isolation.log import redirect_output
from dimacs_bench.runner.isolation.messages import (
    RUNNER_ID,
    Describe,
    Following,
    Note,
    Perform,
    Refusal,
    WarmUp,
)
from dimacs_bench.runner.isolation.program_process import run_program

_BrokenPipe = OSError if sys.platform == "win32" else BrokenPipeError
_TRIES_TO_REMOVE = 20
_LEAVING = threading.Lock()


class _Replies(logging.Handler):
    """The channel to the runner. It also forwards our notes, each once."""

    def __init__(self, stream: BinaryIO) -> None:
        super().__init__()
        self._stream = stream
        self._told: set[str] = set()

    def send(self, reply: object) -> None:
        pickle.dump(reply, self._stream, pickle.HIGHEST_PROTOCOL)
        self._stream.flush()

    def emit(self, record: logging.LogRecord) -> None:
        if not self._stream.closed and record.getMessage() not in self._told:
            self._told.add(record.getMessage())
            self.send(Note(record.getMessage(), record.levelno))


def serve(folder: Path, following: Following) -> None:
    """Serve until the runner has gone. `folder` is ours, inside the runner's scratch folder."""
    take_accesses(folder)
    if following == "sampled":
        sampling.start(AccessLog(folder))
    # Users' code may read and print as it likes, so the channels move out of its way.
    requests, stream = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    redirect_output(os.devnull)
    if sys.platform != "win32":
        os.register_at_fork(after_in_child=requests.close)
        os.register_at_fork(after_in_child=stream.close)
    replies = _Replies(stream)
    logger = logging.getLogger("dimacs_bench")
    logger.setLevel(logging.INFO)
    logger.addHandler(replies)
    logger.propagate = False
    processes.adopt_orphans()
    runner = int(os.environ.pop(RUNNER_ID))
    if not processes.MAY_FORK:  # A host that forks must have no thread, and has Linux's help.
        threading.Thread(target=_leave_after, args=(runner, folder), daemon=True).start()
    try:
        while True:
            request = pickle.load(requests)
            try:
                replies.send(_reply_to(request, folder))
            except BenchError as error:
                replies.send(Refusal(str(error)))
            except BrokenPipeError:
                raise
            except OSError as error:
                replies.send(error)
    except (EOFError, _BrokenPipe, pickle.UnpicklingError):
        _leave(folder)


def _leave_after(runner: int, folder: Path) -> None:
    processes.wait_for_end(runner)
    _leave(folder)


def _leave(folder: Path) -> NoReturn:
    """The runner was killed, so nobody else will tidy up."""
    with _LEAVING:
        processes.kill_orphans(())
        sampling.stop()  # Windows removes no file that is open.
        for _ in range(_TRIES_TO_REMOVE):  # The main thread may still be at the log.
            shutil.rmtree(folder.parent, ignore_errors=True)
            if not folder.exists():
                break
            time.sleep(0.05)
        os._exit(0)


def _reply_to(request: Describe | WarmUp | Perform, folder: Path) -> object:
    if isinstance(request, Perform) and isinstance(request.task.code, Program):
        return run_program(request, request.task.code, folder)

    # A host of programs does without these, because a program's peak memory starts from its size.
    from dimacs_bench.runner.adapters.python import loading
    from dimacs_bench.runner.isolation.python_process import run_python

    if isinstance(request, Perform):
        assert isinstance(request.task.code, PythonCode)
        return run_python(request, request.task.code, folder)
    processes.die_with_parent()  # An import that hangs would never notice that the runner has gone.
    try:
        if isinstance(request, Describe):
            return loading.describe(request.code)
        assert isinstance(request.task.code, PythonCode)
        loading.load_warm(request.task.code, request.task.as_problem())
        return None
    finally:
        processes.die_with_parent(False)
        sys.stdout.flush()  # Or each child would repeat what an import printed.
        sys.stderr.flush()
