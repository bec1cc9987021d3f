"""The paper's two mixed-integer programs, with nothing added, in the CPLEX LP format."""

from collections.abc import Iterable, Iterator
from itertools import islice

from racproofs.formats.errors import TooLarge, shown
from racproofs.trusted.statements.intervals import parse_id
from racproofs.trusted.statements.tables import AVERAGES, WORST_CASES

# A model has 4^L variables. At these lengths its file has 200 to 300 MB.
MAX_L = {"average": 11, "deterministic": 10}
TERMS_PER_LINE = 12  # some readers cut lines off at 255 characters
_TABLES = {"table-3": ("average", list(AVERAGES)), "table-4": ("deterministic", list(WORST_CASES))}


def files(id: str) -> dict[str, str]:
    """The text of each file by its name: one for a size, and one for each row of a table."""
    if id in _TABLES:
        kind, rows = _TABLES[id]
        return {f"{kind}-{L}-{k}.lp": _model(kind, L, k) for L, k in rows}
    parsed = parse_id(id) if len(id) <= 64 else None
    kind = id.rsplit("-", 2)[0]
    if parsed is None or kind not in MAX_L:
        choices = "average-L-k, deterministic-L-k, table-3 or table-4"
        raise ValueError(f"the paper has no MILP for {shown(id)}: choose {choices}")
    L, k = parsed[1].L, parsed[1].k
    if k > L:
        raise ValueError(f"there is no ({L},{k}) code: the sizes must satisfy 1 ≤ k ≤ L")
    if L > MAX_L[kind]:
        limit = f"the limit is L ≤ {MAX_L[kind]}"
        raise TooLarge(f"the MILP of {id} would have over 4^{L} variables, and {limit}")
    return {f"{id}.lp": _model(kind, L, k)}


def _model(kind: str, L: int, k: int) -> str:
    return "".join(_average(L, k) if kind == "average" else _worst_case(L, k))


def _average(L: int, k: int) -> Iterator[str]:
    V = range(2**L)
    yield _heading(f"Average at ({L},{k}): the best success is 1 - total/{L * 2**L}.")
    yield "Minimize\n total:\n"
    for b in V:
        yield _wrapped(f"+ {(a ^ b).bit_count()} l_{a}_{b}" for a in V)
    yield from _assignment(L, k)
    yield "Binary\n" + _wrapped(f"z_{a}" for a in V)
    for b in V:
        yield _wrapped(f"l_{a}_{b}" for a in V)
    yield "End\n"


def _worst_case(L: int, k: int) -> Iterator[str]:
    V = range(2**L)
    yield _heading(f"Worst case at ({L},{k}), deterministic decoders: the best success is 1 - h.")
    yield "Minimize\n error: h\n"
    yield from _assignment(L, k)
    for b in V:
        for i in range(L):
            mixture = _wrapped(f"+ l_{a}_{b}" for a in V if a >> i & 1)
            yield f" below_{b}_{i}:\n{mixture} + h >= {b >> i & 1}\n"
            yield f" above_{b}_{i}:\n{mixture} - h <= {b >> i & 1}\n"
    yield "Bounds\n h free\n"  # the format makes every other variable non-negative
    yield "Binary\n" + _wrapped(f"z_{a}" for a in V) + "End\n"


def _heading(title: str) -> str:
    return (
        f"\\ {title}\n"
        "\\ A string is the integer that has its bit i at weight 2^i.\n"
        "\\ z_a is 1 if a is a word of the code; l_a_b is the paper's lambda_a(b).\n"
    )


def _assignment(L: int, k: int) -> Iterator[str]:
    """The rows that both models have."""
    V = range(2**L)
    yield "Subject To\n words:\n" + _wrapped(f"+ z_{a}" for a in V) + f" = {2**k}\n"
    for b in V:
        yield f" assign_{b}:\n" + _wrapped(f"+ l_{a}_{b}" for a in V) + " = 1\n"
    for b in V:
        yield "".join(f" l_{a}_{b} - z_{a} <= 0\n" for a in V)


def _wrapped(terms: Iterable[str]) -> str:
    rest = iter(terms)
    lines = iter(lambda: " ".join(islice(rest, TERMS_PER_LINE)), "")
    return "".join(f"  {line}\n" for line in lines)
