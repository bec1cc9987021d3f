"""Questions about the best worst case at one size. Each function takes the claimed value last."""

from fractions import Fraction
from itertools import product

from racproofs.judges import families, models
from racproofs.judges.smt import (
    Questions,
    add,
    all_of,
    always,
    declare,
    lines,
    real,
    require,
    times,
)

# Past this length cvc5 finds no solution of the MILP, so both solvers are given its words.
LONGEST_UNAIDED = 3


def best_one_bit_rac_reaches(L: int, success: Fraction) -> Questions:
    """Guessing reaches it. In a better RAC, each bit orders the strings by how often they are
    sent as the message 1, and no one order suits all the bits."""
    V = range(2**L)
    guesses = (f"(= D_{m}_{i} {real(Fraction(1, 2))})" for m in (0, 1) for i in range(L))
    yield models.every_rac_worst(L, 1).where(guesses).reaches(1 - success)
    orders = []
    for i, zero, one in product(range(L), V, V):
        if zero >> i & 1 < one >> i & 1:
            better = (f"(< {models.error(1, b, i)} {real(1 - success)})" for b in (zero, one))
            setting = lines(models.encoder([zero, one], 2), models.decoder(L, 1), require(better))
            rising, falling = (f"({r} E_{zero}_1 E_{one}_1)" for r in "<>")
            orders.append(f"(ite (< D_0_{i} D_1_{i}) {rising} {falling})")
            yield always("QF_NRA", setting, orders[-1])
    setting = lines(models.encoder(V, 2), models.decoder(L, 1))
    yield always("QF_LRA", setting, f"(not {all_of(orders)})")


def milp_optimum_is(L: int, success: Fraction) -> Questions:
    """At k = L − 1."""
    milp = models.worst_milp(L, L - 1)
    if L <= LONGEST_UNAIDED:
        yield milp.reaches(1 - success)
        yield milp.never_below(1 - success)
    else:
        yield models.selecting(milp, L, families.even_words(L)).reaches(1 - success)
        yield from _by_counting(L, L - 1, success)


def milp_optimum_at_most(L: int, k: int, success: Fraction) -> Questions:
    if L <= LONGEST_UNAIDED:
        milp = models.worst_milp(L, k)
        yield milp.solvable()  # a model with no solution would obey every bound
        yield milp.never_below(1 - success)
    else:
        yield from _by_counting(L, k, success)


def _by_counting(L: int, k: int, success: Fraction) -> Questions:
    """In a better solution, each string is a word or has many neighbours that are. So many
    neighbours need more than 2^k words."""
    many = (L << k) // (2**L - 2**k) + 1
    surpluses = []
    for b in range(2**L):
        neighbours = add(f"z_{b ^ 1 << i}" for i in range(L))
        surpluses.append(f"(- (+ {times(many, f'z_{b}')} {neighbours}) {many})")
        better = lines(
            models.binaries(L),
            declare(["h"], "Real"),
            models.mixture_of_selected(L, b),
            require([f"(< h {real(1 - success)})"]),
        )
        yield always("ALL", better, f"(>= {surpluses[-1]} 0)")
    summed = lines(models.binaries(L), require([f"(>= {add(surpluses)} 0)"]))
    yield always("QF_LIA", summed, f"(> {models.size(L)} {2**k})")
