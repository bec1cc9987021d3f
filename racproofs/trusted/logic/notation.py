"""The vocabulary in which axioms, definitions and statements are written.

A Python number stands for a numeral, a Python function for a lambda, and a natural for its image
in the field, whenever the expected type asks for one.
"""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import reduce
from typing import Annotated, Any

from racproofs.trusted.errors import BUDGET
from racproofs.trusted.logic.operators import Operand, Operators
from racproofs.trusted.logic.terms import (
    BOOL,
    NAT,
    REAL,
    Term,
    Type,
    abstract,
    apply,
    constant,
    numeral,
    variable,
)

Bool = Annotated[Term, BOOL]
Nat = Annotated[Term, NAT]
Real = Annotated[Term, REAL]

TRUE, FALSE, ZERO = constant("true"), constant("false"), constant("zero")
succ, real, sqrt = constant("succ"), constant("real"), constant("sqrt")
HALF = numeral(Fraction(1, 2))

_open_binders: list[Term] = []


def type_of(sort: Any) -> Type:
    """The kernel type that an annotation such as `Nat` carries."""
    type_: Type = sort.__metadata__[0]
    return type_


def signature(function: Type) -> tuple[Type, Type]:
    if isinstance(function, str):
        raise TypeError(f"a {function} is used as a function")
    return function


def parameters(function: Callable[..., object]) -> tuple[str, ...]:
    """The names of the parameters that have no default."""
    code = function.__code__
    return code.co_varnames[: code.co_argcount - len(function.__defaults__ or ())]


def bind(
    names: Sequence[str], types: Sequence[Type], body: Callable[..., Term], binder: str = ""
) -> Term:
    """Abstract `body` over new variables, putting the named quantifier, if any, before each."""
    # A variable is named by its depth, so it differs from every variable in scope.
    depth = len(_open_binders)
    bound = [variable(f"#{depth + i}", type_) for i, type_ in enumerate(types)]
    _open_binders.extend(bound)
    try:
        term = body(*bound)
    finally:
        del _open_binders[depth:]
    for name, each in reversed(list(zip(names, bound, strict=True))):
        term = abstract(each, term, name)
        term = apply(constant(binder, each.type), [term]) if binder else term
    return term


def close(function: Callable[..., Term], binder: str = "") -> Term:
    """Bind the parameters of a function whose annotations give their types."""
    names = parameters(function)
    types = [type_of(function.__annotations__[name]) for name in names]
    return bind(names, types, function, binder)


def coerce(value: Operand, expected: Type) -> Term:
    if isinstance(value, Term):
        return apply(real, [value]) if (value.type, expected) == (NAT, REAL) else value
    if isinstance(value, bool):
        return TRUE if value else FALSE
    if isinstance(value, int) and expected == NAT and value >= 0:
        return reduce(lambda n, _: apply(succ, [n]), range(value), ZERO)
    if isinstance(value, int | Fraction):
        return numeral(value)
    names, types = parameters(value), []
    for _ in names:
        domain, expected = signature(expected)
        types.append(domain)
    return bind(names, types, lambda *bound: coerce(value(*bound), expected))


def _build(function: Term | str, *args: Operand) -> Term:
    BUDGET.spend(2 + 4 * len(args))
    head = constant(function) if isinstance(function, str) else function
    type_, terms = head.type, []
    for arg in args:
        domain, type_ = signature(type_)
        terms.append(coerce(arg, domain))
    return apply(head, terms)


Operators.build = _build


def _common_type(*values: Operand) -> Type:
    types = [value.type for value in values if isinstance(value, Term)]
    return REAL if REAL in types or not types else types[0]


def equal(left: Operand, right: Operand) -> Term:
    return constant("equal", _common_type(left, right))(left, right)


def when(condition: Term, then: Operand, otherwise: Operand) -> Term:
    return constant("if", _common_type(then, otherwise))(condition, then, otherwise)


def implies(*chain: Term) -> Term:
    """The last proposition follows from all before it."""
    return reduce(lambda rest, premise: constant("implies")(premise, rest), reversed(chain))


def all_of(*parts: Term) -> Term:
    return reduce(lambda rest, part: part & rest, reversed(parts))


def _quantify(binder: str, domain: Any, body: Callable[..., Term]) -> Term:
    names = parameters(body)
    ranges = domain if isinstance(domain, tuple) else (domain,) * len(names)

    def nest(*bound: Term) -> Term:
        if len(bound) == len(names):
            return body(*bound)
        name, over = names[len(bound)], ranges[len(bound)]
        if not isinstance(over, Term):
            return bind([name], [type_of(over)], lambda x: nest(*bound, x), binder)
        guard = constant("implies" if binder == "forall" else "and")
        types = [signature(over.type)[0]]
        return bind([name], types, lambda x: guard(over(x), nest(*bound, x)), binder)

    return nest()


def every(domain: Any, body: Callable[..., Term]) -> Term:
    """For all. The domain is a sort or a predicate, or a tuple of them, one for each variable."""
    return _quantify("forall", domain, body)


def some(domain: Any, body: Callable[..., Term]) -> Term:
    """There exists. The domain is as for `every`."""
    return _quantify("exists", domain, body)


def below(n: Operand) -> Term:
    """The predicate of the naturals less than n."""
    return bind(["i"], [NAT], lambda i: i < coerce(n, NAT))
