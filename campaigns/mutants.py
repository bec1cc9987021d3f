"""Seeded changes to a certificate. Each returns a new value and leaves the original as it is."""

import json
import re
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from hashlib import sha256
from random import Random
from typing import Any, NamedTuple

from racproofs.trusted.logic.axioms import AXIOMS
from racproofs.trusted.logic.replay import RULES, TERMS

Json = Any
Place = tuple[Any, ...]  # the keys and indices that lead to a part

JUNK: tuple[Json, ...] = (None, True, -1, 2**31, 10**30, "", "1/0", "1e3", 0.5, [], {})
# A name is most often replaced by another of its family, which gets further than an unknown one.
FAMILIES: tuple[Sequence[str], ...] = (
    ("bool", "nat", "real"),
    ("true", "false"),
    ("and", "or", "implies"),
    ("forall", "exists"),
    ("add", "multiply"),
    ("inverse", "sqrt"),
    ("equal", "at_most"),
    ("result", "instances", "lemma", "interval", "code", "qrac"),
    ("words", "points", "generator", "parity-check"),
    ("branch", "close", "fix", "image"),
    tuple(AXIOMS),
    tuple(RULES),
    tuple(TERMS),
)
ARGUMENTS = {
    "cite": ("name", "term"),
    "oracle": ("name", "witness"),
    **{name: kinds for name, (_, kinds) in (*TERMS.items(), *RULES.items())},
}
_RATIONAL = re.compile(r"(0|-?[1-9][0-9]*)(/[1-9][0-9]*)?")


class Mutant(NamedTuple):
    kind: str
    raw: bytes
    digest: bytes


def _at(value: Json, place: Place) -> Json:
    for key in place:
        value = value[key]
    return value


def _put(value: Json, place: Place, new: Json) -> Json:
    if not place:
        return new
    changed = value.copy()
    changed[place[0]] = _put(value[place[0]], place[1:], new)
    return changed


def _replaced(value: Json, old: Json, new: Json) -> Json:
    if isinstance(value, dict):
        return {key: _replaced(part, old, new) for key, part in value.items()}
    if isinstance(value, list):
        return [_replaced(part, old, new) for part in value]
    return new if type(value) is type(old) and value == old else value


def _leaves(value: Json, place: Place) -> Iterator[tuple[Place, Json]]:
    if isinstance(value, dict | list):
        for key in value if isinstance(value, dict) else range(len(value)):
            yield from _leaves(value[key], (*place, key))
    else:
        yield place, value


def renumbered(entry: Json, noun: str, new: Callable[[int], int]) -> Json:
    """The entry, with its references to a term or to a step passed through `new`."""

    def argument(kind: str, value: Json) -> Json:
        if kind == "rows" and noun == "term":
            return [[c, new(t), facts] for c, t, facts in value]
        if kind == "rows":
            return [[c, t, list(map(new, facts))] for c, t, facts in value]
        return new(value) if kind == noun else [*map(new, value)] if kind == noun + "s" else value

    return [entry[0], *map(argument, ARGUMENTS[entry[0]], entry[1:])]


