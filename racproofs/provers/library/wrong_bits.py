"""The expected number of wrong bits when a message stands for a string, under any decoder."""

from racproofs.provers.library.cube import (
    cube_total_single,
    cube_total_swaps_with_total,
    term_at_most_cube_total,
)
from racproofs.provers.library.distances import flip, near_strings_differ_by_a_flip, xor
from racproofs.provers.library.racs import (
    for_every_rac,
    mean_at_least,
    rac_decoder,
    rac_encoder,
    worst_is_lower_bound,
)
from racproofs.provers.library.sums import total_single
from racproofs.provers.tactics import (
    Fact,
    Proof,
    by_bits,
    lemma,
    prove,
    step,
    summed,
)
from racproofs.trusted.logic.notation import (
    HALF,
    Nat,
    Real,
    below,
    bind,
    equal,
    every,
    implies,
    some,
)
from racproofs.trusted.logic.terms import Term
from racproofs.trusted.statements.geometry import hamming
from racproofs.trusted.statements.numbers import indicator, total
from racproofs.trusted.statements.schemes import (
    is_distribution,
    success,
    worst,
)
from racproofs.trusted.statements.strings import (
    BITS,
    Bits,
    Weights,
    cube,
    cube_total,
)


def wrong_bits(L: Term, D: Term) -> Term:
    """d(b, m): the ℓ₁ distance from the vertex b to the decoder's point for the message m."""
    return bind("bm", [BITS, BITS], lambda b, m: total(L, lambda i: 1 - D(i, b(i), m)))


def worst_error(L: Term, k: Term, E: Term, D: Term) -> Term:
    return 1 - worst(L, success(k, E, D))


@lemma(
    every(
        (Nat, Weights, Weights, Real, Bits),
        lambda k, w, g, c, s: implies(
            is_distribution(k, w),
            cube(k, s),
            every(cube(k), lambda m: equal(m, s) | (c <= g(m))),
            w(s) * g(s) + (1 - w(s)) * c <= cube_total(k, lambda m: w(m) * g(m)),
        ),
    )
)
def mean_with_one_exception(
    k: Term, w: Term, g: Term, c: Term, s: Term, distribution: Fact, _: Fact, others: Fact
) -> Proof:
    def levelled(m: Term) -> Term:
        return g(m) + indicator(equal(m, s)) * (c - g(m))

    return [
        mean_at_least(k, w, levelled, c, distribution, lambda m: others(m)),
        cube_total_single(k, lambda m: w(m) * (c - g(m)), s),
    ]


@lemma(
    for_every_rac(
        lambda L, k, E, D: every(
            (cube(L), cube(L), cube(k)),
            lambda a, b, m: implies(
                wrong_bits(L, D)(a, m) + wrong_bits(L, D)(b, m) < 2,
                equal(a, b) | some(below(L), lambda i: equal(b, flip(a, i))),
            ),
        )
    )
)
def only_neighbours_share_a_message(
    L: Term, k: Term, E: Term, D: Term, rac: Fact, a: Term, b: Term, m: Term, _: Fact
) -> Proof:
    @step(
        every(
            below(L), lambda i: indicator(xor(a, b)(i)) <= (1 - D(i, a(i), m)) + (1 - D(i, b(i), m))
        )
    )
    def each(i: Term) -> Proof:
        return by_bits([a(i), b(i)], rac.parts[3](i, m))

    return near_strings_differ_by_a_flip(L, a, b, [hamming, summed(each)])


@lemma(
    for_every_rac(
        lambda L, k, E, D: every(
            (Bits, below(L), cube(k)),
            lambda b, i, m: equal(
                wrong_bits(L, D)(flip(b, i), m), wrong_bits(L, D)(b, m) + 2 * D(i, b(i), m) - 1
            ),
        )
    )
)
def wrong_bits_after_a_flip(
    L: Term, k: Term, E: Term, D: Term, rac: Fact, b: Term, i: Term, m: Term
) -> Proof:
    def change(j: Term) -> Term:
        return 2 * D(j, b(j), m) - 1

    @step(
        every(
            below(L),
            lambda j: equal(
                D(j, flip(b, i)(j), m), D(j, b(j), m) - indicator(equal(j, i)) * change(j)
            ),
        )
    )
    def each(j: Term) -> Proof:
        return by_bits([b(j), equal(j, i)], rac.parts[3](j, m))

    return [summed(each), total_single(L, change, i)]


@lemma(
    for_every_rac(
        lambda L, k, E, D: every(
            (cube(L), below(L)),
            lambda b, i: (
                cube_total(k, lambda m: E(b, m) * (1 - D(i, b(i), m))) <= worst_error(L, k, E, D)
            ),
        )
    )
)
def mean_error(L: Term, k: Term, E: Term, D: Term, rac: Fact, b: Term, i: Term) -> Proof:
    _, sums_to_one = rac_encoder(L, k, E, D, rac, b).parts
    at_this_bit = prove(
        equal(success(k, E, D, b, i), cube_total(k, lambda m: E(b, m) * D(i, b(i), m))), success
    )
    return [worst_is_lower_bound(L, success(k, E, D), b, i), at_this_bit, sums_to_one]


@lemma(
    for_every_rac(
        lambda L, k, E, D: every(
            cube(L),
            lambda b: (
                cube_total(k, lambda m: E(b, m) * wrong_bits(L, D)(b, m))
                <= L * worst_error(L, k, E, D)
            ),
        )
    )
)
def mean_wrong_bits(L: Term, k: Term, E: Term, D: Term, rac: Fact, b: Term) -> Proof:
    swapped = cube_total_swaps_with_total(k, L, lambda m, i: E(b, m) * (1 - D(i, b(i), m)))
    return [summed(mean_error(L, k, E, D, rac, b)), swapped]


@lemma(
    for_every_rac(
        lambda L, k, E, D: every(
            (cube(L), below(L), cube(k)),
            lambda b, i, m: implies(D(i, b(i), m) <= HALF, E(b, m) <= 2 * worst_error(L, k, E, D)),
        )
    )
)
def bad_messages_are_rare(
    L: Term, k: Term, E: Term, D: Term, rac: Fact, b: Term, i: Term, m: Term, bad: Fact
) -> Proof:
    nonnegative, _ = rac_encoder(L, k, E, D, rac, b).parts

    def share(n: Term) -> Term:
        return E(b, n) * (1 - D(i, b(i), n))

    def is_nonnegative(n: Term) -> Proof:
        return nonnegative(n) * rac_decoder(L, k, E, D, rac, i, b(i), n).parts[1]

    one_share = term_at_most_cube_total(k, share, is_nonnegative, m)
    return [one_share, mean_error(L, k, E, D, rac, b, i), nonnegative(m) * bad]
