"""Solution files, with the vertices named as in the graph's file.

PACE's form is the size, then one vertex a line. DIMACS's is `s TYPE SIZE`, then `v VERTEX` lines.
"""

import re
import reprlib
from collections.abc import Callable, Sequence

import numpy as np

from dimacs_bench.errors import FileError
from dimacs_bench.formats.edges.numbering import not_a_vertex
from dimacs_bench.formats.text.encodings import decode_text
from dimacs_bench.graph import Graph, Int64s, Labels
from dimacs_bench.totals import is_level
from dimacs_bench.units import counted

_COMMENT = re.compile(r"[cC#%]")
# Among names, `carl` is a misspelt vertex rather than a comment.
_COMMENT_AMONG_NAMES = re.compile(r"c($|[^a-z])|[#%]", re.IGNORECASE)
# PACE 2019 has `s vc <vertices> <size>` where later years have the size alone.
_SIZE = re.compile(r"(?:s\s+\w+\s+[0-9]+\s+)?([0-9]{1,18})")
_COMMENT_LINES = re.compile(rb"^c.*\n", re.MULTILINE)
_SEPARATORS = re.compile(r"[\s,;]+")
_DIMACS_SIZE = re.compile(r"(?:[a-zA-Z]\S*\s+)?([0-9]{1,18})")
_FIRST_CONTENT = re.compile(r"^[ \t]*([^\scC#%].*)", re.MULTILINE)
_DIMACS_START = re.compile(r"[bvl]\s.*|s\s+(\S+\s+)?\S+\s*")
_STATED_FIGURE = re.compile(r"^[ \t]*(?:s[ \t].*?)?([0-9]+(?:\.[0-9]+)?)[ \t]*$", re.MULTILINE)
# DIMACS names only the unweighted clique, among our problems.
_DIMACS_TYPES = {"clique": "cqu"}


def named(vertices: Int64s, labels: Labels) -> list[int] | list[str]:
    """What the graph's file calls these vertices."""
    if isinstance(labels, range):
        return list((labels.start + labels.step * vertices).tolist())
    if isinstance(labels, np.ndarray):
        return list(labels[vertices].tolist())
    return [labels[vertex] for vertex in vertices.tolist()]


def numbered(names: Sequence[int] | Sequence[str] | Int64s, labels: Labels) -> Int64s | None:
    """The reverse of `named`; None if one of the names is no vertex."""
    if not isinstance(labels, range | np.ndarray):
        number_of = {label: vertex for vertex, label in enumerate(labels)}
        found = np.array([number_of.get(str(name), -1) for name in names], np.int64)
        return found if np.all(found >= 0) else None
    if not len(names):
        return np.empty(0, np.int64)
    ids = np.asarray(names)
    known = np.arange(labels.start, labels.stop) if isinstance(labels, range) else labels
    if ids.dtype.kind != "i" or not len(known):
        return None
    found = np.searchsorted(known, ids).clip(max=len(known) - 1).astype(np.int64)
    return found if np.array_equal(known[found], ids) else None


def format_solution(vertices: Int64s, labels: Labels) -> str:
    return "\n".join([str(len(vertices)), *map(str, named(vertices, labels))]) + "\n"


def format_dimacs_solution(vertices: Int64s, labels: Labels, problem: str) -> str:
    lines = [f"s {_DIMACS_TYPES.get(problem, '_'.join(problem.split()))} {len(vertices)}"]
    return "\n".join(lines + [f"v {name}" for name in named(vertices, labels)]) + "\n"


def parse_solution(data: bytes, file: object, labels: Labels) -> Int64s:
    """The vertices, numbered from 0. Raises FileError, without a line if the text ends early."""
    first = _FIRST_CONTENT.search(decode_text(data))
    is_dimacs = first is not None and _DIMACS_START.fullmatch(first[1])
    return (parse_dimacs_solution if is_dimacs else parse_pace_solution)(data, file, labels)


def parse_dimacs_solution(data: bytes, file: object, labels: Labels) -> Int64s:
    vertex_of = _lookup(labels)
    size, found = None, []
    for number, line in enumerate(decode_text(data).split("\n"), 1):
        kind, rest, *_ = [*line.strip().split(maxsplit=1), "", ""]
        if kind == "v":
            found += _vertices_in(rest, vertex_of, labels, file, number)
        elif kind == "s" and size is None and (match := _DIMACS_SIZE.fullmatch(rest)):
            size = int(match[1])
        elif kind and kind != "b" and not _COMMENT.match(kind):  # A `b` line claims a bound.
            wanted = "`v VERTEX`" if size is not None else "`s TYPE SIZE` or `v VERTEX`"
            raise FileError(file, f"expected {wanted}, and found {reprlib.repr(line)}.", number)
        if size is not None and len(found) > size:
            cause = f"the `s` line gives the size as {size:,}, and there are more vertices."
            raise FileError(file, cause, number)
    return _complete(found, size, "the `s` line", file)


