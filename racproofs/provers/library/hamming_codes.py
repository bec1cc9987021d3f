"""The Hamming code of length L = 2^m − 1: flipping bit i adds column i to the syndrome."""

from collections.abc import Callable

from racproofs.provers.library.binary import (
    column,
    column_in_cube,
    column_nonzero,
    equal_columns,
    nonzero_is_column,
)
from racproofs.provers.library.cube import cube_total_single, cube_total_swap
from racproofs.provers.library.distances import cube_total_xor, flip, xor
from racproofs.provers.library.enumeration import count, listing_exists
from racproofs.provers.library.naturals import two_to_sum
from racproofs.provers.library.parities import inner_parity_flip_left, parity_of_no_bits
from racproofs.provers.tactics import (
    Fact,
    Proof,
    both,
    cases,
    lemma,
    mapped,
    note,
    obtain,
    pointwise,
    prove,
    rewriting,
    summed,
)
from racproofs.trusted.logic.notation import Nat, all_of, below, bind, equal, every, implies, some
from racproofs.trusted.logic.terms import NAT, Term
from racproofs.trusted.statements.average_case import is_hamming_size
from racproofs.trusted.statements.codes import is_hamming_word
from racproofs.trusted.statements.geometry import Code, lists
from racproofs.trusted.statements.numbers import indicator, predecessor, two_to
from racproofs.trusted.statements.strings import Bits, cube, cube_total, inner_parity, zeros


def syndrome(L: Term, b: Term) -> Term:
    """The sum of the columns at which b has a bit set."""
    return bind("j", [NAT], lambda j: inner_parity(L, b, lambda i: column(i)(j)))


def error_pattern(L: Term, t: Term) -> Term:
    """The string of weight at most 1 that has the syndrome t."""
    return bind("i", [NAT], lambda i: (i < L) & equal(column(i), t))


def shifted(L: Term, b: Term, t: Term) -> Term:
    """b with the bit flipped whose column is t, if there is one."""
    return xor(b, error_pattern(L, t))


def _at_full_length(claim: Callable[[Term, Term], Term]) -> Term:
    return every(Nat, lambda L, m: implies(equal(L, two_to(m) - 1), claim(L, m)))


@lemma(_at_full_length(lambda L, m: every(Bits, lambda b: cube(m, syndrome(L, b)))))
def syndrome_in_cube(L: Term, m: Term, _: Fact, b: Term, j: Term, __: Fact) -> Proof:
    clear = parity_of_no_bits(
        L, lambda i: b(i) & column(i)(j), lambda i: column_in_cube(L, m, i, j)
    )
    return [inner_parity, clear]


@lemma(
    _at_full_length(
        lambda L, m: every(
            Bits, lambda b: equal(is_hamming_word(L, m, b), equal(syndrome(L, b), zeros))
        )
    )
)
def words_have_syndrome_zero(L: Term, m: Term, _: Fact, b: Term) -> Proof:
    return both(
        lambda word: pointwise(lambda j: [word(j), syndrome_in_cube(L, m, b, j)]),
        lambda zero, j: mapped(zero, lambda s: s(j)),
    )


@lemma(every((Nat, Bits), lambda L, b: equal(shifted(L, b, zeros), b)))
def shifted_by_zeros(L: Term, b: Term) -> Proof:
    return pointwise(lambda i: column_nonzero(i))


@lemma(
    every(
        (Nat, Bits),
        lambda L, b: every(below(L), lambda i: equal(shifted(L, b, column(i)), flip(b, i))),
    )
)
def shifted_by_column(L: Term, b: Term, i: Term) -> Proof:
    return pointwise(lambda j: equal_columns(j, i))


@lemma(every(Nat, lambda L: every((cube(L), Bits), lambda b, t: cube(L, shifted(L, b, t)))))
def shifted_in_cube() -> Proof:
    return [cube]


