"""What each language and protocol allows, means and charges."""

import json
import pickle

import pytest
from lamella.dialects import InputError, Status, find_dialect, load, walk
from lamella.dialects.constants import BYTESTRING, INTEGER
from lamella.dialects.core import Argument
from lamella.dialects.core.generate.choices import Choices
from lamella.dialects.uplc import Builtin, Case, Constr, Delay, Force, Target, tags, target_of, uplc
from lamella.dialects.uplc.costs import CostModel
from lamella.dialects.uplc.costs.model import flattened, ledger_order
from lamella.dialects.uplc.folding import fold
from lamella.dialects.uplc.generate import generate
from lamella.passes import Pass, PassFailure, compile, run

MODELS = {"A": ("v2", 8), "B": ("v2", 10), "C": ("v3", 10), "D": ("v2", 11), "E": ("v3", 11)}
ADD = "[(builtin addInteger) (con integer 1) (con integer 2)]"
NO_INDICES, INFINITY = "(con (list integer) [])", f"(con bls12_381_G1_element 0xc0{'00' * 47})"


def script(term, minor=0):
    return uplc.parse(f"(program 1.{minor}.0 {term})")


def under(model, term, *arguments):
    language, protocol = MODELS[model]
    return script(term).evaluate(arguments, language=language, protocol=protocol)


def read(file):
    return json.loads(file.read_text())


@pytest.mark.parametrize("model", MODELS)
def test_the_parameters_are_those_of_plutus(shared, model):
    files = [
        f"cardano/costs/{part}{model}.json" for part in ("builtinCostModel", "cekMachineCosts")
    ]
    theirs = {name: value for file in files for name, value in flattened(read(shared / file))}
    assert Target(*MODELS[model]).costs.parameters == theirs


@pytest.mark.parametrize(("language", "models"), [("v1", "ABD"), ("v2", "ABD"), ("v3", "CE")])
def test_lists_are_in_the_ledgers_order(shared, language, models):
    theirs = read(shared / "cardano/costs/ledger-order.json")[f"Plutus{language.upper()}"]
    assert all(ledger_order(language, model) == theirs for model in models)


# By the formulas: 1 word by 3 is above the diagonal, and the string has 8 characters in 10 bytes.
@pytest.mark.parametrize(
    ("model", "step", "division", "memory", "strings"),
    [
        ("A", 23_000, 196_500, 1, 1000 + 24_177 * 16),
        ("B", 16_000, 85_848, 1, 1000 + 59_957 * 16),
        ("C", 16_000, 85_848, 3, 1000 + 59_957 * 16),
        ("D", 16_000, 228_465 + 122 * 3, 3, 1000 + 59_957 * 4),
        ("E", 16_000, 123_203 + 1716 * 3 + 7305 + 57 * 9 + 960 * 3 - 900, 3, 1000 + 59_957 * 4),
    ],
)
def test_each_model_charges_by_its_own_formulas(model, step, division, memory, strings):
    budget = under(model, "(builtin modInteger)", 1, 2**130).budget
    assert (budget["cpu"], budget["memory"]) == (100 + 5 * step + division, 600 + memory)
    budget = under(model, "(builtin appendString)", '"λλabcdef"', '"λλabcdef"').budget
    assert budget["cpu"] == 100 + 5 * step + strings


def test_recorded_budgets(shared):
    folder, seen = shared / "cardano", set()
    for case in map(json.loads, (folder / "scripts.jsonl").read_text().splitlines()):
        inputs = map(json.loads, (folder / case["inputs"]).read_text().splitlines())
        given = next((each for each in inputs if each["name"] in case["recorded"]), None)
        if given and "validation" not in case["file"] and case["recorded"][given["name"]][0] < 1e8:
            program = load(folder / case["file"])
            budget = program.evaluate(given["args"], protocol=case["recorded_at"]).budget
            assert [budget["cpu"], budget["memory"]] == case["recorded"][given["name"]]
            seen.add(case["recorded_at"])
    assert seen == {10, 11}


@pytest.mark.parametrize(
    ("language", "protocol", "model", "minor", "expected"),
    [
        ("v1", 5, "A", 0, range(51)),
        ("v1", 10, "B", 0, range(51)),
        ("v1", 11, "D", 1, range(101)),
        ("v2", 7, "A", 0, range(52)),
        ("v2", 8, "A", 0, range(54)),
        ("v2", 9, "B", 0, range(54)),
        ("v2", 10, "B", 0, [*range(54), 73, 74]),
        ("v3", 9, "C", 1, range(75)),
        ("v3", 10, "C", 1, range(87)),
        ("v3", 11, "E", 1, range(101)),
    ],
)
def test_what_a_target_has(language, protocol, model, minor, expected):
    target = Target(language, protocol)
    assert (target.variant, target.newest_minor) == (model, minor)
    assert sorted(map(tags.BUILTIN_NAMES.index, target.builtins)) == list(expected)


