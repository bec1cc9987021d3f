"""Each limit is where the manual says: the last size within it passes, and the next does not."""

import gzip

import pytest

from racproofs.trusted import claims, data, linker, reader
from racproofs.trusted.claims import Derivation
from racproofs.trusted.errors import Budget, LimitReached, Rejected
from racproofs.trusted.finite import tree
from racproofs.trusted.logic import propositions, replay, terms
from racproofs.trusted.logic.notation import TRUE
from racproofs.trusted.statements import intervals
from tests.guards.support import verdict

# These are too costly to reach, or other tests reach them by name.
STATED = {
    "MAX_BYTES": (reader, 64 * 2**20),
    "MAX_OPENINGS": (reader, 5_000_000),
    "MAX_DIGITS": (reader, 1000),
    "MAX_NESTING": (reader, 200),
    "MAX_WORK": (claims, 30_000_000),
    "MAX_KERNEL_WORK": (claims, 10_000_000),
    "MAX_DEFERRED_WORK": (replay, 2 * 10**9),
    "MAX_SOURCES": (linker, 1000),
    "MAX_ATOMS": (propositions, 18),
    "MAX_TYPE_SIZE": (terms, 100),
    "MAX_IMAGE": (tree, 6),
    "MAX_L": (intervals, 1024),
}


@pytest.mark.parametrize("name", STATED)
def test_a_limit_has_its_stated_value(name):
    module, value = STATED[name]
    assert getattr(module, name) == value


@pytest.mark.parametrize(
    ("name", "max_L", "max_k"),
    [
        ("code-chamfer", 24, 16),
        ("code-layer", 16, 16),
        ("code-hull", 16, 16),
        ("linear-chamfer", 13, 13),
        ("chamfer-tree", 13, 5),
        ("hitting-tree", 12, 12),
        ("rac", 16, 16),
        ("qrac", 12, 5),
        ("qrac-a", 12, 5),
    ],
)
def test_the_largest_sizes(name, max_L, max_k):
    def said(L, k):
        return verdict(name, {"L": L, "k": k}, work=10)

    assert "past the limits" not in said(max_L, max_k)
    for L, k in ((max_L + 1, 1), (max(max_L, max_k + 1), max_k + 1)):
        assert said(L, k) == f"limit: ({L},{k}) is past the limits L ≤ {max_L} and k ≤ {max_k}"


@pytest.mark.parametrize(
    ("form", "max_L", "max_rows"),
    [
        ("words", 24, 2**16),
        ("generator", 256, 256),
        ("parity-check", 256, 256),
        ("points", 24, 1024),
    ],
)
def test_the_largest_decoders(form, max_L, max_rows):
    def said(L, rows):
        return verdict("code-a", {"decoder": {"form": form, "L": L, "k": 1, "rows": [0] * rows}})

    cause = f"limit: the decoder is past the limits of L ≤ {max_L} and {max_rows} rows"
    assert said(max_L + 1, 1) == said(1, max_rows + 1) == cause != said(max_L, max_rows)


@pytest.mark.parametrize(("name", "bits"), [("decoder-average", 26), ("decoder-worst", 14)])
def test_the_most_cosets(name, bits):
    def said(n):
        return verdict(
            name, {"decoder": {"form": "generator", "L": n + 1, "k": 1, "rows": ["0" * (n + 1)]}}
        )

    assert "rank" in said(bits)
    assert said(bits + 1) == f"limit: 2^{bits + 1} strings or cosets are past the limit of 2^{bits}"


def test_each_point_counts_towards_the_most_strings():
    decoder = {"form": "points", "L": 24, "k": 3, "rows": [["0"] * 24] * 5}
    assert verdict("decoder-average", {"decoder": decoder}).endswith("past the limit of 2^23")


def test_the_longest_common_denominator():
    def said(bits):
        decoder = {"form": "points", "L": 1, "k": 1, "rows": [[f"1/{2 ** (bits - 1)}"]]}
        return verdict("decoder-average", {"decoder": decoder, "value": "1/2"})

    assert said(2048) == "accepted"
    assert said(2049) == "limit: the common denominator has more than 2048 bits"


def test_the_largest_L_of_an_interval():
    assert verdict("average-3-1", {"id": "average-1024-1"}) == "accepted"
    assert verdict("average-3-1", {"id": "average-1025-1"}) == "limit: the claim's L is above 1024"


def test_the_largest_right_side_of_a_row():
    def said(*multipliers):
        return verdict("hitting-tree", {"rows.1.2": [[0, 0, each] for each in multipliers]})

    assert said(2**64) == "accepted"
    assert said(2**64, 1).endswith("its right side passes 2^64")


def test_the_longest_image():
    assert verdict("chamfer-tree", {"tree.2": [0] * 7}).endswith("more than 6 words")
    assert "more than" not in verdict("chamfer-tree", {"tree.2": [0] * 6})


def test_the_longest_name():
    assert data.text("a" * 64, "it")
    with pytest.raises(Rejected, match="up to 64"):
        data.text("a" * 65, "it")


@pytest.mark.parametrize("start", ["", "1/"])
def test_the_longest_rational(start):
    assert data.rational(start + "9" * 1000, "it")
    with pytest.raises(Rejected, match="not an exact number"):
        data.rational(start + "9" * 1001, "it")


def test_the_most_openings(monkeypatch):
    monkeypatch.setattr(reader, "MAX_OPENINGS", 3)
    assert reader.parse(b'[{}, ""]') == [{}, ""]
    with pytest.raises(LimitReached, match="lists, objects and strings"):
        reader.parse(b'[{}, "", []]')


def test_the_largest_file(monkeypatch):
    monkeypatch.setattr(reader, "MAX_BYTES", 100)
    for pack in (bytes, gzip.compress):
        assert reader.parse(pack(b"7".ljust(100))) == 7
        with pytest.raises(LimitReached):
            reader.parse(pack(b"7".ljust(101)))


def test_a_budget_may_be_spent_to_its_last_unit():
    budget = Budget(5)
    budget.spend(5)
    with pytest.raises(LimitReached):
        budget.spend(1)


def test_the_most_deferred_work():
    def run(*prices):
        steps = [["oracle", "priced", price] for price in prices]
        oracles = {"priced": lambda price: replay.Deferred(TRUE, price, lambda: None)}
        return replay.Replay({"terms": [], "steps": steps, "conclusions": [0]}, oracles)

    assert run(replay.MAX_DEFERRED_WORK - 1, 1).conclusions == [TRUE]
    with pytest.raises(LimitReached, match="its oracles need more work"):
        run(replay.MAX_DEFERRED_WORK, 1)


def lemma(id, *cited):
    citations = frozenset((each, ()) for each in cited)
    return Derivation(id, "proved", (), frozenset([()]), citations, frozenset(), True)


def test_the_most_sources(monkeypatch):
    monkeypatch.setattr(linker, "MAX_SOURCES", 2)
    chain = [lemma("a"), lemma("b", "a"), lemma("c", "b"), lemma("d", "c")]
    *_, within, past, wide = linker.link([*chain, lemma("e", "f", "b"), lemma("f")])[:-1]
    assert within.rests_on == {"a", "b"}
    assert past[1:] == wide[1:] == ("undecided", "it rests on more than 2 ids")
