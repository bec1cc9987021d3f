"""A certificate's steps as explicit Coq proof terms.

A step that is used once is written where it is used. Any other becomes a lemma, over its free
variables and its hypotheses.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from typing import Any

from racproofs.formats.coq import decisions
from racproofs.formats.coq.decisions import Row, Shape
from racproofs.formats.coq.inner import InnerWriter, applied, constant_name, sort_text, type_text
from racproofs.trusted.logic.replay import RULES, Replay
from racproofs.trusted.logic.terms import Term, Type

MAX_INLINE_DEPTH = 50  # steps: Coq's parser and this translator both recurse over a proof
_LEAVES = ("assume", "axiom", "cite", "reflexivity", "unfold")


class Trace(Replay):
    """A replay that shows each entry with what the kernel made of it. It knows no oracle."""

    def __init__(self, proof: Any) -> None:
        super().__init__(proof, {})
        self.entries: list[list[Any]] = proof["steps"]
        self.ends: list[int] = proof["conclusions"]
        self.terms, self.theorems = self._terms, self._steps

    def premises(self, step: int) -> list[int]:
        rule, *arguments = self.entries[step]
        found: list[int] = []
        for kind, value in zip(RULES[rule][1] if rule in RULES else (), arguments, strict=False):
            if kind == "rows":
                found += [fact for _, _, facts in value for fact in facts]
            elif kind in ("step", "steps"):
                found += [value] if kind == "step" else value
        return found


def step_name(step: int) -> str:
    return f"step_{step}"


class StepWriter:
    """Appends a lemma for each conclusion, and all that it needs, to the writer's sentences."""

    def __init__(self, trace: Trace, inner: InnerWriter, cite: Callable[[str, Term], str]) -> None:
        self._trace, self._inner, self._cite = trace, inner, cite
        self._calls: dict[int, str] = {}
        self._hypotheses: dict[Term, int] = {}
        self._shapes: dict[Shape, str] = {}
        self._congruences: set[int] = set()
        for step in self._lemma_steps():
            self._write_lemma(step)

    def _lemma_steps(self) -> list[int]:
        trace = self._trace
        uses = Counter(trace.ends)
        for step in reversed(range(len(trace.entries))):
            if step in uses:
                uses.update(trace.premises(step))
        ends, lemmas = set(trace.ends), []
        depths: dict[int, int] = {}
        for step in sorted(uses):
            depths[step] = 1 + max((depths[each] for each in trace.premises(step)), default=0)
            shared = uses[step] > 1 and trace.entries[step][0] not in _LEAVES
            if shared or step in ends or depths[step] > MAX_INLINE_DEPTH:
                lemmas.append(step)
                depths[step] = 0
        return lemmas

    def _write_lemma(self, step: int) -> None:
        inner, (hypotheses, conclusion) = self._inner, self._trace.theorems[step]
        inner.mentioned = 0
        proof = self._proof(step)
        in_proof, inner.mentioned = inner.mentioned, 0
        assumed = sorted(hypotheses, key=self._hypotheses.__getitem__)
        declared, sentence = self._assumptions(assumed), inner.term(conclusion)
        free = inner.variables(inner.mentioned)
        for each in inner.variables(in_proof & ~inner.mentioned):
            value = f"{type_text(each.type)} := arbitrary {sort_text(each.type)}"
            proof = f"(let {inner.name(each)} : {value} in {proof})"
        self._lemma(step_name(step), inner.binders(free) + declared, sentence, proof)
        arguments = [*map(inner.name, free), *map(self._hypothesis, assumed)]
        self._calls[step] = applied(step_name(step), arguments)

    def _lemma(self, name: str, binders: str, sentence: str, proof: str) -> None:
        self._inner.sentences.append(f"Lemma {name}{binders} :\n  {sentence}.\nProof {proof}.")

    def _hypothesis(self, proposition: Term) -> str:
        return f"h_{self._hypotheses.setdefault(proposition, len(self._hypotheses))}"

    def _assumptions(self, propositions: Iterable[Term]) -> str:
        return "".join(f" ({self._hypothesis(p)} : {self._inner.term(p)})" for p in propositions)

    def _conclusion(self, step: int) -> Term:
        return self._trace.theorems[step].conclusion

    def _terms(self, terms: Iterable[Term]) -> list[str]:
        return [self._inner.term(term) for term in terms]

    def _equation(self, step: int) -> tuple[str, str, str]:
        """The type and the two sides of the equation that a step derives."""
        left, right = self._conclusion(step).args
        return type_text(left.type), self._inner.term(left), self._inner.term(right)

    def _proof(self, step: int) -> str:
        if step in self._calls:
            hypotheses, conclusion = self._trace.theorems[step]
            for each in (conclusion, *hypotheses):
                self._inner.mentioned |= each.free
            return self._calls[step]
        terms, proof = self._trace.terms, self._proof
        match self._trace.entries[step]:
            case ["axiom", name, at]:
                return f"(axiom_{name.replace('-', '_')} {sort_text(_type(at))})"
            case ["unfold", name]:
                type_ = type_text(self._conclusion(step).args[0].type)
                equation = self._inner.term(self._conclusion(step))
                return f"(@eq_refl {type_} {constant_name(name)} : {equation})"
            case ["cite", id, sentence]:
                return self._cite(id, terms[sentence])
            case ["assume", p]:
                return self._hypothesis(terms[p])
            case ["discharge", assumed, premise]:
                binders = self._assumptions(terms[p] for p in assumed)
                return f"(fun{binders} =>\n  {proof(premise)})" if binders else proof(premise)
            case ["modus-ponens", implication, premises]:
                return applied(proof(implication), map(proof, premises))
            case ["generalise", bound, premise]:
                return self._for_all(terms[bound], premise)
            case ["specialise", premise, values]:
                return applied(proof(premise), self._terms(terms[t] for t in values))
            case ["reflexivity", t]:
                return f"(@eq_refl {type_text(terms[t].type)} {self._inner.term(terms[t])})"
            case ["symmetry", premise]:
                return applied("@eq_sym", [*self._equation(premise), proof(premise)])
            case ["transitivity", first, second]:
                right = self._inner.term(self._conclusion(second).args[1])
                sides = [*self._equation(first), right]
                return applied("@eq_trans", [*sides, proof(first), f"\n  {proof(second)}"])
            case ["congruence", _, _]:
                return self._congruence(step)
            case ["abstraction", bound, premise]:
                types = [terms[bound].type, self._conclusion(premise).args[0].type]
                sides = [*map(type_text, types), *self._terms(self._conclusion(step).args)]
                return applied("abstraction", [*sides, self._for_all(terms[bound], premise)])
            case ["convert", equation, premise]:
                _, *sides = self._equation(equation)
                return applied("convert", [*sides, proof(equation), f"\n  {proof(premise)}"])
            case ["tautology", goal, premises]:
                given = [self._conclusion(each) for each in premises]
                return self._decided(*decisions.truth_table(terms[goal], given), premises)
            case ["positivstellensatz", goal, rows]:
                read = [
                    Row(Fraction(c), terms[t], tuple(map(self._conclusion, facts)))
                    for c, t, facts in rows
                ]
                shape, atoms = decisions.sum_of_rows(terms[goal], read)
                return self._decided(shape, atoms, self._trace.premises(step))
        raise NotImplementedError(f"step {step} uses a rule that has no translation")

    def _for_all(self, bound: Term, premise: int) -> str:
        inner = self._inner
        outside = inner.mentioned & bound.free
        proof = self._proof(premise)
        inner.mentioned = inner.mentioned & ~bound.free | outside
        return f"(fun{inner.binders([bound])} => {proof})"

    def _congruence(self, step: int) -> str:
        """Nested congruences are one, in a context with a hole for each proper equation."""
        holes: list[int] = []
        context = self._context(step, holes)
        result = type_text(self._conclusion(step).args[0].type)
        if not holes:
            return f"(@eq_refl {result} {context})"
        equations = [self._equation(hole) for hole in holes]
        binders = "".join(f" (y_{i} : {type_})" for i, (type_, _, _) in enumerate(equations))
        arguments = [result, *[type_ for type_, _, _ in equations], f"(fun{binders} => {context})"]
        for (_, left, right), hole in zip(equations, holes, strict=True):
            arguments += [f"\n  {left}", right, self._proof(hole)]
        return applied(self._congruence_lemma(len(holes)), arguments)

    def _context(self, step: int, holes: list[int]) -> str:
        rule, *arguments = self._trace.entries[step]
        if rule == "reflexivity":
            return self._inner.term(self._trace.terms[arguments[0]])
        if rule == "congruence" and step not in self._calls:
            function, *operands = (self._context(s, holes) for s in self._trace.premises(step))
            return applied(function, operands)
        holes.append(step)
        return f"y_{len(holes) - 1}"

    def _congruence_lemma(self, holes: int) -> str:
        name, places = f"congruence_{holes}", range(holes)
        if holes not in self._congruences:
            self._congruences.add(holes)
            types = [f"A{i}" for i in places]
            equations = "".join(f" (a{i} b{i} : A{i}) (_ : a{i} = b{i})" for i in places)
            left, right = (" ".join(f"{side}{i}" for i in places) for side in "ab")
            self._inner.sentences.append(
                f"Lemma {name} (B {' '.join(types)} : Type) (f : {' -> '.join(types)} -> B)"
                f"{equations} :\n  f {left} = f {right}.\nProof. now subst. Qed."
            )
        return name

    def _decided(self, shape: Shape, atoms: Sequence[Term], premises: Sequence[int]) -> str:
        inner = self._inner
        if shape not in self._shapes:
            mentioned = inner.mentioned
            name = self._shapes[shape] = f"shape_{len(self._shapes)}"
            binders, sentence = inner.binders(shape.variables), inner.term(shape.sentence)
            self._lemma(name, binders, sentence, decisions.proof_of(shape, inner.name))
            inner.mentioned = mentioned
        proofs = (f"\n  {self._proof(each)}" for each in premises)
        return applied(self._shapes[shape], [*self._terms(atoms), *proofs])


def _type(written: Any) -> Type:
    return written if isinstance(written, str) else (_type(written[0]), _type(written[1]))
