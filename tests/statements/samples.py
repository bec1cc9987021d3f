"""For each clause, small values that meet its hypotheses, and candidates for its quantifiers.

Every strategy includes a case in which the clause is tight, so that a stronger one is false there.
"""

from typing import NamedTuple

import numpy as np
from hypothesis import strategies as st

from racproofs import constructions as built
from racproofs.trusted.logic.notation import Real
from racproofs.trusted.statements import (
    average_case,
    counting,
    one_bit_short,
    one_qubit_short,
    simplex_states,
    tables,
    tetrahedral,
    worst_case,
)
from racproofs.trusted.statements.geometry import Code, Points
from racproofs.trusted.statements.simplex_states import Labels
from tests import reference
from tests.evaluate import Model, encode
from tests.statements.support import (
    DECISIVE,
    chamfer,
    cube,
    every_code,
    generators,
    hausdorff,
    qracs,
    racs,
    random_code,
    random_rac,
    sizes,
)


class Case(NamedTuple):
    values: tuple  # of the clause's variables
    candidates: dict | None = None

    def truths(self, clause):
        """The truth of each of the clause's hypotheses, and then of its conclusion."""
        model, bound = Model(DECISIVE | (self.candidates or {})), []
        for value in self.values:
            bound.append(encode(value, clause.args[0].label))
            clause = clause.args[0].args[0]
        truths = []
        while clause.op == "implies":
            truths.append(model.value(clause.args[0], bound))
            clause = clause.args[1]
        return [*truths, model.value(clause, bound)]


SAMPLES = {}
offsets = st.sampled_from([0, 0.01, -0.01])
hamming_sizes = st.sampled_from([(3, 1, 2), (7, 4, 3)])
simplex_sizes = st.sampled_from([(3, 2), (1, 1), (7, 3)])


def samples(*clauses):
    return lambda function: SAMPLES.update(dict.fromkeys(clauses, st.composite(function)()))


def near(draw, rac):
    """The encoder and decoder of the RAC, or of its mixture with a random one."""
    t, other = draw(st.sampled_from([0, 0.01, 1])), random_rac(draw(generators), rac.L, rac.k)
    return (1 - t) * rac.encoder + t * other.encoder, (1 - t) * rac.decoder + t * other.decoder


def offering(*schemes, codes=(), points=()):
    """The RACs and sets, and among the reals each success and error probability of those RACs."""
    values = [
        f(*pair) for pair in map(halves, schemes) for f in (reference.average, reference.worst)
    ]
    reals = [*values, *(1 - p for p in values), *(p + 0.01 for p in values)]
    return racs(*schemes) | {Real: reals, Code: codes, Points: points}


def halves(rac):
    return rac.encoder, rac.decoder


def nearest_word(words):
    return offering(built.nearest_word_rac(words), codes=[words])


def best_code(L, k):
    return min(every_code(L, k), key=chamfer)


# Theorem 5 to Corollary 13


@samples(average_case.best_average)
def _(draw):
    L, k = draw(sizes(3))
    codes = every_code(L, k)
    schemes = built.nearest_word_rac(best_code(L, k)), random_rac(draw(generators), L, k)
    candidates = offering(*schemes, codes=codes)
    candidates[Real] += set(map(chamfer, codes))
    return Case((L, k), candidates)


@samples(average_case.code_gives_rac)
def _(draw):
    L, k = draw(sizes(4))
    words = random_code(draw(generators), L, k)
    return Case((L, k, words), nearest_word(words))


@samples(average_case.average_within_sphere_bound)
def _(draw):
    L, k = draw(sizes(3) | st.just((4, 1)))
    return Case((L, k, *near(draw, built.nearest_word_rac(best_code(L, k)))))


@samples(average_case.perfect_code_attains)
def _(draw):
    perfect = [(3, 1, built.repetition_code(3), 1), (5, 1, built.repetition_code(5), 2)]
    L, k, words, t = draw(
        st.sampled_from([*perfect, (2, 2, cube(2), 0), (7, 4, built.hamming_code(3), 1)])
    )
    return Case((L, k, words, t), nearest_word(words))


@samples(average_case.hamming_size_average)
def _(draw):
    L, k, m = draw(hamming_sizes)
    return Case((L, k, m, *near(draw, built.nearest_word_rac(built.hamming_code(m)))))


