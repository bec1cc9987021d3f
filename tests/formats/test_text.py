"""Text comes out the same however it was saved, and other files are named for what they are."""

import codecs
import gzip
import pickle

import pytest

from racproofs.formats.errors import FormatError, TooLarge
from racproofs.formats.text import decode, read_bytes, read_text

TEXT = "# Größe – 2\n0 1\n1 0\n"


@pytest.mark.parametrize("mark", ["", "\ufeff"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r", "\r\r\n"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
def test_unicode_encodings_and_line_ends(encoding, end, mark):
    assert decode((mark + TEXT.replace("\n", end)).encode(encoding), "f") == TEXT


def test_a_legacy_code_page_leaves_the_data_and_its_lines():
    assert decode(TEXT.encode("cp1252"), "f") == TEXT
    assert decode("# ρ\n".encode() + "# é\n".encode("cp1252"), "f") == "# ρ\n# é\n"
    for comment, encoding in [("符号表", "cp932"), ("Ѓкод…", "cp1251")]:
        assert decode(f"# {comment}\n01\n".encode(encoding), "f").split("\n")[1:] == ["01", ""]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (gzip.compress(b"01"), "gzip"),
        (pickle.dumps([[0, 1]]), "pickle"),
        (b"PK\x03\x04rest", "workbook"),
        (codecs.BOM_UTF16_LE + b"0\x001", "UTF-16 text is damaged at byte 4"),
        (b"0110 0110 0110\n01\x0010\n", "line 2: the control character"),
    ],
)
def test_what_is_not_text_is_named(data, cause):
    with pytest.raises(FormatError, match=f"^f.*{cause}"):
        decode(data, "f")


def test_a_file_that_cannot_be_read(tmp_path):
    with pytest.raises(FormatError, match="absent: cannot be read"):
        read_text(tmp_path / "absent")
    with pytest.raises(FormatError, match="folder"):
        read_text(tmp_path)


def test_the_size_limit_is_exact(tmp_path):
    (path := tmp_path / "f").write_bytes(b"01234")
    assert read_bytes(path, 5) == b"01234"
    with pytest.raises(TooLarge):
        read_bytes(path, 4)
