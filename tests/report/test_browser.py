"""The page in Chromium, opened from a file as a referee would."""

import os
import shutil
import subprocess

import pytest

from tests.tools import needs_package

FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]
CLIPPED = """() => [document.documentElement, ...document.querySelectorAll(
    '.formula, .formula math, #tables .scroll')]
    .filter(it => it.scrollWidth > it.clientWidth + 1).map(it => it.textContent.slice(0, 80))"""
# The least contrast of each selector's ink against the page, by WCAG's formula.
CONTRAST = """selectors => {
    const light = colour => colour.match(/[\\d.]+/g).slice(0, 3).map(it => it / 255)
        .map(it => it <= 0.04045 ? it / 12.92 : ((it + 0.055) / 1.055) ** 2.4)
        .reduce((sum, it, at) => sum + it * [0.2126, 0.7152, 0.0722][at], 0.05);
    const ground = light(getComputedStyle(document.documentElement).backgroundColor);
    return selectors.map(([selector, ink]) => Math.min(...[...document.querySelectorAll(selector)]
        .map(it => light(getComputedStyle(it)[ink]) / ground).map(it => Math.max(it, 1 / it))));
}"""


def program(name):
    path = shutil.which(name)
    if path is None:
        (pytest.fail if os.environ.get("RACPROOFS_REQUIRE_TOOLS") else pytest.skip)(f"no {name}")
    return path


@pytest.fixture(scope="module")
def browser():
    path = program("chromium")
    with needs_package("playwright.sync_api").sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=path, args=FLAGS)
        yield chromium
        chromium.close()


@pytest.fixture(scope="module")
def visit(browser):
    """Open a run's page, and require that it asks for nothing else and raises no complaint."""
    tab, requests, complaints = browser.new_page(offline=True), [], []
    tab.set_default_timeout(120_000)
    tab.on("request", lambda request: requests.append(request.url))
    for event in ("console", "pageerror", "dialog"):
        tab.on(event, lambda message: complaints.append(message))

    def visit(run, width=1280, height=800, scheme="light"):
        tab.set_viewport_size({"width": width, "height": height})
        tab.emulate_media(color_scheme=scheme)
        if tab.url != run.out.as_uri():
            requests.clear()
            tab.goto(run.out.as_uri())
        assert (requests, complaints) == ([run.out.as_uri()], [])
        return tab

    return visit


def test_the_verdict_is_in_the_first_screen(visit, sound):
    tab = visit(sound)
    tab.evaluate("scrollTo(0, 0)")
    box = tab.locator("#verdict").bounding_box()
    assert box["y"] >= 0 and box["y"] + box["height"] <= 800
    assert tab.locator("script, .alarm").count() == 0


@pytest.mark.parametrize("width", [1280, 360])
def test_no_formula_is_cut_off_and_the_page_does_not_scroll_sideways(visit, sound, width):
    tab = visit(sound, width)
    tab.evaluate("document.querySelectorAll('details').forEach(it => it.open = true)")
    assert tab.evaluate(CLIPPED) == []
    tab.evaluate("document.querySelectorAll('details').forEach(it => it.open = false)")


def test_mathematics_is_typeset_and_breaks_into_lines(visit, sound):
    def height(width):
        return visit(sound, width).locator("#result-thm-19 .formula").first.bounding_box()["height"]

    assert height(360) > 1.3 * height(1280)
    parts = visit(sound).locator("#result-cor-12 mfrac").first.locator("> mrow")
    top, bottom = (part.bounding_box() for part in parts.all())
    assert top["y"] + top["height"] <= bottom["y"]


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_text_and_figures_are_legible(visit, sound, scheme):
    tab = visit(sound, scheme=scheme)
    inks = [["p, td, .status, summary, .summary dt", "color"], ["svg text", "fill"]]
    inks.append([".panel use[style*='stroke']", "stroke"])
    assert all(4.5 <= contrast <= 21 for contrast in tab.evaluate(CONTRAST, inks))
    ground = tab.evaluate("getComputedStyle(document.documentElement).backgroundColor")
    assert (int(ground[4:].split(",")[0]) < 64) == (scheme == "dark")


def test_a_name_in_a_formula_leads_to_its_definition(visit, sound):
    tab = visit(sound)
    tab.locator("#result-cor-12 math a", has_text="is_rac").first.click()
    assert tab.evaluate("document.querySelector(':target').id") == "definition-is_rac"


def test_a_failure_stays_in_view_and_is_printed(visit, broken, tmp_path):
    tab = visit(broken, 360, 640)
    tab.evaluate("scrollTo(0, document.body.scrollHeight)")
    assert "FAILED" in tab.evaluate("document.elementFromPoint(180, 10).textContent")
    tab.pdf(path=tmp_path / "report.pdf", format="A4", page_ranges="1")
    assert b"FAILED" in subprocess.check_output(
        [program("pdftotext"), tmp_path / "report.pdf", "-"]
    )


def test_a_users_page_fits_a_phone_and_prints_what_is_folded(visit, own, tmp_path):
    tab = visit(own, 360)
    assert tab.evaluate(CLIPPED) == [] and tab.locator("img, script").count() == 0
    tab.pdf(path=tmp_path / "report.pdf", format="A4")
    printed = subprocess.check_output([program("pdftotext"), tmp_path / "report.pdf", "-"]).decode()
    assert [each.id for each in own.report.entries if each.sha256 not in printed] == []


def test_the_policy_stops_a_script(visit, own):
    add = """() => { const script = document.createElement('script');
        script.textContent = 'window.ran = true'; document.body.append(script);
        return window.ran }"""
    assert visit(own).evaluate(add) is None
