"""QRACs as people save them: each gives the clean answer, or a message that names the cause."""

import json
import pickle
import zipfile
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest
import scipy.io
import sympy

from racproofs import api
from racproofs.api.certifying_qracs import certify_qrac
from racproofs.cli import main
from racproofs.formats.errors import FormatError, TooLarge
from racproofs.formats.qracs import read_qrac
from tests.qracs.support import (
    BEST_2_1,
    BEST_3_1,
    THREE_ONE,
    TWO_ONE,
    only,
    random_fields,
    remarks,
    success,
    values,
)

SAMPLES = Path(__file__).parents[3] / "shared" / "samples"
needs_samples = pytest.mark.skipif(not SAMPLES.is_dir(), reason="the sample files are absent")
CLEAN = pytest.approx((BEST_3_1, BEST_3_1))


@pytest.fixture
def saved(tmp_path):
    """Write the fields in a format, and certify the file."""

    def certified(suffix, fields, **options):
        path = tmp_path / f"scheme.{suffix}"
        if suffix == "npz":
            np.savez(path, **fields)
        elif suffix == "mat":
            scipy.io.savemat(path, fields)
        else:
            path.write_text(json.dumps(fields))
        return certify_qrac(read_qrac(path), **options)

    return certified


def cells(items, shape):
    array = np.empty(len(items), dtype=object)
    for n, item in enumerate(items):
        array[n] = item
    return array.reshape(shape)


def each_entry(write):
    return lambda array: np.frompyfunc(write, 1, 1)(array).tolist()


@pytest.mark.parametrize("suffix", ["npz", "mat"])
def test_a_file_keeps_its_imaginary_parts(saved, suffix):
    assert values(saved(suffix, THREE_ONE)) == CLEAN


@pytest.mark.parametrize(
    "write",
    [
        each_entry(lambda z: [z.real, z.imag]),
        each_entry(lambda z: {"re": z.real, "im": z.imag}),
        each_entry(str),
        each_entry(lambda z: f"{z.real:.12f} {z.imag:+.12e}i"),
        lambda array: {"real": array.real.tolist(), "imag": array.imag.tolist()},
        lambda array: [{"real": M.real.tolist(), "imaginary": M.imag.tolist()} for M in array],
    ],
)
def test_complex_numbers_in_json(saved, write):
    fields = {name: write(array.astype(complex)) for name, array in THREE_ONE.items()}
    assert values(saved("json", fields)) == CLEAN


@pytest.mark.parametrize(
    ("suffix", "strings"),
    [
        ("npz", ["X", "+Y", "Z"]),
        ("npz", [b"X", b"Y", b"Z"]),
        ("mat", ["X", "+Y", "Z"]),
        ("mat", cells(["X", "Y", "Z"], (1, 3))),
    ],
)
def test_pauli_strings_in_a_file(saved, suffix, strings):
    assert values(saved(suffix, {"kets": THREE_ONE["kets"], "observables": strings})) == CLEAN


@pytest.mark.parametrize(
    "fields",
    [
        {"states": THREE_ONE["states"].transpose(1, 2, 0)},
        {"states": cells(THREE_ONE["states"], (8, 1))},
        {"states": THREE_ONE["kets"]},
        {"kets": THREE_ONE["kets"].T},
        {"kets": THREE_ONE["kets"].T[:, None]},
        {"kets": cells(THREE_ONE["kets"][:, :, None], (1, 8))},
        {"kets": cells(THREE_ONE["kets"][:, None], (1, 8))},
        {"effects0": THREE_ONE["effects0"].transpose(1, 2, 0)},
        {"povms": cells(THREE_ONE["povms"].reshape(6, 2, 2), (3, 2))},
        {"povms": cells(THREE_ONE["povms"].reshape(6, 2, 2), (3, 2)).T},
        {"povms": cells([cells(pair, (1, 2)) for pair in THREE_ONE["povms"]], (1, 3))},
        {"povms": cells(THREE_ONE["povms"].transpose(0, 2, 3, 1), (1, 3))},
    ],
)
def test_matlab_stacks_and_cells(saved, fields):
    assert values(saved("mat", only(THREE_ONE, "states", "effects0") | fields)) == CLEAN


def test_a_matlab_struct(saved):
    assert values(saved("mat", {"qrac": only(THREE_ONE, "kets", "povms")})) == CLEAN


@pytest.mark.parametrize(
    "axes", [(0, 1, 2, 3), (1, 0, 2, 3), (2, 3, 1, 0), (2, 3, 0, 1), (0, 2, 3, 1), (1, 2, 3, 0)]
)
def test_validity_tells_the_axes_of_a_2_2_2_2_array(saved, axes):
    certified = saved("mat", {"kets": TWO_ONE["kets"], "povms": TWO_ONE["povms"].transpose(axes)})
    assert values(certified) == pytest.approx((BEST_2_1, BEST_2_1))
    assert any("axes of povms" in note for note in remarks(certified)) == (axes != (0, 1, 2, 3))


