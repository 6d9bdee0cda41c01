"""The forms in which programs give vertices. Each reader raises FileError, without a line if
the text ends early."""

import re
import reprlib
from collections.abc import Callable

import numpy as np

from dimacs_bench.errors import FileError
from dimacs_bench.formats.edges.numbering import not_a_vertex
from dimacs_bench.formats.solution import parse_dimacs_solution, parse_pace_solution
from dimacs_bench.formats.text.encodings import decode_text
from dimacs_bench.graph import Int64s
from dimacs_bench.runner.adapters.programs.claims import VERTEX_ID
from dimacs_bench.units import counted

_COMMENT = re.compile(r"^[ \t]*[cC#%].*", re.MULTILINE)
_SEPARATORS = r"\s,;\[\](){}"


def listed_vertices(text: str, place: object, ids: range, line: int | None = None) -> Int64s:
    """Every whole number in the text, as a vertex from 0."""
    words = VERTEX_ID.findall(text)
    numbers = np.array([word if len(word) < 19 else "-1" for word in words], np.int64)
    if len(strays := np.flatnonzero((numbers < ids.start) | (numbers >= ids.stop))):
        raise FileError(place, not_a_vertex(reprlib.repr(words[strays[0]]), ids), line)
    return numbers - ids.start


def rest_of(vertices: Int64s, place: object, ids: range) -> Int64s:
    counts = np.bincount(vertices, minlength=len(ids))
    if len(vertices) and counts.max() > 1:
        raise FileError(place, f"vertex {ids[int(counts.argmax())]} is listed twice.")
    return np.flatnonzero(counts == 0)


def _without_comments(data: bytes, place: object, digits: str, wanted: str) -> str:
    text = _COMMENT.sub("", decode_text(data))
    if stray := re.search(f"[^{digits}{_SEPARATORS}]", text):
        number = text.count("\n", 0, stray.start()) + 1
        line = reprlib.repr(text.split("\n")[number - 1].strip())
        raise FileError(place, f"expected {wanted}, and found {line}.", number)
    return text


def _vertices(data: bytes, place: object, ids: range) -> Int64s:
    return listed_vertices(_without_comments(data, place, "0-9", "vertices"), place, ids)


def _flags(data: bytes, place: object, ids: range) -> Int64s:
    text = _without_comments(data, place, "01", "a 0 or 1 for each vertex")
    flags = np.frombuffer(re.sub(f"[{_SEPARATORS}]+", "", text).encode(), np.uint8)
    if len(flags) != len(ids):
        vertices = counted(len(ids), "vertex", "vertices")
        raise FileError(place, f"it holds {counted(len(flags), 'flag')} for {vertices}.")
    return np.flatnonzero(flags == ord("1"))


READERS: dict[str, Callable[[bytes, object, range], Int64s]] = {
    "pace": parse_pace_solution,
    "dimacs": parse_dimacs_solution,
    "vertices": _vertices,
    "flags": _flags,
}
