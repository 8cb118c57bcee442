import pytest
from lamella.dialects import alpha_equivalent
from lamella.dialects.closure import closure
from lamella.dialects.hoisted import hoisted
from lamella.passes import find_pass

UNIT = "(con unit ())"
CODE = "code c(env: unit, x: Int#) = switch x [] in"
MAIN = "program k: unit ="
PACKED = f"{CODE} {MAIN} let f = closure(c, {UNIT}) in"


@pytest.mark.parametrize(
    ("name", "before", "after"),
    [
        (
            "call_known_code",
            f"{PACKED} open {{e}} <g, env> = f in join l(x: e) = call g(x, 1) in jump l(env)",
            f"{PACKED} join l(x: unit) = call c(x, 1) in jump l({UNIT})",
        ),
        (
            "drop_environments",
            f"{CODE} {MAIN} call c({UNIT}, 1)",
            f"code c(x: Int#) = switch x [] in {MAIN} call c(1)",
        ),
        ("drop_environments", f"{PACKED} call c({UNIT}, 1)", f"{PACKED} call c({UNIT}, 1)"),
        ("drop_dead_code", f"{PACKED} let t = <f> in let <g> = t in fail", f"{MAIN} fail"),
        (
            "forward_copies",
            f"{CODE} {MAIN} let d = c in call d({UNIT}, 1)",
            f"{CODE} {MAIN} call c({UNIT}, 1)",
        ),
        (
            "fold_known_values",
            f"{MAIN} let t = box 1 in let u = <t, k> in fail",
            f"{MAIN} let u = <(con integer 1), k> in fail",
        ),
    ],
)
def test_rewrites(name, before, after):
    output = find_pass(name)(hoisted.parse(before))
    assert alpha_equivalent(output.written, hoisted.parse(after).written), output.text()


def test_nested_code_is_hoisted():
    output = find_pass("hoist")(
        closure.parse(f"{MAIN} code f() = code g() = call f() in call g() in call f()")
    )
    expected = hoisted.parse(f"code g() = call f() and f() = call g() in {MAIN} call f()")
    assert alpha_equivalent(output.written, expected.written)
