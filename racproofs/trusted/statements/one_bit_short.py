"""The worst case of (L, L − 1)-RACs, without Conjecture 20."""

from racproofs.trusted.logic.notation import Nat, implies, some, succ
from racproofs.trusted.logic.terms import Term
from racproofs.trusted.statements.codes import is_even_word
from racproofs.trusted.statements.geometry import Code, code_has_worst, lists
from racproofs.trusted.statements.numbers import is_greatest
from racproofs.trusted.statements.result import Result
from racproofs.trusted.statements.schemes import (
    Decoder,
    Encoder,
    is_rac,
    rac_reaches,
    success,
    worst,
)

_UNCONDITIONAL = "The paper assumes Conjecture 20 for optimality in the worst case; this does not."

COR_22 = Result(
    "cor-22", "theorem:worst2", "An (L, L−1)-RAC's worst case is at most 1 − 1/L", _UNCONDITIONAL
)


@COR_22.clause
def one_bit_short_worst(k: Nat, E: Encoder, D: Decoder) -> Term:
    L = succ(k)
    return implies(is_rac(L, k, E, D), worst(L, success(k, E, D)) <= 1 - 1 / L)


COR_23 = Result(
    "cor-23",
    "corollary:single-parity-check",
    "The even-weight code attains 1 − 1/L",
    _UNCONDITIONAL,
)


@COR_23.clause
def even_code_attains_worst(k: Nat) -> Term:
    L = succ(k)

    def attains(S: Term) -> Term:
        return lists(L, k, S, is_even_word(L)) & code_has_worst(L, k, S, 1 - 1 / L)

    return implies(k >= 1, some(Code, attains) & is_greatest(1 - 1 / L, rac_reaches(L, k)))


THM_24 = Result("thm-24", "theorem:upper3", "One (L, L−1)-RAC attains both optima", _UNCONDITIONAL)
