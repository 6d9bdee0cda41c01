"""From the ids in a file to the vertices 0..n-1, in ascending order."""

import re
from decimal import Decimal

import numpy as np

from dimacs_bench.formats.edges.pairs import Ids
from dimacs_bench.graph import Int64s, Labels
from dimacs_bench.memory import require_memory

_SLICE = 2**20
_PLAIN = re.compile(r"0|-?[1-9][0-9]{0,17}")
_PADDED = re.compile(r"0[0-9]+")
_ROUNDED = re.compile(r"[0-9](\.[0-9]{1,8})?[eE]\+?(1[1-9]|[2-9][0-9])")


def renumber(*columns: Ids) -> range | Int64s:
    """Replace each id by its rank among all of them, in place. Returns the distinct ids."""
    count = sum(map(len, columns))
    if not count:
        return range(1, 1)
    lowest = min(int(column.min()) for column in columns)
    span = max(int(column.max()) for column in columns) - lowest + 1
    for column in columns:
        column -= lowest
    if span > 4 * count:
        return _renumber_sparse(columns) + lowest
    require_memory(13 * span, "numbering the vertices")
    is_used = np.zeros(span, np.bool_)
    for part in _slices(columns):
        is_used[part] = True
    if is_used.all():
        return range(lowest, lowest + span)
    rank = np.cumsum(is_used, dtype=np.int32)
    rank -= 1
    for part in _slices(columns):
        part[:] = rank.take(part)
    return np.flatnonzero(is_used) + lowest


def _renumber_sparse(columns: tuple[Ids, ...]) -> Int64s:
    require_memory(40 * sum(map(len, columns)), "numbering the vertices")
    ids, ranks = np.unique(np.concatenate(columns), return_inverse=True)
    for column, part in zip(columns, np.split(ranks, len(columns)), strict=True):
        column[:] = part
    return ids.astype(np.int64)


def _slices(columns: tuple[Ids, ...]) -> list[Ids]:
    """Indexing copies its indices to 64 bits, so do a little at a time."""
    return [column[at : at + _SLICE] for column in columns for at in range(0, len(column), _SLICE)]


def order_integers(names: list[str], *columns: Ids) -> Int64s | None:
    """As `order_names`, if all are whole numbers in their plain form, as is usual."""
    if not all(map(_PLAIN.fullmatch, names)):
        return None
    ids, rank = np.unique(np.array(list(map(int, names)), np.int64), return_inverse=True)
    for part in _slices(columns):
        part[:] = rank.take(part)
    return ids


def order_names(names: list[str], *columns: Ids) -> tuple[Labels, list[str]]:
    """Put numbers in order, however they are written. Returns the labels, and any warnings.

    The columns hold positions in `names`, and are changed to positions in the labels.
    """
    if (ids := order_integers(names, *columns)) is not None:
        return ids, []
    values = [Decimal(name) for name in names]
    if any(value != value.to_integral_value() for value in values):
        return names, ["some ids are fractions, and were read as names. Are these really edges?"]
    warnings = []
    if any(_ROUNDED.fullmatch(name) for name in names):
        warnings.append("some ids look rounded by a spreadsheet, which may have merged vertices.")
    keys = [
        (int(value), name if _PADDED.fullmatch(name) else str(int(value)))
        for name, value in zip(names, values, strict=True)
    ]
    ordered = sorted(set(keys))
    if len({number for number, _ in ordered}) < len(ordered):
        warnings.append("ids that differ only in leading zeros were kept apart.")
    rank = {key: vertex for vertex, key in enumerate(ordered)}
    renumbered = np.array([rank[key] for key in keys], np.int32)
    for part in _slices(columns):
        part[:] = renumbered.take(part)
    if all(abs(number) < 2**63 and name == str(number) for number, name in ordered):
        return np.array([number for number, _ in ordered], np.int64), warnings
    return [name for _, name in ordered], warnings


def distinct(*columns: Ids) -> Ids:
    """The ids that occur, ascending. On millions of them, `np.unique` takes seconds."""
    ids = np.concatenate(columns) if len(columns) > 1 else columns[0]
    if not np.all(ids[1:] >= ids[:-1]):
        ids = np.sort(ids)
    is_new = ids[1:] != ids[:-1]
    return ids if is_new.all() else ids[np.concatenate([[True], is_new])]


def not_a_vertex(quoted_name: str, labels: Labels) -> str:
    """A sentence for an error, which says what the vertices are if that is short."""
    if isinstance(labels, range) and labels:
        return f"{quoted_name} is not a vertex: they are {labels[0]} to {labels[-1]}."
    return f"{quoted_name} is not a vertex of the graph."


def as_array(ids: Labels) -> Int64s:
    if isinstance(ids, range):
        return ids.start + np.arange(len(ids), dtype=np.int64)
    return np.array(ids, np.int64)
