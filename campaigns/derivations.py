"""Random derivations. Whatever the kernel accepts must be true in every world of the evaluator.

Most proposed steps fit their rule. The others just miss it, so a lax rule would let one through.
"""

from collections import Counter
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import reduce
from random import Random
from typing import Any

from campaigns.random_terms import (
    DEFINED,
    TYPES,
    Written,
    random_redex,
    random_term,
    random_variable,
)
from campaigns.semantics import World, conjunction, same
from racproofs.trusted.errors import LimitReached, Rejected
from racproofs.trusted.logic import terms
from racproofs.trusted.logic.arithmetic import Row
from racproofs.trusted.logic.axioms import AXIOMS
from racproofs.trusted.logic.notation import FALSE, ZERO, equal, implies, real, succ
from racproofs.trusted.logic.replay import RULES
from racproofs.trusted.logic.rules import Theorem
from racproofs.trusted.logic.terms import BOOL, REAL, Term, Type
from racproofs.trusted.printer import parts, show_term
from racproofs.trusted.statements import numbers as numbers  # it makes the definitions in DEFINED

WORLDS = 4
WORK, FUEL = 300_000, 1500  # the kernel's for a walk, and the evaluator's for a move in one world
MOVES = (*RULES, "specialise", "positivstellensatz", "positivstellensatz", "redex")
MAX_PARTS = 80  # of a theorem that is kept as a premise


class Falsehood(Exception):
    """The kernel changed a term's meaning, or derived something false."""


