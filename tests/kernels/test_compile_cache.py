import errno
import importlib
import logging
import os
import subprocess
import sys
from pathlib import Path

import numba
import pytest

import dimacs_bench
from dimacs_bench import imports
from dimacs_bench.kernels import compile_cache

PROBE = """
from dimacs_bench.kernels.jit import kernel
from dimacs_bench.probed import VALUE

add = kernel(lambda number: number + VALUE)
double = kernel(lambda number: number * 2)
"""


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setattr(compile_cache, "_FOLDER", tmp_path / "cache")
    monkeypatch.setattr(compile_cache.KernelCache, "_has_told_of_failure", False)
    return tmp_path / "cache"


@pytest.fixture
def start(tmp_path, folder, monkeypatch):
    """Import two kernels as a new process would."""
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    monkeypatch.setattr(dimacs_bench, "__path__", [*dimacs_bench.__path__, str(tmp_path)])
    monkeypatch.setattr(imports, "OUR_PACKAGE", tmp_path)
    (tmp_path / "probe.py").write_text(PROBE)

    def forget():
        for remembering in (compile_cache._source_digest, imports._read_ours, imports._home_of):
            remembering.cache_clear()
        for name in ("probe", "probed"):
            sys.modules.pop(f"dimacs_bench.{name}", None)

    def fresh(value=1):
        forget()
        (tmp_path / "probed.py").write_text(f"VALUE = {value}\n")
        importlib.invalidate_caches()
        return importlib.import_module("dimacs_bench.probe")

    yield fresh
    forget()


def was_loaded(kernel):
    return bool(kernel.stats.cache_hits) and not kernel.stats.cache_misses


def test_each_kernel_and_signature_has_its_own_entry(start):
    for is_second in (False, True):
        probe = start()
        assert (probe.add(5), probe.add(0.5), probe.double(5)) == (6, 1.5, 10)
        assert was_loaded(probe.add) == was_loaded(probe.double) == is_second


def test_a_cached_kernel_follows_an_edit_to_a_constant_that_it_imports(start):
    assert [start(value).add(0) for value in (1, 2, 1)] == [1, 2, 1]


@pytest.mark.parametrize(
    "damage",
    [
        lambda entry: b"",
        lambda entry: entry[: len(entry) // 2],
        lambda entry: entry[:600] + bytes([entry[600] ^ 1]) + entry[601:],
    ],
    ids=["empty", "cut off", "one bit"],
)
def test_a_damaged_entry_is_compiled_again_and_replaced(start, folder, damage):
    start().add(0)
    (entry,) = folder.glob("*/*")
    entry.write_bytes(damage(entry.read_bytes()))
    for is_repaired in (False, True):
        add = start().add
        assert (add(0), was_loaded(add)) == (1, is_repaired)


@pytest.mark.parametrize("other", ["processor", "version", "bounds checks"])
def test_another_machine_neither_takes_nor_evicts_an_entry(start, monkeypatch, other):
    codegen = type((add := start().add).targetctx.codegen())
    add(0)
    with monkeypatch.context() as elsewhere:
        if other == "processor":
            elsewhere.setattr(codegen, "magic_tuple", lambda _: ("x86_64", "older", "+sse2"))
        elif other == "version":
            elsewhere.setattr(compile_cache, "_VERSIONS", ("another",))
        else:
            elsewhere.setattr(numba.config, "BOUNDSCHECK", not numba.config.BOUNDSCHECK)
        add = start().add
        assert (add(0), was_loaded(add)) == (1, False)
    add = start().add
    assert (add(0), was_loaded(add)) == (1, True)


@pytest.mark.parametrize("fault", ["no folder", "full disk"])
def test_without_a_cache_kernels_run_and_one_note_says_so(
    start, folder, tmp_path, monkeypatch, caplog, fault
):
    def write_half(path, entry):
        with path.open("wb") as file:
            file.write(entry[: len(entry) // 2])
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    if fault == "no folder":
        folder.write_text("A file is in the way.")
    else:
        monkeypatch.setattr(Path, "write_bytes", write_half)
    caplog.set_level(logging.INFO, "dimacs_bench")
    probe = start()
    assert (probe.add(1), probe.double(3)) == (2, 6)
    assert sum(f"cannot be saved in {folder}" in each for each in caplog.messages) == 1
    assert not [*tmp_path.glob("cache/*/*"), *tmp_path.rglob("__pycache__")]


def launch(folder, *words, **options):
    environment = os.environ | {"NUMBA_CACHE_DIR": str(folder)}
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    return subprocess.Popen([sys.executable, *words], env=environment, **pipes, **options)


def test_a_limit_on_file_sizes_does_not_fail_a_command(tmp_path):
    resource = pytest.importorskip("resource")
    (graph := tmp_path / "path.clq").write_text("p edge 3 2\ne 1 2\ne 2 3\n")
    (solution := tmp_path / "path.sol").write_text("1\n2\n")
    # Python would leave its bytecode cut off at the limit, and fail on it ever after.
    words = "-B", "-m", "dimacs_bench", "verify", graph, solution
    command = launch(
        tmp_path, *words, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (999, 999))
    )
    _, errors = command.communicate()
    assert command.returncode == 0, errors
    assert errors.count("(file too large)") == 1
    assert "path.clq" not in errors


# Numba's own cache can give one signature the code of another when writers overlap.
RACER = """
import sys
import numpy as np
from dimacs_bench.kernels.clock import charge, clock_until

kinds = [np.int8, np.int16, np.int32, np.int64]
clock, first = clock_until(), int(sys.argv[1])
for kind in kinds[first:] + kinds[:first]:
    charge(clock, kind(np.iinfo(kind).max // 2))
print(clock.work[0], len(charge.stats.cache_hits))
"""


def test_processes_that_compile_at_once_leave_a_whole_cache(tmp_path):
    total = str(sum(2**bits - 1 for bits in (6, 14, 30, 62)))
    racers = [launch(tmp_path, "-c", RACER, str(first)) for first in (0, 0, 2)]
    assert [racer.communicate()[0].split()[0] for racer in racers] == [total] * 3
    assert launch(tmp_path, "-c", RACER, "0").communicate()[0].split() == [total, "4"]


# Numba gives its linker the secret for hashing only when it loads its implementations.
HASHER = """
import sys
from dimacs_bench.kernels.jit import kernel

add = kernel(lambda number: number + 1)
length = kernel(lambda text: len(text) + (hash(text) == 0))
print(add(1), "numba.np.linalg" in sys.modules, length("four"), len(length.stats.cache_hits))
"""


def test_loading_a_kernel_loads_the_rest_of_numba_only_if_it_must(tmp_path):
    (script := tmp_path / "hasher.py").write_text(HASHER)
    printed = [launch(tmp_path, script).communicate()[0].split() for _ in range(2)]
    assert printed == [["2", "True", "4", "0"], ["2", "False", "4", "1"]]
