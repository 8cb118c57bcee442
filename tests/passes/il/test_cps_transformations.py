"""The example terms of *Typeful Continuations*, and what each grammar cannot write."""

import pytest
from lamella.dialects import InputError, alpha_equivalent, find_dialect, load
from lamella.passes import compile, find_pass, run

ROADS = ["plotkin", "one_pass", "compact", "tail"]
A, B = "(con integer 1)", "(con integer 2)"
ARROW = "fn(integer) -> integer"


def function(name, body, type="integer"):
    return rf"(Clos (\({name} : {type}) -> {body}))"


def assert_becomes(name, source, expected):
    output = find_pass(name)(find_dialect("il").parse(source))
    assert alpha_equivalent(output.written, output.dialect.parse(expected).written), output.text()
    return output


# §4: ((λxy. x) a) b
NESTED_REDEXES = f"App (App {function('x', function('y', 'x'))} {A}) {B}"
# §5: λx. f x (g x), with f and g as further parameters
TAIL_CALL = (
    r"Clos (\(f : {integer ~> {integer ~> integer}}) -> \(g : {integer ~> integer}) -> "
    r"\(x : integer) -> App (App f x) (App g x))"
)
TAIL_TYPE = f"fn(fn(integer) -> {ARROW}, {ARROW}, integer) -> integer"
TAIL_HEAD = f"(f: fn(integer) -> {ARROW}, g: {ARROW}, x: integer) then k: integer"
TAIL_CALLS = rf"g(x) then \(v1: integer) -> f(x) then \(v2: {ARROW}) -> v2(v1) then"


def test_plotkin_has_a_redex_for_each_subterm():
    assert_becomes(
        "cps_plotkin",
        f"App {function('x', 'x')} {A}",
        rf"""program k: integer =
        [\k: integer => jump k({A})] then \(n: integer) ->
        [\k: {ARROW} => jump k(\(x: integer) then k: integer => jump k(x))] then \(m: {ARROW}) ->
        m(n) then k""",
    )


def test_the_applicator_of_section_3():
    assert_becomes(
        "cps_one_pass",
        function("f", function("x", "App f x"), "{integer ~> integer}"),
        rf"""program k: fn({ARROW}) -> {ARROW} =
        jump k(\(f: {ARROW}) then k: {ARROW} =>
          jump k(\(x: integer) then k: integer => f(x) then \(v: integer) -> jump k(v)))""",
    )


def test_one_pass_threads_continuations_through_nested_redexes():
    assert_becomes(
        "cps_one_pass",
        NESTED_REDEXES,
        rf"""program k: integer =
        (\(x: integer) then k: {ARROW} => jump k(\(y: integer) then k: integer => jump k(x)))({A})
        then \(v: {ARROW}) -> v({B}) then \(w: integer) -> jump k(w)""",
    )


@pytest.mark.parametrize("name", ["cps_compact", "cps_tail", "il_to_lkq"])
@pytest.mark.parametrize(
    "source", [NESTED_REDEXES, f"App (let x : integer = {A} in {function('y', 'x')}) {B}"]
)
def test_nested_redexes_become_lets(name, source):
    assert_becomes(name, source, f"program k: integer = let x = {A} in let y = {B} in jump k(x)")


@pytest.mark.parametrize(
    ("name", "last"), [("cps_compact", r"\(v3: integer) -> jump k(v3)"), ("cps_tail", "k")]
)
def test_the_tail_call_of_section_5(name, last):
    expected = rf"program k: {TAIL_TYPE} = jump k(\{TAIL_HEAD} => {TAIL_CALLS} {last})"
    assert_becomes(name, TAIL_CALL, expected)


@pytest.mark.parametrize("road", ["one_pass", "compact", "tail"])
def test_each_road_reaches_the_same_lkq(road):
    expected = f"program k: {TAIL_TYPE} = fun h{TAIL_HEAD} = {TAIL_CALLS} k in jump k(h)"
    direct = assert_becomes("il_to_lkq", TAIL_CALL, expected)
    output = compile(find_dialect("il").parse(TAIL_CALL), passes=[f"cps_{road}", f"{road}_to_lkq"])
    assert alpha_equivalent(output.written, direct.written)


def test_an_administrative_redex_becomes_a_join_point():
    source = r"program k: unit = [\j: bool => fail] then \(v: bool) -> fail"
    output = find_pass("plotkin_to_lkq")(find_dialect("cps-plotkin").parse(source))
    expected = output.dialect.parse("program k: unit = join j(v: bool) = fail in fail")
    assert alpha_equivalent(output.written, expected.written)


