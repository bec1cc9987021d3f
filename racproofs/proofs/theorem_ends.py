"""The theorems at one size: a scheme that reaches a value, or a bound on every scheme."""

from collections.abc import Callable
from fractions import Fraction
from typing import TypeAlias

from racproofs.proofs.sphere_values import one_bit_bound_value, sphere_bound_value
from racproofs.provers.library.cube import cube_total_single
from racproofs.provers.library.evaluation import floor_value
from racproofs.provers.library.field import square_of_inverse_root, squares_compare
from racproofs.provers.library.racs import (
    constant_success,
    obtain_scheme,
    point_mass,
    point_mass_is_distribution,
    word_decoder_gives_rac,
)
from racproofs.provers.reasons import Reason
from racproofs.provers.tactics import (
    Fact,
    Proof,
    cited,
    lemma,
    note,
    obtain,
    prove,
    rewriting,
    simplified,
)
from racproofs.search.families import neighbours
from racproofs.trusted.logic.notation import Real, bind, every, implies, real, sqrt
from racproofs.trusted.logic.terms import Term
from racproofs.trusted.statements import average_case, counting, one_bit_short, worst_case
from racproofs.trusted.statements.average_case import is_hamming_size
from racproofs.trusted.statements.geometry import word_decoder
from racproofs.trusted.statements.numbers import two_to
from racproofs.trusted.statements.one_qubit_short import some_qrac_attains
from racproofs.trusted.statements.schemes import success
from racproofs.trusted.statements.simplex_states import star_effect, star_qrac_succeeds, star_state
from racproofs.trusted.statements.strings import BITS

# An encoder and a decoder, or states and effects. What is known of them is in scope.
Scheme: TypeAlias = tuple[Term, Term]


@lemma(every(Real, lambda x, r: implies(x >= 0, r * r <= x, r <= sqrt(x))))
def _below_root(x: Term, r: Term, _: Fact, __: Fact) -> Proof:
    return squares_compare(r, sqrt(x))


@lemma(every(Real, lambda x, r: implies(x > 0, r * r <= 1 / x, r <= 1 / sqrt(x))))
def _below_inverse_root(x: Term, r: Term, _: Fact, __: Fact) -> Proof:
    note(prove(sqrt(x) > 0))
    return [squares_compare(r, 1 / sqrt(x)), square_of_inverse_root(x)]


def _by_code(exists: Fact) -> Scheme:
    """From ∃S. lists(S, …) ∧ ∃E. …, as the theorems about a family of codes conclude."""
    S, attains = obtain("S", exists)
    return obtain("E", attains.parts[-1])[0], word_decoder(S)


def _identity(L: int, k: int, value: Fraction) -> Scheme:
    E, S = bind("b", [BITS], point_mass), bind("m", [BITS], lambda m: m)
    D = word_decoder(S)

    def certain(b: Term, i: Term) -> Proof:
        return [success, word_decoder, cube_total_single(L, D(i, b(i)), b)]

    note(word_decoder_gives_rac(L, L, E, S, [], [], lambda b: point_mass_is_distribution(L, b)))
    note(constant_success(L, success(L, E, D), 1, [], certain))
    return E, D


def _repetition(L: int, k: int, value: Fraction) -> Scheme:
    note(one_bit_bound_value(L))
    return _by_code(cited(average_case.repetition_code_attains)(L, []))


def _hamming(L: int, k: int, value: Fraction) -> Scheme:
    return _by_code(cited(average_case.hamming_code_attains)(L, k, L - k, [is_hamming_size]))


def _hamming_worst(L: int, k: int, value: Fraction) -> Scheme:
    return _by_code(cited(counting.hamming_code_worst)(L, k, L - k, [is_hamming_size]).parts[0])


def _parity_qrac(L: int, k: int, value: Fraction) -> Scheme:
    note(_below_root(real(k) / real(L), 2 * value - 1, [], []))
    return obtain_scheme(cited(some_qrac_attains)(k, []))


def _star_qrac(L: int, k: int, value: Fraction) -> Scheme:
    note(_below_inverse_root(real(L), 2 * value - 1, [], []))
    note(cited(star_qrac_succeeds)(L, k, [], []))
    return star_state(L), star_effect


SCHEMES: dict[str, Callable[[int, int, Fraction], Scheme]] = {
    "identity": _identity,
    "cor-8": _hamming,
    "cor-10": _repetition,
    "cor-13": lambda L, k, _: _by_code(cited(average_case.even_code_attains_average)(k, [])),
    "thm-17": lambda L, k, _: _by_code(cited(worst_case.simplex_code_attains)(L, k, [], [])),
    "thm-19": _star_qrac,
    "cor-23": lambda L, k, _: _by_code(
        cited(one_bit_short.even_code_attains_worst)(k, []).parts[0]
    ),
    "thm-25": _parity_qrac,
    "hamming-worst": _hamming_worst,
}


def _counting(L: int, k: int, E: Term, D: Term) -> Reason:
    share = real(L) * two_to(k) / (two_to(L) - two_to(k))
    rounded_down = floor_value(share, neighbours(L, k), [], [])
    return simplified(cited(counting.deterministic_worst)(L, k, E, D), rewriting(rounded_down))


BOUNDS: dict[str, Callable[[int, int, Term, Term], Reason]] = {
    "thm-6": lambda L, k, E, D: [
        cited(average_case.average_within_sphere_bound)(L, k, E, D),
        sphere_bound_value(L, k),
    ],
    "cor-8": lambda L, k, E, D: cited(average_case.hamming_size_average)(
        L, k, L - k, E, D, [is_hamming_size]
    ),
    "cor-9": lambda L, k, E, D: [
        cited(average_case.one_bit_average)(L, E, D),
        one_bit_bound_value(L),
    ],
    "cor-12": lambda L, k, E, D: cited(average_case.one_bit_short_average)(k, E, D),
    "thm-16": lambda L, k, E, D: cited(worst_case.simplex_size_worst)(L, k, E, D),
    "cor-22": lambda L, k, E, D: cited(one_bit_short.one_bit_short_worst)(k, E, D),
    "counting-bound": _counting,
}