def test_pairs_of_effects_under_the_wrong_name_are_refused():
    povms = np.array([[[[1, 0], [0, 0]], [[0, 0], [0, 1]]]] * 2)
    with pytest.raises(api.UsageError, match=r"real or imaginary part\), is not Hermitian"):
        certify_qrac({"effects0": povms})
    with pytest.raises(api.UsageError, match=r"\(2, 2, 2, 2\), but its axes should be \(bit, row,"):
        certify_qrac({"effects0": TWO_ONE["povms"]})


def test_a_square_array_of_kets_is_never_read_silently(saved):
    kets = np.array([[0.6, 0.8], [-0.8, 0.6]])
    fields = {"kets": kets, "observables": ["X"]}
    by_rows = saved("npz", fields)
    assert values(by_rows) == pytest.approx((0.98, 0.98))
    assert "valid both" in remarks(by_rows)[0]
    with pytest.raises(api.UsageError, match=r"scheme.mat: kets is valid both.*cell array"):
        saved("mat", fields)
    listed = saved("mat", fields | {"kets": cells(kets[:, :, None], (1, 2))})
    assert (values(listed), remarks(listed)) == (values(by_rows), ())


def test_one_measurement_needs_no_list(saved):
    assert values(saved("mat", {"kets": np.eye(2), "effects0": np.diag([1, 0])})) == (1, 1)


def test_states_may_carry_their_strings(saved):
    fields, order = random_fields(3, 1, seed=0), [3, 0, 7, 1, 2, 6, 5, 4]
    expected = pytest.approx((success(fields).mean(), success(fields).min()))
    strings = [format(row, "03b") for row in order]
    shuffled = fields | {"states": fields["states"][order]}
    for labels in (strings, [[*map(int, each)] for each in strings]):
        certified = saved("npz", shuffled | {"bits": labels})
        assert values(certified) == expected
        assert "the field bits" in remarks(certified)[0]
    keyed = dict(zip(strings, shuffled["states"], strict=True))
    assert values(certify_qrac(fields | {"states": keyed})) == expected
    with pytest.raises(api.UsageError, match="each of the 8 strings once"):
        certify_qrac(shuffled | {"bits": [*strings[1:], strings[1]]})


def test_a_field_that_is_not_used_is_named():
    (note,) = remarks(certify_qrac(THREE_ONE | {"effects1": 0}))
    assert "'effects1'" in note


def test_sympy_kets_and_single_precision():
    root = sympy.sqrt(2)
    kets = [sympy.Matrix([1, sign * sympy.I]) / root for sign in (1, -1)]
    assert values(certify_qrac({"kets": kets, "observables": ["Y"]})) == pytest.approx((1, 1))
    single = {name: array.astype(np.complex64) for name, array in THREE_ONE.items()}
    assert values(certify_qrac(single)) == CLEAN


def nested(depth):
    return [nested(depth - 1)] if depth else 1


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({}, "there is no field"),
        ({"states": THREE_ONE["states"]}, "needs its measurements.*only 'states'"),
        ({"observables": []}, "observables is empty"),
        ({"observables": None}, "'None', not a number or an array"),
        ({"observables": "XYZ"}, "the text 'XYZ', not a list"),
        ({"observables": ["X", "Q"]}, r"observables\[1\] is the text 'Q', not a matrix or a Pauli"),
        ({"observables": ["X", "ZZ"]}, r"\[1\] has the shape \(4, 4\), but .* \(2, 2\)"),
        ({"observables": ["XX"]}, "needs k ≤ L"),
        ({"effects0": ["X"]}, "not an array"),
        ({"effects0": [[[1, 0], [0]]]}, r"effects0\[0\]\[1\] has the shape \(1,\)"),
        ({"effects0": [[[1, 0], [0, "1/0"]]]}, "'1/0', not a number"),
        ({"effects0": [[[1, 0], [0, ""]]]}, "'', not a number"),
        ({"effects0": [[[1, 0], [0, True]]]}, "'True', not a number"),
        ({"effects0": [[[1, 0], [0, 10**400]]]}, "far too large"),
        ({"effects0": [[[1, 0], [0, 1e200]]]}, "far too large"),
        ({"effects0": [sympy.diag(1, sympy.Symbol("p"))]}, "'p', not a number"),
        ({"effects0": [sympy.diag(1, sympy.zoo)]}, "not a (finite )?number"),
        ({"effects0": np.zeros(3, dtype="datetime64[s]")}, "not an array of numbers"),
        ({"effects0": nested(20)}, "nested too deeply"),
        ({"effects0": {"re": [[1]], "im": [1]}}, "not real and of one shape"),
        ({"effects0": {"first": 1}}, "whose keys are neither"),
        ({"effects0": np.zeros((2, 3, 3))}, "the dimension 3"),
        ({"effects0": np.zeros((2, 1, 1))}, "the dimension 1"),
        ({"effects0": np.zeros((3, 2, 4))}, "square matrices"),
        ({"povms": np.zeros((3, 3, 2, 2))}, "two answers"),
        ({"observables": ["X"], "states": THREE_ONE["states"][:7]}, "^states holds 7 states"),
        ({"observables": ["X"], "states": np.zeros((2, 2, 7))}, r"string\), states holds 7"),
    ],
)
def test_malformed_fields_are_refused(fields, cause):
    with pytest.raises(api.UsageError, match=cause):
        certify_qrac(fields)


