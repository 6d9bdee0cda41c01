"""The catalog's addresses, as text. Nothing here is downloaded."""

import re
from collections import defaultdict

from dimacs_bench.catalog.fetching.download import file_name, host_of
from dimacs_bench.catalog.identity import by_fingerprint
from dimacs_bench.catalog.known_graphs import canonical_name, known_graph, known_graphs
from dimacs_bench.runner.planning.suite_file import load_suite, shipped_suites

GITHUB = "raw.githubusercontent.com"


def copies_of(graph):
    return [address for address in graph.addresses if host_of(address) == GITHUB]


def test_every_copy_is_pinned_to_a_commit():
    copies = [address for graph in known_graphs().values() for address in copies_of(graph)]
    pinned = re.compile(rf"https://{GITHUB}/[^/]+/[^/]+/[0-9a-f]{{40}}/(.+/)?[\w.-]+")
    assert copies
    assert [address for address in copies if not pinned.fullmatch(address)] == []


def test_every_fingerprinted_graph_of_a_suite_is_built_or_has_a_copy():
    named = {canonical_name(name) for each in shipped_suites() for name in load_suite(each).graphs}
    graphs = map(known_graph, named & {each.name for each in by_fingerprint().values()})
    assert [graph.name for graph in graphs if not (graph.recipe or copies_of(graph))] == []


def test_no_download_stands_in_the_way_of_another_graphs():
    """Even in a folder that ignores case. Only a BHOSLIB archive serves several graphs."""
    holders = defaultdict(set)
    for graph in known_graphs().values():
        for address in graph.addresses:
            holders[file_name(address).lower()].add(graph.name)
    shared = [name for name, graphs in holders.items() if len(graphs) > 1]
    assert [name for name in shared if not name.endswith("-mis.tar.gz")] == []