def test_a_switch_does_not_copy_its_continuation():
    assert_becomes(
        "il_to_lkq",
        "I# (switch Int# (con bool True) [() -> 1; () -> error {Int#} 0])",
        """program k: integer = join j(v: Int#) = let b = box v in jump k(b)
        in switch (con bool True) [() -> jump j(1); () -> fail]""",
    )


def test_a_type_binder_captures_nothing_as_it_moves_out():
    source = r"Clos (/\(a :: *) -> \(f : {a ~> all (a :: *). a ~> all (a :: *). a}) -> 1)"
    output = find_pass("il_to_lkq")(find_dialect("il").parse(source))
    type = "fn{a :: *}(fn{b :: *, c :: *}(a, b) -> c) -> Int#"
    assert alpha_equivalent(output.type, output.dialect.parse(f"program k: {type} = fail").type)


@pytest.mark.parametrize("pipeline", ["paper", *[f"cps-{r}".replace("_", "-") for r in ROADS]])
def test_a_recursive_function_under_a_wrap(pipeline):
    pattern = r"(\(r :: * -> *) -> \(a :: *) -> {Int# ~> a})"
    source = rf"""recursive f : ifix {pattern} integer = iwrap {pattern} integer
      (Clos (\(n : Int#) -> switch integer n [() -> {B}; () -> App (unwrap f) 0]))
    in App (unwrap f) 1"""
    assert run(find_dialect("il").parse(source), pipeline=pipeline).value == "2"


LAMBDA = r"\(x: Int#) then j: Int# => jump j(x)"
ADMINISTRATIVE = r"[\j: Int# => jump j(1)] then k"
BETA = rf"({LAMBDA})(1) then \(v: Int#) -> fail"
ETA = rf"let f = {LAMBDA} in f(1) then \(v: Int#) -> jump k(v)"


@pytest.mark.parametrize(
    ("redex", "having", "lacking"),
    [
        (ADMINISTRATIVE, "cps-plotkin", "cps-one-pass"),
        (BETA, "cps-one-pass", "cps-compact"),
        (ETA, "cps-compact", "cps-tail"),
    ],
)
def test_each_grammar_rules_out_a_redex(redex, having, lacking):
    find_dialect(having).parse(f"program k: Int# = {redex}")
    with pytest.raises(InputError, match="syntax error"):
        find_dialect(lacking).parse(f"program k: Int# = {redex}")


@pytest.mark.parametrize(
    ("dialect", "body"),
    [
        ("cps-plotkin", r"[\j: unit => fail] then k"),
        ("cps-plotkin", r"[\j: Int# => jump j((con unit ()))] then k"),
        ("cps-one-pass", rf"({LAMBDA})({A}) then \(v: Int#) -> fail"),
        ("cps-compact", rf"let f = {LAMBDA} in f(1) then \(v: unit) -> fail"),
        ("cps-tail", r"let f = \(x: unit) then j: Int# => jump j(x) in fail"),
    ],
)
def test_ill_typed(dialect, body):
    with pytest.raises(InputError, match="has the wrong type"):
        find_dialect(dialect).parse(f"program k: Int# = {body}")


def test_each_transformation_takes_fewer_steps_than_the_last():
    caller = function("f", f"App f ({NESTED_REDEXES})", "{integer ~> integer}")
    source = find_dialect("il").parse(f"App {caller} {function('z', 'z')}")
    outcomes = [find_pass(f"cps_{road}")(source).evaluate() for road in ROADS]
    assert {outcome.value for outcome in outcomes} == {"1"}
    steps = [outcome.steps for outcome in outcomes]
    assert steps == sorted(set(steps), reverse=True)


@pytest.mark.parametrize("dialect", ["il", "lkq", "de-bruijn", "closure", "hoisted", "ml"])
@pytest.mark.parametrize(
    ("name", "arguments", "value"), [("c2f", [], "80"), ("figure7", [5], "17")]
)
def test_the_examples_of_a_type_preserving_compiler(examples, dialect, name, arguments, value):
    golden = load(examples / "type-preserving" / f"{name}.{dialect}")
    pipeline = dialect if dialect == "de-bruijn" else "paper"
    output = compile(load(examples / "type-preserving" / f"{name}.fir"), pipeline, to=dialect)
    assert alpha_equivalent(output.written, golden.written)
    assert golden.evaluate(arguments).value == value
