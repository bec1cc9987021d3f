"""One certificate for each known kind of fault in a proof checker, with the cause to be given."""

import gzip
import json
from fractions import Fraction

from campaigns.oversized import Draft, a_number_that_is_squared, drafted
from campaigns.tamper import SEEDS
from racproofs.api import files
from racproofs.trusted import reader
from tests.checker.support import FALSITY, TRUTH, certificate, cite, derive, encode

GOOD = encode(certificate("lemmas-good"))


def seed(name, **claim):
    value = json.loads((SEEDS / f"{name}.json").read_bytes())
    value["claim"].update(claim)
    return value


def shipped(name, **claim):
    value = reader.parse(files.read(files.shipped(name)[0]))
    value["claim"].update(claim)
    return value


def with_proof(**fields):
    value = certificate("lemmas-a")
    value["proof"].update(fields)
    return value


def numeral(text):
    return with_proof(terms=[["numeral", text]])


def consulting(name, **witness):
    return certificate("lemmas-a", ["oracle", name, witness])


def decoder(form, L, k, rows, value):
    given = {"form": form, "L": L, "k": k, "rows": rows}
    return consulting("decoder-average", decoder=given, value=value)


def lemma(derive):
    draft = Draft()
    draft.conclusions = [derive(draft)]
    return json.loads(draft.packed())


def generalised_hypothesis(draft):
    p = draft.variable("bool")
    return draft.step("generalise", p, draft.step("assume", p))


def abstracted_hypothesis(draft):
    x = draft.variable("real")
    assumed = draft.step("assume", draft.call("equal", x, draft.term("numeral", "0")))
    return draft.step("abstraction", x, assumed)


def captured(draft):
    """∀x. ∀y. x ≤ y at x = y, taken for ∀y. y ≤ y."""
    x, y = draft.variable("real"), draft.variable("real")

    def for_all(variable, body):
        return draft.call("forall", draft.term("lambda", variable, body))

    assumed = draft.step("assume", for_all(x, for_all(y, draft.call("at_most", x, y))))
    same = draft.step("reflexivity", for_all(y, draft.call("at_most", y, y)))
    return draft.step("convert", same, draft.step("specialise", assumed, [y]))


def compared(goal, coefficient="1"):
    """From 1/2 ≤ x, a bound on the real x by one row."""

    def derive(draft):
        x, half, one = draft.variable("real"), *(draft.term("numeral", n) for n in ("1/2", "1"))
        fact = draft.step("assume", draft.call("at_most", half, x))
        sides = [x if side == "x" else draft.term("numeral", side) for side in goal]
        rows = [[coefficient, one, [fact]]]
        return draft.step("positivstellensatz", draft.call("at_most", *sides), rows)

    return lemma(derive)


def hitting(*steps):
    return consulting("hitting-tree", L=2, k=1, bound=[0, 1], rows=[], steps=list(steps))


def tree(*steps):
    return consulting("chamfer-tree", L=7, k=2, radii=3, target=244, tree=list(steps))


def nudged(value):
    return str(Fraction(value) + Fraction(1, 10**18))


