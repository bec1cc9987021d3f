"""Prints terms as mathematics. No definition is unfolded, and no name is shadowed or captured."""

import re
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from racproofs.trusted.errors import BUDGET
from racproofs.trusted.logic.notation import ZERO, signature, succ
from racproofs.trusted.logic.terms import (
    BOOL,
    DEFINITIONS,
    NAT,
    PRIMITIVES,
    REAL,
    Term,
    Type,
    apply,
    arrow,
    constant,
    numeral,
    variable,
)
from racproofs.trusted.statements.definition import PRESENTATIONS, Presentation

LEGEND = (
    "𝔹, ℕ and ℝ are the Booleans, the naturals and any ordered field with square roots, such as "
    "the reals. Bits is ℕ→𝔹, a complex number is the pair 𝔹→ℝ, and Matrix is Bits→Bits→𝔹→ℝ. On "
    "Booleans ≠ is exclusive or. p ⇒ q ⇒ r is p ⇒ (q ⇒ r). A quantifier reaches to the enclosing "
    "bracket; a Σ, Π, min or max only to the next + or −. In ∀i < n the variable is a natural. "
    "Arithmetic is that of the field, so − and / never round. f(a,b) is f(a)(b), and εx. P(x) is "
    "some x with P(x), if there is one."
)

# How tightly an expression holds together, loosest first. A binder reaches to the next bracket.
IFF, BINDER, IMPLIES, OR, AND, COMPARE, SUM, SIGMA, QUOTIENT, PRODUCT, POWER, ATOM = range(12)

_BITS = arrow(NAT, BOOL)
_SORTS = {BOOL: "𝔹", NAT: "ℕ", REAL: "ℝ", _BITS: "Bits", arrow(_BITS, _BITS, BOOL, REAL): "Matrix"}
_LETTERS = {BOOL: "p", NAT: "i", REAL: "x", _BITS: "b"}
_QUANTIFIERS = {"forall": ("∀", "implies"), "exists": ("∃", "and"), "choose": ("ε", None)}


class _Layout(NamedTuple):
    form: str
    level: int
    operands: Sequence[int]  # the least level at which each operand needs no brackets


_LAYOUTS = {
    "not": _Layout("¬{0}", COMPARE, [POWER]),
    "and": _Layout("{0} ∧ {1}", AND, [COMPARE, AND]),
    "or": _Layout("{0} ∨ {1}", OR, [COMPARE, OR]),
    "implies": _Layout("{0} ⇒ {1}", IMPLIES, [OR, BINDER]),
    "equal": _Layout("{0} = {1}", COMPARE, [SUM, SUM]),
    "if": _Layout("if {0} then {1} else {2}", BINDER, [OR, OR, BINDER]),
    "add": _Layout("{0} + {1}", SUM, [SUM, SIGMA]),
    "multiply": _Layout("{0}·{1}", PRODUCT, [PRODUCT, POWER]),
    "inverse": _Layout("1/{0}", QUOTIENT, [POWER]),
    "sqrt": _Layout("√({0})", POWER, [IFF]),
    "at_most": _Layout("{0} ≤ {1}", COMPARE, [SUM, SUM]),
}


def show_type(type_: Type) -> str:
    if type_ in _SORTS:
        return _SORTS[type_]
    domain, codomain = signature(type_)
    left = show_type(domain) if domain in _SORTS else f"({show_type(domain)})"
    return f"{left}→{show_type(codomain)}"


def show_term(term: Term) -> str:
    return _Scope({_name(part) for part in parts(term) if part.kind == "variable"}).at(IFF, term)


