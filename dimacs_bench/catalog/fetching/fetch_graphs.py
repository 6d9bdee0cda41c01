"""Bring known graphs into a folder. A file appears there whole and checked, or not at all."""

import logging
import os
from collections.abc import Iterator, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Literal, NamedTuple

from dimacs_bench.catalog.fetching.download import (
    Downloader,
    DownloadError,
    file_name,
    host_of,
    without_password,
)
from dimacs_bench.catalog.fetching.local_files import Copy, find_copies
from dimacs_bench.catalog.identity import names_suggested_by
from dimacs_bench.catalog.known_graphs import KnownGraph
from dimacs_bench.errors import BenchError
from dimacs_bench.formats import write_graph
from dimacs_bench.generators import expand

_logger = logging.getLogger(__name__)


class Fetched(NamedTuple):
    graph: KnownGraph
    how: Literal["present", "built", "downloaded"]
    copy: Copy
    #: Where a download came from, fit to be shown.
    address: str | None = None


class Missed(NamedTuple):
    graph: KnownGraph
    causes: list[str]


def fetch_graphs(
    graphs: Sequence[KnownGraph], folder: Path, downloader: Downloader
) -> Iterator[Fetched | Missed]:
    """What became of each graph, as it happens. No file that is in `folder` is ever replaced."""
    settled = {fetched.graph.name: fetched for fetched in _present(graphs, folder)}
    for graph in graphs:
        causes: list[str] = []
        if graph.name not in settled:
            # One archive may hold several of the graphs.
            others = [each for each in graphs if each.name not in settled and each != graph]
            try:
                arrived, causes = _obtain(graph, others, folder, downloader)
            except OSError as error:
                arrived, causes = [], [f"{folder} cannot be written to: {error.strerror or error}"]
            if arrived and causes:
                _logger.info("%s needed another address: %s.", graph.name, "; ".join(causes))
            settled |= {fetched.graph.name: fetched for fetched in arrived}
        yield settled.get(graph.name) or Missed(graph, causes)


def _present(graphs: Sequence[KnownGraph], folder: Path) -> list[Fetched]:
    if not folder.exists():
        return []
    search = find_copies(folder, graphs)
    missing = {graph.name for graph in graphs} - search.copies.keys()
    for source, truth in search.others.items():
        if names := names_suggested_by(source.instance) & missing:
            _logger.warning("%s is named like %s, but %s.", source.file, min(names), truth)
    return [
        Fetched(graph, "present", copy)
        for graph in graphs
        if (copy := search.copies.get(graph.name))
    ]


def _obtain(
    graph: KnownGraph, others: list[KnownGraph], folder: Path, downloader: Downloader
) -> tuple[list[Fetched], list[str]]:
    """The graphs that arrived, and why each attempt before that failed."""
    if not graph.recipe and not graph.addresses:
        return [], [f"the catalog has no address for it; get it from {graph.collection.home}"]
    arrived, causes = [], []
    folder.mkdir(parents=True, exist_ok=True)
    for place in [None] if graph.recipe else downloader.places(graph.addresses):
        file = folder / (file_name(place) if place else f"{graph.name}.clq")
        if os.path.lexists(file):
            causes.append(f"{file} is in the way; move it and fetch again")
            continue
        # Hidden, so that no scan of the folder sees it, and on the same disk for the rename.
        with TemporaryDirectory(prefix=".fetch-", dir=folder) as scratch:
            draft = Path(scratch, file.name)
            try:
                if place:
                    downloader.download(place, draft)
                    origin = f"{file.name} from {host_of(place)}"
                else:
                    _build(graph, draft)
                    origin = f"what {graph.recipe} builds"
                copies = _checked_copies(draft, origin, graph, others)
            except BenchError as error:
                causes.append(str(error).rstrip("."))
                continue
            draft.replace(file)
        shown = without_password(place) if place else None
        arrived = [
            Fetched(each, "downloaded" if place else "built", _moved(copy, draft, file), shown)
            for each in (graph, *others)
            if (copy := copies.get(each.name))
        ]
        break
    return arrived, list(dict.fromkeys(causes))


def _build(graph: KnownGraph, file: Path) -> None:
    [recipe] = expand(graph.recipe)
    with file.open("wb") as stream:
        write_graph(recipe.build(), stream, "dimacs")


def _checked_copies(
    file: Path, origin: str, graph: KnownGraph, others: list[KnownGraph]
) -> dict[str, Copy]:
    """Raises DownloadError unless `file` holds `graph`."""
    search = find_copies(file, [graph, *others])
    if graph.name in search.copies:
        return search.copies
    truths = [
        truth
        for source, truth in search.others.items()
        if graph.name in names_suggested_by(source.instance)
    ]
    truths += [f"holds {name}" for name in search.copies]
    truths += search.others.values()
    raise DownloadError(f"{origin} {truths[0] if truths else 'holds no graph of that name'}")


def _moved(copy: Copy, draft: Path, file: Path) -> Copy:
    return copy._replace(file=file / copy.file.relative_to(draft))
