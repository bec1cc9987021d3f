"""Hamming distance, and the symmetries of the cube that keep it."""

from racproofs.provers.library.cube import (
    BOTH_BITS,
    after,
    by_first_bit,
    empty_string,
    equal_strings,
)
from racproofs.provers.library.sums import tail, term_at_most_total, total_single
from racproofs.provers.tactics import (
    Fact,
    Proof,
    by_bits,
    cases,
    induction,
    lemma,
    mapped,
    obtain,
    pointwise,
    prove,
    rewriting,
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
)
from racproofs.trusted.logic.terms import NAT, Term
from racproofs.trusted.statements.geometry import hamming
from racproofs.trusted.statements.numbers import indicator, total
from racproofs.trusted.statements.strings import Bits, Weights, cube, cube_total, prepend, zeros


def xor(a: Term, b: Term) -> Term:
    return bind("j", [NAT], lambda j: ~equal(a(j), b(j)))


def unit(i: Term) -> Term:
    """The string with bit i alone set."""
    return bind("j", [NAT], lambda j: equal(j, i))


def flip(b: Term, i: Term) -> Term:
    return xor(b, unit(i))


@lemma(every(Nat, lambda n: every(cube(n), lambda a, b: cube(n, xor(a, b)))))
def xor_in_cube() -> Proof:
    return [cube]


@lemma(every(Nat, lambda n: every((cube(n), below(n)), lambda b, i: cube(n, flip(b, i)))))
def flip_in_cube() -> Proof:
    return [cube]


@lemma(
    every(
        (Bool, Bits, Bool, Bits),
        lambda x, a, y, b: equal(
            xor(prepend(x, a), prepend(y, b)), prepend(~equal(x, y), xor(a, b))
        ),
    )
)
def xor_prepended(x: Term, a: Term, y: Term, b: Term) -> Proof:
    return pointwise(induction([], []))


@lemma(
    every(
        (Nat, Weights),
        lambda n, f: every(
            cube(n), lambda a: equal(cube_total(n, lambda b: f(xor(b, a))), cube_total(n, f))
        ),
    )
)
def cube_total_xor() -> Proof:
    def halves(n: Term, earlier: Fact, f: Term) -> Proof:
        def invariant(a: Term) -> Term:
            return equal(cube_total(succ(n), lambda b: f(xor(b, a))), cube_total(succ(n), f))

        def by_first(x: Term, a: Term) -> Proof:
            each_half = [earlier(after(y, f), a) for y in BOTH_BITS]
            return by_bits([x], [cube_total, rewriting(xor_prepended), each_half])

        return by_first_bit(n, invariant, by_first)

    def single(f: Term, a: Term) -> Proof:
        return [cube_total, mapped(empty_string(xor(zeros, a), xor_in_cube(0, zeros, a)), f)]

    return induction(single, halves)


@lemma(every((Nat, Bits, Bits), lambda L, a, b: some(Nat, lambda d: equal(hamming(L, a, b), d))))
def hamming_is_natural() -> Proof:
    def one_more(L: Term, earlier: Fact, a: Term, b: Term) -> Proof:
        d, _ = obtain("d", earlier(tail(a), tail(b)))
        return cases(
            equal(a(0), b(0)),
            witness(d, by=[hamming, total]),
            witness(succ(d), by=[hamming, total]),
        )

    return induction(lambda a, b: witness(0, by=[hamming, total]), one_more)


@lemma(every((Nat, Bits, Bits), lambda L, a, b: (hamming(L, a, b) >= 0) & (hamming(L, a, b) <= L)))
def hamming_range(L: Term, a: Term, b: Term) -> Proof:
    low = prove(every(below(L), lambda i: indicator(xor(a, b)(i)) >= 0))
    high = prove(every(below(L), lambda i: indicator(xor(a, b)(i)) <= 1))
    return [hamming, summed(low), summed(high)]


@lemma(every((Nat, Bits, Bits), lambda L, a, b: equal(hamming(L, a, b), hamming(L, b, a))))
def hamming_symmetric(L: Term, a: Term, b: Term) -> Proof:
    each = every(below(L), lambda i: equal(indicator(xor(a, b)(i)), indicator(xor(b, a)(i))))
    return [hamming, summed(prove(each))]


@lemma(every((Nat, Bits), lambda L, a: equal(hamming(L, a, a), 0)))
def hamming_to_itself() -> Proof:
    return [hamming]


@lemma(every(Nat, lambda L: every(cube(L), lambda a, b: equal(a, b) | (hamming(L, a, b) >= 1))))
def distinct_strings_differ(L: Term, a: Term, b: Term) -> Proof:
    one_place = term_at_most_total(L, lambda i: indicator(xor(a, b)(i)), [])
    return [hamming, one_place, equal_strings(L, a, b)]


@lemma(
    every((Nat, Bits), lambda L, b: every(below(L), lambda i: equal(hamming(L, b, flip(b, i)), 1)))
)
def hamming_to_flip(L: Term, b: Term, i: Term) -> Proof:
    each = every(
        below(L), lambda j: equal(indicator(xor(b, flip(b, i))(j)), indicator(equal(j, i)))
    )
    return [hamming, summed(prove(each)), total_single(L, lambda _: 1, i)]


@lemma(
    every(
        Nat,
        lambda L: every(
            cube(L),
            lambda a, b: implies(
                hamming(L, a, b) < 2, equal(a, b) | some(below(L), lambda i: equal(b, flip(a, i)))
            ),
        ),
    )
)
def near_strings_differ_by_a_flip(L: Term, a: Term, b: Term, _: Fact) -> Proof:
    def differing(differ: Fact) -> Proof:
        i, _ = obtain("i", prove(some(below(L), lambda i: xor(a, b)(i)), equal_strings(L, a, b)))
        each = every(
            below(L),
            lambda j: equal(
                indicator(xor(flip(a, i), b)(j)), indicator(xor(a, b)(j)) - indicator(equal(j, i))
            ),
        )
        closer = [summed(prove(each)), total_single(L, lambda _: 1, i)]
        same = distinct_strings_differ(L, flip(a, i), flip_in_cube(L, a, i), b)
        return prove(
            some(below(L), lambda i: equal(b, flip(a, i))), witness(i, by=[hamming, closer, same])
        )

    return cases(equal(a, b), [], differing)
