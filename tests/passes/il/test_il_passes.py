"""Each pass into, over and out of IL: text in, text out."""

import pytest
from lamella.dialects import Program, alpha_equivalent, deep, find_dialect, load, walk
from lamella.dialects.il import (
    BOXED_INT,
    UNLIFTED,
    App,
    Box,
    Builtin,
    Clos,
    Function,
    Let,
    Literal,
    Var,
    binders,
    il,
)
from lamella.passes import compile, run
from lamella.passes.il.features import BEYOND_CPS, UNSATURATED

NOISE = 'builtin trace{integer}((con string "noise"), I# 1)'
UNARY = "{Int# ~> Int#}"
WITH_F = r"\(f : {Int# ~> Int#}) -> "

REWRITES = [
    (
        "name_operands",
        WITH_F + r"\(g : Int# ~> Int# ~> Int#) -> g (App f 1) (App f 2)",
        WITH_F
        + r"""\(g : Int# ~> Int# ~> Int#) ->
            let b : Int# = App f 2 in let a : Int# = App f 1 in g a b""",
    ),
    (
        "flatten_bindings",
        WITH_F + "let x : Int# = (let y : Int# = App f 1 in y) in let z : Int# = App f x in z",
        WITH_F + "let y : Int# = App f 1 in App f y",
    ),
    (
        "drop_unused",
        f"""let thunk : integer^L = error {{integer^L}} 1 in let kept : integer = {NOISE} in
            recursive a : {{Int#}} = Clos (App b); b : {{Int#}} = Clos 1;
            c : {{Int#}} = Clos (App c) in App a""",
        f"""let kept : integer = {NOISE} in
            recursive a : {{Int#}} = Clos (App b); b : {{Int#}} = Clos 1 in App a""",
    ),
    (
        "cancel_closures",
        r"App (Clos (/\(a :: *) -> \(x : a) -> \(y : Int#) -> x)) {integer} (I# 1) 2",
        "let y : Int# = 2 in let x : integer = I# 1 in x",
    ),
    (
        "inline_calls",
        rf"let f : {UNARY} = Clos (\(x : Int#) -> x) in App f 1",
        r"App (Clos (\(x : Int#) -> x)) 1",
    ),
    (
        "eta_reduce",
        r"\(f : Int# ~> Int#) -> let g : Int# ~> Int# = \(x : Int#) -> f x in g 1",
        r"\(f : Int# ~> Int#) -> f 1",
    ),
    ("eta_reduce", WITH_F + r"Clos (\(x : Int#) -> App f x)", WITH_F + "f"),
    (
        "raise_arity,drop_unused",
        r"""recursive f : {all (a :: *). {a ~> {Int# ~> a}}} =
              Clos (/\(a :: *) -> Clos (\(x : a) -> Clos (\(n : Int#) ->
                switch a n [() -> x; () -> App (App (App f {a}) x) 0])))
            in App (App (App f {unit}) (con unit ())) 1""",
        r"""recursive f : all (a :: *). a ~> Int# ~> a =
              /\(a :: *) -> \(x : a) -> \(n : Int#) -> switch a n [() -> x; () -> f {a} x 0]
            in f {unit} (con unit ()) 1""",
    ),
    (
        "unbox_workers",
        r"""let f : integer ~> integer = \(x : integer) -> case x of I# n -> I# n
            in f (con integer 1)""",
        r"""let f : Int# ~> Int# = \(raw : Int#) -> let x : integer = I# raw in case x of I# n -> n
            in case (con integer 1) of I# raw -> I# (f raw)""",
    ),
    (
        "unbox_arithmetic",
        r"\(y : integer) -> let x : integer = I# 1 in case builtin addInteger(x, y) of I# r -> r",
        r"""\(y : integer) -> let x : Int# = 1 in
            let r : Int# = primop addInteger(x, case y of I# n -> n) in r""",
    ),
    (
        "saturate",
        f"Clos ({WITH_F} let g : Int# ~> Int# = App f in (case I# 1 of I# n -> g) 2)",
        rf"""Clos (\(f : {UNARY}) ->
              let g : Int# ~> Int# = \(x : Int#) -> App f x in case I# 1 of I# n -> g 2)""",
    ),
]

UNCHANGED = [
    ("name_operands", r"\(g : integer^L ~> Int#) -> g (error {integer^L} 1)"),
    ("flatten_bindings", f"let x : integer^L = (let y : integer = {NOISE} in I#^L 1) in 0"),
    ("drop_unused", "let x : Int# = primop divideInteger(1, 0) in 0"),
    ("eta_reduce", r"\(f : {Int# ~> Int#}^L) -> Clos^L (\(x : Int#) -> App f x)"),
    ("eta_reduce", rf"recursive f : {UNARY} = Clos (\(x : Int#) -> App f x) in 0"),
    (
        "eta_reduce",
        r"\(f : {Int# ~> Int# ~> Int#}) -> Clos (\(x : Int#) -> \(y : Int#) -> App f y x)",
    ),
    (  # unboxing the result would spoil the tail call
        "unbox_workers",
        r"let f : {integer} ~> integer = \(k : {integer}) -> App k in f (Clos (I# 1))",
    ),
    ("lazy_fix", r"recursive f : Int# ~> Int# = \(x : Int#) -> f x in 0"),
]


def assert_gives(source, text, passes, expected):
    output = compile(find_dialect(source).parse(text), passes=passes.split(","))
    assert alpha_equivalent(output.root, output.dialect.parse(expected).root), output.text()


