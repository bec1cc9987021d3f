"""Certificates that pass a limit, each by the costliest way that we know for its kind of work.

Every step is valid, so that nothing but a limit can end the check early.
"""

import gzip
import json
import sys
from collections.abc import Callable, Iterable
from functools import partial, reduce
from itertools import islice, product

from racproofs.trusted.logic.propositions import MAX_ATOMS
from racproofs.trusted.logic.terms import MAX_TYPE_SIZE
from racproofs.trusted.reader import MAX_BYTES, MAX_DIGITS, MAX_NESTING, MAX_OPENINGS

Json = object


class Draft:
    """A lemma's certificate in the making. Its first step derives `true`."""

    def __init__(self) -> None:
        self.terms: list[Json] = []
        self.steps: list[Json] = []
        self.conclusions = [self.step("tautology", self.constant("true"), [])]
        self._constants: dict[str, int] = {}

    def term(self, *entry: Json) -> int:
        self.terms.append(entry)
        return len(self.terms) - 1

    def step(self, *entry: Json, times: int = 1) -> int:
        self.steps += [entry] * times
        return len(self.steps) - 1

    def constant(self, name: str, at: Json = "bool") -> int:
        return self.term("constant", name, at)

    def variable(self, type_: Json) -> int:
        return self.term("variable", len(self.terms), type_)

    def call(self, name: str, *args: int) -> int:
        """A primitive, at the type real, applied to the arguments."""
        if name not in self._constants:
            self._constants[name] = self.constant(name, "real")
        return self.term("apply", self._constants[name], args)

    def joined(self, name: str, parts: Iterable[int]) -> int:
        """The parts under a balanced tree of one operation."""
        level = list(parts)
        while len(level) > 1:
            pairs = zip(level[::2], level[1::2], strict=False)
            level = [self.call(name, *pair) for pair in pairs] + level[len(level) // 2 * 2 :]
        return level[0]

    def packed(self, id: str = "lemmas-oversized") -> bytes:
        proof = {"terms": self.terms, "steps": self.steps, "conclusions": self.conclusions}
        certificate = {"format": 1, "claim": {"kind": "lemma", "id": id}, "proof": proof}
        return json.dumps(certificate, separators=(",", ":")).encode()


def _arrows(types: int) -> Json:
    type_: Json = "real"
    for _ in range(types - 1):
        type_ = ["real", type_]
    return type_


def _chain(draft: Draft, name: str, start: int, length: int) -> int:
    return reduce(lambda inner, _: draft.call(name, inner), range(length), start)


def many_steps(draft: Draft) -> None:
    draft.step("symmetry", draft.step("reflexivity", 0), times=2_000_000)


def many_terms(draft: Draft) -> None:
    draft.terms += [("numeral", "1/3")] * 1_500_000
    draft.step("reflexivity", 0, times=200_000)


def many_axioms(draft: Draft) -> None:
    draft.step("axiom", "recursion", "real", times=500_000)


def a_long_list(draft: Draft) -> None:
    draft.step("discharge", [0] * 1000, 0, times=10_000)


def many_conclusions(draft: Draft) -> None:
    draft.conclusions *= 10_000_000


def many_variables(draft: Draft) -> None:
    for _ in range(200_000):
        draft.variable("real")


def many_hypotheses(draft: Draft) -> None:
    assumed = [draft.call("equal", *[draft.term("numeral", str(n))] * 2) for n in range(1000)]
    steps = [draft.step("assume", each) for each in assumed]
    everything = draft.step(
        "positivstellensatz", assumed[0], [["1", draft.term("numeral", "1"), steps]]
    )
    draft.step("symmetry", everything, times=100_000)


def a_term_that_doubles(draft: Draft) -> None:
    f, x = draft.variable(_arrows(3)), draft.variable("real")
    function = draft.term("lambda", x, draft.term("apply", f, [x, x]))
    for n in range(100):
        number = draft.term("numeral", str(n))
        halves = [draft.call(name, x, number) for name in ("add", "multiply")]
        values = [draft.term("apply", function, [half]) for half in halves]
        function = draft.term("lambda", x, draft.term("apply", f, values))


def a_repeated_substitution(draft: Draft) -> None:
    x = draft.variable("real")
    function = draft.term("lambda", x, _chain(draft, "sqrt", x, 1000))
    draft.terms += [("apply", function, [x])] * 100_000


def a_wide_substitution(draft: Draft) -> None:
    f, x = draft.variable(_arrows(MAX_TYPE_SIZE)), draft.variable("real")
    body = reduce(lambda t, _: draft.term("apply", f, [t] * (MAX_TYPE_SIZE - 1)), range(100), x)
    draft.terms += [("apply", draft.term("lambda", x, body), [x])] * 500_000


def large_types(draft: Draft) -> None:
    """Each pass compares and hashes types that are as large as they may be."""
    type_ = _arrows(MAX_TYPE_SIZE // 2 - 2)
    f, same = draft.variable(type_), draft.step("reflexivity", draft.variable(type_))
    draft.step("abstraction", draft.variable("real"), same, times=500_000)
    draft.step("reflexivity", f, times=500_000)


def a_long_truth_table(draft: Draft) -> None:
    draft.step("tautology", _chain(draft, "not", 0, 2000), [], times=100_000)


def a_wide_truth_table(draft: Draft) -> None:
    atoms = draft.joined("or", [draft.variable("bool") for _ in range(MAX_ATOMS)])
    goal = draft.call("or", 0, _chain(draft, "not", atoms, 1000))
    draft.step("tautology", goal, [], times=1000)


def _expand(draft: Draft, term: int, times: int) -> None:
    draft.step("positivstellensatz", draft.call("equal", term, term), [], times=times)


def a_large_polynomial(draft: Draft) -> None:
    def total() -> int:
        thirds = [draft.term("numeral", f"{3 * n + 1}/3") for n in range(300)]
        return draft.joined(
            "add", [draft.call("multiply", c, draft.variable("real")) for c in thirds]
        )

    _expand(draft, draft.call("multiply", total(), total()), 1000)


def a_number_that_is_squared(draft: Draft) -> None:
    start = draft.term("numeral", "3/7")
    _expand(draft, reduce(lambda t, _: draft.call("multiply", t, t), range(100), start), 1)


def a_chain_of_inverses(draft: Draft) -> None:
    _expand(draft, _chain(draft, "inverse", draft.term("numeral", "3/7"), 2000), 1_000_000)


def many_rows(draft: Draft) -> None:
    zero = draft.term("numeral", "0")
    goal = draft.call("at_most", zero, zero)
    draft.step("positivstellensatz", goal, [["1/3", zero, []]] * 1000, times=1500)


def numbers_with_one_hash(draft: Draft) -> None:
    """Python gives all these integers the same hash, so a table of them would be a list."""
    for n in range(300_000):
        number = draft.term("numeral", str(n * sys.hash_info.modulus))
        draft.conclusions.append(draft.step("reflexivity", number))


def long_exports(draft: Draft) -> None:
    """The sentences share their terms, but each is exported in full."""
    numbers = [draft.term("numeral", str(n)) for n in range(8000)]
    shared = draft.joined("add", numbers)
    for number in numbers:
        draft.step("cite", "lemmas-other", draft.call("at_most", number, shared))


def _consulting(name: str, witness: Json, times: int) -> Callable[[Draft], object]:
    return lambda draft: draft.step("oracle", name, witness, times=times)


def _decoder(form: str, L: int, k: int, rows: Iterable[Json]) -> Json:
    return {"decoder": {"form": form, "L": L, "k": k, "rows": list(rows)}, "value": "1/2"}


def _words(L: int, count: int) -> Iterable[str]:
    return map("".join, islice(product("01", repeat=L), count))


def _qrac(L: int, k: int) -> Json:
    d = 2**k
    half = [[(x == y) * 2**40 + x + y for y in range(d)] for x in range(d)]
    effects = [{"real": half, "imaginary": [[0] * d] * d}] * L
    states = [[[2**40 + b + x for x in range(2 * d)]] for b in range(2**L)]
    return {"L": L, "k": k, "denominator": 2**41, "states": states, "effects": effects}


def _rac(L: int) -> Json:
    encoder = [[[0, 1], [1, 1]]] * 2**L
    return {"L": L, "k": 1, "denominator": 2, "encoder": encoder, "decoder": [[0] * L, [2] * L]}


def _hitting(rows: int, steps: Json) -> Json:
    return {"L": 12, "k": 1, "bound": [0, 1], "rows": [["cover", [1] * 12]] * rows, "steps": steps}


KERNEL: dict[str, Callable[[Draft], object]] = {
    function.__name__.replace("_", " "): function
    for function in (
        many_steps,
        many_terms,
        many_axioms,
        a_long_list,
        many_conclusions,
        many_variables,
        many_hypotheses,
        a_term_that_doubles,
        a_repeated_substitution,
        a_wide_substitution,
        large_types,
        a_long_truth_table,
        a_wide_truth_table,
        a_large_polynomial,
        a_number_that_is_squared,
        a_chain_of_inverses,
        many_rows,
        numbers_with_one_hash,
        long_exports,
    )
}
ORACLES = {
    "many small oracles": _consulting("linear-chamfer", {"L": 1, "k": 1}, 500_000),
    "many small schemes": _consulting("rac", _rac(1), 100_000),
    "many large schemes": _consulting("rac", _rac(12), 300),
    "many QRACs": _consulting("qrac", _qrac(8, 4), 300),
    "many long codes": _consulting("code-chamfer", {"L": 24, "k": 1, "words": [0, 1]}, 100),
    "many layers": _consulting(
        "code-layer", {"L": 16, "k": 1, "words": [0, 1], "distance": 1, "ties": 1}, 1000
    ),
    "many enumerations": _consulting("linear-chamfer", {"L": 8, "k": 4}, 10_000),
    "many decoders of words": _consulting(
        "decoder-average", _decoder("words", 24, 8, _words(24, 256)), 8000
    ),
    "many decoders of points": _consulting(
        "decoder-average", _decoder("points", 18, 6, [["1/3"] * 18] * 33), 6000
    ),
    "many covers": _consulting("hitting-tree", _hitting(20_000, []), 1),
}


def drafted(fill: Callable[[Draft], object]) -> bytes:
    draft = Draft()
    fill(draft)
    return draft.packed()


def _list_of(entries: Iterable[bytes]) -> bytes:
    return b"[" + b",".join(entries) + b"]"


def _interval(id: str) -> bytes:
    claim = {"kind": "interval", "id": id, "lower": "1/2", "upper": "1"}
    return json.dumps({"format": 1, "claim": claim, "proof": {}}).encode()


_TREE = {"L": 13, "k": 5, "radii": 13, "target": 1, "tree": [0] * 100_000}

# Each is just past one stated limit, or far past it.
STATED: dict[str, Callable[[], bytes]] = {
    "file size": lambda: b" " * (MAX_BYTES + 1),
    "unpacked size": lambda: gzip.compress(bytes(2 * MAX_BYTES), 1),
    "lists and strings": lambda: b"[" + b"[]," * MAX_OPENINGS,
    "nesting": lambda: b"[" * (MAX_NESTING + 1) + b"]" * (MAX_NESTING + 1),
    "nesting, by far": lambda: b"[" * (MAX_OPENINGS - 1),
    "digits of an integer": lambda: b"9" * (MAX_DIGITS + 1),
    "digits of an integer, by far": lambda: b"9" * MAX_BYTES,
    "digits of a numeral": lambda: drafted(lambda d: d.term("numeral", "9" * (MAX_BYTES // 2))),
    "size of a type": lambda: drafted(lambda d: d.variable(_arrows(MAX_TYPE_SIZE + 1))),
    "depth of a term": lambda: drafted(
        lambda d: d.step("tautology", _chain(d, "not", 0, 100_000), [])
    ),
    "atoms": lambda: drafted(
        lambda d: d.step("tautology", d.joined("or", [d.variable("bool") for _ in range(64)]), [])
    ),
    "L of a claim": lambda: _interval(f"average-{10**50}-1"),
    "L of an oracle": lambda: drafted(_consulting("linear-chamfer", {"L": 2**31, "k": 1}, 1)),
    "an enumeration": lambda: drafted(_consulting("linear-chamfer", {"L": 13, "k": 7}, 1)),
    "deferred work": lambda: drafted(_consulting("chamfer-tree", _TREE, 1)),
}
# Within the reader's limits, and so read whole before they are rejected.
FULL: dict[str, Callable[[], bytes]] = {
    "a file of zeros": lambda: b"[" + b"0," * (MAX_BYTES // 2 - 2) + b"0]",
    "a file of distinct integers": lambda: _list_of(b"%d" % n for n in range(MAX_BYTES // 8)),
    "a file of objects": lambda: _list_of([b"{}"] * (MAX_OPENINGS - 1)),
    "a file of keys": lambda: b"{%s}" % b",".join(b'"%x":0' % n for n in range(MAX_OPENINGS - 1)),
    "a float at the end": lambda: b"[" + b"0," * (MAX_BYTES // 2 - 3) + b"0.5]",
}
CASES: dict[str, Callable[[], bytes]] = {
    **STATED,
    **{name: partial(drafted, fill) for name, fill in (KERNEL | ORACLES).items()},
    **FULL,
}
