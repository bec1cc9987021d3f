"""Codes in text files: every notation gives the same rows, and every slip is reported."""

import io
import random
import re
from fractions import Fraction

import numpy as np
import pytest

from racproofs.formats.codes import read_code
from racproofs.formats.errors import FormatError, TooLarge

ROWS = ((1, 0, 0, 1, 1), (0, 1, 0, 0, 1), (0, 0, 1, 1, 0), (1, 1, 1, 0, 0))
ARRAY = np.array(ROWS)


@pytest.fixture
def read(tmp_path):
    def read(text, kind=None, name="code.txt", encoding="utf-8"):
        (tmp_path / name).write_bytes(text.encode(encoding))
        return read_code(tmp_path / name, kind)

    return read


def lines(pattern="{}", separator=" ", rows=ROWS, zero="0", one="1", start=0):
    texts = (separator.join((zero, one)[bit] for bit in row) for row in rows)
    return "".join(pattern.format(text, n=n) + "\n" for n, text in enumerate(texts, start))


def savetxt(array, **options):
    file = io.StringIO()
    np.savetxt(file, array, **options)
    return file.getvalue()


CSV, WORDS, SAGE = lines(separator=","), lines(separator=""), lines("[{}]")
GAP_LIST = "[ " + lines("  [ {} ],", ", ", zero="0*Z(2)", one="Z(2)^0")[2:-2] + " ]"
BLOCKS = (
    f"  Columns 1 through 4\n\n{lines('   {}', '   ', ARRAY[:, :4])}\n"
    f"  Column 5\n\n{lines('   {}', rows=ARRAY[:, 4:])}"
)

