"""Every result by its id, in the order of the paper."""

from racproofs.trusted.statements import (
    average_case,
    counting,
    one_bit_short,
    one_qubit_short,
    simplex_states,
    tables,
    tetrahedral,
    worst_case,
)
from racproofs.trusted.statements.result import Result

_IN_ORDER = (
    average_case.THM_5,
    average_case.THM_6,
    average_case.COR_7,
    average_case.COR_8,
    average_case.COR_9,
    average_case.COR_10,
    tetrahedral.THM_11,
    average_case.COR_12,
    average_case.COR_13,
    worst_case.THM_14,
    worst_case.LEMMA_15,
    worst_case.THM_16,
    worst_case.THM_17,
    simplex_states.COR_18,
    simplex_states.THM_19,
    worst_case.CONJ_20,
    worst_case.PROP_21,
    one_bit_short.COR_22,
    one_bit_short.COR_23,
    one_bit_short.THM_24,
    one_qubit_short.THM_25,
    tables.REMARK_26,
    tables.TABLE_1,
    tables.TABLE_3,
    tables.TABLE_4,
    tables.TABLE_5,
    counting.SQRT_BOUND,
    counting.COUNTING_BOUND,
    counting.HAMMING_WORST,
    simplex_states.LIABOTRO,
)
RESULTS: dict[str, Result] = {result.id: result for result in _IN_ORDER}
