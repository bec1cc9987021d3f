"""Checks one certificate against its claim, taking on credit the sentences that it cites.

The outcome is plain data, so certificates can be examined in separate processes and linked later.
"""

import re
from dataclasses import replace
from typing import Literal, NamedTuple, TypeAlias

from racproofs.trusted import data, reader
from racproofs.trusted.errors import BUDGET, Budget, LimitReached, Rejected, require
from racproofs.trusted.finite.oracles import ORACLES
from racproofs.trusted.logic.replay import Replay
from racproofs.trusted.logic.terms import Term, scratch, spelled
from racproofs.trusted.printer import parts, show_term
from racproofs.trusted.statements import given_code, given_qrac, intervals
from racproofs.trusted.statements.catalogue import RESULTS
from racproofs.trusted.statements.intervals import Interval
from racproofs.trusted.statements.result import Result, hypotheses_witness

FORMAT = 1
MAX_WORK = 30_000_000  # for the claim and the oracles, which hold a user's whole code or QRAC
MAX_KERNEL_WORK = 10_000_000  # for the terms, the other steps, and what they cite and export

Status: TypeAlias = Literal[
    "proved", "refuted", "instances", "cited", "unproved", "rejected", "missing", "undecided"
]
ESTABLISHED = ("proved", "refuted", "instances")

# The claims that bring their own numbers. Each kind has ids of its own form.
_STATED = {
    "interval": intervals.read_claim,
    "code": given_code.read_claim,
    "qrac": given_qrac.read_claim,
}

# A sentence written out in full: two are equal exactly when their terms are. It is not a digest.
Canonical: TypeAlias = tuple[tuple[object, ...], ...]


class Clause(NamedTuple):
    """A checked sentence as printed, and the one that says that its hypotheses can be met."""

    name: str
    sentence: str
    witness: str | None = None


class Claim(NamedTuple):
    result: Result  # without clauses for a lemma, which claims whatever it derives
    status: Status  # if the proof and all that it cites hold


class Derivation(NamedTuple):
    """The certificate `id` earns `status`, provided that each of its citations holds."""

    id: str
    status: Status
    clauses: tuple[Clause, ...]
    exports: frozenset[Canonical]
    citations: frozenset[tuple[str, Canonical]]
    oracles: frozenset[str]
    allows_oracles: bool
    title: str = ""
    note: str = ""
    intervals: tuple[Interval, ...] = ()
    stated: dict[str, object] | None = None  # the claim as the certificate wrote it


class Failure(NamedTuple):
    id: str | None  # None if the claim itself could not be read
    status: Literal["rejected", "undecided"]
    cause: str


def is_lemma(id: str) -> bool:
    return re.fullmatch(r"lemmas-[A-Za-z0-9_-]+", id) is not None


def full_status(result: Result) -> Status:
    """The most that a certificate can establish about a result."""
    return result.status if result.clauses or result.status == "cited" else "unproved"


def canonical(sentence: Term) -> Canonical:
    numbers = parts(sentence)
    BUDGET.spend(8 * len(numbers))

    def entry(part: Term) -> tuple[object, ...]:
        if part.kind == "application":
            return part.kind, numbers[part.head], *[numbers[arg] for arg in part.args]
        label = spelled(part.label) if part.kind == "numeral" else part.label
        return part.kind, label, numbers[part.args[0]] if part.args else part.type

    return tuple(map(entry, numbers))


def examine(raw: bytes, print_lemmas: bool = False) -> Derivation | Failure:
    """Read and replay a certificate. A lemma's many sentences are printed only on request."""
    id = None
    try:
        stated, proof = _open(reader.parse(raw))
        id = data.text(stated.get("id"), "the claim's id")
        with scratch(MAX_WORK):
            return _derive(id, stated, proof, print_lemmas)
    except Rejected as error:
        return Failure(id, "rejected", str(error))
    except LimitReached as error:
        return Failure(id, "undecided", str(error))
    except RecursionError:
        return Failure(id, "undecided", "a term is nested too deeply")
    except MemoryError:
        return Failure(id, "undecided", "the check ran out of memory")


