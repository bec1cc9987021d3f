"""The size of the code that a reader has to trust, counted where it is installed."""

from pathlib import Path
from typing import NamedTuple

from racproofs import trusted

_DUTIES = {
    "logic": "derive only true sentences from the axioms",
    "finite": "conclude only true facts about one size; no theorem about every size uses it",
    "statements": "say what the paper says",
    "": "read a file in one way only, compare it with its claim, link citations and print terms",
}


class Part(NamedTuple):
    folder: str  # empty for the files at the top
    lines: int
    duty: str


def parts() -> list[Part]:
    """Every line counts, comments and blank ones too, as with `wc -l`."""
    root, lines = Path(trusted.__file__).parent, dict.fromkeys(_DUTIES, 0)
    for source in root.rglob("*.py"):
        folder = source.relative_to(root).parts[0]
        lines[folder if folder in lines else ""] += source.read_bytes().count(b"\n")
    return [Part(folder, lines[folder], duty) for folder, duty in _DUTIES.items()]
