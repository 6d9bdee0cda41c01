"""Known graphs: what they are, their best values with sources, and where to get them."""

from dimacs_bench.catalog.complement_hint import complement_hint
from dimacs_bench.catalog.identity import GraphFacts, Identity, degree_profile, identify
from dimacs_bench.catalog.known_graphs import canonical_name, how_to_get
from dimacs_bench.catalog.paper_results import PAPERS, Printed, printed_for
from dimacs_bench.catalog.references import BEST_KNOWN, OPTIMAL, Reference, reference_for

__all__ = [
    "BEST_KNOWN",
    "OPTIMAL",
    "PAPERS",
    "GraphFacts",
    "Identity",
    "Printed",
    "Reference",
    "canonical_name",
    "complement_hint",
    "degree_profile",
    "how_to_get",
    "identify",
    "printed_for",
    "reference_for",
]
