"""What Windows offers in place of process groups, `wait4` and appending. Import it only there."""

import _winapi
import ctypes
import msvcrt
import os
import sys
from contextlib import suppress
from ctypes import byref, c_int64, c_size_t, c_uint64, sizeof
from ctypes.wintypes import DWORD, HANDLE
from pathlib import Path

assert sys.platform == "win32"  # The type checker skips the rest on other systems.

_KERNEL = ctypes.WinDLL("kernel32")
_KERNEL.CreateJobObjectW.restype = HANDLE

_PROCESS_ID_LIST, _EXTENDED_LIMITS = 3, 9
_DIE_ON_UNHANDLED_EXCEPTION, _KILL_ON_JOB_CLOSE = 0x400, 0x2000
_MOST_MEMBERS = 4096
_TICKS_A_SECOND = 10**7
_QUERY_AND_READ = 0x410
_SHARE_ALL, _OPEN_ALWAYS = 7, 4
# FILE_GENERIC_WRITE and FILE_READ_ATTRIBUTES, less the right to write anywhere but at the end.
_APPEND_ONLY = 0x120194


class _JobLimits(ctypes.Structure):
    """JOBOBJECT_EXTENDED_LIMIT_INFORMATION, on 64 bits."""

    _fields_ = (("times", c_int64 * 2), ("flags", DWORD), ("others", c_uint64 * 15))


class _JobMembers(ctypes.Structure):
    """JOBOBJECT_BASIC_PROCESS_ID_LIST"""

    _fields_ = (("assigned", DWORD), ("listed", DWORD), ("pids", c_size_t * _MOST_MEMBERS))


class _MemoryCounters(ctypes.Structure):
    """PROCESS_MEMORY_COUNTERS"""

    _fields_ = (("size", DWORD), ("faults", DWORD), ("peak", c_size_t), ("others", c_size_t * 7))


_job: HANDLE | None = None


def start_job() -> None:
    """Put this process and all that it starts into a job, which Windows ends with this process."""
    global _job
    # A program that crashes or lacks a DLL would otherwise wait for a click on a message box.
    msvcrt.SetErrorMode(msvcrt.SEM_FAILCRITICALERRORS | msvcrt.SEM_NOGPFAULTERRORBOX)
    job = HANDLE(_KERNEL.CreateJobObjectW(None, None))
    limits = _JobLimits(flags=_KILL_ON_JOB_CLOSE | _DIE_ON_UNHANDLED_EXCEPTION)
    is_set = _KERNEL.SetInformationJobObject(job, _EXTENDED_LIMITS, byref(limits), sizeof(limits))
    if is_set and _KERNEL.AssignProcessToJobObject(job, HANDLE(_winapi.GetCurrentProcess())):
        _job = job


def job_members() -> list[int] | None:
    """The other processes of our job, whether or not their parents live. None without a job."""
    members = _JobMembers()
    if _job is None or not _KERNEL.QueryInformationJobObject(
        _job, _PROCESS_ID_LIST, byref(members), sizeof(members), None
    ):
        return None
    return [pid for pid in members.pids[: members.listed] if pid != os.getpid()]


class JobUsage:
    """A process's figures leave out its children, and a venv's python.exe only starts the real one.

    So this holds on to each process of the job that it sees, to read its figures after its end.
    """

    def __init__(self) -> None:
        self._handles: dict[int, int] = {}

    def hold(self, pid: int) -> None:
        if pid not in self._handles:
            with suppress(OSError):
                self._handles[pid] = _winapi.OpenProcess(_QUERY_AND_READ, False, pid)

    def look(self) -> None:
        for pid in job_members() or ():
            self.hold(pid)

    def close(self) -> tuple[float, int]:
        """The processor seconds of them all, and the peak bytes of the largest."""
        seconds, peaks = zip((0.0, 0), *map(_usage, self._handles.values()), strict=True)
        for handle in self._handles.values():
            _winapi.CloseHandle(handle)
        return sum(seconds), max(peaks)


def _usage(process_handle: int) -> tuple[float, int]:
    handle, memory = HANDLE(process_handle), _MemoryCounters()
    *_, kernel, user = times = [c_uint64() for _ in range(4)]
    _KERNEL.GetProcessTimes(handle, *map(byref, times))
    _KERNEL.K32GetProcessMemoryInfo(handle, byref(memory), sizeof(memory))
    return (kernel.value + user.value) / _TICKS_A_SECOND, memory.peak


def open_to_append(path: Path | str) -> int:
    """`O_APPEND` is a habit of the C library here, which a process that inherits the file lacks."""
    handle = _winapi.CreateFile(str(path), _APPEND_ONLY, _SHARE_ALL, 0, _OPEN_ALWAYS, 0, 0)
    return msvcrt.open_osfhandle(handle, os.O_WRONLY | os.O_NOINHERIT)
