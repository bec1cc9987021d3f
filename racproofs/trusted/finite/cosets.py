"""The cosets of a linear code, numbered by their syndromes.

The patterns b ⊕ s in which a string b differs from the words s are the coset of b. So all the
strings of a coset do equally well, and the cosets all have one size.
"""

from racproofs.trusted.errors import BUDGET, require


def echelon(rows: list[int]) -> dict[int, int]:
    """A basis of the rows' span, by pivots: each row has its own pivot's bit, and no other's."""
    BUDGET.spend(len(rows) ** 2)
    basis: dict[int, int] = {}
    for row in rows:
        for pivot, other in basis.items():
            row ^= other * (row >> pivot & 1)
        if row:
            new = row.bit_length() - 1
            basis = {pivot: other ^ row * (other >> new & 1) for pivot, other in basis.items()}
            basis[new] = row
    return basis


def independent_checks(L: int, k: int, rows: list[int], is_generator: bool) -> list[int]:
    """L − k independent parity checks of the code that the rows generate, or else check."""
    basis = echelon(rows)
    require(len(basis) == (k if is_generator else L - k), "k does not agree with the matrix's rank")
    if not is_generator:
        return list(basis.values())
    # A word's bit outside the pivots is the sum of its bits at the pivots of the rows that have it.
    BUDGET.spend(L * k)
    free = [i for i in range(L) if i not in basis]
    return [1 << i | sum((row >> i & 1) << pivot for pivot, row in basis.items()) for i in free]


def syndrome(checks: list[int], b: int) -> int:
    return sum([((check & b).bit_count() & 1) << j for j, check in enumerate(checks)])


def lightest(checks: list[int], b: int, weights: list[int]) -> int:
    """The least total weight of the ones of a pattern in the coset of b."""
    # Over the patterns on the bits so far. The start is above every total, and stands for none.
    least = [0] + [sum(weights) + 1] * (2 ** len(checks) - 1)
    for i, weight in enumerate(weights):
        column = syndrome(checks, 1 << i)
        least = [min(total, least[s ^ column] + weight) for s, total in enumerate(least)]
    return least[syndrome(checks, b)]
