"""The classical families of codes, each as the property that its words have."""

from racproofs.trusted.logic.notation import Nat, below, equal, every, some, succ
from racproofs.trusted.logic.terms import Term
from racproofs.trusted.statements.definition import definition
from racproofs.trusted.statements.strings import Bits, binary, cube, inner_parity, parity


@definition()
def is_repetition_word(L: Nat, b: Bits) -> Term:
    return every(below(L), lambda i: ~b(i)) | every(below(L), lambda i: b(i))


@definition()
def is_even_word(L: Nat, b: Bits) -> Term:
    """A word of the single parity-check code."""
    return ~parity(L, b)


@definition()
def is_hamming_word(L: Nat, m: Nat, b: Bits) -> Term:
    """b passes the m parity checks whose column i is i + 1 in binary."""
    return every(below(m), lambda j: ~inner_parity(L, b, lambda i: binary(succ(i), j)))


@definition()
def is_simplex_word(L: Nat, k: Nat, b: Bits) -> Term:
    """For some u, bit i of b is the inner product of u with i + 1 in binary."""

    def generates(u: Term) -> Term:
        return every(below(L), lambda i: equal(b(i), inner_parity(k, u, binary(succ(i)))))

    return some(cube(k), generates)
