"""The best set and the best bound for a kernel, which it passes on in the graph's own terms."""

from dimacs_bench.algorithms.constrained_domination.reduce.reductions import Reduction
from dimacs_bench.algorithms.primitives.incumbent import Incumbent
from dimacs_bench.graph import Flags


class KernelIncumbent:
    """The searches start from its set, which at first may be worse than the whole graph's."""

    def __init__(self, reduction: Reduction, chosen: Flags, whole: Incumbent) -> None:
        self._reduction, self._whole = reduction, whole
        self.chosen, self.cost, self.bound = chosen, reduction.kernel.cost_of(chosen), 0
        whole.offer(reduction.lift(chosen))
        whole.offer_bound(reduction.offset)

    @property
    def is_optimal(self) -> bool:
        return self.cost <= self.bound

    def offer(self, chosen: Flags) -> None:
        if (cost := self._reduction.kernel.cost_of(chosen)) < self.cost:
            self.chosen, self.cost = chosen, cost
            self._whole.offer(self._reduction.lift(chosen))

    def offer_bound(self, bound: int) -> None:
        if bound > self.bound:
            self.bound = bound
            self._whole.offer_bound(self._reduction.offset + bound)
