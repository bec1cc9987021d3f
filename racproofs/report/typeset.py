"""Sets a checked sentence in MathML.

The trusted printer has already chosen every name and bracket of the term, and a second printer
could disagree with it. So this reads the printer's text, by the printer's own precedences, and
keeps each symbol in order. It drops a bracket only where a fraction, a root or a script shows the
same grouping.
"""

import re
from collections.abc import Container

from markupsafe import Markup, escape

from racproofs.report.boxes import (
    Block,
    Box,
    Piece,
    bracketed,
    fence,
    flat,
    glue,
    line,
    schema,
    to_html,
    token,
)
from racproofs.trusted.printer import (
    AND,
    BINDER,
    COMPARE,
    IFF,
    IMPLIES,
    OR,
    POWER,
    PRODUCT,
    QUOTIENT,
    SIGMA,
    SUM,
)

LONGEST_TYPESET = 6000  # characters; only a statement that spells out a large code is longer
_DIGITS_IN_A_PIECE = 16

_TOKEN = re.compile(r"(?:Σℂ|Σ|Π|min|max|E)_(?=\{)|[0-9]+₂?|[A-Za-z][A-Za-z0-9_]*′*|\S")
_DEFINES, _LIST = IFF - 2, IFF - 1
_LEVELS = {
    "≔": _DEFINES,
    ",": _LIST,
    "⇔": IFF,
    "⇒": IMPLIES,
    "∨": OR,
    "∧": AND,
    **dict.fromkeys("=≠<≤≥∈~:", COMPARE),
    **dict.fromkeys("+−∪→", SUM),
    "/": QUOTIENT,
    **dict.fromkeys(("·", "×", "mod"), PRODUCT),
}
# In ems, on either side. The looser an operator binds, the more air it gets.
_SPACES = {"≔": 0.45, "⇔": 0.5, "⇒": 0.5, "∨": 0.35, "∧": 0.35, "mod": 0.3}
_SPACES |= {":": 0.12, "→": 0.06, "·": 0.12, "/": 0.1}
_CLOSERS = {"(": ")", "[": "]", "{": "}", "⌊": "⌋", "‖": "‖", "|": "|⟩"}
_BINDERS = ("∀", "∃", "λ", "ε")
_LARGE = {"Σ_": "∑", "Π_": "∏"}
_GREEK = {"alpha": "α", "zeta": "ζ", "xi": "ξ", "rho": "ρ"}
_SYMBOLS = ("ℕ", "𝔹", "ℝ", "σ")
_WORDS = ("sum", "of", "signs")
_KEYWORDS = ("if", "then", "else", "mod")
_FULL_STOP = token("mo", ".", 'lspace="0" rspace="0.4em"', 0.2)


class _UnknownNotation(Exception):
    pass


def typeset(sentence: str, linked: Container[str] = ()) -> Markup:
    """A sentence of the trusted printer as HTML. Names in `linked` lead to their definitions.

    One that is very long, or in a notation unknown here, is shown as the printer wrote it.
    """
    if len(sentence) <= LONGEST_TYPESET:
        try:
            return to_html(_Reader(sentence, linked).whole())
        except (_UnknownNotation, RecursionError):
            pass
    return Markup('<code class="verbatim">{}</code>').format(sentence)


