import shutil

import pytest
from lamella.dialects import InputError, Program
from lamella.dialects.c.evaluate import run_driven
from lamella.dialects.c.toolchain import Interface, build_in
from lamella.dialects.core.errors import Source
from lamella.dialects.core.text.parser import Parser
from lamella.dialects.ml import Call, Main, check, ml
from lamella.dialects.ml.evaluate import Machine
from lamella.passes import Pass, PassFailure, compile, find_pass
from lamella.passes.core.pipelines.hidden_faults import HiddenFault

APPLY = r"apply \(f: ptr, x: ptr) -> dynamic f(x) in "
ID = r"let id: ptr = \(it: ptr) -> it in "
ONE, TRUE, TEXT = "(con integer 1)", "(con bool True)", '(con string "a")'

# A value, and a use of it as `p` that does not suit it.
MISUSES = [
    ("<0| 1>", "p(1)"),
    ("<0>", "app p(1)"),
    (ONE, "dynamic p(1)"),
    (r"\(n: int) -> n", "p(1, 2)"),
    (r"\(n: int, m: int) -> n", "p(1)"),
    (r"clos 1 \(n: int) -> n", "dynamic p(1, 2)"),
    ("<0| 1>", "p.3"),
    (r"\(n: int) -> n", "p.0"),
    ("(con bytestring #0000)", "p.0"),
    ("<0| 1>", "switch record p [() -> 1]"),
    ("<2>", "switch record p [() -> 1; () -> 2]"),
    (ONE, "switch record p [(a: int) -> a; (b: int) -> b]"),
    ("(con bytestring #00)", "switch record p [() -> 1]"),
    (ONE, "switch bool p [() -> 1; () -> 2]"),
    (TRUE, "switch integer p [() -> 1; () -> 2]"),
    (ONE, "switch list p [(h: ptr, t: ptr) -> h]"),
    (ONE, "switch unit p [() -> 1]"),
    (TRUE, "case p of I#(n) -> n"),
    (TEXT, "builtin addInteger(p, p)"),
    (TRUE, f"builtin equalsInteger(p, {ONE})"),
    (r"\(n: int) -> n", "builtin lengthOfByteString(p)"),
    (ONE, "builtin fstPair(p)"),
    (ONE, "builtin unIData(p)"),
    ("(con (list integer) [1])", "builtin listData(p)"),
    ("(con (list data) [I 1])", "builtin mapData(p)"),
    ("(con (list data) [I 1])", f"builtin mkCons({ONE}, p)"),
    (ONE, "builtin trace(p, p)"),
]
# Ways for a value `v` to reach `p`.
PATHS = [
    r"(\(p: ptr) -> {use})(v)",
    ID + "let p: ptr = id(v) in {use}",
    "let r: ptr = <1| v> in switch record r [() -> error(0); (p: ptr) -> {use}]",
    "join j(p: ptr) = {use} in jump j(v)",
    "lazy t = v in let p: ptr = t in {use}",
    r"let k: ptr = \() -> v in let p: ptr = (\(g: ptr) -> g())(k) in {use}",
    r"clos 1 \(n: ptr) -> let p: ptr = switch integer n [() -> n; () -> v] in {use}",
    r"""letrec go = \(n: int, q: ptr) -> switch integer n [() -> q; () -> go(0, q)] in
    let p: ptr = go(1, v) in {use}""",
]


@pytest.mark.parametrize(("value", "use"), MISUSES)
def test_a_misuse_is_refused_however_the_value_gets_there(value, use):
    for path in PATHS:
        with pytest.raises(InputError, match=r"<text>:\d+:\d+: (type|arity|representation) error"):
            ml.parse(f"{APPLY} let v: ptr = {value} in {path.format(use=use)}")


