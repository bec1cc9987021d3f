"""The rules that keep the trusted folder small to audit, and the folders in their order."""

import ast
import re
import sys
from pathlib import Path

import pytest

from racproofs.trusted.logic.axioms import AXIOMS
from racproofs.trusted.logic.replay import RULES, TERMS
from racproofs.trusted.logic.terms import PRIMITIVES

ROOT = Path(__file__).resolve().parent.parent
PACKAGE = ROOT / "racproofs"
LAYERS = ["trusted", "constructions", "provers", "search", "proofs", "formats", "judges", "api"]
LAYERS += ["report", "cli"]
BANNED_MODULES = {"pickle", "marshal", "shelve", "importlib", "ctypes", "decimal", "cmath"}
BANNED_MODULES |= {"os", "sys", "subprocess", "socket", "random", "time"}
BANNED_NAMES = {"eval", "exec", "compile", "__import__", "open", "float", "complex", "__debug__"}
EXACT_MATH = {"ceil", "comb", "factorial", "floor", "gcd", "isqrt", "lcm", "perm", "prod"}


def imported(source):
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from (f"{'.' * node.level}{node.module}.{alias.name}" for alias in node.names)


def breaches_of_trust(source):
    for name in imported(source):
        top, _, rest = name.partition(".")
        standard = top in sys.stdlib_module_names and top not in BANNED_MODULES
        if not (name.startswith("racproofs.trusted.") or standard):
            yield name
        if top == "math" and rest not in EXACT_MATH:
            yield name
    for node in ast.walk(ast.parse(source)):
        if (
            isinstance(node, ast.Assert)
            or (isinstance(node, ast.Name) and node.id in BANNED_NAMES)
            or (isinstance(node, ast.Constant) and isinstance(node.value, float | complex))
        ):
            yield ast.unparse(node)


def sources(folder):
    return {path: path.read_text(encoding="utf-8") for path in (PACKAGE / folder).rglob("*.py")}


@pytest.mark.parametrize(
    "source",
    [
        "import numpy",
        "import pickle",
        "from racproofs import api",
        "from .. import api",
        "from math import sqrt",
        "assert x",
        "eval(x)",
        "float(x)",
        "x = 0.5",
    ],
)
def test_each_breach_is_noticed(source):
    assert list(breaches_of_trust(source))


def test_the_trusted_folder_keeps_its_rules():
    found = {path: list(breaches_of_trust(source)) for path, source in sources("trusted").items()}
    assert found and {path: breaches for path, breaches in found.items() if breaches} == {}


def test_importing_the_package_runs_nothing_untrusted():
    assert list(imported((PACKAGE / "__init__.py").read_text(encoding="utf-8"))) == []


def test_every_folder_has_a_place_in_the_order():
    assert {path.parent.name for path in PACKAGE.glob("*/*.py")} <= set(LAYERS)


@pytest.mark.parametrize("layer", LAYERS)
def test_a_folder_imports_only_from_those_before_it(layer):
    later = tuple(f"racproofs.{name}." for name in LAYERS[LAYERS.index(layer) + 1 :])
    for path, source in sources(layer).items():
        wrong = [name for name in imported(source) if f"{name}.".startswith((".", *later))]
        assert wrong == [], path


def test_the_format_page_has_every_entry_axiom_and_primitive():
    page = (ROOT / "docs/certificates.md").read_text(encoding="utf-8")
    assert set(re.findall(r'^\| `\["([a-z-]+)"', page, re.M)) == {*TERMS, *RULES, "cite", "oracle"}
    assert [name for name in (*AXIOMS, *PRIMITIVES) if f"`{name}`" not in page] == []
