"""Shrink a graph by rules that keep the optimum, and lift a solution of what is left."""

import math
import time
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from dimacs_bench.algorithms.independent_set.reduce.confinement import empty_confining_set
from dimacs_bench.algorithms.independent_set.reduce.flow import excluded_by_weighted_relaxation
from dimacs_bench.algorithms.independent_set.reduce.mutable_graph import (
    DELETED,
    mutable_copy,
    remaining_graph,
)
from dimacs_bench.algorithms.independent_set.reduce.relaxation import excluded_by_relaxation
from dimacs_bench.algorithms.independent_set.reduce.rules import (
    apply_rules,
    no_decisions,
    unfold,
)
from dimacs_bench.algorithms.independent_set.reduce.weighted_rules import (
    WeightedRound,
    reduce_weighted,
)
from dimacs_bench.algorithms.independent_set.reduce.worklists import full_worklists
from dimacs_bench.graph import Flags, Graph, Int32s
from dimacs_bench.kernels.clock import Clock, OutOfTime

_MOST_ROUNDS = 12
# The work that one round may spend on the rules that are not linear.
_WORK_AN_ENTRY = 30
_WORK_IN_ANY_CASE = 20_000_000
_WORK_ON_A_SAMPLE = 2_000_000
_LEAST_USEFUL_SHARE = 0.01


class Round(NamedTuple):
    kept: Int32s
    taken: Flags
    folds: Int32s

    @property
    def gain(self) -> int:
        return int(np.count_nonzero(self.taken)) + len(self.folds)

    def lift(self, chosen: Flags) -> Flags:
        lifted = self.taken.copy()
        lifted[self.kept] = chosen
        unfold(self.folds, lifted)
        return lifted


@dataclass(frozen=True)
class Reduction:
    """The best independent set has a total of `gain` more than that of `rest`."""

    rest: Graph
    rounds: list[Round | WeightedRound]
    at_most_half: bool  # Whether that holds for independent sets in each component of `rest`.

    @property
    def gain(self) -> int:
        return sum(each.gain for each in self.rounds)

    def lift(self, chosen: Flags) -> Flags:
        for each in reversed(self.rounds):
            chosen = each.lift(chosen)
        return chosen


def barely_reduces(graph: Graph, clock: Clock) -> bool:
    """Judged by the share of low degrees, and by how many of the first vertices are unconfined."""
    count = graph.vertex_count
    if graph.weights is not None or np.mean(graph.degrees <= 2) > _LEAST_USEFUL_SHARE:
        return False
    mutable, worklists = mutable_copy(graph, clock), full_worklists(count)
    worklists.low_degree.head_and_length[1] = 0
    confining, last_work = empty_confining_set(count), int(clock.work[0]) + _WORK_ON_A_SAMPLE
    nobody = np.empty(0, np.int32)
    apply_rules(
        mutable, nobody, worklists, confining, no_decisions(count), clock, last_work, math.inf
    )
    examined = count - worklists.changed.head_and_length[1]
    return bool(np.count_nonzero(mutable.degrees == DELETED) < _LEAST_USEFUL_SHARE * examined)


def reduce(graph: Graph, clock: Clock, cutoff: float = math.inf) -> Reduction:
    """At the moment `cutoff` it gives up all but the rules for low degrees."""
    rounds: list[Round | WeightedRound] = []
    excluded = np.empty(0, np.int32)
    weighted = graph.weights is not None
    reduce_locally = reduce_weighted if weighted else _reduce_locally
    relax = excluded_by_weighted_relaxation if weighted else excluded_by_relaxation
    for _ in range(_MOST_ROUNDS):
        before = graph.vertex_count
        work = _WORK_IN_ANY_CASE + _WORK_AN_ENTRY * len(graph.indices)
        graph, latest = reduce_locally(graph, excluded, clock, work, cutoff)
        if graph.vertex_count < before:
            rounds.append(latest)
        if time.monotonic() >= cutoff:
            break
        if len(excluded) or graph.vertex_count < 0.99 * before:
            excluded = excluded[:0]  # The local rules are cheaper, and may have more to find.
            continue
        try:
            relaxed = relax(graph, Clock(min(cutoff, clock.deadline), clock.work))
        except OutOfTime:
            break
        if relaxed is None or not len(relaxed):
            return Reduction(graph, rounds, at_most_half=relaxed is not None)
        excluded = relaxed
    return Reduction(graph, rounds, at_most_half=False)


def _reduce_locally(
    graph: Graph, excluded: Int32s, clock: Clock, work: int, cutoff: float
) -> tuple[Graph, Round]:
    count = graph.vertex_count
    mutable, decisions = mutable_copy(graph, clock), no_decisions(count)
    worklists, confining = full_worklists(count), empty_confining_set(count)
    last_work = int(clock.work[0]) + work
    apply_rules(mutable, excluded, worklists, confining, decisions, clock, last_work, cutoff)
    rest, kept = remaining_graph(graph, mutable, clock)
    return rest, Round(kept, decisions.taken, decisions.folds[: decisions.fold_count[0]].copy())
