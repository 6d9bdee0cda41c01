"""The branch and bound on rows of bits, against brute force and against HiGHS."""

from itertools import combinations

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dimacs_bench.algorithms.engines import highs
from dimacs_bench.algorithms.primitives.sparse_rows import rows_from_lists
from dimacs_bench.algorithms.set_cover.prove.dense_branch_and_bound import DenseProof

pytestmark = pytest.mark.xdist_group("dense proof")

COSTS = {
    "unit": lambda rng, count: np.ones(count, np.int64),
    "small": lambda rng, count: rng.integers(1, 5, count),
    "wide": lambda rng, count: rng.integers(1, 200, count),
    "some zero": lambda rng, count: rng.choice([0, 1, 2, 5, 5, 9], count),
    "huge": lambda rng, count: 2**53 // count - rng.integers(0, 5, count),
    "huge and small": lambda rng, count: (
        rng.choice([6, 2**53 // count], count) - rng.integers(0, 5, count)
    ),
}


def instance(seed, elements, sets, density, kind):
    rng = np.random.default_rng(seed)
    holds = rng.random((elements, sets)) < density
    holds[np.arange(elements), rng.integers(0, sets, elements)] = True
    return holds, COSTS[kind](rng, sets)


def rows_of(holds):
    return rows_from_lists(map(np.flatnonzero, holds), holds.shape[1])


def assert_proves(holds, costs, optimum, work):
    proof, bound, best = DenseProof(rows_of(holds), costs), 0, int(costs.sum())
    while bound < best:
        bound, cover = proof.advance(bound, best, work)
        assert bound <= optimum
        if cover is not None:
            assert holds[:, cover].any(axis=1).all() and costs[cover].sum() < best
            best = int(costs[cover].sum())
    assert best == optimum


@settings(max_examples=300)
@given(
    st.integers(0, 10**6),
    st.sampled_from([1, 5, 12, 30, 70, 300, 700]),
    st.integers(1, 11),
    st.sampled_from([0.1, 0.3, 0.6, 0.9]),
    st.sampled_from(list(COSTS)),
    st.sampled_from([1, 10**6]),
)
def test_it_proves_what_brute_force_finds(seed, elements, sets, density, kind, work):
    holds, costs = instance(seed, elements, sets, density, kind)
    subsets = (list(each) for size in range(sets) for each in combinations(range(sets), size + 1))
    optimum = min(costs[each].sum() for each in subsets if holds[:, each].any(axis=1).all())
    assert_proves(holds, costs, optimum, work)


@pytest.mark.parametrize("kind", ["unit", "small", "wide", "some zero"])
@pytest.mark.parametrize(
    ("elements", "sets", "density"), [(25, 300, 0.15), (40, 40, 0.15), (30, 40, 0.03)]
)
def test_it_agrees_with_highs_beyond_one_word(elements, sets, density, kind):
    for seed in range(3):
        holds, costs = instance(seed, elements, sets, density, kind)
        answer = highs.solve_cover(rows_of(holds), sets, costs=costs)
        assert answer.is_finished
        assert_proves(holds, costs, answer.bound, 1000)


@pytest.mark.parametrize("size", [2, 3, 4, 5])
@pytest.mark.parametrize("elements", [130, 256, 257, 340, 900])
@pytest.mark.parametrize("sets", [600, 1100])
def test_it_finds_a_hidden_partition(elements, size, sets):
    """Its sets are as small as can be, so a majority or a bound that is off by one misses it."""
    rng = np.random.default_rng(elements + size)
    holds = rng.random((elements, sets)) < 0.5 / size
    hidden = rng.choice(sets, size, replace=False)
    holds[:, hidden] = rng.permutation(elements)[:, None] % size == np.arange(size)
    assert_proves(holds, np.ones(sets, np.int64), size, 10**6)
