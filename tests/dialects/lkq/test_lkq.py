import re

import pytest
from lamella.dialects import InputError, alpha_equivalent
from lamella.dialects.lkq import lkq
from lamella.passes import run

ONE, TRUE = "(con integer 1)", "(con bool True)"
FIX = r"ifix (\(r :: * -> *) -> \(a :: *) -> a) integer"
IDENTITY = "fun f{a :: *}(x: a) then j: a = jump j(x) in"

SUM_TO = r"""
program k: fn(integer) -> integer =
fun sum(n: Int#) then j: Int# =
  let done = primop equalsInteger(n, 0) in
  switch done [
    () ->
      let m = primop subtractInteger(n, 1) in
      sum(m) then \(rest: Int#) -> let all = primop addInteger(n, rest) in jump j(all);
    () -> jump j(0)
  ]
in
fun main(n: integer) then j: integer =
  let m = unbox n in sum(m) then \(s: Int#) -> let b = box s in jump j(b)
in jump k(main)
"""


def program(body):
    return lkq.parse(f"program k: integer = {body}")


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ("jump k(x)", "'x' is not bound"),
        ("jump k(1)", "the value has the wrong type"),
        ("jump k()", "number of values should be 1"),
        ("jump k(k)", "continuation 'k' is not a value"),
        (f"let x = {ONE} in jump x(x)", "'x' is not a continuation"),
        (f"fun f() then j: unit = jump k({ONE}) in fail", "'k' is not a continuation of this"),
        (
            "join l() = fail in fun f() then j: unit = jump l() in fail",
            "'l' is not a continuation",
        ),
        (f"fun f() then j: unit = jump j({ONE}) in fail", "the value has the wrong type"),
        ("fun f(x: list) then j: unit = fail in fail", "wrong kind"),
        ("fun f(x: fn(list) -> unit) then j: unit = fail in fail", "wrong kind"),
        ("join l(x: sop [list]) = fail in fail", "wrong kind"),
        ("join l(x: Int#) = jump k(x) in fail", "the value has the wrong type"),
        (f"let x = {ONE} in x() then k", "not a function"),
        (f"{IDENTITY} f({ONE}) then k", "number of type arguments should be 1"),
        (f"{IDENTITY} f{{Int#}}(1) then k", "wrong kind"),
        (f"{IDENTITY} f{{integer}}() then k", "number of arguments should be 1"),
        (f"{IDENTITY} f{{integer}}({TRUE}) then k", "the argument has the wrong type"),
        (f"{IDENTITY} f{{bool}}({TRUE}) then k", "continuation's parameter has the wrong"),
        (rf"{IDENTITY} f{{bool}}({TRUE}) then \(v: unit) -> fail", "continuation's parameter"),
        (f"{IDENTITY} join l() = fail in f{{bool}}({TRUE}) then l", "the continuation takes"),
        (rf"{IDENTITY} f{{integer}}({ONE}) then \(v: integer) -> jump k(v)", "write 'then k'"),
        ("let x = builtin nonesuch() in fail", "no builtin 'nonesuch'"),
        ("let x = builtin addInteger(1, 2) in fail", "the argument has the wrong type"),
        (f"let x = primop addInteger(1, {ONE}) in fail", "the argument has the wrong type"),
        (f"let x = box {ONE} in fail", "what is boxed"),
        ("let x = unbox 1 in fail", "what is unboxed"),
        (f"let x = wrap {{{FIX}}} {TRUE} in fail", "what is wrapped"),
        (f"let x = wrap {{integer}} {ONE} in fail", "not of an ifix type"),
        (f"let x = unwrap {ONE} in fail", "not of an ifix type"),
        ("let x = construct {sop []} 1() in fail", "no product 1"),
        ("let x = construct {sop [bool]} 0(1) in fail", "the field has the wrong type"),
        ("let x = construct {sop [] []} 0() in switch x [() -> fail]", "arms should be 2"),
        (f"switch {TRUE} [() -> fail; () -> fail; () -> fail]", "arms should be 2"),
        (f"switch {TRUE} [(x) -> fail]", "names in an arm should be 0"),
        ('switch (con string "") []', "not a sum, bool"),
        (r"(\(x: unit) then j: unit => fail)((con unit ())) then k", "syntax error"),
    ],
)
def test_ill_typed(body, cause):
    with pytest.raises(InputError, match=f"(?s)<text>:1:.*{re.escape(cause)}"):
        program(body)


@pytest.mark.parametrize(
    ("body", "outcome"),
    [
        (f"{IDENTITY} f{{integer}}({ONE}) then k", "1"),
        (f"let w = wrap {{{FIX}}} {ONE} in let x = unwrap w in jump k(x)", "1"),
        ("switch (con (list integer) [4, 5]) [(h, t) -> jump k(h); () -> fail]", "4"),
        (f"switch 1 [() -> jump k({ONE})]", "error"),
        ("join l() = jump l() in jump l()", "out-of-fuel"),
        (
            f'let x = builtin trace{{integer}}((con string "a"), {ONE}) in fail',
            "error, with the log ['a']",
        ),
        (
            "join l(a: integer, b: integer, n: bool) = "
            f"switch n [() -> jump k(b); () -> jump l(b, a, (con bool False))] "
            f"in jump l({ONE}, (con integer 2), {TRUE})",
            "1",
        ),
    ],
)
def test_outcome(body, outcome):
    parsed = program(body)
    assert str(parsed.evaluate(fuel=100)) == outcome
    assert alpha_equivalent(lkq.parse(parsed.text()).written, parsed.written)


@pytest.mark.parametrize("dialect", ["lkq", "closure", "hoisted", "ml"])
def test_a_compiled_file_takes_arguments(cli, tmp_path, dialect):
    (tmp_path / "sum.lkq").write_text(SUM_TO)
    assert (
        cli("compile", "sum.lkq", "-p", "paper", "--to", dialect, "-o", f"p.{dialect}").status == 0
    )
    assert cli("run", f"p.{dialect}", "--to", dialect, "--arg", 5).out == "15\n"


@pytest.mark.parametrize("dialect", ["lkq", "hoisted"])
def test_recursion_100_000_calls_deep(dialect):
    assert run(lkq.parse(SUM_TO), [100_000], "paper", to=dialect).value == "5000050000"
