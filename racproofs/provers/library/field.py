"""Inverses, square roots, and the functions that are defined by cases."""

from racproofs.provers.facts import axiom
from racproofs.provers.lemmas import simplification, triggered_by
from racproofs.provers.tactics import (
    Fact,
    Proof,
    both,
    by_bits,
    contradiction,
    lemma,
    pointwise,
    prove,
    square,
)
from racproofs.trusted.logic.notation import Bool, Real, all_of, equal, every, implies, sqrt
from racproofs.trusted.logic.terms import Term, constant
from racproofs.trusted.statements.matrices import Complex, complex_number, im, re
from racproofs.trusted.statements.numbers import absolute, indicator, sign, smaller

inverse = constant("inverse")


@triggered_by(lambda x: inverse(x))
@lemma(
    every(
        Real,
        lambda x: implies(~equal(x, 0), equal(x * inverse(x), 1)) & implies(x > 0, inverse(x) > 0),
    )
)
def inverse_laws(x: Term) -> Proof:
    return axiom("inverse")(x)


@triggered_by(lambda x, y: inverse(x * y))
@lemma(
    every(
        Real,
        lambda x, y: implies(
            ~equal(x, 0), ~equal(y, 0), equal(inverse(x * y), inverse(x) * inverse(y))
        ),
    )
)
def inverse_of_product(x: Term, y: Term, _: Fact, __: Fact) -> Proof:
    of_x, of_y = axiom("inverse")(x, []), axiom("inverse")(y, [])
    nonzero = prove(~equal(x * y, 0), lambda zero: [zero * (inverse(x) * inverse(y)), of_x, of_y])
    return [axiom("inverse")(x * y, nonzero) * (inverse(x) * inverse(y)), of_x, of_y]


@triggered_by(lambda x: inverse(inverse(x)))
@lemma(every(Real, lambda x: implies(~equal(x, 0), equal(inverse(inverse(x)), x))))
def inverse_of_inverse(x: Term, _: Fact) -> Proof:
    return axiom("inverse")(inverse(x), []) * x


@triggered_by(lambda x: sqrt(x))
@lemma(
    every(
        Real,
        lambda x: all_of(
            implies(x >= 0, sqrt(x) >= 0),
            implies(x >= 0, equal(sqrt(x) * sqrt(x), x)),
            implies(x > 0, sqrt(x) > 0),
        ),
    )
)
def square_root_laws(x: Term) -> Proof:
    return axiom("square-root")(x)


@lemma(every(Real, lambda x, y: implies(y >= 0, x * x <= y * y, x <= y)))
def squares_compare(x: Term, y: Term, _: Fact, __: Fact) -> Proof:
    return contradiction(lambda larger: larger * prove(x + y > 0))


@lemma(every(Real, lambda x, y: implies(y >= 0, equal(y * y, x), equal(sqrt(x), y))))
def square_root_is_unique(x: Term, y: Term, _: Fact, __: Fact) -> Proof:
    return [square(y), squares_compare(y, sqrt(x)), squares_compare(sqrt(x), y)]


@lemma(every(Real, lambda x: implies(x > 0, equal((1 / sqrt(x)) * (1 / sqrt(x)), 1 / x))))
def square_of_inverse_root(x: Term, _: Fact) -> Proof:
    cancels = prove(equal(sqrt(x) / sqrt(x), 1))
    return cancels * (sqrt(x) / sqrt(x) / x)


@simplification
@lemma(
    all_of(
        equal(indicator(True), 1),
        equal(indicator(False), 0),
        equal(sign(True), -1),
        equal(sign(False), 1),
    )
)
def values_at_truth() -> Proof:
    return [indicator, sign]


@triggered_by(lambda p: indicator(p))
@lemma(
    every(Bool, lambda p: implies(p, equal(indicator(p), 1)) & implies(~p, equal(indicator(p), 0)))
)
def indicator_cases() -> Proof:
    return [indicator]


@triggered_by(lambda p: sign(p))
@lemma(every(Bool, lambda p: implies(p, equal(sign(p), -1)) & implies(~p, equal(sign(p), 1))))
def sign_cases() -> Proof:
    return [sign]


@triggered_by(lambda x: absolute(x))
@lemma(
    every(
        Real,
        lambda x: implies(x >= 0, equal(absolute(x), x)) & implies(x < 0, equal(absolute(x), -x)),
    )
)
def absolute_cases() -> Proof:
    return [absolute]


@triggered_by(lambda x, y: smaller(x, y))
@lemma(
    every(
        Real,
        lambda x, y: (
            implies(x <= y, equal(smaller(x, y), x)) & implies(x > y, equal(smaller(x, y), y))
        ),
    )
)
def smaller_cases() -> Proof:
    return [smaller]


@simplification
@lemma(
    every(
        Real, lambda a, b: equal(re(complex_number(a, b)), a) & equal(im(complex_number(a, b)), b)
    )
)
def complex_parts() -> Proof:
    return [re, im, complex_number]


@lemma(every(Complex, lambda w, z: equal(equal(w, z), equal(re(w), re(z)) & equal(im(w), im(z)))))
def equal_complex_numbers(w: Term, z: Term) -> Proof:
    return both([], lambda _: pointwise(lambda part: by_bits([part], [re, im])))
