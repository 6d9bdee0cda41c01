"""Both problems as integer programs for CP-SAT."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from dimacs_bench.algorithms.constrained_domination.model.instance import Instance
from dimacs_bench.algorithms.engines import cp_sat
from dimacs_bench.algorithms.engines.answer import Answer
from dimacs_bench.memory import available_memory

if TYPE_CHECKING:
    from ortools.sat.python.cp_model import CpModel, IntVar

# Building, loading and presolving take a fraction of this.
_LEAST_SECONDS_AN_ENTRY = 8e-5
_ENTRIES_AN_ENTRY = 6  # Of the program, for each of the graph's.
_BYTES_AN_ENTRY = 10_000


def suits_program(instance: Instance, seconds: float) -> bool:
    entries = instance.entry_count
    has_room = _BYTES_AN_ENTRY * entries < available_memory()
    return has_room and seconds > _LEAST_SECONDS_AN_ENTRY * entries and cp_sat.is_available()


def solve_program(
    instance: Instance, known_cost: int, seconds: float, by_cores: bool = False
) -> Answer:
    """It stops once it has proved `known_cost` best."""
    build, size = partial(_model, instance), _ENTRIES_AN_ENTRY * instance.entry_count
    return cp_sat.minimise(build, size, known_cost, seconds, instance.costs, by_cores)


def _model(instance: Instance, model: CpModel) -> list[IntVar]:
    ranges = zip(instance.fixed.tolist(), instance.allowed.tolist(), strict=True)
    taken = [model.new_int_var(int(low), int(high), "") for low, high in ranges]
    (_require_tree if instance.is_connected else _require_independence)(model, taken, instance)
    return taken


def _require_independence(model: CpModel, taken: list[IntVar], instance: Instance) -> None:
    for vertex, variable in enumerate(taken):
        neighbours = instance.graph.neighbours(vertex).tolist()
        model.add_bool_or(variable, *(taken[other] for other in neighbours))
        for other in neighbours:
            if other < vertex:
                model.add_at_most_one(variable, taken[other])  # Presolve merges these into cliques.


def _require_tree(model: CpModel, taken: list[IntVar], instance: Instance) -> None:
    """Each vertex but one root has a chosen parent, and a member lies deeper than its parent."""
    graph, allowed = instance.graph, instance.allowed.tolist()
    deepest = sum(allowed) - 1
    depths = [model.new_int_var(0, deepest, "") for _ in taken]
    ways_in: list[list[IntVar]] = [[] for _ in taken]
    for one, other in np.column_stack(graph.edges()).tolist():
        if allowed[one] and allowed[other]:
            down, up = model.new_bool_var(""), model.new_bool_var("")
            for arc, parent, child in ((down, one, other), (up, other, one)):
                model.add(down + up <= taken[parent])
                model.add(depths[child] > depths[parent]).only_enforce_if(arc)
                ways_in[child].append(arc)
    # The root is the first member among some vertices of which one must be chosen.
    roots = _sure_to_be_met(instance)
    is_root = [model.new_bool_var("") for _ in roots]
    model.add_exactly_one(is_root)
    for place, root in enumerate(roots):
        ways_in[root].append(is_root[place])
        model.add(sum(is_root[: place + 1]) >= taken[root])
    for vertex, variable in enumerate(taken):
        model.add(sum(ways_in[vertex]) == variable)
        around = [taken[other] for other in graph.neighbours(vertex).tolist()]
        model.add_bool_or(around + ([variable] if len(around) == len(taken) - 1 else []))


def _sure_to_be_met(instance: Instance) -> list[int]:
    degrees = instance.graph.degrees
    if instance.fixed.any():
        return [int(np.where(instance.fixed, degrees, -1).argmax())]
    vertex = int(degrees.argmin())
    return [
        each
        for each in (*instance.graph.neighbours(vertex).tolist(), vertex)
        if instance.allowed[each]
    ]
