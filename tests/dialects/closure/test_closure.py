import re

import pytest
from lamella.dialects import InputError
from lamella.dialects.closure import closure
from lamella.dialects.hoisted import hoisted

ONE, UNIT = "(con integer 1)", "(con unit ())"
CODE = "code c{a :: *}(env: a, x: integer) = fail in"
RETURN = "open {e} <resume, env> = k in"


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        (f"let x = {ONE} in code c() = let y = x in fail in fail", "'x' is bound outside"),
        ("code c{a :: *}() = code d(x: a) = fail in fail in fail", "'a' is bound outside"),
        (f"{RETURN} code d(x: e) = fail in fail", "'e' is bound outside"),
        ("join l() = fail in code c() = jump l() in fail", "'l' is not a continuation"),
        (f"jump k({ONE})", "'k' is not a continuation"),
        ("code c(x: code(list)) = fail in fail", "wrong kind"),
        ("code c(x: <list>) = fail in fail", "wrong kind"),
        ("code c(x: exists e. list) = fail in fail", "wrong kind"),
        (f"call k({ONE})", "not code"),
        (f"{CODE} call c({UNIT}, {ONE})", "type arguments that are missing"),
        (f"{CODE} call c{{unit, unit}}({UNIT}, {ONE})", "type arguments should be 1"),
        (f"{CODE} call c{{Int#}}(1, {ONE})", "wrong kind"),
        (f"{CODE} call c{{unit}}({ONE}, {ONE})", "the argument has the wrong type"),
        ("let <x> = k in fail", "not a tuple"),
        ("let t = <1, 2> in let <x> = t in fail", "names should be 2"),
        (f"{CODE} let f = closure(c{{unit}}, {ONE}) in fail", "the environment has the wrong"),
        (f"{CODE} let f = closure(c, {ONE}) in fail", "all the types that its environment needs"),
        ("code c(n: Int#) = fail in let f = closure(c, 1) in fail", "first parameter is a pointer"),
        (f"open {{e}} <c, env> = {ONE} in fail", "not a closure"),
        ("code c(f: exists e. <e>) = open {e} <a, b> = f in fail in fail", "parts of a closure"),
        (f"{RETURN} call resume({UNIT}, {ONE})", "the argument has the wrong type"),
        (f"{RETURN} open {{d}} <c, other> = k in call resume(other, {ONE})", "the argument has"),
        ("fun f() then j: unit = fail in fail", "syntax error"),
    ],
)
def test_ill_typed(body, cause):
    with pytest.raises(InputError, match=f"(?s)<text>:1:.*{re.escape(cause)}"):
        closure.parse(f"program k: integer = {body}")


def test_hoisted_code_is_only_at_the_top_level():
    with pytest.raises(InputError, match="syntax error"):
        hoisted.parse(f"program k: integer = {CODE} fail")


def test_hoisted_code_is_checked():
    with pytest.raises(InputError, match="the argument has the wrong type"):
        hoisted.parse("code c(x: unit) = call c(1) in program k: integer = fail")


def test_a_hoisted_program_needs_no_code():
    program = hoisted.parse(f"program k: integer = {RETURN} call resume(env, {ONE})")
    assert hoisted.parse(program.text()).evaluate().value == "1"
