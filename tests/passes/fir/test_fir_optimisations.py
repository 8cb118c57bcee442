"""Each optimisation of FIR and Fωμ, text in and text out; and what each must leave alone."""

import re

import pytest
from lamella.dialects import alpha_equivalent, find_dialect
from lamella.passes import find_pass

INPUTS = r"\(n : Z) (m : Z) (c : bool) (d : bool) (f : Z -> Z) (xs : list Z) ->"
MAYBE = "let data M | match where None : M Some : Z -> M in"
SELF = r"(\(self :: * -> *) t -> self t -> t) Z"
OPTION = "(sop [] [Z])"
WORDS = {"Z": "integer", "add": "addInteger", "mul": "multiplyInteger", "div": "divideInteger"}
LONG = '"a string that is too long to copy"'


def program(text, dialect="fir"):
    whole = f"{INPUTS} {text}"
    return find_dialect(dialect).parse(re.sub(r"\w+", lambda w: WORDS.get(w[0], w[0]), whole))


def case(name, before, after=None, dialect="fir", **options):
    return pytest.param(name, before, after, dialect, options, id=name)


REWRITES = [
    case("dead_code", "let !x : Z = add n 1 !y : Z = mul x x ~z : Z = f y in m", "m"),
    case("dead_code", f"let t = Z in {MAYBE} let !x : M = None in n", "n"),
    case(
        "dead_code",
        r"letrec !g : Z -> Z = \(x : Z) -> g x !h : Z -> Z = \(x : Z) -> g (h x) in g n",
        r"letrec !g : Z -> Z = \(x : Z) -> g x in g n",
    ),
    case(
        "dead_code",
        "letrec data A | a where A : A -> A data B | b where B : A -> B in A",
        "letrec data A | a where A : A -> A in A",
    ),
    case("dead_code", r"(/\a -> (\(x : Z) -> m) (add n 1)) {Z}", "m", "fomega"),
    case("dead_code", r"let !x : Z = case Z xs [\(h : Z) (t : list Z) -> h, 0] in m", "m"),
    case("fold_constants", "let !x : Z = add 1 2 in case Z (lessThanInteger x 5) [n, x]", "3"),
    case("fold_constants", r"(\(x : Z) -> mul x x) 3", r"(\(x : Z) -> 9) 3", "fomega"),
    case("fold_constants", "case bool c [False, True]", "c"),
    case("fold_constants", "case Z (1, 2) [add]", "3"),
    case(
        "fold_constants",
        f'let !s : string = {LONG} in equalsString s ""',
        f"let !s : string = {LONG} in False",
    ),
    case(
        "beta",
        r"(/\a -> \(x : a) (y : Z) -> add y y) {Z} n (f m)",
        "let !y : Z = f m in add y y",
    ),
    case(
        "beta",
        r"(\(x : Z) (y : Z) -> add x y) (f n) (f m)",
        r"(\(x : Z) -> (\(y : Z) -> add x y) (f m)) (f n)",
        "fomega",
    ),
    case("beta", r"(let t = Z in \(x : t) -> x) n", "n"),
    case(
        "inline",
        "let !x : Z = add n 1 ~y : Z = f m in mul y x",
        "mul (f m) (add n 1)",
        keep_space=False,
    ),
    case(
        "inline",
        "let !x : Z = add n 1 ~y : Z = f m in mul y x",
        "let !x : Z = add n 1 in mul (f m) x",
    ),
    case(
        "inline",
        r"let !g : Z -> Z = \(x : Z) -> add x 1 in g (g n)",
        r"let !g : Z -> Z = \(x : Z) -> add x 1 in let !x : Z = add n 1 in add x 1",
    ),
    case("inline", r"(\(g : Z -> Z) -> g n) (\(x : Z) -> f x)", "f n", "fomega"),
    case("inline_next", "let !x : Z = f 1 !y : Z = f 2 in add x y", "add (f 1) (f 2)"),
    case("inline_types", r"let t = Z in \(x : t) -> x", r"\(x : Z) -> x"),
    case("make_strict", "let ~x : Z = 1 ~y : Z = x in y", "let !x : Z = 1 !y : Z = x in y"),
    case(
        "split_recursion",
        r"letrec !g : Z -> Z = \(x : Z) -> h x !h : Z -> Z = \(x : Z) -> h x in g n",
        r"letrec !h : Z -> Z = \(x : Z) -> h x in let !g : Z -> Z = \(x : Z) -> h x in g n",
    ),
    case(
        "flatten_lets",
        "let !x : Z = (let !y : Z = f n in add y y) in x",
        "let !y : Z = f n !x : Z = add y y in x",
    ),
    case("builtins_to_case", "ifThenElse {Z} c n (add m 1)", "case Z c [add m 1, n]"),
    case(
        "builtins_to_case",
        "chooseList {Z} {Z} xs n m",
        r"case Z xs [\(h : Z) (t : list Z) -> m, n]",
    ),
    case(
        "remove_delays",
        r"case (all dead. Z) c [/\dead -> f n, error {all dead. Z}] {unit}",
        "case Z c [f n, error {Z}]",
    ),
    case(
        "remove_delays",
        rf"{MAYBE} \(o : M) -> match o {{all a. Z}} (/\a -> 0) (\(x : Z) -> /\a -> f x) {{unit}}",
        rf"{MAYBE} \(o : M) -> match o {{Z}} 0 (\(x : Z) -> f x)",
    ),
    case(
        "known_constructor",
        f"{MAYBE} match (Some (f n)) {{Z}} 0 f",
        f"{MAYBE} let !x : Z = f n in f x",
    ),
    case(
        "known_constructor",
        f"{MAYBE} let !o : M = Some (f n) in match o {{Z}} 0 f",
        f"{MAYBE} let !x : Z = f n !o : M = Some x in f x",
    ),
    case("known_constructor", "case Z c [case Z c [1, 2], 3]", "case Z c [1, 3]"),
    case(
        "known_constructor",
        f"inspect Z (construct {OPTION} 1 [n]) [() -> 0; (x) -> f x]",
        "f n",
        "fir+",
    ),
    case(
        "case_of_case",
        "case Z (case bool c [False, d]) [f (f n), m]",
        r"let !j : unit -> Z = \(u : unit) -> f (f n) in case Z c [j (), case Z d [j (), m]]",
    ),
    case(
        "case_of_case",
        f"{MAYBE} match (case M c [Some (f n), None]) {{Z}} 0 f",
        f"{MAYBE} case Z c [let !x : Z = f n in f x, 0]",
    ),
    case(
        "float_in",
        "let !x : Z = add n m !y : Z = mul x x in case Z c [0, case Z d [f y, y]]",
        "case Z c [0, let !x : Z = add n m !y : Z = mul x x in case Z d [f y, y]]",
    ),
    case(
        "float_out",
        r"add (f n) ((\(x : Z) -> let !g : Z -> Z = \(y : Z) -> add y n in g x) m)",
        r"add (f n) ((let !g : Z -> Z = \(y : Z) -> add y n in \(x : Z) -> g x) m)",
    ),
    case("common_subexpressions", "add (div n m) (div n m)", "let !x : Z = div n m in add x x"),
    case(
        "static_arguments",
        r"letrec !g : all a. (a -> a) -> a -> a = /\a -> \(h : a -> a) (x : a) ->"
        " g {a} h (h x) in g",
        r"let !g : all a. (a -> a) -> a -> a = /\a -> \(h : a -> a) (x : a) ->"
        r" letrec !g : a -> a = \(x : a) -> g (h x) in g x in g",
    ),
    case(
        "specialise",
        r"letrec !g : (Z -> Z) -> Z -> Z = \(h : Z -> Z) (x : Z) -> g h (h x) in g (add 1) n",
        r"letrec !g : (Z -> Z) -> Z -> Z = \(h : Z -> Z) (x : Z) -> g h (h x) in"
        r" (\(h : Z -> Z) (x : Z) -> letrec !g : Z -> Z = \(x : Z) -> g (h x) in g x) (add 1) n",
    ),
    case(
        "specialise",
        r"let !g : all a. a -> a = /\a -> \(x : a) -> x in g {Z} n",
        r"let !g : all a. a -> a = /\a -> \(x : a) -> x in (/\a -> \(x : a) -> x) {Z} n",
        types=True,
    ),
    case(
        "cancel_unwrap",
        rf"unwrap (iwrap {SELF} (\(s : ifix {SELF}) -> n))",
        rf"\(s : ifix {SELF}) -> n",
        "fomega",
    ),
    case(
        "cancel_unwrap",
        rf"\(s : ifix {SELF}) -> iwrap {SELF} (unwrap s)",
        rf"\(s : ifix {SELF}) -> s",
        "fomega",
    ),
]

