"""What `certify_qrac` certifies, repairs, refuses and points out."""

import math
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
import sympy
from scipy.optimize import linprog

from racproofs import api, constructions
from racproofs.api.certifying_qracs import certify_qrac
from racproofs.search.best_states import best_states
from tests.qracs.support import (
    BEST_2_1,
    BEST_3_1,
    THREE_ONE,
    TWO_ONE,
    fields_of,
    only,
    paulis,
    random_fields,
    remarks,
    signs,
    success,
    values,
)


@pytest.mark.parametrize("states", ["states", "kets"])
@pytest.mark.parametrize("measurements", ["povms", "effects0", "observables"])
def test_every_form_gives_the_same_value(states, measurements):
    certified = certify_qrac(only(THREE_ONE, states, measurements))
    assert (certified.L, certified.k, remarks(certified)) == (3, 1, ())
    assert certified.average.lower <= BEST_3_1 <= certified.average.upper
    assert certified.worst.lower <= BEST_3_1 <= certified.worst.upper
    assert 0 < certified.repair < 1e-13


@pytest.mark.parametrize(("L", "k", "rank"), [(1, 1, 2), (2, 2, 1), (4, 2, 4), (5, 3, 3)])
def test_unsharp_effects_follow_the_trace_rule(L, k, rank):
    fields = random_fields(L, k, seed=L, rank=rank)
    certified, expected = certify_qrac(fields), success(fields)
    assert values(certified) == pytest.approx((expected.mean(), expected.min()), abs=2e-12)
    place = int(certified.worst_string, 2), certified.worst_bit
    assert place == np.unravel_index(expected.argmin(), expected.shape)


@pytest.mark.slow
def test_ten_bits_in_four_qubits_of_full_rank():
    fields = random_fields(10, 4, seed=0)
    expected = success(fields)
    assert values(certify_qrac(fields)) == pytest.approx((expected.mean(), expected.min()))


def test_the_certificate_checks_on_its_own(tmp_path):
    certify_qrac(THREE_ONE, name="my qrac").write(tmp_path / "out.json")
    (entry,) = api.check([tmp_path / "out.json"]).results
    assert (entry.id, entry.status, tuple(entry.depends_on)) == ("qrac-my-qrac", "proved", ())


@pytest.mark.parametrize("make", [constructions.parity_qrac, constructions.exact_parity_qrac])
def test_a_construction_keeps_its_own_bit_order(make):
    assert values(certify_qrac(make(3))) == pytest.approx((0.5 + math.sqrt(1 / 6),) * 2)


def nearly_valid():
    fields = only(THREE_ONE, "states", "effects0")
    fields["states"] = (1 + 1.8e-8) * fields["states"] - 4e-9 * np.eye(2)
    return fields


def test_nearly_valid_data_is_repaired_and_the_repair_is_stated():
    certified = certify_qrac(nearly_valid())
    assert values(certified) == pytest.approx((BEST_3_1, BEST_3_1), abs=1e-11)
    change = np.abs(nearly_valid()["states"] - THREE_ONE["states"]).max()
    assert certified.repair == pytest.approx(change, rel=1e-4)


def test_the_tolerance_can_be_moved_both_ways():
    with pytest.raises(api.UsageError, match=r"trace 1.00000001, not 1.*1e-09 \(--tolerance\)"):
        certify_qrac(nearly_valid(), tolerance=1e-9)
    scaled = {"kets": THREE_ONE["kets"], "observables": math.sqrt(3) * THREE_ONE["observables"]}
    certified = certify_qrac(scaled, tolerance=0.75)
    assert values(certified) == pytest.approx((BEST_3_1, BEST_3_1))
    assert certified.repair == pytest.approx((math.sqrt(3) - 1) / 2)


SKEW = np.array([[0, 1e-3], [0, 0]])


