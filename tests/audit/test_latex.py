"""Which text counts: inputs, encodings, comments, conditionals and macros."""

import random
import re
from collections import Counter

import pytest

from racproofs.api import LimitError, UsageError
from racproofs.report.audit import audit, files
from racproofs.report.audit.evidence import Evidence
from tests.audit.support import BAD, FIRST_ROW, GOOD, IV, kinds, table

HIDDEN = [
    "".join(f"% {line}\n" for line in BAD.splitlines()),
    rf"\iffalse {BAD} \fi",
    rf"\iffalse \ifx ab \else \fi \newif\ifinner $a \iff b$ \ifthenelse{{}}{{}}{{}} {BAD} \fi",
    rf"\iftrue \else {BAD} \fi",
    f"\\if0\n{BAD} \\fi",
    rf"\def\blind{{1}} \if0\blind {BAD} \fi",
    rf"\newif\ifdraft \ifdraft {BAD} \fi",
    rf"\newif\ifdraft \drafttrue \ifdraft \else {BAD} \fi",
    rf"\let\ifdraft\iffalse \ifdraft {BAD} \fi",
    rf"\begin{{comment}} }} \fi {BAD} \end{{comment}}",
    rf"\begin{{verbatim}} {BAD} \end{{verbatim}}",
    rf"\excludecomment{{old}} \begin{{old}} {BAD} \end{{old}}",
    rf"\newcommand{{\hide}}[1]{{}} \hide{{{BAD}}}",
    rf"\newcommand{{\unused}}{{{BAD}}}",
    rf"\newenvironment{{mine}}{{\begin{{center}}}}{{{BAD}}}",
    rf"\end{{document}} {BAD}",
    f"\\end{{document}}\\endinput\n{BAD}",
    r"% \input{absent}" + "\n" + r"\iffalse \input{absent} \fi \verb|\input{absent}|",
]
SHOWN = [
    rf"100\% {BAD}",
    rf"\verb|%| \url{{a%20b}} {BAD}",
    rf"\iffalse \else {BAD} \fi",
    rf"\if11 {BAD} \fi",
    rf"\unless\iftrue \fi \iftrue {BAD} \fi",
    rf"\unless\iffalse {BAD} \fi",
    rf"\def\hide#1{{}} \ifdefined\hide{{{BAD}}}\fi",
    rf"\newif\ifdraft \drafttrue \ifdraft {BAD} \fi",
    rf"\ifdefined\foo \else {BAD} \fi",
    rf"\makeatletter \if@twocolumn {BAD} \fi \makeatother",
    f"% \\iffalse\n{BAD}% \\fi\n",
    rf"\newcommand{{\hide}}{{\iffalse}} {BAD}",
    rf"\newcommand{{\used}}{{{BAD}}} \used",
    rf"\resizebox{{1cm}}{{!}}{{{BAD}}}",
]


def document(text):
    return rf"\begin{{document}} {GOOD} {text} \end{{document}}"


@pytest.mark.parametrize("text", HIDDEN, ids=range(len(HIDDEN)))
def test_what_is_not_typeset_is_not_audited(audited, text):
    assert audited(document(text)).findings == ()


@pytest.mark.parametrize("text", SHOWN, ids=range(len(SHOWN)))
def test_what_may_be_typeset_is_audited(audited, text):
    assert [each.kind for each in audited(document(text)).findings] == ["wrong"]


@pytest.mark.parametrize(
    ("definitions", "cell"),
    [
        (r"\newcommand{\best}{@}", r"\best"),
        (r"\newcommand*\best[1]{\mathbf{#1}}", r"$\best{@}$"),
        (r"\newcommand{\best}[2][@]{#1#2}", r"\best{}"),
        (r"\newcommand{\best}[2][0.99]{#1#2}", r"\best[@]{}"),
        (r"\def\best#1#2{#2}", r"\best{0.99}{@}"),
        (r"\NewDocumentCommand{\best}{m}{#1}", r"\best{@}"),
        (r"\def\a{0.99} \def\best{\a} \renewcommand{\a}{@}", r"\best"),
        (r"\def\a{@} \let\best=\a \def\a{0.99}", r"\best"),
        (r"\def\best{@} \providecommand{\best}{0.99}", r"\best"),
        (r"\def\best{@} \begin{center}\def\best{0.99}\end{center}", r"\best"),
        (r"\def\best{0.99} \begin{center}\gdef\best{@}\end{center}", r"\best"),
        (r"\let\old\textbf \renewcommand{\textbf}[1]{\old{#1}}", r"\textbf{@}"),
        (r"\def\make#1{\def\best##1{#1##1}} \make{@}", r"\best{}"),
    ],
)
def test_simple_macros_are_expanded_at_the_line_of_their_call(audited, definitions, cell):
    source = definitions + "\n" + table(IV, f"(4,3) & {cell}")
    assert kinds(audited(source.replace("@", "0.75"))) == []
    assert kinds(audited(source.replace("@", "0.76"))) == [(FIRST_ROW + 1, "wrong")]


@pytest.mark.parametrize(
    "definitions",
    [
        r"\ifx\a\b \def\best{0.99} \else \def\best{0.75} \fi",
        r"\def\best{0.75} \ifthenelse{\a}{\def\best{0.99}}{}",
        r"\def\best{\ifnum\a>1 0.99\else 0.75\fi}",
        r"\newif\ifa \ifx\a\b \atrue \fi \def\best{\ifa 0.99\else 0.75\fi}",
        r"\def\a{0.99} \edef\best{\a} \def\a{0.75}",
        r"\def\best#1.{0.75}",
        r"\def\best{\a} \def\a{\best}",
    ],
)
def test_a_macro_whose_value_is_in_doubt_is_not_guessed(audited, definitions):
    with pytest.raises(UsageError, match="cannot read"):
        audited(definitions + table(IV, r"(4,3) & \best"))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends(audited, encoding, line_end):
    source = f"Liabøtrø… % naïve\n\n\f\n{BAD}".replace("\n", line_end)
    assert kinds(audited(source.encode(encoding))) == [(FIRST_ROW + 3, "wrong")]


