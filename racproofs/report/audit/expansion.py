"""The text that TeX would set: inputs followed, simple macros expanded, dead branches dropped.

Whatever this cannot decide stays in the text unexpanded. A table cell that holds it is then
unreadable, so a guess never becomes a number.
"""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple, TypeAlias

from racproofs.api import LimitError
from racproofs.report.audit.files import Folder
from racproofs.report.audit.tokens import Cursor, ManuscriptError, Token, spelled

MAX_EXPANDED_TOKENS = 500_000

_END_OF_FILE = "end of file"  # no token of the source has this text
_DISTRIBUTION_FILES = {"glyphtounicode"}
_NOT_FOLLOWED = {r"\subfile", r"\subfileinclude", r"\import", r"\subimport", r"\InputIfFileExists"}
_NOT_FOLLOWED |= {r"\inputfrom", r"\subinputfrom", r"\includefrom", r"\subincludefrom"}
_COMMANDS = {r"\newcommand", r"\renewcommand", r"\providecommand", r"\DeclareRobustCommand"}
_COMMANDS |= {r"\newrobustcmd", r"\renewrobustcmd"}
# How many tokens each of these compares without expanding them.
_OPERANDS = {r"\ifx": 2, r"\ifdefined": 1}
_DOCUMENT_COMMAND = re.compile(r"\\(New|Renew|Provide|Declare)(Expandable)?DocumentCommand")
# The bodies of these definitions are not text, and often begin what they do not end.
_SKIPPED = {
    r"\newenvironment": "*{[[{{",
    r"\renewenvironment": "*{[[{{",
    r"\NewDocumentEnvironment": "{{{{",
    r"\RenewDocumentEnvironment": "{{{{",
    r"\newcolumntype": "{[{",
}


class _Macro(NamedTuple):
    body: list[Token]
    parameters: int = 0
    default: list[Token] | None = None  # of the first parameter, if that is optional


# A Boolean is a conditional's value, and None a meaning that is not known.
_Meaning: TypeAlias = _Macro | bool | None


@dataclass
class _Group:
    closer: str
    saved: dict[str, _Meaning] = field(default_factory=dict)


def text_of(main: Path, *, expand_macros: bool = True) -> list[Token]:
    """The manuscript's tokens, in which `\\begin{name}` and `\\end{name}` are one token each."""
    return _Reader(Folder(main), expand_macros).read()


