"""`call_by_value` with `uncurry`: fewer steps, and no effect moves."""

import pytest
from lamella.dialects import find_dialect
from lamella.passes import compile, find_pass

fomega = find_dialect("fomega")
LIST = "(all r. r -> (integer -> integer -> r) -> r)"
NIL = r"(/\r -> \(n : r) (c : integer -> integer -> r) -> n)"
PAIR = r"(/\r -> \(n : r) (c : integer -> integer -> r) -> c 7 2)"
SUBTRACT = r"(\(a : integer) (b : integer) -> subtractInteger a b)"


def noisy(message, term, type="integer"):
    return f'(trace {{{type}}} "{message}" {term})'


def on_value(value, body):
    return rf"(\(v : {LIST}) -> {body}) {value}"


def delayed(delay, type, force):
    return (
        rf"v {{{type}}} ({delay} {noisy('nil', 0)}) "
        rf"(\(a : integer) (b : integer) -> {delay} {noisy('pair', 'a')}) {force}"
    )


FUNCTION = "integer -> integer -> integer"
MATCHES = {
    "plain": f"v {{integer}} 0 {SUBTRACT}",
    "a builtin for a branch": "v {integer} 0 subtractInteger",
    "effects in order": f"{noisy('value', 'v', LIST)} {{integer}} {noisy('nil', 0)} "
    + noisy("pair", SUBTRACT, FUNCTION),
    "a branch that works between its fields": r"v {integer} 0 (\(a : integer) -> "
    + noisy("between", "(addInteger a)", "integer -> integer")
    + ")",
    "a delay of a type": delayed(r"/\dead ->", "all dead. integer", "{unit}"),
    "a delay of a unit": delayed(r"\(u : unit) ->", "unit -> integer", "()"),
    "a delay that is forced with an effect": delayed(
        r"\(u : unit) ->", "unit -> integer", noisy("force", "()", "unit")
    ),
    "a partial match, used twice": rf"(\(m : ({FUNCTION}) -> integer) -> "
    rf"addInteger (m {SUBTRACT}) (m addInteger)) (v {{integer}} {noisy('once', 1)})",
    "a type and no branch": rf"(\(m : integer -> ({FUNCTION}) -> integer) -> m 1 {SUBTRACT}) "
    f"({noisy('value', 'v', LIST)} {{integer}})",
    "a match that gives data": rf"v {{{LIST}}} {PAIR} (\(a : integer) (b : integer) -> {NIL}) "
    f"{{integer}} 0 {SUBTRACT}",
}
UNLIKE_A_CONSTRUCTOR = {
    "work before the branches": r"(/\r -> "
    + noisy("early", f"({PAIR} {{r}})", "r -> (integer -> integer -> r) -> r")
    + ")",
    "work between the fields": r"(/\r -> \(n : r) (c : integer -> integer -> r) -> "
    f"c 7 {noisy('field', 2)})",
    "a branch in a field": r"(/\r -> \(n : r) (c : integer -> integer -> r) -> "
    r"(\(f : integer -> r) -> n) (c 1))",
}


def outcomes(text):
    program = fomega.parse(text)
    found = [program.evaluate(), find_pass("call_by_value")(program, uncurry=True).evaluate()]
    return [(each.status, each.value, each.log) for each in found]


@pytest.mark.parametrize("match", MATCHES)
@pytest.mark.parametrize("value", [NIL, PAIR, *UNLIKE_A_CONSTRUCTOR.values()])
def test_the_outcome_is_kept(value, match):
    source, translated = outcomes(on_value(value, MATCHES[match]))
    assert translated == source


def test_a_type_that_may_become_data_keeps_its_convention():
    through = r"(/\(f :: * -> *) -> \(x : all r. r -> f r) -> x)"
    value = rf"({through} {{\r -> (integer -> integer -> r) -> r}} {PAIR})"
    source, translated = outcomes(on_value(value, MATCHES["plain"]))
    assert translated == source
    assert source[1] == "5"


@pytest.mark.parametrize("match", ["plain", "a delay of a type", "a delay of a unit"])
def test_a_match_takes_fewer_steps(match):
    def steps(uncurry):
        program = fomega.parse(on_value(PAIR, MATCHES[match]))
        return (
            compile(find_pass("call_by_value")(program, uncurry=uncurry), "paper").evaluate().steps
        )

    assert steps(True) < 0.7 * steps(False)
