"""The facts handed to Z3: those given, and what the theory says about the terms in them."""

from collections.abc import Callable
from functools import cache

from racproofs.provers import derived, facts, scope
from racproofs.provers.facts import Fact
from racproofs.provers.lemmas import TRIGGERED, Lemma, known
from racproofs.provers.rewriter import Rewriter
from racproofs.provers.schemas import Schema, schemas
from racproofs.provers.solver.triggers import Universal, Values
from racproofs.provers.summation import is_linear, linear_form, linearity
from racproofs.provers.syntax import (
    arguments,
    comparison,
    contains,
    context_of,
    domain_of,
    is_comparison,
    match,
    order,
)
from racproofs.trusted.logic.notation import TRUE, ZERO, equal, implies, succ
from racproofs.trusted.logic.propositions import is_compound
from racproofs.trusted.logic.terms import BOOL, NAT, REAL, Term, apply

_MAX_OFFSET = 40


class Problem:
    def __init__(self, rewriter: Rewriter) -> None:
        # Each proposition with its proof, which is run only if Z3 needs the proposition.
        self.clues: dict[Term, Callable[[], Fact]] = {}
        self.terms: dict[Term, None] = {}
        self._rewriter = rewriter
        self._by_head: dict[Term, list[Term]] = {}
        self._atoms: dict[tuple[Term, bool], None] = {}
        self._universals: list[tuple[Universal, Term | None]] = []
        self._given: dict[Term, Fact] = {}
        self._substituted: set[tuple[Term, Term]] = set()

    def add(self, fact: Fact) -> None:
        for part in derived.split_conjunctions(self._rewriter.fact(fact)):
            self._given.setdefault(part.statement, part)
            self.add_as_it_is(part)

    def add_as_it_is(self, fact: Fact, scan: Term | None = None, holds: bool = True) -> None:
        """Add a fact, and look into it or into the part `scan`, whose truth or falsity it uses."""
        if fact.statement not in self.clues:
            self.clues[fact.statement] = lambda: fact
            self._scan(fact.statement if scan is None else scan, holds)

    def grow(self) -> bool:
        """Add one round of instances of universal facts and of substitutions of equals."""
        before = len(self.clues)
        variables = [term for term in self.terms if term.kind == "variable"]
        instances = [
            (universal.schema, condition, values)
            for universal, condition in self._universals
            for values in universal.new_instances(self._by_head, variables)
        ]
        self._substitute_equals()
        for schema, condition, values in instances:
            self._add_instance(schema, condition, values)
        return len(self.clues) > before

    def _scan(self, proposition: Term, holds: bool) -> None:
        if (proposition, holds) in self._atoms:
            return
        self._atoms[proposition, holds] = None
        if not is_compound(proposition):
            self._visit(proposition)
            self._explain_atom(proposition, holds)
            return
        for place, arg in enumerate(proposition.args):
            is_negated = proposition.op in ("not", "implies") and place == 0
            self._scan(arg, holds != is_negated)
            if proposition.op == "equal":
                self._scan(arg, not holds)

    def _explain_atom(self, atom: Term, holds: bool) -> None:
        if atom.op == "forall" and holds:
            given = self._given.get(atom)
            (schema,) = schemas(given or facts.assume(atom), split=False)
            self._universals.append((Universal(schema), None if given else atom))
        elif atom.op == "exists" and not holds:
            predicate = atom.args[0]
            none = facts.specialise(facts.axiom("existence", domain_of(predicate)), predicate)
            self.add_as_it_is(none, none.right.args[0])
        elif atom.op in ("forall", "exists"):
            self._name_witness(atom)
        elif atom.op == "equal":
            self._explain_equation(atom.args[0], atom.args[1], holds)

    def _name_witness(self, atom: Term) -> None:
        """Name a witness of an existential statement, or a counterexample to a universal one."""
        predicate, exists = atom.args[0], atom.op == "exists"
        witness = scope.fresh_argument(predicate)
        instance = apply(predicate, [witness])
        hypothesis = implies(atom, instance) if exists else implies(instance, atom)
        value = derived.chosen_value(predicate if exists else derived.complement(predicate))
        justify = derived.choice if exists else derived.counterexample
        named = scope.Named(witness, hypothesis, value, lambda: justify(predicate))
        scope.current().named.append(named)
        self.add_as_it_is(facts.assume(hypothesis), instance, exists)

    def _explain_equation(self, left: Term, right: Term, holds: bool) -> None:
        if left is right:
            self.add_as_it_is(facts.reflexivity(left), TRUE)
        elif left.type == REAL:
            if not holds:
                fact = facts.specialise(_antisymmetry(), left, right)
                self.add_as_it_is(fact, (left <= right) & (right <= left))
        elif left.type == NAT:
            if same := known("equal_naturals"):
                fact = facts.specialise(same, left, right)
                self.add_as_it_is(fact, TRUE)
                self._scan(fact.right, holds)
        elif equal(right, left) in self.terms:
            for atom in (equal(left, right), equal(right, left)):
                self.add_as_it_is(facts.discharge([atom], facts.symmetry(facts.assume(atom))), TRUE)

    def _visit(self, term: Term) -> None:
        if term in self.terms:
            return
        self.terms[term] = None
        self._by_head.setdefault(term.head, []).append(term)
        for arg in arguments(term):
            self._visit(arg)
        if term.type == NAT and term.op not in ("zero", "succ"):
            if nonnegative := known("natural_nonnegative"):
                self.add_as_it_is(facts.specialise(nonnegative, term), TRUE)
        elif term.op == "at_most" and term.type == BOOL:
            self._explain_gap(term)
        elif is_linear(term) and linear_form(term) is not term:
            self.clues.setdefault(equal(term, linear_form(term)), lambda: linearity(term))
            self._visit(linear_form(term))
        if term.op == "if" and len(term.args) >= 3:
            self._explain_conditional(term)
        for source, schema, pattern in _triggered().get(term.head, ()):
            values: Values = {}
            if source.is_available and match(pattern, term, schema.mask, values):
                fact = facts.specialise(source, *(values[u] for u in schema.unknowns))
                for part in derived.split_conjunctions(fact):
                    self.add_as_it_is(part)

    def _explain_conditional(self, term: Term) -> None:
        condition, then, otherwise, *rest = term.args
        law = facts.specialise(facts.axiom("conditional", then.type), condition, then, otherwise)
        for case in derived.split_conjunctions(law):
            equation = derived.applied(facts.modus_ponens(case, facts.assume(case.left)), *rest)
            self.add(facts.discharge([case.left], equation) if rest else case)

    def _explain_gap(self, inequality: Term) -> None:
        """If the inequality amounts to m ≤ n for naturals, the alternative is n + 1 ≤ m."""
        difference = dict(comparison(inequality)[1])
        offset = difference.pop((), 0)
        sides = {c: m[0] for m, c in difference.items() if len(m) == 1 and m[0].type == NAT}
        gap = known("naturals_are_discrete")
        if not gap or not sides or len(sides) < len(difference) or not set(sides) <= {1, -1}:
            return
        if offset.denominator == 1 and abs(int(offset)) <= _MAX_OFFSET:
            m, n = sides.get(-1, ZERO), sides.get(1, ZERO)
            for _ in range(abs(int(offset))):
                m, n = (m, succ(n)) if offset > 0 else (succ(m), n)
            self.add_as_it_is(facts.specialise(gap, m, n), TRUE)

    def _add_instance(self, schema: Schema, condition: Term | None, values: Values) -> None:
        assumed: list[Term] = []

        def suppose(premise: Term) -> Fact:
            assumed.append(premise)
            return facts.assume(premise)

        last = max(place for place, move in enumerate(schema.moves) if isinstance(move, Term))
        opened = Schema(schema.fact, schema.moves[: last + 1], (), schema.conclusion)
        if instance := opened.instance(values, suppose):
            instance = facts.discharge(assumed, instance)
            if condition is None:
                self.add(instance)
            else:
                instance = self._rewriter.fact(instance)
                self.add_as_it_is(facts.discharge([condition], instance), instance.statement)

    def _substitute_equals(self) -> None:
        """For an equation of naturals or of functions, put one side for the other in each atom."""
        equations = [
            atom
            for atom, holds in self._atoms
            if holds and atom.op == "equal" and atom.args[0].type not in (BOOL, REAL)
        ]
        atoms = [term for term in self.terms if _is_atom(term)]
        for equation in equations:
            oriented = _oriented(facts.assume(equation))
            for atom in atoms:
                is_new = atom is not equation and (equation, atom) not in self._substituted
                if is_new and contains(atom, oriented.left):
                    self._substituted.add((equation, atom))
                    context = facts.reflexivity(context_of(atom, oriented.left))
                    changed = facts.congruence(context, oriented)
                    simpler = derived.chain(changed, self._rewriter.equation(changed.right))
                    self._add_substitution(equation, simpler or changed)

    def _add_substitution(self, equation: Term, changed: Fact) -> None:
        self.add_as_it_is(facts.discharge([equation], changed), TRUE)
        if changed.left.type != BOOL:
            self._scan(changed.statement, True)
        for holds in (True, False):
            if (changed.left, holds) in self._atoms:
                self._scan(changed.right, holds)


