"""The environments of a manuscript as a tree, each with the labels that stand directly in it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from racproofs.api import LimitError
from racproofs.report.audit.tokens import Cursor, ManuscriptError, Place, Token, spelled

MAX_DEPTH = 100
_REFERENCES = {r"\ref", r"\autoref", r"\cref", r"\Cref", r"\vref", r"\pageref"}


@dataclass(eq=False)
class Environment:
    name: str  # empty for the root, which is the manuscript itself
    place: Place
    parent: "Environment | None" = field(default=None, repr=False)
    body: Sequence[Token] = field(default=(), repr=False)
    children: list["Environment"] = field(default_factory=list)
    labels: list[tuple[str, Place]] = field(default_factory=list)
    references: list[tuple[str, Place]] = field(default_factory=list)
    captions: list[list[Token]] = field(default_factory=list)

    def walk(self) -> Iterator["Environment"]:
        """This environment and all within it, in the order of the text."""
        yield self
        for child in self.children:
            yield from child.walk()

    def outwards(self) -> Iterator["Environment"]:
        """This environment and those around it, short of the whole document."""
        if self.parent is not None and self.name != "document":
            yield self
            yield from self.parent.outwards()


def tree_of(text: Sequence[Token], start: Place) -> Environment:
    """The preamble is left out: it sets no text, and its hooks begin what they do not end."""
    first = next((n for n, each in enumerate(text) if each.text == r"\begin{document}"), 0)
    current = root = Environment("", start)
    starts: list[int] = []
    for n in range(first, len(text)):
        token = text[n]
        if token.text.startswith(r"\begin{"):
            if len(starts) == MAX_DEPTH:
                raise LimitError(f"{token.place}: environments nest past the limit of {MAX_DEPTH}")
            current.children.append(Environment(token.text[7:-1], token.place, current))
            current = current.children[-1]
            starts.append(n + 1)
        elif token.text.startswith(r"\end{"):
            if current.parent is None or token.text[5:-1] != current.name:
                raise _mismatch(token, current)
            current.body = text[starts.pop() : n]
            current = current.parent
        elif token.text == r"\label":
            current.labels.append((spelled(_last_argument(text, n, "[{")), token.place))
        elif token.text in _REFERENCES:
            names = spelled(_last_argument(text, n, "*{")).split(",")
            current.references += [(name.strip(), token.place) for name in names]
        elif token.text in (r"\caption", r"\captionof"):
            shape = "*[{" if token.text == r"\caption" else "*{[{"
            current.captions.append(_last_argument(text, n, shape))
    if current is not root:
        raise ManuscriptError(current.place, f"this {current.name} environment never ends")
    return root


def _mismatch(end: Token, current: Environment) -> ManuscriptError:
    if current.parent is None:
        return ManuscriptError(end.place, f"{end.text} ends nothing")
    cause = f"{end.text} stands where the {current.name} environment of {current.place} should end"
    return ManuscriptError(end.place, cause)


def _last_argument(text: Sequence[Token], macro: int, shape: str) -> list[Token]:
    return Cursor(text, macro + 1).arguments(shape)[-1]
