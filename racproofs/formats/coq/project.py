"""Puts the files of a Coq project together, from certificates that the checker has accepted."""

import re
import sys
from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from graphlib import TopologicalSorter
from importlib.resources import files as package_files
from itertools import count
from typing import Any, NamedTuple

from racproofs.formats.coq import statements
from racproofs.formats.coq.inner import (
    InnerWriter,
    applied,
    constant_name,
    definitions_in,
    type_text,
    with_all_they_use,
)
from racproofs.formats.coq.phrases import Scope, identifier
from racproofs.formats.coq.steps import StepWriter, Trace, step_name
from racproofs.formats.errors import TooLarge
from racproofs.trusted.claims import MAX_WORK, Canonical, canonical, is_lemma, read_claim
from racproofs.trusted.errors import LimitReached
from racproofs.trusted.logic.terms import DEFINITIONS, Term, scratch
from racproofs.trusted.statements.catalogue import RESULTS
from racproofs.trusted.statements.result import hypotheses_witness

LIBRARY = "Racproofs"
AUDIT, LISTING = "Audit.v", "_CoqProject"
LOAD_PATH = ("-Q", ".", LIBRARY)
LISTING_HEAD = " ".join(LOAD_PATH) + "\n"
MAX_TRANSLATION_WORK = 2 * MAX_WORK  # for one certificate: its replay, and the text that it makes
STACK_FRAMES = 10_000

_DEFINITIONS, _STATEMENTS = "Definitions.v", "Statements.v"
TOP_NAMES = (LISTING, "README.md", _DEFINITIONS, _STATEMENTS, AUDIT, "Prelude", "Proofs")
_CONSTANTS, _MEANINGS = "Proofs/Constants.v", "Proofs/Meanings.v"
_LOGIC, _TRANSFER = "Prelude/Logic.v", "Prelude/Transfer.v"
_RULES = (_LOGIC, "Prelude/Tautology.v", "Prelude/Arithmetic.v")
_READABLE = "From Coq Require Import Bool Rdefinitions Raxioms R_sqrt ClassicalEpsilon."
_SCOPE = "Local Open Scope R_scope."
_LIBRARY_CONSTANTS = "not INR IZR Rdiv Rle sqrt conditional recursor choose"
_ABOUT = (
    "What is proved, named as in `show`. The statement m.s is the theorem s of Proofs/m.v. "
    "Beside a clause with hypotheses, s_hypotheses says that they can be met."
)
_VOCABULARY = """\
(* Whether P holds, as a bit. It is used where a formula is an argument or a condition. *)
Definition truth (P : Prop) : bool := if excluded_middle_informative P then true else false.

(* A string of length n is false from n on. A complex number z is the pair z false, z true. *)
Definition Bits : Type := nat -> bool.
Definition Matrix : Type := Bits -> Bits -> bool -> R."""


class Stated(NamedTuple):
    """A certificate whose sentences are in Statements.v, and are theorems of `file`."""

    id: str
    module: str
    file: str
    theorems: dict[str, str]  # by the name that `show` gives the sentence


@dataclass
class Project:
    files: dict[str, str] = field(default_factory=dict)
    needs: dict[str, tuple[str, ...]] = field(default_factory=dict)  # for each Coq file, in order
    results: list[Stated] = field(default_factory=list)

    def add(self, path: str, needs: Iterable[str], *paragraphs: str) -> None:
        self.files[path] = "\n\n".join(paragraphs).rstrip() + "\n"
        self.needs[path] = tuple(needs)


def translate(certificates: Sequence[Any], targets: Collection[str]) -> Project:
    """The project for the certificates that claim these ids, and for all that they cite.

    The certificates are parsed ones that hold, and those needed must rest on no oracle.
    """
    translator = _Translator()
    for certificate in _in_order(certificates, targets):
        id = certificate["claim"]["id"]
        try:
            with _room():
                translator.add(certificate, stated=id in targets or not is_lemma(id))
        except (LimitReached, RecursionError):
            raise TooLarge(f"{id} is too large or too deeply nested to be written in Coq") from None
    with _room():
        return translator.finish()


