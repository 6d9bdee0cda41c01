"""Vertex weights in graph files and in tables."""

import csv
import json
import random
import re

import igraph
import networkx as nx
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from dimacs_bench.errors import BenchError, FileError
from dimacs_bench.formats import Source, written_formats
from dimacs_bench.formats.edges import writer
from dimacs_bench.formats.read_with_weights import read_weighted
from dimacs_bench.graph import Graph
from tests.formats.test_properties import RESAVINGS, corrupted, graphs, random_graph, written

EDGES = "e 1 2\ne 2 3\n"
MATRIX = "0 1 0\n1 0 1\n0 1 0\n"
PATH = f"p edge 3 2\n{EDGES}"
NAMED = "source,target\nann,New York\nNew York,Zoé\n"
LINKS = '<edge source="1" target="2"/><edge source="2" target="3"/>'


def graphml(keys, *nodes):
    lines = "".join(f'<node id="{at}">{inner}</node>\n' for at, inner in enumerate(nodes, 1))
    return f"<graphml>{keys}<graph>\n{lines}{LINKS}</graph></graphml>"


def data(weight, key="w"):
    return f'<data key="{key}">{weight}</data>'


KEY = '<key id="w" for="node" attr.name="weight" attr.type="string"/>'
#: The path 1, 2, 3, with the weights 5, `{}` and 7, and the line of the second.
FORMS = {
    "dimacs": (f"p edge 3 2\nn 1 5\nn 2 {{}}\nn 3 7\n{EDGES}", 3),
    "dimacs with v after the edges": (f"p edges 3 2\n{EDGES}v 3 7\nv 1 5\nv 2 {{}}\n", 6),
    "dimacs with remarks": (f"p edge 3 2\nN 1 5 # a\n\tn\t2\t{{}} % b\nn 3 7\nn 1 5\n{EDGES}", 3),
    "dimacs in cells": ("p;edge;3;2\nn;1;5;\nn;2;{};\nn;3;7;\ne;1;2;\ne;2;3;\n", 3),
    "pace": ("p ds 3 2\nn 1 5\nn 2 {}\nn 3 7\n1 2\n2 3\n", 3),
    "metis": ("3 2 10\n5 2\n% c\n{} 1 3\n7 2\n", 4),
    "metis with every number": ("3 2 111\n1 5 2 9\n1 {} 1 9 3 9\n1 7 2 9\n", 3),
    "shyu": (f"3\n 5 {{}} 7\n{MATRIX}", 2),
    "jovanovic": (
        f"NumberOfNodes:\n3\nPositions\n0 0\n0 1\n1 1\n**WEIGHTS**\n5\n{{}}\n7\n"
        f"*CONNECTIONS*\n{MATRIX}",
        9,
    ),
    "graphml": (graphml(KEY, data(5), data("{}"), data(7)), 3),
    "graphml with a default": (
        graphml('<key id="w" attr.name="Weight"><default>{}</default></key>', data(5), "", data(7)),
        1,
    ),
    "gexf": (
        '<gexf><graph><attributes class="node"><attribute id="0" title="weight"><default>7'
        '</default></attribute></attributes><nodes>\n<node id="1"><attvalues><attvalue for="0" '
        'value="5"/></attvalues></node>\n<node id="2"><attvalues><attvalue for="0" value="{}"/>'
        '</attvalues></node><node id="3"/></nodes><edges><edge source="1" target="2"><attvalues>'
        '<attvalue for="0" value="9"/></attvalues></edge><edge source="2" target="3"/></edges>'
        "</graph></gexf>",
        3,
    ),
    "gml": (
        'graph [\nnode [ id 3 weight 7 ]\nnode [ id 1 weight 5 ]\nnode [ id 2 weight "{}" ]\n'
        "edge [ source 1 target 2 ] edge [ source 2 target 3 ] ]",
        4,
    ),
    "json": (
        '{"links": [[1, 2], [2, 3]], "nodes": [\n{"id": 3, "weight": 7},\n{"id": 2, "weight": "{}"}'
        ',\n{"id": 1, "weight": 5.0}]}',
        3,
    ),
    "pajek": ("*Vertices 3\n*Edges\n1 2\n2 3\n*Vector w\n*Vertices 3\n5\n{}\n7\n", 8),
}


