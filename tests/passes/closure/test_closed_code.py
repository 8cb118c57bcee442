"""Closed code shares the names of its type variables, and holds only what it can reach."""

import pytest
from lamella.dialects import InputError, free_variables, walk
from lamella.dialects.closure import Code, Open, closure
from lamella.dialects.fir import BuiltinType, Lambda, fir
from lamella.dialects.hoisted import hoisted
from lamella.dialects.lkq import lkq
from lamella.passes import Pass, compile, find_pass, run

MAIN = "in program k: unit = fail"


def test_equal_type_parameters_keep_their_name_and_others_are_renamed():
    program = hoisted.parse(
        "code f{a :: *}(x: a) = fail and g{a :: *}(y: a) = fail"
        f" and h{{a :: * -> *}}(z: a unit) = fail and i{{b :: *, b :: *}}(w: b) = fail {MAIN}"
    )
    names = [[each.name for each in code.variables] for code in program.root.definitions]
    assert names == [["a"], ["a"], ["a-1"], ["b", "b-1"]]
    assert program.typing.variables["x"] is program.typing.variables["y"]
    assert program.typing.variables["w"].name == "b-1"


@pytest.mark.parametrize("inner", ["g{a :: *}(y: a) = call g{a}(x)", "g(y: a) = fail"])
def test_a_shared_name_lets_nothing_in_from_outside(inner):
    with pytest.raises(InputError, match="code must be closed"):
        closure.parse(f"program k: unit = code f{{a :: *}}(x: a) = code {inner} in fail in fail")


def test_a_pass_that_replaces_a_type_parameter_changes_only_its_own_code():
    action = Pass(hoisted, name="specialise_f")

    @action.rule(Code)
    def specialise(code, rewrite):
        if code.name != "f":
            return None
        rewrite.replace(code.variables[0].name, BuiltinType("unit"))
        return rewrite.children(code.set(variables=()))

    codes = "code f{a :: *}(x: a) = fail and g{a :: *}(y: a) = fail"
    types = action(hoisted.parse(f"{codes} {MAIN}")).typing.variables
    assert types["x"] is BuiltinType("unit")
    assert types["y"].name == types["g"].variables[0].name


GROUP = """program k: fn(Int#) -> Int# =
  let buffer = box 1 in let n = box 2 in
  fun small(x: Int#) then j: Int# = let y = unbox n in small(y) then j
  and large(z: Int#) then i: Int# = let w = unbox buffer in small(w) then i
  in jump k(small)"""


@pytest.mark.parametrize("options", [{}, {"known_functions": True}, {"direct_calls": True}])
def test_a_function_does_not_hold_what_only_its_sibling_needs(options):
    converted = find_pass("closure_convert")(lkq.parse(GROUP), **options)
    (small,) = [code for code in walk(converted.root, Code) if code.name.startswith("small")]
    assert small.parameters[0].type is BuiltinType("integer")


def test_direct_calls_open_only_the_closures_that_are_not_known():
    converted = find_pass("closure_convert")(lkq.parse(GROUP), direct_calls=True)
    assert [each.closure.name for each in walk(converted.root, Open)] == ["k"]


def test_fix_by_does_not_tie_a_function_to_what_only_its_sibling_needs():
    program = fir.parse(
        r"""\(buffer : integer) (n : integer) -> letrec
          !small : integer -> integer = \(x : integer) -> n
          !large : integer -> integer = \(y : integer) -> small buffer
        in large 0"""
    )
    encoded = compile(program, passes=["fix_by"])
    assert not any({"buffer", "n"} <= free_variables(f) for f in walk(encoded.root, Lambda))
    assert run(program, [1, 2], "paper").value == "2"
