"""Find the graph files in folders and archives."""

import os
import re
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from pathlib import Path
from stat import S_ISDIR, S_ISREG

from dimacs_bench.errors import FileError
from dimacs_bench.formats.containers.file_names import RESULTS_MARK, is_hidden, is_result_part
from dimacs_bench.formats.source import Source, plain_source, source_at
from dimacs_bench.units import counted, listed

_NAMED_IN_NOTE = 8


@dataclass
class Scan:
    sources: list[Source] = field(default_factory=list)
    skipped: list[Path] = field(default_factory=list)

    @property
    def note(self) -> str | None:
        """One sentence on what was skipped."""
        if not self.skipped:
            return None
        names = [ascii(path.name)[1:-1] for path in self.skipped]
        what = counted(len(self.skipped), "path that is not a graph", "paths that are not graphs")
        return f"skipped {what}: {listed(names, _NAMED_IN_NOTE)}."


def find_sources(
    paths: Iterable[Path | str], input_format: str | None = None, edge_columns: str | None = None
) -> Scan:
    """Every graph at or below `paths`, once each. A file that is named is never skipped."""
    walk = _Walk(plain_source(Path(), input_format, edge_columns))
    for path in map(Path, paths):
        if str(path) != "-" and path.is_dir():
            walk.folder(path)
        else:
            walk.file(source_at(path, input_format, edge_columns))
    return walk.scan


class _Walk:
    def __init__(self, template: Source) -> None:
        self.scan = Scan()
        self._template = template
        self._seen: set[Path] = set()

    def folder(self, top: Path) -> None:
        """Links wait until last, so that a folder is known by its own name where it has one."""
        folders, links = [top], list[Path]()
        while folders or links:
            folder = folders.pop() if folders else links.pop()
            if not self._is_new(Path(os.path.realpath(folder))):
                continue
            for inner in reversed(self._entries(folder)):
                if not inner.is_symlink():
                    folders.append(inner)
                elif not Path(os.path.realpath(top)).is_relative_to(os.path.realpath(inner)):
                    links.append(inner)

    def _entries(self, folder: Path) -> list[Path]:
        """Take the files of a folder, and return its folders."""
        try:
            names = sorted((path.name for path in folder.iterdir()), key=_natural)
        except OSError:  # Reading it will say why, in a row of its own.
            self.scan.sources.append(replace(self._template, path=folder))
            return []
        if RESULTS_MARK in names:
            names = [name for name in names if not is_result_part(name)]
            if not names:
                self.scan.skipped.append(folder)
        konect = [name for name in names if name.startswith("out.")]
        folders = []
        for name in names:
            path = folder / name
            source = replace(self._template, path=path)
            mode = _mode(path)
            is_special = mode and not S_ISREG(mode)
            if S_ISDIR(mode) and not is_hidden(name):
                folders.append(path)
            elif is_hidden(name) or is_special or source.is_companion(konect):
                self.scan.skipped.append(path)
            else:
                self.file(source)
        return folders

    def file(self, source: Source) -> None:
        place = Path(os.path.realpath(source.path.parent), source.path.name, *source.members)
        if not self._is_new(place):
            return
        try:
            contents = source.contents()
        except FileError:  # Reading it will say why.
            contents = None
        graphs, others = contents or ([], [])
        self.scan.skipped += others
        if not graphs or (len(graphs) == 1 and not _is_archive(graphs[0])):
            self.scan.sources.append(source)
            return
        for member in sorted(graphs, key=lambda member: _natural(member.members[-1])):
            self.file(member)

    def _is_new(self, place: Path) -> bool:
        is_new = place not in self._seen
        self._seen.add(place)
        return is_new


def _mode(path: Path) -> int:
    """0 for a broken link, or whatever else cannot be looked at."""
    try:
        return path.stat().st_mode
    except OSError:
        return 0


def _is_archive(source: Source) -> bool:
    try:
        return source.contents() is not None
    except FileError:
        return False


def _natural(name: str) -> list[str]:
    return [part.rjust(20, "0") if part.isdigit() else part for part in re.split(r"(\d+)", name)]
