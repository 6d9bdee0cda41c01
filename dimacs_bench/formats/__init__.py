"""Graph files: finding them, telling their format by their content, reading and writing them."""

from dimacs_bench.formats.edges.reading import Reading
from dimacs_bench.formats.find_graph_files import Scan, find_sources
from dimacs_bench.formats.graphs import output_format, written_formats
from dimacs_bench.formats.read_with_weights import read_graph
from dimacs_bench.formats.source import Source, source_at
from dimacs_bench.formats.writing import format_for, save_graph, write_graph

__all__ = [
    "Reading",
    "Scan",
    "Source",
    "find_sources",
    "format_for",
    "output_format",
    "read_graph",
    "save_graph",
    "source_at",
    "write_graph",
    "written_formats",
]
