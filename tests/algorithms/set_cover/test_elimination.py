"""Dynamic programming against brute force, HiGHS and the known values of grids."""

import math

import networkx as nx
import pytest
from hypothesis import given, settings

import dimacs_bench
from dimacs_bench.algorithms.engines import highs
from dimacs_bench.algorithms.set_cover.prove import elimination
from tests.algorithms.set_cover.covers import (
    cheapest_cover,
    cost,
    is_cover,
    priced,
    priced_covers,
    random_cover,
)


def solved(cover, seconds=math.inf):
    return elimination.solve_cover(cover.coverers, cover.costs, cover.set_count, seconds)


@settings(max_examples=200)
@given(priced_covers().filter(lambda cover: cover.element_count))
def test_it_agrees_with_brute_force(cover):
    columns, bound, is_finished = solved(cover)
    assert is_finished and is_cover(cover, columns)
    assert cost(cover, columns) == bound == cost(cover, cheapest_cover(cover))


@pytest.mark.parametrize("seed", range(5))
def test_it_agrees_with_highs_on_tables_of_many_axes(seed):
    cover = priced(random_cover(seed, 50, 50, [2, 3]), "small", seed)
    assert solved(cover).bound == highs.solve_cover(cover.coverers, 50, costs=cover.costs).bound


def test_it_gives_no_answer_without_the_time_or_the_room(monkeypatch):
    narrow = random_cover(0, 50, 50, [2, 3])
    assert solved(random_cover(0, 80, 300, [3])) == solved(narrow, 0) == (None, 0, False)
    monkeypatch.setattr(elimination, "_MOST_CELLS_AT_ONCE", 4)
    assert solved(narrow) == (None, 0, False)


@pytest.mark.parametrize(("rows", "optimum"), [(5, (6 * 60 + 8) // 5), (7, (5 * 60 + 3) // 3)])
def test_exact_proves_long_strips(rows, optimum):
    """The formulas are in Gonçalves, Pinlou, Rao and Thomassé, The domination number of grids."""
    found = dimacs_bench.solve(nx.grid_2d_graph(rows, 60), "exact")
    assert (found.size, found.optimal) == (optimum, True)
