"""A test that takes one of these fixtures runs once with each solver."""

from functools import cache, partial
from importlib import import_module

import pytest

from racproofs.judges import agenda
from tests.tools import needs_package


@pytest.fixture(params=["z3", "cvc5"], scope="session")
def judge(request):
    needs_package(request.param)
    return import_module(f"racproofs.judges.{request.param}_judge")


@pytest.fixture(scope="session")
def answer(judge):
    """Cached, as a falsified witness leaves most of its questions as they were."""
    return cache(judge.Judge().answer if hasattr(judge, "Judge") else judge.answer)


@pytest.fixture
def decide(answer):
    return partial(agenda.decide, answer=answer)
