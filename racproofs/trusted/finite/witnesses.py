"""The parts that witnesses share. A string is the integer that has its bit i at weight 2^i."""

from racproofs.trusted import data
from racproofs.trusted.errors import BUDGET, LimitReached, require
from racproofs.trusted.logic.terms import Term
from racproofs.trusted.statements.explicit_codes import written_code

MAX_BITS = 128  # of any weight or matrix entry, so that a product costs about the same as a sum


def read_sizes(L: object, k: object, max_L: int, max_k: int) -> tuple[int, int]:
    """The sizes of a scheme, which by Definition 1 have 1 ≤ k ≤ L."""
    length = data.integer(L, 1, 2**31, "L")
    sent = data.integer(k, 1, length, "k")
    if length > max_L or sent > max_k:
        raise LimitReached(f"({length},{sent}) is past the limits L ≤ {max_L} and k ≤ {max_k}")
    return length, sent


def read_integers(value: object, what: str, length: int, low: int, high: int) -> list[int]:
    entries = data.array(value, what, length)
    BUDGET.spend(1 + length // 2)
    return [data.integer(entry, low, high, f"an entry of {what}") for entry in entries]


def read_words(value: object, L: int, k: int) -> list[int]:
    words = read_integers(value, "the list of words", 2**k, 0, 2**L - 1)
    require(len(set(words)) == len(words), "a word is repeated")
    return words


def read_mixture(value: object, L: int, k: int, most: int = 2**MAX_BITS) -> list[tuple[int, int]]:
    """Pairs of a message and a positive weight. The weights of a repeated message add up."""
    pairs = [data.array(pair, "a weighted message", 2) for pair in data.array(value, "a mixture")]
    require(bool(pairs), "a mixture has no message")
    BUDGET.spend((2 + len(pairs)) * (4 + L // 4))
    return [
        (data.integer(m, 0, 2**k - 1, "a message"), data.integer(w, 1, most, "a weight"))
        for m, w in pairs
    ]


def code_term(L: int, words: list[int]) -> Term:
    return written_code([format(word, f"0{L}b")[::-1] for word in words])
