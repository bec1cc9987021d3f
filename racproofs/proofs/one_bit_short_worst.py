"""Corollary 22, for every decoder: the worst case of an (L, L − 1)-RAC is at most 1 − 1/L.

Let d(b, m) be the expected number of wrong bits when the message m stands for the string b. If
every error is below 1/L, each b has a *near* message f(b), with d(b, f(b)) < 1. Strings of one
parity cannot share it, so each message is f of one even and one odd string. Take the b with the
largest T = d(b, f(b)). Then f(b) gets some bit of b wrong half of the time, so for L ≥ 4 the
encoder sends it at most half of the time. Every other message has d ≥ 2 − T, and the mean of d is
at least 1 after all. L = 3 is Theorem 16, and for L = 2 a segment cannot visit four quadrants.
"""

from collections.abc import Callable

from racproofs.provers.library.cube import (
    cube_minimum_is_attained,
    cube_minimum_is_lower_bound,
    cube_total_single,
    cube_total_swap,
)
from racproofs.provers.library.distances import flip
from racproofs.provers.library.parities import half_have_each_parity, parity_flip
from racproofs.provers.library.racs import (
    mean_at_least,
    obtain_scheme,
    rac_encoder,
    rac_sizes,
    some_rac_exists,
    worst_is_lower_bound,
)
from racproofs.provers.library.wrong_bits import (
    bad_messages_are_rare,
    mean_with_one_exception,
    mean_wrong_bits,
    only_neighbours_share_a_message,
    worst_error,
    wrong_bits,
    wrong_bits_after_a_flip,
)
from racproofs.provers.tactics import (
    Fact,
    Proof,
    by_bits,
    cases,
    cited,
    contradiction,
    lemma,
    mapped,
    note,
    obtain,
    obtain_function,
    prove,
    rewriting,
    satisfies,
    square,
    step,
    summed,
    witness,
)
from racproofs.trusted.logic.notation import (
    HALF,
    Bool,
    Nat,
    below,
    equal,
    every,
    implies,
    some,
    succ,
    when,
)
from racproofs.trusted.logic.operators import Operand
from racproofs.trusted.logic.terms import Term
from racproofs.trusted.statements.geometry import Code
from racproofs.trusted.statements.numbers import indicator, sign, two_to
from racproofs.trusted.statements.one_bit_short import one_bit_short_worst
from racproofs.trusted.statements.schemes import (
    Decoder,
    Encoder,
    is_rac,
    success,
    worst,
)
from racproofs.trusted.statements.strings import (
    BitsSet,
    cube,
    cube_total,
    parity,
    prepend,
    zeros,
)
from racproofs.trusted.statements.worst_case import simplex_size_worst


@lemma(
    every(
        (Nat, Nat, BitsSet, Code),
        lambda L, k, P, f: implies(
            equal(cube_total(L, lambda b: indicator(P(b))), two_to(k)),
            every(cube(L), lambda b: cube(k, f(b))),
            every(cube(L), lambda a, b: implies(P(a), P(b), equal(f(a), f(b)), equal(a, b))),
            every(cube(k), lambda m: some(cube(L), lambda b: P(b) & equal(f(b), m))),
        ),
    )
)
def pigeonhole(
    L: Term, k: Term, P: Term, f: Term, size: Fact, inside: Fact, injective: Fact, missed: Term
) -> Proof:
    def sends(b: Term, m: Term) -> Term:
        return indicator(equal(m, f(b))) * indicator(P(b))

    def is_hit(m: Term) -> Term:
        return some(cube(L), lambda b: P(b) & equal(f(b), m))

    @step(every(cube(L), lambda b: equal(cube_total(k, lambda m: sends(b, m)), indicator(P(b)))))
    def rows(b: Term) -> Proof:
        return cube_total_single(k, lambda _: indicator(P(b)), f(b), inside(b))

    def too_few(never: Fact) -> Proof:
        @step(
            every(
                cube(k),
                lambda m: cube_total(L, lambda b: sends(b, m)) <= 1 - indicator(equal(m, missed)),
            )
        )
        def columns(m: Term) -> Proof:
            def once(hit: Fact) -> Proof:
                a, _ = obtain("a", hit)
                only_a = prove(
                    every(cube(L), lambda b: sends(b, m) <= indicator(equal(b, a))),
                    lambda b: injective(a, b),
                )
                return [
                    summed(only_a),
                    cube_total_single(L, lambda _: 1, a),
                    prove(~equal(m, missed), never),
                ]

            def not_at_all(unhit: Fact) -> Proof:
                return summed(prove(every(cube(L), lambda b: sends(b, m) <= 0), unhit))

            return cases(is_hit(m), once, not_at_all)

        return [
            size,
            summed(rows),
            summed(columns),
            cube_total_swap(L, k, sends),
            cube_total_single(k, lambda _: 1, missed),
        ]

    return contradiction(too_few)


