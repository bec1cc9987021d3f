"""What all the oracles share: strict reading, sizes, limits and the budget."""

import copy
import json
import re
from fractions import Fraction
from itertools import accumulate
from pathlib import Path

import pytest

from racproofs import constructions
from racproofs.search import hitting, hulls, schemes
from racproofs.search.codes import code
from racproofs.search.effort import Effort
from racproofs.search.trees import chamfer_tree
from racproofs.trusted.errors import BUDGET, LimitReached
from racproofs.trusted.finite.oracles import ORACLES
from racproofs.trusted.logic.replay import Deferred
from racproofs.trusted.logic.terms import scratch
from tests.finite.support import assert_rejected, consult


def hitting_tree():
    tree = hitting.Tree(3, 1, Fraction(1, 2))
    tree.grow(Effort(), 10)
    return tree.witness()


WORDS = [0, 3, 5, 6]
WITNESSES = {
    "code-chamfer": code(3, WORDS),
    "code-layer": {**code(3, WORDS), "distance": 1, "ties": 3},
    "code-hull": hulls.code_hull(3, WORDS),
    "chamfer-tree": chamfer_tree(3, 2, 4, radii=2),
    "hitting-tree": hitting_tree(),
    "linear-chamfer": {"L": 3, "k": 2},
    "linear-hull": hulls.linear_hull(3, 2),
    "rac": schemes.rac(constructions.parity_rac(3, exact=True)),
    "qrac": schemes.qrac(constructions.one_qubit_qrac(2)),
}
# The least sizes that are refused.
PAST_THE_LIMITS = {
    "code-chamfer": [(25, 1), (17, 17)],
    "code-layer": [(17, 1)],
    "code-hull": [(17, 1)],
    "chamfer-tree": [(14, 1), (6, 6)],
    "hitting-tree": [(13, 1)],
    "linear-chamfer": [(14, 1)],
    "linear-hull": [(17, 1)],
    "rac": [(17, 1)],
    "qrac": [(13, 1), (6, 6)],
}
each_oracle = pytest.mark.parametrize("name", WITNESSES)


def resized(name, L, k):
    witness = copy.deepcopy(WITNESSES[name])
    witness.get("best", witness).update(L=L, k=k)
    return witness


def with_one_part_replaced(value, junk):
    yield junk
    keys = value if isinstance(value, dict) else range(len(value)) if type(value) is list else ()
    for key in keys:
        for part in with_one_part_replaced(value[key], junk):
            changed = copy.copy(value)
            changed[key] = part
            yield changed


def test_every_oracle_is_here_but_those_of_test_decoders():
    assert ORACLES.keys() - WITNESSES.keys() == {"decoder-average", "decoder-worst"}


@each_oracle
def test_every_part_of_a_witness_is_read_strictly(name):
    assert consult(name, WITNESSES[name]).type == "bool"
    for junk in (None, True, 1.0, "1", {}):
        for witness in with_one_part_replaced(WITNESSES[name], junk):
            assert_rejected(name, witness, "is not")


@each_oracle
def test_a_witness_cannot_supply_a_value_or_omit_a_field(name):
    witness = WITNESSES[name]
    assert_rejected(name, {**witness, "value": "1/2"}, "exactly the fields")
    for omitted in witness:
        rest = {field: value for field, value in witness.items() if field != omitted}
        assert_rejected(name, rest, "exactly the fields")


@each_oracle
@pytest.mark.parametrize(("L", "k"), [(0, 0), (3, 0), (3, 4), (-3, 2), (3, -1), (10**30, 1)])
def test_impossible_sizes_are_rejected(name, L, k):
    assert_rejected(name, resized(name, L, k), "[Lk] is not an integer")


@each_oracle
def test_sizes_past_the_limits_get_no_verdict(name):
    for L, k in [*PAST_THE_LIMITS[name], (2**31, 2**31)]:
        with pytest.raises(LimitReached, match="past the limits"):
            consult(name, resized(name, L, k))


@each_oracle
def test_work_is_charged(name):
    """At once, or else by a price on what is deferred."""
    answer = ORACLES[name](WITNESSES[name])
    if isinstance(answer, Deferred):
        assert answer.work > 0
    else:
        with scratch(10), pytest.raises(LimitReached, match="more work"):
            consult(name, WITNESSES[name])


@each_oracle
def test_each_charge_can_end_the_work(name, monkeypatch):
    """Whichever charge exhausts the budget, there is no verdict."""
    charges = []
    monkeypatch.setattr(BUDGET, "spend", charges.append)
    with scratch(0):
        ORACLES[name](WITNESSES[name])  # what it defers is paid for apart
    monkeypatch.undo()
    for work in set(accumulate(charges)) - {0}:
        with scratch(work - 1), pytest.raises(LimitReached, match="more work"):
            consult(name, WITNESSES[name])


def test_an_enumeration_is_charged_before_it_starts():
    with scratch(30_000_000), pytest.raises(LimitReached, match="more work"):
        consult("linear-chamfer", {"L": 13, "k": 7})


@each_oracle
def test_the_manual_has_a_working_example(name):
    page = (Path(__file__).parents[2] / "docs" / "oracles.md").read_text(encoding="utf-8")
    example = re.search(rf"### `{name}`\s+```json(.*?)```", page, re.DOTALL)
    assert consult(name, json.loads(example[1])).type == "bool"
