"""The machine and the software on which a run took place."""

import platform
import re
from contextlib import suppress
from functools import cache
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path
from typing import Any

import psutil

from dimacs_bench.version import __version__

_LIBRARIES = ("networkx", "numba", "numpy", "ortools", "python-sat", "scipy")


@cache
def this_machine() -> dict[str, Any]:
    libraries = {}
    for name in _LIBRARIES:
        with suppress(PackageNotFoundError):
            libraries[name] = version(name)
    return {
        "version": __version__,
        "python": platform.python_version(),
        "libraries": libraries,
        "system": f"{platform.system()} {platform.machine()}",
        "processor": _processor(),
        "cores": psutil.cpu_count(logical=False) or psutil.cpu_count(),
    }


def _processor() -> str:
    with suppress(OSError):
        if model := re.search(r"^model name\s*:\s*(.+)", Path("/proc/cpuinfo").read_text(), re.M):
            return " ".join(model[1].split())
    return platform.processor() or platform.machine()
