"""Pajek: `*Vertices n`, their labels, then sections of edges, of lists or a matrix.

NetworkX's reader takes `*Edgeslist` for `*Edges`, and fails where vertices have no lines.
"""

import re
from array import array
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from dimacs_bench.formats.containers.compression import CUT_OFF
from dimacs_bench.formats.edges.declared_counts import Header
from dimacs_bench.formats.edges.listed_weights import Entry, ListedWeights, in_order
from dimacs_bench.formats.edges.matrix_entries import row_in
from dimacs_bench.formats.edges.named_graph import are_distinct, assemble_named
from dimacs_bench.formats.edges.reading import Reading, assemble
from dimacs_bench.formats.graphs import KEYWORD, Format
from dimacs_bench.formats.text.lines import Line, Text, integers, quoted, words

_SECTION = re.compile(r'[\s"]*\*([a-z]+)', re.IGNORECASE)
_LABEL = re.compile(r'\s*\d+[\s,;]+(?:"([^"]*)"|([^\s,;]+))')
# As NetworkX writes a node's attribute.
_WEIGHT = re.compile(r'\sweight\s+"?([^\s"]+)')
_EDGE_SECTIONS = ("edges", "arcs", "edgeslist", "arcslist", "matrix")
# A project file goes on with these, each under a `*Vertices` line of its own.
_OTHER_DATA = ("partition", "vector", "permutation", "cluster", "hierarchy")


def _size_line(text: Text) -> Line | None:
    return next((row for row in text.rows[:8] if _section(row) == "vertices"), None)


def _section(line: Line) -> str | None:
    return match[1].lower() if (match := _SECTION.match(line.text)) else None


def _read(text: Text) -> Reading:
    size = _size_line(text)
    counts = integers(words(size.text)[1:3]) if size else None
    if size is None or not counts or counts[-1] > counts[0]:
        raise text.error("expected '*Vertices' and their number.", size and size.number)
    Header(size.number, counts[0], None).check(text)
    network = _Network(text, counts[0], first_side=counts[1] if len(counts) > 1 else 0)
    for line in text.data_lines(size.number + 1):
        network.take(line)
    return network.reading()


class _Network:
    def __init__(self, text: Text, count: int, first_side: int) -> None:
        self._text, self._count, self._first_side = text, count, first_side
        self._section = "vertices"
        self._labels: dict[int, str] = {}
        self._tails, self._heads = array("i"), array("i")
        self._weights = self._matrix_rows = 0
        self._vertex_weights: dict[int, tuple[str, int]] = {}
        #: The lines of each vector, which gives every vertex a value.
        self._vectors: list[list[Line]] = []

    def take(self, line: Line) -> None:
        if section := _section(line):
            self._begin(section, line)
        elif self._section == "vertices":
            (vertex,) = self._vertices(line, words(line.text)[:1], 1)
            if label := _LABEL.match(line.text):
                self._labels[vertex] = label[1] or label[2] or ""
                if weight := _WEIGHT.search(line.text, label.end()):
                    self._vertex_weights[vertex] = weight[1], line.number
        elif self._section == "vector":
            self._vectors[-1].append(line)
        elif self._section == "matrix":
            self._take_matrix_row(line)
        elif self._section.endswith("list"):
            # A minus sign marks a line that is drawn dotted.
            tail, *heads = self._vertices(line, words(line.text.replace("-", "")), 1)
            self._join(tail, heads)
        elif self._section in _EDGE_SECTIONS:
            fields = words(line.text)
            tail, head = self._vertices(line, fields[:2], 2)
            self._join(tail, [head])
            self._weights += len(fields) > 2 and fields[2] not in ("1", "1.0")

    def _begin(self, section: str, line: Line) -> None:
        self._check_matrix()
        if section == "vertices" and self._section in _OTHER_DATA:
            return
        if section in ("network", "vertices"):
            raise self._text.error("here is a second graph. Keep one graph in a file.", line.number)
        if section not in _EDGE_SECTIONS + _OTHER_DATA:
            raise self._text.error(f"{quoted(line.text)} is no section that is read.", line.number)
        self._section, self._matrix_rows = section, 0
        if section == "vector":
            self._vectors.append([])

    def _vertices(self, line: Line, fields: list[str], fewest: int) -> list[int]:
        ids = integers(fields)
        if ids is None or len(ids) < fewest or not 1 <= min(ids) <= max(ids) <= self._count:
            cause = f"expected vertices from 1 to {self._count:,}, and found {quoted(line.text)}."
            raise self._text.error(cause, line.number)
        return [each - 1 for each in ids]

    def _join(self, tail: int, heads: list[int]) -> None:
        self._tails.extend([tail] * len(heads))
        self._heads.extend(heads)

    def _take_matrix_row(self, line: Line) -> None:
        """In a two-mode network, the rows are the first side and the columns the second."""
        if self._matrix_rows == (self._first_side or self._count):
            raise self._text.error("the matrix has more rows than vertices.", line.number)
        values = row_in(self._text, line, self._count - self._first_side)
        self._join(self._matrix_rows, (np.flatnonzero(values) + self._first_side).tolist())
        self._weights += int(np.count_nonzero((values != 0) & (values != 1)))
        self._matrix_rows += 1

    def _check_matrix(self) -> None:
        if self._section == "matrix" and self._matrix_rows < (self._first_side or self._count):
            raise self._text.error(f"the matrix ends after {self._matrix_rows:,} rows. {CUT_OFF}")

    def reading(self) -> Reading:
        self._check_matrix()
        if self._section == "vertices":
            raise self._text.error(f"there is no line '*Edges' or '*Arcs'. {CUT_OFF}")
        tails, heads = np.array(self._tails, np.int32), np.array(self._heads, np.int32)
        names = [label for _, label in sorted(self._labels.items())]
        if len(names) == self._count and are_distinct(names):
            reading = assemble_named("pajek", tails, heads, names)
        else:
            reading = assemble("pajek", tails, heads, range(1, self._count + 1))
            names = []
        count = len(self._vertex_weights) or sum(map(len, self._vectors))
        weights = ListedWeights(self._text, count, lambda: self._listed_weights(names))
        return replace(reading, weights=self._weights).listing(weights)

    def _listed_weights(self, names: list[str]) -> Iterator[Entry]:
        found = self._vertex_weights
        if not found and self._vectors:
            if len(self._vectors) > 1:
                raise self._text.error(
                    "it has several vectors. Keep only the one with the weights."
                )
            cells = ((line.text.strip(' \t,;"'), line.number) for line in self._vectors[0])
            listed = in_order(self._text, self._count, cells)
            found = {vertex: (cell, line or 0) for vertex, (_, cell, line) in enumerate(listed)}
        for vertex, (cell, line) in found.items():
            yield names[vertex] if names else str(vertex + 1), cell, line


FORMAT = Format(
    read=_read,
    tests={KEYWORD: lambda text: _size_line(text) is not None},
    suffixes=(".net", ".paj", ".pajek"),
)
