"""For maintainers: record a manuscript's statements as the text that was formalised.

Run `python -m racproofs.report.audit.refresh PAPER.tex`, and only once each statement that the
audit calls changed has been compared with `racproofs show`.
"""

import argparse
import json
import sys
from collections.abc import Sequence
from pathlib import Path

from racproofs.api import LimitError, UsageError
from racproofs.api.files import write_atomically
from racproofs.report.audit import statements
from racproofs.report.audit.environments import tree_of
from racproofs.report.audit.expansion import text_of
from racproofs.report.audit.tokens import Place


def digests_of(path: Path) -> dict[str, list[str]]:
    """Each digest with the macros expanded, and without: they may be moved to a package."""
    digests: dict[str, set[str]] = {}
    for expand_macros in (True, False):
        text = text_of(path, expand_macros=expand_macros)
        for statement in statements.statements_of(tree_of(text, Place(path, 1)), text):
            if statement.label:
                digests.setdefault(statement.label, set()).add(statement.digest)
    return {label: sorted(each) for label, each in digests.items()}


def main(argv: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog=f"python -m {__package__}.refresh", description=__doc__)
    parser.add_argument("manuscript", type=Path, metavar="PAPER.tex")
    path = parser.parse_args(argv).manuscript
    try:
        old, new = statements.recorded_digests(), digests_of(path)
        if not new:
            raise UsageError(f"{path}: no statement has the label of a result")
        write_atomically(statements.DIGESTS, f"{json.dumps(old | new, indent=2)}\n".encode())
    except (UsageError, LimitError) as error:
        parser.exit(2, f"racproofs: {error}\n")
    print("Refreshed:", ", ".join(each for each in new if new[each] != old.get(each)) or "none")
    return 0


if __name__ == "__main__":
    sys.exit(main())