@pytest.mark.parametrize(
    ("name", "index", "change", "cause"),
    [
        ("states", 5, lambda M: 1.001 * M, r"states\[5\] has the trace 1.001, not 1"),
        ("states", 2, lambda M: 1.2 * M - np.eye(2) / 10, r"states\[2\] .* eigenvalue -0.1;"),
        ("states", 7, lambda M: M + SKEW, r"states\[7\] is not Hermitian"),
        ("states", 1, lambda M: M * np.nan, r"states\[1\]\[0\]\[0\] is not a finite number"),
        ("kets", 3, lambda v: 2 * v, r"kets\[3\] has the squared norm 4, not 1"),
        ("povms", 1, lambda M: 1.1 * M, r"povms\[1\] .* not sum to the identity.* 0.1;"),
        ("povms", 2, lambda M: 2 * M - np.eye(2) / 2, r"povms\[2\]\[0\] has the eigenvalue 1.5"),
        ("povms", 0, lambda M: M + [SKEW, -SKEW], r"povms\[0\]\[0\] is not Hermitian"),  # noqa: RUF005
        ("effects0", 1, lambda M: M - np.eye(2) / 100, r"effects0\[1\] .* -0.01, below 0"),
        ("effects0", 2, lambda M: 1.00001 * M, r"effects0\[2\] .* 1.00001, above 1"),
        ("effects0", 0, lambda M: M + SKEW, r"effects0\[0\] is not Hermitian"),
        ("observables", 1, lambda M: 3**0.5 * M, r"observables\[1\] .* eigenvalue 1.732, above"),
        ("observables", 0, lambda M: M - np.eye(2), r"observables\[0\] .* -2, below -1"),
        ("observables", 2, lambda M: M + SKEW, r"observables\[2\] is not Hermitian"),
    ],
)
def test_a_defect_is_refused_by_name(name, index, change, cause):
    fields = only(THREE_ONE, name, "effects0" if name in ("states", "kets") else "kets")
    fields[name][index] = change(fields[name][index])
    with pytest.raises(api.UsageError, match=cause):
        certify_qrac(fields)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"kets": THREE_ONE["kets"].conj()}, r"states\[\d\] and kets\[\d\] disagree by 0.58"),
        ({"observables": ["X", "-Y", "Z"]}, r"povms\[1\] and observables\[1\] disagree by 1"),
        ({"kets": TWO_ONE["kets"]}, "states holds 8 of dimension 2, but kets holds 4"),
        (only(TWO_ONE, "states", "kets"), "4 states, but 3 measurements need 8"),
        (only(fields_of(paulis("XI", "ZI", "IZ")), "states", "kets"), "dimension 4, but the meas"),
    ],
)
def test_fields_that_disagree_are_refused(change, cause):
    with pytest.raises(api.UsageError, match=cause):
        certify_qrac(THREE_ONE | change)


def test_no_tolerance_repairs_a_state_of_zeros():
    with pytest.raises(api.UsageError, match="state 0 has no positive trace"):
        certify_qrac({"kets": np.zeros((4, 2)), "observables": ["X", "Z"]}, tolerance=5)


@pytest.mark.parametrize(
    "options",
    [{"tolerance": each} for each in (-1e-9, math.nan, math.inf, "1e-6", True, None)]
    + [{"bit_order": "big"}, {"qubit_order": None}],
)
def test_a_wrong_option_is_refused(options):
    with pytest.raises(api.UsageError, match="must be"):
        certify_qrac(THREE_ONE, **options)


def test_a_wrong_argument_is_refused():
    with pytest.raises(api.UsageError, match="mapping of named arrays"):
        certify_qrac(THREE_ONE["states"])


FIVE_TWO = ["XI", "YI", "ZI", "IX", "IZ"]
AVERAGE_5_2 = (3 * BEST_3_1 + 2 * BEST_2_1) / 5


@pytest.mark.parametrize("orders", [["bit"], ["qubit"], ["bit", "qubit"]])
@pytest.mark.parametrize("written", [list, lambda strings: paulis(*strings)])
def test_the_opposite_order_is_named_and_the_option_selects_it(orders, written):
    kets = fields_of(paulis(*FIVE_TWO))["kets"]
    if "bit" in orders:
        kets = kets[[int(format(row, "05b")[::-1], 2) for row in range(32)]]
    strings = [each[::-1] if "qubit" in orders else each for each in FIVE_TWO]
    fields = {"kets": kets, "observables": written(strings)}
    misread = certify_qrac(fields)
    (note,) = remarks(misread)
    assert misread.average.upper < 0.75
    assert f"({' '.join(f'--{order}-order right' for order in orders)})" in note
    assert f"{AVERAGE_5_2:.6f}" in note
    options = {f"{order}_order": "right" for order in orders}
    certified = certify_qrac(fields, **options)
    assert (values(certified), remarks(certified)) == (pytest.approx((AVERAGE_5_2, BEST_3_1)), ())


def test_a_needless_option_is_pointed_out():
    (note,) = remarks(certify_qrac(THREE_ONE, bit_order="right"))
    assert "--bit-order left" in note


@pytest.mark.parametrize(
    ("strings", "hint"), [(["-X", "-Y", "-Z"], "exchanged"), (["X", "-Y", "Z"], "conjugated")]
)
def test_other_conventions_are_pointed_out(strings, hint):
    (note,) = remarks(certify_qrac({"kets": THREE_ONE["kets"], "observables": strings}))
    assert hint in note


def diagonal(p, q):
    return sympy.diag(sympy.S(p), sympy.S(q))


THIRD, HALF = sympy.Rational(1, 3), sympy.Rational(1, 2)
OFF = sympy.Rational(1, 5) + sympy.I / 7
MIXED = sympy.Matrix([[THIRD, OFF], [OFF.conjugate(), 1 - THIRD]])


@pytest.mark.parametrize(
    ("fields", "average", "worst"),
    [
        ({"kets": np.eye(2)[[0, 0, 1, 1]], "observables": ["Z", "Z"]}, "3/4", "0"),
        ({"kets": [["3/5", "4/5j"], [0, 1]], "observables": ["Y"]}, "37/50", "1/2"),
        ({"states": [MIXED, MIXED.T], "observables": ["-Y"]}, "9/14", "9/14"),
        (
            {"kets": np.eye(2), "povms": [[diagonal(1, THIRD), diagonal(0, 1 - THIRD)]]},
            "5/6",
            "2/3",
        ),
        (
            {"kets": np.eye(2), "effects0": [[[Decimal("0.9"), 0], [0, Fraction(1, 10)]]]},
            ".9",
            ".9",
        ),
    ],
)
def test_exact_data_is_certified_unchanged(fields, average, worst):
    certified = certify_qrac(fields, tolerance=0)
    assert certified.average == (Fraction(average),) * 2
    assert certified.worst == (Fraction(worst),) * 2
    assert certified.repair is None


