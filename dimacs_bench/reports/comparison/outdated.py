"""Runs that an earlier command left in a reused folder. They would pass for unchanged."""

from collections.abc import Hashable, Sequence

from dimacs_bench.reports.analysis.caveats import rule_parts
from dimacs_bench.reports.analysis.provenance import by_date
from dimacs_bench.store.record import Record


def current_runs(records: Sequence[Record]) -> list[Record]:
    """Less those whose solver, dependencies, rule, graph or weights have changed in a later run."""
    latest: dict[Hashable, str] = {}
    for record in by_date(records):
        latest.update(_versions(record))
    return [record for record in records if _versions(record).items() <= latest.items()]


def _versions(record: Record) -> dict[Hashable, str]:
    options = record.provenance.get("options") or {}
    file = record.provenance.get("workdir"), record.file, options.get("input_format")
    versions: dict[Hashable, str] = {
        # One label may stand for different code in different problems.
        ("code", record.solver, record.problem, record.distance): record.code_hash,
        ("graph", record.instance, *map(str, file)): record.fingerprint,
        ("weights", record.instance, *map(str, file), record.weights): record.weights_digest,
    }
    versions.update((("rule", record.problem, name), v) for name, v in rule_parts(record).items())
    versions.update((record.dependencies or {}).items())
    return {key: version for key, version in versions.items() if version}
