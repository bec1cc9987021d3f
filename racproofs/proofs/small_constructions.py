"""Each function of `racproofs.constructions`, certified at small sizes through the oracles.

A lemma states the paper's value, and its only witness is what the function returns. So it cannot
be built if the function gives an invalid scheme or a worse one. No result cites these lemmas.
"""

from collections.abc import Callable
from fractions import Fraction
from functools import partial
from math import comb
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from racproofs import constructions as c
from racproofs.constructions import Qrac, Rac
from racproofs.constructions.schemes import qrac_of_observables, rac_of_points
from racproofs.proofs.cells import named
from racproofs.provers.library.racs import obtain_scheme
from racproofs.provers.tactics import Proof, oracle, witness
from racproofs.search import codes, hulls, schemes
from racproofs.trusted.logic.notation import HALF, equal, sqrt
from racproofs.trusted.logic.terms import Term
from racproofs.trusted.statements.explicit_codes import written_code
from racproofs.trusted.statements.geometry import chamfer, hausdorff_within, is_code, vertices
from racproofs.trusted.statements.numbers import is_least
from racproofs.trusted.statements.schemes import deterministic_reaches, rac_averages
from racproofs.trusted.statements.tables import (
    deterministic_has_worst,
    qrac_average_reaches,
    qrac_worst_reaches,
)

# What a floating-point scheme may lose when it is rounded to an exact one.
ROUNDING = Fraction(1, 10**7)


def _written(array: ArrayLike) -> tuple[int, int, Term]:
    """L, k and the code's term."""
    words = ["".join(map(str, word)) for word in np.asarray(array)]
    return len(words[0]), len(words).bit_length() - 1, written_code(words)


def _best_average(name: str, words: ArrayLike, p: Fraction) -> None:
    L, k, S = _written(words)

    @named(f"{name}_average_{L}", is_code(L, k, S) & equal(chamfer(L, k, S), 1 - p))
    def measured() -> Proof:
        return oracle("code-chamfer", codes.code(L, codes.pack_words(words)))


def _best_worst(name: str, words: ArrayLike, p: Fraction) -> None:
    L, k, S = _written(words)
    distance = is_least(1 - p, hausdorff_within(L, k, vertices(S)))

    @named(f"{name}_worst_{L}", is_code(L, k, S) & distance)
    def measured() -> Proof:
        return oracle("code-hull", hulls.code_hull(L, codes.pack_words(words)))


def _scheme(name: str, make: Callable[[], Rac | Qrac], sentence: Term) -> None:
    @named(name, sentence)
    def evaluated() -> Proof:
        made = make()
        if isinstance(made, Rac):
            return witness(*obtain_scheme(oracle("rac", schemes.rac(made))))
        return witness(*obtain_scheme(oracle("qrac", schemes.qrac(made))))


def _columns_by_parity(U: ArrayLike) -> list[NDArray[Any]]:
    """For each string, the basis vector of its lower bits, with U applied if its parity is odd."""
    columns = np.asarray(U).T
    d = len(columns)
    basis = np.eye(d, dtype=int).astype(columns.dtype)
    return [(columns if b.bit_count() % 2 else basis)[b % d] for b in range(2 * d)]


def _from_u_c(L: int) -> Rac:
    encoder = np.array(_columns_by_parity(c.u_c(L, exact=True)))
    return rac_of_points(encoder, c.parity_code(L).astype(object))


def _from_u_q(L: int, u_q: Callable[[int], ArrayLike], xi: Callable[[int, int], ArrayLike]) -> Qrac:
    states = [np.outer(v, v) for v in _columns_by_parity(np.array(u_q(L), dtype=float))]
    return qrac_of_observables(
        np.array(states), np.array([xi(L, i) for i in range(L)], dtype=float)
    )


def _from_sympy(L: int) -> Qrac:
    exact = c.exact_parity_qrac(L)
    return Qrac(np.array(exact.states, dtype=complex), np.array(exact.effects, dtype=complex))


def _from_floating_point_programs(L: int) -> Rac:
    """This code has one optimum for each string, so the solver's choice cannot vary."""
    words = c.parity_code(L)
    encoder = [c.solve_encoder_lp(words, b).weights for b in range(2**L)]
    return rac_of_points(np.array(encoder), words)