def _is_atom(term: Term) -> bool:
    if term.kind != "application" or not isinstance(term.type, str):
        return False
    if term.type == BOOL:
        is_natural_equation = term.op == "equal" and term.args[0].type == NAT
        return not (is_compound(term) or is_comparison(term) or is_natural_equation)
    return term.op not in ("add", "multiply", "real", "succ")


def _oriented(equation: Fact) -> Fact:
    """The equation with the side to be replaced on the left."""

    def rank(side: Term, other: Term) -> tuple[bool, bool, int, str]:
        is_constructor = side.op in ("zero", "succ")  # these let recursions unfold, so they stay
        is_solved = side.kind == "variable" and not side.free & other.free
        return not is_constructor, is_solved, len(order(side)), order(side)

    left, right = equation.left, equation.right
    return equation if rank(left, right) >= rank(right, left) else facts.symmetry(equation)


@cache
def _antisymmetry() -> Fact:
    return facts.axiom("antisymmetry")


def _triggered() -> dict[Term, list[tuple[Lemma, Schema, Term]]]:
    return _index_triggers(len(TRIGGERED))


@cache
def _index_triggers(count: int) -> dict[Term, list[tuple[Lemma, Schema, Term]]]:
    index: dict[Term, list[tuple[Lemma, Schema, Term]]] = {}
    for fact, trigger in TRIGGERED[:count]:
        (schema,) = schemas(fact, split=False)
        pattern = trigger(*schema.unknowns)
        index.setdefault(pattern.head, []).append((fact, schema, pattern))
    return index