class _Reader:
    def __init__(self, sentence: str, linked: Container[str]) -> None:
        self.tokens: list[str] = _TOKEN.findall(sentence)[::-1]
        self.linked = linked

    @property
    def next(self) -> str:
        return self.tokens[-1] if self.tokens else ""

    def take(self, *expected: str) -> str:
        if not self.tokens or (expected and self.next not in expected):
            raise _UnknownNotation
        return self.tokens.pop()

    def whole(self) -> Box:
        box = self.expression(_DEFINES)
        if self.tokens:
            raise _UnknownNotation
        return box

    def expression(self, least: int) -> Box:
        """Everything up to the first operator that binds more loosely than `least`."""
        left = self.operand()
        while (level := _LEVELS.get(self.next, least - 1)) >= least:
            parts = [left]
            while _LEVELS.get(self.next) == level:
                symbol, right = self.take(), self.expression(level + 1)
                if symbol == ",":
                    parts[-1:] = glue(parts[-1], token("mo", ",")), right
                elif symbol == "/":
                    parts = [_quotient(line(parts), right)]
                else:
                    parts.append(glue(_infix(symbol), right))
            left = line(parts)
        return left

    def operand(self) -> Box:
        if self.next in _BINDERS:
            return self.binders()
        if self.next == "if":
            return self.cases()
        if self.next in ("¬", "#", "−"):
            symbol = self.take()
            sign = token("mo", symbol, 'lspace="0" rspace="0"', 0.2)
            return glue(sign, self.expression(SIGMA if symbol == "−" else POWER))
        if self.next.endswith("_"):
            heads = [self.large_operator()]
            while self.next.endswith("_"):
                heads.append(self.large_operator())
            return line([*heads, self.expression(SIGMA)])
        parts = [self.suffixed()]
        while _is_atom(self.next) or self.next == "[":  # as in the string 0b, or a matrix's rows
            parts.append(self.suffixed())
        return line(parts)

    def binders(self) -> Box:
        heads = []
        while self.next in _BINDERS:
            symbol = token("mo", self.take(), 'lspace="0" rspace="0.05em"')
            declared = self.expression(COMPARE)
            self.take(".")
            heads.append(glue(glue(symbol, declared), _FULL_STOP))
        return line([*heads, self.expression(BINDER)])

    def cases(self) -> Box:
        branches: list[Box] = []
        while self.next == "if":
            self.take()
            condition = glue(_keyword("else if" if branches else "if"), self.expression(OR))
            value = glue(_keyword(self.take("then")), self.expression(OR))
            branches.append(line([condition, value]))
            self.take("else")
        return line([*branches, glue(_keyword("else"), self.expression(BINDER))])

    def large_operator(self) -> Box:
        name = self.take()
        symbol = token(
            "mo", _LARGE.get(name, name[:-1]), 'movablelimits="false" lspace="0" rspace="0.3em"'
        )
        if name == "Σℂ_":
            symbol = schema("msup", token("mo", "∑", 'lspace="0"'), _atom("ℂ"), width=2)
        limit = flat(self.script())
        return schema("munder", symbol, limit, width=max(2, 0.6 * limit.width), tall=True)

    def script(self) -> Box:
        if self.next != "{":
            return self.primary()
        self.take()
        body = self.expression(_LIST)
        self.take("}")
        return body

    def suffixed(self) -> Box:
        box = self.primary()
        if isinstance(box, Piece) and box.inside and box.inside.is_fraction:
            box = box if self.next in ("(", "^", "†") else box.inside
        while self.next in ("(", "^", "†"):
            if self.next == "(":
                box = self.call(box)
            else:
                box = _raised(box, _atom("†") if self.take() == "†" else flat(self.script()))
        return box

    def call(self, function: Box) -> Box:
        self.take("(")
        arguments = [self.expression(IFF)]
        while self.take(",", ")") == ",":
            arguments[-1:] = glue(arguments[-1], token("mo", ",")), self.expression(IFF)
        short = line([function, bracketed("(", flat(*arguments), ")")])
        if isinstance(short, Piece):
            return short
        body = Block(tuple(arguments))
        last = glue(arguments.pop(), fence(")", "postfix", body))
        return Block((glue(function, fence("(", "prefix", body)), *arguments, last))

    def primary(self) -> Box:
        text = self.take()
        if text in _CLOSERS:
            body = self.expression(_LIST)
            return bracketed(text, body, self.take(*_CLOSERS[text]))
        if text == "√":
            radicand = self.primary()
            if isinstance(radicand, Piece) and radicand.inside:
                return schema("msqrt", radicand.inside, width=radicand.width, tall=radicand.tall)
            return glue(token("mo", "√", 'stretchy="false"'), radicand)
        if not _is_atom(text):
            raise _UnknownNotation
        return _numeral(text) if text[0].isdigit() else _name(text, text in self.linked)


def _is_atom(text: str) -> bool:
    return text in _SYMBOLS or (text[:1].isascii() and text[:1].isalnum() and text not in _KEYWORDS)


def _atom(text: str) -> Piece:
    return token("mn" if text.isdigit() else "mi", text)


def _infix(symbol: str) -> Piece:
    space = _SPACES.get(symbol, 0.25)
    attributes = f'lspace="{space}em" rspace="{space}em"' + ' stretchy="false"' * (symbol in "⇔⇒→/")
    return token("mo", symbol, attributes, 0.2 + 2 * space)


def _keyword(word: str) -> Piece:
    before = "0" if word == "if" else "0.4em"
    return token("mo", word, f'class="word" lspace="{before}" rspace="0.35em"', 0.6)


def _numeral(text: str) -> Box:
    digits = text.removesuffix("₂")
    starts = range(0, len(digits), _DIGITS_IN_A_PIECE)
    pieces = [_atom(digits[start : start + _DIGITS_IN_A_PIECE]) for start in starts]
    if digits != text:
        pieces[-1] = schema("msub", pieces[-1], _atom("2"), width=pieces[-1].width + 0.4)
    return line(pieces)


def _name(text: str, is_linked: bool) -> Piece:
    if text in _WORDS:
        return token("mo", text, 'lspace="0.2em" rspace="0.3em"')
    stem = text.rstrip("′")
    letter = re.fullmatch(rf"([A-Za-z]|{'|'.join(_GREEK)})(?:([0-9])|_([A-Z]))?", stem)
    if letter:
        piece = _atom(_GREEK.get(letter[1], letter[1]))
        if index := letter[2] or letter[3]:
            piece = schema("msub", piece, token("mn" if letter[2] else "mtext", index), width=1)
    elif is_linked:
        link = f'<a href="#definition-{escape(stem)}" tabindex="-1">{escape(stem)}</a>'
        piece = Piece(f"<mi>{link}</mi>", len(stem) / 2)
    else:
        piece = _atom(stem)
    return flat(piece, *[token("mo", "′", 'lspace="0" rspace="0"')] * (len(text) - len(stem)))


def _raised(base: Box, exponent: Piece) -> Box:
    if isinstance(base, Block):
        return Block((*base.parts[:-1], _raised(base.parts[-1], exponent)))
    return schema("msup", base, exponent, width=base.width + 0.7 * exponent.width, tall=base.tall)


def _quotient(top: Box, bottom: Box) -> Box:
    if isinstance(top, Block) or isinstance(bottom, Block):
        return Block((top, glue(_infix("/"), bottom)))
    top, bottom = top.inside or top, bottom.inside or bottom
    width = max(top.width, bottom.width) + 0.4
    return schema("mfrac", top, bottom, width=width, tall=True)._replace(is_fraction=True)
