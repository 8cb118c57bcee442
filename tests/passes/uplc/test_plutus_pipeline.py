import json
from statistics import geometric_mean

import pytest
from lamella.dialects import Program, find_dialect, load
from lamella.dialects.constants import INTEGER
from lamella.dialects.core.generate.choices import Choices
from lamella.dialects.uplc import Apply, Builtin, Constant, Lambda, Script, Var, apply, uplc
from lamella.dialects.uplc.generate import generate
from lamella.passes import compile, run

EVEN_AND_ODD = r"""
letrec
  data Even | match_even where
    Zero : Even
    AfterOdd : Odd -> Even
  data Odd | match_odd where
    AfterEven : Even -> Odd
in letrec
  !even : integer -> Even = \(n : integer) ->
    case Even (equalsInteger n 0) [AfterOdd (odd (subtractInteger n 1)), Zero]
  !odd : integer -> Odd = \(n : integer) -> AfterEven (even (subtractInteger n 1))
in even
"""


@pytest.mark.parametrize("pipeline", ["plutus", "plutus-scott"])
def test_run_names_constructors_and_charges_for_the_program_alone(pipeline):
    program = find_dialect("fir").parse(EVEN_AND_ODD)
    outcome = run(program, [2], pipeline)
    assert outcome.value == "AfterOdd (AfterEven Zero)"
    assert outcome.budget == compile(program, pipeline).evaluate([2]).budget


def test_from_a_dump_to_a_script(cli, examples):
    dump = examples / "uplc" / "total.pir"
    assert cli("compile", dump, "-p", "plutus", "-o", "total.hex").status == 0
    assert cli("run", "total.hex", "--arg", "[I 1, I 2]").out == "3\n"
    failed = cli("run", "total.hex", "--arg", "[I -1]")
    assert failed.status == 1 and failed.err.startswith("negative\n")


def test_the_passes_together_keep_the_outcome():
    for seed in range(25):
        program = generate(Choices.seeded(seed), 40)
        assert run(program, (), "plutus").agrees_with(program.evaluate()), seed


def test_a_long_chain_goes_through():
    count, term = 1200, Var("x1200")
    for n in reversed(range(count)):
        term = Apply(Lambda(f"x{n + 1}", term), apply(Builtin("addInteger"), [Var(f"x{n}")] * 2))
    program = Program(uplc, Script(1, Apply(Lambda("x0", term), Constant(INTEGER, 1))))
    assert run(program, (), "plutus").value == str(2**count)


def test_scripts_cost_less_than_those_of_plutus(shared):
    ratios = []
    for case in map(json.loads, (shared / "plutus" / "manifest.jsonl").read_text().splitlines()):
        if "budget" in case and case["args"]:
            program = load(shared / "plutus" / case["file"])
            script = compile(program, "plutus", check=False)
            budget = script.evaluate(program.read_arguments(case["args"])).budget
            ratios.append({unit: budget[unit] / cost for unit, cost in case["budget"].items()})
    assert geometric_mean([each["cpu"] for each in ratios]) < 0.85
    assert geometric_mean([each["flat_bytes"] for each in ratios]) < 0.95
