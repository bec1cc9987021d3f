"""Liabøtrø's states are the diagonals of the biased distributions of `characters`.

A product of Z's is diagonal, with a character on its diagonal. So the matrices are those of the RAC
that sends u with the biased weight λ_u, and answers bit i with the inner product of u and y(i).
"""

from racproofs.provers.library.characters import (
    COLUMNS,
    biased,
    biased_is_distribution,
    biased_success,
    character,
    columns_are_labels,
)
from racproofs.provers.library.cube import by_first_bit, empty_string
from racproofs.provers.library.diagonal import diagonal, matrices_of_a_rac
from racproofs.provers.library.field import (
    equal_complex_numbers,
    square_of_inverse_root,
    square_root_is_unique,
    squares_compare,
)
from racproofs.provers.library.naturals import two_to_is_natural
from racproofs.provers.library.racs import constant_success, for_every_bit, word_decoder_gives_rac
from racproofs.provers.library.sums import tail
from racproofs.provers.reasons import Reason
from racproofs.provers.tactics import (
    Fact,
    Proof,
    both,
    by_bits,
    induction,
    lemma,
    note,
    obtain,
    prove,
    rewriting,
    satisfies,
    witness,
)
from racproofs.trusted.logic.notation import (
    HALF,
    Bool,
    Nat,
    bind,
    equal,
    every,
    sqrt,
    succ,
)
from racproofs.trusted.logic.terms import NAT, Term
from racproofs.trusted.statements.geometry import word_decoder
from racproofs.trusted.statements.matrices import identity, im, plus, re, same_matrix, scaled
from racproofs.trusted.statements.numbers import indicator, product, two_to
from racproofs.trusted.statements.pauli import gate_I, gate_Z, matrix_total, tensor
from racproofs.trusted.statements.schemes import effect, is_distribution, quantum_success, success
from racproofs.trusted.statements.simplex_states import (
    Labels,
    labels_exist,
    liabotro_effect,
    liabotro_state,
    liabotro_succeeds,
    z_string,
)
from racproofs.trusted.statements.strings import BITS, Bits, cube, inner_parity, parity, prepend


def _entry(k: Term, y: Term, u: Term, v: Term) -> Term:
    return equal(re(z_string(k, y, u, v)), indicator(equal(u, v)) * character(k, u, y))


def _words(k: Term, y: Term) -> Term:
    return bind("ui", [BITS, NAT], lambda u, i: inner_parity(k, u, y(i)))


def _bias(L: Term, k: Term) -> Term:
    return 1 / sqrt((two_to(k) - 1) * L)


@lemma(every((Nat, Bits), lambda k, y: every(cube(k), lambda u, v: _entry(k, y, u, v))))
def z_string_has_a_character_on_its_diagonal() -> Proof:
    entries = [z_string, tensor, product, inner_parity, parity, gate_I, gate_Z]

    def one_qubit_more(k: Term, earlier: Fact, y: Term) -> Proof:
        def columns(p: Term, u: Term) -> Proof:
            return by_first_bit(
                k,
                lambda v: _entry(succ(k), y, prepend(p, u), v),
                lambda q, v: by_bits([p, q, y(0)], [entries, earlier(tail(y), u, v)]),
            )

        return by_first_bit(
            k, lambda u: every(cube(succ(k)), lambda v: _entry(succ(k), y, u, v)), columns
        )

    return induction(lambda y, u, v: [entries, empty_string(u), empty_string(v)], one_qubit_more)


@lemma(every((Nat, Bits, Bits, Bits), lambda k, y, u, v: equal(im(z_string(k, y, u, v)), 0)))
def z_string_is_real() -> Proof:
    return [z_string, tensor]


_BY_ENTRIES: Reason = [
    [plus, scaled, identity],
    rewriting(equal_complex_numbers, z_string_has_a_character_on_its_diagonal, z_string_is_real),
]


@lemma(
    every(
        (Nat, Nat, Labels, Bits),
        lambda L, k, y, b: same_matrix(
            k, liabotro_state(L, k, y, b), diagonal(biased(L, k, y, _bias(L, k), b))
        ),
    )
)
def states_are_diagonal(L: Term, k: Term, y: Term, b: Term, u: Term, v: Term) -> Proof:
    return [liabotro_state, matrix_total, _BY_ENTRIES]


@lemma(
    every(
        (Nat, Labels, Nat, Bool),
        lambda k, y, i, x: same_matrix(
            k, liabotro_effect(k, y, i, x), diagonal(word_decoder(_words(k, y), i, x))
        ),
    )
)
def effects_are_diagonal(k: Term, y: Term, i: Term, x: Term, u: Term, v: Term) -> Proof:
    return by_bits([x], [liabotro_effect, effect, word_decoder, _BY_ENTRIES])


@lemma(liabotro_succeeds)
def succeeds(L: Term, k: Term, y: Term, _: Fact, __: Fact, ___: Fact, labels: Fact) -> Proof:
    size, c = (two_to(k) - 1) * L, _bias(L, k)
    N, _ = obtain("N", two_to_is_natural(k))
    room = prove(L + 1 <= N) * L
    note(prove(size > 0, [room, prove(L >= 1) * L]))
    small = prove(L <= sqrt(size), [squares_compare(L, sqrt(size)), room]) * c
    root = square_root_is_unique(1 / size, c, [], square_of_inverse_root(size))

    E, S = bind("b", [BITS], lambda b: biased(L, k, y, c, b)), _words(k, y)
    encoder = prove(
        every(cube(L), lambda b: is_distribution(k, E(b))),
        lambda b: biased_is_distribution(L, k, y, c, b, labels, small),
    )
    rho, M = liabotro_state(L, k, y), liabotro_effect(k, y)
    rac = word_decoder_gives_rac(L, k, E, S, encoder)
    valid, alike = matrices_of_a_rac(
        L,
        k,
        E,
        word_decoder(S),
        rho,
        M,
        rac,
        states_are_diagonal(L, k, y),
        effects_are_diagonal(k, y),
    ).parts

    P, p = quantum_success(k, rho, M), HALF + HALF * sqrt(1 / size)
    each_bit = prove(
        for_every_bit(L, lambda b, i: equal(P(b, i), p)),
        lambda b, i: [
            success,
            word_decoder,
            alike(b, i),
            biased_success(L, k, y, c, b, labels, i),
            root,
        ],
    )
    return both(valid, constant_success(L, P, p, each_bit))


@satisfies(liabotro_succeeds)
def one_bit() -> Proof:
    return witness(1, 1, COLUMNS, by=columns_are_labels(1, 1))


@lemma(labels_exist)
def binary_labels(L: Term, k: Term, _: Fact) -> Proof:
    return witness(COLUMNS, by=columns_are_labels(L, k))


@satisfies(labels_exist)
def one_label() -> Proof:
    return witness(1, 1)
