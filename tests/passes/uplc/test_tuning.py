import json
from itertools import permutations, product

import pytest
from lamella.dialects import InputError, alpha_equivalent
from lamella.dialects.core.meaning.inputs import Input
from lamella.dialects.uplc import aimed, to_flat, uplc
from lamella.passes import Pipeline, Step, compile, find_pass, find_pipeline
from lamella.tools.benchmarks.measuring.scripts import disagreement, mutated, scripts
from lamella.tools.explore import explore
from lamella.tools.explore.inputs.subjects import Subject

from .test_uplc_passes import knot, script


def choose(test, yes, no, chooser="(force IF)"):
    return f"(force [{chooser} {test} (delay {yes}) (delay {no})])"


def let(name, bound, body):
    return f"[(lam {name} {body}) {bound}]"


def index(count, tag):
    return f"[(builtin indexByteString) (con bytestring #{'00' * count}) {tag}]"


def parsed(term):
    """`script` would take the bytes for a number."""
    return uplc.parse(
        script(term.replace("bytestring #0", "bytestring #f")).text().replace("#f", "#0")
    )


FAIL, LIST = "(error)", "(force (force CHOOSE))"
HEAD, TAIL, LOG = "[(force HEAD) a]", "[(force TAIL) a]", '[(force TRACE) (con string "x") b]'
TAG, FIELDS = [f"[(force (force (builtin {part}Pair))) [UNC {{}}]]" for part in ("fst", "snd")]

REWRITTEN = [
    ("check_by_index", choose("[EQ #0 a]", "f", FAIL), let("x", index(1, "a"), "f")),
    ("check_by_index", choose("[EQ a #2]", "f", FAIL), let("x", index(1, "[ADD #-2 a]"), "f")),
    (
        "check_by_index",
        choose("[EQ #0 a]", "f", choose("[EQ #1 a]", "g", FAIL)),
        choose("[EQ #0 a]", "f", let("x", index(2, "a"), "g")),
    ),
    (
        "check_by_index",
        choose("[EQ #1 a]", "f", choose("[EQ #0 a]", "f", FAIL)),
        let("x", index(2, "a"), "f"),
    ),
    (
        "check_by_index",
        choose("[EQ #0 a]", "f", choose("[EQ #2 a]", "f", FAIL)),
        choose("[EQ #0 a]", "f", let("x", index(1, "[ADD #-2 a]"), "f")),
    ),
    (
        "isolate_decoding",
        choose(f"[EQ #1 {TAG.format('a')}]", f"[f {FIELDS.format('a')}]", FAIL),
        let(
            "d",
            "a",
            let("x", choose(f"[EQ #1 {TAG.format('d')}]", FIELDS.format("d"), FAIL), "[f x]"),
        ),
    ),
    ("undelay_checks", choose("a", "[f b]", FAIL), "[(force IF) a f (delay (error)) b]"),
    ("undelay_checks", choose("a", FAIL, "(force f)"), "(force [(force IF) a (delay (error)) f])"),
    (
        "pass_self_last",
        f"[{knot('(lam l ' + choose('l', 'b', '[s s [f l]]', LIST) + ')')} a]",
        let("t", f"(lam l [{LIST} l (lam x b) (lam s [s [f l] s])])", "[t a t]"),
    ),
    (
        "sink_projections",
        let("x", HEAD, let("y", TAIL, "[[f y y] x]")),
        let("y", TAIL, f"[[f y y] {HEAD}]"),
    ),
    (
        "sink_projections",
        choose("a", "b", let("y", TAIL, "[[f b] y]"), LIST),
        choose("a", "b", f"[[f b] {TAIL}]", LIST),
    ),
    (
        "name_fields",
        let("p", "(constr 0 [f a])", "(case p g)"),
        let("x", "[f a]", let("p", "(constr 0 x)", "(case p g)")),
    ),
]

LEFT_ALONE = [
    ("check_by_index", choose("[EQ #0 a]", "f", "g")),
    ("check_by_index", choose("[EQ #0 a]", "f", let("x", LOG, FAIL))),
    ("check_by_index", choose("[EQ #-1 a]", "f", FAIL)),
    ("isolate_decoding", choose(f"[EQ #0 {TAG.format('a')}]", FIELDS.format("a"), "f")),
    ("undelay_checks", choose("a", f"[f {LOG}]", FAIL)),
    ("undelay_checks", choose("a", "[f [g b]]", FAIL)),
    ("pass_self_last", f"[{knot('(lam l ' + choose('l', 'b', '[f [s s]]', LIST) + ')')} a]"),
    ("pass_self_last", f"[{knot('(lam l ' + choose('[s s l]', 'b', '[s s a]') + ')')} a]"),
    ("sink_projections", let("x", HEAD, let("z", LOG, let("y", TAIL, "[f y y x]")))),
    ("sink_projections", choose("a", let("y", TAIL, "[[f b] y]"), "b", LIST)),
    ("name_fields", let("p", "(constr 0 [f a])", "[g p (case p g)]")),
]


@pytest.mark.parametrize(("name", "before", "after"), REWRITTEN)
def test_a_pass_rewrites(name, before, after):
    output = find_pass(name)(aimed(parsed(before), "v3", 10))
    assert alpha_equivalent(output.root, parsed(after).root), output.text()


