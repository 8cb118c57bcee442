"""What the optimised roads from FIR promise, beyond what each pass does."""

import gc
import json
import threading
import warnings
from statistics import geometric_mean

import pytest
from lamella.dialects import load
from lamella.dialects.core import walk
from lamella.dialects.fir import Case, Constant, Lambda, TypeAbs, fir
from lamella.dialects.fomega_plus import Match
from lamella.passes import CapReached, compile, find_pass, find_pipeline, run
from lamella.passes.fir.optimise.regions import Region
from lamella.passes.generic.analysis.call_graph import components
from lamella.tools.benchmarks.measuring import families

OPTIMISATIONS = sorted(
    {step.name for step in find_pipeline("fast").steps() if step.action.target(fir) == fir}
    | {"beta", "float_out", "self_apply"}
)
MAYBE = "data M | match where None : M Some : integer -> M"
TINY = {"tak": 2, "trees": 5, "queens": 4, "closures": 2}


def chain(first, link, result, count=300):
    lines = " ".join(link.replace("NEW", f"x{n + 1}").replace("OLD", f"x{n}") for n in range(count))
    return fir.parse(f"let {first} {lines} in {result.replace('OLD', f'x{count}')}")


@pytest.mark.parametrize("name", OPTIMISATIONS)
def test_each_pass_avoids_the_pitfalls(name, shared):
    for line in (shared / "pitfalls" / "manifest.jsonl").read_text().splitlines():
        case = json.loads(line)
        if case["expect"] != "rejected":
            outcome = find_pass(name)(load(shared / "pitfalls" / case["file"])).evaluate()
            assert (outcome.status, list(outcome.log)) == (case["expect"], case["log"]), case
            assert outcome.value == case.get("value", "")


@pytest.mark.parametrize(
    ("name", "result"),
    [("dead_code", "7"), ("fold_constants", "OLD")],
)
def test_a_chain_goes_in_one_run(name, result):
    program = chain("!x0 : integer = 0", "!NEW : integer = addInteger OLD 1", result)
    assert isinstance(find_pass(name)(program).root, Constant)


def test_constructors_are_known_along_a_chain_in_one_run():
    link = r"!NEW : M = match OLD {M} None (\(n : integer) -> Some (addInteger n 1))"
    output = find_pass("known_constructor")(chain(f"{MAYBE} !x0 : M = Some 0", link, "OLD"))
    assert output.text().count("match") == 1
    assert output.evaluate().value == "Some 300"


def test_repeated_squaring_builds_no_huge_constant():
    program = chain("!x0 : integer = 3", "!NEW : integer = multiplyInteger OLD OLD", "OLD", 60)
    constants = walk(compile(program, passes=["optimise_fir"]).root, Constant)
    assert max(constant.value for constant in constants).bit_length() <= 8 * 128


def test_case_of_case_grows_linearly():
    level = ") [case bool (lessThanInteger n {0}) [True, False], equalsInteger n {0}]"
    nested = "".join(level.format(k) for k in range(40))
    program = fir.parse(rf"\(n : integer) -> {'case bool (' * 40} equalsInteger n 0 {nested}")
    assert program.size < find_pass("case_of_case")(program).size < 3 * program.size


def test_copying_is_bounded():
    type = "(integer -> integer) -> integer -> integer"
    first = rf"!x0 : {type} = \(g : integer -> integer) -> g"
    link = rf"!NEW : {type} = \(g : integer -> integer) -> OLD (OLD (\(n : integer) -> g (g n)))"
    program = chain(first, link, "OLD (addInteger 1)", 30)
    for name in ("inline", "specialise"):
        assert find_pass(name)(program).size < 3 * program.size + 1500


@pytest.mark.parametrize("name", OPTIMISATIONS)
def test_no_pass_recurses_through_c(name):
    """On a small stack, a recursion that took any of it would not survive this depth."""
    level = r"let !x : integer = addInteger n 1 in case integer (equalsInteger x 0) [addInteger x ("
    program = fir.parse(rf"\(n : integer) -> {level * 400} n {'), n]' * 400}")
    outputs = []
    gc.disable()  # Python 3.13 needs more stack than this to free another test's deep garbage
    previous = threading.stack_size(128 * 1024)
    try:
        thread = threading.Thread(target=lambda: outputs.append(find_pass(name).apply(program)))
        thread.start()
        thread.join()
    finally:
        threading.stack_size(previous)
        gc.enable()
    assert outputs[0].output.evaluate([1]).value == "801"


def test_the_native_road_leaves_no_closure_for_a_branch():
    program = fir.parse(rf"""
        let {MAYBE}
            !if : all a. bool -> a -> a -> a
              = /\a -> \(c : bool) (x : a) (y : a) -> ifThenElse {{a}} c x y
        in \(m : M) -> match m {{all dead. integer}} (/\dead -> error {{integer}})
          (\(n : integer) -> /\dead -> if {{unit -> integer}} (equalsInteger n 0)
             (\(u : unit) -> 0) (\(u : unit) -> divideInteger 1 n) ()) {{unit}}""")
    output = compile(program, passes=["fir_natively"])
    forms = [type(node) for node in walk(output.root, Lambda, TypeAbs, Match, Case)]
    assert forms == [Lambda, Match, Case]


def test_default_and_fast_take_a_fraction_of_the_steps(examples):
    steps = {}
    with warnings.catch_warnings():
        warnings.simplefilter("error", CapReached)
        for name, size in TINY.items():
            program = load(examples / "bench" / f"{name}.fir")
            for pipeline in ("paper", "default", "fast"):
                outcome = run(program, [size], pipeline, check=False)
                assert outcome.value == program.evaluate([size]).value
                steps.setdefault(pipeline, []).append(outcome.steps)
    paper, default, fast = map(geometric_mean, steps.values())
    assert default <= paper / 2 and fast <= paper / 4


def test_components_come_after_those_that_they_need():
    assert components([[1, 3], [2], [1, 3], [], [0, 4]]) == [[3], [1, 2], [0], [4]]


def test_the_region_around_two_is_their_nearest_ancestor():
    trunk = [Region()]
    for _ in range(70):
        trunk.append(Region(trunk[-1], "branch"))
    for fork in trunk:
        twig = Region(Region(fork, "branch"), "branch")
        assert twig.around(trunk[-1]) is trunk[-1].around(twig) is fork


@pytest.mark.parametrize("family", [families.recursive_functions, families.many_constructors])
def test_default_keeps_a_wide_group_or_datatype_far_below_quadratic(family):
    small, large = (compile(fir.parse(family(n)), to="fomega") for n in (30, 120))
    assert large.size <= 6 * small.size


def test_a_wide_group_and_a_wide_datatype_mean_what_they_did():
    ring = " ".join(
        rf"!f{n} : integer -> integer = \(x : integer) ->"
        f" case integer (equalsInteger x 0) [f{(n + 1) % 27} (subtractInteger x 1), {n}]"
        for n in range(27)
    )
    assert run(fir.parse(f"letrec {ring} in f0"), [100], fuel=10**6).value == str(100 % 27)
    constructors = fir.parse(families.many_constructors(27))
    for index in (0, 11, 12, 26):
        assert run(constructors, [index], to="fomega").value == f"C{index}"


@pytest.mark.parametrize("pipeline", ["fast", "direct"])
def test_a_native_road_takes_the_encodings_in_place_of_its_own(pipeline):
    swaps = {"native_data": "scott_data", "native_recursion": "fix_by"}
    program = fir.parse(families.deep_literal(3))
    assert run(program, [5], find_pipeline(pipeline, swaps)).value == "5"
