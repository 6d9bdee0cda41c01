"""Whether up to three sets finish a cover. Nearly all the time of a dense search goes here.

It counts how many uncovered elements each set holds, in a window of the first MOST_COUNTED. After
a first set, one of the other two must hold half of what is left of the window, and few sets do.
"""

from typing import NamedTuple

import numpy as np

from dimacs_bench.algorithms.set_cover.prove.column_counts import (
    DIGITS,
    MOST_COUNTED,
    ROWS_A_STEP,
    has_room_for,
    load_counts,
    no_counts,
    store_complement,
    with_rows,
)
from dimacs_bench.graph import Int64s
from dimacs_bench.kernels.bit_blocks import aligned_zeros
from dimacs_bench.kernels.bits import Bits, bit_count, clear_bit, lowest_bit
from dimacs_bench.kernels.jit import inlined_kernel, inner_kernel
from dimacs_bench.kernels.vectors import WORDS_A_VECTOR, has_any, load, store

MOST_LAST_SETS = 3
NONE = -1


class BitCover(NamedTuple):
    """A set cover instance as two matrices of bits, with rows of whole vectors."""

    members: Bits
    #: It ends with an empty row, which pads a list of rows, and a full one.
    coverers: Bits
    costs: Int64s  # All above 0.


class Room(NamedTuple):
    window: Bits
    starts: Int64s  # Of some rows of `coverers`.
    counts: Bits  # What each set's part of the window lacks to MOST_COUNTED.
    branches: Bits
    found: Bits  # Two vectors of sets.
    tries: Int64s  # One number: how often a last set was sought, which the caller resets.


def new_room(element_words: int, set_words: int) -> Room:
    return Room(
        aligned_zeros(element_words),
        np.zeros(MOST_COUNTED + 64, np.int64),
        aligned_zeros(DIGITS * set_words),
        aligned_zeros(set_words),
        aligned_zeros(2 * WORDS_A_VECTOR),
        np.zeros(1, np.int64),
    )


