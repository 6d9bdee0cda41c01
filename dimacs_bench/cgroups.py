"""The memory that Linux's control groups leave to a process in a container or a batch job."""

import os
import re
from collections.abc import Iterator
from pathlib import Path, PurePosixPath
from typing import NamedTuple


class _Names(NamedTuple):
    """What one version of control groups calls its files, and its entries in memory.stat."""

    limit: str
    usage: str
    reclaimable: tuple[str, ...]


# By the type of the file system.
_VERSIONS = {
    "cgroup": _Names(
        "memory.limit_in_bytes",
        "memory.usage_in_bytes",
        ("total_active_file", "total_inactive_file"),
    ),
    "cgroup2": _Names(
        "memory.max", "memory.current", ("active_file", "inactive_file", "slab_reclaimable")
    ),
}


def room_in_groups(own_bytes: int, process: Path = Path("/proc/self")) -> Iterator[int]:
    """The free bytes under each limit on the process's group and on that group's ancestors.

    All of a group's processes count against its limit, but not the files that the kernel has
    cached for them. Where a group's usage cannot be read, `own_bytes` stands in.
    """
    for folder, names in _groups(process):
        if (limit := _number(folder / names.limit)) is None:
            continue
        stat = {
            key: int(value)
            for key, value in re.findall(r"^(\w+) (\d+)$", _text(folder / "memory.stat"), re.M)
        }
        # In version 1, this covers the ancestors that a container cannot see.
        limit = min(limit, stat.get("hierarchical_memory_limit", limit))
        usage = _number(folder / names.usage)
        if usage is None or not stat:
            yield limit - own_bytes
        else:
            yield limit - max(0, usage - sum(stat.get(key, 0) for key in names.reclaimable))


def _groups(process: Path) -> Iterator[tuple[Path, _Names]]:
    for controllers, group in re.findall(r"^\d+:(.*?):(/.*)$", _text(process / "cgroup"), re.M):
        if controllers and "memory" not in controllers.split(","):
            continue
        kind, path = "cgroup" if controllers else "cgroup2", PurePosixPath(group)
        for top, mount_point in _mounts(process, kind):
            # A container's mount shows one branch, and `..` leads out of a namespace.
            if not path.is_relative_to(top) or ".." in (inner := path.relative_to(top)).parts:
                continue
            yield mount_point / inner, _VERSIONS[kind]
            for ancestor in inner.parents:
                if _number(mount_point / ancestor / "memory.use_hierarchy") != 0:
                    yield mount_point / ancestor, _VERSIONS[kind]


def _mounts(process: Path, kind: str) -> Iterator[tuple[str, Path]]:
    """The group at the top of each mount that may limit memory, and where it is mounted."""
    line = rf"^\S+ \S+ \S+ (\S+) (\S+) .* - {kind} \S* (\S+)$"
    for top, mount_point, options in re.findall(line, _text(process / "mountinfo"), re.M):
        if kind == "cgroup2" or "memory" in options.split(","):
            yield _unescaped(top), Path(_unescaped(mount_point))


def _unescaped(field: str) -> str:
    return re.sub(r"\\([0-7]{3})", lambda octal: chr(int(octal[1], 8)), field)


def _number(file: Path) -> int | None:
    """None for a missing file, and for `max`."""
    text = _text(file).strip()
    return int(text) if text.isdecimal() else None


def _text(file: Path) -> str:
    try:
        return os.fsdecode(file.read_bytes())
    except OSError:
        return ""
