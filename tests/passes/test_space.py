"""No pipeline keeps what the program has dropped, and none grows faster than the program."""

import tracemalloc

import pytest
from lamella.dialects.constants import INTEGER
from lamella.dialects.core import Argument
from lamella.dialects.fir import fir
from lamella.passes import Step, compile, find_pass, find_pipeline, run
from lamella.tools.benchmarks.build_growth import many_parameters, phases

BUFFER = 2**18
BLANK = r"""letrec !blank : integer -> bytestring -> bytestring = \(k : integer) (b : bytestring) ->
  case bytestring (lessThanInteger k 1) [blank (subtractInteger k 1) (appendByteString b b), b] in
"""
LEVELS = r"""letrec !total : bytestring -> integer -> integer -> integer
  = \(page : bytestring) (huge : integer) (n : integer) ->
    case integer (lessThanInteger n 1) [{}, 0]
in \(n : integer) (huge : integer) -> total (blank 18 #00) huge n"""
REST = "total page huge (subtractInteger n 1)"
THEN = f"let !r : integer = {REST} in"
COPY, NEXT = "indexByteString (consByteString 1 page)", "modInteger (addInteger huge 1)"
SIZE = "let !b : bytestring = blank 18 #00 in let !size : integer = lengthOfByteString b in"
BODIES = {
    "shared": f"addInteger ({COPY} 0) ({THEN} {COPY} (modInteger r 2))",
    "shared integer": f"addInteger ({NEXT} 2) ({THEN} {NEXT} (addInteger r 2))",
    "inlined": f"{SIZE} addInteger ({REST}) size",
    "sunk": f"{SIZE} case integer (lessThanInteger ({REST}) 0) [addInteger size size, 0]",
    "argument": f"addInteger (lengthOfByteString page) ({REST})".replace(
        "total page", "total (consByteString 1 page)"
    ),
}


def buffers_held(program, *numbers):
    arguments = [Argument(INTEGER, number) for number in numbers]
    tracemalloc.start()
    try:
        assert program.evaluate(arguments).status == "value"
        return tracemalloc.get_traced_memory()[1] / BUFFER
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize("pipeline", ["default", "direct"])
@pytest.mark.parametrize("body", BODIES)
def test_no_level_of_a_recursion_keeps_a_dead_buffer(body, pipeline):
    program = compile(fir.parse(BLANK + LEVELS.format(BODIES[body])), pipeline)
    assert buffers_held(program, 40, 1 << (8 * BUFFER)) < 12


@pytest.mark.parametrize("pipeline", ["fast", "direct", "dynamic-arity"])
def test_a_partial_application_keeps_no_argument_that_is_unused(pipeline):
    text = r"""letrec !f : bytestring -> integer -> integer = \(page : bytestring) (x : integer) ->
        case integer (lessThanInteger x 1) [f #00 (subtractInteger x 1), x]
      !chain : integer -> (integer -> integer) -> integer = \(n : integer) (g : integer -> integer)
        -> case integer (lessThanInteger n 1)
          [let !r : integer = chain (subtractInteger n 1) (f (blank 18 #00)) in g r, 0]
    in \(n : integer) -> chain n (f #00)"""
    assert buffers_held(compile(fir.parse(BLANK + text), pipeline), 40) < 12


def test_without_the_option_they_are_kept():
    program = fir.parse(BLANK + LEVELS.format(BODIES["inlined"]))
    freely = {"inline": Step(find_pass("inline"), {"keep_space": False})}
    assert buffers_held(compile(program, find_pipeline("direct", freely)), 40, 1) > 35


def test_the_top_level_keeps_no_buffer_of_an_earlier_phase():
    program = fir.parse(phases(30, doublings=18))
    assert buffers_held(compile(program, "direct")) < 18
    assert compile(program, "native").text().count("globals[0] =") == 1
    assert "globals[1] =" not in compile(program, "native").text()


def test_the_code_grows_as_the_number_of_parameters_does():
    few, many = [
        len(compile(fir.parse(many_parameters(count)), "native").text()) for count in (40, 160)
    ]
    assert many < 4.5 * few
    assert run(fir.parse(many_parameters(40)), [47], "direct").value == "7"


def test_a_long_function_is_cut_into_runs_that_share_its_variables():
    items = "".join(f"mkCons {{integer}} (multiplyInteger v {index}) (" for index in range(130))
    program = fir.parse(rf"\(v : integer) -> {items}[]{')' * 130}")
    functions = compile(program, "native").text().split("\n\n")
    assert sum("noinline" in each for each in functions) >= 1
    assert max(each.count("\n") for each in functions) < 450
    assert run(program, [2**70], "native").value == str([2**70 * n for n in range(130)])


@pytest.mark.parametrize("pipeline", ["default", "paper"])
def test_closures_grow_linearly_with_the_parameters(pipeline):
    small, large = [compile(fir.parse(many_parameters(n)), pipeline) for n in (100, 300)]
    assert large.size < 3.3 * small.size
    assert large.evaluate([47]).value == "47"
