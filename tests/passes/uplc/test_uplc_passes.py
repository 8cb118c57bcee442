import re

import pytest
from lamella.dialects import alpha_equivalent, find_dialect
from lamella.dialects.constants import show_integer
from lamella.dialects.uplc import aimed, uplc
from lamella.passes import find_pass

TIE = "(lam t [t t])"
SHORT = {"ADD": "addInteger", "SUB": "subtractInteger", "LT": "lessThanInteger"}
SHORT |= {"LE": "lessThanEqualsInteger", "IF": "ifThenElse", "UNI": "unIData", "TRACE": "trace"}
SHORT |= {"HEAD": "headList", "TAIL": "tailList", "CHOOSE": "chooseList", "DROP": "dropList"}
SHORT |= {"UNL": "unListData", "UNC": "unConstrData", "SND": "sndPair", "EQ": "equalsInteger"}


def script(term):
    """`f`, `g`, `a` and `b` are unknown; `#1` is an integer, and capitals are a builtin."""
    term = re.sub(r"#(-?\d+)", r"(con integer \1)", term)
    term = re.sub(r"[A-Z]{2,}", lambda word: f"(builtin {SHORT[word[0]]})", term)
    return uplc.parse(f"(program 1.1.0 (lam f (lam g (lam a (lam b {term})))))")


def knot(body):
    return f"[{TIE} (lam s {body})]"


WALK = knot("(lam l (case l (lam y (lam q [f y y y [s s q]])) [g b b b b]))")

REWRITTEN = [
    ("cancel_delays", "(force (delay [f a]))", "[f a]"),
    ("cancel_delays", "[(lam x [f (force x)]) (delay a)]", "[(lam x [f x]) a]"),
    ("reduce_cases", "(case (constr 1 [f a]) f g)", "[(lam x [g x]) [f a]]"),
    ("reduce_cases", "(case (con (list integer) [1]) f g)", "[f #1 (con (list integer) [])]"),
    ("reduce_cases", "(case #2 f g)", "(error)"),
    ("lift_redexes", "[(lam x (lam y [x y])) f a]", "[(lam x [(lam y [x y]) a]) f]"),
    ("lift_redexes", "(force [(lam x x) a])", "[(lam x (force x)) a]"),
    (
        "self_application",
        knot("[(lam go (lam n [go n])) (lam x [s s x])]"),
        knot("(lam n [s s n])"),
    ),
    ("drop_unused_lets", "[(lam x [(lam y a) (delay x)]) [ADD b]]", "a"),
    ("inline_by_cost", "[(lam h [h [h a]]) (lam x x)]", "[(lam x x) [(lam y y) a]]"),
    ("inline_by_cost", "[(lam x [f x x]) a]", "[f a a]"),
    ("inline_in_order", "[(lam x [ADD #1 x]) [f a]]", "[ADD #1 [f a]]"),
    ("inline_in_order", "[(lam x [ADD [UNI a] x]) [UNI b]]", "[ADD [UNI a] [UNI b]]"),
    ("branch_on_tests", "(force [(force IF) [LT a b] (delay f) (delay g)])", "(case [LT a b] g f)"),
    ("drop_wrappers", "(lam x (lam y [ADD x y]))", "ADD"),
    (
        "hoist_static_arguments",
        knot("(lam n (lam k [k [s s [f n] k]]))"),
        f"(lam m (lam k [{knot('(lam n [k [s s [f n]]])')} m]))",
    ),
    (
        "rotate_loops",
        knot("(lam l (case l (lam x (lam r [s s r])) a))"),
        f"(lam l (case l {knot('(lam x (lam r [(lam m (case m [s s] a)) r]))')} a))",
    ),
    ("shorten_failures", "[(lam x [(error) x]) [f a]]", "(case [f a])"),
    ("cancel_conversions", "[(lam n [(builtin iData) n]) [UNI a]]", "[(lam n a) [UNI a]]"),
    ("evaluate_closed_terms", "[f [(lam x (constr 1 [ADD x x])) #2]]", "[f (constr 1 #4)]"),
    ("evaluate_closed_terms", "[(lam h [f [h #2]]) [ADD #1]]", "[(lam h [f #3]) [ADD #1]]"),
    ("delay_thunks", "[(lam j [f [j a]]) (lam x b)]", "[(lam j [f (force j)]) (delay b)]"),
    ("constants_first", "[SUB a #1]", "[ADD #-1 a]"),
    ("constants_first", "(case [LE a #1] f g)", "(case [LE #2 a] g f)"),
    (
        "share_results",
        "(case [UNI [UNI a]] [f [UNI [UNI a]]])",
        "[(lam x (case x [f x])) [UNI [UNI a]]]",
    ),
    (
        "share_builtins",
        knot("(lam n [s s [ADD a [ADD a n]]])"),
        f"[(lam h {knot('(lam n [s s [h [h n]]])')}) [ADD a]]",
    ),
    ("pack_arguments", "[f [g a] a a b b]", "(case (constr 0 [g a] a a b b) f)"),
    (
        "pack_lets",
        "[(lam v [(lam w [(lam x [(lam y [(lam z [(lam u u) a]) a]) [f b]]) v]) a]) [f a]]",
        "(case (constr 0 [f a] a [f b] a a) (lam v (lam w (lam y (lam z (lam u [(lam x u) v]))))))",
    ),
    (
        "recover_recursion",
        "[(lam h [f (lam y [h h y])]) (lam s [f (lam x [s s x])])]",
        knot("[f (lam x [s s x])]"),
    ),
    ("simplify_script", "[(lam x (lam y (force [y x]))) a (lam z (delay [f z]))]", "[f a]"),
    (
        "simplify_script",
        "[(lam h [f [h h a] [h h b]]) (lam s (lam n [s s [g n]]))]",
        f"[(lam h [f [h a] [h b]]) {knot('(lam n [s s [g n]])')}]",
    ),
    (
        "simplify_script",
        "[(force IF) a (lam t (lam u t)) (lam t (lam u u)) f g]",
        "[(force IF) a f g]",
    ),
    (
        "simplify_script",
        "[(lam x [f a]) (case [LT a b] (error) (con unit ()))]",
        "(case [LT a b] (error) [f a])",
    ),
    (
        "reroll_loops",
        f"(case a (lam x (lam r [f x x x [{WALK} r]])) [g b b b b])",
        f"[{WALK} a]",
    ),
    (
        "simplify_script",
        "[(lam t (case t f (case t a b))) [LT a b]]",
        "(case [LT a b] f b)",
    ),
    ("drop_unreached", "[(lam x a) (lam y [f y])]", "[(lam x a) (delay (error))]"),
    (
        "drop_unreached",
        "[(lam h [h (constr 0)]) (lam x (case x a [f b]))]",
        "[(lam h [h (constr 0)]) (lam x (case x a))]",
    ),
    (
        "recover_datatypes",
        "[(lam v [(force v) f g]) (delay (lam n (lam c [c a])))]",
        "[(lam v [(lam w [(lam x [(lam y (case w x y)) g]) f]) v]) (constr 1 a)]",
    ),
    (
        "drop_idle_frames",
        "[(lam h [(force h) a]) (delay (lam x [f b]))]",
        "[(lam h (force h)) (delay [f b])]",
    ),
    ("cases_to_projections", "(case [UNC a] (lam x (lam y y)))", "[(force (force SND)) [UNC a]]"),
    (
        "match_builtins",
        "[(lam l (force [(force (force CHOOSE)) l (delay b) (delay [(force HEAD) l])])) [UNL a]]",
        "[(lam l (case l (lam x (lam r x)) b)) [UNL a]]",
    ),
    ("switch_on_tags", "(case [EQ #1 [UNI a]] (error) f)", "(case [UNI a] (error) f)"),
    (
        "skip_fields",
        "[(force HEAD) [(force TAIL) [(force TAIL) [(force TAIL) a]]]]",
        "[(force HEAD) [(force DROP) #3 a]]",
    ),
    (
        "share_code",
        "[f [g a a [g a a] [g a a] [g a a]] [g b b [g b b] [g b b] [g b b]]]",
        "[(lam h [f [h a] [h b]]) (lam x [g x x [g x x] [g x x] [g x x]])]",
    ),
]

