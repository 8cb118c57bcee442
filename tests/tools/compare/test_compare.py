"""Verdicts on small programs, and the two commands."""

import json
import sys

import pytest
from lamella.dialects import load
from lamella.dialects.fir import fir
from lamella.dialects.uplc import aimed, uplc
from lamella.passes import compile
from lamella.tools.compare import compare


def script(body, parameters="x"):
    for name in reversed(parameters.split()):
        body = f"(lam {name} {body})"
    return uplc.parse(f"(program 1.1.0 {body})")


def verdict(first, second, **options):
    """Each `differ` is held to what a run shows."""
    found = compare(first, second, **{"paths": 200} | options)
    if found.verdict == "differ":
        assert not first.evaluate(found.arguments).agrees_with(second.evaluate(found.arguments))
    return found.verdict


X, XY = "\\(x : integer) -> ", "\\(x : integer) (y : integer) -> "
D, DE = "\\(d : data) -> ", "\\(d : data) (e : data) -> "
B, S = "\\(b : bytestring) -> ", "\\(s : string) -> "
XS = "\\(xs : list integer) -> "
FIELDS = "(sndPair {integer} {list data} (unConstrData d))"
TAG = "(fstPair {integer} {list data} (unConstrData d))"
MAYBE = "let data M | m where\n      None : M\n      Some : integer -> M\nin "
COUNT = (
    "letrec !f : integer -> integer = \\(n : integer) -> "
    "case integer (lessThanEqualsInteger n %s) [addInteger 1 (f (subtractInteger n 1)), 0] in f"
)
LOOP = "letrec !f : integer -> integer = \\(n : integer) -> f n in "

FIR_CASES = [
    ("proved", XY + "addInteger x y", XY + "addInteger y x"),
    ("proved", X + "addInteger x x", X + "multiplyInteger 2 x"),
    ("differ", XY + "divideInteger x y", XY + "quotientInteger x y"),
    ("differ", X + "divideInteger x x", X + "1"),
    ("differ", X + "equalsInteger (multiplyInteger x 7) 864197523", X + "False"),
    ("differ", X + "case integer x [1, 2]", X + "case integer x [1, 2, 3]"),
    ("differ", X + 'trace {integer} "a" x', X + "x"),
    ("differ", S + "trace {unit} s ()", S + 'trace {unit} "" ()'),
    ("differ", X + "error {integer -> integer}", XY + "error {integer}"),
    ("proved", D + "iData (unIData d)", D + "let !n : integer = unIData d in d"),
    ("differ", D + "iData (unIData d)", D + "d"),
    ("proved", DE + "equalsData d e", DE + "equalsData e d"),
    ("differ", DE + "equalsData d e", DE + "False"),
    (
        "proved",
        D + "equalsData d (I 1)",
        D + "chooseData {unit -> bool} d (\\(u : unit) -> False) (\\(u : unit) -> False) "
        "(\\(u : unit) -> False) (\\(u : unit) -> equalsInteger (unIData d) 1) "
        "(\\(u : unit) -> False) ()",
    ),
    (
        "proved",
        DE + f"case integer (equalsData d e) [0, {TAG}]",
        DE + f"case integer (equalsData d e) [0, {TAG.replace(' d)', ' e)')}]",
    ),
    (
        "differ",
        D + f"headList {{data}} {FIELDS}",
        D + f"headList {{data}} (tailList {{data}} {FIELDS})",
    ),
    ("differ", D + "equalsData d (Map [(B #00, Constr 3 [List [I 9]])])", D + "False"),
    (
        "proved",
        XS + "mkCons {integer} (headList {integer} xs) (tailList {integer} xs)",
        XS + "let !x : integer = headList {integer} xs in xs",
    ),
    ("differ", XS + "dropList {integer} 2 xs", XS + "dropList {integer} 3 xs"),
    ("proved", B + "sha2_256 b", B + "sha2_256 (appendByteString b #)"),
    ("differ", B + "sha2_256 b", B + "sha3_256 b"),
    (
        "differ",
        "\\(b : bytestring) (h : bytestring) -> equalsByteString (sha2_256 b) h",
        "\\(b : bytestring) (h : bytestring) -> False",
    ),
    # They do differ, on a preimage that no search will find.
    ("bounded", B + f"equalsByteString (sha2_256 b) #{'ab' * 32}", B + "False"),
    ("differ", B + "indexByteString b 2", B + "modInteger (indexByteString b 2) 255"),
    ("proved", MAYBE + X + "Some (addInteger x 1)", MAYBE + X + "Some (addInteger 1 x)"),
    ("differ", MAYBE + X + "case M (equalsInteger x 9) [Some x, None]", MAYBE + X + "Some x"),
    ("differ", MAYBE + "None", MAYBE.replace("None", "Nothing") + "Nothing"),
    ("bounded", COUNT % 0, COUNT % "(addInteger 0 0)"),
    ("differ", COUNT % 0, COUNT % 1),
    ("bounded", "\\(f : integer -> integer) -> f 1", "\\(f : integer -> integer) -> f 2"),
    ("proved", COUNT % 0, (COUNT % 0).replace("(n :", "(m :").replace(" n ", " m ")),
]  # fmt: skip


