"""Reads a kernel term as a phrase of ordinary Coq: bits are bool, and formulas are Prop.

Each symbol names the lemma of prelude/Transfer.v that ties it to the kernel's term. So Coq refuses
a phrase that says anything else than the sentence that was proved.
"""

import re
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple, TypeAlias

from racproofs.formats.coq.inner import sort_text, used_at
from racproofs.trusted.errors import BUDGET
from racproofs.trusted.logic.notation import ZERO, signature
from racproofs.trusted.logic.propositions import is_compound
from racproofs.trusted.logic.terms import (
    BOOL,
    DEFINITIONS,
    NAT,
    REAL,
    Term,
    Type,
    apply,
    arrow,
    numeral,
    variable,
)
from racproofs.trusted.statements.definition import PRESENTATIONS

# How tightly a phrase holds together in Coq, tightest first; but <-> always gets brackets.
ATOM, CALL, SIGN, PRODUCT, SUM, COMPARE, NOT, AND, OR, IMPLIES, BINDER, IFF = range(12)

BITS = arrow(NAT, BOOL)
MATRIX = arrow(BITS, BITS, BOOL, REAL)
_TYPES = {BOOL: "bool", NAT: "nat", REAL: "R", BITS: "Bits", MATRIX: "Matrix"}
_LETTERS = {BOOL: "p", NAT: "i", REAL: "x", BITS: "b"}
_RESERVED = frozenset(
    re.findall(
        r"\w+",
        """as at by cofix else end exists exists2 fix for forall fun if in let match mod return then
        using where with Prop SProp Set Type Axiom Definition Fixpoint Hypothesis Parameter Theorem
        Variable Bits Matrix INR O R bool nat true false truth negb eqb xorb sqrt epsilon inhabits
        nat_rect True False not and or implies succ conditional recursor choose related
        Bit Natural Real Arrow""",
    )
)


class Symbol(NamedTuple):
    """In `form`, {} is the next operand and a newline is a space at which a line may break."""

    lemma: str
    form: str
    level: int = ATOM
    operands: tuple[int, ...] = ()  # the loosest level at which each needs no brackets


class Call(NamedTuple):
    """Operands beyond those of the symbol's form are arguments of the whole."""

    term: Term
    head: Symbol | Term  # a term here is a variable, whose label is its name
    operands: Sequence["Phrase"] = ()


class Function(NamedTuple):
    term: Term
    bound: Term
    body: "Phrase"


Phrase: TypeAlias = Call | Function


def _infix(lemma: str, sign: str, level: int, left: int, right: int) -> Symbol:
    return Symbol(f"via_{lemma}", f"{{}} {sign}\n{{}}", level, (left, right))


def _relation(lemma: str, sign: str) -> Symbol:
    return _infix(lemma, sign, COMPARE, SUM, SUM)


def _named(lemma: str, name: str) -> Symbol:
    return Symbol(f"via_{lemma}", name)


_FORMULAS = {
    "not": Symbol("via_not", "~ {}", NOT, (CALL,)),
    "and": _infix("and", "/\\", AND, NOT, AND),
    "or": _infix("or", "\\/", OR, NOT, OR),
    "implies": _infix("implies", "->", IMPLIES, OR, BINDER),
    "equal": _infix("iff", "<->", IFF, NOT, NOT),
}
_BITS_AND_NUMBERS = {
    "true": _named("true", "true"),
    "false": _named("false", "false"),
    "not": _named("negb", "negb"),
    "and": _infix("andb", "&&", PRODUCT, PRODUCT, CALL),
    "or": _infix("orb", "||", SUM, SUM, CALL),
    "equal": _named("eqb", "eqb"),
    "real": _named("real", "INR"),
    "add": _infix("add", "+", SUM, SUM, PRODUCT),
    "multiply": _infix("multiply", "*", PRODUCT, PRODUCT, CALL),
    "inverse": Symbol("via_inverse", "/ {}", SIGN, (CALL,)),
    "sqrt": _named("sqrt", "sqrt"),
}
_ARITIES = {"if": 3, "choose": 1, "recursor": 2}
QUANTIFIERS = {"forall": "forall {}", "exists": "exists {}"}  # their forms