def _open(certificate: object) -> tuple[dict[str, object], object]:
    if not isinstance(certificate, dict) or "format" not in certificate:
        raise Rejected('this is not a certificate: it has no "format" field at the top')
    known = type(certificate["format"]) is int and certificate["format"] == FORMAT
    require(known, f'the "format" field is not {FORMAT}, the only one that this version reads')
    _, claim, proof = data.fields(certificate, "the certificate", "format", "claim", "proof")
    require(isinstance(claim, dict), "the claim is not an object")
    return claim, proof


def read_claim(id: str, stated: dict[str, object]) -> Claim:
    kind, kinds = stated.get("kind"), ("result", "instances", "lemma", *_STATED)
    require(kind in kinds, f"the claim's kind is not one of {', '.join(kinds)}")
    if kind in _STATED:
        return Claim(_STATED[kind](id, stated), "proved")
    data.fields(stated, "the claim", "kind", "id", *["cells"] if kind == "instances" else [])
    if kind == "lemma":
        require(is_lemma(id), "a lemma's id is not of the form lemmas-<subject>")
        return Claim(Result(id, "", "", finite=True), "proved")
    require(id in RESULTS, f"the claim names {id}, which is not a known result")
    result = RESULTS[id]
    status = full_status(result)
    require(status in ESTABLISHED, f"{id} is {status}, and has no statement to certify")
    if kind == "result":
        return Claim(result, status)
    require(result.finite, f"{id} speaks of every size, so instances of it cannot be claimed")
    require(status == "proved", f"{id} is {status}, so instances of it cannot be claimed")
    cells = data.array(stated["cells"], "the claim's list of cells")
    for index, cell in enumerate(cells):
        known = isinstance(cell, str) and cell in result.clauses
        require(known, f"the claim's cell {index} is not a clause of {id}")
    require(0 < len(cells) == len(set(cells)), "the claim's cells are none, or not distinct")
    sentences = {name: clause for name, clause in result.clauses.items() if name in cells}
    return Claim(replace(result, clauses=sentences), "instances")


def _derive(id: str, stated: dict[str, object], proof: object, print_lemmas: bool) -> Derivation:
    result, status = read_claim(id, stated)
    sentences = result.clauses
    witnesses = {name: hypotheses_witness(clause) for name, clause in sentences.items()}
    clauses = [_printed(name, sentences[name], witnesses[name]) for name in witnesses]
    other = Budget(MAX_KERNEL_WORK)
    with BUDGET.exchanged(other):
        # Each oracle exchanges the budgets back while it runs.
        replay = Replay(proof, {name: BUDGET.exchanged(other)(f) for name, f in ORACLES.items()})
        citations = {(source, canonical(cited)) for source, cited in set(replay.citations)}
        lemmas = set(map(canonical, set(replay.conclusions))) if is_lemma(id) else set()
    derived = set(replay.conclusions)
    for name, witness in witnesses.items():
        require(sentences[name] in derived, f"no conclusion is the clause {name}")
        shown = witness is None or witness in derived
        require(shown, f"no conclusion shows that the hypotheses of {name} can be met")
    if is_lemma(id) and print_lemmas:
        clauses = [_printed(str(n), lemma, None) for n, lemma in enumerate(replay.conclusions)]
    return Derivation(
        id,
        status,
        tuple(clauses),
        frozenset(lemmas.union(map(canonical, sentences.values()))),
        frozenset(citations),
        frozenset(replay.oracles_used),
        result.finite,
        result.title,
        result.note,
        result.intervals,
        stated,
    )


def _printed(name: str, sentence: Term, witness: Term | None) -> Clause:
    return Clause(name, show_term(sentence), None if witness is None else show_term(witness))
