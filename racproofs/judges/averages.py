"""Questions about the average success probability. Each function takes the claimed value last."""

from collections.abc import Callable
from fractions import Fraction
from itertools import combinations, product
from math import comb

from racproofs.judges import families, models
from racproofs.judges.obligation import total_for
from racproofs.judges.smt import (
    Model,
    Question,
    Questions,
    add,
    all_of,
    always,
    any_of,
    bits,
    compare,
    count,
    define,
    hamming,
    least,
    lines,
)

# Past this length cvc5 does not finish the linear programs, so both solvers get proposals:
# a code for the solution, and multipliers of the constraints for the bound.
LONGEST_UNAIDED = 4


def sphere_radius(L: int, k: int) -> int:
    """The paper's H."""
    return next(H for H in range(L + 1) if sum(comb(L, h) for h in range(H + 1)) << k >= 1 << L)


def _reached(model: Model, L: int, k: int, average: Fraction) -> Question:
    if L > LONGEST_UNAIDED:
        model = models.selecting(model, L, families.best_linear_words(L, k))
    return model.reaches(total_for(L, average))


def milp_optimum_is(L: int, k: int, average: Fraction) -> Questions:
    milp = models.average_milp(L, k)
    yield _reached(milp, L, k, average)
    if L > LONGEST_UNAIDED:
        milp = models.summed_average_milp(L, k, sphere_radius(L, k))
    yield milp.never_below(total_for(L, average))


def _codes(L: int, k: int) -> Model:
    if L > LONGEST_UNAIDED:
        return models.summed_codes(L, k, sphere_radius(L, k))
    return models.every_code(L, k)


def best_code_averages(L: int, k: int, average: Fraction) -> Questions:
    yield _reached(models.every_code(L, k), L, k, average)
    yield _codes(L, k).never_below(total_for(L, average))


def no_code_passes(L: int, k: int, average: Fraction) -> Questions:
    codes = _codes(L, k)
    yield codes.solvable()  # a model with no solution would obey every bound
    yield codes.never_below(total_for(L, average))


def decoders_gain(L: int, k: int, gain: Fraction) -> Questions:
    """The best decoder's average is this much above 1 − the least Chamfer dissimilarity."""
    V = range(2**L)
    totals = [
        add(least([str(hamming(b, word)) for word in words]) for b in V)
        for words in combinations(V, 2**k)
    ]
    decoders = models.every_decoder_total(L, k)
    excess = decoders._replace(value=f"(- {decoders.value} {least(totals)})")
    yield excess.reaches(-gain * L * 2**L)
    yield excess.never_below(-gain * L * 2**L)


def racs_gain(L: int, k: int, gain: Fraction) -> Questions:
    """The same for all RACs: no mixture of messages has fewer errors than the best message."""
    for b in range(2**L):
        setting = lines(models.encoder([b], 2**k), models.decoder(L, k))
        errors = add(models.error(k, b, i) for i in range(L))
        yield always("QF_NRA", setting, f"(>= {errors} {models.fewest_errors(L, k, b)})")
    yield from decoders_gain(L, k, gain)


def perfect_codes_average(L: int, k: int, t: int, average: Fraction) -> Questions:
    codes = models.every_perfect_code(L, k, t)
    yield codes.solvable()
    yield always(codes.logic, codes.script, compare("=", codes.value, total_for(L, average)))


def code_averages(code: Callable[[int], str], L: int, k: int, average: Fraction) -> Questions:
    """The strings that satisfy the code's `is_word` are 2^k in number, and have this average."""
    V = range(2**L)
    within = [define(f"within_0_{b}", "Bool", f"(is_word {bits(b, L)})") for b in V]
    for r, b in product(range(L - 1), V):
        around = (f"within_{r}_{b ^ step}" for step in (0, *(1 << i for i in range(L))))
        within.append(define(f"within_{r + 1}_{b}", "Bool", any_of(around)))
    words = count(f"within_0_{b}" for b in V)
    total = count(f"(not within_{r}_{b})" for r, b in product(range(L), V))
    claims = [compare("=", words, 2**k), compare("=", total, total_for(L, average))]
    yield always("ALL", lines(code(L), *within), all_of(claims))
