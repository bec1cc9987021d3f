"""The best classical average: Theorems 5 and 6 and their corollaries."""

from racproofs.trusted.logic.notation import (
    HALF,
    Nat,
    Real,
    all_of,
    equal,
    every,
    implies,
    some,
    succ,
)
from racproofs.trusted.logic.terms import Term
from racproofs.trusted.statements.codes import is_even_word, is_hamming_word, is_repetition_word
from racproofs.trusted.statements.definition import definition
from racproofs.trusted.statements.geometry import (
    Code,
    chamfer,
    code_averages,
    hamming,
    is_code,
    lists,
)
from racproofs.trusted.statements.numbers import (
    binomial,
    half,
    indicator,
    is_greatest,
    is_least,
    least_natural,
    predecessor,
    total,
    two_to,
)
from racproofs.trusted.statements.result import Result
from racproofs.trusted.statements.schemes import (
    Decoder,
    Encoder,
    average,
    is_rac,
    rac_averages,
    success,
)
from racproofs.trusted.statements.strings import cube, cube_total

THM_5 = Result("thm-5", "theorem:average1", "The best average is a least Chamfer dissimilarity")


@definition()
def chamfer_values(L: Nat, k: Nat, d: Real) -> Term:
    """Some set of 2^k words has the Chamfer dissimilarity d."""
    return some(is_code(L, k), lambda S: equal(chamfer(L, k, S), d))


@THM_5.clause
def best_average(L: Nat, k: Nat) -> Term:
    def optimum(d: Term) -> Term:
        return is_least(d, chamfer_values(L, k)) & is_greatest(1 - d, rac_averages(L, k))

    return implies(k >= 1, k <= L, some(Real, optimum))


@THM_5.clause
def code_gives_rac(L: Nat, k: Nat, S: Code) -> Term:
    return implies(k >= 1, k <= L, is_code(L, k, S), code_averages(L, k, S, 1 - chamfer(L, k, S)))


THM_6 = Result("thm-6", "theorem:average", "The sphere-counting bound on the average")


@definition()
def sphere_radius(L: Nat, k: Nat) -> Term:
    """The paper's H."""
    return least_natural(lambda h: total(succ(h), binomial(L)) >= two_to(L) / two_to(k))


@definition()
def sphere_bound(L: Nat, k: Nat) -> Term:
    H, share = sphere_radius(L, k), two_to(L) / two_to(k)
    distance = total(H, lambda h: h * binomial(L, h)) + H * (share - total(H, binomial(L)))
    return 1 - distance / (L * share)


@THM_6.clause
def average_within_sphere_bound(L: Nat, k: Nat, E: Encoder, D: Decoder) -> Term:
    return implies(is_rac(L, k, E, D), average(L, success(k, E, D)) <= sphere_bound(L, k))


COR_7 = Result("cor-7", "corollary:perfect-t", "Perfect codes attain the sphere-counting bound")


@definition()
def is_perfect(L: Nat, k: Nat, S: Code, t: Nat) -> Term:
    """Every string lies within the distance t of exactly one word of the code S."""

    def words_near(b: Term) -> Term:
        return cube_total(k, lambda m: indicator(hamming(L, b, S(m)) <= t))

    return is_code(L, k, S) & every(cube(L), lambda b: equal(words_near(b), 1))


@COR_7.clause
def perfect_code_attains(L: Nat, k: Nat, S: Code, t: Nat) -> Term:
    attains = code_averages(L, k, S, sphere_bound(L, k))
    return implies(k >= 1, k <= L, is_perfect(L, k, S, t), attains)


COR_8 = Result(
    "cor-8",
    "corollary:hamming-code",
    "Hamming codes are optimal on average, with 1 − 1/(L+1)",
    note="The paper's m ≥ 2 stands in its Table II; for m = 1 the message would have no bits.",
)


@definition()
def is_hamming_size(L: Nat, k: Nat, m: Nat) -> Term:
    return all_of(m >= 2, equal(L, two_to(m) - 1), equal(k, two_to(m) - m - 1))


@COR_8.clause
def hamming_size_average(L: Nat, k: Nat, m: Nat, E: Encoder, D: Decoder) -> Term:
    bound = average(L, success(k, E, D)) <= 1 - 1 / (L + 1)
    return implies(is_hamming_size(L, k, m), is_rac(L, k, E, D), bound)


@COR_8.clause
def hamming_code_attains(L: Nat, k: Nat, m: Nat) -> Term:
    def attains(S: Term) -> Term:
        return lists(L, k, S, is_hamming_word(L, m)) & code_averages(L, k, S, 1 - 1 / (L + 1))

    return implies(is_hamming_size(L, k, m), some(Code, attains))


COR_9 = Result("cor-9", "corollary:average-l1", "The bound on the average of an (L, 1)-RAC")


@definition()
def one_bit_bound(L: Nat) -> Term:
    return HALF + binomial(predecessor(L), half(L)) / two_to(L)


@COR_9.clause
def one_bit_average(L: Nat, E: Encoder, D: Decoder) -> Term:
    return implies(is_rac(L, 1, E, D), average(L, success(1, E, D)) <= one_bit_bound(L))


COR_10 = Result(
    "cor-10", "corollary:repetition-code", "The repetition code attains the bound on (L, 1)-RACs"
)


@COR_10.clause
def repetition_code_attains(L: Nat) -> Term:
    def attains(S: Term) -> Term:
        return lists(L, 1, S, is_repetition_word(L)) & code_averages(L, 1, S, one_bit_bound(L))

    return implies(L >= 1, some(Code, attains))


ONE_SHORT = "Here L = k + 1, and k ≥ 1 as in Definition 1."
COR_12 = Result(
    "cor-12", "corollary:average", "An (L, L−1)-RAC averages at most 1 − 1/(2L)", ONE_SHORT
)


@COR_12.clause
def one_bit_short_average(k: Nat, E: Encoder, D: Decoder) -> Term:
    L = succ(k)
    return implies(is_rac(L, k, E, D), average(L, success(k, E, D)) <= 1 - 1 / (2 * L))


COR_13 = Result(
    "cor-13",
    "corollary:single-parity-check-avg",
    "The even-weight code averages 1 − 1/(2L)",
    ONE_SHORT,
)


@COR_13.clause
def even_code_attains_average(k: Nat) -> Term:
    L = succ(k)

    def attains(S: Term) -> Term:
        return lists(L, k, S, is_even_word(L)) & code_averages(L, k, S, 1 - 1 / (2 * L))

    return implies(k >= 1, some(Code, attains))
