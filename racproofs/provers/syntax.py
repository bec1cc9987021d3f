"""Taking terms apart: binders, subterms, order, polynomials and matching."""

from collections.abc import Iterable
from functools import cache, reduce

from racproofs.trusted.logic import arithmetic
from racproofs.trusted.logic.arithmetic import Monomial, Polynomial, Sign
from racproofs.trusted.logic.notation import coerce, signature
from racproofs.trusted.logic.propositions import is_compound
from racproofs.trusted.logic.terms import (
    DEFINITIONS,
    REAL,
    Term,
    Type,
    abstract,
    apply,
    numeral,
    variable,
)

ONE = numeral(1)
_polynomials: dict[Term, Polynomial] = {}


def domain_of(function: Term) -> Type:
    return signature(function.type)[0]


def arguments(term: Term) -> tuple[Term, ...]:
    return term.args if term.kind == "application" else ()


def prefix(term: Term, count: int) -> Term:
    """The head with its first `count` arguments."""
    return apply(term.head, arguments(term)[:count])


def unused_variable(stem: str, type_: Type, term: Term) -> Term:
    """The first variable of this family that is not free in the term."""
    number = 0
    while variable(f"{stem}{number}", type_).free & term.free:
        number += 1
    return variable(f"{stem}{number}", type_)


def is_defined(term: Term) -> bool:
    return term.op in DEFINITIONS


def is_recursive(name: str) -> bool:
    return DEFINITIONS[name].op == "recursor"


def is_guard(premise: Term, bound: Term) -> bool:
    """Whether the premise is the bound of a quantifier: `bound` < n, or `bound` ∈ {0,1}^n."""
    if premise.op == "not" and premise.args[0].op == "at_most":
        smaller = premise.args[0].args[1]
        return smaller.op == "real" and smaller.args[0] is bound
    return premise.op == "cube" and premise.args[1] is bound


def is_comparison(proposition: Term) -> bool:
    if proposition.op == "not":
        return proposition.args[0].op == "at_most"
    is_equation = proposition.op == "equal" and proposition.args[0].type == REAL
    return is_equation or proposition.op == "at_most"


@cache
def atoms_of(proposition: Term) -> tuple[Term, ...]:
    if not is_compound(proposition):
        return (proposition,)
    return tuple(dict.fromkeys(atom for arg in proposition.args for atom in atoms_of(arg)))


@cache
def order(term: Term) -> str:
    """A sort key that, unlike `serial`, is the same in every run."""
    if term.kind == "application":
        return f"({order(term.head)} {' '.join(order(arg) for arg in term.args)})"
    if term.kind == "lambda":
        return f"[{order(term.args[0])}]"
    return f"{term.kind[0]}{term.label}"


@cache
def contains(term: Term, part: Term) -> bool:
    """Whether `part` occurs in the term, be it as a function with further arguments."""
    if term is part or _extends(term, part):
        return True
    return not part.free & ~term.free and any(contains(arg, part) for arg in term.args)


def _extends(term: Term, part: Term) -> bool:
    given = arguments(part)
    return term.head is part.head and arguments(term)[: len(given)] == given


def context_of(term: Term, part: Term) -> Term:
    """The function that gives the term back when it is applied to `part`, with no `part` left."""
    hole = unused_variable("hole", part.type, term)

    def visit(each: Term) -> Term:
        if not contains(each, part):
            return each
        if each.kind == "lambda" and each is not part:
            bound = unused_variable("inside", each.label, each)
            return abstract(bound, visit(apply(each, [bound])))
        if _extends(each, part):
            return apply(hole, [visit(arg) for arg in arguments(each)[len(arguments(part)) :]])
        return apply(each.head, [visit(arg) for arg in each.args])

    return abstract(hole, visit(term))


def polynomial(term: Term) -> Polynomial:
    return arithmetic.polynomial(term, _polynomials)


@cache
def comparison(proposition: Term) -> tuple[Sign, Polynomial]:
    return arithmetic.comparison(proposition, _polynomials)


def product_term(factors: Iterable[Term]) -> Term:
    terms = [coerce(factor, REAL) for factor in sorted(factors, key=order)]
    return reduce(lambda left, right: left * right, terms) if terms else ONE


def polynomial_term(p: Polynomial) -> Term:
    def summand(monomial: Monomial) -> Term:
        if not monomial:
            return numeral(p[monomial])
        return product_term(monomial) if p[monomial] == 1 else p[monomial] * product_term(monomial)

    return reduce(lambda left, right: left + right, map(summand, p)) if p else numeral(0)


def match(
    pattern: Term, term: Term, unknowns: int, found: dict[Term, Term], opened: tuple[Term, ...] = ()
) -> bool:
    """Extend `found` so that the pattern becomes the term. `unknowns` is a set of variables."""
    if not pattern.free & unknowns:
        return pattern is term
    if pattern.type != term.type:
        return False
    if pattern.kind == "lambda":
        bound = variable(f"~{len(opened)}", pattern.label)
        inside = apply(pattern, [bound]), apply(term, [bound])
        return match(*inside, unknowns, found, (*opened, bound))
    head, wanted, given = pattern.head, arguments(pattern), arguments(term)
    if head in found:
        return match(apply(found[head], wanted), term, unknowns, found, opened)
    if head.free & unknowns:
        if all(arg in opened for arg in wanted):
            value, wanted = reduce(lambda body, x: abstract(x, body), reversed(wanted), term), ()
        elif len(given) >= len(wanted):
            value = prefix(term, len(given) - len(wanted))
        else:
            return False
        if value.type != head.type or any(value.free & bound.free for bound in opened):
            return False
        found[head], given = value, given[len(given) - len(wanted) :]
    elif head is not term.head or len(wanted) != len(given):
        return False
    return all(match(p, t, unknowns, found, opened) for p, t in zip(wanted, given, strict=True))


def match_prefix(pattern: Term, term: Term, unknowns: int, found: dict[Term, Term]) -> bool:
    """Match the pattern with the term, less any arguments that the pattern does not have."""
    count = len(arguments(pattern))
    if term.head is pattern.head and len(arguments(term)) > count:
        term = prefix(term, count)
    return match(pattern, term, unknowns, found)
