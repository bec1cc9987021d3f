"""(L, L − 1)-RACs: their worst case, without Conjecture 20, and one that is optimal both ways."""

from racproofs.trusted.logic.notation import (
    Bool,
    Nat,
    below,
    equal,
    every,
    implies,
    some,
    succ,
    when,
)
from racproofs.trusted.logic.terms import Term
from racproofs.trusted.statements.average_case import ONE_SHORT
from racproofs.trusted.statements.codes import is_even_word
from racproofs.trusted.statements.definition import definition
from racproofs.trusted.statements.geometry import Code, code_has_worst, hamming, lists
from racproofs.trusted.statements.matrices import complex_number, identity, plus, re, scaled
from racproofs.trusted.statements.numbers import indicator, is_greatest
from racproofs.trusted.statements.pauli import (
    applied,
    basis_ket,
    gate_X,
    gate_Z,
    lower_bits,
    matrix_total,
    on_every_qubit,
    on_qubit,
)
from racproofs.trusted.statements.result import Result
from racproofs.trusted.statements.schemes import (
    Decoder,
    Encoder,
    average,
    effect,
    is_rac,
    rac_averages,
    rac_reaches,
    success,
    worst,
)
from racproofs.trusted.statements.strings import Bits, cube, parity

_UNCONDITIONAL = (
    f"{ONE_SHORT} The paper's optimum in the worst case assumes Conjecture 20; this does not."
)

COR_22 = Result(
    "cor-22", "theorem:worst2", "An (L, L−1)-RAC's worst case is at most 1 − 1/L", _UNCONDITIONAL
)


@COR_22.clause
def one_bit_short_worst(k: Nat, E: Encoder, D: Decoder) -> Term:
    L = succ(k)
    return implies(is_rac(L, k, E, D), worst(L, success(k, E, D)) <= 1 - 1 / L)


COR_23 = Result(
    "cor-23",
    "corollary:single-parity-check",
    "The even-weight code attains 1 − 1/L",
    _UNCONDITIONAL,
)


@COR_23.clause
def even_code_attains_worst(k: Nat) -> Term:
    L = succ(k)

    def attains(S: Term) -> Term:
        return lists(L, k, S, is_even_word(L)) & code_has_worst(L, k, S, 1 - 1 / L)

    return implies(k >= 1, some(Code, attains) & is_greatest(1 - 1 / L, rac_reaches(L, k)))


THM_24 = Result(
    "thm-24",
    "theorem:upper3",
    "One (L, L−1)-RAC attains both optima",
    f"{_UNCONDITIONAL} The paper only claims that such a RAC exists; this names the one that its "
    "proof builds, and shows that its matrices hold the distributions printed there.",
)


@definition()
def U_C(k: Nat) -> Term:
    """(I + Σ_j X_j)/L, where L = k + 1."""
    return scaled(1 / succ(k), plus(identity, matrix_total(k, on_qubit(k, gate_X))))


@definition()
def zeta(k: Nat, i: Nat) -> Term:
    """The observable of bit i."""
    return when(i < k, on_qubit(k, gate_Z, i), on_every_qubit(k, gate_Z))


@definition()
def rho_C_diagonal(k: Nat, b: Bits) -> Term:
    """The diagonal of the state that encodes b."""
    c = basis_ket(lower_bits(k, b))
    return when(parity(succ(k), b), applied(k, U_C(k), c), c)


@definition()
def parity_encoder(k: Nat, b: Bits, m: Bits) -> Term:
    return re(rho_C_diagonal(k, b, m))


@definition()
def parity_decoder(k: Nat, i: Nat, x: Bool, m: Bits) -> Term:
    return re(effect(zeta(k, i), x, m, m))


@THM_24.clause
def parity_rac_is_classical(k: Nat) -> Term:
    """The matrices are real and diagonal, and hold the paper's P_E and P_D."""
    L = succ(k)

    def encodes(b: Term, m: Term) -> Term:
        c = lower_bits(k, b)
        P_E = when(parity(L, b), indicator(hamming(k, m, c) <= 1) / L, indicator(equal(m, c)))
        return equal(rho_C_diagonal(k, b, m), complex_number(P_E, 0))

    def decodes(i: Term, x: Term, m: Term, n: Term) -> Term:
        P_D = indicator(equal(x, when(i < k, m(i), parity(k, m))))
        return equal(effect(zeta(k, i), x, m, n), complex_number(when(equal(m, n), P_D, 0), 0))

    return every((cube(L), cube(k)), encodes) & every((below(L), Bool, cube(k), cube(k)), decodes)


@THM_24.clause
def parity_rac_attains(k: Nat) -> Term:
    L, E, D = succ(k), parity_encoder(k), parity_decoder(k)
    P = success(k, E, D)
    values = equal(average(L, P), 1 - 1 / (2 * L)) & equal(worst(L, P), 1 - 1 / L)
    return implies(k >= 1, is_rac(L, k, E, D) & values)


@THM_24.clause
def both_values_are_optimal(k: Nat) -> Term:
    L = succ(k)
    on_average = is_greatest(1 - 1 / (2 * L), rac_averages(L, k))
    return implies(k >= 1, on_average & is_greatest(1 - 1 / L, rac_reaches(L, k)))
