"""Formulas that break into lines without a script.

Browsers do not break MathML. So a long formula is cut into short pieces of MathML, nested in
inline blocks that follow its structure. A block that does not fit moves to a line of its own before
it wraps, so the loosest operators break first, at any width.
"""

from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

from markupsafe import Markup, escape

WIDEST_PIECE = 12.0  # in ems: with its indentation, it has to fit a phone


class Piece(NamedTuple):
    """MathML that stays on one line."""

    markup: str
    width: float  # an estimate, in ems
    tall: bool = False  # brackets around it have to stretch
    inside: "Piece | None" = None  # what it holds, if it is one pair of round brackets
    is_fraction: bool = False


class Block(NamedTuple):
    """A line may end between any two parts."""

    parts: tuple["Box", ...]
    is_led: bool = False  # by an operator, which its later lines are indented past

    @property
    def tall(self) -> bool:
        return any(part.tall for part in self.parts)


Box: TypeAlias = Piece | Block


def token(tag: str, text: str, attributes: str = "", space: float = 0) -> Piece:
    opening = f"{tag} {attributes}".rstrip()
    return Piece(f"<{opening}>{escape(text)}</{tag}>", len(text) / 2 + space)


def flat(*boxes: Box) -> Piece:
    """The boxes on one line, however long."""
    pieces = [box if isinstance(box, Piece) else flat(*box.parts) for box in boxes]
    markup = "".join(piece.markup for piece in pieces)
    return Piece(markup, sum(piece.width for piece in pieces), any(piece.tall for piece in pieces))


def glue(left: Box, right: Box) -> Box:
    """One after the other, with no break between them."""
    if isinstance(left, Block):
        if isinstance(right, Block):
            return Block((left, right))
        return left._replace(parts=(*left.parts[:-1], glue(left.parts[-1], right)))
    if isinstance(right, Block):
        return Block((glue(left, right.parts[0]), *right.parts[1:]), is_led=left.width > 0.5)
    return flat(left, right)


def line(parts: Sequence[Box]) -> Box:
    """The parts in a row, which may break between them unless it is short."""
    if len(parts) == 1:
        return parts[0]
    if all(isinstance(part, Piece) for part in parts):
        whole = flat(*parts)
        if whole.width <= WIDEST_PIECE:
            return whole
    return Block(tuple(parts))


def schema(tag: str, *children: Box, width: float, tall: bool = False) -> Piece:
    """A fraction, a root or a script."""
    rows = "".join(f"<mrow>{flat(child).markup}</mrow>" for child in children)
    return Piece(f"<{tag}>{rows}</{tag}>", width, tall)


def fence(symbol: str, form: str, body: Box) -> Piece:
    """A bracket. Those of a block are in different pieces, so cannot stretch to what they hold."""
    attributes = f'form="{form}"' if body.tall else 'stretchy="false"'
    if body.tall and isinstance(body, Block):
        attributes += ' minsize="1.7em" maxsize="1.7em"'
    return token("mo", symbol, attributes + ' lspace="0" rspace="0"' * (symbol in "|‖"), -0.1)


def bracketed(opening: str, body: Box, closing: str) -> Box:
    left, right = fence(opening, "prefix", body), fence(closing, "postfix", body)
    if isinstance(body, Block):
        return glue(glue(left, body), right)
    whole = flat(left, body, right)
    markup = f"<mrow>{whole.markup}</mrow>" if body.tall else whole.markup
    return whole._replace(markup=markup, inside=body if opening == "(" else None)


def to_html(box: Box) -> Markup:
    if isinstance(box, Piece):
        return Markup(f"<math>{box.markup}</math>")
    classes = "block led" if box.is_led else "block"
    return Markup(f'<span class="{classes}">{"<wbr>".join(map(to_html, box.parts))}</span>')
