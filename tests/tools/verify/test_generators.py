from pathlib import Path

import pytest
from hypothesis import given, settings
from lamella.dialects import Program, Status, find_dialect, load, walk
from lamella.dialects.constants import BUILTINS
from lamella.dialects.core.generate.choices import Choices
from lamella.dialects.fir import Builtin, fir
from lamella.dialects.fomega.generate.failures import failing_call
from lamella.tools.verify import programs
from lamella.tools.verify.examples import USUAL, Examples, NoExample, generated
from lamella.tools.verify.subjects import generated_dialects


@pytest.fixture(scope="module")
def sample():
    return [generated(fir, Choices.seeded(n), USUAL[n % len(USUAL)]) for n in range(300)]


def test_fir_programs_reach_every_core_builtin(sample):
    found = {each.name for example in sample for each in walk(example.program.root, Builtin)}
    assert found >= {name for name, info in BUILTINS.items() if info.is_core}


def test_fir_programs_compute(sample):
    outcomes = [example.outcome for example in sample]
    data = [o for o in outcomes if o.status is Status.VALUE and o.value != "<function>"]
    assert len(data) >= 0.5 * len(sample)
    assert len({outcome.value for outcome in data}) >= 0.7 * len(data)
    assert sum(o.status is Status.OUT_OF_FUEL for o in outcomes) <= 0.05 * len(sample)
    assert any(o.status is Status.ERROR for o in outcomes) and any(o.log for o in outcomes)


def test_every_builtin_that_can_fail_is_called_just_outside_its_domain():
    calls = [Program(fir, failing_call(Choices.seeded(n))[0]).check() for n in range(300)]
    assert {call.evaluate().status for call in calls} == {Status.ERROR}
    called = {each.name for call in calls for each in walk(call.root, Builtin)}
    impure = {name for name, info in BUILTINS.items() if info.is_core and not info.total}
    assert called == impure - {"trace"}


@pytest.mark.parametrize("dialect", generated_dialects(), ids=str)
def test_every_form_of_a_dialect_occurs(dialect):
    unseen = {form for form in dialect.forms if form.__name__ != "FailWith"}
    for index in range(400):
        try:
            program = Examples(0, index).of(dialect).program
        except NoExample:
            continue
        unseen -= {type(node) for node in walk(program.written, *unseen)}
        if not unseen:
            break
    assert not unseen


@settings(max_examples=25)
@given(fir.programs(type="integer -> bool", size=10, without=["trace"]))
def test_the_strategy_takes_a_type_and_leaves_out_features(program):
    assert program.type_text() == "integer -> bool"
    assert "trace" not in {each.name for each in walk(program.root, Builtin)}


@settings(max_examples=5)
@given(programs("hoisted"))
def test_a_dialect_with_no_generator_is_reached_by_lowering(program):
    assert program.check().dialect is find_dialect("hoisted")


@pytest.mark.parametrize("dialect", ["fir", "il", "closure"])
def test_generate_writes_programs_that_the_seed_decides(cli, dialect):
    def texts(seed, folder):
        assert cli("generate", dialect, "--count", 3, "--seed", seed, "-o", folder).status == 0
        return [load(file).text() for file in sorted(Path(folder).iterdir())]

    first = texts(1, "a")
    assert len(set(first)) == 3 and first == texts(1, "b") != texts(2, "c")
