import pytest
from lamella.dialects import InputError, alpha_equivalent
from lamella.dialects.henk import henk, with_system

LIST = r"data List : (* -> *) = { Nil : \/a. List a; Cons : \/a. a -> List a -> List a } "
ONE = "(Cons Int 1 (Nil Int))"
coc = with_system("coc")


@pytest.mark.parametrize(
    ("sugared", "core"),
    [
        (r"/\a. \x:a. x", r"\a:*. \x:a. x"),
        (r"\/a. a -> a", r"|~|a:*. |~|_:a. a"),
        (r"\a b x:a y:b. x", r"\a:*. \b:*. \x:a. \y:b. x"),
        (r"\m:*->* x:m Int b. x", r"\m:(* -> *). \x:(m Int). \b:*. x"),
        (r"\(x : list Int) (f : Int -> integer). x", r"\x:(list Int). \f:(Int -> Int). x"),
        (
            r"let { n = Int } let { n : n -> n -> n = \x:n y:n. x } in 1",
            r"let { t = Int } let { f : t -> t -> t = \(x : t) (y : t). x } in 1",
        ),
        ("let { T = Int } let { x : T = 1 } in x", "let { T : * = Int } in let {x:T = 1} in x"),
        (
            r"letrec { f:(Int->Int) = \x:Int. g x:Int  g:(Int->Int) = \y:Int. f y } in f",
            r"letrec { f : Int -> Int = \x:Int. g x:Int; g : Int -> Int = \y:Int. f y } in f",
        ),
        (
            r"data List:(*->*) = { Nil:(\/a. List a) Cons:(\/a. a -> List a -> List a) } in 1",
            f"{LIST} in 1",
        ),
        (
            rf"{LIST} in case {ONE} of {{ Cons y ys -> y }}",
            rf"{LIST} in case {ONE} of {{ Cons -> \y ys . y; }}",
        ),
    ],
)
def test_sugar(sugared, core):
    assert alpha_equivalent(henk.parse(sugared).written, henk.parse(core).written)


def test_printing_uses_the_sugar():
    text = r"let{main:(|~|a:*.|~|b:*.|~|x:a.|~|_:b.a)=\a:*.\b:*.\x:a.\_:b.x}"
    assert henk.parse(text).text() == r"let { main : \/a b. a -> b -> a = /\a b. \x:a _:b. x }"


@pytest.mark.parametrize(
    ("text", "value"),
    [
        (r"(\x:Int. addInteger x:Int x:(Int)) 2", "4"),
        (r"(\trace:Int. trace) (trace Int " '"log" 2)', "2"),
        ("data Bool = { True : Bool; False : Bool } let { main : Bool = False }", "False"),
        ("data T = { I : Int -> T } let { main : T = I 1 }", "I 1"),
        ("unIData (I 1)", "1"),
        ("fstPair Int bool (1, True)", "1"),
        ("nullList bool (con (list bool) [])", "True"),
        ("case 2 of { _ -> 0; 2 -> 1 }", "1"),
        ('case "a" of { "b" -> 0; _ -> 1 }', "1"),
        (
            rf"{LIST} in case {ONE} of {{ Nil -> 0; Cons -> \y:Int _:(List Int). y }} at {{ Int }}",
            "1",
        ),
        (r"letrec { T = Int; f : T -> T = \x:T. x } in f 1", "1"),
        ("let { main : * = Int }", "<type>"),
        (
            r"data Some = { Pack : \/a. a -> (a -> Int) -> Some } in "
            r"case Pack Int 1 (addInteger 2) of { Pack a x f -> f x }",
            "3",
        ),
        # The inner `a` must not capture the `a` in the type of `x`.
        (r"(\a. \x:a. \a. x) Int 1 bool", "1"),
        (r"let { f : \/b a. b -> b = \a. (\b a. \x:b. x) a } in f Int bool 1", "1"),
    ],
)
def test_values(text, value):
    program = henk.parse(text)
    assert program.evaluate().value == value
    assert henk.parse(program.text()).evaluate().value == value


def test_a_type_prints_with_the_names_that_it_was_written_with():
    text = r"let { id : \/a. a -> a = /\a. \x:a. x } in \a. \x:a. \a. \y:a. x"
    assert henk.parse(text).type_text() == r"\/a. a -> \/a'. a' -> a"


