import gc

import pytest


@pytest.fixture(autouse=True, scope="module")
def rare_collections():
    """Evaluating and proving make millions of small objects, which are slow to scan often."""
    thresholds = gc.get_threshold()
    gc.set_threshold(200_000)
    yield
    gc.set_threshold(*thresholds)
