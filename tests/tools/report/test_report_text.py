"""The programs on the page: their text, their diffs, and finding things in them."""

import re
from pathlib import Path

import pytest
from lamella.dialects import Program, alpha_equivalent, load
from lamella.dialects.fir import fir
from lamella.passes import compile
from lamella.tools.report import report
from playwright.sync_api import expect

MARKUP = "</script><img src=x onerror=document.title='owned'><!--$data"
TEXTS = """(style) => allStages.filter(isChange)
    .map(({ after }) => textOf(after, style).lines.join("\\n"))"""
# Its names are words of the dialects that it goes through.
AWKWARD = r"""
let
  data (Maybe :: * -> *) a | match where None : Maybe a  Some : a -> Maybe a
  !`two words` : integer -> integer -> integer = addInteger
  !`let` : integer = `two words` 1 2
  !addInteger : integer = `let`
  !`error` : string = "in \"let\"\n"
  !lam : list integer = []
in
letrec !go : integer -> string = \(unit : integer) ->
  match {integer} (Some {integer} unit) {all d. string} (/\d -> go addInteger)
    (\(n : integer) -> /\d -> `error`) {integer}
in go
"""


def changes(page):
    return [int(n.replace(",", "")) for n in re.findall(r"[\d,]+", page.inner_text("#changes"))]


def test_a_pass_is_shown_with_its_changes_and_text_stays_text(open_report):
    name = "`<b>y</b>`"
    Path("<p>.fir").write_text(
        f'let ~x : string = "{MARKUP}" in let !{name} : string = x in {name}'
    )
    page = open_report("<p>.fir", "-p", "paper", "--run", fragment="#find=<img src=x>")
    expect(page.locator("#details")).to_contain_text("thunk × 1")
    expect(page.locator("#details")).to_contain_text(f'Run here: "{MARKUP}"')
    expect(page.locator(".removed").first).to_contain_text(f'~x : string = "{MARKUP}"')
    expect(page.locator(".added").first).to_contain_text("!x : unit -> string")
    expect(page.locator("#right-caption")).to_contain_text("nodes : string")
    assert page.title() == "<p>.fir: Lamella report"
    assert page.locator("img, #code b, h1 p").count() == 0


@pytest.mark.parametrize("pipelines", [("henk", "plutus"), ("native", "de-bruijn")])
def test_every_version_reads_back_as_what_the_pass_gave(visit, tmp_path, pipelines):
    program, stages = fir.parse(AWKWARD), []
    page = report(program, pipelines, watch=stages.append)
    (tmp_path / "page.html").write_text(page, encoding="utf-8")
    outputs = [stage.output for stage in stages if stage.changed]
    texts = visit(tmp_path / "page.html").evaluate(TEXTS, "short")
    assert len(texts) > 4
    for text, output in zip(texts, outputs, strict=True):
        assert alpha_equivalent(output.dialect.parse(text).root, output.root), text


def test_a_printer_that_works_on_its_text_is_shown_as_it_prints(visit, tmp_path):
    class Signing(fir.printer):
        def program(self, root):
            return f"-- signed\n{super().program(root)}"

    signed = fir.extend("signed-fir", "FIR with a comment", printer=Signing)
    program = Program(signed, fir.parse("addInteger 1 2").root)
    (tmp_path / "page.html").write_text(report(program, passes=[]), encoding="utf-8")
    expect(visit(tmp_path / "page.html").locator(".text")).to_have_text(str(program).split("\n"))


def test_a_whole_program_is_copied_and_saved_even_while_types_are_hidden(visit, subject):
    page = visit(subject, "#pipeline=default&pass=encode_lets&types=hidden")
    with page.expect_download() as saving:
        page.get_by_role("button", name="Save").last.click()
    assert saving.value.suggested_filename == f"{subject.source.stem}-after-encode_lets.fomega"
    saved = load(saving.value.path(), "fomega")
    assert alpha_equivalent(saved.root, compile(subject.program, to="fomega").root)
    page.get_by_role("button", name="Copy").last.click()
    expect(page.get_by_role("button", name="Copied")).to_be_visible()
    assert page.evaluate("navigator.clipboard.readText()") == saved.source.text


def test_a_name_is_found_out_of_view_and_followed_across_passes(visit, subject):
    page = visit(subject, "#pipeline=default&pass=input&types=full")
    page.keyboard.press("Control+f")
    page.keyboard.insert_text(subject.name)
    expect(page.locator(".current mark").first).to_be_in_viewport()
    expect(page.locator("#matches")).to_contain_text("1 of")
    page.keyboard.press("Enter")
    expect(page.locator("#matches")).to_contain_text("2 of")

    history = page.locator("#history div").first
    occurrences = str(subject.program).count(subject.name)
    expect(history.locator("a").first).to_have_text(f"input × {occurrences}")
    history.locator("a.gone").last.click()
    expect(page.locator(".removed mark").first).to_have_text(subject.name)
    page.keyboard.press("Enter")
    assert page.locator(".right mark").count() == 0


def test_a_click_on_a_name_shows_the_pass_that_made_it(visit, small):
    page = visit(small, "#pipeline=default&pass=encode_lets")
    name = page.locator(".right .name").get_by_text(re.compile("^self")).first
    name.click()
    expect(page.locator("#find")).to_have_value(name.inner_text())
    expect(page.locator("#history a").first).to_contain_text("self_apply appears")


def test_types_keep_their_abbreviations_and_can_be_hidden(visit, validator):
    page = visit(validator, "#pipeline=default&pass=scott_data")
    page.keyboard.press("ArrowRight")
    expect(page.locator("h2")).to_have_text("inline")
    before, after = page.evaluate("[listing.left.lines, listing.right.lines]")
    assert len(after) < 1.5 * len(before)
    old, new = [dict(re.findall(r"(?ms)^(@\d+) = (.*?);$", "\n".join(t))) for t in (before, after)]
    assert old.keys() & new.keys()
    assert all(old[label] == new[label] for label in old.keys() & new.keys())

    with_types = changes(page)
    page.get_by_label("Types").select_option("hidden")
    assert sum(changes(page)) < 0.6 * sum(with_types)
    assert "bytestring" not in "".join(page.evaluate("listing.right.lines"))
    page.get_by_label("Types").select_option("")
    label = page.locator(".right .abbreviation").last
    definition = f"{label.inner_text()} = "
    label.click()
    expect(page.locator(".current .right")).to_contain_text(definition)


def test_a_diff_marks_only_what_changed_though_the_rest_has_moved(open_report):
    body = " ".join(f"!x{n} : integer = addInteger x{n - 1} x{n - 1}" for n in range(1, 9))
    Path("p.fir").write_text(
        rf"\(x0 : integer) -> (\(unit : unit) -> let {body} in equalsInteger x8 x8) ()"
    )
    page = open_report("p.fir", "--passes", "inline")
    marked = "".join(page.locator(".removed, .added").all_inner_texts())
    assert "unit" in marked and "addInteger" not in marked
    expect(page.locator(".right").get_by_text("addInteger")).to_have_count(8)
