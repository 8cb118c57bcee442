import json
import sys

import pytest
from lamella.dialects import InputError, Program, Status, load
from lamella.dialects.constants import INTEGER
from lamella.dialects.constants.libraries import library
from lamella.dialects.uplc import Apply, Builtin, Constant, Constr, Lambda, Script, Var, uplc

ADD = "[(builtin addInteger) (con integer 1) (con integer 2)]"
FOR_EVER = "[(lam x [x x]) (lam x [x x])]"


def script(term):
    return uplc.parse(f"(program 1.1.0 {term})")


def rows(file):
    return list(map(json.loads, file.read_text(encoding="utf-8").splitlines()))


@pytest.mark.parametrize("folder", ["plutus", "cardano"])
def test_conformance(shared, folder):
    for case in rows(shared / folder / "uplc-conformance.jsonl"):
        if case["expected"].startswith("parse"):
            with pytest.raises(InputError, match=r":\d+:\d+: "):
                uplc.parse(case["program"])
            continue
        outcome = uplc.parse(case["program"]).evaluate()
        if case["expected"].startswith("evaluation"):
            assert outcome.status is Status.ERROR, case["name"]
        else:
            wanted = (uplc.parse(case["expected"]).evaluate().value, case["cpu"], case["memory"])
            found = (outcome.value, outcome.budget["cpu"], outcome.budget["memory"])
            assert found == wanted, case["name"]


def test_the_parameters_are_those_of_plutus(shared):
    from lamella.dialects.uplc.costs import CostModel

    core = [row for row in rows(shared / "plutus" / "builtins.jsonl") if row["core"]]
    ours, theirs = CostModel({}), CostModel({row["name"]: row["cost"] for row in core})
    assert all(ours.builtin(row["name"]) == theirs.builtin(row["name"]) for row in core)


def test_the_budget_is_that_of_the_applied_script():
    applied = script("[(lam x x) (con integer 7)]").evaluate().budget
    assert applied == {"cpu": 64_100, "memory": 500, "flat_bytes": 8}
    assert script("(lam x x)").evaluate([7]).budget == applied


@pytest.mark.parametrize(
    "term",
    [
        "[(builtin addInteger) (con bool True) (con integer 1)]",
        "[(builtin listData) (con (list integer) [])]",
        "[(force (builtin mkCons)) (lam x x) (con (list integer) [])]",
        "[(force (builtin mkCons)) (con (list bool) []) (con (list (list integer)) [])]",
        "[(force (builtin headList)) (con (pair integer integer) (1, 2))]",
        "[(force (builtin trace)) (con integer 1) (con integer 1)]",
        "(case (con (list integer) [1]) (lam x (lam xs [(force (builtin mkCons)) xs xs])))",
        "(case (delay (con integer 0)) (con integer 1))",
        "[(constr 0) (con integer 1)]",
        "(force (con integer 1))",
    ],
)
def test_an_ill_typed_step_is_a_failure(term):
    outcome = script(term).evaluate()
    assert (outcome.status, outcome.log) == (Status.ERROR, ())


def test_a_missing_library_is_an_error_only_when_reached(monkeypatch):
    monkeypatch.setitem(sys.modules, "Crypto.Hash.keccak", None)
    library.cache_clear()
    call = "[(builtin keccak_256) (con bytestring #)]"
    assert script(f"(delay {call})").evaluate().status is Status.VALUE
    with pytest.raises(InputError, match=r"keccak_256 needs .* lamella\[crypto\]"):
        script(call).evaluate()


def test_fuel_is_exact():
    assert script(ADD).evaluate(fuel=5).value == "3"
    assert script(ADD).evaluate(fuel=4).status is Status.OUT_OF_FUEL
    assert script(FOR_EVER).evaluate(fuel=5000).steps == 5000


@pytest.mark.parametrize("unit", ["cpu", "memory"])
def test_a_limit_is_exact(unit):
    cost = script(ADD).evaluate().budget[unit]
    assert script(ADD).evaluate(**{f"max_{unit}": cost}).value == "3"
    for program in (script(ADD), script(FOR_EVER)):
        outcome = program.evaluate(**{f"max_{unit}": cost - 1})
        assert outcome.status is Status.ERROR and unit in outcome.cause


def test_nothing_is_logged_past_a_limit():
    program = script('[(force (builtin trace)) (con string "a") (con unit ())]')
    assert program.evaluate(max_cpu=100_000).log == ()


def test_a_users_parameters(tmp_path):
    changes = {
        "cekConstCost-exBudgetCPU": 0,
        "addInteger": {"cpu": {"arguments": {"intercept": 8}, "type": "max_size"}},
        "keccak_256-cpu-arguments-slope": 1,
    }
    (file := tmp_path / "model.json").write_text(json.dumps(changes))
    for model in (changes, file):
        assert script(ADD).evaluate(cost_model=model).budget["cpu"] == 100 + 3 * 16_000 + 8 + 420


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("{", r"1:2: .*not JSON"),
        ("[1]", "a JSON object"),
        ('{"cekVarCost-exBudgetCpu": 1}', "did you mean 'cekVarCost-exBudgetCPU'"),
        ('{"bData-cpu-arguments": 1.5}', "must be an integer"),
        ('{"bData-cpu-arguments": -1}', "negative"),
        ('{"bData-cpu-type": "linear_in_x"}', "can only be 'constant_cost'"),
    ],
)
def test_a_bad_cost_model(tmp_path, text, message):
    (file := tmp_path / "model.json").write_text(text)
    with pytest.raises(InputError, match=f"model.json.*{message}"):
        script(ADD).evaluate(cost_model=file)


@pytest.mark.parametrize(
    ("root", "message"),
    [
        (Script(1, Var("x")), "not bound"),
        (Script(2, Builtin("addInteger")), "no version"),
        (Script(1, Builtin("add")), "no builtin"),
        (Script(1, Constant(INTEGER, b"")), "not of type"),
        (Script(1, Constr(-1, ())), "unsigned"),
    ],
)
def test_the_checker_refuses(root, message):
    with pytest.raises(InputError, match=message):
        Program(uplc, root).check()


def test_variables_are_found_at_any_distance():
    count = 3000
    term = Apply(Apply(Builtin("subtractInteger"), Var("x2999")), Var("x30"))
    for n in reversed(range(count)):
        term = Apply(Lambda(f"x{n}", term), Constant(INTEGER, n))
    outcome = Program(uplc, Script(1, term)).evaluate()
    assert (outcome.value, outcome.steps) == ("2969", 3 * count + 5)


def test_the_command_line(cli, examples):
    file = examples / "uplc" / "fibonacci.uplc"
    report = json.loads(cli("run", file, "--arg", 10, "--json").out)
    assert (report["value"], report["budget"]) == ("55", load(file).evaluate([10]).budget)
    limited = cli("run", file, "--arg", 10, "--max-cpu", 1000)
    assert limited.status == 1 and "limit of 1000 on cpu" in limited.err