UNLABELLED = {
    "spaces": lines(),
    "words": WORDS,
    "no final newline": CSV.rstrip(),
    "tabs": lines(separator="\t"),
    "indented": lines("\t{}") + "\t\n",
    "semicolons and decimal commas": lines(separator=";", zero="0,0", one="1,00"),
    "spaces and decimal commas": lines(zero="0,0", one="1,0"),
    "quoted decimal commas": lines(separator=",", zero='"0,0"', one='"1,0"'),
    "sep line": "sep=;\n" + lines(separator=";"),
    "sep line with bars": "sep=|\n" + lines(separator="|"),
    "trailing separators": lines("{},,", ",") + ",,,,,,\n",
    "margin": ",,,,,\n,a,b,c,d,e\n" + lines(",{}", ","),
    "blank lines": lines("\n{}\n  "),
    "comments": "# one\n% two\n// three\n/* four */\n" + lines("{} # row {n}"),
    "comment within": WORDS.replace("\n", "\n# words of weight 2\n", 1),
    "title": "Table 1: a (5,3) code, 2024-01-10\n=====\n" + lines(),
    "title and header": "My code,,,,\nb0,b1,b2,b3,b4\n" + CSV,
    "spaced headings": "Bit 0,Bit 1,Bit 2,Bit 3,Bit 4\n" + CSV,
    "subscripted headings": "x[0],x[1],x[2],x[3],x[4]\n" + CSV,
    "parameters": "n = 5, k = 3\n" + lines(),
    "size": "4 5\n" + lines(),
    "pandas": ",0,1,2,3,4\n" + lines("{n},{}", ","),
    "pandas with tabs": "\t0\t1\t2\t3\t4\n" + lines("{n}\t{}", "\t"),
    "pandas without index": "0,1,2,3,4\n" + CSV,
    "pandas named index": "index,0,1,2,3,4\n" + lines("{n},{}", ","),
    "pandas printed": "   0  1  2  3  4\n" + lines("{n}  {}", "  "),
    "pandas words": ",0\n" + lines("{n},{}", ""),
    "R": '"","V1","V2","V3","V4","V5"\n' + lines('"{n}",{}', ",", start=1),
    "index without header": lines("{n} {}", start=1),
    "numbered words": lines("{n}: {}", ""),
    "messages beside words": "message,value\n" + lines("{n:02b},{}", ""),
    "named words": lines("my word {n},{}", ""),
    "quoted cells": lines(separator=",", zero='"0"', one='"1"'),
    "quoted rows": lines('"{}"', ","),
    "protected words": lines('="{}"', ""),
    "apostrophes": lines("'{}", ""),
    "binary literals": lines("0b{}", ""),
    "truth values": lines(separator=",", zero="FALSE", one="TRUE"),
    "words on a line": ", ".join(WORDS.split()),
    "markdown": "| a | b | c | d | e |\n|---|---|---|---|---|\n" + lines("| {} |", " | "),
    "fenced": f"```text\n{SAGE}```\n",
    "GAP display": lines(" {}", zero="."),
    "GAP list": GAP_LIST,
    "GAP broken line": GAP_LIST.replace("Z(2)^0", "Z(\\\n2)^0", 1),
    "GAP input": f"M := {ARRAY.tolist()} * Z(2);;",
    "GAP input, scalar first": f"M := Z(2)^0*{ARRAY.tolist()};;",
    "GAP input, One first": f"M := One(GF(2)) * {ARRAY.tolist()};;",
    "Magma calculator": SAGE + "\nTotal time: 0.010 seconds, Total memory usage: 32.09MB\n",
    "Magma timed": SAGE + "Time: 0.020\n",
    "Sage": SAGE,
    "Sage subdivided": "[1 0 0|1 1]\n[0 1 0|0 1]\n[-----+---]\n[0 0 1|1 0]\n[1 1 1|0 0]",
    "Sage vectors": str(list(ROWS)),
    "Sage input": f"matrix(GF(2), {ARRAY.tolist()})",
    "Magma wrapped": SAGE.replace(" 1 1]", "\n    1 1]"),
    "Magma set": "{\n" + lines("    ({}),") + "}",
    "MATLAB literal": "[" + lines("{};").replace("\n", " ")[:-2] + "]",
    "MATLAB lines": "A = [\n" + lines("  {}") + "];",
    "MATLAB continued": "A = [" + lines("{}; ...", ", ") + "];",
    "MATLAB answer": "ans =\n\n" + BLOCKS,
    "NumPy str": str(ARRAY),
    "NumPy floats": str(ARRAY * 1.0),
    "NumPy booleans": repr(ARRAY > 0),
    "NumPy repr": "Out[3]:\n" + repr(ARRAY.astype(np.uint8)),
    "NumPy wrapped": np.array_repr(ARRAY.astype(np.float32), max_line_width=20),
    "NumPy strings": repr(np.array(WORDS.split())),
    "NumPy scalars": str([list(row) for row in ARRAY]),
    "savetxt": savetxt(ARRAY, header="saved"),
    "galois": repr(ARRAY).replace("array", "GF").replace("]])", "]], order=2)"),
    "SymPy": f"Matrix([\n{lines('[{}],', ', ')}])",
    "Python strings": str(WORDS.split()),
}


@pytest.mark.parametrize("text", UNLABELLED.values(), ids=UNLABELLED)
def test_every_notation_gives_the_rows_and_none_gives_a_kind(read, text):
    assert read(text, "parity-check").rows == ROWS
    assert read("\ufeff" + text.replace("\n", "\r\n"), "words", encoding="utf-16-le").rows == ROWS
    with pytest.raises(FormatError, match=r"4×5 .*--as generator or --as parity-check"):
        read(text)


@pytest.mark.parametrize(
    ("text", "kind", "source"),
    [
        ("[5, 3, 2] Linear Code over GF(2)\nGenerator matrix:\n" + SAGE, "generator", "line 2"),
        ("# Parity-check matrix of my code\n" + CSV, "parity-check", "line 1"),
        ("codeword\n" + WORDS, "words", "'codeword'"),
        ("id,word\n" + lines("{n},{}", ""), "words", "'word'"),
        (">> G\n\nG =\n\n  4×5 logical array\n\n" + lines("   {}"), "generator", "'G'"),
        ("H = GF(2) array. \n \nArray elements = \n \n" + BLOCKS, "parity-check", "'H'"),
        ("G = 4×5\n\n" + lines(), "generator", "'G'"),
        ("n =\n\n  5\n\nH =\n\n" + lines(), "parity-check", "'H'"),
        ("# name: G\n# type: matrix\n# rows: 4\n" + lines(" {}"), "generator", "'G'"),
        (f"H = np.array({ARRAY.tolist()}, dtype=np.uint8)", "parity-check", "'H'"),
        ("gap> Display(CheckMat(C));\n" + lines(zero=".") + "gap> ", "parity-check", "line 1"),
        (f"sage: C.generator_matrix()\n{SAGE}sage: C.length()\n5", "generator", "line 1"),
        ("> ParityCheckMatrix(C);\n" + SAGE, "parity-check", "line 1"),
    ],
)
def test_a_stated_kind_is_taken_and_noted(read, text, kind, source):
    table = read(text)
    assert (table.kind, table.rows) == (kind, ROWS)
    assert source in table.notes[0]


