"""Rules, and the driver's checks on deliberately wrong passes."""

from itertools import count

import pytest
from lamella.dialects import DeclarationError, InputError, Term, alpha_equivalent
from lamella.dialects.constants import BOOL, INTEGER
from lamella.dialects.fir import (
    Apply,
    BuiltinType,
    Constant,
    Lambda,
    Let,
    NonStrictLet,
    Var,
    fir,
)
from lamella.dialects.fomega import fomega
from lamella.passes import CapReached, Option, Pass, PassFailure, Repeat, Step, compile
from lamella.passes.core import run_step

PROGRAM = fir.parse("let !x : integer = 1 in addInteger x 2")


def pass_with(form, rule, **contract):
    action = Pass(fir, name="mine", **contract)
    action.after(form)(rule)
    return action


def increment(constant, rewrite):
    return constant.set(value=constant.value + rewrite.options.get("by", 1))


def test_a_rule_mentions_only_the_form_that_it_changes():
    action = pass_with(Constant, increment, options={"by": Option(1, "how much")})
    stage = run_step(Step(action, {"by": 10}), PROGRAM)
    assert (stage.output.evaluate().value, stage.fired) == ("23", {"increment": 2})


def test_a_pass_that_changes_nothing_returns_its_input():
    assert pass_with(Constant, lambda node, rewrite: None)(PROGRAM) is PROGRAM


def test_the_most_specific_rule_goes_first_and_may_decline():
    action, seen = Pass(fir), []
    action.rule(Term)(lambda node, rewrite: seen.append("any"))
    action.rule(Constant)(lambda node, rewrite: seen.append("constant"))
    action(fir.parse("1"))
    assert seen == ["constant", "any"]


def test_rules_dispatch_on_the_class_of_their_context_too():
    action = Pass(fir)
    action.rule(Let)(
        lambda let, rewrite: let.set(bound=rewrite(let.bound, 5), body=rewrite(let.body, ""))
    )
    action.rule(Constant, context=int)(lambda node, rewrite, n: Constant(INTEGER, n))
    action.rule(Constant, context=str)(lambda node, rewrite, _: Constant(INTEGER, 100))
    assert action(PROGRAM).evaluate().value == "105"


def test_replacing_a_type_variable_spares_a_binder_of_that_name_in_a_type():
    from lamella.passes.fir.encoding.observer import reveal_types

    result = reveal_types(fir.parse("let t = unit in error {t -> all t. t}"))
    assert alpha_equivalent(result.root, fir.parse("error {unit -> all t. t}").root)


@pytest.mark.parametrize(
    ("action", "property", "cause"),
    [
        (pass_with(Let, lambda let, _: let.body), "typing", "'x' is not bound"),
        (pass_with(Constant, lambda c, _: Constant(BOOL, True)), "typing", "found: bool"),
        (
            pass_with(Let, lambda let, _: Lambda("x", BuiltinType("integer"), let.body)),
            "type",
            "changed the program's type",
        ),
        (
            pass_with(Var, lambda v, _: v, target=fomega),
            "dialect",
            "has a Let, which is not in fomega",
        ),
        (pass_with(Var, lambda v, _: v, removes=[Apply]), "removes", "should remove Apply"),
        (pass_with(Var, lambda v, _: 1 // 0), "runs", "ZeroDivisionError"),
        (pass_with(Var, lambda v, _: "x"), "runs", "Apply.argument holds Term, not str"),
        (pass_with(Let, lambda v, _: 3), "runs", "returned int, not a node"),
        (pass_with(Var, lambda v, _: v, traverse=False), "runs", "no rule takes this Let"),
    ],
)
def test_the_driver_catches_and_names_a_wrong_pass(action, property, cause):
    with pytest.raises(PassFailure, match="pass mine broke its contract") as failure:
        action(PROGRAM)
    assert failure.value.property == property
    assert cause in str(failure.value)


def test_checks_can_be_switched_off():
    wrong = pass_with(Constant, lambda constant, _: Constant(BOOL, True))
    assert "True" in compile(PROGRAM, passes=[wrong], check=False).text()


def test_a_repeat_stops_at_a_fixed_point_or_says_that_it_hit_its_cap():
    halve = pass_with(Constant, lambda c, _: c.set(value=c.value // 2) if c.value else None)
    assert compile(fir.parse("8"), passes=[Repeat((Step(halve),), 9)]).text() == "0"
    with pytest.warns(CapReached, match="cap of 2"):
        assert compile(fir.parse("8"), passes=[Repeat((Step(halve),), 2)]).text() == "2"


def test_mistakes_in_a_declaration_name_the_pass_and_the_rule():
    mine = Pass(fomega, name="mine")
    with pytest.raises(
        DeclarationError, match="mine .*'increment' is for Let, which is not in fomega"
    ):
        mine.rule(Let)(increment)
    with pytest.raises(DeclarationError, match=r"must take \(node, rewrite\)"):
        mine.rule(Var)(lambda node: node)
    with pytest.raises(DeclarationError, match=r"write @mine.rule\(Form\)"):
        mine.rule(increment)
    with pytest.raises(DeclarationError, match=r"requires=without"):
        Pass(fir, requires=[NonStrictLet])
    with pytest.raises(DeclarationError, match="neither a form nor a Feature"):
        Pass(fir, removes=["Let"])
    with pytest.raises(InputError, match="did you mean 'fir'"):
        Pass("fri")


def test_each_run_has_its_own_state_which_may_know_the_rewrite():
    class Numbers:
        def __init__(self, rewrite):
            self.fresh = count(rewrite.program.size)

    class Total:
        value = 0

    def renumber(constant, rewrite):
        rewrite.state(Total).value += next(rewrite.state(Numbers).fresh)
        return constant.set(value=rewrite.state(Total).value)

    action, expected = pass_with(Constant, renumber), "let !x : integer = 7 in addInteger x 15"
    assert action(PROGRAM).root == action(PROGRAM).root == fir.parse(expected).root
