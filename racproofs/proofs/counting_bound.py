"""The counting bound for deterministic decoders.

A string that is no word errs by at least 2/(L + n), where n counts the words next to it: its
encoder goes to distance 2 or more, except with a weight of at most the error on each neighbour.
There are L·2^k such adjacencies among at least 2^L − 2^k strings, so some string has few.
"""

from racproofs.provers.library.cube import (
    cube_total_nonnegative,
    cube_total_single,
    cube_total_swap,
    cube_total_swaps_with_total,
    term_at_most_cube_total,
)
from racproofs.provers.library.distances import (
    distinct_strings_differ,
    flip,
    flip_in_cube,
    hamming_symmetric,
    near_strings_differ_by_a_flip,
)
from racproofs.provers.library.integrality import cube_total_is_natural, total_is_natural
from racproofs.provers.library.naturals import (
    least_natural_is_least,
    two_to_monotone,
)
from racproofs.provers.library.racs import (
    obtain_scheme,
    rac_decoder,
    rac_encoder,
    rac_sizes,
    some_rac_exists,
    success_is_probability,
    worst_is_lower_bound,
)
from racproofs.provers.library.sums import term_at_most_total, total_nonnegative
from racproofs.provers.tactics import (
    Fact,
    Proof,
    by_bits,
    cases,
    contradiction,
    lemma,
    let,
    mapped,
    note,
    obtain,
    prove,
    rewriting,
    satisfies,
    step,
    summed,
    witness,
)
from racproofs.trusted.logic.notation import (
    Nat,
    Real,
    below,
    equal,
    every,
    implies,
    some,
    succ,
)
from racproofs.trusted.logic.terms import Term
from racproofs.trusted.statements.counting import deterministic_worst, floor
from racproofs.trusted.statements.geometry import Code, hamming
from racproofs.trusted.statements.numbers import indicator, total, two_to
from racproofs.trusted.statements.schemes import is_distribution, success, worst
from racproofs.trusted.statements.strings import Bits, Weights, cube, cube_total


def _adjacent(L: Term, word: Term, b: Term) -> Term:
    return total(L, lambda i: indicator(equal(b, flip(word, i))))


def _neighbours(L: Term, k: Term, S: Term, b: Term) -> Term:
    """How many messages decode to a word next to b."""
    return cube_total(k, lambda m: _adjacent(L, S(m), b))


def _are_words(L: Term, k: Term, S: Term) -> Term:
    return every(cube(k), lambda m: cube(L, S(m)))


def _is_no_word(k: Term, S: Term, b: Term) -> Term:
    return every(cube(k), lambda m: ~equal(b, S(m)))


def _error(k: Term, S: Term, w: Term, b: Term, i: Term) -> Term:
    return cube_total(k, lambda m: w(m) * indicator(~equal(b(i), S(m, i))))


@lemma(
    every(
        (Nat, Nat, Code, Nat),
        lambda L, k, S, n: implies(
            _are_words(L, k, S),
            L * two_to(k) < (n + 1) * (two_to(L) - two_to(k)),
            some(cube(L), lambda b: _is_no_word(k, S, b) & (_neighbours(L, k, S, b) <= n)),
        ),
    )
)
def some_string_has_few_neighbours(
    L: Term, k: Term, S: Term, n: Term, words: Fact, _: Fact
) -> Proof:
    def occurrences(b: Term) -> Term:
        return cube_total(k, lambda m: indicator(equal(b, S(m))))

    @step(every(cube(k), lambda m: equal(cube_total(L, lambda b: _adjacent(L, S(m), b)), L)))
    def each_word_has_L(m: Term) -> Proof:
        note(words(m))
        once = prove(
            every(
                below(L),
                lambda i: equal(cube_total(L, lambda b: indicator(equal(b, flip(S(m), i)))), 1),
            ),
            lambda i: [cube_total_single(L, lambda _: 1, flip(S(m), i)), flip_in_cube(L, S(m), i)],
        )
        return [
            summed(once),
            cube_total_swaps_with_total(L, L, lambda b, i: indicator(equal(b, flip(S(m), i)))),
        ]

    each_word_once = prove(
        every(cube(k), lambda m: equal(cube_total(L, lambda b: indicator(equal(b, S(m)))), 1)),
        lambda m: [cube_total_single(L, lambda _: 1, S(m)), words(m)],
    )

    def all_have_many(none: Fact) -> Proof:
        @step(every(cube(L), lambda b: (n + 1) * (1 - occurrences(b)) <= _neighbours(L, k, S, b)))
        def many(b: Term) -> Proof:
            whole = cube_total_is_natural(
                k,
                lambda m: _adjacent(L, S(m), b),
                lambda m: total_is_natural(
                    L,
                    lambda i: indicator(equal(b, flip(S(m), i))),
                    lambda i: cases(equal(b, flip(S(m), i)), witness(1), witness(0)),
                ),
            )
            count, _ = obtain("count", whole)
            counted = cube_total_nonnegative(k, lambda m: indicator(equal(b, S(m))), [])
            a_word = term_at_most_cube_total(k, lambda m: indicator(equal(b, S(m))), [])
            return cases(
                _is_no_word(k, S, b),
                lambda no_word: [
                    prove(
                        count >= n + 1,
                        contradiction(lambda _: [none, prove(none.left, witness(b, by=no_word))]),
                    ),
                    counted * (n + 1),
                ],
                lambda word: prove(occurrences(b) >= 1, [word, a_word]) * (n + 1),
            )

        return [
            summed(many),
            summed(each_word_has_L),
            summed(each_word_once),
            cube_total_swap(L, k, lambda b, m: _adjacent(L, S(m), b)),
            cube_total_swap(L, k, lambda b, m: indicator(equal(b, S(m)))),
        ]

    return contradiction(all_have_many)


