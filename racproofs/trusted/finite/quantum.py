"""The success probabilities of one explicit QRAC, with entries in the Gaussian rationals.

A vector x + iy is held as the list x, y. A Hermitian matrix A + iB has a symmetric A and an
antisymmetric B, so for two of them tr(M·M′) = Σ (A + B)∘(A′ + B′): the cross terms cancel.
"""

from fractions import Fraction
from math import ceil, floor
from operator import add, mul, sub

from racproofs.trusted import data
from racproofs.trusted.errors import BUDGET, require
from racproofs.trusted.finite.witnesses import read_integers, read_sizes
from racproofs.trusted.logic.terms import Term
from racproofs.trusted.statements.given_qrac import MAX_K, MAX_L, Ends, some_qrac_scores

MAX_ENTRY = 2**64
# The exact average can have the traces of all 2^L states in its denominator: too long a numeral.
GRID = 10**12

# Each entry is a real and an imaginary part.
Matrix = list[list[tuple[int, int]]]
# For each string, the numerators of its bits' success probabilities, and their denominator.
Successes = list[tuple[list[int], int]]


def qrac(witness: object) -> Term:
    """⊢ some QRAC has an average from a to a′, and a worst case from w to w′."""
    L, k, successes = qrac_successes(witness)
    return some_qrac_scores(L, k, *qrac_scores(successes))


def qrac_scores(successes: Successes) -> tuple[Ends, Ends]:
    """The average and the worst case: each exact if it is short, or else rounded both ways."""

    def around(value: Fraction) -> Ends:
        grid = min(value.denominator, GRID)
        return Fraction(floor(value * grid), grid), Fraction(ceil(value * grid), grid)

    total = sum(Fraction(sum(right), len(right) * certain) for right, certain in successes)
    least = min(Fraction(min(right), certain) for right, certain in successes)
    return around(Fraction(total, len(successes))), around(least)


def qrac_successes(witness: object) -> tuple[int, int, Successes]:
    """L, k and the success probabilities of a witness, which must be a QRAC.

    `states[b]` lists vectors v, and ρ(b) is Σ v·v† over its trace, so it is a state by its form.
    `effects[i]` over the denominator is E_i^0, and E_i^1 is the identity less that.
    """
    names = "L", "k", "denominator", "states", "effects"
    L, k, one, states, effects = data.fields(witness, "the witness", *names)
    L, k = read_sizes(L, k, MAX_L, MAX_K)
    one, d = data.integer(one, 1, MAX_ENTRY, "the denominator"), 2**k
    says_zero = [_read_effect(each, d, one) for each in data.array(effects, "the effects", L)]
    successes = []
    for b, state in enumerate(data.array(states, "the list of states", 2**L)):
        listed = data.array(state, "a state")
        BUDGET.spend(20 + b // 8 + d * d * (L + 2 * len(listed) + 4) // 8)
        vectors = [read_integers(v, "a vector", 2 * d, -MAX_ENTRY, MAX_ENTRY) for v in listed]
        require(any(map(any, vectors)), f"state {b} is zero")
        # The two parts of v·v† add up to (x + y)·xᵀ + (y − x)·yᵀ.
        parts = [part for v in vectors for part in (v[:d], v[d:])]
        mixed = [[*map(join, v[d:], v[:d])] for v in vectors for join in (add, sub)]
        columns = list(zip(*parts, strict=True))
        rho = [sum(map(mul, row, column)) for row in zip(*mixed, strict=True) for column in columns]
        certain = one * sum(rho[:: d + 1])
        zeros = [sum(map(mul, effect, rho)) for effect in says_zero]
        right = [certain - zero if b >> i & 1 else zero for i, zero in enumerate(zeros)]
        successes.append((right, certain))
    return L, k, successes


def _read_effect(value: object, d: int, one: int) -> list[int]:
    """A + B, row after row, for a matrix A + iB between 0 and `one` times the identity."""
    A, B = (
        [read_integers(row, "a row", d, -one, one) for row in data.array(part, "a matrix", d)]
        for part in data.fields(value, "an effect", "real", "imaginary")
    )
    indices = range(d)
    E = [[(A[x][y], B[x][y]) for y in indices] for x in indices]
    adjoint = [[(A[y][x], -B[y][x]) for y in indices] for x in indices]
    require(E == adjoint, "an effect is not Hermitian")
    require(is_semidefinite(E), "an effect is not positive")
    rest = [[(one * (x == y) - A[x][y], -B[x][y]) for y in indices] for x in indices]
    require(is_semidefinite(rest), "an effect exceeds the identity")
    return [a + b for row in E for a, b in row]


def is_semidefinite(hermitian: Matrix) -> bool:
    """Bareiss's elimination, on the upper triangle.

    With a positive pivot, a matrix is semidefinite just when its Schur complement is. The rows
    hold that complement times the last such pivot: these are minors, so each division is exact.
    """
    rows, divisor = [row[x:] for x, row in enumerate(hermitian)], 1
    while rows:
        ((pivot, _), *top), *rows = rows
        if pivot < 0 or (pivot == 0 and any(map(any, top))):
            return False
        if pivot:
            BUDGET.spend(2 * len(rows) ** 2 * (1 + pivot.bit_length() // 512) ** 2)
            # The entry a + ib loses the conjugate of p + iq, times r + is.
            rows = [
                [
                    ((pivot * a - p * r - q * s) // divisor, (pivot * b - p * s + q * r) // divisor)
                    for (a, b), (r, s) in zip(rows[x], top[x:], strict=True)
                ]
                for x, (p, q) in enumerate(top)
            ]
            divisor = pivot
    return True
