"""Small set cover instances as lists of Python sets, and a brute-force judge."""

import random
from itertools import accumulate, combinations

import numpy as np
from hypothesis import strategies as st

from dimacs_bench.algorithms.primitives.costs import total_cost
from dimacs_bench.algorithms.primitives.sparse_rows import frozen_rows
from dimacs_bench.algorithms.set_cover.model.instance import cover_from_elements
from tests.weighings import KINDS, weights_of_kind

# None stands for unit costs. Decimals are made whole before they reach the core.
COST_KINDS = [None, *(kind for kind in KINDS if "decimal" not in kind)]


def cover_of(coverers, set_count):
    starts = [0, *accumulate(map(len, coverers))]
    entries = [each for sets in coverers for each in sets]
    return cover_from_elements(frozen_rows(starts, entries), set_count)


def random_cover(seed, set_count, element_count, widths):
    rng = random.Random(seed)
    sizes = [min(set_count, rng.choice(widths)) for _ in range(element_count)]
    return cover_of([rng.sample(range(set_count), size) for size in sizes], set_count)


@st.composite
def covers(draw, max_sets=13):
    set_count = draw(st.integers(1, max_sets))
    element_count = round(set_count * draw(st.sampled_from([0, 0.7, 1, 1.3, 1.6, 2, 3])))
    widths = draw(st.sampled_from([[2], [2, 2, 3], [2, 3, 4], [1, 2, 3, 3], [3], [4, 6]]))
    return random_cover(draw(st.integers(0, 10**6)), set_count, element_count, widths)


def priced(cover, kind, seed=0):
    if kind is None:
        return cover
    return cover._replace(costs=np.array(weights_of_kind(kind, cover.set_count, seed), np.int64))


def priced_covers():
    return st.builds(priced, covers(), st.sampled_from(COST_KINDS), st.integers(0, 10**6))


def cost(cover, sets):
    return total_cost(cover.costs, np.array(list(sets), np.int64))


def cheapest_cover(cover):
    """By trying every subset."""
    subsets = np.arange(2**cover.set_count)
    for need in listed(cover.coverers):
        subsets = subsets[subsets & sum(1 << each for each in need) > 0]
    flags = subsets[:, None] >> np.arange(cover.set_count) & 1
    totals = flags.sum(axis=1) if cover.costs is None else flags @ cover.costs
    return np.flatnonzero(flags[totals.argmin()]).tolist()


def listed(rows):
    starts = rows.indptr.tolist()
    return [set(rows.indices[starts[i] : starts[i + 1]].tolist()) for i in range(len(starts) - 1)]


def is_cover(cover, sets):
    chosen = {int(each) for each in sets}
    return len(chosen) == len(sets) and all(chosen & need for need in listed(cover.coverers))


def smallest_cover(cover):
    needs = listed(cover.coverers)
    for size in range(cover.set_count + 1):
        for chosen in combinations(range(cover.set_count), size):
            if not any(need.isdisjoint(chosen) for need in needs):
                return list(chosen)
    raise AssertionError("there is no cover")
