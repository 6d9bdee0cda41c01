"""Graphs that were handed to the Python API, and their copies in a result folder."""

import hashlib
import json
import re
import reprlib
from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property
from numbers import Real
from pathlib import Path
from typing import Any
from zipfile import BadZipFile

import numpy as np

from dimacs_bench.errors import FileError
from dimacs_bench.formats import Reading
from dimacs_bench.formats.read_with_weights import weighted
from dimacs_bench.graph import Graph
from dimacs_bench.store.solutions import SOLUTIONS
from dimacs_bench.weights import FROM_FILE, WeightError, WeightSource
from dimacs_bench.whole_file import replacing

IN_MEMORY = "memory:"


@dataclass(frozen=True, eq=False)
class MemoryGraph:
    instance: str
    graph: Graph
    #: What its graph leaves out, with the vertices' weights among that.
    dropped: Reading
    is_directed: bool = False
    #: Whether each label is the `repr` of a node that is neither a whole number nor text.
    has_literal_labels: bool = False
    #: As they were given, by vertex. They are checked only if they are asked for.
    own_weights: Sequence[Any] | None = None
    #: Whether it came as a `Graph` with weights, which count without being asked for.
    is_weighted: bool = False

    def read(self, weights: WeightSource) -> tuple[Graph, tuple[str, ...]]:
        """The graph with those weights, and remarks on what is dropped. Raises FileError."""
        graph, dropped = self.graph, self.dropped
        if weights == FROM_FILE and self.own_weights is not None:
            graph = self._with_own_weights(self.own_weights)
            dropped = replace(dropped, weights=dropped.weights - graph.vertex_count)
        directions = ("the directions of its edges were dropped.",) * self.is_directed
        return weighted(graph, weights, self.instance), directions + dropped.remarks

    def _with_own_weights(self, weights: Sequence[Any]) -> Graph:
        try:
            for vertex, weight in enumerate(weights):
                if not isinstance(weight, Real | Decimal) or isinstance(weight, bool):
                    cause = f"is {reprlib.repr(weight)}, which is not a number"
                    raise WeightError("is missing" if weight is None else cause, vertex)
            return self.graph.with_weights(weights)
        except WeightError as error:
            raise FileError(self.instance, error.sentence(self.graph.labels)) from None

    @cached_property
    def _labels(self) -> bytes:
        labels = self.graph.labels
        return json.dumps(labels.tolist() if isinstance(labels, np.ndarray) else [*labels]).encode()

    def digest(self) -> str:
        described = f"{self.graph.fingerprint} {self.own_weights}".encode()
        return hashlib.sha256(described + self._labels).hexdigest()[:16]

    def save(self, results: Path, solved: Graph) -> None:
        """It has no file, and its solutions could otherwise never be verified again."""
        if not (file := _file(results, self.digest() + solved.weights_digest)).exists():
            tails, heads = self.graph.edges()
            with replacing(file) as draft, draft.open("wb") as stream:
                labels = np.frombuffer(self._labels, np.uint8)
                weights: Any = {} if solved.weights is None else {"weights": solved.weights}
                np.savez_compressed(stream, tails=tails, heads=heads, labels=labels, **weights)


def saved_graph(results: Path, digest: str) -> Graph:
    file = _file(results, digest)
    try:
        with np.load(file) as saved:
            labels = json.loads(saved["labels"].tobytes())
            names = np.array(labels, np.int64) if {*map(type, labels)} <= {int} else labels
            graph = Graph.from_edges(len(labels), saved["tails"], saved["heads"], names)
            return graph.with_weights(saved.get("weights"))
    except (OSError, ValueError, KeyError, TypeError, EOFError, BadZipFile):
        raise FileError(file, "the copy of a graph from memory is missing or damaged.") from None


def _file(results: Path, digest: str) -> Path:
    return results / SOLUTIONS / f"graph-{re.sub('[^0-9a-f]', '', digest)}.npz"