# Each would be sound in a typed language, or in one without effects.
KEPT = [
    ("cancel_delays", "[(lam x (delay (force x))) (delay [f a])]"),
    ("branch_on_tests", "(force (case a (delay f) (delay g)))"),
    ("drop_unused_lets", "[(lam x a) [ADD a b]]"),
    ("drop_unused_lets", "[(lam x a) [IF a]]"),
    ("drop_unused_lets", f"[(lam x a) {knot('[s s]')}]"),
    ("inline_by_cost", "[(lam x (delay x)) [UNI a]]"),
    ("inline_by_cost", knot("[s s]")),
    ("inline_in_order", "[(lam x [ADD [UNI b] x]) [f a]]"),
    ("inline_in_order", "[(lam x (case a x)) [UNI a]]"),
    ("delay_thunks", "[(lam j [f j [j a]]) (lam x b)]"),
    ("drop_wrappers", "(lam x [f x])"),
    ("drop_wrappers", "(lam x [IF x])"),
    ("drop_wrappers", knot("(lam x [s s x])")),
    ("hoist_static_arguments", knot("(lam k (lam n [f s [s s k n] [s s n k]]))")),
    ("cancel_conversions", "[(lam n [(builtin bData) n]) [UNI a]]"),
    ("evaluate_closed_terms", '[(force TRACE) (con string "a") #1]'),
    ("evaluate_closed_terms", "[UNI #1]"),
    ("evaluate_closed_terms", knot("[s s]")),
    ("constants_first", "(case [LE a #1] f)"),
    ("share_results", "[ADD [f a] [ADD [UNI a] [UNI a]]]"),
    ("share_results", "[ADD [(force TRACE) a b] [(force TRACE) a b]]"),
    ("pack_arguments", "[f a a a a [g b]]"),
    ("pack_arguments", "[[f a] [g b] a a a]"),
    ("simplify_script", "[(lam x a) [(force (force SND)) b]]"),
    ("simplify_script", "[(case a (lam x x) (lam y y)) b]"),
    ("simplify_script", "[(force IF) a (con bool True) (con bool False)]"),
    ("simplify_script", "[(lam x a) [ADD #1 #2]]"),
    ("drop_unreached", "[f (lam x [g x])]"),
    ("recover_datatypes", "[f (delay (lam n (lam c [c a])))]"),
    ("recover_datatypes", "[(lam v [(force v) f]) (delay (lam n (lam c [c a])))]"),
    ("drop_idle_frames", "[(lam h [f h (force h)]) (delay (lam x x))]"),
    ("cases_to_projections", "(case a (lam x (lam y y)))"),
    ("match_builtins", "(force [(force IF) a (delay f) (delay g)])"),
    ("switch_on_tags", "(case [EQ #0 a] (error) f)"),
    ("switch_on_tags", "(case [EQ #0 [UNI a]] g f)"),
    ("skip_fields", "(case [(force TAIL) [(force TAIL) [(force DROP) #1 a]]] f g)"),
]


