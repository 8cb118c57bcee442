import pytest
from lamella.dialects import find_dialect
from lamella.dialects.core.generate.choices import Choices
from lamella.tools.mutate import Mutator
from lamella.tools.verify.examples import Examples


def mutants(dialect, **options):
    for index in range(8):
        program = Examples(0, index).of(find_dialect(dialect), (10,)).program
        for each in Mutator(program, Choices.seeded(index), **options).mutants(10):
            assert each.program.written != program.root
            yield each


@pytest.mark.parametrize("dialect", ["fir", "il", "lkq", "ml", "uplc", "henk"])
def test_many_mutants_are_well_typed_and_of_several_kinds(dialect):
    typed = [each for each in mutants(dialect) if each.is_well_typed]
    assert len(typed) >= 8 and len({each.kind for each in typed}) >= 3


def test_types_are_changed_only_when_that_is_asked_for():
    assert "other type" not in {each.kind for each in mutants("fir")}
    assert "other type" in {each.kind for each in mutants("fir", keeps_types=False)}
