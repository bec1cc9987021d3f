"""LaTeX text as tokens that know their file and line, and a way to read arguments from them."""

import re
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from pylatexenc.latexwalker import LatexWalker, LatexWalkerEndOfStream
from pylatexenc.macrospec import LatexContextDb

from racproofs.api import UsageError

# What stands in these is not LaTeX, and may hold any number of unmatched braces.
_RAW_ENVIRONMENT = re.compile(
    r"\\begin\s*\{(comment|[vV]erbatim\*?|lstlisting|minted|filecontents\*?)\}"
)
_RAW_MACRO = re.compile(
    r"\\(?:verb\*?|lstinline)([^a-zA-Z\s{\[]).*?\1|\\(?:url|href|path)\{[^{}\n]*\}"
)
_INTERNAL_NAME = re.compile(r"\\[a-zA-Z@]+")
_SPACES = re.compile(r"~|\\\s")


class Place(NamedTuple):
    file: Path
    line: int

    def __str__(self) -> str:
        return f"{self.file}:{self.line}"


class ManuscriptError(UsageError):
    """Something at a known place of the manuscript cannot be read."""

    def __init__(self, place: Place, cause: str) -> None:
        super().__init__(f"{place}: {cause}")
        self.file, self.line = place


class Token(NamedTuple):
    text: str  # a character, or a macro with its backslash
    place: Place
    spaced: bool = False  # white space stood before it
    within: frozenset[str] = frozenset()  # the macros whose expansion produced it


def tokenise(source: str, file: Path) -> Iterator[Token]:
    """All but comments, white space and verbatim text. Lines must end in a line feed."""
    walker = LatexWalker(source, latex_context=LatexContextDb())
    state = walker.make_parsing_state()
    place, counted, position = Place(file, 1), 0, 0
    spaced = at_is_letter = False
    while True:
        try:
            found = walker.get_token(position, environments=False, parsing_state=state)
        except LatexWalkerEndOfStream:
            return
        start, position = found.pos, found.pos + found.len
        if lines := source.count("\n", counted, start):
            place = Place(file, place.line + lines)
        counted = start
        text = f"\\{found.arg}" if found.tok == "macro" else found.arg
        spaced = spaced or bool(found.pre_space)
        if found.tok == "comment":
            continue
        if text.isspace() or _SPACES.fullmatch(text):
            spaced = True
            continue
        if found.tok == "macro":
            if text == r"\begin" and (raw := _RAW_ENVIRONMENT.match(source, start)):
                position = _after_raw_environment(source, raw, place)
                continue
            if raw := _RAW_MACRO.match(source, start):
                text, position = raw[0], raw.end()
            elif at_is_letter and (name := _INTERNAL_NAME.match(source, start)):
                text, position = name[0], name.end()
            if text in (r"\makeatletter", r"\makeatother"):
                at_is_letter = text == r"\makeatletter"
        yield Token(text, place, spaced)
        spaced = False


def _after_raw_environment(source: str, begin: re.Match[str], place: Place) -> int:
    end = re.compile(rf"\\end\s*\{{{re.escape(begin[1])}\}}").search(source, begin.end())
    if end is None:
        raise ManuscriptError(place, f"this {begin[1]} environment never ends")
    return end.end()


def spelled(tokens: Iterable[Token]) -> str:
    """The tokens as they were typed, with single spaces."""
    return "".join(" " * token.spaced + token.text for token in tokens).strip()


class Cursor:
    """Tokens that wait to be read. A caller may put some back, as a macro's expansion does."""

    def __init__(self, tokens: Sequence[Token], start: int = 0) -> None:
        self._tokens, self._next = tokens, start
        self._returned: list[Token] = []

    def __bool__(self) -> bool:
        return bool(self._returned) or self._next < len(self._tokens)

    def peek(self) -> str:
        if self._returned:
            return self._returned[-1].text
        return self._tokens[self._next].text if self else ""

    def take(self) -> Token:
        if self._returned:
            return self._returned.pop()
        self._next += 1
        return self._tokens[self._next - 1]

    def put_back(self, tokens: Sequence[Token]) -> None:
        self._returned.extend(reversed(tokens))

    def skip(self, text: str) -> bool:
        return self.peek() == text and bool(self.take())

    def argument(self) -> list[Token]:
        """The content of a group in braces, or one token; nothing where a group ends."""
        if self.peek() in ("", "}"):
            return []
        first = self.take()
        return self._until("}", first) if first.text == "{" else [first]

    def optional(self, brackets: str = "[]") -> list[Token] | None:
        return self._until(brackets[1], self.take()) if self.peek() == brackets[0] else None

    def arguments(self, shape: str) -> list[list[Token]]:
        """One argument for each character: `{` is required; `[`, `(` and `*` are optional."""
        found = []
        for kind in shape:
            if kind == "{":
                found.append(self.argument())
            elif kind == "*":
                found.append([self.take()] if self.peek() == "*" else [])
            else:
                found.append(self.optional("[]" if kind == "[" else "()") or [])
        return found

    def _until(self, closer: str, opener: Token) -> list[Token]:
        content: list[Token] = []
        depth = 0
        while self and depth >= 0:
            token = self.take()
            if depth == 0 and token.text == closer:
                return content
            depth += (token.text == "{") - (token.text == "}")
            content.append(token)
        raise ManuscriptError(opener.place, f"this {opener.text} is never closed")
