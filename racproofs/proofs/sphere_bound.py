"""Theorem 6: the sphere-counting bound on the average.

For every radius H, no code has a total distance below the ideal one, in which the spheres of radius
less than H are disjoint and every other string is at the distance H. The paper's H is one choice.
"""

from racproofs.provers.library.codes import average_at_most
from racproofs.provers.library.racs import obtain_scheme, rac_sizes, some_rac_exists
from racproofs.provers.library.spheres import (
    ideal_distance,
    ideal_distance_is_lower_bound,
    sphere_bound_by_ideal_distance,
)
from racproofs.provers.tactics import Fact, Proof, lemma, satisfies, witness
from racproofs.trusted.logic.terms import Term
from racproofs.trusted.statements.average_case import average_within_sphere_bound, sphere_radius


@lemma(average_within_sphere_bound)
def bound(L: Term, k: Term, E: Term, D: Term, rac: Fact) -> Proof:
    H = sphere_radius(L, k)
    by_codes = average_at_most(
        L,
        k,
        E,
        D,
        ideal_distance(L, k, H),
        rac,
        lambda S: ideal_distance_is_lower_bound(L, k, S, H),
    )
    return [by_codes, sphere_bound_by_ideal_distance(L, k), rac_sizes(L, k, E, D, rac)]


@satisfies(average_within_sphere_bound)
def some_rac() -> Proof:
    E, D = obtain_scheme(some_rac_exists(1, 1))
    return witness(1, 1, E, D)
