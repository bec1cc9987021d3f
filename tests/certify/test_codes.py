"""`api.certify` on classical codes: the samples, Python values, odd sizes and the limits."""

from fractions import Fraction

import numpy as np
import pytest
import sympy

from racproofs import api
from racproofs.api import certifying_codes
from racproofs.api.certification import Bounds, checked
from racproofs.api.reports import quiet
from racproofs.formats.tables import Table
from tests.certify.support import (
    FORMS,
    HAMMING,
    SAMPLES,
    best_at,
    best_average,
    needs_samples,
    random_decoder,
    strings,
)

G = np.array([list(map(int, row)) for row in HAMMING])


def summary(found):
    assert all(each is None or each.lower == each.upper for each in (found.average, found.worst))
    return found.L, found.k, str(found.average.lower), found.worst and str(found.worst.lower)


def says(found, text):
    return any(text in note for note in found.notes)


def random_words(L, count):
    """From the top of the range, where a word's number is the longest to print."""
    numbers = 2**L - 1 - np.random.default_rng(L).choice(min(2**L, 2**22), count, replace=False)
    return [format(number, f"0{L}b")[::-1] for number in numbers]


@needs_samples
@pytest.mark.parametrize(
    ("name", "kind", "expected"),
    [
        ("guava_display_hamming_7_4.txt", "generator", (7, 4, "7/8", "3/4")),
        ("sage_hamming_7_4.txt", "generator", (7, 4, "7/8", "3/4")),
        ("magma_4_2_2.txt", None, (4, 2, "13/16", "1/2")),
        ("aff3ct_DEBUG_6_3.alist", None, (6, 3, "13/16", "1/2")),
        ("lugosch_BCH_15_11.alist", None, (15, 11, "15/16", "7/8")),
        ("lugosch_BCH_15_11.gmat", "generator", (15, 11, "15/16", "7/8")),
        ("ecct_BCH_N31_K16.txt", "parity-check", (31, 16, "14121/16384", None)),
        pytest.param(
            "ecct_LDPC_N49_K24.alist",
            None,
            (49, 24, "12606591/14680064", None),
            marks=pytest.mark.slow,
        ),
        ("raval_k2-11-3-linear-16.txt", "words", (11, 4, "137/176", "1/2")),
        ("raval_k2-11-3-near-cover-28.txt", "words", (11, 4, "17537/22528", "8/15")),
        ("komm_bch_15_7.json", None, (15, 7, "107/128", "5/7")),
        ("komm_golay_23_12.json", None, (23, 12, "897/1024", "11/14")),
    ],
)
def test_each_sample_has_its_known_values(name, kind, expected):
    assert summary(api.certify(SAMPLES / name, kind=kind)) == expected


@needs_samples
@pytest.mark.parametrize("name", ["ecct_BCH_N31_K16.txt", "earac_measurements.mat"])
def test_a_sample_that_does_not_say_what_it_is_is_refused(name):
    with pytest.raises(api.UsageError, match=name):
        api.certify(SAMPLES / name)


@pytest.mark.parametrize("source", [HAMMING, G, G.astype(bool), G.tolist(), sympy.Matrix(G)])
def test_each_python_value_gives_the_same_certificate(source):
    found = api.certify(source, kind="generator", name="Hamming (7,4)")
    assert summary(found) == (7, 4, "7/8", "3/4")
    assert (found.id, found.kind, found.repair) == ("code-Hamming-7-4", "generator", None)
    assert found.certificate["claim"]["decoder"]["rows"] == HAMMING


def test_a_sympy_decoder_is_taken_exactly():
    third = sympy.Rational(1, 3) + sympy.Rational(1, 10**30)
    found = api.certify(sympy.Matrix([[third], [1]]))
    assert found.worst.lower == Fraction(2, 3) - Fraction(1, 10**30)
    assert found.kind == "decoder"


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("seed", range(100, 106))
def test_the_named_string_and_bit_do_worst(form, seed):
    stated, points = random_decoder(form, seed)
    rows = [list(map(Fraction, row)) for row in stated["rows"]]
    found = api.certify(rows, kind="decoder" if form == "points" else form)
    b = np.array(list(map(int, found.worst_string)))
    assert found.average.lower == best_average(points)
    assert best_at(points, b) == pytest.approx(float(found.worst.lower), abs=1e-7)
    # No encoder does better on the named bit while it keeps the others at the worst case.
    handicapped = abs(points.astype(float) - b)
    handicapped[:, found.worst_bit] += 0.01
    assert best_at(handicapped, 0 * b) < found.worst.lower - 1e-6


