"""`dimacs-bench info`."""

from __future__ import annotations

import csv
import json
import sys
from collections import Counter
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from dimacs_bench.cli.grouped_help import GroupedHelp
from dimacs_bench.cli.messages import note, warn
from dimacs_bench.cli.options.graphs import graph_options, weights
from dimacs_bench.errors import BenchError, FileError, NoGraphsError
from dimacs_bench.totals import written

if TYPE_CHECKING:
    from dimacs_bench.formats import Source
    from dimacs_bench.graph import Graph
    from dimacs_bench.weights import WeightSource

Row = dict[str, Any]

_OF_WEIGHTS = ("min_weight", "max_weight", "total_weight")
_COLUMNS = (
    *("file", "instance", "format", "vertices", "edges", "density", "min_degree", "max_degree"),
    *("isolated", "loops", "repeats", "weights", "complement", "fingerprint", "known_as"),
    *("status", "warnings", "notes", "message", *_OF_WEIGHTS),
)
_SHOWN = {
    **{name: name for name in ("instance", "format", "vertices", "edges", "density")},
    "max_degree": "max\ndegree",
    "isolated": "isolated",
}


@click.command(cls=GroupedHelp)
@click.argument(
    "paths", nargs=-1, required=True, metavar="PATH...", type=click.Path(path_type=Path)
)
@click.option(
    "--format",
    "style",
    type=click.Choice(["table", "csv", "json"], case_sensitive=False),
    default="table",
    help="How to print the facts. csv and json have more columns. Default: table.",
)
@graph_options
@weights
@click.pass_context
def info(
    context: click.Context,
    /,
    paths: tuple[Path, ...],
    style: str,
    complement: bool | None,
    input_format: str | None,
    edge_columns: str | None,
    weights: str | None,
) -> None:
    """Describe the graphs in files, folders and archives, and how each was read.

    \b
    Examples:
      dimacs-bench info graphs/
      dimacs-bench info graphs.zip --format csv
      dimacs-bench info kidney.wclq --weights file
    """
    from dimacs_bench.cli.graph_argument import weights_argument
    from dimacs_bench.formats import find_sources

    weighting = weights_argument(weights)
    scan = find_sources(paths, input_format, edge_columns)
    if scan.note:
        note(scan.note)
    if not scan.sources:
        raise NoGraphsError(paths)
    rows, remarks = [], []
    for source in scan.sources:
        try:
            row, told = _describe(source, bool(complement), weighting)
        except FileError as error:
            if len(scan.sources) == 1:
                raise
            warn(str(error))
            row, told = _unreadable(source, error), []
        rows.append(row)
        remarks += told
    if style == "json":
        click.echo(json.dumps(rows, indent=2))
    elif style == "csv":
        _print_csv(rows)
    else:
        _print_table(rows, remarks)
    unreadable = sum(row["status"] == "unreadable" for row in rows)
    if unreadable == len(rows):
        raise BenchError("none of the files could be read.")
    context.exit(1 if unreadable else 0)


def _describe(source: Source, complement: bool, weights: WeightSource) -> tuple[Row, list[str]]:
    """The row, and the sentences that go below a table."""
    from dimacs_bench.catalog import GraphFacts, identify
    from dimacs_bench.cli.graph_argument import read_source

    reading, graph = read_source(source, complement, weights)
    known_as = None
    if identity := identify(GraphFacts.of(source.instance, reading.graph)):
        is_turned = identity.complemented != complement
        known_as = f"the complement of {identity.name}" if is_turned else identity.name
    count, degrees = graph.vertex_count, graph.degrees
    row = _blank_row(source) | reading.as_dict()
    row |= {
        "vertices": count,
        "edges": graph.edge_count,
        "density": float(f"{2 * graph.edge_count / max(1, count * (count - 1)):.6g}"),
        "min_degree": int(degrees.min()) if count else 0,
        "max_degree": int(degrees.max(initial=0)),
        "isolated": int((degrees == 0).sum()),
        "complement": complement,
        "fingerprint": graph.fingerprint,
        "known_as": known_as,
        "status": "ok",
    }
    row |= _weight_figures(graph)
    surprise = known_as not in (None, source.instance) and f"the catalog knows it as {known_as}."
    remarks = [each for each in (surprise, reading.dropped, *row["notes"]) if each]
    return row, [f"{source.instance}: {remark}" for remark in remarks]


def _weight_figures(graph: Graph) -> Row:
    if graph.weights is None or not graph.vertex_count:
        return {}
    figures = (
        graph.weights.min().item(),
        graph.weights.max().item(),
        graph.total(range(graph.vertex_count)),
    )
    return dict(zip(_OF_WEIGHTS, figures, strict=True))


def _blank_row(source: Source) -> Row:
    known = {"file": str(source.file), "instance": source.instance, "warnings": [], "notes": []}
    return dict.fromkeys(_COLUMNS) | known


def _unreadable(source: Source, error: FileError) -> Row:
    return _blank_row(source) | {"status": "unreadable", "message": str(error)}


def _print_csv(rows: list[Row]) -> None:
    from dimacs_bench.reports.text.escaping import csv_text, plain_text

    def cell(value: object) -> object:
        text = " ".join(value) if isinstance(value, list) else value
        return csv_text(plain_text(text)) if isinstance(text, str) else text

    writer = csv.writer(sys.stdout, lineterminator="\n")
    writer.writerow(_COLUMNS)
    writer.writerows([cell(row[column]) for column in _COLUMNS] for row in rows)


def _print_table(rows: list[Row], remarks: list[str]) -> None:
    from tabulate import tabulate

    from dimacs_bench.reports.text.escaping import plain_text

    def cell(value: object) -> str:
        if isinstance(value, float):
            return f"{value:.3f}" if value >= 0.01 or not value else f"{value:.1e}"
        return f"{value:,}" if isinstance(value, int) else plain_text(str(value or ""))

    weighed = [name for name in _OF_WEIGHTS if any(row[name] is not None for row in rows)]
    headings = [*_SHOWN.values(), *(name.replace("_", "\n") for name in weighed)]
    names = Counter(row["instance"] for row in rows)
    lines = []
    for row in rows:
        name = row["instance"] if names[row["instance"]] == 1 else row["file"]
        shown = row | {"instance": name, "format": row["format"] or row["status"]}
        figures = ("" if row[name] is None else written(row[name]) for name in weighed)
        lines.append([*(cell(shown[column]) for column in _SHOWN), *figures])
    sides = ["left", "left"] + ["right"] * (len(headings) - 2)
    click.echo(tabulate(lines, headings, colalign=sides, disable_numparse=True))
    if remarks:
        click.echo("\n" + "\n".join(map(plain_text, remarks)))
