"""A certificate's bytes do not depend on the hash seed, or on what the process proved before."""

import os
import subprocess
import sys

SCRIPT = """
import json, sys
from racproofs.proofs import build
built = {id: build(id) for id in sys.argv[1:]}
print(json.dumps(built, sort_keys=True))
"""
IDS = ["lemmas-enumeration", "counting-bound", "lemmas-diagonal", "thm-25", "lemmas-cube"]


def test_order_and_hash_seed_change_nothing(request):
    def built(ids, seed):
        return subprocess.check_output(
            [sys.executable, "-c", SCRIPT, *ids],
            cwd=request.config.rootpath,
            env={**os.environ, "PYTHONHASHSEED": seed},
        )

    assert built(IDS, "1") == built(IDS[::-1], "2")
