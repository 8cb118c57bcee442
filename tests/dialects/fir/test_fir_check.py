"""An ill-typed program for each rule that FIR adds, and the messages that they get."""

import pytest
from lamella.dialects import InputError
from lamella.dialects.fir import fir

UNIT = "data U | matchU where U : U"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("let !x : bool = 1 in x", "'x' has the wrong type"),
        ("let ~x : bool = 1 in x", "'x' has the wrong type"),
        ("let !x : list = 1 in x", "wrong kind"),
        ("let !x : integer = x in x", "'x' is not bound"),
        ("letrec !x : bool = y !y : integer = 1 in x", "'x' has the wrong type"),
        ("let t :: * -> * = integer in 1", "wrong kind"),
        (r"let t = integer in (\(x : t) -> x) 1", "expected: t\n     found: integer"),
        ("letrec t = list t in 1", "alias 't' is recursive"),
        ("letrec t = D data D | m where C : t -> D in 1", "alias 't' is recursive"),
        ("let data L | m where C : L -> L in 1", "'L' is not bound"),
        ("let data D | m where C : list -> D in 1", "wrong kind"),
        ("let data D | m where C : integer in 1", "must return its own datatype"),
        ("let data (D :: * -> *) a | m where C : D integer in 1", "must return its own datatype"),
        ("let data (D :: *) a | m where C : D a in 1", "give 'D' the kind * -> *"),
        (f"let {UNIT} in matchU 1", "expected: U"),
        (f"let {UNIT} in matchU U {{bool}} 1", "expected: bool"),
        (rf"/\a -> let {UNIT} in U", "'U' escapes"),
        (f"case integer 0 [let {UNIT} in U]", "'U' escapes"),
        (f"let !x : integer = letrec {UNIT} in U in 1", "'U' escapes"),
        (f"let {UNIT} !u : U = U {UNIT} in matchU u", "wrong type"),
        (r"/\a -> mkCons {a} (error {a}) []", "expected: list a"),
    ],
)
def test_rejects(text, cause):
    with pytest.raises(InputError, match=r"^<text>:1:\d+: ") as error:
        fir.parse(text)
    assert cause in str(error.value)


@pytest.mark.parametrize(
    ("text", "type"),
    [
        (r"let t = integer in \(x : t) -> x", "integer -> integer"),
        (rf"(\(n : integer) -> let {UNIT} in U) 1", "U"),
        ("letrec a = list b b = integer !x : integer = 1 in error {a}", "list integer"),
        ("letrec t = D data D | m where C : D -> D in error {t}", "D"),
    ],
)
def test_accepts(text, type):
    assert fir.parse(text).type_text() == type


def test_a_mismatch_shows_the_line_and_both_types():
    with pytest.raises(InputError) as error:
        fir.parse("let\n  !x : integer = 1\nin\nappendString x", "p.fir")
    assert str(error.value) == (
        "p.fir:4:14: type error: the argument has the wrong type\n"
        "  appendString x\n"
        "               ^\n"
        "  expected: string\n"
        "     found: integer"
    )


def test_a_shadowed_name_is_given_as_a_possible_cause():
    with pytest.raises(InputError, match="a binding of ds shadows another.*lost their uniques"):
        fir.parse(r"\(ds : integer) (ds : bool) -> addInteger ds")


def test_a_misspelt_name_gets_a_suggestion():
    with pytest.raises(InputError, match="did you mean 'total'"):
        fir.parse(r"\(total : integer) -> totl")
