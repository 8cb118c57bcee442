"""The equations of *Kinds Are Calling Conventions* §4.9 (Fig. 4), on generated terms.

Two terms count as equal if one generated observation of each has the same outcome.
"""

import pytest
from lamella.dialects import Program, deep, substitute
from lamella.dialects.core.generate.choices import Choices
from lamella.dialects.il import (
    UNBOXED_INT,
    App,
    Apply,
    Base,
    Box,
    Clos,
    ClosureType,
    Instantiate,
    Lambda,
    Passing,
    TypeAbs,
    TypeVar,
    Unbox,
    Var,
    il,
    normalise,
)
from lamella.dialects.il.generate import Generator
from lamella.dialects.il.generate.types import Scope

TOP, SIZE = Scope(), 10


def beta_of(argument_type, make_argument):
    def equation(g):
        domain, type = normalise(argument_type(g)), normalise(g.data(TOP))
        argument = make_argument(g)(domain, TOP, SIZE)
        used = g.observe(Var("bound"), domain, TOP, SIZE)
        body = Unbox(Box(g.levity(TOP), used), "n", g.term(type, TOP.plus("n", UNBOXED_INT), SIZE))
        return (
            type,
            Apply(Lambda("bound", domain, body), argument),
            substitute(body, {"bound": argument}),
        )

    return equation


def lifted_type(g):
    while True:
        type = g.data(TOP)
        if g.typing.passing(type) is Passing.THUNKED:
            return type


def eta_function(g):
    type = normalise(g.function(TOP, 1))
    term = g.term(type, TOP, SIZE)
    return type, g.expanded(term, type), term


def beta_closure(g):
    type = normalise(g.code(TOP, 1))
    term = g.term(type, TOP, SIZE)
    return type, App(Clos(g.levity(TOP), term)), term


def eta_closure(g):
    type = normalise(ClosureType(g.levity(TOP), g.code(TOP, 1)))
    answer = g.answer(type, TOP, SIZE)
    return type, Clos(type.levity, App(answer)), answer


def beta_integer(g):
    content, type = g.answer(UNBOXED_INT, TOP, 0), normalise(g.data(TOP))
    body = g.term(type, TOP.plus("n", UNBOXED_INT), SIZE)
    return type, Unbox(Box(g.levity(TOP), content), "n", body), substitute(body, {"n": content})


def eta_integer(g):
    type = Base("integer", g.levity(TOP))
    term = g.term(type, TOP, SIZE)
    return type, Unbox(term, "n", Box(type.levity, Var("n"))), term


def beta_forall(g):
    type = normalise(g.polymorphic(TOP, 1))
    abstraction = g.introduce(type, TOP, SIZE, g.operand)
    argument = g.of_kind(type.kind, unboxed=False)
    reduced = substitute(abstraction.body, {abstraction.name: argument})
    return g.typing.instance(type, argument), Instantiate(abstraction, argument), reduced


def eta_forall(g):
    type = normalise(g.polymorphic(TOP, 1))
    term = g.term(type, TOP, SIZE)
    return type, TypeAbs("chi", type.kind, Instantiate(term, TypeVar("chi"))), term


EQUATIONS = {
    "β~> for an answer": beta_of(lambda g: g.data(TOP), lambda g: g.answer),
    "β~> for a primitive function": beta_of(lambda g: g.function(TOP, 1), lambda g: g.term),
    "β~> for a lifted term": beta_of(lifted_type, lambda g: g.term),
    "η~>": eta_function,
    "β{}": beta_closure,
    "η{}": eta_closure,
    "βInt": beta_integer,
    "ηInt": eta_integer,
    "β∀": beta_forall,
    "η∀": eta_forall,
}


@deep()
def holds(equation, seed, effects=True):
    g = Generator(Choices.seeded(seed), effects=effects)
    type, *sides = equation(g)
    context = g.observe(Var("hole"), type, TOP, SIZE)
    left, right = [Program(il, substitute(context, {"hole": side})).check() for side in sides]
    return left.evaluate().agrees_with(right.evaluate())


@pytest.mark.parametrize("name", EQUATIONS)
def test_equation(name):
    # A thunk logs once, and its copies each time: the paper reads `L` as call-by-name here.
    effects = "lifted" not in name
    assert [seed for seed in range(40) if not holds(EQUATIONS[name], seed, effects)] == []


def test_beta_fails_for_an_unlifted_term_that_is_no_answer():
    unrestricted = beta_of(lambda g: UNBOXED_INT, lambda g: g.effect)

    def unused(g):
        type, redex, _ = unrestricted(g)
        body = g.term(type, TOP, SIZE)
        return type, redex.set(function=redex.function.set(body=body)), body

    assert not all(holds(unused, seed) for seed in range(10))
