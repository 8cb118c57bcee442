"""The report, in a real browser."""

import os
import shutil
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright

MARKUP = "</script><img src=x onerror=document.title='owned'><!--"
PROGRAM = f'let ~x : string = "{MARKUP}" in let !`<b>y</b>` : string = x in `<b>y</b>`'


@pytest.fixture(scope="module")
def browser(missing):
    path = os.environ.get("CHROMIUM") or shutil.which("chromium") or missing("chromium")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path)


@pytest.fixture
def open_report(cli, browser):
    problems = []

    def opened(*arguments, **settings):
        assert cli("report", *arguments, "-o", "page.html").status == 0
        page = browser.new_page(offline=True, **settings)
        page.on("pageerror", problems.append)
        page.on("request", lambda r: r.url.startswith("file:") or problems.append(r.url))
        page.goto(Path("page.html").absolute().as_uri())
        expect(page.locator("#code")).to_have_attribute("aria-busy", "false")
        return page

    Path("<p>.fir").write_text(PROGRAM)
    yield opened
    assert problems == []


def test_a_pass_is_shown_with_its_changes_and_text_stays_text(open_report):
    page = open_report("<p>.fir", "-p", "paper")
    expect(page.locator("#details")).to_contain_text("thunk × 1")
    expect(page.locator(".removed").first).to_contain_text(f'~x : string = "{MARKUP}"')
    expect(page.locator(".added").first).to_contain_text("!x : unit -> string")
    expect(page.locator("#right-caption")).to_contain_text("nodes : string")
    assert page.title() == "<p>.fir: Lamella report"
    assert page.locator("img, #code b").count() == 0


def test_keys_move_past_unchanged_passes_until_they_are_unfolded(open_report):
    page = open_report("<p>.fir", "-p", "paper")
    expect(page.locator(".folded").first).to_have_text("+3")
    for key, title in [
        ("ArrowRight", "encode_lets"),
        ("u", "encode_lets"),
        ("ArrowLeft", "scott_data"),
    ]:
        page.keyboard.press(key)
        expect(page.locator("h2")).to_have_text(title)
    page.locator("#chart circle").nth(1).click()
    expect(page.locator("h2")).to_have_text("non_strict")


def test_the_theme_follows_the_system_and_a_key(open_report):
    page = open_report("<p>.fir", "--to", "fomega", color_scheme="dark")
    expect(page.locator("body")).to_have_css("background-color", "rgb(20, 23, 28)")
    page.keyboard.press("t")
    expect(page.locator("body")).to_have_css("background-color", "rgb(255, 255, 255)")


def test_two_pipelines_are_compared(open_report):
    page = open_report("<p>.fir", "-p", "paper", "-p", "fast", "--run")
    expect(page.locator("#chart polyline")).to_have_count(2)
    expect(page.locator("#details")).to_contain_text("steps")
    expect(page.locator("#left-caption")).to_contain_text("paper ml")
    expect(page.locator("#right-caption")).to_contain_text("fast ml")


def test_a_long_program_draws_only_the_rows_in_view(open_report):
    bindings = "".join(f"!x{n} : integer = {n}\n" for n in range(3000))
    Path("long.fir").write_text(f"let ~a : unit = () {bindings} ~z : unit = () in 1")
    page = open_report("long.fir", "-p", "paper", "--to", "fir")
    assert page.locator(".row").count() < 60
    page.keyboard.press("n")
    expect(page.locator(".removed").first).to_contain_text("~z")
