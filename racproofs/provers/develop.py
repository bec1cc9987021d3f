"""Runs a module's proofs one by one: python -m racproofs.provers.develop MODULE [LEMMA ...]."""

import sys
import time
import traceback
from collections.abc import Sequence
from importlib import import_module

from racproofs.provers.lemmas import Lemma


def main(argv: Sequence[str]) -> int:
    if not argv:
        print(__doc__, file=sys.stderr)
        return 2
    import_module("racproofs.provers.library")
    module = import_module(argv[0].removesuffix(".py").replace("/", "."))
    lemmas = [
        x for x in Lemma.by_module.get(module.__name__, []) if x.name in argv[1:] or not argv[1:]
    ]
    if not lemmas:
        print(f"{module.__name__} has no such lemma", file=sys.stderr)
        return 2
    failures = 0
    for lemma in lemmas:
        start = time.process_time()
        try:
            lemma.prove()
            print(f"ok   {lemma.name} ({time.process_time() - start:.1f} s)", flush=True)
        except Exception as error:  # a slip in one script should not hide the others
            failures += 1
            frames = traceback.extract_tb(error.__traceback__)
            lines = " > ".join(str(f.lineno) for f in frames if f.filename == module.__file__)
            print(f"FAIL {lemma.name} at line {lines or '(its last step)'}", flush=True)
            print(f"{type(error).__name__}: {error}\n", flush=True)
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
