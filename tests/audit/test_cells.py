"""Reading cells and columns, and the rounding rule."""

from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from racproofs.api import UsageError
from racproofs.report.audit.numbers import number, repeating
from tests.audit.support import FIRST_ROW, III, IV, V, kinds, table

# Ways to print 5/6, the optimal average at (3,2). Each has a digit to spoil, at the @.
SPELLINGS = [
    (r"$\frac{@}{6}$", "5"),
    (r"$\tfrac@6$", "5"),
    (r"\nicefrac{@}{6}", "5"),
    ("@/6", "5"),
    ("0.8@", "3"),
    (".833@", "3"),
    (r"0.833\,33@", "3"),
    (r"$0.83@\ldots$", "3"),
    (r"$83.@\%$", "3"),
    (r"$0.8\overline{@}$", "3"),
    (r"$0.8\bar @$", "3"),
    (r"$0.83\overline{3@}$", "3"),
    (r"$0.8\dot{@}$", "3"),
    (r"$0.8\dot{3}@\dot{3}$", "3"),
    (r"$0.8\overline{3}=\frac{@}{6}$", "5"),
    (r"$0.8\overline{@}=\frac{5}{6}$", "3"),
    (r"\(5/6 \approx 0.83@\)", "3"),
    ("5/6 (0.83@)", "3"),
    (r"${\bf 0.83@}$", "3"),
    (r"$\mathbf{0.83@^*}$", "3"),
    (r"\textbf{0.83@}\textsuperscript{a}", "3"),
    (r"$(0.83@)^{\otimes}$", "3"),
    (r"0.83@$^{*,\dagger}$", "3"),
    ("0.83@†", "3"),
    (r"\cellcolor[gray]{0.9}\textcolor{red}{0.83@}\phantom{0}", "3"),
    (r"\multicolumn{1}{c}{0.83@~\cite[p.~4]{key}}", "3"),
    ("0.83% a comment\n@", "3"),
]


@pytest.mark.parametrize(("spelling", "digit"), SPELLINGS)
def test_each_spelling_is_read_to_its_last_digit(audited, spelling, digit):
    def findings(digit):
        return kinds(audited(table(III, f"(3,2) & {spelling.replace('@', digit)} & =")))

    assert findings(digit) == []
    assert findings(str(int(digit) + 1)) == [(FIRST_ROW, "wrong")]


@pytest.mark.parametrize(
    "cell",
    [
        *("", "TBD", "=", "0,75", "0.7 5", "0.75 0.99", "0.75=", "-0.75", "3/0", "0.7(5)", "٠.٧٥"),
        *(r"$0.75^2$", r"$1\frac34$", r"$\frac{1+2}{4}$", r"$\sqrt{0.75}$", r"$\ge 0.75$", "1e-1"),
        *(r"\sout{0.75}", r"\unknown", r"0.75\unknown", r"$0.\overline{}$", "0." + "7" * 5000),
    ],
    ids=lambda cell: cell[:20],
)
def test_an_unreadable_cell_is_an_error(audited, cell):
    with pytest.raises(UsageError, match=rf"paper.tex:{FIRST_ROW + 1}: Table IV, .* at \(4,3\)"):
        audited(table(IV, "(3,2) & 2/3", f"(4,3) & {cell}"))


@given(st.fractions(0, 1, max_denominator=40))
def test_a_repeating_decimal_is_read_back(value):
    if text := repeating(value):
        assert number(text.replace("(", r"\overline("))[1:] == (value, value)
    else:
        assert 10**6 % value.denominator == 0


def test_half_a_unit_is_allowed_and_no_more():
    printed, tiny = number("0.688"), Fraction(1, 10**18)
    assert printed.admits(Fraction("0.6875")) and printed.admits(Fraction("0.6885"))
    assert not printed.admits(Fraction("0.6875") - tiny)
    assert not printed.admits(Fraction("0.6885") + tiny)


