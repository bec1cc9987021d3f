"""Pauli strings X^a·Z^b. Their products, adjoints and eigenvalues are signs of inner products."""

from collections.abc import Callable

from racproofs.provers.library.cube import cube_total_single
from racproofs.provers.library.distances import unit, xor
from racproofs.provers.library.matrices import is_eigenstate, is_reflection, squared_norm
from racproofs.provers.library.matrix_ring import (
    COMPLEX_ARITHMETIC,
    same_adjoint,
    same_reversed,
    same_when_equal,
)
from racproofs.provers.library.parities import common, inner_parity_zeros, sign_of_parity
from racproofs.provers.library.tensors import (
    gate_product,
    product_of_agreements,
    product_of_products,
    tensor_adjoint,
    tensors_multiply,
)
from racproofs.provers.operator_algebra import operator_algebra
from racproofs.provers.tactics import (
    Fact,
    Proof,
    both,
    by_bits,
    induction,
    lemma,
    mapped,
    pointwise,
    prove,
    rewriting,
)
from racproofs.trusted.logic.notation import (
    TRUE,
    Bool,
    Nat,
    below,
    bind,
    equal,
    every,
    implies,
    succ,
    when,
)
from racproofs.trusted.logic.operators import Operand
from racproofs.trusted.logic.terms import BOOL, NAT, Term
from racproofs.trusted.statements.matrices import (
    Matrix,
    adjoint,
    complex_number,
    compose,
    identity,
    im,
    projector,
    re,
    same_matrix,
    scaled,
)
from racproofs.trusted.statements.numbers import indicator, sign
from racproofs.trusted.statements.pauli import (
    Gates,
    basis_ket,
    gate_I,
    gate_X,
    gate_Z,
    lower_bits,
    matrix_product,
    on_every_qubit,
    on_qubit,
    tensor,
)
from racproofs.trusted.statements.strings import Bits, cube, inner_parity, zeros

ONES = bind("j", [NAT], lambda _: TRUE)


def pauli_gate(a: Term, b: Term) -> Term:
    """X^a·Z^b on one qubit."""
    return bind("rc", [BOOL, BOOL], lambda r, c: indicator(equal(r, ~equal(c, a))) * sign(b & c))


def pauli_gates(a: Term, b: Term) -> Term:
    return bind("j", [NAT], lambda j: pauli_gate(a(j), b(j)))


def is_pauli(k: Term, M: Term, a: Term, b: Term) -> Term:
    """M = X^a·Z^b."""
    return same_matrix(k, M, tensor(k, pauli_gates(a, b)))


def twist(k: Term, a: Term, b: Term) -> Term:
    """The sign that Z^a gains in passing X^b."""
    return sign(inner_parity(k, a, b))


def commutes(k: Term, A: Term, B: Term, s: Operand) -> Term:
    """AB = s·BA."""
    return same_matrix(k, compose(k, A, B), scaled(s, compose(k, B, A)))


def basis_state(c: Term) -> Term:
    """|c⟩⟨c|."""
    return projector(basis_ket(c))


def _of_paulis(claim: Callable[[Term, Term, Term, Term], Term]) -> Term:
    return every(
        (Nat, Matrix, Bits, Bits),
        lambda k, M, a, b: implies(is_pauli(k, M, a, b), claim(k, M, a, b)),
    )


@lemma(every(Bool, lambda p: equal(sign(p) * sign(p), 1)))
def sign_squared(p: Term) -> Proof:
    return by_bits([p])


@lemma(
    every(
        Bool,
        lambda a, b, c, d, row, column: equal(
            gate_product(pauli_gate(a, b), pauli_gate(c, d), row, column),
            sign(b & c) * pauli_gate(~equal(a, c), ~equal(b, d))(row, column),
        ),
    )
)
def _gates_multiply(a: Term, b: Term, c: Term, d: Term, row: Term, column: Term) -> Proof:
    return by_bits([a, b, c, d, row, column])


@lemma(
    every(
        (Nat, Gates, Bits, Bits),
        lambda k, G, a, b: implies(
            every((Nat, Bool, Bool), lambda j, r, c: equal(G(j, r, c), pauli_gates(a, b)(j, r, c))),
            is_pauli(k, tensor(k, G), a, b),
        ),
    )
)
def _pauli_by_gates(k: Term, G: Term, a: Term, b: Term, each: Fact) -> Proof:
    return [same_matrix, tensor, rewriting(each)]


