"""An exact evaluator of terms, in one model of the axioms. It shares no code with the kernel.

None stands for a value that it cannot determine, such as that of a true ∀ over the naturals. So a
sentence that evaluates to False is false. Numbers are integers and fractions.
"""

from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from functools import cache, lru_cache, partial, reduce
from itertools import product
from math import inf, isqrt
from typing import Any
from zlib import crc32

from racproofs.trusted.logic.terms import DEFINITIONS, Term, Type

Value = Any
_SAMPLES: dict[Type, tuple[Value, ...]] = {
    "bool": (False, True),
    "nat": (0, 1, 2),
    "real": (0, 1, -1, Fraction(1, 4)),
}
INVERSE_OF_ZERO, ROOT_OF_A_NEGATIVE = 7, -3  # the axioms leave them open


def call(function: Value, *args: Value) -> Value:
    for x in args:
        function = None if function is None else function(x)
    return function


def is_finite(type_: Type) -> bool:
    """Whether `samples` has every value of the type."""
    return type_ in ("bool", ("bool", "bool"))


@cache
def samples(type_: Type) -> Sequence[Value]:
    if isinstance(type_, str):
        return _SAMPLES[type_]
    if is_finite(type_):
        return [{False: a, True: b}.get for a, b in product((False, True), repeat=2)]
    return [arbitrary(type_, seed) for seed in range(3)]


def observe(value: Value, type_: Type) -> Value:
    """What a value gives at the samples: equal for equal values. None if a part is unknown."""
    if value is None or isinstance(type_, str):
        return value
    table = tuple(observe(value(x), type_[1]) for x in samples(type_[0]))
    return None if None in table else table


@lru_cache(maxsize=4096)
def _mixed(seed: int, seen: Value) -> int:
    if isinstance(seen, tuple):
        return reduce(_mixed, seen, seed)
    return crc32(f"{seed} {seen.numerator} {seen.denominator}".encode()) * 2654435761 >> 20


def arbitrary(type_: Type, seed: int) -> Value:
    """A value of the type that depends on the seed and, if it is a function, on its argument."""
    if isinstance(type_, str):
        return _SAMPLES[type_][seed % len(_SAMPLES[type_])]

    def function(x: Value) -> Value:
        seen = observe(x, type_[0])
        return None if seen is None else arbitrary(type_[1], _mixed(seed, seen))

    return function


def negation(p: bool | None) -> bool | None:
    return None if p is None else not p


def conjunction(values: Iterable[bool | None]) -> bool | None:
    result: bool | None = True
    for value in values:
        if value is False:
            return False
        result = result and value
    return result


def _forall(type_: Type, predicate: Value) -> bool | None:
    holds = conjunction(call(predicate, x) for x in samples(type_))
    return None if holds and not is_finite(type_) else holds


def _exists(type_: Type, predicate: Value) -> bool | None:
    return negation(_forall(type_, lambda x: negation(call(predicate, x))))


def same(type_: Type, a: Value, b: Value) -> bool | None:
    if a is None or b is None:
        return None
    if isinstance(type_, str):
        return bool(a == b)
    return _forall(type_[0], lambda x: same(type_[1], a(x), b(x)))


def _choose(type_: Type, predicate: Value) -> Value:
    """The first sample that will do. If none does, some other value might."""
    for x in samples(type_):
        if (holds := call(predicate, x)) is not False:
            return x if holds else None
    return samples(type_)[0] if is_finite(type_) else None


def _recursor(base: Value, step: Value, n: int | None) -> Value:
    if n is None or n > 6:  # each step may square a number
        return None
    return reduce(lambda previous, i: call(step, i, previous), range(n), base)


def _sqrt(x: Fraction) -> Fraction | int | None:
    if x < 0:
        return ROOT_OF_A_NEGATIVE
    root = Fraction(isqrt(x.numerator), isqrt(x.denominator))
    return root if root * root == x else None


def _strict(function: Callable[..., Value]) -> Callable[..., Value]:
    def known_and_short(x: Value) -> bool:
        return x is not None and (x.numerator * x.denominator).bit_length() < 1000

    return lambda *args: function(*args) if all(map(known_and_short, args)) else None


def _curried(arity: int, function: Callable[..., Value]) -> Value:
    return (lambda x: _curried(arity - 1, partial(function, x))) if arity else function()


_PLAIN: dict[str, tuple[int, Callable[..., Value]]] = {
    "true": (0, lambda: True),
    "false": (0, lambda: False),
    "not": (1, negation),
    "and": (2, lambda p, q: conjunction([p, q])),
    "or": (2, lambda p, q: negation(conjunction([negation(p), negation(q)]))),
    "implies": (2, lambda p, q: negation(conjunction([p, negation(q)]))),
    "if": (3, lambda c, x, y: None if c is None else x if c else y),
    "zero": (0, lambda: 0),
    "succ": (1, _strict(lambda n: n + 1)),
    "recursor": (3, _recursor),
    "real": (1, lambda n: n),
    "add": (2, _strict(lambda x, y: x + y)),
    "multiply": (2, _strict(lambda x, y: x * y)),
    "inverse": (1, _strict(lambda x: 1 / Fraction(x) if x else INVERSE_OF_ZERO)),
    "sqrt": (1, _strict(_sqrt)),
    "at_most": (2, _strict(lambda x, y: x <= y)),
}
_BINDERS = {"forall": _forall, "exists": _exists, "choose": _choose}


@cache
def meaning(name: str, type_: Any) -> Value:
    """The value of the constant that has this name and this type."""
    if name in DEFINITIONS:
        return World(0).value(DEFINITIONS[name])
    if name in _BINDERS:
        return partial(_BINDERS[name], type_[0][0])
    return _curried(*(2, partial(same, type_[0])) if name == "equal" else _PLAIN[name])


class World:
    """A value for every variable."""

    def __init__(self, seed: int) -> None:
        self._seed = seed
        self.fuel = inf  # nested quantifiers take exponential time, so a caller may set a limit
        self._known: dict[object, Value] = {}

    def variable(self, name: object, type_: Type) -> Value:
        if (name, type_) not in self._known:
            seed = _mixed(self._seed, crc32(f"{name} {type_}".encode()))
            self._known[name, type_] = arbitrary(type_, seed)
        return self._known[name, type_]

    def value(self, term: Term, bound: tuple[Value, ...] = ()) -> Value:
        """`bound` has the values of the enclosing lambdas' variables, innermost first."""
        if bound:
            return self._evaluate(term, bound)
        if term not in self._known:
            self._known[term] = self._evaluate(term, ())
        return self._known[term]

    def _evaluate(self, term: Term, bound: tuple[Value, ...]) -> Value:
        self.fuel -= 1
        if self.fuel < 0:
            return None
        match term.kind:
            case "application":
                return call(*[self.value(part, bound) for part in (term.head, *term.args)])
            case "lambda":
                return lambda x: self.value(term.args[0], (x, *bound))
            case "bound":
                return bound[term.label]
            case "variable":
                return self.variable(term.label, term.type)
            case "constant":
                return meaning(term.label, term.type)
        return term.label