@pytest.mark.parametrize(
    "text",
    [
        # At two types, also as an argument.
        ID + r"(\(g: ptr) -> let a: ptr = g(g) in let b: ptr = a(" + ONE + ") in "
        "builtin addInteger(b, b))(id)",
        # The branch that calls the field is only for a `Just` that holds a function.
        ID
        + f"""let no: ptr = <0> in let yes: ptr = <1| {ONE}> in let a: ptr = id(yes) in
        switch record id(no) [() -> (con integer 2); (g: ptr) -> g(1)]""",
        # Each environment goes to its own code.
        rf"""let f: ptr = \(e: ptr) -> builtin addInteger(e, e) in let g: ptr = \(r: ptr) -> r.0 in
        let both: ptr = <0| {ONE}> in
        switch record (switch bool {TRUE} [() -> <0| g, both>; () -> <0| f, {ONE}>])
          [(code: ptr, env: ptr) -> code(env)]""",
    ],
)
def test_what_polymorphism_leaves_is_accepted(text):
    assert ml.parse(APPLY + text).evaluate().value == "2"


def test_a_label_that_nothing_jumps_to_still_gives_what_its_join_gives():
    with pytest.raises(InputError, match="int on one path, and ptr on another"):
        ml.parse(APPLY + ID + r"join j() = (\(g: ptr) -> g(g))(id) in 1")


def test_a_program_that_is_no_function_takes_no_argument():
    with pytest.raises(InputError, match="too many arguments"):
        ml.parse(APPLY + "<0>").evaluate([1])


@pytest.fixture
def unseen(monkeypatch):
    """Makes a program with a misuse that the checker has no budget to see."""
    monkeypatch.setattr(check, "follow_pointers", lambda *_: True)
    return lambda value, use: ml.parse(
        f"{APPLY} let v: ptr = {value} in {PATHS[1].format(use=use)}"
    )


@pytest.mark.parametrize(("value", "use"), MISUSES)
@pytest.mark.parametrize("interpreted_calls", [0, 1])
def test_an_unseen_misuse_is_an_error_of_the_machine(
    unseen, monkeypatch, value, use, interpreted_calls
):
    monkeypatch.setattr(Machine, "interpreted_calls", interpreted_calls)
    outcome = unseen(value, rf"(\() -> {use})()").evaluate()
    assert outcome.status == "error" and outcome.cause.startswith("misuse")


def test_an_unseen_misuse_is_the_same_error_in_native_code(unseen, missing, tmp_path):
    if not shutil.which("cc"):
        missing("a C compiler")
    uses = [f"let p: ptr = {value} in let p: ptr = id(p) in {use}" for value, use in MISUSES]
    branches = "; ".join(f"() -> (\\(g: ptr) -> g())(f{index})" for index in range(len(uses)))
    functions = "".join(f"let f{index}: ptr = \\() -> {use} in " for index, use in enumerate(uses))
    program = ml.parse(rf"{APPLY}{ID}{functions} clos 1 \(n: ptr) -> switch integer n [{branches}]")
    native = compile(program, passes=["ml_to_c"])
    executable = build_in(tmp_path, native.root.text, Interface(None, False, is_driven=True))
    for index, misuse in enumerate(MISUSES):
        assert run_driven(executable, [index], 10**6).cause.startswith("misuse"), misuse


def test_a_pass_that_drops_arguments_is_blamed():
    drop_arguments = Pass(ml)

    @drop_arguments.after(Call)
    def drop(call, rewrite):
        return call.set(args=()) if getattr(call.function, "name", "") == "g" else None

    program = ml.parse(APPLY + ID + r"(\(g: ptr) -> g(g))(id)")
    with pytest.raises(PassFailure, match="arity error"):
        compile(program, passes=[drop_arguments])


def test_a_pass_that_only_shows_a_misuse_is_skipped(monkeypatch):
    monkeypatch.setattr(check, "_QUICK_BUDGET", 0)
    text = APPLY + r"let f: ptr = \() -> 1 in let r: ptr = <0| f> in let g: ptr = r.0 in g(1)"
    program = Program(ml, Parser(Source("<text>", text), ml.grammar).whole(Main))
    with pytest.warns(HiddenFault, match="arity error"):
        output = find_pass("ml_copies")(find_pass("ml_known_values")(program))
    assert output.evaluate().cause.startswith("misuse")
