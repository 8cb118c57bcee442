import pytest
from lamella.dialects import DeclarationError, find_dialect, roles, walk
from lamella.dialects.fir import Apply, BuiltinType, Constant, Lambda, Let, Var, fir
from lamella.dialects.il import il
from lamella.passes import (
    Effect,
    Pass,
    all_passes,
    call_graph,
    effects,
    find_pass,
    generic,
    liveness,
    uses,
)
from lamella.passes.core.renamed import RENAMED

F = r"\(f : integer -> integer) (n : integer) -> "


@pytest.mark.parametrize(
    ("term", "effect"),
    [
        ("divideInteger n", Effect.VALUE),
        (r"\(m : integer) -> f m", Effect.VALUE),
        (r"(\(a : integer) (b : integer) -> f a) n", Effect.VALUE),
        ("let ~x : integer = f n in 1", Effect.VALUE),
        ("addInteger n n", Effect.PURE),
        ("case integer (equalsInteger n 0) [1, 2]", Effect.PURE),
        ("divideInteger n n", Effect.MAY_FAIL),
        ("addInteger n (divideInteger n n)", Effect.MAY_FAIL),
        ("case integer n [1, 2]", Effect.ANY),
        ("let ~x : integer = f n in x", Effect.ANY),
        ('trace {integer} "a" n', Effect.ANY),
        ("f n", Effect.ANY),
    ],
)
def test_the_effect_of_a_term(term, effect):
    program = fir.parse(F + term)
    assert effects(program).of(program.root.body.body) is effect


def test_a_new_lazy_binding_is_not_taken_for_a_value():
    program = fir.parse(F + "let ~x : integer = f n in x")
    let = program.root.body.body
    for name in ("x-7", "unheard"):
        assert effects(program).of(let.set(name=name, body=Var(name))) is Effect.ANY
    assert effects(program).of(Var("x-7")) is Effect.ANY


def test_the_order_of_evaluation_and_the_cache():
    program = fir.parse(F + "addInteger (f 1) (f 2)")
    call = program.root.body.body
    assert effects(program).order(call) == [call.function, call.argument]
    assert effects(program) is effects(program)


GROUPS = r"""
let !one : integer = 1 in
let !spare : integer = addInteger one one in
letrec
  !even : integer -> integer = \(a : integer) -> odd a
  !odd : integer -> integer = \(b : integer) -> even b
  !lonely : integer -> integer = \(c : integer) -> lonely (odd c)
in
let !start : integer -> integer = \(d : integer) -> even one in
start
"""


def test_the_call_graph_and_its_components():
    graph = call_graph(fir.parse(GROUPS))
    assert graph.callees["lonely"] == ["odd", "lonely"]
    assert graph.components == [["even", "odd"], ["lonely"], ["start"]]
    assert graph.recursive == {"even", "odd", "lonely"}


def test_liveness_and_uses():
    program = fir.parse(GROUPS)
    assert liveness(program).variables == {"start", "even", "odd", "one", "a", "b"}
    lets = walk(program.root, Let)
    assert [let.name for let in lets if liveness(program).is_dead(let)] == ["spare"]
    found = uses(program)
    assert (found.counts["one"], found.calls["odd"], found.calls["start"]) == (3, 2, 0)
    assert {"one", "even"} <= found.repeated and found.repeated.isdisjoint({"start", "a"})


@pytest.mark.parametrize("target", ["fir", "fomega"])
def test_the_type_of_a_term_whose_child_has_changed(target):
    seen, action = [], Pass(fir, target)

    @action.after(Constant)
    def more(constant, rewrite):
        return constant.set(value=constant.value + 1)

    @action.after(Apply)
    def look(call, rewrite):
        seen.append((str(rewrite.type_of(call)), str(rewrite.type_of(call.argument))))

    action(fir.parse(F + "equalsInteger (f 1) 2"))
    assert [whole for whole, _ in seen] == ["integer", "integer -> bool", "bool"]
    assert {argument for _, argument in seen} == {"integer"}


def test_the_type_of_a_new_term_and_of_a_part_of_a_copy():
    seen, action = [], Pass(fir)

    @action.program
    def look(root, rewrite):
        flag = rewrite.fresh("flag", BuiltinType("bool"))
        seen.append(rewrite.type_of(Lambda(rewrite.fresh(), BuiltinType("unit"), Var(flag))))
        seen.append(rewrite.type_of(rewrite.copy(root).body))
        with pytest.raises(DeclarationError, match="give rewrite.fresh its type"):
            rewrite.type_of(Var(rewrite.fresh()))
        return root

    action(fir.parse(F + "f n"))
    assert list(map(str, seen)) == ["unit -> bool", "integer -> integer"]


@pytest.mark.parametrize(("old", "new"), RENAMED.items())
def test_a_former_name_is_an_equal_pass_that_is_listed_once(old, new):
    assert (find_pass(old), find_pass(old).name) == (all_passes()[new], old)
    assert all_passes()[old] == find_pass(new) and old not in list(all_passes())


def test_a_role_is_checked_against_its_form():
    with pytest.raises(DeclarationError, match="role Binding of Lambda: unknown field 'bound'"):
        roles.Binding(Lambda)
    with pytest.raises(DeclarationError, match="henk has no roles"):
        generic.dead_code(find_dialect("henk"))
    assert generic.dead_code(il).target(il) == il