@pytest.mark.parametrize(("expected", "first", "second"), FIR_CASES)
def test_fir(expected, first, second):
    assert verdict(fir.parse(first), fir.parse(second), paths=40) == expected


@pytest.mark.parametrize(("expected", "first", "second"), FIR_CASES[:24])
def test_the_same_once_both_are_scripts(expected, first, second):
    plain = [compile(fir.parse(each), passes=["encode_lets", "erase"]) for each in (first, second)]
    takes = (typed := fir.parse(first)).typing.parameters(typed.type)
    assert verdict(*plain, takes=takes) == expected


ONE, TWO = "(con integer 1)", "(con integer 2)"
HEAD = "[(force (builtin headList)) x]"


@pytest.mark.parametrize(
    ("expected", "first", "second"),
    [
        ("proved", f"[(builtin addInteger) x {ONE}]", f"[(builtin addInteger) {ONE} x]"),
        ("proved", "x", "(force (delay x))"),
        ("differ", "x", f"[(builtin multiplyInteger) x {ONE}]"),
        ("differ", "[(builtin unIData) x]", "[(builtin unBData) x]"),
        ("differ", f"(case x {ONE} {TWO})", f"(case x {TWO} {ONE})"),
        ("differ", "(lam y x)", "(lam y y)"),
        ("proved", "(constr 1 x)", "(constr 1 [(lam y y) x])"),
        # These agree on all constants, or print alike, and are different programs all the same.
        ("bounded", f"[x {ONE}]", f"[x {TWO}]"),
        ("bounded", "(force x)", "(error)"),
        ("bounded", "(constr 0)", "(constr 1)"),
        ("bounded", f"(delay {ONE})", f"(delay {TWO})"),
        ("bounded", HEAD, f"(force (delay {HEAD}))"),
    ],
)
def test_scripts_with_arguments_of_any_type(expected, first, second):
    assert verdict(script(first), script(second)) == expected


def test_types_that_are_given_allow_a_proof():
    assert verdict(script(HEAD), script(f"(force (delay {HEAD}))"), takes=["list data"]) == "proved"


def test_a_script_means_what_its_target_says():
    cons = script("[(builtin consByteString) x (con bytestring #)]")
    wrapped = script(
        "[(builtin consByteString) [(builtin modInteger) x (con integer 256)] (con bytestring #)]"
    )
    assert verdict(aimed(cons, "v2", 9), aimed(wrapped, "v2", 9)) == "proved"
    assert verdict(cons, wrapped) == "differ"


def test_a_proof_says_that_it_assumes_the_ledgers_bounds():
    pair = script("x"), script("[(builtin addInteger) x (con integer 0)]")
    assert "assuming" in str(compare(*pair, takes=["integer"]))
    assert "assuming" not in str(compare(*[aimed(x, "v3", 10) for x in pair], takes=["integer"]))


def test_the_log_can_be_ignored():
    pair = fir.parse(X + 'trace {integer} "a" x'), fir.parse(X + "x")
    assert compare(*pair, ignore_log=True).verdict == "proved"


def test_a_run_that_does_not_end_is_neither_proof_nor_difference():
    endless = fir.parse(LOOP + X + "case integer (equalsInteger x 5) [0, f x]")
    assert verdict(endless, fir.parse(X + "0"), seconds=0.1) == "bounded"