@lemma(
    every(
        (Nat, Encoder, Decoder),
        lambda k, E, D: implies(
            is_rac(succ(k), k, E, D), k >= 3, succ(k) * worst_error(succ(k), k, E, D) >= 1
        ),
    )
)
def four_or_more_bits(k: Term, E: Term, D: Term, rac: Fact, _: Fact) -> Proof:
    L = succ(k)
    d, strings = wrong_bits(L, D), cube(L)
    encoder, mean = rac_encoder(L, k, E, D, rac), mean_wrong_bits(L, k, E, D, rac)
    neighbours = only_neighbours_share_a_message(L, k, E, D, rac)

    def impossible(small_error: Fact) -> Proof:
        @step(every(strings, lambda b: some(cube(k), lambda m: d(b, m) < 1)))
        def has_near_message(b: Term) -> Proof:
            return contradiction(
                lambda none: [mean(b), mean_at_least(k, E(b), d(b), 1, encoder(b), none)]
            )

        f, near = obtain_function("f", has_near_message)

        @step(
            every(
                (strings, strings, cube(k)),
                lambda a, b, m: implies(
                    equal(parity(L, a), parity(L, b)), d(a, m) + d(b, m) < 2, equal(a, b)
                ),
            )
        )
        def same_parity_is_far(a: Term, b: Term, m: Term, _: Fact, close: Fact) -> Proof:
            return [neighbours(a, b, m, close), parity_flip(L, a)]

        @step(
            every(
                (Bool, cube(k)),
                lambda x, m: some(strings, lambda a: equal(parity(L, a), x) & equal(f(a), m)),
            )
        )
        def onto(x: Term) -> Proof:
            def injective(a: Term, b: Term, _: Fact, __: Fact, shared: Fact) -> Proof:
                note(near(a).parts[0])
                return [near(a), near(b), mapped(shared, d(b)), same_parity_is_far(a, b, f(a))]

            return pigeonhole(
                L,
                k,
                lambda a: equal(parity(L, a), x),
                f,
                half_have_each_parity(k, x),
                near,
                injective,
            )

        b, _ = obtain("b", cube_minimum_is_attained(L, lambda a: -d(a, f(a))))
        largest = cube_minimum_is_lower_bound(L, lambda a: -d(a, f(a)))
        T = d(b, f(b))
        is_message, is_near = map(note, near(b).parts)

        @step(every(cube(k), lambda m: equal(m, f(b)) | (d(b, m) >= 2 - T)))
        def others_are_far(m: Term) -> Proof:
            a, found = obtain("a", onto(parity(L, b), m))
            return [largest(a), mapped(found.parts[2], d(a)), same_parity_is_far(a, b, m)]

        @step(E(b, f(b)) <= HALF)
        def near_message_is_rare() -> Proof:
            a, found = obtain("a", onto(~parity(L, b), f(b)))
            note(prove(d(a, f(b)) <= T, [largest(a), mapped(found.parts[2], d(a))]))
            adjacent = prove(some(below(L), lambda i: equal(a, flip(b, i))), neighbours(b, a, f(b)))
            i, flipped = obtain("i", adjacent)
            bad = prove(
                D(i, b(i), f(b)) <= HALF,
                [
                    mapped(flipped.parts[1], lambda c: d(c, f(b))),
                    wrong_bits_after_a_flip(L, k, E, D, rac, b, i, f(b)),
                ],
            )
            return bad_messages_are_rare(L, k, E, D, rac, b, i, f(b), bad)

        at_least = mean_with_one_exception(
            k, E(b), d(b), 2 - T, f(b), encoder(b), is_message, others_are_far
        )
        return [mean(b), at_least, near_message_is_rare * is_near]

    return contradiction(impossible)


@lemma(
    every(
        (Encoder, Decoder),
        lambda E, D: implies(is_rac(2, 1, E, D), worst(2, success(1, E, D)) <= HALF),
    )
)
def two_bits(E: Term, D: Term, rac: Fact) -> Proof:
    """The chance of answering 1 is affine in the chance of sending 1, for both bits."""
    zero, one = prepend(False, zeros), prepend(True, zeros)
    P = success(1, E, D)

    def slope(i: Operand) -> Term:
        return D(i, True, one) - D(i, True, zero)

    def impossible(_: Fact) -> Proof:
        def answers_one(b: Term, i: Term) -> Term:
            return D(i, True, zero) + E(b, one) * slope(i)

        @step(
            every(
                (cube(2), below(2)),
                lambda b, i: when(b(i), answers_one(b, i) > HALF, answers_one(b, i) < HALF),
            )
        )
        def leans_right(b: Term, i: Term) -> Proof:
            sums_to_one = rac_encoder(2, 1, E, D, rac, b).parts[1]
            answers = [rac.parts[3](i, m).parts[2] for m in (zero, one)]
            better = prove(P(b, i) > HALF, worst_is_lower_bound(2, P, b, i))
            return by_bits([b(i)], [success, cube_total, better, sums_to_one, answers])

        def opposite(x: bool) -> tuple[Term, Fact]:
            """The step in weight from the string 0, ¬x to 1, x, and how it moves both answers."""
            a, b = prepend(False, prepend(not x, zeros)), prepend(True, prepend(x, zeros))
            gap = E(b, one) - E(a, one)
            first = prove(gap * slope(0) > 0, [leans_right(a, 0), leans_right(b, 0)])
            second = prove(sign(not x) * gap * slope(1) > 0, [leans_right(a, 1), leans_right(b, 1)])
            return gap, first * second

        (s, slopes_agree), (t, slopes_differ) = opposite(True), opposite(False)
        return [slopes_agree * slopes_differ, square(s * t * slope(0) * slope(1))]

    return contradiction(impossible)


@lemma(one_bit_short_worst)
def bound(k: Term, E: Term, D: Term, rac: Fact) -> Proof:
    L = succ(k)

    def by_size(known: Fact) -> Callable[[Fact], Proof]:
        return lambda is_size: [rewriting(is_size), known]

    return cases(
        equal(k, 1),
        by_size(two_bits(E, D)),
        cases(
            equal(k, 2),
            by_size(cited(simplex_size_worst)(3, 2, E, D)),
            [rac_sizes(L, k, E, D, rac), four_or_more_bits(k, E, D, rac)],
        ),
    )


@satisfies(one_bit_short_worst)
def a_rac() -> Proof:
    E, D = obtain_scheme(some_rac_exists(2, 1))
    return witness(1, E, D)
