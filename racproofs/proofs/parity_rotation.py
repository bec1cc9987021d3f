"""The first half of Theorem 25, which `parity_qrac` completes: the rotation U_Q.

The A_j are Pauli strings that anticommute, so their sum B has B† = −B and B² = −k, and U_Q is
unitary. Z_i anticommutes with A_i alone, and Z ⊗ … ⊗ Z with every A_j: this fixes how far U_Q
turns each of them.
"""

from collections.abc import Callable

from racproofs.provers.library.anticommuting import (
    anticommutes,
    is_skew,
    passes,
    passes_total,
    square_of_total,
    squares_to,
    total_is_skew,
)
from racproofs.provers.library.distances import unit
from racproofs.provers.library.matrices import (
    conjugated,
    is_reflection,
    overlaps,
)
from racproofs.provers.library.parities import (
    inner_parity_unit,
    inner_parity_zeros,
)
from racproofs.provers.library.pauli import (
    ONES,
    X_is_pauli,
    Z_is_pauli,
    Z_string_is_reflection,
    all_Z_is_pauli,
    commutes,
    first_Zs_are_pauli,
    is_pauli,
    pauli_adjoint,
    pauli_square,
    paulis_commute,
    paulis_multiply,
    twist,
)
from racproofs.provers.operator_algebra import operator_algebra
from racproofs.provers.tactics import (
    Fact,
    Proof,
    both,
    cases,
    lemma,
    prove,
    rewriting,
)
from racproofs.trusted.logic.notation import (
    Nat,
    Real,
    below,
    equal,
    every,
    implies,
    sqrt,
    succ,
)
from racproofs.trusted.logic.terms import Term
from racproofs.trusted.statements.matrices import (
    Matrix,
    compose,
    identity,
    scaled,
)
from racproofs.trusted.statements.numbers import indicator, sign
from racproofs.trusted.statements.one_qubit_short import (
    A_Q,
    U_Q,
    rotation_is_unitary,
)
from racproofs.trusted.statements.pauli import (
    gate_X,
    gate_Z,
    matrix_product,
    matrix_total,
    on_every_qubit,
    on_qubit,
)
from racproofs.trusted.statements.strings import Bits, zeros


def B(k: Term) -> Term:
    return matrix_total(k, A_Q(k))


def rotated(k: Term, Z: Term) -> Term:
    return conjugated(k, U_Q(k), Z)


def _of_qubits(claim: Callable[[Term, Term], Term]) -> Term:
    return every(Nat, lambda k: every(below(k), lambda j: claim(k, j)))


# The A_j and their sum.

_TWISTS = rewriting(inner_parity_zeros, inner_parity_unit)


@lemma(every(Nat, lambda k, j: is_pauli(k, A_Q(k, j), unit(j), below(succ(j)))))
def A_is_pauli(k: Term, j: Term) -> Proof:
    X, Zs, first = (
        on_qubit(k, gate_X, j),
        matrix_product(succ(j), k, on_qubit(k, gate_Z)),
        below(succ(j)),
    )
    factors = X_is_pauli(k, j), first_Zs_are_pauli(succ(j), k)
    product = paulis_multiply(k, X, unit(j), zeros, Zs, zeros, first, unit(j), first, *factors, [])
    return operator_algebra(A_Q, _TWISTS, product)


@lemma(_of_qubits(lambda k, j: is_skew(k, A_Q(k, j)) & squares_to(k, A_Q(k, j), -1)))
def A_is_imaginary(k: Term, j: Term) -> Proof:
    string = k, A_Q(k, j), unit(j), below(succ(j)), A_is_pauli(k, j)
    odd = prove(equal(twist(k, below(succ(j)), unit(j)), -1), _TWISTS)
    return operator_algebra(pauli_adjoint(*string), pauli_square(*string), odd)


@lemma(
    _of_qubits(
        lambda k, i: every(
            below(k), lambda j: anticommutes(k, A_Q(k, i), A_Q(k, j), indicator(equal(j, i)))
        )
    )
)
def As_anticommute(k: Term, i: Term, j: Term) -> Proof:
    def same(equation: Fact) -> Proof:
        return operator_algebra(rewriting(equation), A_is_imaginary(k, i, []))

    def different(inequation: Fact) -> Proof:
        to_i, to_j = below(succ(i)), below(succ(j))
        law = paulis_commute(
            k,
            A_Q(k, i),
            unit(i),
            to_i,
            A_Q(k, j),
            unit(j),
            to_j,
            A_is_pauli(k, i),
            A_is_pauli(k, j),
        )
        odd = prove(
            equal(twist(k, to_i, unit(j)) * twist(k, to_j, unit(i)), -1),
            cases(i < j, _TWISTS, _TWISTS),
        )
        return operator_algebra(rewriting(inequation), law, odd)

    return cases(equal(j, i), same, different)


