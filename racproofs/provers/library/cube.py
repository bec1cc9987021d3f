"""Bit strings, and sums and minima over all strings of one length."""

from typing import Annotated

from racproofs.provers.lemmas import built_in, simplification
from racproofs.provers.library.sums import tail
from racproofs.provers.tactics import (
    Fact,
    Proof,
    both,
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
    Real,
    below,
    bind,
    equal,
    every,
    implies,
    some,
    succ,
)
from racproofs.trusted.logic.terms import NAT, REAL, Term, arrow
from racproofs.trusted.statements.numbers import indicator, predecessor, total, two_to
from racproofs.trusted.statements.strings import (
    BITS,
    Bits,
    BitsSet,
    Weights,
    cube,
    cube_minimum,
    cube_total,
    prepend,
    zeros,
)

Kernel = Annotated[Term, arrow(BITS, BITS, REAL)]
Profile = Annotated[Term, arrow(BITS, NAT, REAL)]
BOTH_BITS = (False, True)


def after(x: bool | Term, f: Term) -> Term:
    """The function b ↦ f(x, b(0), b(1), …)."""
    return bind("b", [BITS], lambda b: f(prepend(x, b)))


@simplification
@lemma(
    every(Nat, lambda i: ~zeros(i))
    & every((Bool, Bits), lambda x, b: equal(prepend(x, b, 0), x))
    & every((Bool, Bits, Nat), lambda x, b, i: equal(prepend(x, b, succ(i)), b(i)))
)
def bit_values() -> Proof:
    return [zeros, prepend]


@lemma(every(Bits, lambda b: equal(b, prepend(b(0), tail(b)))))
def first_and_rest(b: Term) -> Proof:
    return pointwise(induction([], []))


@simplification
@lemma(
    every(
        (Bool, Bits, Bool, Bits),
        lambda x, a, y, b: equal(equal(prepend(x, a), prepend(y, b)), equal(x, y) & equal(a, b)),
    )
)
def equal_prepended(x: Term, a: Term, y: Term, b: Term) -> Proof:
    return both(lambda same: [mapped(same, lambda s: s(0)), mapped(same, tail)], [])


@simplification
@lemma(every((Nat, Bool, Bits), lambda n, x, b: equal(cube(succ(n), prepend(x, b)), cube(n, b))))
def prepend_in_cube(n: Term, x: Term, b: Term) -> Proof:
    return both(
        lambda longer, i, _: longer(succ(i)),
        lambda shorter: lambda i, _: [prepend, shorter(predecessor(i))],
    )


@simplification
@lemma(every(Nat, lambda n: cube(n, zeros)))
def zeros_in_cube() -> Proof:
    return [cube]


@lemma(every((Nat, Bits), lambda n, b: equal(cube(succ(n), b), cube(n, tail(b)))))
def tail_in_cube(n: Term, b: Term) -> Proof:
    return mapped(first_and_rest(b), cube(succ(n)))


@lemma(
    every(
        Nat,
        lambda n: every(
            cube(n), lambda a, b: implies(every(below(n), lambda i: equal(a(i), b(i))), equal(a, b))
        ),
    )
)
def equal_strings(n: Term, a: Term, b: Term, agree: Fact) -> Proof:
    return pointwise([cube, agree])


@lemma(every(cube(0), lambda b: equal(b, zeros)))
def empty_string(b: Term) -> Proof:
    return pointwise([cube])


@lemma(
    every(
        (Nat, BitsSet),
        lambda n, P: implies(
            every((Bool, cube(n)), lambda x, b: P(prepend(x, b))),
            every(cube(succ(n)), lambda b: P(b)),
        ),
    )
)
def by_first_bit(n: Term, P: Term, each: Fact, b: Term) -> Proof:
    return [each(b(0), tail(b)), tail_in_cube(n, b), mapped(first_and_rest(b), P)]


@built_in
@lemma(every((Nat, Real), lambda n, c: equal(cube_total(n, lambda _: c), c * two_to(n))))
def cube_total_constant() -> Proof:
    return induction([cube_total], lambda n, earlier, c: [cube_total, earlier(c)])


@built_in
@lemma(
    every(
        (Nat, Real, Weights, Weights),
        lambda n, c, f, g: equal(
            cube_total(n, lambda b: c * f(b) + g(b)), c * cube_total(n, f) + cube_total(n, g)
        ),
    )
)
def cube_total_linear() -> Proof:
    def halves(n: Term, earlier: Fact, c: Term, f: Term, g: Term) -> Proof:
        return [cube_total, *(earlier(c, after(x, f), after(x, g)) for x in BOTH_BITS)]

    return induction([cube_total], halves)


