"""Pages in a real browser, opened from files with the network off."""

import os
import shutil
from dataclasses import dataclass
from pathlib import Path

import pytest
from lamella.dialects import Program, load
from lamella.tools.report import report
from playwright.sync_api import expect, sync_playwright

expect.set_options(timeout=30_000)
SCREENS = {
    "desktop": {"viewport": {"width": 1280, "height": 720}},
    "phone": {"viewport": {"width": 390, "height": 800}, "is_mobile": True, "has_touch": True},
}


@pytest.fixture(scope="package")
def screens(missing):
    path = os.environ.get("CHROMIUM") or shutil.which("chromium") or missing("chromium")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path)
        allowed = ["clipboard-read", "clipboard-write"]
        yield {
            name: browser.new_context(offline=True, permissions=allowed, **settings)
            for name, settings in SCREENS.items()
        }


@pytest.fixture
def visit(screens):
    """Opens a file, or an address, in a new tab. No page may have an error or ask for anything."""
    problems, pages = [], []

    def opened(where, fragment="", screen="desktop"):
        page = screens[screen].new_page()
        pages.append(page)
        page.on("pageerror", problems.append)
        page.on("request", lambda r: r.url.startswith(("file:", "blob:")) or problems.append(r.url))
        page.goto(where if "://" in str(where) else Path(where).absolute().as_uri() + fragment)
        expect(page.locator("#views a, .sortable").first).to_be_visible()
        return page

    yield opened
    for page in pages:
        page.close()
    assert problems == []


@pytest.fixture
def open_report(cli, visit):
    def opened(*arguments, status=0, **where):
        result = cli("report", *arguments, "-o", "page.html")
        assert result.status == status, result.err
        return visit("page.html", **where)

    return opened


@dataclass
class Subject:
    """A program's page, through `default` and `plutus`, with its runs."""

    source: Path
    arguments: list
    name: str
    """It occurs in the input, and not in ML."""
    program: Program
    page: Path


def _subject(folders, source, arguments, name):
    program, page = load(source), folders.mktemp("report") / "page.html"
    page.write_text(report(program, ["default", "plutus"], arguments=arguments), encoding="utf-8")
    return Subject(source, arguments, name, program, page)


@pytest.fixture(scope="package")
def small(tmp_path_factory, examples):
    return _subject(tmp_path_factory, examples / "polynomial.fir", [5], "affine")


@pytest.fixture(scope="package")
def validator(tmp_path_factory, shared):
    source = shared / "plutus/apps/script-contexts/V3/checkScriptContext1.pir"
    return _subject(tmp_path_factory, source, [], "TxInfo")


@pytest.fixture(params=["small", "validator"])
def subject(request):
    return request.getfixturevalue(request.param)
