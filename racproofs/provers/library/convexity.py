"""Convex hulls of lists of points, and their Hausdorff distance from the cube's vertices."""

from collections.abc import Callable

from racproofs.provers.library.cube import (
    cube_total_single,
    cube_total_swap,
)
from racproofs.provers.library.racs import mean_at_least, mean_at_most
from racproofs.provers.library.sums import above_maximum
from racproofs.provers.tactics import (
    Fact,
    Proof,
    both,
    cases,
    induction,
    lemma,
    obtain,
    obtain_function,
    prove,
    rewriting,
    summed,
    witness,
)
from racproofs.trusted.logic.notation import (
    Nat,
    Real,
    all_of,
    below,
    bind,
    equal,
    every,
    implies,
    some,
)
from racproofs.trusted.logic.terms import NAT, Term
from racproofs.trusted.statements.geometry import (
    Code,
    Points,
    chebyshev,
    hausdorff_within,
    mixture,
    vertex,
)
from racproofs.trusted.statements.numbers import Vector, absolute, indicator
from racproofs.trusted.statements.schemes import is_distribution
from racproofs.trusted.statements.strings import (
    BITS,
    Bits,
    Weights,
    cube,
    cube_total,
)


def in_unit_cube(L: Term, k: Term, S: Term) -> Term:
    """Every point of the list S lies in [0, 1]^L."""
    return every((cube(k), below(L)), lambda m, i: (S(m, i) >= 0) & (S(m, i) <= 1))


def hull_meets(L: Term, k: Term, S: Term, condition: Callable[[Term, Term], Term]) -> Term:
    """Some point x of the hull of S satisfies condition(i, x(i)) in every coordinate i."""
    return some(
        is_distribution(k), lambda w: every(below(L), lambda i: condition(i, mixture(k, S, w, i)))
    )


def same_point(L: Term, x: Term, y: Term) -> Term:
    return every(below(L), lambda i: equal(x(i), y(i)))


def includes(L: Term, k: Term, T: Term, S: Term) -> Term:
    """Every point of the list S is in the list T."""
    return every(cube(k), lambda m: some(cube(k), lambda n: same_point(L, T(n), S(m))))


@lemma(
    every(
        (Nat, Nat, Points, Weights),
        lambda L, k, S, w: implies(
            in_unit_cube(L, k, S),
            is_distribution(k, w),
            every(below(L), lambda i: (mixture(k, S, w, i) >= 0) & (mixture(k, S, w, i) <= 1)),
        ),
    )
)
def hull_in_unit_cube(
    L: Term, k: Term, S: Term, w: Term, inside: Fact, distribution: Fact, i: Term
) -> Proof:
    return [
        mixture,
        mean_at_least(k, w, lambda m: S(m, i), 0, distribution, lambda m: inside(m, i)),
        mean_at_most(k, w, lambda m: S(m, i), 1, distribution, lambda m: inside(m, i)),
    ]


def _near_every_vertex(L: Term, k: Term, S: Term, r: Term) -> Term:
    return every(
        cube(L), lambda b: hull_meets(L, k, S, lambda i, x: absolute(vertex(b, i) - x) <= r)
    )


@lemma(
    every(
        (Nat, Nat, Points, Real),
        lambda L, k, S, r: implies(
            L >= 1, hausdorff_within(L, k, S, r), _near_every_vertex(L, k, S, r)
        ),
    )
)
def close_by_coordinates(L: Term, k: Term, S: Term, r: Term, _: Fact) -> Proof:
    return [hausdorff_within, chebyshev, rewriting(above_maximum)]


@lemma(
    every(
        (Nat, Nat, Points, Real),
        lambda L, k, S, r: implies(
            L >= 1, _near_every_vertex(L, k, S, r), hausdorff_within(L, k, S, r)
        ),
    )
)
def hausdorff_from_coordinates(L: Term, k: Term, S: Term, r: Term, _: Fact) -> Proof:
    return [hausdorff_within, chebyshev, rewriting(above_maximum)]


def _blend(t: Term, v: Term, w: Term) -> Term:
    return bind("m", [BITS], lambda m: t * v(m) + (1 - t) * w(m))


