"""Theorem 25: the (L, L − 1)-QRAC, on k = L − 1 qubits.

Bit i of an even string is an eigenvalue of a reflection Z, and bit i of an odd string is one of
V = ±U_Q·Z·U_Q†. By `parity_rotation`, ½(ZV + VZ) = (k − 1)/L. So their bisector ξ_i is a reflection
that overlaps each of them in √(k/L). SymPy finds the cofactors of each `operator_algebra` step.
"""

from racproofs.proofs.parity_rotation import (
    all_Z_is_turned,
    is_turned,
    one_Z_is_turned,
    rotated,
    unitary,
)
from racproofs.provers.library.distances import unit
from racproofs.provers.library.field import square_root_is_unique
from racproofs.provers.library.matrices import (
    effects_are_povm,
    is_reflection,
    isometry_keeps_norm,
    overlaps,
    probability,
    probability_by_overlap,
    projector_is_state,
    projector_of_image,
)
from racproofs.provers.library.matrix_ring import scaled_by_one
from racproofs.provers.library.parities import (
    inner_parity_symmetric,
    inner_parity_unit,
    parity_congruence,
    parity_last,
)
from racproofs.provers.library.pauli import (
    ONES,
    Z_is_pauli,
    Z_string_eigenvalue,
    all_Z_is_pauli,
    basis_ket_is_unit,
    is_pauli,
    lower_bits_in_cube,
    sign_squared,
    twist,
)
from racproofs.provers.library.racs import constant_success
from racproofs.provers.operator_algebra import operator_algebra
from racproofs.provers.tactics import (
    Fact,
    Proof,
    both,
    by_bits,
    cases,
    lemma,
    note,
    prove,
    rewriting,
    satisfies,
    witness,
)
from racproofs.trusted.logic.notation import (
    HALF,
    Bool,
    Nat,
    all_of,
    equal,
    every,
    implies,
    sqrt,
    succ,
)
from racproofs.trusted.logic.terms import Term
from racproofs.trusted.statements.matrices import (
    Matrix,
    plus,
    scaled,
)
from racproofs.trusted.statements.numbers import sign
from racproofs.trusted.statements.one_qubit_short import (
    E_Q,
    U_Q,
    construction_is_qrac,
    every_success_is_equal,
    observables_are_involutions,
    rho_Q,
    rotation_is_unitary,
    some_qrac_attains,
    xi_Q,
)
from racproofs.trusted.statements.pauli import (
    applied,
    basis_ket,
    gate_Z,
    lower_bits,
    on_every_qubit,
    on_qubit,
)
from racproofs.trusted.statements.schemes import is_state, quantum_success
from racproofs.trusted.statements.strings import Bits, inner_parity, parity, zeros


def bias(k: Term) -> Term:
    return sqrt(k / succ(k))


def stretch(k: Term) -> Term:
    """The factor in front of ξ_i."""
    return HALF * sqrt(succ(k) / k)


def bisects(k: Term, xi: Term, Z: Term, V: Term) -> Term:
    return all_of(is_reflection(k, xi), overlaps(k, Z, xi, bias(k)), overlaps(k, V, xi, bias(k)))


# The observables.


@lemma(
    every(
        Nat,
        lambda k: implies(
            k >= 1,
            equal(stretch(k) * 2 * k / succ(k), bias(k)) & equal(2 * stretch(k) * bias(k), 1),
        ),
    )
)
def stretch_and_bias(k: Term, _: Fact) -> Proof:
    L = succ(k)
    r = sqrt(L / k)
    of_k, of_L = prove(equal(k * (1 / k), 1)), prove(equal(L * (1 / L), 1))
    note(prove(k >= 0) * prove(1 / L >= 0))
    ratio = note(prove(L >= 0) * prove(1 / k >= 0))
    squared = prove(equal(r * r, L / k), ratio)
    reciprocal = prove(equal(r * r * k / L, 1), [squared * (k / L), of_k * (L / L), of_L])
    nonnegative = prove(r >= 0) * prove(k / L >= 0)
    root = square_root_is_unique(k / L, r * k / L, nonnegative, reciprocal * (k / L))
    return [root, root * r, reciprocal]


