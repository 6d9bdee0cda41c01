"""Find, measure and kill a run's processes, without special rights."""

import ctypes
import mmap
import os
import signal
import sys
import time
from collections.abc import Collection
from contextlib import suppress
from pathlib import Path

import psutil

if sys.platform == "win32":
    from dimacs_bench.runner.isolation import windows

#: Elsewhere a child of a process that has loaded the system's libraries must start afresh.
MAY_FORK = sys.platform == "linux" and os.environ.get("DIMACS_BENCH_START_METHOD") != "spawn"

_PR_SET_PDEATHSIG = 1
_PR_SET_CHILD_SUBREAPER = 36
_KERNEL_LISTS_CHILDREN = Path(f"/proc/self/task/{os.getpid()}/children").exists()
LIBC = ctypes.CDLL(None) if sys.platform == "linux" else None
_KILL_PATIENCE = 10.0
_SECONDS_BETWEEN_LOOKS = 0.25
# psutil passes on those errors of the system that it does not know.
_UNREADABLE = (psutil.Error, OSError)
# Where POSIX has a signal, Windows has an exit code from this one up.
_FIRST_CRASH_CODE = 0xC0000000
_CRASHES = {
    0xC0000005: "an access violation",
    0xC000001D: "an illegal instruction",
    0xC0000094: "a division by zero",
    0xC00000FD: "a stack overflow",
    0xC0000135: "a DLL was not found",
    0xC0000409: "it aborted",
}


def adopt_orphans() -> None:
    """Keep a descendant in our tree even when it detaches itself. macOS cannot."""
    if sys.platform == "win32":
        windows.start_job()
    elif LIBC is not None:
        LIBC.prctl(_PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0)


def wait_for_end(pid: int) -> None:
    """Of any process, child or not."""
    if sys.platform == "win32":
        with suppress(psutil.NoSuchProcess):
            psutil.Process(pid).wait()
    else:
        while is_running(pid):  # psutil would wait on until someone has reaped it.
            time.sleep(_SECONDS_BETWEEN_LOOKS)


def die_with_parent(enabled: bool = True) -> None:
    """Have the kernel kill this process when its parent ends. Linux only."""
    if LIBC is not None:
        LIBC.prctl(_PR_SET_PDEATHSIG, int(signal.SIGKILL) if enabled else 0, 0, 0, 0)


def descendants(pid: int, spared: Collection[int] = ()) -> list[int]:
    """The processes below `pid`, less the `spared` and all below them."""
    if sys.platform == "win32" and pid == os.getpid():
        members = windows.job_members()
        if members is not None:
            below = {each for parent in spared for each in descendants(parent)}
            return [each for each in members if each not in spared and each not in below]
    found = [child for child in _children(pid) if child not in spared]
    for parent in found:
        found.extend(_children(parent))
    return found


def _children(pid: int) -> list[int]:
    with suppress(*_UNREADABLE):
        if not _KERNEL_LISTS_CHILDREN:
            return [child.pid for child in psutil.Process(pid).children()]
        # Far cheaper than psutil, which reads every process of the machine.
        threads = os.listdir(f"/proc/{pid}/task")  # noqa: PTH208
        lists = (_read(f"/proc/{pid}/task/{each}/children") for each in threads)
        return [int(word) for each in lists for word in each.split()]
    return []


def _read(file: str) -> bytes:
    """Without pathlib or a buffer: after a fork, each page of Python that is touched is copied."""
    descriptor = os.open(file, os.O_RDONLY)
    try:
        return b"".join(iter(lambda: os.read(descriptor, 2**14), b""))
    finally:
        os.close(descriptor)


def is_running(pid: int) -> bool:
    try:
        return psutil.Process(pid).status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False
    except _UNREADABLE:
        return psutil.pid_exists(pid)


def kill(pids: Collection[int]) -> None:
    killed = []
    for pid in pids:
        with suppress(*_UNREADABLE):
            (process := psutil.Process(pid)).kill()
            killed.append(process)
    if sys.platform == "win32":  # Until they have gone, their open files cannot be removed.
        with suppress(*_UNREADABLE):
            psutil.wait_procs(killed, _KILL_PATIENCE)


def signal_group(leader: int, number: int) -> None:
    if sys.platform != "win32":
        with suppress(OSError):
            os.killpg(leader, number)


def kill_orphans(spared: Collection[int]) -> None:
    """Kill and reap what is left below this process, and whatever that starts meanwhile."""
    give_up = time.monotonic() + _KILL_PATIENCE
    while (left := descendants(os.getpid(), spared)) and time.monotonic() < give_up:
        kill(left)
        if sys.platform != "win32":
            for pid in left:
                with suppress(ChildProcessError):
                    os.waitpid(pid, os.WNOHANG)
        time.sleep(0.001)


def session_members(leader: int) -> list[int]:
    """The processes of a session. It finds a run whose host has died."""
    members: list[int] = []
    if sys.platform != "win32":
        for pid in psutil.pids():
            with suppress(OSError):
                if os.getsid(pid) == leader:
                    members.append(pid)
    return members


def resident_bytes(root: int, others: Collection[int]) -> int:
    """The memory of a run. Pages that its further processes share are not counted twice."""
    total = 0
    with suppress(*_UNREADABLE):
        total += psutil.Process(root).memory_info().rss
    for pid in others:
        with suppress(*_UNREADABLE):
            process = psutil.Process(pid)
            try:
                total += process.memory_full_info().uss
            except _UNREADABLE:
                total += process.memory_info().rss
    return total


def own_resident_bytes() -> int:
    if sys.platform != "linux":
        return psutil.Process().memory_info().rss
    return int(_read("/proc/self/statm").split()[1]) * mmap.PAGESIZE


def own_thread_count() -> int:
    """Linux only."""
    return len(os.listdir("/proc/self/task"))  # noqa: PTH208


def peak_bytes(pid: int) -> int:
    """The most memory that a live process has held, where the system keeps count; else 0."""
    with suppress(*_UNREADABLE):
        if sys.platform != "linux":
            return int(getattr(psutil.Process(pid).memory_info(), "peak_wset", 0))
        if peak := _read(f"/proc/{pid}/status").partition(b"VmHWM:")[2]:
            return int(peak.split(None, 1)[0]) * 1024
    return 0


def forget_peak() -> None:
    """Start this process's count of peak memory afresh, where the system allows it."""
    with suppress(OSError):
        descriptor = os.open("/proc/self/clear_refs", os.O_WRONLY)
        os.write(descriptor, b"5")
        os.close(descriptor)


def cpu_seconds(pids: Collection[int]) -> float:
    """The processor time of these processes and of the children that they have waited for."""
    total = 0.0
    for pid in pids:
        with suppress(*_UNREADABLE):
            total += sum(psutil.Process(pid).cpu_times()[:4])
    return total


def has_crashed(code: int) -> bool:
    return code < 0 or code >= _FIRST_CRASH_CODE


def describe_exit(code: int) -> str:
    if code >= _FIRST_CRASH_CODE:
        return f"crashed with code 0x{code:X}" + (
            f" ({_CRASHES[code]})" if code in _CRASHES else ""
        )
    if code >= 0:
        return f"exited with code {code}"
    try:
        return f"was killed by {signal.Signals(-code).name} ({signal.strsignal(-code)})"
    except ValueError:
        return f"was killed by signal {-code}"