@contextmanager
def _room() -> Iterator[None]:
    frames = sys.getrecursionlimit()
    sys.setrecursionlimit(max(frames, STACK_FRAMES))
    try:
        with scratch(MAX_TRANSLATION_WORK):
            yield
    finally:
        sys.setrecursionlimit(frames)


def audit(results: Sequence[Stated]) -> str:
    """A file in which each theorem must have its statement, and which prints what they assume."""
    lines = [
        statements.comment("Each theorem has its statement. Coq lists all that they assume."),
        _require("", [_STATEMENTS, *(result.file for result in results)]),
        "",
        "Definition theorems : True :=",
    ]
    for result in results:
        for name in result.theorems.values():
            place = f"{result.module}.{name}"
            lines.append(f"  let _ : {LIBRARY}.Statements.{place} := {LIBRARY}.Proofs.{place} in")
    return "\n".join([*lines, "  I.", "", "Print Assumptions theorems.", ""])


def _cited(certificate: Any) -> list[str]:
    return sorted({step[1] for step in certificate["proof"]["steps"] if step[0] == "cite"})


def _in_order(certificates: Sequence[Any], targets: Iterable[str]) -> list[Any]:
    """Those that the targets need, each after all that it cites."""
    claimants: dict[str, list[Any]] = {}
    for certificate in certificates:
        claimants.setdefault(certificate["claim"]["id"], []).append(certificate)
    cites: dict[str, list[str]] = {}
    pending = sorted(targets)
    while pending:
        if (id := pending.pop()) not in cites:
            cites[id] = [source for each in claimants[id] for source in _cited(each)]
            pending += cites[id]
    return [each for id in TopologicalSorter(cites).static_order() for each in claimants[id]]


def _require(mode: str, paths: Iterable[str]) -> str:
    names = " ".join(path.removesuffix(".v").replace("/", ".") for path in paths)
    return " ".join(filter(None, [f"From {LIBRARY} Require", mode, f"{names}."]))


def _unused(wanted: str, taken: Iterable[str]) -> str:
    """Some file systems ignore case, so a name must differ by more."""
    folded = {name.lower() for name in taken}
    candidates = (f"{wanted}_{n}" if n > 1 else wanted for n in count(1))
    return next(name for name in candidates if name.lower() not in folded)


def _resource(name: str) -> str:
    return package_files(__package__).joinpath("prelude", name).read_text(encoding="utf-8")


