"""Corollary 8. A Hamming code is perfect with t = 1, and the sphere bound is then 1 − 1/(L+1).

So Theorem 6 gives the bound, and Corollary 7 says that the code attains it.
"""

from racproofs.provers.library.binary import column, column_in_cube, nonzero_is_column
from racproofs.provers.library.cube import cube_total_single
from racproofs.provers.library.distances import (
    flip,
    hamming_to_flip,
    hamming_to_itself,
    near_strings_differ_by_a_flip,
)
from racproofs.provers.library.evaluation import least_natural_value
from racproofs.provers.library.hamming_codes import (
    hamming_code_exists,
    hamming_sizes,
    one_shift_is_a_word,
    shifted,
    shifted_by_column,
    shifted_by_zeros,
    shifted_in_cube,
    smallest_hamming_size,
    syndrome,
    syndrome_in_cube,
)
from racproofs.provers.library.racs import obtain_scheme, some_rac_exists
from racproofs.provers.tactics import (
    Fact,
    Proof,
    both,
    cases,
    cited,
    induction,
    lemma,
    mapped,
    note,
    obtain,
    prove,
    rewriting,
    satisfies,
    summed,
    witness,
)
from racproofs.trusted.logic.notation import ZERO, Nat, below, equal, every, implies, some, succ
from racproofs.trusted.logic.terms import Term
from racproofs.trusted.statements.average_case import (
    average_within_sphere_bound,
    hamming_code_attains,
    hamming_size_average,
    is_hamming_size,
    is_perfect,
    perfect_code_attains,
    sphere_bound,
    sphere_radius,
)
from racproofs.trusted.statements.codes import is_hamming_word
from racproofs.trusted.statements.geometry import Code, code_averages, hamming, lists
from racproofs.trusted.statements.numbers import binomial, indicator, total, two_to
from racproofs.trusted.statements.strings import Bits, cube, zeros


@lemma(every(Nat, lambda L: equal(binomial(L, 0), 1) & equal(binomial(L, 1), L)))
def first_binomials() -> Proof:
    return induction(binomial, binomial)


@lemma(
    every(
        Nat,
        lambda L, k, m: implies(
            is_hamming_size(L, k, m), equal(sphere_bound(L, k), 1 - 1 / (L + 1))
        ),
    )
)
def sphere_bound_value(L: Term, k: Term, m: Term, size: Fact) -> Proof:
    sizes = note(hamming_sizes(L, k, m, size))
    share = prove(equal(two_to(L) / two_to(k), L + 1), sizes.parts[3] * (1 / two_to(k)))

    def fills(h: Term) -> Term:
        return total(succ(h), binomial(L)) >= two_to(L) / two_to(k)

    values: Proof = [total, first_binomials(L), share]
    too_small = prove(~fills(ZERO), values)
    least = least_natural_value(
        fills, 1, values, lambda h: [mapped(prove(equal(h, 0)), fills), too_small]
    )
    radius = prove(equal(sphere_radius(L, k), 1), [sphere_radius, least])
    return [sphere_bound, total, rewriting(radius, share), first_binomials(L)]


@lemma(
    every(
        Nat,
        lambda L, m: implies(
            equal(L, two_to(m) - 1),
            every((Bits, cube(m)), lambda b, t: hamming(L, b, shifted(L, b, t)) <= 1),
        ),
    )
)
def shifts_are_near(L: Term, m: Term, _: Fact, b: Term, t: Term) -> Proof:
    def by_column(_: Fact) -> Proof:
        is_column = some(below(L), lambda i: equal(column(i), t))
        i, is_t = obtain("i", prove(is_column, nonzero_is_column(L, m, t)))
        return [
            rewriting(is_t.parts[1].reversed, shifted_by_column(L, b, i)),
            hamming_to_flip(L, b, i),
        ]

    return cases(
        equal(t, zeros),
        lambda zero: [rewriting(zero, shifted_by_zeros(L, b)), hamming_to_itself(L, b)],
        by_column,
    )


