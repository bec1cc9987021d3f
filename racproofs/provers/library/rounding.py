"""On average, a randomised decoder does no better than one that answers with fixed words."""

from racproofs.provers.library.cube import (
    cube_total_swap,
    cube_total_swaps_with_total,
)
from racproofs.provers.library.enumeration import (
    has_length,
)
from racproofs.provers.tactics import (
    Fact,
    Proof,
    both,
    by_bits,
    cases,
    lemma,
    obtain,
    prove,
    step,
    summed,
    witness,
)
from racproofs.trusted.logic.notation import (
    Nat,
    below,
    equal,
    every,
    implies,
    some,
)
from racproofs.trusted.logic.terms import Term
from racproofs.trusted.statements.geometry import (
    Code,
    word_decoder,
)
from racproofs.trusted.statements.numbers import indicator, total
from racproofs.trusted.statements.schemes import Decoder, Encoder, is_rac, success
from racproofs.trusted.statements.strings import Bits, cube, cube_total


def total_success(L: Term, k: Term, E: Term, D: Term) -> Term:
    return cube_total(L, lambda b: total(L, lambda i: success(k, E, D, b, i)))


@lemma(
    every(
        (Nat, Nat, Encoder, Decoder),
        lambda L, k, E, D: equal(
            total_success(L, k, E, D),
            cube_total(
                k,
                lambda m: total(L, lambda i: cube_total(L, lambda b: E(b, m) * D(i, b(i), m))),
            ),
        ),
    )
)
def _successes_by_message(L: Term, k: Term, E: Term, D: Term) -> Proof:
    def term(b: Term, m: Term, i: Term) -> Term:
        return E(b, m) * D(i, b(i), m)

    @step(
        every(
            below(L),
            lambda i: equal(
                cube_total(L, lambda b: success(k, E, D, b, i)),
                cube_total(k, lambda m: cube_total(L, lambda b: term(b, m, i))),
            ),
        )
    )
    def each_bit(i: Term) -> Proof:
        return [success, cube_total_swap(L, k, lambda b, m: term(b, m, i))]

    return [
        cube_total_swaps_with_total(L, L, success(k, E, D)),
        summed(each_bit),
        cube_total_swaps_with_total(k, L, lambda m, i: cube_total(L, lambda b: term(b, m, i))),
    ]


@lemma(
    every(
        (Nat, Nat, Encoder, Decoder),
        lambda L, k, E, D: implies(
            is_rac(L, k, E, D),
            some(
                Code,
                lambda T: (
                    has_length(L, k, T)
                    & (total_success(L, k, E, D) <= total_success(L, k, E, word_decoder(T)))
                ),
            ),
        ),
    )
)
def rounding_the_decoder(L: Term, k: Term, E: Term, D: Term, rac: Fact) -> Proof:
    """Given the message, answering with the likelier value of each bit does no worse."""

    def mass(m: Term, i: Term, x: bool) -> Term:
        return cube_total(L, lambda b: E(b, m) * indicator(equal(b(i), x)))

    def gain(decoder: Term, m: Term, i: Term) -> Term:
        return cube_total(L, lambda b: E(b, m) * decoder(i, b(i), m))

    def by_value(decoder: Term, m: Term, i: Term) -> Fact:
        def mixed(b: Term) -> Term:
            no, yes = (indicator(equal(b(i), x)) * decoder(i, x, m) for x in (False, True))
            return E(b, m) * (no + yes)

        each = every(cube(L), lambda b: equal(E(b, m) * decoder(i, b(i), m), mixed(b)))
        return summed(prove(each, lambda b: by_bits([b(i)])))

    def likelier(m: Term, i: Term) -> Term:
        return (i < L) & (mass(m, i, False) <= mass(m, i, True))

    T, chosen = obtain(
        "T",
        prove(
            some(Code, lambda T: every((Bits, Nat), lambda m, i: equal(T(m, i), likelier(m, i)))),
            witness(likelier),
        ),
    )

    @step(every((cube(k), below(L)), lambda m, i: gain(D, m, i) <= gain(word_decoder(T), m, i)))
    def each(m: Term, i: Term) -> Proof:
        no, yes, one = rac.parts[3](i, m, []).parts
        lower, higher = mass(m, i, False), mass(m, i, True)
        linear = [by_value(D, m, i), by_value(word_decoder(T), m, i), one * lower, one * higher]
        return cases(
            T(m, i),
            lambda _: [linear, word_decoder, no * prove(lower <= higher, chosen(m, i))],
            lambda _: [linear, word_decoder, yes * prove(higher <= lower, chosen(m, i))],
        )

    totals = [_successes_by_message(L, k, E, decoder) for decoder in (D, word_decoder(T))]
    return witness(T, by=both([cube, chosen], [summed(each), totals]))
