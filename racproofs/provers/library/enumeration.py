"""Counting sets of strings, and listing a set of 2^k words as a code."""

from racproofs.provers.library.cube import (
    BOTH_BITS,
    after,
    cube_total_nonnegative,
    cube_total_single,
    cube_total_swap,
    empty_string,
    tail_in_cube,
    term_at_most_cube_total,
)
from racproofs.provers.library.naturals import sum_is_natural, two_to_is_natural, two_to_monotone
from racproofs.provers.library.sums import tail
from racproofs.provers.tactics import (
    Fact,
    Proof,
    both,
    by_bits,
    cases,
    contradiction,
    induction,
    lemma,
    mapped,
    obtain,
    pointwise,
    prove,
    step,
    summed,
    witness,
)
from racproofs.trusted.logic.notation import (
    Nat,
    all_of,
    bind,
    coerce,
    equal,
    every,
    implies,
    some,
    succ,
    type_of,
    when,
)
from racproofs.trusted.logic.operators import Operand
from racproofs.trusted.logic.terms import Term
from racproofs.trusted.statements.geometry import Code, is_code, lists
from racproofs.trusted.statements.numbers import indicator, two_to
from racproofs.trusted.statements.strings import (
    BITS,
    Bits,
    BitsSet,
    Weights,
    cube,
    cube_total,
    prepend,
    zeros,
)


def count(L: Operand, P: Operand) -> Term:
    """The number of strings of length L with the property P."""
    members = coerce(P, type_of(BitsSet))
    return cube_total(L, lambda b: indicator(members(b)))


def image(k: Term, S: Term) -> Term:
    """The set of the words S(m)."""
    return bind("b", [BITS], lambda b: some(cube(k), lambda m: equal(S(m), b)))


def has_length(L: Operand, k: Operand, S: Term) -> Term:
    """Every word of S has the length L. Words may repeat."""
    return every(cube(k), lambda m: cube(L, S(m)))


def is_subset(L: Term, P: Term, Q: Term) -> Term:
    return every(cube(L), lambda b: implies(P(b), Q(b)))


@lemma(every((Nat, BitsSet), lambda L, P: some(Nat, lambda n: equal(n, count(L, P)))))
def count_is_natural() -> Proof:
    def halves(L: Term, earlier: Fact, P: Term) -> Proof:
        low, high = (obtain("n", earlier(after(x, P)))[0] for x in BOTH_BITS)
        return witness(obtain("s", sum_is_natural(low, high))[0], by=cube_total)

    return induction(
        lambda P: cases(P(zeros), witness(1, by=cube_total), witness(0, by=cube_total)), halves
    )


@lemma(
    every(
        (Nat, BitsSet, BitsSet),
        lambda L, P, Q: implies(count(L, P) < count(L, Q), some(cube(L), lambda b: Q(b) & ~P(b))),
    )
)
def larger_set_has_more(L: Term, P: Term, Q: Term, _: Fact) -> Proof:
    within = every(cube(L), lambda b: indicator(Q(b)) <= indicator(P(b)))
    return contradiction(lambda none: summed(prove(within, none)))


@lemma(
    every(
        (Nat, BitsSet),
        lambda L, P: implies(
            count(L, P) <= 1, every(cube(L), lambda a, b: implies(P(a), P(b), equal(a, b)))
        ),
    )
)
def single_member(L: Term, P: Term, _: Fact, a: Term, b: Term, __: Fact, ___: Fact) -> Proof:
    pair = every(
        cube(L), lambda c: indicator(equal(c, a)) + indicator(equal(c, b)) <= indicator(P(c))
    )
    ones = [cube_total_single(L, lambda _: 1, word) for word in (a, b)]
    return contradiction(lambda _: [summed(prove(pair)), ones])


def _between(L: Term, A: Term, B: Term, n: Term) -> Term:
    return some(
        BitsSet, lambda P: all_of(is_subset(L, A, P), is_subset(L, P, B), equal(count(L, P), n))
    )


@lemma(
    every(
        (Nat, BitsSet, BitsSet),
        lambda L, A, B: implies(
            is_subset(L, A, B),
            every(Nat, lambda n: implies(count(L, A) <= n, n <= count(L, B), _between(L, A, B, n))),
        ),
    )
)
def set_of_any_size_between(L: Term, A: Term, B: Term, inside: Fact) -> Proof:
    size, _ = obtain("size", count_is_natural(L, A))

    def one_more(n: Term, earlier: Fact, _: Fact, __: Fact) -> Proof:
        def add_a_word(_: Fact) -> Proof:
            P, between = obtain("P", earlier)
            a, _ = obtain("a", larger_set_has_more(L, P, B))
            larger = bind("b", [BITS], lambda b: P(b) | equal(b, a))
            each = every(
                cube(L),
                lambda b: equal(indicator(larger(b)), indicator(P(b)) + indicator(equal(b, a))),
            )
            counted = [summed(prove(each)), cube_total_single(L, lambda _: 1, a)]
            return witness(larger, by=both(between.parts[0], between.parts[1], counted))

        return cases(size <= n, add_a_word, witness(A, by=inside))

    return induction(lambda _, __: witness(A, by=inside), one_more)


