"""`lamella benchmark fees` does the same for every script, with more mutations."""

import pytest
from lamella.dialects.core import walk
from lamella.dialects.uplc import Case, Constr, aimed, uplc
from lamella.passes import compile
from lamella.tools.benchmarks.measuring.scripts import disagreement, mutated, scripts


@pytest.mark.parametrize(
    ("file", "newest", "most"),
    [
        ("pubkey-1", False, 0.5),
        ("pubkey-1", True, 0.3),
        ("htlc/Scalus_0.17.0", False, 0.85),
        ("ecd/Plinth_1.64.0.0_preview", False, 0.3),
        ("factorial/Scalus_0.12.1", False, 1.01),
        ("factorial_naive_recursion/Pebble", False, 1.01),
    ],
)
def test_a_script_gets_cheaper_and_agrees_on_mutated_inputs(shared, file, newest, most):
    (script,) = scripts(shared / "cardano", file, newest)
    before, after = script.program, compile(script.program, "plutus")
    measured = [arguments for arguments, counts in script.inputs if counts][:4]
    fees = [sum(each.evaluate(given).fee for given in measured) for each in (before, after)]
    assert fees[1] <= most * fees[0]
    assert not any(disagreement(before, after, mutated(script, seed)) for seed in range(12))


def test_mutated_inputs_show_a_dropped_check(shared):
    (script,) = scripts(shared / "cardano", "pubkey-1")
    lenient = uplc.parse("(program 1.0.0 (lam d (lam r (lam c (delay d)))))")
    lenient = aimed(lenient, "v2", 10)
    assert not disagreement(script.program, lenient, script.inputs[0][0])
    assert any(disagreement(script.program, lenient, mutated(script, seed)) for seed in range(12))


def test_version_1_0_0_stays(shared):
    program = uplc.parse((shared / "faults" / "ledger" / "v2-bump.uplc").read_text())
    output = compile(program, "plutus", language="v2", protocol=10)
    assert output.text().startswith("(program 1.0.0") and not list(walk(output.root, Case, Constr))


@pytest.mark.parametrize("protocol", [10, 11])
def test_no_constr_is_wider_than_protocol_11_allows(protocol):
    program = uplc.parse(f"(program 1.1.0 (lam f (lam x [f {'x ' * 1100}])))")
    output = compile(program, "plutus", protocol=protocol)
    assert all(len(each.fields) <= 1024 for each in walk(output.root, Constr))


def test_prices_decide_between_bytes_and_steps():
    program = uplc.parse("(program 1.1.0 (lam f (lam x [f x x x x])))")
    free_bytes, free_steps = {"byte": 0}, {"cpu": 0, "memory": 0}
    assert list(walk(compile(program, "plutus", prices=free_bytes).root, Constr))
    assert not list(walk(compile(program, "plutus", prices=free_steps).root, Constr))


def test_a_builtin_that_has_no_price_goes_through():
    twice = "[(builtin assetCount) [(builtin unValueData) x]] " * 3
    program = uplc.parse(f"(program 1.1.0 (lam f (lam x [f {twice}])))")
    assert "assetCount" in compile(program, "plutus").text()
