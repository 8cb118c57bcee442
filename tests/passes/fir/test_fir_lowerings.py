"""Each lowering of FIR, text in and text out."""

import pytest
from lamella.dialects import alpha_equivalent
from lamella.dialects.core import walk
from lamella.dialects.fir import LetRec, fir
from lamella.passes import compile, find_pass

BIT = "let data B | match where O : B I : integer -> B in"
SCOTT = "all r. r -> (integer -> r) -> r"
SUM = "sop [] [integer]"
LOOP = r"letrec !f : unit -> unit = \(x : unit) -> f x in f"
SELF = r"(\(self :: * -> *) t -> self (unit -> unit) -> t) (unit -> unit)"
PARITY = r"""
letrec
  !even : integer -> bool
    = \(n : integer) -> case bool (equalsInteger n 0) [odd (subtractInteger n 1), True]
  !odd : integer -> bool
    = \(n : integer) -> case bool (equalsInteger n 0) [even (subtractInteger n 1), False]
in odd
"""

LOWERINGS = [
    (
        "non_strict",
        "let ~x : integer = 1 in addInteger x x",
        r"let !x : unit -> integer = \(u : unit) -> 1 in addInteger (x ()) (x ())",
    ),
    (
        "thunk_recursion",
        "letrec !x : integer = y ~y : integer = x in addInteger x y",
        r"letrec !x : unit -> integer = \(u : unit) -> y ()"
        r" !y : unit -> integer = \(u : unit) -> x ()"
        " in let !x : integer = x () in addInteger x (y ())",
    ),
    (
        "encode_lets",
        "let t = integer !x : integer = 1 in x",
        r"(/\t -> (\(x : integer) -> x) 1) {integer}",
    ),
    ("native_recursion", LOOP, r"recursive f : unit -> unit = \(x : unit) -> f x in f"),
    (
        "self_apply",
        LOOP,
        rf"let !s : ifix {SELF} = iwrap {SELF} (\(s : ifix {SELF}) (x : unit) -> unwrap s s x)"
        " !f : unit -> unit = unwrap s s in f",
    ),
    (
        "scott_data",
        f"{BIT} O",
        rf"(/\B -> \(O : B) (I : integer -> B) (match : B -> {SCOTT}) -> O) {{{SCOTT}}}"
        r" (/\r -> \(o : r) (i : integer -> r) -> o)"
        r" (\(n : integer) -> /\r -> \(o : r) (i : integer -> r) -> i n)"
        rf" (\(b : {SCOTT}) -> b)",
    ),
    (
        "native_data",
        f"{BIT} match O",
        rf"(\(b : {SUM}) -> /\r -> \(o : r) (i : integer -> r) ->"
        rf" inspect r b [() -> o; (n) -> i n]) (construct ({SUM}) 0 [])",
    ),
    (
        "native_data",
        "let data F | match where F : (unit -> unit) -> F in F",
        r"\(f : unit -> unit) -> f",
    ),
]


@pytest.mark.parametrize(("name", "before", "after"), LOWERINGS, ids=[row[0] for row in LOWERINGS])
def test_lowering(name, before, after):
    output = find_pass(name)(fir.parse(before))
    assert alpha_equivalent(output.written, output.dialect.parse(after).written), output.text()


@pytest.mark.parametrize("name", ["fix_by", "self_apply"])
def test_encoded_functions_call_each_other(name):
    output = fir.parse(compile(fir.parse(PARITY), passes=[name]).text())
    assert not list(walk(output.root, LetRec))
    assert [output.evaluate([n]).value for n in range(4)] == ["False", "True", "False", "True"]


def test_self_apply_leaves_a_large_group_to_fix_by():
    program = fir.parse(PARITY)
    assert find_pass("self_apply")(program, functions=1) is program