@pytest.mark.parametrize(
    "fields",
    [
        {"observables": ["X"] * 13},
        {"observables": ["X" * 40]},
        {"observables": ["XXXXX"] * 11},
        {"effects0": np.zeros((6, 64, 64))},
        {"effects0": np.broadcast_to(0.0, (2**20, 2**10, 2**10))},
        {"effects0": [np.broadcast_to(0.0, (2**20, 2**20))]},
        {"effects0": [range(2**40)]},
    ],
)
def test_an_oversized_qrac_is_refused_at_once(fields):
    with pytest.raises(api.LimitError, match="limit"):
        certify_qrac(fields)


class Loaded:
    def __init__(self, marker):
        self.marker = marker

    def __reduce__(self):
        return Path.touch, (self.marker,)


def test_nothing_is_unpickled(tmp_path):
    marker = tmp_path / "marker"
    np.savez(tmp_path / "a.npz", effects0=np.array([Loaded(marker)]))
    (tmp_path / "b.npz").write_bytes(pickle.dumps({"effects0": Loaded(marker)}))
    for name in ("a.npz", "b.npz"):
        with pytest.raises(FormatError, match="pickle"):
            read_qrac(tmp_path / name)
    assert not marker.exists()


def test_a_declared_size_is_refused_before_it_is_loaded(tmp_path):
    header = {"descr": "<c16", "fortran_order": False, "shape": (2**20, 2**10, 2**10)}
    with zipfile.ZipFile(tmp_path / "a.npz", "w") as archive, archive.open("kets.npy", "w") as file:
        np.lib.format.write_array_header_1_0(file, header)
    with pytest.raises(TooLarge):
        read_qrac(tmp_path / "a.npz")


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("a.mat", b"MATLAB 7.3 MAT-file".ljust(124) + b"\0\2IM" + bytes(384) + b"\x89HDF", "v7.3"),
        ("a.txt", b"1 0\n0 1\n", "named fields"),
        ("a.json", b"[[1, 0], [0, 1]]", "named fields"),
        ("a.json", b'{"rho": []}', "only 'rho'"),
    ],
)
def test_a_file_that_holds_no_qrac_is_named(tmp_path, name, content, cause):
    (tmp_path / name).write_bytes(content)
    with pytest.raises(FormatError, match=f"{name}: .*{cause}"):
        read_qrac(tmp_path / name)


@needs_samples
@pytest.mark.parametrize(
    ("name", "average", "worst"),
    [
        ("qiskit_qrac_3_1", "0.78867513", "0.78867513"),
        ("qiskit_qrac_4_2", "0.85355339", "0.85355339"),
        ("raymond_qrac_5_2", "0.8118205", "0.8111113"),
        ("raymond_qrac_7_2", "0.7160784", "0.7035173"),
        ("raymond_qrac_8_2", "0.7047001", "0.6909503"),
    ],
)
def test_a_published_qrac_has_its_known_values(name, average, worst):
    certified = certify_qrac(read_qrac(SAMPLES / f"{name}.npz"))
    assert [f"{value:.{len(average) - 2}f}" for value in values(certified)] == [average, worst]
    assert certified.repair < 1e-7


@needs_samples
def test_a_published_file_of_other_measurements_is_refused():
    with pytest.raises(FormatError, match="only 'data'"):
        read_qrac(SAMPLES / "earac_measurements.mat")


def test_the_command_certifies_a_file_and_names_it_in_a_refusal(tmp_path, capsys):
    given, out = tmp_path / "mine.mat", tmp_path / "out.json"
    scipy.io.savemat(given, only(THREE_ONE, "kets", "povms"))
    assert main(["certify", str(given), "--out", str(out), "--json"]) == 0
    printed = json.loads(capsys.readouterr().out)
    assert Fraction(printed["worst"]["lower"]) <= BEST_3_1 <= Fraction(printed["worst"]["upper"])
    assert main(["check", str(out)]) == 0
    scipy.io.savemat(given, {"povms": 1.1 * THREE_ONE["povms"]})
    assert main(["certify", str(given), "--out", str(out)]) == 2
    assert "mine.mat: povms[0] has effects that do not sum" in capsys.readouterr().err
