"""Tiny certificates written by hand, about a catalogue of toy results."""

import json
import os
import subprocess
import sys
from pathlib import Path

from racproofs.trusted.logic.notation import FALSE, TRUE, Bool, every, implies
from racproofs.trusted.statements.result import Result

ROOT = Path(__file__).resolve().parents[2]

# Every toy proof shares one table of terms. These are the indices of its sentences.
TRUTH, FALSITY, NOT_FALSE, REFLEXIVE, SOME_TRUE = 0, 1, 3, 9, 12
TERMS = [
    ["constant", "true", "bool"],
    ["constant", "false", "bool"],
    ["constant", "not", "bool"],
    ["apply", 2, [1]],
    ["variable", 0, "bool"],
    ["constant", "implies", "bool"],
    ["apply", 5, [4, 4]],
    ["lambda", 4, 6],
    ["constant", "forall", "bool"],
    ["apply", 8, [7]],
    ["lambda", 4, 4],
    ["constant", "exists", "bool"],
    ["apply", 11, [10]],
]
BY_ORACLE = ["oracle", "toy", None]


def toy_results():
    both = {"first": TRUE, "second": ~FALSE}
    results = [
        Result("thm-a", "", "A", "A note.", clauses={"truth": TRUE}),
        Result("thm-b", "", "B", clauses=both),
        Result("thm-c", "", "C", clauses={"same": every(Bool, lambda p: implies(p, p))}),
        Result("conj", "", "A conjecture", status="refuted", clauses={"not_false": ~FALSE}),
        Result("table", "", "A table", finite=True, clauses=both),
        Result("quoted", "", "Quoted", status="cited", clauses={"truth": TRUE}),
        Result("unstated", "", "Not stated yet"),
    ]
    return {result.id: result for result in results}


def derive(term):
    return ["tautology", term, []]


def cite(id, term=TRUTH):
    return ["cite", id, term]


def certificate(id, *steps, cells=None, kind=None):
    """A certificate that concludes each of its steps. By default it derives `true`."""
    steps = list(steps) or [derive(TRUTH)]
    kind = kind or ("lemma" if id.startswith("lemmas-") else "result")
    claim = {"kind": kind, "id": id}
    if cells is not None:
        claim.update(kind="instances", cells=cells)
    proof = {"terms": list(TERMS), "steps": steps, "conclusions": list(range(len(steps)))}
    return {"format": 1, "claim": claim, "proof": proof}


def encode(value):
    return json.dumps(value).encode()


def save(folder, value, name=None):
    path = folder / (name or f"{value['claim']['id']}.json")
    path.write_bytes(value if isinstance(value, bytes) else encode(value))
    return path


def racproofs(*arguments, python=(), environment=(), **options):
    """Run the real program in a process of its own."""
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "cwd": ROOT, **options}
    command = [sys.executable, *python, "-m", "racproofs", *map(str, arguments)]
    variables = {**os.environ, **dict(environment)}
    return subprocess.run(command, env=variables, encoding="utf-8", timeout=300, **options)