def test_results_may_differ_beside_a_function():
    box = "let data B | m where\n      Box : integer -> (unit -> unit) -> B\nin " + X
    first, second = [fir.parse(f"{box}Box {x} (\\(u : unit) -> u)") for x in ("x", "1")]
    assert verdict(first, second) == "differ"


def test_a_long_run_gets_more_fuel():
    assert verdict(fir.parse(f"({COUNT % 0}) 4000"), fir.parse("4000")) == "proved"


def test_an_encoded_result_is_not_taken_for_a_difference():
    source = fir.parse(MAYBE + X + "Some x")
    assert verdict(source, compile(source, "plutus")) == "bounded"


@pytest.mark.parametrize(
    ("pipeline", "dialect", "agreeing"),
    [
        *[("paper", name, "proved") for name in ("fomega", "il", "lkq", "closure", "hoisted")],
        *[(name, name, "proved") for name in ("cps-plotkin", "cps-one-pass", "cps-compact")],
        ("cps-tail", "cps-tail", "proved"),
        ("fast", "fomega+", "proved"),
        ("henk", "henk", "proved"),
        ("plutus", "uplc", "proved"),
        ("paper", "ml", "bounded"),
        ("de-bruijn", "de-bruijn", "bounded"),
    ],
)
def test_across_dialects(examples, pipeline, dialect, agreeing):
    fee, quicker, wrong = [
        load(examples / "compare" / f"fee{name}.fir") for name in ("", "_quicker", "_wrong")
    ]
    assert verdict(fee, compile(quicker, pipeline, to=dialect)) == agreeing
    if agreeing == "proved":
        assert verdict(compile(wrong, pipeline, to=dialect), fee) == "differ"


def test_no_proof_rests_on_a_users_evaluator():
    class Evaluator(fir.evaluator):
        pass

    mine = fir.extend("fir-compared", "FIR again", evaluator=Evaluator)
    assert verdict(fir.parse(X + "x"), mine.parse(X + "addInteger x 0")) == "bounded"
    assert verdict(fir.parse(X + "x"), mine.parse(X + "addInteger x 1")) == "differ"


def test_the_command(cli, examples):
    fee, quicker, wrong = [examples / "compare" / f"fee{x}.fir" for x in ("", "_quicker", "_wrong")]
    same = cli("compare", fee, quicker, "--json")
    assert (same.status, json.loads(same.out)["verdict"]) == (0, "proved")
    other = cli("compare", fee, wrong, "--json")
    assert (other.status, json.loads(other.out)["arguments"]) == (1, ["300"])
    assert "--arg 300" in cli("compare", fee, wrong).out


def test_a_bound_is_never_worded_as_a_proof(cli, examples, tmp_path):
    source = examples / "polynomial.fir"
    assert cli("compile", source, "-p", "plutus", "-o", "out.uplc").status == 0
    done = cli("compare", source, "out.uplc", "--paths", 20)
    assert done.status == 0 and done.out.startswith("bounded: ")
    assert "branches reached" in done.out and "at most" in done.out
    assert "prov" not in done.out and "proof" not in done.out


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["x.fir", "d.fir"], "no arguments fit both"),
        (["x.fir", "x.fir", "--takes", "lst data"], "not a builtin type"),
        (["x.fir", "x.fir", "--takes", "data"], "no arguments fit both"),
        (["-", "-", "--from", "fir"], "standard input"),
        (["x.fir", "missing.fir"], "missing.fir"),
    ],
)
def test_bad_input(cli, tmp_path, words, message):
    (tmp_path / "x.fir").write_text(X + "x")
    (tmp_path / "d.fir").write_text(D + "d")
    done = cli("compare", *words)
    assert done.status == 2 and message in done.err


def test_without_z3_the_extra_is_named(cli, examples, monkeypatch):
    monkeypatch.setitem(sys.modules, "z3", None)
    for name in ("smt", "solver", "comparing"):
        monkeypatch.delitem(sys.modules, f"lamella.tools.compare.{name}", raising=False)
    fee = examples / "compare" / "fee.fir"
    for done in (cli("compare", fee, fee), cli("compile", fee, "--validate")):
        assert done.status == 2 and "lamella[compare]" in done.err
