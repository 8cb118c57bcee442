"""An ill-typed program for each rule of Fωμ and of `fomega+`."""

import pytest
from lamella.dialects import InputError, Program
from lamella.dialects.constants import INTEGER
from lamella.dialects.fomega import Builtin, BuiltinType, Constant, Error, fomega
from lamella.dialects.fomega_plus import fomega_plus

STREAM = r"(\(r :: * -> *) a -> a)"
OPTION = "(sop [] [integer])"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("x", "variable 'x' is not bound"),
        ("error {a}", "type variable 'a' is not bound"),
        ("error {list}", "list has the wrong kind"),
        (r"\(x : list) -> x", "list has the wrong kind"),
        ("error {list -> integer}", "list has the wrong kind"),
        ("error {integer -> list}", "list has the wrong kind"),
        ("error {all a. list}", "list has the wrong kind"),
        ("error {integer integer}", "takes no argument"),
        ("error {list list}", "list has the wrong kind"),
        (r"error {(\(f :: * -> *) -> f) list}", "wrong kind"),
        ("error {ifix list integer}", "list has the wrong kind"),
        (r"error {all (a :: * -> *). a integer -> all a. a integer}", "takes no argument"),
        ("1 2", "not a function"),
        ("addInteger True", "expected: integer\n     found: bool"),
        ("1 {integer}", "not polymorphic"),
        (r"(/\a -> 1) {list}", "list has the wrong kind"),
        (r"/\a b -> \(x : a) -> (\(y : b) -> y) x", "expected: b\n     found: a"),
        (r"/\a -> \(x : a) -> /\a -> (\(y : a) -> y) x", "wrong type"),
        (f"iwrap {STREAM} integer True", "the wrapped term has the wrong type"),
        ("iwrap list integer 1", "wrong kind"),
        ("unwrap 1", "not of an ifix type"),
        ('case integer "s" [1]', "not a bool, unit, integer, list or pair"),
        ("case integer True [1, 2, 3]", "3 branches, but bool has 2 cases"),
        ("case integer () [1, 2]", "2 branches, but unit has 1 cases"),
        ("case integer True [1, ()]", "the branch has the wrong type"),
        ("case integer [1] [0, 0]", "expected: integer -> list integer -> integer"),
        ("case integer (1, True) [addInteger]", "expected: integer -> bool -> integer"),
        ("case list True []", "wrong kind"),
        (
            r"/\(g :: (* -> *) -> *) -> \(x : g list) -> (\(y : g (\a -> list a)) -> y) x",
            "wrong type",
        ),
        ("let !x : integer = 1 in x", "syntax error"),
    ],
)
def test_fomega_rejects(text, cause):
    with pytest.raises(InputError, match=r"^<text>:1:\d+: ") as error:
        fomega.parse(text)
    assert cause in str(error.value)


@pytest.mark.parametrize(
    ("root", "cause"),
    [
        (Constant(INTEGER, True), "not of type integer"),
        (Builtin("launch"), "no builtin 'launch'"),
        (Error(BuiltinType("float")), "no builtin type 'float'"),
    ],
)
def test_trees_that_no_text_gives_are_rejected(root, cause):
    with pytest.raises(InputError, match=cause):
        Program(fomega, root).check()


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("error {sop [list]}", "wrong kind"),
        ("construct integer 0 []", "has no product 0"),
        (f"construct {OPTION} 2 []", "has no product 2"),
        (f"construct {OPTION} 1 []", "number of fields should be 1"),
        (f"construct {OPTION} 1 [True]", "the field has the wrong type"),
        ("inspect integer 1 []", "not of a sum type"),
        (f"inspect integer (error {{{OPTION}}}) [() -> 1]", "number of arms should be 2"),
        (f"inspect integer (error {{{OPTION}}}) [() -> 1; () -> 2]", "names in an arm should be 1"),
        (f"inspect bool (error {{{OPTION}}}) [() -> True; (x) -> x]", "the arm has the wrong type"),
        ("recursive x : integer = 1 in x", "must start with"),
        (r"recursive f : unit -> bool = \(u : unit) -> u in f", "'f' has the wrong type"),
    ],
)
def test_fomega_plus_rejects(text, cause):
    with pytest.raises(InputError, match=cause):
        fomega_plus.parse(text)


@pytest.mark.parametrize(
    ("text", "type"),
    [
        (r"(/\a -> \(x : a) -> x) {(\b -> b) integer}", "integer -> integer"),
        (f"unwrap (iwrap {STREAM} integer 1)", "integer"),
        (r"/\b -> (/\a b -> \(x : a) (y : b) -> x) {b}", "all b b-1. b -> b-1 -> b"),
        (f"inspect integer (construct {OPTION} 1 [4]) [() -> 0; (x) -> x]", "integer"),
    ],
)
def test_types_are_normal(text, type):
    assert fomega_plus.parse(text).type_text() == type
