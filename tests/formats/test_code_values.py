"""Codes in arrays and containers, the choice of kind, and the public sample files."""

import json
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest
import scipy.io
import scipy.sparse
import sympy

from racproofs.formats.codes import as_table, holds_qrac, read_code
from racproofs.formats.errors import FormatError, TooLarge

SAMPLES = Path(__file__).resolve().parents[3] / "shared" / "samples"
G = [[1, 0, 1, 1], [0, 1, 0, 1]]
H = [[1, 0, 1, 0], [1, 1, 0, 1]]
ROWS = tuple(map(tuple, G))


def cell_array(*items):
    cells = np.empty((1, len(items)), dtype=object)
    for index, item in enumerate(items):
        cells[0, index] = item
    return cells


@pytest.mark.parametrize(
    "value",
    [
        G,
        ["1011", "0101"],
        ("1 0 1 1", "0,1,0,1"),
        [np.array(row) for row in G],
        *(np.array(G, dtype) for dtype in (bool, np.uint8, np.float32, float, complex, object)),
        np.array(["1011", "0101"]),
        np.array([b"1011", b"0101"]),
        sympy.Matrix(G),
        sympy.Matrix(G) * 1.0,
        scipy.sparse.csr_matrix(G),
    ],
)
def test_every_kind_of_value_gives_plain_integers(value):
    rows = as_table(value, "generator").rows
    assert rows == ROWS and {type(entry) for row in rows for entry in row} == {int}


@pytest.mark.parametrize(
    "value",
    [
        [["1/10", "1"]],
        [[Fraction(1, 10), 1]],
        sympy.Matrix([[sympy.Rational(1, 10), 1]]),
        np.array([[0.1, 1]]),
        np.array([[0.1, 1]], np.float32),
    ],
)
def test_a_decoder_has_the_numbers_that_were_typed(value):
    table = as_table(value)
    assert (table.kind, table.rows) == ("decoder", ((Fraction(1, 10), 1),))
    assert ("floating-point" in table.notes[-1]) == isinstance(value, np.ndarray)


@pytest.mark.parametrize(
    ("value", "message"),
    [
        ([], "no rows"),
        (np.zeros((3, 0)), "no rows"),
        ("0101", "a matrix or a list of words"),
        (None, "a matrix or a list of words"),
        (["011", "01"], "row 2: the rows differ"),
        ([0, 11, 101], "entry 2: .*leading zeros"),
        ([[0, 1], 1], "row 2"),
        ([[0, 2]], "row 1, entry 2: the digit 2"),
        ([[0, float("nan")]], "'nan'"),
        ([[0, 1 + 2**-52]], "not between"),
        ([[0, 10**5000]], "too many digits"),
        ([[0, 1j]], "complex"),
        ([[[0, 1]]], "nested"),
        (np.zeros((2, 2, 2)), "two axes"),
        (np.ma.masked_equal(G, 0), "empty"),
        (sympy.Matrix([[sympy.sqrt(2) / 2]]), "sqrt"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_value_is_named(value, message):
    with pytest.raises(FormatError, match=message):
        as_table(value, "decoder")


def test_an_unknown_kind_and_a_huge_array_are_refused():
    with pytest.raises(FormatError, match="choose from words, generator"):
        as_table(G, "matrix")
    with pytest.raises(TooLarge):
        as_table(np.broadcast_to(0, (10**5, 10**5)), "words")


@pytest.mark.parametrize("words", [["000", "011", "101", "110"], ["100", "010", "001", "111"]])
def test_rows_that_are_no_sensible_matrix_are_words(words):
    table = as_table(words)
    assert table.kind == "words" and "4 rows of length 3" in table.notes[0]


@pytest.mark.parametrize("rows", [G, ["000", "111"], ["011", "101", "110", "011"]])
def test_rows_that_could_be_a_matrix_need_a_kind(rows):
    with pytest.raises(FormatError, match="--as words, --as generator or --as parity-check"):
        as_table(rows)


def test_dependent_rows_are_kept_and_compared_by_rank():
    both = {"G": [*G, [1, 1, 1, 0]], "H": [*H, *H]}
    assert len(as_table(both).rows) == 3
    assert len(as_table(both, "parity-check").rows) == 4


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"G": G, "H": [H[0], H[0]]}, "ranks 2 and 1"),
        ({"G": G, "H": G}, "fails parity check"),
        ({"G": G, "H": [[1, 1]]}, "4 and 2 columns"),
        ({"G": [["n/a", 0, 1, 1]], "H": H}, "field 'G', row 1, entry 1"),
        ({"G": G, "generator": G}, "keep one"),
        ({"G": G, "words": G}, "--as generator or --as words"),
        ({"A": G, "B": H}, "'A', 'B'"),
        ({"generator": [1, 0, 1, 1]}, "nothing says"),
        ({"n": 4, "name": "mine"}, "neither a code"),
        ({"states": G}, "--as qrac"),
    ],
)
def test_fields_that_leave_a_doubt(fields, message):
    with pytest.raises(FormatError, match=message):
        as_table(fields)


