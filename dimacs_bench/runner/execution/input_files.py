"""Scratch files that hold a graph in the form in which a solver takes it."""

import shutil
import tempfile
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from dimacs_bench.formats import output_format, write_graph
from dimacs_bench.graph import Graph, Int32s
from dimacs_bench.runner.adapters.programs.description import Program
from dimacs_bench.runner.adapters.task import Task
from dimacs_bench.runner.isolation.graph_file import save_graph

# A program that looks at the name has always seen this one.
_OWN_SUFFIXES = {None: ".csr", "dimacs": ".dimacs"}
_IDLE_FILES_KEPT = 3
# Keeps the renumbering apart from the stream that the solver draws from the same seed.
_SHUFFLE_STREAM = 1


@dataclass
class InputFile:
    path: Path
    #: The graph's own number of each vertex in the file, if they were shuffled.
    original: Int32s | None
    stamp: int
    users: int = 0


class InputFiles:
    """Writes each form of a graph once, for all the runs and threads that want it."""

    def __init__(self, scratch: Path) -> None:
        self._scratch = scratch
        self._lock = threading.Lock()
        self._files: dict[tuple[str, str | None, int | None], InputFile] = {}

    @contextmanager
    def holding(self, graph: Graph, task: Task) -> Iterator[InputFile]:
        form = task.code.graph_format if isinstance(task.code, Program) else None
        shuffle_seed = task.seed if task.shuffle else None
        key = (graph.weighted_fingerprint, form, shuffle_seed)
        with self._lock:
            file = self._files.pop(key, None)
            if file is None or _stamp(file.path) != file.stamp:  # A program changed it.
                self._drop_idle()
                file = self._write(graph, form, shuffle_seed)
            self._files[key] = file
            file.users += 1
        try:
            yield file
        finally:
            with self._lock:
                file.users -= 1

    def _write(self, graph: Graph, form: str | None, shuffle_seed: int | None) -> InputFile:
        original = None
        if shuffle_seed is not None:
            renumbered = shuffled_numbers(graph.vertex_count, shuffle_seed)
            original = np.argsort(renumbered).astype(np.int32)
            tails, heads = graph.edges()
            weights = None if graph.weights is None else graph.weights[original]
            graph = Graph.from_edges(graph.vertex_count, renumbered[tails], renumbered[heads])
            graph = graph.with_weights(weights)
        # An anonymous name, because a solver must not learn which instance it is given.
        suffix = _OWN_SUFFIXES.get(form) or output_format(str(form)).suffix
        path = Path(tempfile.mkdtemp(dir=self._scratch)) / f"graph{suffix}"
        if form is None:
            save_graph(graph, path)
        else:
            numbered = replace(graph, labels=range(1, graph.vertex_count + 1))
            with path.open("wb") as stream:
                write_graph(numbered, stream, form)
        return InputFile(path, original, _stamp(path))

    def _drop_idle(self) -> None:
        idle = [key for key, file in self._files.items() if not file.users]
        for key in idle[:-_IDLE_FILES_KEPT]:
            shutil.rmtree(self._files.pop(key).path.parent, ignore_errors=True)


def shuffled_numbers(vertex_count: int, seed: int) -> Int32s:
    """For each vertex, its number in the shuffled graph."""
    rng = np.random.default_rng([seed, _SHUFFLE_STREAM])
    return rng.permutation(vertex_count).astype(np.int32)


def _stamp(path: Path) -> int:
    try:
        status = path.stat()
    except FileNotFoundError:
        return 0
    return hash((status.st_mtime_ns, status.st_size))