def test_an_exact_entry_is_not_taken_for_a_simpler_one():
    hair = sympy.Rational(1, 10**18)
    certified = certify_qrac({"kets": np.eye(2), "effects0": [diagonal(1 - hair, 0)]})
    assert (certified.worst, certified.repair) == ((1 - Fraction(1, 10**12), 1), None)


@pytest.mark.parametrize(
    "fields",
    [
        {"effects0": [diagonal(1 + THIRD**38, 0)]},
        {"effects0": [diagonal(1, -(THIRD**38))]},
        {"effects0": [diagonal(1 - THIRD**99, 0)]},
        {"effects0": [diagonal(1 / sympy.sqrt(2), 0)]},
        {"effects0": [sympy.Matrix([[HALF, THIRD**38], [0, HALF]])]},
        {"effects0": [[[1, 0], [0, Decimal("1e-999999999")]]]},
        {"povms": [[diagonal(1, 0), diagonal(THIRD**38, 1)]]},
        {"observables": ["Z"], "kets": [[1, THIRD**38], [0, 1]]},
        {"observables": ["Z"], "states": [diagonal(1, THIRD**38), diagonal(0, 1)]},
    ],
)
def test_data_that_is_changed_by_a_hair_is_reported_as_repaired(fields):
    assert 0 < certify_qrac({"kets": np.eye(2)} | fields).repair < 1e-13


def test_pauli_strings_alone_get_one_set_of_states_if_it_is_best_twice():
    certified = certify_qrac({"observables": ["XI", "ZI", "IX", "IZ"]})
    assert values(certified) == pytest.approx((BEST_2_1, BEST_2_1), abs=1e-11)
    assert len(certified.statement.splitlines()) == 1
    assert "best both" in remarks(certified)[0]


def test_measurements_alone_get_the_best_states_for_each_criterion():
    """With X, Y, Z beside X, Z, the best states for the two criteria differ."""
    certified = certify_qrac({"observables": FIVE_TWO})
    assert values(certified) == pytest.approx((AVERAGE_5_2, BEST_3_1), abs=1e-9)
    unequal = certify_qrac({"observables": paulis("X", "Z") * [[[1]], [[0.5]]]})
    assert values(unequal) == pytest.approx((0.5 + 5**0.5 / 8, 0.5 + 0.5 / 5**0.5), abs=2e-9)
    assert len(unequal.statement.splitlines()) == 2
    assert "another" in remarks(unequal)[0]


@pytest.mark.parametrize("seed", range(3))
def test_commuting_measurements_agree_with_a_linear_program(seed):
    random = np.random.default_rng(seed)
    points = random.random((5, 4))
    U = np.linalg.qr(random.normal(size=(4, 4)) + 1j * random.normal(size=(4, 4)))[0]

    def best(right):
        rows = np.column_stack([-right, np.ones(5)])
        return -linprog([0, 0, 0, 0, -1], rows, np.zeros(5), [[1, 1, 1, 1, 0]], [1]).fun

    rights = [np.where(s[:, None] > 0, points, 1 - points) for s in signs(5)]
    expected = np.mean([each.mean(axis=0).max() for each in rights]), min(map(best, rights))
    effects = (U * points[:, None, :]) @ U.conj().T
    assert values(certify_qrac({"effects0": effects})) == pytest.approx(expected, abs=1e-8)


@pytest.mark.parametrize(("L", "k"), [(4, 1), (5, 2), (8, 3)])
def test_the_best_states_meet_the_dual(L, k):
    effects = random_fields(L, k, seed=1)["effects0"]
    best = best_states(effects)
    reached = constructions.Qrac(best.for_worst, np.stack([effects, np.eye(2**k) - effects], 1))
    assert np.linalg.eigvalsh(best.for_worst).min() > -1e-14
    assert reached.worst() == pytest.approx(best.worst_ceiling, abs=1e-8)


@pytest.mark.parametrize("shape", [(4, 2), (2, 4), (4, 2, 1), (4, 2, 2), (2, 2, 4), (4, 2, 2, 2)])
def test_states_under_another_name_are_not_replaced_by_the_best_ones(shape):
    with pytest.raises(api.UsageError, match=r"'rho' has the shape of 4 states; name it states"):
        certify_qrac({"observables": ["X", "Z"], "rho": np.ones(shape)})


def test_other_fields_beside_measurements_alone_are_only_noted():
    found = certify_qrac({"observables": ["X", "Z"], "scores": np.ones(4), "title": "mine"})
    assert "not used: 'scores', 'title'" in " ".join(found.notes)
