"""Certificates that users have stored keep checking. The archives here are never regenerated."""

import tarfile
from collections import Counter
from pathlib import Path

import pytest

from racproofs import api


@pytest.fixture(scope="module")
def stored(tmp_path_factory):
    folder = tmp_path_factory.mktemp("stored")
    with tarfile.open(Path(__file__).with_name("format-1.tar.xz")) as archive:
        for member in archive:
            (folder / member.name).write_bytes(archive.extractfile(member).read())
    return sorted(folder.iterdir())


@pytest.mark.parametrize("with_own_lemmas", [True, False])
def test_format_1_still_checks(stored, with_own_lemmas):
    files = [file for file in stored if with_own_lemmas or not file.name.startswith("lemmas-")]
    report = api.check(files)
    assert report.ok
    statuses = Counter(entry.status for entry in report.results)
    assert statuses == {"proved": 26, "refuted": 1, "instances": 1}
