"""The ways in which a file says what kind of matrix it holds."""

import re

from racproofs.formats.errors import shown
from racproofs.formats.tables import Kind, Label

# Matched against a name in lower case, without spaces, hyphens or underscores.
_NAMES: dict[Kind, str] = {
    "generator": r"g|gmat(rix)?|gen(erator)?(mat|matrix)?|generators",
    "parity-check": r"h|hmat(rix)?|pcm|parmat|(parity)?check(mat|matrix)|paritychecks?",
    "words": r"(code)?words?|codebook",
    "decoder": r"(randomi[sz]ed)?decoder(matrix)?",
}
_PHRASES: dict[Kind, str] = {
    "generator": r"generator[ _]?mat(rix)?",
    "parity-check": r"(parity[-_ ]?)?check[ _]?mat(rix)?",
    "words": r"(list of )?(code ?)?words",
    "decoder": r"(randomi[sz]ed )?decoder",
}
# These name a cyclic code's polynomials as often as its matrices.
POLYNOMIAL_NAMES = frozenset({"g", "h", "gen", "generator"})


def from_name(name: str) -> Label | None:
    """What a key, a variable or a column heading says."""
    bare = re.sub(r"[-_\s]", "", name).lower()
    for kind, pattern in _NAMES.items():
        if re.fullmatch(pattern, bare):
            return Label(kind, f"the name {shown(name)}")
    return None


def from_title(text: str, line: int) -> Label | None:
    """What a title or comment says, if it names one kind and does not merely mention it."""
    text = text.strip(" \t#%/*=-:.,;\"'").lower()
    mentioned = [kind for kind, phrase in _PHRASES.items() if re.search(phrase, text)]
    if len(mentioned) != 1 or re.search("dual|transpos", text):
        return None
    phrase = _PHRASES[mentioned[0]]
    if re.fullmatch(rf"(the |an? )?(binary )?{phrase}( [a-z])?( (of|for) .*| \(.*\))?", text):
        return Label(mentioned[0], f"the title on line {line}")
    return None


def from_command(text: str, line: int) -> Label | None:
    """What a command says of the matrix that it prints."""
    text = text.strip().rstrip(";").strip()
    if printing := re.fullmatch(r"(?:Display|Print|print|disp)\s*\((.*)\)", text):
        text = printing[1].strip()
    text = text.removesuffix(".str()")
    method = re.fullmatch(r"[^;]*\.(\w+)(?:\(\))?", text)
    function = re.fullmatch(r"(\w+)(?:\s*\((?:[^()]|\([^()]*\))*\))?", text)
    match = method or function
    label = match and from_name(match[1])
    return Label(label.kind, f"the command on line {line}") if label else None
