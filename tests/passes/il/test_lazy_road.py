"""The pipeline `lazy`: what is not needed is not evaluated, and nothing is evaluated twice."""

import pytest
from lamella.dialects import walk
from lamella.dialects.fir import fir
from lamella.dialects.il import Recursive, il
from lamella.passes import compile, run

STREAM = """
letrec data Stream | match where Cons : integer -> Stream -> Stream in
letrec !from : integer -> Stream = \\(n : integer) -> Cons n (from (addInteger n 1))
       !nth : integer -> Stream -> integer = \\(i : integer) (s : Stream) ->
          match s {integer} (\\(x : integer) (rest : Stream) ->
            case integer (equalsInteger i 0) [nth (subtractInteger i 1) rest, x])
in \\(i : integer) -> nth i (from 100)
"""
PARITY = """
letrec !even : integer -> bool
         = \\(n : integer) -> case bool (equalsInteger n 0) [odd (subtractInteger n 1), True]
       !odd : integer -> bool
         = \\(n : integer) -> case bool (equalsInteger n 0) [even (subtractInteger n 1), False]
in even
"""


@pytest.mark.parametrize("to", ["il", "ml"])
def test_an_argument_is_evaluated_once_or_not_at_all(to):
    text = r"""(\(x : integer) (y : integer) -> addInteger x x)
                 (trace {integer} "x" 2) (error {integer})"""
    outcome = run(fir.parse(text), pipeline="lazy", to=to)
    assert (outcome.value, outcome.log) == ("4", ("x",))


@pytest.mark.parametrize("to", ["il", "ml"])
def test_an_infinite_list(to):
    assert run(fir.parse(STREAM), [20], "lazy", to=to, fuel=100_000).value == "120"


def test_recursion_takes_linear_time():
    short, long = [run(fir.parse(PARITY), [n], "lazy") for n in (200, 400)]
    assert long.value == "True"
    assert long.steps < 2.1 * short.steps


def test_lazy_fix_ties_values_that_are_not_functions():
    program = il.parse(
        """recursive a : integer^L = lazy addInteger(b, b); b : integer^L = I#^L 21;
                     never : integer^L = never
           in a"""
    )
    output = compile(program, passes=["lazy_fix"])
    assert list(walk(output.root, Recursive)) == []
    assert output.evaluate(fuel=10_000).value == "42"


@pytest.mark.parametrize("body", ["1", "error {a}"])
def test_a_polymorphic_result_is_not_run(body):
    assert run(fir.parse(rf"/\a -> {body}"), [], "lazy").value == "<function>"
