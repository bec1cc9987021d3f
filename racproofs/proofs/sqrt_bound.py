"""The square-root bound fails: a Hamming code's worst case exceeds it, and a RAC is a QRAC."""

from racproofs.provers.library.diagonal import rac_is_diagonal_qrac
from racproofs.provers.library.naturals import (
    difference_is_natural,
    two_to_is_natural,
)
from racproofs.provers.tactics import (
    Fact,
    Proof,
    both,
    cited,
    lemma,
    note,
    obtain,
    prove,
    rewriting,
    satisfies,
    witness,
)
from racproofs.trusted.logic.notation import HALF, Real, equal, every, implies, sqrt
from racproofs.trusted.logic.terms import Term
from racproofs.trusted.statements.average_case import is_hamming_size
from racproofs.trusted.statements.counting import (
    hamming_code_worst,
    hamming_codes_exceed_it,
    sqrt_bound_is_false,
)
from racproofs.trusted.statements.geometry import word_decoder


@lemma(
    every(
        Real,
        lambda L, m: implies(m >= 8, m <= L, HALF + HALF * sqrt((L - m) / L) < 1 - 2 / (L + 1)),
    )
)
def above_the_root(L: Term, m: Term, many: Fact, short: Fact) -> Proof:
    u, ratio = 1 / (L + 1), (L - m) / L
    positive = note(prove(u > 0))
    note(prove(ratio >= 0, short * (1 / L)))
    smaller_share = prove(u <= 1 / L, positive * prove(1 / L > 0))
    # (1 − 4u)² > 1 − 8u ≥ 1 − m/L
    squares = prove(
        ratio < (1 - 4 * u) * (1 - 4 * u), [positive * positive, smaller_share, many * (1 / L)]
    )
    small = prove(4 * u <= 1, prove(L >= 3) * u)
    return lambda at_most: [
        squares,
        prove(1 - 4 * u <= sqrt(ratio)) * prove(1 - 4 * u + sqrt(ratio) >= 0, small),
    ]


@lemma(hamming_codes_exceed_it)
def hamming_codes_exceed(L: Term, k: Term, m: Term, size: Fact, _: Fact) -> Proof:
    exceeds = prove(
        HALF + HALF * sqrt(k / L) < 1 - 2 / (L + 1),
        [is_hamming_size, above_the_root(L, m), prove(equal(k / L, (L - m) / L), is_hamming_size)],
    )
    S, code = obtain("S", cited(hamming_code_worst)(L, k, m, size).parts[0])
    E, _ = obtain("E", code.parts[1])
    rho, has_effects = obtain("rho", rac_is_diagonal_qrac(L, k, E, word_decoder(S)))
    M, matrices = obtain("M", has_effects)
    diagonal, alike = matrices.parts

    def breaks(obeys: Fact) -> Proof:
        return [obeys(rho, M, diagonal.parts[0]), exceeds, rewriting(alike)]

    return both(exceeds, breaks)


@satisfies(hamming_codes_exceed_it)
def the_255_247_code() -> Proof:
    length, _ = obtain("length", two_to_is_natural(8))
    L, _ = obtain("L", difference_is_natural(1, length))
    k, _ = obtain("k", difference_is_natural(8, L))
    return witness(L, k, 8, by=is_hamming_size)


@lemma(sqrt_bound_is_false)
def refutation(always: Fact) -> Proof:
    L, has_k = obtain("L", the_255_247_code)
    k, has_m = obtain("k", has_k)
    m, _ = obtain("m", has_m)
    return [always(L, k), hamming_codes_exceed(L, k, m)]
