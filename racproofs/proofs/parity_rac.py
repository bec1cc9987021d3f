"""Theorem 24: the entries of U_C and ζ_i are those of the even-weight code's RAC.

Each Pauli matrix is a signed permutation: X_j sends |c⟩ to |c ⊕ e_j⟩, and Z_i and Z ⊗ … ⊗ Z are
diagonal, with the sign of bit i and of the parity. Corollaries 12 and 22 give optimality.
"""

from racproofs.provers.library.cube import cube_total_single, equal_strings
from racproofs.provers.library.distances import (
    flip,
    flip_in_cube,
    hamming_symmetric,
    hamming_to_flip,
    hamming_to_itself,
    near_strings_differ_by_a_flip,
    unit,
)
from racproofs.provers.library.even_code import (
    ball_total,
    even_code,
    even_code_rac,
    flipping_encoder,
)
from racproofs.provers.library.field import equal_complex_numbers
from racproofs.provers.library.parities import common, inner_parity_unit, parity_zeros
from racproofs.provers.library.racs import obtain_scheme
from racproofs.provers.library.sums import tail, total_single
from racproofs.provers.tactics import (
    Fact,
    Proof,
    both,
    by_bits,
    cases,
    cited,
    induction,
    lemma,
    mapped,
    note,
    obtain,
    prove,
    rewriting,
    satisfies,
    step,
    summed,
    witness,
)
from racproofs.trusted.logic.notation import (
    Bool,
    Nat,
    below,
    bind,
    equal,
    every,
    implies,
    some,
    succ,
    when,
)
from racproofs.trusted.logic.operators import Operand
from racproofs.trusted.logic.terms import NAT, Term
from racproofs.trusted.statements.average_case import one_bit_short_average
from racproofs.trusted.statements.geometry import hamming, word_decoder
from racproofs.trusted.statements.matrices import (
    Matrix,
    complex_number,
    complex_total,
    identity,
    im,
    plus,
    re,
    scaled,
    times,
)
from racproofs.trusted.statements.numbers import Vector, indicator, predecessor, product, sign
from racproofs.trusted.statements.one_bit_short import (
    U_C,
    both_values_are_optimal,
    one_bit_short_worst,
    parity_decoder,
    parity_encoder,
    parity_rac_attains,
    parity_rac_is_classical,
    rho_C_diagonal,
    zeta,
)
from racproofs.trusted.statements.pauli import (
    Gates,
    applied,
    basis_ket,
    gate_I,
    gate_X,
    gate_Z,
    lower_bits,
    matrix_total,
    on_every_qubit,
    on_qubit,
    tensor,
)
from racproofs.trusted.statements.schemes import effect
from racproofs.trusted.statements.strings import Bits, cube, inner_parity, parity, zeros

BY_PARTS = rewriting(equal_complex_numbers)


def is_real(z: Term, value: Operand) -> Term:
    return equal(z, complex_number(value, 0))


def on_one_qubit(gate: Term, j: Term) -> Term:
    return bind("i", [NAT], lambda i: when(equal(i, j), gate, gate_I))


def in_ball(k: Term, c: Term, m: Term) -> Term:
    """How often m occurs among c and its neighbours."""
    return ball_total(k, c, lambda n: indicator(equal(m, n)))


@lemma(
    every(
        (Nat, Vector),
        lambda n, f: every(below(n), lambda j: implies(equal(f(j), 0), equal(product(n, f), 0))),
    )
)
def product_with_a_zero() -> Proof:
    def one_more(n: Term, earlier: Fact, f: Term, j: Term, _: Fact) -> Proof:
        return [product, earlier(tail(f), predecessor(j))]

    return induction([], one_more)


@lemma(
    every(
        (Nat, Vector, Bits),
        lambda n, f, z: implies(
            every(below(n), lambda j: equal(f(j), sign(z(j)))),
            equal(product(n, f), sign(parity(n, z))),
        ),
    )
)
def product_of_signs() -> Proof:
    def one_more(n: Term, earlier: Fact, f: Term, z: Term, each: Fact) -> Proof:
        return [product, parity, each(0), earlier(tail(f), tail(z), each)]

    return induction([product, parity], one_more)


