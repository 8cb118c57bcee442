"""An ill-typed program for each rule of IL's checker, and the kinds of the paper's types."""

import re

import pytest
from lamella.dialects import InputError, Program, alpha_equivalent
from lamella.dialects.constants import INTEGER
from lamella.dialects.il import UNLIFTED, Base, Constant, Lambda, Literal, il, typing_of

TRUE = "(con bool True)"
LOOP = r"(\(s :: * -> *) -> \(a :: *) -> integer)"

ILL_KINDED = {
    "PtrR": "has no values",
    "list": "has no values",
    "Int# ~> L": "has no values",
    "{list}": "has no values",
    "sop [list]": "has no values",
    "all (a :: *). list": "has no values",
    "integer^PtrR": "wrong kind",
    "{integer}^IntR": "wrong kind",
    "sop^integer []": "wrong kind",
    "list Int#": "wrong kind",
    "list integer^L": "wrong kind",
    "integer integer": "takes no argument",
    "all (a :: TYPE L Eval). integer": "wrong kind",
    "all (a :: TYPE PtrR L). integer": "wrong kind",
    "all (a :: TYPE PtrR Eval^IntR). integer": "wrong kind",
    "all (a :: TYPE PtrR Call[L]). integer": "wrong kind",
    "all (a :: TYPE PtrR Call[PtrR, arity(L)]). integer": "wrong kind",
    "all (a :: TYPE PtrR Call[]). integer": "must start with a representation",
    "all (a :: TYPE PtrR Call[arity(Eval), PtrR]). integer": "only at the end",
    "all (f :: * -> Lev). integer": "cannot give a Lev",
    "all (f :: all (g :: Lev). Rep). integer": "cannot give a Rep",
    r"integer^((\(a :: *) -> L) unit)": "cannot give a Lev",
    "all (g :: Lev). integer^g": "escapes",
    "all (n :: Conv). all (t :: TYPE PtrR n). t": "escapes",
    "all (g :: Lev). all (t :: TYPE PtrR Eval^g). all (g :: Lev). t": "escapes",
    r"(\(g :: Lev) -> integer^g) PtrR": "wrong kind",
    "ifix list unit": "wrong kind",
    r"ifix (\(s :: * -> *) -> \(a :: *) -> integer^L) unit": "wrong kind",
}

ILL_TYPED = {
    "I# (I# 1)": "what is boxed",
    "I#^PtrR 1": "wrong kind",
    "Clos^PtrR 1": "wrong kind",
    "case 1 of I# x -> x": "not a boxed integer",
    r"(Clos (\(x : Int#) -> x)) 1": "not a primitive function",
    r"(\(x : integer^L) -> x) (I# 1)": "the argument has the wrong type",
    r"App (\(x : Int#) -> x)": "not a closure",
    "let x : integer = 1 in x": "the bound term",
    "1 {integer}": "not polymorphic",
    r"(/\(a :: *) -> 1) {Int#}": "wrong kind",
    r"(/\(a :: *) -> 1) {integer ~> integer}": "wrong kind",
    r"/\(a :: TYPE U U) -> 1": "wrong kind",
    r"/\(g :: Lev) -> I#^g 0": "escapes",
    r"/\(r :: Rep) -> /\(a :: TYPE r Eval) -> Clos (\(x : a) -> 0)": "mono-rep",
    r"/\(r :: Rep) -> /\(a :: TYPE r Eval) -> \(f : a ~> Int#) -> f (error {a} 0)": "mono-rep",
    r"/\(r :: Rep) -> /\(a :: TYPE r Eval) -> \(s : sop [a]) -> inspect Int# s [(x) -> 0]": (
        "mono-rep"
    ),
    r"/\(g :: Lev) -> let x : integer^g = error {integer^g} 0 in 0": "mono-conv",
    r"/\(n :: Conv) -> /\(a :: TYPE PtrR n) -> \(x : a) -> Clos x": "mono-conv",
    r"/\(g :: Lev) -> Clos (I#^g 0)": "mono-conv",
    r"/\(a :: TYPE IntR Eval^L) -> let x : a = error {a} 0 in 0": "needs PtrR",
    r"/\(a :: TYPE IntR Eval^L) -> recursive x : a = x in 0": "needs PtrR",
    "recursive x : integer = x in x": "must be a primitive function, a Clos or lifted",
    "recursive x : integer^L = 1 in x": "wrong type",
    f"iwrap {LOOP} unit 1": "the wrapped term",
    "unwrap 1": "not of an ifix type",
    "error {Int# ~> Int#} 0": "convention Eval",
    "error {Int#} (I# 0)": "the error code",
    "builtin nothing()": "no builtin",
    "builtin addInteger(I# 1)": "number of arguments",
    "builtin addInteger(1, 2)": "the argument",
    "primop addInteger(I# 1, I# 2)": "the argument",
    "lazy addInteger(I# 1, I# 2)": "the argument",
    f"primop ifThenElse({TRUE}, 1, 2)": "number of type arguments",
    f"builtin ifThenElse{{Int#}}({TRUE}, 1, 2)": "wrong kind",
    "construct (sop []) 1 []": "no product 1",
    "construct (sop [Int#]) 0 []": "number of fields",
    "construct (sop [Int#]) 0 [I# 1]": "the field",
    "inspect Int# 1 []": "not of a sum type",
    "inspect Int# (construct (sop []) 0 []) []": "number of arms",
    "inspect Int# (construct (sop []) 0 []) [(x) -> 1]": "number of names",
    "inspect Int# (construct (sop []) 0 []) [() -> I# 1]": "the arm",
    'switch Int# (con string "") []': "not a bool",
    f"switch Int# {TRUE} [() -> 1; () -> 2; () -> 3]": "3 arms",
}


