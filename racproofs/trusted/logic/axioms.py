"""The axioms, each a scheme in one type `a`.

With the rules they say no more than this: the Booleans are the two truth values, the naturals are
the usual ones, and the field is ordered and has square roots. The real numbers are a model.
Nothing fixes the inverse of 0, the root of a negative number, or a choice from the empty set.
"""

from collections.abc import Callable

from racproofs.trusted.logic.notation import (
    ZERO,
    Nat,
    bind,
    equal,
    every,
    implies,
    sqrt,
    succ,
    when,
)
from racproofs.trusted.logic.terms import BOOL, NAT, REAL, Term, Type, arrow, constant


def _existence(a: Type) -> Term:
    def law(P: Term) -> Term:
        none = bind("x", [a], lambda x: ~P(x), "forall")
        return equal(constant("exists", a)(P), ~none)

    return bind("P", [arrow(a, BOOL)], law, "forall")


def _choice(a: Type) -> Term:
    def law(P: Term) -> Term:
        return implies(constant("exists", a)(P), P(constant("choose", a)(P)))

    return bind("P", [arrow(a, BOOL)], law, "forall")


def _conditional(a: Type) -> Term:
    def law(c: Term, x: Term, y: Term) -> Term:
        return implies(c, equal(when(c, x, y), x)) & implies(~c, equal(when(c, x, y), y))

    return bind("cxy", [BOOL, a, a], law, "forall")


def _recursion(a: Type) -> Term:
    def law(base: Term, step: Term) -> Term:
        f = constant("recursor", a)(base, step)
        return equal(f(ZERO), base) & every(Nat, lambda n: equal(f(succ(n)), step(n, f(n))))

    return bind("zs", [a, arrow(NAT, a, a)], law, "forall")


def _induction(_: Type) -> Term:
    def law(P: Term) -> Term:
        step = every(Nat, lambda n: implies(P(n), P(succ(n))))
        return implies(P(ZERO), step, every(Nat, lambda n: P(n)))

    return bind("P", [arrow(NAT, BOOL)], law, "forall")


def _antisymmetry(_: Type) -> Term:
    return bind("xy", [REAL, REAL], lambda x, y: implies(x <= y, y <= x, equal(x, y)), "forall")


def _inverse(_: Type) -> Term:
    return bind("x", [REAL], lambda x: implies(~equal(x, 0), equal(x / x, 1)), "forall")


def _square_root(_: Type) -> Term:
    def law(x: Term) -> Term:
        return implies(x >= 0, (sqrt(x) >= 0) & equal(sqrt(x) * sqrt(x), x))

    return bind("x", [REAL], law, "forall")


AXIOMS: dict[str, Callable[[Type], Term]] = {
    "existence": _existence,
    "choice": _choice,
    "conditional": _conditional,
    "recursion": _recursion,
    "induction": _induction,
    "antisymmetry": _antisymmetry,
    "inverse": _inverse,
    "square-root": _square_root,
}
