import pytest
from lamella.dialects.constants import BOOL
from lamella.dialects.core import InputError, Program, alpha_equivalent
from lamella.dialects.core.generate.choices import Choices
from lamella.dialects.ml import INT, PTR, Const, direct_program, ml
from lamella.dialects.ml.generate import generate

APPLY = r"apply \(f: ptr, x: ptr) -> dynamic f(x) in "
UNIT = "(con unit ())"
F = r"let f: ptr = \(n: int) -> n in "
C = r"let c: ptr = clos 1 \(n: int) -> n in "
R = "let r: ptr = <0| 1> in "


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("y", "not bound"),
        (f"let n: int = {UNIT} in n", "'n' must be int"),
        (F + "let p: ptr = f(1) in p", "'p' must be ptr"),
        ("lazy n = 1 in n", "thunk must be ptr"),
        ("letrec n = 1 in n", "'n' must be ptr"),
        (f"I#({UNIT})", "boxes must be int"),
        ("case 1 of I#(n) -> n", "unboxed must be ptr"),
        (R + "case r of I#(n) -> n", "must be a constant"),
        (F + "f(1, 2)", "arity error"),
        (F + f"f({UNIT})", "representation error"),
        (r"letrec g = \(n: int) -> g() in g", "arity error"),
        (F + "(f(1))(2)", "lambda or a variable"),
        (C + "c(1)", "must be a function"),
        (F + "app f(1)", "must be a closure"),
        (C + "app c(1, 2)", "arity error"),
        (C + f"dynamic c({UNIT})", "representation error"),
        (F + "clos 2 f", "arity is not 2"),
        (R + "clos 1 r", "must be a function"),
        ("<-1>", "negative"),
        (R + "r.1", "no field 1"),
        (R + "let p: ptr = r.0 in p", "'p' must be ptr"),
        (F + "f.0", "must be a record"),
        (F + "switch record f [() -> 1]", "must be a record"),
        (R + "switch bool r [() -> 1]", "must be a constant"),
        (R + "switch integer r [() -> 1]", "cannot be a record"),
        (f"switch unit {UNIT} [() -> 1; () -> 2]", "too many branches"),
        ("switch list (con (list integer) []) [(h: ptr) -> 1]", r"must bind \(ptr, ptr\)"),
        (f"switch integer 0 [() -> 1; () -> {UNIT}]", "this branch gives ptr"),
        ("builtin addInteger(1, 2)", "representation error"),
        ("primop addInteger(1)", "arity error"),
        ("primop addIntegers(1, 2)", "did you mean 'addInteger'"),
        ("join j() = 1 in j", "is not a value"),
        (F + "jump f(1)", "is not a label"),
        ("join j(n: int) = n in jump j()", "arity error"),
        ("join j() = 1 in let n: int = jump j() in n", "not in tail position"),
        (r"join j() = <0> in \() -> jump j()", "not in tail position"),
        (f"join j() = 1 in {UNIT}", "this branch gives int"),
        (f"error({UNIT})", "must be int"),
    ],
)
def test_ill_typed(text, message):
    with pytest.raises(InputError, match=rf"(?s)<text>:1:\d+: .*{message}"):
        ml.parse(APPLY + text)


def test_apply_takes_two_pointers():
    with pytest.raises(InputError, match="two pointers"):
        ml.parse(r"apply \(f: ptr) -> f in 1")


def test_a_constant_has_its_type():
    with pytest.raises(InputError, match="not of type bool"):
        Program(ml, direct_program(Const(BOOL, 1))).check()


def test_the_type_of_a_program_is_its_representation():
    assert ml.parse(APPLY + F + "f(1)").type is INT
    assert ml.parse(APPLY + "I#(1)").type is PTR


def test_generated_programs_check_read_back_and_end():
    for seed in range(40):
        program = generate(Choices.seeded(seed)).check()
        assert alpha_equivalent(ml.parse(program.text()).written, program.written)
        assert program.evaluate(fuel=10**6).status != "out-of-fuel"
