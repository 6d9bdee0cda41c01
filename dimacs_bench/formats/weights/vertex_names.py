"""Find a vertex by what a list of weights calls it, and put vertices in the order of their ids."""

import re
from decimal import Decimal

import numpy as np

from dimacs_bench.formats.edges.named_graph import printable
from dimacs_bench.formats.text.encodings import plain_cell
from dimacs_bench.graph import Int64s, Labels

_INTEGER = re.compile(r"[-+]?[0-9]{1,30}")
# `7.0` and `7e0` are 7, but `7.000` may be 7000.
_SPELT_OUT = re.compile(
    r"[-+]?[0-9]{1,30}(\.[0-9]{0,2}|\.[0-9]{4,30}|(\.[0-9]{0,30})?[eE]\+?[0-9]{1,2})?"
)
_NUMBER = re.compile(r"[-+]?[0-9]{1,200}(\.[0-9]*)?")
_NUMBERED = re.compile(r"([^0-9]*)([0-9]{1,200})")


class Vertices:
    def __init__(self, labels: Labels) -> None:
        self._labels = labels
        self.are_numbered = isinstance(labels, range | np.ndarray)
        listed = labels.tolist() if isinstance(labels, np.ndarray) else labels
        self._numbers = (
            {} if isinstance(labels, range) else {str(name): at for at, name in enumerate(listed)}
        )

    def find(self, name: str) -> int | None:
        """As it is written, or else as it may have been before a spreadsheet saved it."""
        if (vertex := self._exactly(name)) is not None:
            return vertex
        plain = plain_cell(name)
        spellings = [printable(name), plain]
        if _SPELT_OUT.fullmatch(number := plain.replace(",", ".")):
            value = Decimal(number)
            spellings += [str(int(value))] * (value == value.to_integral_value())
        return next((each for each in map(self._exactly, spellings) if each is not None), None)

    def _exactly(self, name: str) -> int | None:
        if not isinstance(labels := self._labels, range):
            return self._numbers.get(name)
        if not _INTEGER.fullmatch(name):
            return None
        return labels.index(number) if (number := int(name)) in labels else None


def ascending(labels: Labels) -> Int64s | None:
    """The vertices by ascending id. Names are ids if they differ only in a last number: n0, n1."""
    if isinstance(labels, range | np.ndarray):
        return np.argsort(labels, kind="stable")
    if all(map(_NUMBER.fullmatch, labels)):
        ids = list(map(Decimal, labels))
    else:
        parts = [match for match in map(_NUMBERED.fullmatch, labels) if match]
        if len(parts) < len(labels) or len({match[1] for match in parts}) > 1:
            return None
        ids = [Decimal(match[2]) for match in parts]
    if len(set(ids)) < len(ids):
        return None
    return np.array(sorted(range(len(ids)), key=ids.__getitem__), np.int64)