def _one_bit_short(L: int) -> None:
    """Corollaries 13 and 23, and Theorems 24 and 25."""
    k, average, worst = L - 1, 1 - Fraction(1, 2 * L), 1 - Fraction(1, L)
    _best_average("parity_code", c.parity_code(L), average)
    _best_worst("parity_code", c.parity_code(L), worst)
    for name, rac in (("parity_rac", partial(c.parity_rac, exact=True)), ("u_c", _from_u_c)):
        both = rac_averages(L, k, average), deterministic_has_worst(L, k, worst)
        for criterion, sentence in zip(("average", "worst"), both, strict=True):
            _scheme(f"{name}_{criterion}_{L}", partial(rac, L), sentence)
    nearly = deterministic_reaches(L, k, worst - ROUNDING)
    _scheme(f"solve_encoder_lp_{L}", partial(_from_floating_point_programs, L), nearly)
    quantum = qrac_worst_reaches(L, k, HALF + HALF * sqrt(Fraction(k, L)) - ROUNDING)
    _scheme(f"parity_qrac_{L}", lambda: c.parity_qrac(L), quantum)
    _scheme(f"u_q_{L}", lambda: _from_u_q(L, c.u_q, c.xi), quantum)
    _scheme(f"exact_u_q_{L}", lambda: _from_u_q(L, c.exact_u_q, c.exact_xi), quantum)
    _scheme(f"exact_parity_qrac_{L}", lambda: _from_sympy(L), quantum)


def _one_bit(L: int) -> None:
    """Corollary 10 and Theorem 11."""
    words, average = c.repetition_code(L), Fraction(1, 2) + Fraction(comb(L - 1, L // 2), 2**L)
    _best_average("repetition_code", words, average)
    nearest = partial(c.nearest_word_rac, words, exact=True)
    _scheme(f"nearest_word_rac_{L}", nearest, rac_averages(L, 1, average))
    # The O(L⁴) formula's value, rounded down to six places.
    value = Fraction(int(c.tetrahedral_average(L) * 10**6), 10**6)
    reaches = qrac_average_reaches(L, 1, value - ROUNDING)
    _scheme(f"tetrahedral_qrac_{L}", lambda: c.tetrahedral_qrac(L), reaches)


def _full_length(r: int) -> None:
    """Corollary 8, and Theorems 17 and 19, for L = 2^r − 1."""
    L = 2**r - 1
    hamming, simplex = 1 - Fraction(2, L + 1), Fraction(1, 2) + Fraction(1, 2 * L)
    _best_average("hamming_code", c.hamming_code(r), 1 - Fraction(1, L + 1))
    _best_worst("hamming_code", c.hamming_code(r), hamming)
    _best_worst("simplex_code", c.simplex_code(r), simplex)
    spread = partial(c.hamming_worst_case_rac, r, exact=True)
    _scheme(f"hamming_worst_case_rac_{r}", spread, deterministic_has_worst(L, L - r, hamming))
    exactly = deterministic_has_worst(L, r, simplex)
    _scheme(f"simplex_rac_{r}", lambda: c.simplex_rac(r, exact=True), exactly)
    _scheme(f"encoder_lp_{r}", lambda: c.best_encoder_rac(c.simplex_code(r), exact=True), exactly)
    _scheme(f"star_qrac_{r}", lambda: c.star_qrac(r), qrac_worst_reaches(L, r, _over_root(L)))


def _over_root(n: int) -> Term:
    """½ + 1/(2√n), less the rounding."""
    return HALF + HALF * sqrt(Fraction(1, n)) - ROUNDING


for _L in (2, 3, 4):
    _one_bit_short(_L)
for _L in (2, 3, 4, 5):
    _one_bit(_L)
for _r in (2, 3):
    _full_length(_r)
for _L, _k in ((2, 2), (3, 2), (5, 3)):
    _reaches = deterministic_reaches(_L, _k, _over_root((2**_k - 1) * _L))
    _scheme(f"liabotro_rac_{_L}_{_k}", partial(c.liabotro_rac, _L, _k), _reaches)
for _L, _k in ((3, 1), (5, 2)):
    _reaches = qrac_worst_reaches(_L, _k, _over_root((2**_k - 1) * _L))
    _scheme(f"liabotro_qrac_{_L}_{_k}", partial(c.liabotro_qrac, _L, _k), _reaches)
for _L in (1, 2, 3):
    _reaches = qrac_worst_reaches(_L, 1, _over_root(_L))
    _scheme(f"one_qubit_qrac_{_L}", partial(c.one_qubit_qrac, _L), _reaches)
_scheme(
    "tensor_product",
    lambda: c.tensor_product(c.one_qubit_qrac(3), c.one_qubit_qrac(2)),
    qrac_worst_reaches(5, 2, _over_root(3)),
)
