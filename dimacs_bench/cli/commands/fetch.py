"""`dimacs-bench fetch`."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import TYPE_CHECKING

import click

from dimacs_bench.cli import completion
from dimacs_bench.cli.messages import warn
from dimacs_bench.units import counted

if TYPE_CHECKING:
    from dimacs_bench.catalog.fetching.fetch_graphs import Fetched
    from dimacs_bench.catalog.known_graphs import KnownGraph


@click.command()
@click.argument("names", nargs=-1, metavar="[NAME]...")
@click.option(
    "--suite",
    "--config",
    "suites",
    multiple=True,
    metavar="SUITE",
    shell_complete=completion.suites,
    help="Get the graphs that a TOML suite, or a shipped one, names.",
)
@click.option(
    "-o",
    "--out",
    type=click.Path(file_okay=False, path_type=Path),
    default="instances",
    metavar="FOLDER",
    help="The folder to look in and to fill. Default: instances.",
)
@click.option(
    "--mirror",
    "mirrors",
    multiple=True,
    envvar="DIMACS_BENCH_MIRROR",
    metavar="URL",
    help="Ask URL/FILE instead of the collections. Repeatable. Default: $DIMACS_BENCH_MIRROR.",
)
@click.option(
    "--list", "listing", is_flag=True, help="List the catalog, or the named graphs. Get nothing."
)
def fetch(
    names: tuple[str, ...],
    suites: tuple[str, ...],
    out: Path,
    mirrors: tuple[str, ...],
    listing: bool,
) -> None:
    """Download graphs of the standard collections, and check them against the catalog.

    A graph that the folder holds already is left alone, and one that a generator builds exactly
    is built. If an address fails or gives another graph, the next one is tried. Exits with 1 if
    any graph is still missing.

    \b
    Examples:
      dimacs-bench fetch brock200_2 ca-GrQc
      dimacs-bench fetch --suite configs/baldor.toml -o graphs/
    """
    from dimacs_bench.catalog.known_graphs import known_graph, known_graphs

    if not (names or suites or listing):
        raise click.UsageError("name a graph or a --suite. --list shows the graphs.")
    wanted = [*names, *(name for suite in suites for name in _suite_graphs(suite))]
    graphs = list(dict.fromkeys(map(known_graph, wanted)))
    if listing:
        _list(graphs if names or suites else list(known_graphs().values()))
    elif not graphs:
        click.echo("The suite names no catalogued graph, so there is nothing to fetch.")
    elif not _fetch(graphs, out, mirrors):
        sys.exit(1)


def _suite_graphs(suite: str) -> list[str]:
    """A suite may name its author's own files too, which must not keep the rest from coming."""
    from dimacs_bench.catalog import canonical_name
    from dimacs_bench.runner.planning.suite_file import load_suite

    names = load_suite(suite).graphs
    if own := [name for name in names if canonical_name(name) is None]:
        warn(f"not in the catalog, so not fetched: {', '.join(own)}.")
    return [name for name in names if name not in own]


def _list(graphs: list[KnownGraph]) -> None:
    from tabulate import tabulate

    rows = [
        (
            graph.name,
            *(f"{count:,}" if count else "?" for count in (graph.vertices, graph.edges)),
            graph.collection.key,
            "build" if graph.recipe else "download" if graph.addresses else "by hand",
        )
        for graph in graphs
    ]
    headers = ("graph", "vertices", "edges", "collection", "fetch")
    sides = ("left", "right", "right", "left", "left") if rows else None
    click.echo(tabulate(rows, headers, "plain", colalign=sides, disable_numparse=True))


def _fetch(graphs: list[KnownGraph], folder: Path, mirrors: tuple[str, ...]) -> bool:
    """Report on each graph, and tell whether all are there now."""
    from dimacs_bench.catalog.fetching.download import Downloader
    from dimacs_bench.catalog.fetching.fetch_graphs import Missed, fetch_graphs

    downloader = Downloader(mirrors, lambda text: click.echo(text, err=True), sys.stderr.isatty())
    credited = set()
    missed = 0
    for result in fetch_graphs(graphs, folder, downloader):
        if isinstance(result, Missed):
            missed += 1
            click.echo(f"{result.graph.name}: missing. {'; '.join(result.causes)}.")
            continue
        click.echo(_described(result))
        collection = result.graph.collection
        # At once, so that an interrupted fetch has given credit too.
        if result.how != "present" and collection.credit and collection not in credited:
            credited.add(collection)
            click.echo(f"Credit for {collection.title}: {collection.credit}")
    if missed:
        click.echo(
            f"Error: {missed:,} of {counted(len(graphs), 'graph')} could not be fetched. "
            f"Try again, give a --mirror, or put your own copies in {folder}.",
            err=True,
        )
    return not missed


def _described(fetched: Fetched) -> str:
    graph, how, copy, address = fetched
    place = {"present": "already in", "built": "built as", "downloaded": "downloaded to"}[how]
    check = "fingerprint" if copy.has_known_fingerprint else "counts"
    form = "the complement, " if copy.complemented else ""
    origin = f"\n  from {address}" if address else ""
    return f"{graph.name}: {place} {copy.file} ({form}checked by {check}){origin}"
