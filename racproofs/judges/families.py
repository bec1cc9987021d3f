"""The paper's families of codes, and questions about their coverings, characters and hulls."""

from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from functools import partial
from itertools import combinations, product
from math import ceil, floor

from racproofs.judges import models
from racproofs.judges.smt import (
    Questions,
    add,
    all_of,
    always,
    any_of,
    bit,
    bits,
    declare,
    define,
    hamming,
    joined,
    lines,
    odd,
    real,
    sometimes,
    word_sort,
)

Code = Callable[[int], str]  # given L, the definitions of `Word` and of `is_word`


def _code(L: int, condition: str) -> str:
    return lines(word_sort(L), f"(define-fun is_word ((x Word)) Bool {condition})")


def repetition_code(L: int) -> str:
    return _code(L, f"(= {' '.join(bit('x', i) for i in range(L))})")


def even_code(L: int) -> str:
    return _code(L, f"(not {odd(bit('x', i) for i in range(L))})")


def hamming_code(L: int) -> str:
    """Column i of its parity checks is i + 1 in binary."""
    checks = (odd(bit("x", i) for i in range(L) if i + 1 >> j & 1) for j in range(L.bit_length()))
    return _code(L, f"(not {any_of(checks)})")


def _words_near(L: int, radius: int) -> list[str]:
    """For each string within the radius of the unknown string b, whether it is a word."""
    flips = (places for size in range(radius + 1) for places in combinations(range(L), size))
    return [f"(is_word (bvxor b {bits(sum(1 << i for i in places), L)}))" for places in flips]


def words_in_every_ball(code: Code, L: int, radius: int, words: Fraction) -> Questions:
    """Every ball holds this many words. The code is perfect when that is one."""
    near = _words_near(L, radius)
    number = partial(bits, width=len(near).bit_length())
    total = joined("bvadd", (f"(ite {each} {number(1)} {number(0)})" for each in near), "")
    claim = f"(and (bvuge n {number(ceil(words))}) (bvule n {number(floor(words))}))"
    setting = lines(code(L), declare(["b"], "Word"))
    yield always("QF_BV", setting, f"(let ((n {total})) {claim})")


def covering_radius_is(code: Code, L: int, radius: Fraction) -> Questions:
    setting = lines(code(L), declare(["b"], "Word"))
    yield always("QF_BV", setting, any_of(_words_near(L, int(radius))))
    yield sometimes("QF_BV", setting, f"(not {any_of(_words_near(L, int(radius) - 1))})")


def _characters(k: int) -> str:
    """Define `(signed u y c)` as (−1)^⟨u, y⟩·c."""
    inner = odd(bit("(bvand u y)", i) for i in range(k))
    signed = f"(define-fun signed ((u Word) (y Word) (c Real)) Real (ite {inner} (- c) c))"
    return lines(word_sort(k), signed)


def character_sum_is(k: int, size: Fraction) -> Questions:
    """Σ_u (−1)^⟨u, x⟩·(−1)^⟨u, y⟩ is this size if x = y, and otherwise 0."""
    products = (f"(signed {bits(u, k)} x (signed {bits(u, k)} y 1.0))" for u in range(2**k))
    setting = lines(_characters(k), declare(["x", "y"], "Word"))
    yield always("ALL", setting, f"(= {add(products)} (ite (= x y) {real(size)} 0.0))")


def diagonal_states_succeed(k: int, success: Fraction) -> Questions:
    """Liabøtrø's state for any string is a distribution, and gives each bit with this success."""
    L, basis, labels = 2**k - 1, range(2**k), range(1, 2**k)

    def signed(u: int, y: int, term: str) -> str:
        return f"(signed {bits(u, k)} {bits(y, k)} {term})"

    def entry(u: int) -> str:
        bias = add(signed(u, y, f"(ite b_{y} (- 1.0) 1.0)") for y in labels)
        return define(f"rho_{u}", "Real", f"(/ (+ 1.0 (/ {bias} {L}.0)) {2**k}.0)")

    def succeeds(y: int) -> str:
        answers_0 = add(f"(/ (+ rho_{u} {signed(u, y, f'rho_{u}')}) 2.0)" for u in basis)
        return f"(= (ite b_{y} (- 1.0 {answers_0}) {answers_0}) {real(success)})"

    setting = lines(_characters(k), declare((f"b_{y}" for y in labels), "Bool"), *map(entry, basis))
    yield always("ALL", setting, all_of(map(succeeds, labels)))
    yield always("ALL", setting, f"(= {add(f'rho_{u}' for u in basis)} 1.0)")
    yield always("ALL", setting, all_of(f"(>= rho_{u} 0.0)" for u in basis))


def _span(generators: Iterable[int]) -> list[int]:
    words = [0]
    for generator in generators:
        words += [word ^ generator for word in words]
    return words


def _position_bits(L: int) -> list[int]:
    """The rows of the matrix whose column i is i + 1 in binary."""
    return [sum((i + 1 >> j & 1) << i for i in range(L)) for j in range(L.bit_length())]


def simplex_words(L: int) -> list[int]:
    return _span(_position_bits(L))


def hamming_words(L: int) -> list[int]:
    checks = _position_bits(L)
    return [b for b in range(2**L) if not any((b & check).bit_count() % 2 for check in checks)]


def repetition_words(L: int) -> list[int]:
    return [0, 2**L - 1]


def even_words(L: int) -> list[int]:
    return _span(3 << i for i in range(L - 1))


def best_linear_words(L: int, k: int) -> list[int]:
    """A linear code with the least total, to propose as a solution. For small sizes only."""

    def total(words: list[int]) -> int:
        return sum(min(hamming(b, word) for word in words) for b in range(2**L))

    tails = product(range(2 ** (L - k)), repeat=k)
    return min((_span(1 << j | each[j] << k for j in range(k)) for each in tails), key=total)


def worst_case_is(words: Callable[[int], Sequence[int]], L: int, success: Fraction) -> Questions:
    """The best encoder for these words has this worst case."""
    encoders = [models.every_mixture_worst(L, words(L), b) for b in range(2**L)]
    yield from (each.reaches(1 - success) for each in encoders)
    # The farthest string is only a proposal: any one string bounds the worst case.
    farthest = max(range(2**L), key=lambda b: min(hamming(b, word) for word in words(L)))
    yield encoders[farthest].never_below(1 - success)