def identifier(wanted: str) -> str:
    """A name that Coq takes for nothing else."""
    name = re.sub(r"[^A-Za-z0-9_]", "_", wanted)
    name = name if name[:1].isalpha() else f"lemma_{name}"
    return f"{name}'" if name in _RESERVED else name


def outer_type(type_: Type) -> str:
    if type_ in _TYPES:
        return _TYPES[type_]
    domain, codomain = signature(type_)
    left = outer_type(domain) if domain in _TYPES else f"({outer_type(domain)})"
    return f"{left} -> {outer_type(codomain)}"


def _inhabitant(type_: Type) -> str:
    if isinstance(type_, str):
        return {BOOL: "false", NAT: "0%nat", REAL: "0%R"}[type_]
    return f"(fun _ : {outer_type(type_[0])} => {_inhabitant(type_[1])})"


def is_recursive(name: str) -> bool:
    body = DEFINITIONS[name]
    return body.op == "recursor" and len(body.args) == 2 and bool(PRESENTATIONS[name].parameters)


@cache
def is_property(name: str) -> bool:
    """Whether a definition asserts something, and so is a Prop, rather than computes a value."""
    if name not in DEFINITIONS or is_recursive(name):
        return False
    _, parameters = Scope().parameters(name)
    body = apply(DEFINITIONS[name], parameters)
    return body.type == BOOL and not _computes(body)


def _leaves(term: Term) -> set[str]:
    """What a proposition's connectives join: "bit", "comparison" or "assertion"."""
    BUDGET.spend(1)
    if term.op in ("implies", *QUANTIFIERS) or is_property(term.op):
        return {"assertion"}
    if is_compound(term) and term.args:
        return set().union(*map(_leaves, term.args))
    return {"comparison" if term.op in ("equal", "at_most") else "bit"}


def _computes(proposition: Term) -> bool:
    leaves = _leaves(proposition)
    return "bit" in leaves and "assertion" not in leaves


