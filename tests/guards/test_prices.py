"""Work decides which certificates get a verdict, so no charge may vanish or change unnoticed."""

import sys
from collections import Counter
from contextlib import suppress

import pytest

from racproofs.trusted.claims import canonical
from racproofs.trusted.errors import Budget, Rejected
from racproofs.trusted.logic import arithmetic, rules
from racproofs.trusted.logic.notation import TRUE, Nat, every
from racproofs.trusted.logic.propositions import tautology
from racproofs.trusted.logic.replay import Replay
from racproofs.trusted.logic.terms import BOOL, NAT, abstract, apply, constant, scratch, variable
from racproofs.trusted.printer import show_term
from tests.guards.support import SAMPLES, read

GENERATOR = {"form": "generator", "L": 3, "k": 1, "rows": ["111"]}


def sixteen_more():
    term = variable("priced", NAT)
    for _ in range(16):
        term = apply(constant("succ"), [term])
    return apply(constant("real"), [term])


def open_argument():
    """Puts a bound variable into a lambda that has no binder inside, so nothing is shifted."""
    p, f = variable("priced", BOOL), variable("priced", (BOOL, BOOL))
    return apply(abstract(f, abstract(p, f(p) & p)), [abstract(p, p | p)])


def consult():
    proof = {"terms": [], "steps": [["oracle", "a", 0]], "conclusions": [0]}
    return Replay(proof, {"a": lambda _: TRUE})


TASKS = {
    **{name: lambda name=name: read(name) for name in SAMPLES},
    "generator": lambda: read("decoder-average", {"decoder": GENERATOR}),
    "longer code": lambda: read("code-chamfer", {"L": 10}),
    "longer linear code": lambda: read("linear-chamfer", {"L": 6}),
    "points": lambda: read("code-a", {"decoder.L": 3, "decoder.rows": [["0"] * 3] * 2}),
    "oracle": consult,
    "discharge": lambda: rules.discharge([TRUE], tautology(TRUE, [])),
    "substitution": lambda: abstract(p := variable("priced", BOOL), ~p & p),
    "open argument": open_argument,
    "successors": lambda: arithmetic.polynomial(sixteen_more(), {}),
    "long number": lambda: arithmetic.add({}, {(): 2**600}),
    "canonical": lambda: canonical(~TRUE),
    "printing": lambda: show_term(every(Nat, lambda n: n + 1 >= sixteen_more())),
}
# For each task, the units that some of the checker's functions charge.
PRICES = {
    "code-chamfer": {"read_integers": 2, "total_distance": 6},
    "code-layer": {"code_layer": 16},
    "code-hull": {"read_mixture": 128, "cover_bound": 8},
    "linear-chamfer": {"linear_chamfer": 11, "balls": 14},
    "linear-hull": {"linear_hull": 6},
    "chamfer-tree": {"chamfer_tree": 20},
    "hitting-tree": {"_cover": 16, "_rounded": 40},
    "qrac": {"is_semidefinite": 4, "qrac_successes": 96},
    "decoder-average": {"read_decoder": 22, "rational": 12},
    "decoder-worst": {"_scaled_points": 6},
    "proof": {
        "_run": 48,
        "_read_type": 4,
        "read_list": 20,
        "conclude": 33,
        "polynomial": 24,
        "add": 32,
        "positivstellensatz": 16,
        "multiply": 4,
    },
    "generator": {"echelon": 1, "independent_checks": 3},
    "longer code": {"read_integers": 2, "total_distance": 135},
    "longer linear code": {"linear_chamfer": 41, "balls": 172},
    "oracle": {"_consult": 200},
    "discharge": {"tautology": 6, "discharge": 2},
    "substitution": {"_build": 16, "_visit": 21},
    "open argument": {"_visit": 105},
    "points": {"read_decoder": 30},
    "successors": {"polynomial": 38, "add": 10},
    "long number": {"add": 10, "_accumulate": 4},
    "canonical": {"parts": 3, "canonical": 24},
    "printing": {"render": 2, "at": 58},
}


def charges(task):
    """The units by the function that asked for them."""
    units = Counter()

    def spend(_, work):
        caller = sys._getframe(1)
        caller = caller.f_back if caller.f_code.co_name == "charge" else caller
        units[caller.f_code.co_name] += work

    with scratch(0), pytest.MonkeyPatch.context() as patch:
        patch.setattr(Budget, "spend", spend)
        task()
    return units


@pytest.mark.parametrize("task", PRICES)
def test_each_charge_is_made(task):
    units = charges(TASKS[task])
    assert {name: units[name] for name in PRICES[task]} == PRICES[task]


@pytest.mark.parametrize("L", [3, 4])
@pytest.mark.parametrize("oracle", ["rac", "code-hull", "decoder-worst"])
def test_a_mixture_costs_more_for_longer_strings(oracle, L):
    sizes = {
        "rac": {"L": L, "decoder": [[0] * L] * 2},
        "code-hull": {"L": L},
        "decoder-worst": {"decoder.L": L, "decoder.rows": ["0" * L, "1" * L]},
    }

    def task():
        with suppress(Rejected):
            read(oracle, {**sizes[oracle], "encoder": [[[0, 2]]] * 2**L})

    assert charges(task)["read_mixture"] == 2**L * {3: 12, 4: 15}[L]


def test_only_a_new_term_is_charged_for():
    once = charges(lambda: variable("never made before", BOOL))
    twice = charges(lambda: [variable("never made before", BOOL) for _ in range(2)])
    assert once["_new"] == twice["_new"] > 0
