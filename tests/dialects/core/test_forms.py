"""What is derived from a declaration, tried on a small language that is declared here."""

import dataclasses
import pickle

import pytest
from lamella.dialects import (
    APPLICATION,
    OPEN,
    Checker,
    DeclarationError,
    Dialect,
    Evaluator,
    InputError,
    Name,
    Node,
    Term,
    alpha_equivalent,
    binds,
    exports,
    fir,
    form,
    free_type_variables,
    free_variables,
    freshen,
    on,
    refers,
    substitute,
    walk,
)
from lamella.dialects.core import dialect as dialect_module


@form("$name")
class Use(Term):
    name: Name = refers()


@form("$value")
class Number(Term):
    value: int


@form("$left@2 + $right@3", APPLICATION)
class Plus(Term):
    left: Term
    right: Term


@form("$name = $bound")
class Definition(Node):
    name: Name = exports()
    bound: Term


@form("with $definitions*{, } do\n$body", OPEN)
class With(Term):
    definitions: tuple[Definition, ...] = binds("body")
    body: Term


class Untyped(Checker):
    def program(self, root):
        return None


class Adder(Evaluator):
    @on(Number)
    def number(self, node, environment):
        return node.value


FORMS = [Use, Number, Plus, Definition, With]


@pytest.fixture
def sums(monkeypatch):
    monkeypatch.setattr(dialect_module, "DECLARED", {})
    return Dialect("sums", "sums", forms=FORMS, checker=Untyped, evaluator=Adder)


def term(sums, text):
    """A term in which x and y are free."""
    return sums.parse(f"with x = 0, y = 0 do {text}").written.body


def test_nodes_are_frozen_slotted_dataclasses():
    node = Plus(Number(1), Number(2))
    assert [field.name for field in dataclasses.fields(node)] == ["left", "right"]
    assert not hasattr(node, "__dict__")
    with pytest.raises(dataclasses.FrozenInstanceError):
        node.left = Number(3)


def test_set_shares_what_it_does_not_change():
    node = Plus(Number(1), Number(2))
    assert node.set(left=Number(3)) == Plus(Number(3), Number(2))
    assert node.set(left=Number(3)).right is node.right
    assert node.set(left=node.left) is node
    assert node.map(lambda child: child) is node


def test_text_reads_back_with_the_parentheses_that_it_needs(sums):
    text = "with a = 1 + (2 + 3), b = 1 + 2 + 3 do (with c = a do c) + b"
    assert sums.parse(text).text() == text
    assert sums.parse("((1) + (2))").text() == "1 + 2"


def test_a_name_that_is_a_keyword_is_quoted(sums):
    assert sums.parse("with `do` = 1 do `do`").text() == "with `do` = 1 do `do`"


def test_size_walk_and_free_variables(sums):
    node = term(sums, "with x = x do x + y")
    assert node.size == 6
    assert [use.name for use in walk(node, Use)] == ["x", "x", "y"]
    assert free_variables(node) == {"x", "y"}
    assert free_variables(term(sums, "with x = 1 do x")) == set()


def test_substitution_avoids_capture_and_respects_shadowing(sums):
    node = substitute(term(sums, "with y = x do x + y"), {"x": Use("y")})
    assert alpha_equivalent(node, term(sums, "with z = y do y + z"))
    node = substitute(term(sums, "with x = x do x"), {"x": Number(1)})
    assert node == term(sums, "with x = 1 do x")


def test_alpha_equivalence_ignores_only_the_names_of_binders(sums):
    one = term(sums, "with a = 1, b = 2 do a")
    assert alpha_equivalent(one, term(sums, "with b = 1, a = 2 do b"))
    assert not alpha_equivalent(one, term(sums, "with b = 1, a = 2 do a"))
    assert not alpha_equivalent(Use("x"), Use("y"))


def test_freshening_makes_binders_unique(sums):
    node = term(sums, "with x = x do with x = x do x")
    fresh = freshen(node)
    assert len({"x", *[each.name for each in walk(fresh, Definition)]}) == 3
    assert alpha_equivalent(node, fresh)


def test_terms_and_types_have_separate_names():
    function = fir.fir.parse(r"/\x -> \(x : x) -> x").written.body
    assert (free_variables(function), free_type_variables(function)) == (set(), {"x"})


def test_substitution_in_a_type_avoids_capture():
    a, b = fir.TypeVar("a"), fir.TypeVar("b")
    result = substitute(fir.Forall("a", fir.STAR, fir.Arrow(a, b)), {"b": a})
    assert alpha_equivalent(result, fir.Forall("b", fir.STAR, fir.Arrow(b, a)))


def test_equal_types_are_one_object():
    assert fir.Arrow(fir.TypeVar("a"), fir.TypeVar("b")) is fir.Arrow(
        fir.TypeVar("a"), fir.TypeVar("b")
    )


def test_a_dialect_is_a_difference_from_another(sums):
    smaller = sums.extend("numbers", "no sums", minus=[Plus])
    assert smaller.parse("with a = 1 do a").size == 4
    with pytest.raises(InputError, match="1:3: syntax error"):
        smaller.parse("1 + 2")
    with pytest.raises(DeclarationError, match="numbers has no Plus"):
        smaller.extend("fewer", "", minus=[Plus])


def test_a_missing_case_names_the_form(sums):
    assert sums.parse("7").evaluate().value == "7"
    with pytest.raises(DeclarationError, match=r"Adder has no case .* @on\(Plus\)"):
        sums.parse("1 + 2").evaluate()


def test_a_program_pickles():
    program = fir.fir.parse(r"\(x : integer) -> x")
    assert pickle.loads(pickle.dumps(program)).written == program.written


def test_a_child_of_the_wrong_sort_is_refused():
    with pytest.raises(DeclarationError, match="Plus.left holds Term, not int"):
        Plus(1, Number(2))
    with pytest.raises(DeclarationError, match="Plus has no field 'lft'"):
        Plus(Number(1), Number(2)).set(lft=Number(3))


@pytest.mark.parametrize(
    ("template", "fields", "defaults", "message"),
    [
        (
            "$name $body",
            {"name": Name, "body": Term},
            {"name": binds("bdoy")},
            "did you mean 'body'",
        ),
        ("$name", {"name": Name}, {}, "say what name 'name' does"),
        ("oops", {"body": Term}, {}, r"leaves out \$body"),
        ("$bdy", {"body": Term}, {}, "unknown field 'bdy'"),
        ("$items", {"items": tuple[Term, ...]}, {}, "separator"),
        ("$size", {"size": int}, {}, "cannot be called 'size'"),
        ("$( $body", {"body": Term}, {}, r"'\$\(' without"),
        ("$weight", {"weight": float}, {}, "must hold nodes"),
        (None, {"weight": float}, {}, "must define `show` and `read`"),
    ],
)
def test_a_mistake_in_a_declaration_names_the_form(template, fields, defaults, message):
    with pytest.raises(DeclarationError, match=f"form Mine .*{message}"):
        form(template)(type("Mine", (Term,), {"__annotations__": fields, **defaults}))
