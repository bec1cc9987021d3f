"""The rules of docs/certificates.md written a second time, to rederive a mutant's new lemmas.

From the checker it takes only data: the constants' types, the definitions and the axioms. It
expects a proof of the right shape, and replays just the steps that a conclusion needs.
"""

from collections import Counter
from collections.abc import Callable
from fractions import Fraction
from functools import cache, reduce
from itertools import product
from typing import Any

from campaigns.second_terms import Terms, Type, Unsound, need
from racproofs.trusted.claims import canonical
from racproofs.trusted.logic.axioms import AXIOMS
from racproofs.trusted.logic.terms import DEFINITIONS, PRIMITIVES

Sequent = tuple[frozenset[int], int]
Polynomial = dict[tuple[int, ...], Fraction]
Signed = tuple[int, bool]
Ways = list[list[Signed]]

CONNECTIVES: dict[str, Callable[..., bool]] = {
    "true": lambda: True,
    "false": lambda: False,
    "not": lambda p: not p,
    "and": min,
    "or": max,
    "implies": lambda p, q: p <= q,
    "equal": lambda p, q: p == q,
}


def _type(written: Any) -> Type:
    return written if isinstance(written, str) else tuple(map(_type, written))


def _sum(*parts: tuple[Fraction | int, Polynomial]) -> Polynomial:
    total: Any = Counter()
    for factor, part in parts:
        total.update({monomial: factor * c for monomial, c in part.items()})
    return {monomial: c for monomial, c in total.items() if c}


def _product(p: Polynomial, q: Polynomial) -> Polynomial:
    return _sum(*[(a, {tuple(sorted(m + n)): b for n, b in q.items()}) for m, a in p.items()])