def test_the_user_outranks_the_file_and_is_told(read):
    table = read("Generator matrix:\n" + SAGE, "parity-check")
    assert table.kind == "parity-check" and "says a generator matrix" in table.notes[0]


@pytest.mark.parametrize(
    "above",
    [
        "# dual of the generator matrix",
        "# generator matrix of the dual code",
        "# codewords: 8",
        "# generator polynomial x^2+1",
        "sage: C.generator_matrix().right_kernel().basis_matrix()",
        "gap> Display(NullspaceMat(GeneratorMat(C)));",
    ],
)
def test_a_mere_mention_is_no_label(read, above):
    with pytest.raises(FormatError, match="--as"):
        read(f"{above}\n{SAGE}")


def test_an_extension_can_state_the_kind(read):
    assert read(lines(), name="code.GMAT").kind == "generator"


def test_two_matrices_in_one_text_must_agree(read):
    both = "G =\n1 0 1\n0 1 1\n\nH =\n1 1 1\n"
    assert read(both).rows == ((1, 0, 1), (0, 1, 1))
    assert read(both, "parity-check").rows == ((1, 1, 1),)
    with pytest.raises(FormatError, match="generator row 1 fails parity check 1"):
        read(both.replace("1 1 1", "1 1 0"))


@pytest.mark.parametrize(
    "text",
    [
        "0.1 1/3 1\n0 .25 5e-1",
        "0,1;1/3;1\n0;0,25;0,5",
        "10%\t1/3\t100%\n0%\t25%\t50%",
        "[[0.1, Fraction(1, 3), 1.], [-0., 0.25, 1/2]]",
        ",0,1,2\n0,0.1,1/3,1.0\n1,0.0,0.25,0.5",
    ],
)
def test_a_decoder_is_exact(read, text):
    table = read(text)
    assert table.kind == "decoder"
    assert table.rows == ((Fraction(1, 10), Fraction(1, 3), 1), (0, Fraction(1, 4), Fraction(1, 2)))
    assert type(table.rows[0][2]) is int
    with pytest.raises(FormatError, match=r"line \d: a generator matrix has only 0s and 1s"):
        read(text, "generator")


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        (",0,1\n0,0,0\n1,1,1", ((0, 0), (1, 1))),
        ("id,a,b\n0,0,0\n1,1,1", ((0, 0), (1, 1))),
        ("x,y,z\n0,0,0\n1,1,1", ((0, 0, 0), (1, 1, 1))),
        ("0,000\n1,111", ((0, 0, 0), (1, 1, 1))),
        ("n,b0,b1\n0,0,0\n1,1,1\n2,0,1", ((0, 0), (1, 1), (0, 1))),
        ("0,1\n1,0", ((0, 1), (1, 0))),
        ("0\n1", ((0,), (1,))),
        ("0110", ((0, 1, 1, 0),)),
    ],
)
def test_tiny_tables_where_an_index_looks_like_bits(read, text, rows):
    assert read(text, "words").rows == rows


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("0\n11\n101\n110", "lines 1 and 2: .*leading zeros in a spreadsheet"),
        ("0\n011\n101", "line 1: .*leading zeros .* header"),
        ("0011\n101\n0110", "line 2: .*3 here, but 4 in line 1"),
        ("10000000000\n1.01E+10", "line 2: '1.01E.10' .*spreadsheet"),
        ("10000000000\n1,01E+10", "line 2.*spreadsheet"),
        ("1010.0\n11.0", "line 1: .*leading zeros"),
        ("1 0\n\n1 0 1\n0 1 1", "line 1: the rows differ in length"),
        ("0110\n0120", "line 2: the digit 2 in '0120'"),
        ("1 0 1\n1 -1 1", "line 2, entry 2: '-1' is not between"),
        ("1 0 1\n1 . 1", "line 2, entry 2"),
        ("1 01 1\n1 00 1", "line 1, entry 2: '01' is not one bit"),
        ("1,,1\n1,0,1", "line 1, entry 2: the cell is empty"),
        ("#N/A,0,1\n1,0,1", "line 1, entry 1"),
        ("1/0 1", "zero denominator"),
        ("1e-999999999 1", "line 1, entry 1"),
        ("0;1\n0.5;02-Jan", "line 2, entry 2: .*a date"),
        ("03-Jan;02-Jan\n0;1", "line 1: .*title or a row"),
        ("sqrt(2)/2,half\n0,1", "line 1: .*title or a row"),
        ("1 oops\n0 1", "line 1: .*title or a row"),
        ("0 １\n1 0", "line 1"),
        ("0,1,2\n1,0,1", "line 1: .*if this line is a header"),
        ("0,1,1\n1,0,1\n2,1,0", "line 3: .*if the first column is an index"),
        ("n,b0,b1\n0,0,0\n1,1,1", "line 1: .*if the first column is an index"),
        ("b0,b1,b2\n0,0,\n1,1,", "line 1: the header names 3 columns"),
        ("011 my first word\n101", "line 1: .*title or a row"),
        ("a\tb,000\nc,011\nd,101", "line 1"),
        ("011\n101\nTotal", "line 3: 'Total' .*put # before it"),
        ("> [1 0 1]\n[0 1 1]", "line 1"),
        ("only a title", "no rows"),
        ("[]", "no rows"),
        (str(np.eye(40, dtype=int)), "line 1: entries are left out"),
        (repr(np.ones((600, 2))), "line 4: entries are left out"),
        ("[[1 0]\n [0 1]", "line 1: .*never closed"),
        ("[1 0]\n0 1]", "line 2: .*closes nothing"),
        ("[1 0]\n0 1", "line 2: .*outside"),
        ("[[1,,0],[0,,1]]", "empty"),
        ("[[1 0]\n [0 1]]\n[[1 1]]", "line 3: a second matrix"),
        ("[[[1 0]]\n [[0 1]]]", "line 2: a second matrix"),
        ("[" * 99, "nested"),
        ("G = [1 0 1; 0 1 1]';", "transposed"),
        ("1 0\nH =\n0 1", "line 3: a second matrix"),
        ("A =\n1 0\nB =\n0 1", r"2 arrays \('A', 'B'\)"),
        ("[5, 4, 2] Linear Code over GF(2)\nGenerator matrix:\n[1 0 0 0 1]", "line 1: .*4×5"),
        ("[3, 1, 3] Linear Code over GF(3)\nGenerator matrix:\n[1 1 1]", "not binary"),
        ("GF([[1, 0]], order=3)", "not binary"),
        ("[ [ Z(3)^0, 0*Z(3) ] ]", "not binary"),
        ("x = GF(2^4) array. Primitive polynomial = D^4+D+1\n1 0", "not binary"),
        ("12 x 23 dense matrix over Finite Field of size 2", r"M\.str"),
        ("[ <an immutable GF2 vector of length 23> ]", "Display"),
        ("H =\n   (1,1)   1\n   (2,2)   1", "line 2: .*sparse"),
        (BLOCKS[: BLOCKS.index("  Column 5")], "columns after 4 are missing"),
        (BLOCKS.replace("Column 5", "Column 6"), "column 5 should come next"),
        (BLOCKS[:-5], "line 8: this block has 3 rows"),
        (BLOCKS[:-2] + "7", "line 13: the digit 7"),
        (BLOCKS[:-1] + " 1", "line 13: the row has 2 entries"),
    ],
    ids=lambda value: value[:30],
)
def test_each_fault_is_reported_by_line(read, text, message):
    with pytest.raises(FormatError, match=rf"code\.txt.*{message}") as caught:
        read(text, "decoder")
    assert "\n" not in str(caught.value)


