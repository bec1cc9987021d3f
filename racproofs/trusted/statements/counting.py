"""Beyond the paper: a counting bound for deterministic decoders, and the codes that meet it."""

from racproofs.trusted.logic.notation import HALF, Nat, Real, every, implies, some, sqrt
from racproofs.trusted.logic.terms import Term
from racproofs.trusted.statements.average_case import is_hamming_size
from racproofs.trusted.statements.codes import is_hamming_word
from racproofs.trusted.statements.definition import definition
from racproofs.trusted.statements.geometry import Code, code_has_worst, lists
from racproofs.trusted.statements.numbers import is_greatest, least_natural, two_to
from racproofs.trusted.statements.result import Result
from racproofs.trusted.statements.schemes import (
    Decoder,
    Effects,
    Encoder,
    States,
    deterministic_reaches,
    is_deterministic,
    is_qrac,
    is_rac,
    quantum_success,
    success,
    worst,
)

COUNTING_BOUND = Result("counting-bound", "", "A bound on the worst case of deterministic decoders")


@definition("⌊{0}⌋")
def floor(x: Real) -> Term:
    """The integer part of x ≥ 0."""
    return least_natural(lambda n: x < n + 1)


@COUNTING_BOUND.clause
def deterministic_worst(L: Nat, k: Nat, E: Encoder, D: Decoder) -> Term:
    neighbours = floor(L * two_to(k) / (two_to(L) - two_to(k)))
    bound = worst(L, success(k, E, D)) <= 1 - 2 / (L + neighbours)
    return implies(k < L, is_rac(L, k, E, D), is_deterministic(L, k, D), bound)


HAMMING_WORST = Result(
    "hamming-worst", "", "Hamming codes reach 1 − 2/(L+1), the best for a deterministic decoder"
)


@HAMMING_WORST.clause
def hamming_code_worst(L: Nat, k: Nat, m: Nat) -> Term:
    p = 1 - 2 / (L + 1)
    attains = some(
        Code, lambda S: lists(L, k, S, is_hamming_word(L, m)) & code_has_worst(L, k, S, p)
    )
    return implies(is_hamming_size(L, k, m), attains & is_greatest(p, deterministic_reaches(L, k)))


SQRT_BOUND = Result(
    "sqrt-bound",
    "eq:qrac-conjecture",
    "The conjectured bound ½ + ½√(k/L) on the worst case of a QRAC",
    note="Every Hamming code with m ≥ 8 exceeds the bound, so it fails even along L − k = o(L), "
    "where the paper calls it open. Nothing is said of k = o(L).",
    status="refuted",
)


@definition()
def obeys_sqrt_bound(L: Nat, k: Nat) -> Term:
    """No (L, k)-QRAC has a worst case above ½ + ½√(k/L)."""

    def obeys(rho: Term, E: Term) -> Term:
        bound = worst(L, quantum_success(k, rho, E)) <= HALF + HALF * sqrt(k / L)
        return implies(is_qrac(L, k, rho, E), bound)

    return every((States, Effects), obeys)


@SQRT_BOUND.clause
def sqrt_bound_is_false() -> Term:
    return ~every(Nat, lambda L, k: obeys_sqrt_bound(L, k))


@SQRT_BOUND.clause
def hamming_codes_exceed_it(L: Nat, k: Nat, m: Nat) -> Term:
    exceeds = HALF + HALF * sqrt(k / L) < 1 - 2 / (L + 1)
    return implies(is_hamming_size(L, k, m), m >= 8, exceeds & ~obeys_sqrt_bound(L, k))