@lemma(every(Nat, lambda k, j: is_pauli(k, on_qubit(k, gate_X, j), unit(j), zeros)))
def X_is_pauli(k: Term, j: Term) -> Proof:
    def gate(i: Term, r: Term, c: Term) -> Proof:
        return by_bits([equal(i, j), r, c], [gate_X, gate_I])

    return [
        on_qubit,
        _pauli_by_gates(k, lambda i: when(equal(i, j), gate_X, gate_I), unit(j), zeros, gate),
    ]


@lemma(every(Nat, lambda k, j: is_pauli(k, on_qubit(k, gate_Z, j), zeros, unit(j))))
def Z_is_pauli(k: Term, j: Term) -> Proof:
    def gate(i: Term, r: Term, c: Term) -> Proof:
        return by_bits([equal(i, j), r, c], [gate_Z, gate_I])

    return [
        on_qubit,
        _pauli_by_gates(k, lambda i: when(equal(i, j), gate_Z, gate_I), zeros, unit(j), gate),
    ]


@lemma(every(Nat, lambda k: is_pauli(k, on_every_qubit(k, gate_Z), zeros, ONES)))
def all_Z_is_pauli(k: Term) -> Proof:
    def gate(i: Term, r: Term, c: Term) -> Proof:
        return by_bits([r, c], gate_Z)

    return [on_every_qubit, _pauli_by_gates(k, lambda _: gate_Z, zeros, ONES, gate)]


@lemma(
    every(
        (Nat, Bits),
        lambda k, b: every(
            cube(k),
            lambda x, y: equal(
                tensor(k, pauli_gates(zeros, b), x, y),
                complex_number(indicator(equal(x, y)) * twist(k, b, y), 0),
            ),
        ),
    )
)
def Z_string_entries(k: Term, b: Term, x: Term, y: Term) -> Proof:
    factored = product_of_products(
        k,
        lambda j: indicator(equal(x(j), y(j))),
        lambda j: sign(b(j) & y(j)),
        lambda j: pauli_gates(zeros, b)(j, x(j), y(j)),
        [],
    )
    factors = product_of_agreements(k, x, y), sign_of_parity(k, common(b, y))
    return [tensor, inner_parity, COMPLEX_ARITHMETIC, factored, rewriting(*factors)]


@lemma(every(Nat, lambda k: is_pauli(k, identity, zeros, zeros)))
def identity_is_pauli(k: Term, x: Term, y: Term) -> Proof:
    return [identity, Z_string_entries(k, zeros, x, y), rewriting(inner_parity_zeros(k, y))]


@lemma(
    every(
        (Nat, Matrix, Bits, Bits, Matrix, Bits, Bits, Bits, Bits),
        lambda k, M, a, b, N, c, d, e, f: implies(
            is_pauli(k, M, a, b),
            is_pauli(k, N, c, d),
            every(Nat, lambda j: equal(e(j), xor(a, c)(j)) & equal(f(j), xor(b, d)(j))),
            same_matrix(k, compose(k, M, N), scaled(twist(k, b, c), tensor(k, pauli_gates(e, f)))),
        ),
    )
)
def paulis_multiply(
    k: Term,
    M: Term,
    a: Term,
    b: Term,
    N: Term,
    c: Term,
    d: Term,
    e: Term,
    f: Term,
    of_M: Fact,
    of_N: Fact,
    sums: Fact,
) -> Proof:
    def gate(j: Term, row: Term, column: Term) -> Proof:
        return [rewriting(sums(j)), _gates_multiply(a(j), b(j), c(j), d(j), row, column)]

    G, H, K = pauli_gates(a, b), pauli_gates(c, d), pauli_gates(e, f)
    tensors = tensors_multiply(k, G, H, lambda j: sign(b(j) & c(j)), K, gate)
    relation = same_when_equal(k, tensors.left, tensors.right, tensors)
    return operator_algebra(inner_parity, of_M, of_N, relation, sign_of_parity(k, common(b, c)))


@lemma(_of_paulis(lambda k, M, a, b: same_matrix(k, adjoint(M), scaled(twist(k, b, a), M))))
def pauli_adjoint(k: Term, M: Term, a: Term, b: Term, of_M: Fact) -> Proof:
    def gate(j: Term, row: Term, column: Term) -> Proof:
        return by_bits([a(j), b(j), row, column])

    G = pauli_gates(a, b)
    tensors = tensor_adjoint(k, G, lambda j: sign(b(j) & a(j)), G, gate)
    relations = (
        same_adjoint(k, M, tensor(k, G), of_M),
        same_when_equal(k, tensors.left, tensors.right, tensors),
    )
    return operator_algebra(inner_parity, of_M, relations, sign_of_parity(k, common(b, a)))