class Scope:
    """Reads terms whose free variables have the names `taken`."""

    def __init__(self, taken: frozenset[str] = frozenset()) -> None:
        self._taken = taken

    def extended(self, hint: str, type_: Type) -> tuple["Scope", Term]:
        name = identifier(hint or _LETTERS.get(type_, "f"))
        while name in self._taken or name in DEFINITIONS:
            name += "'"
        return Scope(self._taken | {name}), variable(name, type_)

    def parameters(self, name: str) -> tuple["Scope", list[Term]]:
        scope, type_, bound = self, DEFINITIONS[name].type, []
        for hint in PRESENTATIONS[name].parameters:
            domain, type_ = signature(type_)
            scope, fresh = scope.extended(hint, domain)
            bound.append(fresh)
        return scope, bound

    def formula(self, term: Term) -> Phrase:
        """A proposition as a Prop."""
        op, args = term.op, term.args
        if op in QUANTIFIERS:
            lemma = f"via_{op} {sort_text(used_at(term.head))}"
            symbol = Symbol(lemma, QUANTIFIERS[op], BINDER, (BINDER,))
            return Call(term, symbol, [self._function(args[0], asserts=True)])
        if is_property(op):
            return self._call(term, _defined(op), args)
        if comparison := self._comparison(term):
            return comparison
        if op == "not" and args[0].op not in _FORMULAS and _leaves(args[0]) == {"bit"}:
            return self._call(term, Symbol("via_is_false", "{} = false", COMPARE, (SUM,)), args)
        if op in _FORMULAS:
            return Call(term, _FORMULAS[op], [self.formula(arg) for arg in args])
        return self._call(term, Symbol("via_is_true", "{} = true", COMPARE, (SUM,)), [term])

    def _comparison(self, term: Term) -> Phrase | None:
        negated = term.op == "not"
        atom = term.args[0] if negated else term
        if atom.op == "equal" and (not is_compound(atom) or _leaves(atom) == {"bit"}):
            lemma, sign = ("unequal", "<>") if negated else ("equal", "=")
            symbol = _relation(f"{lemma} {sort_text(atom.args[0].type)}", sign)
            return self._call(term, symbol, atom.args)
        if atom.op != "at_most":
            return None
        left, right = reversed(atom.args) if negated else atom.args
        sign = "<" if negated else "<="
        if left.op == right.op == "real":
            symbol = Symbol(f"via_l{'t' if negated else 'e'}", f"({{}} {sign} {{}})%nat")
            return self._call(term, symbol._replace(operands=(SUM, SUM)), left.args + right.args)
        if left.kind == "numeral" and not negated:
            return self._call(term, _relation("at_least", ">="), [right, left])
        return self._call(term, _relation("less" if negated else "at_most", sign), [left, right])

    def value(self, term: Term) -> Phrase:
        """Any term as data: a proposition is a bool."""
        BUDGET.spend(1)
        op, args = term.op, term.args
        if term.head.kind == "variable":
            return self._call(term, term.head, args)
        if op in DEFINITIONS and not is_property(op):
            return self._call(term, _defined(op), args)
        if op in _ARITIES and len(args) >= _ARITIES[op]:
            return self._polymorphic(term)
        if not isinstance(term.type, str):
            return self._function(term, asserts=False)
        if term.type == BOOL and not _computes(term):
            return Call(term, _named("truth", "truth"), [self.formula(term)])
        if term.kind == "numeral":
            return Call(term, _real_numeral(term))
        if term.type == NAT:
            return self._natural(term)
        return self._abbreviated(term) or self._call(term, _BITS_AND_NUMBERS[op], args)

    def _abbreviated(self, term: Term) -> Phrase | None:
        """Recovers −, / and exclusive or from what they abbreviate."""
        if not term.args:
            return None
        op, first, last = term.op, term.args[0], term.args[-1]
        if op == "not" and last.op == "equal" and is_compound(last):
            return self._call(term, _named("xorb", "xorb"), last.args)
        if op == "add" and last.op == "multiply" and last.args[0] is numeral(-1):
            minus = _infix("subtract", "-", SUM, SUM, PRODUCT)
            return self._call(term, minus, [first, last.args[1]])
        if op == "multiply" and last.op == "inverse":
            over = _infix("divide", "/", PRODUCT, PRODUCT, CALL)
            return self._call(term, over, [first, last.args[0]])
        # Coq would read the negation of a numeral as another numeral.
        if op == "multiply" and first is numeral(-1) and last.kind != "numeral":
            return self._call(term, Symbol("via_negate", "- {}", SIGN, (CALL,)), [last])
        return None

    def _natural(self, term: Term) -> Phrase:
        base, offset = term, 0
        while base.op == "succ":
            base, offset = base.args[0], offset + 1
        if base is ZERO:
            return Call(term, Symbol(f"@eq_refl nat {offset}%nat", f"{offset}%nat"))
        symbol = Symbol(f"via_offset {offset}", f"({{}} + {offset})%nat", ATOM, (CALL,))
        return self._call(term, symbol, [base])

    def _polymorphic(self, term: Term) -> Phrase:
        at = used_at(term.head)
        lemma = f"via_{term.op} {sort_text(at)}"
        if term.op == "if":
            symbol = Symbol(lemma, "if {}\nthen {}\nelse {}", BINDER, (IMPLIES, IMPLIES, BINDER))
            return self._call(term, symbol, term.args)
        if term.op == "recursor":
            symbol = Symbol(lemma, f"nat_rect (fun _ => {outer_type(at)})", CALL)
            return self._call(term, symbol, term.args)
        any_one = _inhabitant(at)
        symbol = Symbol(f"{lemma} {any_one}", f"epsilon (inhabits {any_one})", CALL)
        predicate = self._function(term.args[0], asserts=True)
        return Call(term, symbol, [predicate, *map(self.value, term.args[1:])])

    def _function(self, term: Term, asserts: bool) -> Function:
        unused = (
            PRESENTATIONS[term.op].parameters[len(term.args) :] if term.op in DEFINITIONS else ()
        )
        scope, bound = self.extended(unused[0] if unused else term.hint, signature(term.type)[0])
        body = apply(term, [bound])
        return Function(term, bound, scope.formula(body) if asserts else scope.value(body))

    def _call(self, term: Term, head: Symbol | Term, operands: Sequence[Term]) -> Call:
        return Call(term, head, [self.value(operand) for operand in operands])


def _defined(name: str) -> Symbol:
    return Symbol(f"same_{name}", identifier(name))


def _real_numeral(term: Term) -> Symbol:
    whole = term.label.denominator == 1
    text = str(term.label).replace("/", " / ")
    level = PRODUCT if not whole else SIGN if term.label < 0 else ATOM
    return Symbol(f"@eq_refl R ({text})", text, level)
