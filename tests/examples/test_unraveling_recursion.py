"""The examples of *Unraveling Recursion*. A golden file is the output of one pass."""

from pathlib import Path

import pytest
from lamella.dialects import alpha_equivalent, load
from lamella.passes import compile, run

GOLDEN = Path(__file__).parent / "golden"
LOWERINGS = [
    ("recursion/lets", "encode_lets", "lets.fomega"),  # Fig. 7
    ("recursion/even_odd", "fix_by", "even_odd.fir"),  # Fig. 8
    ("recursion/map", "thunk_recursion", "map.fir"),  # Fig. 9
    ("recursion/maybe", "scott_data", "maybe.fir"),  # Fig. 10
    ("tree_forest", "scott_data", "tree_forest.fir"),  # Fig. 11
]


@pytest.mark.parametrize(("name", "lowering", "golden"), LOWERINGS)
def test_each_figure_gives_its_golden_file(examples, name, lowering, golden):
    lowered = compile(load(examples / f"{name}.fir"), passes=[lowering])
    assert alpha_equivalent(lowered.written, load(GOLDEN / golden).written)


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("tree_forest", "6"),
        ("recursion/lets", "2"),
        ("recursion/maybe", "2"),
        ("recursion/map", "Cons 2 (Cons 3 Nil)"),
        ("recursion/even_odd", "True"),
        ("recursion/encodings", "(I 2, I 1)"),
        ("recursion/combinators", "120"),
        ("recursion/retract", "7"),
    ],
)
def test_each_example_has_one_value_in_fir_and_in_fomega(examples, name, value):
    program = load(examples / f"{name}.fir")
    assert program.evaluate().value == value
    assert run(program, pipeline="paper", to="fomega").value == value


def test_the_known_constructor_of_section_6_2(examples):
    optimised = compile(
        load(examples / "recursion/maybe.fir"), passes=["known_constructor", "dead_code"]
    )
    assert "match" not in optimised.text()
    assert optimised.evaluate().value == "2"
