"""What a run of a pass says about the programs to try next."""

from lamella.dialects import Program, Status, find_dialect, walk
from lamella.dialects.core.generate.choices import Choices
from lamella.dialects.uplc import Apply, Case, Constr, Delay, Force, Var, uplc
from lamella.passes import Pass, find_pass
from lamella.passes.core import Step
from lamella.passes.uplc.analysis.effects import facts
from lamella.tools.mutate import Mutator
from lamella.tools.mutate.untyped import UntypedGrowth
from lamella.tools.verify.examples import Example
from lamella.tools.verify.properties import Trial
from lamella.tools.verify.source.coverage import PassSource
from lamella.tools.verify.survivors import sampled

tidy = Pass(uplc)
idle = Pass(uplc)


@tidy.rule(Force)
def cancel(force, rewrite):
    if type(force.term) is Delay and facts(rewrite).is_pure(force.term.body):
        return force.term.body


@idle.rule(Apply)
def on_itself(call, rewrite):
    if isinstance(call.argument, Var) and call.function.name == call.argument.name:
        return call.set(argument=Force(Delay(call.argument)))


def script(term):
    return uplc.parse(f"(program 1.1.0 {term})")


def seen(action, term):
    trial = Trial([Step(action)], is_thorough=False, source=PassSource(action))
    return trial.judge(Example(script(term)))


def edits(wishes):
    return {(wish.kind, wish.old, wish.new) for each in wishes.values() for wish in each}


def test_a_test_of_a_class_says_which_form_would_turn_it():
    assert ("form", 2, ("Delay",)) in edits(seen(tidy, "(force (builtin trace))").wishes)


def test_each_guard_of_a_rule_that_fired_gives_a_near_miss():
    found = edits(seen(tidy, "(force (delay (con integer 1)))").near_misses)
    assert {("form", 2, ()), ("effects", None, (3,))} <= found
    assert ("value", "x", ()) in edits(seen(idle, "(lam x [x x])").near_misses)
    assert not seen(tidy, "(force (delay (error)))").near_misses


def test_a_disguised_term_keeps_its_value_unless_it_fails():
    program, outcomes = script("(con integer 1729)"), []
    for seed in range(60):
        mutator = Mutator(program, Choices.seeded(seed))
        term = UntypedGrowth(mutator).disguised(mutator.places[1])
        outcomes.append(Program(uplc, program.root.set(body=term)).evaluate())
    values = [each for each in outcomes if each.status is Status.VALUE]
    assert {each.value for each in values} == {"1729"} and len(values) > 40
    assert {bool(each.log) for each in values} == {True, False}


def test_a_nest_of_forms_is_made_anew_where_no_edit_would_run():
    program = script("(case (constr 0 (con integer 1)) (lam x x))")
    for seed in range(10):
        mutator = Mutator(program, Choices.seeded(seed))
        root = UntypedGrowth(mutator).nested(mutator.places[1], mutator.places[3], Delay)
        built = [each.scrutinee for each in walk(root, Case) if type(each.scrutinee) is Constr]
        assert Delay in {type(field) for each in built for field in each.fields}


def test_erase_is_not_blamed_for_what_an_older_ledger_lets_pass():
    call = "constrData -1 (mkNilData ())"
    program = find_dialect("fomega").parse(call).with_settings(language="v3", protocol=10)
    assert Trial([Step(find_pass("erase"))]).judge(Example(program)).inconclusive


def test_a_larger_sample_of_mutants_holds_a_smaller_one():
    source = PassSource(find_pass("cancel_unwrap"))
    few, more = [sampled(source, count, 0, "cancel_unwrap").keys() for count in (2, 5)]
    assert (len(few), len(more)) == (2, 5) and few < more