class _Translator:
    def __init__(self) -> None:
        self._proofs = Project()
        self._modules: list[str] = []
        self._statements: list[tuple[int, str]] = []  # by their place in the paper
        self._sources: dict[tuple[str, Canonical], tuple[str, str]] = {}
        self._in_proofs: set[str] = set()
        self._in_statements: set[str] = set()

    def add(self, certificate: Any, stated: bool) -> None:
        id, trace, inner = certificate["claim"]["id"], Trace(certificate["proof"]), InnerWriter()
        module = _unused(re.sub(r"[^A-Za-z0-9]", "_", id), self._modules)
        path, cited = f"Proofs/{module}.v", set()

        def cite(source: str, sentence: Term) -> str:
            file, name = self._sources[source, canonical(sentence)]
            cited.add(file)
            return name

        StepWriter(trace, inner, cite)
        proved = {trace.theorems[end].conclusion: step_name(end) for end in trace.ends}
        for sentence, name in proved.items():
            self._sources.setdefault((id, canonical(sentence)), (path, f"Proofs.{module}.{name}"))
        self._in_proofs |= {term.op for term in trace.terms if term.op in DEFINITIONS}
        self._in_proofs |= {entry[1] for entry in trace.entries if entry[0] == "unfold"}
        self._modules.append(module)
        imported, required = [*_RULES, _CONSTANTS], sorted(cited)
        heading = [statements.comment(f"The certificate {id}."), _require("Import", imported)]
        heading += [_require("", required)] if required else []
        if stated:
            readable = [_DEFINITIONS, _TRANSFER, _MEANINGS]
            imports = [_READABLE, _require("Import", readable), _require("", [_STATEMENTS]), _SCOPE]
            inner.sentences.append("\n".join(imports))
            theorems = self._state(certificate["claim"], module, trace.conclusions, proved, inner)
            self._proofs.results.append(Stated(id, module, path, theorems))
            required += [*readable, _STATEMENTS]
        self._proofs.add(path, imported + required, "\n".join(heading), *inner.sentences)

    def _state(
        self,
        claim: dict[str, Any],
        module: str,
        conclusions: Sequence[Term],
        proved: dict[Term, str],
        inner: InnerWriter,
    ) -> dict[str, str]:
        """State the sentences that the trusted code gives for the claim, and prove them."""
        result, status = read_claim(claim["id"], claim)
        sentences = {}
        for name, clause in result.clauses.items():
            sentences[name] = clause
            if (witness := hypotheses_witness(clause)) is not None:
                sentences[f"{name}_hypotheses"] = witness
        if is_lemma(result.id):
            sentences = {str(index): each for index, each in enumerate(conclusions)}
        names: dict[str, str] = {}
        theorems: list[str] = []
        phrases = {}
        for shown, sentence in sentences.items():
            name = names[shown] = _unused(identifier(shown), [*DEFINITIONS, *names.values()])
            phrase = phrases[name] = Scope().formula(sentence)
            both = f"related Formula {inner.term(sentence)} Statements.{module}.{name}"
            lemma, proof = f"meaning_{len(theorems)}", statements.transfer(phrase, inner)
            inner.sentences.append(f"Lemma {lemma} : {both}.\nProof {proof}.")
            proof = applied("proj1", [lemma, proved[sentence]])
            theorems.append(f"Theorem {name} : Statements.{module}.{name}.\nProof {proof}.")
        inner.sentences += theorems
        self._in_statements |= definitions_in(sentences.values())
        title = f"{result.id} ({status}): {result.title}" if result.title else result.id
        place = [*RESULTS, result.id].index(result.id)
        self._statements.append((place, statements.module(module, [title, result.note], phrases)))
        return names

    def finish(self) -> Project:
        project, inner, readable = Project(results=self._proofs.results), InnerWriter(), []
        for name in with_all_they_use(self._in_statements):
            text, lemma = statements.definition(name, inner)
            readable.append(text)
            inner.sentences.append(lemma)
        about = statements.comment("The definitions that Statements.v uses, named as in `show`.")
        project.add(_DEFINITIONS, [], about, f"{_READABLE}\n{_SCOPE}", _VOCABULARY, *readable)
        heading = "\n".join([_READABLE, _require("Import", [_DEFINITIONS]), _SCOPE])
        stated = [text for _, text in sorted(self._statements)]
        project.add(_STATEMENTS, [_DEFINITIONS], statements.comment(_ABOUT), heading, *stated)
        for path in (*_RULES, _TRANSFER):
            needs = [_DEFINITIONS, _LOGIC] if path == _TRANSFER else []
            project.add(path, needs, _resource(path.partition("/")[2]))
        project.add(_CONSTANTS, [_LOGIC], *_constants(self._in_proofs | self._in_statements))
        needs = [_DEFINITIONS, _LOGIC, _TRANSFER, _CONSTANTS]
        about = statements.comment("Each definition means what the kernel's constant does.")
        heading = "\n".join([_READABLE, _require("Import", needs), _SCOPE])
        project.add(_MEANINGS, needs, about, heading, *inner.sentences)
        project.files |= self._proofs.files
        project.needs |= self._proofs.needs
        project.add(AUDIT, [each.file for each in project.results], audit(project.results))
        # The listing goes first, so that even an interrupted export is known to be one.
        listing = LISTING_HEAD + "".join(f"{path}\n" for path in project.needs)
        project.files = {LISTING: listing, "README.md": _resource("README.md"), **project.files}
        return project


def _constants(used: Iterable[str]) -> list[str]:
    names, inner = with_all_they_use(used), InnerWriter()
    for name in names:
        body = DEFINITIONS[name]
        text = f"{constant_name(name)} : {type_text(body.type)} :=\n  {inner.term(body)}"
        inner.sentences.append(f"Definition {text}.")
    last = " ".join([_LIBRARY_CONSTANTS, *map(constant_name, names)])
    return [
        statements.comment("The kernel's definitions, as the proofs use them."),
        _require("Import", [_LOGIC]),
        *inner.sentences,
        statements.comment("Coq is to unfold the names of shared terms before any of these."),
        f"Strategy 100 [{last}].",
    ]
