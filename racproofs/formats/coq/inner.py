"""Kernel terms in Coq, symbol for symbol, as the proofs use them: the kernel's bool is Prop."""

from collections.abc import Iterable
from fractions import Fraction

from racproofs.trusted.errors import BUDGET
from racproofs.trusted.logic.notation import signature
from racproofs.trusted.logic.terms import BOOL, DEFINITIONS, NAT, REAL, Term, Type
from racproofs.trusted.printer import parts

SHARE_ABOVE = 60  # characters: a longer term gets a name when it is met again

_TYPES = {BOOL: "Prop", NAT: "nat", REAL: "R"}
_SORTS = {BOOL: "Bit", NAT: "Natural", REAL: "Real"}
_PRIMITIVES = {
    "true": "True",
    "false": "False",
    "not": "not",
    "and": "and",
    "or": "or",
    "implies": "implies",
    "zero": "O",
    "succ": "succ",
    "real": "INR",
    "add": "Rplus",
    "multiply": "Rmult",
    "inverse": "Rinv",
    "sqrt": "sqrt",
    "at_most": "Rle",
}


def type_text(type_: Type) -> str:
    if isinstance(type_, str):
        return _TYPES[type_]
    return f"({type_text(type_[0])} -> {type_text(type_[1])})"


def sort_text(type_: Type) -> str:
    """The type as a value of the prelude's `sort`."""
    if isinstance(type_, str):
        return _SORTS[type_]
    return f"(Arrow {sort_text(type_[0])} {sort_text(type_[1])})"


def positive_text(n: int) -> str:
    """Coq reads a few constructors much faster than it reads a numeral."""
    if n >= 256:
        return f"{n}%positive"
    return "xH" if n == 1 else f"({'xI' if n & 1 else 'xO'} {positive_text(n >> 1)})"


def integer_text(n: int) -> str:
    return f"({'Zpos' if n > 0 else 'Zneg'} {positive_text(abs(n))})" if n else "Z0"


def constant_name(name: str) -> str:
    return f"d_{name}"


def used_at(primitive: Term) -> Type:
    """The type `a` of a primitive that has one."""
    first, rest = signature(primitive.type)
    if primitive.op == "if":
        return signature(rest)[0]
    return first if primitive.op in ("equal", "recursor") else signature(first)[0]


def _constant_text(constant: Term) -> str:
    if constant.op in DEFINITIONS:
        return constant_name(constant.op)
    if constant.op in _PRIMITIVES:
        return _PRIMITIVES[constant.op]
    if constant.op == "choose":
        return f"(choose {sort_text(used_at(constant))})"
    names = {"equal": "@eq", "forall": "@all", "exists": "@ex", "if": "conditional"}
    return f"({names.get(constant.op, 'recursor')} {type_text(used_at(constant))})"


def _numeral_text(value: int | Fraction) -> str:
    numerator = f"(IZR {integer_text(value.numerator)})"
    if value.denominator == 1:
        return numerator
    return f"(Rdiv {numerator} (IZR {integer_text(value.denominator)}))"


class InnerWriter:
    """Writes the terms of one file. Whoever uses it appends finished sentences to `sentences`.

    The names that it gives to shared terms are defined there too, and so before their first use.
    """

    def __init__(self) -> None:
        self.sentences: list[str] = []
        self.mentioned = 0  # the free variables of the terms written so far, as bits
        self._variables: dict[int, tuple[str, Term]] = {}
        self._texts: dict[tuple[Term, int], str] = {}
        self._named: set[Term] = set()

    def term(self, term: Term) -> str:
        self.mentioned |= term.free
        text = self._recall(term, 0)
        BUDGET.spend(len(text) // 4)
        return text

    def name(self, variable: Term) -> str:
        fresh = f"v_{len(self._variables)}", variable
        return self._variables.setdefault(variable.free, fresh)[0]

    def variables(self, bits: int) -> list[Term]:
        """Those of the variables written so far that are in a set, in a fixed order."""
        found = []
        while bits:
            lowest = bits & -bits
            found.append(self._variables[lowest])
            bits ^= lowest
        return [variable for _, variable in sorted(found, key=lambda pair: int(pair[0][2:]))]

    def binders(self, variables: Iterable[Term]) -> str:
        return "".join(f" ({self.name(each)} : {type_text(each.type)})" for each in variables)

    def _recall(self, term: Term, depth: int) -> str:
        # A lambda's variable is named by its depth, counted within the nearest closed term.
        key = term, depth if term.loose else 0
        text = self._texts.get(key)
        if text is None:
            text = self._texts[key] = self._write(*key)
            BUDGET.spend(len(text) // 4)
        elif len(text) > SHARE_ABOVE and not term.loose and term not in self._named:
            name, free = f"t_{len(self._named)}", self.variables(term.free)
            self._named.add(term)
            self.sentences.append(f"Local Definition {name}{self.binders(free)} := {text}.")
            text = self._texts[key] = applied(name, map(self.name, free))
        return text

    def _write(self, term: Term, depth: int) -> str:
        if term.kind == "variable":
            return self.name(term)
        if term.kind == "bound":
            return f"x_{depth - 1 - term.label}"
        if term.kind == "numeral":
            return _numeral_text(term.label)
        if term.kind == "constant":
            return _constant_text(term)
        if term.kind == "lambda":
            return self._bind("fun", " =>", term, depth)
        if term.op == "forall" and term.args[0].kind == "lambda":
            return self._bind("forall", ",", term.args[0], depth)
        args = [self._recall(arg, depth) for arg in term.args]
        if term.op == "implies" and len(args) == 2:
            return f"({args[0]} -> {args[1]})"
        return applied(self._recall(term.head, depth), args)

    def _bind(self, binder: str, then: str, function: Term, depth: int) -> str:
        body = self._recall(function.args[0], depth + 1)
        return f"({binder} x_{depth} : {type_text(function.label)}{then} {body})"


def applied(function: str, arguments: Iterable[str]) -> str:
    text = " ".join([function, *arguments])
    return text if text == function else f"({text})"


def definitions_in(terms: Iterable[Term]) -> set[str]:
    return {part.op for term in terms for part in parts(term) if part.op in DEFINITIONS}


def with_all_they_use(names: Iterable[str]) -> list[str]:
    """These definitions and those within them, each after the ones that it uses."""
    needed = set(names)
    for name, body in reversed(DEFINITIONS.items()):
        if name in needed:
            needed |= definitions_in([body])
    return [name for name in DEFINITIONS if name in needed]
