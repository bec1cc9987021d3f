"""Talks to Z3 in SMT-LIB text, which is quicker than building its Python objects."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from fractions import Fraction
from functools import cache
from typing import Any

import z3

from racproofs.provers.errors import ProofError

_VALUE = re.compile(r"\((\w+)\s+(true|false|[-/()\s\d.]+?)\)\s*(?=\(\w|\)\s*$)")


@cache
def _context() -> Any:
    context = z3.Context()
    z3.Z3_eval_smtlib2_string(context.ref(), "(set-option :produce-unsat-cores true)")
    return context


def restart() -> None:
    _context.cache_clear()


def _run(commands: str) -> str:
    return str(z3.Z3_eval_smtlib2_string(_context().ref(), commands))


@contextmanager
def asserting(commands: Sequence[str]) -> Iterator[None]:
    _run("(push)" + "\n".join(commands))
    try:
        yield
    finally:
        _run("(pop)")


def is_satisfiable(assuming: Sequence[str] = ()) -> bool:
    answer = _run(f"(check-sat-assuming ({' '.join(assuming)}))").strip()
    if answer not in ("sat", "unsat"):
        raise ProofError(f"Z3 answers {answer}")
    return answer == "sat"


def minimal_core() -> list[str]:
    """A least set of the last call's assumptions that is still unsatisfiable."""
    core = _run("(get-unsat-core)").strip("()\n").split()
    for name in list(core):
        rest = [other for other in core if other != name]
        if not is_satisfiable(rest):
            core = rest
    return core


def values(names: Sequence[str]) -> dict[str, Fraction]:
    """The model's value for each name, with truth values as 0 and 1."""
    if not names:
        return {}
    answer = _run(f"(get-value ({' '.join(names)}))")
    return {name: _read_number(text) for name, text in _VALUE.findall(answer)}


def _read_number(text: str) -> Fraction:
    if text in ("true", "false"):
        return Fraction(text == "true")
    value = Fraction(*map(int, re.findall(r"(\d+)\.0", text)))
    return -value if "-" in text else value


def number(value: int | Fraction) -> str:
    size = f"{abs(value.numerator)}.0"
    size = size if value.denominator == 1 else f"(/ {size} {value.denominator}.0)"
    return f"(- {size})" if value < 0 else size


def combination(summands: Sequence[tuple[int | Fraction, str]]) -> str:
    return f"(+ 0.0 {' '.join(f'(* {number(c)} {name})' for c, name in summands)})"
