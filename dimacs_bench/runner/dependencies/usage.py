"""From the files that a run touched to the dependencies that count."""

import os
import re
import sys
from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path

from dimacs_bench.imports import OUR_PACKAGE
from dimacs_bench.runner.adapters.task import Usage
from dimacs_bench.runner.dependencies.access_log import Access, Kind, stamp_of
from dimacs_bench.runner.dependencies.versions import file_name, library_name, version_of

#: The version of a file that was edited while a run used it.
UNSETTLED = "edited during the run"

_OUR_PACKAGE = str(OUR_PACKAGE) + os.sep
# A user's solver may call these, and in a clone they change without a new version.
_OUR_SOLVERS = tuple(str(OUR_PACKAGE / each) + os.sep for each in ("algorithms", "solvers/builtin"))
_INSTALLED = re.compile(r"(.*[/\\](?:site|dist)-packages)[/\\]([^/\\]+)")
# Python's own files, and what tools keep for themselves.
_NEVER = re.compile(r"[/\\](lib(64)?[/\\]python3[.\dt]*|__pycache__|\.git)[/\\]|\.nb[ic]$|\.pth$")
_COMPILE_CACHE = re.compile(r"[/\\]kernels[/\\]\w{16}[/\\].*\.(kernel|part)$")
_SYSTEM = re.compile(r"/(usr(?!/local/|/src/)|lib\w*|s?bin|etc|run|var/(lib|cache|run)|System)/")
_SHARED_LIBRARY = re.compile(r"\.(so(\.\d+)*|dylib|dll)$", re.IGNORECASE)
_C_RUNTIME = re.compile(r"/(lib(c|m|dl|rt|pthread|util|gcc_s|stdc\+\+|nss_\w+)\.so|ld-|gconv/)")
_SCRIPTS = (".py", ".sh", ".jl", ".R", ".js", ".jar")


class UsageReader:
    """For one solver, whose relative names start from `folder`."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder.resolve()
        self._names: dict[tuple[str, bool, bool], str | None] = {}
        self._libraries: dict[tuple[str, str], str | None] = {}
        self._versions: dict[tuple[str, str | None], str] = {}

    def usage(self, accesses: Iterable[Access]) -> Usage:
        by_file: dict[str, list[Access]] = defaultdict(list)
        for access in accesses:
            by_file[os.path.normpath(access.path)].append(access)
        usage = Usage()
        for file, touches in by_file.items():
            first, kinds = touches[0], {touch.kind for touch in touches}
            if (key := (file, "start" in kinds, bool(first.stamp))) not in self._names:
                self._names[key] = self.name_of(*key)
            if (name := self._names[key]) is None:
                continue
            is_edited = (stamp := stamp_of(file)) != first.stamp
            is_written = "write" in kinds or ("update" in kinds and is_edited)
            if is_written and not (first.stamp and _is_run_as_code(first.kind, file)):
                usage.written.add(name)
            elif is_edited:
                usage.versions[name] = UNSETTLED
            elif name not in usage.versions:
                if (name, stamp) not in self._versions:
                    self._versions[name, stamp] = version_of(name, self._folder)
                usage.versions[name] = self._versions[name, stamp]
        return usage

    def name_of(self, file: str, is_started: bool, exists: bool = True) -> str | None:
        """None for a file that says nothing of the solver."""
        if installed := _INSTALLED.match(file):
            if installed[2].endswith((".dist-info", ".egg-info", ".pth", "__pycache__")):
                return None
            return (self._library(*installed.groups()) or self._file(file)) if exists else None
        if file.startswith(_OUR_PACKAGE) and not file.startswith(_OUR_SOLVERS):
            return None
        if _NEVER.search(file) or _COMPILE_CACHE.search(file) or _is_part_of_windows(file):
            return None
        is_own = file.startswith(str(self._folder) + os.sep)
        is_library = bool(_SHARED_LIBRARY.search(file))
        if not exists:  # A settings file that the solver looks for may be there next time.
            return self._file(file) if is_own and not (is_library or is_started) else None
        if is_started:
            return self._file(file, "PATH")
        if is_library:
            return None if _C_RUNTIME.search(file) else self._file(file, "LD_LIBRARY_PATH")
        if _SYSTEM.match(file) and not is_own:
            return None
        return self._file(file, "PYTHONPATH" if file.endswith(".py") else None)

    def _file(self, file: str, variable: str | None = None) -> str:
        return file_name(file, self._folder, variable)

    def _library(self, packages: str, top: str) -> str | None:
        if (packages, top) not in self._libraries:
            distribution = _distribution_of(Path(packages), top)
            is_ours = any(Path(entry).resolve() == Path(packages).resolve() for entry in sys.path)
            place = None if is_ours else self._file(packages)
            self._libraries[packages, top] = distribution and library_name(distribution, place)
        return self._libraries[packages, top]


def _is_part_of_windows(file: str) -> bool:
    """Or of Python, whose folders and libraries have other names there."""
    if sys.platform != "win32":
        return False
    path, python = Path(file), Path(sys.base_prefix)
    folders = (os.environ.get("SYSTEMROOT", "C:/Windows"), python / "Lib", python / "DLLs")
    return path.parent == python or any(map(path.is_relative_to, folders))


def _is_run_as_code(kind: Kind, file: str) -> bool:
    """Code that is rewritten after it ran has changed. Data that is rewritten is an output."""
    return kind == "start" or (kind == "read" and file.endswith(_SCRIPTS))


def _distribution_of(packages: Path, top: str) -> str | None:
    """The one that installed this file or folder. Most are named after it."""
    stem = top.partition(".")[0].lower()
    infos = sorted(packages.glob("*.dist-info"), key=lambda each: stem not in each.name.lower())
    listed = re.compile(rb"^" + re.escape(os.fsencode(top)) + rb"[/,]", re.MULTILINE)
    for info in infos:
        name, record = info.name.partition("-")[0], info / "RECORD"
        if name.lower() == stem or (record.is_file() and listed.search(record.read_bytes())):
            return name
    return None
