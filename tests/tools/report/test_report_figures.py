"""The table of passes, and two pipelines side by side."""

from pathlib import Path

from lamella.passes import compile, run
from lamella.tools.profile import profile
from lamella.tools.report.study import study_page
from playwright.sync_api import expect

ROWS = "rows => rows.map(row => [...row.cells].map(cell => cell.textContent))"


def read_table(page, selector):
    header, *rows = page.locator(f"{selector} tr").evaluate_all(ROWS)
    return [dict(zip(header, row, strict=True)) for row in rows]


def number(text):
    return float(text.replace(",", "").replace("−", "-").removesuffix(" ms"))


def test_passes_are_sorted_by_time_growth_and_cost(visit, subject):
    page = visit(subject, "#view=passes&sum=1")
    for field in ("time", "growth", "Δ steps", "Δ cpu"):
        page.locator("th").get_by_text(field, exact=True).click()
        figures = [number(row[field]) for row in read_table(page, "#passes") if row[field]]
        assert figures == sorted(figures, reverse=True)
        assert figures[0] > figures[-1]
    page.keyboard.press("Enter")
    page.locator('[data-key="sum"]').click()
    expect(page.locator('[aria-sort="ascending"]')).to_have_text("Δ cpu")
    best = read_table(page, "#passes")[0]
    page.locator("#passes td a").first.click()
    expect(page.locator("h2")).to_contain_text(best["pass"])
    expect(page.locator("#details")).to_contain_text(f"({best['Δ cpu']})")


def test_the_changes_add_up(visit, small):
    rows = read_table(visit(small, "#view=passes&sum=1"), "#passes")
    rows = [row for row in rows if row["pipeline"] == "plutus"]
    assert len({row["pass"] for row in rows}) == len(rows)
    growth = compile(small.program, "plutus").size - small.program.size
    assert sum(number(row["growth"]) for row in rows) == growth


def test_two_pipelines_are_aligned_and_a_dialect_shows_its_own_cost(visit, subject):
    page = visit(subject, "#view=compare")
    keys = "links => links.map(link => link.getBoundingClientRect().left)"
    shared_pass = page.locator('[data-key$=" inline"].pass').evaluate_all(keys)
    assert len(shared_pass) == 2 and len(set(shared_pass)) == 1
    expect(page.locator(".column.parting")).to_be_in_viewport()

    page.locator(".choices").get_by_text("fir", exact=True).click()
    for row in read_table(page, "#here"):
        last = compile(subject.program, row["here"], to="fir")
        assert number(row["steps"]) == last.evaluate(subject.arguments).steps
        assert "cpu" not in row

    page.get_by_text("they part here").click()
    expect(page.locator("#changes")).to_contain_text("+")
    page.keyboard.press("ArrowLeft")
    expect(page.locator("#changes")).to_have_text("no line differs")


def test_a_budget_that_only_the_second_pipeline_has_is_shown_for_its_target(open_report, small):
    choices = ["-p", "fast", "-p", "plutus", "--language", "v2", "--protocol", 10]
    page = open_report(small.source, *choices, "--arg", 5)
    ends = {row["whole pipeline"]: row for row in read_table(page, "#ends")}
    budget = run(small.program, [5], "plutus", language="v2", protocol=10).budget
    assert budget != run(small.program, [5], "plutus").budget
    assert number(ends["plutus"]["cpu"]) == budget["cpu"]
    assert number(ends["fast"]["steps"]) == run(small.program, [5], "fast").steps
    assert ends["fast"]["cpu"] == "–"


def test_a_pass_is_replaced_in_both_pipelines(open_report, small):
    page = open_report(small.source, "-p", "fast", "-p", "fast", "--replace", "inline=dead_code")
    expect(page.locator("#details")).to_contain_text("the same program all the way")
    expect(page.locator('[data-key$=" inline"]')).to_have_count(0)


def test_a_datatype_is_shown_by_its_constructors(open_report):
    Path("p.fir").write_text("let data T | match where A : integer -> T in A 1")
    page = open_report("p.fir", "-p", "paper", "--run")
    expect(page.locator("#details")).to_contain_text("The whole pipeline, run: A 1, steps")
    assert page.locator(".wrong").count() == 0


def test_the_profile_stands_beside_the_code(visit, subject):
    found = profile(compile(subject.program, "plutus"), [subject.arguments])
    line, cost = max(found.lines().items(), key=lambda each: each[1].cpu)
    page = visit(subject, "#view=profile")
    page.locator(".choices").get_by_text(f"cpu {round(found.total.cpu):,}").click()
    page.locator("#dearest a").first.click()
    expect(page.locator(".current .cost")).to_have_text(f"{round(cost.cpu):,}")
    expect(page.locator(".current .text")).to_have_text(found.text.split("\n")[line - 1])


def test_a_study_has_curves_and_tables_that_show_names_as_text(visit, tmp_path):
    rows = [{"strategy": "<img src=x>", "ratio": 0.8}, {"strategy": "random", "ratio": 2.5}]
    curves = [{**row, "seconds": n, "low": None, "high": None} for row in rows for n in (0, 1, 2)]
    tables = {"summary": rows, "runs": rows, "curves": curves}
    tables |= {"front": [], "comparisons": [], "searches": []}
    facts = {"title": "<b>", "unit": "seconds", "metric": "steps", "budget": 2, "confidence": 0.9}
    bugs = [{"cause": "</script>", "pipeline": "passes = []"}]
    results = {**facts, "programs": ["p"], "seeds": [0], "bugs": bugs, "tables": tables}
    (tmp_path / "page.html").write_text(study_page(results, ["<i>"]), encoding="utf-8")
    page = visit(tmp_path / "page.html", "#sort=-ratio")
    assert [row["strategy"] for row in read_table(page, "#study")] == ["random", "<img src=x>"]
    expect(page.locator("svg circle")).to_have_count(6)
    page.get_by_role("link", name="<img src=x>").click()
    page.get_by_role("link", name="Programs").click()
    assert read_table(page, "#study") == [{"strategy": "<img src=x>", "ratio": "0.8"}]
    page.get_by_role("link", name="1 bug").click()
    expect(page.locator(".bug")).to_contain_text("</script>")
