"""An audit as lines for people, as JSON, and as cases for CI."""

import json
from collections import Counter
from collections.abc import Iterator

from racproofs.cli import ci, text
from racproofs.cli.junit import Case
from racproofs.report.audit import Audit, Item

_ENDINGS = {0: "OK", 1: "FAILED", 2: "NOTHING CHECKED", 3: "NO VERDICT"}


def lines(audit: Audit) -> Iterator[str]:
    for finding in audit.findings:
        yield f"{finding.file}:{finding.line}: {finding.kind}: {finding.message}"
    ending = _ENDINGS[audit.exit_code]
    if not audit.report.ok:
        yield f"{ending}. Not every certificate holds, so the manuscript was not audited."
        return
    if audit.absent:
        yield f"Not audited, since no table has the label: {', '.join(audit.absent)}."
    kinds: Counter[str] = Counter(finding.kind for finding in audit.findings)
    kinds["undecided"] = len(audit.undecided)
    found = ", ".join(f"{count} {kind}" for kind, count in kinds.items() if count) or "none"
    agreed = len(audit.agreed)
    yield f"{ending}. Findings: {found}. Cells and statements that agree: {agreed}."


def errors(audit: Audit) -> Iterator[str]:
    yield from text.errors(audit.report)
    yield from (f"{item.file}:{item.line}: {sentence}" for item, sentence in audit.undecided)


def json_lines(audit: Audit) -> list[str]:
    def placed(item: Item) -> dict[str, object]:
        return {"file": str(item.file), "line": item.line, "subject": item.subject}

    findings = [
        {**placed(each.item), "kind": each.kind, "message": each.message, "rests_on": each.rests_on}
        for each in audit.findings
    ]
    value = {
        "ok": audit.ok,
        "findings": findings,
        "agreed": [placed(item) for item in audit.agreed],
        "absent": audit.absent,
        "errors": list(errors(audit)),
    }
    return json.dumps(value, indent=2).splitlines()


def cases(audit: Audit) -> Iterator[Case]:
    def case(item: Item, status: str, detail: str = "") -> Case:
        return Case("audit", item.subject, status, "passed", detail, item.file, item.line)

    yield from (each for each in ci.cases_of(audit.report) if each.outcome in ("failure", "error"))
    # GitHub shows only the first few annotations of a step, so those that fail it come first.
    for finding in sorted(audit.findings, key=lambda each: not each.fails):
        found = case(finding.item, finding.kind, finding.message)
        if finding.fails:
            yield found._replace(outcome="failure")
        elif finding.kind == "uncovered":
            yield found._replace(outcome="skipped", warns=True)
        else:
            yield found._replace(warns=True)
    for item, sentence in audit.undecided:
        yield case(item, "undecided", sentence)._replace(outcome="error")
    yield from (case(item, "agrees") for item in audit.agreed)
    for label in audit.absent:
        yield Case("audit", label, "absent", "skipped", "no table has this label")
