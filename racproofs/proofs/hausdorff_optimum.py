"""Theorem 14: the best worst case is one minus a least Hausdorff distance.

The points are the decoder's rows and the weights in their hull are the encoder. A decoder may
repeat a row, so its rows are padded to 2^k distinct points, which can only enlarge the hull.
"""

from racproofs.provers.library.decoder_points import (
    decoder_of,
    hull_from_rac,
    points_in_unit_cube,
    points_of,
    rac_from_hull,
)
from racproofs.provers.library.point_sets import repeats_do_not_help
from racproofs.provers.tactics import Fact, Proof, both, lemma, obtain, satisfies, witness
from racproofs.trusted.logic.terms import Term
from racproofs.trusted.statements.worst_case import best_worst_case, points_within


@lemma(best_worst_case)
def same_thresholds(L: Term, k: Term, p: Term, _: Fact, __: Fact) -> Proof:
    def points_from_rac(reaches: Fact) -> Proof:
        E, has_decoder = obtain("E", reaches)
        D, scheme = obtain("D", has_decoder)
        rac, good = scheme.parts
        inside, within = (
            points_in_unit_cube(L, k, E, D, rac),
            hull_from_rac(L, k, E, D, p, rac, good),
        )
        return [points_within, repeats_do_not_help(L, k, points_of(D), 1 - p, inside, within)]

    def rac_from_points(near: Fact) -> Proof:
        S, of_S = obtain("S", near)
        point_set, within = of_S.parts
        E, _ = obtain("E", rac_from_hull(L, k, S, p, point_set.parts[0], within))
        return witness(E, decoder_of(S))

    return both(points_from_rac, rac_from_points)


@satisfies(best_worst_case)
def one_bit() -> Proof:
    return witness(1, 1, 1)
