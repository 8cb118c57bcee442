"""The passes that trade size for speed, text in and text out; and what each must leave alone."""

import re

import pytest
from lamella.dialects import Program, alpha_equivalent, find_dialect, load, walk
from lamella.dialects.fir import LetRec
from lamella.passes import compile, find_pass, run

WORDS = {"Z": "integer", "add": "addInteger", "div": "divideInteger", "less": "lessThanInteger"}
INPUTS = r"\(n : Z) (c : bool) ->"
APPLY = r"apply \(a: ptr, b: ptr) -> error(0) in"
LOOP = r"letrec !f : Z -> Z = \(x : Z) -> {} in {}"
LIST = "letrec data L | match where Nil : L Cons : Z -> L -> L in"
FROM = r"letrec !from : Z -> L = \(i : Z) -> case L (less i n) [Nil, Cons i (from (add i 1))] in"
SUM = r"letrec !sum : Z -> L -> Z = \(s : Z) (l : L) -> match l {Z} s (\(x : Z) (r : L) -> %s) in"
PAIR = "let data P | match where Pair : Z -> Z -> P in "
CPS = r"""letrec
  next = \(e: ptr, v: ptr) -> switch record e [(y: ptr, j: ptr) ->
    let w: ptr = builtin addInteger(y, v) in %s];
  f = \(x: ptr, k: ptr) -> let d: ptr = <0| x, k> in let then: ptr = <0| next, d> in f(x, then);
  stop = \(none: ptr, result: ptr) -> result
in let halt: ptr = <0| stop, (con unit ())> in f((con integer 1), halt)"""
RETURN = "switch record j [(code: ptr, env: ptr) -> code(env, w)]"
TWICE = "let z: ptr = builtin addInteger({0}, {0}) in let u: ptr = <0| z, z, {0}> in <1| u, z, {0}>"


def parsed(name, text):
    if name.startswith("ml_"):
        return find_dialect("ml").parse(f"{APPLY} {text}")
    whole = re.sub(r"\w+", lambda word: WORDS.get(word[0], word[0]), f"{INPUTS} {text}")
    return find_dialect("fir").parse(whole)


REWRITES = {
    "unroll": (LOOP.format("f x", "f n"), LOOP.format(r"(\(y : Z) -> f y) x", "f n")),
    "peel": (LOOP.format("f x", "f n"), LOOP.format("f x", r"(\(y : Z) -> f y) n")),
    "lift_lambdas": (
        LOOP.format("f (add x n)", "f 0"),
        r"letrec !f : Z -> Z -> Z = \(m : Z) (x : Z) -> f m (add x m) in f n 0",
    ),
    "specialise_constructors": (
        PAIR + r"letrec !f : P -> Z = \(p : P) -> match p {Z} (\(a : Z) (b : Z) -> f (Pair b a))"
        " in f (Pair n 0)",
        PAIR + r"letrec !f : P -> Z = \(p : P) -> match p {Z} (\(a : Z) (b : Z) -> g b a)"
        r" !g : Z -> Z -> Z = \(x : Z) (y : Z) ->"
        r" let !p : P = Pair x y in match p {Z} (\(a : Z) (b : Z) -> g b a) in g n 0",
    ),
    "fuse": (
        f"{LIST} {FROM} {SUM % 'sum (add s x) r'} sum 0 (from 1)",
        f"{LIST} {FROM} {SUM % 'sum (add s x) r'}"
        r" letrec !g : Z -> Z -> Z = \(s : Z) (i : Z) -> case Z (less i n)"
        " [s, let !x : Z = i !j : Z = add i 1 in g (add s x) j] in g 0 1",
    ),
    "ml_direct_style": (
        CPS % RETURN,
        r"letrec f = \(x: ptr) -> let v: ptr = f(x) in let w: ptr = builtin addInteger(x, v) in w"
        " in let result: ptr = f((con integer 1)) in result",
    ),
    "ml_inline": (
        "join j(r: ptr) = <0| r> in let v: ptr = <1> in jump j(v)",
        "join j(r: ptr) = <0| r> in let v: ptr = <1> in <0| v>",
    ),
    "ml_outline": (
        rf"\(c: ptr, x: ptr, y: ptr) -> switch bool c [() -> {TWICE.format('x')};"
        f" () -> {TWICE.format('y')}]",
        rf"letrec g = \(x: ptr) -> {TWICE.format('x')} in"
        r" \(c: ptr, x: ptr, y: ptr) -> switch bool c [() -> g(x); () -> g(y)]",
    ),
}
NEVER_ENTERED = r"""letrec
  misuse = \(env: ptr, v: ptr) -> switch record env [ ];
  f = \(k: ptr) ->
    let env: ptr = <0> in
    let j: ptr = <0| misuse, env> in switch record error(0) [ (c: ptr) -> c(j) ]
in
<0| f>"""
LEFT_ALONE = [
    ("peel", r'letrec !f : Z -> Z = \(x : Z) -> f v !v : Z = trace {Z} "again" 1 in f n'),
    ("unroll", LOOP.format("x", "f n")),
    ("lift_lambdas", LOOP.format("f n", "f")),
    ("fuse", f"{LIST} {FROM} {SUM % 'sum (div s x) r'} sum 0 (from 1)"),
    ("ml_direct_style", CPS % "w"),  # it ends the program, and does not return
    ("ml_direct_style", CPS % "builtin addInteger(w, j)"),
    ("ml_direct_style", NEVER_ENTERED),
]


