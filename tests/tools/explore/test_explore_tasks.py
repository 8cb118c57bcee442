"""Tasks, suites, and programs with several inputs."""

import json
from collections import Counter
from pathlib import Path
from random import Random
from statistics import geometric_mean

import pytest
from lamella.dialects import InputError, Status
from lamella.passes import Repeat, Step, find_pass, run
from lamella.tools.explore import Order, Suite, explore
from lamella.tools.explore.inputs.subjects import Subject
from lamella.tools.explore.measuring.verdicts import Verdict
from lamella.tools.explore.space import orders
from lamella.tools.explore.space.setting import Task


def listed(*rows, name="manifest.jsonl"):
    Path(name).write_text("\n".join(map(json.dumps, rows)))
    return name


def road(order, lowerings):
    return [step.name for step in order.entries if getattr(step, "name", "") in lowerings]


def test_kept_lowerings_are_never_swapped_or_dropped(toys):
    space, random = Task("fast", keep_lowerings=True).space([Subject.of(toys.sums)]), Random(0)
    lowerings, order = [step.name for step in space.bare.entries], space.start
    assert {"native_data", "hoist"} <= set(lowerings) and "inline" not in lowerings
    assert not {"scott_data", "il_to_ml", "cps_tail"} & {action.name for action in space.passes}
    for _ in range(15):
        order = space.mutated(order, random)
        assert set(road(order, lowerings)) == set(lowerings)
    assert not space.order([Step(find_pass("scott_data")), *space.start.entries[6:]])


def test_a_limited_task_has_no_more_passes_and_no_repeat(toys):
    space, random = Task("fast", most_passes=3).space([Subject.of(toys.sums)]), Random(0)
    order, added = space.drawn(random, 1), Counter()
    for _ in range(25):
        added[len(order.entries) - len(space.bare.entries)] += 1
        assert not any(isinstance(entry, Repeat) for entry in order.entries)
        order = space.mutated(order, random)
    assert max(added) == 3 and space.start == space.bare
    dead_code = Step(find_pass("dead_code"))
    assert space.order([*[dead_code] * 3, *space.bare.entries])
    assert not space.order([*[dead_code] * 4, *space.bare.entries])
    assert not space.order([Repeat((dead_code,), 2), *space.bare.entries])


def test_the_best_of_a_limited_task_is_the_best_that_fits(toys):
    def best(most):
        settings = {"only": toys.passes("fold", "inline"), "most_passes": most, "jobs": 1}
        return explore([toys.sums], [1], toys.start, budget=30, **settings).best.scores[0]

    alone = [run(toys.sums, [1], toys.start, passes=[each]).steps for each in toys.passes()[:2]]
    assert best(0) > best(1) == min(alone) > best(2)


def test_growth_bounds_the_compiled_program(toys):
    def bloating(search):
        search.evaluate([Order([Step(*toys.passes("pad")), *search.baseline.order.entries])])

    def candidates(growth):
        settings = {"only": toys.passes("pad"), "strategy": bloating, "jobs": 1}
        return explore([toys.list], [1], toys.start, growth=growth, **settings).candidates

    start, padded = candidates(4)
    needed = padded.size / start.size
    assert 1.1 < needed < 4 and candidates(needed + 0.01)[1].verdict is Verdict.SCORED
    assert candidates(needed - 0.01)[1].verdict is Verdict.CUT_OFF


def test_every_second_input_of_one_program_is_held_back(toys):
    programs = [listed({"file": "list.fir", "inputs": [[1], [2], [3], [6]]})]
    settings = {"only": toys.passes(), "budget": 2, "jobs": 1}
    found = explore(programs, (), toys.start, **settings)

    def mean(pipeline, *inputs):
        return (sum(run(toys.list, [n], pipeline).steps for n in inputs) / len(inputs),)

    assert found.best.scores == mean(found.pipeline, 1, 3) < found.baseline.scores
    assert found.held_back == (mean(toys.start, 2, 6), mean(found.pipeline, 2, 6))
    whole = explore(programs, (), toys.start, hold_back=False, **settings)
    assert (whole.baseline.scores, whole.held_back) == (mean(toys.start, 1, 2, 3, 6), None)


def trust_all(monkeypatch):
    """As Lamella's own passes are trusted, whose checks wait until the end."""
    monkeypatch.setattr(orders, "is_own", lambda action: True)
    monkeypatch.setattr(orders, "_items", {})


