"""The proof of each result, one module each, and the certificates built from them."""

import pkgutil
from collections.abc import Callable, Iterable
from importlib import import_module
from typing import Any

from racproofs.provers import ProofError, library
from racproofs.provers.export import LIBRARY, export, library_id
from racproofs.provers.lemmas import Lemma
from racproofs.search import Finding
from racproofs.trusted.statements.catalogue import RESULTS
from racproofs.trusted.statements.result import hypotheses_witness

_PROOFS = {
    "thm-5": "chamfer_optimum",
    "thm-6": "sphere_bound",
    "cor-7": "perfect_codes",
    "cor-8": "hamming_average",
    "cor-9": "one_bit_bound",
    "cor-10": "repetition_code",
    "thm-11": "tetrahedral_qrac",
    "cor-12": "one_bit_short_average",
    "cor-13": "even_code_average",
    "thm-14": "hausdorff_optimum",
    "lemma-15": "centred_cube",
    "thm-16": "simplex_bound",
    "thm-17": "simplex_code",
    "cor-18": "diagonal_states",
    "thm-19": "star_qrac",
    "conj-20": "binary_conjecture",
    "prop-21": "deterministic_decoders",
    "cor-22": "one_bit_short_worst",
    "cor-23": "even_code_worst",
    "thm-24": "parity_rac",
    "thm-25": "parity_qrac",
    "remark-26": "remark_26",
    "table-3": "table_3",
    "table-4": "table_4",
    "table-5": "table_5",
    "sqrt-bound": "sqrt_bound",
    "counting-bound": "counting_bound",
    "hamming-worst": "hamming_worst",
    "liabotro": "liabotro",
    "lemmas-constructions": "small_constructions",
}


def _modules() -> dict[str, str]:
    shared = [LIBRARY + module.name for module in pkgutil.iter_modules(library.__path__)]
    own = {id_: f"{__name__}.{module}" for id_, module in _PROOFS.items()}
    return {library_id(module): module for module in shared} | own


def shipped_sizes() -> dict[str, Callable[[], Iterable[Finding]]]:
    """The search behind each interval that is shipped."""
    from racproofs.proofs import quantum_cells, rows, seven_five

    return seven_five.SIZES | rows.SIZES | quantum_cells.SIZES


def certificate_ids() -> list[str]:
    return [*_modules(), *shipped_sizes()]


def lemmas_of(certificate_id: str) -> list[Lemma]:
    """The lemmas that the certificate's module states, in order."""
    return Lemma.by_module.get(import_module(_modules()[certificate_id]).__name__, [])


def build(certificate_id: str) -> dict[str, Any]:
    """Run the proofs and return the certificate as JSON data."""
    if certificate_id not in _modules():
        from racproofs.proofs.intervals import certificate, shipped_findings

        return certificate(certificate_id, shipped_findings(certificate_id))
    lemmas = lemmas_of(certificate_id)
    claim: dict[str, Any] = {"kind": "lemma", "id": certificate_id}
    if certificate_id not in RESULTS:
        conclusions = [lemma for lemma in lemmas if not lemma.name.startswith("_")]
        return {"format": 1, "claim": claim, "proof": export(conclusions)}
    result = RESULTS[certificate_id]
    claim["kind"] = "result"
    by_sentence = {lemma.statement: lemma for lemma in lemmas}
    conclusions = []
    for name, clause in result.clauses.items():
        for sentence, what in (
            (clause, "the clause"),
            (hypotheses_witness(clause), "a witness for"),
        ):
            if sentence is not None:
                if sentence not in by_sentence:
                    raise ProofError(f"no lemma of {certificate_id} proves {what} {name}")
                conclusions.append(by_sentence[sentence])
    return {"format": 1, "claim": claim, "proof": export(conclusions)}


def cited_ids(certificate: dict[str, Any]) -> list[str]:
    return sorted({step[1] for step in certificate["proof"]["steps"] if step[0] == "cite"})
