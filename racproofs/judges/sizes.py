"""The obligations of a classical interval, such as `average-10-3` or `deterministic-7-5`."""

import re
from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from typing import Any

from racproofs.judges import families, hitting, optimality, schemes, witnesses
from racproofs.judges.obligation import Obligation
from racproofs.judges.theorems import sphere_bound
from racproofs.judges.witnesses import Witness, of_oracle, read_list

LONGEST, LONGEST_HITTING = 10, 7
MOST_STEPS, MOST_ROWS, MOST_TERMS = 5_000, 1_000, 50_000


def obligations(id: str, certificate: object) -> list[Obligation]:
    """None past the limits: to confirm the easy end alone would pass for more than it is."""
    named = re.fullmatch(r"(average|deterministic|worst)-([1-9]\d*)-([1-9]\d*)", id)
    match certificate:
        case {"claim": {"kind": "interval", "lower": lower, "upper": upper}} if named:
            family, L, k = named[1], int(named[2]), int(named[3])
            if _within_limits(certificate, L, k):
                return [
                    *_achieved(id, certificate, family, L, k, Fraction(lower)),
                    *_bounded(id, certificate, family, L, k, Fraction(upper)),
                ]
    return []


def _within_limits(certificate: object, L: int, k: int) -> bool:
    def entries(oracle: str, field: str) -> list[Any]:
        listed = of_oracle(certificate, oracle, L, k)
        return [entry for each in listed for entry in read_list(each.get(field))]

    rows, steps = entries("hitting-tree", "rows"), entries("hitting-tree", "steps")
    terms = [each[-1] for each in rows + steps if each[0] in ("round", "close", "fix")]
    return (
        L <= (LONGEST_HITTING if steps else LONGEST)
        and len(steps) + len(entries("chamfer-tree", "tree")) <= MOST_STEPS
        and len(rows) <= MOST_ROWS
        and sum(map(len, terms + entries("rac", "encoder"))) <= MOST_TERMS
    )


def _achieved(
    id: str, certificate: object, family: str, L: int, k: int, lower: Fraction
) -> Iterator[Obligation]:
    end, size = partial(Obligation, id, claimed=lower), f"at ({L},{k})"
    if family == "average" and of_oracle(certificate, "code-chamfer", L, k):
        yield end(f"code {size}", partial(optimality.some_code_averages, certificate, L, k))
    elif of_oracle(certificate, "rac", L, k):
        yield end(f"scheme {size}", partial(schemes.some_scheme_reaches, certificate, family, L, k))
    elif family == "average" and k in (1, L - 1):  # the certificate cites a corollary
        words = families.repetition_words(L) if k == 1 else families.even_words(L)
        yield end(f"code {size}", partial(optimality.words_average, words, L, k))


def _bounded(
    id: str, certificate: object, family: str, L: int, k: int, upper: Fraction
) -> Iterator[Obligation]:
    """A bound on the average is one on the worst case too."""
    end, size = partial(Obligation, id, claimed=upper), f"at ({L},{k})"
    hitting_trees = of_oracle(certificate, "hitting-tree", L, k)
    strong = [each for each in hitting_trees if witnesses.hitting_bound(each) <= upper]
    if family == "deterministic" and strong:
        yield from of_hitting_tree(id, strong[0])
    elif trees := witnesses.chamfer_trees(certificate, L, k, upper):
        yield end(f"tree {size}", partial(optimality.tree_bounds, trees[0]))
    elif upper == sphere_bound(L, k):
        dual = optimality.sphere_dual(L, k)
        yield end(f"dual {size}", partial(optimality.dual_bounds, dual, L, k))


def of_hitting_tree(id: str, tree: Witness) -> Iterator[Obligation]:
    bound, name = witnesses.hitting_bound(tree), f"of the tree at ({tree['L']},{tree['k']})"
    size = Fraction(2 ** tree["k"])
    kinds = {step[0] for step in tree["steps"]}
    if tree["rows"]:
        yield Obligation(id, f"rows {name}", partial(hitting.rows_hold, tree), bound)
    if kinds & {"close", "fix"}:
        yield Obligation(id, f"closes and fixes {name}", partial(hitting.sums_hold, tree), size)
    if "image" in kinds:
        yield Obligation(id, f"images {name}", partial(hitting.images_hold, tree), bound)
    yield Obligation(id, f"completeness {name}", partial(hitting.complete, tree), bound)
