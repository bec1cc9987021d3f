"""Table V: each clause asks for no more than the certificate of its size shows."""

from racproofs.proofs.cells import cell
from racproofs.proofs.intervals import cited_clause
from racproofs.provers.library.racs import obtain_scheme
from racproofs.provers.tactics import Proof, witness
from racproofs.trusted.statements.tables import TABLE_5


def _by_its_size(name: str) -> None:
    id = "quantum-" + name.removeprefix("improved_").replace("_", "-")

    @cell(TABLE_5, name)
    def weakened() -> Proof:
        return witness(*obtain_scheme(cited_clause(id, "achieved")))


for _name in TABLE_5.clauses:
    _by_its_size(_name)
