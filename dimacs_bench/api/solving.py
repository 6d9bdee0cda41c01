"""`solve`: one verified solution of one graph, with no result folder."""

import logging
import os
from collections.abc import Callable, Hashable, Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass, field, replace
from typing import Any

from dimacs_bench.api import PathLike
from dimacs_bench.api.reading import read_graph
from dimacs_bench.errors import BenchError
from dimacs_bench.graph import Graph
from dimacs_bench.parameters import (
    check_names,
    expand_spec,
    parse_arguments,
    split_spec,
    takes_any_keyword,
)
from dimacs_bench.runner.adapters.python.functions import as_solver
from dimacs_bench.runner.in_process_solve import attempt_in_process
from dimacs_bench.runner.isolated_solve import Attempt, SingleSolver
from dimacs_bench.runner.planning.graph_objects import convert
from dimacs_bench.runner.planning.memory_graphs import MemoryGraph
from dimacs_bench.runner.planning.suite_file import load_suite
from dimacs_bench.solvers.protocol import Solver
from dimacs_bench.solvers.registry import builtin_names, builtin_solver
from dimacs_bench.totals import Total
from dimacs_bench.weights import FROM_FILE

logger = logging.getLogger(__name__)


@dataclass(frozen=True)
class Solution:
    #: The graph's own nodes.
    vertices: set[Hashable] = field(repr=False)
    size: int
    #: The total of their weights. None without weights.
    weight: Total | None
    #: What the solver proved of the optimum, if anything.
    bound: Total | None
    optimal: bool
    seconds: float


def solve(
    graph: Any,
    solver: str | Callable[..., Any] = "greedy",
    *,
    problem: str | Callable[..., Any] = "dominating-set",
    distance: int = 1,
    weights: PathLike | Mapping[Any, float] | None = None,
    complement: bool = False,
    time_limit: float | str | None = 60,
    seed: int = 0,
    **parameters: Any,
) -> Solution:
    """Solve one graph, and verify the solution. Raises BenchError if there is none.

    `solver` is a name as for `-s`, or a function. Further keywords are its parameters. A built-in
    solver or a function runs in this process, so a call costs little beyond the solver's time.
    `weights` is "file" for the graph's own, "mod200", the path of a table, or a dict by node.
    """
    options = {"problem": problem, "distance": distance, "time_limit": time_limit, "seed": seed}
    options["complement"] = complement
    held, nodes, source = _held(graph, weights)
    if source is not None:
        options["weights"] = source
    (experiment,) = load_suite(None, options).experiments
    solved, remarks = held.read(experiment.weights)
    for remark in remarks:
        logger.info(f"{held.instance}: {remark}")
    if source is None and held.own_weights is not None:
        logger.warning(
            'the graph has vertex weights, which are not used. Pass weights="file" to use them, '
            'or weights="none" to leave them out without this warning.'
        )
    solved = solved.complement() if complement else solved
    if callable(solver):
        name = getattr(solver, "__name__", "the function")
        found = solver if isinstance(solver, Solver) else as_solver(name, solver)
        if not takes_any_keyword(found.function):
            check_names(found.name, found.parameters, parameters)
        verified, outcome = attempt_in_process(found, False, parameters, solved, experiment)
    elif isinstance(solver, str) and solver.partition(":")[0] in builtin_names():
        (name, written), *others = expand_spec(solver)
        if others:
            raise BenchError(
                f"solve takes one solver, so give each parameter of '{solver}' one value."
            )
        found = builtin_solver(name)
        written |= {key: str(value) for key, value in parameters.items()}
        arguments = parse_arguments(name, found.parameters, written)
        verified, outcome = attempt_in_process(found, True, arguments, solved, experiment)
    else:
        verified, outcome = _isolated(solver, parameters, solved, options)
    if verified.vertices is None:
        raise BenchError(f"no solution ({verified.status}): {verified.message.rstrip('.')}.")
    if verified.overran:
        logger.warning(f"this solution came after the time limit, at {outcome.seconds:.3g} s.")
    vertices = {nodes[vertex] for vertex in verified.vertices.tolist()}
    figures = len(vertices), verified.weight, verified.bound
    return Solution(vertices, *figures, verified.is_optimal, outcome.seconds or 0)


def _held(graph: Any, weights: Any) -> tuple[MemoryGraph, Sequence[Hashable], Any]:
    """The graph, its own nodes, and the value for the option `weights`."""
    if isinstance(graph, str | os.PathLike):
        is_from_file = isinstance(weights, str) and weights == FROM_FILE
        name, graph = str(graph), read_graph(graph, weights=FROM_FILE if is_from_file else None)
        held, nodes = convert(graph, name)
    else:
        held, nodes = convert(graph)
    if isinstance(weights, Mapping):
        own = [weights.get(node) for node in nodes]
        dropped = replace(held.dropped, weights=len(own))
        return replace(held, own_weights=own, dropped=dropped), nodes, FROM_FILE
    return held, nodes, FROM_FILE if weights is None and held.is_weighted else weights


def _isolated(solver: object, parameters: Any, graph: Graph, options: dict[str, Any]) -> Attempt:
    """A solver in a file or another package, which is not to be imported here."""
    key = "function" if ":" in split_spec(str(solver))[0] else "solver"
    (experiment,) = load_suite(
        None, options | {key: {key: solver, "parameters": parameters}}
    ).experiments
    with closing(SingleSolver(experiment)) as single:
        return single.attempt(graph, experiment.seed)