LEFT_ALONE = [
    case("dead_code", "let !x : Z = div n m !y : Z = f n in m"),
    case("dead_code", "let !x : Z = case Z n [1, 2] in m"),
    case("dead_code", "let ~x : Z = f n !y : Z = x in m"),
    case("dead_code", "letrec !x : Z = f x in m"),
    case("fold_constants", 'add (div 1 0) (trace {Z} "kept" (case Z 2 [n, m]))'),
    case("fold_constants", "case bool n [False, True]"),
    case("fold_constants", f"mul {2**40} {2**40}", bytes=8),
    case("beta", r"(\(x : Z) -> add x x) (f n)", dialect="fomega"),
    case("inline", "let !x : Z = f n in add (f m) x"),
    case("inline", r"let !x : Z = mul n n in \(y : Z) -> add x y"),
    case("inline", r"let !g : Z -> Z = \(x : Z) -> f (f x) in g (g n)", size=0),
    case("inline_next", "let !x : Z = f 1 in add (f 2) x"),
    case("inline_next", "let !x : Z = f 1 in case Z c [x, 0]"),
    case("make_strict", "let ~x : Z = mul n n ~y : Z = f n in case Z c [x, y]"),
    case("split_recursion", r"letrec !x : Z = f n !g : Z -> Z = \(y : Z) -> x in g x"),
    case("flatten_lets", r"let !g : Z -> Z = (let t = Z in \(x : t) -> x) in g n"),
    case("flatten_lets", "add (f n) (let !x : Z = f m in x)"),
    case("builtins_to_case", "ifThenElse {Z} c n (f m)"),
    case("remove_delays", r"case (Z -> Z) c [\(x : Z) -> 0, f] (f n)"),
    case(
        "remove_delays",
        rf"{MAYBE} \(o : M) -> match o {{all a. Z}} (/\a -> f 0) (\(x : Z) -> /\a -> x) {{unit}}",
    ),
    case("known_constructor", f"{MAYBE} match (Some n) {{Z}} (f 0) f"),
    case(
        "known_constructor",
        "let ~b : bool = equalsInteger (f n) 0 in case Z b [case Z b [1, 2], 3]",
    ),
    case("case_of_case", "case Z (case bool c [False, d]) [f (f n), m]", join_points=False),
    case("float_in", "let !x : Z = f n in case Z c [x, 0]"),
    case("float_in", r"let !x : Z = mul n n in \(y : Z) -> case Z c [x, 0]"),
    case("float_out", r"let !k : Z = f n in \(x : Z) -> let !y : Z = mul k k in add x y"),
    case("common_subexpressions", 'add (trace {Z} "a" n) (trace {Z} "a" n)'),
    case("common_subexpressions", "add (case Z c [div n m, 0]) (div n m)"),
    case(
        "static_arguments",
        r"letrec !g : (Z -> Z) -> Z -> Z = \(h : Z -> Z) (x : Z) -> g f (h x) in g",
    ),
    case(
        "specialise",
        r"letrec !g : (Z -> Z) -> Z -> Z = \(h : Z -> Z) (x : Z) -> g h (h x) in g f n",
    ),
    case(
        "cancel_unwrap",
        r"\(s : ifix (\(r :: * -> *) t -> Z) Z) -> iwrap (\(r :: * -> *) t -> Z) bool (unwrap s)",
    ),
]


@pytest.mark.parametrize(("name", "before", "after", "dialect", "options"), REWRITES)
def test_rewrite(name, before, after, dialect, options):
    output = find_pass(name)(program(before, dialect), **options)
    assert alpha_equivalent(output.written, program(after, dialect).written), output.text()


@pytest.mark.parametrize(("name", "text", "_", "dialect", "options"), LEFT_ALONE)
def test_left_alone(name, text, _, dialect, options):
    given = program(text, dialect)
    assert find_pass(name)(given, **options) is given
