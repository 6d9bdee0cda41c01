import json

import numba
import numpy as np
import pytest

from dimacs_bench.graph import Graph
from dimacs_bench.kernels.clock import clock_until
from dimacs_bench.kernels.signatures import read_types, write_types
from dimacs_bench.solvers.kernel_list import FILE


def test_types_come_back_as_numba_sees_them():
    csr = Graph.from_edges(2, [0], [1]).csr
    values = [csr, clock_until(), np.zeros((2, 2), np.uint64), (1, 2), (csr, 0.5), None, True]
    values.append(np.zeros(2, np.dtype([("slot", np.int32), ("score", np.int64)], align=True)))
    values.append(np.zeros(1, [("slot", np.int32), ("score", np.int64)])[0])
    values.append(np.random.default_rng(0))
    for kinds in ([], [numba.typeof(each) for each in values]):
        assert read_types(write_types(kinds)) == tuple(kinds)


def test_types_that_numba_tells_apart_are_written_apart():
    square, frozen = np.zeros((4, 4)), np.zeros((4, 4))
    frozen.flags.writeable = False
    values = [square, frozen, square.T, square[::2], square[0], square.astype(np.float32)]
    fields = [("slot", np.int32), ("score", np.int64)]
    values += [np.zeros(2, np.dtype(fields, align=align)) for align in (True, False)]
    assert len({write_types([numba.typeof(each)]) for each in values}) == len(values)


def test_a_named_tuple_that_has_lost_a_field_is_refused():
    with pytest.raises(TypeError):
        read_types("kernels.clock.Clock(float64, int64[1], int64)")


def test_the_helpers_can_read_every_listed_kernel():
    for kernel in json.loads(FILE.read_text()):
        types = kernel.partition("(")[2].removesuffix(")")
        assert write_types(read_types(types)) == types
