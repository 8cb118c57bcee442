"""A user's own files: how they load, how they are named, and what their passes cannot do."""

import subprocess
import sys
from pathlib import Path

import pytest
from lamella.dialects import DeclarationError, find_dialect
from lamella.dialects.fir import fir
from lamella.passes import Step, compile, find_pass
from lamella.passes.core import parse_pipeline, to_toml

HEAD = "from lamella.dialects.fir import *\nfrom lamella.passes import Pass\n"
ADDING = f"""{HEAD}
import helper
add = Pass(fir)
@add.after(Constant)
def more(constant, rewrite):
    from parts.late import FACTOR
    return constant.set(value=constant.value + helper.AMOUNT * FACTOR)
"""
DIALECT = f'{HEAD}\nprint("loading")\nown = fir.extend("{{name}}", "FIR again")\n'


def write(**files):
    for name, text in files.items():
        path = Path(name.replace("__", "/") + ".py")
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)


def adding(folder, amount):
    write(**{f"{folder}__mine": ADDING, f"{folder}__helper": f"AMOUNT = {amount}"})
    write(**{f"{folder}__parts__late": "from .one import ONE as FACTOR"})
    write(**{f"{folder}__parts__one": "ONE = 1"})
    Path(folder, "parts", "__init__.py").write_text("")


@pytest.fixture
def one(cli):
    Path("one.fir").write_text("addInteger 1")
    return "one.fir"


def test_each_folder_has_its_own_siblings_and_a_changed_one_is_run_again(cli, one):
    adding("v1", 10)
    adding("v2", 200)
    both = ["compile", one, "--passes", "v1/mine.py:add,v2/mine.py:add"]
    assert cli(*both).out == "addInteger 211\n"
    write(v1__helper="AMOUNT = 3000")
    assert cli(*both).out == "addInteger 3201\n"


def test_a_file_is_run_once_whether_it_is_named_or_imported(cli):
    write(own=DIALECT.format(name="once"), keep=f"{HEAD}from own import own\nkeep = Pass(own)")
    Path("p.once").write_text("1")
    result = cli("compile", "p.once", "--passes", "keep.py", "--to", "own.py:own")
    assert (result.status, result.out, result.err) == (0, "1\n", "loading\n")


def test_a_script_shares_its_modules_with_the_files_that_it_names(cli):
    write(own=DIALECT.format(name="shared"))
    check = "found = find_dialect('own.py:own')\nimport own\nassert own.own is found"
    write(script=f"from lamella.dialects import find_dialect\n{check}")
    done = subprocess.run([sys.executable, "script.py"], capture_output=True, text=True)
    assert (done.returncode, done.stdout + done.stderr) == (0, "loading\n")


def test_a_taken_name_is_refused(cli):
    write(first=DIALECT.format(name="taken"), second=DIALECT.format(name="taken"))
    find_dialect("first.py:own")
    with pytest.raises(DeclarationError, match="second.py:5: .*taken by the one in first.py"):
        find_dialect("second.py:own")
    for name in ("fir", "pir", "cps-tail"):
        with pytest.raises(DeclarationError, match="taken by one of Lamella's"):
            fir.extend(name, "mine")
    assert find_dialect("fir") is fir


@pytest.mark.parametrize("made", ['Pass(fir, name="another-name")', "factory.make()"])
def test_a_pass_is_written_down_as_the_user_named_it(cli, made):
    write(factory=f"{HEAD}def make():\n    return Pass(fir)")
    write(mine=f"{HEAD}import factory\nmine = {made}")
    action = find_pass("mine.py:mine")
    text = to_toml([Step(action)])
    assert f'{Path("mine.py").absolute()}:mine"' in text
    assert parse_pipeline(text).steps()[0].action is action


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("import broken", "broken.py:2:5: "),
        ("import raising", "raising.py:1: ZeroDivisionError"),
        ("import sys; sys.exit(0)", "mine.py:3: SystemExit"),
        ('p = Pass(fir, options={"a": 3})', "mine.py:3: pass mine (in mine.py): write option 'a'"),
    ],
)
def test_a_file_that_does_not_load_gets_a_located_message(cli, one, text, message):
    write(mine=HEAD + text, broken="\ndef (:", raising="1 / 0")
    result = cli("compile", one, "--passes", "mine.py:p")
    assert (result.status, result.err[: len(message)]) == (2, message)


