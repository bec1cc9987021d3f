"""Random terms, each with the meaning of the expression as it was written.

That meaning is computed with named variables and no normalisation, so comparing it with the value
of the kernel's term tests substitution, β and η.
"""

from collections.abc import Callable
from fractions import Fraction
from random import Random
from typing import NamedTuple

from campaigns.semantics import Value, World, call, meaning
from racproofs.trusted.logic import terms
from racproofs.trusted.logic.terms import BOOL, NAT, REAL, Term, Type

# Few names and few values, so that variables clash and hypotheses can be met.
NAMES = 2
NUMBERS = 0, 1, -1, 2, Fraction(1, 2)
TYPES: tuple[Type, ...] = (BOOL, BOOL, BOOL, REAL, REAL, NAT, (BOOL, BOOL), (REAL, REAL))
DEFINED = "absolute", "indicator"
_GIVING: dict[Type, tuple[str, ...]] = {
    BOOL: (
        *("true", "false", "not", "and", "or", "implies", "implies"),
        *("equal", "equal", "at_most", "at_most", "forall", "forall", "exists"),
    ),
    NAT: ("zero", "succ"),
    REAL: ("add", "add", "multiply", "multiply", "inverse", "sqrt", "real", *DEFINED),
}
_ARGUMENTS: tuple[Type, ...] = (REAL, (REAL, REAL), (REAL, (REAL, REAL)), ((REAL, REAL), REAL))
_GIVING_ANY = "if", "choose", "recursor"

Scope = dict[tuple[int, Type], Value]


class Written(NamedTuple):
    term: Term
    meaning: Callable[[World, Scope], Value]


def random_variable(random: Random, type_: Type) -> Written:
    key = random.randrange(NAMES), type_
    return Written(
        terms.variable(*key),
        lambda world, scope: scope[key] if key in scope else world.variable(*key),
    )


def random_term(random: Random, type_: Type, depth: int) -> Written:
    way = random.random()
    if depth <= 0 or way < 0.15:
        if type_ == REAL and random.random() < 0.4:
            number = random.choice(NUMBERS)
            return Written(terms.numeral(number), lambda world, scope: number)
        return random_variable(random, type_)
    if not isinstance(type_, str) and way < 0.85:
        return _lambda(random, type_[0], type_[1], depth)
    if not isinstance(type_, str) or way < 0.4:
        function = random_term(random, (random.choice(TYPES), type_), depth - 1)
        return _applied(random, function, type_, depth)
    name = random.choice(_GIVING_ANY if way < 0.5 else _GIVING[type_])
    head = terms.constant(name, type_ if name in _GIVING_ANY else random.choice(TYPES))
    constant = Written(head, lambda world, scope: meaning(name, head.type))
    return _applied(random, constant, type_, depth)


def random_redex(
    random: Random, type_: Type, depth: int, bound: tuple[Written, ...] = ()
) -> Written:
    """Lambdas and applications alone, ending in reals, in which substitutions cascade."""
    if not isinstance(type_, str):
        inner = random_variable(random, type_[0])
        return _abstract(inner, random_redex(random, type_[1], depth, (*bound, inner)))
    if depth > 1 and random.random() < 0.4:
        head = random_redex(random, (random.choice(_ARGUMENTS), type_), depth - 1, bound)
    else:
        heads = [*bound, *bound[-2:], random_variable(random, random.choice(_ARGUMENTS))]
        simple = [each for each in heads if depth > 0 or each.term.type == type_]
        head = random.choice(simple or [random_variable(random, type_)])
    while head.term.type != type_:
        head = _apply(head, random_redex(random, head.term.type[0], depth - 1, bound))
    return head


def _lambda(random: Random, domain: Type, codomain: Type, depth: int) -> Written:
    bound = random_variable(random, domain)
    # Without its last argument, the body may or may not be free of the variable: η must look.
    if random.random() < 0.25:
        body = _apply(random_term(random, (domain, codomain), depth - 1), bound)
    else:
        body = random_term(random, codomain, depth - random.randint(0, 1))
    return _abstract(bound, body)


def _abstract(bound: Written, body: Written) -> Written:
    key = bound.term.label, bound.term.type
    return Written(
        terms.abstract(bound.term, body.term),
        lambda world, scope: lambda x: body.meaning(world, {**scope, key: x}),
    )


def _applied(random: Random, function: Written, type_: Type, depth: int) -> Written:
    while function.term.type != type_:
        function = _apply(function, random_term(random, function.term.type[0], depth - 1))
    return function


def _apply(f: Written, x: Written) -> Written:
    return Written(
        terms.apply(f.term, [x.term]),
        lambda world, scope: call(f.meaning(world, scope), x.meaning(world, scope)),
    )
