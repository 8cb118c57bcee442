"""Inputs that a checker, a parser or an evaluator once got wrong, through the command line."""

import re
from dataclasses import astuple
from pathlib import Path

import pytest


@pytest.fixture
def cli(cli):
    return lambda *words: astuple(cli(*words))


FAULTS = Path(__file__).parent / "faults"


@pytest.mark.parametrize(
    ("command", "status", "said"),
    [
        ("check unknown-arity.ml", 2, r"ml:2:30: arity error"),
        ("check wrong-fields.ml", 2, r"ml:3:19: arity error"),
        ("check builtin-on-lambda.ml", 2, r"ml:3:1: .*bytestring"),
        ("check int-as-ptr.ml", 2, r"ml:3:19: representation error"),
        ("check list-of-lists.ml", 2, r"must be a record, and this is a constant"),
        ("check alias-called-recursive.fir", 0, r"^integer$"),
        ("check intr-call-kind.il", 2, r"il:1:1: .*only a pointer can be called"),
        ("run primop-as-value.il -p direct", 0, r"^3$"),
        ("run error-unapplied.il -p direct", 0, r"^1$"),
        ("run error-code.il -p direct", 1, r"code 41$"),
        ("run error-code.il -p paper", 1, r"code 41$"),
        ("run error-code.il --to il", 1, r"code 41$"),
        ("run section7-equality.il -p dynamic-arity", 0, r"^3$"),
        ("run section7-equality.il --to il", 0, r"^3$"),
        ("run section7-equality.il -p default", 2, r"dynamic arity"),
        ("run blackhole.il -p direct", 1, r"a lazy value depends on itself"),
        ("run blackhole.il --to il", 1, r"a lazy value depends on itself"),
        ("run blackhole.il --to il -p default", 1, r"a lazy value depends on itself"),
        ("run blackhole.il --to il -p plutus", 1, r"a lazy value depends on itself"),
        ("run name-with-tail.uplc", 2, r"uplc:2:36: .*'k-1z'"),
        ("check index-crash.henk --system coc", 2, r"henk:3:64: type error"),
        ("run recursive-type-loops.henk --to henk --fuel 1000", 0, r"^1$"),
    ],
)
def test_a_fault(cli, command, status, said):
    name, file, *options = command.split()
    found, out, err = cli(name, FAULTS / file, *options)
    assert found == status and re.search(said, (out + err).strip())


@pytest.mark.parametrize("extension", ["fir", "fomega", "il", "henk"])
@pytest.mark.parametrize("word", ["k-1z", "k-1'", "k-1-2", "`k`z", "k`z`", "1z", "0xfg"])
def test_a_word_with_a_tail_is_refused_where_it_stands(cli, extension, word):
    Path(f"a.{extension}").write_text(f"(f\n  {word} z)")
    status, _, err = cli("check", f"a.{extension}")
    assert status == 2 and f":2:3: syntax error: '{word}' is neither" in err


def test_an_alias_stands_between_the_datatypes_that_it_needs_and_that_need_it(cli):
    group = """letrec data T | matchT where C : c -> T
        c :: * = list b  b :: * = U  data U | matchU where D : {} -> U in 1"""
    Path("a.fir").write_text(group.format("integer"))
    assert cli("run", "a.fir")[:2] == (0, "1\n")
    Path("a.fir").write_text(group.format("b"))
    assert "the type alias 'b' is recursive" in cli("check", "a.fir")[2]


@pytest.mark.parametrize(
    "declarations",
    [
        "letrec { T : * = T }",
        r"letrec { F : * -> * = \a. F (list a) } let { T : * = F Int }",
        r"data V : Int -> * = {} letrec { f : Int -> Int = \n:Int. f n } let { T : * = V (f 0) }",
    ],
)
def test_henk_evaluates_no_type(cli, declarations):
    Path("a.henk").write_text(rf"{declarations} let {{ main : Int = (/\a. 1) T }}")
    assert cli("run", "a.henk", "--system", "coc", "--to", "henk", "--fuel", 1000)[:2] == (0, "1\n")