class _Reader:
    def __init__(self, folder: Folder, expand_macros: bool) -> None:
        self.folder, self.expand_macros = folder, expand_macros
        self.cursor = Cursor(folder.enter(folder.main))
        self.text: list[Token] = []
        self.meanings: dict[str, _Meaning] = {r"\iftrue": True, r"\iffalse": False}
        self.setters: dict[str, tuple[str, bool]] = {}  # \drafttrue sets \ifdraft
        self.excluded: set[str] = set()
        self.groups: list[_Group] = []
        self.decided: list[bool] = []  # for each open conditional
        self.expanded = 0
        self.actions: dict[str, Callable[[Token], None]] = {
            **dict.fromkeys(_COMMANDS, self._new_command),
            **dict.fromkeys((r"\def", r"\gdef", r"\edef", r"\xdef"), self._def),
            **dict.fromkeys((r"\input", r"\include"), self._input),
            **dict.fromkeys((r"\begin", r"\end"), self._environment),
            **dict.fromkeys((r"\else", r"\fi"), self._branch_end),
            r"\let": self._let,
            r"\newif": self._new_if,
            r"\endinput": self._end_input,
            r"\excludecomment": lambda _: self.excluded.add(spelled(self.cursor.argument())),
            _END_OF_FILE: lambda _: folder.leave(),
        }

    def read(self) -> list[Token]:
        while self.cursor and not self._follows(r"\end{document}"):
            token = self.cursor.take()
            name = token.text
            if name in self.actions:
                self.actions[name](token)
            elif not name.startswith("\\"):
                self._emit(token)
            elif self._expand(token):
                pass
            elif name in self.setters:
                self._define(*self.setters[name])
            elif self._is_conditional(name):
                self._conditional(token)
            elif name in _SKIPPED:
                self.cursor.arguments(_SKIPPED[name])
            elif _DOCUMENT_COMMAND.fullmatch(name):
                self._document_command()
            elif name in _NOT_FOLLOWED:
                raise ManuscriptError(token.place, rf"cannot follow {name}; use \input or \include")
            else:
                self._emit(token)
        return self.text

    def _follows(self, text: str) -> bool:
        return bool(self.text) and self.text[-1].text == text

    def _has_prefix(self, text: str) -> bool:
        """Whether that was the last token. It is removed, as it governs only one command."""
        return self._follows(text) and bool(self.text.pop())

    def _emit(self, token: Token) -> None:
        self.text.append(token)
        text = token.text
        if text in ("{", r"\begingroup") or text.startswith(r"\begin{"):
            self.groups.append(_Group("}" if text == "{" else text.replace("begin", "end", 1)))
        elif self.groups and text == self.groups[-1].closer:
            saved = self.groups.pop().saved
            # Braces may be a group, which undoes a definition, or an argument, which does not.
            self.meanings.update(dict.fromkeys(saved) if text == "}" else saved)

    def _define(self, name: str, meaning: _Meaning, *, everywhere: bool = False) -> None:
        if everywhere or self._has_prefix(r"\global"):
            for group in self.groups:
                group.saved.pop(name, None)
        elif self.groups:
            self.groups[-1].saved.setdefault(name, self.meanings.get(name))
        self.meanings[name] = meaning if all(self.decided) else None

    def _new_command(self, token: Token) -> None:
        _, named, count = map(spelled, self.cursor.arguments("*{["))
        default, body = self.cursor.optional(), self.cursor.argument()
        if token.text != r"\providecommand" or named not in self.meanings:
            readable = re.fullmatch("[0-9]?", count)
            self._define(named, _Macro(body, int(count or 0), default) if readable else None)

    def _document_command(self) -> None:
        named, shape, body = self.cursor.arguments("{{{")
        simple = all(each.text == "m" for each in shape)
        self._define(spelled(named), _Macro(body, len(shape)) if simple else None)

    def _def(self, token: Token) -> None:
        name, pattern = spelled(self.cursor.argument()), ""
        while self.cursor.peek() not in ("{", "", _END_OF_FILE):
            pattern += self.cursor.take().text
        body, count = self.cursor.argument(), len(pattern) // 2
        simple = pattern == "".join(f"#{n + 1}" for n in range(count))
        if token.text in (r"\edef", r"\xdef"):  # these fix what other macros mean now
            simple = simple and not any(each.text in self.meanings for each in body)
        everywhere = token.text in (r"\gdef", r"\xdef")
        self._define(name, _Macro(body, count) if simple else None, everywhere=everywhere)

    def _let(self, token: Token) -> None:
        name = spelled(self.cursor.argument())
        self.cursor.skip("=")
        if self.cursor.peek() not in ("", _END_OF_FILE):
            other = self.cursor.take()
            # The copy keeps today's meaning, even if the original is redefined later.
            alias = _Macro([other._replace(within=frozenset({other.text}))])
            self._define(name, self.meanings.get(other.text, alias))

    def _new_if(self, token: Token) -> None:
        name = spelled(self.cursor.argument())
        self._define(name, False)
        self.setters[f"\\{name[3:]}true"] = name, True
        self.setters[f"\\{name[3:]}false"] = name, False

    def _expand(self, call: Token) -> bool:
        macro = self.meanings.get(call.text)
        if not (isinstance(macro, _Macro) and self.expand_macros) or call.text in call.within:
            return False
        arguments = []
        if macro.default is not None:
            given = self.cursor.optional()
            default = [each._replace(place=call.place) for each in macro.default]
            arguments.append(default if given is None else given)
        arguments += self.cursor.arguments("{" * (macro.parameters - len(arguments)))
        numbered = {str(n + 1): argument for n, argument in enumerate(arguments)}
        body, expansion, within = Cursor(macro.body), [], call.within | {call.text}
        while body:
            token = body.take()
            if token.text == "#" and not body.skip("#") and body.peek() in numbered:
                piece = numbered[body.take().text]
            else:  # a finding names the line of the call, not that of the definition
                piece = [Token(token.text, call.place, token.spaced, within | token.within)]
            expansion += piece
            self.expanded += len(piece)
            if self.expanded > MAX_EXPANDED_TOKENS:
                limit = f"the limit of {MAX_EXPANDED_TOKENS} tokens"
                raise LimitError(f"{call.place}: with {call.text}, macros expand past {limit}")
        if expansion:
            expansion[0] = expansion[0]._replace(spaced=call.spaced)
        self.cursor.put_back(expansion)
        return True

    def _name(self) -> str:
        """An argument that names a file or an environment, with its macros expanded."""
        outer, self.cursor = self.cursor, Cursor(self.cursor.argument())
        tokens = []
        while self.cursor:
            if not self._expand(token := self.cursor.take()):
                tokens.append(token)
        self.cursor = outer
        return spelled(tokens)

    def _environment(self, token: Token) -> None:
        name = self._name()
        if token.text == r"\begin" and name in self.excluded:
            while self.cursor:
                if self.cursor.take().text == r"\end" and self._name() == name:
                    return
            raise ManuscriptError(token.place, f"this {name} environment never ends")
        self._emit(token._replace(text=f"{token.text}{{{name}}}"))

    def _input(self, token: Token) -> None:
        name = self._name() if self.cursor.peek() == "{" else self._bare_name()
        if name.removesuffix(".tex") not in _DISTRIBUTION_FILES:
            tokens = self.folder.enter(self.folder.find(name.strip('"'), token.place))
            self.cursor.put_back([*tokens, Token(_END_OF_FILE, token.place)])

    def _bare_name(self) -> str:
        name = ""
        while len(self.cursor.peek()) == 1 and self.cursor.peek() != "}":
            token = self.cursor.take()
            if token.spaced and name:
                self.cursor.put_back([token])
                break
            name += token.text
        return name

    def _end_input(self, token: Token) -> None:
        """Drop the file's further lines, unless that depends on an undecided conditional."""
        rest = []
        while all(self.decided) and self.cursor.peek() not in ("", _END_OF_FILE):
            rest.append(self.cursor.take())
        self.cursor.put_back([each for each in rest if each.place == token.place])

    def _is_conditional(self, name: str) -> bool:
        meaning = self.meanings.get(name)
        if meaning is not None:
            return isinstance(meaning, bool)
        # Those like \ifthenelse take their branches as arguments, and have no \fi.
        return name.startswith(r"\if") and name != r"\iff" and self.cursor.peek() != "{"

    def _conditional(self, token: Token) -> None:
        value = self._same_characters() if token.text == r"\if" else self.meanings.get(token.text)
        if value is None:
            self.decided.append(False)
            self._emit(token)
            for _ in range(_OPERANDS.get(token.text, 0)):
                if self.cursor.peek() not in ("", _END_OF_FILE):
                    self.cursor.take()
        elif value != self._has_prefix(r"\unless") or self._skip_branch(token) == r"\else":
            self.decided.append(True)

    def _same_characters(self) -> bool | None:
        """The value of `\\if`, which is how `\\if0` hides text."""
        pair: list[Token] = []
        while self.cursor and len(pair) < 2:
            token = self.cursor.take()
            if pair and token.spaced and len(pair[0].text) == 1:
                self.cursor.put_back([token])
                return False
            if not self._expand(token):
                pair.append(token)
        if [len(each.text) for each in pair] == [1, 1]:
            return pair[0].text == pair[1].text
        self.cursor.put_back(pair)
        return None

    def _branch_end(self, token: Token) -> None:
        if not (self.decided and self.decided[-1]):
            self._emit(token)
        elif token.text == r"\else":
            self._skip_branch(token)
        if self.decided and (token.text == r"\fi" or self.decided[-1]):
            self.decided.pop()

    def _skip_branch(self, start: Token) -> str:
        depth = 0
        while self.cursor.peek() not in ("", _END_OF_FILE):
            name = self.cursor.take().text
            if depth == 0 and name in (r"\else", r"\fi"):
                return name
            if name == r"\newif":
                self.cursor.argument()
            depth += self._is_conditional(name) - (name == r"\fi")
        raise ManuscriptError(start.place, rf"this {start.text} has no \fi")
