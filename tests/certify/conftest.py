from functools import cache

import pytest

from racproofs import api
from racproofs.api import standing

_check_once = cache(api.check)


@pytest.fixture(autouse=True)
def each_set_of_bounds_checked_once(monkeypatch):
    monkeypatch.setattr(standing, "check", lambda paths: _check_once(tuple(paths)))
