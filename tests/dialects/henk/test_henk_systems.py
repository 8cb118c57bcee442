import pytest
from hypothesis import given, settings, strategies
from lamella.dialects import InputError, Program, alpha_equivalent, deep, load
from lamella.dialects.core import walk
from lamella.dialects.core.generate.choices import Choices
from lamella.dialects.henk import SYSTEMS, programs, with_system
from lamella.dialects.henk.generate import generate
from lamella.dialects.henk.syntax import Apply, Case, LetData, Unwrap

POLYMORPHISM, OPERATORS, DEPENDENCY = "(BOX, *)", "(BOX, BOX)", "(*, BOX)"
RULES = {
    "stlc": [],
    "f": [POLYMORPHISM],
    "weak-omega": [OPERATORS],
    "fomega": [POLYMORPHISM, OPERATORS],
    "lp": [DEPENDENCY],
    "lp2": [POLYMORPHISM, DEPENDENCY],
    "weak-lp-omega": [OPERATORS, DEPENDENCY],
    "coc": [POLYMORPHISM, OPERATORS, DEPENDENCY],
    "predicative": [POLYMORPHISM, OPERATORS],
}
NEEDS = [
    (r"let { main : Int = (\x:Int. x) 1 }", []),
    (r"let { T = Int } let { main : T = 1 }", []),
    (r"data N = { Z : N; S : N -> N } let { main : Int = case S Z of { S n -> 1 } }", []),
    (r"let { main : Int = (\a:*. \x:a. x) Int 1 }", [POLYMORPHISM]),
    (r"let { main : Int = let { T = Int } in 1 }", [POLYMORPHISM]),
    (r"let { main : (\a. a) Int = 1 }", [OPERATORS]),
    (r"let { main : (\n:Int. Int) 0 = 1 }", [DEPENDENCY]),
    (r"let { main : let { n : Int = 0 } in Int = 1 }", [DEPENDENCY]),
    (r"let { main : case 0 of { 0 -> Int; _ -> bool } = 1 }", [DEPENDENCY]),
    (r"data B : * -> * = { M : \/a. a -> B a } let { main : Int = 1 }", [OPERATORS, POLYMORPHISM]),
    (r"let { main : Int = (\a. \x:((\n:Int. a) 0). x) Int 1 }", [DEPENDENCY, POLYMORPHISM]),
    (r"let { main : (\a. \n:Int. a) Int 0 = 1 }", [DEPENDENCY, OPERATORS]),
    (
        r"let { main : Int = (\p:(Int -> *). \x:(p 0). x) (\n:Int. (\a. a) Int) 1 }",
        [DEPENDENCY, POLYMORPHISM, OPERATORS],
    ),
]


@pytest.mark.parametrize("system", RULES)
@pytest.mark.parametrize(("text", "needed"), NEEDS)
def test_a_system_accepts_just_what_its_rules_allow(system, text, needed):
    missing = [rule for rule in needed if rule not in RULES[system]]
    if not missing:
        assert with_system(system).parse(text).evaluate().value == "1"
        return
    with pytest.raises(InputError) as refusal:
        with_system(system).parse(text)
    assert f"the system {system} has no rule {missing[0]}" in str(refusal.value)


@pytest.mark.parametrize(
    ("type", "kind"),
    [
        ("Int -> Int", "*"),
        (r"\/a. list a -> Int", "**"),
        (r"(\/a. list a -> Int) -> Int", "**"),
        (r"Int -> \/a. a", "**"),
    ],
)
def test_the_predicative_system_tells_polytypes_apart(type, kind):
    assert with_system("predicative").parse(type).type_text() == kind


@pytest.mark.parametrize(
    ("system", "text", "cause"),
    [
        ("predicative", r"(\a. \x:a. x) (\/b. b)", "expected: *\n     found: **"),
        ("predicative", r"\a:**. \x:a. x", "no rule (BOXBOX, **)"),
        ("predicative", r"\a. \/b. b -> a", "no rule (BOX, BOXBOX)"),
        ("coc", "**", "has no sort **"),
        ("coc", "let { K : BOX = * } let { main : Int = 1 }", "no axiom that gives BOX a type"),
        ("coc", r"\x:Int. *", "no axiom that gives BOX a type"),
    ],
)
def test_refusals_about_sorts(system, text, cause):
    with pytest.raises(InputError) as refusal:
        with_system(system).parse(text)
    assert cause in str(refusal.value)


