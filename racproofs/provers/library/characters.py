"""The characters of the cube are orthogonal, so a distribution can bias each of them at will."""

from collections.abc import Callable

from racproofs.provers.library.binary import column, column_in_cube, column_nonzero, equal_columns
from racproofs.provers.library.cube import (
    by_first_bit,
    cube_total_swaps_with_total,
    empty_string,
)
from racproofs.provers.library.sums import total_single
from racproofs.provers.tactics import (
    Fact,
    Proof,
    both,
    by_bits,
    induction,
    lemma,
    mapped,
    prove,
    rewriting,
    summed,
)
from racproofs.trusted.logic.notation import (
    HALF,
    Bool,
    Nat,
    Real,
    below,
    bind,
    equal,
    every,
    implies,
    succ,
)
from racproofs.trusted.logic.operators import Operand
from racproofs.trusted.logic.terms import NAT, Term
from racproofs.trusted.statements.numbers import absolute, indicator, sign, total, two_to
from racproofs.trusted.statements.schemes import is_distribution
from racproofs.trusted.statements.simplex_states import Labels, are_labels
from racproofs.trusted.statements.strings import (
    BITS,
    Bits,
    cube,
    cube_total,
    inner_parity,
    parity,
    prepend,
    zeros,
)

COLUMNS = bind("i", [NAT], column)


def character(k: Term, u: Term, y: Term) -> Term:
    """χ_y(u) = (−1)^(u·y)."""
    return sign(inner_parity(k, u, y))


def correlation(L: Term, k: Term, y: Term, b: Term, u: Term) -> Term:
    """Σ_i (−1)^(b_i) χ_i(u), where χ_i belongs to the label y(i)."""
    return total(L, lambda i: sign(b(i)) * character(k, u, y(i)))


def biased(L: Term, k: Term, y: Term, c: Operand, b: Term) -> Term:
    """The weights λ_u = (1 + c Σ_i (−1)^(b_i) χ_i(u)) / 2^k."""
    return bind("u", [BITS], lambda u: (1 + c * correlation(L, k, y, b, u)) / two_to(k))


@lemma(
    every(
        (Nat, Bool, Bits, Bool, Bits),
        lambda k, x, u, z, y: equal(
            character(succ(k), prepend(x, u), prepend(z, y)), sign(x & z) * character(k, u, y)
        ),
    )
)
def character_prepended() -> Proof:
    return [inner_parity, parity]


@lemma(every((Nat, Bits), lambda k, u: equal(character(k, u, zeros), 1)))
def trivial_character(k: Term, u: Term) -> Proof:
    even = prove(every(Nat, lambda k: ~parity(k, lambda _: False)), induction(parity, parity))
    return [inner_parity, even(k)]


def _orthogonal(k: Term, y: Term, z: Term) -> Term:
    products = cube_total(k, lambda u: character(k, u, y) * character(k, u, z))
    return equal(products, two_to(k) * indicator(equal(y, z)))


@lemma(every(Nat, lambda k: every(cube(k), lambda y, z: _orthogonal(k, y, z))))
def characters_are_orthogonal() -> Proof:
    def halves(k: Term, earlier: Fact) -> Proof:
        def split_second(p: Term, y: Term) -> Proof:
            return by_first_bit(
                k,
                lambda z: _orthogonal(succ(k), prepend(p, y), z),
                lambda q, z: by_bits(
                    [p, q], [cube_total, rewriting(character_prepended), earlier(y, z)]
                ),
            )

        return by_first_bit(
            k, lambda y: every(cube(succ(k)), lambda z: _orthogonal(succ(k), y, z)), split_second
        )

    return induction(
        lambda y, z: [cube_total, inner_parity, parity, empty_string(y), empty_string(z)], halves
    )


@lemma(
    every(
        Nat,
        lambda k: every(
            cube(k),
            lambda y: equal(
                cube_total(k, lambda u: character(k, u, y)), two_to(k) * indicator(equal(y, zeros))
            ),
        ),
    )
)
def character_total(k: Term, y: Term) -> Proof:
    return [characters_are_orthogonal(k, y, zeros), rewriting(trivial_character)]


@lemma(every(Nat, lambda L, k: implies(L < two_to(k), are_labels(L, k, COLUMNS))))
def columns_are_labels(L: Term, k: Term, _: Fact) -> Proof:
    return [are_labels, column_in_cube(L, k), rewriting(column_nonzero, equal_columns)]


