"""Finding one's way: addresses, focus, folds, scrolling and narrow screens."""

from pathlib import Path
from urllib.parse import urlsplit

from playwright.sync_api import expect

CHOSEN = '#roads [aria-current="true"]'
SIDEWAYS = "document.getElementById('code').scrollLeft"


def place_of(page):
    expect(page.locator("#code")).to_have_attribute("aria-busy", "false")
    return (
        page.locator(CHOSEN).get_attribute("data-key"),
        page.locator(".current .line").last.get_attribute("data-line"),
        page.locator(".row").first.inner_text(),
    )


def test_reload_back_and_a_new_tab_land_on_the_same_pipeline_pass_and_line(visit, subject):
    page = visit(subject, "#view=compare")
    page.locator('[data-key="1 erase"]').click()
    page.locator(".right .line").nth(5).click()
    place = place_of(page)
    assert place[:2] == ("1 erase", "6")
    assert place_of(visit(subject, f"#{urlsplit(page.url).fragment}", tab="any")) == place
    page.reload()
    assert place_of(page) == place
    page.locator('[data-key="0 il_to_lkq"]').click()
    expect(page.locator("h2")).to_have_text("il_to_lkq")
    page.go_back()
    expect(page.locator("h2")).to_have_text("erase")
    assert place_of(page) == place


def test_the_address_follows_scrolling_and_few_rows_exist(visit, validator):
    page = visit(validator, "#pipeline=default&pass=hoist")
    page.locator("#code").hover()
    page.mouse.wheel(0, 18_000)
    page.wait_for_url("**top=*")
    first = page.locator(".row").first.inner_text()
    assert page.locator(".row").count() < 60
    page.reload()
    expect(page.locator(".row").first).to_have_text(first, use_inner_text=True)


def test_an_address_that_names_nothing_shows_the_first_change(visit, small):
    page = visit(small, "#view=x&pipeline=%&pass=x&line=R9999&top=-&types=x&sort=x&find=([")
    expect(page.locator("h2")).to_have_text("inline")


def test_choosing_a_pass_keeps_the_focus_and_a_fold_opens_alone(visit, subject):
    page = visit(subject, "#pipeline=default&pass=encode_lets")
    page.locator('[data-key="0 call_by_value"]').focus()
    page.keyboard.press("Enter")
    expect(page.locator("h2")).to_have_text("call_by_value(uncurry=True)")
    expect(page.locator(CHOSEN)).to_be_focused()
    page.keyboard.press("ArrowLeft")
    expect(page.locator("h2")).to_have_text("encode_lets")
    expect(page.locator(CHOSEN)).to_be_focused()

    fold, columns = page.locator(".folded").nth(1), page.locator(".column")
    before, size = columns.count(), int(fold.inner_text())
    fold.press("Enter")
    expect(columns).to_have_count(before + size)
    expect(fold).to_be_focused()
    expect(page.locator('.folded[aria-expanded="true"]')).to_have_count(1)
    page.keyboard.press("u")
    expect(page.locator('.folded[aria-expanded="false"]')).to_have_count(0)
    page.keyboard.press("u")
    expect(columns).to_have_count(before)


def test_a_phone_has_one_wide_column_that_a_finger_scrolls_so_far_and_no_further(visit, subject):
    page = visit(subject, "#pipeline=default&pass=call_by_value", screen="phone")
    assert page.evaluate("document.documentElement.scrollWidth") == 390
    text, name = page.locator(".text").first, page.locator(".text .name").first
    character = name.bounding_box()["width"] / len(name.inner_text())
    assert text.bounding_box()["width"] / character > 42

    touch, top = page.context.new_cdp_session(page), page.locator("#code").bounding_box()["y"]
    for kind, x in [("touchStart", 350), *[("touchMove", x) for x in (300, 200, 100)]]:
        touch.send(
            "Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": top + 60}]}
        )
    touch.send("Input.dispatchTouchEvent", {"type": "touchCancel", "touchPoints": []})
    expect(page.locator("#code")).not_to_have_js_property("scrollLeft", 0)

    page.evaluate(f"{SIDEWAYS} = 1e6")
    page.evaluate("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))")
    ends = "cells => Math.max(...cells.map(cell => cell.getBoundingClientRect().right))"
    assert 360 < page.locator(".text code").evaluate_all(ends) <= 390
    page.keyboard.press("ArrowRight")
    assert page.evaluate(SIDEWAYS) == 0


def test_the_end_of_a_huge_line_is_reached(open_report):
    Path("long.fir").write_text(f'"{"ab " * 20_000}needle"')
    page = open_report("long.fir", "--to", "fir")
    page.locator("#find").fill("needle")
    expect(page.locator("mark")).to_be_in_viewport()


def test_keys_go_from_change_to_change_and_the_chart_and_theme_respond(open_report):
    bindings = "".join(f"!x{n} : integer = {n}\n" for n in range(300))
    Path("long.fir").write_text(f"let ~a : unit = () {bindings} ~z : unit = () in 1")
    page = open_report("long.fir", "-p", "paper", "--to", "fomega")
    for key, text in [("n", "~a"), ("n", "~z"), ("p", "~a")]:
        page.keyboard.press(key)
        expect(page.locator(".current .removed")).to_contain_text(text)
    page.locator("#chart circle").last.click()
    expect(page.locator("h2")).to_have_text("encode_lets")
    page.emulate_media(color_scheme="dark")
    page.reload()
    expect(page.locator("#code")).to_be_focused()
    expect(page.locator("body")).to_have_css("background-color", "rgb(20, 23, 28)")
    page.keyboard.press("t")
    expect(page.locator("body")).to_have_css("background-color", "rgb(255, 255, 255)")
