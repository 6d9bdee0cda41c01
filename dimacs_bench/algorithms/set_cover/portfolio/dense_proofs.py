"""Keep a branch and bound going on each component that a few sets cover."""

import time
from collections.abc import Iterator

import numpy as np

from dimacs_bench.algorithms.engines.answer import Answer
from dimacs_bench.algorithms.set_cover.portfolio.cover_search import Search
from dimacs_bench.algorithms.set_cover.prove.dense_branch_and_bound import DenseProof
from dimacs_bench.graph import CSR

# In deeper trees the linear programs of HiGHS prune enough to pay.
_MOST_SETS_IN_COVER = 14
_MOST_BITS = 2**25
_WORK_A_SLICE = 200_000  # A few milliseconds.


def suits_bit_rows(rows: CSR, set_count: int, cover_size: int) -> bool:
    return cover_size <= _MOST_SETS_IN_COVER and set_count * (len(rows.indptr) - 1) <= _MOST_BITS


class DenseProofs:
    def __init__(self, search: Search) -> None:
        self._search = search
        self._proofs: dict[int, DenseProof] = {}

    def answers(self, index: int, seconds: float) -> Iterator[Answer]:
        """Each better cover or bound. The caller enters it before it asks for the next."""
        end, component = time.monotonic() + seconds, self._search.state.components[index]
        if index not in self._proofs:
            decomposition = self._search.decomposition
            costs = decomposition.costs_of(index)
            costs = np.ones(component["set_count"], np.int64) if costs is None else costs
            self._proofs[index] = DenseProof(decomposition.rows_of(index), costs)
        while (bound := int(component["bound"])) < (best := int(component["best_cost"])):
            if time.monotonic() >= end:
                return
            raised, cover = self._proofs[index].advance(bound, best, _WORK_A_SLICE)
            if raised > bound or cover is not None:
                yield Answer(cover, raised)
        del self._proofs[index]
