"""The solvers and instances that a report is asked to show."""

from collections.abc import Callable, Sequence
from fnmatch import fnmatchcase

from dimacs_bench.errors import BenchError, suggestion
from dimacs_bench.reports.analysis.experiments import Analysis
from dimacs_bench.reports.analysis.instance_names import GraphKey, instance_names
from dimacs_bench.reports.options.solver_names import shorter_names
from dimacs_bench.reports.options.table_options import TableOptions
from dimacs_bench.reports.text.escaping import plain_text
from dimacs_bench.reports.text.failures import short_message
from dimacs_bench.store.record import Record


def analyse_selection(
    records: Sequence[Record],
    options: TableOptions,
    solvers: Sequence[str] = (),
    instances: Sequence[str] = (),
    baseline: str | None = None,
) -> Analysis:
    """Raises BenchError for a name or pattern that matches nothing."""
    if not records:
        raise BenchError("there is no finished run to report.")
    known = {record.solver for record in records}
    if baseline is not None and baseline not in known:
        raise BenchError(
            f"the baseline '{baseline}' has no runs here. {suggestion(baseline, known)}"
        )
    names = instance_names(records)
    # `random-greedy` stands for all its parameters, and `road` for every graph of that name.
    chosen_solvers = _matching("solver", solvers, known, shorter_names)
    plain = {name: graph.instance for graph, name in names.items()}
    chosen_instances = _matching("instance", instances, set(plain), lambda name: [plain[name]])

    def shows(record: Record) -> bool:
        name = names[GraphKey.of(record)]
        return record.solver in chosen_solvers and name in chosen_instances

    analysis = options.analyse(records, baseline, shows)
    if not analysis.experiments:
        raise BenchError("none of the chosen solvers ran on a chosen instance.")
    return analysis


def _matching(
    kind: str, patterns: Sequence[str], names: set[str], others: Callable[[str], list[str]]
) -> set[str]:
    chosen: set[str] = set()
    for pattern in patterns:
        found = {name for name in names if pattern in (name, *others(name))}
        found = found or {name for name in names if fnmatchcase(name, pattern)}
        if not found:
            hint = short_message(suggestion(pattern, names))
            raise BenchError(plain_text(f"no {kind} matches '{pattern}'. {hint}"))
        chosen |= found
    return chosen if patterns else names