@lemma(
    every(
        Nat,
        lambda L, m: implies(
            equal(L, two_to(m) - 1),
            every(
                cube(L),
                lambda b, c: implies(
                    hamming(L, b, c) <= 1, some(cube(m), lambda t: equal(c, shifted(L, b, t)))
                ),
            ),
        ),
    )
)
def near_strings_are_shifts(L: Term, m: Term, _: Fact, b: Term, c: Term, __: Fact) -> Proof:
    def by_flip(_: Fact) -> Proof:
        flipped = some(below(L), lambda i: equal(c, flip(b, i)))
        i, _ = obtain("i", prove(flipped, near_strings_differ_by_a_flip(L, b, c)))
        return witness(column(i), by=[column_in_cube(L, m, i), shifted_by_column(L, b, i)])

    return cases(equal(b, c), witness(zeros, by=shifted_by_zeros(L, b)), by_flip)


@lemma(
    every(
        (Nat, Nat, Nat, Code),
        lambda L, k, m, S: implies(
            equal(L, two_to(m) - 1), lists(L, k, S, is_hamming_word(L, m)), is_perfect(L, k, S, 1)
        ),
    )
)
def hamming_code_is_perfect(L: Term, k: Term, m: Term, S: Term, _: Fact, listed: Fact) -> Proof:
    code, exactly = listed.parts
    in_cube, distinct = code.parts

    def is_near(b: Term, u: Term) -> Term:
        return hamming(L, b, S(u)) <= succ(0)

    def one_word_near(b: Term) -> Proof:
        s = syndrome(L, b)
        note(syndrome_in_cube(L, m, b))
        corrected = shifted(L, b, s)
        is_listed = some(cube(k), lambda n: equal(S(n), corrected))
        is_word = [exactly(corrected, shifted_in_cube(L, b, s)), one_shift_is_a_word(L, m, b, s)]
        n, _ = obtain("n", prove(is_listed, is_word))

        def only_n(u: Term) -> Proof:
            def is_n(_: Fact) -> Proof:
                note(in_cube(u))
                t, _ = obtain("t", near_strings_are_shifts(L, m, b, S(u)))
                word = prove(is_hamming_word(L, m, S(u)), exactly(S(u)))
                is_s = prove(equal(t, s), [word, one_shift_is_a_word(L, m, b, t)])
                return [mapped(is_s, lambda t: shifted(L, b, t)), distinct(u, n)]

            return prove(equal(is_near(b, u), equal(u, n)), both(is_n, shifts_are_near(L, m, b, s)))

        each = every(cube(k), lambda u: equal(indicator(is_near(b, u)), indicator(equal(u, n))))
        return [summed(prove(each, only_n)), cube_total_single(k, lambda _: 1, n)]

    return both(code, one_word_near)


@lemma(hamming_size_average)
def bound(L: Term, k: Term, m: Term, E: Term, D: Term, size: Fact, rac: Fact) -> Proof:
    return [cited(average_within_sphere_bound)(L, k, E, D, rac), sphere_bound_value(L, k, m, size)]


@satisfies(hamming_size_average)
def a_rac_of_hamming_size() -> Proof:
    E, D = obtain_scheme(some_rac_exists(3, 1))
    return witness(3, 1, 2, E, D, by=smallest_hamming_size)


@lemma(hamming_code_attains)
def attains(L: Term, k: Term, m: Term, size: Fact) -> Proof:
    note(hamming_sizes(L, k, m, size))
    S, listed = obtain("S", hamming_code_exists(L, k, m, size))
    averages = cited(perfect_code_attains)(L, k, S, 1, hamming_code_is_perfect(L, k, m, S, listed))
    value = mapped(sphere_bound_value(L, k, m, size), code_averages(L, k, S))
    return witness(S, by=[averages, value])


@satisfies(hamming_code_attains)
def a_hamming_size() -> Proof:
    return witness(3, 1, 2, by=smallest_hamming_size)
