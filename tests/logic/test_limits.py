"""Whatever makes a replay slow or large is charged to its budget, or has a limit of its own."""

import gc

import pytest

from racproofs.trusted.errors import LimitReached
from racproofs.trusted.logic import arithmetic, rules
from racproofs.trusted.logic.notation import all_of
from racproofs.trusted.logic.propositions import MAX_ATOMS, tautology
from racproofs.trusted.logic.terms import (
    BOOL,
    MAX_TYPE_SIZE,
    REAL,
    abstract,
    arrow,
    scratch,
    variable,
)
from racproofs.trusted.printer import parts

ATOMS = [variable(f"atom{j}", BOOL) for j in range(MAX_ATOMS)]
EVERYTHING = rules.assume(all_of(*ATOMS))
BURDENED = tautology(ATOMS[0], [rules.assume(atom) for atom in ATOMS])
WIDE = {(variable(f"factor{j}", REAL),): 1 for j in range(2000)}

# Each needs more than 1,000 units, from one charge alone.
COSTLY = {
    "new terms": lambda: rules.discharge(ATOMS * 8, EVERYTHING),
    "new variables": lambda: [variable(j, BOOL) for j in range(150)],
    "hypotheses of repeated premises": lambda: rules.conclude(ATOMS[0], *[BURDENED] * 20),
    "rows of a truth table": lambda: tautology(ATOMS[0], [EVERYTHING]),
    "adding polynomials": lambda: arithmetic.add({}, WIDE),
    "multiplying polynomials": lambda: arithmetic.multiply({(): 1}, WIDE),
    "walking through a term": lambda: [parts(EVERYTHING.conclusion) for _ in range(40)],
}


@pytest.mark.parametrize("case", COSTLY)
def test_work_is_charged(case):
    with scratch(1_000_000):
        COSTLY[case]()
    with scratch(1000), pytest.raises(LimitReached, match="more work"):
        COSTLY[case]()


def test_a_written_type_has_a_stated_size():
    largest = arrow(*[BOOL] * MAX_TYPE_SIZE)
    assert variable("largest", largest).type == largest
    with pytest.raises(LimitReached, match="base types"):
        variable("larger", (BOOL, largest))


def test_lambdas_cannot_build_a_larger_type():
    term = ATOMS[0]
    with pytest.raises(LimitReached, match="base types"):
        for _ in range(MAX_TYPE_SIZE):
            term = abstract(ATOMS[1], term)


def test_rules_leave_nothing_for_the_garbage_collector():
    """It is paused during a replay, so a table kept by a cycle would stay until the end."""
    gc.collect()
    gc.disable()
    try:
        tautology(ATOMS[0], [EVERYTHING])
        abstract(ATOMS[0], EVERYTHING.conclusion)
        assert gc.collect() == 0
    finally:
        gc.enable()
