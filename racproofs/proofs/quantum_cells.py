"""A QRAC for each cell of Table V.

Theorem 25 gives the starred cells, and needs no finding. A cell that a tensor product reaches is
rounded from the constructions. A floating-point search is not the same on every machine, so the
others are kept as integer witnesses in `quantum_seeds/`. This searches for one of them again:

    python -m racproofs.proofs.quantum_cells quantum-worst-7-2
"""

import gzip
import json
import sys
from collections.abc import Callable, Iterable
from fractions import Fraction
from functools import partial
from pathlib import Path

from racproofs.search import Finding, quantum, schemes
from racproofs.search.effort import Effort
from racproofs.search.families import problem_of
from racproofs.search.products import best_product
from racproofs.trusted.statements.tables import QUANTUM_COLUMNS, QUANTUM_VALUES

SEEDS = Path(__file__).with_name("quantum_seeds")


def _findings(id: str, printed: str) -> list[Finding]:
    _, criterion, L, k = problem_of(id)
    if printed.endswith("*"):
        return []
    if (seed := SEEDS / f"{id}.json.gz").is_file():
        return [quantum.finding(json.loads(gzip.decompress(seed.read_bytes())), criterion)]
    return [quantum.finding(schemes.qrac(best_product(L, k, criterion)), criterion)]


SIZES: dict[str, Callable[[], Iterable[Finding]]] = {
    (id := f"quantum-{column}-{L}-{k}"): partial(_findings, id, printed)
    for (L, k), row in QUANTUM_VALUES.items()
    for column, printed in zip(QUANTUM_COLUMNS, row, strict=True)
    if printed
}


def search_again(id: str, folder: Path = SEEDS) -> Fraction:
    """Write the best witness that the search finds, and return its value."""
    *_, best = quantum.search(problem_of(id), Fraction(1), Effort())
    content = json.dumps(best.witness, separators=(",", ":")).encode()
    (folder / f"{id}.json.gz").write_bytes(gzip.compress(content, mtime=0))
    return best.value


if __name__ == "__main__":
    for _id in sys.argv[1:]:
        print(_id, float(search_again(_id)), flush=True)