@pytest.mark.parametrize(
    ("label", "row", "kind", "words"),
    [
        (III, "(4,1) & 0.688 & =", None, ""),
        (III, "(4,1) & 0.687 & 11/16", None, ""),
        (III, "(4,1) & 0.6876 & =", "wrong", "refuted by the upper bound 11/16"),
        (III, "(4,1) & 0.6874 & =", "wrong", "below 11/16"),
        (III, "(4,1) & 1 & =", "wrong", "refuted"),
        (III, "(4,1) & 0.6875 & 0.6876", "wrong", "closed-form bound at (4,1)"),
        (III, "(7,2) & 163/224 & 83/112", None, ""),
        (III, "(7,2) & 163/224 & 82/112", "wrong", "not its value, 83/112"),
        (III, "(7,2) & 163/224 & =", "wrong", "83/112 = 0.74107142…, but the optimum is at most"),
        (III, "(7,2) & 0.7 & =", "wrong", "but the optimum is at most 163/224"),
        (III, "(7,2) & 163/224 & 0.75=83/112", "wrong", "0.75 does not equal 83/112"),
        (III, r"(7,2) & 0.7276\overline{785714}=163/224 & --", "wrong", "0.72767(857142)"),
        (IV, "(7,5) & 0.75", "improvable", "below 10/13"),
        (IV, "(7,5) & 0.77", None, ""),
        (IV, "(7,5) & 0.770", "wrong", "refuted by the upper bound 10/13"),
        (IV, "(7,5) & 0.70=3/4", "wrong", "does not equal"),
        (V, "(4,2) & 0.85355 & 0.854", None, ""),
        (V, "(4,2) & 0.85354 & 0.85355", "improvable", "worst case at (4,2)"),
        (V, "(4,2) & 0.85355 & 0.85356", "wrong", "average at (4,2): nothing supports 0.85356"),
        (V, "(4,1) & -- & 0.74148", None, ""),
    ],
)
def test_the_rounding_rule(audited, label, row, kind, words):
    audit = audited(table(label, row))
    assert kinds(audit) == ([(FIRST_ROW, kind)] if kind else [])
    assert all(words in finding.message for finding in audit.findings)
    assert audit.exit_code == (kind == "wrong")


@pytest.mark.parametrize(
    ("interval", "kind"),
    [
        (r"At $(7,5)$ it is in $[0.75,\,0.79766]$.", "improvable"),
        (r"Unlike $(4,3)$, $(7,5)$ has $\left[\frac{10}{13}, 0.7692\right]$.", None),
        (r"Over $[0,1]^L$, see \cite[2, 3]{key}; the starred row has $(0.77, 0.77)$.", None),
        ("(7,5): [0.78, 0.79766]", "wrong"),
        ("(7,5): [0.75, 0.76]", "wrong"),
    ],
)
def test_the_interval_in_a_caption(audited, interval, kind):
    audit = audited(table(IV, "(4,3) & 0.75", "(7,5) & $10/13^*$", caption=f"Values.\n{interval}"))
    assert kinds(audit) == ([(3, kind)] if kind else [])
    assert len(audit.agreed) == (2 if kind else 3)


@pytest.mark.parametrize("caption", ["(7,5): [0.75, x]", "[0.75, 0.8]", "(9,5): [0.75, 0.8]"])
def test_an_interval_that_cannot_be_read_or_placed_is_an_error(audited, caption):
    with pytest.raises(UsageError, match=r"paper.tex:2: cannot .* interval"):
        audited(table(IV, "(7,5) & 0.75", caption=caption))


def test_columns_go_by_their_headers(audited):
    swapped = "$(L,k)$ & Average & Worst-case"
    assert kinds(audited(table(V, "(4,1) & 0.74148 & --", header=swapped))) == []
    header = r"$(L,k)$ & U.B. (Eq.~\eqref{eq:1}) & Optimal average"
    assert kinds(audited(table(III, "(7,2) & 83/112 & 163/224", header=header))) == []
    assert not audited(table(III, "(7,2) & 163/224 & 83/112", header=header)).ok


def test_a_header_decides_whether_a_value_is_claimed_optimal(audited):
    assert kinds(audited(table(IV, "(7,5) & 0.75", header="(L,k) & Optimal"))) == [(5, "wrong")]
    assert audited(table(III, "(4,1) & 0.60", header="(L,k) & Achievable")).ok


def test_merged_cells_and_tables_abreast(audited):
    rows = r"\multirow{2}{*}{4} & 3 & 0.75 & 3 & 2 & 2/3", "& 3 & 0.76 & & &"
    audit = audited(table(IV, *rows, header="$L$ & $k$ & Prob. & $L$ & $k$ & Prob."))
    assert kinds(audit) == [(FIRST_ROW + 1, "wrong")] and len(audit.agreed) == 2
    upwards = audited(table(IV, "(5,4) &", r"(4,3) & \multirow[c]{-2}{*}{0.75}"))
    assert [each.item.subject[-5:] for each in upwards.findings] == ["(5,4)"]
    header = (
        r"\multirow{2}{*}{(L,k)} & \multicolumn{2}{c}{QRAC} \\ \cmidrule(lr){2-3} & Worst & Mean"
    )
    both = audited(table(V, r"(4,2) & \multicolumn{2}{c}{0.86}", header=header))
    assert kinds(both) == [(FIRST_ROW, "wrong")] * 2


