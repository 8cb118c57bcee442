"""The manual's commands and code run, and what it points to exists."""

import os
import re
import runpy
import subprocess
import sys
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path

import pytest
from lamella.tools.reference import dialects_manual, passes_manual

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
WRITTEN = [page for page in PAGES if page.parent.name != "reference"]
BLOCK = re.compile(r"^```(\w*) ?(\S*)\n(.*?)^```", re.MULTILINE | re.DOTALL)


def each(pages):
    return pytest.mark.parametrize("page", pages, ids=lambda page: str(page.relative_to(ROOT)))


def text_of(page):
    return page.read_text(encoding="utf-8")


@pytest.fixture
def shell(tmp_path, monkeypatch):
    """As in a clone, but what a command writes stays out of the real one."""
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)
    return lambda command: subprocess.run(command, shell=True, capture_output=True, text=True)


@each([ROOT / "README.md", ROOT / "docs" / "tutorial.md", ROOT / "docs" / "new-dialect.md"])
def test_a_session_prints_what_the_page_shows(page, shell):
    commands = 0
    for language, file, body in BLOCK.findall(text_of(page)):
        if file:
            Path(file).write_text(body, encoding="utf-8")
        for turn in (
            re.split(r"^\$ ", body, flags=re.MULTILINE)[1:] if language == "console" else ()
        ):
            command, _, shown = turn.partition("\n")
            done, commands = shell(command), commands + 1
            assert done.returncode == ("FAILED" in shown), done.stderr
            pattern = re.escape(shown).replace("\\.\\.\\.\\\n", ".*").replace(r"\.\.\.", ".*")
            assert re.fullmatch(pattern, done.stdout, re.DOTALL), f"{command}\n{done.stdout}"
    assert commands


def test_the_first_command_of_the_readme(shell):
    command = re.search(r"^pip install \. && (.*)", text_of(PAGES[0]), re.MULTILINE)[1]
    done = shell(command)
    assert done.returncode == 0 and done.stdout.strip()


@each([page for page in WRITTEN if "```python\nfrom" in text_of(page)])
def test_the_python_of_a_page_runs(page, shell, missing):
    for language, file, body in BLOCK.findall(text_of(page)):
        if language == "python" and not file and body.startswith("from"):
            if "environment" in body and not find_spec("gymnasium"):
                missing("Gymnasium")
            Path("snippet.py").write_text(body, encoding="utf-8")
            scope = runpy.run_path("snippet.py")
            for name in [name for name in scope if name.startswith("test_")]:
                scope[name]()


@each(WRITTEN)
def test_no_figure_is_left_to_be_filled_in(page):
    assert not re.findall(r"@[A-Z]+@|TODO", text_of(page))


def anchors(page):
    headings = re.findall(r"^#+ (.*)", BLOCK.sub("", text_of(page)), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@each(WRITTEN)
def test_links_and_paths_lead_somewhere(page):
    prose = BLOCK.sub("", text_of(page))
    for file, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose):
        target = page.parent / file if file else page
        assert target.exists() and (not anchor or anchor in anchors(target)), (file, anchor)
    for path in re.findall(r"\b(?:dialects|passes|tools|tests|examples)/[\w./-]*\w", text_of(page)):
        assert re.search("[A-Z]{4}", path) or any(ROOT.glob(f"{path}*")), path


@pytest.mark.parametrize(
    ("name", "made"), [("passes", passes_manual), ("dialects", dialects_manual)]
)
def test_the_reference_is_that_of_the_declarations(name, made):
    advice = f"run: lamella {name} --markdown > docs/reference/{name}.md"
    assert text_of(ROOT / "docs" / "reference" / f"{name}.md") == f"{made()}\n", advice


@pytest.mark.parametrize(
    "module",
    [
        "dialects",
        "passes",
        *[f"tools.{m}" for m in ("verify", "reduce", "explore", "native", "report")],
    ],
)
def test_every_public_name_is_documented(module):
    documented = set(re.findall(r"`(\w+)", text_of(ROOT / "docs" / "python.md")))
    assert set(import_module(f"lamella.{module}").__all__) <= documented
