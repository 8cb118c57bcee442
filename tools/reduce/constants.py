"""Constants to put in place of terms, in the dialects that extend Fωμ."""

from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from ...dialects.constants import has_type
from ...dialects.core import Argument, Environment, Node, Program, Term, Type
from ...dialects.core.generate.choices import Choices
from ...dialects.fomega import Constant, FomegaEvaluator, apply, as_constant_type
from ...dialects.fomega.generate.scope import Scope
from ...dialects.fomega.generate.whole import FomegaGenerator

_FUEL = 200_000


def extends_fomega(program: Program) -> bool:
    dialect = program.dialect
    while dialect.base is not None:
        dialect = dialect.base
    return dialect.name == "fomega" and issubclass(program.dialect.evaluator, FomegaEvaluator)


def applied(program: Program, arguments: Sequence[Argument]) -> Program:
    """The program with its arguments written into it."""
    constants = [Constant(type, value) for type, value in arguments]
    return Program(program.dialect, apply(program.root, *constants), settings=program.settings)


def simplest(type: Type) -> Term:
    generator = FomegaGenerator(Choices(lambda count: 0), without=())
    return generator.introduce(type, Scope(), -1)


class Values:
    """What the terms of a program gave when it ran: putting that in their place changes little."""

    def __init__(self, program: Program, arguments: Sequence[Argument]) -> None:
        self._seen: dict[int, list[Any]] = {}
        evaluator = program.dialect.evaluator(_FUEL)
        plain = evaluator.evaluate

        def recording(node: Node, environment: Environment) -> Any:
            value = plain(node, environment)
            self._seen.setdefault(id(node), [value])[1:] = [value]
            return value

        evaluator.evaluate = recording
        with suppress(Exception):  # under an unsound checker, a program may get stuck in any way
            evaluator.run(program, arguments)

    def of(self, node: Node, type: Type) -> list[Term]:
        """The first and the last value of a node of `program.root`, if they are constants."""
        kind, seen = as_constant_type(type), self._seen.get(id(node), [])
        return [Constant(kind, value) for value in seen if kind and has_type(value, kind)]
