"""The paper's families of codes, and questions about their coverings, characters and hulls."""

from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from itertools import combinations

from racproofs.judges import models
from racproofs.judges.smt import (
    Questions,
    add,
    all_of,
    always,
    any_of,
    bit,
    bits,
    count,
    cube,
    declare,
    define,
    lines,
    minimum_is,
    odd,
    real,
    sometimes,
)

Code = Callable[[int], str]  # given L, the definitions of `cube` and of `is_word`


def _code(L: int, condition: str) -> str:
    return lines(cube(L), f"(define-fun is_word ((x Word)) Bool {condition})")


def repetition_code(L: int) -> str:
    return _code(L, f"(or (= x {bits(0, L)}) (= (bvnot x) {bits(0, L)}))")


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
    setting = lines(code(L), declare(["b"], "Word"))
    yield always(setting, f"(= {count(_words_near(L, radius))} {real(words)})")


def covering_radius_is(code: Code, L: int, radius: Fraction) -> Questions:
    setting = lines(code(L), declare(["b"], "Word"))
    yield always(setting, any_of(_words_near(L, int(radius))))
    yield sometimes(setting, f"(not {any_of(_words_near(L, int(radius) - 1))})")


def _characters(k: int) -> str:
    """Define `(signed u y c)` as (−1)^⟨u, y⟩·c."""
    inner = odd(bit("(bvand u y)", i) for i in range(k))
    signed = f"(define-fun signed ((u Word) (y Word) (c Real)) Real (ite {inner} (- c) c))"
    return lines(cube(k), signed)


def character_sum_is(k: int, size: Fraction) -> Questions:
    """Σ_u (−1)^⟨u, x⟩·(−1)^⟨u, y⟩ is this size if x = y, and otherwise 0."""
    products = (f"(signed {bits(u, k)} x (signed {bits(u, k)} y 1.0))" for u in range(2**k))
    setting = lines(_characters(k), declare(["x", "y"], "Word"))
    yield always(setting, f"(= {add(products)} (ite (= x y) {real(size)} 0))")


def diagonal_states_succeed(k: int, success: Fraction) -> Questions:
    """Liabøtrø's state for any string is a distribution, and gives each bit with this success."""
    L, basis, labels = 2**k - 1, range(2**k), range(1, 2**k)

    def signed(u: int, y: int, term: str) -> str:
        return f"(signed {bits(u, k)} {bits(y, k)} {term})"

    def entry(u: int) -> str:
        bias = add(signed(u, y, f"(ite b_{y} (- 1.0) 1.0)") for y in labels)
        return define(f"rho_{u}", "Real", f"(/ (+ 1 (/ {bias} {L})) {2**k})")

    def succeeds(y: int) -> str:
        answers_0 = add(f"(/ (+ rho_{u} {signed(u, y, f'rho_{u}')}) 2)" for u in basis)
        return f"(= (ite b_{y} (- 1 {answers_0}) {answers_0}) {real(success)})"

    setting = lines(_characters(k), declare((f"b_{y}" for y in labels), "Bool"), *map(entry, basis))
    yield always(setting, all_of(map(succeeds, labels)))
    yield always(setting, f"(= {add(f'rho_{u}' for u in basis)} 1)")
    yield always(setting, all_of(f"(>= rho_{u} 0)" for u in basis))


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


def even_words(L: int) -> list[int]:
    return _span(3 << i for i in range(L - 1))


def worst_case_is(words: Callable[[int], Sequence[int]], L: int, success: Fraction) -> Questions:
    """The best encoder for these words has this worst case."""
    yield from minimum_is(models.every_encoder_worst(L, words(L)), 1 - success)
