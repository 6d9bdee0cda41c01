"""Write a graph: to a stream, or under a name that may choose its format and its compression."""

import bz2
import gzip
import lzma
import os
from collections.abc import Callable
from contextlib import nullcontext
from pathlib import Path
from typing import IO, Any

from dimacs_bench.errors import BenchError, FileError
from dimacs_bench.formats.containers.file_names import PACKING_SUFFIXES, format_suffix
from dimacs_bench.formats.graphs import output_format, written_formats
from dimacs_bench.graph import Graph
from dimacs_bench.whole_file import replacing

_COMPRESSORS: dict[str, Callable[[IO[bytes]], Any]] = {
    # Without a name and a time, the same graph gives the same bytes.
    ".gz": lambda file: gzip.GzipFile("", "wb", 6, file, mtime=0),
    ".bz2": lambda file: bz2.BZ2File(file, "wb"),
    ".xz": lambda file: lzma.LZMAFile(file, "wb"),  # noqa: SIM115
}


def format_for(path: Path) -> str | None:
    """The written format that the suffix stands for."""
    suffix = format_suffix(path.name)
    return next((name for name, each in written_formats().items() if suffix in each.suffixes), None)


def check_holds_weights(graph: Graph, format: str) -> None:
    """Raises BenchError if writing the graph would lose its weights."""
    if not (chosen := output_format(format)).holds_weights_of(graph):
        kind = "decimal" if chosen.holds_whole_weights else "vertex"
        others = [name for name, each in written_formats().items() if each.holds_weights_of(graph)]
        raise BenchError(
            f"the format {chosen.name} cannot hold {kind} weights. These can: {', '.join(others)}."
        )


def write_graph(graph: Graph, stream: IO[bytes], format: str) -> None:
    check_holds_weights(graph, format)
    write = output_format(format).write
    assert write
    write(graph, stream)


def save_graph(graph: Graph, path: Path, format: str) -> None:
    """The file appears whole or not at all."""
    check_holds_weights(graph, format)
    if {suffix.lower() for suffix in path.suffixes} & PACKING_SUFFIXES - set(_COMPRESSORS):
        raise FileError(path, "archives are not written. End the name in .gz, .bz2 or .xz.")
    try:
        if path.exists() and not path.is_file():  # A pipe or a device cannot be replaced.
            _write(graph, path, path.suffix, format)
            return
        with replacing(Path(os.path.realpath(path))) as draft:
            _write(graph, draft, path.suffix, format)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise FileError(path, f"it cannot be written: {error.strerror}.") from None


def _write(graph: Graph, path: Path, suffix: str, format: str) -> None:
    with path.open("wb") as file, _COMPRESSORS.get(suffix.lower(), nullcontext)(file) as stream:
        write_graph(graph, stream, format)
