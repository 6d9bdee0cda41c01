"""Run an outside solver in a process that is killed at the deadline.

Those solvers look at the clock only between their steps, and never while they take in a model.
The child sends each answer as it comes, so the last one stands.
"""

import faulthandler
import io
import logging
import math
import os
import pickle
import select
import signal
import subprocess
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from typing import BinaryIO, NoReturn

from dimacs_bench.algorithms.engines.answer import NO_ANSWER, Answer, Report

#: It must also end by its own clock at about the deadline, and be fit for pickling.
Engine = Callable[[Report], Answer]

# On a model with fewer entries, starting the child would cost more than being late does.
_LEAST_ENTRIES_TO_FORK = 2_000
_LEAST_ENTRIES_TO_SPAWN = 100_000
_LONGEST_WAIT = 1e6  # Seconds. A system's timers overflow not far above.
_SECONDS_TO_OUTLIVE_PARENT = 5
_SERVE = f"import sys; sys.path[:] = sys.argv[1:]; from {__name__} import serve; serve()"


def solve_until(deadline: float, engine: Engine, entry_count: int) -> Answer:
    """What `engine` has by `deadline`, on the scale of `time.monotonic()`. Its exception passes."""
    seconds, can_fork = deadline - time.monotonic(), _can_fork()
    if seconds <= 0:
        return NO_ANSWER
    least_entries = _LEAST_ENTRIES_TO_FORK if can_fork else _LEAST_ENTRIES_TO_SPAWN
    if seconds > _LONGEST_WAIT or entry_count < least_entries:
        return engine(lambda _: None)
    sent, exit_code = (_from_fork if can_fork else _from_spawn)(engine, deadline)
    if exit_code and time.monotonic() < deadline:
        logging.getLogger(__name__).warning("an outside solver died (exit code %d).", exit_code)
    return _last_answer(sent)


def serve() -> NoReturn:
    """The whole life of a spawned child."""
    pipe = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # An engine may print.
    engine, deadline = pickle.load(sys.stdin.buffer)
    _work(engine, deadline, pipe)


def _can_fork() -> bool:
    """A lock that another thread holds would stay locked in the child."""
    with suppress(OSError):
        return sys.platform == "linux" and len(os.listdir("/proc/self/task")) == 1  # noqa: PTH208
    return False


def _from_fork(engine: Engine, deadline: float) -> tuple[bytes, int]:
    assert sys.platform != "win32"
    reading, writing = os.pipe()
    if not (child := os.fork()):
        os.close(reading)
        _work(engine, deadline, os.fdopen(writing, "wb"))
    os.close(writing)
    chunks, watch = [], select.poll()
    watch.register(reading, select.POLLIN)
    try:
        while (seconds := deadline - time.monotonic()) > 0 and watch.poll(1000 * seconds):
            chunks.append(os.read(reading, 2**20))
            if not chunks[-1]:
                break
    finally:
        os.kill(child, signal.SIGKILL)
        status = os.waitpid(child, 0)[1]
        os.close(reading)
    return b"".join(chunks), os.waitstatus_to_exitcode(status)


def _from_spawn(engine: Engine, deadline: float) -> tuple[bytes, int]:
    """Not by multiprocessing, which would run the caller's script again."""
    command = [sys.executable, "-c", _SERVE, *sys.path]
    request = pickle.dumps((engine, deadline), pickle.HIGHEST_PROTOCOL)
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as child:
        try:
            sent, _ = child.communicate(request, max(0.0, deadline - time.monotonic()))
        except subprocess.TimeoutExpired:
            child.kill()
            sent, _ = child.communicate()
        finally:
            child.kill()
    return sent, child.returncode


def _work(engine: Engine, deadline: float, pipe: BinaryIO) -> NoReturn:
    def send(message: Answer | Exception) -> None:
        pipe.write(pickle.dumps(message))
        pipe.flush()

    exit_code = 1
    try:
        # In case the parent is killed. This timer works while compiled code holds Python's lock.
        seconds = math.ceil(max(0.0, deadline - time.monotonic())) + _SECONDS_TO_OUTLIVE_PARENT
        faulthandler.dump_traceback_later(seconds, file=os.open(os.devnull, os.O_WRONLY), exit=True)
        try:
            send(engine(send))
        except Exception as error:
            send(error)
        exit_code = 0
    finally:
        os._exit(exit_code)


def _last_answer(sent: bytes) -> Answer:
    stream, best = io.BytesIO(sent), NO_ANSWER
    while True:
        try:
            message = pickle.load(stream)
        except (EOFError, pickle.UnpicklingError):  # The kill may have cut the last one short.
            return best
        if isinstance(message, Exception):
            raise message
        columns = best.columns if message.columns is None else message.columns
        best = Answer(columns, max(best.bound, message.bound), message.is_finished)
