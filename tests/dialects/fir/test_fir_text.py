import pytest
from lamella.dialects import Program, alpha_equivalent, find_dialect
from lamella.dialects.fir import Apply, Builtin, BuiltinType, Instantiate, Lambda, Var, fir


def same(one, other):
    return alpha_equivalent(fir.parse(one).written, fir.parse(other).written)


@pytest.mark.parametrize(
    ("classic", "readable"),
    [
        ("(program 1.1.0 (con integer 1))", "program 1.1.0 (1)"),
        ("[(builtin addInteger) (con integer 1) (con integer -2)]", "addInteger 1 -2"),
        ("{(abs a (type) (lam x a x)) (con (list bool))}", r"(/\a -> \(x : a) -> x) {list bool}"),
        ("(error [(con list) (con data)])", "error {list data}"),
        ('(con (pair string (list bool)) ("a", [True]))', '("a", [True])'),
        ("(case (con unit) (con bool True) (con unit ()))", "case unit True [()]"),
        (
            "(let (rec) (termbind (nonstrict) (vardecl x [(lam a (type) a) (con unit)]) x) x)",
            r"letrec ~x : (\a -> a) unit = x in x",
        ),
        (
            "(let (nonrec) (typebind (tyvardecl t (type)) (con integer))"
            " (datatypebind (datatype (tyvardecl D (type)) m (vardecl C (fun t D)))) C)",
            "let t = integer data D | m where C : t -> D in C",
        ),
    ],
)
def test_both_syntaxes_read_the_same(classic, readable):
    assert same(classic, readable)


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("let !addInteger : integer = 1 in addInteger", "1"),
        ("let !True : integer = 1 in True", "1"),
        (r"let !I : integer -> integer = \(x : integer) -> x in I 1", "1"),
        ("letrec ~x : integer = True ~True : integer = 2 in x", "2"),
        (r"letrec ~x : unit = I () !I : unit -> unit = \(u : unit) -> u in x", "()"),
        (r"(\(lam : integer) (con : integer) (all : integer) -> con) 1 2 3", "2"),
        ("let !error : integer = 3 in error", "3"),
        ("let !`in`-3 : integer = 4 {- a {- nested -} comment -} in `in`-3 -- more", "4"),
        ('let !число : string = "{- \\955 -}" in число', '"{- λ -}"'),
        ("let data D | m where C : data -> D data E | n where in C (I 1)", "C (I 1)"),
        ("let t = list data data D | m where C-7 : D in C-7", "C"),
    ],
)
def test_names_shadow_builtins_and_survive_printing(text, value):
    program = fir.parse(text)
    assert program.evaluate().value == value
    assert same(text, program.text())


@pytest.mark.parametrize(
    ("text", "type"),
    [
        ("[]", "list integer"),
        ("mkCons {bool} True []", "list bool"),
        ("[[], [True]]", "list (list bool)"),
        (r"(\(p : pair (list data) unit) -> p) ([], ())", "pair (list data) unit"),
        (r"case bool [] [\(x : bool) (y : list bool) -> x]", "bool"),
        (r"(\(typed : list string) -> typed) []", "list string"),
    ],
)
def test_an_empty_list_takes_its_type_from_its_context(text, type):
    program = fir.parse(text)
    assert program.type_text() == type
    assert fir.parse(program.text()).written == program.written


def test_a_binder_that_would_hide_a_builtin_is_renamed():
    integer = BuiltinType("integer")
    root = Lambda("iData", integer, Apply(Builtin("iData"), Var("iData")))
    assert Program(fir, root).text() == r"\(iData-1 : integer) -> iData iData-1"
    polymorphic = fir.parse("trace").type
    root = Lambda("error", polymorphic, Instantiate(Var("error"), integer))
    assert alpha_equivalent(fir.parse(Program(fir, root).text()).written, root)


def test_an_applied_type_before_an_equals_sign_is_not_the_start_of_an_alias():
    text = r"recursive f : integer -> list integer = \(x : integer) -> f x in f"
    assert find_dialect("fir+").parse(text).type_text() == "integer -> list integer"