@pytest.mark.parametrize(("name", "term"), LEFT_ALONE)
def test_a_pass_leaves_what_it_cannot_prove(name, term):
    program = aimed(parsed(term), "v3", 10)
    assert find_pass(name)(program) is program


def assert_keeps_outcomes(name, term, inputs):
    before = aimed(script(term), "v3", 10)
    after = find_pass(name)(before)
    for a, b in inputs if after is not before else ():
        assert not disagreement(before, after, before.read_arguments(["0", "0", a, b])), term


def test_an_index_accepts_just_the_tags_that_were_tested():
    tags = [(tag, "0") for tag in ("-1", "0", "1", "2", "3", "4", str(2**64), "#00")]
    for numbers in [*permutations(range(4), 2), *permutations((0, 1, 3))]:
        for arms in product(("#7", "#8"), repeat=len(numbers) - 1):
            term = FAIL
            for number, arm in zip(numbers, ["#7", *arms], strict=True):
                term = choose(f"[EQ #{number} a]", arm, term)
            assert_keeps_outcomes("check_by_index", term, tags)


def test_a_projection_of_an_empty_list_fails_before_what_it_did():
    lists = list(product(("[]", "[1]"), repeat=2))
    for bounds in product((HEAD, TAIL, "[(force HEAD) b]", LOG), repeat=3):
        term = "#1"
        for name, bound in zip("xyz", bounds, strict=True):
            term = let(name, bound, term)
        assert_keeps_outcomes("sink_projections", term, lists)


def expecting(*runs):
    return Step(find_pass("expect_inputs"), {"inputs": json.dumps(runs)})


def tuned(program, name, *runs):
    return compile(program, Pipeline("tuned", (expecting(*runs), Step(find_pass(name)))))


def test_the_commonest_tag_is_tested_first():
    first, second = "[EQ #0 b]", "[EQ #1 b]"
    program = script(choose(first, "f", choose(second, "g", "a")))
    zero, one = ["0", "0", "0", "0"], ["0", "0", "0", "1"]
    assert tuned(program, "order_tests", zero, zero, one).root == program.root
    swapped = script(choose(second, "g", choose(first, "f", "a")))
    assert tuned(program, "order_tests", zero, one, one).root == swapped.root


def test_a_loop_is_unrolled_only_for_inputs_that_make_it_long():
    program = script(f"[{knot('(lam n (case [LT #0 n] n [s s [SUB n #1]]))')} b]")
    short, long = ["0", "0", "0", "3"], ["0", "0", "0", "300"]
    assert tuned(program, "unroll_loops", short).size == program.size
    assert tuned(program, "unroll_loops", long).evaluate(long).fee < program.evaluate(long).fee


def test_an_input_on_which_the_script_never_ends_only_counts_for_a_while(monkeypatch):
    monkeypatch.setattr("lamella.passes.uplc.analysis.counts._FUEL", 5000)
    program = script(f"[{knot('(lam n [s s n])')} b]")
    assert tuned(program, "unroll_loops", ["0"] * 4).size > program.size


@pytest.mark.parametrize("inputs", ["[]", "[1]", "[[1]]", "{", '"x"', '[["I"]]', "[" * 9999, 3])
def test_bad_inputs_are_refused(inputs):
    with pytest.raises(InputError, match="expect_inputs: option 'inputs'"):
        find_pass("expect_inputs")(script("a"), inputs=inputs)


@pytest.mark.parametrize(("file", "most"), [("pubkey-1", 0.9), ("htlc/Scalus_0.17.0", 0.95)])
def test_a_tuned_script_is_cheaper_and_agrees_on_mutated_inputs(shared, file, most):
    (found,) = scripts(shared / "cardano", file)
    given = next(arguments for arguments, counts in found.inputs if counts)
    default = compile(found.program, "plutus")
    after = compile(
        find_pass("expect_inputs")(default, inputs=json.dumps([[*map(str, given)]])),
        passes=["tune_uplc"],
    )
    assert after.evaluate(given).fee <= most * default.evaluate(given).fee
    assert not any(disagreement(found.program, after, mutated(found, seed)) for seed in range(12))


def test_a_search_opens_with_the_inputs_that_it_sees_and_its_winner_replays(tmp_path):
    loop = knot("(lam n " + choose("[LT #0 n]", "[s s [SUB n #1]]", "n") + ")")
    program = aimed(script(f"[{loop} b]"), "v3", 10)
    runs = [Input("", ("0", "0", "0", n)) for n in ("400", "555", "300", "777")]
    found = explore(
        [Subject.with_inputs(program, runs)], pipeline="plutus", metric="fee", budget=3, jobs=1
    )
    saved = found.best.order.toml
    assert "400" in saved and "300" in saved and "555" not in saved and "777" not in saved
    assert found.held_back[1][0] < 0.9 * found.held_back[0][0]
    (tmp_path / "best.toml").write_text(saved)
    again = compile(program, find_pipeline(tmp_path / "best.toml"))
    assert to_flat(again.root) == to_flat(compile(program, found.pipeline).root)
    assert sum(again.evaluate(run.arguments).fee for run in runs[::2]) == 2 * found.best.scores[0]
