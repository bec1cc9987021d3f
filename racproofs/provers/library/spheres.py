"""Sphere counting: a string is r away from a code, less what the words within r save."""

from collections.abc import Callable

from racproofs.provers.library.binomials import absolute_lead_total, total_over_ball
from racproofs.provers.library.codes import nearest_is_attained, total_distance
from racproofs.provers.library.cube import cube_total_swap, term_at_most_cube_total
from racproofs.provers.tactics import Fact, Proof, lemma, note, obtain, prove, summed
from racproofs.trusted.logic.notation import Nat, Real, equal, every, implies
from racproofs.trusted.logic.operators import Operand
from racproofs.trusted.logic.terms import Term
from racproofs.trusted.statements.average_case import one_bit_bound, sphere_bound, sphere_radius
from racproofs.trusted.statements.geometry import Code, hamming, nearest
from racproofs.trusted.statements.numbers import RealFunction, binomial, indicator, total, two_to
from racproofs.trusted.statements.strings import Bits, cube, cube_total


def shortfall(r: Term, d: Term) -> Term:
    """The positive part of r − d."""
    return indicator(d < r) * (r - d)


def ideal_distance(L: Term, k: Term, H: Term) -> Term:
    """The total distance to 2^k words, were their spheres below H disjoint and the rest at H."""
    return H * two_to(L) - two_to(k) * total(H, lambda h: binomial(L, h) * (H - h))


@lemma(
    every(
        (Nat, Nat, Code, Real, Bits),
        lambda L, k, S, r, b: (
            r - cube_total(k, lambda m: shortfall(r, hamming(L, b, S(m)))) <= nearest(L, k, S, b)
        ),
    )
)
def nearest_by_shortfalls(L: Term, k: Term, S: Term, r: Term, b: Term) -> Proof:
    m, _ = obtain("m", nearest_is_attained(L, k, S, b))
    return term_at_most_cube_total(k, lambda m: shortfall(r, hamming(L, b, S(m))), [], m)


def near_words_total(
    L: Term, k: Term, S: Term, H: Term, f: Callable[[Term], Operand], b: Term
) -> Term:
    """The sum of f(d(b, s)) over the words s with d(b, s) < H."""
    return cube_total(k, lambda m: indicator(hamming(L, b, S(m)) < H) * f(hamming(L, b, S(m))))


@lemma(
    every(
        (Nat, Nat, Code, Nat, RealFunction),
        lambda L, k, S, H, f: equal(
            cube_total(L, lambda b: near_words_total(L, k, S, H, f, b)),
            two_to(k) * total(H, lambda h: binomial(L, h) * f(h)),
        ),
    )
)
def total_over_balls(L: Term, k: Term, S: Term, H: Term, f: Term) -> Proof:
    def term(b: Term, m: Term) -> Term:
        return indicator(hamming(L, b, S(m)) < H) * f(hamming(L, b, S(m)))

    ball = total(H, lambda h: binomial(L, h) * f(h))
    each = prove(
        every(cube(k), lambda m: equal(cube_total(L, lambda b: term(b, m)), ball)),
        lambda m: total_over_ball(L, S(m), H, f),
    )
    return [cube_total_swap(L, k, term), summed(each)]


@lemma(
    every(
        (Nat, Nat, Code, Nat), lambda L, k, S, H: ideal_distance(L, k, H) <= total_distance(L, k, S)
    )
)
def ideal_distance_is_lower_bound(L: Term, k: Term, S: Term, H: Term) -> Proof:
    def saving(d: Term) -> Term:
        return H - d

    each = prove(
        every(
            cube(L), lambda b: H - near_words_total(L, k, S, H, saving, b) <= nearest(L, k, S, b)
        ),
        lambda b: nearest_by_shortfalls(L, k, S, H, b),
    )
    return [summed(each), total_over_balls(L, k, S, H, saving)]


@lemma(
    every(Real, lambda x, y, z: implies(x > 0, y > 0, z > 0, equal(1 / (x * (y / z)), z / (x * y))))
)
def _inverse_of_share(x: Term, y: Term, z: Term, _: Fact, __: Fact, ___: Fact) -> Proof:
    note(prove(y > 0) * prove(1 / z > 0))
    return []


@lemma(
    every(
        Nat,
        lambda L, k: implies(
            L >= 1,
            equal(
                sphere_bound(L, k), 1 - ideal_distance(L, k, sphere_radius(L, k)) / (L * two_to(L))
            ),
        ),
    )
)
def sphere_bound_by_ideal_distance(L: Term, k: Term, _: Fact) -> Proof:
    H, share = sphere_radius(L, k), two_to(L) / two_to(k)
    scale = prove(
        equal(1 / (L * share), two_to(k) / (L * two_to(L))),
        _inverse_of_share(L, two_to(L), two_to(k)),
    )
    distance = total(H, lambda h: h * binomial(L, h)) + H * (share - total(H, binomial(L)))
    scaled = prove(equal(two_to(k) * distance, ideal_distance(L, k, H)))
    return [sphere_bound, scale * distance, scaled * (1 / (L * two_to(L)))]


def one_bit_distance(L: Term) -> Term:
    """The least total distance to two words."""
    return (L * two_to(L) - absolute_lead_total(L)) / 2


@lemma(
    every(
        Nat,
        lambda L: implies(
            L >= 1, equal(one_bit_bound(L), 1 - one_bit_distance(L) / (L * two_to(L)))
        ),
    )
)
def one_bit_bound_by_distance() -> Proof:
    return [one_bit_bound]
