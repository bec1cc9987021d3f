"""Phrases as Coq text, with only the brackets that Coq needs and lines of a readable length."""

import re
from collections.abc import Iterable, Mapping, Sequence
from itertools import groupby, takewhile
from typing import NamedTuple, TypeAlias

from racproofs.formats.coq.phrases import (
    ATOM,
    BINDER,
    CALL,
    QUANTIFIERS,
    Call,
    Function,
    Phrase,
    Symbol,
    outer_type,
)
from racproofs.trusted.errors import BUDGET
from racproofs.trusted.logic.terms import Term

WIDTH = 100
SHORT = 12  # characters that may follow an operand of several lines on its last line
_BREAK = "\n"


class _Box(NamedTuple):
    """Pieces in a row. A line that breaks among them goes on below the first, `indent` further."""

    pieces: Sequence["_Piece"]
    indent: int
    flat: str


_Piece: TypeAlias = str | _Box


def _flat(piece: _Piece) -> str:
    return piece.flat if isinstance(piece, _Box) else " " if piece == _BREAK else piece


def _box(*pieces: _Piece, indent: int = 0) -> _Box:
    flat = "".join(map(_flat, pieces))
    BUDGET.spend(1 + len(flat) // 16)
    return _Box(pieces, indent, flat)


def declared(variables: Iterable[Term]) -> list[str]:
    """Binders such as (L k : nat), one for each run of variables of one type."""
    runs = groupby(variables, lambda each: each.type)
    return [f"({' '.join(v.label for v in run)} : {outer_type(type_)})" for type_, run in runs]


class Layout:
    def __init__(self, aliases: Mapping[Term, str] | None = None) -> None:
        """An alias is an application to be written in place of a variable."""
        self._aliases = aliases or {}

    def argument(self, phrase: Phrase) -> str:
        return self._within(ATOM, phrase).flat

    def lines(self, phrase: Phrase, column: int) -> str:
        """The phrase, to be written from this column on."""
        return _broken(self._render(phrase)[0], column, 1)

    def _within(self, loosest: int, phrase: Phrase) -> _Box:
        box, level = self._render(phrase)
        return box if level <= loosest else _box("(", box, ")")

    def _render(self, phrase: Phrase) -> tuple[_Box, int]:
        if isinstance(phrase, Function):
            return self._binder("fun", phrase), BINDER
        head, operands = phrase.head, phrase.operands
        if isinstance(head, Term):
            alias = self._aliases.get(head)
            head = Symbol("", alias, CALL) if alias else Symbol("", head.label)
        if head.form in QUANTIFIERS.values():
            return self._binder(head.form.split()[0], phrase), BINDER
        slots = len(head.operands)
        box = self._filled(head, operands[:slots])
        if len(operands) == slots:
            return box, head.level
        pieces: list[_Piece] = [box] if head.level <= CALL else ["(", box, ")"]
        for operand in operands[slots:]:
            pieces += [_BREAK, self._within(ATOM, operand)]
        return _box(*pieces, indent=2), CALL

    def _filled(self, symbol: Symbol, operands: Sequence[Phrase]) -> _Box:
        boxes = [self._within(*pair) for pair in zip(symbol.operands, operands, strict=True)]
        if symbol.form.endswith("%nat"):
            boxes = [_among_naturals(box) for box in boxes]
        pieces: list[_Piece] = []
        for place, text in enumerate(symbol.form.split("{}")):
            pieces += text.partition(_BREAK)
            pieces += boxes[place : place + 1]
        return _box(*filter(None, pieces))

    def _binder(self, word: str, phrase: Phrase) -> _Box:
        bound = []
        while function := _bound_by(word, phrase):
            bound.append(function.bound)
            phrase = function.body
        runs = declared(bound)
        pieces: list[_Piece] = [f"{word} ", runs[0][1:-1] if len(runs) == 1 else runs[0]]
        for run in runs[1:]:
            pieces += [_BREAK, run]
        pieces += [" =>" if word == "fun" else ",", _BREAK, self._within(BINDER, phrase)]
        return _box(*pieces, indent=2)


def _bound_by(word: str, phrase: Phrase) -> Function | None:
    match phrase:
        case Function() if word == "fun":
            return phrase
        case Call(_, Symbol(form=form), [Function() as function]) if form == QUANTIFIERS.get(word):
            return function
    return None


def _among_naturals(box: _Box) -> _Box:
    """%nat reaches every symbol and numeral within it, so those of the reals must be marked."""
    plain = re.sub(r"\b\d+%nat|\+ \d+\)%nat", "", box.flat)
    return _box("(", box, ")%R") if re.search(r"[-+*/<>]|\b\d", plain) else box


def _broken(box: _Box, column: int, trailing: int) -> str:
    """Break wherever all up to the next break does not fit; `trailing` characters will follow."""
    if column + len(box.flat) + trailing <= WIDTH:
        return box.flat
    margin = column + box.indent
    texts: list[str] = []
    for index, piece in enumerate(box.pieces):
        rest = box.pieces[index + 1 :]
        ahead = sum(len(_flat(each)) for each in takewhile(lambda each: each != _BREAK, rest))
        ahead += 0 if _BREAK in rest else trailing
        if isinstance(piece, _Box):
            text = _broken(piece, column, ahead)
        elif piece == _BREAK:
            after_block = "\n" in "".join(texts[-3:]) and ahead > SHORT
            fits = column + 1 + ahead <= WIDTH and not after_block
            text = " " if fits else "\n" + " " * min(margin, WIDTH // 2)
        else:
            text = piece
        texts.append(text)
        column = len(text) - text.rindex("\n") - 1 if "\n" in text else column + len(text)
    return "".join(texts)
