"""Reports for programs to read: JSON and JUnit XML."""

import json
from collections.abc import Iterator, Sequence

from racproofs.api import Entry, Listing, Opinion, Report
from racproofs.cli.terminal import printable
from racproofs.cli.text import NOT_CHECKED

# The JUnit element for each status or verdict that is not a pass.
_JUNIT_ELEMENTS = {
    **dict.fromkeys(("rejected", "missing", "contradicted", "unmet"), "failure"),
    **dict.fromkeys(("undecided", "unknown"), "error"),
    **dict.fromkeys(("cited", "unproved", "not attempted"), "skipped"),
}


def _lines(value: object) -> list[str]:
    return json.dumps(value, indent=2).splitlines()


def _entry(entry: Entry) -> dict[str, object]:
    return {
        "id": entry.id,
        "status": entry.status,
        "title": entry.title,
        "statement": entry.statement,
        "clauses": [clause._asdict() for clause in entry.clauses],
        "depends_on": entry.depends_on,
        "lemmas": entry.lemmas,
        "oracles": entry.oracles,
        "intervals": [
            {**problem._asdict(), "lower": str(lower), "upper": str(upper)}
            for problem, lower, upper in entry.intervals
        ],
        "sha256": entry.sha256 or None,
        "file": str(entry.file) if entry.file else None,
        "error": entry.error or None,
    }


def _opinion(opinion: Opinion) -> dict[str, object]:
    return {
        "judge": opinion.judge,
        "covered": opinion.covered,
        "not_attempted": opinion.not_attempted,
        "obligations": [obligation._asdict() for obligation in opinion.obligations],
        "error": opinion.error or None,
    }


def json_of_report(report: Report) -> list[str]:
    return _lines(
        {
            "ok": report.ok,
            "results": [_entry(entry) for entry in report.results],
            "dependencies": [_entry(entry) for entry in report.dependencies],
            "lemmas": [_entry(entry) for entry in report.lemmas],
            "unmet": report.unmet,
            "judges": [_opinion(opinion) for opinion in report.opinions],
        }
    )


def json_of_listings(listings: Sequence[Listing]) -> list[str]:
    results = [listing._asdict() for listing in listings]
    return _lines({"checked": False, "note": NOT_CHECKED, "results": results})


def _cases(report: Report) -> Iterator[tuple[str, str, str, str]]:
    """The group, name, status and detail of each test case."""
    for group in ("results", "dependencies", "lemmas"):
        for entry in getattr(report, group):
            yield group, entry.id, entry.status, entry.error or entry.statement
    for sentence in report.unmet:
        yield "requirements", sentence.partition(":")[0], "unmet", sentence
    for opinion in report.opinions:
        if opinion.error:
            yield opinion.judge, opinion.judge, "unknown", opinion.error
        for result, name, verdict in opinion.obligations:
            yield opinion.judge, f"{result}: {name}", verdict, ""
        for id in opinion.not_attempted:
            yield opinion.judge, id, "not attempted", ""


def junit(report: Report) -> bytes:
    from xml.etree import ElementTree

    root = ElementTree.Element("testsuites")
    suite = ElementTree.SubElement(root, "testsuite", name="racproofs check")
    for group, name, status, detail in _cases(report):
        case = ElementTree.SubElement(
            suite, "testcase", classname=f"racproofs.{group}", name=printable(name)
        )
        message = "\n".join(map(printable, f"{status}\n{detail}".splitlines()))
        if status in _JUNIT_ELEMENTS:
            ElementTree.SubElement(case, _JUNIT_ELEMENTS[status], message=message, type=status)
        else:
            ElementTree.SubElement(case, "system-out").text = message
    suite.set("tests", str(len(suite)))
    for count, element in (("failures", "failure"), ("errors", "error"), ("skipped", "skipped")):
        suite.set(count, str(len(suite.findall(f"testcase/{element}"))))
    ElementTree.indent(root)
    content: bytes = ElementTree.tostring(root, encoding="utf-8", xml_declaration=True)
    return content + b"\n"
