import pytest
from lamella.dialects import Program, find_dialect, on
from lamella.dialects.core import Source
from lamella.dialects.fomega import Apply, Constant, fomega
from lamella.tools.benchmarks.soundness import measured
from lamella.tools.verify.campaign import Campaign
from lamella.tools.verify.examples import Examples
from lamella.tools.verify.soundness.originals import original
from lamella.tools.verify.soundness.running import gets_stuck
from lamella.tools.verify.soundness.subject import SoundnessSubject


class TakesAnyArgument(fomega.checker):
    def require(self, what, term, expected):
        return self.infer(term) if what == "the argument" else super().require(what, term, expected)


class Crashes(fomega.checker):
    @on(Apply)
    def application(self, application):
        _ = self.infer(application.function).domain
        return super().application(application)


class CountsWithBools(fomega.evaluator):
    @on(Constant)
    def constant(self, constant, environment):
        return True if constant.value.__class__ is int and constant.value == 1 else constant.value


@pytest.mark.parametrize(
    ("part", "properties"),
    [
        # Such a mutant may get stuck, change its type, or be refused by a later dialect.
        ({"checker": TakesAnyArgument}, {"never stuck", "keeps its type", "typing"}),
        ({"checker": Crashes}, {"refuses with a message"}),
        ({"evaluator": CountsWithBools}, {"keeps its type"}),
    ],
)
def test_mutants_show_a_fault_that_generated_programs_do_not(monkeypatch, part, properties):
    for name, value in part.items():
        monkeypatch.setattr(fomega, name, value)
    campaign = Campaign([SoundnessSubject(fomega)], [200], 0)
    campaign.search()
    [result] = campaign.conclude()
    assert result.failed and result.failure.property in properties


@pytest.mark.parametrize("name", ["fir", "il", "henk", "closure"])
def test_a_checker_refuses_the_mutants_that_get_stuck(name):
    tally, reports = measured(find_dialect(name), 50, 1)
    assert reports == [] and tally["accepted"] < tally["mutants"] == 50
    assert tally["refused"] == tally["stuck"]


@pytest.mark.parametrize(
    ("name", "text", "is_stuck"),
    [
        ("fomega", "1 2", True),
        ("fomega", r"(\(x : bool) -> x) 1", False),
        ("il", "let f : {Int# ~> Int#} = 1 in App f 2", True),
        ("henk", r"(\f:(Int -> Int). f 2) 1", True),
        ("fomega", "x", None),
    ],
)
def test_a_refused_program_is_run_unchecked(name, text, is_stuck):
    dialect = find_dialect(name)
    root = dialect.parser(Source("<text>", text), dialect.grammar).whole(dialect.root)
    assert gets_stuck(Program(dialect, root), (), 100) is is_stuck


def test_real_programs_are_mutated_too():
    program = original(find_dialect("lkq"), Examples(0, 3)).program
    assert program.dialect.name == "lkq" and "examples" in program.source.name