@pytest.mark.parametrize(("passes", "text", "expected"), REWRITES, ids=[r[0] for r in REWRITES])
def test_rewrite(passes, text, expected):
    assert_gives("il", text, passes, expected)


@pytest.mark.parametrize(("name", "text"), UNCHANGED)
def test_declines(name, text):
    program = il.parse(text)
    assert compile(program, passes=[name]) is program


@pytest.mark.parametrize(
    ("passes", "text", "expected"),
    [
        (
            "call_by_value",
            r"/\a -> \(f : a -> a) (x : a) -> f x",
            r"Clos (/\(a :: *) -> Clos (\(f : {a ~> a}) -> Clos (\(x : a) -> App f x)))",
        ),
        (
            "call_by_value",
            r"(/\a -> \(x : a) (y : integer) -> addInteger y) {unit} () 2",
            r"""let x : unit = (con unit ()) in let y : integer = (con integer 2) in
                Clos (\(z : integer) -> builtin addInteger(y, z))""",
        ),
        (
            "call_by_value",
            r"\(f : unit -> unit -> unit) (x : unit) -> f x (f x x)",
            r"""Clos (\(f : {unit ~> {unit ~> unit}}) -> Clos (\(x : unit) ->
                  let t : {unit ~> unit} = App f x in App t (App (App f x) x)))""",
        ),
        (
            "call_by_value",
            "addInteger (error {integer})",
            r"""let t : integer = error {integer} 0 in
                Clos (\(x : integer) -> builtin addInteger(t, x))""",
        ),
        (
            "call_by_name",
            r"/\a -> \(f : integer -> a) -> f 1",
            r"""/\(a :: TYPE PtrR Eval^L) ->
                  Clos^L (\(f : {integer^L ~> a}^L) -> App f (lifted (con integer 1)))""",
        ),
    ],
)
def test_into_il(passes, text, expected):
    assert_gives("fomega", text, passes, expected)


@pytest.mark.parametrize(
    ("passes", "text", "expected"),
    [
        (
            "il_to_ml",
            r"Clos (\(g : Int# ~> Int# ~> Int#) -> let f : Int# ~> Int# = g 1 in f 2)",
            r"clos 1 \(g: ptr) -> let f: ptr = \(x: int) -> g(1, x) in f(2)",
        ),
        (
            "il_to_ml",
            "let x : integer^L = error {integer^L} 1 in Clos x",
            r"lazy x = error(1) in clos 0 \() -> x",
        ),
        (
            "il_to_ml,dynamic_arity",
            r"""Clos (\(f : {Int# ~> {Int# ~> Int#}}) -> Clos (\(x : Int#) -> App (App f x) x))""",
            r"clos 2 \(f: ptr, x: int) -> dynamic f(x, x)",
        ),
    ],
)
def test_out_of_il(passes, text, expected):
    assert_gives("il", text, passes, rf"apply \(f: ptr, a: ptr) -> dynamic f(a) in {expected}")


def test_f1_and_f2_get_arity_two_and_f3_and_f4_do_not(examples):
    output = compile(load(examples / "il/arity.il"), passes=["expose_il", "raise_arity"])
    bound = {let.name: let.bound for let in walk(output.root, Let)}
    assert [len(binders(bound[name])[0]) for name in ("f1#", "f3#")] == [2, 1]
    assert "f1#" in str(bound["f2"]) and isinstance(bound["f2"].body.body, Clos)
    assert not isinstance(bound["f4"].body.body, Clos)


def test_sum_from_gets_a_worker_that_never_boxes(examples):
    output = compile(load(examples / "il/sum_from.il"), "direct", to="il")
    (worker,) = walk(output.root, Function)
    assert str(worker.type) == "Int# ~> Int#"
    assert list(walk(worker, Box, Builtin, Clos, App)) == []


@pytest.mark.parametrize("name", ["tak", "trees", "queens"])
def test_known_calls_need_no_closure(examples, name):
    output = compile(load(examples / f"bench/{name}.fir"), "direct", to="il")
    assert list(walk(output.root, App)) == []
    assert len(list(walk(output.root, Clos))) == 1  # the program itself


@pytest.mark.parametrize(
    ("text", "beyond"),
    [
        ("I#^L 1", True),
        (r"Clos (/\(a :: TYPE IntR Eval) -> 1)", True),
        (r"Clos (\(f : Int# ~> Int#) -> 1)", True),
        (r"let x : all (a :: *). Int# = /\(a :: *) -> 1 in 1", True),
        (r"\(x : Int#) -> x", True),
        (r"(\(x : Int#) -> x) 1", False),
        (f"Clos ({WITH_F} App f)", False),
    ],
)
def test_what_keeps_a_program_off_the_cps_road(text, beyond):
    program = il.parse(text)
    assert (BEYOND_CPS.find(program) is not None) == beyond
    assert UNSATURATED.find(program) is not None


@deep()
def test_a_long_chain_of_bindings():
    body = Var("x")
    for _ in range(2000):
        body = Let("x", BOXED_INT, Builtin("addInteger", (), (Var("x"), Var("one"))), body)
    start = Box(UNLIFTED, Literal(1))
    program = Program(il, Let("one", BOXED_INT, start, Let("x", BOXED_INT, Var("one"), body)))
    assert run(program, passes=["optimise_il", "unbox_il", "il_to_ml"]).value == "2001"