class Mutator:
    """The changes that apply to one certificate. `claims` are those of the other certificates."""

    def __init__(self, original: Json, claims: Sequence[Json], random: Random) -> None:
        self.original, self.claims, self.random = original, claims, random
        proof = original["proof"]
        steps = list(enumerate(proof["steps"]))
        self.witnesses: list[Place] = [
            ("proof", "steps", n, 2) for n, step in steps if step[0] == "oracle"
        ]
        self.numbers = [
            place
            for place, leaf in _leaves(original, ())
            if isinstance(leaf, str) and _RATIONAL.fullmatch(leaf)
        ]
        self.names = sorted({term[1] for term in proof["terms"] if term[0] == "constant"})
        self.changes: dict[str, Callable[[], Json]] = {
            "drop a step": lambda: self._drop("step"),
            "swap steps": lambda: self._swap(("proof", "steps")),
            "repeat a step": lambda: self._repeat(("proof", "steps")),
            "alter a step": lambda: self._alter(self._entry("steps")),
            "alter the conclusions": lambda: self._alter(("proof", "conclusions")),
            "alter the claim": lambda: self._alter(("claim",)),
            "borrow a claim": self._borrow,
        }
        if proof["terms"]:
            self.changes["drop a term"] = lambda: self._drop("term")
            self.changes["swap terms"] = lambda: self._swap(("proof", "terms"))
            self.changes["repeat a term"] = lambda: self._repeat(("proof", "terms"))
            self.changes["alter a term"] = lambda: self._alter(self._entry("terms"))
        if self.numbers:
            self.changes["alter a number"] = lambda: self._alter(random.choice(self.numbers))
            self.changes["alter a number everywhere"] = self._forge
        if self.witnesses:
            self.changes["alter a witness"] = lambda: self._alter(random.choice(self.witnesses))
            self.changes["alter a witness and a number"] = self._forge_with_witness

    def mutants(self) -> Iterator[Mutant]:
        """Distinct mutants, none of them the original, for as long as new ones turn up."""
        kinds = list(self.changes)
        weights = [3 if kind.startswith("alter a") else 1 for kind in kinds]
        seen, repeats = {sha256(_encoded(self.original)).digest()}, 0
        while repeats < 10_000:
            (kind,) = self.random.choices(kinds, weights)
            raw = _encoded(self.changes[kind]())
            if (digest := sha256(raw).digest()) in seen:
                repeats += 1
            else:
                seen.add(digest)
                repeats = 0
                yield Mutant(kind, raw, digest)

    def _entry(self, table: str) -> Place:
        return "proof", table, self.random.randrange(len(self.original["proof"][table]))

    def _drop(self, noun: str) -> Json:
        """Remove an entry. Mostly the later references follow, and its users get an earlier one."""
        proof = dict(self.original["proof"])
        gone = self.random.randrange(len(proof[noun + "s"]))
        proof[noun + "s"] = proof[noun + "s"][:gone] + proof[noun + "s"][gone + 1 :]
        if self.random.random() < 0.8:
            substitute = gone - self.random.randint(1, 3)

            def new(index: int) -> int:
                return index if index < gone else substitute if index == gone else index - 1

            for table in {noun + "s", "steps"}:
                start = gone if table == noun + "s" else 0
                later = [renumbered(entry, noun, new) for entry in proof[table][start:]]
                proof[table] = proof[table][:start] + later
            if noun == "step":
                proof["conclusions"] = list(map(new, proof["conclusions"]))
        return {**self.original, "proof": proof}

    def _swap(self, place: Place, within: Json = None) -> Json:
        within = within or self.original
        entries = list(_at(within, place))
        first, second = self._two(len(entries))
        entries[first], entries[second] = entries[second], entries[first]
        return _put(within, place, entries)

    def _repeat(self, place: Place, within: Json = None) -> Json:
        """Copy an entry over another, or in front of it."""
        within = within or self.original
        entries = list(_at(within, place))
        source, target = self._two(len(entries))
        entries[target : target + self.random.randint(0, 1)] = [entries[source]]
        return _put(within, place, entries)

    def _two(self, length: int) -> tuple[int, int]:
        first = self.random.randrange(length)
        reach = self.random.choice((1, 3, length))
        return first, (first + self.random.randint(1, reach)) % length

    def _alter(self, place: Place, within: Json = None) -> Json:
        """Walk down from the place, most often to a leaf, and change what is there."""
        random, within = self.random, within or self.original
        value = _at(within, place)
        while isinstance(value, dict | list) and value and random.random() < 0.85:
            keys = list(value) if isinstance(value, dict) else range(len(value))
            place = (*place, random.choice(keys))
            value = value[place[-1]]
        if random.random() < 0.05 or value in ([], {}):
            return _put(within, place, random.choice(JUNK))
        if isinstance(value, dict):
            key = random.choice(list(value))
            rest = {other: part for other, part in value.items() if other != key}
            return _put(within, place, random.choice((rest, {**value, "extra": value[key]})))
        if not isinstance(value, list):
            return _put(within, place, self._near(value))
        if random.random() < 0.5:
            return random.choice((self._swap, self._repeat))(place, within)
        gone = random.randrange(len(value))
        rest_of_list = random.choice((value[gone + 1 :], value[gone + 1 :], []))
        return _put(within, place, value[:gone] + rest_of_list)

    def _borrow(self) -> Json:
        """Offer the proof for another certificate's claim, most often one of the same kind."""
        alike = [claim for claim in self.claims if claim["kind"] == self.original["claim"]["kind"]]
        claims = alike if self.random.random() < 0.9 else self.claims
        return {**self.original, "claim": self.random.choice(claims)}

    def _forge(self) -> Json:
        """Change a number wherever it stands, so that the claim and the proof still agree."""
        claimed = [place for place in self.numbers if place[0] == "claim"]
        places = claimed if claimed and self.random.random() < 0.7 else self.numbers
        old = _at(self.original, self.random.choice(places))
        return _replaced(self.original, old, self._near(old))

    def _forge_with_witness(self) -> Json:
        forged = self._forge() if self.numbers else self.original
        return self._alter(self.random.choice(self.witnesses), forged)

    def _near(self, leaf: Json) -> Json:
        random = self.random
        if isinstance(leaf, int):
            flipped = leaf ^ 1 << random.randrange(leaf.bit_length() + 1)
            anywhere = random.randint(0, 2 * abs(leaf) + 2)
            return random.choice((leaf + 1, leaf - 1, leaf - 2, -leaf, 0, flipped, anywhere))
        if re.fullmatch("[01]{3,}", leaf):
            at = random.randrange(len(leaf))
            return leaf[:at] + "10"[int(leaf[at])] + leaf[at + 1 :]
        if _RATIONAL.fullmatch(leaf):
            x = Fraction(leaf)
            steps = 1, x.denominator, 2 * x.denominator, 10**18, random.randint(2, 1000)
            step = Fraction(random.choice((-1, 1)), random.choice(steps))
            return str(random.choice((x + step, x + step, x + step, -x, 2 * x, Fraction(0))))
        families = [family for family in FAMILIES if leaf in family]
        if families:
            return random.choice(random.choice(families))
        if leaf in self.names:
            return random.choice(self.names)
        if (numbers := list(re.finditer("[0-9]+", leaf))) and random.random() < 0.7:
            found = random.choice(numbers)
            return f"{leaf[: found.start()]}{self._near(int(found[0]))}{leaf[found.end() :]}"
        return random.choice(self.claims)["id"]


def _encoded(certificate: Json) -> bytes:
    return json.dumps(certificate, separators=(",", ":")).encode()