@samples(average_case.hamming_code_attains)
def _(draw):
    L, k, m = draw(hamming_sizes)
    return Case((L, k, m), nearest_word(built.hamming_code(m)))


@samples(average_case.one_bit_average)
def _(draw):
    L = draw(st.integers(1, 6))
    return Case((L, *near(draw, built.nearest_word_rac(built.repetition_code(L)))))


@samples(average_case.repetition_code_attains)
def _(draw):
    L = draw(st.integers(1, 6))
    return Case((L,), nearest_word(built.repetition_code(L)))


@samples(tetrahedral.tetrahedral_qrac_attains)
def _(draw):
    return Case((draw(st.integers(1, 5)),))


def one_bit_rivals(L):
    return nearest_word(built.repetition_code(L)) | qracs(built.tetrahedral_qrac(L))


@samples(tetrahedral.tetrahedral_beats_racs, tetrahedral.some_qrac_beats_racs)
def _(draw):
    L = draw(st.integers(2, 5))
    return Case((L,), one_bit_rivals(L))


@samples(tetrahedral.mu_depends_on_group)
def _(draw):
    L = draw(st.integers(5, 7))
    return Case((L, draw(st.integers(4, L - 1)), draw(st.integers(0, 2))))


@samples(tetrahedral.mu_formula)
def _(draw):
    L = draw(st.integers(1, 7))
    return Case((L, draw(st.integers(0, min(L, 4) - 1)), draw(st.integers(0, 2))))


@samples(average_case.one_bit_short_average, one_bit_short.one_bit_short_worst)
def _(draw):
    k = draw(st.integers(1, 3))
    return Case((k, *near(draw, built.parity_rac(k + 1))))


@samples(average_case.even_code_attains_average)
def _(draw):
    k = draw(st.integers(1, 4))
    return Case((k,), nearest_word(built.parity_code(k + 1)))


# Theorem 14 to Proposition 21


@samples(worst_case.best_worst_case)
def _(draw):
    L, k = draw(sizes(3))
    S = draw(generators).random((2**k, L))
    p = 1 - hausdorff(S) + draw(offsets)
    return Case((L, k, p), offering(built.best_encoder_rac(S), points=[S]))


@samples(worst_case.distance_is_cube_size)
def _(draw):
    L = draw(st.sampled_from([3, 4]))
    S = np.abs(built.parity_code(L) - draw(generators).random((2 ** (L - 1), L)) / 10)
    return Case((L, L - 1, S, 1 - 2 * hausdorff(S) + draw(offsets)))


@samples(worst_case.some_set_is_feasible)
def _(draw):
    L, k = draw(st.just((2, 1)) | sizes(3))
    return Case((L, k), {Points: every_code(L, k)})


@samples(worst_case.simplex_size_worst)
def _(draw):
    L, k = draw(simplex_sizes)
    return Case((L, k, *near(draw, built.simplex_rac(k))))


@samples(worst_case.simplex_code_attains)
def _(draw):
    L, k = draw(simplex_sizes)
    return Case((L, k), offering(built.simplex_rac(k), codes=[built.simplex_code(k)]))


def labels(draw, k):
    return draw(st.permutations(range(1, 2**k)))


@samples(simplex_states.liabotro_is_optimal)
def _(draw):
    L, k = draw(st.sampled_from([(3, 2), (1, 1)]))
    rivals = offering(built.liabotro_rac(L, k), random_rac(draw(generators), L, k))
    return Case((L, k, labels(draw, k)), rivals)


def in_both_forms(draw):
    """A random RAC, and the QRAC that has its probabilities on the diagonals."""
    rac = random_rac(draw(generators), *draw(sizes(2)))
    return rac, built.Qrac(*map(reference.diagonal_matrices, halves(rac)))


@samples(simplex_states.racs_are_diagonal_qracs)
def _(draw):
    rac, qrac = in_both_forms(draw)
    return Case((rac.L, rac.k, *halves(rac)), qracs(qrac))


@samples(simplex_states.diagonal_qracs_are_racs)
def _(draw):
    rac, qrac = in_both_forms(draw)
    return Case((rac.L, rac.k, qrac.states, qrac.effects), racs(rac))