def show_definition(name: str) -> str:
    """The defining equation or, for a recursion, the equations at 0 and n + 1, one on each line."""
    defined, body = constant(name), DEFINITIONS[name]
    scope, type_, bound = _Scope(set()), body.type, []
    for parameter in _presentation(name).parameters:
        domain, type_ = signature(type_)
        scope, fresh = scope.extended(parameter, domain)
        bound.append(fresh)
    equations = [(defined(*bound), body(*bound))]
    if body.op == "recursor" and len(body.args) == 2 and bound:
        (base, step), (n, *rest) = body.args, bound
        equations = [
            (defined(ZERO, *rest), base(*rest)),
            (defined(succ(n), *rest), step(n, defined(n), *rest)),
        ]
    return "\n".join(f"{scope.at(IFF, left)} ≔ {scope.at(IFF, right)}" for left, right in equations)


def parts(term: Term) -> dict[Term, int]:
    """Number the distinct subterms from left to right, each after its own parts."""
    numbers: dict[Term, int] = {}

    def visit(part: Term) -> None:
        if part not in numbers:
            for inner in (part.head, *part.args) if part.kind == "application" else part.args:
                visit(inner)
            numbers[part] = len(numbers)

    visit(term)
    BUDGET.spend(len(numbers))
    return numbers


def _name(leaf: Term) -> str:
    return leaf.label if isinstance(leaf.label, str) else f"?{leaf.label}"


def _presentation(name: str) -> Presentation:
    return PRESENTATIONS.get(name, Presentation((), "", ""))


@cache
def _defined_layout(name: str) -> _Layout:
    """Read off a definition's form where brackets are needed, within it and around it."""
    parameters, form, _ = _presentation(name)
    slots = max(map(int, re.findall(r"\{(\d)\}", form)), default=-1) + 1
    enclosed = r"(?:[(\[⌊|‖]|\{\{|, |< )\{%d\}(?:[)\]⌋|‖⟩,]|\}\})"
    operands = [IFF if re.search(enclosed % slot, form) else ATOM for slot in range(slots)]
    if "{x}" in form:
        operands += [ATOM] * (len(parameters) - 1 - slots)
        return _Layout(f"{form} {{{len(operands)}}}", SIGMA, [*operands, SIGMA])
    outside, removed = form, 1
    while removed:
        outside, removed = re.subn(r"[(\[⌊{][^(\[⌊{}⌋\])]*[}⌋\])]", "", outside)
    if re.fullmatch(r"[\w|‖⟩]*", outside):
        return _Layout(form, ATOM, operands)
    tight = re.fullmatch(r"[\w^†]*", outside)
    return _Layout(form, POWER if tight else COMPARE if "∈" in outside else IFF, operands)


def _primitive_layout(term: Term) -> tuple[_Layout, Sequence[Term]]:
    """The layout and its operands, with −, /, <, ≠ and ⇔ recovered from what they abbreviate."""
    op, args, last = term.op, term.args, term.args[-1]
    if op == "not" and last.op == "at_most":
        return _Layout("{1} < {0}", COMPARE, [SUM, SUM]), last.args
    if op == "not" and last.op == "equal":
        return _Layout("{0} ≠ {1}", COMPARE, [SUM, SUM]), last.args
    if op == "equal" and last.type == BOOL:
        return _Layout("{0} ⇔ {1}", IFF, [COMPARE, COMPARE]), args
    if op == "at_most" and args[0].kind == "numeral":
        return _Layout("{1} ≥ {0}", COMPARE, [SUM, SUM]), args
    if op == "add" and last.op == "multiply" and last.args[0] is numeral(-1):
        return _Layout("{0} − {1}", SUM, [SUM, SIGMA]), (args[0], last.args[1])
    if op == "multiply" and last.op == "inverse":
        return _Layout("{0}/{1}", QUOTIENT, [PRODUCT, POWER]), (args[0], last.args[0])
    if op == "multiply" and args[0] is numeral(-1):
        return _Layout("−{0}", SUM, [SIGMA]), (last,)
    return _LAYOUTS[op], args


