import pytest
from lamella.dialects import alpha_equivalent, find_dialect
from lamella.dialects.closure import Code, Tuple
from lamella.dialects.core import walk
from lamella.dialects.lkq import Joins, lkq
from lamella.passes import compile, find_pass

FIX = r"ifix (\(r :: * -> *) -> \(a :: *) -> a) integer"
SIGNATURE = "(g: fn(Int#) -> Int#, b: bool, n: Int#, i: integer) then k: Int#"


def program(body):
    """`body`, with some unknown values in scope."""
    type = "fn(fn(Int#) -> Int#, bool, Int#, integer) -> Int#"
    return lkq.parse(f"program top: {type} = fun main{SIGNATURE} = {body} in jump top(main)")


def either(one, other):
    return f"switch b [() -> {one}; () -> {other}]"


@pytest.mark.parametrize(
    ("name", "before", "after"),
    [
        (
            "shrink",
            r"fun f(x: Int#) then j: Int# = g(x) then j in f(n) then \(v: Int#) -> g(v) then k",
            r"g(n) then \(v: Int#) -> g(v) then k",
        ),
        (
            "shrink",  # inlining `f` uncovers the only call of `h`
            "fun h(y: Int#) then j: Int# = g(y) then j in "
            "fun f(u: fn(Int#) -> Int#) then j: Int# = u(n) then j in f(h) then k",
            "g(n) then k",
        ),
        (
            "shrink",
            r"fun f{a :: *}(x: a) then j: a = "
            "join l(y: a) = switch b [() -> jump l(y); () -> jump j(y)] in jump l(x) in "
            r"f{integer}(i) then \(v: integer) -> fail",
            f"join l(y: integer) = {either('jump l(y)', 'fail')} in jump l(i)",
        ),
        (
            "shrink",
            f"join j(v: Int#) = jump k(v) in {either('g(n) then j', 'jump j(n)')}",
            either("g(n) then k", "jump k(n)"),
        ),
        ("shrink", "fun f() then j: Int# = f() then j in jump k(n)", "jump k(n)"),
        (
            "contify",
            f"fun f(x: Int#) then j: Int# = {either('jump j(x)', 'f(1) then j')} in "
            r"f(n) then \(v: Int#) -> g(v) then k",
            "join j(v: Int#) = g(v) then k in "
            f"join f(x: Int#) = {either('jump j(x)', 'jump f(1)')} in jump f(n)",
        ),
        (
            "contify",
            "fun f(x: Int#) then j: Int# = g(x) then j in "
            f"join l(v: Int#) = fail in {either('f(1) then l', 'f(2) then l')}",
            "join l(v: Int#) = fail in "
            f"join f(x: Int#) = g(x) then l in {either('jump f(1)', 'jump f(2)')}",
        ),
        ("forward_copies", r"g(n) then \(v: Int#) -> let w = v in jump k(w)", "g(n) then k"),
        (
            "fold_known_values",
            "let p = construct {sop [] [Int#]} 1(n) in switch p [() -> fail; (x) -> jump k(x)]",
            "let p = construct {sop [] [Int#]} 1(n) in jump k(n)",
        ),
        (
            "fold_known_values",
            f"let x = box n in let w = wrap {{{FIX}}} x in "
            "let y = unwrap w in let z = unbox y in jump k(z)",
            f"let x = box n in let w = wrap {{{FIX}}} x in jump k(n)",
        ),
        ("fold_known_values", "switch 2 [() -> jump k(n)]", "fail"),
        (
            "drop_dead_code",
            "let x = box n in let y = builtin addInteger(x, x) in "
            "let z = builtin divideInteger(i, i) in jump k(n)",
            "let z = builtin divideInteger(i, i) in jump k(n)",
        ),
    ],
)
def test_rewrites(name, before, after):
    output = find_pass(name)(program(before))
    assert alpha_equivalent(output.written, program(after).written), output.text()


@pytest.mark.parametrize(
    ("name", "body"),
    [
        (
            "shrink",
            r"fun f(x: Int#) then j: Int# = g(x) then j in f(n) then \(v: Int#) -> f(v) then k",
        ),
        ("shrink", "join j(v: Int#, w: Int#) = jump j(w, v) in jump j(n, n)"),
        (
            "contify",
            r"fun f(x: Int#) then j: Int# = g(x) then j in f(n) then \(v: Int#) -> f(v) then k",
        ),
        (
            "contify",
            r"fun f(x: Int#) then j: Int# = f(x) then \(v: Int#) -> g(v) then j in f(n) then k",
        ),
        ("contify", "fun f(x: Int#) then j: Int# = let h = f in fail in f(n) then k"),
        (
            "contify",
            "fun f(x: Int#) then j: Int# = fail in join l(v: Int#) = f(v) then l in f(n) then l",
        ),
    ],
)
def test_declines(name, body):
    given = program(body)
    assert find_pass(name)(given) is given


def converted(body, **options):
    return find_pass("closure_convert")(program(body), **options).written


def test_only_a_join_point_that_escapes_becomes_code():
    join = "join j(v: Int#) = g(v) then k in "
    assert list(walk(converted(join + either("jump j(1)", "jump j(2)")), Joins))
    assert not list(walk(converted(join + either("jump j(1)", "g(2) then j")), Joins))
    assert not list(walk(converted(join + r"g(2) then \(w: Int#) -> jump j(1)"), Joins))


def test_a_closed_function_is_not_captured():
    body = r"fun f(x: Int#) then j: Int# = f(x) then j in g(n) then \(v: Int#) -> f(n) then k"
    (environment,) = walk(converted(body), Tuple)
    assert [field.name for field in environment.fields] == ["n", "k"]


def test_code_takes_only_the_type_variables_that_it_needs():
    body = (
        "fun f{a :: *, c :: *}(x: a, y: c) then j: fn() -> a = "
        "fun h() then l: a = jump l(x) in jump j(h) in fail"
    )
    codes = {code.name[0]: code for code in walk(converted(body), Code)}
    assert [variable.name for variable in codes["h"].variables] == ["a"]


def test_the_output_is_linear_in_a_chain_of_closed_functions():
    def size(count):
        functions = [f"fun f{n}(x: Int#) then j: Int# = jump j(x) in" for n in range(count)]
        calls = [rf"f{n}(n) then \(n: Int#) ->" for n in range(count)]
        return converted(" ".join([*functions, *calls, "fail"])).size

    assert size(60) - size(40) == size(40) - size(20)


def test_continuations_become_returns_and_jumps():
    source = lkq.parse(
        r"""program k: Int# = fun f(x: Int#) then j: Int# = jump j(x) in
        join l(w: Int#) = f(w) then k in f(1) then \(v: Int#) -> f(v) then l"""
    )
    expected = find_dialect("ml").parse(
        r"""apply \(f: ptr, x: ptr) -> f(x) in let f: ptr = \(x: int) -> x in
        join l(w: int) = f(w) in let v: int = f(1) in let u: int = f(v) in jump l(u)"""
    )
    assert alpha_equivalent(compile(source, passes=["lkq_to_ml"]).written, expected.written)
