"""Calls of the core builtins. Most stay inside their domains, since an error hides the result."""

from collections.abc import Sequence
from functools import cache

from ... import constants
from ...constants import BUILTINS, ConsList, DataBytes, DataConstr, DataInteger, DataList, DataMap
from ...core import Term, Type
from ...core.generate.constants import constant, data, integer
from ..check import type_of_builtin
from ..syntax import Builtin, Constant, apply
from ..types import (
    Arrow,
    BuiltinType,
    Forall,
    arrows,
    as_constant_type,
    type_spine,
)
from .branching import BranchGenerator
from .scope import Scope
from .terms import production
from .types import BOOL, INTEGER, instance

CORE = [name for name, info in BUILTINS.items() if info.is_core and name != "trace"]
DIVISIONS = ("divideInteger", "modInteger", "quotientInteger", "remainderInteger")
_DIVISORS = (2, -2, 3, -3, 7, -7, 1, -1, 10, -5, 2**63, -(2**62))
PROJECTIONS = {
    "unIData": (DataInteger, "iData"),
    "unBData": (DataBytes, "bData"),
    "unListData": (DataList, "listData"),
    "unMapData": (DataMap, "mapData"),
    "unConstrData": (DataConstr, "constrData"),
}
# For a builtin that can fail, the positions of the arguments that decide whether it does.
_GUARDED = {
    **dict.fromkeys([name for name in CORE if not BUILTINS[name].total], (0,)),
    **dict.fromkeys(DIVISIONS, (1,)),
    **dict.fromkeys(("indexByteString", "sliceByteString"), (0, 1)),
}


def number(value: int) -> Term:
    return Constant(constants.INTEGER, value)


@cache
def signature(name: str, *type_arguments: Type) -> tuple[list[Type], Type]:
    """The types of a builtin's parameters, and of its result."""
    type = type_of_builtin(name)
    for argument in type_arguments:
        assert isinstance(type, Forall)
        type = instance(type, argument)
    parameters: list[Type] = []
    while isinstance(type, Arrow) and len(parameters) < BUILTINS[name].arity:
        parameters.append(type.domain)
        type = type.codomain
    return parameters, type


@cache
def _monomorphic() -> list[tuple[str, list[Type], Type]]:
    return [(name, *signature(name)) for name in CORE if not BUILTINS[name].type_arity]


@cache
def _givers(goal: Type) -> list[tuple[str, int]]:
    """The monomorphic builtins that have this type after so many arguments."""
    return [
        (name, count)
        for name, parameters, result in _monomorphic()
        for count in range(len(parameters) + 1)
        if arrows(parameters[count:], result) is goal
    ]


@cache
def takers(type: Type) -> list[tuple[str, int]]:
    """The monomorphic builtins that take any value of this type, and at which position."""
    return [
        (name, position)
        for name, parameters, _ in _monomorphic()
        for position, parameter in enumerate(parameters)
        if parameter is type and position not in _GUARDED.get(name, ())
    ]