@pytest.mark.parametrize(
    "command",
    [
        r"\input{parts/a}",
        r"\input{parts/a.tex}",
        r"\include{parts/a}",
        r"\input parts/a x",
        r"\def\here{parts}\input{\here/a}",
        r"\input{glyphtounicode}\input{./parts/../parts/a}",
    ],
)
def test_a_finding_names_the_file_that_was_input(audited, paper, command):
    (paper.parent / "parts").mkdir()
    (paper.parent / "parts/a.tex").write_text(table(IV, r"\input{parts/rows}"))
    (paper.parent / "parts/rows.tex").write_text("%\n(4,3) & 0.95\n\\endinput\n\\\\ (5,4) & 0.95")
    (finding,) = audited(f"\n\n{command}").findings
    assert (finding.file, finding.line) == (paper.parent / "parts/rows.tex", 2)


def test_a_file_may_be_input_twice_and_through_a_link_within_the_folder(audited, paper):
    paper.with_name("a.tex").write_text(BAD)
    paper.with_name("b.tex").symlink_to("a.tex")
    assert len(audited(r"\input{a}\input{b}").findings) == 2


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (r"\input{absent}", "has no such file"),
        (r"\input{}", "a file with no name"),
        (r"\input{folder}", "has no such file"),
        (r"\input{knot}", "has no such file"),
        (r"\input{../outside}", "outside the manuscript's folder"),
        (r"\input{ABSOLUTE}", "outside the manuscript's folder"),
        (r"\input{link}", "outside the manuscript's folder"),
        (r"\input{paper}", "inputs itself"),
        (r"\input{back}", "inputs itself"),
        (r"\subfile{back}", "cannot follow"),
        (r"\iffalse", "has no .fi"),
        (r"\begin{comment}", "never ends"),
        (r"\excludecomment{old}\begin{old}", "never ends"),
        (r"\newcommand{\a}{", "never closed"),
        (r"\end{center}", "ends nothing"),
    ],
)
def test_text_that_cannot_be_followed_is_an_error(audited, paper, text, cause):
    (outside := paper.parent.with_name("outside.tex")).write_text(GOOD)
    paper.with_name("link.tex").symlink_to(outside)
    paper.with_name("knot.tex").symlink_to("knot.tex")
    paper.with_name("back.tex").write_text("\n" * 7 + r"\input{paper}")
    paper.with_name("folder").mkdir()
    with pytest.raises(UsageError, match=rf"\.tex:8: .*{cause}"):
        audited(GOOD + text.replace("ABSOLUTE", outside.as_posix()))


@pytest.mark.parametrize(
    "source",
    ["", "Prose.", rf"\iffalse {GOOD} \fi", r"\begin{lemma}\label{new}\end{lemma}"],
    ids=range(4),
)
def test_nothing_to_audit_is_never_a_pass(audited, source):
    with pytest.raises(UsageError, match="nothing to audit"):
        audited(source)


def test_a_manuscript_cut_at_any_byte_is_an_error(audited):
    source = document(r"\def\a#1{#1}\let\b\a\newif\ifc\if0\fi")
    for length in range(len(source)):
        with pytest.raises(UsageError):
            audited(source[:length])


def test_damaged_manuscripts_get_a_verdict_or_a_sentence(audited, monkeypatch):
    monkeypatch.setattr(Evidence, "solved", Evidence.checked)
    source = table(IV, r"(7,5) & $0.\overline{6}=\frac23^*$", caption="(7,5): [0.75, 0.8]")
    source += r"\begin{lemma}[A]\label{theorem:worst}\end{lemma}"
    spare = r"""\def \let \newif \newcommand \NewDocumentCommand \if \ifx \else \fi \input \endinput
        \multirow \multicolumn \newtheorem \caption \ref \verb \begin \end # #1 % [ ] & \\ 0 ^"""
    words = re.findall(r"\\[a-z]+|.", source, re.DOTALL)
    choices, generator, outcomes = words + spare.split() * 3, random.Random(0), Counter()
    for _ in range(500):
        damaged = list(words)
        for _ in range(generator.randint(1, 3)):
            n = generator.randrange(len(damaged))
            damaged[n : n + generator.randint(0, 2)] = generator.choices(choices, k=n % 3)
        try:
            outcomes[audited("".join(damaged)).exit_code] += 1
        except UsageError:
            outcomes[2] += 1
    assert outcomes[1] and outcomes[2]


def test_what_is_no_manuscript_is_an_error(audited, paper):
    for path in (paper, paper.parent):
        with pytest.raises(UsageError, match="manuscript"):
            audit(path)
    with pytest.raises(UsageError, match="PDF"):
        audited(b"%PDF-1.7")


@pytest.mark.parametrize(
    "source",
    [
        r"\def\a#1{\b{#1#1}}\def\b#1{#1#1}" + r"\a{" * 30 + "x" + "}" * 30,
        r"\begin{center}" * 101,
        table(IV, "(4,3) & " + r"\overline{" * 60 + "}" * 60),
        "%" * (files.MAX_BYTES + 1),
        r"\input{empty}" * files.MAX_FILES,
    ],
    ids=["macros", "environments", "formulas", "bytes", "files"],
)
def test_each_limit_is_a_refusal(audited, paper, source):
    paper.with_name("empty.tex").touch()
    with pytest.raises(LimitError, match="limit of"):
        audited(source)
