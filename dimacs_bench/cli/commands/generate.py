"""`dimacs-bench generate`."""

from __future__ import annotations

import filecmp
import os
import shutil
import sys
import textwrap
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING

import click

from dimacs_bench.cli.grouped_help import GroupedHelp
from dimacs_bench.cli.messages import note
from dimacs_bench.cli.options.graphs import output_format, weights
from dimacs_bench.errors import BenchError, FileError
from dimacs_bench.units import counted

if TYPE_CHECKING:
    from dimacs_bench.generators import Family, Recipe
    from dimacs_bench.graph import Graph
    from dimacs_bench.weights import WeightSource

_NARROWEST, _WIDEST = 40, 100
_OF_WEIGHTS = """Every family also takes weights=mod200, or weights=20-70 for whole weights drawn
evenly from that range. Those follow weight_seed, which is by default the graph's seed."""


@click.command(cls=GroupedHelp)
@click.argument("specs", nargs=-1, metavar="FAMILY[:KEY=VALUE...]...")
@click.option(
    "-o",
    "--out",
    metavar="PATH",
    help="The file to write. It is taken for a folder if it is one, if it ends with /, or if "
    "there are several graphs. Default: standard output.",
)
@output_format
@weights
@click.option("--list", "listing", is_flag=True, help="List the families and their parameters.")
def generate(
    specs: tuple[str, ...],
    out: str | None,
    format_name: str | None,
    weights: str | None,
    listing: bool,
) -> None:
    """Build graphs from their definitions, or at random from a seed.

    Several values of a parameter, as in seed=1,2,3, give one graph each.

    \b
    Examples:
      dimacs-bench generate keller4 -o keller4.clq
      dimacs-bench generate gnm:n=100:m=250:seed=1,2,3 -o graphs/
      dimacs-bench generate gnm:n=100:m=250:weights=20-70 -o weighted.clq
    """
    from dimacs_bench import formats
    from dimacs_bench.cli.graph_argument import weights_argument
    from dimacs_bench.generators import all_families, expand

    if listing:
        click.echo("\n\n".join(map(_entry, all_families().values())))
        click.echo("\n" + _indented(_OF_WEIGHTS))
        return
    if not specs:
        raise click.UsageError("name a family, such as gnp:n=100:p=0.5. --list shows them all.")
    form = None if format_name is None else formats.output_format(format_name).name
    weighting = weights_argument(weights)
    recipes = list(dict.fromkeys(recipe for spec in specs for recipe in expand(spec)))
    if out is None or out == "-":
        if len(recipes) > 1:
            raise BenchError(f"these are {len(recipes):,} graphs. Give them a folder with -o.")
        graph = _built(recipes[0], weighting)
        formats.write_graph(graph, sys.stdout.buffer, form or "dimacs")
        _tell(recipes[0], graph, form or "dimacs")
    elif len(recipes) > 1 or out.endswith(("/", os.sep)) or Path(out).is_dir():
        _fill_folder(recipes, Path(out), form or "dimacs", weighting)
    else:
        form = form or formats.format_for(Path(out)) or "dimacs"
        _save(recipes[0], _built(recipes[0], weighting), Path(out), form)


def _built(recipe: Recipe, weights: WeightSource) -> Graph:
    """A recipe's own weights were asked for, and so are written without `--weights` too."""
    from dimacs_bench.formats.read_with_weights import weighted

    graph = recipe.build()
    return graph if weights is None else weighted(graph, weights, recipe.spec)


def _fill_folder(recipes: list[Recipe], folder: Path, form: str, weights: WeightSource) -> None:
    from dimacs_bench import formats

    if not folder.is_dir() and (
        folder.exists() or (len(recipes) > 1 and formats.format_for(folder))
    ):
        raise FileError(folder, "that names a file, and these graphs need a folder.")
    for recipe in recipes:
        graph, file = (
            _built(recipe, weights),
            folder / (recipe.instance + formats.output_format(form).suffix),
        )
        # The user did not choose this name, and so has not asked for that file to go.
        if file.exists() and not _holds(file, graph, form):
            raise FileError(file, "it holds something else, and is not replaced. Move it first.")
        _save(recipe, graph, file, form)


def _holds(file: Path, graph: Graph, form: str) -> bool:
    from dimacs_bench.formats import save_graph

    with TemporaryDirectory(prefix=".generate-", dir=file.parent) as scratch:
        save_graph(graph, twin := Path(scratch, file.name), form)
        return filecmp.cmp(file, twin, shallow=False)


def _save(recipe: Recipe, graph: Graph, file: Path, form: str) -> None:
    from dimacs_bench.formats import save_graph

    save_graph(graph, file, form)
    vertices = counted(graph.vertex_count, "vertex", "vertices")
    click.echo(f"{file}: {vertices}, {counted(graph.edge_count, 'edge')}", err=True)
    _tell(recipe, graph, form)


def _tell(recipe: Recipe, graph: Graph, form: str) -> None:
    from dimacs_bench.cli.graph_argument import warn_of_lost_vertices

    # What is planted is a size, which says nothing of the weights.
    if graph.weights is None and (remark := recipe.remark(graph)):
        note(f"{recipe.instance}: {remark}")
    warn_of_lost_vertices(recipe.instance, graph, form)


def _indented(text: str) -> str:
    width = max(min(shutil.get_terminal_size().columns, _WIDEST), _NARROWEST)
    return textwrap.fill(" ".join(text.split()), width, initial_indent="  ", subsequent_indent="  ")


def _entry(family: Family) -> str:
    parameters = [
        f":{key}={each.default or key.upper()}" for key, each in family.parameters.items()
    ]
    paragraphs = map(_indented, family.description.split("\n\n"))
    return "\n".join([click.style(family.name, bold=True) + "".join(parameters), *paragraphs])
