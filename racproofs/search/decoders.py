"""Witnesses for `decoder-average` and `decoder-worst`, about one decoder that a user gives."""

from collections.abc import Sequence
from fractions import Fraction
from math import lcm
from typing import NamedTuple

import numpy as np

from racproofs.search import Witness
from racproofs.search.encoders import BestEncoder, best_encoder
from racproofs.search.games import Array, CosetGame, PointGame, bits_of
from racproofs.trusted.finite.cosets import independent_checks, syndrome
from racproofs.trusted.finite.decoders import least_errors


class Decoder(NamedTuple):
    """A form of docs/decoders.md, with its words or its matrix's rows, or else its points."""

    form: str
    L: int
    k: int
    words: Sequence[int] = ()
    points: Sequence[Sequence[Fraction]] = ()

    @property
    def is_linear(self) -> bool:
        return self.form in ("generator", "parity-check")

    def as_data(self) -> Witness:
        digits = [written(word, self.L) for word in self.words]
        entries = [list(map(str, point)) for point in self.points]
        return {"form": self.form, "L": self.L, "k": self.k, "rows": digits or entries}

    def checks(self) -> list[int]:
        return independent_checks(self.L, self.k, list(self.words), self.form == "generator")

    def scaled_points(self) -> tuple[Array, int]:
        """The probabilities of answering 1, as integers over a common denominator."""
        if self.form == "words":
            return bits_of(np.array(self.words), self.L), 1
        one = lcm(*(x.denominator for point in self.points for x in point))
        rows = [[int(x * one) for x in point] for point in self.points]
        return np.array(rows, dtype=object), one


def written(word: int, L: int) -> str:
    """The word's digits, with bit 0 leftmost."""
    return format(word, f"0{L}b")[::-1]


def best_average(decoder: Decoder) -> Fraction:
    L = decoder.L
    if decoder.form == "points":
        points, one = decoder.scaled_points()
        return 1 - Fraction(least_errors(points.tolist(), one), one * L * 2**L)
    if decoder.is_linear:
        least = _coset_weights(L, decoder.checks())
    else:
        least = np.full(2**L, L, dtype=np.uint8)
        least[list(decoder.words)] = 0
        _relax(least, [1 << i for i in range(L)])
    return 1 - Fraction(int(least.sum()), L * len(least))


def _coset_weights(L: int, checks: list[int]) -> Array:
    """For each syndrome, the least weight in its coset. Each unit vector is among the columns."""
    weights = np.zeros(1, dtype=np.uint8)
    for _ in checks:
        weights = np.concatenate([weights, weights + 1])
    columns = {syndrome(checks, 1 << i) for i in range(L)}
    _relax(weights, [column for column in columns if column.bit_count() > 1])
    return weights


def _relax(distances: Array, steps: Sequence[int]) -> None:
    """Allow each step in turn. A shortest way takes none twice, and their order is free."""
    width = min(len(distances), max(128, 2 ** (len(distances).bit_length() // 2)))
    table = distances.reshape(-1, width)
    rows, columns = np.arange(len(table)), np.arange(width)
    for step in steps:
        moved = table.take(rows ^ step // width, axis=0)
        if step % width:
            moved = moved.take(columns ^ step % width, axis=1)
        moved += 1
        np.minimum(table, moved, out=table)


def best_worst(decoder: Decoder) -> BestEncoder:
    """With a string as the hardest case: of a coset, one of the least weight."""
    if not decoder.is_linear:
        return best_encoder(PointGame(*decoder.scaled_points()))
    game = CosetGame(decoder.L, decoder.checks())
    best = best_encoder(game)
    (leader,) = game.cheapest(np.array([best.hardest]), np.ones((1, decoder.L)))
    return best._replace(hardest=int(leader))


def average_witness(decoder: Decoder) -> Witness:
    return {"decoder": decoder.as_data(), "value": str(best_average(decoder))}


def worst_witness(decoder: Decoder, best: BestEncoder) -> Witness:
    return {
        "decoder": decoder.as_data(),
        "value": str(1 - best.error),
        "encoder": best.mixtures,
        "cover": {"string": best.hardest, "weights": best.cover},
    }
