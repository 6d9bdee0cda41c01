import gc

import numpy as np
import pytest

from dimacs_bench.kernels import compile_cache
from dimacs_bench.kernels.jit import inner_kernel, kernel, lean_kernel


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.setattr(compile_cache, "_FOLDER", tmp_path)
    return tmp_path


@lean_kernel
def total(numbers):
    result = 0
    for number in numbers:
        result += number
    return result


@lean_kernel
def twice_the_total(numbers):
    return 2 * total(numbers)


@inner_kernel
def refuse_odd(number):
    if number % 2:
        raise ValueError("odd")


@lean_kernel
def half(number):
    refuse_odd(number)
    return number // 2


@kernel
def show(number):
    print("it is", number)


@kernel
def show_next(number):
    show(number + 1)


def test_a_callee_is_compiled_for_python_only_once_python_calls_it(folder):
    thresholds = gc.get_threshold()
    assert twice_the_total(np.arange(5)) == 20
    assert not total.signatures and len([*folder.glob("*/*")]) == 1
    assert total(np.arange(5)) == 10
    assert len([*folder.glob("*/*")]) == 2
    assert gc.get_threshold() == thresholds


def test_a_callee_can_raise():
    assert half(6) == 3
    with pytest.raises(ValueError, match="odd"):
        half(7)


def test_a_callee_can_print(capsys):
    show_next(1)
    assert capsys.readouterr().out == "it is 2\n"
