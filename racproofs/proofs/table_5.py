"""Table V: the starred cells by Theorem 25, and the tensor products by exact witnesses."""

from racproofs.constructions import Qrac, one_qubit_qrac, parity_qrac, tensor_product
from racproofs.proofs.cells import cell
from racproofs.provers.library.racs import obtain_scheme
from racproofs.provers.tactics import Proof, cited, oracle, witness
from racproofs.search import schemes
from racproofs.trusted.statements import one_qubit_short
from racproofs.trusted.statements.tables import QUANTUM_COLUMNS, QUANTUM_VALUES, TABLE_5

# The sizes of each product's factors.
FACTORS = {
    (4, 2): [(2, 1), (2, 1)],
    (5, 2): [(3, 1), (2, 1)],
    (6, 2): [(3, 1), (3, 1)],
    (6, 3): [(2, 1), (2, 1), (2, 1)],
    (6, 4): [(3, 2), (3, 2)],
    (7, 3): [(3, 1), (2, 1), (2, 1)],
    (7, 4): [(2, 1), (2, 1), (2, 1), (1, 1)],
}


def _product(sizes: list[tuple[int, int]]) -> Qrac:
    return tensor_product(*(one_qubit_qrac(L) if k == 1 else parity_qrac(L) for L, k in sizes))


def _starred(name: str, k: int) -> None:
    @cell(TABLE_5, name)
    def by_theorem_25() -> Proof:
        return witness(*obtain_scheme(cited(one_qubit_short.some_qrac_attains)(k)))


def _tensor_product(name: str, L: int, k: int) -> None:
    @cell(TABLE_5, name)
    def by_rounding() -> Proof:
        return witness(*obtain_scheme(oracle("qrac", schemes.qrac(_product(FACTORS[L, k])))))


for (_L, _k), _row in QUANTUM_VALUES.items():
    for _column, _printed in zip(QUANTUM_COLUMNS, _row, strict=True):
        if _printed.endswith("*"):
            _starred(f"{_column}_{_L}_{_k}", _k)
        elif _printed.endswith("⊗"):
            _tensor_product(f"{_column}_{_L}_{_k}", _L, _k)
