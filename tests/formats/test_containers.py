"""The loaders run no code, spend no memory on a header's word, and report damage in a sentence."""

import io
import random
import struct
import zipfile
from decimal import Decimal

import numpy as np
import pytest
import scipy.io
import scipy.sparse

from racproofs.formats import containers
from racproofs.formats.errors import FormatError, TooLarge

MATRIX = np.array([[1, 0, 1], [0, 1, 1]])


def written(save, *arguments, **options):
    file = io.BytesIO()
    save(file, *arguments, **options)
    return file.getvalue()


def loaded(data, name):
    return containers.parse(data, name, containers.container_of(data, name))


def npy_header(shape):
    header = {"descr": "<f8", "fortran_order": False, "shape": shape}
    return written(np.lib.format.write_array_header_1_0, header)


def zipped(members, method=zipfile.ZIP_DEFLATED):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", method) as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return file.getvalue()


def varied_variables():
    cell = np.empty((1, 2), dtype=object)
    cell[0, 0], cell[0, 1] = MATRIX * 1j, scipy.sparse.csc_matrix(MATRIX * 1.0)
    return {"cell": cell, "s": {"G": MATRIX}, "text": ["01", "10"], "flag": MATRIX > 0}


@pytest.mark.parametrize("compressed", [False, True])
def test_matlab_values_arrive_plain_and_keep_imaginary_parts(compressed):
    found = loaded(written(scipy.io.savemat, varied_variables(), do_compression=compressed), "f")
    assert list(found) == ["cell", "s", "text", "flag"]
    assert found["cell"][0, 0].tolist() == (MATRIX * 1j).tolist()
    assert found["cell"][0, 1].tolist() == found["s"]["G"].tolist() == MATRIX.tolist()
    assert found["text"].tolist() == ["01", "10"]


def test_content_outranks_the_extension(tmp_path):
    (path := tmp_path / "f.txt").write_bytes(written(np.savez, G=np.asfortranarray(MATRIX)))
    assert containers.load(path)["G"].tolist() == MATRIX.tolist()
    assert containers.container_of(b'{"G": 1}', "f.txt") == "json"
    assert containers.container_of(b"1 0 1\n", "ascii.mat") is None
    path.write_text("1 0 1")
    with pytest.raises(FormatError, match="not an"):
        containers.load(path)


@pytest.mark.parametrize("save", [np.save, np.savez])
def test_nothing_is_unpickled(save, tmp_path):
    class Trace:
        def __reduce__(self):
            return (tmp_path / "ran").touch, ()

    with pytest.raises(FormatError, match="pickled"):
        loaded(written(save, np.array([Trace()])), "f")
    assert not (tmp_path / "ran").exists()


@pytest.mark.parametrize("shape", [(10**6, 10**6), (0, 10**12)])
def test_a_huge_declared_array_is_refused(shape):
    for data in npy_header(shape), zipped({"G.npy": npy_header(shape)}):
        with pytest.raises(TooLarge, match="entries"):
            loaded(data, "f")


def test_a_huge_matlab_array_is_refused():
    sparse = scipy.sparse.coo_matrix(([1.0], ([0], [0])), shape=(10**8, 10))
    cells = written(scipy.io.savemat, {"c": varied_variables()["cell"]})
    for data in (
        written(scipy.io.savemat, {"H": sparse}),
        written(scipy.io.savemat, {"H": sparse}, format="4"),
        cells.replace(struct.pack("<2i", 2, 3), struct.pack("<2i", 10**9, 3)),
    ):
        with pytest.raises(TooLarge, match="entries"):
            loaded(data, "f.mat")


def test_what_unpacks_past_the_limit_is_refused(monkeypatch):
    monkeypatch.setattr(containers, "MAX_UNPACKED_BYTES", 2**20)
    halves = {"a": np.zeros(70_000), "b": np.zeros(70_000)}
    for data in (
        written(np.savez_compressed, **halves),
        written(scipy.io.savemat, halves, do_compression=True),
    ):
        with pytest.raises(TooLarge, match="unpacks"):
            loaded(data, "f")


def matlab_object():
    data = bytearray(written(scipy.io.savemat, {"G": MATRIX}))
    data[144] = 17  # The class of an opaque object.
    return bytes(data)


@pytest.mark.parametrize(
    ("name", "data", "cause"),
    [
        ("f.mat", b"MATLAB 7.3 MAT-file".ljust(124) + b"\0\2IM" + bytes(400), "v7.3.*'-v7'"),
        ("f.mat", matlab_object(), "objects such as gf"),
        ("f.mat", (one := written(scipy.io.savemat, {"G": MATRIX})) + one[128:], "same name"),
        ("f.npy", b"", "empty"),
        ("f.npy", b"0 1\n", "does not begin"),
        ("f.npy", npy_header((9, 9)), "cut short"),
        ("f.npy", written(np.save, MATRIX) * 2, "more data follows"),
        ("f.xlsx", zipped({"xl/workbook.xml": ""}), "save the sheet as CSV"),
        ("f.npz", zipped({"G.npy": written(np.save, MATRIX)}, zipfile.ZIP_BZIP2), "compressed"),
        ("f.json", b'{"G": 1, "G": 2}', "'G' appears twice"),
        ("f.json", b"[NaN]", "NaN"),
        ("f.json", b"[1,\n]", "line 2, column 1"),
        ("f.json", b"[" * 10**5, "nested"),
        ("f.json", b"1" * 10**4, "digits"),
        ("f.json", b"1e" + b"9" * 30, "digits"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_each_refusal_names_its_cause(name, data, cause):
    with pytest.raises(FormatError, match=f"^{name}.*{cause}"):
        loaded(data, name)


def test_json_decimals_are_exact():
    text = '{"p": [0.1000000000000000000000000000000000001, 1], "s": "' + "[" * 99 + '"}'
    assert containers.parse_json(text, "f")["p"] == [Decimal("0.1" + "0" * 35 + "1"), 1]


@pytest.mark.parametrize(
    ("parse", "data"),
    [
        (containers.parse_npy, written(np.save, MATRIX)),
        (containers.parse_npz, written(np.savez_compressed, G=MATRIX)),
        (containers.parse_mat, written(scipy.io.savemat, varied_variables())),
        (containers.parse_mat, written(scipy.io.savemat, {"G": MATRIX}, do_compression=True)),
        (containers.parse_mat, written(scipy.io.savemat, {"G": MATRIX * 1.0}, format="4")),
    ],
    ids=["npy", "npz", "mat", "compressed mat", "level 4 mat"],
)
def test_damage_anywhere_is_a_format_error_and_never_a_crash(parse, data):
    generator = random.Random(1)
    refused = 0
    for position in range(len(data)):
        changed = data[:position] + generator.randbytes(1) + data[position + 1 :]
        for damaged in data[:position], changed:
            try:
                parse(damaged, "f")
            except FormatError as error:
                assert "\n" not in str(error)
                refused += 1
    assert refused > len(data)
