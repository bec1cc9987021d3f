"""A small valid witness for each oracle and a claim of each kind, to be spoilt in one place."""

import json

from racproofs.trusted.claims import read_claim
from racproofs.trusted.errors import BUDGET, LimitReached, Rejected
from racproofs.trusted.finite.oracles import ORACLES
from racproofs.trusted.logic.replay import Deferred, Replay
from racproofs.trusted.logic.terms import scratch

EVENLY = [[0, 1], [1, 1]]
REPETITION = {"form": "words", "L": 3, "k": 1, "rows": ["000", "111"]}
EVEN_WORDS = [0, 3, 5, 6]
COVER = {"string": 1, "weights": [1, 1, 1]}
HULL = {
    "L": 3,
    "k": 2,
    "words": EVEN_WORDS,
    "encoder": [
        [[m, 1] for m, word in enumerate(EVEN_WORDS) if (word ^ b).bit_count() < 2]
        for b in range(8)
    ],
    "cover": COVER,
}
EFFECT = {"real": [[2, 0], [0, 0]], "imaginary": [[0, 0], [0, 0]]}
ENDS = {"lower": "1/2", "upper": "3/4"}

WITNESSES = {
    "code-chamfer": {"L": 3, "k": 1, "words": [0, 7]},
    "code-layer": {"L": 3, "k": 1, "words": [0, 7], "distance": 1, "ties": 1},
    "code-hull": HULL,
    "linear-chamfer": {"L": 3, "k": 1},
    "linear-hull": {"best": HULL, "covers": [COVER]},
    "chamfer-tree": {"L": 3, "k": 2, "radii": 2, "target": 0, "tree": [1, 0, [0, 2], 0]},
    "hitting-tree": {
        "L": 2,
        "k": 1,
        "bound": [1, 2],
        "rows": [["cover", [1, 1]], ["round", 1, [[0, 0, 1]]]],
        "steps": [
            ["branch", 0],
            ["close", 1, [[0, 1, 1], [1, 2, 1]]],
            ["image", 0, [1, 0], 1, 0],
            ["fix", [2], [], 0, [[0, 2, 1]]],
            ["close", 0, [[0, 0, 1]]],
        ],
    },
    "rac": {
        "L": 2,
        "k": 1,
        "denominator": 2,
        "encoder": [[[0, 2]], EVENLY, EVENLY, [[1, 2]]],
        "decoder": [[0, 0], [2, 2]],
    },
    "qrac": {
        "L": 2,
        "k": 1,
        "denominator": 2,
        "states": [[[1, 0, 0, 0]]] * 4,
        "effects": [EFFECT] * 2,
    },
    "decoder-average": {"decoder": REPETITION, "value": "3/4"},
    "decoder-worst": {
        "decoder": REPETITION,
        "value": "1/2",
        "encoder": [EVENLY] * 8,
        "cover": {"string": 1, "weights": [1, 1, 0]},
    },
}
CLAIMS = {
    "average-3-1": {"kind": "interval", **ENDS},
    "code-a": {
        "kind": "code",
        "decoder": {"form": "points", "L": 2, "k": 1, "rows": [["0", "1/2"], ["1", "1"]]},
        "average": "1/2",
    },
    "qrac-a": {"kind": "qrac", "L": 2, "k": 1, "schemes": [{"average": ENDS, "worst": ENDS}]},
}
PROOF = {
    "terms": [
        ["variable", 0, ["real", "bool"]],
        ["numeral", "1"],
        ["constant", "at_most", "bool"],
        ["apply", 2, [1, 1]],
    ],
    "steps": [["positivstellensatz", 3, []], ["positivstellensatz", 3, [["1", 1, [0]]]]],
    "conclusions": [1],
}
SAMPLES = {**WITNESSES, **CLAIMS, "proof": PROOF}


def altered(name, changes=()):
    """A copy of the sample, with a new value at each path such as "steps.0.1"."""
    sample = json.loads(json.dumps(SAMPLES[name]))
    for path, value in dict(changes).items():
        *outer, last = (int(key) if key.isdigit() else key for key in path.split("."))
        place = sample
        for key in outer:
            place = place[key]
        place[last] = value
    return sample


def read(name, changes=()):
    sample = altered(name, changes)
    if name == "proof":
        return Replay(sample, {})
    if name in CLAIMS:
        id = sample.setdefault("id", name)
        return read_claim(id, sample).result
    answer = ORACLES[name](sample)
    if isinstance(answer, Deferred):
        with BUDGET.prepaid():
            answer.verify()
    return answer


def verdict(name, changes=(), work=200_000):
    """What the checker says of the altered sample: "accepted", or why not."""
    try:
        with scratch(work):
            read(name, changes)
    except Rejected as error:
        return f"rejected: {error}"
    except LimitReached as error:
        return f"limit: {error}"
    return "accepted"