@pytest.mark.parametrize(
    ("fields", "kind"),
    [
        ({"n": 4, "weights": [1, 0, 1, 2, 0], "generator_matrix": G}, "generator"),
        ({"generator": [1, 1], "Parity-Check Matrix": G}, "parity-check"),
        ({"code": {"codewords": ["1011", "0101"]}, "tags": ["a", "b"]}, "words"),
        ({"kind": "parity-check", "rows": G}, "parity-check"),
    ],
)
def test_json_keys_state_the_kind(tmp_path, fields, kind):
    (path := tmp_path / "code.json").write_text(json.dumps(fields), encoding="utf-16")
    table = read_code(path)
    assert (table.kind, table.rows) == (kind, ROWS)
    assert not holds_qrac(path)


def test_json_decimals_are_not_rounded(tmp_path):
    (path := tmp_path / "code.json").write_text('[[0.100000000000000000001, "2/3", 1.0]]')
    assert read_code(path).rows == ((Fraction(10**20 + 1, 10**21), Fraction(2, 3), 1),)


@pytest.mark.parametrize(
    ("variables", "level"),
    [
        ({"H": np.array(G, float), "n": 4, "note": "text"}, "5"),
        ({"H": np.array(G, float)}, "4"),
        ({"H": scipy.sparse.csc_matrix(np.array(G, bool))}, "5"),
        ({"code": {"H": G, "name": "mine"}}, "5"),
        ({"H": ["1011", "0101"]}, "5"),
        ({"H": cell_array("1011", "0101")}, "5"),
        ({"H": cell_array(*map(np.array, G))}, "5"),
    ],
)
def test_matlab_files(tmp_path, variables, level):
    scipy.io.savemat(path := tmp_path / "code.mat", variables, format=level)
    table = read_code(path)
    assert (table.kind, table.rows) == ("parity-check", ROWS)


def test_a_cell_array_of_matrices_is_no_code(tmp_path):
    scipy.io.savemat(path := tmp_path / "f.mat", {"data": cell_array(np.eye(2), np.eye(2))})
    with pytest.raises(FormatError, match=r"'data'.* neither a code"):
        read_code(path, "words")


def test_a_qrac_inside_a_struct_is_noticed(tmp_path):
    scipy.io.savemat(path := tmp_path / "f.mat", {"qrac": {"effects0": np.eye(2)}})
    assert holds_qrac(path)


def test_numpy_files(tmp_path):
    np.save(tmp_path / "code.npy", G)
    np.savez(tmp_path / "code.npz", G=G, H=H)
    np.savez(tmp_path / "qrac.npz", observables=np.eye(2))
    assert read_code(tmp_path / "code.npy", "words").rows == ROWS
    assert read_code(tmp_path / "code.npz").rows == ROWS
    assert [holds_qrac(path) for path in sorted(tmp_path.iterdir())] == [False, False, True]


@pytest.mark.skipif(not SAMPLES.is_dir(), reason="the sample files are not beside the checkout")
@pytest.mark.parametrize(
    ("name", "kind", "height", "width"),
    [
        ("aff3ct_DEBUG_6_3.alist", "parity-check", 3, 6),
        ("ecct_BCH_N31_K16.txt", None, 15, 31),
        ("ecct_LDPC_N49_K24.alist", "parity-check", 28, 49),
        ("guava_display_hamming_7_4.txt", None, 4, 7),
        ("komm_bch_15_7.json", "generator", 7, 15),
        ("komm_golay_23_12.json", "generator", 12, 23),
        ("lugosch_BCH_15_11.alist", "parity-check", 4, 15),
        ("lugosch_BCH_15_11.gmat", "generator", 11, 15),
        ("magma_4_2_2.txt", "generator", 2, 4),
        ("raval_k2-11-3-linear-16.txt", "words", 16, 11),
        ("raval_k2-11-3-near-cover-28.txt", "words", 15, 11),
        ("sage_hamming_7_4.txt", None, 4, 7),
        ("earac_measurements.mat", None, 0, 0),
    ],
)
def test_samples(name, kind, height, width):
    if kind is None:
        with pytest.raises(FormatError, match="--as" if height else "neither a code"):
            read_code(SAMPLES / name)
    if height:
        table = read_code(SAMPLES / name, None if kind else "words")
        assert (table.kind, np.shape(table.rows)) == (kind or "words", (height, width))
