"""For each clause, a sentence that says slightly more than is true."""

from collections.abc import Callable
from fractions import Fraction
from itertools import count
from typing import NamedTuple

import numpy as np

from racproofs import constructions as built
from racproofs.trusted.logic.notation import TRUE, Nat, bind, every, implies, succ
from racproofs.trusted.logic.terms import Term, apply
from racproofs.trusted.statements.catalogue import RESULTS
from racproofs.trusted.statements.counting import obeys_sqrt_bound
from racproofs.trusted.statements.geometry import is_code
from racproofs.trusted.statements.matrices import scaled
from racproofs.trusted.statements.numbers import two_to
from racproofs.trusted.statements.schemes import is_qrac
from racproofs.trusted.statements.simplex_states import Labels
from tests.statements.samples import Case, halves, nearest_word, one_bit_rivals
from tests.statements.support import cube, racs

TINY = Fraction(1, 10**6)


class Edit(NamedTuple):
    name: str
    change: Callable  # from the clause's variables and parts to the variant's parts
    counterexample: Case | None = None  # where the clause's samples would hold none


def _rewritten(op, nth, change):
    """Replace the nth use of a constant in the conclusion by a function of its term."""

    def edit(variables, parts):
        uses = count()

        def visit(term):
            if term.kind == "lambda":
                return bind([term.hint], [term.label], lambda x: visit(term(x)))
            if term.op == op and next(uses) == nth:
                return change(term)
            return apply(term.head, [visit(arg) for arg in term.args]) if term.args else term

        return [*parts[:-1], visit(parts[-1])]

    return edit


def changed(op, place, change, nth=0, name="changed"):
    def rebuilt(term):
        return term.head(*term.args[:place], change(term.args[place]), *term.args[place + 1 :])

    return Edit(f"{op}{nth or ''}-{name}", _rewritten(op, nth, rebuilt))


def raised(op, place, nth=0, by=TINY):
    return changed(op, place, lambda x: x + by, nth, "raised")


def lowered(op, place, nth=0):
    return changed(op, place, lambda x: x - TINY, nth, "lowered")


def assuming(place, weaker, *values, candidates=None):
    """Put a weaker hypothesis, a function of the clause's variables, at this place."""

    def edit(variables, parts):
        return [*parts[:place], weaker(*variables), *parts[place + 1 :]]

    return Edit(f"hypothesis{place}-weakened", edit, Case(values, candidates))


def dropping(place, *values, candidates=None):
    edit = assuming(place, lambda *_: TRUE, *values, candidates=candidates)
    return edit._replace(name=f"hypothesis{place}-dropped")


def _inflated(A):
    return scaled(1 + TINY, A)


STRICT = Edit("strict", _rewritten("at_most", 0, lambda term: term.args[0] < term.args[1]))
TIGHTER = [lowered("at_most", 1), STRICT]
_HUDDLED = cube(3)[:4]  # four words that agree in their last bit
_QUANTUM = built.parity_qrac(2)
_DOUBLED = 2 * built.parity_rac(2).encoder, built.parity_rac(2).decoder
# Table V's cells are rounded, so a step of one last place is the least that is surely too much.
_LAST_PLACE = Fraction(1, 10**5)