@pytest.mark.parametrize(
    ("target", "message"),
    [
        ({"language": "v4"}, "unknown language"),
        ({"protocol": 8}, "V3 runs on protocols 9 to 11"),
        ({"language": "v2", "protocol": 12}, "7 to 11, not 12"),
        ({"prices": "cpu=-1"}, "zero or more"),
        ({"prices": "bytes=1"}, "did you mean 'byte'"),
    ],
)
def test_a_target_that_does_not_exist(target, message):
    with pytest.raises(InputError, match=message):
        script(ADD).evaluate(**target)


@pytest.mark.parametrize(
    ("builtin", "arguments", "succeeds"),
    [
        ("consByteString", ["257", "#"], "ABD"),
        ("constrData", ["-1", "[I 1]"], "ABC"),
        ("addInteger", [Argument(INTEGER, 2**262143), Argument(INTEGER, 0)], "ABC"),
        ("addInteger", [Argument(INTEGER, 2**262143 - 1)] * 2, "ABCDE"),
        ("lessThanInteger", [Argument(INTEGER, -(2**262143))] * 2, "ABCDE"),
        ("lessThanInteger", [Argument(INTEGER, -(2**262143) - 1)] * 2, "ABC"),
        ("equalsInteger", [Argument(INTEGER, 2**262143)] * 2, "ABCDE"),
        ("sha2_256", [Argument(BYTESTRING, bytes(65_536))], "ABCDE"),
        ("sha2_256", [Argument(BYTESTRING, bytes(65_537))], "ABC"),
        ("lengthOfByteString", [Argument(BYTESTRING, bytes(65_537))], "ABCDE"),
    ],
)
def test_meanings_differ(builtin, arguments, succeeds):
    outcomes = {model: under(model, f"(builtin {builtin})", *arguments) for model in MODELS}
    assert "".join([m for m, each in outcomes.items() if each.status is Status.VALUE]) == succeeds


@pytest.mark.parametrize(
    "term",
    [
        f"[(builtin shiftByteString) (con bytestring #01) (con integer {2**63})]",
        f"[(builtin writeBits) (con bytestring #{'00' * 4097}) {NO_INDICES} (con bool True)]",
        f"[(builtin bls12_381_G1_scalarMul) (con integer {2**4095}) {INFINITY}]",
    ],
    ids=["shift", "writeBits", "scalarMul"],
)
def test_protocol_11_bounds_the_later_builtins(term):
    assert [under(model, term).status for model in "CDE"] == ["value", "error", "error"]


def test_case_on_a_constant_fails_before_protocol_11():
    program = script("(case (con bool False) (con unit ()))", minor=1)
    assert [program.evaluate(protocol=each).status for each in (10, 11)] == ["error", "value"]


@pytest.mark.parametrize(
    ("term", "minor", "message"),
    [("(con unit ())", 1, "only version 1.0.0"), ("(delay (builtin dropList))", 0, "dropList")],
)
def test_what_the_ledger_cannot_read_does_not_run(term, minor, message):
    program = script(term, minor)
    for attempt in (program.evaluate, lambda **target: compile(program, "plutus", **target)):
        with pytest.raises(InputError, match=message):
            attempt(language="v2", protocol=10)
    assert compile(program, language="v2", protocol=10).text() == program.text()


def test_the_verdict_is_apart_from_the_status():
    verdicts = [(each.status, each.accepted) for each in (under("E", ADD), under("D", ADD))]
    assert verdicts == [("value", False), ("value", True)]
    assert under("E", "(con unit ())").accepted and under("D", "(error)").accepted is False
    assert not under("E", "[(lam x (con unit ())) (builtin assetCount)]").accepted


def test_the_fee_counts_the_script_without_its_arguments():
    program = script("(lam x x)")
    assert program.evaluate([2**999]).fee == 34 + 15 * 6  # 64,100 cpu and 500 memory, rounded up
    assert program.evaluate([1], prices={"cpu": 1, "byte": 0}).fee == 64_100 + 29


def network(**lists):
    return {
        "costModels": lists,
        "protocolVersion": {"major": 10, "minor": 0},
        "executionUnitPrices": {"priceMemory": 1, "priceSteps": 0},
        "minFeeRefScriptCostPerByte": 0,
        "maxTxExecutionUnits": {"memory": 700, "steps": 10**10},
    }


