"""Evaluates kernel terms. A defined constant means its stored body: none has a shortcut here.

Reals are floats, compared with a tolerance. A quantifier over the Booleans, over `i < n` or over
`b ∈ {0,1}^n` is enumerated, and one over all naturals stops at HORIZON. Any other ranges over
`candidates`, whose keys are a sort, for a list of values, or a pair of a defined constant and a
sort, for a function from the variables in scope in that definition to such a list.

Arguments and candidates are written as in `tests.reference`: a string is an integer or a row of
bits, and a function is an array or a Python function.
"""

import math
from functools import cache

import numpy as np

from racproofs.trusted.logic.notation import type_of
from racproofs.trusted.logic.terms import BOOL, DEFINITIONS, NAT, REAL
from tests.reference import TOLERANCE

HORIZON = 16
BITS, COMPLEX = (NAT, BOOL), (BOOL, REAL)


class Unspecified(Exception):
    """The value is one that the axioms leave open, so no statement may depend on it."""


class Function(dict):
    """A function of one argument, applied as f[x], that remembers its values."""

    __slots__ = ("number", "rule")
    __hash__, __eq__ = object.__hash__, object.__eq__

    def __init__(self, rule):
        self.rule, self.number = rule, None

    def __missing__(self, argument):
        value = self[argument] = self.rule(argument)
        return value


@cache
def _string(number):
    return Function(lambda i: bool(number >> i & 1))


def _number(string):
    if string.number is None:
        string.number = sum(string[i] << i for i in range(HORIZON))
    return string.number


def encode(value, type_):
    """The evaluator's form of a Python value."""
    if isinstance(type_, str):
        return {BOOL: bool, NAT: int, REAL: float}[type_](value)
    domain, codomain = type_
    if callable(value):
        return Function(lambda x: encode(value(decode(x, domain)), codomain))
    if type_ == BITS:
        bits = enumerate(value) if np.ndim(value) else [(0, value)]
        return _string(sum(int(bit) << i for i, bit in bits))
    if type_ == COMPLEX and np.ndim(value) == 0:
        value = [complex(value).real, complex(value).imag]
    # Reading past the end of an array is an error, so a definition cannot rely on what is there.
    return Function(lambda x: encode(value[int(decode(x, domain))], codomain))


def decode(value, type_, shape=()):
    """The Python form of a value: an array of this shape, if a shape is given."""
    if shape:
        points = (encode(x, type_[0]) for x in range(shape[0]))
        return np.array([decode(value[x], type_[1], shape[1:]) for x in points])
    if type_ == COMPLEX:
        return complex(value[False], value[True])
    return _number(value) if type_ == BITS else value


def _inverse(x):
    if abs(x) <= TOLERANCE:
        raise Unspecified("the inverse of 0")
    return 1 / x


def _sqrt(x):
    if x < -TOLERANCE:
        raise Unspecified("the root of a negative number")
    return math.sqrt(max(x, 0))


def _choose(predicate, domain):
    for x in domain:
        if predicate[x]:
            return x
    raise Unspecified("a choice from the empty set")


def _recursor(base, step):
    values = [base]

    def at(n):
        while len(values) <= n:
            values.append(step[len(values) - 1][values[-1]])
        return values[n]

    return Function(at)


# Each primitive's arity and Python expression. The connectives and `if` are lazy.
_PRIMITIVES = {
    "true": (0, "True"),
    "false": (0, "False"),
    "not": (1, "(not {0})"),
    "and": (2, "({0} and {1})"),
    "or": (2, "({0} or {1})"),
    "implies": (2, "(not {0} or {1})"),
    "equal": (2, "model.same({0}, {1}, {type})"),
    "forall": (1, "all(map({0}.__getitem__, {domain}))"),
    "exists": (1, "any(map({0}.__getitem__, {domain}))"),
    "choose": (1, "_choose({0}, {domain})"),
    "if": (3, "({1} if {0} else {2})"),
    "zero": (0, "0"),
    "succ": (1, "({0} + 1)"),
    "recursor": (2, "_recursor({0}, {1})"),
    "real": (1, "{0}"),
    "add": (2, "({0} + {1})"),
    "multiply": (2, "({0} * {1})"),
    "inverse": (1, "_inverse({0})"),
    "sqrt": (1, "_sqrt({0})"),
    "at_most": (2, "({0} <= {1} + TOLERANCE)"),
}


