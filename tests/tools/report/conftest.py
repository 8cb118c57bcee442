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


class Tabs:
    """Loading a page is most of a test's cost, so tabs are kept, and moved by their addresses."""

    def __init__(self, browser):
        allowed = ["clipboard-read", "clipboard-write"]
        self._screens = {
            name: browser.new_context(offline=True, permissions=allowed, **settings)
            for name, settings in SCREENS.items()
        }
        self._open = {}
        self.problems = []

    def visit(self, file, fragment="", *, screen="desktop", tab="any"):
        if (screen, tab) not in self._open:
            page = self._open[screen, tab] = self._screens[screen].new_page()
            page.on("pageerror", lambda error: self.problems.append(error))
            page.on("request", self._note_request)
        page = self._open[screen, tab]
        page.goto(Path(file).absolute().as_uri() + fragment)
        page.wait_for_selector("#views a")
        return page

    def _note_request(self, request):
        if not request.url.startswith(("file:", "blob:")):
            self.problems.append(request.url)


@pytest.fixture(scope="package")
def tabs(missing):
    path = os.environ.get("CHROMIUM") or shutil.which("chromium") or missing("chromium")
    with sync_playwright() as playwright:
        yield Tabs(playwright.chromium.launch(executable_path=path))


@pytest.fixture
def visit(tabs):
    """Opens a file, or a subject's page. No page may have an error, or ask for anything."""

    def opened(what, fragment="", **where):
        if isinstance(what, Subject):
            return tabs.visit(what.page, fragment, **{"tab": what.name, **where})
        return tabs.visit(what, fragment, **where)

    tabs.problems.clear()
    yield opened
    assert tabs.problems == []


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
