"""JUnit XML, which most CI services can display."""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import Literal, NamedTuple
from xml.etree import ElementTree

from racproofs.cli.terminal import printable


class Case(NamedTuple):
    """One verdict of a run, as CI is told of it."""

    group: str
    name: str
    status: str
    outcome: Literal["passed", "skipped", "failure", "error"]
    detail: str = ""
    file: Path | None = None
    line: int | None = None
    warns: bool = False  # it deserves a look, although it does not fail the run


def document(command: str, cases: Sequence[Case]) -> bytes:
    outcomes = Counter(case.outcome for case in cases)
    totals = {
        "tests": str(len(cases)),
        "failures": str(outcomes["failure"]),
        "errors": str(outcomes["error"]),
    }
    root = ElementTree.Element("testsuites", totals)
    suite = ElementTree.SubElement(
        root, "testsuite", totals, name=f"racproofs {command}", skipped=str(outcomes["skipped"])
    )
    suite.extend(_element(case) for case in cases)
    ElementTree.indent(root)
    content: bytes = ElementTree.tostring(root, encoding="utf-8", xml_declaration=True)
    return content + b"\n"


def _element(case: Case) -> ElementTree.Element:
    # XML has no way to write most control characters, so they are spelled out.
    element = ElementTree.Element(
        "testcase", classname=f"racproofs.{case.group}", name=printable(case.name)
    )
    for attribute, value in (("file", case.file), ("line", case.line)):
        if value is not None:
            element.set(attribute, printable(str(value)))
    message = "\n".join(map(printable, f"{case.status}\n{case.detail}".strip().split("\n")))
    if case.outcome == "passed":
        ElementTree.SubElement(element, "system-out").text = message
    else:
        verdict = ElementTree.SubElement(element, case.outcome, message=message, type=case.status)
        verdict.text = message
    return element
