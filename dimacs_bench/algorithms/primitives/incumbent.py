"""The cheapest solution and the best lower bound so far, which it reports to the run."""

from dimacs_bench.algorithms.primitives.costs import total_cost
from dimacs_bench.algorithms.primitives.whole_weights import whole_weights
from dimacs_bench.graph import Graph, Int32s, Int64s
from dimacs_bench.run_context import Run
from dimacs_bench.totals import Total


class Incumbent:
    """Its cost and its bound are in whole weights."""

    def __init__(self, graph: Graph, run: Run, vertices: Int32s) -> None:
        self._run, self.vertices = run, vertices
        run.report(vertices)
        #: Of each vertex. None if all cost 1, as equal weights do.
        self.costs: Int64s | None = None
        self._unit: Total = 1
        if graph.weights is not None:
            costs, self._unit = whole_weights(graph, minimises=True, known=graph.total(vertices))
            self.costs = None if (costs == 1).all() else costs
        self.cost = self.cost_of(vertices)
        self.bound = min(1, self.cost) if self.costs is None else 0
        run.report_bound(self.bound * self._unit)

    @property
    def is_optimal(self) -> bool:
        return self.cost <= self.bound

    def cost_of(self, vertices: Int32s | Int64s) -> int:
        return total_cost(self.costs, vertices)

    def offer(self, vertices: Int32s) -> None:
        if (cost := self.cost_of(vertices)) < self.cost:
            self.vertices, self.cost = vertices, cost
            self._run.report(vertices)

    def offer_bound(self, bound: int) -> None:
        if bound > self.bound:
            self.bound = bound
            self._run.report_bound(bound * self._unit)
