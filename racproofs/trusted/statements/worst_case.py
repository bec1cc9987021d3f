"""The best classical worst case as a problem of geometry, and its solution for L = 2^k − 1."""

from fractions import Fraction

from racproofs.trusted.logic.notation import (
    HALF,
    Nat,
    Real,
    all_of,
    below,
    equal,
    every,
    implies,
    some,
)
from racproofs.trusted.logic.terms import Term
from racproofs.trusted.statements.codes import is_simplex_word
from racproofs.trusted.statements.definition import definition
from racproofs.trusted.statements.geometry import (
    Code,
    Points,
    code_has_worst,
    hausdorff_within,
    is_code,
    is_point_set,
    lists,
    mixture,
    vertices,
)
from racproofs.trusted.statements.numbers import Vector, absolute, is_greatest, two_to
from racproofs.trusted.statements.result import Result
from racproofs.trusted.statements.schemes import (
    Decoder,
    Encoder,
    deterministic_reaches,
    is_distribution,
    is_rac,
    rac_reaches,
    success,
    worst,
)

THM_14 = Result(
    "thm-14",
    "theorem:worst",
    "A worst case of p is reachable exactly when a Hausdorff distance of 1 − p is",
    note="The two problems are shown to agree at every threshold p, so their optima agree and one "
    "is attained if the other is. That they are attained needs compactness, which the logic lacks. "
    "A vertex is within r of a hull when some point of the hull is: over the reals a hull is "
    "closed, so this is the paper's infimum.",
)


@definition()
def points_within(L: Nat, k: Nat, r: Real) -> Term:
    """The hull of some 2^k points of [0, 1]^L has a Hausdorff distance of at most r."""
    return some(is_point_set(L, k), lambda S: hausdorff_within(L, k, S, r))


@THM_14.clause
def best_worst_case(L: Nat, k: Nat, p: Real) -> Term:
    return implies(k >= 1, k <= L, equal(rac_reaches(L, k, p), points_within(L, k, 1 - p)))


LEMMA_15 = Result(
    "lemma-15",
    "lemma:worst-rewrite",
    "A hull is within (1 − α)/2 of every vertex exactly when it holds the centred cube αC",
    note="The paper says that one problem can be rewritten as the other, and gives no relation. "
    "For each set and each α, the distance is at most (1 − α)/2 exactly when α fits. A given set "
    "may admit no α, but some set admits α = 0, so the restriction to α ≥ 0 loses no optimum.",
)


@definition()
def in_centred_hull(L: Nat, k: Nat, S: Points, y: Vector) -> Term:
    """y lies in P(S) = 2·conv(S) − 1."""

    def mixes_to_y(w: Term) -> Term:
        return every(below(L), lambda i: equal(y(i), 2 * mixture(k, S, w, i) - 1))

    return some(is_distribution(k), mixes_to_y)


@definition()
def in_centred_cube(L: Nat, alpha: Real, y: Vector) -> Term:
    """y lies in αC = [−α, α]^L."""
    return every(below(L), lambda i: absolute(y(i)) <= alpha)


@definition()
def fits_cube(L: Nat, k: Nat, S: Points, alpha: Real) -> Term:
    """αC ⊂ P(S) ⊂ C."""
    return all_of(
        every(in_centred_cube(L, alpha), lambda y: in_centred_hull(L, k, S, y)),
        every(in_centred_hull(L, k, S), lambda y: in_centred_cube(L, 1, y)),
    )


@LEMMA_15.clause
def distance_is_cube_size(L: Nat, k: Nat, S: Points, alpha: Real) -> Term:
    same = equal(hausdorff_within(L, k, S, (1 - alpha) / 2), fits_cube(L, k, S, alpha))
    return implies(k >= 1, k <= L, is_point_set(L, k, S), alpha >= 0, alpha <= 1, same)


@LEMMA_15.clause
def some_set_is_feasible(L: Nat, k: Nat) -> Term:
    return implies(k >= 1, k <= L, some(is_point_set(L, k), lambda S: fits_cube(L, k, S, 0)))


THM_16 = Result(
    "thm-16", "theorem:worst-2k1", "A (2^k−1, k)-RAC's worst case is at most ½ + 1/(2L)"
)


@THM_16.clause
def simplex_size_worst(L: Nat, k: Nat, E: Encoder, D: Decoder) -> Term:
    bound = worst(L, success(k, E, D)) <= HALF + 1 / (2 * L)
    return implies(equal(L, two_to(k) - 1), is_rac(L, k, E, D), bound)


THM_17 = Result("thm-17", "theorem:worst-2k1-b", "The simplex code attains ½ + 1/(2L)")


@THM_17.clause
def simplex_code_attains(L: Nat, k: Nat) -> Term:
    def attains(S: Term) -> Term:
        return lists(L, k, S, is_simplex_word(L, k)) & code_has_worst(L, k, S, HALF + 1 / (2 * L))

    return implies(k >= 1, equal(L, two_to(k) - 1), some(Code, attains))


CONJ_20 = Result(
    "conj-20",
    "conjecture:worst",
    "The conjecture that some optimal set of points is binary",
    note="As in thm-14, a binary set is optimal when it is within every distance that any set is "
    "within. That fails at (7,5), where a randomised decoder beats every deterministic one. "
    "Nothing is said of the best randomised decoder there, nor of smaller sizes.",
    status="refuted",
    finite=True,
)


@definition()
def words_within(L: Nat, k: Nat, r: Real) -> Term:
    """The hull of some 2^k words has a Hausdorff distance of at most r."""
    return some(is_code(L, k), lambda S: hausdorff_within(L, k, vertices(S), r))


@definition()
def binary_set_is_optimal(L: Nat, k: Nat) -> Term:
    """Words come as near to the cube's vertices as any points do."""
    return every(points_within(L, k), lambda r: words_within(L, k, r))


@CONJ_20.clause
def conjecture_is_false() -> Term:
    return ~every((Nat, Nat), lambda L, k: implies(k >= 1, k <= L, binary_set_is_optimal(L, k)))


@CONJ_20.clause
def fails_at_7_5() -> Term:
    return ~binary_set_is_optimal(7, 5)


@CONJ_20.clause
def randomised_decoder_7_5() -> Term:
    return rac_reaches(7, 5, Fraction("0.7712"))


@CONJ_20.clause
def best_deterministic_7_5() -> Term:
    return is_greatest(Fraction(10, 13), deterministic_reaches(7, 5))


PROP_21 = Result(
    "prop-21",
    "conjecture:worst-2",
    "Binary sets are optimal exactly when deterministic decoders are",
    note="It is stated for each (L, k), which implies the paper's reading for all sizes at once. "
    "As in thm-14, being optimal means reaching every threshold that anything reaches.",
)


@PROP_21.clause
def best_deterministic_worst_case(L: Nat, k: Nat, p: Real) -> Term:
    return implies(k >= 1, k <= L, equal(deterministic_reaches(L, k, p), words_within(L, k, 1 - p)))


@PROP_21.clause
def binary_iff_deterministic(L: Nat, k: Nat) -> Term:
    binary = every(Real, lambda r: implies(points_within(L, k, r), words_within(L, k, r)))
    deterministic = every(rac_reaches(L, k), lambda p: deterministic_reaches(L, k, p))
    return implies(k >= 1, k <= L, equal(binary, deterministic))