@pytest.mark.parametrize(
    ("rows", "kind", "expected", "note"),
    [
        (["101"], "words", (3, 1, "1/2", "0"), "k = 1"),
        (["101", "101"], "words", (3, 1, "1/2", "0"), "Only 1 of the 2 rows"),
        (["000", "111", "000"], "words", (3, 1, "3/4", "1/2"), "Only 2 of the 3 rows"),
        (["00", "01", "10"], "words", (2, 2, "7/8", "1/2"), "spare"),
        (["000", "000"], "generator", (3, 1, "1/2", "0"), "rank 0"),
        (["10", "01"], "parity-check", (2, 1, "1/2", "0"), "only the word 0"),
        (["000"], "parity-check", (3, 3, "1", "1"), "rank 0, so k = 3"),
        (["000"] * 300, "parity-check", (3, 3, "1", "1"), "a basis"),
        (["10", "01", "11"], "generator", (2, 2, "1", "1"), "rank 2, so k = 2"),
        ([*HAMMING, "1100011"], "generator", (7, 4, "7/8", "3/4"), "5 rows have rank 4"),
        (HAMMING * 70, "generator", (7, 4, "7/8", "3/4"), "a basis"),
        ([[0.5, 0.5]], "decoder", (2, 1, "1/2", "1/2"), "k = 1"),
    ],
)
def test_odd_sizes_get_the_right_answer_and_a_note(rows, kind, expected, note):
    found = api.certify(rows, kind=kind)
    assert summary(found) == expected and says(found, note)


def test_a_decoder_of_zeros_and_ones_is_a_list_of_words():
    assert api.certify([[0, 0], [1, 1]], kind="decoder").kind == "words"


def test_a_long_linear_list_of_words_goes_by_cosets():
    words = strings(4) @ np.hstack([G, G, G[:, :2]]) % 2
    found = api.certify(words, kind="words")
    assert summary(found) == summary(api.certify(words, kind="generator"))
    assert found.worst is not None and says(found, "linear code")
    words[5, 0] ^= 1
    assert api.certify(words, kind="words").worst is None


@pytest.mark.parametrize(
    ("rows", "kind", "expected"),
    [
        (["1" * 64], "parity-check", (64, 63, "127/128", "63/64")),
        (["1" * 65], "parity-check", (65, 64, "129/130", None)),
        (
            np.eye(255, 256, dtype=int) + np.eye(255, 256, 1, int),
            "generator",
            (256, 255, "511/512", None),
        ),
        (["1" * 16], "generator", (16, 1, "39203/65536", None)),
        (["0" * 14 + "1", "1" * 14 + "0"], "words", (15, 1, "2477/4096", None)),
    ],
)
def test_past_its_limit_the_worst_case_is_omitted_with_the_reason(rows, kind, expected):
    found = api.certify(rows, kind=kind)
    assert summary(found) == expected
    assert says(found, "worst case is omitted") == (found.worst is None) == (not found.worst_string)


def test_a_worst_case_too_long_to_write_is_omitted():
    rng = np.random.default_rng(0)
    one = 10**600
    rows = [
        [Fraction(int.from_bytes(rng.bytes(300)) % one, one) for _ in range(3)] for _ in range(8)
    ]
    rows = abs(strings(3) - np.array(rows) / 3)[[0, 3, 5, 6]]
    table = Table("decoder", tuple(map(tuple, rows)))
    found = certifying_codes.certify_code(table, name="long", progress=quiet)
    assert found.worst is None and says(found, "more than 1000 digits")


