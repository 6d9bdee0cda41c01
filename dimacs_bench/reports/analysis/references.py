"""What the catalog and the user know of an optimum, before any run."""

from typing import NamedTuple

from dimacs_bench.catalog import BEST_KNOWN, OPTIMAL, GraphFacts, reference_for
from dimacs_bench.reports.analysis.copied_values import KnownValue
from dimacs_bench.store.record import Record
from dimacs_bench.store.solved_problem import problem_of
from dimacs_bench.totals import Total, is_level

BEST_FOUND = "best-found"


class Reference(NamedTuple):
    value: Total
    kind: str
    source: str
    #: The tightest bound that nothing contradicts, while the optimum is open.
    bound: Total | None = None
    #: The catalog cannot tell its graph from another of the same name and counts.
    matched_by_name: bool = False
    #: The user's file that gives it, if one does.
    file: str = ""

    @property
    def has_own_source(self) -> bool:
        """Whether the user's file says where the value is from."""
        return bool(self.file) and self.source != self.file

    @property
    def owner(self) -> str:
        return self.file or "the catalog"


def facts_of(record: Record) -> GraphFacts:
    counts = (record.vertices or 0, record.edges or 0)
    return GraphFacts(
        record.instance,
        record.fingerprint,
        *counts,
        record.complement,
        record.degree_profile,
        record.invariant,
        record.weights_digest,
    )


def known_reference(record: Record, own: KnownValue | None) -> Reference | None:
    """What is known before any run: the user's value, or else the catalog's."""
    if own is None:
        return catalogued_reference(record)
    listed = catalogued_reference(record)
    if listed and is_level(listed.value, own.value) and not (own.status or listed.matched_by_name):
        return listed if listed.kind == OPTIMAL else _own_reference(own)
    return _own_reference(own)


def _own_reference(own: KnownValue) -> Reference:
    return Reference(own.value, own.status or BEST_KNOWN, own.source or own.file, file=own.file)


def catalogued_reference(record: Record) -> Reference | None:
    listed = reference_for(facts_of(record), problem_of(record))
    if listed is None:
        return None
    return Reference(listed.value, listed.kind, listed.source, None, listed.matched_by_name)
