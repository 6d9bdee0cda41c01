"""`dimacs-bench convert`."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import TYPE_CHECKING

import click

from dimacs_bench.cli.grouped_help import GroupedHelp
from dimacs_bench.cli.messages import note
from dimacs_bench.cli.options.graphs import graph_options, output_format, weights
from dimacs_bench.errors import BenchError, FileError

if TYPE_CHECKING:
    from dimacs_bench.formats import Reading
    from dimacs_bench.graph import Graph

_PATH = click.Path(path_type=Path, allow_dash=True)


@click.command(cls=GroupedHelp)
@click.argument("file", type=_PATH)
@click.argument("target", metavar="[OUT]", required=False, type=_PATH)
@click.option("-o", "--out", type=_PATH, help="The same as OUT.")
@output_format
@graph_options
@weights
def convert(
    file: Path,
    target: Path | None,
    out: Path | None,
    format_name: str | None,
    complement: bool | None,
    input_format: str | None,
    edge_columns: str | None,
    weights: str | None,
) -> None:
    """Write a graph in another format, to OUT or to standard output.

    \b
    Examples:
      dimacs-bench convert network.mtx network.gr
      dimacs-bench convert brock200_2.clq.b --complement -o brock200_2.mis.gz
      dimacs-bench convert network.mtx --weights costs.csv -o network.graph
    """
    from dimacs_bench.cli.graph_argument import read_source, weights_argument
    from dimacs_bench.formats import save_graph, source_at, write_graph

    if target and out:
        raise BenchError("convert takes one graph and one output. Give OUT or --out, not both.")
    out = None if str(target or out) == "-" else target or out
    format = _chosen_format(format_name, out)
    source = source_at(file, input_format, edge_columns)
    weighting = weights_argument(weights)
    inputs = [each for each in (source.path, weighting) if isinstance(each, Path) and each.exists()]
    if out and out.exists() and any(map(out.samefile, inputs)):
        raise FileError(out, "this is the file that is being read. Write to another.")
    reading, graph = read_source(source, bool(complement), weighting)
    if out is None:
        write_graph(graph, sys.stdout.buffer, format)
    else:
        save_graph(graph, out, format)
    _tell_losses(source.file, reading, graph, format)


def _chosen_format(name: str | None, out: Path | None) -> str:
    from dimacs_bench import formats

    if out is not None and out.is_dir():
        raise FileError(out, "it is a folder. Name the file to write.")
    if name is not None or out is None:
        return formats.output_format(name or "dimacs").name
    if (format := formats.format_for(out)) is None:
        cause = "its suffix names no format that is written. Give one with --format."
        raise FileError(out, cause)
    return format


def _tell_losses(file: Path, reading: Reading, graph: Graph, format: str) -> None:
    from dimacs_bench import formats
    from dimacs_bench.cli.graph_argument import warn_of_lost_vertices

    for remark in filter(None, (reading.columns, reading.dropped)):
        note(f"{file}: {remark}")
    warn_of_lost_vertices(file, graph, format)
    if (first := formats.output_format(format).first_vertex) is not None and graph.vertex_count:
        last = first + graph.vertex_count - 1
        if (graph.labels[0], graph.labels[-1]) != (first, last):
            note(f"the vertices are now numbered from {first} to {last:,}, in the same order.")