@lemma(
    every(
        (Nat, Nat, Code, Weights, Real, Bits),
        lambda L, k, S, w, error, b: implies(
            cube(L, b),
            _are_words(L, k, S),
            _is_no_word(k, S, b),
            is_distribution(k, w),
            error >= 0,
            every(below(L), lambda i: _error(k, S, w, b, i) <= error),
            error * (L + _neighbours(L, k, S, b)) >= 2,
        ),
    )
)
def error_at_a_non_word(
    L: Term,
    k: Term,
    S: Term,
    w: Term,
    error: Term,
    b: Term,
    words: Fact,
    no_word: Fact,
    distribution: Fact,
    _: Fact,
    errors: Fact,
) -> Proof:
    nonnegative, sums_to_one = distribution.parts

    @step(
        every(
            cube(k),
            lambda m: 2 * w(m) <= w(m) * hamming(L, b, S(m)) + error * _adjacent(L, S(m), b),
        )
    )
    def each_message(m: Term) -> Proof:
        note(words(m))
        note(nonnegative(m))

        def is_flip(i: Term) -> Term:
            return indicator(equal(b, flip(S(m), i)))

        def near(_: Fact) -> Proof:
            flipped = near_strings_differ_by_a_flip(L, S(m), b, hamming_symmetric(L, b, S(m)))
            i, _ = obtain(
                "i", prove(some(below(L), lambda i: equal(b, flip(S(m), i))), [flipped, no_word(m)])
            )
            differs = prove(
                ~equal(b(i), S(m, i)), mapped(prove(equal(b, flip(S(m), i))), lambda s: s(i))
            )
            weight = term_at_most_cube_total(
                k, lambda n: w(n) * indicator(~equal(b(i), S(n, i))), nonnegative, m
            )
            light = prove(w(m) <= error, [weight, differs, errors(i)])
            adjacent = prove(_adjacent(L, S(m), b) >= 1, term_at_most_total(L, is_flip, [], i))
            apart = prove(
                hamming(L, b, S(m)) >= 1, [distinct_strings_differ(L, b, S(m)), no_word(m)]
            )
            return [light, adjacent * error, apart * w(m)]

        return cases(
            hamming(L, b, S(m)) >= 2,
            lambda far: [far * w(m), total_nonnegative(L, is_flip, []) * error],
            near,
        )

    swapped = cube_total_swaps_with_total(
        k, L, lambda m, i: w(m) * indicator(~equal(b(i), S(m, i)))
    )
    return [hamming, summed(each_message), summed(errors), swapped, sums_to_one]


@lemma(deterministic_worst)
def bound(L: Term, k: Term, E: Term, D: Term, _: Fact, rac: Fact, deterministic: Fact) -> Proof:
    note(rac_sizes(L, k, E, D, rac))
    S, answers = let("S", lambda m, i: (i < L) & equal(D(i, True, m), 1), Code)
    words = prove(_are_words(L, k, S), [cube, rewriting(answers)])

    room = two_to(L) - two_to(k)
    share = L * two_to(k) / room
    roomy = note(prove(room >= two_to(k), two_to_monotone(succ(k), L)))
    has_floor = least_natural_is_least(lambda n: share < n + 1, L, roomy * L).parts[0]
    n = floor(share)
    few = prove(share < n + 1, [floor, has_floor]) * prove(room > 0)
    b, lonely = obtain("b", some_string_has_few_neighbours(L, k, S, n, words, few))

    error = 1 - worst(L, success(k, E, D))
    each_bit = worst_is_lower_bound(L, success(k, E, D), b)
    distribution = rac_encoder(L, k, E, D, rac, b)

    @step(every(below(L), lambda i: _error(k, S, E(b), b, i) <= error))
    def errors(i: Term) -> Proof:
        def wrong(m: Term) -> Term:
            return indicator(~equal(b(i), S(m, i)))

        each = prove(
            every(cube(k), lambda m: equal(E(b, m) * wrong(m), E(b, m) * (1 - D(i, b(i), m)))),
            lambda m: (
                prove(
                    equal(wrong(m), 1 - D(i, b(i), m)),
                    by_bits(
                        [b(i)],
                        [
                            rewriting(answers),
                            deterministic(i, m),
                            rac_decoder(L, k, E, D, rac, i, True, m),
                        ],
                    ),
                )
                * E(b, m)
            ),
        )
        return [success, summed(each), distribution.parts[1], each_bit(i)]

    possible = note(prove(error >= 0, [each_bit(0), success_is_probability(L, k, E, D, rac, b, 0)]))
    _, no_word, at_most_n = lonely.parts
    at_b = error_at_a_non_word(
        L, k, S, E(b), error, b, words, no_word, distribution, possible, errors
    )
    return prove(error * (L + n) >= 2, [at_b, at_most_n * error]) * (1 / (L + n))


@satisfies(deterministic_worst)
def a_deterministic_rac() -> Proof:
    return witness(2, 1, *obtain_scheme(some_rac_exists(2, 1)))