EDITS = {
    "thm-5": {
        "best_average": [raised("is_greatest", 0), lowered("is_least", 0)],
        "code_gives_rac": [raised("code_averages", 3)],
    },
    "thm-6": {"average_within_sphere_bound": TIGHTER},
    "cor-7": {
        "perfect_code_attains": [
            raised("code_averages", 3),
            assuming(
                2,
                lambda L, k, S, t: is_code(L, k, S),
                *(3, 1, _HUDDLED[:2], 1),
                candidates=nearest_word(_HUDDLED[:2]),
            ),
        ]
    },
    "cor-8": {
        "hamming_size_average": [
            *TIGHTER,
            dropping(0, 3, 2, 2, *halves(built.parity_rac(3))),
        ],
        "hamming_code_attains": [raised("code_averages", 3)],
    },
    "cor-9": {"one_bit_average": TIGHTER},
    "cor-10": {
        "repetition_code_attains": [
            raised("code_averages", 3),
            dropping(0, 0, candidates=nearest_word(built.repetition_code(1))),
        ]
    },
    "thm-11": {
        "tetrahedral_qrac_attains": [raised("equal", 1)],
        "tetrahedral_beats_racs": [assuming(0, lambda L: L >= 1, 1, candidates=one_bit_rivals(1))],
        "some_qrac_beats_racs": [assuming(0, lambda L: L >= 1, 1, candidates=one_bit_rivals(1))],
        "mu_depends_on_group": [changed("mod_four", 0, succ), dropping(0, 4, 4, 0)],
        "mu_formula": [raised("equal", 0)],
    },
    "cor-12": {"one_bit_short_average": [*TIGHTER, dropping(0, 1, *_DOUBLED)]},
    "cor-13": {"even_code_attains_average": [raised("code_averages", 3)]},
    "thm-14": {"best_worst_case": [lowered("points_within", 2), raised("rac_reaches", 2)]},
    "lemma-15": {
        "distance_is_cube_size": [raised("fits_cube", 3), dropping(3, 3, 2, _HUDDLED, -0.5)],
        "some_set_is_feasible": [raised("fits_cube", 3)],
    },
    "thm-16": {"simplex_size_worst": [*TIGHTER, dropping(0, 4, 3, *halves(built.parity_rac(4)))]},
    "thm-17": {"simplex_code_attains": [raised("code_has_worst", 3)]},
    "cor-18": {
        "liabotro_is_optimal": [raised("equal", 1), lowered("is_greatest", 0)],
        "racs_are_diagonal_qracs": [raised("equal", 1)],
        "diagonal_qracs_are_racs": [
            raised("equal", 1),
            assuming(
                0,
                is_qrac,
                2,
                1,
                _QUANTUM.states,
                _QUANTUM.effects,
                candidates=racs(built.parity_rac(2)),
            ),
        ],
    },
    "thm-19": {
        "star_qrac_succeeds": [raised("equal", 1), raised("equal", 1, nth=1)],
        "star_qrac_beats_every_rac": [
            assuming(0, lambda L, k: k >= 1, 1, 1, candidates=racs(built.simplex_rac(1)))
        ],
    },
    "conj-20": {
        "randomised_decoder_7_5": [raised("rac_reaches", 2, by=Fraction(1, 10**4))],
        "best_deterministic_7_5": [raised("is_greatest", 0), lowered("is_greatest", 0)],
    },
    "prop-21": {
        "best_deterministic_worst_case": [lowered("words_within", 2)],
        "binary_iff_deterministic": [lowered("words_within", 2)],
    },
    "cor-22": {"one_bit_short_worst": [*TIGHTER, dropping(0, 1, *_DOUBLED)]},
    "cor-23": {"even_code_attains_worst": [raised("code_has_worst", 3), lowered("is_greatest", 0)]},
    "thm-24": {
        "parity_rac_is_classical": [
            raised("complex_number", 0),
            raised("complex_number", 1, nth=1),
        ],
        "parity_rac_attains": [raised("equal", 1), raised("equal", 1, nth=1), dropping(0, 0)],
        "both_values_are_optimal": [lowered("is_greatest", 0), lowered("is_greatest", 0, nth=1)],
    },
    "thm-25": {
        "rotation_is_unitary": [changed("same_matrix", 2, _inflated)],
        "observables_are_involutions": [changed("same_matrix", 2, _inflated)],
        "construction_is_qrac": [
            changed("is_qrac", 2, lambda rho: lambda b: _inflated(rho(b))),
            dropping(0, 0),
        ],
        "every_success_is_equal": [raised("equal", 1)],
        "some_qrac_attains": [raised("equal", 1), raised("equal", 1, nth=1)],
    },
    "remark-26": {
        "best_linear_average": [lowered("is_least", 0)],
        "printed_code_average": [lowered("equal", 1)],
    },
    "table-3": {
        "optimum_3_2": [raised("is_greatest", 0), lowered("is_greatest", 0)],
        "optimum_7_2": [raised("is_greatest", 0), lowered("is_greatest", 0)],
        "closed_form_8_3": [lowered("equal", 1)],
        "example_farthest_distance": [raised("equal", 1, by=-1)],
        "example_ties": [raised("equal", 1, by=1)],
    },
    "table-4": {
        "achieved_4_3": [raised("deterministic_has_worst", 2)],
        "optimal_4_3": [raised("is_greatest", 0), lowered("is_greatest", 0)],
    },
    "table-5": {
        "worst_3_2": [raised("qrac_worst_reaches", 2, by=_LAST_PLACE)],
        "average_4_2": [raised("qrac_average_reaches", 2, by=_LAST_PLACE)],
    },
    "sqrt-bound": {
        "sqrt_bound_is_false": [
            changed("not", 0, lambda _: every(Nat, lambda L, k: obeys_sqrt_bound(L, L)))
        ],
        "hamming_codes_exceed_it": [assuming(1, lambda L, k, m: m >= 7, 127, 120, 7)],
    },
    "counting-bound": {"deterministic_worst": TIGHTER},
    "hamming-worst": {
        "hamming_code_worst": [raised("code_has_worst", 3), lowered("is_greatest", 0)]
    },
    "liabotro": {
        "liabotro_succeeds": [dropping(3, 2, 2, [1, 1])],
        "labels_exist": [
            assuming(
                0, lambda L, k: two_to(k) >= L, 2, 1, candidates={Labels: list(np.ndindex(2, 2))}
            )
        ],
    },
}


class Variant(NamedTuple):
    id: str
    name: str
    clause: Term
    edit: Edit

    @property
    def sentence(self):
        return edited(self.clause, self.edit.change)

    def __str__(self):
        return f"{self.id}:{self.name}:{self.edit.name}"


def edited(clause, change, variables=()):
    """The clause with its hypotheses and conclusion, as one list, changed."""
    if clause.op == "forall":
        body = clause.args[0]
        return bind(
            [body.hint], [body.label], lambda x: edited(body(x), change, (*variables, x)), "forall"
        )
    parts = []
    while clause.op == "implies":
        parts.append(clause.args[0])
        clause = clause.args[1]
    return implies(*change(variables, [*parts, clause]))


VARIANTS = [
    Variant(id, name, RESULTS[id].clauses[name], edit)
    for id, clauses in EDITS.items()
    for name, edits in clauses.items()
    for edit in edits
]
