"""What a Dask worker holds and does for a client. Each client is known by a random token."""

import tempfile
import threading
import time
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from distributed import Worker, get_worker

from dimacs_bench.errors import BenchError
from dimacs_bench.graph import Graph
from dimacs_bench.runner.adapters.task import Code, Outcome, Task
from dimacs_bench.runner.execution.cluster.shipped_files import ShippedFiles, unpack
from dimacs_bench.runner.execution.machine import Machine
from dimacs_bench.runner.execution.provenance import this_machine
from dimacs_bench.store.paths import without_local_paths

# Dask cannot cancel a running task, so the runs of a client that fell silent are killed here.
_LONGEST_SILENCE = 120.0
_LOOK_INTERVAL = 5.0


class Lacking(NamedTuple):
    """The reply of a worker that has yet to be sent the run's graph or code."""

    worker: str


class _ClientState:
    def __init__(self, worker: Worker) -> None:
        # Dask clears that folder away even after a batch system has killed the worker.
        self.machine = Machine(worker.local_directory)
        self.graphs: dict[str, Graph] = {}
        self.codes: dict[Code, Code] = {}
        self.heard_at = time.monotonic()


_CLIENTS: dict[str, _ClientState] = {}


def perform(token: str, task: Task, fingerprint: str) -> Outcome | Lacking:
    state = _CLIENTS.get(token)
    graph = state.graphs.get(fingerprint) if state else None
    if state is None or graph is None or task.code not in state.codes:
        return Lacking(get_worker().address)
    try:
        outcome = state.machine.perform(replace(task, code=state.codes[task.code]), graph)
    except BenchError as error:
        outcome = Outcome("error", f"on a worker, {error}", is_lost=True)
    if _CLIENTS.get(token) is not state:  # It was killed here, which is not the solver's fault.
        return Lacking(get_worker().address)
    outcome.log = without_local_paths(outcome.log)
    outcome.machine = this_machine()
    return outcome


def inventory(
    token: str, fingerprint: str, code: Code, wanted: set[str], dask_worker: Worker
) -> tuple[bool, bool]:
    """Whether the graph and the code are here. Graphs that are no longer `wanted` go.

    Dask fills in `dask_worker`.
    """
    if token not in _CLIENTS:
        _CLIENTS[token] = _ClientState(dask_worker)
        threading.Thread(target=_forget_when_silent, args=(token,), daemon=True).start()
    state = _CLIENTS[token]
    state.graphs = {key: graph for key, graph in state.graphs.items() if key in wanted}
    return fingerprint in state.graphs, code in state.codes


def receive(token: str, delivery: Graph | ShippedFiles) -> None:
    if state := _CLIENTS.get(token):
        if isinstance(delivery, Graph):
            state.graphs[delivery.weighted_fingerprint] = delivery
        else:
            root = Path(tempfile.mkdtemp(dir=state.machine.scratch))
            state.codes[delivery.code] = unpack(delivery, root)


def keep_alive(token: str) -> None:
    if state := _CLIENTS.get(token):
        state.heard_at = time.monotonic()


def forget(token: str) -> None:
    """Kill the client's runs, and forget its graphs and files."""
    if state := _CLIENTS.pop(token, None):
        state.machine.close()


def _forget_when_silent(token: str) -> None:
    while state := _CLIENTS.get(token):
        if time.monotonic() - state.heard_at > _LONGEST_SILENCE:
            forget(token)
        time.sleep(_LOOK_INTERVAL)