@built_in
@lemma(
    every(
        (Nat, Weights, Weights),
        lambda n, f, g: implies(
            every(cube(n), lambda b: f(b) <= g(b)), cube_total(n, f) <= cube_total(n, g)
        ),
    )
)
def cube_total_monotone() -> Proof:
    def halves(n: Term, earlier: Fact, f: Term, g: Term, each: Fact) -> Proof:
        return [cube_total, *(earlier(after(x, f), after(x, g), each) for x in BOTH_BITS)]

    return induction(lambda f, g, each: [cube_total, each(zeros)], halves)


@built_in
@lemma(
    every(
        (Nat, Weights, Weights),
        lambda n, f, g: implies(
            every(cube(n), lambda b: equal(f(b), g(b))), equal(cube_total(n, f), cube_total(n, g))
        ),
    )
)
def cube_total_congruence(n: Term, f: Term, g: Term, each: Fact) -> Proof:
    return [cube_total_monotone(n, f, g, each), cube_total_monotone(n, g, f, each)]


@lemma(
    every(
        (Nat, Weights),
        lambda n, f: implies(every(cube(n), lambda b: f(b) >= 0), cube_total(n, f) >= 0),
    )
)
def cube_total_nonnegative(n: Term, f: Term, each: Fact) -> Proof:
    return summed(each)


@lemma(
    every(
        (Nat, Weights),
        lambda n, f: every(
            cube(n), lambda a: equal(cube_total(n, lambda b: indicator(equal(b, a)) * f(b)), f(a))
        ),
    )
)
def cube_total_single() -> Proof:
    def halves(n: Term, earlier: Fact, f: Term) -> Proof:
        def picks(a: Term) -> Term:
            return equal(cube_total(succ(n), lambda b: indicator(equal(b, a)) * f(b)), f(a))

        return by_first_bit(
            n, picks, lambda x, a: by_bits([x], [cube_total, earlier(after(x, f), a)])
        )

    return induction(lambda f, a: [cube_total, rewriting(empty_string(a))], halves)


@lemma(
    every(
        (Nat, Weights),
        lambda n, f: implies(
            every(cube(n), lambda b: f(b) >= 0), every(cube(n), lambda a: f(a) <= cube_total(n, f))
        ),
    )
)
def term_at_most_cube_total(n: Term, f: Term, each: Fact, a: Term) -> Proof:
    only_a = prove(every(cube(n), lambda b: indicator(equal(b, a)) * f(b) <= f(b)), each)
    return [summed(only_a), cube_total_single(n, f, a)]


@lemma(
    every(
        (Nat, Nat, Kernel),
        lambda n, m, f: equal(
            cube_total(n, lambda a: cube_total(m, lambda b: f(a, b))),
            cube_total(m, lambda b: cube_total(n, lambda a: f(a, b))),
        ),
    )
)
def cube_total_swap() -> Proof:
    def halves(n: Term, earlier: Fact, m: Term, f: Term) -> Proof:
        return [cube_total, *(earlier(m, after(x, f)) for x in BOTH_BITS)]

    return induction([cube_total], halves)


@lemma(
    every(
        (Nat, Nat, Profile),
        lambda n, m, f: equal(
            cube_total(n, lambda b: total(m, lambda i: f(b, i))),
            total(m, lambda i: cube_total(n, lambda b: f(b, i))),
        ),
    )
)
def cube_total_swaps_with_total() -> Proof:
    def halves(n: Term, earlier: Fact, m: Term, f: Term) -> Proof:
        return [cube_total, *(earlier(m, after(x, f)) for x in BOTH_BITS)]

    return induction([cube_total], halves)


@lemma(every((Nat, Weights), lambda n, f: every(cube(n), lambda b: cube_minimum(n, f) <= f(b))))
def cube_minimum_is_lower_bound() -> Proof:
    def halves(n: Term, earlier: Fact, f: Term) -> Proof:
        return by_first_bit(
            n,
            lambda b: cube_minimum(succ(n), f) <= f(b),
            lambda x, b: by_bits([x], [cube_minimum, earlier(after(x, f), b)]),
        )

    return induction(lambda f, b: [cube_minimum, rewriting(empty_string(b))], halves)


@lemma(every((Nat, Weights), lambda n, f: some(cube(n), lambda b: equal(cube_minimum(n, f), f(b)))))
def cube_minimum_is_attained() -> Proof:
    def halves(n: Term, earlier: Fact, f: Term) -> Proof:
        low, high = (prepend(x, obtain("b", earlier(after(x, f)))[0]) for x in BOTH_BITS)
        return cases(
            f(low) <= f(high), witness(low, by=cube_minimum), witness(high, by=cube_minimum)
        )

    return induction(lambda f: witness(zeros, by=cube_minimum), halves)


@lemma(
    every(
        (Nat, Weights, Real),
        lambda n, f, c: equal(c <= cube_minimum(n, f), every(cube(n), lambda b: c <= f(b))),
    )
)
def below_cube_minimum(n: Term, f: Term, c: Term) -> Proof:
    return [cube_minimum_is_lower_bound(n, f), cube_minimum_is_attained(n, f)]
