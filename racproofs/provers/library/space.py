"""Vectors in three dimensions: norms, directions, and the Cauchy–Schwarz inequality."""

from itertools import combinations

from racproofs.provers.library.field import squares_compare
from racproofs.provers.tactics import (
    Fact,
    Proof,
    cases,
    lemma,
    prove,
    rewriting,
    simplified,
    square,
)
from racproofs.trusted.logic.notation import Real, equal, every, implies, sqrt
from racproofs.trusted.logic.terms import Term
from racproofs.trusted.statements.numbers import Vector, absolute
from racproofs.trusted.statements.tetrahedral import direction, euclidean_norm

COORDINATES = (0, 1, 2)


def dot(v: Term, w: Term) -> Term:
    return v(0) * w(0) + v(1) * w(1) + v(2) * w(2)


@lemma(
    every(
        Vector,
        lambda v: (
            (euclidean_norm(v) >= 0) & equal(euclidean_norm(v) * euclidean_norm(v), dot(v, v))
        ),
    )
)
def norm_laws(v: Term) -> Proof:
    return [euclidean_norm, prove(dot(v, v) >= 0, [square(v(c)) for c in COORDINATES])]


@lemma(every(Vector, lambda v, w: dot(v, w) * dot(v, w) <= dot(v, v) * dot(w, w)))
def cauchy_schwarz(v: Term, w: Term) -> Proof:
    return [square(v(c) * w(d) - v(d) * w(c)) for c, d in combinations(COORDINATES, 2)]


@lemma(every(Vector, lambda v, w: implies(dot(v, v) <= 1, dot(v, w) <= euclidean_norm(w))))
def component_at_most_norm(v: Term, w: Term, short: Fact) -> Proof:
    norm = euclidean_norm(w)
    laws = norm_laws(w)
    shrunk = short * prove(dot(w, w) >= 0, [laws, square(norm)])
    return [squares_compare(dot(v, w), norm), cauchy_schwarz(v, w), shrunk, laws]


@lemma(
    every(
        Vector,
        lambda v: (
            (dot(direction(v), direction(v)) <= 1) & equal(dot(direction(v), v), euclidean_norm(v))
        ),
    )
)
def direction_laws(v: Term) -> Proof:
    norm = euclidean_norm(v)
    _, squared = norm_laws(v).parts

    def of_nonzero(nonzero: Fact) -> Proof:
        unit = prove(equal(norm / norm, 1))
        products = [squared * (1 / norm), squared * (1 / norm / norm), unit * norm]
        return [direction, unit, unit * (norm / norm), products, rewriting(nonzero)]

    return cases(equal(norm, 0), lambda zero: [direction, rewriting(zero)], of_nonzero)


@lemma(every(Real, lambda x: implies(x > 0, equal(x / sqrt(x) / sqrt(x), 1))))
def inverse_root_squared(x: Term, _: Fact) -> Proof:
    root = sqrt(x)
    unit, squared = prove(equal(root / root, 1)), prove(equal(root * root, x))
    return [unit, unit * (root / root), squared * (1 / root / root)]


# For v = (A, B, C)/√3, the mean of |A|, |B| and |C| is at most ‖v‖; equality needs |A| = |B|.
@lemma(
    every(
        (Vector, Real, Real, Real),
        lambda v, A, B, C: implies(
            equal(v(0), A / sqrt(3)),
            equal(v(1), B / sqrt(3)),
            equal(v(2), C / sqrt(3)),
            (absolute(A) + absolute(B) + absolute(C) < 3 * euclidean_norm(v))
            | equal(absolute(A) + absolute(B) + absolute(C), 3 * euclidean_norm(v))
            & equal(absolute(A), absolute(B)),
        ),
    )
)
def norm_at_least_mean(v: Term, A: Term, B: Term, C: Term, x: Fact, y: Fact, z: Fact) -> Proof:
    a, b, c = absolute(A), absolute(B), absolute(C)
    norm = euclidean_norm(v)
    nonnegative, squared = norm_laws(v).parts
    sizes = prove(every(Real, lambda w: equal(absolute(w) * absolute(w), w * w)))
    length = prove(
        equal(3 * norm * norm, a * a + b * b + c * c),
        [
            simplified(squared, rewriting(x, y, z)),
            inverse_root_squared(3) * (A * A + B * B + C * C),
            sizes(A),
            sizes(B),
            sizes(C),
        ],
    )
    spread = prove(
        (a + b + c) * (a + b + c) + (a - b) * (a - b) <= 9 * norm * norm,
        [length, square(a - c), square(b - c)],
    )
    at_most = squares_compare(a + b + c, 3 * norm, nonnegative, [spread, square(a - b)])

    def tight(same: Fact) -> Proof:
        no_gap = prove((a - b) * (a - b) <= 0, [spread, same * (a + b + c + 3 * norm)])
        return [no_gap, squares_compare(a - b, 0), squares_compare(b - a, 0)]

    return cases(equal(a + b + c, 3 * norm), tight, lambda _: at_most)
