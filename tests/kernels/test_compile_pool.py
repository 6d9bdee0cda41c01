import sys
from contextlib import closing

import pytest

from dimacs_bench.kernels import SPARE_CACHE, compile_cache, compile_pool
from dimacs_bench.kernels.compile_pool import CompilePool, is_missing

CLOCK = "kernels.clock.Clock(float64, int64[1])"
GOOD = [f"kernels.clock.charge({CLOCK}, int64)", f"kernels.clock.is_late({CLOCK})"]
OUT_OF_DATE = [
    f"kernels.clock.renamed({CLOCK}, int64, int64)",
    f"kernels.clock.tick({CLOCK}, int64, int64)",
]


@pytest.fixture
def cache(tmp_path, monkeypatch):
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path / "cache"))
    monkeypatch.setattr(compile_cache, "_FOLDER", tmp_path / "cache" / "kernels")
    return tmp_path / "cache"


def compile_all(kernels, spare):
    with closing(CompilePool(kernels, spare)) as pool:
        while not pool.wait(1):
            pass
    return pool.done


def test_helpers_fill_the_cache_and_pass_over_what_is_out_of_date(cache, tmp_path, monkeypatch):
    monkeypatch.setattr(compile_pool, "_helper_count", lambda _: 2)
    assert all(map(is_missing, GOOD)) and not is_missing("kernels.deleted.tick()")
    assert compile_all(OUT_OF_DATE + GOOD, tmp_path / "spare") == 4
    assert not any(map(is_missing, GOOD)) and len([*cache.rglob("*.kernel")]) == 2
    assert not (tmp_path / "spare").exists()


def test_helpers_give_up_if_nothing_can_be_kept(cache, monkeypatch):
    cache.write_text("A file is in the way.")
    monkeypatch.setenv(SPARE_CACHE, str(cache))
    assert compile_all(GOOD, cache) == 0


def test_without_an_interpreter_to_start_the_work_is_left_undone(cache, tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "executable", str(tmp_path / "missing"))
    assert compile_all(GOOD, tmp_path) == 0


def test_closing_ends_the_helpers(cache, tmp_path):
    pool = CompilePool(GOOD, tmp_path)
    pool.close()
    assert pool.wait(0) and all(map(is_missing, GOOD))
