"""Count the ones in 256 columns of a bit matrix at once. A vector holds one digit of each count."""

import numpy as np

from dimacs_bench.graph import Int64s
from dimacs_bench.kernels.bits import Bits
from dimacs_bench.kernels.jit import inlined_kernel
from dimacs_bench.kernels.vectors import WORDS_A_VECTOR, Vector, load, repeated, store

DIGITS = 8
MOST_COUNTED = 2**DIGITS - 1
ROWS_A_STEP = 8

Counts = tuple[Vector, Vector, Vector, Vector, Vector, Vector, Vector, Vector]


@inlined_kernel
def no_counts() -> Counts:
    zero = repeated(0)
    return zero, zero, zero, zero, zero, zero, zero, zero


@inlined_kernel
def with_rows(counts: Counts, rows: Bits, starts: Int64s, length: int, offset: int) -> Counts:
    """Add the rows that begin at `starts`, with carry-save adders (Harley and Seal).

    The list must be padded to whole steps with an empty row.
    """
    ones, twos, fours, eights, digit_4, digit_5, digit_6, digit_7 = counts
    for step in range(0, length, ROWS_A_STEP):
        ones, twos, early = _add_four(rows, starts, step, offset, ones, twos)
        ones, twos, late = _add_four(rows, starts, step + 4, offset, ones, twos)
        fours, carry = _add(fours, early, late)
        eights, carry = eights ^ carry, eights & carry
        digit_4, carry = digit_4 ^ carry, digit_4 & carry
        digit_5, carry = digit_5 ^ carry, digit_5 & carry
        digit_6, digit_7 = digit_6 ^ carry, digit_7 ^ (digit_6 & carry)
    return ones, twos, fours, eights, digit_4, digit_5, digit_6, digit_7


@inlined_kernel
def has_room_for(counts: Counts, more: int) -> Vector:
    """The columns whose count can grow by that much without passing MOST_COUNTED."""
    carry = repeated(0)
    for digit in range(DIGITS):
        _, carry = _add(counts[digit], repeated(-(more >> digit & 1)), carry)
    return carry ^ repeated(-1)


@inlined_kernel
def store_complement(words: Bits, offset: int, counts: Counts) -> None:
    """Store what each count lacks to MOST_COUNTED."""
    for digit in range(DIGITS):
        store(words, DIGITS * offset + WORDS_A_VECTOR * digit, counts[digit] ^ repeated(-1))


@inlined_kernel
def load_counts(words: Bits, offset: int) -> Counts:
    start, step = DIGITS * offset, WORDS_A_VECTOR
    return (
        load(words, start), load(words, start + step),
        load(words, start + 2 * step), load(words, start + 3 * step),
        load(words, start + 4 * step), load(words, start + 5 * step),
        load(words, start + 6 * step), load(words, start + 7 * step),
    )  # fmt: skip


@inlined_kernel
def _add_four(
    rows: Bits, starts: Int64s, step: int, offset: int, ones: Vector, twos: Vector
) -> tuple[Vector, Vector, Vector]:
    first, second = _listed(rows, starts, step, offset), _listed(rows, starts, step + 1, offset)
    ones, early = _add(ones, first, second)
    first, second = _listed(rows, starts, step + 2, offset), _listed(rows, starts, step + 3, offset)
    ones, late = _add(ones, first, second)
    twos, carry = _add(twos, early, late)
    return ones, twos, carry


@inlined_kernel
def _listed(rows: Bits, starts: Int64s, place: int, offset: int) -> Vector:
    return load(rows, starts[np.uint64(place)] + offset)  # Unsigned spares the test for below 0.


@inlined_kernel
def _add(digit: Vector, first: Vector, second: Vector) -> tuple[Vector, Vector]:
    either = first ^ second
    return digit ^ either, (first & second) | (digit & either)