@pytest.mark.parametrize("name", REWRITES)
def test_rewrite(name):
    before, after = [parsed(name, text) for text in REWRITES[name]]
    output = find_pass(name)(before)
    assert alpha_equivalent(output.written, after.written), output.text()


@pytest.mark.parametrize(("name", "text"), LEFT_ALONE)
def test_left_alone(name, text):
    program = parsed(name, text)
    assert find_pass(name)(program) is program


@pytest.mark.parametrize("name", ["unroll", "peel", "specialise_constructors", "fuse", "ml_inline"])
def test_a_policy_can_refuse(name):
    program = parsed(name, REWRITES[name][0])
    assert find_pass(name)(program, policy="weights: size=-1") is program


def test_a_loop_that_is_handed_a_continuation_becomes_a_function():
    looping = find_pass("ml_loops")(parsed("ml_loops", CPS % RETURN))
    text = find_pass("ml_direct_style")(looping).text()
    assert "jump" in looping.text() and "jump" not in text and "<0|" not in text


def test_fusion_and_direct_style_each_save_steps(examples):
    program, steps = load(examples / "bench" / "correlation.fir"), []
    front = compile(program, passes=["optimise_fir", "native_data", "simplify_fir"], check=False)
    rest = ["native_recursion", "encode_lets", "call_by_value", "optimise_il", "il_by_cps"]
    for passes in (rest, ["fuse", *rest], ["fuse", *rest, "ml_direct_style"]):
        outcome = compile(front, passes=passes, check=False).evaluate(program.read_arguments([20]))
        assert outcome.value == run(program, [20], passes=[]).value
        steps.append(outcome.steps)
    assert steps[0] > steps[1] > steps[2]


@pytest.mark.parametrize("name", ["peel", "unroll"])
def test_one_node_may_be_a_call_both_inside_a_group_and_outside(name):
    apart = parsed(name, LOOP.format("f n", "f n"))
    (group,) = walk(apart.root, LetRec)

    def shared(node):
        return group.body if node == group.body else node.map(shared)

    output = find_pass(name)(Program(apart.dialect, shared(apart.root)))
    assert alpha_equivalent(output.root, find_pass(name)(apart).root)


@pytest.mark.parametrize("unused", ["x", "s", "other"])
def test_fusion_does_not_depend_on_the_name_of_a_binding_that_is_not_strict(unused):
    before = parsed("fuse", f"let ~{unused} : Z = div 1 n in {REWRITES['fuse'][0]}")
    assert find_pass("fuse")(before) is not before
