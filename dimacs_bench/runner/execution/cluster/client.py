"""The executor that hands runs to a Dask scheduler."""

import asyncio
import logging
import secrets
import threading
from collections import defaultdict
from collections.abc import Callable
from concurrent.futures import CancelledError, Future, ThreadPoolExecutor, wait
from contextlib import suppress
from itertools import count
from typing import Any
from weakref import WeakValueDictionary

import distributed

from dimacs_bench.errors import BenchError
from dimacs_bench.graph import Graph
from dimacs_bench.runner.adapters.task import Outcome, Task
from dimacs_bench.runner.dependencies.versions import belongs_to_machine, versions_of
from dimacs_bench.runner.execution.cluster import worker
from dimacs_bench.runner.execution.cluster.shipped_files import pack
from dimacs_bench.runner.planning.resolved_solver import ResolvedSolver
from dimacs_bench.version import __version__

logger = logging.getLogger(__name__)

_CONNECT_TIMEOUT = 15
_HEARTBEAT = 2.0
# Each one is a line in every worker's log.
_BEATS_A_SIGN_OF_LIFE = 10
_LOOK_INTERVAL = 0.5
_CLOSING_TIMEOUT = 5.0
_MOST_THREADS = 4096
# Evaluated on a worker, where nothing of ours may be installed.
_VERSION_PROBE = "__import__('dimacs_bench.version').version.__version__"


