import pytest
from lamella.dialects.core import alpha_equivalent
from lamella.dialects.ml import ml
from lamella.passes.core import find_pass

# Each example is the body of a function of these.
OPENING = r"apply \(f: ptr, x: ptr) -> f(x) in \(g: ptr, p: ptr, n: int) -> "
TRACE = 'builtin trace((con string "a"), p)'

CHANGED = [
    ("ml_copies", "let x: ptr = p in let y: ptr = x in g(y)", "g(p)"),
    ("ml_copies", "let x: ptr = g(p) in x", "g(p)"),
    ("ml_copies", "let x: ptr = g() in switch unit x [() -> p]", "switch unit g() [() -> p]"),
    ("ml_dead_code", "let x: ptr = <0| p> in let y: ptr = <0| x> in lazy z = g() in p", "p"),
    ("ml_dead_code", r"letrec a = \() -> b(); b = \() -> p; c = \() -> c() in a",
     r"letrec a = \() -> b(); b = \() -> p in a"),
    ("ml_dead_code", "join j() = jump j() in p", "p"),
    ("ml_flatten_lets", "let x: ptr = let y: ptr = let z: ptr = g() in g(z) in g(y) in g(x)",
     "let z: ptr = g() in let y: ptr = g(z) in let x: ptr = g(y) in g(x)"),
    ("ml_known_values", "let r: ptr = <0| g, p> in r.1", "let r: ptr = <0| g, p> in p"),
    ("ml_known_values", "case I#(n) of I#(m) -> g(m)", "g(n)"),
    ("ml_known_values", "switch record <1| n> [() -> g(); (m: int) -> g(m)]", "g(n)"),
    ("ml_known_values", "switch bool (con bool True) [() -> g; () -> p]", "p"),
    ("ml_direct_calls", "let c: ptr = clos 1 g in app c(p)", "let c: ptr = clos 1 g in g(p)"),
    ("ml_direct_calls", r"let c: ptr = clos 0 \() -> p in dynamic c()",
     r"let c: ptr = \() -> p in c()"),
    ("ml_loops", r"letrec f = \(a: ptr) -> let b: ptr = f(a) in f(b) in f",
     r"letrec f = \(c: ptr) -> join l(a: ptr) = let b: ptr = f(a) in jump l(b) in jump l(c) in f"),
    ("ml_lift_lambdas", r"let f: ptr = \() -> n in let h: ptr = \() -> f() in h()",
     r"let f: ptr = \(a: int) -> a in let h: ptr = \(b: int) -> f(b) in h(n)"),
    ("ml_unroll", r"letrec f = \(a: ptr) -> let b: ptr = g(a) in f(b) in f",
     r"letrec f = \(a: ptr) -> let b: ptr = g(a) in let c: ptr = g(b) in f(c) in f"),
]  # fmt: skip
UNCHANGED = [
    ("ml_copies", "lazy t = g() in let x: ptr = t in g(x)"),
    ("ml_copies", "let x: ptr = g() in switch unit x [() -> x]"),
    ("ml_dead_code", f"let x: ptr = {TRACE} in let y: int = primop divideInteger(1, n) in p"),
    ("ml_dead_code", "lazy t = g() in let x: ptr = builtin chooseUnit((con unit ()), t) in p"),
    ("ml_known_values", "switch integer 5 [() -> p]"),
    ("ml_direct_calls", r"let c: ptr = clos 2 \(a: ptr, b: ptr) -> a in dynamic c(p)"),
    ("ml_direct_calls", r"let c: ptr = clos 1 \(a: ptr) -> a in app c(c)"),
    ("ml_loops", r"letrec f = \() -> let b: ptr = f() in b in f"),
    ("ml_lift_lambdas", r"let f: ptr = \() -> n in g(f)"),
]


@pytest.mark.parametrize(("name", "given", "expected"), CHANGED)
def test_rewrites(name, given, expected):
    output = find_pass(name)(ml.parse(OPENING + given))
    assert alpha_equivalent(output.written, ml.parse(OPENING + expected).written), output.text()


@pytest.mark.parametrize(("name", "given"), UNCHANGED)
def test_declines(name, given):
    program = ml.parse(OPENING + given)
    assert find_pass(name)(program) is program


def test_closed_objects_are_hoisted_once():
    hoist = find_pass("ml_hoist_closed")
    body = "let c: ptr = <1| p, b> in g(c)"
    output = hoist(ml.parse(OPENING + "let a: ptr = <0> in let b: ptr = <1| 1, a> in " + body))
    expected = OPENING.replace(" in ", " in letrec a = <0>; b = <1| 1, a> in ") + body
    assert alpha_equivalent(output.written, ml.parse(expected).written)
    assert hoist(output) is output
