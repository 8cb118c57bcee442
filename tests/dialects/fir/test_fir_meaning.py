"""What FIR programs mean, and that every road keeps it."""

import json

import pytest
from lamella.dialects import Status, load
from lamella.dialects.fir import fir
from lamella.passes import compile, run

SEVEN = ["fir", "fomega", "il", "lkq", "closure", "hoisted", "ml"]
COUNT = r"""
letrec !count : integer -> integer = \(n : integer) ->
  case integer (equalsInteger n 0) [addInteger 1 (count (subtractInteger n 1)), 0]
in count
"""
LIST = """letrec data (List :: * -> *) a | match where
  Nil : List a
  Cons : a -> List a -> List a in """


@pytest.mark.parametrize("to", SEVEN)
def test_the_pitfalls(shared, to):
    folder = shared / "pitfalls"
    for case in map(json.loads, (folder / "manifest.jsonl").read_text().splitlines()):
        if case["expect"] != "rejected":
            outcome = run(load(folder / case["file"]), pipeline="paper", to=to)
            expected = (case["expect"], case.get("value", ""), case["log"])
            assert (outcome.status, outcome.value, list(outcome.log)) == expected, case["file"]


@pytest.mark.parametrize("to", SEVEN)
def test_recursion_goes_100000_calls_deep(to):
    assert (
        run(fir.parse(COUNT), [100_000], "fast" if to != "fomega" else None, to=to).value
        == "100000"
    )


@pytest.mark.parametrize("to", SEVEN)
def test_fuel_ends_a_loop_and_keeps_its_log(to):
    loop = r'letrec !f : unit -> unit = \(u : unit) -> f u in f (trace {unit} "a" ())'
    outcome = run(fir.parse(loop), pipeline="paper", to=to, fuel=2000)
    assert (outcome.status, outcome.log) == (Status.OUT_OF_FUEL, ("a",))


@pytest.mark.parametrize("to", SEVEN)
def test_a_compiled_program_reads_back_and_takes_arguments(to):
    compiled = compile(fir.parse(COUNT), "paper", to=to)
    read_back = compiled.dialect.parse(compiled.text())
    assert read_back.evaluate([3]).value == run(read_back, [3]).value == "3"


def test_fuel_bounds_repeated_squaring():
    squares = r"letrec !f : integer -> unit = \(n : integer) -> f (multiplyInteger n n) in f 2"
    assert fir.parse(squares).evaluate(fuel=10_000).status is Status.OUT_OF_FUEL


def test_a_builtin_outside_the_core_compiles_and_runs():
    digest = "#c5d2460186f7233c927e7db2dcc703c0e500b653ca82273b7bfad8045d85a470"
    assert compile(fir.parse("keccak_256 #")).evaluate().value == digest


@pytest.mark.parametrize(
    ("text", "arguments", "value"),
    [
        (LIST + "Cons {integer} -1 (Nil {integer})", [], "Cons -1 Nil"),
        (LIST + "Cons {List unit} (Nil {unit}) (Nil {List unit})", [], "Cons Nil Nil"),
        (LIST + "Cons {unit} ()", [], "<function>"),
        (
            LIST + r"\(s : string) -> Cons {string} s (Nil {string})",
            ['"\\955"'],
            'Cons "λ" Nil',
        ),
        (rf"\(d : data) -> {LIST} Cons {{data}} d (Nil {{data}})", ["I 1"], "Cons (I 1) Nil"),
        (LIST + "Nil", [], "<function>"),
        (
            "let data D | m where C : pair bool (list bytestring) -> (data -> data) -> D in"
            r" C (True, [#ff]) (\(d : data) -> d)",
            [],
            "C (True, [#ff]) <function>",
        ),
        (
            r"let t = integer data D | m where C : (t -> t) -> D in C (\(x : t) -> x)",
            [],
            "C <function>",
        ),
        (r"let t = integer data D | m where C : t -> D in \(x : t) -> C x", [7], "C 7"),
        (r"(let data D | m where C : integer -> bool -> D in C) 1", [True], "C 1 True"),
        (
            r"let data (W :: (* -> *) -> *) (f :: * -> *) | m where W : f unit -> W f in"
            r" W {\a -> pair a a} ((), ())",
            [],
            "W ((), ())",
        ),
    ],
)
def test_values_print_by_constructor_names_on_every_road(text, arguments, value):
    program = fir.parse(text)
    assert program.evaluate(arguments).value == value
    assert [run(program, arguments, road).value for road in ("paper", "fast")] == [value, value]


def test_compile_adds_no_observer():
    assert compile(fir.parse(LIST + "Nil {unit}")).evaluate().value == "<function>"