def test_evaluation_is_strict_and_left_to_right():
    text = r"""
        let { unused : Int = trace Int "top" 0 }
        let { delayed : * -> Int = \a. trace Int "never" 0 }
        let { main : Int =
          trace (Int -> Int) "function" (\_:Int. case 1 of { 0 -> error Int })
            (trace Int "argument" 1) }"""
    outcome = henk.parse(text).evaluate()
    assert (outcome.status, outcome.log) == ("error", ("top", "function", "argument"))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "this one has none"),
        ("let { x : Int = 1 }", "its 'main'"),
        ("let { main : Int = }", "1:20: syntax error: expected an expression"),
        ("let { main : Int = 1 } 2", "expected 'data', 'let' or 'letrec'"),
        ("let { }", "expected a binding"),
        (r"\_:Int. _", "only where a name is bound"),
        ("let { main : Int = nope }", "1:20: scope error"),
        ("let { main : Int = main }", "scope error"),
        ("letrec { x : Int = 1; x : Int = 2 } in x", "declared twice"),
        ("let { main : bool = 1 }", "expected: bool\n     found: Int"),
        ("let { main = 1 }", "expected: *\n     found: Int"),
        (r"\x:Int. x:bool", "'x' has the wrong type"),
        ("1 2", "not a function"),
        ("addInteger True", "1:12: type error: the argument"),
        (r"\x:1. x", "not a type or a kind"),
        ("Int -> 1", "not a type or a kind"),
        (r"\x:(list). x", "not a type or a kind"),
        ("letrec { f : Int = True } in f", "'f' has the wrong type"),
        ("letrec { T = Int -> T; x : T = x } in 1", "before its own type is known"),
        ("data T : Int = { } in 1", "must end in a sort"),
        ("data T = { C : Int } in 1", "must return its own datatype"),
        ("case 1 of { }", "at least one alternative"),
        ("case 1 of { True -> 1 }", "the pattern has the wrong type"),
        ("case [1] of { [1] -> 1 }", "cannot be a pattern"),
        (r"\x:Int. case x of { x -> 1 }", "a pattern is a constructor"),
        ("case 1 of { 0 -> 1; _ -> True }", "this alternative has the wrong type"),
        ("case 1 of { 0 -> 1 } at { Int }", "not instantiated"),
        (f"{LIST} in case 1 of {{ Nil -> 1 }}", "the pattern has the wrong type"),
        (f"{LIST} in case {ONE} of {{ Nil -> 1 }} at {{ bool }}", "'at' disagrees"),
        (f"{LIST} in case {ONE} of {{ Nil -> 1 }} at {{ Int Int }}", "'at' gives 2"),
        (f"{LIST} in case {ONE} of {{ Cons y -> 1 }}", "not a function of field 2"),
        (f"{LIST} in case {ONE} of {{ Cons y:bool ys -> 1 }}", "not a function of field 1"),
        (r"data S = { P : \/a. a -> S } in case P Int 1 of { P a x -> x }", "a field escapes"),
        ("ifix list Int", "the pattern functor"),
        (r"iwrap (\f:(*->*) a. a) Int True", "the wrapped term"),
        ("unwrap 1", "not of an ifix type"),
        (r"\f:(*->*) p:((*->*)->*) x:(p f). (\y:(p (\a. f a)). y) x", "the argument"),
    ],
)
def test_what_is_refused(text, cause):
    with pytest.raises(InputError) as refusal:
        henk.parse(text)
    assert cause in str(refusal.value)


@pytest.mark.parametrize(
    "text",
    [
        "letrec { T = T } let { main : T = 1 }",
        r"letrec { F : Int -> * = \n:Int. F n } let { main : F 0 = 1 }",
        r"letrec { F : Int -> * = \n:Int. F (addInteger n 1) } let { main : F 0 = 1 }",
        r"letrec { F : Int -> * = \n:Int. F (multiplyInteger n n) } let { main : F 2 = 1 }",
        r"letrec { T = Int -> T } letrec { U = Int -> U } let { main : T -> U = \x:T. x }",
        r"""data D = { M : (D -> *) -> D }
            let { w : D -> * = \d:D. case d of { M f -> f d } } let { main : w (M w) = 1 }""",
    ],
)
def test_conversion_says_when_it_gives_up(text, monkeypatch):
    monkeypatch.setattr("lamella.dialects.henk.graph.MOST_WORK", 3000)
    with pytest.raises(InputError, match=r"<text>:\d+:\d+: type error: gave up"):
        coc.parse(text)


def test_a_recursion_is_unfolded_only_where_it_has_to_be():
    text = r"""
        letrec { Tuple : Int -> * =
          \n:Int. case n of { 0 -> Int; _ -> Int -> Tuple (subtractInteger n 1) } }
        letrec { Loop : Int -> * = \n:Int. Loop n }
        let { same : Loop 2 -> Loop (addInteger 1 1) = \x:(Loop 2). x }
        let { main : Tuple 2 = addInteger }"""
    assert coc.parse(text).type_text() == "Int -> Int -> Int"


def test_types_that_are_astronomical_as_trees_are_compared_as_graphs():
    lines = [f"let {{ {t}0 : * -> * = \\a. a }}" for t in "TU"]
    for n in range(60):
        lines += [f"let {{ {t}{n + 1} : * -> * = \\a. {t}{n} a -> {t}{n} a }}" for t in "TU"]
    lines.append(r"let { f : T60 Int -> U60 Int = \x:(T60 Int). x } let { main : Int = 1 }")
    assert henk.parse("\n".join(lines)).type_text() == "Int"


def test_a_deep_program():
    depth = 2000
    text = "let { main : Int = " + "let { x : Int = 1 } in addInteger x (" * depth + "0"
    program = henk.parse(text + ")" * depth + " }")
    assert program.evaluate().value == str(depth)