class Walk:
    """One derivation. `counts` says how much of it could have shown a fault."""

    def __init__(self, random: Random) -> None:
        self.random, self.counts = random, Counter[str]()
        self._worlds = [World(random.getrandbits(16)) for _ in range(WORLDS)]
        self._depths: dict[Theorem, int] = {}
        self._proposals: dict[str, Callable[[], tuple[Any, ...]]] = {
            "axiom": lambda: (random.choice(list(AXIOMS)), self._type()),
            "unfold": lambda: (random.choice(DEFINED),),
            "assume": lambda: (self._term(BOOL, 3),),
            "discharge": self._discharge,
            "modus-ponens": self._modus_ponens,
            "generalise": lambda: self._with_variable(self._premise()),
            "specialise": self._specialise,
            "reflexivity": lambda: (self._term(self._type(), 3),),
            "symmetry": lambda: (self._premise("equal"),),
            "transitivity": self._transitivity,
            "congruence": self._congruence,
            "abstraction": lambda: self._with_variable(self._premise("equal")),
            "convert": self._convert,
            "tautology": self._tautology,
            "positivstellensatz": self._positivstellensatz,
        }

    def run(self, steps: int, moves: Sequence[str] = MOVES) -> Counter[str]:
        with terms.scratch(WORK):
            for _ in range(steps):
                rule = self.random.choice(moves)
                for world in self._worlds:
                    world.fuel = FUEL
                try:
                    if rule == "redex":
                        self._normalised(random_redex(self.random, REAL, 4), REAL)
                        continue
                    theorem = self._infer(rule, *self._proposals[rule]())
                    if self.random.random() < 0.2:
                        self._close(theorem)
                except Rejected:
                    self.counts["steps rejected"] += 1
                except LimitReached:
                    break
                except (TypeError, AttributeError, IndexError) as error:
                    raise Falsehood(f"a {rule} met a term that is not well typed") from error
        return self.counts

    def _infer(self, rule: str, *arguments: Any) -> Theorem:
        theorem = RULES[rule][0](*arguments)
        values = {
            world.value(theorem.conclusion)
            for world in self._worlds
            if conjunction(map(world.value, theorem.hypotheses))
        }
        if False in values:
            assumed = ", ".join(sorted(map(show_term, theorem.hypotheses)))
            raise Falsehood(f"{rule} derived {assumed} ⊢ {show_term(theorem.conclusion)}")
        self.counts["steps accepted"] += 1
        self.counts[f"{rule} confirmed"] += True in values
        if len(parts(theorem.conclusion)) <= MAX_PARTS and len(theorem.hypotheses) <= 4:
            depths = [self._depths.get(premise, 0) for premise in _theorems_in(arguments)]
            self._depths.setdefault(theorem, 1 + max(depths, default=0))
        return theorem

    def _close(self, theorem: Theorem) -> None:
        """Go on to a sentence, as a certificate's conclusion has to."""
        depth = self._depths.get(theorem, 0)
        theorem = self._infer("discharge", _in_order(theorem), theorem)
        if len(free := _variables(theorem.conclusion)) <= 4:
            for variable in free:
                theorem = self._infer("generalise", variable, theorem)
            self.counts["sentences"] += 1
            is_confirmed = self._worlds[0].value(theorem.conclusion) is True
            self.counts["sentences confirmed, from 3 or more steps"] += is_confirmed and depth >= 3

    def _type(self) -> Type:
        return self.random.choice(TYPES)

    def _term(self, type_: Type, depth: int = 2) -> Term:
        written = random_term(self.random, type_, self.random.randint(0, depth))
        return self._normalised(written, type_)

    def _normalised(self, written: Written, type_: Type) -> Term:
        for world in self._worlds[:2]:
            agrees = same(type_, written.meaning(world, {}), world.value(written.term))
            if agrees is False or written.term.type != type_:
                raise Falsehood(f"{show_term(written.term)} is not what was written")
            self.counts["terms confirmed"] += agrees is True
        return written.term

    def _slip(self) -> bool:
        return self.random.random() < 0.2

    def _premise(self, op: str = "") -> Theorem:
        """An earlier theorem, most often a recent one of the wanted form, or a new assumption."""
        op = self.random.choice(("and", "or", "at_most", "exists")) if op and self._slip() else op
        fitting = [each for each in self._depths if op in ("", each.conclusion.op)]
        if fitting and self.random.random() < 0.8:
            return self.random.choice(fitting[-self.random.choice((2, 8, 100)) :])
        assumed = terms.constant(op or "not", self._type())
        while assumed.type != BOOL:
            assumed = assumed(self._term(assumed.type[0]))
        return self._infer("assume", assumed)

    def _proof_of(self, proposition: Term) -> Theorem:
        if self._slip():
            return self._premise()
        known = [each for each in self._depths if each.conclusion is proposition]
        return known[0] if known else self._infer("assume", proposition)

    def _discharge(self) -> tuple[list[Term], Theorem]:
        theorem = self._premise()
        candidates = [*_in_order(theorem), self._term(BOOL)]
        return self.random.sample(candidates, self.random.randint(1, len(candidates))), theorem

    def _modus_ponens(self) -> tuple[Theorem, list[Theorem]]:
        implication = self._premise("implies")
        rest, premises = implication.conclusion, list[Theorem]()
        while len(rest.args) == 2 and (not premises or self.random.random() < 0.5):
            premises.append(self._proof_of(rest.args[0]))
            rest = rest.args[1]
        return implication, premises

    def _with_variable(self, theorem: Theorem) -> tuple[Term, Theorem]:
        other = random_variable(self.random, self._type()).term
        return self.random.choice([*_variables(theorem.conclusion), other]), theorem

    def _specialise(self) -> tuple[Theorem, list[Term]]:
        theorem = self._premise("forall")
        rest, values = theorem.conclusion, list[Term]()
        while rest.op in ("forall", "exists") and (not values or self.random.random() < 0.8):
            values.append(self._term(rest.args[0].type[0]))
            rest = rest.args[0](values[-1])
        return theorem, values

    def _equation_from(self, left: Term) -> Theorem:
        sides = [(each, each.conclusion.args) for each in self._depths]
        known = [each for each, args in sides if each.conclusion.op == "equal" and args[0] is left]
        if known and self.random.random() < 0.6:
            return self.random.choice(known)
        left = self._term(left.type) if self._slip() else left
        return self._infer("assume", equal(left, self._term(left.type)))

    def _transitivity(self) -> tuple[Theorem, Theorem]:
        first = self._premise("equal")
        return first, self._equation_from(first.conclusion.args[-1])

    def _congruence(self) -> tuple[Theorem, list[Theorem]]:
        function = self._premise("equal")
        if isinstance(type_ := function.conclusion.args[0].type, str):
            type_ = self._type(), type_
            function = self._infer("reflexivity", self._term(type_))
        return function, [self._equation_from(self._term(type_[0], 1))]

    def _convert(self) -> tuple[Theorem, Theorem]:
        theorem = self._premise()
        return self._equation_from(theorem.conclusion), theorem

    def _tautology(self) -> tuple[Term, list[Theorem]]:
        premises = [self._premise() for _ in range(self.random.randint(0, 2))]
        pool = [self._term(BOOL, 1)]
        for proposition in (premise.conclusion for premise in premises):
            pool += [each for each in (proposition, *proposition.args) if each.type == BOOL]
        joins = Term.__and__, Term.__or__, Term.__or__, implies, implies, equal, lambda p, _: ~p
        for _ in range(self.random.randint(0, 3)):
            pool.append(self.random.choice(joins)(*self.random.choices(pool, k=2)))
        return pool[-1], premises

    def _positivstellensatz(self) -> tuple[Term, list[Row]]:
        """The rows do add up to the goal, as a rule, but the signs are left to chance."""
        random, rows, total = self.random, [], terms.numeral(0)
        for _ in range(random.randint(0, 2)):
            facts = [self._comparison() for _ in range(random.randint(0, 2))]
            c: int | Fraction = random.choice((1, 1, 2, Fraction(1, 2), -1, -1, 0))
            t = self._term(REAL, 1) if random.random() < 0.6 else terms.numeral(1)
            has_equation = any(fact.conclusion.op == "equal" for fact in facts)
            row = c * t if has_equation != self._slip() else c * t * t
            total = total + reduce(Term.__mul__, map(_difference, facts), row)
            rows.append(Row(c, t, facts))
        left = self._term(REAL)
        right = self._rewritten(left) + total
        return random.choice((left <= right, left < right, equal(left, right), FALSE)), rows

    def _rewritten(self, term: Term) -> Term:
        """The same number by a law of fields, or now and then by a false one."""
        other = self._term(REAL, 1)
        if self._slip():
            return self.random.choice((term * other / other, term + other, term * real(ZERO)))
        return self.random.choice((term, term + other - other, term * real(succ(ZERO)) * 2 / 2))

    def _comparison(self) -> Theorem:
        if self.random.random() < 0.2 and (known := [*filter(_is_comparison, self._depths)]):
            return self.random.choice(known)
        s, t = self._term(REAL, 1), self._term(REAL, 1)
        return self._infer("assume", self.random.choice((s <= t, s <= s, s < t, equal(s, t))))


def _is_comparison(theorem: Theorem) -> bool:
    p = theorem.conclusion
    atom = p.args[0] if p.op == "not" else p
    return atom.op in ("at_most", "equal") and atom.args[0].type == REAL


def _difference(fact: Theorem) -> Term:
    p = fact.conclusion
    smaller, larger = reversed(p.args[0].args) if p.op == "not" else p.args
    return larger - smaller


def _theorems_in(value: object) -> list[Theorem]:
    if isinstance(value, Theorem):
        return [value]
    inner = value if isinstance(value, list | tuple) else ()
    return [theorem for part in inner for theorem in _theorems_in(part)]


def _in_order(theorem: Theorem) -> list[Term]:
    return sorted(theorem.hypotheses, key=show_term)


def _variables(term: Term) -> list[Term]:
    return [part for part in parts(term) if part.kind == "variable"]