@lemma(every(Nat, lambda k: is_skew(k, B(k)) & squares_to(k, B(k), -k)))
def B_is_imaginary(k: Term) -> Proof:
    return both(
        total_is_skew(k, k, A_Q(k), lambda j: A_is_imaginary(k, j)),
        square_of_total(k, k, A_Q(k), As_anticommute(k), lambda j: A_is_imaginary(k, j)),
    )


def _normalises(k: Term) -> Term:
    u = 1 / sqrt(succ(k))
    return equal(u * u * succ(k), 1)


@lemma(every(Nat, _normalises))
def normalisation(k: Term) -> Proof:
    root = sqrt(succ(k))
    inverts = prove(equal(root * (1 / root), 1))
    return [
        inverts * (root * (1 / root) + 1),
        prove(equal(root * root, succ(k))) * (1 / root / root),
    ]


@lemma(rotation_is_unitary)
def unitary(k: Term) -> Proof:
    return operator_algebra(U_Q, B_is_imaginary(k), normalisation(k))


# How far U_Q turns Z_i and Z ⊗ … ⊗ Z.


@lemma(
    every(
        (Nat, Matrix, Matrix, Real),
        lambda k, Z, A, a: implies(
            is_reflection(k, Z),
            squares_to(k, A, -a),
            anticommutes(k, A, B(k), a),
            commutes(k, Z, A, -1),
            passes(k, Z, B(k), 1, scaled(-2, compose(k, A, Z))),
            overlaps(k, Z, rotated(k, Z), (1 + k - 2 * a) / succ(k)),
        ),
    )
)
def overlap_with_rotation(
    k: Term, Z: Term, A: Term, a: Term, of_Z: Fact, of_A: Fact, AB: Fact, ZA: Fact, ZB: Fact
) -> Proof:
    """A is the part of B that anticommutes with Z, and has a terms."""
    inverts = prove(equal(succ(k) * (1 / succ(k)), 1))
    return operator_algebra(
        U_Q, B_is_imaginary(k), of_Z, of_A, AB, ZA, ZB, normalisation(k), inverts
    )


@lemma(
    every(
        (Nat, Matrix, Bits),
        lambda k, Z, b: implies(
            is_pauli(k, Z, zeros, b),
            every(below(k), lambda j: commutes(k, Z, A_Q(k, j), sign(b(j)))),
        ),
    )
)
def Z_string_and_A(k: Term, Z: Term, b: Term, of_Z: Fact, j: Term) -> Proof:
    law = paulis_commute(k, Z, zeros, b, A_Q(k, j), unit(j), below(succ(j)), of_Z, A_is_pauli(k, j))
    return operator_algebra(law, _TWISTS, rewriting(prove(j < k)))


def is_turned(k: Term, Z: Term, flipped: Term | bool) -> Term:
    """Z is a reflection that overlaps ±U_Q·Z·U_Q† in (k − 1)/L."""
    return is_reflection(k, Z) & overlaps(k, Z, rotated(k, Z), sign(flipped) * (k - 1) / succ(k))


@lemma(_of_qubits(lambda k, i: is_turned(k, on_qubit(k, gate_Z, i), False)))
def one_Z_is_turned(k: Term, i: Term) -> Proof:
    Z, A, inside = on_qubit(k, gate_Z, i), A_Q(k, i), rewriting(prove(i < k))
    rest = scaled(-2, compose(k, A, Z))
    with_A = Z_string_and_A(k, Z, unit(i), Z_is_pauli(k, i))

    def each_term(j: Term) -> Proof:
        def given(case: Fact) -> Proof:
            return operator_algebra(rewriting(case), with_A(j, []))

        return cases(equal(j, i), given, given)

    reflection = Z_string_is_reflection(k, Z, unit(i), Z_is_pauli(k, i))
    AB = passes_total(k, k, A_Q(k), A, -1, i, scaled(-2, identity), As_anticommute(k, i, []))
    ZB = passes_total(k, k, A_Q(k), Z, 1, i, rest, each_term)
    known = operator_algebra(inside, A_is_imaginary(k, i, []), AB, with_A(i, []), ZB)
    overlap = overlap_with_rotation(k, Z, A, 1, reflection, known, known, known, known)
    return both(reflection, operator_algebra(overlap))


@lemma(every(Nat, lambda k: is_turned(k, on_every_qubit(k, gate_Z), True)))
def all_Z_is_turned(k: Term) -> Proof:
    Z = on_every_qubit(k, gate_Z)
    with_A = Z_string_and_A(k, Z, ONES, all_Z_is_pauli(k))
    ZB = passes_total(
        k, k, A_Q(k), Z, -1, 0, scaled(0, identity), lambda j: operator_algebra(with_A(j, []))
    )
    reflection = Z_string_is_reflection(k, Z, ONES, all_Z_is_pauli(k))
    known = operator_algebra(B_is_imaginary(k), ZB)
    overlap = overlap_with_rotation(k, Z, B(k), k, reflection, known, known, known, known)
    return both(reflection, operator_algebra(overlap))