class _Scope:
    """Prints terms whose free variables have the names `taken`."""

    def __init__(self, taken: set[str]) -> None:
        self.taken = taken

    def extended(self, hint: str, type_: Type) -> tuple["_Scope", Term]:
        name = hint or _LETTERS.get(type_, "f")
        while name in self.taken or name in DEFINITIONS or name in PRIMITIVES:
            name += "′"
        return _Scope(self.taken | {name}), variable(name, type_)

    def enter(self, function: Term) -> tuple["_Scope", Term, Term]:
        """Apply a function to a new variable: the scope within, the variable and the value."""
        unused = _presentation(function.op).parameters[len(function.args) :]
        hint = unused[0] if unused else function.hint
        scope, fresh = self.extended(hint, signature(function.type)[0])
        return scope, fresh, apply(function, [fresh])

    def at(self, least: int, term: Term) -> str:
        text, level = self.render(term)
        BUDGET.spend(8 + len(text) // 16)  # shared subterms can make the text exponentially long
        return text if level >= least else f"({text})"

    def render(self, term: Term) -> tuple[str, int]:
        op, args = term.op, term.args
        if term.kind == "numeral":
            level = SUM if term.label < 0 else ATOM if term.label.denominator == 1 else QUOTIENT
            return str(term.label).replace("-", "−"), level
        if term.type == NAT and op in ("zero", "succ"):
            steps = 0
            while term.op == "succ":
                term, steps = term.args[0], steps + 1
            BUDGET.spend(steps // 8)
            return (str(steps), ATOM) if term is ZERO else (f"{self.at(SUM, term)} + {steps}", SUM)
        if op == "real" and args:
            return self.render(args[0])
        if term.kind == "lambda" or op in ("real", "succ"):
            return self.binder("λ", term)
        if op in _QUANTIFIERS and args:
            symbol, guard = _QUANTIFIERS[op]
            return self.call(self.binder(symbol, args[0], guard), args[1:])
        if op not in _LAYOUTS and not _presentation(op).form:
            return self.call((_name(term.head), ATOM), args)
        layout = _LAYOUTS.get(op) or _defined_layout(op)
        arity = len(layout.operands)
        if len(args) < arity:
            return self.binder("λ", term)
        if op in _LAYOUTS:
            layout, operands = _primitive_layout(term)
            return self.call(self.fill(layout, operands[: len(layout.operands)]), args[arity:])
        return self.call(self.fill(layout, args[:arity]), args[arity:])

    def call(self, function: tuple[str, int], args: Sequence[Term]) -> tuple[str, int]:
        if not args:
            return function
        head = function[0] if function[1] == ATOM else f"({function[0]})"
        return f"{head}({', '.join(self.at(IFF, arg) for arg in args)})", ATOM

    def fill(self, layout: _Layout, operands: Sequence[Term]) -> tuple[str, int]:
        form, scopes, name = layout.form, [self] * len(operands), ""
        if "{x}" in form:
            scopes[-1], fresh, body = self.enter(operands[-1])
            operands, name = [*operands[:-1], body], fresh.label
        texts = list(map(_Scope.at, scopes, layout.operands, operands))
        return form.format(*texts, x=name), layout.level

    def binder(self, symbol: str, function: Term, guard: str | None = None) -> tuple[str, int]:
        scope, fresh, body = self.enter(function)
        declared = f"{fresh.label}:{show_type(fresh.type)}"
        if body.op == guard and _is_range(body.args[0], fresh):
            declared, body = scope.at(IFF, body.args[0]), body.args[1]
        return f"{symbol}{declared}. {scope.at(BINDER, body)}", BINDER


def _is_range(condition: Term, bound: Term) -> bool:
    """Whether the condition is `bound` < n or `bound` ∈ {0,1}^n, for an n free of `bound`."""
    if condition.op == "not" and condition.args[0].op == "at_most":
        size, member = condition.args[0].args
        return member.op == "real" and member.args[0] is bound and not size.free & bound.free
    if condition.op == "cube":
        size, member = condition.args
        return member is bound and not size.free & bound.free
    return False