def rule(body, form="Apply", when="rule", extra=""):
    declared = f"{HEAD}import sys\np = Pass(fir{extra})\n"
    return f"{declared}@p.{when}({form})\ndef r(node, rewrite):\n {body}\n"


@pytest.mark.parametrize(
    ("body", "cause"), [("sys.exit(0)", "SystemExit"), ("return rewrite(node)", "without end")]
)
def test_a_pass_that_exits_or_never_returns_breaks_its_contract(cli, one, body, cause):
    write(mine=rule(body))
    result = cli("compile", one, "--passes", "mine.py:p")
    assert (result.status, result.out) == (3, "")
    assert "pass p broke its contract" in result.err and cause in result.err


def test_what_a_pass_prints_goes_to_standard_error(cli, one):
    write(mine=rule("print('debug')"))
    result = cli("compile", one, "--passes", "mine.py:p")
    assert (result.out, result.err) == ("addInteger 1\n", "debug\n")


@pytest.mark.parametrize("output", ["v/mine.py", "v/helper.py", "order.toml"])
def test_an_output_never_replaces_a_file_that_the_run_reads(cli, one, output):
    adding("v", 1)
    Path("order.toml").write_text('[pipelines.a]\npasses = ["v/mine.py:add"]')
    before = Path(output).read_text()
    assert cli("compile", one, "-p", "order.toml:a", "-o", output).status == 2
    assert Path(output).read_text() == before


@pytest.mark.parametrize("redirection", [">/dev/full", ">&-"])
def test_an_output_that_cannot_be_written_is_a_message(cli, one, redirection):
    start = "from lamella.tools.cli import main; main()"
    command = ["sh", "-c", f'"$@" {redirection}', "sh", sys.executable, "-c", start, "check", one]
    done = subprocess.run(command, capture_output=True, text=True)
    assert (done.returncode, done.stderr[:12], done.stderr.count("\n")) == (2, "cannot write", 1)


BOOLS = """
@p.after(Constant)
def true(node, rewrite):
    return fir.parse("True").root
"""


@pytest.mark.parametrize("declared", ["", ", types=lambda type, rewrite: rewrite(type)"])
def test_a_change_of_type_that_is_not_declared_is_a_warning(cli, declared):
    write(mine=rule("return BuiltinType('bool')", "BuiltinType", "after", declared) + BOOLS)
    Path("p.fir").write_text("1")
    result = cli("compile", "p.fir", "--passes", "mine.py:p")
    assert (result.status, result.out) == (0, "True\n")
    assert (
        ("changed the program's type" in result.err) == ("types=" in result.err) != bool(declared)
    )


@pytest.mark.parametrize(
    "other",
    ["Square : integer -> Shape\n  Circle : Shape", "Circle : Shape"],
    ids=["unlike", "alike"],
)
def test_one_datatype_is_not_another(cli, other):
    write(mine=rule("return Var('Circle') if node.name == 'Red' else None", "Var"))
    colour = "let data Colour | matchColour where\n  Red : Colour\nin"
    Path("p.fir").write_text(f"{colour} let data Shape | matchShape where\n  {other}\nin Red")
    assert cli("compile", "p.fir", "--passes", "mine.py:p").status == 3


def test_a_datatype_keeps_its_fields(cli):
    write(mine=rule("return node.set(fields=())", "Constructor", "after"))
    data = "let data T | m where\n  A : T\n  B : integer -> T\nin A"
    Path("p.fir").write_text(data)
    assert cli("compile", "p.fir", "--passes", "mine.py:p").status == 3


def test_replace_swaps_a_pass_on_the_command_line(cli, one):
    adding("v", 5)
    result = cli("run", one, "--arg", 1, "-p", "paper", "--replace", "non_strict=v/mine.py:add")
    assert result.out == "7\n"
    erased = cli("compile", one, "--to", "uplc", "--replace", "tune_fir_for_uplc=v/mine.py:add")
    assert "(con integer 6)" in erased.out


def test_a_rule_is_counted_only_where_it_changed_something_itself():
    stages = []
    program = fir.parse(r"\(f : integer -> integer) -> f (f (f (let !x : integer = 1 in x)))")
    compile(program, passes=["inline"], watch=stages.append)
    assert stages[0].changed and stages[0].fired.get("reduce") == 1