@lemma(
    every(
        (Nat, Matrix, Matrix, Matrix),
        lambda k, xi, Z, V: implies(
            k >= 1,
            is_reflection(k, Z) & is_reflection(k, V) & overlaps(k, Z, V, (k - 1) / succ(k)),
            equal(xi, scaled(stretch(k), plus(Z, V))),
            bisects(k, xi, Z, V),
        ),
    )
)
def bisector(k: Term, xi: Term, Z: Term, V: Term, positive: Fact, pair: Fact, is_xi: Fact) -> Proof:
    inverts = prove(equal(succ(k) * (1 / succ(k)), 1))
    return operator_algebra(rewriting(is_xi), pair, stretch_and_bias(k, positive), inverts)


@lemma(every((Nat, Bits), lambda k, b: is_state(k, rho_Q(k, b))))
def states_are_valid(k: Term, b: Term) -> Proof:
    c = basis_ket(lower_bits(k, b))
    norm = basis_ket_is_unit(k, lower_bits(k, b), lower_bits_in_cube(k, b))
    kept = isometry_keeps_norm(k, U_Q(k), c, unitary(k).parts[0])
    states = [projector_is_state(k, v, [norm, kept]) for v in (c, applied(k, U_Q(k), c))]
    return by_bits([parity(succ(k), b)], [rho_Q, states])


def _reads(k: Term, xi: Term, b: Term, answer: Term) -> Term:
    return equal(probability(k, xi, answer, rho_Q(k, b)), HALF + HALF * bias(k))


def _signed(k: Term, Z: Term, flipped: Term | bool) -> Term:
    return scaled(sign(flipped), rotated(k, Z))


@lemma(
    every(
        (Nat, Matrix, Matrix, Bool),
        lambda k, xi, Z, flipped: implies(
            k >= 1,
            is_turned(k, Z, flipped),
            equal(xi, scaled(stretch(k), plus(Z, _signed(k, Z, flipped)))),
            bisects(k, xi, Z, _signed(k, Z, flipped)),
        ),
    )
)
def observable(
    k: Term, xi: Term, Z: Term, flipped: Term, positive: Fact, turned: Fact, is_xi: Fact
) -> Proof:
    pair = operator_algebra(turned, unitary(k), sign_squared(flipped))
    return bisector(k, xi, Z, _signed(k, Z, flipped), positive, pair, is_xi)


@lemma(
    every(
        (Nat, Matrix, Matrix, Bool, Bits, Bits, Bool),
        lambda k, xi, Z, flipped, mask, b, answer: implies(
            bisects(k, xi, Z, _signed(k, Z, flipped)),
            is_pauli(k, Z, zeros, mask),
            equal(
                answer,
                ~equal(inner_parity(k, mask, lower_bits(k, b)), flipped & parity(succ(k), b)),
            ),
            _reads(k, xi, b, answer),
        ),
    )
)
def reading(
    k: Term,
    xi: Term,
    Z: Term,
    flipped: Term,
    mask: Term,
    b: Term,
    answer: Term,
    bisection: Fact,
    of_Z: Fact,
    _: Fact,
) -> Proof:
    """The state of an even string is an eigenstate of Z, and that of an odd one of ±U_Q·Z·U_Q†."""
    c = lower_bits(k, b)
    eigen = Z_string_eigenvalue(k, Z, mask, of_Z, c, lower_bits_in_cube(k, b))

    def by_eigenstate(parity_of_b: Fact, W: Term, eigenvalue: Term, overlap: Fact) -> Proof:
        value = prove(equal(sign(answer), eigenvalue), cases(flipped, [], []))
        algebra = operator_algebra(
            rho_Q, rewriting(parity_of_b, projector_of_image), eigen, unitary(k), value
        )
        valid = states_are_valid(k, b)
        return probability_by_overlap(
            k, xi, W, rho_Q(k, b), answer, bias(k), valid, algebra, overlap
        )

    with_Z, with_V = bisection.parts[-2:]
    e = twist(k, mask, c)
    return cases(
        parity(succ(k), b),
        lambda odd: by_eigenstate(odd, _signed(k, Z, flipped), sign(flipped) * e, with_V),
        lambda even: by_eigenstate(even, Z, e, with_Z),
    )


