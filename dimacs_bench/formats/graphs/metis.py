"""METIS: a header, then the neighbours of each vertex on a line of its own."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from typing import IO, NamedTuple

import numpy as np

from dimacs_bench.errors import FileError
from dimacs_bench.formats.containers.compression import CUT_OFF
from dimacs_bench.formats.edges.declared_counts import BLANKS, Header
from dimacs_bench.formats.edges.listed_weights import Entry, ListedWeights, in_order
from dimacs_bench.formats.edges.pairs import Ids, Pairs
from dimacs_bench.formats.edges.reading import Reading, assemble
from dimacs_bench.formats.edges.writer import ROWS, write_edges
from dimacs_bench.formats.graphs import COUNTS, SHAPE, Format
from dimacs_bench.formats.graphs.edge_list import counts as stated_counts
from dimacs_bench.formats.text.lines import Text, integers, line_of, quoted, words
from dimacs_bench.formats.text.tokenizer import meanings, scan_rows
from dimacs_bench.graph import Graph, Int64s
from dimacs_bench.memory import require_memory
from dimacs_bench.units import counted

_MEANINGS = meanings(BLANKS, comments="%#")
_STYLES = (0, 1, 10, 11, 100, 101, 110, 111)
_MOST_VERTEX_WEIGHTS = 1000
_MOST_LOST_LINES = 10**6


class Layout(NamedTuple):
    line: int
    vertices: int
    edges: int
    #: How many sizes and weights lead a vertex's line.
    leading: int
    #: How many of those, which come last, are weights.
    weights: int
    #: 2 if a weight follows each neighbour.
    stride: int
    #: Whether fmt is 100, which in the Tenth DIMACS Challenge means no sizes, but loops
    #: and repeats, and a header that counts every neighbour.
    may_be_multigraph: bool


class _Rows(NamedTuple):
    """The lines of a block that describe vertices."""

    lines: Int64s
    widths: Int64s
    numbers: Int64s


def _layout(text: Text) -> Layout | None:
    """What the first row says, if it can be a METIS header."""
    rows = text.numeric_rows
    counts = integers(words(rows[0].text)) if rows else None
    if counts is None or not 2 <= len(counts) <= 4:
        return None
    vertices, edges, style, weights = [*counts, 0, 0][:4]
    if style not in _STYLES or weights > _MOST_VERTEX_WEIGHTS:
        return None
    weights = style // 10 % 10 * max(1, weights)
    leading = style // 100 + weights
    return Layout(rows[0].number, vertices, edges, leading, weights, 1 + style % 10, style == 100)


def _read(text: Text) -> Reading:
    shape = _layout(text)
    if shape is None:
        first = text.rows[0].number if text.rows else None
        raise text.error("expected a METIS header: 'VERTICES EDGES [FMT [NCON]]'.", first)
    Header(shape.line, shape.vertices, shape.edges).check(text)
    if shape.may_be_multigraph and _counts_every_field(text, shape):
        shape = shape._replace(leading=0)
    pairs = Pairs(text)
    listed, last_line = 0, shape.line
    for first, block in text.blocks(shape.line + 1):
        rows = _rows(block, first)
        if len(extra := np.flatnonzero(rows.widths[max(0, shape.vertices - listed) :])):
            line = rows.lines[max(0, shape.vertices - listed) + extra[0]]
            cause = f"the header declares {shape.vertices:,} vertices, and here is one more."
            raise text.error(cause, int(line))
        owners, neighbours = _neighbours(text, shape, rows, block, first)
        pairs.extend(owners + listed, neighbours - 1)
        listed += len(rows.lines)
        last_line = int(rows.lines[-1]) if len(rows.lines) else last_line
        if pairs.count > 2 * shape.edges + shape.vertices:
            break
    return _checked(text, shape, pairs, listed, last_line)


def _counts_every_field(text: Text, shape: Layout) -> bool:
    """With a size on each line, the fields would outnumber the edges."""
    fields = 0
    for first, block in text.blocks(shape.line + 1):
        fields += len(_rows(block, first).numbers)
        if fields > shape.edges:
            break
    return fields == shape.edges


def _rows(block: bytes, first: int) -> _Rows:
    require_memory(30 * len(block), "a line this long")
    numbers, widths = np.empty(len(block) // 2 + 1, np.int64), np.empty(len(block), np.int64)
    lines, fields = scan_rows(np.frombuffer(block, np.uint8), _MEANINGS, numbers, widths)
    kept = np.flatnonzero(widths[:lines] >= 0)
    return _Rows(kept + first, widths[kept], numbers[:fields])


def _neighbours(
    text: Text, shape: Layout, rows: _Rows, block: bytes, first: int
) -> tuple[Int64s, Int64s]:
    """Each neighbour, with the row that names it."""
    owners, neighbours = np.repeat(np.arange(len(rows.widths)), rows.widths), rows.numbers
    if shape.leading or shape.stride > 1:
        spare = rows.widths - shape.leading
        if len(
            odd := np.flatnonzero((rows.widths > 0) & ((spare < 0) | (spare % shape.stride > 0)))
        ):
            cause = "a weight that the header promises is missing."
            raise text.error(cause, int(rows.lines[odd[0]]))
        place = np.arange(len(owners)) - (np.cumsum(rows.widths) - spare)[owners]
        wanted = (place >= 0) & (place % shape.stride == 0)
        owners, neighbours = owners[wanted], neighbours[wanted]
    if len(odd := np.flatnonzero((neighbours < 1) | (neighbours > shape.vertices))):
        line = int(rows.lines[owners[odd[0]]])
        found = quoted(line_of(line, block.split(b"\n")[line - first]).text)
        cause = f"expected neighbours from 1 to {shape.vertices:,}, and found {found}."
        raise text.error(cause, line)
    return owners, neighbours


def _lists_both_ends(graph: Graph, tails: Ids, heads: Ids) -> bool:
    """Whether the entries that point downward give the same graph as those that point upward."""
    owners = np.repeat(np.arange(graph.vertex_count, dtype=np.int32), graph.degrees)
    if np.array_equal(graph.indices, heads) and np.array_equal(owners, tails):
        return True  # Sorted lines are the graph's own rows.
    downward = tails > heads
    mirror = assemble("metis", tails[downward], heads[downward], graph.labels).graph
    return mirror.fingerprint == graph.fingerprint


def _checked(text: Text, shape: Layout, pairs: Pairs, listed: int, last_line: int) -> Reading:
    """The graph, if every edge is listed from both ends and the header's counts hold."""
    tails, heads = pairs.tails, pairs.heads
    loops = int(np.count_nonzero(tails == heads))
    entries = pairs.count - loops
    doubled_counts = entries, entries + loops, entries + 2 * loops, 2 * entries, 2 * pairs.count
    if 2 * shape.edges not in doubled_counts:
        if listed < shape.vertices and entries < 2 * shape.edges:
            cause = f"the file ends after {listed:,} of {shape.vertices:,} vertices. {CUT_OFF}"
            raise text.error(cause, last_line)
        cause = (
            f"the METIS header declares {counted(shape.edges, 'edge')}, so the lines should name "
            f"{2 * shape.edges:,} neighbours. They name {entries:,}."
        )
        raise text.error(cause, shape.line)
    # A time above edges, as in `1700000000 9 1`, can pass for a header whose count holds.
    is_told = text.is_forced or text.suffix in FORMAT.suffixes
    if shape.vertices > listed + _MOST_LOST_LINES and not is_told:
        cause = f"the file ends after {listed:,} of {shape.vertices:,} vertices. {CUT_OFF}"
        raise text.error(cause, last_line)
    labels = range(1, shape.vertices + 1)
    upward = tails < heads
    reading = assemble("metis", tails[upward], heads[upward], labels)
    graph = reading.graph
    if not _lists_both_ends(graph, tails, heads):
        cause = (
            "some edges are listed from one end only. METIS lists each from both, and needs "
            "an empty line for each isolated vertex and nowhere else."
        )
        raise text.error(cause, shape.line)
    sizes = shape.vertices if shape.leading and not shape.weights else 0
    reading = replace(reading, loops=loops, weights=sizes + graph.edge_count * (shape.stride - 1))
    if shape.weights:
        reading = reading.listing(
            ListedWeights(text, shape.vertices, lambda: _weights(text, shape))
        )
    if listed >= shape.vertices:
        return reading
    missing = counted(shape.vertices - listed, "vertex has", "vertices have")
    return reading.warning(f"at the end, {missing} no line. That was taken to mean no neighbours.")


