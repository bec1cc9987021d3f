"""Lemma 15: the hull is within (1 − α)/2 of every vertex exactly when it contains the cube αC.

The corners of αC are that near to the vertices. Conversely, hull points that near to the vertices
lie in every orthant around any point of αC, and so have that point in their hull.
"""

from racproofs.provers.library.convexity import (
    close_by_coordinates,
    hausdorff_from_coordinates,
    hull_in_unit_cube,
    in_unit_cube,
    surrounded_point_in_hull,
)
from racproofs.provers.library.point_sets import repeats_do_not_help
from racproofs.provers.library.racs import uniform_is_distribution
from racproofs.provers.tactics import Fact, Proof, both, lemma, obtain, satisfies, witness
from racproofs.trusted.logic.notation import HALF, Nat, Real, bind, every, implies, when
from racproofs.trusted.logic.terms import NAT, Term
from racproofs.trusted.statements.geometry import (
    Points,
    hausdorff_within,
    mixture,
    vertex,
)
from racproofs.trusted.statements.numbers import two_to
from racproofs.trusted.statements.strings import BITS
from racproofs.trusted.statements.worst_case import (
    distance_is_cube_size,
    fits_cube,
    in_centred_cube,
    in_centred_hull,
    some_set_is_feasible,
)


def _hull_contains_cube(L: Term, k: Term, S: Term, alpha: Term) -> Term:
    return every(in_centred_cube(L, alpha), lambda y: in_centred_hull(L, k, S, y))


@lemma(
    every(
        (Nat, Nat, Points),
        lambda L, k, S: implies(
            in_unit_cube(L, k, S),
            every(in_centred_hull(L, k, S), lambda y: in_centred_cube(L, 1, y)),
        ),
    )
)
def hull_in_cube(L: Term, k: Term, S: Term, inside: Fact, y: Term, in_hull: Fact, i: Term) -> Proof:
    w, of_w = obtain("w", in_hull)
    distribution, mixes_to_y = of_w.parts
    return [mixes_to_y(i), hull_in_unit_cube(L, k, S, w, inside, distribution, i)]


@lemma(
    every(
        (Nat, Nat, Points, Real),
        lambda L, k, S, alpha: implies(
            L >= 1, hausdorff_within(L, k, S, (1 - alpha) / 2), _hull_contains_cube(L, k, S, alpha)
        ),
    )
)
def cube_from_distance(
    L: Term, k: Term, S: Term, alpha: Term, _: Fact, within: Fact, y: Term, in_cube: Fact
) -> Proof:
    def in_orthant(b: Term) -> Proof:
        w, near = obtain("w", close_by_coordinates(L, k, S, (1 - alpha) / 2, within, b))
        return witness(w, by=both([], lambda i: [vertex, near.parts[1](i), in_cube(i)]))

    w, mixes = obtain("w", surrounded_point_in_hull(L, k, S, lambda i: (1 + y(i)) / 2, in_orthant))
    return witness(w, by=both([], lambda i: mixes.parts[1](i)))


@lemma(
    every(
        (Nat, Nat, Points, Real),
        lambda L, k, S, alpha: implies(
            L >= 1,
            alpha >= 0,
            alpha <= 1,
            _hull_contains_cube(L, k, S, alpha),
            hausdorff_within(L, k, S, (1 - alpha) / 2),
        ),
    )
)
def distance_from_cube(
    L: Term, k: Term, S: Term, alpha: Term, _: Fact, __: Fact, ___: Fact, contains: Fact
) -> Proof:
    def near_vertex(b: Term) -> Proof:
        corner = bind("i", [NAT], lambda i: when(b(i), alpha, -alpha))
        w, mixes = obtain("w", contains(corner, [in_centred_cube]))
        return witness(w, by=both([], lambda i: [vertex, mixes.parts[1](i)]))

    return hausdorff_from_coordinates(L, k, S, (1 - alpha) / 2, [], near_vertex)


@lemma(distance_is_cube_size)
def same_problem(
    L: Term, k: Term, S: Term, alpha: Term, _: Fact, __: Fact, point_set: Fact
) -> Proof:
    return [
        fits_cube,
        hull_in_cube(L, k, S, point_set.parts[0]),
        cube_from_distance(L, k, S, alpha),
        distance_from_cube(L, k, S, alpha),
    ]


@lemma(some_set_is_feasible)
def centre_is_feasible(L: Term, k: Term, _: Fact, __: Fact) -> Proof:
    """Pad the list that has only the centre of the cube."""
    centre = bind("mi", [BITS, NAT], lambda m, i: HALF)
    uniform = witness(
        lambda _: 1 / two_to(k), by=both(uniform_is_distribution(k), [mixture, vertex])
    )
    within = hausdorff_from_coordinates(L, k, centre, HALF, [], lambda b: uniform)
    S, _ = obtain("S", repeats_do_not_help(L, k, centre, HALF, [], [], within))
    return witness(S, by=same_problem(L, k, S, 0))


@satisfies(distance_is_cube_size)
def a_point_set() -> Proof:
    S, _ = obtain("S", centre_is_feasible(1, 1))
    return witness(1, 1, S, 0)


@satisfies(some_set_is_feasible)
def one_bit() -> Proof:
    return witness(1, 1)