@lemma(
    every(
        Nat,
        lambda k, i: implies(
            k >= 1,
            i < succ(k),
            is_reflection(k, xi_Q(k, i)) & every(Bits, lambda b: _reads(k, xi_Q(k, i), b, b(i))),
        ),
    )
)
def each_bit(k: Term, i: Term, positive: Fact, _: Fact) -> Proof:
    xi = xi_Q(k, i)

    def lower(inside: Fact) -> Proof:
        Z = on_qubit(k, gate_Z, i)
        is_xi: Proof = [xi_Q, rewriting(inside, scaled_by_one)]
        bisection = observable(k, xi, Z, False, positive, one_Z_is_turned(k, i, []), is_xi)

        def read(b: Term) -> Proof:
            mirrored = inner_parity_symmetric(k, unit(i), lower_bits(k, b))
            bit: Proof = [lower_bits, rewriting(inner_parity_unit), mirrored]
            return reading(k, xi, Z, False, unit(i), b, b(i), bisection, Z_is_pauli(k, i), bit)

        return both(bisection, read)

    def last(outside: Fact) -> Proof:
        Z = on_every_qubit(k, gate_Z)
        is_xi: Proof = [xi_Q, rewriting(outside)]
        bisection = observable(k, xi, Z, True, positive, all_Z_is_turned(k), is_xi)

        def read(b: Term) -> Proof:
            of_lower_bits = parity_congruence(k, lower_bits(k, b), b, [lower_bits])
            is_last = rewriting(prove(equal(i, k)))
            bit: Proof = [inner_parity, of_lower_bits, parity_last(k, b), is_last]
            return reading(k, xi, Z, True, ONES, b, b(i), bisection, all_Z_is_pauli(k), bit)

        return both(bisection, read)

    return cases(i < k, lower, last)


# The clauses.


@lemma(rotation_is_unitary)
def is_unitary() -> Proof:
    return unitary


@lemma(observables_are_involutions)
def involutions(k: Term, i: Term, positive: Fact, in_range: Fact) -> Proof:
    return each_bit(k, i, positive, in_range).parts[:2]


@lemma(construction_is_qrac)
def valid(k: Term, positive: Fact) -> Proof:
    def is_measurement(i: Term) -> Proof:
        return [E_Q, effects_are_povm(k, xi_Q(k, i), *involutions(k, i).parts)]

    return both(positive, [], lambda b: states_are_valid(k, b), is_measurement)


@lemma(every_success_is_equal)
def success(k: Term, positive: Fact, b: Term, i: Term) -> Proof:
    return [quantum_success, E_Q, each_bit(k, i).parts[2](b)]


@lemma(some_qrac_attains)
def exists(k: Term, positive: Fact) -> Proof:
    P = quantum_success(k, rho_Q(k), E_Q(k))
    values = constant_success(succ(k), P, HALF + HALF * bias(k), success(k, positive))
    return witness(rho_Q(k), E_Q(k), by=[valid(k, positive), values])


@satisfies(observables_are_involutions)
def a_bit_of_two() -> Proof:
    return witness(1, 0)


@satisfies(construction_is_qrac)
def one_qubit() -> Proof:  # some_qrac_attains has the same hypothesis
    return witness(1)


@satisfies(every_success_is_equal)
def a_string_and_a_bit() -> Proof:
    return witness(1, zeros, 0)