def signed_match(same: Term, negative: Term) -> Term:
    return when(same, sign(negative), 0)


@lemma(
    every(
        (Nat, Gates, Bits, Bits),
        lambda k, G, y, z: every(
            cube(k),
            lambda x, image: implies(
                every(
                    below(k),
                    lambda j: equal(G(j, x(j), y(j)), signed_match(equal(x(j), image(j)), z(j))),
                ),
                is_real(tensor(k, G, x, y), signed_match(equal(x, image), parity(k, z))),
            ),
        ),
    )
)
def signed_permutation(
    k: Term, G: Term, y: Term, z: Term, x: Term, image: Term, each: Fact
) -> Proof:
    def factor(j: Term) -> Term:
        return G(j, x(j), y(j))

    def at_the_image(same: Fact) -> Proof:
        signs = product_of_signs(k, factor, z, lambda j: [each(j), mapped(same, lambda s: s(j))])
        return [BY_PARTS, tensor, signs]

    def elsewhere(_: Fact) -> Proof:
        differ = some(below(k), lambda j: ~equal(x(j), image(j)))
        j, _ = obtain("j", prove(differ, equal_strings(k, x, image)))
        return [BY_PARTS, tensor, product_with_a_zero(k, factor, j, each(j))]

    return cases(equal(x, image), at_the_image, elsewhere)


@lemma(
    every(
        Nat,
        lambda k: every(
            (cube(k), cube(k), below(k)),
            lambda m, c, j: is_real(on_qubit(k, gate_X, j, m, c), indicator(equal(m, flip(c, j)))),
        ),
    )
)
def entries_of_X(k: Term, m: Term, c: Term, j: Term) -> Proof:
    note(flip_in_cube(k, c, j))
    gates = on_one_qubit(gate_X, j)
    entry = signed_permutation(
        k, gates, c, zeros, m, flip(c, j), lambda i: by_bits([equal(i, j)], [gate_X, gate_I])
    )
    return [BY_PARTS, on_qubit, entry, parity_zeros(k)]


@lemma(
    every(
        Nat,
        lambda k: every(
            (below(succ(k)), cube(k), cube(k)),
            lambda i, m, n: is_real(
                zeta(k, i, m, n), signed_match(equal(m, n), even_code(k)(m, i))
            ),
        ),
    )
)
def entries_of_zeta(k: Term, i: Term, m: Term, n: Term) -> Proof:
    gates, signs = on_one_qubit(gate_Z, i), common(m, unit(i))
    one = signed_permutation(
        k, gates, n, signs, m, n, lambda j: by_bits([equal(j, i)], [gate_Z, gate_I])
    )
    each = signed_permutation(k, lambda _: gate_Z, n, m, m, n, [gate_Z])
    definitions = [zeta, on_qubit, on_every_qubit, inner_parity]
    last = prove(equal(equal(i, k), ~(i < k)))
    return by_bits([i < k], [BY_PARTS, definitions, one, each, last, inner_parity_unit(k, m, i)])


@lemma(
    every(
        Nat,
        lambda k: every(
            (below(succ(k)), Bool, cube(k), cube(k)),
            lambda i, x, m, n: is_real(
                effect(zeta(k, i), x, m, n),
                when(equal(m, n), word_decoder(even_code(k), i, x, m), 0),
            ),
        ),
    )
)
def entries_of_effects(k: Term, i: Term, x: Term, m: Term, n: Term) -> Proof:
    definitions = [effect, scaled, plus, identity, word_decoder]
    return by_bits([x], [BY_PARTS, definitions, entries_of_zeta(k, i, m, n)])


@lemma(
    every(
        (Nat, Matrix, Bits),
        lambda k, A, m: every(cube(k), lambda c: equal(applied(k, A, basis_ket(c), m), A(m, c))),
    )
)
def basis_ket_picks_a_column(k: Term, A: Term, m: Term, c: Term) -> Proof:
    picked = [
        cube_total_single(k, lambda n: re(A(m, n)), c),
        cube_total_single(k, lambda n: im(A(m, n)), c),
    ]
    return [BY_PARTS, applied, complex_total, times, basis_ket, identity, picked]


