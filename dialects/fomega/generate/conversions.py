"""From a constant to a term of any type, losing as little of its value as that type allows."""

from ... import constants
from ...constants import NIL
from ...core import Term, Type
from ...core.generate.constants import DATA_ENTRIES, DATA_LIST
from ..check import case_fields
from ..syntax import Builtin, Case, Constant, Var, apply
from ..types import BuiltinType, as_constant_type, type_of_constant, type_spine
from .branching import Arm
from .builtins import BuiltinGenerator, number, signature, takers
from .scope import Known, Scope
from .terms import less
from .types import BOOL, BYTES, DATA, INTEGER, STRING, UNIT

_STEPS: dict[tuple[Type, Type], str] = {
    (INTEGER, DATA): "iData",
    (BYTES, DATA): "bData",
    (BYTES, INTEGER): "lengthOfByteString",
    (STRING, BYTES): "encodeUtf8",
    (STRING, DATA): "encodeUtf8",
    (STRING, INTEGER): "encodeUtf8",
    (type_of_constant(DATA_LIST), DATA): "listData",
    (type_of_constant(DATA_ENTRIES), DATA): "mapData",
}
_JOINS: dict[Type, tuple[str, ...]] = {
    INTEGER: ("addInteger", "subtractInteger"),
    BYTES: ("appendByteString",),
    STRING: ("appendString",),
}
_DATA_PROJECTIONS = ("unConstrData", "unMapData", "unListData", "unIData", "unBData")


def data_list(items: list[Term]) -> Term:
    result: Term = Constant(DATA_LIST, NIL)
    for item in reversed(items):
        result = apply(Builtin("mkCons"), DATA, item, result)
    return result


def _element_of(type: Type) -> Type | None:
    head, arguments = type_spine(type)
    return arguments[0] if head is BuiltinType("list") and as_constant_type(type) else None


class ConversionGenerator(BuiltinGenerator):
    def mixed(self, body: Term, known: Known, goal: Type, scope: Scope, size: int) -> Term:
        if goal in _JOINS:
            operands = self.choices.shuffled([body, self.use(known, goal, scope, size)])
            return apply(Builtin(self.choices.pick(_JOINS[goal])), *operands)
        if goal is DATA:
            tag = self.modulo(self.use(known, INTEGER, scope, size), 1009)
            return apply(Builtin("constrData"), tag, data_list([body]))
        if element := _element_of(goal):
            return apply(Builtin("mkCons"), element, self.use(known, element, scope, size), body)
        return body

    def take_apart(self, term: Term, type: Type, goal: Type, scope: Scope, size: int) -> Term:
        if as_constant_type(type) is None:
            return super().take_apart(term, type, goal, scope, size)
        if size > 1 and takers(type) and self.choices.chance(0.5):
            name, position = self.choices.pick(takers(type))
            called = self.call(name, (), scope, size // 2, (position, term))
            return self.eliminate(*called, goal, scope, size // 2)
        if size <= 3 or not self.choices.chance(0.4):
            converted = self._converted(term, type, goal, scope, size)
            if converted is not None:
                return converted
        return self._branch_on(term, type, goal, scope, less(size, 1))

    def _converted(
        self, term: Term, type: Type, goal: Type, scope: Scope, size: int
    ) -> Term | None:
        if (type, goal) in _STEPS:
            called = self.call(_STEPS[type, goal], (), scope, size, (0, term))
            return self.eliminate(*called, goal, scope, min(size, 0))
        if type is INTEGER and goal is BYTES:
            return self.call("consByteString", (), scope, size, (0, self.modulo(term, 256)))[0]
        if type is INTEGER and goal is STRING:
            empty = Constant(constants.BYTESTRING, b"")
            byte = apply(Builtin("consByteString"), self.modulo(term, 128), empty)
            return apply(Builtin("decodeUtf8"), byte)
        if element := _element_of(goal):
            first = self.eliminate(term, type, element, scope, size // 2)
            return self.call("mkCons", [element], scope, size // 2, (0, first))[0]
        return None

    def _branch_on(self, term: Term, type: Type, goal: Type, scope: Scope, size: int) -> Term:
        choices, arguments = self.choices, type_spine(type)[1]
        tests = [each for each in takers(type) if signature(each[0])[1] is BOOL]
        if type is DATA and size > 1:
            return self._branch_on_data(term, goal, scope, size)
        if type is INTEGER and size > 1 and choices.chance(0.5):
            count = choices.between(1, 4)
            index = term if choices.chance(self.risk) else self.modulo(term, count)
            index = number(choices.below(count)) if isinstance(term, Constant) else index
            return Case(goal, index, tuple(self.terms([goal] * count, scope, size)))
        if tests:
            name, position = choices.pick(tests)
            test = self.call(name, (), scope, size // 3, (position, term))
            return self.eliminate(*test, goal, scope, less(size, size // 3))
        if choices.chance(0.4):
            return self._branch_by_builtin(term, type, arguments, goal, scope, size)
        cases = case_fields(type, 0) or []
        if choices.chance(self.risk):
            cases = cases[:-1]
        return Case(goal, term, tuple(self.branches(cases, goal, scope, size)))

    def _branch_by_builtin(
        self, term: Term, type: Type, arguments: list[Type], goal: Type, scope: Scope, size: int
    ) -> Term:
        if len(arguments) == 2:
            name = self.choices.pick(("fstPair", "sndPair"))
            part = self.call(name, arguments, scope, size, (0, term))
            return self.eliminate(*part, goal, scope, size)
        name = "ifThenElse" if type is BOOL else "chooseUnit" if type is UNIT else "chooseList"
        cases: list[list[Type]] = [[]] * (1 if type is UNIT else 2)
        return self.choose(
            lambda result: apply(Builtin(name), *arguments, result, term), cases, goal, scope, size
        )

    def _branch_on_data(self, term: Term, goal: Type, scope: Scope, size: int) -> Term:
        """`chooseData`, where a branch projects what it has found."""
        name, _ = self.variable(DATA)
        arms: list[Arm] = []
        for projection in _DATA_PROJECTIONS:
            found = Known(apply(Builtin(projection), Var(name)), signature(projection)[1])
            is_used = self.choices.chance(0.4)
            arms.append(([], self.under([found] * is_used, goal, scope, size // 5)))
        chosen = self.delayed(
            lambda type: apply(Builtin("chooseData"), type, Var(name)), arms, goal
        )
        return self.let(name, DATA, term)(chosen)
