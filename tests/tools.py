"""Optional tools. A test skips without one, unless RACPROOFS_REQUIRE_TOOLS is set, as in CI."""

import os
from importlib import import_module

import pytest


def needs_package(name):
    if os.environ.get("RACPROOFS_REQUIRE_TOOLS"):
        return import_module(name)
    return pytest.importorskip(name)
