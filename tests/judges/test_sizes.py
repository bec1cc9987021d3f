"""Certificates of intervals: which obligations they get, their schemes and their hitting trees."""

import copy
from fractions import Fraction
from functools import partial

import pytest

from racproofs.judges import agenda, hitting, schemes, sizes
from racproofs.judges.hitting_rows import Row, Rows
from racproofs.judges.obligation import Obligation
from racproofs.judges.witnesses import of_oracle
from racproofs.search.effort import Effort
from racproofs.search.hitting import Tree
from tests.judges.support import changed, named, shipped

SEVEN_FIVE = shipped("deterministic-7-5")
PARTS = ["rows", "closes and fixes", "images", "completeness"]

# Two words cannot beat ½ on two bits, by every rule. Row 1 is twice row 0 and its shift, over 3.
TREE = {
    "L": 2,
    "k": 1,
    "bound": [1, 2],
    "rows": [["cover", [1, 1]], ["round", 3, [[0, 0, 2], [0, 3, 2]]]],
    "steps": [
        ["branch", 0],
        ["fix", [1], [], 0, [[0, 1, 1]]],
        ["branch", 2],
        ["close", 1, [[0, 3, 1]]],
        ["image", 1, [1, 0], 0, 2],
        ["close", 0, [[1, 0, 1]]],
    ],
}

SCHEME = {
    "L": 2,
    "k": 1,
    "denominator": 2,
    "encoder": [[[0, 2]], [[0, 1], [1, 1]], [[0, 1], [1, 1]], [[1, 2]]],
    "decoder": [[0, 0], [2, 2]],
}


def names(id, certificate):
    found = agenda.obligations({id: certificate})
    return [each.name.partition(" at ")[0].removesuffix(" of the tree") for each in found]


@pytest.mark.parametrize("L", [9, 10])
def test_both_ends_of_each_shipped_row_are_judged(L):
    for k in set(range(1, L)) - ({4} if L == 10 else set()):
        id = f"average-{L}-{k}"
        assert names(id, shipped(id)) == ["code", "tree" if k in (2, 3) else "dual"]


def test_the_conjecture_is_judged_only_through_what_it_cites():
    assert names("conj-20", shipped("conj-20")) == []
    assert names("deterministic-7-5", SEVEN_FIVE) == ["scheme", *PARTS]
    assert names("worst-7-5", shipped("worst-7-5")) == ["scheme", "dual"]
    assert names("quantum-worst-3-2", shipped("quantum-worst-3-2")) == []


@pytest.mark.parametrize(
    ("id", "limit"),
    [
        ("average-9-3", "LONGEST"),
        ("average-9-3", "MOST_STEPS"),
        ("worst-7-5", "MOST_TERMS"),
        *(("deterministic-7-5", each) for each in ("LONGEST_HITTING", "MOST_STEPS", "MOST_ROWS")),
    ],
)
def test_past_a_limit_neither_end_is_attempted(monkeypatch, id, limit):
    monkeypatch.setattr(sizes, limit, 6)
    assert names(id, shipped(id)) == []


def test_a_tree_for_a_weaker_bound_is_not_attempted():
    weaker = changed(SEVEN_FIVE, "hitting-tree", 7, 5, bound=[4, 5])
    assert names("deterministic-7-5", weaker) == ["scheme"]


@pytest.mark.parametrize("id", ["average-9-1", "average-9-2"])
def test_a_shipped_row_is_confirmed_and_one_step_beyond_it_is_not(decide, id):
    code, bound = agenda.obligations({id: shipped(id)})
    step = Fraction(1, 9 * 2**9)
    assert decide(code) == decide(bound) == "confirmed"
    assert decide(code._replace(claimed=code.claimed + step)) == "unknown"
    assert decide(bound._replace(claimed=bound.claimed - step)) == "contradicted"


@pytest.mark.parametrize(
    ("family", "success", "fields", "expected"),
    [
        ("deterministic", "1/2", {}, "confirmed"),
        ("worst", "501/1000", {}, "unknown"),
        ("average", "3/4", {}, "confirmed"),
        ("average", "751/1000", {}, "unknown"),
        ("worst", "1/2", {"decoder": [[1, 1], [1, 1]]}, "confirmed"),
        ("deterministic", "1/2", {"decoder": [[1, 1], [1, 1]]}, "unknown"),
        ("worst", "0", {"decoder": [[0, 0], [2, 3]]}, "contradicted"),
        ("worst", "0", {"encoder": [[[0, 3]], *SCHEME["encoder"][1:]]}, "contradicted"),
        ("worst", "0", {"encoder": [[[2, 2]], *SCHEME["encoder"][1:]]}, "unknown"),
        ("worst", "0", {"L": 3}, "unknown"),
    ],
)
def test_a_scheme_is_held_to_the_definitions(decide, family, success, fields, expected):
    certificate = {"proof": {"steps": [["oracle", "rac", SCHEME | fields]]}}
    ask = partial(schemes.some_scheme_reaches, certificate, family, 2, 1)
    assert decide(Obligation("", "", ask, Fraction(success))) == expected