@lemma(
    every(
        (Nat, Points, Weights, Weights, Real),
        lambda k, S, v, w, t: implies(
            is_distribution(k, v),
            is_distribution(k, w),
            t >= 0,
            t <= 1,
            some(
                is_distribution(k),
                lambda u: every(
                    Nat,
                    lambda i: equal(
                        mixture(k, S, u, i), t * mixture(k, S, v, i) + (1 - t) * mixture(k, S, w, i)
                    ),
                ),
            ),
        ),
    )
)
def hull_is_convex(
    k: Term, S: Term, v: Term, w: Term, t: Term, of_v: Fact, of_w: Fact, low: Fact, high: Fact
) -> Proof:
    (v_nonnegative, v_total), (w_nonnegative, w_total) = of_v.parts, of_w.parts
    distribution = both(
        lambda m: [v_nonnegative(m) * low, w_nonnegative(m) * high],
        [v_total * t, w_total * (1 - t)],
    )
    return witness(_blend(t, v, w), by=both(distribution, [mixture]))


@lemma(
    every(
        Real,
        lambda a, y, b: implies(
            a <= y,
            y <= b,
            some(Real, lambda t: all_of(t >= 0, t <= 1, equal(t * b + (1 - t) * a, y))),
        ),
    )
)
def _between(a: Term, y: Term, b: Term, _: Fact, __: Fact) -> Proof:
    return cases(a < b, witness((y - a) / (b - a)), witness(0))


@lemma(
    every(
        Real,
        lambda t, a, b, y: implies(
            t >= 0,
            t <= 1,
            implies(a >= y, b >= y, t * a + (1 - t) * b >= y)
            & implies(a <= y, b <= y, t * a + (1 - t) * b <= y),
        ),
    )
)
def _half_lines_are_convex(t: Term, a: Term, b: Term, y: Term, low: Fact, high: Fact) -> Proof:
    def same_side(of_a: Fact, of_b: Fact) -> Proof:
        return [of_a * low, of_b * high]

    return both(same_side, same_side)


def on_side(above: Term, y: Term, x: Term) -> Term:
    """x ≥ y if `above` holds, and x ≤ y if not."""
    return implies(above, x >= y) & implies(~above, x <= y)


@lemma(
    every(
        (Nat, Nat, Points, Vector),
        lambda L, k, S, y: implies(
            every(cube(L), lambda b: hull_meets(L, k, S, lambda i, x: on_side(b(i), y(i), x))),
            hull_meets(L, k, S, lambda i, x: equal(x, y(i))),
        ),
    )
)
def surrounded_point_in_hull(L: Term, k: Term, S: Term, y: Term, surrounded: Fact) -> Proof:
    """A hull that meets every orthant around y contains y: fix one coordinate at a time."""

    def fixed_below(j: Term, b: Term) -> Term:
        def condition(i: Term, x: Term) -> Term:
            return implies((i < j) | b(i), x >= y(i)) & implies((i < j) | ~b(i), x <= y(i))

        return hull_meets(L, k, S, condition)

    def none_fixed(_: Fact, b: Term) -> Proof:
        truncated = bind("i", [NAT], lambda i: (i < L) & b(i))
        w, in_orthant = obtain("w", surrounded(truncated, prove(cube(L, truncated), [cube])))
        return witness(w, by=both([], lambda i: in_orthant.parts[1](i)))

    def fix_next(j: Term, earlier: Fact, _: Fact, b: Term) -> Proof:
        v, of_v = obtain("v", earlier([], lambda i: b(i) | equal(i, j)))
        w, of_w = obtain("w", earlier([], lambda i: b(i) & ~equal(i, j)))
        high, low = mixture(k, S, v), mixture(k, S, w)
        above, under = of_v.parts[1], of_w.parts[1]
        t, _ = obtain("t", _between(low(j), y(j), high(j), under(j, []), above(j, [])))
        u, of_u = obtain("u", hull_is_convex(k, S, v, w, t))

        def coordinate(i: Term) -> Proof:
            kept = [above(i), under(i), _half_lines_are_convex(t, high(i), low(i), y(i))]
            blended = of_u.parts[1](i)
            return cases(equal(i, j), lambda same: [blended, rewriting(same)], [blended, kept])

        return witness(u, by=both([], coordinate))

    fixed = prove(
        every(Nat, lambda j: implies(j <= L, every(Bits, lambda b: fixed_below(j, b)))),
        induction(none_fixed, fix_next),
    )
    w, all_fixed = obtain("w", fixed(L, [], lambda _: False))
    return witness(w, by=both([], lambda i: all_fixed.parts[1](i)))


