import os
import sys

import psutil
import pytest

from dimacs_bench.runner.isolation import processes


def failing(error):
    def read(*_):
        raise error

    return read


@pytest.mark.parametrize(
    "error", [OSError(87, "The parameter is incorrect"), psutil.AccessDenied()]
)
def test_a_reading_that_fails_ends_nothing(monkeypatch, error):
    own = os.getpid()
    monkeypatch.setattr(psutil.Process, "memory_full_info", failing(error))
    assert processes.resident_bytes(own, [own]) > 1.5 * psutil.Process().memory_info().rss

    for name in ("memory_info", "cpu_times", "status", "kill"):
        monkeypatch.setattr(psutil.Process, name, failing(error))
    assert processes.resident_bytes(own, [own]) == processes.cpu_seconds([own]) == 0
    assert (processes.peak_bytes(own) > 0) == (sys.platform == "linux")
    processes.kill([own])
    assert processes.is_running(own)


@pytest.mark.parametrize(
    ("code", "words", "has_crashed"),
    [
        (3, "exited with code 3", False),
        (0xC0000135, "crashed with code 0xC0000135 (a DLL was not found)", True),
        (0xE06D7363, "crashed with code 0xE06D7363", True),
    ],
)
def test_windows_tells_of_a_crash_by_the_exit_code(code, words, has_crashed):
    assert (processes.describe_exit(code), processes.has_crashed(code)) == (words, has_crashed)
