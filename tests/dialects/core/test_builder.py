import pytest
from lamella.dialects import InputError, alpha_equivalent
from lamella.dialects import fir as f
from lamella.dialects import lkq as k
from lamella.dialects.constants import INTEGER
from lamella.dialects.core.binders.builder import Builder, EscapedVariable
from lamella.dialects.henk import henk
from lamella.dialects.henk import syntax as h

INT = f.BuiltinType("integer")
ONE = f.Constant(INTEGER, 1)


def test_functions_become_binders_with_their_parameters_names():
    build = Builder(f.fir)
    term = build(f.TypeAbs, f.STAR, lambda a: build(f.Lambda, a, lambda x: x))
    assert build.program(term).text() == r"/\a -> \(x : a) -> x"


def test_a_python_name_that_is_bound_twice_captures_nothing():
    build = Builder(f.fir)

    def constantly(value):
        return build(f.Lambda, INT, lambda x: value)

    term = build(f.Lambda, INT, lambda x: constantly(x))
    assert build.program(term).evaluate([1, 2]).value == "1"


def test_a_recursive_group():
    build, type = Builder(f.fir), f.Arrow(INT, INT)

    def calling(function):
        bound = build(f.Lambda, INT, lambda n: f.Apply(function, n))
        return build(f.Binding, f.Strictness.STRICT, type, bound)

    term = build(f.LetRec, lambda p, q: [calling(q), calling(p)], lambda p, q: q)
    expected = r"""letrec !a : integer -> integer = \(x : integer) -> b x
                          !b : integer -> integer = \(x : integer) -> a x in b"""
    assert alpha_equivalent(term, f.fir.parse(expected).written)


def test_a_datatype_binds_types_and_terms():
    build = Builder(f.fir)

    def nat(Nat):  # noqa: N803
        return [build(f.Datatype, [], [build(f.Constructor, []), build(f.Constructor, [Nat])])]

    term = build(f.LetRecData, nat, lambda Nat, match, Zero, Succ: f.Apply(Succ, Zero))  # noqa: N803
    assert build.program(term).evaluate().value == "Succ Zero"


def test_other_dialects():
    build = Builder(henk)
    identity = build(h.Lambda, h.STAR, lambda a: build(h.Lambda, a, lambda x: x))
    assert build.program(identity).type_text() == r"\/a. a -> a"

    build = Builder(k.lkq)
    parameter = build(k.Parameter, INT)
    function = build(k.Function, [], [parameter], parameter, lambda x, back: k.Jump(back, [x]))

    def body(halt):
        one = k.Literal(INTEGER, 1)
        return build(k.Functions, [function], lambda same: k.Call(same, [], [one], halt))

    assert build.program(build(k.Main, parameter, body)).evaluate().value == "1"


def test_an_escaping_variable_is_an_error():
    build, leaked = Builder(f.fir), []
    build(f.Lambda, INT, lambda x: leaked.append(x) or x)
    with pytest.raises(EscapedVariable, match=r"'x' has escaped.*Lambda"):
        build(f.Lambda, INT, lambda x: leaked[0])
    with pytest.raises(EscapedVariable):
        build.program(f.Apply(f.Builtin("iData"), leaked[0]))


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ((f.Lambda, INT), r"takes \(type, body\)"),
        ((f.Lambda, INT, lambda x, y: x), "must take 1"),
        ((f.Apply, ONE, lambda x: x), "scope of no binder"),
        ((h.Pi, INT, ONE), "not a form of fir"),
    ],
)
def test_misuse_is_explained(fields, cause):
    with pytest.raises(InputError, match=cause):
        Builder(f.fir)(*fields)