@lemma(
    _at_full_length(
        lambda L, m: every(
            (Bits, cube(m)),
            lambda b, t: equal(syndrome(L, shifted(L, b, t)), xor(syndrome(L, b), t)),
        )
    )
)
def syndrome_shifted(L: Term, m: Term, _: Fact, b: Term, t: Term) -> Proof:
    def by_zeros(zero: Fact) -> Proof:
        return pointwise([rewriting(zero, shifted_by_zeros(L, b))])

    def by_column(_: Fact) -> Proof:
        is_column = some(below(L), lambda i: equal(column(i), t))
        i, is_t = obtain("i", prove(is_column, nonzero_is_column(L, m, t)))
        return pointwise(
            lambda j: [
                rewriting(is_t.parts[1].reversed, shifted_by_column(L, b, i)),
                inner_parity_flip_left(L, b, lambda n: column(n)(j), i),
            ]
        )

    return cases(equal(t, zeros), by_zeros, by_column)


@lemma(
    _at_full_length(
        lambda L, m: every(
            (Bits, cube(m)),
            lambda b, t: equal(is_hamming_word(L, m, shifted(L, b, t)), equal(t, syndrome(L, b))),
        )
    )
)
def one_shift_is_a_word(L: Term, m: Term, _: Fact, b: Term, t: Term) -> Proof:
    cancels = prove(
        every(Bits, lambda s: equal(equal(xor(s, t), zeros), equal(t, s))),
        lambda s: both(
            lambda zero: pointwise(lambda j: mapped(zero, lambda x: x(j))),
            lambda same: pointwise([rewriting(same)]),
        ),
    )
    return [
        words_have_syndrome_zero(L, m, shifted(L, b, t)),
        syndrome_shifted(L, m, b, t),
        cancels(syndrome(L, b)),
    ]


def _word_count(L: Term, m: Term) -> Term:
    return count(L, is_hamming_word(L, m))


@lemma(_at_full_length(lambda L, m: equal(two_to(m) * _word_count(L, m), two_to(L))))
def hamming_word_count(L: Term, m: Term, _: Fact) -> Proof:
    """Count the pairs (b, t) for which the shift of b by t is a word, in both orders."""

    def hit(b: Term, t: Term) -> Term:
        return indicator(is_hamming_word(L, m, shifted(L, b, t)))

    def one_shift(b: Term) -> Proof:
        s = syndrome(L, b)
        only_s = prove(
            every(cube(m), lambda t: equal(hit(b, t), indicator(equal(t, s)))),
            lambda t: one_shift_is_a_word(L, m, b, t),
        )
        return [summed(only_s), cube_total_single(m, lambda _: 1, s, syndrome_in_cube(L, m, b))]

    by_string = prove(
        every(cube(L), lambda b: equal(cube_total(m, lambda t: hit(b, t)), 1)), one_shift
    )
    by_shift = prove(
        every(cube(m), lambda t: equal(cube_total(L, lambda b: hit(b, t)), _word_count(L, m))),
        lambda t: cube_total_xor(
            L, lambda b: indicator(is_hamming_word(L, m, b)), error_pattern(L, t), [cube]
        ),
    )
    return [summed(by_string), summed(by_shift), cube_total_swap(L, m, hit)]


def _at_hamming_size(claim: Callable[[Term, Term, Term], Term]) -> Term:
    return every(Nat, lambda L, k, m: implies(is_hamming_size(L, k, m), claim(L, k, m)))


@lemma(
    _at_hamming_size(
        lambda L, k, m: all_of(
            k >= 1, k < L, equal(L, two_to(m) - 1), equal(two_to(L), (L + 1) * two_to(k))
        )
    )
)
def hamming_sizes(L: Term, k: Term, m: Term, _: Fact) -> Proof:
    doubled = two_to_sum(1, predecessor(m), m)
    return [is_hamming_size, doubled, two_to_sum(m, k, L)]


@lemma(is_hamming_size(3, 1, 2))
def smallest_hamming_size() -> Proof:
    return [is_hamming_size]


@lemma(
    _at_hamming_size(lambda L, k, m: some(Code, lambda S: lists(L, k, S, is_hamming_word(L, m))))
)
def hamming_code_exists(L: Term, k: Term, m: Term, size: Fact) -> Proof:
    note(hamming_sizes(L, k, m, size))
    counted = prove(equal(_word_count(L, m), two_to(k)), hamming_word_count(L, m))
    return listing_exists(L, k, is_hamming_word(L, m), counted)
