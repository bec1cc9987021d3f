"""Table IV. A linear code achieves each value; the counting bound or Theorem 16 allows no more."""

from fractions import Fraction

from racproofs.proofs.cells import cell
from racproofs.provers.library.evaluation import floor_value
from racproofs.provers.library.racs import obtain_scheme
from racproofs.provers.tactics import (
    Fact,
    Proof,
    both,
    cited,
    lemma,
    oracle,
    rewriting,
    satisfies,
    simplified,
    witness,
)
from racproofs.search import hulls, schemes
from racproofs.trusted.logic.notation import Nat, Real, all_of, equal, every, implies
from racproofs.trusted.logic.terms import Term
from racproofs.trusted.statements.counting import deterministic_worst
from racproofs.trusted.statements.numbers import is_greatest, two_to
from racproofs.trusted.statements.schemes import (
    Decoder,
    Encoder,
    deterministic_reaches,
    is_deterministic,
    is_rac,
    success,
    worst,
)
from racproofs.trusted.statements.tables import (
    TABLE_4,
    WORST_CASES,
    deterministic_has_worst,
    upper_end_7_5,
)
from racproofs.trusted.statements.worst_case import simplex_size_worst


def _bounds_every_decoder(L: Term, k: Term, p: Term) -> Term:
    return every(
        (Encoder, Decoder),
        lambda E, D: implies(
            is_rac(L, k, E, D), is_deterministic(L, k, D), worst(L, success(k, E, D)) <= p
        ),
    )


@lemma(
    every(
        (Nat, Nat, Real),
        lambda L, k, p: implies(
            deterministic_has_worst(L, k, p),
            _bounds_every_decoder(L, k, p),
            is_greatest(p, deterministic_reaches(L, k)),
        ),
    )
)
def optimal_by_bound(L: Term, k: Term, p: Term, achieved: Fact, bound: Fact) -> Proof:
    return both(witness(*obtain_scheme(achieved)), lambda q, some: bound(*obtain_scheme(some)))


def _neighbours(L: Term, k: Term) -> Term:
    return L * two_to(k) / (two_to(L) - two_to(k))


@lemma(
    every(
        (Nat, Nat, Nat, Real),
        lambda L, k, n, p: implies(
            all_of(
                k < L, n <= _neighbours(L, k), _neighbours(L, k) < n + 1, equal(p, 1 - 2 / (L + n))
            ),
            _bounds_every_decoder(L, k, p),
        ),
    )
)
def counting_bound(L: Term, k: Term, n: Term, p: Term, _: Fact, E: Term, D: Term) -> Proof:
    rounded_down = floor_value(_neighbours(L, k), n, [], [])
    return simplified(cited(deterministic_worst)(L, k, E, D), rewriting(rounded_down))


def _achieved(L: int, k: int) -> Fact:
    words = hulls.linear_hull(L, k)["best"]["words"]
    return oracle("rac", schemes.rac(schemes.rac_of_code(L, words)))


def _row(L: int, k: int, printed: str) -> None:
    @cell(TABLE_4, f"achieved_{L}_{k}")
    def achieved() -> Proof:
        return witness(*obtain_scheme(_achieved(L, k)))

    if printed.endswith("*"):
        return

    @cell(TABLE_4, f"optimal_{L}_{k}")
    def optimal() -> Proof:
        p = Fraction(printed)
        if (L, k) == (7, 3):
            return optimal_by_bound(L, k, p, achieved, cited(simplex_size_worst)(L, k))
        neighbours = L * 2**k // (2**L - 2**k)
        return optimal_by_bound(L, k, p, achieved, counting_bound(L, k, neighbours, p, []))


for (_L, _k), _printed in WORST_CASES.items():
    _row(_L, _k, _printed)


@lemma(upper_end_7_5)
def within_the_caption(p: Term, reaches: Fact) -> Proof:
    return counting_bound(7, 5, 2, Fraction(7, 9), [], *obtain_scheme(reaches))


@satisfies(upper_end_7_5)
def reached_7_5() -> Proof:
    return witness(0, *obtain_scheme(_achieved(7, 5)))