@pytest.mark.parametrize("separator", ["", " ", ",", ";", "\t"])
@pytest.mark.parametrize("pattern", ["{}", "[{}]"])
@pytest.mark.parametrize("width", [2, 3, 5])
def test_a_typo_in_the_first_row_never_drops_it(read, separator, pattern, width):
    if pattern == "[{}]" and separator in ("", ";"):
        separator = ", "
    for first in (0, 1, 1, 1, 1), (1, 1, 0, 0, 1):
        text = lines(pattern, separator, [row[:width] for row in (first, *ROWS[:2])])
        for bit in re.finditer("[01]", text.split("\n")[0]):
            for typo in ("2", "9", "O", "l", "x", "é", "?", "-", "NaN", "x1", "1x"):
                with pytest.raises(FormatError, match="line"):
                    read(text[: bit.start()] + typo + text[bit.end() :], "words")


def test_mangled_text_is_read_or_refused_but_never_crashes(read):
    generator = random.Random(5)
    pieces = [*"01 2,;\t\n[](){}\"'.#=|/\\-x:", "...", "G =", "Column 1", "sep=,", "²"]
    refused = 0
    for text in [*UNLABELLED.values(), ALIST] * 12:
        for _ in range(generator.randint(1, 3)):
            start = generator.randrange(len(text))
            text = text[:start] + generator.choice(pieces) + text[start + generator.randrange(9) :]
        try:
            rows = read(text, "decoder").rows
        except FormatError:
            refused += 1
        else:
            assert len(set(map(len, rows))) == 1 and all(0 <= x <= 1 for row in rows for x in row)
    assert refused > 400


