"""The examples of *Kinds Are Calling Conventions*, in IL's evaluator and on each road to ML."""

import pytest
from lamella.dialects import alpha_equivalent, load
from lamella.dialects.il import il
from lamella.passes import run

OUTCOMES = {
    "arity": ("60", ["f1"] * 4 + ["f3"] * 2),
    "binapp": ("5", []),
    "dynamic": ("9", ["exp"] * 2),
    "lets": ("3", []),
    "map": (str(2**64), []),
    "plus": ("42", []),
    "poly": ("35123467", []),
    "revapp": ("42", []),
    "sum": ("7", []),
    "sum_from": ("5050", []),
    "twice": ("7", ["lazy", "eager", "eager"]),
}
RESTRICTIONS = {
    "binapp": "mono-rep",
    "escape": "rule Forall",
    "map": "mono-conv",
    "poly": "mono-conv",
    "revapp": "rule Forall",
    "twice": "mono-conv",
}


def test_every_example_is_listed(examples):
    assert {path.stem for path in (examples / "il").glob("*.il")} == set(OUTCOMES)
    assert {path.stem for path in (examples / "il/rejected").glob("*.il")} == set(RESTRICTIONS)


@pytest.mark.parametrize("name", OUTCOMES)
def test_example(examples, name):
    program = load(examples / f"il/{name}.il")
    assert alpha_equivalent(il.parse(program.text()).root, program.root)
    for outcome in [
        program.evaluate(),
        run(program, passes=["il_to_ml"]),
        run(program, passes=["il_to_ml", "dynamic_arity"]),
        run(program, pipeline="direct"),
    ]:
        assert (outcome.value, list(outcome.log)) == OUTCOMES[name]


@pytest.mark.parametrize(("name", "restriction"), RESTRICTIONS.items())
def test_a_rejection_names_its_restriction(cli, examples, name, restriction):
    result = cli("check", examples / f"il/rejected/{name}.il")
    assert result.status == 2
    assert f"({restriction})" in result.err.splitlines()[0]


def test_the_cps_road_takes_what_it_can_carry(cli, examples):
    assert cli("run", examples / "il/arity.il", "-p", "default").out == "60\n"


def test_the_cps_road_refuses_the_rest_and_points_to_direct(cli, examples):
    result = cli("run", examples / "il/plus.il", "-p", "default")
    assert result.status == 2
    assert "-p direct" in result.err
