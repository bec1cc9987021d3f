"""What the page says, and how the command ends."""

import hashlib
import os
import shlex
import subprocess
import sys
from collections import Counter
from dataclasses import replace
from fractions import Fraction
from itertools import combinations

import pytest

from racproofs import api
from racproofs.api import files
from racproofs.cli import main
from racproofs.report import certificates, errata, graph, page, write_report
from racproofs.report.evidence import Evidence
from racproofs.trusted.statements.catalogue import RESULTS
from tests.report.support import HOSTILE, ROOT, by_id, damaged, read_page, shipped, text, tree


def summary(page):
    return {text(row[0]): text(row[1]) for row in page.findall(".//dl[@class='summary']/div")}


def facts(article):
    terms = article.find("dl[@class='facts']")
    return {text(name): text(value) for name, value in zip(terms[::2], terms[1::2], strict=True)}


def rendered(report):
    return tree(page.render(Evidence(report), [], "racproofs check"))


def assert_links_resolve(page):
    ids = Counter(each.get("id") for each in page.iter() if each.get("id"))
    assert [id for id, count in ids.items() if count > 1] == []
    assert {link.get("href") for link in page.iter("a")} <= {f"#{id}" for id in ids}


@pytest.mark.parametrize("run", ["sound", "broken", "own"])
def test_every_link_stays_on_the_page_and_leads_somewhere(run, request):
    assert_links_resolve(request.getfixturevalue(run).page)


def test_the_verdict_has_only_what_was_checked(sound):
    rows = summary(sound.page)
    assert f"All {len(sound.report.entries)} certificates hold." in text(
        sound.page.find(".//title")
    )
    assert rows["1 refuted"].startswith("Square-root bound")
    [general] = [value for name, value in rows.items() if name.endswith("for every L")]
    assert "Theorems 5, 6, 11, 16, 17, 19, 25." in general and "Table" not in general
    assert any(name.endswith("not checked") for name in rows)
    assert "Theorem 24" not in text(by_id(sound.page, "verdict"))


def test_a_result_has_its_statement_definitions_difference_and_certificate(sound):
    article, content = by_id(sound.page, "result-cor-22"), shipped("cor-22")[0].read_bytes()
    assert "∀k:ℕ.∀E:Bits→Bits→ℝ." in text(article) and article.find(".//mfrac") is not None
    assert "assumes Conjecture 20; this does not" in text(article)
    stated = facts(article)
    assert stated["SHA-256"] == hashlib.sha256(content).hexdigest()
    assert f"{len(content):,} bytes" in stated["Certificate"]
    assert (stated["Rests on"], stated["Recheck"]) == ("Theorem 16", "racproofs show cor-22")
    linked = {link.get("href").removeprefix("#definition-") for link in article.iter("a")}
    assert {each.name for each in api.show("cor-22").definitions} <= linked
    assert str(files.SHIPPED) not in text(by_id(sound.page, "results"))


def test_the_line_count_is_measured(sound):
    sources = (ROOT / "racproofs" / "trusted").rglob("*.py")
    lines = sum(len(source.read_bytes().splitlines()) for source in sources)
    assert text(by_id(sound.page, "trusted-lines")) == f"{lines:,} lines"


def test_a_failure_heads_the_page_and_takes_down_what_rests_on_it(broken):
    assert broken.report.exit_code == 1
    cause, fallen = map(text, broken.page.find(".//*[@role='alert']").iter("li"))
    assert cause.startswith("Theorem 16 is rejected: no conclusion is the clause")
    assert fallen.endswith("Theorem 19, Corollary 22, Corollary 23, Table IV.")
    assert text(broken.page.find(".//title")).startswith("FAILED: ")
    article = by_id(broken.page, "result-cor-22")
    assert "✕ rejected" in text(article) and article.find(".//math") is None
    assert "thm-16.json" in facts(article)["Recheck"]  # the shipped one would pass
    assert summary(broken.page)["0 improved"] == "None."