@inner_kernel
def last_sets(
    cover: BitCover, room: Room, uncovered: Bits, allowed: Bits, budget: int, most: int
) -> tuple[int, int, int]:
    """Allowed sets that cover the rest within the budget, which pays for `most` at best.

    Where fewer than three do, one is named again. It changes `allowed`.
    """
    size, width = _open_window(room.window, uncovered), len(allowed)
    _list_rows(cover, room, room.window)
    for start in range(0, width, WORDS_A_VECTOR):
        counts = with_rows(no_counts(), cover.coverers, room.starts, size, start)
        store_complement(room.counts, start, counts)
    top = 0
    for digit in range(DIGITS - 1, -1, -1):
        if _select(room, allowed, top + (1 << digit), room.branches):
            top += 1 << digit
    if most * top < size:
        return NONE, NONE, NONE
    _select(room, allowed, max(0, size - (most - 1) * top), allowed)
    strong = _select(room, allowed, -(-size // most), room.branches)
    rarest = rarest_element(cover, uncovered, allowed, strong)
    for word in range(width):
        left = room.branches[word] if rarest == NONE else cover.coverers[rarest, word]
        left &= allowed[word]
        while left:
            first, left = 64 * word + lowest_bit(left), left & (left - 1)
            second, third, rest = first, NONE, budget - cover.costs[first]
            if rest >= 0 and most < MOST_LAST_SETS:
                third = _last_set(cover, room, uncovered, allowed, first, first, rest)
            elif rest >= 0:
                second, third = _last_two(cover, room, uncovered, allowed, size, first, rest)
            if third != NONE:
                return first, second, third
            clear_bit(allowed, first)  # Only now, as it stands in for a set that is not needed.
    return NONE, NONE, NONE


@inner_kernel
def rarest_element(cover: BitCover, uncovered: Bits, allowed: Bits, fewest: int) -> int:
    """The uncovered element in the fewest allowed sets, if those are fewer than `fewest`."""
    rarest = NONE
    for word in range(len(uncovered)):
        left = uncovered[word]
        while left and fewest:
            element, left = 64 * word + lowest_bit(left), left & (left - 1)
            count = 0
            for start in range(0, len(allowed), WORDS_A_VECTOR):
                for each in range(WORDS_A_VECTOR):
                    place = np.uint64(start + each)
                    count += bit_count(allowed[place] & cover.coverers[np.uint64(element), place])
            if count < fewest:
                rarest, fewest = element, count
    return rarest


@inlined_kernel
def _open_window(window: Bits, uncovered: Bits) -> int:
    size = 0
    for word in range(len(window)):
        bits = uncovered[word]
        if size == MOST_COUNTED:
            bits = 0
        while size + bit_count(bits) > MOST_COUNTED:
            bits &= bits - 1
        window[word], size = bits, size + bit_count(bits)
    return size


@inlined_kernel
def _list_rows(cover: BitCover, room: Room, elements: Bits) -> int:
    """Those of the elements in the window. Writing whole steps spares most wrong guesses."""
    width, length = cover.coverers.shape[1], 0
    for word in range(len(elements)):
        left, place = elements[word] & room.window[word], length
        length += bit_count(left)
        while left:
            for step in range(ROWS_A_STEP):
                room.starts[np.uint64(place + step)] = (64 * word + lowest_bit(left)) * width
                left &= left - 1
            place += ROWS_A_STEP
    for step in range(ROWS_A_STEP):
        room.starts[np.uint64(length + step)] = (len(cover.coverers) - 2) * width
    return length


@inner_kernel
def _select(room: Room, allowed: Bits, least: int, selected: Bits) -> int:
    """The allowed sets that hold at least so much of the window, and their number."""
    count = 0
    for start in range(0, len(allowed), WORDS_A_VECTOR):
        is_large = has_room_for(load_counts(room.counts, start), least)
        store(selected, start, is_large & load(allowed, start))
        for word in range(WORDS_A_VECTOR):
            count += bit_count(selected[start + word])
    return count


@inlined_kernel
def _last_two(
    cover: BitCover, room: Room, uncovered: Bits, allowed: Bits, size: int, first: int, budget: int
) -> tuple[int, int]:
    """A set's gain is its count less its overlap with the first, which is the fewer rows to add."""
    overlap = _list_rows(cover, room, cover.members[first])
    half = (size - overlap + 1) // 2
    for start in range(0, len(allowed), WORDS_A_VECTOR):
        counts = load_counts(room.counts, start)
        counts = with_rows(counts, cover.coverers, room.starts, overlap, start)
        found = has_room_for(counts, half) & load(allowed, start)
        if not has_any(found):
            continue
        store(room.found, 0, found)
        for word in range(WORDS_A_VECTOR):
            left = room.found[word]
            while left:
                second, left = 64 * (start + word) + lowest_bit(left), left & (left - 1)
                rest = budget - (second != first) * cover.costs[second]
                if rest >= 0:
                    third = _last_set(cover, room, uncovered, allowed, first, second, rest)
                    if third != NONE:
                        return second, third
    return NONE, NONE


@inlined_kernel
def _last_set(
    cover: BitCover,
    room: Room,
    uncovered: Bits,
    allowed: Bits,
    first: int,
    second: int,
    budget: int,
) -> int:
    members, coverers, costs = cover
    width, is_needed = len(allowed), False
    room.tries[0] += 1
    for start in range(0, width, WORDS_A_VECTOR):
        common = load(allowed, start)
        for word in range(len(uncovered)):
            left = uncovered[word] & ~(members[first, word] | members[second, word])
            is_needed |= left != 0
            while left:
                common = common & load(coverers, (64 * word + lowest_bit(left)) * width + start)
                left &= left - 1
            if not has_any(common):
                break
        else:
            if not is_needed:
                return second
            store(room.found, WORDS_A_VECTOR, common)
            for word in range(WORDS_A_VECTOR):
                left = room.found[WORDS_A_VECTOR + word]
                while left:
                    last, left = 64 * (start + word) + lowest_bit(left), left & (left - 1)
                    if costs[last] <= budget:
                        return int(last)
    return NONE