@lemma(
    _of_paulis(
        lambda k, M, a, b: same_matrix(k, compose(k, M, M), scaled(twist(k, b, a), identity))
    )
)
def pauli_square(k: Term, M: Term, a: Term, b: Term, of_M: Fact) -> Proof:
    square = paulis_multiply(k, M, a, b, M, a, b, zeros, zeros, of_M, of_M, [])
    trivial = tensor(k, pauli_gates(zeros, zeros))
    return operator_algebra(square, same_reversed(k, identity, trivial, identity_is_pauli(k)))


@lemma(
    every(
        (Nat, Matrix, Bits, Bits, Matrix, Bits, Bits),
        lambda k, M, a, b, N, c, d: implies(
            is_pauli(k, M, a, b),
            is_pauli(k, N, c, d),
            commutes(k, M, N, twist(k, b, c) * twist(k, d, a)),
        ),
    )
)
def paulis_commute(
    k: Term, M: Term, a: Term, b: Term, N: Term, c: Term, d: Term, of_M: Fact, of_N: Fact
) -> Proof:
    e, f = xor(a, c), xor(b, d)
    return operator_algebra(
        paulis_multiply(k, M, a, b, N, c, d, e, f, of_M, of_N, []),
        paulis_multiply(k, N, c, d, M, a, b, e, f, of_N, of_M, []),
        sign_squared(inner_parity(k, d, a)),
    )


@lemma(
    every(Nat, lambda n, k: is_pauli(k, matrix_product(n, k, on_qubit(k, gate_Z)), zeros, below(n)))
)
def first_Zs_are_pauli() -> Proof:
    def none(k: Term) -> Proof:
        empty = prove(equal(below(0), zeros), pointwise())
        return [
            matrix_product,
            mapped(empty, lambda b: is_pauli(k, identity, zeros, b)),
            identity_is_pauli(k),
        ]

    def one_more(n: Term, earlier: Fact, k: Term) -> Proof:
        Z = on_qubit(k, gate_Z)
        longer = paulis_multiply(
            k,
            matrix_product(n, k, Z),
            zeros,
            below(n),
            Z(n),
            zeros,
            unit(n),
            zeros,
            below(succ(n)),
            earlier(k),
            Z_is_pauli(k, n),
            [],
        )
        return operator_algebra(matrix_product, rewriting(inner_parity_zeros), longer)

    return induction(none, one_more)


@lemma(
    every(
        (Nat, Matrix, Bits), lambda k, M, b: implies(is_pauli(k, M, zeros, b), is_reflection(k, M))
    )
)
def Z_string_is_reflection(k: Term, M: Term, b: Term, of_M: Fact) -> Proof:
    laws = pauli_adjoint(k, M, zeros, b, of_M), pauli_square(k, M, zeros, b, of_M)
    return operator_algebra(laws, rewriting(inner_parity_zeros))


@lemma(every((Nat, Bits), lambda k, b: cube(k, lower_bits(k, b))))
def lower_bits_in_cube() -> Proof:
    return [cube, lower_bits]


@lemma(every(Nat, lambda k: every(cube(k), lambda c: equal(squared_norm(k, basis_ket(c)), 1))))
def basis_ket_is_unit(k: Term, c: Term) -> Proof:
    return [basis_ket, identity, cube_total_single(k, lambda x: indicator(equal(x, c)), c)]


@lemma(
    every(
        (Nat, Matrix, Bits),
        lambda k, M, b: implies(
            is_pauli(k, M, zeros, b),
            every(cube(k), lambda c: is_eigenstate(k, M, basis_state(c), twist(k, b, c))),
        ),
    )
)
def Z_string_eigenvalue(k: Term, M: Term, b: Term, of_M: Fact, c: Term) -> Proof:
    definitions = (compose, scaled, projector, basis_ket, identity, *COMPLEX_ARITHMETIC)

    def at(x: Term, y: Term, line: Callable[[Term], tuple[Term, Term]], free: Term) -> Proof:
        """The product picks one entry from a row or column of M, which is diagonal."""

        def picks(part: Term) -> Fact:
            return cube_total_single(k, lambda z: part(M(*line(z))), c)

        entry = prove(
            equal(M(*line(c)), complex_number(indicator(equal(free, c)) * twist(k, b, c), 0)),
            [COMPLEX_ARITHMETIC, of_M(*line(c)), Z_string_entries(k, b, *line(c))],
        )
        return by_bits([equal(x, c), equal(y, c)], [definitions, picks(re), picks(im), entry])

    return both(
        lambda x, y: at(x, y, lambda z: (x, z), x), lambda x, y: at(x, y, lambda z: (z, y), y)
    )
