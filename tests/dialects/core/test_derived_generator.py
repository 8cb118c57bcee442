"""Generators that follow from a checker, on dialects that look like no other here."""

from collections import Counter

import pytest
from lamella.dialects import (
    APPLICATION,
    OPEN,
    Checker,
    Dialect,
    Evaluator,
    IllTyped,
    InputError,
    Name,
    Node,
    Term,
    Type,
    binds,
    exports,
    form,
    on,
    refers,
    walk,
)
from lamella.dialects.core.generate.choices import Choices
from lamella.dialects.fir import BuiltinType, FirChecker, LetData, fir


@form("num")
class Num(Type):
    pass


@form("($left + $right)")
class Either(Type):
    left: Type
    right: Type


@form("<$parts*{, }>")
class Row(Type):
    parts: tuple[Type, ...]


@form("$name")
class Use(Term):
    name: Name = refers()


@form("$value")
class Digits(Term):
    value: int


@form("prim $name $operand@3", APPLICATION)
class Prim(Term):
    name: str
    operand: Term


@form("abort [$type]")
class Abort(Term):
    type: Type


@form("<$parts*{, }>")
class Several(Term):
    parts: tuple[Term, ...]


@form("part $index $row@3", APPLICATION)
class Part(Term):
    index: int
    row: Term


@form("left [$other] $value@3", APPLICATION)
class Left(Term):
    other: Type
    value: Term


@form("either $subject of $first => $one or $second => $other", OPEN)
class Split(Term):
    subject: Term
    first: Name = binds("one")
    one: Term
    second: Name = binds("other")
    other: Term


@form("$name = $bound")
class Clause(Node):
    name: Name = exports()
    bound: Term


@form("with $clauses*{; } do $body", OPEN)
class With(Term):
    clauses: tuple[Clause, ...] = binds("body")
    body: Term


class RichChecker(Checker):
    @on(Digits)
    def digits(self, node):
        return Num()

    @on(Prim)
    def prim(self, node):
        return self.require("the operand", node.operand, {"negate": Num()}[node.name])

    @on(Abort)
    def abort(self, node):
        return node.type

    @on(Several)
    def several(self, node):
        return Row([self.infer(part) for part in node.parts])

    @on(Part)
    def part(self, node):
        parts = self.require_form("a row", node.row, Row).parts
        if node.index >= len(parts):
            raise IllTyped("no such part", node)
        return parts[node.index]

    @on(Left)
    def left(self, node):
        return Either(self.infer(node.value), node.other)

    @on(Split)
    def split(self, node):
        either = self.require_form("a sum", node.subject, Either)
        self.variables[node.first], self.variables[node.second] = either.left, either.right
        return self.require("the other arm", node.other, self.infer(node.one))

    @on(With)
    def with_(self, node):
        self.variables.update({each.name: self.infer(each.bound) for each in node.clauses})
        return self.infer(node.body)


FORMS = [Num, Either, Row, Use, Digits, Prim, Abort, Several, Part, Left, Split, Clause, With]


def declared(name, forms=FORMS, **more):
    return Dialect(name, "", forms=forms, checker=RichChecker, evaluator=Evaluator, **more)


def programs(dialect, count=120):
    generate = dialect.generator_module().generate
    return [generate(Choices.seeded(index), size=25) for index in range(count)]


def test_every_form_occurs_failures_are_rare_and_programs_read_back():
    made = programs(rich := declared("rich", samples=["prim negate 1"]))
    counts = Counter(type(node) for program in made for node in walk(program.root))
    assert set(counts) == set(FORMS) - {Num, Either, Row}
    assert counts[Abort] < counts.total() / 25
    assert len({program.canonical() for program in made}) > 110
    assert [rich.parse(program.text()).type for program in made] == [each.type for each in made]


def test_the_programs_follow_from_the_seed_alone():
    texts = [[each.text() for each in programs(declared(name), 10)] for name in ("one", "two")]
    assert texts[0] == texts[1]


def test_a_dialect_with_no_closed_term_says_what_it_needs():
    empty = declared("empty", [Num, Use, Prim])
    assert not empty.has_generator
    with pytest.raises(InputError, match="samples"):
        programs(empty)


@form("guard $test then $body", OPEN)
class Guard(Term):
    test: Term
    body: Term


class GuardChecker(FirChecker):
    @on(Guard)
    def guard(self, node):
        self.require("the test", node.test, BuiltinType("bool"))
        return self.infer(node.body)


def test_an_extension_has_its_forms_grafted_into_the_programs_of_its_base():
    made = programs(fir.extend("guarded", "", plus=[Guard], checker=GuardChecker), 40)
    with_both = [p for p in made if any(walk(p.root, Guard)) and any(walk(p.root, LetData))]
    assert len(with_both) >= 5
