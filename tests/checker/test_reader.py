import gzip
import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from racproofs.trusted import reader
from racproofs.trusted.claims import Derivation, examine
from racproofs.trusted.errors import LimitReached, Rejected
from tests.checker.support import certificate, encode

GOOD = encode(certificate("lemmas-a"))
PACKED = gzip.compress(GOOD)
VALUES = st.recursive(
    st.none() | st.booleans() | st.integers() | st.text(),
    lambda inner: st.lists(inner) | st.dictionaries(st.text(), inner),
    max_leaves=10,
)


@given(VALUES)
def test_json_without_floats_reads_back(value):
    assert reader.parse(encode(value)) == value == reader.parse(gzip.compress(encode(value)))


def test_an_editor_may_add_a_byte_order_mark_and_crlf():
    saved = json.dumps(json.loads(GOOD), indent=1).replace("\n", "\r\n").encode("utf-8-sig")
    assert isinstance(examine(GOOD), Derivation)
    assert examine(saved) == examine(PACKED) == examine(GOOD)


@pytest.mark.parametrize(
    ("raw", "cause"),
    [
        (b"", "empty"),
        (gzip.compress(b""), "empty"),
        (b"[1, ", "line 1, column 5: the JSON is cut short"),
        (b'{"a": 1, "a": 1}', "'a' occurs twice"),
        (b'[{"a": 1, "\\u0061": 2}]', "'a' occurs twice"),
        (b'["1.0 \\" NaN", 10,\n 1.0]', "line 2, column 2.*1.0 is not an integer"),
        (b"[true, -1e3]", "column 8.*-1e3 is not an integer"),
        (b"[NaN]", "column 2.*NaN is not"),
        (b"[Infinity]", "Infinity is not"),
        (b"[-Infinity]", "column 2.*-Infinity is not"),
        (b"[1_0]", "column 3"),
        (b"[01]", "column 3"),
        ("[١]".encode(), "column 2"),
        ("[1١]".encode(), "column 3"),
        (b"{} x", "column 4.*Extra data"),
        (b"{}{}", "Extra data"),
        (b"\xef\xbb\xbf\xef\xbb\xbf{}", "BOM"),
        ("{}".encode("utf-16"), "byte 0: the text is not UTF-8"),
        (b'["\xff"]', "byte 2: the text is not UTF-8"),
        (PACKED + b"\0", f"byte {len(PACKED)}: something follows"),
        (PACKED + PACKED, "something follows"),
        (PACKED[:-1], "cut short"),
        (PACKED[:-8] + bytes(8), "damaged"),
        (gzip.compress(PACKED), "not UTF-8"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_lax_input_is_rejected_with_its_cause(raw, cause):
    with pytest.raises(Rejected, match=cause):
        reader.parse(raw)


@pytest.mark.parametrize("whole", [GOOD, PACKED], ids=["plain", "gzip"])
def test_a_file_cut_at_any_byte_is_rejected(whole):
    assert {examine(whole[:end]).status for end in range(len(whole))} == {"rejected"}


def test_the_limit_on_digits_is_exact():
    assert reader.parse(b"-" + b"9" * 1000) == 1 - 10**1000
    with pytest.raises(LimitReached, match="1000 digits"):
        reader.parse(b"9" * 1001)


@pytest.mark.parametrize(("opening", "closing"), [(b"[", b"]"), (b'{"a":', b"}")])
def test_the_limit_on_nesting_is_exact(opening, closing):
    assert reader.parse(opening * 200 + b"0" + closing * 200)
    for depth in (201, 1_000_000):
        with pytest.raises(LimitReached, match="200 deep"):
            reader.parse(opening * depth + b"0" + closing * depth)


@pytest.mark.parametrize(("pack", "cause"), [(bytes, "larger than"), (gzip.compress, "unpacks")])
def test_the_limit_on_size_is_exact(monkeypatch, pack, cause):
    monkeypatch.setattr(reader, "MAX_BYTES", 2**20)
    assert reader.parse(pack(b"7".ljust(2**20))) == 7
    with pytest.raises(LimitReached, match=cause):
        reader.parse(pack(b"7".ljust(2**20 + 1)))


def test_too_many_lists_are_refused_before_any_is_built():
    with pytest.raises(LimitReached, match="5,000,000 lists, objects and strings"):
        reader.parse(b"[" + b"[],{}," * 2_500_000)
