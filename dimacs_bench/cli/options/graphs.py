"""How graph files are read and written."""

import re
from collections.abc import Callable
from pathlib import Path
from typing import Any

import click
from click.shell_completion import CompletionItem

import dimacs_bench
from dimacs_bench.builtin_names import names_in
from dimacs_bench.cli.options import together


def format_names(written: bool = False) -> list[str]:
    """The formats' files are not imported, since `--help` would then wait for Numba."""
    return [name for name in names_in("formats.graphs") if not written or _has_writer(name)]


def _has_writer(name: str) -> bool:
    home = Path(dimacs_bench.__file__).parent / "formats" / "graphs" / name.replace("-", "_")
    file = home / "__init__.py" if (home / "__init__.py").exists() else home.with_suffix(".py")
    return re.search(rb"\bwrite=", file.read_bytes()) is not None


def _format_option(*flags: str, help: str, written: bool) -> Callable[[Any], Any]:
    names = format_names(written)
    return click.option(
        *flags,
        metavar="NAME",
        help=f"{help} Choose from: {', '.join(names)}",
        shell_complete=lambda _, __, typed: [name for name in names if name.startswith(typed)],
    )


complement = click.option(
    "--complement",
    is_flag=True,
    default=None,
    help="Work on the complement of each file's graph.",
)
input_format = _format_option(
    "--input-format",
    help="Read the files in this format. Default: the format is detected from the content.",
    written=False,
)
edge_columns = click.option(
    "--edge-columns",
    metavar="A,B",
    help="Which columns of an edge list hold the two ends of an edge. Give their numbers, as in "
    "2,3, or their headings, as in u,v.",
)
weights = click.option(
    "--weights",
    metavar="SOURCE",
    shell_complete=lambda _, __, typed: [
        *(name for name in ("file", "mod200") if name.startswith(typed)),
        CompletionItem(typed, type="file"),
    ],
    help="Give the vertices weights. `file` takes them from each graph's file, `mod200` gives "
    "the v-th vertex (v mod 200) + 1, and a path names a table of vertices and their weights.",
)
output_format = _format_option(
    "--format",
    "format_name",
    help="The format to write. Default: the one that the file's suffix names, or dimacs on "
    "standard output.",
    written=True,
)

graph_options = together(complement, input_format, edge_columns)
