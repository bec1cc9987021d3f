"""Reports as JSON, for programs to read."""

import json
from collections.abc import Sequence

from racproofs.api import Entry, Listing, Opinion, Report
from racproofs.cli.text import NOT_CHECKED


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
