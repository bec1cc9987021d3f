"""Corollary 7: a perfect code attains the sphere-counting bound.

The balls of radius t tile the cube, so the paper's H is at most t. The balls of radius H are then
disjoint, and by the choice of H they cover the cube: the total distance is the ideal one.
"""

from collections.abc import Callable

from racproofs.provers.library.codes import (
    averages_by_chamfer,
    chamfer_by_total,
    nearest_is_attained,
    nearest_is_lower_bound,
    total_distance,
)
from racproofs.provers.library.cube import cube_total_single, term_at_most_cube_total
from racproofs.provers.library.distances import (
    distinct_strings_differ,
    hamming_is_natural,
    hamming_to_itself,
)
from racproofs.provers.library.enumeration import count, larger_set_has_more, single_member
from racproofs.provers.library.naturals import least_natural_is_least, naturals_are_discrete
from racproofs.provers.library.spheres import (
    ideal_distance,
    near_words_total,
    sphere_bound_by_ideal_distance,
    total_over_balls,
)
from racproofs.provers.tactics import (
    Fact,
    Proof,
    both,
    lemma,
    mapped,
    note,
    obtain,
    prove,
    satisfies,
    step,
    summed,
    witness,
)
from racproofs.trusted.logic.notation import ZERO, Nat, below, bind, equal, every, implies, succ
from racproofs.trusted.logic.terms import NAT, Term
from racproofs.trusted.statements.average_case import (
    is_perfect,
    perfect_code_attains,
    sphere_bound,
    sphere_radius,
)
from racproofs.trusted.statements.geometry import Code, hamming, is_code, nearest
from racproofs.trusted.statements.numbers import RealFunction, binomial, indicator, total, two_to
from racproofs.trusted.statements.strings import Bits, cube


def _of_perfect_codes(claim: Callable[[Term, Term, Term, Term], Term]) -> Term:
    return every(
        (Nat, Nat, Code, Nat), lambda L, k, S, t: implies(is_perfect(L, k, S, t), claim(L, k, S, t))
    )


def _covered(L: Term, k: Term, S: Term, H: Term) -> Term:
    """The number of strings within the distance H of the code."""
    return count(L, lambda b: nearest(L, k, S, b) <= H)


@lemma(
    every(
        (Nat, Bits, Bits, Nat),
        lambda L, a, b, H: equal(hamming(L, a, b) < succ(H), hamming(L, a, b) <= H),
    )
)
def distances_are_discrete(L: Term, a: Term, b: Term, H: Term) -> Proof:
    return naturals_are_discrete(obtain("d", hamming_is_natural(L, a, b))[0], H)


@lemma(_of_perfect_codes(lambda L, k, S, t: every(cube(L), lambda b: nearest(L, k, S, b) <= t)))
def balls_cover(L: Term, k: Term, S: Term, t: Term, perfect: Fact, b: Term) -> Proof:
    near = larger_set_has_more(
        k, lambda _: False, lambda m: hamming(L, b, S(m)) <= t, perfect.parts[1](b)
    )
    return nearest_is_lower_bound(L, k, S, b, obtain("m", near)[0])


@lemma(
    _of_perfect_codes(
        lambda L, k, S, t: every(
            (RealFunction, below(succ(succ(t))), cube(L)),
            lambda f, H, b: equal(
                near_words_total(L, k, S, H, f, b),
                indicator(nearest(L, k, S, b) < H) * f(nearest(L, k, S, b)),
            ),
        )
    )
)
def only_the_nearest_counts(
    L: Term, k: Term, S: Term, t: Term, perfect: Fact, f: Term, H: Term, b: Term
) -> Proof:
    def d(m: Term) -> Term:
        return hamming(L, b, S(m))

    def term(distance: Term) -> Term:
        return indicator(distance < H) * f(distance)

    n, attained = obtain("n", nearest_is_attained(L, k, S, b))
    note(balls_cover(L, k, S, t, perfect, b, []))
    note(prove(succ(t) >= H))
    unique = single_member(k, lambda m: d(m) <= t, perfect.parts[1](b))

    @step(every(cube(k), lambda m: equal(term(d(m)), indicator(equal(m, n)) * term(d(m)))))
    def each(m: Term) -> Proof:
        far = [unique(m, n), distances_are_discrete(L, b, S(m), t)]
        return prove(equal(m, n) | (d(m) >= H), far)

    single = cube_total_single(k, lambda m: term(d(m)), n)
    return [summed(each), single, mapped(attained.parts[1], term)]


