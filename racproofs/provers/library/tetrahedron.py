"""The axes n_i = u_{i mod 4}, and their signed sum t(b), by coordinates and by groups."""

from racproofs.provers.library.sign_sums import (
    GROUPS,
    correlation,
    group_count,
    group_sum,
    sum_by_groups,
)
from racproofs.provers.library.space import (
    COORDINATES,
    dot,
    inverse_root_squared,
)
from racproofs.provers.library.sums import term_at_most_total, total_last
from racproofs.provers.tactics import (
    Fact,
    Proof,
    by_bits,
    induction,
    lemma,
    let,
    pointwise,
    prove,
    rewriting,
    rewritten,
    simplified,
    step,
    summed,
    witness,
)
from racproofs.trusted.logic.notation import (
    Nat,
    all_of,
    below,
    bind,
    equal,
    every,
    implies,
    some,
    sqrt,
)
from racproofs.trusted.logic.operators import Operand
from racproofs.trusted.logic.terms import NAT, Term
from racproofs.trusted.statements.numbers import (
    absolute,
    sign,
    total,
)
from racproofs.trusted.statements.strings import Bits, cube
from racproofs.trusted.statements.tetrahedral import (
    group_size,
    mod_four,
)
from racproofs.trusted.statements.tetrahedral import tetrahedral_t as t
from racproofs.trusted.statements.tetrahedral import tetrahedral_u as u


def n(i: Term) -> Term:
    return u(mod_four(i))


def negative(c: Operand) -> Term:
    """The string of those i for which the coordinate c of n_i is negative."""
    return bind("i", [NAT], lambda i: n(i)(c) < 0)


def sizes(L: Term, b: Term) -> list[Term]:
    """The paper's |A|, |B| and |C|."""
    return [absolute(correlation(L, b, negative(c))) for c in COORDINATES]


def t_of_sums(x0: Term, x1: Term, x2: Term, x3: Term) -> Term:
    return bind("d", [NAT], lambda d: x0 * u(0, d) + x1 * u(1, d) + x2 * u(2, d) + x3 * u(3, d))


@lemma(every(Nat, lambda g, c: equal(u(g, c), sign(u(g, c) < 0) / sqrt(3))))
def coordinates_are_signs(g: Term, c: Term) -> Proof:
    scaled = rewritten(u(g, c), u)
    whole, is_entry = let("whole", scaled.right.args[0])
    is_sign = prove(
        equal(whole, 1) | equal(whole, -1), by_bits([equal(g, h) for h in range(3)], is_entry)
    )
    return [simplified(scaled, rewriting(is_entry.reversed)), is_sign]


@lemma(every(Nat, lambda g: equal(dot(u(g), u(g)), 1)))
def axes_are_unit_vectors(g: Term) -> Proof:
    @step(every(Nat, lambda c: equal(3 * u(g, c) * u(g, c), 1)))
    def squares(c: Term) -> Proof:
        value = coordinates_are_signs(g, c)
        return by_bits([u(g, c) < 0], [value * (u(g, c) + value.right), inverse_root_squared(3)])

    return [squares(c) for c in COORDINATES]


@lemma(
    every(
        (Nat, Bits, Nat),
        lambda L, b, c: equal(t(L, b, c), correlation(L, b, negative(c)) / sqrt(3)),
    )
)
def t_by_correlations(L: Term, b: Term, c: Term) -> Proof:
    each = every(
        below(L), lambda i: equal(sign(b(i)) * n(i)(c), sign(b(i)) * sign(negative(c)(i)) / sqrt(3))
    )
    return [t, summed(prove(each, lambda i: coordinates_are_signs(mod_four(i), c) * sign(b(i))))]


@lemma(
    every(
        Nat,
        lambda L: implies(L > 1, some(cube(L), lambda b: sizes(L, b)[0] > sizes(L, b)[1])),
    )
)
def some_string_is_lopsided(L: Term, _: Fact) -> Proof:
    # All terms of A are 1 for this string. In B, the term 0 is 1 and the term 1 is −1.
    b = bind("i", [NAT], lambda i: (i < L) & negative(0)(i))

    def margin(s: int, place: int) -> Fact:
        """A + s·B has no negative term, so it is at least the term in this place."""
        A, B = negative(0), negative(1)
        return term_at_most_total(
            L, lambda i: sign(b(i)) * (sign(A(i)) + s * sign(B(i))), [], place
        )

    first_axes = all_of(~negative(0)(0), ~negative(1)(0), ~negative(0)(1), negative(1)(1))
    return witness(b, by=[cube, margin(1, 0), margin(-1, 1), prove(first_axes, [u, mod_four])])


@lemma(
    every(
        Nat,
        lambda i: (mod_four(i) < 4) & (mod_four(i) <= i) & implies(i < 4, equal(mod_four(i), i)),
    )
)
def residues() -> Proof:
    return induction([mod_four], lambda i, _: [mod_four])


@lemma(every(Nat, lambda L, g: equal(group_size(L, g), group_count(L, mod_four, g))))
def group_size_counts() -> Proof:
    return induction(
        [group_size, total], lambda L, earlier, g: [group_size, rewriting(total_last), earlier(g)]
    )


@lemma(
    every(
        (Nat, Bits),
        lambda L, b: equal(t(L, b), t_of_sums(*(group_sum(L, mod_four, b, g) for g in GROUPS))),
    )
)
def t_by_groups(L: Term, b: Term) -> Proof:
    return pointwise(lambda c: [t, sum_by_groups(L, mod_four, b, lambda g: u(g, c), residues)])
