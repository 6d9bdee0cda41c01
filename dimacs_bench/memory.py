"""Refuse an allocation that cannot succeed, before making it."""

import sys

import psutil

from dimacs_bench.cgroups import room_in_groups
from dimacs_bench.errors import TooLargeError
from dimacs_bench.units import format_size

# Asking the system costs more than most small allocations do.
_ALWAYS_FITS = 32 * 2**20


def available_memory() -> int:
    """Bytes that this process can still take: the least of the machine's, its job's and its own."""
    used = psutil.Process().memory_info()
    room = [psutil.virtual_memory().available]
    if sys.platform == "linux":
        import resource

        for limit, taken in ((resource.RLIMIT_AS, used.vms), (resource.RLIMIT_DATA, used.data)):
            allowed = resource.getrlimit(limit)[0]
            if allowed != resource.RLIM_INFINITY:
                room.append(allowed - taken)
        room += room_in_groups(used.rss)
    return max(0, min(room))


def require_memory(size: int, purpose: str) -> None:
    """Raise TooLargeError unless `size` more bytes fit. `purpose` is the sentence's subject."""
    if size > _ALWAYS_FITS and size > (room := available_memory()):
        raise TooLargeError(
            f"{purpose} would need {format_size(size)} of memory, "
            f"and {format_size(room)} is available."
        )
