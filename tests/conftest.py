"""Settings for the whole suite: repeatable property tests, and one BLAS thread a process."""

import os

from hypothesis import settings

# BLAS reads these when NumPy is first imported, which happens after this file is loaded.
for library in ("OMP", "OPENBLAS", "MKL"):
    os.environ[f"{library}_NUM_THREADS"] = "1"
os.environ["VECLIB_MAXIMUM_THREADS"] = "1"

settings.register_profile("repeatable", derandomize=True, deadline=None, database=None)
settings.load_profile("repeatable")


def pytest_make_parametrize_id(val, argname):
    """Packed bytes hold the time of day, and every worker must give a test the same name."""
    return argname if isinstance(val, bytes) else None