@pytest.mark.parametrize(
    ("entry", "headline"),
    [
        (api.Entry("thm-5", "missing", cause="absent"), "FAILED: 1 certificate missing."),
        (api.Entry("x", "undecided", cause="big"), "NO VERDICT: 1 certificate without a verdict."),
    ],
)
def test_other_failures_are_as_plain(sound, entry, headline):
    made = rendered(replace(sound.report, results=(entry,), dependencies=(), lemmas=()))
    assert text(made.find(".//a[@class='alarm']")) == f"✕ {headline}"


def test_some_cells_of_a_table_are_not_the_table(sound):
    [table] = [each for each in sound.report.results if each.id == "table-3"]
    claim = {"kind": "instances", "id": "table-3", "cells": [table.clauses[1].name]}
    part = replace(
        table, status="instances", clauses=table.clauses[1:2], claim=claim, depends_on=()
    )
    made = rendered(api.Report((part,)))
    assert "1 only in part" in summary(made)
    assert "optimum_8_3" in facts(by_id(made, "result-table-3"))["Not checked"]
    assert text(by_id(made, "table-3")).count("✓") == 1


def test_a_users_certificates_get_a_page_of_their_own(own):
    given = summary(own.page)["3 given and proved"]
    assert "average 31/40" in given and "best average of a RAC is 7/8" in given
    assert "qrac-cube" in given and "0.788675" in given
    assert by_id(own.page, "errata") is None and by_id(own.page, "tables") is None
    assert own.page.find(".//code[@class='verbatim']") is None
    assert "01101" in text(by_id(own.page, "result-code-mine"))


def test_a_users_names_stay_text(own):
    assert {each.tag for each in own.page.iter()}.isdisjoint({"img", "script"})
    stated = facts(by_id(own.page, "result-code-mine"))
    assert HOSTILE in stated["Certificate"]
    assert shlex.split(stated["Recheck"]) == ["racproofs", "check", str(own.paths[0])]
    assert HOSTILE in text(own.page.find(".//*[@role='alert']"))


@pytest.mark.skipif(sys.platform != "linux", reason="needs bash, and names that are not UTF-8")
@pytest.mark.parametrize("name", [b"-x.json", b"a\nb\xff\xe2\x80\xae'.json", HOSTILE.encode()])
def test_a_shell_reads_the_command_back(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / os.fsdecode(name)).write_text("{}")
    write_report(os.fsdecode(name))
    made = read_page(tmp_path / "report.html")
    assert text(made).isprintable()
    script = 'racproofs() { printf %s "$2"; }; ' + made.find(".//kbd").text
    echoed = subprocess.run(["bash", "-c", script], capture_output=True, check=True).stdout
    assert echoed == b"./" * name.startswith(b"-") + name


def test_many_sizes_are_compact_and_a_failed_one_is_not(own):
    [size] = [each for each in own.report.results if each.id == "average-4-3"]

    def at(L):
        id, interval = f"average-{L}-3", size.intervals[0]
        interval = api.Interval(interval.problem._replace(L=L), Fraction(1, 2), Fraction(1))
        return replace(size, id=id, claim={**size.claim, "id": id}, intervals=(interval,))

    failed = api.Entry("average-3-3", "rejected", cause="damaged")
    made = rendered(replace(own.report, results=(failed, *map(at, [*range(4, 14), 1024]))))
    assert text(by_id(made, "result-average-1024-3")[0]) == "(1024,3) ≥ 1/2"
    assert by_id(made, "result-average-3-3").tag == "article"
    assert_links_resolve(made)