@pytest.fixture
def weigh(tmp_path):
    def read(content, weights="file", name="graph"):
        for file, each in ((name, content), ("table.csv", weights)):
            (tmp_path / file).write_bytes(each if isinstance(each, bytes) else str(each).encode())
        source = weights if weights in ("file", "mod200", None) else tmp_path / "table.csv"
        return read_weighted(Source(tmp_path / name), source)

    return read


def by_name(reading):
    return dict(zip(map(str, reading.graph.labels), reading.graph.weights.tolist(), strict=True))


@pytest.mark.parametrize("form", FORMS)
def test_weights_are_read_exactly_and_only_on_request(weigh, form):
    for weight in (0, 2.25, 68719476737, 2**53 - 12):
        content = FORMS[form][0].replace("{}", str(weight))
        reading = weigh(content)
        assert by_name(reading) == {"1": 5, "2": weight, "3": 7}
        assert reading.graph.weights.dtype == type(weight)
        assert not reading.warnings and "--weights" not in str(reading.dropped)
    plain = weigh(content, None)
    assert plain.graph.weights is None and "--weights file" in plain.remarks[-1]
    assert plain.graph.fingerprint == reading.graph.fingerprint
    for resave in RESAVINGS.values():
        assert by_name(weigh(resave(content))) == by_name(reading)


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize(
    ("weight", "cause"),
    [("-1", "negative"), ("nan", "not finite"), ("inf", "not finite"), (2**53 + 1, "not exact")],
)
def test_a_bad_weight_is_refused_with_its_line(weigh, form, weight, cause):
    content = FORMS[form][0].replace("{}", str(weight))
    assert weigh(content, None).graph.edge_count == 2
    with pytest.raises(FileError, match=f"vertex 2 .*{cause}") as refusal:
        weigh(content)
    assert refusal.value.line == FORMS[form][1]


@pytest.mark.parametrize(
    ("content", "line", "cause"),
    [
        (PATH, None, "no vertex weights"),
        ("1 2 5\n2 3 7\n", None, "no vertex weights"),
        ("3 2 1\n2 9\n1 9 3 9\n2 9\n", None, "no vertex weights"),
        (f"{PATH}d 2 L2\nv 1 1\nv 2 1\nv 3 1\n", None, "no vertex weights"),
        (graphml(KEY.replace("node", "edge"), "", "", ""), None, "no vertex weights"),
        (f"{PATH}n 1 5\nn 3 7\n", 5, "none for vertex 2"),
        (f"{PATH}n 1 5\nn 2 \nn 3 7\n", 5, "vertex 2 is missing"),
        (f"{PATH}n 1 5\nn 2 1\nn 3 7\nn 1 6\n", 7, "6 here, and 5 on line 4"),
        (f"{PATH}n 0 5\nn 1 1\nn 2 7\n", 4, "'0' is not a vertex: they are 1 to 3"),
        (f"{PATH}n 1 5 6\n", 4, "expected 'n VERTEX WEIGHT'"),
        (f"{PATH}n 1 5\nn 2 1,234\nn 3 7\n", 5, "unclear"),
        (f"{PATH}n 1 {2**52}\nn 2 {2**52}\nn 3 1\n", None, "add up to more than"),
        ("3 1 10\n5 2\n6 1\n\n", 4, "vertex 3 is missing"),
        ("4 2 10\n5 2\n6 1 3\n7 2\n", 4, "end after 3 of 4"),
        ("2 1 10 2\n5 5 2\n6 6 1\n", 1, "2 weights"),
        (graphml(KEY, data(5), "", data(7)), 3, "vertex 2 is missing"),
        (graphml(KEY, data(5), data("heavy"), data(7)), 3, "not a number"),
        ('{"nodes": [{"id": 1, "weight": 1},\n{"id": 2}], "links": []}', 2, "2 is missing"),
        ('{"nodes": [{"id": 1, "weight": true}], "links": []}', 1, "not a number"),
    ],
)
def test_weights_that_do_not_fit_are_refused(weigh, content, line, cause):
    with pytest.raises(FileError, match=cause) as refusal:
        weigh(content)
    assert refusal.value.line == line and refusal.value.file.endswith("graph")