def _pushed(k: Term, f: Term, w: Term) -> Term:
    """The distribution of f(m), when m has the distribution w."""
    return bind("n", [BITS], lambda n: cube_total(k, lambda m: indicator(equal(n, f(m))) * w(m)))


@lemma(
    every(
        (Nat, Code, Weights, Weights),
        lambda k, f, w, g: implies(
            every(cube(k), lambda m: cube(k, f(m))),
            equal(
                cube_total(k, lambda n: _pushed(k, f, w)(n) * g(n)),
                cube_total(k, lambda m: w(m) * g(f(m))),
            ),
        ),
    )
)
def _pushed_mean(k: Term, f: Term, w: Term, g: Term, into: Fact) -> Proof:
    term = bind("nm", [BITS, BITS], lambda n, m: indicator(equal(n, f(m))) * w(m) * g(n))
    rows = every(cube(k), lambda n: equal(_pushed(k, f, w)(n) * g(n), cube_total(k, term(n))))
    columns = prove(
        every(cube(k), lambda m: equal(cube_total(k, lambda n: term(n, m)), w(m) * g(f(m)))),
        lambda m: cube_total_single(k, g, f(m), into(m, [])) * w(m),
    )
    return [summed(prove(rows)), cube_total_swap(k, k, term), summed(columns)]


@lemma(
    every(
        (Nat, Nat, Points, Points, Weights),
        lambda L, k, T, S, w: implies(
            includes(L, k, T, S),
            is_distribution(k, w),
            hull_meets(L, k, T, lambda i, x: equal(x, mixture(k, S, w, i))),
        ),
    )
)
def hull_monotone(
    L: Term, k: Term, T: Term, S: Term, w: Term, included: Fact, distribution: Fact
) -> Proof:
    place, found = obtain_function("place", included)
    into = prove(every(cube(k), lambda m: cube(k, place(m))), lambda m: found(m).parts[0])
    nonnegative, sums_to_one = distribution.parts

    def pushed_nonnegative(n: Term) -> Proof:
        each = every(cube(k), lambda m: indicator(equal(n, place(m))) * w(m) >= 0)
        return summed(prove(each, lambda m: nonnegative(m)))

    def coordinate(i: Term) -> Proof:
        each = prove(
            every(cube(k), lambda m: equal(w(m) * T(place(m), i), w(m) * S(m, i))),
            lambda m: found(m).parts[1](i) * w(m),
        )
        return [mixture, _pushed_mean(k, place, w, lambda n: T(n, i), into), summed(each)]

    pushed_total = [_pushed_mean(k, place, w, lambda _: 1, into), sums_to_one]
    return witness(
        _pushed(k, place, w), by=both(both(pushed_nonnegative, pushed_total), coordinate)
    )


@lemma(
    every(
        (Nat, Nat, Points, Points, Real),
        lambda L, k, T, S, r: implies(
            L >= 1, includes(L, k, T, S), hausdorff_within(L, k, S, r), hausdorff_within(L, k, T, r)
        ),
    )
)
def hausdorff_monotone(
    L: Term, k: Term, T: Term, S: Term, r: Term, _: Fact, included: Fact, within: Fact
) -> Proof:
    def near_vertex(b: Term) -> Proof:
        w, of_w = obtain("w", close_by_coordinates(L, k, S, r, within, b))
        v, of_v = obtain("v", hull_monotone(L, k, T, S, w, included))
        return witness(v, by=both([], lambda i: [of_w.parts[1](i), of_v.parts[1](i)]))

    return hausdorff_from_coordinates(L, k, T, r, [], near_vertex)
