"""Start the host of the built-in solvers before the runner has imported Numba, as both must."""

import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from dimacs_bench.runner.adapters.task import PythonCode
from dimacs_bench.runner.isolation.host import Host

_unclaimed: list[Host] = []


def new_scratch(within: str | None = None) -> Path:
    return Path(tempfile.mkdtemp(prefix="dimacs-bench-", dir=within))


@contextmanager
def starting_early() -> Iterator[None]:
    with suppress(OSError):  # The runner will meet the same fault, and explain it.
        _unclaimed.append(Host(new_scratch(), PythonCode("builtin", "")))
    try:
        yield
    finally:
        if host := claim_early_host():
            host.close()
            shutil.rmtree(host.folder.parent, ignore_errors=True)


def claim_early_host() -> Host | None:
    """The caller is to close it, and to remove the scratch folder that its folder lies in."""
    return _unclaimed.pop() if _unclaimed else None