def _source(term, scope, owner):
    """Python for a term of the definition `owner`, with the names `scope` for its loose indices."""
    if term.kind == "lambda":
        name = f"x{len(scope)}"
        return f"Function(lambda {name}: {_source(term.args[0], (*scope, name), owner)})"
    if term.kind == "numeral":
        return f"({float(term.label)!r})"
    args = [_source(arg, scope, owner) for arg in term.args]
    if term.op not in _PRIMITIVES:
        head = f"model.defined[{term.op!r}]" if term.op else scope[-1 - term.head.label]
        return head + "".join(f"[{arg}]" for arg in args)
    arity, template = _PRIMITIVES[term.op]
    missing = [f"y{place}" for place in range(len(args), arity)]
    domain = _domain(term, scope, owner) if "{domain}" in template else None
    type_ = repr(term.head.type[0]) if arity else None
    source = template.format(*args, *missing, type=type_, domain=domain)
    for name in reversed(missing):
        source = f"Function(lambda {name}: {source})"
    return source + "".join(f"[{arg}]" for arg in args[arity:])


def _domain(binder, scope, owner):
    """Python for the values that a quantifier tries. Its guard, if any, is still evaluated."""
    predicate = binder.args[0]
    body = predicate.args[0] if predicate.kind == "lambda" else predicate
    if body.op == ("implies" if binder.op == "forall" else "and"):
        guard, inner = body.args[0], (*scope, None)
        if guard.op == "cube" and _is_bounded_by(*guard.args):
            return f"map(_string, range(2 ** {_source(guard.args[0], inner, owner)}))"
        if guard.op == "not" and guard.args[0].op == "at_most":
            limit, index = guard.args[0].args
            if index.op == "real" and _is_bounded_by(limit, index.args[0]):
                return f"range(math.ceil({_source(limit, inner, owner)}))"
    return f"model.domain({predicate.type[0]!r}, {owner!r}, [{', '.join(scope)}])"


def _is_bounded_by(limit, variable):
    return variable.kind == "bound" and variable.label == 0 and not limit.loose & 1


@cache
def _compiled(source, scope):
    return eval(f"lambda {', '.join(['model', *scope])}: {source}")


@cache
def _definition(name):
    return _compiled(_source(DEFINITIONS[name], (), name), ())


class Model:
    """The meaning of every constant, given the candidates."""

    def __init__(self, candidates=None):
        self.defined = Function(lambda name: _definition(name)(self))
        self._domains, self._local = {BOOL: (False, True), NAT: range(HORIZON)}, {}
        for key, values in (candidates or {}).items():
            if isinstance(key, tuple):
                self._local[key[0].op, type_of(key[1])] = values
            else:
                self._domains[type_of(key)] = [encode(value, type_of(key)) for value in values]

    def value(self, term, bound=()):
        """The term's value, with these values for its loose indices, outermost first."""
        scope = tuple(f"x{depth}" for depth in range(len(bound)))
        return _compiled(_source(term, scope, None), scope)(self, *bound)

    def domain(self, type_, owner=None, bound=()):
        if (owner, type_) in self._local:
            return [encode(value, type_) for value in self._local[owner, type_](*bound)]
        if not self._domains.get(type_):
            raise LookupError(f"no candidates of the type {type_} for {owner or 'the sentence'}")
        return self._domains[type_]

    def same(self, x, y, type_):
        if isinstance(type_, str):
            return abs(x - y) <= TOLERANCE
        if type_ == BITS:
            return _number(x) == _number(y)
        return all(self.same(x[point], y[point], type_[1]) for point in self.domain(type_[0]))


def evaluate(term, *args, shape=(), candidates=None):
    """The value of a closed term at the arguments, tabulated over any further ones by `shape`."""
    value, type_ = Model(candidates).value(term), term.type
    for arg in args:
        value, type_ = value[encode(arg, type_[0])], type_[1]
    return decode(value, type_, shape)
