"""Certificates that use every rule and symbol, and some that a faulty kernel might accept."""

import random
from fractions import Fraction
from functools import reduce

from racproofs.trusted.logic.axioms import AXIOMS
from racproofs.trusted.logic.notation import (
    FALSE,
    TRUE,
    ZERO,
    Bool,
    all_of,
    equal,
    every,
    implies,
    real,
    succ,
)
from racproofs.trusted.logic.propositions import MAX_ATOMS
from racproofs.trusted.logic.terms import (
    BOOL,
    DEFINITIONS,
    NAT,
    PRIMITIVES,
    REAL,
    abstract,
    apply,
    arrow,
    constant,
    numeral,
    variable,
)
from tests.coq.support import Builder

p, q = variable("p", BOOL), variable("q", BOOL)
x, y, n = variable("x", REAL), variable("y", REAL), variable("n", NAT)
f, g = (variable(name, arrow(REAL, BOOL)) for name in "fg")
ONE = numeral(1)
TYPES = (BOOL, NAT, REAL, arrow(NAT, BOOL), arrow(arrow(BOOL, REAL), BOOL))


def every_rule(id, cited):
    step = Builder(id)
    for name in AXIOMS:
        for at in (BOOL, TYPES[-1]):
            step.conclude(step("axiom", name, at))
    step.conclude(step("unfold", "parity"))
    falsity = step("cite", cited, every(Bool, lambda p: implies(FALSE, p)))
    step.conclude(step("specialise", falsity, [x <= y]), x, y)
    _structure(step)
    _equations(step)
    _decisions(step)
    return step.certificate()


def _structure(step):
    both = step("modus-ponens", step("assume", implies(p, p, q)), [step("assume", p)] * 2)
    step.conclude(step("discharge", [p, implies(p, p, q), p], both), p, q)
    same = step("discharge", [p], step("assume", p))
    empty = step("modus-ponens", step("specialise", step("discharge", [], same), []), [])
    # p is bound within the scope of a hypothesis about another p.
    inner = step("tautology", TRUE, [step("generalise", p, empty), step("assume", p)])
    step.conclude(step("discharge", [p], inner), p)
    # f and x occur in the proof and not in what it proves.
    step.conclude(step("tautology", TRUE, [step("reflexivity", f(x))]))
    shared = step("symmetry", step("assume", equal(x, y)))
    for _ in range(60):  # deep, and exponential as a tree
        loop = step("transitivity", shared, step("symmetry", shared))
        shared = step("transitivity", loop, shared)
    step.conclude(step("discharge", [equal(x, y)], shared), x, y)
    deep = reduce(lambda last, _: step("symmetry", last), range(300), step("reflexivity", n))
    step.conclude(deep, n)


def _equations(step):
    functions, bits = step("assume", equal(f, g)), step("assume", equal(p, q))
    values = step("congruence", functions, [step("congruence", step("reflexivity", x), [])])
    joined = step("congruence", step("reflexivity", constant("implies")), [values, bits])
    converted = step("convert", joined, step("assume", implies(f(x), p)))
    hypotheses = [equal(f, g), equal(p, q), implies(f(x), p)]
    step.conclude(step("discharge", hypotheses, converted), f, g, p, q, x)
    for quantifier in ("forall", "exists", "choose"):
        binder = step("reflexivity", constant(quantifier, REAL))
        under = step("congruence", binder, [step("abstraction", x, joined)])
        step.conclude(step("discharge", hypotheses[:2], under), f, g, p, q)
    step.conclude(step("congruence", step("reflexivity", succ), [step("reflexivity", ZERO)]))


def _decisions(step):
    step.conclude(step("tautology", equal(equal(p, q), (p & q) | (~p & ~q)), []), p, q)
    atoms = [f(i) for i in range(MAX_ATOMS)]
    step.conclude(step("tautology", implies(all_of(*atoms), atoms[-1]), []), f)
    huge = Fraction(10**60 + 1, 7**50)
    identity = equal(real(succ(succ(n))) / (x - x + 2) * huge, (n + 2) * (huge / 2))
    step.conclude(step("positivstellensatz", identity, []), n, x)
    step.conclude(step("positivstellensatz", 0 * (1 / (x - x)) <= x * x, [["1", x, []]]), x)
    given = [x > 0, y >= 0, equal(x * y + x, 0)]
    positive, weak, zero = (step("assume", each) for each in given)
    rows = [["1/4", numeral(2), [positive]], ["1", ONE, [positive, weak]], ["-1", -ONE, [zero]]]
    absurd = step("positivstellensatz", FALSE, rows)
    step.conclude(step("discharge", given, absurd), x, y)


def faulty():
    """By id, one false step each. They replay once the rules have lost their guards."""
    steps = {
        "table": lambda step: step("tautology", implies(p | q, p), []),
        "sum": lambda step: step("positivstellensatz", x <= x * x, [["1", x, []]]),
        "sign": lambda step: step("positivstellensatz", x * x <= 0, [["-1", x, []]]),
        "strict": lambda step: step("positivstellensatz", x * x > 0, [["1", x, []]]),
        "capture": lambda step: step("discharge", [p], step("generalise", p, step("assume", p))),
    }
    builders = {name: Builder(f"lemmas-false-{name}") for name in steps}
    return {
        step.id: step.conclude(steps[name](step), p, q, x).certificate()
        for name, step in builders.items()
    }


def every_symbol(id, seed, terms):
    """Sentences that mention each definition, each primitive alone, and some random terms."""
    step, generator = Builder(id), random.Random(seed)
    for name in (*DEFINITIONS, *PRIMITIVES):
        step.mention(constant(name, TYPES[3]))
    for _ in range(terms):
        step.mention(random_term(generator, generator.choice(TYPES), [], 5))
    return step.certificate()


def random_term(generator, type_, scope, depth):
    def part(wanted):
        return random_term(generator, wanted, scope, depth - 1)

    if not isinstance(type_, str) and (depth <= 0 or generator.random() < 0.7):
        bound = variable(f"random {len(scope)}", type_[0])
        return abstract(bound, random_term(generator, type_[1], [*scope, bound], depth - 1))
    if depth <= 0:
        numbers = [numeral(Fraction(each)) for each in ("-1", "-1", "0", "3", "-2/3", "1/2")]
        leaves = {BOOL: [TRUE, FALSE], NAT: [ZERO, succ(ZERO)], REAL: numbers}[type_]
        return generator.choice(leaves + 3 * [each for each in scope if each.type == type_])
    if type_ == REAL and generator.random() < 0.2:
        return generator.choice([lambda a, b: a - b, lambda a, _: -a])(part(REAL), part(REAL))
    at = generator.choice([*TYPES, type_])
    names = [*PRIMITIVES, "cube", "is_least", "floor", "odd", "total", "not"]
    choices = []
    for head in (*(constant(name, at) for name in names), *scope):
        result, domains = head.type, []
        while result != type_ and not isinstance(result, str):
            domains, result = [*domains, result[0]], result[1]
        if result == type_:
            choices.append((head, domains))
    if not choices:
        return part(type_)
    head, domains = generator.choice(choices)
    return apply(head, [part(domain) for domain in domains])
