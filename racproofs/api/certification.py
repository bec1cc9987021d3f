"""What `certify` returns, and the step that codes and QRACs share: the trusted check."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from decimal import ROUND_UP, Context
from fractions import Fraction
from functools import cached_property
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Literal, NamedTuple, TypeAlias

from racproofs.api import files
from racproofs.api.checking import check
from racproofs.api.errors import LimitError, UsageError
from racproofs.api.files import PathLike
from racproofs.api.standing import Standing, standings
from racproofs.formats.errors import shown
from racproofs.trusted.claims import FORMAT
from racproofs.trusted.statements.intervals import Criterion, Scheme

Kind: TypeAlias = Literal["words", "generator", "parity-check", "decoder", "qrac"]


class Bounds(NamedTuple):
    """A success probability lies between these two numbers, which are equal if it is exact."""

    lower: Fraction
    upper: Fraction


@dataclass(frozen=True)
class Certification:
    """The success probabilities of one scheme, as the trusted checker has confirmed them."""

    id: str
    kind: Kind
    L: int
    k: int
    average: Bounds
    worst: Bounds | None  # None if it is past a limit; a note says which
    worst_string: str | None  # where the worst case is met, with bit 0 leftmost
    worst_bit: int | None
    repair: float | None  # how far floating-point data was moved; None if the input is exact
    notes: tuple[str, ...]
    statement: str = field(repr=False)  # the checked sentences, one on each line
    certificate: Mapping[str, object] = field(repr=False)

    @cached_property
    def standings(self) -> tuple[Standing, ...]:
        """The certified bounds on the best scheme of this size. The first use checks them."""
        peers: dict[str, Scheme] = {"qrac": "quantum", "decoder": "classical"}
        criteria: dict[Criterion, Bounds | None] = {"average": self.average, "worst": self.worst}
        values = {name: bounds.lower for name, bounds in criteria.items() if bounds is not None}
        return standings(peers.get(self.kind, "deterministic"), self.L, self.k, values)

    def reaches(self, criterion: Criterion, value: Fraction | float | str) -> bool | None:
        """Whether the success is at least `value`; None if the certificate does not decide it.

        A float stands for the decimal that it prints as, so 0.8 is 4/5.
        """
        if criterion not in ("average", "worst"):
            raise UsageError(f"there is no criterion {criterion!r}: choose from average, worst")
        try:
            least = value if isinstance(value, Fraction) else Fraction(str(value))
        except (ValueError, ZeroDivisionError):
            raise UsageError(f"{shown(value)} is not a number such as 0.75 or 10/13") from None
        bounds = self.average if criterion == "average" else self.worst
        if bounds is None:  # the worst case is never above the average
            bounds = Bounds(Fraction(0), self.average.upper)
        return True if bounds.lower >= least else False if bounds.upper < least else None

    def write(self, path: PathLike) -> None:
        """Write the certificate atomically, as gzip if the name ends in .gz."""
        files.write_certificate(Path(path), self.certificate)


def claim_id(prefix: str, name: str) -> str:
    """An id such as code-golay, from any name."""
    plain = re.sub(r"[^A-Za-z0-9_]+", "-", name).strip("-") or "given"
    return f"{prefix}-{plain}"[:64]


def by_oracles(
    claim: Mapping[str, object], consulted: Iterable[tuple[str, object]]
) -> dict[str, object]:
    """The certificate in which each clause is the sentence of an oracle, given its witness."""
    steps = [["oracle", name, witness] for name, witness in consulted]
    proof = {"terms": [], "steps": steps, "conclusions": list(range(len(steps)))}
    return {"format": FORMAT, "claim": claim, "proof": proof}


def checked(
    certificate: Mapping[str, object],
    *,
    kind: Kind,
    worst_string: str | None = None,
    worst_bit: int | None = None,
    repair: float | None = None,
    notes: Iterable[str] = (),
) -> Certification:
    """Run the trusted checker, and take the sizes and every probability from its verdict."""
    with TemporaryDirectory(prefix="racproofs-") as folder:
        path = Path(folder, "certificate.json")
        with files.explained(path, "write it"):
            path.write_bytes(files.packed(certificate, compress=False))
        (entry,) = check([path]).results
    if entry.status == "undecided":
        raise LimitError(f"the certificate would be past the checker's limits: {entry.cause}")
    if entry.status != "proved":
        raise RuntimeError(f"the checker refused the new certificate: {entry.cause}")
    found = {each.problem.criterion: Bounds(each.lower, each.upper) for each in entry.intervals}
    problem = entry.intervals[0].problem
    if repair is not None:
        size = Context(prec=2, rounding=ROUND_UP).create_decimal(repair)
        moved = f"its repair moved no entry of a matrix by more than {size:.1e}"
        notes = [f"The values are those of an exact scheme near the given one: {moved}.", *notes]
    return Certification(
        id=entry.id,
        kind=kind,
        L=problem.L,
        k=problem.k,
        average=found["average"],
        worst=found.get("worst"),
        worst_string=worst_string,
        worst_bit=worst_bit,
        repair=repair,
        notes=tuple(notes),
        statement=entry.statement,
        certificate=certificate,
    )
