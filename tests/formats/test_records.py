"""Objects that hold one thing in parts, and values that are easily taken for a code."""

import json

import numpy as np
import pytest
import scipy.sparse

from racproofs import api
from racproofs.formats.codes import as_table, read_code
from racproofs.formats.errors import FormatError, TooLarge

ROWS = ((0, 0, 0, 0, 0), (1, 0, 1, 1, 0), (0, 0, 0, 0, 0), (0, 1, 0, 1, 0))
SPARSE = {
    "format": np.array(b"csr"),
    "shape": [2, 3],
    "data": [1, 1],
    "indices": [0, 2],
    "indptr": [0, 1, 2],
}


@pytest.mark.parametrize("layout", ["csr", "csc", "coo"])
@pytest.mark.parametrize("kind", [scipy.sparse.csr_matrix, scipy.sparse.csr_array])
def test_what_scipy_saves_of_a_sparse_matrix_is_read(layout, kind, tmp_path):
    scipy.sparse.save_npz(path := tmp_path / "H.npz", kind(np.array(ROWS)).asformat(layout))
    assert read_code(path, "parity-check").rows == ROWS


@pytest.mark.parametrize(
    "change",
    [
        {"format": np.array(b"dia")},
        {"format": np.array(b"coo")},
        {"indices": [0, 3]},
        {"indices": [0, -1]},
        {"indptr": [0, 3, 2]},
        {"indptr": [0, 1, 1]},
        {"indptr": []},
        {"data": [1]},
        {"data": ["1", "1"]},
        {"shape": [2]},
    ],
    ids=str,
)
def test_a_damaged_sparse_matrix_is_refused(change, tmp_path):
    np.savez(path := tmp_path / "H.npz", **SPARSE)
    assert read_code(path, "words").rows == ((1, 0, 0), (0, 0, 1))
    np.savez(path, **SPARSE | change)
    with pytest.raises(FormatError, match="sparse matrix is damaged"):
        read_code(path, "words")


def test_a_huge_sparse_matrix_is_never_made_dense(tmp_path):
    np.savez(path := tmp_path / "H.npz", **SPARSE | {"shape": [2, 2**50]})
    with pytest.raises(TooLarge):
        read_code(path, "words")


def test_words_may_stand_under_their_messages():
    rows = ((0, 0, 0), (1, 1, 1))
    assert as_table({0: "000", 1: "111"}, "words").rows == rows
    named = as_table({"codebook": {"00": "000", "01": "111"}})
    assert (named.kind, named.rows) == ("words", rows)


@pytest.mark.parametrize(
    "frame", [{"a": {"0": 0, "1": 1}, "b": {"0": 0, "1": 1}}, [{"a": 0, "b": 0}, {"a": 1, "b": 1}]]
)
def test_a_labelled_table_in_json_is_refused_with_the_way_to_save_it(frame, tmp_path):
    (path := tmp_path / "frame.json").write_text(json.dumps(frame))
    with pytest.raises(FormatError, match="orient='values'"):
        read_code(path, "words")


@pytest.mark.parametrize("source", [["000", "111", "010", "001"], {"observables": ["X", "Z"]}])
def test_a_certificate_is_not_taken_for_a_code(source, tmp_path):
    api.certify(source, out=(path := tmp_path / "mine.json"))
    for kind in (None, "words"):
        with pytest.raises(api.UsageError, match="a certificate already"):
            api.certify(path, kind=kind)


@pytest.mark.parametrize("value", [["XI", "-IZ"], np.zeros((4, 2, 2))])
def test_the_bare_part_of_a_qrac_is_told_to_take_a_name(value):
    with pytest.raises(FormatError, match="of a QRAC"):
        as_table(value)


def test_a_basis_in_columns_gets_a_note():
    columns = ["10", "01", "11"]
    for kind, is_noted in ((None, True), ("generator", True), ("words", False)):
        assert ("transpose" in " ".join(as_table(columns, kind).notes)) == is_noted
    assert not as_table(["101", "011"], "generator").notes