def listed(language, model):
    return [CostModel({}, variant=model).parameters[name] for name in ledger_order(language, model)]


def test_a_networks_parameters(tmp_path):
    (file := tmp_path / "network.json").write_text(
        json.dumps(network(PlutusV2=[7, *listed("v2", "B")[1:], 1, 1]))
    )
    outcome = script(ADD).evaluate(language="v2", costs=file)
    assert (outcome.budget["cpu"], outcome.fee, outcome.accepted) == (80_527, 602, True)
    assert (
        "at most 700"
        in script(f"(force (delay {ADD}))").evaluate(language="v2", costs=file).objection
    )
    assert target_of(compile(script(ADD), language="v2", costs=file)).protocol == 10
    with pytest.raises(InputError, match="network.json: it has no cost model for PlutusV3"):
        script(ADD).evaluate(costs=file)


def test_nothing_pays_for_what_a_short_list_leaves_out():
    costs = network(PlutusV2=listed("v2", "D")[:175])
    aim = {"language": "v2", "protocol": 11, "costs": costs}
    assert script(ADD).evaluate(**aim).accepted
    outcome = script("(constr 0)", minor=1).evaluate(**aim)
    assert (outcome.budget["cpu"], outcome.accepted) == (2**63 - 1, False)
    target = target_of(compile(script(ADD), **aim))
    assert not target.has_sums and target.builtins == Target("v2", 8).builtins


def writing(term):
    careless = Pass(uplc, name="careless")
    careless.program(lambda root, rewrite: root.set(body=term))
    return careless


@pytest.mark.parametrize(
    ("term", "model"),
    [
        (Constr(0, ()), "B"),
        (Builtin("dropList"), "C"),
        (Builtin("assetCount"), "E"),
        (Case(script(ADD).root.body, ()), "C"),
        (script("(lam x (case x x x))", minor=1).root.body, "C"),
        (Constr(0, (Builtin("trace"),) * 1025), "C"),
        (Constr(0, (Builtin("trace"),) * 1025), "E"),
    ],
    ids=lambda each: each if isinstance(each, str) else type(each).__name__,
)
def test_the_driver_refuses_what_the_target_forbids(term, model):
    language, protocol = MODELS[model]
    with pytest.raises(PassFailure, match="careless.*forbids"):
        compile(script(ADD), passes=[writing(term)], language=language, protocol=protocol)


def test_the_target_goes_with_the_program():
    passes = [writing(Force(Delay(script(ADD).root.body)))]
    output = compile(script(ADD), passes=passes, language="v1", protocol=8)
    assert target_of(pickle.loads(pickle.dumps(output))) == Target("v1", 8)
    assert output.evaluate().budget == output.evaluate(language="v1", protocol=8).budget


def test_folding_needs_later_protocols_to_agree():
    call = "[(builtin rotateByteString) (con bytestring #01) (con integer {})]"
    found = [fold(script(call.format(by)).root.body, 100, Target("v3", 10))[0] for by in (8, 2**64)]
    assert found[0].value == b"\x01" and found[1] is None


@pytest.mark.parametrize("model", "BC")
def test_fir_reaches_an_older_ledger(model):
    from lamella.tools.verify.examples import generated

    language, protocol = MODELS[model]
    road = ["projections_to_case", "non_strict", "thunk_recursion", "native_data"]
    road += ["native_recursion", "encode_lets", "erase"]
    compared = 0
    for seed in range(40):
        example = generated(find_dialect("fir"), Choices.seeded(seed), 25)
        program, arguments = example.program, example.arguments
        wanted = run(program, arguments, to="fir", fuel=10_000)
        differs = wanted.cause.startswith(("consByteString", "constrData"))
        differs |= "dropList" in program.text()
        if wanted.status is not Status.OUT_OF_FUEL and not differs:
            found = run(program, arguments, passes=road, language=language, protocol=protocol)
            assert found.agrees_with(wanted), seed
            compared += 1
    assert compared > 25


def test_the_generator_covers_every_builtin_and_keeps_to_its_target():
    seen, seed = set(), 0
    while seen != Target().builtins and (seed := seed + 1) < 1000:
        target = Target(*MODELS["EEEEEABCD"[seed % 9]])
        program = generate(Choices.seeded(seed), 70, target).check_settings()
        assert target_of(program) == target
        seen |= {each.name for each in walk(program.written, Builtin)}
    assert seen == Target().builtins
