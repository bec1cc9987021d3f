"""Binary notation is a bijection from the naturals below 2^k to the strings of length k."""

from racproofs.provers.library.cube import (
    by_first_bit,
    cube_total_single,
    cube_total_swaps_with_total,
    empty_string,
)
from racproofs.provers.library.naturals import division_by_two, sum_is_natural
from racproofs.provers.library.sums import total_single
from racproofs.provers.tactics import (
    Fact,
    Proof,
    both,
    cases,
    induction,
    lemma,
    mapped,
    obtain,
    pointwise,
    prove,
    rewriting,
    summed,
    witness,
)
from racproofs.trusted.logic.notation import (
    Bool,
    Nat,
    below,
    equal,
    every,
    implies,
    some,
    succ,
)
from racproofs.trusted.logic.terms import Term
from racproofs.trusted.statements.numbers import half, indicator, odd, predecessor, total, two_to
from racproofs.trusted.statements.strings import (
    Weights,
    binary,
    cube,
    cube_total,
    digit,
    prepend,
    zeros,
)


def column(i: Term) -> Term:
    """Column i of the Hamming check matrix and of the simplex generator: i + 1 in binary."""
    return binary(succ(i))


@lemma(every(Nat, lambda n: equal(binary(n), prepend(odd(n), binary(half(n))))))
def binary_first_and_rest(n: Term) -> Proof:
    return pointwise(induction([binary, digit], [binary, digit]))


@lemma(equal(binary(0), zeros))
def binary_zero() -> Proof:
    return pointwise(induction([binary, digit, odd], [binary, digit, half]))


@lemma(every(Nat, lambda k, n: implies(n < two_to(k), cube(k, binary(n)))))
def binary_in_cube() -> Proof:
    def one_digit_more(k: Term, earlier: Fact, n: Term) -> Proof:
        return [
            mapped(binary_first_and_rest(n), cube(succ(k))),
            earlier(half(n)),
            division_by_two(n),
        ]

    return induction(lambda n: [rewriting(prove(equal(n, 0)), binary_zero)], one_digit_more)


@lemma(every(Nat, lambda m, n: implies(equal(binary(m), binary(n)), equal(m, n))))
def binary_injective(m: Term, n: Term, same: Fact) -> Proof:
    def by_halves(s: Term, earlier: Fact, m: Term, n: Term, _: Fact, same: Fact) -> Proof:
        digits = prove(
            equal(prepend(odd(m), binary(half(m))), prepend(odd(n), binary(half(n)))),
            [rewriting(binary_first_and_rest(m).reversed, binary_first_and_rest(n).reversed)],
        )
        return [digits, earlier(half(m), half(n)), division_by_two(m), division_by_two(n)]

    bounded = every(
        Nat, lambda s, m, n: implies(m + n < two_to(s), equal(binary(m), binary(n)), equal(m, n))
    )
    s, _ = obtain("s", sum_is_natural(m, n))
    return prove(bounded, induction([], by_halves))(s, m, n)


@lemma(
    every(
        (Nat, Bool),
        lambda h, x: some(Nat, lambda n: equal(half(n), h) & equal(odd(n), x)),
    )
)
def _digit_appended(h: Term, x: Term) -> Proof:
    def even_number(h: Term, earlier: Fact) -> Proof:
        return witness(succ(succ(obtain("n", earlier)[0])), by=[half, odd])

    doubles = every(Nat, lambda h: some(Nat, lambda n: equal(half(n), h) & ~odd(n)))
    n, _ = obtain("n", prove(doubles, induction(witness(0, by=[half, odd]), even_number))(h))
    return cases(x, witness(succ(n), by=[half, odd]), witness(n))


def _is_numeral(k: Term, b: Term) -> Term:
    return some(Nat, lambda n: (n + 1 <= two_to(k)) & equal(binary(n), b))


@lemma(every(Nat, lambda k: every(cube(k), lambda b: _is_numeral(k, b))))
def binary_onto() -> Proof:
    def one_digit_more(k: Term, earlier: Fact) -> Proof:
        def prepended(x: Term, b: Term) -> Proof:
            h, _ = obtain("h", earlier(b))
            n, digits = obtain("n", _digit_appended(h, x))
            rest = mapped(digits.parts[0], binary)
            return witness(n, by=[rewriting(binary_first_and_rest(n)), rest, division_by_two(n)])

        return by_first_bit(k, lambda b: _is_numeral(succ(k), b), prepended)

    return induction(lambda b: witness(0, by=[binary_zero, empty_string(b)]), one_digit_more)


@lemma(
    every(
        (Nat, Nat, Weights),
        lambda k, N, f: implies(
            equal(N, two_to(k)), equal(cube_total(k, f), total(N, lambda n: f(binary(n))))
        ),
    )
)
def cube_total_by_numbers(k: Term, N: Term, f: Term, _: Fact) -> Proof:
    """Both sides are the sum of f(b) over the pairs (b, n) with b = binary(n)."""

    def paired(b: Term, n: Term) -> Term:
        return indicator(equal(b, binary(n))) * f(b)

    def one_number(b: Term) -> Proof:
        m, _ = obtain("m", binary_onto(k, b))
        only_m = prove(
            every(below(N), lambda n: equal(paired(b, n), indicator(equal(n, m)) * f(b))),
            lambda n: binary_injective(n, m),
        )
        return [summed(only_m), total_single(N, lambda _: f(b), m)]

    by_string = prove(
        every(cube(k), lambda b: equal(total(N, lambda n: paired(b, n)), f(b))), one_number
    )
    by_number = prove(
        every(below(N), lambda n: equal(cube_total(k, lambda b: paired(b, n)), f(binary(n)))),
        lambda n: cube_total_single(k, f, binary(n), binary_in_cube(k, n, [])),
    )
    return [summed(by_string), summed(by_number), cube_total_swaps_with_total(k, N, paired)]


@lemma(every(Nat, lambda i: ~equal(column(i), zeros)))
def column_nonzero(i: Term) -> Proof:
    return [binary_injective(succ(i), 0), binary_zero]


@lemma(every(Nat, lambda i, j: equal(equal(column(i), column(j)), equal(i, j))))
def equal_columns(i: Term, j: Term) -> Proof:
    return both(lambda _: binary_injective(succ(i), succ(j)), lambda same: mapped(same, column))


@lemma(
    every(Nat, lambda L, k: implies(two_to(k) > L, every(below(L), lambda i: cube(k, column(i)))))
)
def column_in_cube(L: Term, k: Term, _: Fact, i: Term) -> Proof:
    return binary_in_cube(k, succ(i))


@lemma(
    every(
        Nat,
        lambda L, k: implies(
            equal(L, two_to(k) - 1),
            every(
                cube(k), lambda y: equal(y, zeros) | some(below(L), lambda i: equal(column(i), y))
            ),
        ),
    )
)
def nonzero_is_column(L: Term, k: Term, _: Fact, y: Term) -> Proof:
    n, _ = obtain("n", binary_onto(k, y))

    def positive(_: Fact) -> Proof:
        return prove(some(below(L), lambda i: equal(column(i), y)), witness(predecessor(n)))

    return cases(equal(n, 0), binary_zero, positive)


@lemma(
    every(
        (Nat, Nat, Weights),
        lambda L, k, f: implies(
            equal(L, two_to(k) - 1),
            equal(cube_total(k, f), f(zeros) + total(L, lambda i: f(column(i)))),
        ),
    )
)
def cube_total_by_columns(L: Term, k: Term, f: Term, _: Fact) -> Proof:
    return [cube_total_by_numbers(k, succ(L), f), total, rewriting(binary_zero)]
