"""The rows of Table III: their codes, duals and trees, as shipped, falsified and unreadable."""

import random
from fractions import Fraction
from functools import partial
from itertools import accumulate, combinations

import pytest

from racproofs.judges import agenda, optimality, smtlib, trees
from racproofs.judges.obligation import Obligation
from racproofs.judges.witnesses import of_oracle
from racproofs.trusted.statements import tables
from tests.judges.support import changed, named, shipped

TABLE = shipped("table-3")


@pytest.fixture
def verdict(decide):
    return lambda certificate, name: decide(named("table-3", certificate, name))


def test_every_row_has_a_code_and_a_bound():
    names = {each.name for each in agenda.obligations({"table-3": TABLE})}
    assert len(tables.AVERAGES) == 28
    for L, k in tables.AVERAGES:
        bound = "tree" if (L, k) in [(7, 2), (8, 3)] else "dual"
        assert {f"code at ({L},{k})", f"{bound} at ({L},{k})"} <= names


def test_the_claimed_values_are_the_trusted_cells(monkeypatch, decide):
    monkeypatch.setitem(tables.AVERAGES, (3, 2), ("7/8", "="))
    monkeypatch.setitem(tables.WORST_CASES, (3, 2), "3/4")
    given = agenda.obligations({"table-3": TABLE, "table-4": None})
    verdicts = [decide(each) for each in given if each.name.endswith("(3,2)")]
    assert verdicts == ["contradicted", "unknown", "contradicted", "contradicted"]


@pytest.mark.parametrize("words", [[0, 7, 7, 7], [0, 7], [0, 3, 5, 6, 6]])
def test_words_that_are_no_code_are_contradicted(verdict, words):
    certificate = changed(TABLE, "code-chamfer", 3, 2, words=words)
    assert verdict(certificate, "code at (3,2)") == "contradicted"


def test_a_weaker_witness_neither_confirms_nor_refutes_a_row(verdict):
    """A valid certificate may have one, and get the row from elsewhere."""
    weak_code = changed(TABLE, "code-chamfer", 4, 2, words=[0, 1, 2, 3])
    weak_tree = changed(TABLE, "chamfer-tree", 7, 2, target=100, tree=[0])
    assert verdict(weak_code, "code at (4,2)") == "unknown"
    assert verdict(weak_tree, "tree at (7,2)") == "unknown"
    steps = [step for each in (weak_code, weak_tree) for step in each["proof"]["steps"]]
    assert verdict({"proof": {"steps": steps}}, "code at (4,2)") == "confirmed"
    assert verdict({"proof": {"steps": steps[::-1]}}, "tree at (7,2)") == "confirmed"


def total(L, words, radii):
    return sum(min(radii, *((b ^ word).bit_count() for word in words)) for b in range(2**L))


@pytest.mark.parametrize(("L", "k"), [(1, 1), (3, 1), (6, 3), (8, 2)])
def test_the_solver_finds_the_total_of_a_random_code(decide, L, k):
    words = random.Random(L).sample(range(2**L), 2**k)
    ask, step = partial(optimality.words_average, words, L, k), Fraction(1, L * 2**L)
    average = 1 - total(L, words, L) * step
    assert decide(Obligation("", "", ask, average)) == "confirmed"
    if L > k:
        assert decide(Obligation("", "", ask, average + step)) == "unknown"


@pytest.mark.parametrize(("L", "radii"), [(3, 1), (4, 4), (7, 3), (8, 4)])
def test_the_solver_finds_the_bound_of_a_random_node(answer, L, radii):
    words = random.Random(L).sample(range(2**L), 8)
    chosen, candidates = tuple(words[:2]), words[2:]
    missed = total(L, chosen, radii)
    gains = [missed - total(L, [*chosen, word], radii) for word in candidates]
    bound = missed - max(map(sum, combinations(gains, 2)))
    ask = partial(optimality.node_bounds, trees.Node(radii, chosen, candidates), L, 2)
    assert bound >= 0
    assert (answer(ask(bound)), answer(ask(bound + 1))) == ("unsat", "sat")


