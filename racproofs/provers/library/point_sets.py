"""A list of 2^k points can be made a set of 2^k distinct points that includes them all."""

from racproofs.provers.library.convexity import (
    hausdorff_monotone,
    in_unit_cube,
    includes,
    same_point,
)
from racproofs.provers.library.cube import (
    cube_minimum_is_attained,
    cube_minimum_is_lower_bound,
    empty_string,
    tail_in_cube,
)
from racproofs.provers.library.sums import tail
from racproofs.provers.tactics import (
    Fact,
    Proof,
    both,
    cases,
    induction,
    lemma,
    mapped,
    obtain,
    obtain_function,
    pointwise,
    prove,
    witness,
)
from racproofs.trusted.logic.notation import (
    HALF,
    Nat,
    Real,
    all_of,
    bind,
    equal,
    every,
    implies,
    some,
    when,
)
from racproofs.trusted.logic.terms import NAT, Term
from racproofs.trusted.statements.geometry import (
    Code,
    Points,
    hausdorff_within,
    is_point_set,
)
from racproofs.trusted.statements.numbers import Vector, indicator
from racproofs.trusted.statements.strings import (
    BITS,
    Weights,
    cube,
    cube_minimum,
)


def _injective(k: Term, f: Term) -> Term:
    return every(cube(k), lambda m, n: implies(equal(f(m), f(n)), equal(m, n)))


@lemma(
    every(
        Nat,
        lambda k: some(
            Weights, lambda f: every(cube(k), lambda m: (f(m) > 0) & (f(m) < 1)) & _injective(k, f)
        ),
    )
)
def _distinct_fractions() -> Proof:
    """Read a string as a binary fraction, with a last digit 1 appended."""

    def one_more(k: Term, earlier: Fact) -> Proof:
        f, of_f = obtain("f", earlier)
        proper, injective = of_f.parts

        def in_range(m: Term) -> Fact:
            return proper(tail(m), tail_in_cube(k, m))

        def distinct(m: Term, n: Term, _: Fact) -> Proof:
            tails = [tail_in_cube(k, m), tail_in_cube(k, n), injective]
            rest = prove(equal(tail(m), tail(n)), [tails, in_range(m), in_range(n)])
            first = prove(equal(m(0), n(0)), [in_range(m), in_range(n)])
            return pointwise(induction(first, lambda i, _: mapped(rest, lambda b: b(i))))

        return witness(
            lambda m: (indicator(m(0)) + f(tail(m))) / 2, by=both(lambda m: in_range(m), distinct)
        )

    only_one = both([], lambda m, n: [empty_string(m), empty_string(n)])
    return induction(witness(lambda _: HALF, by=only_one), one_more)


@lemma(
    every(
        (Nat, Weights),
        lambda k, taken: some(
            Weights,
            lambda f: all_of(
                every(cube(k), lambda m: (f(m) >= 0) & (f(m) <= 1)),
                every(cube(k), lambda m, n: ~equal(f(m), taken(n))),
                _injective(k, f),
            ),
        ),
    )
)
def _fresh_values(k: Term, taken: Term) -> Proof:
    """There is room between 0 and the least positive value that is taken."""
    capped = bind("m", [BITS], lambda m: when((taken(m) > 0) & (taken(m) < 1), taken(m), 1))
    gap = cube_minimum(k, capped)
    obtain("least", cube_minimum_is_attained(k, capped))
    positive = prove(gap > 0)
    f, of_f = obtain("f", _distinct_fractions(k))
    proper, injective = of_f.parts
    in_gap = prove(
        every(cube(k), lambda m: (gap * f(m) > 0) & (gap * f(m) < gap)),
        lambda m: [bound * positive for bound in proper(m).parts],
    )
    return witness(
        lambda m: gap * f(m),
        by=both(
            lambda m: in_gap(m),
            lambda m, n: [in_gap(m), cube_minimum_is_lower_bound(k, capped, n)],
            lambda m, n, same: [same * (1 / gap), positive, injective(m, n)],
        ),
    )


@lemma(
    every(
        (Nat, Nat, Points),
        lambda L, k, S: some(
            Code,
            lambda place: (
                every(cube(k), lambda m: cube(k, place(m)) & same_point(L, S(place(m)), S(m)))
                & every(
                    cube(k),
                    lambda m, n: implies(same_point(L, S(m), S(n)), equal(place(m), place(n))),
                )
            ),
        ),
    )
)
def _representatives(L: Term, k: Term, S: Term) -> Proof:
    """Choose one place in the list for each point, from its first L coordinates alone."""

    def truncated(m: Term) -> Term:
        return bind("i", [NAT], lambda i: when(i < L, S(m, i), 0))

    def listed(x: Term) -> Term:
        return some(cube(k), lambda n: same_point(L, S(n), x))

    place, found = obtain_function(
        "place", prove(every(Vector, lambda x: implies(listed(x), listed(x))))
    )

    def represents(m: Term) -> Proof:
        inside, same = found(truncated(m), witness(m)).parts
        return both(inside, lambda i: same(i))

    def consistent(m: Term, n: Term, same: Fact) -> Proof:
        return mapped(prove(equal(truncated(m), truncated(n)), pointwise(lambda i: same(i))), place)

    return witness(lambda m: place(truncated(m)), by=both(represents, consistent))


@lemma(
    every(
        (Nat, Nat, Points),
        lambda L, k, S: implies(
            L >= 1, in_unit_cube(L, k, S), some(is_point_set(L, k), lambda T: includes(L, k, T, S))
        ),
    )
)
def padded_points(L: Term, k: Term, S: Term, _: Fact, inside: Fact) -> Proof:
    """Keep one copy of each point, and move the repeats to fresh places on the diagonal."""
    place, of_place = obtain("place", _representatives(L, k, S))
    represents, consistent = of_place.parts
    fresh, of_fresh = obtain("fresh", _fresh_values(k, lambda m: S(m, 0)))
    in_range, unused, injective = of_fresh.parts
    T = bind("mi", [BITS, NAT], lambda m, i: when(equal(place(m), m), S(m, i), fresh(m)))

    def distinct(m: Term, n: Term, same: Fact) -> Proof:
        def both_kept(_: Fact) -> Proof:
            return consistent(m, n, prove(same_point(L, S(m), S(n)), lambda i: same(i)))

        one_moved = [same(0), unused(m, n), unused(n, m), injective(m, n)]
        return cases(equal(place(m), m) & equal(place(n), n), both_kept, one_moved)

    def listed(m: Term) -> Proof:
        in_cube, same = represents(m).parts
        kept = consistent(place(m), in_cube, m, same)
        return witness(place(m), by=both(in_cube, lambda i: [kept, same(i)]))

    point_set = both(lambda m, i: [inside(m, i), in_range(m)], distinct)
    return witness(T, by=both(point_set, listed))


@lemma(
    every(
        (Nat, Nat, Points, Real),
        lambda L, k, S, r: implies(
            L >= 1,
            in_unit_cube(L, k, S),
            hausdorff_within(L, k, S, r),
            some(is_point_set(L, k), lambda T: hausdorff_within(L, k, T, r)),
        ),
    )
)
def repeats_do_not_help(
    L: Term, k: Term, S: Term, r: Term, _: Fact, inside: Fact, within: Fact
) -> Proof:
    T, padded = obtain("T", padded_points(L, k, S, inside))
    return witness(T, by=hausdorff_monotone(L, k, T, S, r, padded.parts[1], within))