ABOVE = nudged("163/224")
REJECTED = {
    "an empty file": (b"", "the file is empty"),
    "an empty proof": (with_proof(terms=[], steps=[], conclusions=[]), "no conclusion"),
    "an empty proof of a result": (
        {**with_proof(conclusions=[]), "claim": {"kind": "result", "id": "cor-12"}},
        "no conclusion",
    ),
    "a cut file": (GOOD[:-1], "cut short"),
    "a cut gzip file": (gzip.compress(GOOD)[:-1], "cut short"),
    "an undischarged hypothesis": (certificate("lemmas-a", ["assume", FALSITY]), "undischarged"),
    "generalising a hypothesis": (lemma(generalised_hypothesis), "free in a hypothesis"),
    "abstracting a hypothesis": (lemma(abstracted_hypothesis), "free in a hypothesis"),
    "capture": (lemma(captured), "not the equation's left side"),
    "another result's proof": (shipped("cor-12", id="cor-13"), "no conclusion is the clause"),
    "a changed parameter": (seed("average-7-2", id="average-8-2"), "the clause achieved"),
    "a changed criterion": (seed("average-7-2", id="worst-7-2"), "the clause achieved"),
    "a changed bound": (seed("average-7-2", upper="3/4"), "the clause bound"),
    "a cyclic dependency": (certificate("lemmas-cycle", cite("lemmas-cycle")), "cycle"),
    "an absent dependency": (certificate("lemmas-b", cite("lemmas-nowhere")), "no certificate"),
    **{
        f"the {noun} {index}": (value, f"a reference to a {noun.split()[-1]}")
        for index in (-1, 1, False, 10**30)
        for noun, value in {
            "step": certificate("lemmas-a", derive(TRUTH), ["tautology", TRUTH, [index]]),
            "term": with_proof(terms=[["constant", "true", "bool"], ["apply", index, []]]),
            "concluding step": with_proof(conclusions=[index]),
        }.items()
    },
    "a duplicate key": (GOOD[:-1] + b', "format": 1}', "occurs twice"),
    **{
        f"the number {text}": (GOOD.replace(b'"format": 1', b'"format": ' + text.encode()), "JSON")
        for text in ("NaN", "1.0", "1e3", "1_0", "١")
    },
    **{
        f"the numeral {text}": (numeral(text), "not an exact number")
        for text in ("NaN", "0.5", "1e3", "1_0", "١", "1/0")
    },
    "an unknown field": ({**certificate("lemmas-a"), "trusted": True}, "exactly the fields"),
    "an unknown field of the claim": (seed("code-words", note=""), "exactly the fields"),
    "an unknown field of the proof": (with_proof(skip=[0]), "exactly the fields"),
    "trailing text": (GOOD + b" proved", "Extra data"),
    "rounding a real": (compared(("1", "x")), "do not sum"),
    "a dual of the wrong sign": (compared(("x", "1/2"), "-1"), "not positive"),
    "a tree's dual of the wrong sign": (hitting(["close", -1, []]), "multiplier is not"),
    "a split that leaves a gap": (tree(127, 0, 0), "still open"),
    "a branch that is left open": (hitting(["branch", 0]), "a node open"),
    "a false symmetry": (tree(127, 0, [0, 31], 0), "no symmetry"),
    "a map that is no permutation": (hitting(["image", 0, [0, 0], 0, 0]), "repeats a coordinate"),
    "an interval off by a hair": (seed("average-7-2", lower=ABOVE, upper=ABOVE), "no conclusion"),
    "a value off by a hair": (decoder("words", 3, 1, ["000", "111"], nudged("3/4")), "not the"),
    "a bound off by a hair": (compared((nudged("1/2"), "x")), "do not sum"),
    "no words": (decoder("words", 3, 1, [], "1/2"), "no row"),
    "no words for an oracle": (consulting("code-chamfer", L=3, k=1, words=[]), "0 entries"),
    "one word for two messages": (consulting("code-chamfer", L=3, k=1, words=[5, 5]), "repeated"),
    "one word that does too well": (decoder("words", 3, 1, ["101"], "3/4"), "not the value"),
    "k = 0": (consulting("code-chamfer", L=3, k=0, words=[0]), "k is not an integer"),
    "k = 0 in a claim": (seed("average-7-2", id="average-7-0"), "not of a form"),
    "k = L and an error": (decoder("generator", 2, 2, ["10", "01"], "3/4"), "not the value"),
}
UNDECIDED = {
    "a huge L": (seed("average-7-2", id=f"average-{10**50}-2"), "L is above"),
    "a huge exponent": (drafted(a_number_that_is_squared), "more work"),
    "deep nesting": (b"[" * 100_000, "nested more than"),
    "a gzip bomb": (gzip.compress(bytes(reader.MAX_BYTES + 1), 1), "unpacks to more"),
}
SOUND = {
    "one word": decoder("words", 3, 1, ["101"], "1/2"),
    "k = L": decoder("generator", 2, 2, ["10", "01"], "1"),
    "a whole tree": tree(127, 0, 31, 0, 0),
}
