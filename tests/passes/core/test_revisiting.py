"""A pass is not run again where it is known to change nothing."""

from pathlib import Path

import pytest
from lamella.dialects import Program, alpha_equivalent, load
from lamella.dialects.fir import Constant, Let, Var, fir
from lamella.passes import Pass, Repeat, Step, all_passes, compile

EXAMPLES = Path(__file__).parents[3] / "examples"
LONG = "addInteger x (" * 8 + "1" + ")" * 8


def test_a_pass_is_skipped_on_a_program_that_it_left_alone_also_across_groups():
    idle, runs = Pass(fir, name="idle"), []
    idle.program(lambda root, rewrite: runs.append(root) or root)
    group = Repeat((Step(idle),), 5)
    program, stages = fir.parse("let !x : integer = 1 in 2"), []
    compile(program, passes=[group, idle, "fir_dead_code", group, idle], watch=stages.append)
    assert [stage.step.name for stage in stages].count("idle") == 4
    assert len(runs) == 2


def propagation():
    """Each run puts in place the variables that are bound to a constant."""
    action, seen = Pass(fir, name="propagate"), []
    action.local(lambda name, rewrite: rewrite.notes.get(name))

    @action.before(Let)
    def note(let, rewrite):
        if isinstance(let.bound, Constant):
            rewrite.notes[let.name] = let.bound

    @action.rule(Var)
    def use(variable, rewrite):
        seen.append(variable.name)
        return rewrite.notes.get(variable.name)

    return action, seen


def bound_to(text, program):
    return Program(fir, program.root.set(bound=fir.parse(text).root))


def test_a_local_pass_revisits_only_the_terms_of_whose_variables_it_knows_something_new():
    action, seen = propagation()
    program = fir.parse(rf"let !x : integer = addInteger 1 1 in \(y : unit) -> {LONG}")
    chain = f"let {' '.join(f'!v{n} : integer = {n}' for n in range(80))} in v0"
    program = bound_to(f"addInteger 1 ({chain})", program)
    action(program)
    assert seen.count("x") == 8
    action(bound_to("addInteger 2 2", program))
    assert seen.count("x") == 8
    assert "x" not in action(bound_to("5", program)).uses


def test_a_term_with_a_replaced_variable_is_not_skipped():
    action = Pass(fir, name="forward")
    action.local(lambda name, rewrite: None)

    @action.rule(Let)
    def forward(let, rewrite):
        if isinstance(let.bound, Constant) and let.name == "x":
            rewrite.replace(let.name, let.bound)
            return rewrite(let.body)
        return None

    chain = f"let {' '.join(f'!v{n} : integer = {n}' for n in range(80))} in v0"
    program = fir.parse(f"let !x : integer = {chain} in let !y : integer = 1 in {LONG}")
    assert action(program) is program
    assert "x" not in action(bound_to("5", program)).uses


@pytest.mark.parametrize("name", ["unseen/red_black.fir", "native/monads.fir"])
def test_skipping_terms_does_not_change_what_the_optimiser_gives(name, monkeypatch):
    skipping = compile(load(EXAMPLES / name), to="fomega")
    for action in all_passes().values():
        monkeypatch.setattr(action.rules, "local", None)
        monkeypatch.setattr(action.rules, "handlers", {})
    assert alpha_equivalent(skipping.root, compile(load(EXAMPLES / name), to="fomega").root)
