"""The paper's codes, RACs and QRACs as NumPy arrays and exact SymPy matrices.

A string b is the integer with bit i at weight 2^i. Messages and basis states are numbered in the
same way, with qubit j at weight 2^j. A code is an array ``words[m, i]``.

Nothing here is trusted: these functions build objects, and prove nothing about them.
"""

from racproofs.constructions.classical import (
    hamming_worst_case_rac,
    hamming_worst_case_words,
    nearest_word_rac,
    simplex_rac,
)
from racproofs.constructions.codes import hamming_code, parity_code, repetition_code, simplex_code
from racproofs.constructions.encoder_lp import (
    EncoderSolution,
    best_encoder_rac,
    exact_encoder_lp,
    solve_encoder_lp,
)
from racproofs.constructions.liabotro import liabotro_qrac, liabotro_rac
from racproofs.constructions.parity import (
    exact_parity_qrac,
    exact_u_q,
    exact_xi,
    parity_qrac,
    parity_rac,
    u_c,
    u_q,
    xi,
)
from racproofs.constructions.quantum import one_qubit_qrac, star_qrac, tensor_product
from racproofs.constructions.schemes import ExactQrac, Qrac, Rac
from racproofs.constructions.tetrahedral import (
    tetrahedral_average,
    tetrahedral_mu,
    tetrahedral_qrac,
)

__all__ = [
    "EncoderSolution",
    "ExactQrac",
    "Qrac",
    "Rac",
    "best_encoder_rac",
    "exact_encoder_lp",
    "exact_parity_qrac",
    "exact_u_q",
    "exact_xi",
    "hamming_code",
    "hamming_worst_case_rac",
    "hamming_worst_case_words",
    "liabotro_qrac",
    "liabotro_rac",
    "nearest_word_rac",
    "one_qubit_qrac",
    "parity_code",
    "parity_qrac",
    "parity_rac",
    "repetition_code",
    "simplex_code",
    "simplex_rac",
    "solve_encoder_lp",
    "star_qrac",
    "tensor_product",
    "tetrahedral_average",
    "tetrahedral_mu",
    "tetrahedral_qrac",
    "u_c",
    "u_q",
    "xi",
]
