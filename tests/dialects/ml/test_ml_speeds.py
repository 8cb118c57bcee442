"""Interpreted and translated code do the same."""

import sys
import tracemalloc

import pytest
from lamella.dialects import Program
from lamella.dialects.ml import Call, Lambda, ml
from lamella.dialects.ml.evaluate import Machine
from lamella.tools.verify.examples import Examples, NoExample
from lamella.tools.verify.soundness.originals import original

APPLY = r"apply \(f: ptr, x: ptr) -> dynamic f(x) in "
HUGE = 2**5000


def at_both_speeds(monkeypatch, program, arguments=(), fuel=None):
    """The top level is always interpreted, so it becomes a function's body."""
    root = program.root.set(body=Call(Lambda((), program.root.body), ()))
    outcomes = []
    for calls in (0, sys.maxsize):
        monkeypatch.setattr(Machine, "interpreted_calls", calls)
        found = Program(ml, root).evaluate(arguments, fuel)
        outcomes.append((found.status, found.value, found.log, found.steps, found.cause))
    assert outcomes[0] == outcomes[1]
    return found


def test_on_generated_programs(monkeypatch):
    statuses = set()
    for index in range(30):
        try:
            example = original(ml, Examples(0, index))
        except NoExample:
            continue
        for fuel in (30, 20_000):
            statuses.add(
                at_both_speeds(monkeypatch, example.program, example.arguments, fuel).status
            )
    assert statuses == {"value", "error", "out-of-fuel"}


@pytest.mark.parametrize("name", ["add", "subtract", "multiply", "divide", "mod", "lessThan"])
def test_on_the_operators(monkeypatch, name):
    for left, right in [(-7, 2), (7, -2), (7, 0), (HUGE, 3), (HUGE * HUGE, -HUGE)]:
        for second in ("b", right):
            text = rf"(\(a: int, b: int) -> primop {name}Integer(a, {second}))({left}, {right})"
            at_both_speeds(monkeypatch, ml.parse(APPLY + text), fuel=10**6)


@pytest.mark.parametrize("name", ["subtract", "equals", "mod"])
def test_work_on_huge_integers_costs_fuel(monkeypatch, name):
    rep = "ptr" if name == "equals" else "int"
    text = rf"""join loop(n: int, a: int) = switch bool primop equalsInteger(n, 0) [
        () -> let r: {rep} = primop {name}Integer(a, a) in
              let m: int = primop subtractInteger(n, 1) in jump loop(m, a);
        () -> 0] in jump loop(2000, a)"""
    program = ml.parse(APPLY + rf"clos 1 \(p: ptr) -> case p of I#(a) -> {text}")
    assert at_both_speeds(monkeypatch, program, [5], 30_000).status == "value"
    huge = program.read_arguments([1])[0]._replace(value=1 << 200_000)
    assert at_both_speeds(monkeypatch, program, [huge], 30_000).status == "out-of-fuel"


def test_a_switch_may_have_thousands_of_branches(monkeypatch):
    branches = "; ".join(f"() -> {index}" for index in range(4000))
    program = ml.parse(APPLY + f"let n: int = switch integer 3999 [{branches}] in n")
    assert at_both_speeds(monkeypatch, program).value == "3999"


def test_a_loop_swaps_its_parameters_at_once(monkeypatch):
    text = r"""join loop(n: int, a: int, b: int) = switch integer n [() -> a;
        () -> jump loop(0, b, a)] in jump loop(1, 5, 7)"""
    assert at_both_speeds(monkeypatch, ml.parse(APPLY + text)).value == "7"


def test_a_long_chain_of_calls_holds_only_what_is_live(monkeypatch):
    """Each small result is needed to the end, and no buffer is."""
    size, count = 2**13, 200
    links = "".join(
        f"let b{i}: ptr = blank() in let n{i}: ptr = builtin lengthOfByteString(b{i}) in "
        for i in range(count)
    )
    fields = ", ".join(f"n{i}" for i in range(count))
    blank = rf"let blank: ptr = \() -> builtin replicateByte((con integer {size}), (con integer 1))"
    program = ml.parse(f"{APPLY}{blank} in {links} let r: ptr = <0| {fields}> in r.{count - 1}")
    assert at_both_speeds(monkeypatch, program).value == str(size)
    tracemalloc.start()
    program.evaluate()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < size * count / 5
