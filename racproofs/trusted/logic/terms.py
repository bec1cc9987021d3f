"""Simply typed terms.

Terms are shared and always in beta-eta normal form, with de Bruijn indices for bound variables.
So two terms are convertible exactly when they are the same object, and substitution cannot capture.
No public function returns a term in which an index points outside the term.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from fractions import Fraction
from itertools import count
from threading import RLock
from typing import Any, Literal, TypeAlias

from racproofs.trusted.errors import BUDGET, LimitReached, Rejected, require
from racproofs.trusted.logic.operators import Operators

Type: TypeAlias = "str | tuple[Type, Type]"
Kind: TypeAlias = Literal["variable", "bound", "constant", "numeral", "application", "lambda"]
BOOL, NAT, REAL = "bool", "nat", "real"
MAX_TYPE_SIZE = 100  # base types in one type: every use of a type walks through it


class Term(Operators):
    __slots__ = ("args", "free", "head", "hint", "kind", "label", "loose", "op", "serial", "type")

    kind: Kind
    type: Type
    label: Any  # a name, an index or a value; for a lambda, the type that it binds
    head: Term  # of an application, never itself an application or a lambda; otherwise the term
    args: tuple[Term, ...]  # an application's arguments, or a lambda's body alone
    op: str  # the name of the constant at the head, or ""
    loose: int  # the set of indices that point outside the term, as bits
    free: int  # the set of free variables, as bits
    serial: int  # orders the factors of a monomial
    hint: str  # a name for a lambda's variable; only the printer reads it


Change: TypeAlias = Callable[[Term, int], Term]
_terms: dict[object, Term] = {}
_variables: list[Term] = []
_serials = count()
DEFINITIONS: dict[str, Term] = {}
EXCLUSIVE = RLock()  # these tables and the budget serve one thread's check at a time


def arrow(*types: Type) -> Type:
    return types[0] if len(types) == 1 else (types[0], arrow(*types[1:]))


def _size(type_: Type) -> int:
    return 1 if isinstance(type_, str) else _size(type_[0]) + _size(type_[1])


# Each primitive's type, given the type `a` at which it is used.
PRIMITIVES: dict[str, Callable[[Type], Type]] = {
    **dict.fromkeys(("true", "false"), lambda a: BOOL),
    "not": lambda a: arrow(BOOL, BOOL),
    **dict.fromkeys(("and", "or", "implies"), lambda a: arrow(BOOL, BOOL, BOOL)),
    "equal": lambda a: arrow(a, a, BOOL),
    **dict.fromkeys(("forall", "exists"), lambda a: arrow(arrow(a, BOOL), BOOL)),
    "choose": lambda a: arrow(arrow(a, BOOL), a),
    "if": lambda a: arrow(BOOL, a, a, a),
    "zero": lambda a: NAT,
    "succ": lambda a: arrow(NAT, NAT),
    "recursor": lambda a: arrow(a, arrow(NAT, a, a), NAT, a),
    "real": lambda a: arrow(NAT, REAL),
    **dict.fromkeys(("add", "multiply"), lambda a: arrow(REAL, REAL, REAL)),
    **dict.fromkeys(("inverse", "sqrt"), lambda a: arrow(REAL, REAL)),
    "at_most": lambda a: arrow(REAL, REAL, BOOL),
}


def _new(kind: Kind, type_: Type, label: object, args: tuple[Term, ...] = ()) -> Term:
    """The caller completes the term before it enters `_terms`, as Ctrl-C may come at any point."""
    # Terms are kept, so their price is what bounds the memory. A variable widens every set.
    BUDGET.spend(8 + len(args) + len(_variables) // 128)
    if kind != "application" and _size(type_) > MAX_TYPE_SIZE:
        raise LimitReached(f"a type is made of more than {MAX_TYPE_SIZE} base types")
    term = Term()
    term.kind, term.type, term.label, term.head, term.args = kind, type_, label, term, args
    term.op, term.hint, term.loose, term.free, term.serial = "", "", 0, 0, next(_serials)
    return term


def spelled(value: int | Fraction) -> str:
    """A number as the key of a table. Its own hash will not do: many numbers share one."""
    return f"{value.numerator:x}/{value.denominator:x}"


def _leaf(kind: Kind, label: Any, type_: Type) -> Term:
    key = (kind, spelled(label) if kind == "numeral" else label, type_)
    term = _terms.get(key)
    if term is None:
        term = _new(kind, type_, label)
        if kind == "constant":
            term.op = label
        elif kind == "bound":
            term.loose = 1 << label
        elif kind == "variable":
            term.free = 1 << len(_variables)
            _variables.append(term)
        _terms[key] = term
    return term


def variable(name: str | int, type_: Type) -> Term:
    return _leaf("variable", name, type_)


def numeral(value: int | Fraction) -> Term:
    return _leaf("numeral", value.numerator if value.denominator == 1 else value, REAL)


def constant(name: str, at: Type = BOOL) -> Term:
    """A defined constant, or a primitive one used at the given type."""
    if name in DEFINITIONS:
        return _leaf("constant", name, DEFINITIONS[name].type)
    require(name in PRIMITIVES, f"there is no constant named {name!r}")
    return _leaf("constant", name, PRIMITIVES[name](at))


def define(name: str, body: Term) -> Term:
    """Abbreviate a closed term by a new name. No step of a certificate reaches this function."""
    require(name not in DEFINITIONS and name not in PRIMITIVES, f"{name} is already a constant")
    require(not body.free, f"the definition of {name} has a free variable")
    DEFINITIONS[name] = body
    return constant(name)


def apply(function: Term, args: Sequence[Term]) -> Term:
    type_ = function.type
    for arg in args:
        if isinstance(type_, str) or type_[0] != arg.type:
            raise Rejected("a function is applied to an argument of the wrong type")
        type_ = type_[1]
    return _apply(function, tuple(args), type_)


def _apply(function: Term, args: tuple[Term, ...], type_: Type) -> Term:
    while args and function.kind == "lambda":
        taken = 0
        while taken < len(args) and function.kind == "lambda":
            function, taken = function.args[0], taken + 1
        function, args = _instantiate(function, args[:taken]), args[taken:]
    if not args:
        return function
    key = (function.head, *function.args, *args)
    term = _terms.get(key)
    if term is None:
        term = _new("application", type_, None, key[1:])
        term.head, term.op = function.head, function.op
        for part in key:
            term.loose |= part.loose
            term.free |= part.free
        _terms[key] = term
    return term


def abstract(bound: Term, body: Term, hint: str = "") -> Term:
    """The function that takes the variable `bound` to `body`."""
    require(bound.kind == "variable", "only a variable can be bound")

    def index(leaf: Term, depth: int) -> Term:
        return _leaf("bound", depth, bound.type) if leaf is bound else leaf

    return _lambda(bound.type, _replace(body, bound.free, index), hint)


def _lambda(domain: Type, body: Term, hint: str) -> Term:
    if body.kind == "application" and body.args[-1].kind == "bound" and body.args[-1].label == 0:
        rest = _apply(body.head, body.args[:-1], (domain, body.type))
        if not rest.loose & 1:
            return _shift(rest, -1)
    key = (domain, body)
    term = _terms.get(key)
    if term is None:
        term = _new("lambda", (domain, body.type), domain, (body,))
        term.loose, term.free = body.loose >> 1, body.free
        _terms[key] = term
    term.hint = term.hint or hint
    return term


def _shift(term: Term, by: int) -> Term:
    if not (term.loose and by):
        return term
    return _replace(term, 0, lambda index, _: _leaf("bound", index.label + by, index.type))


def _instantiate(body: Term, values: tuple[Term, ...]) -> Term:
    """Put `values` for the variables of as many lambdas, just removed from around `body`."""

    def value(index: Term, depth: int) -> Term:
        if index.label - depth < len(values):
            return _shift(values[depth - index.label - 1], depth)
        return _leaf("bound", index.label - len(values), index.type)

    return _replace(body, 0, value)


def _replace(root: Term, variables: int, change: Change) -> Term:
    """Put change(leaf, lambdas above it) for each loose index and each of the given variables."""
    return _visit(root, 0, variables, change, {})


def _visit(term: Term, depth: int, variables: int, change: Change, done: dict[Any, Term]) -> Term:
    if not (term.loose >> depth or term.free & variables):
        return term
    result = done.get((term, depth))
    if result is None:
        BUDGET.spend(6 + len(term.args))
        if term.kind == "application":
            args = tuple([_visit(arg, depth, variables, change, done) for arg in term.args])
            result = _apply(_visit(term.head, depth, variables, change, done), args, term.type)
        elif term.kind == "lambda":
            body = _visit(term.args[0], depth + 1, variables, change, done)
            result = _lambda(term.label, body, term.hint)
        else:
            result = change(term, depth)
        done[term, depth] = result
    return result


@contextmanager
def scratch(work: int) -> Iterator[None]:
    """Allow this much work, then forget the terms made meanwhile, none of which may be kept."""
    with EXCLUSIVE:
        terms, variables = len(_terms), len(_variables)
        try:
            BUDGET.remaining = work
            yield
        finally:
            BUDGET.remaining = None
            while len(_terms) > terms:
                _terms.popitem()
            del _variables[variables:]  # last, so that no term outlives the bits of its variables