class ClusterExecutor:
    def __init__(self, address: str) -> None:
        self._address = address
        try:
            self._client = distributed.Client(
                address, timeout=_CONNECT_TIMEOUT, set_as_default=False
            )
        except (OSError, ValueError, RuntimeError) as error:
            raise BenchError(f"no Dask scheduler answers at {address}: {error}") from None
        self._token = secrets.token_hex(8)
        self._graphs: WeakValueDictionary[str, Graph] = WeakValueDictionary()
        self._deliveries: defaultdict[str, threading.Lock] = defaultdict(threading.Lock)
        self._threads = ThreadPoolExecutor(_MOST_THREADS, "run")
        self._closed = threading.Event()
        self._workers: dict[str, int] = self._client.nthreads()
        try:
            for each in self._workers:
                self._check_version(each)
        except BenchError:
            self._client.close()
            raise
        if not self._workers:
            logger.info(f"the scheduler at {address} has no worker yet. Waiting for one.")
        threading.Thread(target=self._keep_in_touch, daemon=True).start()

    @property
    def slots(self) -> int:
        return max(1, sum(self._workers.values()))

    def warm_up(self, task: Task) -> None:
        """Each worker compiles for itself, before its first run."""

    def submit(self, solver: ResolvedSolver, task: Task, graph: Graph) -> Future[Outcome]:
        self._graphs[graph.weighted_fingerprint] = graph
        return self._threads.submit(self._perform, solver, task, graph)

    def close(self) -> None:
        self._closed.set()
        logging.getLogger("distributed.client").addFilter(_is_no_cancellation)
        notice = threading.Thread(target=self._tell_workers, args=(worker.forget,), daemon=True)
        notice.start()
        notice.join(_CLOSING_TIMEOUT)
        with suppress(OSError):
            self._client.close(timeout=_CLOSING_TIMEOUT)
        self._threads.shutdown(wait=False, cancel_futures=True)

    def _perform(self, solver: ResolvedSolver, task: Task, graph: Graph) -> Outcome:
        """Dask moves the task to another worker if its own is lost."""
        supplied: str | None = None
        while not self._closed.is_set():
            try:
                reply = self._attempt(task, graph, supplied)
            except distributed.KilledWorker:
                return Outcome(
                    "error", "every worker that tried this run died during it", is_lost=True
                )
            except (CancelledError, OSError, distributed.client.ClosedClientError):
                break
            if isinstance(reply, Outcome):
                return _as_seen_from_here(reply, task)
            supplied = reply.worker if reply and self._supply(reply.worker, solver, graph) else None
        raise BenchError(f"the scheduler at {self._address} has gone. Finished runs are stored.")

    def _attempt(
        self, task: Task, graph: Graph, preferred: str | None
    ) -> Outcome | worker.Lacking | None:
        """None if the task was withdrawn, because its preferred worker has left it stranded.

        Dask moves such a task to a worker that is there at the time, but never to a later one.
        """
        placement = {"workers": [preferred], "allow_other_workers": True} if preferred else {}
        future = self._client.submit(
            worker.perform, self._token, task, graph.weighted_fingerprint, pure=False, **placement
        )
        ended = threading.Event()
        future.add_done_callback(lambda _: ended.set())
        while preferred and not ended.wait(_HEARTBEAT) and not self._closed.is_set():
            if preferred not in self._workers and not self._is_assigned(future.key):
                if future.done():
                    break
                future.cancel()
                return None
        reply: Outcome | worker.Lacking = future.result()
        return reply

    def _is_assigned(self, key: str) -> bool:
        return any(key in keys for keys in self._client.processing().values())

    def _supply(self, address: str, solver: ResolvedSolver, graph: Graph) -> bool:
        """Send a worker what it lacks. False if it was lost meanwhile."""
        with self._deliveries[address], suppress(OSError, KeyError):
            self._check_version(address)
            asked = self._token, graph.weighted_fingerprint, solver.code, set(self._graphs)
            has_graph, has_code = self._on(address, worker.inventory, *asked)
            if not has_graph:
                self._on(address, worker.receive, self._token, graph)
            if not has_code:
                self._on(address, worker.receive, self._token, _files_of(solver))
            return True
        return False

    def _check_version(self, address: str) -> None:
        try:
            theirs = self._on(address, eval, _VERSION_PROBE, {})
        except ImportError:
            theirs = "no version"
        except (OSError, KeyError):
            return
        if theirs != __version__:
            raise BenchError(
                f"the worker at {address} has {theirs} of dimacs-bench, and this is "
                f"{__version__}. Install the same one there."
            )

    def _on(self, address: str, function: Callable[..., Any], *arguments: object) -> Any:
        """Raises ConnectionError once the worker has left. Dask would go on dialling it."""
        reply: Future[dict[str, Any]] = Future()

        def call() -> None:
            try:
                reply.set_result(self._client.run(function, *arguments, workers=[address]))
            except BaseException as error:
                reply.set_exception(error)

        # Not in the pool, whose threads Python waits for as it exits.
        threading.Thread(target=call, daemon=True).start()
        while not wait([reply], _LOOK_INTERVAL).done:
            if self._closed.is_set() or address not in self._client.nthreads():
                raise ConnectionError(f"the worker at {address} has left")
        return reply.result()[address]

    def _keep_in_touch(self) -> None:
        for beat in count():
            if self._closed.wait(_HEARTBEAT):
                return
            with suppress(Exception):  # The runs notice a lost scheduler, and say so.
                before, self._workers = self._workers, self._client.nthreads()
                if before and not self._workers and not self._closed.is_set():
                    logger.warning(
                        f"the scheduler at {self._address} has lost its last worker. Waiting for "
                        "another. If none will come, press Ctrl-C: finished runs are stored."
                    )
            if beat % _BEATS_A_SIGN_OF_LIFE == 0:
                threading.Thread(
                    target=self._tell_workers, args=(worker.keep_alive,), daemon=True
                ).start()

    def _tell_workers(self, function: Callable[[str], None]) -> None:
        """In a thread of its own, because a call to a dead worker takes long to fail."""
        with suppress(Exception):
            self._client.run(function, self._token, on_error="ignore")


def _is_no_cancellation(record: logging.LogRecord) -> bool:
    """Dask logs a traceback if it is closed while it redials a scheduler that has died."""
    return not (record.exc_info and isinstance(record.exc_info[1], asyncio.CancelledError))


def _as_seen_from_here(outcome: Outcome, task: Task) -> Outcome:
    """Resuming is judged here, so a worker's own libraries and programs cannot be checked."""
    versions = outcome.usage.versions
    versions |= versions_of(filter(belongs_to_machine, versions), task.code.folder.resolve())
    return outcome


def _files_of(solver: ResolvedSolver) -> object:
    try:
        return pack(solver.code, solver.files)
    except OSError as error:
        raise BenchError(
            f"{error.filename} cannot be sent to a worker: {error.strerror}."
        ) from None
