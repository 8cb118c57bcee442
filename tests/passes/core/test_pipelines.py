import sys
import tomllib

import pytest
from lamella.dialects import InputError, all_dialects
from lamella.dialects.fir import fir
from lamella.passes import ImpossibleOrder, PassFailure, all_passes, compile, find_pipeline, run
from lamella.passes.core import State, parse_pipeline, plan, to_toml, validate
from lamella.passes.core.pipelines.files import built_in
from lamella.passes.core.pipelines.writing import readable_toml

RICH = fir.parse("letrec data D | m where C : D ~x : D = C in let ~y : D = x in y")
MINE = '''"""Make every integer 7."""
from lamella.dialects.fir import Constant, fir
from lamella.passes import Pass

sevens = Pass(fir)

@sevens.after(Constant)
def seven(constant, rewrite):
    return constant.set(value=7)
'''


def names(entries):
    return [str(entry) for entry in entries]


@pytest.mark.parametrize("name", built_in().names())
def test_every_pipeline_is_valid_for_any_program_and_writes_back(name):
    pipeline = find_pipeline(name)
    assert validate(pipeline.entries, State(fir)).dialect.name in ("ml", "c", "uplc")
    assert parse_pipeline(to_toml(pipeline.entries)).entries == pipeline.entries


def test_entries_may_be_options_groups_and_repeats():
    pipeline = parse_pipeline(
        """passes = [{ pass = "non_strict", delay = "type" }, "mine", { repeat = "mine", cap = 2 }]
        groups.mine = ["dead_code", "fold_constants"]"""
    )
    assert names(pipeline.entries) == [
        "non_strict(delay=type)",
        "dead_code",
        "fold_constants",
        "repeat(dead_code, fold_constants)",
    ]


def test_a_users_pass_is_found_beside_the_pipeline_file(tmp_path):
    (tmp_path / "mine.py").write_text(MINE)
    (tmp_path / "p.toml").write_text('[pipelines.a]\npasses = ["mine.py:sevens"]')
    pipeline = find_pipeline(tmp_path / "p.toml")
    assert run(fir.parse("addInteger 1 2"), pipeline=pipeline).value == "14"
    assert parse_pipeline(to_toml(pipeline.entries)).entries == pipeline.entries


def test_a_program_enters_at_the_first_pass_that_reads_it_and_stops_at_the_last_in_a_dialect():
    assert names(plan(RICH, "paper", to="fir"))[-1] == "scott_data"
    lowered = compile(RICH, "paper", to="fomega")
    assert names(plan(lowered, "paper"))[0] == "call_by_value"
    assert names(plan(RICH, passes=["dead_code"])) == ["dead_code"]
    assert names(plan(RICH, "paper", passes=["dead_code"]))[:2] == ["dead_code", "non_strict"]
    with pytest.raises(InputError, match="never reaches uplc"):
        plan(RICH, "paper", to=all_dialects()["uplc"])


@pytest.mark.parametrize(
    ("dialect", "pipeline"),
    [("lkq", "default"), ("fomega+", "fast"), ("c", "native"), ("uplc", "plutus")],
)
def test_a_dialect_is_reached_by_the_first_pipeline_that_leads_there(dialect, pipeline):
    assert plan(RICH, to=dialect) == plan(RICH, pipeline, to=dialect)


def test_any_pipeline_that_ends_in_ml_goes_on_to_c():
    assert names(plan(RICH, "lazy", to="c")) == [*names(plan(RICH, "lazy")), "ml_to_c"]


@pytest.mark.parametrize(
    ("passes", "message"),
    [
        (
            ["encode_lets"],
            "encode_lets cannot take NonStrictLet.*put non_strict.* before encode_lets",
        ),
        (["non_strict", "fix_by"], "fix_by, after non_strict, cannot take.*put thunk_recursion"),
        (
            ["non_strict", "call_by_value"],
            "call_by_value reads fomega.*non_strict before it gives fir; put encode_lets",
        ),
        (
            ["fir_as_in_paper", "fix_by"],
            "fix_by reads fir.*encode_lets before it.*move it before encode_lets",
        ),
    ],
)
def test_an_impossible_order_names_both_passes_and_the_cure(passes, message):
    with pytest.raises(ImpossibleOrder, match=message):
        plan(RICH, passes=passes)