@lemma(
    _of_perfect_codes(
        lambda L, k, S, t: every(
            below(succ(t)),
            lambda H: equal(_covered(L, k, S, H), two_to(k) * total(succ(H), binomial(L))),
        )
    )
)
def balls_are_disjoint(L: Term, k: Term, S: Term, t: Term, perfect: Fact, H: Term) -> Proof:
    @step(
        every(
            cube(L),
            lambda b: equal(
                near_words_total(L, k, S, succ(H), lambda _: 1, b),
                indicator(nearest(L, k, S, b) <= H),
            ),
        )
    )
    def each(b: Term) -> Proof:
        m, _ = obtain("m", nearest_is_attained(L, k, S, b))
        one_word = only_the_nearest_counts(L, k, S, t, perfect, lambda _: 1, succ(H), b)
        return [one_word, distances_are_discrete(L, b, S(m), H)]

    return [summed(each), total_over_balls(L, k, S, succ(H), lambda _: 1)]


@lemma(
    _of_perfect_codes(
        lambda L, k, S, t: (
            (sphere_radius(L, k) <= t) & (_covered(L, k, S, sphere_radius(L, k)) >= two_to(L))
        )
    )
)
def sphere_radius_covers(L: Term, k: Term, S: Term, t: Term, perfect: Fact) -> Proof:
    H = sphere_radius(L, k)
    enough = bind("h", [NAT], lambda h: total(succ(h), binomial(L)) >= two_to(L) / two_to(k))
    everything = prove(
        every(cube(L), lambda b: equal(indicator(nearest(L, k, S, b) <= t), 1)),
        balls_cover(L, k, S, t, perfect),
    )
    tiling = prove(
        equal(two_to(k) * total(succ(t), binomial(L)), two_to(L)),
        [summed(everything), balls_are_disjoint(L, k, S, t, perfect, t)],
    )
    at_t = prove(enough(t), tiling * (1 / two_to(k)))
    least = least_natural_is_least(enough, t, at_t)
    large_enough = prove(enough(H), [sphere_radius, least.parts[0]])
    note(prove(t >= H, [sphere_radius, least.parts[1](t, at_t)]))
    return [balls_are_disjoint(L, k, S, t, perfect, H), large_enough * two_to(k)]


@lemma(
    _of_perfect_codes(
        lambda L, k, S, t: equal(total_distance(L, k, S), ideal_distance(L, k, sphere_radius(L, k)))
    )
)
def distance_is_ideal(L: Term, k: Term, S: Term, t: Term, perfect: Fact) -> Proof:
    H = sphere_radius(L, k)
    small, covers = sphere_radius_covers(L, k, S, t, perfect).parts
    note(small)

    def saving(d: Term) -> Term:
        return H - d

    def uncovered(b: Term) -> Term:
        return 1 - indicator(nearest(L, k, S, b) <= H)

    @step(
        every(
            cube(L),
            lambda b: equal(nearest(L, k, S, b), H - near_words_total(L, k, S, H, saving, b)),
        )
    )
    def each(b: Term) -> Proof:
        within = prove(
            nearest(L, k, S, b) <= H, [term_at_most_cube_total(L, uncovered, [], b), covers]
        )
        return [within, only_the_nearest_counts(L, k, S, t, perfect, saving, H, b)]

    return [summed(each), total_over_balls(L, k, S, H, saving)]


@lemma(perfect_code_attains)
def attained(L: Term, k: Term, S: Term, t: Term, _: Fact, __: Fact, perfect: Fact) -> Proof:
    return [
        distance_is_ideal(L, k, S, t, perfect) * (1 / (L * two_to(L))),
        chamfer_by_total(L, k, S),
        sphere_bound_by_ideal_distance(L, k),
        averages_by_chamfer(L, k, S, sphere_bound(L, k)),
    ]


@lemma(every(Nat, lambda L: is_perfect(L, L, lambda m: m, 0)))
def whole_cube_is_perfect(L: Term) -> Proof:
    def one_word(b: Term) -> Proof:
        @step(
            every(
                cube(L),
                lambda m: equal(indicator(hamming(L, b, m) <= ZERO), indicator(equal(m, b))),
            )
        )
        def each(m: Term) -> Proof:
            return [distinct_strings_differ(L, b, m), hamming_to_itself(L, b)]

        return [summed(each), cube_total_single(L, lambda _: 1, b)]

    return both([is_code], one_word)


@satisfies(perfect_code_attains)
def some_perfect_code() -> Proof:
    return witness(1, 1, lambda m: m, 0, by=whole_cube_is_perfect(1))