@pytest.mark.parametrize(
    ("text", "cause"),
    [*[(rf"\(x : {type}) -> 0", cause) for type, cause in ILL_KINDED.items()], *ILL_TYPED.items()],
)
def test_rejected(text, cause):
    with pytest.raises(InputError, match=rf"(?s)<text>:1:\d+: .*{re.escape(cause)}"):
        il.parse(text)


@pytest.mark.parametrize(
    "root", [Constant(INTEGER, "one"), Lambda("x", Base("float", UNLIFTED), Literal(0))]
)
def test_rejects_what_no_text_can_say(root):
    with pytest.raises(InputError, match="not of type integer|no builtin type"):
        Program(il, root).check()


@pytest.mark.parametrize(
    ("type", "kind"),
    [
        ("Int#", "TYPE IntR Eval"),
        ("integer^L", "TYPE PtrR Eval^L"),
        ("Int# ~> integer^L ~> Int#", "TYPE PtrR Call[IntR, PtrR]"),
        ("Int# ~> {Int# ~> Int#}^L", "TYPE PtrR Call[IntR]"),
        ("{Int# ~> Int# ~> Int#}", "*"),
        ("all (g :: Lev). integer^g ~> integer^g", "TYPE PtrR Call[PtrR]"),
        (
            r"(\(n :: Conv) -> \(a :: TYPE PtrR n) -> Int# ~> a) Call[PtrR] (unit ~> unit)",
            "TYPE PtrR Call[IntR, PtrR]",
        ),
    ],
)
def test_kinds(type, kind):
    program = il.parse(rf"\(x : {type}) -> 0")
    assert str(typing_of(program).kind_of(program.root.type)) == kind


def test_arity_is_calculated_once_a_convention_is_known():
    il.parse(
        r"""let f : all (n :: Conv). all (a :: TYPE PtrR Call[IntR, arity(n)]). a ~> Int# =
              /\(n :: Conv) -> /\(a :: TYPE PtrR Call[IntR, arity(n)]) -> \(x : a) -> 0
            in f {Call[PtrR]} {Int# ~> unit ~> Int#} (\(i : Int#) -> \(u : unit) -> i)"""
    )


def test_a_keyword_as_a_name_reads_back():
    program = il.parse(r"/\(`L` :: Lev) -> \(`App` : integer^`L`) -> I#^`L` -1")
    assert alpha_equivalent(il.parse(program.text()).root, program.root)