def test_an_order_needs_only_what_this_program_needs():
    program = fir.parse("let data D | m where C : integer -> D in C 1")
    assert run(program, passes=["scott_data", "encode_lets"]).value == "C 1"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            'passes = [\n  "non_strikt",\n]',
            "2:4: unknown pass 'non_strikt'; did you mean 'non_strict'",
        ),
        ('passes = [{ pass = "non_strict", dely = "unit" }]', "1:34: .*did you mean 'delay'"),
        ('passes = [{ pass = "non_strict", delay = 1 }]', "must be a string"),
        ('passes = [{ pass = "non_strict", delay = "x" }]', "must be one of unit, type"),
        ('passes = [{ repeat = ["dead_code"] }]', "needs a cap"),
        ('passes = ["a"]\ngroups.a = ["a"]', "contains itself"),
        ('passes = [{ group = "b" }]', "unknown group"),
        ("passes = [3]", "an entry is a name"),
        ('passes = "dead_code"', "expected a list"),
        ("pases = []", "1:1: unknown key 'pases'; did you mean 'passes'"),
        ("version = 2\npasses = []", "version 2 is not known"),
        ("", r"write passes = \[...\]"),
        ("passes = [\n“a”]", "2:1: .*curly quotes"),
        ("passes = [", "syntax error"),
        ('passes = ["missing.py:a"]', "missing.py: cannot read it"),
        ('passes = [{ command = "" }]', "the command is empty"),
        (
            'passes = ["g0"]\n'
            + "".join(f'groups.g{n} = ["g{n + 1}", "g{n + 1}"]\n' for n in range(40))
            + "groups.g40 = []",
            "limit",
        ),
    ],
)
def test_a_bad_pipeline_file_gets_a_located_message(text, message):
    with pytest.raises(InputError, match=message):
        parse_pipeline(text)


def test_a_mistake_in_a_users_file_gives_its_line(tmp_path):
    (tmp_path / "bad.py").write_text("import os\nundefined\n")
    with pytest.raises(Exception, match=r"bad.py:2: NameError") as error:
        plan(RICH, passes=[f"{tmp_path / 'bad.py'}:a"])
    assert error.value.status == 2


def command(script, timeout=60):
    line = f'{sys.executable} -S -c "{script}"'
    return parse_pipeline(f"passes = [{{ command = '''{line}''', timeout = {timeout} }}]")


def test_a_command_is_a_pass():
    replace = command("import sys; print(sys.stdin.read().replace(str(1), str(5)))")
    assert run(fir.parse("addInteger 1 2"), pipeline=replace).value == "7"


@pytest.mark.parametrize(
    ("script", "timeout", "cause"),
    [
        ("raise SystemExit(9)", 60, "exited with status 9"),
        ("print(chr(41))", 60, "did not print a well-typed program"),
        ("print(True)", 60, "changed the program's type"),
        ("import time; time.sleep(60)", 0.2, "no answer in 0.2 seconds"),
    ],
)
def test_a_command_that_misbehaves_is_a_failure_of_that_pass(script, timeout, cause):
    with pytest.raises(PassFailure, match=cause):
        compile(fir.parse("1"), command(script, timeout))


@pytest.mark.parametrize("name", ["default", "native", "plutus"])
def test_a_readable_file_names_its_groups_and_defines_them_all(name):
    entries = find_pipeline(name).entries
    text = readable_toml(entries)
    assert to_toml(parse_pipeline(text).entries) == to_toml(entries)
    table = tomllib.loads(text)
    named = [each for run in [table["passes"], *table["groups"].values()] for each in run]
    assert len(table["passes"]) < 12
    assert {each for each in named if isinstance(each, str)} <= {*table["groups"], *all_passes()}
