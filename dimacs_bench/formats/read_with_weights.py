"""Give a graph the vertex weights that `--weights` asks for."""

import logging
from dataclasses import replace
from pathlib import Path

import numpy as np

from dimacs_bench.errors import FileError
from dimacs_bench.formats.containers.compression import blaming
from dimacs_bench.formats.edges.reading import Reading
from dimacs_bench.formats.source import Source, source_at
from dimacs_bench.formats.weights.assignment import assigned
from dimacs_bench.formats.weights.table import table_weights
from dimacs_bench.formats.weights.vertex_names import Vertices, ascending
from dimacs_bench.graph import Graph
from dimacs_bench.weights import FROM_FILE, MOD200, WeightSource, mod200


def read_graph(
    path: Path | str,
    input_format: str | None = None,
    edge_columns: str | None = None,
    weights: WeightSource = None,
) -> Graph:
    """The graph in a file. Whatever had to be assumed is logged as a warning."""
    source = source_at(path, input_format, edge_columns)
    reading = read_weighted(source, weights)
    for warning in reading.warnings:
        logging.getLogger(__name__).warning("%s: %s", source.file, warning)
    for remark in reading.remarks:
        logging.getLogger(__name__).info("%s: %s", source.file, remark)
    return reading.graph


def read_weighted(source: Source, weights: WeightSource) -> Reading:
    """Raises FileError, which names the graph's file or the table."""
    reading = source.read()
    if weights == FROM_FILE and (listed := reading.vertex_weights):
        with blaming(listed.text.file):
            graph = assigned(reading.graph, listed) or reading.graph
        dropped = reading.weights - listed.size
        reading = replace(reading, graph=graph, weights=dropped, vertex_weights=None)
    return replace(reading, graph=weighted(reading.graph, weights, source.shown))


def weighted(graph: Graph, weights: WeightSource, name: object) -> Graph:
    """With `file`, the graph keeps the weights that it has. Errors call it `name`."""
    if weights is None:
        return graph.with_weights(None)
    if isinstance(weights, Path):
        return _by_table(graph, weights, name)
    if weights == MOD200:
        return _by_position(graph, name)
    assert weights == FROM_FILE
    if graph.weights is None:
        raise FileError(name, "it has no vertex weights. Use --weights mod200, or a table of them.")
    return graph


def _by_table(graph: Graph, table: Path, name: object) -> Graph:
    try:
        with blaming(table):
            found = assigned(graph, table_weights(Source(table).text(), Vertices(graph.labels)))
    except FileError as error:
        raise FileError(table, f"{error.cause} The graph is {name}.", error.line) from None
    assert found, "a table without rows is refused"
    return found


def _by_position(graph: Graph, name: object) -> Graph:
    if (order := ascending(graph.labels)) is None:
        cause = (
            "mod200 needs numbered vertices, and this graph's vertices have names. Give --weights "
            "a table, or number the vertices with `dimacs-bench convert`."
        )
        raise FileError(name, cause)
    weights = np.empty(graph.vertex_count, np.int64)
    weights[order] = mod200(graph.vertex_count)
    return graph.with_weights(weights)