def test_weights_follow_the_files_own_numbering(weigh):
    assert by_name(weigh("p edge 2 1\nn 1 7\nn 0 5\ne 0 1\n")) == {"0": 5, "1": 7}
    assert by_name(weigh(b"23\np edge 2 1\nn 1 5\nn 2 7\n\0\x80")) == {"1": 5, "2": 7}
    assert weigh("3 2 11\n5 2 9\n6 1 9 3 9\n7 2 9\n").dropped == "dropped 2 weights."


def by_igraph(format):
    def write(graph, path):
        theirs = igraph.Graph(len(graph), nx.convert_node_labels_to_integers(graph).edges)
        theirs.vs["weight"] = [weight for _, weight in graph.nodes(data="weight")]
        theirs.write(str(path), format)

    return write


def as_pajek(graph, path):
    nx.set_node_attributes(graph, {v: str(w) for v, w in graph.nodes(data="weight")}, "weight")
    nx.write_pajek(graph, path)


@pytest.mark.parametrize(
    "write",
    [
        *(nx.write_graphml, nx.write_gexf, nx.write_gml, as_pajek),
        *map(by_igraph, ("graphml", "gml")),
        *(
            lambda graph, path, make=make: path.write_text(json.dumps(make(graph)))
            for make in (nx.node_link_data, nx.adjacency_data, nx.cytoscape_data)
        ),
    ],
)
def test_other_libraries_weights_stay_with_their_vertices(tmp_path, write):
    rng = random.Random(0)
    for draw in (lambda: rng.randrange(10**11), lambda: rng.choice([3, 0.125, 1e-7]) * 5):
        graph = nx.gnm_random_graph(12, 20, rng)
        graph = nx.relabel_nodes(graph, dict(enumerate(map(str, rng.sample(range(99), 12)))))
        nx.set_node_attributes(graph, {node: draw() for node in graph}, "weight")
        nx.set_edge_attributes(graph, 4, "weight")
        write(graph.copy(), tmp_path / "graph")
        ours = read_weighted(Source(tmp_path / "graph"), "file").graph.to_networkx()
        assert nx.is_isomorphic(
            ours, graph, lambda a, b: a["weight"] == pytest.approx(b["weight"], 1e-14)
        )


