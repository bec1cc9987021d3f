"""Binomial coefficients, and sums over the cube of a function of the distance to one word."""

from racproofs.provers.library.cube import cube_total_swaps_with_total
from racproofs.provers.library.distances import hamming_is_natural, hamming_range
from racproofs.provers.library.evaluation import pascal_triangle
from racproofs.provers.library.naturals import division_by_two, naturals_are_discrete
from racproofs.provers.library.sums import tail, total_last, total_single
from racproofs.provers.tactics import (
    Fact,
    Proof,
    by_bits,
    induction,
    lemma,
    mapped,
    obtain,
    prove,
    rewriting,
    step,
    summed,
)
from racproofs.trusted.logic.notation import (
    Bool,
    Nat,
    below,
    equal,
    every,
    real,
    succ,
)
from racproofs.trusted.logic.terms import Term
from racproofs.trusted.statements.geometry import hamming
from racproofs.trusted.statements.numbers import (
    RealFunction,
    absolute,
    binomial,
    half,
    indicator,
    predecessor,
    sign,
    total,
)
from racproofs.trusted.statements.strings import Bits, cube, cube_total, prepend, zeros


def lead(L: Term, b: Term, s: Term) -> Term:
    """The places where b agrees with s, less those where it differs."""
    return L - 2 * hamming(L, b, s)


def absolute_lead_total(L: Term) -> Term:
    """The closed form of Σ_b |L − 2·d(b, s)|."""
    return 2 * L * binomial(predecessor(L), half(L))


@lemma(every(Nat, lambda n, h: equal((h + 1) * binomial(n, succ(h)), (n - h) * binomial(n, h))))
def next_binomial() -> Proof:
    values = rewriting(pascal_triangle)

    def next_row(n: Term, earlier: Fact) -> Proof:
        return induction([values, earlier(0)], lambda h, _: [values, earlier(h), earlier(succ(h))])

    return induction(induction([values], [values]), next_row)


@lemma(
    every(
        Nat,
        lambda n, j: equal(
            total(succ(j), lambda h: binomial(succ(n), h) * (n + 1 - 2 * h)),
            (n + 1) * binomial(n, j),
        ),
    )
)
def leads_telescope(n: Term) -> Proof:
    def one_more(j: Term, _: Fact) -> Proof:
        last = total_last(succ(j), lambda h: binomial(succ(n), h) * (n + 1 - 2 * h))
        return [last, pascal_triangle.parts[2](n, j) * (n - 1 - 2 * j), next_binomial(n, j)]

    return induction([total, rewriting(pascal_triangle)], one_more)


@lemma(
    every(
        (Nat, Bool, Bits, Bits),
        lambda L, x, b, s: equal(
            hamming(succ(L), prepend(x, b), s), indicator(~equal(x, s(0))) + hamming(L, b, tail(s))
        ),
    )
)
def hamming_prepended() -> Proof:
    return [hamming, total]


@lemma(
    every(
        (Nat, Bits, RealFunction),
        lambda L, s, f: equal(
            cube_total(succ(L), lambda b: f(hamming(succ(L), b, s))),
            cube_total(L, lambda b: f(hamming(L, b, tail(s))) + f(1 + hamming(L, b, tail(s)))),
        ),
    )
)
def _first_bit_agrees_or_differs(L: Term, s: Term, f: Term) -> Proof:
    def term(x: bool, b: Term) -> Term:
        return f(hamming(succ(L), prepend(x, b), s))

    def shorter(b: Term) -> Term:
        return f(hamming(L, b, tail(s))) + f(1 + hamming(L, b, tail(s)))

    each = prove(
        every(cube(L), lambda b: equal(term(False, b) + term(True, b), shorter(b))),
        lambda b: by_bits([s(0)], rewriting(hamming_prepended)),
    )
    return [cube_total, summed(each)]


@lemma(
    every(
        (Nat, Bits, Nat),
        lambda L, s, h: equal(
            cube_total(L, lambda b: indicator(equal(hamming(L, b, s), h))), binomial(L, h)
        ),
    )
)
def sphere_size() -> Proof:
    def longer(L: Term, earlier: Fact, s: Term) -> Proof:
        def split(h: Term | int) -> Fact:
            return _first_bit_agrees_or_differs(L, s, lambda d: indicator(equal(d, real(h))))

        def differing(b: Term, h: Term | int) -> Term:
            return indicator(equal(1 + hamming(L, b, tail(s)), real(h)))

        never = prove(
            every(cube(L), lambda b: equal(differing(b, 0), 0)),
            lambda b: hamming_range(L, b, tail(s)),
        )

        def positive_radius(h: Term, _: Fact) -> Proof:
            shifted = every(
                cube(L),
                lambda b: equal(differing(b, succ(h)), indicator(equal(hamming(L, b, tail(s)), h))),
            )
            spheres = earlier(tail(s), h), earlier(tail(s), succ(h))
            return [split(succ(h)), summed(prove(shifted)), spheres, pascal_triangle.parts[2](L, h)]

        centre: Proof = [split(0), summed(never), earlier(tail(s), 0), rewriting(pascal_triangle)]
        return induction(centre, positive_radius)

    return induction([cube_total, hamming, total, binomial], longer)


