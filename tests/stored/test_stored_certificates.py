"""Certificates that users have stored keep checking. The files here are never regenerated."""

import tarfile
from collections import Counter
from pathlib import Path

import pytest

from racproofs import api

HERE = Path(__file__).parent


def test_a_small_certificate_of_each_kind_still_checks():
    report = api.check(HERE / "format-1")
    assert report.ok
    assert {entry.claim["kind"] for entry in report.entries} == {
        *("result", "instances", "lemma"),
        *("interval", "code", "qrac"),
    }
    assert Counter(entry.status for entry in report.results) == {"proved": 13, "instances": 1}
    lower_ends = {e.id: [str(each.lower) for each in e.intervals] for e in report.results}
    assert lower_ends["average-8-3"] == ["199/256"]
    assert lower_ends["code-checks"] == ["7/8", "3/4"]


@pytest.fixture(scope="module")
def stored(tmp_path_factory):
    folder = tmp_path_factory.mktemp("stored")
    with tarfile.open(HERE / "format-1.tar.xz") as archive:
        for member in archive:
            (folder / member.name).write_bytes(archive.extractfile(member).read())
    return sorted(folder.iterdir())


@pytest.mark.parametrize("with_own_lemmas", [pytest.param(True, marks=pytest.mark.slow), False])
def test_a_full_set_still_checks(stored, with_own_lemmas):
    files = [file for file in stored if with_own_lemmas or not file.name.startswith("lemmas-")]
    report = api.check(files)
    assert report.ok
    assert Counter(entry.status for entry in report.results) == {"proved": 83, "refuted": 2}
