"""Theorem 25: the (L, L − 1)-QRAC. Throughout, k = L − 1."""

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
from racproofs.trusted.logic.terms import Term
from racproofs.trusted.statements.definition import definition
from racproofs.trusted.statements.matrices import (
    adjoint,
    compose,
    identity,
    is_hermitian,
    plus,
    projector,
    same_matrix,
    scaled,
)
from racproofs.trusted.statements.pauli import (
    applied,
    basis_ket,
    gate_X,
    gate_Z,
    lower_bits,
    matrix_product,
    matrix_total,
    on_every_qubit,
    on_qubit,
)
from racproofs.trusted.statements.result import Result
from racproofs.trusted.statements.schemes import (
    Effects,
    States,
    average,
    effect,
    is_qrac,
    quantum_success,
    worst,
)
from racproofs.trusted.statements.strings import Bits, cube, parity


@definition()
def A_Q(k: Nat, j: Nat) -> Term:
    """The paper's A_j = X_j Z_0 ⋯ Z_j."""
    return compose(k, on_qubit(k, gate_X, j), matrix_product(succ(j), k, on_qubit(k, gate_Z)))


@definition()
def U_Q(k: Nat) -> Term:
    return scaled(1 / sqrt(succ(k)), plus(identity, matrix_total(k, A_Q(k))))


@definition()
def rho_Q(k: Nat, b: Bits) -> Term:
    c = basis_ket(lower_bits(k, b))
    return projector(when(parity(succ(k), b), applied(k, U_Q(k), c), c))


@definition()
def xi_Q(k: Nat, i: Nat) -> Term:
    """The observable ξ_i that is measured to read bit i."""

    def rotated(Z: Term) -> Term:
        return compose(k, compose(k, U_Q(k), Z), adjoint(U_Q(k)))

    Z_i, Z_all = on_qubit(k, gate_Z, i), on_every_qubit(k, gate_Z)
    bisector = when(i < k, plus(Z_i, rotated(Z_i)), plus(Z_all, scaled(-1, rotated(Z_all))))
    return scaled(HALF * sqrt(succ(k) / k), bisector)


@definition()
def E_Q(k: Nat, i: Nat) -> Term:
    return effect(xi_Q(k, i))


def _value(k: Term) -> Term:
    return HALF + HALF * sqrt(k / succ(k))


THM_25 = Result(
    "thm-25",
    "theorem:optimal-qrac",
    "An (L, L−1)-QRAC reaches ½ + ½√((L−1)/L)",
    "Here L = k + 1. L ≥ 2 is made explicit, as ξ_i divides by L − 1. No optimality is claimed.",
)


@THM_25.clause
def rotation_is_unitary(k: Nat) -> Term:
    U = U_Q(k)
    return all_of(
        same_matrix(k, compose(k, adjoint(U), U), identity),
        same_matrix(k, compose(k, U, adjoint(U)), identity),
    )


@THM_25.clause
def observables_are_involutions(k: Nat, i: Nat) -> Term:
    xi = xi_Q(k, i)
    squares_to_one = same_matrix(k, compose(k, xi, xi), identity)
    return implies(k >= 1, i < succ(k), is_hermitian(k, xi) & squares_to_one)


@THM_25.clause
def construction_is_qrac(k: Nat) -> Term:
    return implies(k >= 1, is_qrac(succ(k), k, rho_Q(k), E_Q(k)))


@THM_25.clause
def every_success_is_equal(k: Nat) -> Term:
    L, P = succ(k), quantum_success(k, rho_Q(k), E_Q(k))
    return implies(k >= 1, every((cube(L), below(L)), lambda b, i: equal(P(b, i), _value(k))))


@THM_25.clause
def some_qrac_attains(k: Nat) -> Term:
    def attains(rho: Term, E: Term) -> Term:
        L, P = succ(k), quantum_success(k, rho, E)
        return all_of(
            is_qrac(L, k, rho, E), equal(average(L, P), _value(k)), equal(worst(L, P), _value(k))
        )

    return implies(k >= 1, some((States, Effects), attains))