@pytest.mark.parametrize("format", ["dimacs", "metis", "graphml"])
@given(graph=graphs(), data=st.data())
def test_written_weights_come_back_exactly(weigh, format, graph, data):
    kinds = [st.integers(0, 3), st.integers(0, 2**53 // 20)]
    kinds += [st.floats(0, 1e12)] * (format != "metis")
    count = graph.vertex_count
    weights = data.draw(st.lists(data.draw(st.sampled_from(kinds)), min_size=count, max_size=count))
    again = weigh(written(graph.with_weights(weights), format)).graph
    assert (again.fingerprint, again.weights.tolist()) == (graph.fingerprint, weights)


def test_metis_weights_do_not_depend_on_where_a_buffer_ends(monkeypatch):
    graph = random_graph(40, 30).with_weights(range(10**14, 10**14 + 40))
    rows = [[10**14 + v, *(graph.neighbours(v) + 1).tolist()] for v in range(40)]
    monkeypatch.setattr(writer, "_BUFFER_BYTES", 70)
    lines = written(graph, "metis").decode().splitlines()
    assert lines == [f"40 {graph.edge_count} 10", *(" ".join(map(str, row)) for row in rows)]


@pytest.mark.parametrize("format", written_formats())
def test_a_format_refuses_the_weights_that_it_cannot_hold(format):
    declared, graph = written_formats()[format], Graph.from_edges(2, [0], [1])
    for weight, holds in (
        (31, declared.holds_whole_weights),
        (3.5, declared.holds_decimal_weights),
    ):
        if holds:
            assert str(weight).encode() in written(graph.with_weights([1, weight]), format)
        else:
            with pytest.raises(BenchError, match=r"cannot hold .*These can: dimacs, graphml"):
                written(graph.with_weights([1, weight]), format)


@pytest.mark.parametrize(
    "table",
    [
        "1 5\n2 0.5\n3 7\n",
        "3,7\n1,5\n2,0.5",
        "vertex;weight\n1;5\n2;0,5\n3;7\n;\n",
        "1\t5\n2\t0,5\n3\t7\n",
        "1 5\n2 0,5\n3 7\n",
        '1,5\n2,"0,5"\n3,7\n',
        "1: 5\n2: 0.5\n3: 7\n",
        "1 = 5\n2 = .5\n3 = 7e0\n",
        "n 1 5\nn 2 0.5\nn 3 7\n",
        "1.000000e+00 5.000000e+00\n2.000000e+00 5.000000e-01\n3.000000e+00 7.000000e+00\n",
        "vertex,weight\n-,kg\n1,5\n2,0.5\n3,7\n",
        "Weights 2024\n\nKnoten Masse\n1 5 # heavy\n# a remark\n2 0.5\n3 7\n",
        "weight,node\n5,1\n0.5,2\n7,3\n",
        "# weight vertex\n5 1\n0.5 2\n7 3\n",
        "id,label,Weight (kg),note\n1,a,5,x\n2,b,0.5,\n3,c,7,y\n",
        ",vertex,weight\n0,1,5\n1,2,0.5\n2,3,7\n",
        ",weight\n1,5\n2,0.5\n3,7\n",
        ",0\n1.0,5\n2.0,0.5\n3.0,7\n",
        ",,\n,1,5\n,2,0.5\n,3,7\n",
        "sep=;\nv;cost\n1;5\nv;cost\n2;0,50\n3;7,00\n",
        "| vertex | weight |\n|---|---|\n| 1 | 5 |\n| 2 | 0.5 |\n| 3 | 7 |\n",
        '"vertex","weight"\n"=""001""",5\n002,0.5\n\'3,7\n',
    ],
)
def test_a_table_is_read_as_people_write_it(weigh, table):
    for copy in (table.encode(), *(resave(table) for resave in RESAVINGS.values())):
        assert by_name(weigh(PATH, copy)) == {"1": 5, "2": 0.5, "3": 7}


@pytest.mark.parametrize("options", [{}, {"sep": ";", "decimal": ","}, {"sep": " "}, {"sep": "\t"}])
@pytest.mark.parametrize("header", [True, False])
def test_a_table_may_give_names(weigh, options, header):
    weights = {"Zoé": 1234.5, "ann": 0, "New York": 3}
    table = pd.Series(weights, name="weight").to_csv(header=header, **options)
    assert by_name(weigh(NAMED, table)) == by_name(weigh(NAMED, table.encode("cp1252"))) == weights
    assert by_name(weigh(NAMED, "New York 3\nann 0\nZoé 1,234.5\n")) == weights


@pytest.mark.parametrize(
    ("table", "line", "cause"),
    [
        ("0 5\n1 6\n2 7\n", 1, "'0' is not a vertex: they are 1 to 3"),
        ("1 5\n2 6\n3 7\nTotal 18\n", 4, "'Total' is not a vertex"),
        ("1 5\n2 6\n3 7\n2 6\n", 4, "on line 2"),
        ("vertex,weight\n1,5\n3,7\n", 3, "none for vertex 2"),
        ("1,\n2,6\n3,7\n", 1, "vertex 1 is missing"),
        ("1,5\n2,-6\n3,7\n", 2, "negative"),
        ("1,5\n2,0,5\n3,7\n", 2, "3 cells"),
        ("0,1,5\n1,2,6\n2,3,7\n", 1, "3 cells"),
        ("1;5\n2;1,234\n3;7\n", 2, "Write 1234 or 1.2340"),
        ("1;5\n2;1.234\n3;7\n", 2, "unclear"),
        ("1;0.5\n2;1,5\n3;7\n", 2, "another decimal mark"),
        ("5\n6\n7\n", 1, "'5' is not a vertex"),
        ("id,vertex,weight\n3,1,5\n1,2,6\n2,3,7\n", 1, "unclear which columns"),
        ("", None, "no row"),
        (b"PK\x03\x04", None, "workbook"),
    ],
)
def test_a_table_that_does_not_fit_is_refused(weigh, table, line, cause):
    with pytest.raises(FileError, match=f"{cause}.*The graph is") as refusal:
        weigh(PATH, table)
    assert refusal.value.line == line and refusal.value.file.endswith("table.csv")


@pytest.mark.parametrize("name", ["{}", "{:04}", "n{}", "{}.0", "1{:030}"])
def test_mod200_goes_by_ascending_id(weigh, name):
    names = [name.format(3 * each) for each in range(450)]
    shuffled = random.Random(0).sample(names, len(names))
    path = nx.path_graph(shuffled)
    for lines in (nx.generate_edgelist(path, data=False), nx.generate_graphml(path)):
        found = by_name(weigh("\n".join(lines), "mod200"))
        weights = [found.get(each) or found[each.removesuffix(".0")] for each in names]
        assert weights == [position % 200 + 1 for position in range(1, 451)]


def test_mod200_is_refused_for_names(weigh):
    with pytest.raises(FileError, match="vertices have names"):
        weigh(NAMED, "mod200")


def test_damaged_weights_give_weights_or_a_clean_refusal(weigh):
    rng = random.Random(0)
    for content, _ in [*FORMS.values()] * 8:
        whole = content.replace("{}", "6").encode()
        for damaged in ((corrupted(whole, rng),), (PATH, corrupted(b"v,w\n1,5\n2,.5\n3,7\n", rng))):
            try:
                graph = weigh(*damaged).graph
            except FileError as error:
                assert len(error.cause) < 400
            else:
                assert len(graph.weights) == graph.vertex_count


def listed_weights(path):
    """By the plainest reading of each collection."""
    folder = path.parent.name
    if folder == "map-labelling":
        return [json.loads(weight) for _, weight in nx.read_graphml(path).nodes(data="weight")]
    with Source(path).text().open() as stream:
        text = b"".join(stream.chunks()).decode()
    if folder == "jovanovic-t1":
        return [*map(int, re.search(r"WEIGHTS\*+([\d\s]+)", text)[1].split())]
    if folder == "shyu-vertex-cover":
        return [*map(json.loads, text.splitlines()[1].split())]
    if folder == "metis-weighted":
        return [int(line.split()[0]) for line in text.splitlines()[1:]]
    found = sorted((int(v), w) for v, w in re.findall(r"^[nv] (\d+) (\S+)", text, re.MULTILINE))
    return [json.loads(weight) for _, weight in found]


def test_real_files_give_the_weights_that_they_list(shared):
    folder = shared / "weighted-and-connected"
    for row in csv.DictReader((folder / "manifest.csv").read_text().splitlines()):
        path = folder / row["file"]
        if row["file"].startswith("connected"):
            with pytest.raises(FileError, match="no vertex weights"):
                read_weighted(Source(path), "file")
        else:
            reading = read_weighted(Source(path), "file")
            assert reading.graph.weights.tolist() == listed_weights(path), path
