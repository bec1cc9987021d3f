"""Parity and the inner product over the field of two elements. Both are linear."""

from collections.abc import Callable

from racproofs.provers.library.distances import flip, unit, xor
from racproofs.provers.library.sums import tail
from racproofs.provers.tactics import Fact, Proof, induction, lemma, prove, rewriting, summed
from racproofs.trusted.logic.notation import Bool, Nat, below, bind, equal, every, implies, succ
from racproofs.trusted.logic.terms import NAT, Term
from racproofs.trusted.statements.numbers import indicator, product, sign, two_to
from racproofs.trusted.statements.strings import (
    Bits,
    cube,
    cube_total,
    inner_parity,
    parity,
    zeros,
)


def common(a: Term, b: Term) -> Term:
    """The string of the bits that are set in both."""
    return bind("i", [NAT], lambda i: a(i) & b(i))


@lemma(every((Nat, Bits), lambda n, b: equal(parity(succ(n), b), ~equal(parity(n, b), b(n)))))
def parity_last() -> Proof:
    return induction([parity], lambda n, earlier, b: [parity, earlier(tail(b))])


@lemma(
    every(
        (Nat, Bits, Bits),
        lambda n, a, b: implies(
            every(below(n), lambda i: equal(a(i), b(i))), equal(parity(n, a), parity(n, b))
        ),
    )
)
def parity_congruence() -> Proof:
    def one_more(n: Term, earlier: Fact, a: Term, b: Term, agree: Fact) -> Proof:
        return [rewriting(parity_last), agree(n), earlier(a, b, agree)]

    return induction([parity], one_more)


@lemma(
    every(
        (Nat, Bits, Bits),
        lambda n, a, b: equal(parity(n, xor(a, b)), ~equal(parity(n, a), parity(n, b))),
    )
)
def parity_xor() -> Proof:
    return induction([parity], lambda n, earlier, a, b: [rewriting(parity_last), earlier(a, b)])


@lemma(every((Nat, Bits), lambda n, b: implies(every(below(n), lambda i: ~b(i)), ~parity(n, b))))
def parity_of_no_bits() -> Proof:
    return induction(
        [parity], lambda n, earlier, b, clear: [rewriting(parity_last), clear(n), earlier(b, clear)]
    )


@lemma(every(Nat, lambda n: ~parity(n, zeros)))
def parity_zeros(n: Term) -> Proof:
    return parity_of_no_bits(n, zeros, [])


@lemma(every((Nat, Bits, Nat), lambda n, a, i: equal(inner_parity(n, a, unit(i)), (i < n) & a(i))))
def inner_parity_unit() -> Proof:
    return induction(
        [inner_parity, parity],
        lambda n, earlier, a, i: [inner_parity, rewriting(parity_last), earlier(a, i)],
    )


@lemma(every(Nat, lambda n, i: equal(parity(n, unit(i)), i < n)))
def parity_unit() -> Proof:
    return induction([parity], lambda n, earlier, i: [rewriting(parity_last), earlier(i)])


@lemma(
    every(
        (Nat, Bits),
        lambda n, b: every(below(n), lambda i: equal(parity(n, flip(b, i)), ~parity(n, b))),
    )
)
def parity_flip(n: Term, b: Term, i: Term) -> Proof:
    return [parity_xor(n, b, unit(i)), parity_unit(n, i)]


@lemma(every((Nat, Bits), lambda n, b: equal(sign(parity(n, b)), product(n, lambda i: sign(b(i))))))
def sign_of_parity() -> Proof:
    return induction([parity, product], lambda n, earlier, b: [parity, product, earlier(tail(b))])


def _how_many(k: Term, P: Callable[[Term], Term]) -> Term:
    """The number of strings of length k + 1 whose parity has the property P."""
    return cube_total(succ(k), lambda b: indicator(P(parity(succ(k), b))))


@lemma(every((Nat, Bool), lambda k, x: equal(_how_many(k, lambda p: equal(p, x)), two_to(k))))
def half_have_each_parity(k: Term, x: Term) -> Proof:
    def extensions(b: Term) -> Term:
        return indicator(equal(~parity(k, b), x)) + indicator(equal(~~parity(k, b), x))

    one_of_two = prove(every(cube(k), lambda b: equal(extensions(b), 1)))
    return [cube_total, parity, summed(one_of_two)]


@lemma(every(Nat, lambda k: equal(_how_many(k, lambda p: p), two_to(k))))
def half_are_odd(k: Term) -> Proof:
    return half_have_each_parity(k, True)


@lemma(
    every((Nat, Bits, Bits), lambda n, a, b: equal(inner_parity(n, a, b), inner_parity(n, b, a)))
)
def inner_parity_symmetric(n: Term, a: Term, b: Term) -> Proof:
    return [inner_parity, parity_congruence(n, common(a, b), common(b, a), [])]


@lemma(every((Nat, Bits), lambda n, a: ~inner_parity(n, a, zeros) & ~inner_parity(n, zeros, a)))
def inner_parity_zeros(n: Term, a: Term) -> Proof:
    return [inner_parity, parity_of_no_bits(n, lambda _: False, [])]


@lemma(
    every(
        (Nat, Bits, Bits, Bits),
        lambda n, a, b, c: equal(
            inner_parity(n, a, xor(b, c)), ~equal(inner_parity(n, a, b), inner_parity(n, a, c))
        ),
    )
)
def inner_parity_xor(n: Term, a: Term, b: Term, c: Term) -> Proof:
    with_b, with_c = common(a, b), common(a, c)
    distributes = parity_congruence(n, common(a, xor(b, c)), xor(with_b, with_c), [])
    return [inner_parity, distributes, parity_xor(n, with_b, with_c)]


@lemma(
    every(
        (Nat, Bits, Bits),
        lambda n, a, b: every(
            below(n),
            lambda i: equal(inner_parity(n, a, flip(b, i)), ~equal(inner_parity(n, a, b), a(i))),
        ),
    )
)
def inner_parity_flip(n: Term, a: Term, b: Term, i: Term) -> Proof:
    return [inner_parity_xor(n, a, b, unit(i)), inner_parity_unit(n, a, i)]


@lemma(
    every(
        (Nat, Bits, Bits),
        lambda n, a, b: every(
            below(n),
            lambda i: equal(inner_parity(n, flip(a, i), b), ~equal(inner_parity(n, a, b), b(i))),
        ),
    )
)
def inner_parity_flip_left(n: Term, a: Term, b: Term, i: Term) -> Proof:
    swapped = [inner_parity_symmetric(n, b, other) for other in (a, flip(a, i))]
    return [inner_parity_flip(n, b, a, i), swapped]