@pytest.mark.parametrize(
    ("rows", "kind", "error", "cause"),
    [
        ([], "words", api.UsageError, "the input"),
        (HAMMING, None, api.UsageError, "--as"),
        (HAMMING, "code", api.UsageError, "there is no kind 'code'"),
        (HAMMING, "qrac", api.UsageError, "mapping"),
        (["0" * 30], "generator", api.UsageError, "only the word 0"),
        ([[0], [0.5], [1]], "decoder", api.UsageError, "longer than the strings"),
        (["1" * 257], "parity-check", api.LimitError, "L ≤ 256"),
        (["1" * 28], "generator", api.LimitError, r"2\^27 cosets"),
        (["1" * 25, "0" * 24 + "1"], "words", api.LimitError, "up to L = 24"),
        ([[0.5] * 25], "decoder", api.LimitError, "has L = 25"),
        (np.eye(5, 24) / 2, "decoder", api.LimitError, "has L = 24, 5 rows and L . k = 27"),
        (strings(11)[:1025] / 2, "decoder", api.LimitError, "1,024 rows"),
        ([[Fraction(1, 2**1100), Fraction(1, 3**700)]], "decoder", api.LimitError, "denominator"),
        (strings(10) * Fraction(3**200, 3**200 + 1), "decoder", api.LimitError, "characters"),
    ],
)
def test_what_cannot_be_certified_is_refused_with_the_cause(rows, kind, error, cause):
    with pytest.raises(error, match=cause):
        api.certify(rows, kind=kind)


@pytest.mark.slow
@pytest.mark.parametrize(("L", "count"), [(14, 2**13 + 1), (24, 2**16)])
def test_the_largest_lists_of_words_are_within_the_checkers_limits(L, count):
    found = api.certify(random_words(L, count), kind="words")
    assert (found.L, found.worst is None) == (L, L > 14)
    with pytest.raises(api.LimitError, match="65,536 words"):
        api.certify(random_words(17, 2**16 + 1), kind="words")


def test_no_number_is_returned_that_the_checker_refuses(monkeypatch, tmp_path):
    def hopeful(decoder):
        return {"decoder": decoder.as_data(), "value": "15/16"}

    monkeypatch.setattr(certifying_codes, "average_witness", hopeful)
    with pytest.raises(RuntimeError, match="the best average is not the value"):
        api.certify(HAMMING, kind="generator", out=tmp_path / "code.json")
    assert list(tmp_path.iterdir()) == []


def test_a_limit_of_the_checker_is_a_limit_of_certify():
    certificate = api.certify(HAMMING, kind="generator").certificate
    certificate["claim"]["decoder"]["L"] = 1000
    with pytest.raises(api.LimitError, match="past the checker's limits"):
        checked(certificate, kind="generator")


@pytest.mark.parametrize("name", ["code.json", "code.json.gz"])
def test_the_written_certificate_checks_on_its_own(name, tmp_path):
    found = api.certify(HAMMING, kind="generator", out=tmp_path / name)
    report = api.check(tmp_path / name)
    assert report.ok and report.entries == report.results
    assert report.results[0].statement == found.statement
    assert (tmp_path / name).read_bytes().startswith(b"{") == (name == "code.json")


def test_reaches_says_only_what_the_certificate_decides():
    found = api.certify(["1" * 16], kind="generator")
    assert found.average == Bounds(Fraction(39203, 65536), Fraction(39203, 65536))
    hair = Fraction(1, 10**18)
    assert found.reaches("average", found.average.lower) is True
    assert found.reaches("average", found.average.lower + hair) is False
    assert found.reaches("worst", found.average.lower) is None
    assert found.reaches("worst", found.average.lower + hair) is False
    with pytest.raises(api.UsageError, match="no criterion"):
        found.reaches("mean", hair)


def test_options_for_qracs_are_not_ignored_silently():
    assert says(api.certify(HAMMING, kind="generator", bit_order="right"), "QRACs only")


def test_a_demand_is_the_number_as_it_was_typed():
    found = api.certify(["11111"], kind="parity-check")
    assert found.worst.lower == Fraction(4, 5) < 0.8
    assert all(found.reaches("worst", value) for value in (0.8, np.float32(0.8), "4/5", "0.8"))
    assert found.reaches("worst", 0.8000000000000002) is False
    for value in ("most", "1/0", float("nan"), None):
        with pytest.raises(api.UsageError, match="is not a number"):
            found.reaches("worst", value)