def failures(decide, tree):
    verdicts = {each.name.split()[0]: decide(each) for each in sizes.of_hitting_tree("", tree)}
    return {part: verdict for part, verdict in verdicts.items() if verdict != "confirmed"}


def with_step(n, *steps):
    return TREE | {"steps": [*TREE["steps"][:n], *steps, *TREE["steps"][n + 1 :]]}


def test_a_tree_with_every_rule_is_confirmed(decide):
    assert len(list(sizes.of_hitting_tree("", TREE))) == len(PARTS)
    assert failures(decide, TREE) == {}


def test_a_tree_from_the_search_is_confirmed_but_not_for_more_words(decide):
    tree = Tree(5, 2, Fraction(1, 2))
    tree.grow(Effort(), 1000)
    assert failures(decide, tree.witness()) == {}
    assert failures(decide, tree.witness() | {"k": 3}) == {"closes": "contradicted"}


@pytest.mark.parametrize(
    ("part", "tree"),
    [
        ("rows", TREE | {"rows": [["cover", [0, 0]], TREE["rows"][1]]}),
        ("closes", TREE | {"bound": [1, 3]}),
        ("closes", with_step(1, ["fix", [1], [], 0, [[0, 2, 1]]])),
        ("closes", with_step(1, ["fix", [1], [3], 0, [[0, 1, 1]]])),
        ("closes", with_step(3, ["close", 0, [[0, 3, 1]]])),
        ("images", with_step(4, ["image", 1, [0, 0], 2, 2])),
        ("completeness", with_step(5)),
        ("completeness", with_step(4)),
        ("completeness", with_step(4, ["image", 0, [1, 0], 0, 2])),
        ("completeness", with_step(4, ["image", 1, [0, 1], 0, 1])),
        # The images would exclude every set, but only by assuming each other.
        ("completeness", TREE | {"steps": [["image", 0, [0, 1], s, 0] for s in range(4)]}),
    ],
)
def test_a_tampered_tree_is_contradicted(decide, part, tree):
    assert failures(decide, tree).get(part) == "contradicted"


def test_python_is_not_believed_about_a_row(answer):
    rows = Rows(TREE)
    (term,) = rows.terms([[1, 0, 1]], {0})
    assert answer(rows.reduces(term)) == "unsat"
    assert answer(rows.reduces(term._replace(row=Row({3: 1}, 2)))) == "sat"
    assert answer(rows.holds(0, Fraction(49, 100))) == "sat"
    rows.rows[1] = rows.rows[1]._replace(demand=3)
    assert answer(rows.holds(1, Fraction(1, 2))) == "sat"


def test_python_is_not_believed_about_an_image(decide, monkeypatch):
    monkeypatch.setattr(hitting, "_moved", lambda word, places: word)
    assert failures(decide, TREE)["images"] == "contradicted"


@pytest.mark.parametrize(
    "tree",
    [
        with_step(5, TREE["steps"][5], ["branch", 0]),
        with_step(0, ["branch", 4]),
        with_step(0, ["guess", 0]),
        with_step(3, ["close", -1, []]),
        with_step(3, ["close", 1, [[2, 0, 1]]]),
        with_step(3, ["close", 1, [[0, 0, -1]]]),
        with_step(4, ["image", 2, [1, 0], 0, 2]),
        TREE | {"rows": [["round", 1, [[0, 0, 1]]]]},
        TREE | {"rows": [TREE["rows"][0], ["round", 0, []]]},
    ],
)
def test_an_unreadable_tree_gives_no_verdict(decide, tree):
    assert set(failures(decide, tree).values()) == {"unknown"}


def test_every_row_and_step_at_7_5_is_in_a_question():
    (tree,) = of_oracle(SEVEN_FIVE, "hitting-tree", 7, 5)
    kinds = [step[0] for step in tree["steps"]]
    rows, sums, images = (
        list(each.ask(each.claimed)) for each in list(sizes.of_hitting_tree("", tree))[:3]
    )
    assert len(rows) > len(tree["rows"])
    assert len(sums) == kinds.count("close") + kinds.count("fix")
    assert sum(each.body.count("define-fun") for each in images) == kinds.count("image")


@pytest.mark.slow
def test_the_tree_at_7_5_is_contradicted_without_its_last_step_or_a_multiplier(decide):
    (tree,) = of_oracle(SEVEN_FIVE, "hitting-tree", 7, 5)
    steps = copy.deepcopy(tree["steps"])
    next(step for step in steps if step[0] == "close" and step[1])[1] *= 2
    for part, tampered in ("closes", steps), ("completeness", tree["steps"][:-1]):
        certificate = changed(SEVEN_FIVE, "hitting-tree", 7, 5, steps=tampered)
        assert decide(named("deterministic-7-5", certificate, part)) == "contradicted"