@pytest.mark.parametrize(("name", "before", "after"), REWRITTEN)
def test_a_pass_rewrites(name, before, after):
    output = find_pass(name)(script(before))
    assert alpha_equivalent(output.root, script(after).root), output.text()


@pytest.mark.parametrize(("name", "term"), KEPT)
def test_a_pass_leaves_what_it_cannot_prove(name, term):
    program = script(term)
    assert find_pass(name)(program) is program


@pytest.mark.parametrize(
    ("name", "term"),
    [
        ("reduce_cases", "(case #0 f g)"),
        ("shorten_failures", "[(lam x (error)) [UNI [f a]]]"),
        ("reduce_cases", "(case #2 f g)"),
        ("simplify_script", "(case (con bool True) f g)"),
        ("evaluate_closed_terms", "(case #0 #1)"),
        ("branch_on_tests", "(force [(force IF) [LT a b] (delay f) (delay g)])"),
        ("match_builtins", "(force [(force IF) [LT a b] (delay f) (delay g)])"),
        ("cases_to_projections", "(case [UNC a] (lam x (lam y y)))"),
        ("switch_on_tags", "(case [EQ #1 [UNI a]] (error) f)"),
        ("skip_fields", "[(force HEAD) [(force TAIL) [(force TAIL) [(force TAIL) a]]]]"),
    ],
)
def test_case_on_a_constant_and_new_builtins_wait_for_protocol_11(name, term):
    newest = script(term)
    assert find_pass(name)(newest) is not newest
    program = aimed(script(term), "v3", 10)
    assert find_pass(name)(program) is program


def test_no_constant_is_moved_over_the_ledgers_bound():
    program = script(f"[SUB a #{show_integer(-(2**262143))}]")
    assert find_pass("constants_first")(program) is program


def test_a_closed_term_with_an_astronomical_value_does_not_grow():
    program = script(f"[(lam d {'[d ' * 40}#0{']' * 40}) (lam x (constr 0 x x))]")
    assert find_pass("evaluate_closed_terms")(program).size <= program.size


@pytest.mark.parametrize(
    ("before", "after"),
    [
        (r"(/\a -> \(x : a) -> x) {integer}", "(force (delay (lam x x)))"),
        ("case integer 0 [1, error {integer}]", "(case (con integer 0) (con integer 1))"),
        (
            "inspect unit (construct (sop [] [unit]) 1 [()]) [() -> (); (x) -> x]",
            "(case (constr 1 (con unit ())) (con unit ()) (lam x x))",
        ),
        (
            r"recursive f : all a. a -> a = /\a -> \(y : a) -> y in f",
            f"[(lam go (delay go)) {knot('[(lam go (lam y y)) (lam x [s s x])]')}]",
        ),
    ],
)
def test_erase(before, after):
    output = find_pass("erase")(find_dialect("fomega+").parse(before))
    assert alpha_equivalent(output.root, uplc.parse(f"(program 1.1.0 {after})").root)


def test_projections_to_case():
    fomega = find_dialect("fomega")
    after = r"/\a b -> \(p : pair a b) -> case b p [(\(x : a) (y : b) -> y)]"
    output = find_pass("projections_to_case")(fomega.parse("sndPair"))
    assert alpha_equivalent(output.root, fomega.parse(after).root)


def test_widen_projections():
    fir, start = find_dialect("fir"), r"\(p : pair integer bool) -> "
    branch = r"\(x : integer) (y : bool) ->"
    before = fir.parse(f"{start} let !n : integer = case integer p [({branch} x)] in ()")
    after = fir.parse(f"{start} case unit p [({branch} let !n : integer = x in ())]")
    assert alpha_equivalent(find_pass("widen_projections")(before).root, after.root)


def test_a_repeated_chain_becomes_a_function():
    output = find_pass("share_chains")(script(f"[f {'[UNI [UNL [UNC [UNL [UNC a]]]]] ' * 3}]"))
    chain = script("(lam x [UNI [UNL [UNC [UNL [UNC x]]]]])").root.body.body.body.body.body
    assert alpha_equivalent(output.root.body.argument, chain)
    assert output.text().count("unIData") == 1
