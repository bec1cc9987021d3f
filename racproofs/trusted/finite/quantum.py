"""The success probabilities of one explicit QRAC, with entries in the Gaussian rationals.

The vector x + iy is held as the real vector (x, y), and the matrix A + iB as [[A, −B], [B, A]].
That is symmetric just when A + iB is Hermitian, and it then has the same quadratic form.
"""

from fractions import Fraction
from math import floor
from operator import mul

from racproofs.trusted import data
from racproofs.trusted.errors import BUDGET, require
from racproofs.trusted.finite.witnesses import read_integers, read_sizes
from racproofs.trusted.logic.notation import all_of, some
from racproofs.trusted.logic.terms import Term
from racproofs.trusted.statements.schemes import (
    Effects,
    States,
    average,
    is_qrac,
    quantum_success,
    worst,
)

MAX_ENTRY = 2**64
# The exact average has the traces of all 2^L states in its denominator: too long for a numeral.
PLACES = 18

Rows = list[list[int]]


def qrac(witness: object) -> Term:
    """⊢ some QRAC has an average of at least a, and a worst case of at least w.

    `states[b]` lists vectors v, and ρ(b) is Σ v·v† over its trace, so it is a state by its form.
    `effects[i]` over the denominator is E_i^0, and E_i^1 is the identity less that.
    """
    names = "L", "k", "denominator", "states", "effects"
    L, k, one, states, effects = data.fields(witness, "the witness", *names)
    L, k = read_sizes(L, k, max_L=12, max_k=5)
    one, n = data.integer(one, 1, MAX_ENTRY, "the denominator"), 2 * 2**k
    says_zero = [_read_effect(each, 2**k, one) for each in data.array(effects, "the effects", L)]
    total, least = Fraction(0), Fraction(1)
    for b, state in enumerate(data.array(states, "the list of states", 2**L)):
        listed = data.array(state, "a state")
        BUDGET.spend(20 + b // 8 + n * n * (L + len(listed) + 4) // 8)
        vectors = [read_integers(v, "a vector", n, -MAX_ENTRY, MAX_ENTRY) for v in listed]
        coordinates = list(zip(*vectors, strict=True))
        outer = [sum(map(mul, x, y)) for x in coordinates for y in coordinates]
        certain = one * sum(outer[:: n + 1])
        require(certain > 0, f"state {b} is zero")
        zeros = [sum(map(mul, effect, outer)) for effect in says_zero]
        right = [certain - zero if b >> i & 1 else zero for i, zero in enumerate(zeros)]
        total += Fraction(sum(right), certain)
        least = min(least, Fraction(min(right), certain))
    mean = Fraction(floor(total / (L * 2**L) * 10**PLACES), 10**PLACES)

    def describes(rho: Term, E: Term) -> Term:
        P = quantum_success(k, rho, E)
        return all_of(is_qrac(L, k, rho, E), average(L, P) >= mean, worst(L, P) >= least)

    return some((States, Effects), describes)


def _read_effect(value: object, d: int, one: int) -> list[int]:
    """The entries, row after row, of a matrix that lies between 0 and `one` times the identity."""
    A, B = (
        [read_integers(row, "a row", d, -one, one) for row in data.array(part, "a matrix", d)]
        for part in data.fields(value, "an effect", "real", "imaginary")
    )
    E = [A[x] + [-entry for entry in B[x]] for x in range(d)] + [B[x] + A[x] for x in range(d)]
    indices = range(2 * d)
    require(all(E[x][y] == E[y][x] for x in indices for y in indices), "an effect is not Hermitian")
    require(is_semidefinite(E), "an effect is not positive")
    rest = [[one * (x == y) - E[x][y] for y in indices] for x in indices]
    require(is_semidefinite(rest), "an effect exceeds the identity")
    return [entry for row in E for entry in row]


def is_semidefinite(symmetric: Rows) -> bool:
    """Bareiss's elimination, on the upper triangle.

    With a positive pivot, a matrix is semidefinite just when its Schur complement is. The rows
    hold that complement times the last such pivot: these are minors, so each division is exact.
    """
    rows, divisor = [row[x:] for x, row in enumerate(symmetric)], 1
    while rows:
        (pivot, *top), *rows = rows
        if pivot < 0 or (pivot == 0 and any(top)):
            return False
        if pivot:
            BUDGET.spend(len(rows) ** 2 * (1 + pivot.bit_length() // 512) ** 2 // 2)
            rows = [
                [(pivot * a - top[x] * b) // divisor for a, b in zip(row, top[x:], strict=True)]
                for x, row in enumerate(rows)
            ]
            divisor = pivot
    return True
