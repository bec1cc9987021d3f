"""Theorem 17. The message u is decoded to its inner products with the non-zero columns.

The encoder sends u with the probability λ_u ∝ 1 + Σ_i (−1)^(b_i) χ_i(u)/L. The characters are
orthogonal, so every bit of every string is then read with the same bias 1/L.
"""

from racproofs.provers.library.binary import column, nonzero_is_column
from racproofs.provers.library.characters import (
    COLUMNS,
    biased,
    biased_is_distribution,
    biased_success,
    columns_are_labels,
)
from racproofs.provers.library.cube import equal_strings
from racproofs.provers.library.distances import unit
from racproofs.provers.library.parities import inner_parity_unit
from racproofs.provers.library.racs import constant_success, for_every_bit, word_decoder_gives_rac
from racproofs.provers.tactics import (
    Fact,
    Proof,
    both,
    lemma,
    mapped,
    obtain,
    pointwise,
    prove,
    rewriting,
    satisfies,
    witness,
)
from racproofs.trusted.logic.notation import HALF, Nat, below, bind, equal, every, implies, some
from racproofs.trusted.logic.terms import NAT, Term
from racproofs.trusted.statements.codes import is_simplex_word
from racproofs.trusted.statements.geometry import code_has_worst, is_code, lists, word_decoder
from racproofs.trusted.statements.numbers import two_to
from racproofs.trusted.statements.schemes import is_distribution, success
from racproofs.trusted.statements.strings import BITS, cube, inner_parity, zeros
from racproofs.trusted.statements.worst_case import simplex_code_attains


def simplex(L: Term, k: Term) -> Term:
    return bind("ui", [BITS, NAT], lambda u, i: (i < L) & inner_parity(k, u, column(i)))


@lemma(every(Nat, lambda L, k: implies(equal(L, two_to(k) - 1), is_code(L, k, simplex(L, k)))))
def words_are_distinct(L: Term, k: Term, _: Fact) -> Proof:
    def same_message(u: Term, v: Term, same: Fact) -> Proof:
        def same_bit(j: Term) -> Proof:
            # The word repeats bit j of its message at the column that has bit j alone set.
            nonzero = prove(~equal(unit(j), zeros), lambda zero: mapped(zero, lambda y: y(j)))
            is_column = some(below(L), lambda i: equal(column(i), unit(j)))
            i, _ = obtain(
                "i", prove(is_column, [nonzero_is_column(L, k, unit(j), [cube]), nonzero])
            )
            return [
                mapped(same, lambda word: word(i)),
                inner_parity_unit(k, u, j),
                inner_parity_unit(k, v, j),
            ]

        return equal_strings(k, u, v, same_bit)

    return both([cube], same_message)


@lemma(
    every(
        Nat,
        lambda L, k: implies(
            equal(L, two_to(k) - 1), lists(L, k, simplex(L, k), is_simplex_word(L, k))
        ),
    )
)
def lists_the_simplex_code(L: Term, k: Term, _: Fact) -> Proof:
    def exactly(b: Term) -> Proof:
        def is_listed(word: Fact) -> Proof:
            u, generates = obtain("u", word)
            same = prove(equal(simplex(L, k)(u), b), pointwise([cube, generates]))
            return witness(u, by=same)

        def is_word(listed: Fact) -> Proof:
            u, same = obtain("u", listed)
            return witness(u, by=both([], lambda i: mapped(same.parts[1], lambda word: word(i))))

        return both(is_listed, is_word)

    return both(words_are_distinct(L, k), exactly)


@lemma(
    every(
        Nat,
        lambda L, k: implies(
            k >= 1, equal(L, two_to(k) - 1), code_has_worst(L, k, simplex(L, k), HALF + 1 / (2 * L))
        ),
    )
)
def worst_case(L: Term, k: Term, _: Fact, __: Fact) -> Proof:
    S, p = simplex(L, k), HALF + 1 / (2 * L)
    labels = columns_are_labels(L, k, [])
    E = bind("b", [BITS], lambda b: biased(L, k, COLUMNS, 1 / L, b))
    P = success(k, E, word_decoder(S))
    encoder = prove(
        every(cube(L), lambda b: is_distribution(k, E(b))),
        lambda b: biased_is_distribution(L, k, COLUMNS, 1 / L, b, labels),
    )
    each_bit = prove(
        for_every_bit(L, lambda b, i: equal(P(b, i), p)),
        lambda b, i: [
            success,
            word_decoder,
            rewriting(prove(equal(i < L, True))),
            biased_success(L, k, COLUMNS, 1 / L, b, labels, i),
        ],
    )
    return witness(
        E, by=[word_decoder_gives_rac(L, k, E, S, encoder), constant_success(L, P, p, each_bit)]
    )


@lemma(simplex_code_attains)
def attains(L: Term, k: Term, _: Fact, __: Fact) -> Proof:
    return witness(simplex(L, k), by=both(lists_the_simplex_code(L, k), worst_case(L, k)))


@satisfies(simplex_code_attains)
def one_bit() -> Proof:
    return witness(1, 1)