CHECKS = ((1, 1, 0, 1, 0), (0, 1, 1, 0, 0))
ALIST = "5 2\n2 3\n1 2 1 1 0\n3 2\n1\n1 2\n2\n1\n\n1 2 4\n2 3\n"


@pytest.mark.parametrize(
    "text",
    [
        ALIST,
        ALIST.rstrip(),
        "5 2\n2 3\n1 2 1 1 0\n3 2\n1 0\n1 2\n2 0\n1 0\n0 0\n1 2 4\n2 3 0\n",
        "# sizes\n" + ALIST.replace(" ", "\t").replace("\n", " \n# next\n"),
        "2 5\n3 2\n3 2\n1 2 1 1 0\n1 2 4\n2 3\n1\n1 2\n2\n1\n\n",
    ],
    ids=["bare", "no final newline", "padded", "comments", "rows first"],
)
@pytest.mark.parametrize("name", ["h.alist", "h.txt"])
def test_alist_dialects(read, text, name):
    table = read(text, name=name)
    assert (table.kind, table.rows) == ("parity-check", CHECKS)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (ALIST.replace("1 2 4", "1 2 5"), "line 10: row 1 lists column 5, which does not"),
        (ALIST.replace("1 2 4", "1 2 6"), "line 10: .*from 1 to 5"),
        (ALIST.replace("1 2 4", "1 2 2"), "line 10: .*twice"),
        (ALIST.replace("3 2\n", "3 3\n"), "line 4: the row weights add up to 6"),
        (ALIST.replace("1 2 4", "1 2 x"), "line 10: 'x'"),
        (ALIST[:-3], "ends within the list of row 2"),
        (ALIST + "1\n", "line 12: there are more positions"),
        ("0 0\n0 0\n", "positive sizes"),
    ],
)
def test_alist_faults(read, text, message):
    with pytest.raises(FormatError, match=message):
        read(text, name="h.alist")


def test_limits(read):
    with pytest.raises(TooLarge, match="entries"):
        read("64800 32400\n3 6\n", name="h.alist")
    with pytest.raises(TooLarge, match="lines"):
        read("0\n" * (2**21 + 1))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("D =\n\n   1.0e-03 *\n\n 0.25 1\n 1 0\n", "line 3: MATLAB took out a common factor"),
        ("⎡1  0⎤\n⎢    ⎥\n⎣0  1⎦\n", r"line 1: .*use print\(M\)"),
        ("\\begin{pmatrix}\n1 & 0 \\\\\n0 & 1\n\\end{pmatrix}\n", "line 1: this is LaTeX"),
        ("1 -1\n-1 1\n", "line 1, entry 2: .*signs"),
        ("XI\nZI\n-IX\n", "Pauli strings of a QRAC"),
    ],
)
def test_a_notation_that_is_not_read_is_named(read, text, message):
    with pytest.raises(FormatError, match=message):
        read(text)
