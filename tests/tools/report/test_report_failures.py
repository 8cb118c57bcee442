"""Pages of what went wrong."""

from pathlib import Path

import pytest
from lamella.passes import Pass, PassFailure, Pipeline, find_pass
from lamella.passes.core import Step
from lamella.tools.report import report
from lamella.tools.report.counterexamples import counterexamples_page
from lamella.tools.verify.results import Failure, Result
from playwright.sync_api import expect

WRONG = Path(__file__).parent.parent / "verify" / "wrong_passes.py"


def test_a_broken_contract_gives_a_page_up_to_the_failure(open_report, subject):
    passes = f"inline,{WRONG}:ill_typed,dead_code"
    page = open_report(subject.source, "--passes", passes, status=3)
    expect(page.get_by_role("alert")).to_contain_text("its output is ill typed")
    expect(page.locator("#roads .pass")).to_have_text(["input", "inline", "ill_typed"])
    expect(page.locator(".added .novel").first).to_be_visible()
    assert list(Path().glob("lamella-failure-*.toml"))
    page.keyboard.press("ArrowLeft")
    expect(page.locator("h2")).to_have_text("inline")


def test_one_pipeline_goes_on_when_the_other_crashes(open_report, small):
    Path("mine.toml").write_text(f"passes = ['inline', '{WRONG}:crashes']")
    page = open_report(small.source, "-p", "mine.toml", "-p", "paper", "--arg", 1, status=3)
    expect(page.get_by_role("alert")).to_contain_text("ZeroDivisionError")
    page.keyboard.press("c")
    expect(page.locator("#ends")).to_contain_text("ml")
    page.keyboard.press("a")
    expect(page.locator("#passes .wrong")).to_have_text("crashes")


def test_a_refusal_gives_a_page_if_the_caller_takes_the_error(visit, small, tmp_path):
    refuses = Pass(small.program.dialect)

    @refuses.program
    def refuse(root, rewrite):
        raise rewrite.error(root, "<b>not this one</b>")

    errors, pipeline = [], Pipeline("mine", (Step(find_pass("inline")), Step(refuses)))
    page = report(small.program, [pipeline], on_failure=errors.append)
    (tmp_path / "page.html").write_text(page, encoding="utf-8")
    expect(visit(tmp_path / "page.html").get_by_role("alert")).to_have_text(str(errors[0]))
    with pytest.raises(PassFailure):
        report(small.program, passes=[f"{WRONG}:crashes"])


def test_the_pass_that_changed_the_outcome_is_marked(open_report):
    Path("p.fir").write_text(r"\(n : integer) -> let !m : integer = 50 in addInteger m n")
    page = open_report("p.fir", "--passes", f"inline,{WRONG}:twin,dead_code", "--arg", 5)
    expect(page.locator("#roads .wrong")).to_have_text(["twin"])
    expect(page.get_by_role("alert")).to_contain_text("before: 55")


def test_counterexamples_are_shown_as_text(visit, tmp_path):
    wrong = Failure("meaning", "<img src=x>", "again", "fir", '"<b>"', 1, output='"</script>"')
    crashed = Failure("runs", "it died", "again", "il", "1", 1)
    results = [Result("a", failure=wrong), Result("fine"), Result("<i>", failure=crashed)]
    (tmp_path / "page.html").write_text(counterexamples_page(results), encoding="utf-8")
    page = visit(tmp_path / "page.html")
    expect(page.locator("#roads .pass")).to_have_text(["a", "<i>"])
    expect(page.get_by_role("alert")).to_contain_text("'meaning' fails: <img src=x>")
    expect(page.locator(".text")).to_have_text(['"<b>"', '"</script>"'])
    page.keyboard.press("ArrowRight")
    expect(page.locator(".text")).to_have_text(["1"])
