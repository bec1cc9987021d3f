"""SymPy finds cofactors that write a noncommutative polynomial as Σ c·left·relation·right.

Letters, which do not commute, and scalars, which do, are both numbered from 0. Nothing here is
trusted, and nothing knows of the kernel: `operator_algebra` replays what is found.
"""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from graphlib import CycleError, TopologicalSorter
from typing import Any, NamedTuple, TypeAlias

from racproofs.provers.errors import ProofError

Word: TypeAlias = tuple[int, ...]
Scalar: TypeAlias = Mapping[tuple[int, ...], int | Fraction]  # by the factors of each monomial
Expression: TypeAlias = Mapping[Word, Scalar]

MAX_WORDS = 500


class Rule(NamedTuple):
    """The relation `expression` = 0, which is used to eliminate the word `lead`."""

    lead: Word
    expression: Expression


class Cofactor(NamedTuple):
    """The summand scalar·left·(relation number `relation`)·right."""

    scalar: Scalar
    left: Word
    relation: int
    right: Word


class Certificate(NamedTuple):
    """The goal is the sum of all these, unless something remains."""

    of_rules: list[Cofactor]
    of_scalars: list[Cofactor]  # `right` is empty
    remainder: Expression


class _Multiple(NamedTuple):
    left: Word
    rule: int
    right: Word
    expression: Expression


def find_cofactors(
    goal: Expression, rules: Sequence[Rule], scalar_relations: Sequence[Scalar]
) -> Certificate:
    """Divide the goal by multiples of the rules, then put what is left in the scalars' ideal.

    A remainder refutes the goal only if the rules are confluent: they are not completed.
    """
    from sympy import QQ, lex
    from sympy.polys.rings import PolyRing

    words, multiples = _words_and_multiples(goal, rules)
    scalars = [*goal.values(), *scalar_relations]
    scalars += [scalar for rule in rules for scalar in rule.expression.values()]
    count = 1 + max((i for scalar in scalars for monomial in scalar for i in monomial), default=0)

    # Each word is a variable, and outranks the words that replace it.
    names = [f"w{i}" for i in range(len(words))] + [f"s{i}" for i in range(count)]
    ring = PolyRing(names, QQ, lex)
    word_variables = dict(zip(words, ring.gens, strict=False))

    def lift(scalar: Scalar) -> Any:
        return ring({(0,) * len(words) + _exponents(m, count): QQ(c) for m, c in scalar.items()})

    def lower(polynomial: Any) -> Scalar:
        return {_factors(powers[len(words) :]): _fraction(c) for powers, c in polynomial.terms()}

    def flatten(expression: Expression) -> Any:
        return sum((word_variables[w] * lift(c) for w, c in expression.items()), ring.zero)

    quotients, rest = [], flatten(goal)
    if multiples and rest:
        quotients, rest = rest.div([flatten(multiple.expression) for multiple in multiples])
    of_rules = [
        Cofactor(lower(quotient), multiple.left, multiple.rule, multiple.right)
        for quotient, multiple in zip(quotients, multiples, strict=False)
        if quotient
    ]
    of_scalars: list[Cofactor] = []
    remainder: dict[Word, Scalar] = {}
    for word in words:
        if coefficient := lower(rest.diff(word_variables[word])):
            factors = _in_ideal(coefficient, scalar_relations, count)
            if factors is None:
                remainder[word] = coefficient
            else:
                of_scalars += [Cofactor(c, word, i, ()) for i, c in enumerate(factors) if c]
    return Certificate(of_rules, of_scalars, remainder)


def _words_and_multiples(
    goal: Expression, rules: Sequence[Rule]
) -> tuple[list[Word], list[_Multiple]]:
    """The words that rewriting can reach, each before those that replace it, and its steps."""
    replacements: dict[Word, list[Word]] = {}
    multiples, pending = [], sorted(goal)
    while pending:
        word = pending.pop()
        if word in replacements:
            continue
        if len(replacements) == MAX_WORDS:
            raise ProofError(f"rewriting with the relations reaches over {MAX_WORDS} words")
        replacements[word] = []
        if multiple := _eliminating(word, rules):
            multiples.append(multiple)
            replacements[word] = sorted(other for other in multiple.expression if other != word)
            pending += replacements[word]
    try:
        return list(TopologicalSorter(replacements).static_order())[::-1], multiples
    except CycleError:
        raise ProofError("rewriting with the relations goes round in a circle") from None


def _eliminating(word: Word, rules: Sequence[Rule]) -> _Multiple | None:
    for number, (lead, expression) in enumerate(rules):
        for start in range(len(word) - len(lead) + 1):
            left, right = word[:start], word[start + len(lead) :]
            if left + lead + right == word and lead in expression:
                return _Multiple(
                    left, number, right, {left + w + right: c for w, c in expression.items()}
                )
    return None


def _in_ideal(member: Scalar, generators: Sequence[Scalar], count: int) -> list[Scalar] | None:
    """Factors with member = Σ factor·generator, if there are any. This uses a Gröbner basis."""
    from sympy import QQ, Poly, symbols

    if not generators:
        return None
    variables = symbols(f"s:{count}")
    ring = QQ.old_poly_ring(*variables, order="grevlex")

    def vector(scalar: Scalar) -> list[Any]:
        terms = {_exponents(monomial, count): QQ(c) for monomial, c in scalar.items()}
        return [Poly.from_dict(terms, *variables, domain=QQ).as_expr()]

    ideal = ring.free_module(1).submodule(*map(vector, generators))
    if not ideal.contains(vector(member)):
        return None
    return [
        {_factors(powers): _fraction(c) for powers, c in sorted(factor.to_dict().items())}
        for factor in ideal.in_terms_of_generators(vector(member))
    ]


def _exponents(factors: tuple[int, ...], count: int) -> tuple[int, ...]:
    return tuple(factors.count(i) for i in range(count))


def _factors(exponents: Sequence[int]) -> tuple[int, ...]:
    return tuple(i for i, exponent in enumerate(exponents) for _ in range(exponent))


def _fraction(rational: Any) -> Fraction:
    return Fraction(int(rational.numerator), int(rational.denominator))
