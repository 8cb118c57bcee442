"""Primitive operations as values, kinds that nothing inhabits, and dynamic arity."""

import pytest
from lamella.dialects import InputError, alpha_equivalent
from lamella.dialects.il import il
from lamella.passes import compile

ADD = r"Clos (\(x : integer) -> \(y : integer) -> builtin addInteger(x, y))"
CURRIED = r"""Clos (\(x : integer) ->
  let z : integer = builtin trace{integer}((con string "work"), x) in
  Clos (\(y : integer) -> builtin addInteger(z, y)))"""
UNARY, BINARY = "{integer ~> {integer ~> integer}}", "{integer ~> integer ~> integer}"


def outcomes(text):
    program = il.parse(text)
    assert alpha_equivalent(il.parse(program.text()).written, program.written)
    programs = [program, compile(program, "direct"), compile(program, "dynamic-arity")]
    return {(o.value or o.cause, o.log) for o in [each.evaluate() for each in programs]}


@pytest.mark.parametrize(
    ("text", "result"),
    [
        ("primop subtractInteger 5 2", "3"),
        ("primop subtractInteger (primop addInteger 4 1) 2", "3"),
        ("let less : Int# ~> Int# = primop subtractInteger 5 in less 2", "3"),
        ("App (Clos (builtin addInteger)) (I# 1) (I# 2)", "3"),
        ("builtin ifThenElse {integer} (con bool False) (I# 1) (I# 3)", "3"),
        ("(builtin chooseList) {integer} {integer} (con (list integer) []) (I# 3) (I# 1)", "3"),
        (
            "lazy ifThenElse {integer^L} (lifted (con bool True)) (I#^L 3) (I#^L 1)",
            "3",
        ),
        ("let fail : Int# ~> Int# = error {Int#} in fail -7", "with the code -7"),
        ("error {IntR} {U} {Int#} 41", "with the code 41"),
        (
            "let e : all (r :: Rep). all (g :: Lev). all (t :: TYPE r Eval^g). Int# ~> t = "
            "error in e {PtrR} {L} {integer^L} 41",
            "with the code 41",
        ),
    ],
)
def test_a_primitive_operation_is_a_value(text, result):
    [(found, _)] = outcomes(text)
    assert found.removeprefix("the program reached `error` ") == result


@pytest.mark.parametrize(
    "text",
    [
        r"/\(a :: TYPE IntR Eval^L) -> 1",
        r"/\(f :: * -> TYPE IntR Call[IntR]) -> 1",
        r"/\(n :: Conv) -> /\(a :: TYPE IntR Call[PtrR, arity(n)]) -> 1",
        r"(/\(r :: Rep) -> /\(a :: TYPE r Call[PtrR]) -> 1) {IntR}",
        "error {IntR} {L}",
    ],
)
def test_a_kind_that_no_type_has_is_refused(text):
    with pytest.raises(InputError, match="no type has the kind"):
        il.parse(text)


def test_no_pass_makes_such_a_kind():
    kind = "(a :: TYPE r Call[PtrR])"
    text = rf"""App (Clos (/\(r :: Rep) -> \(x : integer) ->
        let s : sop [{{all {kind}. integer}}] = construct (sop [{{all {kind}. integer}}]) 0
          [Clos (/\{kind} -> x)] in inspect integer s [(q) -> x])) {{IntR}} (I# 1)"""
    assert outcomes(text) == {("1", ())}


@pytest.mark.parametrize(
    ("text", "log"),
    [
        (f"let f : {UNARY} = {ADD} in App (App f (I# 1)) (I# 2)", ()),
        (f"let f : {BINARY} = {CURRIED} in App f (I# 1) (I# 2)", ("work",)),
        (f"App ({CURRIED}) (I# 1) (I# 2)", ("work",)),
        (f"App (App ({ADD}) (I# 1)) (I# 2)", ()),
        (f"recursive f : {UNARY} = {ADD} in App (App f (I# 1)) (I# 2)", ()),
        (  # the work for the first argument is shared, whatever the type says
            f"""let f : {BINARY} = {CURRIED} in let g : {{integer ~> integer}} = App f (I# 1) in
            App g (App g (I# 1))""",
            ("work",),
        ),
        (  # the paper's T and T'
            f"""let t : sop [{UNARY}] = construct (sop [{BINARY}]) 0 [{ADD}] in
            inspect integer t [(g) -> App (App g (I# 1)) (I# 2)]""",
            (),
        ),
    ],
)
def test_closures_of_different_arities_have_one_type(text, log):
    assert outcomes(text) == {("3", log)}


@pytest.mark.parametrize(
    "text",
    [
        r"let f : {integer ~> integer} = Clos (\(x : integer) -> Clos x) in 1",
        f"let f : {{integer ~> {{integer ~> integer}}^L}} = {ADD} in 1",
        f"let f : {{bool ~> {{integer ~> integer}}}} = {ADD} in 1",
        "(I# 1) :: Int#",
    ],
)
def test_the_equality_goes_no_further(text):
    with pytest.raises(InputError, match="wrong type"):
        il.parse(text)
