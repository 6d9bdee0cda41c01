"""The figure that a match of a pattern claims: a size or, with weights, a total weight."""

import math
import re
from collections.abc import Sequence
from functools import cached_property

from dimacs_bench.runner.adapters.programs.captured_output import Match
from dimacs_bench.runner.adapters.programs.description import Program
from dimacs_bench.runner.adapters.task import Task
from dimacs_bench.totals import Total

GROUPS = ("vertices", "size", "left_out", "weight")
#: A count says nothing of a weight.
WEIGHTED_GROUPS = ("vertices", "weight")
VERTEX_ID = re.compile(r"-?[0-9]+")

_WHOLE = re.compile(r"\s*(-?[0-9]{1,18}|[0-9]{1,3}(,[0-9]{3}){1,5})(\.0*)?\s*")
_DECIMAL = re.compile(r"\s*-?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]{1,2})?\s*")


def whole_number(text: str) -> int | None:
    return int(found[1].replace(",", "")) if (found := _WHOLE.fullmatch(text)) else None


class Claims:
    """`weights` are in the order of the program's file."""

    def __init__(
        self, program: Program, task: Task, vertex_count: int, weights: Sequence[Total] | None
    ) -> None:
        self.vertex_count = vertex_count
        self.groups = GROUPS if weights is None else WEIGHTED_GROUPS
        self._weights = weights
        self._first = program.first_vertex
        self._of_the_rest = program.prints_the_rest(task.problem)
        self._are_decimal = bool(weights and isinstance(weights[0], float))

    def total(self, vertices: Sequence[int]) -> Total:
        """Of vertices that count from 0."""
        if (weights := self._weights) is None:
            return len(vertices)
        chosen = (weights[vertex] for vertex in vertices if 0 <= vertex < len(weights))
        return math.fsum(chosen) if self._are_decimal else sum(chosen)

    def of(self, match: Match) -> Total | None:
        """The figure of the solution that a match stands for; None if it holds no number."""
        of_the_rest, figure = self._of_the_rest, None
        if match.vertices is not None:
            ids = VERTEX_ID.findall(match.vertices)
            figure = self.total([int(each[:19]) - self._first for each in ids])
        elif self._weights is None and match.size is not None:
            figure = whole_number(match.size)
        elif match.weight is not None:
            figure = whole_number(match.weight)
            if self._are_decimal and _DECIMAL.fullmatch(match.weight):
                figure = float(match.weight)
        else:
            figure, of_the_rest = whole_number(match.left_out or ""), not of_the_rest
        return self._whole_graph - figure if of_the_rest and figure is not None else figure

    @cached_property
    def _whole_graph(self) -> Total:
        return self.total(range(self.vertex_count))
