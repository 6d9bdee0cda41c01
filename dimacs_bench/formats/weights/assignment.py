"""Give each vertex the one weight that is listed for it."""

from dimacs_bench.formats.edges.listed_weights import ListedWeights
from dimacs_bench.formats.edges.numbering import not_a_vertex
from dimacs_bench.formats.text.lines import quoted
from dimacs_bench.formats.weights.numbers import NumberError, parse_weights
from dimacs_bench.formats.weights.vertex_names import Vertices
from dimacs_bench.graph import Graph
from dimacs_bench.memory import require_memory
from dimacs_bench.weights import WeightError

_BYTES_PER_VERTEX = 300


def assigned(graph: Graph, listed: ListedWeights) -> Graph | None:
    """None if no weight is listed. Raises FileError, with the line at fault."""
    require_memory(_BYTES_PER_VERTEX * graph.vertex_count, "reading the weights")
    text, entries = listed.text, list(listed.entries())
    if graph.vertex_count and not entries:
        return None
    vertices = Vertices(graph.labels)
    found = []
    for name, _, line in entries:
        if (vertex := vertices.find(name)) is None:
            raise text.error(not_a_vertex(quoted(name), graph.labels), line)
        found.append(vertex)
    try:
        values = parse_weights([cell for _, cell, _ in entries], _has_semicolons(listed))
    except NumberError as error:
        name, _, line = entries[error.index]
        raise text.error(f"the weight of vertex {_shown(name)} {error}.", line) from None
    sources = [-1] * graph.vertex_count
    for at, vertex in enumerate(found):
        if (earlier := sources[vertex]) < 0:
            sources[vertex] = at
        elif not listed.may_repeat or values[earlier] != values[at]:
            (name, cell, line), (_, other, first) = entries[at], entries[earlier]
            cause = f"vertex {_shown(name)} has the weight {cell} here, and {other} on line {first}"
            raise text.error(f"{cause}. List it once.", line)
    if missing := sources.count(-1):
        name = _shown(str(graph.labels[sources.index(-1)]))
        others = f", nor for {missing - 1:,} more" if missing > 1 else ""
        cause = f"the weights end here, and there is none for vertex {name}{others}."
        raise text.error(cause, entries[-1][2])
    try:
        return graph.with_weights([values[at] for at in sources])
    except WeightError as error:
        raise text.error(f"the weights {error}.") from None


def _has_semicolons(listed: ListedWeights) -> bool:
    """As spreadsheets save where a comma is the decimal mark, and a point sets off thousands."""
    return all(";" in row.text for row in listed.text.rows[-3:])


def _shown(name: str) -> str:
    return name if name.isdigit() and len(name) < 40 else quoted(name)
