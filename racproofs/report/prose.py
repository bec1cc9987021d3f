"""Sets the project's own sentences. None of this is applied to text from a user's file."""

import re

from markupsafe import Markup, escape

from racproofs.report.typeset import typeset

_REPEATING = r'<span class="decimal">\1<span class="repeats">\2</span></span>'


def prose(text: str) -> Markup:
    """A sentence with scripts such as μ_i and 2^k, and formulas between dollar signs."""
    parts = text.split("$")
    return Markup().join(typeset(it) if at % 2 else _plain(it) for at, it in enumerate(parts))


def printed(cell: str) -> Markup:
    """A cell as the paper sets it, with a bar over repeating digits and its mark raised."""
    return Markup(re.sub("[*⊗]", r"<sup>\g<0></sup>", str(_plain(cell))))


def _plain(text: str) -> Markup:
    html = str(escape(text.replace("'", "’")))
    html = re.sub(r"(\b0\.[0-9]*)\(([0-9]+)\)", _REPEATING, html)
    html = re.sub(r"(?<=\b[^\W_])_([^\W_])\b", r"<sub>\1</sub>", html)
    return Markup(re.sub(r"\^(?:([^\W_])\b|\(([^()]*)\))", r"<sup>\1\2</sup>", html))
