"""A host's log of the files that it and its runs touch. The runner reads it after each request."""

import os
import re
import stat
from pathlib import Path
from typing import Literal, NamedTuple, cast

#: `privileged` is a program that gains rights as it starts, which tracing prevents.
Kind = Literal["read", "start", "write", "update", "privileged"]

ACCESS_LOG = "accesses"

_NO_FILES = ("/proc/", "/sys/", "/dev/")
_BYTECODE = re.compile(r"__pycache__.([^.]+)\.[^/\\]*\.pyc$")


class Access(NamedTuple):
    kind: Kind
    #: Of the file just before the access.
    stamp: str
    path: str


def stamp_of(path: str) -> str | None:
    """Changes with every edit, even one that is undone. Empty if absent, None if no plain file."""
    try:
        status = os.stat(path)
    except (OSError, ValueError):
        return ""
    if not stat.S_ISREG(status.st_mode):
        return None
    return f"{status.st_ino}:{status.st_size}:{status.st_mtime_ns}:{status.st_ctime_ns}"


def kind_of_open(flags: int) -> Kind:
    if flags & (os.O_WRONLY | os.O_TRUNC):
        return "write"
    return "update" if flags & os.O_RDWR else "read"


class AccessLog:
    def __init__(self, host_folder: Path) -> None:
        flags = os.O_WRONLY | os.O_APPEND | os.O_CREAT | getattr(os, "O_BINARY", 0)
        self._file = os.open(host_folder / ACCESS_LOG, flags)
        # The system names open files by their real paths, and macOS's TMPDIR lies behind a link.
        scratch = (host_folder.parent, host_folder.parent.resolve())
        self._ignored = (*_NO_FILES, *(str(each) + os.sep for each in scratch))
        self._noted: set[tuple[Kind, str]] = set()

    def note(self, kind: Kind, path: str) -> None:
        """`path` is absolute."""
        if path.startswith(self._ignored):
            return
        if not os.fstat(self._file).st_size:  # Another process has taken the entries.
            self._noted.clear()
        if (kind, path) in self._noted:
            return
        self._noted.add((kind, path))
        if kind == "read":  # Python opens the bytecode in place of a source that it fits.
            path = _BYTECODE.sub(r"\1.py", path)
        if (stamp := stamp_of(path)) is not None:
            os.write(self._file, os.fsencode(f"{kind} {stamp} {path}\0"))

    def close(self) -> None:
        os.close(self._file)


def take_accesses(host_folder: Path) -> list[Access]:
    """The entries since the last call, oldest first."""
    try:
        data = (log := host_folder / ACCESS_LOG).read_bytes()
    except FileNotFoundError:
        return []
    if data:
        os.truncate(log, 0)
    entries = (entry.split(" ", 2) for entry in os.fsdecode(data).split("\0")[:-1])
    return [Access(cast(Kind, kind), stamp, path) for kind, stamp, path in entries]
