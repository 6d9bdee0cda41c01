"""Read a graph for a command, and tell what was guessed or is lost."""

from pathlib import Path
from typing import TYPE_CHECKING

from dimacs_bench.catalog import GraphFacts, complement_hint
from dimacs_bench.catalog.complement_hint import has_size_of_clique_benchmark
from dimacs_bench.cli.messages import note, warn
from dimacs_bench.errors import FileError, TooLargeError
from dimacs_bench.formats import Reading, Source, output_format, source_at
from dimacs_bench.formats.read_with_weights import read_weighted
from dimacs_bench.graph import Graph
from dimacs_bench.units import counted
from dimacs_bench.weights import WeightSource

if TYPE_CHECKING:
    from dimacs_bench.runner.planning.experiment import Experiment


def read_argument(file: Path, experiment: "Experiment", is_to_be_solved: bool) -> Graph:
    """Before it is solved, the user hears if papers solve this graph the other way round."""
    source = source_at(file, experiment.input_format, experiment.edge_columns)
    reading, graph = read_source(source, experiment.complement, experiment.weights)
    for remark in reading.remarks:
        note(f"{source.file}: {remark}")
    if is_to_be_solved and has_size_of_clique_benchmark(reading.graph.vertex_count):
        facts = GraphFacts.of(source.instance, reading.graph)
        if hint := complement_hint(facts, experiment.problem, experiment.complement):
            warn(hint)
    return graph


def weights_argument(written: str | None) -> WeightSource:
    """For a command that has no suite to parse `--weights` for it."""
    if written is None:
        return None
    from dimacs_bench.runner.planning.options import parse_option

    source: WeightSource = parse_option("weights", written, Path())
    return source


def read_source(
    source: Source, complement: bool, weights: WeightSource = None
) -> tuple[Reading, Graph]:
    """The file as it was read, and the graph to work on."""
    reading = read_weighted(source, weights)
    for warning in reading.warnings:
        warn(f"{source.file}: {warning}")
    try:
        return reading, reading.graph.complement() if complement else reading.graph
    except TooLargeError as error:
        raise FileError(source.file, str(error)) from None


def warn_of_lost_vertices(name: object, graph: Graph, format: str) -> None:
    if not output_format(format).keeps_isolated and (isolated := int((graph.degrees == 0).sum())):
        lost = counted(isolated, "isolated vertex is", "isolated vertices are")
        warn(f"{name}: an edge list cannot hold a vertex without edges: {lost} lost.")
