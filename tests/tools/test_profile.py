import json

import pytest
from lamella.dialects import InputError, load
from lamella.dialects.core.generate.choices import Choices
from lamella.dialects.uplc import target_of, uplc
from lamella.dialects.uplc.generate import generate
from lamella.passes import compile
from lamella.tools.profile import profile

TWICE = """(program 1.1.0
  [(lam add
    (lam n
      [add
        [add n]]))
    [(builtin addInteger) (con integer 1)]])
"""


def test_the_places_add_up_to_the_budget():
    for seed in range(15):
        program = generate(Choices.seeded(seed), 12)
        found, outcome = profile(program, fuel=10**5), program.evaluate(fuel=10**5)
        start = target_of(program).costs.step("Startup")
        assert found.outcomes[0].agrees_with(outcome)
        assert sum(place.cpu for place in found.places) + start[0] == outcome.budget["cpu"]
        assert sum(place.memory for place in found.places) + start[1] == outcome.budget["memory"]
        assert found.places[0].total_fee == pytest.approx(
            sum(c.fee for c in found.lines().values())
        )


def test_a_builtin_is_charged_where_it_gets_its_last_argument():
    found = profile(uplc.parse(TWICE), [[1], [2]])
    assert found.text == TWICE
    assert found.builtins["addInteger"].cpu == 2 * 101_208
    assert [n for n, cost in found.lines().items() if cost.cpu > 101_208] == [4, 5]
    assert 0 < found.total.bits - 24 - sum(place.bits for place in found.places) <= 8
    assert found.total.fee == pytest.approx(found.outcomes[0].fee, abs=1)


def test_runs_are_means_over_the_inputs():
    program = uplc.parse("(program 1.1.0 (lam n (case n (con unit ()) (error))))")
    runs = {place.label: place.runs for place in profile(program, [[0], [0], [0], [1]]).places}
    assert (runs["case"], runs["constant"], runs["error"]) == (1, 0.75, 0.25)


def test_a_changed_script_is_not_placed_in_its_old_text():
    output = compile(uplc.parse(TWICE), "plutus")
    assert profile(output, [[1]]).text == output.text() != TWICE


def test_only_a_script_with_inputs_has_a_profile(examples):
    with pytest.raises(InputError, match="only UPLC"):
        profile(load(examples / "uplc" / "total.pir"))
    with pytest.raises(InputError, match="no input"):
        profile(uplc.parse(TWICE), [])


def test_the_command(cli, examples, tmp_path):
    total = examples / "uplc" / "total.pir"
    rows = [{"args": ["[I 1]"]}, {"args": ["[I -1]"], "expect": "error", "measured": False}]
    (tmp_path / "in.jsonl").write_text("\n".join(map(json.dumps, rows)))
    found = json.loads(cli("profile", total, "--inputs", "in.jsonl", "--json").out)
    ran = json.loads(cli("run", total, "-p", "plutus", "--arg", "[I 1]", "--json").out)
    assert found["total"]["cpu"] == ran["budget"]["cpu"] and found["statuses"] == ["value"]
    assert "unIData" in cli("profile", total, "--arg", "[I 1]").out
    failed = cli("profile", total, "--arg", "[I -1]", "--annotate")
    assert failed.status == 1 and "(program 1.1.0" in failed.out
    assert cli("profile", total, "--arg", "[I 1]", "--fuel", 3).status == 4
