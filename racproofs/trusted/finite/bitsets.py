"""Sets of strings as integers: the string b is in the set when bit b is set."""

from collections.abc import Iterable

from racproofs.trusted.errors import BUDGET


def charge(operations: int, bits: int) -> None:
    """Pay for this many operations on sets of this many bits."""
    BUDGET.spend(operations * (2048 + bits) // 8192)


def bitset(members: Iterable[int], size: int) -> int:
    buffer = bytearray(size // 8 + 1)
    for member in members:
        buffer[member // 8] |= 1 << member % 8
    return int.from_bytes(buffer, "little")


def zero_at(i: int, size: int) -> int:
    """The numbers whose bit i is 0, up to `size` at least."""
    members, period = (1 << (1 << i)) - 1, 2 << i
    while period < size:
        members, period = members | members << period, 2 * period
    return members


def flip(members: int, i: int, zero_at_i: int) -> int:
    """The set with bit i of each member flipped."""
    step = 1 << i
    return ((members & zero_at_i) << step) | ((members >> step) & zero_at_i)


def balls(L: int, radii: int) -> list[int]:
    """For each word a, the pairs (r, b) with d(a, b) ≤ r < radii; a pair is the number r·2^L + b.

    The string b is at the distance d from a code when the balls of its words miss (r, b) for
    just the r below d. So they miss Σ_b min(d(b, S), radii) pairs in all.
    """
    size = radii * 2**L
    BUDGET.spend(size // 4)
    charge(4 * 2**L, size)
    around_zero = (r * 2**L + b for b in range(2**L) for r in range(b.bit_count(), radii))
    table = [bitset(around_zero, size)]
    for i in range(L):
        zero_at_i = zero_at(i, size)
        table += [flip(ball, i, zero_at_i) for ball in table]
    return table
