"""How graph files are read and written."""

import re
import textwrap
from collections.abc import Callable
from pathlib import Path
from typing import Any

import click
from click.shell_completion import CompletionItem

import dimacs_bench
from dimacs_bench.builtin_names import names_in
from dimacs_bench.cli.options import together


def format_names(written: bool = False) -> list[str]:
    """From the declarations' files, since to import them would make `--help` wait for Numba."""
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
        # Click would break a name at its hyphen, but leaves a paragraph after \b as it is.
        help=f"{help}\n\n\b\n" + textwrap.fill(", ".join(names), 48, break_on_hyphens=False),
        shell_complete=lambda _, __, typed: [name for name in names if name.startswith(typed)],
    )


complement = click.option(
    "--complement",
    is_flag=True,
    default=None,
    help="Work on the complement of each file's graph.",
)
input_format = _format_option(
    "--input-format", help="Read files in this format, whatever they look like:", written=False
)
edge_columns = click.option(
    "--edge-columns",
    metavar="A,B",
    help="The columns of an edge list that hold the two ends: by number, as in 2,3, or by "
    "heading, as in u,v.",
)
weights = click.option(
    "--weights",
    metavar="SOURCE",
    shell_complete=lambda _, __, typed: [
        *(name for name in ("file", "mod200") if name.startswith(typed)),
        CompletionItem(typed, type="file"),
    ],
    help="Count vertex weights: file (each graph's own), mod200 ((v mod 200) + 1 for the v-th "
    "vertex), or the path of a table of vertex and weight.",
)
output_format = _format_option(
    "--format",
    "format_name",
    help="The format to write. Default: by the suffix of the file, and dimacs on standard output.",
    written=True,
)

graph_options = together(complement, input_format, edge_columns)
