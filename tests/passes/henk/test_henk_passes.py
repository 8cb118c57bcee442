import pytest
from lamella.dialects import InputError, alpha_equivalent, load
from lamella.dialects.core import Program
from lamella.dialects.core.generate.choices import Choices
from lamella.dialects.fir import fir
from lamella.dialects.fomega import Arrow, BuiltinType, Lambda, Var, fomega
from lamella.dialects.henk import henk, with_system
from lamella.dialects.henk.generate import generate
from lamella.passes import compile, run
from lamella.passes.fomega.to_henk import to_henk
from lamella.passes.henk.henk_to_fir import henk_to_fir


def test_into_henk():
    program = fomega.parse(r"(/\a -> \(x : a) -> x) {integer} 1")
    assert to_henk(program).text() == r"let { main : Int = (/\a. \x:a. x) Int 1 }"


def test_out_of_henk():
    program = henk.parse(r"let { T = Int } let { main : T = (\a:*. \x:a. x) T 1 }")
    expected = fir.parse(r"let !main : integer = (/\a -> \(x : a) -> x) {integer} 1 in main")
    assert alpha_equivalent(henk_to_fir(program).written, expected.written)


@pytest.mark.parametrize(
    "text",
    [
        r"(/\x -> \(x : x) (y : x) -> x) {integer} 1 2",
        r"(\(_ : integer) -> (\(f : integer -> integer) -> f _) (addInteger _)) 2",
        r"(\(Int : integer) (main : integer) (of : integer) -> addInteger Int of) 1 2 3",
        r"case integer [1, 2] [\(x : integer) (xs : list integer) -> headList {integer} xs, 0]",
        r"case integer [] [\(x : integer) (xs : list integer) -> x]",
        r"case bool (1, True) [\(x : integer) (y : bool) -> y]",
        'case integer (trace {integer} "first" 1) [5, 6]',
        "case integer 2 [5, 6]",
        "case integer True [5]",
        "case integer () []",
    ],
)
def test_the_round_trip_keeps_the_outcome(text):
    program = fomega.parse(text)
    there = henk.parse(to_henk(program).text())
    assert there.evaluate().agrees_with(program.evaluate())
    assert henk_to_fir(there).evaluate().agrees_with(program.evaluate())


def test_a_shared_type_stays_shared():
    type = BuiltinType("integer")
    for _ in range(80):
        type = Arrow(type, type)
    there = to_henk(Program(fomega, Lambda("x", type, Var("x"))))
    assert there.size < 1500
    assert henk_to_fir(there).type is Arrow(type, type)


@pytest.mark.parametrize("system", ["stlc", "f", "weak-omega", "fomega", "predicative"])
def test_generated_programs_mean_the_same_in_fir(system):
    for seed in range(10):
        program = generate(Choices.seeded(system, seed), 15, system)
        assert henk_to_fir(program).evaluate().agrees_with(program.evaluate())


@pytest.mark.parametrize(
    ("main", "value"),
    [
        ("Right bool Int True", "Right True"),
        ("case Right bool Int True of { Left x -> False; Right y -> y }", "True"),
        ("Pack Int bool True (\\_:bool. 1)", "Pack <function>"),
        ("case Pack Int Int 1 (addInteger 2) of { Pack b x f -> f x }", "3"),
    ],
)
def test_constructors_that_fir_does_not_have(main, value):
    program = henk.parse(
        r"""data Either : * -> * -> * =
              { Left : \/a b. a -> Either a b; Right : \/b a. b -> Either a b }
            data Some : * -> * = { Pack : \/a b. b -> (b -> a) -> Some a } in """
        + main
    )
    assert program.evaluate().value == value
    assert run(program, pipeline="paper", to="fomega").value == value


def test_a_henk_file_takes_the_road_of_fir(cli, examples):
    result = cli("run", examples / "henk/reverse.henk", "-p", "paper")
    assert (result.status, result.out) == (0, "Cons 2 (Cons 1 Nil)\n")


def test_the_pipeline_goes_through_henk(examples):
    program = load(examples / "tree_forest.fir")
    assert compile(program, "henk", to="henk").dialect == henk
    assert run(program, pipeline="henk").agrees_with(program.evaluate())


def test_a_dependent_program_runs_but_does_not_compile(cli, examples):
    file = examples / "henk/dependent.henk"
    assert cli("run", file, "--system", "coc", "--to", "henk").out == "14\n"
    refused = cli("compile", file, "--system", "coc")
    assert refused.status == 2
    assert "dependent.henk:2:7: cannot compile this: a type depends on a term" in refused.err


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("let { main : * = Int }", "result is a type"),
        ("letrec { T = Int -> T } in 1", "defined by recursion"),
        (r"let { T = (\n:Int. Int) 0 } in 1", "depends on a term"),
        (r"\b:bool. case b of { True -> 1; False -> b }", "depends on a term"),
        ("data T : * -> * = { C : T Int } in 1", "returns it at those"),
    ],
)
def test_what_is_outside_fomega_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        henk_to_fir(with_system("coc").parse(text))


def test_an_ifix_whose_index_is_an_applied_datatype_compiles():
    program = henk.parse(
        r"""data Box : * -> * = { Make : \/a. a -> Box a } in
        let { it : ifix (/\self:(* -> *) x. x) (Box Int)
          = iwrap (/\self:(* -> *) x. x) (Box Int) (Make Int 1) } in
        case (case True of { _ -> unwrap it }) of { Make n -> n }"""
    )
    assert run(program, pipeline="paper", to="fomega").value == "1"
