import tracemalloc

import pytest
from lamella.dialects.ml import ml

APPLY = r"apply \(f: ptr, x: ptr) -> dynamic f(x) in "
SUM = r"""letrec sum = \(n: int) -> switch bool primop equalsInteger(n, 0) [
  () -> let m: int = primop subtractInteger(n, 1) in let r: int = sum(m) in primop addInteger(r, n);
  () -> 0] in """
COUNT = r"""letrec count = \(n: int) -> switch bool primop equalsInteger(n, 0) [
  () -> let m: int = primop subtractInteger(n, 1) in count(m); () -> 0] in """


def run(text, *arguments, fuel=None):
    return ml.parse(APPLY + text).evaluate(arguments, fuel)


@pytest.mark.parametrize(
    ("text", "rules", "allocations"),
    [
        ("1", "", 0),
        ("let n: int = 1 in 2", "PshLet Move", 0),
        ("let b: ptr = I#(1) in b", "PshLet SAlloc Look", 1),
        ("case I#(1) of I#(n) -> 2", "PshCase Unbox", 1),
        (r"(\(n: int) -> 2)(1)", "Call", 0),
        (r"let f: ptr = \(n: int) -> 2 in f(1)", "PshLet SAlloc Fun Call", 1),
        (r"app (clos 1 \(n: int) -> 2)(1)", "PshApp Apply Call", 1),
        ("lazy b = I#(1) in 2", "LAlloc", 1),
        ("lazy b = I#(1) in b", "LAlloc Force Memo", 2),
        ("lazy b = I#(1) in let c: ptr = b in b", "LAlloc PshLet Force Memo SAlloc Look", 2),
        ("let n: int = error(0) in 1", "PshLet Move Error", 0),
    ],
)
def test_a_step_is_a_rule_of_figure_7(text, rules, allocations):
    outcome = run(text)
    assert (outcome.steps, outcome.allocations) == (len(rules.split()), allocations)


def test_a_thunk_is_evaluated_once_and_only_if_needed():
    outcome = run("""lazy a = builtin trace((con string "a"), (con integer 2)) in
        lazy b = error(0) in let r: ptr = <0| a, b> in let x: ptr = r.0 in let y: ptr = a in
        builtin addInteger(x, y)""")
    assert (outcome.value, outcome.log) == ("4", ("a",))


def test_a_thunk_that_needs_itself_fails():
    assert run("letrec x = x in x").cause == "a lazy value depends on itself"


def test_a_letrec_ties_records_boxes_and_closures():
    body = r"""letrec r = <0| r, b, c>; b = I#(7); c = clos 0 g; g = \() -> r.1 in
        let s: ptr = r.0 in app (s.2)()"""
    assert run(body).value == run(rf"(\() -> {body})()").value == "7"


def test_dynamic_arity_takes_too_few_arguments_and_too_many():
    subtract = r"clos 2 \(a: ptr, b: ptr) -> builtin subtractInteger(a, b)"
    assert run(subtract, 5, 3).value == "2"
    assert run(subtract, 5).value == "<function>"
    curried = r"clos 1 \(a: int) -> clos 2 \(b: int, c: int) -> primop subtractInteger(a, c)"
    assert run(f"dynamic (dynamic ({curried})(9, 0))(2)").value == "7"


def test_deep_recursion():
    assert run(SUM + "sum(100000)").value == "5000050000"


def test_tail_calls_take_constant_space():
    program = ml.parse(APPLY + COUNT + "count(30000)")
    tracemalloc.start()
    assert program.evaluate().value == "0"
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 500_000


def test_fuel_is_exact_and_cuts_the_log():
    steps = run(SUM + "sum(10)").steps
    assert run(SUM + "sum(10)", fuel=steps).value == "55"
    assert run(SUM + "sum(10)", fuel=steps - 1).status == "out-of-fuel"
    late = run('let n: int = 1 in builtin trace((con string "a"), (con unit ()))', fuel=2)
    assert (late.status, late.log) == ("out-of-fuel", ())
    assert run("join j() = jump j() in jump j()", fuel=100).status == "out-of-fuel"


def test_branches_nest_deeper_than_python_allows():
    text = "switch integer 1 [() -> 0; () -> " * 500 + "7" + "]" * 500
    assert run(rf"(\() -> let n: int = {text} in n)()").value == "7"


def test_a_missing_branch_on_a_constant_is_a_failure():
    assert run("switch integer 2 [() -> 0; () -> 1]").status == "error"
