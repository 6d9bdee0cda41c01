"""A small graph with a stored solution, as plain data from which the report's page draws it."""

from collections.abc import Sequence
from pathlib import Path

from dimacs_bench.errors import BenchError
from dimacs_bench.store.journal import folder_of
from dimacs_bench.store.record import Record
from dimacs_bench.store.solutions import load_solution


def load_drawing(results: Sequence[Path], record: Record) -> dict[str, list[object]] | None:
    """Each vertex's name and higher neighbours, and the chosen vertices, counted from 0.

    None if the graph's file is gone or has changed, or no folder has a solution that verifies.
    """
    # These load Numba, which a report without small graphs does not need.
    from dimacs_bench.formats.solution import numbered
    from dimacs_bench.runner.execution.stored_solutions import find_stored_fault
    from dimacs_bench.runner.recheck import graph_of
    from dimacs_bench.store.solved_problem import problem_of

    for folder in map(folder_of, results):
        try:
            if _was_piped(record, folder):
                return None
            names = load_solution(folder, record.solution)
            graph = graph_of(record, folder)
        except (BenchError, OSError):
            continue
        chosen = numbered(names, graph.labels)
        is_own = record.minimises is not None  # A report does not run a user's rule.
        if chosen is not None and (
            is_own or find_stored_fault(record, graph, folder, problem_of(record)) is None
        ):
            rows = enumerate(map(graph.neighbours, range(graph.vertex_count)))
            return {
                "names": [str(label) for label in graph.labels],
                "neighbours": [row[row > vertex].tolist() for vertex, row in rows],
                "chosen": chosen.tolist(),
            }
    return None


def _was_piped(record: Record, folder: Path) -> bool:
    """Such a graph is gone, and reading it again would wait for input."""
    started_in = folder / record.provenance.get("workdir", ".")
    places = (started_in / record.file, Path(record.file))
    return record.file == "-" or any(each.exists() and not each.is_file() for each in places)