def _weights(text: Text, shape: Layout) -> Iterator[Entry]:
    if shape.weights > 1:
        cause = f"each vertex has {shape.weights} weights. Give --weights a table with one of them."
        raise text.error(cause, shape.line)
    return in_order(text, shape.vertices, islice(_weight_cells(text, shape), shape.vertices))


def _weight_cells(text: Text, shape: Layout) -> Iterator[tuple[str, int]]:
    for first, block in text.blocks(shape.line + 1):
        rows, lines = _rows(block, first), block.split(b"\n")
        places = np.cumsum(rows.widths) - rows.widths + shape.leading - 1
        plain = np.append(rows.numbers, -1)[np.where(rows.widths, places, -1)]
        for weight, line in zip(plain.tolist(), rows.lines.tolist(), strict=True):
            if weight >= 0:
                yield str(weight), line
            else:
                fields = words(line_of(line, lines[line - first]).text)
                yield "".join(fields[shape.leading - 1 : shape.leading]), line


def _write(graph: Graph, stream: IO[bytes]) -> None:
    if graph.weights is None:
        write_edges(graph, stream, "{n} {m}\n", ROWS)
    else:
        write_edges(graph, stream, "{n} {m} 10\n", ROWS, leading=graph.weights.astype(np.int64))


def _read_if_counts_hold(text: Text) -> Reading | bool:
    if (shape := _layout(text)) is None:
        return False
    widths = {len(words(row.text)) for row in text.numeric_rows[1:]}
    is_named_so = text.suffix in FORMAT.suffixes
    # METIS allows any comment, also one like SNAP's or KONECT's. Rows of two numbers are then
    # edges, unless the stated count leaves the first one out.
    stated = stated_counts.in_comments(text)
    if stated and (
        stated.vertices not in (None, shape.vertices)
        or (widths <= {2} and stated.edges != shape.edges)
    ):
        return False
    try:
        reading = _read(text)
    except FileError:
        if not stated and is_named_so and (len(widths) > 1 or 1 in widths):
            raise
        return False
    if stated:
        return reading.graph.edge_count > 0 and reading
    if is_named_so or widths - {2}:
        return reading
    if reading.warnings or reading.loops or reading.repeats:
        return False
    return reading.warning("it was read as METIS, whose counts it fits. It could be an edge list.")


def _refuse_if_ragged(text: Text) -> bool:
    """Lines of many lengths that no other format has taken are most likely a damaged METIS file."""
    rows = [words(row.text) for row in text.numeric_rows]
    is_ragged = len({*map(len, rows[1:])}) > 2 and all(integers(row[:9]) for row in rows)
    if (
        is_ragged
        and _layout(text)
        and not stated_counts.in_comments(text)
        and not text.edge_columns
    ):
        try:
            _read(text)
        except FileError as error:
            cause = (
                "its lines differ in length, as in METIS or an adjacency list. "
                f"As METIS, {error.cause}"
            )
            raise text.error(cause, error.line) from None
    return False


FORMAT = Format(
    read=_read,
    tests={COUNTS + 10: _read_if_counts_hold, SHAPE + 50: _refuse_if_ragged},
    write=_write,
    holds_whole_weights=True,
    suffixes=(".graph", ".metis"),
)
