"""A tactic for identities between matrices of any size: SymPy's cofactors, replayed in the kernel.

Both sides are multiplied out into words. At an arbitrary entry each word is one real number, so
goal = Σ c·left·relation·right is a polynomial identity, which a single arithmetic step checks.
"""

from functools import reduce

from racproofs.provers import derived, facts, scope
from racproofs.provers.cofactors import Cofactor, Expression, Rule, Scalar, Word, find_cofactors
from racproofs.provers.errors import ProofError
from racproofs.provers.facts import Fact, Row
from racproofs.provers.library.matrix_ring import (
    adjoint_laws,
    compose_associates,
    compose_distributes,
    compose_scaled,
    entry_of_plus,
    entry_of_scaled,
    framed,
    identity_within,
    same_between,
    same_when_framed,
)
from racproofs.provers.reasons import Reason, Tactic, rewriting
from racproofs.provers.solver.auto import make_rewriter
from racproofs.provers.syntax import comparison, order, polynomial, polynomial_term
from racproofs.trusted.logic.arithmetic import Polynomial
from racproofs.trusted.logic.notation import equal
from racproofs.trusted.logic.terms import BOOL, REAL, Term
from racproofs.trusted.printer import show_term
from racproofs.trusted.statements.matrices import compose, identity
from racproofs.trusted.statements.strings import BITS

_EXPANSION = rewriting(
    identity_within,
    compose_associates,
    compose_distributes,
    compose_scaled,
    adjoint_laws,
    entry_of_plus,
    entry_of_scaled,
)


def operator_algebra(*reasons: Reason) -> Tactic:
    """Prove `same_matrix` or `is_hermitian` from such relations and from equations of numbers.

    Each relation eliminates the first word of its left side. Definitions and `rewriting` among
    the reasons are applied first; any other matrix than a sum, multiple or product is a letter.
    """

    def run(goal: Term) -> Fact:
        if goal.op == "and":
            return derived.conjoin(run(goal.args[0]), run(goal.args[1]))
        if goal.op == "is_hermitian" and (unfolding := derived.unfold_head(goal)):
            return facts.convert(facts.symmetry(unfolding), run(unfolding.right))
        if goal.op != "same_matrix":
            raise ProofError(f"this is no identity between matrices:\n  {show_term(goal)}")
        with scope.block():
            return _Identity(goal.args[0], reasons).prove(goal)

    return Tactic(run)