@samples(simplex_states.liabotro_succeeds)
def _(draw):
    L, k = draw(st.sampled_from([(2, 2), (1, 1), (3, 2), (3, 3)]))
    return Case((L, k, labels(draw, k)))


@samples(simplex_states.labels_exist)
def _(draw):
    k = draw(st.integers(1, 4))
    return Case((draw(st.integers(0, 2**k - 1)), k), {Labels: [range(1, 2**k)]})


@samples(simplex_states.star_qrac_succeeds)
def _(draw):
    return Case(draw(st.sampled_from([(3, 2), (1, 1)])))


@samples(simplex_states.star_qrac_beats_every_rac)
def _(draw):
    return Case((3, 2), racs(built.simplex_rac(2), random_rac(draw(generators), 3, 2)))


@samples(worst_case.best_deterministic_worst_case)
def _(draw):
    L, k = draw(sizes(3))
    words = random_code(draw(generators), L, k)
    p = 1 - hausdorff(words) + draw(offsets)
    return Case((L, k, p), offering(built.best_encoder_rac(words), codes=[words]))


@samples(worst_case.binary_iff_deterministic)
def _(draw):
    # Among so few candidates a set of points may beat the code, and then both sides are false.
    (L, k), rng = draw(sizes(3)), draw(generators)
    words = random_code(rng, L, k)
    sets = [words, rng.random((2**k, L))]
    return Case((L, k), offering(*map(built.best_encoder_rac, sets), codes=[words], points=sets))


# Corollary 23 to Theorem 25


@samples(one_bit_short.even_code_attains_worst, one_bit_short.both_values_are_optimal)
def _(draw):
    k = draw(st.integers(1, 3))
    schemes = built.parity_rac(k + 1), random_rac(draw(generators), k + 1, k)
    return Case((k,), offering(*schemes, codes=[built.parity_code(k + 1)]))


@samples(
    one_bit_short.parity_rac_is_classical,
    one_bit_short.parity_rac_attains,
    one_qubit_short.rotation_is_unitary,
    one_qubit_short.construction_is_qrac,
    one_qubit_short.every_success_is_equal,
)
def _(draw):
    return Case((draw(st.integers(1, 3)),))


@samples(one_qubit_short.observables_are_involutions)
def _(draw):
    k = draw(st.integers(1, 3))
    return Case((k, draw(st.integers(0, k))))


@samples(one_qubit_short.some_qrac_attains)
def _(draw):
    k = draw(st.integers(1, 3))
    return Case((k,), qracs(built.parity_qrac(k + 1)))


# Beyond the paper


@samples(counting.deterministic_worst)
def _(draw):
    L, k = draw(sizes(4).filter(lambda size: size[1] < size[0]))
    words = random_code(draw(generators), L, k)
    if k == L - 1 and not draw(st.booleans()):
        words = built.parity_code(L)
    return Case((L, k, *halves(built.best_encoder_rac(words))))


@samples(counting.hamming_code_worst)
def _(draw):
    L, k, m = draw(hamming_sizes)
    rac = built.hamming_worst_case_rac(m)
    return Case((L, k, m), offering(rac, codes=[built.hamming_code(m)]))


# Small cells of the tables


def _cell(table, name, candidates=dict):
    samples(table.clauses[name])(lambda draw: Case((), draw(st.builds(candidates))))


def _example():
    return np.array([list(map(int, word)) for word in tables.WORDS_7_2])


_cell(tables.TABLE_3, "optimum_3_2", lambda: nearest_word(best_code(3, 2)))
_cell(tables.TABLE_3, "optimum_7_2", lambda: nearest_word(_example()))
_cell(tables.TABLE_3, "closed_form_8_3")
_cell(tables.TABLE_3, "example_farthest_distance")
_cell(tables.TABLE_3, "example_ties")
_cell(tables.TABLE_3, "example_named_strings")
_cell(tables.TABLE_4, "achieved_4_3", lambda: offering(built.parity_rac(4)))
_cell(tables.TABLE_4, "optimal_4_3", lambda: offering(built.parity_rac(4)))
_cell(tables.TABLE_5, "worst_3_2", lambda: qracs(built.parity_qrac(3)))
_cell(
    tables.TABLE_5,
    "average_4_2",
    lambda: qracs(built.tensor_product(built.one_qubit_qrac(2), built.one_qubit_qrac(2))),
)