@lemma(
    every(
        (Nat, Nat, Code, BitsSet),
        lambda L, k, S, P: implies(
            has_length(L, k, S),
            every(cube(k), lambda m: P(S(m))),
            every(cube(k), lambda m, n: implies(equal(S(m), S(n)), equal(m, n))),
            is_subset(L, P, image(k, S)),
            lists(L, k, S, P),
        ),
    )
)
def bijection_lists(
    L: Term, k: Term, S: Term, P: Term, length: Fact, into: Fact, distinct: Fact, onto: Fact
) -> Proof:
    return both([is_code, length, distinct], lambda b: both(onto(b), into))


@lemma(
    every(
        (Nat, Nat, Code, BitsSet),
        lambda L, k, S, P: implies(
            lists(L, k, S, P), every(cube(k), lambda m: cube(L, S(m)) & P(S(m)))
        ),
    )
)
def listed_word(L: Term, k: Term, S: Term, P: Term, listing: Fact, m: Term) -> Proof:
    code, exactly = listing.parts
    length = code.parts[0](m, [])
    return [length, exactly(S(m), length), prove(image(k, S)(S(m)), witness(m))]


@lemma(every(Bits, lambda a, b: implies(equal(a(0), b(0)), equal(tail(a), tail(b)), equal(a, b))))
def _same_first_and_rest(a: Term, b: Term, _: Fact, rest: Fact) -> Proof:
    return pointwise(induction([], lambda i, _: mapped(rest, lambda s: s(i))))


@lemma(
    every(
        (Nat, Nat, BitsSet),
        lambda k, L, P: implies(
            equal(count(L, P), two_to(k)), some(Code, lambda S: lists(L, k, S, P))
        ),
    )
)
def _listing_by_halves() -> Proof:
    def one_word(L: Term, P: Term, _: Fact) -> Proof:
        a, _ = obtain("a", larger_set_has_more(L, lambda _: False, P))
        S = bind("m", [BITS], lambda _: a)
        listing = bijection_lists(
            L,
            0,
            S,
            P,
            [],
            [],
            lambda m, n: [empty_string(m), empty_string(n)],
            lambda b, _: witness(zeros, by=single_member(L, P, a, b)),
        )
        return witness(S, by=listing)

    def halves(k: Term, earlier: Fact, L: Term, P: Term, _: Fact) -> Proof:
        n, _ = obtain("n", two_to_is_natural(k))
        low, half = obtain("low", set_of_any_size_between(L, lambda _: False, P, n))
        within = half.parts[1]
        high = bind("b", [BITS], lambda b: P(b) & ~low(b))
        split = every(
            cube(L), lambda b: equal(indicator(high(b)), indicator(P(b)) - indicator(low(b)))
        )
        S0, lists_low = obtain("S0", earlier(L, low))
        S1, lists_high = obtain("S1", earlier(L, high, summed(prove(split, within))))
        # The first bit of the message says which half holds its word.
        S = bind("m", [BITS], lambda m: when(m(0), S1(tail(m)), S0(tail(m))))

        def words(m: Term) -> list[Fact]:
            rest = prove(cube(k, tail(m)), tail_in_cube(k, m))
            in_low = listed_word(L, k, S0, low, lists_low, tail(m), rest)
            in_high = listed_word(L, k, S1, high, lists_high, tail(m), rest)
            return [rest, in_low, in_high, within(S0(tail(m)), in_low)]

        def distinct(m: Term, n: Term) -> Proof:
            in_each_half = [lists_low.parts[0].parts[1], lists_high.parts[0].parts[1]]
            by_parts = _same_first_and_rest(m, n)
            return by_bits([m(0), n(0)], [words(m), words(n), in_each_half, by_parts])

        def onto(b: Term, _: Fact) -> Proof:
            def from_half(x: bool, T: Term, listing: Fact) -> Proof:
                m, _ = obtain("m", prove(image(k, T)(b), listing.parts[1](b)))
                return witness(prepend(x, m))

            return cases(
                low(b),
                lambda _: from_half(False, S0, lists_low),
                lambda _: from_half(True, S1, lists_high),
            )

        def by_half(m: Term) -> Proof:
            return by_bits([m(0)], words(m))

        return witness(S, by=bijection_lists(L, succ(k), S, P, by_half, by_half, distinct, onto))

    return induction(one_word, halves)


@lemma(
    every(
        (Nat, Nat, BitsSet),
        lambda L, k, P: implies(
            equal(count(L, P), two_to(k)), some(Code, lambda S: lists(L, k, S, P))
        ),
    )
)
def listing_exists(L: Term, k: Term, P: Term) -> Proof:
    return _listing_by_halves(k, L, P)


