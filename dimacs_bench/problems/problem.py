"""A problem at a distance: what a run solves, and what its answer is verified against."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from pathlib import Path
from typing import Protocol, cast

import numpy as np
from numpy.typing import ArrayLike

from dimacs_bench.builtin_names import module_of, names_in
from dimacs_bench.errors import BenchError
from dimacs_bench.graph import Flags, Graph
from dimacs_bench.problems.definition import Definition
from dimacs_bench.problems.misspelling import no_such_problem
from dimacs_bench.problems.reductions import ProblemReduction, ToIndependentSet
from dimacs_bench.totals import Total, beats

_PACKAGE = "problems.builtin"
# No graph has a longer shortest path, and kernels keep distances in 32 bits.
_MAX_DISTANCE = 2**31 - 2

PROBLEMS = names_in(_PACKAGE)
DOMINATING_SET = "dominating-set"


class Rule(Protocol):
    """What stands for the definition in a user's own problem."""

    @property
    def minimises(self) -> bool: ...

    def find_fault(self, graph: Graph, chosen: Flags) -> str | None: ...


@dataclass(frozen=True)
class Direction:
    """All that a solver's process or a report knows of a rule."""

    minimises: bool

    def find_fault(self, graph: Graph, chosen: Flags) -> str | None:
        raise BenchError("the rule of this problem is not loaded. Name it with -p mine.py:rule.")


@dataclass(frozen=True)
class Problem:
    name: str = DOMINATING_SET
    distance: int = 1
    #: Whether the total of the vertices' weights counts, and not their number.
    weighted: bool = False
    rule: Rule | None = None

    def __post_init__(self) -> None:
        if self.rule is None and self.name not in PROBLEMS:
            raise BenchError(no_such_problem(self.name, PROBLEMS))
        if not 1 <= self.distance <= _MAX_DISTANCE:
            raise BenchError(f"the distance must be 1 to {_MAX_DISTANCE:,}, not {self.distance}.")
        if not self.takes_distance and self.distance != 1:
            others = " and ".join(name for name in PROBLEMS if _definition(name).takes_distance)
            raise BenchError(f"a distance applies to {others} only, not to {self.name}.")

    def __reduce__(self) -> tuple[type["Problem"], tuple[str, int, bool, Rule | None]]:
        # Through the constructor, which imports the definition before any clock starts.
        return Problem, (self.name, self.distance, self.weighted, self.rule)

    def __str__(self) -> str:
        name = "weighted " * self.weighted + self.name
        return name if self.distance == 1 else f"{name} at distance {self.distance}"

    @property
    def _definition(self) -> Definition:
        if (rule := self.rule) is None:
            return _definition(self.name)
        return Definition(
            minimises=rule.minimises, verify=lambda graph, chosen, _: rule.find_fault(graph, chosen)
        )

    @property
    def minimises(self) -> bool:
        return self._definition.minimises

    @property
    def takes_distance(self) -> bool:
        return self._definition.takes_distance

    @property
    def reduction(self) -> ProblemReduction | None:
        return self._definition.reduction

    def reduced_graph(self, graph: Graph) -> Graph:
        """The graph that the reduction speaks of. It has the same vertices and weights."""
        if isinstance(self.reduction, ToIndependentSet) and self.reduction.derived:
            return self.reduction.derived(graph, self.distance).with_weights(graph.weights)
        return graph

    @property
    def source_file(self) -> Path:
        return Path(module_of(_PACKAGE, self.name).__file__ or "").resolve()

    @property
    def default_solvers(self) -> tuple[str, ...]:
        """Those that run when none is named, apart from the NetworkX baseline."""
        if named := self._definition.default_solvers:
            return named(self.distance)
        return ("greedy",) if self.reduction else ()

    @property
    def has_networkx_baseline(self) -> bool:
        return self._definition.suits_networkx is not None

    def suits_networkx(self, vertex_count: int, edge_count: int) -> bool:
        """Whether that baseline runs by default on a graph of this size."""
        suits = self._definition.suits_networkx
        return suits is not None and suits(vertex_count, edge_count, self.distance)

    def is_better(self, one: Total | Fraction, other: Total | Fraction) -> bool:
        """Whether `one` strictly beats `other`. Floats must differ by more than the tolerance."""
        return beats(one, other, self.minimises)

    def why_infeasible(self, graph: Graph) -> str | None:
        """The reason why the graph has no solution, if it has none."""
        explain = self._definition.why_infeasible
        return None if explain is None else explain(graph)

    def find_fault(self, graph: Graph, vertices: ArrayLike) -> str | None:
        """A witness that `vertices`, numbered from 0, are no solution; None if they are one."""
        listed = np.asarray(vertices, dtype=np.int64)
        strays = listed[(listed < 0) | (listed >= graph.vertex_count)]
        if len(strays):
            return f"{strays[0]} is not a vertex: they are 0 to {graph.vertex_count - 1}"
        chosen = np.zeros(graph.vertex_count, np.bool_)
        chosen[listed] = True
        if np.count_nonzero(chosen) < len(listed):
            return f"vertex {graph.labels[int(np.bincount(listed).argmax())]} is listed twice"
        return self._definition.verify(graph, chosen, self.distance)


def reducible_problems(*kinds: type[ProblemReduction]) -> tuple[str, ...]:
    """Those that a general solver takes: with a reduction of one of these kinds, or of any."""
    wanted = kinds or ProblemReduction
    return tuple(name for name in PROBLEMS if isinstance(_definition(name).reduction, wanted))


@cache
def _definition(name: str) -> Definition:
    return cast(Definition, module_of(_PACKAGE, name).DEFINITION)
