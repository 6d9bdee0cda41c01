"""Read an unweighted independent set problem as a set cover, where triangles stand for its rows.

Take a triangle whose vertices each have one neighbour outside it, and call the vertices in no
such triangle the columns. The triangle gives the set a vertex unless all three of its neighbours
are members, and dropping one of those costs no more than it gains. So some largest set leaves out
a neighbour of each triangle, and an end of each edge between columns: what it leaves out is a
smallest cover of those rows. The complements of the MANN graphs are Steiner triple systems in
this disguise.
"""

from typing import NamedTuple

import numpy as np

from dimacs_bench.algorithms.primitives.sparse_rows import frozen_rows
from dimacs_bench.graph import CSR, Graph, Int32s, Int64s

# With fewer of the vertices in triangles, the methods for graphs do as well.
_LEAST_SHARE = 0.5


class TriangleRows(NamedTuple):
    rows: CSR  # Of column numbers. Those of the triangles come first.
    columns: Int64s  # The vertex of each column.
    triangles: Int32s  # Three vertices each, in the order of their neighbours in `rows`.

    @property
    def total(self) -> int:
        """The size of a cover and that of its independent set add up to this."""
        return len(self.columns) + len(self.triangles)

    def independent_set(self, cover: Int64s) -> Int64s:
        count = len(self.triangles)
        is_free = np.isin(self.rows.indices[: 3 * count], cover).reshape(count, 3)
        corners = self.triangles[np.arange(count), is_free.argmax(axis=1)]
        return np.concatenate([np.delete(self.columns, cover), corners])


def triangle_rows(graph: Graph) -> TriangleRows | None:
    """None unless such triangles make up most of the graph."""
    least = max(1, _LEAST_SHARE * graph.vertex_count)
    if graph.weights is not None or np.count_nonzero(graph.degrees == 3) < least:
        return None
    triangles, outside = _triangles(graph)
    # Each column must be in no triangle, and in a row just once.
    is_plain = ~np.isin(outside, triangles).any(axis=1)
    is_plain &= (outside != np.roll(outside, 1, axis=1)).all(axis=1)
    triangles, outside = triangles[is_plain], outside[is_plain]
    if triangles.size < least:
        return None
    columns = np.delete(np.arange(graph.vertex_count), triangles.ravel())
    number = np.full(graph.vertex_count, -1)
    number[columns] = np.arange(len(columns))
    edges = number[np.column_stack(graph.edges())]
    edges = edges[(edges >= 0).all(axis=1)]
    lengths = np.repeat([0, 3, 2], [1, len(triangles), len(edges)])
    rows = frozen_rows(np.cumsum(lengths), np.concatenate([number[outside].ravel(), edges.ravel()]))
    return TriangleRows(rows, columns, triangles)


def _triangles(graph: Graph) -> tuple[Int32s, Int32s]:
    """The triangles of vertices of degree 3, and the third neighbour of each of their vertices."""
    cubic = np.flatnonzero(graph.degrees == 3)
    around = np.full((graph.vertex_count, 3), -1, np.int32)
    around[cubic] = graph.indices[graph.indptr[cubic, None] + np.arange(3)]
    found = []
    for one, other in (0, 1), (0, 2), (1, 2):
        second, third = around[cubic, one], around[cubic, other]
        is_closed = (around[second] == third[:, None]).any(axis=1) & (around[third, 0] >= 0)
        found.append(np.column_stack([cubic, second, third])[is_closed & (cubic < second)])
    triangles = np.concatenate(found).astype(np.int32)
    inside = triangles.sum(axis=1, dtype=np.int64)[:, None] - triangles
    return triangles, (around[triangles].sum(axis=2, dtype=np.int64) - inside).astype(np.int32)
