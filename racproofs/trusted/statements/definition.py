"""Named definitions. Each is an abbreviation, so none can make the logic inconsistent."""

from collections.abc import Callable
from typing import NamedTuple

from racproofs.trusted.logic.notation import bind, close, coerce, parameters, type_of
from racproofs.trusted.logic.operators import Operand
from racproofs.trusted.logic.terms import NAT, Term, arrow, constant, define


class Presentation(NamedTuple):
    """How a definition is printed.

    In `form`, {0}, {1}, … stand for the arguments. A form with {x} binds that variable in the last
    argument, which then follows it. With no form, the name is followed by the arguments.
    """

    parameters: tuple[str, ...]
    form: str
    meaning: str


PRESENTATIONS: dict[str, Presentation] = {}


def _register(
    function: Callable[..., object], body: Term, names: tuple[str, ...], form: str
) -> Term:
    meaning = " ".join((function.__doc__ or "").split())
    PRESENTATIONS[function.__name__] = Presentation(names, form, meaning)
    return define(function.__name__, body)


def definition(form: str = "") -> Callable[[Callable[..., Term]], Term]:
    """Define a constant by a function whose parameters are annotated with their sorts."""
    return lambda function: _register(function, close(function), parameters(function), form)


def recursive(
    sort: object, form: str = ""
) -> Callable[[Callable[..., tuple[Operand, Operand]]], Term]:
    """Define a constant, with values of this sort, by recursion on its first argument.

    The function takes n, the constant applied to n, and the other arguments. It returns the value
    at 0 and the value at n + 1.
    """

    def decorate(function: Callable[..., tuple[Operand, Operand]]) -> Term:
        n, previous, *rest = parameters(function)
        types = [type_of(function.__annotations__[name]) for name in rest]
        result = arrow(*types, type_of(sort))

        def case(which: int) -> Term:
            def value(*bound: Term) -> Term:
                return coerce(function(*bound)[which], type_of(sort))

            return bind([n, previous, *rest], [NAT, result, *types], value)

        # The value at 0 uses neither n nor the previous value, so any terms may stand for them.
        arbitrary = constant("choose", result)(lambda _: True)
        body = constant("recursor", result)(case(0)(0, arbitrary), case(1))
        return _register(function, body, (n, *rest), form)

    return decorate