@lemma(
    every((Nat, Nat, Code), lambda L, k, S: implies(is_code(L, k, S), lists(L, k, S, image(k, S))))
)
def code_lists_its_image() -> Proof:
    return [lists]


@lemma(
    every(
        (Nat, Nat, Code, Weights),
        lambda L, k, S, f: implies(
            has_length(L, k, S),
            equal(
                cube_total(k, lambda m: f(S(m))),
                cube_total(L, lambda b: count(k, lambda m: equal(b, S(m))) * f(b)),
            ),
        ),
    )
)
def total_by_multiplicity(L: Term, k: Term, S: Term, f: Term, length: Fact) -> Proof:
    @step(
        every(
            cube(k),
            lambda m: equal(cube_total(L, lambda b: indicator(equal(b, S(m))) * f(b)), f(S(m))),
        )
    )
    def each(m: Term) -> Proof:
        return cube_total_single(L, f, S(m), length(m))

    return [summed(each), cube_total_swap(k, L, lambda m, b: indicator(equal(b, S(m))) * f(b))]


@lemma(
    every(
        (Nat, Nat, Code, BitsSet, Weights),
        lambda L, k, S, P, f: implies(
            lists(L, k, S, P),
            equal(
                cube_total(k, lambda m: f(S(m))), cube_total(L, lambda b: indicator(P(b)) * f(b))
            ),
        ),
    )
)
def total_over_listed(L: Term, k: Term, S: Term, P: Term, f: Term, listing: Fact) -> Proof:
    code, exactly = listing.parts
    length, distinct = code.parts

    def multiplicity(b: Term) -> Term:
        return count(k, lambda m: equal(b, S(m)))

    @step(every(cube(L), lambda b: equal(multiplicity(b), indicator(P(b)))))
    def at_most_once(b: Term) -> Proof:
        def listed(_: Fact) -> Proof:
            n, _ = obtain("n", prove(image(k, S)(b), exactly(b)))
            only_n = every(
                cube(k), lambda m: equal(indicator(equal(b, S(m))), indicator(equal(m, n)))
            )
            each = prove(only_n, lambda m: distinct(m, n))
            return [summed(each), cube_total_single(k, lambda _: 1, n)]

        never = every(cube(k), lambda m: equal(indicator(equal(b, S(m))), 0))
        return cases(P(b), listed, lambda _: summed(prove(never, exactly(b))))

    weighted = prove(
        every(cube(L), lambda b: equal(multiplicity(b) * f(b), indicator(P(b)) * f(b))),
        lambda b: at_most_once(b) * f(b),
    )
    return [total_by_multiplicity(L, k, S, f, length), summed(weighted)]


@lemma(
    every(
        (Nat, Nat, Code, BitsSet),
        lambda L, k, S, P: implies(lists(L, k, S, P), equal(count(L, P), two_to(k))),
    )
)
def count_of_listed(L: Term, k: Term, S: Term, P: Term, listing: Fact) -> Proof:
    return total_over_listed(L, k, S, P, lambda _: 1, listing)


@lemma(
    every(
        (Nat, Nat, Code),
        lambda L, k, T: implies(has_length(L, k, T), count(L, image(k, T)) <= two_to(k)),
    )
)
def image_is_small(L: Term, k: Term, T: Term, length: Fact) -> Proof:
    @step(every(cube(L), lambda b: indicator(image(k, T)(b)) <= count(k, lambda m: equal(b, T(m)))))
    def each(b: Term) -> Proof:
        hits = bind("m", [BITS], lambda m: indicator(equal(b, T(m))))
        return cases(
            image(k, T)(b),
            lambda hit: [hit, term_at_most_cube_total(k, hits, [], obtain("m", hit)[0])],
            lambda missed: [missed, cube_total_nonnegative(k, hits, [])],
        )

    return [summed(each), total_by_multiplicity(L, k, T, lambda _: 1, length)]


@lemma(
    every(
        (Nat, Nat, Code),
        lambda L, k, T: implies(
            k <= L,
            has_length(L, k, T),
            some(is_code(L, k), lambda S: every(cube(k), lambda m: image(k, S)(T(m)))),
        ),
    )
)
def padding_exists(L: Term, k: Term, T: Term, _: Fact, length: Fact) -> Proof:
    """Any 2^k words, with repeats, are among the words of a code."""
    n, _ = obtain("n", two_to_is_natural(k))
    between = set_of_any_size_between(L, image(k, T), lambda _: True, n)
    P, padded = obtain("P", between(image_is_small(L, k, T, length), two_to_monotone(k, L)))
    S, listing = obtain("S", listing_exists(L, k, P))
    code, exactly = listing.parts

    def listed(m: Term) -> Proof:
        word = length(m, [])
        in_P = padded.parts[0](T(m), word, witness(m))
        return [in_P, exactly(T(m), word)]

    return witness(S, by=both(code, listed))
