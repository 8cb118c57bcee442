import pytest
from hypothesis import given, settings
from lamella.dialects import InputError, Status, deep
from lamella.dialects.core.generate.choices import Choices
from lamella.dialects.il import Cast, il
from lamella.dialects.il.generate import generate
from lamella.passes.il.features import BEYOND_CPS, UNSATURATED


@deep()
def sample(fragment, count):
    return [generate(Choices.seeded(seed), 25, fragment).check() for seed in range(count)]


def test_programs_reach_every_form_and_mostly_give_a_value():
    programs = sample("all", 60)
    missing = [f for f in il.forms if not any(p.root.form_bits & f.shape.bit for p in programs)]
    assert set(missing) <= {Cast}
    assert sum(p.evaluate(fuel=100_000).status is Status.VALUE for p in programs) >= 45


def test_fragments():
    assert not any(UNSATURATED.find(program) for program in sample("saturated", 25))
    strict = sample("strict", 25)
    assert not any(BEYOND_CPS.find(program) for program in strict)
    assert any(UNSATURATED.find(program) for program in strict)
    with pytest.raises(InputError, match="did you mean 'strict'"):
        generate(Choices.seeded(0), fragment="stric")


@settings(max_examples=10)
@given(il.programs(size=10))
def test_the_strategy_gives_programs_that_read_back(program):
    assert il.parse(program.text()).canonical() == program.canonical()