def _for_labels(claim: Callable[[Term, Term, Term, Term, Term], Term]) -> Term:
    return every(
        (Nat, Nat, Labels, Real, Bits),
        lambda L, k, y, c, b: implies(are_labels(L, k, y), claim(L, k, y, c, b)),
    )


@lemma(_for_labels(lambda L, k, y, c, b: equal(cube_total(k, biased(L, k, y, c, b)), 1)))
def biased_total(L: Term, k: Term, y: Term, c: Term, b: Term, labels: Fact) -> Proof:
    def term(u: Term, i: Term) -> Term:
        return sign(b(i)) * character(k, u, y(i))

    each = prove(
        every(below(L), lambda i: equal(cube_total(k, lambda u: term(u, i)), 0)),
        lambda i: [character_total(k, y(i)), labels.parts[0](i)],
    )
    return [cube_total_swaps_with_total(k, L, term), summed(each)]


@lemma(
    _for_labels(
        lambda L, k, y, c, b: implies(
            absolute(c) * L <= 1, is_distribution(k, biased(L, k, y, c, b))
        )
    )
)
def biased_is_distribution(
    L: Term, k: Term, y: Term, c: Term, b: Term, labels: Fact, _: Fact
) -> Proof:
    def nonnegative(u: Term) -> Proof:
        each = every(below(L), lambda i: -absolute(c) <= c * sign(b(i)) * character(k, u, y(i)))
        return prove(1 + c * correlation(L, k, y, b, u) >= 0, summed(prove(each))) * (1 / two_to(k))

    return both(nonnegative, biased_total(L, k, y, c, b, labels))


def _mean(L: Term, k: Term, y: Term, c: Term, b: Term, f: Callable[[Term], Term]) -> Term:
    return cube_total(k, lambda u: biased(L, k, y, c, b)(u) * f(u))


@lemma(
    _for_labels(
        lambda L, k, y, c, b: every(
            below(L),
            lambda j: equal(_mean(L, k, y, c, b, lambda u: character(k, u, y(j))), c * sign(b(j))),
        )
    )
)
def biased_character(L: Term, k: Term, y: Term, c: Term, b: Term, labels: Fact, j: Term) -> Proof:
    nonzero, distinct = labels.parts

    def term(u: Term, i: Term) -> Term:
        return sign(b(i)) * character(k, u, y(i)) * character(k, u, y(j))

    def only_j(i: Term) -> Term:
        return indicator(equal(i, j)) * two_to(k) * sign(b(i))

    def orthogonal(i: Term) -> Proof:
        products = characters_are_orthogonal(
            k, y(i), nonzero(i, []).parts[0], y(j), nonzero(j, []).parts[0]
        )
        same = prove(
            equal(equal(y(i), y(j)), equal(i, j)), both(distinct(i, j), lambda e: mapped(e, y))
        )
        return [products * sign(b(i)), rewriting(same)]

    each = prove(
        every(below(L), lambda i: equal(cube_total(k, lambda u: term(u, i)), only_j(i))), orthogonal
    )
    coefficient = prove(
        equal(cube_total(k, lambda u: total(L, lambda i: term(u, i))), two_to(k) * sign(b(j))),
        [
            cube_total_swaps_with_total(k, L, term),
            summed(each),
            total_single(L, lambda i: two_to(k) * sign(b(i)), j),
        ],
    )
    balanced = prove(
        equal(cube_total(k, lambda u: character(k, u, y(j))), 0),
        [character_total(k, y(j)), nonzero(j)],
    )
    return [balanced * (1 / two_to(k)), coefficient * (c / two_to(k))]


def _agrees(k: Term, y: Term, b: Term, u: Term, i: Term) -> Term:
    return indicator(equal(inner_parity(k, u, y(i)), b(i)))


@lemma(
    _for_labels(
        lambda L, k, y, c, b: every(
            below(L),
            lambda i: equal(_mean(L, k, y, c, b, lambda u: _agrees(k, y, b, u, i)), HALF + c / 2),
        )
    )
)
def biased_success(L: Term, k: Term, y: Term, c: Term, b: Term, labels: Fact, i: Term) -> Proof:
    """The inner product of u with y(i) is b_i with the probability (1 + c)/2."""
    by_signs = prove(
        every(
            Bits,
            lambda u: equal(_agrees(k, y, b, u, i), (1 + sign(b(i)) * character(k, u, y(i))) / 2),
        )
    )
    return [
        rewriting(by_signs),
        biased_total(L, k, y, c, b, labels),
        biased_character(L, k, y, c, b, labels, i) * sign(b(i)),
    ]