def parse_pace_solution(data: bytes, file: object, labels: Labels) -> Int64s:
    if (vertices := _parse_plain_numbers(data, labels)) is not None:
        return vertices
    vertex_of = _lookup(labels)
    has_names = not isinstance(labels, range | np.ndarray)
    size, found = None, []
    lines = [line.strip() for line in decode_text(data).split("\n")]
    for number, line in enumerate(lines, 1):
        # A vertex may be called `c`, or have spaces in its name.
        is_vertex = size is not None and vertex_of(line) is not None
        comment = _COMMENT_AMONG_NAMES if has_names and size is not None else _COMMENT
        if not line or (not is_vertex and comment.match(line)):
            continue
        if size is None:
            if not (match := _SIZE.fullmatch(line)):
                cause = f"expected the solution's size, and found {reprlib.repr(line)}."
                raise FileError(file, cause, number)
            size = int(match[1])
            continue
        found += _vertices_in(line, vertex_of, labels, file, number)
        if len(found) > size:
            cause = f"the first line gives the size as {size:,}, and here are more vertices."
            # A number that comes again among the vertices was meant as a size.
            if lines.count(str(size)) == 1 and (size == 0 or vertex_of(str(size)) is not None):
                cause = f"the size line seems to be missing: {size} is too small to be the size."
            raise FileError(file, cause, number)
    return _complete(found, size, "the first line", file)


def weight_in_place_of_size(data: bytes, graph: Graph) -> tuple[str, int] | None:
    """The figure as written and the number of vertices, if a solution states their weight."""
    text, vertex_of = decode_text(data), _lookup(graph.labels)
    if graph.weights is None or not (stated := _STATED_FIGURE.search(text)):
        return None
    found = []
    for line in map(str.strip, _STATED_FIGURE.sub("", text, count=1).split("\n")):
        if vertex_of(line) is not None or not _COMMENT.match(line):
            try:
                found += _vertices_in(line.removeprefix("v "), vertex_of, graph.labels, "", 0)
            except FileError:
                return None
    total, decimals = graph.total(found), len(stated[1].partition(".")[2])
    is_weight = is_level(float(stated[1]), round(total, decimals) if decimals else total)
    return (stated[1], len(found)) if is_weight else None


def _vertices_in(
    text: str, vertex_of: Callable[[str], int | None], labels: Labels, file: object, number: int
) -> list[int]:
    if (vertex := vertex_of(text)) is not None:
        return [vertex]
    found = []
    for word in filter(None, _SEPARATORS.split(text)):
        if (vertex := vertex_of(word)) is None:
            raise FileError(file, not_a_vertex(reprlib.repr(word), labels), number)
        found.append(vertex)
    return found


def _complete(found: list[int], size: int | None, size_line: str, file: object) -> Int64s:
    if size is None:
        cause = "there is no line `s TYPE SIZE` with the size."
        raise FileError(file, cause if found else "there is no solution in it: not even a size.")
    if len(found) < size:
        listed = counted(len(found), "vertex follows", "vertices follow")
        raise FileError(file, f"{size_line} gives the size as {size:,}, but {listed}.")
    return np.array(found, np.int64)


def _parse_plain_numbers(data: bytes, labels: Labels) -> Int64s | None:
    """Millions of lines at once. Anything unusual or wrong is left to the slow path."""
    if not isinstance(labels, range | np.ndarray):
        return None
    body = _COMMENT_LINES.sub(b"", data) if b"c" in data and b"\r" not in data else data
    if body.translate(None, b"0123456789\r\n") or not body.strip():
        return None
    numbers = np.fromstring(body, np.int64, sep=" ")
    overflowed = numbers.max() == np.iinfo(np.int64).max
    return None if overflowed or numbers[0] != len(numbers) - 1 else numbered(numbers[1:], labels)


def _lookup(labels: Labels) -> Callable[[str], int | None]:
    if not isinstance(labels, range | np.ndarray):
        return {label: vertex for vertex, label in enumerate(labels)}.get

    def vertex_of(word: str) -> int | None:
        if not re.fullmatch(r"[-+]?[0-9]{1,19}", word) or abs(name := int(word)) >= 2**63:
            return None
        if isinstance(labels, range):
            return labels.index(name) if name in labels else None
        vertex = int(labels.searchsorted(name))
        return vertex if vertex < len(labels) and labels[vertex] == name else None

    return vertex_of