@pytest.mark.parametrize("is_trusted", [False, True])
def test_an_order_that_is_wrong_on_an_unseen_input_is_never_the_best(toys, monkeypatch, is_trusted):
    if is_trusted:
        trust_all(monkeypatch)
    Path("same.fir").write_text(r"\(n : integer) -> multiplyInteger n n")
    programs = [listed({"file": "same.fir", "inputs": [[1], [2]]})]
    found = explore(programs, (), toys.start, only=toys.passes("unsquare"), budget=1, jobs=1)
    assert found.best is found.baseline
    assert "on input 2\n  expected: 4" in found.bugs[0].detail


def test_a_check_that_waited_is_made_before_an_order_is_called_the_best(toys, monkeypatch):
    trust_all(monkeypatch)
    Path("none.toml").write_text("passes = []")
    found = explore([toys.sums], [1], "none.toml", only=toys.passes("retype"), budget=1, jobs=1)
    assert found.best is found.baseline and "pass retype broke" in found.bugs[0].detail


def test_ratios_weigh_all_programs_alike(toys):
    programs = [toys.sums, toys.list]
    found = explore(programs, [1], toys.start, only=toys.passes(), budget=3, ratios=True, jobs=1)
    ratios = [run(p, [1], found.pipeline).steps / run(p, [1], toys.start).steps for p in programs]
    assert found.baseline.scores == (1,)
    assert found.best.scores[0] == pytest.approx(geometric_mean(ratios)) and min(ratios) < 1


def test_our_suite_is_split_and_every_program_runs():
    suite = Suite("bench")
    parts = [suite.programs(split) for split in ("train", "validation", "test")]
    programs = [each for part in parts for each in part]
    assert min(map(len, parts)) >= 10 and len({each.text for each in programs}) >= 40
    for each in programs:
        assert len(each.inputs) > 1
        assert each.program.evaluate(each.inputs[0].arguments, 10**6).status is Status.VALUE


def test_a_generated_suite_is_the_same_each_time():
    one, again = (Suite("generated:4:15").programs() for _ in "12")
    assert [each.key for each in one] == [each.key for each in again]
    assert len(one) == 4 and all(len(each.inputs) > 1 for each in one)


def test_a_folder_of_scripts_keeps_each_ones_target_and_is_scored_by_the_fee(cli, toys):
    Path("add.uplc").write_text("(program 1.0.0 (lam x [(builtin addInteger) x (con integer 1)]))")
    listed({"args": ["1"]}, {"args": ["True"], "measured": False, "expect": "error"}, name="in")
    listed({"file": "add.uplc", "inputs": "in", "language": "v1", "protocol": 8, "split": "test"})
    Path("none.toml").write_text("passes = []")
    options = ["--split=test", "--metric=fee", "--budget=0", "-pnone.toml", "--json", "-j1"]
    found = json.loads(cli("explore", "--suite=.", *options).out)
    [script] = Suite(".").programs()
    assert found["baseline"] == script.program.evaluate([1]).fee
    assert found["baseline"] != script.program.evaluate([1], language="v3", protocol=11).fee


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ({"arg": ["1"]}, "unknown key 'arg'; did you mean 'args'"),
        ({"Arguments": ["1"]}, "did you mean 'args'"),
        ({"input": [["1"]]}, "did you mean 'inputs'"),
        ({"lang": "v1"}, "did you mean 'language'"),
        ({"inputs": ["1"]}, "lists of constants"),
        ({"inputs": []}, "lists of constants"),
        ({"inputs": [["1"], ["True"]]}, "sums.fir .2., input 2"),
        ({"split": "tests"}, "unknown split 'tests'"),
        ({"split": "train"}, "this program is also in test"),
    ],
)
def test_a_bad_row_is_refused(toys, row, message):
    listed({"file": "sums.fir", "split": "test"}, {"file": "sums.fir", "split": "test"} | row)
    with pytest.raises(InputError, match=f"(?s)manifest.jsonl:2:1: .*{message}"):
        Suite(".").programs()


def test_a_list_that_is_one_array_is_told_its_form(toys):
    Path("manifest.jsonl").write_text('[\n  {"file": "sums.fir"}\n]')
    with pytest.raises(InputError, match="manifest.jsonl:1:1: write one object on each line"):
        Suite(".")
