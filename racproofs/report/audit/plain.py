"""A cell or caption without its typography: what a reader sees, as a plain string."""

import re
from collections.abc import Iterator, Sequence

from racproofs.api import LimitError
from racproofs.report.audit.tokens import Cursor, Place, Token, spelled

MAX_DEPTH = 50
TABULARS = {
    **dict.fromkeys(("tabular", "array", "longtable", "tblr", "supertabular"), "[{"),
    **dict.fromkeys(("tabular*", "tabularx", "tabulary", "xltabular"), "{[{"),
    "NiceTabular": "[{[",
}


def _macros(names: str, shape: str) -> dict[str, str]:
    return {f"\\{name}": shape for name in names.split()}


# Each of these is dropped with the arguments of the given shape. What else it wraps is kept.
_TYPOGRAPHY = {
    **dict.fromkeys(("{", "}", "$", "$$"), ""),
    **_macros("( ) , ; : ! quad qquad enspace thinspace hfill relax xspace protect strut", ""),
    **_macros("bf bfseries it itshape em rm rmfamily sf tt boldmath normalfont", ""),
    **_macros("textbf mathbf boldsymbol bm pmb symbf textit mathit emph underline uline", ""),
    **_macros("text textrm mathrm textnormal textsf mathsf texttt mathtt textsc num", ""),
    **_macros("mbox hbox fbox boxed ensuremath rlap llap mathrlap centering raggedright", ""),
    **_macros("displaystyle textstyle scriptstyle small footnotesize scriptsize large", ""),
    **_macros("left right big bigl bigr Big Bigl Bigr", ""),
    **_macros("makecell thead shortstack footnotemark", "["),
    **_macros("color textcolor cellcolor colorbox footnote tablefootnote", "[{"),
    **_macros("phantom hphantom vphantom tnote label", "{"),
    **_macros("hspace vspace ref eqref cref Cref autoref", "*{"),
    **_macros("cite citep citet", "[[{"),
    **_macros("rule", "[{{"),
    **{f"\\begin{{{name}}}": shape for name, shape in TABULARS.items()},
    **{f"\\end{{{name}}}": "" for name in TABULARS},
}
_SYMBOLS = {
    **dict.fromkeys((r"\ldots", r"\dots", r"\cdots", "…"), "..."),
    **dict.fromkeys((r"\approx", r"\simeq", r"\fallingdotseq", "≈"), "≈"),
    **dict.fromkeys((r"\textendash", r"\textemdash", "–", "—", "−"), "-"),
    **dict.fromkeys((r"\\", r"\newline"), " "),
    r"\%": "%",
    r"\lbrack": "[",
    r"\rbrack": "]",
}
_MARK = r"\\(?:ast|star|otimes|dagger|ddagger|dag|ddag|circ|diamond|bullet|sharp|S)\b|[*∗⋆⊗†‡]"
_FRACTIONS = {r"\frac", r"\tfrac", r"\dfrac", r"\nicefrac", r"\sfrac"}


def plain(tokens: Sequence[Token]) -> str:
    """Marks become `*`, fractions `a/b` and overlines `\\overline(…)`. Unknown macros stay."""
    return " ".join("".join(text for text, _ in pieces(tokens)).split())


def pieces(tokens: Sequence[Token], depth: int = 0) -> Iterator[tuple[str, Place]]:
    def inner() -> str:
        return "".join(text for text, _ in pieces(cursor.argument(), depth + 1)).strip()

    cursor = Cursor(tokens)
    while cursor:
        token = cursor.take()
        name = token.text
        if depth > MAX_DEPTH:
            raise LimitError(f"{token.place}: formulas nest past the limit of {MAX_DEPTH}")
        if name in _TYPOGRAPHY:
            cursor.arguments(_TYPOGRAPHY[name])
            text = ""
        elif name in _FRACTIONS:
            above, below = inner(), inner()
            whole = above.isdigit() and below.isdigit()
            text = f" {above}/{below} " if whole else f"{name}({above})({below})"
        elif name in (r"\overline", r"\bar"):
            text = rf"\overline({inner()})"
        elif name == r"\dot":
            text = rf"\dot({inner()})"
        elif name in ("^", r"\textsuperscript"):
            raised = inner()
            is_mark = re.fullmatch(r"[*,() ]*(?:[a-j][*,() ]*)?", raised)
            text = "*" if is_mark else f"^({raised})"
        elif re.fullmatch(_MARK, name):
            text = "*"
        else:
            text = _SYMBOLS.get(name, name + " " * (len(name) > 2))
        yield " " * token.spaced + text, token.place


def quoted(tokens: Sequence[Token]) -> str:
    """The source of a cell, short enough for a message."""
    text = spelled(tokens)
    return f"`{text if len(text) <= 60 else text[:59] + '…'}`"