class _Identity:
    """One use of the tactic. The word a·b stands for an entry of the matrix I·(a·(b·I))."""

    def __init__(self, k: Term, reasons: Reason) -> None:
        self.k = k
        self.entry = (scope.fresh("row", BITS), scope.fresh("col", BITS), scope.fresh("part", BOOL))
        self.rewriter, given = make_rewriter([reasons, _EXPANSION])
        self.letters: list[Term] = []
        self.scalars: list[Term] = []
        self.relations: list[Fact] = []
        self.scalar_relations: list[Fact] = []
        for fact in given:
            for part in derived.split_conjunctions(fact):
                self._admit(part)

    def _admit(self, fact: Fact) -> None:
        statement = fact.statement
        if statement.op == "is_hermitian" and (unfolding := derived.unfold_head(statement)):
            self._admit(facts.convert(unfolding, fact))
        elif statement.op == "same_matrix" and statement.args[0] is self.k:
            self.relations.append(fact)
        elif statement.op == "equal" and fact.left.type == REAL:
            self.scalar_relations.append(self.rewriter.fact(fact))
        else:
            raise ProofError(f"this is no relation on the goal's qubits, nor of numbers:\n  {fact}")

    def prove(self, goal: Term) -> Fact:
        left, right = (self._expanded(side) for side in goal.args[1:])
        expanded = equal(left.right, right.right)
        certificate = find_cofactors(
            self._expression(comparison(expanded)[1]),
            [self._rule(relation) for relation in self.relations],
            [self._scalar(comparison(fact.statement)[1]) for fact in self.scalar_relations],
        )
        if certificate.remainder:
            raise ProofError(
                f"the relations do not give\n  {show_term(goal)}\n"
                f"as these terms remain:{self._show(certificate.remainder)}"
            )
        rows = [self._relation_row(cofactor) for cofactor in certificate.of_rules]
        rows += [self._scalar_row(cofactor) for cofactor in certificate.of_scalars]
        fact = facts.transitivity(left, facts.positivstellensatz(expanded, rows))
        fact = facts.transitivity(fact, facts.symmetry(right))
        for bound in reversed(self.entry):
            fact = facts.abstraction(bound, fact)
        return facts.modus_ponens(facts.specialise(same_when_framed, *goal.args), fact)

    # From the kernel's terms to the finder's.

    def _expanded(self, matrix: Term) -> Fact:
        """The matrix's entry = a combination of words."""
        entry = framed(self.k, matrix)(*self.entry)
        return self.rewriter.equation(entry) or facts.reflexivity(entry)

    def _rule(self, relation: Fact) -> Rule:
        left, right = (self._expanded(side).right for side in relation.statement.args[1:])
        lead = next(iter(self._expression(polynomial(left))), None)
        if lead is None:
            raise ProofError(f"the left side has no word to eliminate:\n  {relation}")
        return Rule(lead, self._expression(comparison(equal(left, right))[1]))

    def _expression(self, combination: Polynomial) -> Expression:
        by_word: dict[Word, Polynomial] = {}
        for monomial, coefficient in combination.items():
            (word,) = (atom for atom in monomial if atom.free & self.entry[0].free)
            scalars = tuple(atom for atom in monomial if atom is not word)
            by_word.setdefault(self._word(word.args[2]), {})[scalars] = coefficient
        return {word: self._scalar(scalar) for word, scalar in by_word.items()}

    def _word(self, product: Term) -> Word:
        if product is identity:
            return ()
        _, letter, rest = product.args
        if letter.op == "compose":  # or it would have been multiplied out
            raise ProofError(f"this product is on other qubits:\n  {show_term(letter)}")
        return (_number(letter, self.letters), *self._word(rest))

    def _scalar(self, scalar: Polynomial) -> Scalar:
        return {
            tuple(sorted(_number(atom, self.scalars) for atom in sorted(monomial, key=order))): c
            for monomial, c in scalar.items()
        }

    # And back.

    def _product(self, word: Word) -> Term:
        return reduce(lambda rest, i: compose(self.k, self.letters[i], rest), word[::-1], identity)

    def _term(self, scalar: Scalar) -> Term:
        return polynomial_term({tuple(self.scalars[i] for i in m): c for m, c in scalar.items()})

    def _relation_row(self, cofactor: Cofactor) -> Row:
        relation = self.relations[cofactor.relation]
        law = facts.modus_ponens(facts.specialise(same_between, *relation.statement.args), relation)
        left = reduce(
            lambda rest, i: compose(self.k, rest, self.letters[i]), cofactor.left, identity
        )
        multiple = facts.specialise(law, left, self._product(cofactor.right))
        at_entry = self.rewriter.fact(derived.applied(multiple, *self.entry))
        return Row(1, self._term(cofactor.scalar), [at_entry])

    def _scalar_row(self, cofactor: Cofactor) -> Row:
        word = compose(self.k, identity, self._product(cofactor.left), *self.entry)
        relation = self.scalar_relations[cofactor.relation]
        return Row(1, self._term(cofactor.scalar) * word, [relation])

    def _show(self, expression: Expression) -> str:
        return "".join(
            f"\n  ({show_term(self._term(scalar))}) · "
            + (" · ".join(show_term(self.letters[i]) for i in word) or "I")
            for word, scalar in expression.items()
        )


def _number(term: Term, seen: list[Term]) -> int:
    if term not in seen:
        seen.append(term)
    return seen.index(term)
