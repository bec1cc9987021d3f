"""Terms for the second kernel: numbered nodes, binary application, textbook de Bruijn indices."""

from fractions import Fraction
from functools import cache, reduce
from typing import Any

from racproofs.trusted.claims import Canonical

Type = Any


class Unsound(Exception):
    """The second kernel does not derive what was asked."""


def need(condition: object, what: str) -> None:
    if not condition:
        raise Unsound(what)


class Terms:
    """A term is its number here, and is in βη-normal form."""

    def __init__(self) -> None:
        self.nodes: list[tuple[Any, ...]] = []
        self.types: list[Type] = []
        self.variables: list[frozenset[int]] = []
        self._indices: list[frozenset[int]] = []  # those that point outside the term
        self._numbers: dict[tuple[Any, ...], int] = {}
        self._shift = cache(self._shifted)
        self._substitute = cache(self._substituted)
        self._close = cache(self._closed)

    def _make(self, node: tuple[Any, ...], type_: Type) -> int:
        if node not in self._numbers:
            number = self._numbers[node] = len(self.nodes)
            variables, indices = frozenset[int](), frozenset[int]()
            match node:
                case "variable", _, _:
                    variables = frozenset([number])
                case "bound", index, _:
                    indices = frozenset([index])
                case "apply", f, x:
                    variables = self.variables[f] | self.variables[x]
                    indices = self._indices[f] | self._indices[x]
                case "lambda", _, body:
                    variables = self.variables[body]
                    indices = frozenset(index - 1 for index in self._indices[body] if index)
            self.nodes.append(node)
            self.types.append(type_)
            self.variables.append(variables)
            self._indices.append(indices)
        return self._numbers[node]

    def leaf(self, kind: str, label: object, type_: Type) -> int:
        return self._make((kind, label, type_), type_)

    def apply(self, f: int, *args: int) -> int:
        return reduce(self._apply, args, f)

    def _apply(self, f: int, x: int) -> int:
        type_ = self.types[f]
        need(isinstance(type_, tuple) and type_[0] == self.types[x], "types that agree")
        if self.nodes[f][0] == "lambda":
            return self._substitute(self.nodes[f][2], 0, x)
        return self._make(("apply", f, x), type_[1])

    def _lambda(self, domain: Type, body: int) -> int:
        kind, f, x = self.nodes[body]
        if kind == "apply" and self.nodes[x][:2] == ("bound", 0) and 0 not in self._indices[f]:
            return self._shift(f, 0, -1)
        return self._make(("lambda", domain, body), (domain, self.types[body]))

    def abstract(self, variable: int, body: int) -> int:
        need(self.nodes[variable][0] == "variable", "a variable to bind")
        return self._lambda(self.types[variable], self._close(body, 0, variable))

    def _within(self, walk: Any, term: int, depth: int, argument: int) -> int:
        kind, left, right = self.nodes[term]
        if kind == "lambda":
            return self._lambda(left, walk(right, depth + 1, argument))
        return self._apply(walk(left, depth, argument), walk(right, depth, argument))

    def _shifted(self, term: int, depth: int, by: int) -> int:
        if max(self._indices[term], default=-1) < depth:
            return term
        kind, index, type_ = self.nodes[term]
        if kind == "bound":
            return self.leaf(kind, index + by, type_)
        return self._within(self._shift, term, depth, by)

    def _substituted(self, term: int, depth: int, value: int) -> int:
        if max(self._indices[term], default=-1) < depth:
            return term
        kind, index, type_ = self.nodes[term]
        if kind != "bound":
            return self._within(self._substitute, term, depth, value)
        return self._shift(value, 0, depth) if index == depth else self.leaf(kind, index - 1, type_)

    def _closed(self, term: int, depth: int, variable: int) -> int:
        if term == variable:
            return self.leaf("bound", depth, self.types[term])
        is_there = variable in self.variables[term]
        return self._within(self._close, term, depth, variable) if is_there else term

    def split(self, term: int) -> tuple[str, list[int]]:
        """The name of the constant at the head, if there is one, and the arguments."""
        args: list[int] = []
        while self.nodes[term][0] == "apply":
            _, term, last = self.nodes[term]
            args.insert(0, last)
        kind, label, _ = self.nodes[term]
        return label if kind == "constant" else "", args

    def read(self, written: Canonical) -> int:
        """A sentence as the checker exports it."""
        made: list[int] = []
        entries: Any = written
        for kind, *rest in entries:
            if kind == "application":
                made.append(self.apply(*[made[index] for index in rest]))
            elif kind == "lambda":
                made.append(self._lambda(rest[0], made[rest[1]]))
            elif kind == "numeral":
                numerator, denominator = (int(part, 16) for part in rest[0].split("/"))
                made.append(self.leaf(kind, Fraction(numerator, denominator), "real"))
            else:
                made.append(self.leaf(kind, *rest))
        return made[-1]