class BuiltinGenerator(BranchGenerator):
    def introduce(self, goal: Type, scope: Scope, size: int) -> Term:
        type = as_constant_type(goal)
        if type is not None and size <= 1:
            return Constant(type, constant(self.choices, type))
        if _givers(goal) and self.choices.chance(0.8 if type else 0.25):
            name, count = self.choices.pick(_givers(goal))
            return self.call(name, (), scope, size, count=count)[0]
        if type is None:
            return super().introduce(goal, scope, size)
        name, arguments = self.choices.pick(self._polymorphic_givers(goal))
        return self.call(name, arguments, scope, size)[0]

    def _polymorphic_givers(self, goal: Type) -> list[tuple[str, Sequence[Type]]]:
        if type_spine(goal)[0] is BuiltinType("list"):
            names = ("mkCons", "mkCons", "tailList", "dropList")
            return [(name, type_spine(goal)[1]) for name in names]
        other = self.constant_type()
        tests: list[tuple[str, Sequence[Type]]] = [("nullList", [other])] * (goal is BOOL)
        return [
            ("headList", [goal]),
            ("fstPair", [goal, other]),
            ("sndPair", [other, goal]),
            *tests,
        ]

    def builtin_among(self, names: Sequence[str]) -> str:
        aimed = [name for name in self.choices.aims.strings if name in names]
        return self.choices.pick(aimed if aimed and self.choices.chance(0.6) else names)

    def any_call(self, scope: Scope, size: int) -> tuple[Term, Type]:
        """A call of any of the core builtins, and its type."""
        name = self.builtin_among(CORE)
        types = [self.constant_type() for _ in range(BUILTINS[name].type_arity)]
        if types and self.choices.chance(0.5):  # so that one twin can stand for the other
            types = [INTEGER] * len(types)
        return self.call(name, types, scope, size)

    @production(5)
    def builtin_result(self, goal: Type, scope: Scope, size: int) -> Term:
        return self.eliminate(*self.any_call(scope, size // 2), goal, scope, size // 3)

    def call(
        self,
        name: str,
        types: Sequence[Type],
        scope: Scope,
        size: int,
        given: tuple[int, Term] | None = None,
        count: int | None = None,
    ) -> tuple[Term, Type]:
        """A builtin with all its arguments, or the first `count`. One may be `given`."""
        parameters, result = signature(name, *types)
        count = len(parameters) if count is None else count
        arguments: list[Term] = []
        for position, share in enumerate(self.choices.split(size, count)):
            type, is_guarded = parameters[position], position in _GUARDED.get(name, ())
            if given and given[0] == position:
                arguments.append(given[1])
            elif is_guarded and not self.choices.chance(self.risk):
                arguments.append(self._safe(name, type, scope, share))
            elif parameters == [type, type] and arguments and self._repeats(arguments[0], result):
                arguments.append(arguments[0])
            else:
                arguments.append(self.term(type, scope, share))
        return apply(Builtin(name), *types, *arguments), arrows(parameters[count:], result)

    def _repeats(self, operand: Term, result: Type) -> bool:
        """Whether the second operand is to be the first again: `<` and `<=` differ only there."""
        return operand.size <= 7 and self.choices.chance(0.4 if result is BOOL else 0.08)

    def modulo(self, term: Term, bound: int) -> Term:
        return apply(Builtin("modInteger"), term, number(bound))

    def _safe(self, name: str, type: Type, scope: Scope, size: int) -> Term:
        """An argument with which a builtin does not fail."""
        choices, kind = self.choices, as_constant_type(type)
        assert kind is not None
        if name in DIVISIONS:
            return number(choices.pick(_DIVISORS) if choices.chance(0.8) else integer(choices) or 4)
        if type is INTEGER:
            values = {
                "consByteString": (97, 0, 255, 128, 1),
                "constrData": (0, 1, 2, 7, 2**64 - 1, 2**63),
                "indexByteString": (0, 1, 2),
                "sliceByteString": (1, 0, 2, 1, 2, 3, -1, 2**63 - 1, -(2**63)),
            }[name]
            if size > 1:
                return self.modulo(self.term(type, scope, size - 1), min(max(values) + 1, 256))
            return number(choices.pick(values))
        if name == "indexByteString":
            start = Constant(kind, choices.pick((b"\x01\x80\xff", b"abcd")))
            return (
                self.call("appendByteString", (), scope, size, (0, start))[0] if size > 1 else start
            )
        if name == "decodeUtf8":
            text = Constant(kind, constant(choices, constants.STRING).encode())
            return self.call("encodeUtf8", (), scope, size)[0] if size > 1 else text
        if name in PROJECTIONS:
            form, injection = PROJECTIONS[name]
            made = Constant(kind, data(choices, form))
            return self.call(injection, (), scope, size)[0] if size > 1 else made
        if size > 1:
            return self.call("mkCons", type_spine(type)[1], scope, size)[0]
        return Constant(
            kind, ConsList(constant(choices, kind.arguments[0]), constant(choices, kind))
        )
