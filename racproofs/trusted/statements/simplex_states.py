"""States for L < 2^k: Liabøtrø's diagonal ones, and those of Theorem 19."""

from typing import Annotated

from racproofs.trusted.logic.notation import (
    HALF,
    Nat,
    all_of,
    below,
    equal,
    every,
    implies,
    some,
    sqrt,
    succ,
    when,
)
from racproofs.trusted.logic.terms import NAT, Term, arrow
from racproofs.trusted.statements.definition import definition
from racproofs.trusted.statements.matrices import complex_number, identity, plus, projector, scaled
from racproofs.trusted.statements.numbers import indicator, is_greatest, sign, total, two_to
from racproofs.trusted.statements.pauli import gate_I, gate_Z, matrix_total, tensor
from racproofs.trusted.statements.result import Result
from racproofs.trusted.statements.schemes import (
    Decoder,
    Effects,
    Encoder,
    States,
    average,
    effect,
    is_diagonal_qrac,
    is_qrac,
    is_rac,
    quantum_success,
    rac_reaches,
    success,
    worst,
)
from racproofs.trusted.statements.strings import BITS, Bits, binary, cube, zeros

Labels = Annotated[Term, arrow(NAT, BITS)]


@definition()
def z_string(k: Nat, y: Bits) -> Term:
    """The product of the Z_j for which y(j) is set."""
    return tensor(k, lambda j: when(y(j), gate_Z, gate_I))


@definition()
def are_labels(L: Nat, k: Nat, y: Labels) -> Term:
    """The z_string(k, y(i)) for i < L are distinct, and none is the identity."""
    distinct = every(below(L), lambda i, j: implies(equal(y(i), y(j)), equal(i, j)))
    return every(below(L), lambda i: cube(k, y(i)) & ~equal(y(i), zeros)) & distinct


@definition()
def liabotro_state(L: Nat, k: Nat, y: Labels, b: Bits) -> Term:
    bias = matrix_total(L, lambda i: scaled(sign(b(i)), z_string(k, y(i))))
    return scaled(1 / two_to(k), plus(identity, scaled(1 / sqrt((two_to(k) - 1) * L), bias)))


@definition()
def liabotro_effect(k: Nat, y: Labels, i: Nat) -> Term:
    return effect(z_string(k, y(i)))


LIABOTRO = Result(
    "liabotro",
    "eq:improved-rho",
    "Liabøtrø's classical code, for L < 2^k",
    note="This is the classical code only, for any choice of distinct operators. Table I omits the "
    "condition L < 2^k.",
)


@LIABOTRO.clause
def liabotro_succeeds(L: Nat, k: Nat, y: Labels) -> Term:
    rho, E = liabotro_state(L, k, y), liabotro_effect(k, y)
    P, p = quantum_success(k, rho, E), HALF + HALF * sqrt(1 / ((two_to(k) - 1) * L))
    succeeds = all_of(
        is_diagonal_qrac(L, k, rho, E), equal(average(L, P), p), equal(worst(L, P), p)
    )
    return implies(k >= 1, k <= L, two_to(k) > L, are_labels(L, k, y), succeeds)


@LIABOTRO.clause
def labels_exist(L: Nat, k: Nat) -> Term:
    return implies(two_to(k) > L, some(Labels, lambda y: are_labels(L, k, y)))


COR_18 = Result(
    "cor-18",
    "corollary:worst-2k1",
    "Liabøtrø's diagonal states attain ½ + 1/(2L)",
    note="It holds for any order of the operators; liabotro shows that there is one for every k. "
    "The code is given by matrices and the bound is about probabilities, so two clauses show that "
    "these readings of Definition 2 agree.",
)


@COR_18.clause
def liabotro_is_optimal(L: Nat, k: Nat, y: Labels) -> Term:
    rho, E, p = liabotro_state(L, k, y), liabotro_effect(k, y), HALF + 1 / (2 * L)
    attains = is_diagonal_qrac(L, k, rho, E) & equal(worst(L, quantum_success(k, rho, E)), p)
    optimal = attains & is_greatest(p, rac_reaches(L, k))
    return implies(k >= 1, equal(L, two_to(k) - 1), are_labels(L, k, y), optimal)


def _succeed_alike(L: Term, k: Term, rho: Term, M: Term, E: Term, D: Term) -> Term:
    P, Q = quantum_success(k, rho, M), success(k, E, D)
    return every((cube(L), below(L)), lambda b, i: equal(P(b, i), Q(b, i)))


@COR_18.clause
def racs_are_diagonal_qracs(L: Nat, k: Nat, E: Encoder, D: Decoder) -> Term:
    def alike(rho: Term, M: Term) -> Term:
        return is_diagonal_qrac(L, k, rho, M) & _succeed_alike(L, k, rho, M, E, D)

    return implies(is_rac(L, k, E, D), some((States, Effects), alike))


@COR_18.clause
def diagonal_qracs_are_racs(L: Nat, k: Nat, rho: States, M: Effects) -> Term:
    def alike(E: Term, D: Term) -> Term:
        return is_rac(L, k, E, D) & _succeed_alike(L, k, rho, M, E, D)

    return implies(is_diagonal_qrac(L, k, rho, M), some((Encoder, Decoder), alike))


THM_19 = Result(
    "thm-19",
    "theorem:worst-2k1-Q",
    "A (2^k−1, k)-QRAC reaches ½ + 1/(2√L)",
    note="The gap is in the worst case only: at (3, 2) a RAC has the better average.",
)


@definition()
def star_state(L: Nat, b: Bits) -> Term:
    """|ψ⟩⟨ψ| for |ψ⟩ = |0⟩/√2 + Σ_i (−1)^(b_i) |i + 1⟩/√(2L)."""

    def amplitude(x: Term) -> Term:
        rays = total(L, lambda i: sign(b(i)) * indicator(equal(x, binary(succ(i)))))
        return complex_number(indicator(equal(x, zeros)) / sqrt(2) + rays / sqrt(2 * L), 0)

    return projector(amplitude)


@definition()
def star_effect(i: Nat) -> Term:
    """The effects of the observable |0⟩⟨i + 1| + |i + 1⟩⟨0|."""

    def outer(x: Term, y: Term) -> Term:
        return indicator(equal(x, zeros)) * indicator(equal(y, binary(succ(i))))

    return effect(lambda x, y: complex_number(outer(x, y) + outer(y, x), 0))


@THM_19.clause
def star_qrac_succeeds(L: Nat, k: Nat) -> Term:
    P, p = quantum_success(k, star_state(L), star_effect), HALF + 1 / (2 * sqrt(L))
    valid = is_qrac(L, k, star_state(L), star_effect)
    succeeds = all_of(valid, equal(average(L, P), p), equal(worst(L, P), p))
    return implies(k >= 1, equal(L, two_to(k) - 1), succeeds)


@THM_19.clause
def star_qrac_beats_every_rac(L: Nat, k: Nat) -> Term:
    quantum = worst(L, quantum_success(k, star_state(L), star_effect))
    return implies(k > 1, equal(L, two_to(k) - 1), ~rac_reaches(L, k, quantum))
