"""Verify a solution again that a result folder holds."""

from pathlib import Path

from dimacs_bench.errors import FileError
from dimacs_bench.formats.solution import numbered
from dimacs_bench.graph import Graph
from dimacs_bench.problems import Problem
from dimacs_bench.store.record import Record
from dimacs_bench.store.solutions import load_solution
from dimacs_bench.totals import is_level


def find_stored_fault(record: Record, graph: Graph, folder: Path, problem: Problem) -> str | None:
    """What is wrong with a run's stored solution on the graph that it solved, if anything."""
    try:
        names = load_solution(folder, record.solution)
    except FileError as error:
        return f"cannot be checked: {error}"
    if (vertices := numbered(names, graph.labels)) is None:
        return "the stored solution names a vertex that the graph does not have"
    if fault := problem.find_fault(graph, vertices):
        return fault
    if len(vertices) != record.size:
        return f"the record says {record.size}, but the stored solution has {len(vertices)}"
    if record.weight is not None and not is_level(weight := graph.total(vertices), record.weight):
        return f"the record says {record.weight}, but the stored solution weighs {weight}"
    return None