def test_a_long_table(audited):
    source = r"""\begin{longtable}[c]{cr}
        \caption{Values.}\label{tab:rac-worst}\\ \hline
        (L,k) & \begin{tabular}{c}Achievable\\ value\end{tabular} \\[2pt] \endfirsthead
        (L,k) & \makecell{Achievable\\ value} \\ \endhead
        \multicolumn{2}{r}{continued} \\ \endfoot
        \rowcolor{gray} (4,3) & 0.75 \tabularnewline
        (5,4) & 0.9
        \end{longtable}"""
    assert kinds(audited(source)) == [(7, "wrong")]


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        (table(IV), "no rows"),
        (table(IV, "(4,3) & --"), "no value"),
        (table(IV, "(4,3) & 0.75 & 0.99"), "has 3 cells"),
        (table(V, "(4,2) & 0.85355"), "has 2 cells"),
        (table(IV, "(4;3) & 0.99", "(4,3) & 0.75"), "as a size"),
        (table(IV, "(3,4) & 0.75"), "as a size"),
        (table(IV, "(4,0) & 0.5"), "as a size"),
        (table(IV, "(4,3) & 0.75", r"\multicolumn{2}{c}{(5,4): 0.99}"), "as a size"),
        (table(IV, "(4,3) & {0.75"), "unmatched braces"),
        (table(IV, r"(4,3) & \multirow{2}{*}{0.75}", "(5,4) & 0.8"), "covers a cell"),
        (table(IV, r"(4,3) & \multicolumn{x}{c}{0.75}"), "how many cells"),
        (table(III, "(4,3) & -- & ="), "cannot read `=`"),
        (table(IV, "(4,3) & 0.75", header="(k,L) & Achievable"), "must begin with"),
        (table(IV, "(4,3) & 0.75", header="(5,4) & 0.99"), "must begin with"),
        (table(IV, "(4,3) & 0.75", header="(L,k) & Seconds"), "cannot tell what"),
        (table(IV, "(4,3) & 0.25", header="(L,k) & Error prob."), "cannot tell what"),
        (table(IV, "(4,3) & 0.75", header="(L,k) & Average"), "cannot tell what"),
        (table(IV, "(4,3) & 0.75", header="(L,k) & Upper bound"), "cannot tell what"),
        (table(V, "(4,2) & 0.5", header="(L,k) & Classical average"), "cannot tell what"),
        (table(V, "(4,2) & 0.5", header="(L,k) & Achievable"), "cannot tell what"),
        (table(V, "(4,2) & 0.5 & 0.5", header="(L,k) & Mean & Average"), "cannot tell what"),
        (table(IV, "(4,3) & 0.75").replace(r"\end{tabular}", ""), "should end"),
        (table(IV, "(4,3) & 0.75").replace(r"\end{table}", ""), "never ends"),
        (r"\begin{table}\label{tab:rac-worst}\includegraphics{x}\end{table}", "has no tabular"),
        (table(IV, "(4,3) & 0.75") + r"See \cref{a, tab:qrac-average}.", "refers to Table V"),
        (
            (table(IV, "(4,3) & 0.75") + table(V, "(4,1) & -- & 0.7")).replace(
                "\\end{table}\n\\begin{table}", ""
            ),
            "which tabular",
        ),
    ],
    ids=lambda each: "" if "\\" in each else each,
)
def test_an_unreadable_table_is_an_error(audited, source, cause):
    with pytest.raises(UsageError, match=rf"paper.tex:\d+: .*{cause}"):
        audited(source)


def test_a_table_of_sizes_with_another_label_is_not_passed_over_silently(audited):
    other = table("tab:mine", "(4,3) & 0.99", header="(L,k) & Achievable")
    prose = table("tab:prose", "a & 0.99", header="Name & Value")
    audit = audited(table(IV, "(4,3) & 0.75") + other + prose)
    assert kinds(audit) == [(10, "uncovered")] and audit.absent == (III, V)