@lemma(
    every(
        (Nat, Bits, Nat, RealFunction),
        lambda L, s, H, f: equal(
            cube_total(L, lambda b: indicator(hamming(L, b, s) < H) * f(hamming(L, b, s))),
            total(H, lambda h: binomial(L, h) * f(h)),
        ),
    )
)
def total_over_ball(L: Term, s: Term, H: Term, f: Term) -> Proof:
    def on_sphere(b: Term, h: Term) -> Term:
        return indicator(equal(hamming(L, b, s), h)) * f(h)

    def in_ball(b: Term) -> Term:
        return indicator(hamming(L, b, s) < H) * f(hamming(L, b, s))

    @step(every(cube(L), lambda b: equal(in_ball(b), total(H, lambda h: on_sphere(b, h)))))
    def one_sphere(b: Term) -> Proof:
        d, distance = obtain("d", hamming_is_natural(L, b, s))
        same = every(below(H), lambda h: equal(on_sphere(b, h), indicator(equal(h, d)) * f(h)))
        at_d = mapped(distance, lambda x: indicator(x < H) * f(x))
        return [summed(prove(same)), total_single(H, lambda h: f(h), d), at_d]

    spheres = prove(
        every(
            below(H),
            lambda h: equal(cube_total(L, lambda b: on_sphere(b, h)), binomial(L, h) * f(h)),
        ),
        lambda h: sphere_size(L, s, h) * f(h),
    )
    return [summed(one_sphere), cube_total_swaps_with_total(L, H, on_sphere), summed(spheres)]


@lemma(
    every(
        (Nat, Bits, RealFunction),
        lambda L, s, f: equal(
            cube_total(L, lambda b: f(hamming(L, b, s))),
            total(succ(L), lambda h: binomial(L, h) * f(h)),
        ),
    )
)
def total_by_distance(L: Term, s: Term, f: Term) -> Proof:
    def d(b: Term) -> Term:
        return hamming(L, b, s)

    everything = prove(
        every(cube(L), lambda b: equal(f(d(b)), indicator(d(b) < succ(L)) * f(d(b)))),
        lambda b: hamming_range(L, b, s),
    )
    return [summed(everything), total_over_ball(L, s, succ(L), f)]


@lemma(every((Nat, Bits), lambda L, s: equal(cube_total(L, lambda b: lead(L, b, s)), 0)))
def leads_cancel() -> Proof:
    def longer(L: Term, earlier: Fact, s: Term) -> Proof:
        return [earlier(tail(s)), _first_bit_agrees_or_differs(L, s, lambda d: L + 1 - 2 * d)]

    return induction([cube_total, hamming, total], longer)


@lemma(
    every(
        (Nat, Bits),
        lambda L, s: equal(
            cube_total(L, lambda b: absolute(lead(L, b, s))), absolute_lead_total(L)
        ),
    )
)
def total_of_absolute_leads() -> Proof:
    def positive_length(n: Term, _: Fact, s: Term) -> Proof:
        L = succ(n)
        H = succ(half(L))

        def positive_part(b: Term) -> Term:
            return indicator(hamming(L, b, s) < H) * lead(L, b, s)

        @step(
            every(
                cube(L),
                lambda b: equal(absolute(lead(L, b, s)), 2 * positive_part(b) - lead(L, b, s)),
            )
        )
        def each(b: Term) -> Proof:
            d, _ = obtain("d", hamming_is_natural(L, b, s))
            return [division_by_two(L), naturals_are_discrete(d, half(L))]

        ball = total_over_ball(L, s, H, lambda d: L - 2 * d)
        return [summed(each), leads_cancel(L, s), ball, leads_telescope(n, half(L))]

    return induction([cube_total, hamming, total], positive_length)


@lemma(every((Nat, Bits), lambda L, b: equal(total(L, lambda i: sign(b(i))), lead(L, b, zeros))))
def signs_total(L: Term, b: Term) -> Proof:
    each = every(below(L), lambda i: equal(sign(b(i)), 1 - 2 * indicator(~equal(b(i), zeros(i)))))
    return [hamming, summed(prove(each))]


@lemma(
    every(
        Nat,
        lambda L: equal(
            cube_total(L, lambda b: absolute(total(L, lambda i: sign(b(i))))),
            absolute_lead_total(L),
        ),
    )
)
def total_of_absolute_signs(L: Term) -> Proof:
    return [rewriting(signs_total), total_of_absolute_leads(L, zeros)]