@pytest.mark.parametrize(
    "dual",
    [
        # At (4,2) the sphere's dual is u = 1, v = [a = b] and w = 1. Each breaks one condition.
        ("1", "0", "1"),
        ("1", "(ite (<= (distance a b) 1) 1 0)", "1"),
        ("1", "(ite (= a b) 2 (ite (= a (bvnot b)) (- 1) 0))", "1"),
        ("1", "(ite (= a b) 1 0)", "2"),
        ("1", "(ite (or (= a b) (= a #xF)) 1 0)", "1"),
    ],
)
def test_a_falsified_dual_is_contradicted(decide, dual):
    ask = partial(optimality.dual_bounds, optimality.Dual(*dual), 4, 2)
    assert decide(Obligation("table-3", "", ask, Fraction(13, 16))) == "contradicted"


@pytest.mark.parametrize(
    "fields",
    [
        {"tree": [0]},
        {"tree": [7, 0, 0]},
        {"tree": [127, 0, 0]},
        {"tree": [127, 0, [0, 31], 0]},
        {"radii": 1},
    ],
)
def test_a_falsified_tree_is_contradicted(verdict, fields):
    assert (
        verdict(changed(TABLE, "chamfer-tree", 7, 2, **fields), "tree at (7,2)") == "contradicted"
    )


def test_a_tree_pruned_below_its_root_is_contradicted(verdict):
    steps = of_oracle(TABLE, "chamfer-tree", 8, 3)[0]["tree"]
    depths = accumulate(0 if isinstance(step, list) else 1 if step else -1 for step in steps)
    end = list(depths).index(0)
    assert end > 1
    pruned = changed(TABLE, "chamfer-tree", 8, 3, tree=[steps[0], *steps[end:]])
    assert verdict(pruned, "tree at (8,3)") == "contradicted"


def walked(L, k, steps):
    witness = {"L": L, "k": k, "radii": 1, "target": 0, "tree": steps}
    return list(trees.nodes(witness))


def test_a_branch_drops_only_its_orbit():
    assert [node[1:] for node in walked(3, 2, [3, 7, 0, 0, 0])] == [
        ((0, 3, 7), [1, 2, 4, 5, 6]),
        ((0, 3), [1, 2, 4, 5, 6]),
        ((0,), [7]),
    ]


def test_an_image_drops_its_word_only_if_its_shape_is_closed():
    def left(image):
        return walked(3, 2, [7, 0, 3, image, 0, 0])[1].candidates

    assert left([3, 4]) == [1, 2, 5, 6]
    assert left([3, 5]) == left([1, 6]) == [1, 2, 4, 5, 6]


def test_a_complete_code_is_judged_by_its_whole_total():
    assert [node.radii for node in walked(3, 1, [7, 0, 0])] == [3, 1]


@pytest.mark.parametrize("name", ["code at (7,2)", "tree at (7,2)"])
@pytest.mark.parametrize(
    "certificate", [None, [], {}, {"proof": {"steps": [[], 1, ["oracle", "rac", {"L": 7}]]}}]
)
def test_a_certificate_without_the_witness_gives_no_verdict(verdict, certificate, name):
    assert verdict(certificate, name) == "unknown"


@pytest.mark.parametrize("words", [None, [], ["00", "11"], [0, 4], [False, 3]])
def test_an_unreadable_code_gives_no_verdict(verdict, words):
    certificate = changed(TABLE, "code-chamfer", 2, 1, words=words, note="")
    assert verdict(certificate, "code at (2,1)") == "unknown"


@pytest.mark.parametrize(
    "fields",
    [
        {"tree": None},
        {"tree": []},
        {"tree": [127, 0, 31, 0]},
        {"tree": [127, 0, 31, 0, 0, 0]},
        {"tree": [128, 0, 0]},
        {"tree": [[0, 128], 0]},
        {"tree": [1, 1, 0, 0, 0]},
        {"tree": [1, 2, 3, 4, 0, 0, 0, 0, 0]},
        {"radii": 8},
        {"target": "244"},
    ],
)
def test_an_unreadable_tree_gives_no_verdict(verdict, fields):
    assert verdict(changed(TABLE, "chamfer-tree", 7, 2, **fields), "tree at (7,2)") == "unknown"


def test_an_obligation_without_its_witness_is_not_left_out_of_the_export():
    with pytest.raises(ValueError, match=r"table-3: cannot write the code at \(2,1\)"):
        smtlib.files("table-3", {})
