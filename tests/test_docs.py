"""The manual agrees with the product."""

import re
from fnmatch import fnmatch
from pathlib import Path

import pytest

from racproofs import api
from racproofs.trusted.statements.catalogue import RESULTS

ROOT = Path(__file__).resolve().parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def test_the_results_page_has_every_status():
    page = (ROOT / "docs" / "results.md").read_text(encoding="utf-8")
    rows = re.findall(r"^\| `([\w-]+)` \| (\w+) \|", page, re.MULTILINE)
    listed = [(each.id, each.status) for each in api.list_results()]
    assert sorted(rows) == sorted(each for each in listed if each[0] in RESULTS)
    patterns = re.findall(r"`([\w*-]+)`", page)
    assert [id for id, _ in listed if not any(fnmatch(id, each) for each in patterns)] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\(([\w/.-]+\.md)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).is_file()] == []