def test_a_system_from_a_file(examples):
    text = r"let { main : Int = (\k:BOX. \a:k. 1) (* -> *) list }"
    assert with_system(examples / "henk/universes.toml").parse(text).evaluate().value == "1"
    assert with_system(examples / "henk/universes.toml").parse("BOX").type_text() == "TRIANGLE"
    with pytest.raises(InputError, match="no axiom"):
        with_system("coc").parse(text)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("sorts = [", ":1:1: syntax error"),
        ('sorts = ["*"]\naxioms = []', "needs 'rules'"),
        ('sorts = ["*"]\naxioms = [["*", "BOX"]]\nrules = []', "s.toml:2:1: unknown sort 'BOX'"),
        ('sorts = ["*"]\naxioms = []\nrules = [["*"]]', "list of 2 or 3 sorts"),
        ("sorts = [1]", "a sort is a name"),
        ("sort = []", "did you mean 'sorts'"),
        ("version = 2", "reads version 1"),
        ('sorts = ["*", "B"]\naxioms = []\nrules = [["*", "*"], ["*", "*", "B"]]', "functional"),
    ],
)
def test_a_bad_system_file_is_explained(cli, content, cause, examples, tmp_path):
    (tmp_path / "s.toml").write_text(content)
    result = cli("check", examples / "henk/identity.henk", "--system", "s.toml")
    assert result.status == 2
    assert cause in result.err


@pytest.mark.parametrize(
    ("name", "system", "type", "value"),
    [
        ("identity", "f", "Int", "1"),
        ("k", "f", "Int", "2"),
        ("tree", "fomega", "Int", "6"),
        ("reverse", "fomega", "List Int", "Cons 2 (Cons 1 Nil)"),
        ("diag", "fomega", "Pair Int Int", "MkPair 3 3"),
        ("impredicative", "fomega", r"list (\/b. b -> b) -> Int", "<function>"),
        ("predicative", "predicative", "Int", "1"),
        ("dependent", "coc", "Int", "14"),
        ("vectors", "coc", "Vec Int (Succ (Succ Zero))", "Cons (Succ Zero) 7 (Cons Zero 8 Nil)"),
    ],
)
def test_the_examples(examples, name, system, type, value):
    program = load(examples / f"henk/{name}.henk", with_system(system))
    assert (program.type_text(), program.evaluate().value) == (type, value)
    assert alpha_equivalent(program.dialect.parse(program.text()).written, program.written)


@pytest.mark.parametrize("system", SYSTEMS)
def test_type_of_agrees_with_the_checker(system):
    for seed in range(12):
        program = generate(Choices.seeded(system, seed), 15, system)
        checker = program.typing
        for node in walk(program.root):
            try:
                checked = checker.type_of(node)
            except KeyError:  # a pattern's blank, a binding: not an expression
                continue
            assert checker.agree(checked, checker.graph.type_of(checker.meaning(node))), node


def reduced_somewhere(graph, term, choices):
    """The term after a step at one redex, at any level and depth; None if it has none."""
    parts = {id(node): node for node in walk(term, Apply, Case, Unwrap)}.values()
    redexes = [node for node in parts if graph.step(node) is not node]
    if not redexes:
        return None
    chosen = choices.pick(redexes)

    def replace(node):
        return graph.step(node) if node is chosen else graph.share(node.map(replace))

    return replace(term)


@pytest.mark.parametrize("system", SYSTEMS)
def test_reduction_preserves_types(system):
    steps = 0
    for seed in range(10):
        choices = Choices.seeded(system, seed)
        program = generate(choices, 10, system)
        checker, root = program.typing, program.root
        term = checker.meaning(root)
        with deep():
            for _ in range(4):
                term = reduced_somewhere(checker.graph, term, choices)
                if term is None or term.size > 3000:
                    break
                whole = root.set(body=term) if isinstance(root, LetData) else term
                reduct = Program(program.dialect, whole).check()
                assert reduct.typing.same_program_type(program.type, reduct.type)
                steps += 1
    assert steps >= 10


@settings(max_examples=15)
@given(strategies.sampled_from(list(SYSTEMS)).flatmap(lambda name: programs(size=8, system=name)))
def test_generated_programs_read_back(program):
    assert alpha_equivalent(program.dialect.parse(program.text()).written, program.written)