@lemma(
    every(
        (Nat, Bits),
        lambda k, b: every(
            cube(k), lambda m: is_real(rho_C_diagonal(k, b, m), flipping_encoder(k)(b, m))
        ),
    )
)
def entries_of_states(k: Term, b: Term, m: Term) -> Proof:
    c = lower_bits(k, b)
    note(prove(cube(k, c), [cube, lower_bits]))

    @step(is_real(U_C(k, m, c), in_ball(k, c, m) / succ(k)))
    def column() -> Proof:
        return [
            BY_PARTS,
            U_C,
            scaled,
            plus,
            identity,
            matrix_total,
            rewriting(entries_of_X(k, m, c)),
        ]

    picked = basis_ket_picks_a_column(k, U_C(k), m, c)
    return by_bits(
        [parity(succ(k), b)], [BY_PARTS, rho_C_diagonal, basis_ket, identity, picked, column]
    )


@lemma(
    every(
        Nat,
        lambda k: every(
            cube(k), lambda c, m: equal(in_ball(k, c, m), indicator(hamming(k, m, c) <= 1))
        ),
    )
)
def ball_by_distance(k: Term, c: Term, m: Term) -> Proof:
    def is_neighbour(j: Term) -> Term:
        return equal(m, flip(c, j))

    def neighbour(found: Fact) -> Proof:
        i, at_i = obtain("i", found)
        same = at_i.parts[1]

        @step(every(below(k), lambda j: equal(indicator(is_neighbour(j)), indicator(equal(j, i)))))
        def only_at_i(j: Term) -> Proof:
            implied = prove(
                implies(is_neighbour(j), equal(j, i)),
                lambda also: [mapped(e, lambda s: s(i)) for e in (same, also)],
            )
            return cases(equal(j, i), lambda at: mapped(at, is_neighbour), implied)

        differs = prove(
            ~equal(m, c), lambda also: [mapped(e, lambda s: s(i)) for e in (same, also)]
        )
        distance = [
            hamming_to_flip(k, c, i),
            mapped(same, hamming(k, c)),
            hamming_symmetric(k, m, c),
        ]
        return [summed(only_at_i), total_single(k, lambda _: 1, i), differs, distance]

    def other(none: Fact) -> Proof:
        never = prove(every(below(k), lambda j: equal(indicator(is_neighbour(j)), 0)), none)
        near = near_strings_differ_by_a_flip(k, c, m)
        return [summed(never), none, near, hamming_symmetric(k, m, c), hamming_to_itself(k, c)]

    return cases(some(below(k), is_neighbour), neighbour, other)


@lemma(parity_rac_is_classical)
def classical(k: Term) -> Proof:
    def encodes(b: Term, m: Term) -> Proof:
        c = lower_bits(k, b)
        note(prove(cube(k, c), [cube, lower_bits]))
        return [BY_PARTS, entries_of_states(k, b, m), ball_by_distance(k, c, m)]

    def decodes(i: Term, x: Term, m: Term, n: Term) -> Proof:
        return [BY_PARTS, word_decoder, entries_of_effects(k, i, x, m, n)]

    return both(encodes, decodes)


@lemma(parity_rac_attains)
def attains(k: Term, large: Fact) -> Proof:
    def encodes(b: Term, m: Term) -> Proof:
        return [BY_PARTS, parity_encoder, entries_of_states(k, b, m)]

    def decodes(i: Term, x: Term, m: Term) -> Proof:
        return [BY_PARTS, parity_decoder, entries_of_effects(k, i, x, m, m)]

    return even_code_rac(k, parity_encoder(k), parity_decoder(k), large, encodes, decodes)


@lemma(both_values_are_optimal)
def optimal(k: Term, large: Fact) -> Proof:
    def greatest(bound: Term) -> Proof:
        def none_is_better(p: Term, reached: Fact) -> Proof:
            E, D = obtain_scheme(reached)
            return cited(bound)(k, E, D)

        return both(
            witness(parity_encoder(k), parity_decoder(k), by=attains(k, large)), none_is_better
        )

    return both(greatest(one_bit_short_average), greatest(one_bit_short_worst))


@satisfies(parity_rac_attains)
def one_message_bit() -> Proof:
    return witness(1)
