"""Verify the stored solutions of a result folder again, against the graphs' files."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import ExitStack
from pathlib import Path

from dimacs_bench.errors import BenchError, FileError
from dimacs_bench.formats import source_at
from dimacs_bench.formats.read_with_weights import read_weighted, weighted
from dimacs_bench.generators import expand
from dimacs_bench.graph import Graph
from dimacs_bench.problems import Problem
from dimacs_bench.runner.execution.rules import with_rule
from dimacs_bench.runner.execution.stored_solutions import find_stored_fault
from dimacs_bench.runner.planning.experiment import Experiment
from dimacs_bench.runner.planning.graph_sources import GENERATED
from dimacs_bench.runner.planning.memory_graphs import IN_MEMORY, saved_graph
from dimacs_bench.runner.planning.suite_file import load_suite
from dimacs_bench.store.journal import folder_of, load_records
from dimacs_bench.store.paths import relative
from dimacs_bench.store.record import Record
from dimacs_bench.store.solved_problem import problem_of
from dimacs_bench.weights import FROM_FILE, MOD200, WeightSource


def recheck(results: Path, rule: object = None) -> Iterator[tuple[Record, str | None]]:
    """Each `ok` run, with what is wrong with it. A run that cannot be checked counts as wrong.

    `rule` stands in for the stored place of the rule of a user's own problem.
    """
    folder = folder_of(results)
    by_graph: dict[tuple[object, ...], list[Record]] = defaultdict(list)
    for each in load_records(results):
        if each.status == "ok":
            by_graph[each.file, each.fingerprint, each.complement, each.weights_digest].append(each)
    with ExitStack() as stack:
        problems: dict[str, Problem] = {}

        def fault_of(record: Record, graph: Graph) -> str | None:
            if record.minimises is not None and record.problem not in problems:
                own = stack.enter_context(with_rule(_own_experiment(record, folder, rule))).problem
                if own.name != record.problem:
                    raise BenchError(
                        f"the rule now declares the problem {own.name}, not {record.problem}."
                    )
                problems[record.problem] = own
            problem = problems.get(record.problem) or problem_of(record)
            return find_stored_fault(record, graph, folder, problem)

        for records in by_graph.values():
            try:
                graph = graph_of(records[0], folder)
            except BenchError as error:
                yield from ((record, f"cannot be checked: {error}") for record in records)
                continue
            faults: dict[tuple[object, ...], str | None] = {}
            for record in records:
                claim = record.solution, record.problem, record.distance, record.size, record.weight
                try:
                    if claim not in faults:
                        faults[claim] = fault_of(record, graph)
                except BenchError as error:
                    faults[claim] = f"cannot be checked: {error}"
                yield record, faults[claim]


def graph_of(record: Record, folder: Path) -> Graph:
    """Looks where the run was started from, seen from the folder, and then from here."""
    if record.file.startswith(IN_MEMORY):
        graph = saved_graph(folder, record.file_digest + record.weights_digest)
        return graph.complement() if record.complement else graph
    errors = []
    for start in _starts(record, folder):
        file = Path(relative(start / record.file))
        try:
            graph = _read(record, file, start)
        except BenchError as error:
            errors.append(error)
            continue
        if graph.weighted_fingerprint == record.fingerprint + record.weights_digest:
            return graph.complement() if record.complement else graph
        cause = "the file holds another graph than the one solved."
        if graph.fingerprint == record.fingerprint:
            cause = "its weights are not those of the run."
        errors.insert(0, FileError(file, cause))
    raise errors[0]


def _starts(record: Record, folder: Path) -> list[Path]:
    started_in = (folder.resolve() / record.provenance.get("workdir", ".")).resolve()
    return list(dict.fromkeys([started_in, Path.cwd()]))


def _read(record: Record, file: Path, start: Path) -> Graph:
    weights: WeightSource = record.weights
    if record.weights not in (None, FROM_FILE, MOD200):
        weights = Path(relative(start / str(record.weights)))
    if record.file.startswith(GENERATED):
        built = expand(record.file.removeprefix(GENERATED))[0].build()
        return weighted(built, weights, record.file)
    options = record.provenance.get("options", {})
    source = source_at(file, options.get("input_format"), options.get("edge_columns"))
    return read_weighted(source, weights).graph


def _own_experiment(record: Record, folder: Path, rule: object) -> Experiment:
    if rule is None:
        rule = (record.rule or {}).get("source")
        place = str(rule).rpartition(":")[0]
        files = [start / place for start in _starts(record, folder) if (start / place).is_file()]
        # Checking a folder that came from someone else must not run code that came inside it.
        if not files or files[0].resolve().is_relative_to(folder.resolve()):
            raise BenchError(f"name the rule of {record.problem} with -p FILE.py:NAME.")
        rule = relative(files[0]) + str(rule).removeprefix(place)
    return load_suite(None, {"problem": rule}).experiments[0]
