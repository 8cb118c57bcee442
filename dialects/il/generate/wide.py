"""Many integers that go through one call, sum or switch, and of which each shows in the result."""

from ...core import Term
from ...fomega import Lambda, Var, apply
from ...fomega_plus import Arm, Construct, Match, Product
from ..syntax import App, Case, Clos, Let, Literal, nest
from ..types import UNBOXED_INT, UNLIFTED, ClosureType, Sum, prim_arrows
from .terms import TermGenerator, mixed
from .types import Scope


def wide(generator: TermGenerator, scope: Scope) -> Term:
    choices = generator.choices
    names = [generator.fresh("x") for _ in range(min(choices.width(), 60))]
    types, total = [UNBOXED_INT] * len(names), mixed([Var(name) for name in names])
    given = [
        generator.argument(UNBOXED_INT, scope, 1) if choices.chance(0.2) else Literal(number)
        for number in choices.shuffled(range(len(names)))
    ]
    match choices.pick(("call", "sum", "switch")):
        case "call":
            f, type = generator.fresh("f"), ClosureType(UNLIFTED, prim_arrows(types, UNBOXED_INT))
            code = nest([Lambda(name, UNBOXED_INT, total) for name in names], total)
            return Let(f, type, Clos(UNLIFTED, code), apply(App(Var(f)), *given))
        case "sum":
            record = Construct(Sum(UNLIFTED, (Product(tuple(types)),)), 0, tuple(given))
            return Match(UNBOXED_INT, record, (Arm(tuple(names), total),))
        case _:
            index = Literal(choices.between(len(names) // 2, len(names) - 1))
            return Case(UNBOXED_INT, index, tuple([Arm((), each) for each in given]))