def test_the_graph_has_each_dependency_and_no_box_on_another(sound, broken):
    for run in (sound, broken):
        drawing = graph.lay_out(certificates.cards(run.report, ""))
        arrows = {(edge.premise.label, edge.result.label) for edge in drawing.edges}
        assert {("Theorem 16", "Corollary 22"), ("Corollary 22", "Corollary 23")} <= arrows
        assert ("Theorem 16", "Corollary 23") not in arrows
        assert all(edge.premise.x < edge.result.x for edge in drawing.edges)
        for a, b in combinations(drawing.nodes, 2):
            assert abs(a.x - b.x) >= graph.BOX_WIDTH or abs(a.y - b.y) >= graph.BOX_HEIGHT
    nodes = {text(it[0]): it[2].text for it in by_id(broken.page, "graph").iter("a")}
    assert nodes["Theorem 16: rejected"] == "✕" and nodes["Theorem 17: proved"] == "✓"


def test_the_command_fails_as_check_does_and_still_writes(tmp_path, capsys):
    bad, out = damaged("cor-12", tmp_path / "bad.json"), tmp_path / "out.html"
    out.write_text("an earlier page")
    assert main(["report", str(bad), "--out", str(out), "--jobs", "1", "--complete"]) == 1
    said, complained = capsys.readouterr()
    assert said.startswith("FAILED: 1 certificate rejected, ") and "missing. Wrote" in said
    assert f"{bad}: no conclusion" in complained
    assert "✕ missing" in text(by_id(read_page(out), "result-thm-25"))


def test_the_shipped_certificates_can_be_added(tmp_path, monkeypatch):
    (folder := tmp_path / "shipped").mkdir()
    for path in (folder / "a.json", tmp_path / "b.json"):
        path.write_text("{}")
    monkeypatch.setattr(files, "SHIPPED", folder)
    monkeypatch.setattr(page, "is_about_paper", lambda evidence: False)  # spares the figures
    report = write_report(tmp_path / "b.json", out=tmp_path / "out.html", shipped=True)
    assert {each.file.name for each in report.results if each.file} == {"a.json", "b.json"}
    assert {each.status for each in report.results if each.id == "thm-5"} == {"missing"}


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["absent.json"], "cannot read it"),
        (["mine", "--out", "."], "it is a folder"),
        (["mine", "--out", "nowhere/page.html"], "there is no folder nowhere"),
        (["mine", "--out", "mine"], "a certificate's name"),
        (["mine", "--out", "other.json"], "a certificate's name"),
        (["mine", "--out", "paper.PDF"], "the page is HTML"),
        (["mine", "--out", "paper.tex"], "the page is HTML"),
        (["mine", "--figures", "mine"], "it is not a folder"),
    ],
)
def test_a_wrong_call_writes_nothing(arguments, cause, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "mine").write_text("{}")
    assert main(["report", *arguments]) == 2
    assert cause in capsys.readouterr().err
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"mine": "{}"}


def test_importing_the_package_loads_nothing_heavy():
    code = "import sys, racproofs.report; print({'jinja2', 'matplotlib'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], cwd=ROOT).strip() == b"set()"


@pytest.mark.slow
def test_the_report_on_everything_that_is_shipped(tmp_path):
    out, folder = tmp_path / "report.html", tmp_path / "new" / "figures"
    assert main(["report", "--out", str(out), "--figures", str(folder), "--jobs", "1"]) == 0
    made = read_page(out)
    assert_links_resolve(made)
    assert {"2 refuted", "3 improved", "1 only cited"} <= summary(made).keys()
    assert [
        id for id in {*RESULTS, *files.shipped_ids()} if by_id(made, f"result-{id}") is None
    ] == []
    assert made.find(".//td[@class='absent']") is None
    assert made.find(".//code[@class='verbatim']") is None
    certified = made.findall(".//li[@data-basis='certified']")
    assert len(certified) == sum(row.test is not None for row in errata.ERRATA)
    names = {f"figure-{n}.{suffix}" for n in range(1, 6) for suffix in ("svg", "pdf", "csv")}
    assert {path.name for path in folder.iterdir()} == names