class SecondKernel(Terms):
    """`granted(step)` lists the sentences that a `cite` or `oracle` step may be taken to give."""

    def __init__(self, proof: Any, granted: Callable[[Any], list[Any]]) -> None:
        super().__init__()
        self._proof, self._granted = proof, granted
        self.term, self.step = cache(self._term), cache(self._step)
        self._polynomial = cache(self._expanded)

    def sentence(self, index: int) -> int:
        hypotheses, sentence = self.step(index)
        need(not hypotheses and not self.variables[sentence], "a closed conclusion")
        return sentence

    def _constant(self, name: str, at: Type = "bool") -> int:
        type_ = DEFINITIONS[name].type if name in DEFINITIONS else PRIMITIVES[name](at)
        return self.leaf("constant", name, type_)

    def _term(self, index: int) -> int:
        def earlier(other: int) -> int:
            need(0 <= other < index, "an earlier term")
            return self.term(other)

        match self._proof["terms"][index]:
            case "variable", number, type_:
                return self.leaf("variable", number, _type(type_))
            case "constant", name, at:
                return self._constant(name, _type(at))
            case "numeral", value:
                return self.leaf("numeral", Fraction(value), "real")
            case "apply", f, args:
                return self.apply(earlier(f), *map(earlier, args))
            case "lambda", variable, body:
                return self.abstract(earlier(variable), earlier(body))
        raise Unsound("a known kind of term")

    def _equation(self, left: int, right: int) -> int:
        return self.apply(self._constant("equal", self.types[left]), left, right)

    def _parts(self, term: int, name: str) -> list[int]:
        head, args = self.split(term)
        need(head == name, f"a sentence that starts with {name}")
        return args

    def _step(self, index: int) -> Sequent:
        hypotheses: set[int] = set()

        def premise(other: int) -> int:
            need(0 <= other < index, "an earlier step")
            assumed, sentence = self.step(other)
            hypotheses.update(assumed)
            return sentence

        sentence = self._infer(self._proof["steps"][index], premise, hypotheses)
        need(self.types[sentence] == "bool", "a proposition")
        return frozenset(hypotheses), sentence

    def _infer(self, step: Any, premise: Callable[[int], int], hypotheses: set[int]) -> int:
        def sides(index: int) -> list[int]:
            return self._parts(premise(index), "equal")

        def bind(variable: int, body: int) -> int:
            v = self.term(variable)
            need(all(v not in self.variables[h] for h in hypotheses), "an arbitrary variable")
            return self.abstract(v, body)

        match step:
            case "axiom", name, at:
                return self.read(canonical(AXIOMS[name](_type(at))))
            case "unfold", name:
                return self._equation(self._constant(name), self.read(canonical(DEFINITIONS[name])))
            case "assume", p:
                hypotheses.add(self.term(p))
                return self.term(p)
            case "discharge", assumed, s:
                q = premise(s)
                for p in map(self.term, reversed(assumed)):
                    hypotheses.discard(p)
                    q = self.apply(self._constant("implies"), p, q)
                return q
            case "modus-ponens", s, others:
                q = premise(s)
                for other in others:
                    p, q = self._parts(q, "implies")
                    need(p == premise(other), "the antecedent")
                return q
            case "generalise", v, s:
                P = bind(v, premise(s))
                return self.apply(self._constant("forall", self.types[P][0]), P)
            case "specialise", s, values:
                q = premise(s)
                for value in values:
                    q = self.apply(self._parts(q, "forall")[0], self.term(value))
                return q
            case "reflexivity", t:
                return self._equation(self.term(t), self.term(t))
            case "symmetry", s:
                return self._equation(*reversed(sides(s)))
            case "transitivity", first, second:
                (t, u), (same, w) = sides(first), sides(second)
                need(u == same, "equations that meet")
                return self._equation(t, w)
            case "congruence", s, others:
                left, right = zip(*map(sides, [s, *others]), strict=True)
                return self._equation(self.apply(*left), self.apply(*right))
            case "abstraction", v, s:
                return self._equation(*[bind(v, side) for side in sides(s)])
            case "convert", equation, s:
                p, q = sides(equation)
                need(p == premise(s), "the left side")
                return q
            case "tautology", q, others:
                refutation = [(self.term(q), False), *[(premise(s), True) for s in others]]
                need(not self._satisfiable(refutation, [], {}), "a tautology")
                return self.term(q)
            case "positivstellensatz", q, rows:
                read = [(Fraction(c), self.term(t), [*map(premise, ss)]) for c, t, ss in rows]
                self._add_up(self.term(q), read)
                return self.term(q)
            case "cite", _, p:
                need(self.term(p) in map(self.read, self._granted(step)), "a cited sentence")
                return self.term(p)
            case "oracle", _, _:
                need(granted := self._granted(step), "a witness of the original")
                return self.read(granted[0])
        raise Unsound("a known rule")

    def _satisfiable(self, goals: list[Signed], forks: list[Ways], values: dict[int, bool]) -> bool:
        """A tableau: whether some assignment meets every goal, and one way of every fork."""
        for term, value in goals:
            if term not in values:
                values = {**values, term: value}
                forks = [*forks, self._ways(term, value)]
            elif values[term] != value:
                return False
        if not forks:
            return True
        possible = [[w for w in ways if all(values.get(p, v) == v for p, v in w)] for ways in forks]
        first, *rest = sorted(possible, key=len)
        return any(self._satisfiable(way, rest, values) for way in first)

    def _ways(self, term: int, value: bool) -> Ways:
        """The values of its parts under which a proposition has this value."""
        name, args = self.split(term)
        if name not in CONNECTIVES or any(self.types[arg] != "bool" for arg in args):
            return [[]]
        rows = product((False, True), repeat=len(args))
        return [[*zip(args, row, strict=True)] for row in rows if CONNECTIVES[name](*row) == value]

    def _expanded(self, term: int) -> Polynomial:
        if self.nodes[term][0] == "numeral":
            return _sum((self.nodes[term][1], {(): Fraction(1)}))
        match self.split(term):
            case "add", [s, t]:
                return _sum((1, self._polynomial(s)), (1, self._polynomial(t)))
            case "multiply", [s, t]:
                return _product(self._polynomial(s), self._polynomial(t))
            case "inverse", [t] if set(self._polynomial(t)) == {()}:
                return {(): 1 / self._polynomial(t)[()]}
            case "real", [n]:
                return self._polynomial(n)
            case "succ", [n]:
                return _sum((1, self._polynomial(n)), (1, {(): Fraction(1)}))
            case "zero", []:
                return {}
        return {(term,): Fraction(1)}

    def _comparison(self, sentence: int) -> tuple[str, Polynomial]:
        def difference(smaller: int, larger: int) -> Polynomial:
            need(self.types[smaller] == "real", "a comparison of reals")
            return _sum((1, self._polynomial(larger)), (-1, self._polynomial(smaller)))

        match self.split(sentence):
            case "false", []:
                return ">", {}
            case "not", [p]:
                return ">", difference(*reversed(self._parts(p, "at_most")))
            case "equal", sides:
                return "=", difference(*sides)
        return "≥", difference(*self._parts(sentence, "at_most"))

    def _add_up(self, goal: int, rows: list[tuple[Fraction, int, list[int]]]) -> None:
        summands, kinds = [], {"="}
        for c, multiplier, facts in rows:
            need(self.types[multiplier] == "real", "a real multiplier")
            t, compared = self._polynomial(multiplier), list(map(self._comparison, facts))
            signs, factors = {sign for sign, _ in compared}, [t, *[p for _, p in compared]]
            if "=" not in signs:
                need(c > 0, "a positive coefficient")
                factors.append(t)
                kinds.add(">" if signs <= {">"} and set(t) == {()} else "≥")
            summands.append((c, reduce(_product, factors)))
        sign, polynomial = self._comparison(goal)
        need(_sum(*summands) == polynomial, "rows that add up")
        need({"=": kinds == {"="}, "≥": True, ">": ">" in kinds}[sign], "rows of the right sign")
