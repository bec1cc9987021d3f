"""Finite products of numbers, and tensor products of gates, which multiply qubit by qubit."""

from typing import Annotated

from racproofs.provers.library.cube import (
    empty_string,
    equal_prepended,
    first_and_rest,
    tail_in_cube,
)
from racproofs.provers.library.matrix_ring import COMPLEX_ARITHMETIC, entrywise
from racproofs.provers.library.sums import tail
from racproofs.provers.tactics import Fact, Proof, induction, lemma, rewriting, simplified, step
from racproofs.trusted.logic.notation import Bool, Nat, bind, equal, every, implies, succ
from racproofs.trusted.logic.terms import BOOL, NAT, REAL, Term, arrow
from racproofs.trusted.statements.matrices import adjoint, compose, scaled
from racproofs.trusted.statements.numbers import Vector, indicator, product
from racproofs.trusted.statements.pauli import Gates, tensor
from racproofs.trusted.statements.strings import Bits, cube, cube_total

Factors = Annotated[Term, arrow(NAT, BOOL, REAL)]


def gate_product(g: Term, h: Term, row: Term, column: Term) -> Term:
    """An entry of the product of two gates."""
    return g(row, False) * h(False, column) + g(row, True) * h(True, column)


@lemma(
    every(
        (Nat, Vector, Vector, Vector),
        lambda n, f, g, h: implies(
            every(Nat, lambda j: equal(h(j), f(j) * g(j))),
            equal(product(n, h), product(n, f) * product(n, g)),
        ),
    )
)
def product_of_products() -> Proof:
    def one_more(n: Term, earlier: Fact, f: Term, g: Term, h: Term, each: Fact) -> Proof:
        rest = earlier(tail(f), tail(g), tail(h), lambda j: each(succ(j)))
        return [product, rewriting(each(0), rest)]

    return induction([product], one_more)


@lemma(
    every(
        (Nat, Factors),
        lambda k, f: equal(
            cube_total(k, lambda z: product(k, lambda j: f(j, z(j)))),
            product(k, lambda j: f(j, False) + f(j, True)),
        ),
    )
)
def total_of_products() -> Proof:
    return induction(
        [cube_total, product],
        lambda k, earlier, f: [cube_total, product, earlier(tail(f)) * (f(0, False) + f(0, True))],
    )


def _agreement(k: Term, x: Term, y: Term) -> Term:
    return product(k, lambda j: indicator(equal(x(j), y(j))))


@lemma(
    every(
        Nat,
        lambda k: every(cube(k), lambda x, y: equal(_agreement(k, x, y), indicator(equal(x, y)))),
    )
)
def product_of_agreements() -> Proof:
    def by_tails(k: Term, earlier: Fact, x: Term, y: Term) -> Proof:
        rest = earlier(tail(x), tail_in_cube(k, x), tail(y), tail_in_cube(k, y))
        split = simplified(
            equal_prepended(x(0), tail(x), y(0), tail(y)),
            rewriting(first_and_rest(x).reversed, first_and_rest(y).reversed),
        )
        return [product, rewriting(rest), split]

    return induction(lambda x, y: [product, empty_string(x), empty_string(y)], by_tails)


@lemma(
    every(
        (Nat, Gates, Gates, Vector, Gates),
        lambda k, G, H, s, K: implies(
            every(
                (Nat, Bool, Bool),
                lambda j, r, c: equal(gate_product(G(j), H(j), r, c), s(j) * K(j, r, c)),
            ),
            equal(compose(k, tensor(k, G), tensor(k, H)), scaled(product(k, s), tensor(k, K))),
        ),
    )
)
def tensors_multiply(k: Term, G: Term, H: Term, s: Term, K: Term, each: Fact) -> Proof:
    def entry(x: Term, y: Term) -> Proof:
        path = bind(["j", "z"], [NAT, BOOL], lambda j, z: G(j, x(j), z) * H(j, z, y(j)))

        @step(
            every(
                Bits,
                lambda z: equal(
                    product(k, lambda j: G(j, x(j), z(j))) * product(k, lambda j: H(j, z(j), y(j))),
                    product(k, lambda j: path(j, z(j))),
                ),
            )
        )
        def merged(z: Term) -> Proof:
            first, second = (lambda j: G(j, x(j), z(j))), (lambda j: H(j, z(j), y(j)))
            return product_of_products(k, first, second, lambda j: path(j, z(j)), [])

        factored = product_of_products(
            k,
            s,
            lambda j: K(j, x(j), y(j)),
            lambda j: gate_product(G(j), H(j), x(j), y(j)),
            lambda j: each(j, x(j), y(j)),
        )
        sums = total_of_products(k, path)
        return [compose, tensor, scaled, COMPLEX_ARITHMETIC, rewriting(merged), sums, factored]

    return entrywise(entry)


@lemma(
    every(
        (Nat, Gates, Vector, Gates),
        lambda k, G, s, K: implies(
            every((Nat, Bool, Bool), lambda j, r, c: equal(G(j, c, r), s(j) * K(j, r, c))),
            equal(adjoint(tensor(k, G)), scaled(product(k, s), tensor(k, K))),
        ),
    )
)
def tensor_adjoint(k: Term, G: Term, s: Term, K: Term, each: Fact) -> Proof:
    def entry(x: Term, y: Term) -> Proof:
        factored = product_of_products(
            k,
            s,
            lambda j: K(j, x(j), y(j)),
            lambda j: G(j, y(j), x(j)),
            lambda j: each(j, x(j), y(j)),
        )
        return [adjoint, tensor, scaled, COMPLEX_ARITHMETIC, factored]

    return entrywise(entry)
