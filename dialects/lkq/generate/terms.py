"""Making a serious term in a scope."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import count
from typing import Any

from ...constants import BOOL, INTEGER, STRING
from ...core import Type, substitute
from ...core.generate import constants
from ...core.generate.choices import Choices
from ...fomega import STAR, BuiltinType, IFix, KindArrow, TypeLambda, TypeVar
from ...fomega_plus import Product, Sum
from ..check import passed_on_to
from ..syntax import (
    Arm,
    Box,
    Builtin,
    Call,
    Construct,
    Fail,
    Function,
    Functions,
    Joins,
    Jump,
    Label,
    Let,
    Literal,
    Operation,
    Parameter,
    Primop,
    Serious,
    Switch,
    Then,
    Trivial,
    Unbox,
    UnboxedLiteral,
    Unwrap,
    Var,
    Wrap,
)
from ..types import INTEGER_TYPE, UNBOXED, FunctionType, TypeParameter

_BOOL = BuiltinType("bool")
_SUM = Sum((Product(()), Product((INTEGER_TYPE, UNBOXED))))
_WRAPPED = IFix(
    TypeLambda("r", KindArrow(STAR, STAR), TypeLambda("a", STAR, TypeVar("a"))), INTEGER_TYPE
)
_FUNCTION = FunctionType((), (INTEGER_TYPE,), INTEGER_TYPE)
_TYPES = (INTEGER_TYPE, INTEGER_TYPE, UNBOXED, _BOOL, _SUM, _WRAPPED, _FUNCTION)


@dataclass(frozen=True, slots=True)
class _Target:
    """A continuation, or a recursive function within its own group."""

    variable: Var
    type: FunctionType
    countdown: tuple[Trivial, ...] = ()
    """What must be its first argument."""


@dataclass(slots=True)
class Block:
    """What is in scope, and the bindings that wait for the serious term that is being made."""

    variables: list[Parameter]
    continuations: list[_Target]
    siblings: list[_Target]
    frames: list[Callable[[Serious], Serious]]

    def inner(self, parameters: Sequence[Parameter] = ()) -> "Block":
        return Block([*self.variables, *parameters], [*self.continuations], [*self.siblings], [])

    def around(self, last: Serious) -> Serious:
        for frame in reversed(self.frames):
            last = frame(last)
        return last


def continuation(name: str, types: Sequence[Type]) -> _Target:
    return _Target(Var(name), FunctionType((), tuple(types), INTEGER_TYPE))


class Generator:
    def __init__(self, choices: Choices) -> None:
        self.choices = choices
        self._numbers = count()

    def parameters(self, *types: Type) -> tuple[Parameter, ...]:
        return tuple([Parameter(f"x{next(self._numbers)}", type) for type in types])

    def recent(self, items: Sequence[Any]) -> Any:
        return items[-1 - min(self.choices.below(len(items)), self.choices.below(len(items)))]

    def type(self, block: Block) -> Type:
        abstract = [each.type for each in block.variables if isinstance(each.type, TypeVar)]
        return self.choices.pick([*_TYPES, *abstract, *[FunctionType((), (), a) for a in abstract]])

    def types(self, block: Block) -> list[Type]:
        if self.choices.chance(0.015):
            return [INTEGER_TYPE] * min(self.choices.width(), 40)
        return [self.type(block) for _ in range(self.choices.pick([1, 1, 1, 0, 2]))]

    def let(self, block: Block, type: Type, operation: Operation) -> Var:
        (result,) = self.parameters(type)
        block.variables.append(result)
        block.frames.append(lambda rest: Let(result.name, operation, rest))
        return Var(result.name)

    def values(self, block: Block, *types: Type) -> tuple[Trivial, ...]:
        return tuple([self.value(block, type) for type in types])

    def value(self, block: Block, type: Type) -> Trivial:
        choices, names = self.choices, [v.name for v in block.variables if v.type is type]
        if names and (isinstance(type, TypeVar) or choices.chance(0.85)):
            return Var(self.recent(names))
        if isinstance(type, FunctionType):
            return self.functions(block, [type], 0)
        if type is _SUM:
            tag = choices.below(2)
            fields = self.values(block, *_SUM.products[tag].fields)
            return self.let(block, type, Construct(type, tag, fields))
        if type is _WRAPPED:
            return self.let(block, type, Wrap(type, self.value(block, INTEGER_TYPE)))
        if type is _BOOL:
            return Literal(BOOL, choices.chance(0.5))
        number = (
            constants.integer(choices) if choices.aims and choices.chance(0.3) else choices.below(6)
        )
        return UnboxedLiteral(number) if type is UNBOXED else Literal(INTEGER, number)

    def operation(self, block: Block) -> None:
        def of(*types: Type) -> tuple[Trivial, ...]:
            return self.values(block, *types)

        integer, copied = INTEGER_TYPE, self.type(block)
        message = Literal(STRING, str(next(self._numbers)))
        makers: list[tuple[Type, Callable[[], Operation]]] = [
            (integer, lambda: Builtin("subtractInteger", (), of(integer, integer))),
            (integer, lambda: Builtin("trace", (integer,), (message, *of(integer)))),
            (UNBOXED, lambda: Primop("addInteger", (), of(UNBOXED, UNBOXED))),
            (_BOOL, lambda: Primop("lessThanInteger", (), of(UNBOXED, UNBOXED))),
            (integer, lambda: Box(*of(UNBOXED))),
            (UNBOXED, lambda: Unbox(*of(integer))),
            (integer, lambda: Unwrap(*of(_WRAPPED))),
            (copied, lambda: self.value(block, copied)),
        ]
        type, make = self.choices.pick(makers)
        self.let(block, type, make())

    def signature(self, block: Block, countdown: Sequence[Type]) -> FunctionType:
        variables = [TypeParameter(f"a{next(self._numbers)}", STAR)] * self.choices.chance(0.25)
        own = [TypeVar(variable.name) for variable in variables]
        inner = block.inner(self.parameters(*own))
        parameters = (*countdown, *own, *self.types(inner))
        return FunctionType(tuple(variables), parameters, self.type(inner))

    def functions(
        self, block: Block, types: Sequence[FunctionType], size: int, is_recursive: bool = False
    ) -> Var:
        names, definitions = self.parameters(*types), list[Function]()
        group = [_Target(Var(name.name), type) for name, type in zip(names, types, strict=True)]
        for name, type in zip(names, types, strict=True):
            exit, *parameters = self.parameters(type.result, *type.parameters)
            inner = block.inner(parameters)
            inner.continuations = [continuation(exit.name, [exit.type])]
            body = self.counted(inner, parameters, "siblings", group * is_recursive, size)
            definitions.append(Function(name.name, type.variables, tuple(parameters), exit, body))
        block.variables += names
        block.frames.append(lambda rest: Functions(tuple(definitions), rest))
        return group[0].variable

    def joins(self, block: Block, size: int, countdown: Sequence[Type], width: int) -> None:
        signatures = [self.parameters(*countdown, *self.types(block)) for _ in range(width)]
        group = [continuation(f"j{next(self._numbers)}", [p.type for p in s]) for s in signatures]
        labels: list[Label] = []
        for target, parameters in zip(group, signatures, strict=True):
            loops = group if countdown else []
            body = self.counted(block.inner(parameters), parameters, "continuations", loops, size)
            labels.append(Label(target.variable.name, parameters, body))
        block.continuations += group
        block.frames.append(lambda rest: Joins(tuple(labels), rest))

    def counted(
        self,
        block: Block,
        parameters: Sequence[Parameter],
        role: str,
        group: Sequence[_Target],
        size: int,
    ) -> Serious:
        """A body that reaches its own group only while its first parameter is positive."""
        if not group:
            return self.serious(block, size)
        counter, (test,), again = Var(parameters[0].name), self.parameters(_BOOL), block.inner()
        less = self.let(again, UNBOXED, Primop("subtractInteger", (), (counter, UnboxedLiteral(1))))
        getattr(again, role).extend([replace(target, countdown=(less,)) for target in group])
        arms = (Arm((), self.serious(block, 0)), Arm((), self.serious(again, size)))
        is_positive = Primop("lessThanInteger", (), (UnboxedLiteral(0), counter))
        return Let(test.name, is_positive, Switch(Var(test.name), arms))

    def arguments(self, block: Block, target: _Target, type: FunctionType) -> tuple[Trivial, ...]:
        return (*target.countdown, *self.values(block, *type.parameters[len(target.countdown) :]))

    def call(self, block: Block, size: int) -> Serious:
        known = [
            _Target(Var(each.name), each.type)
            for each in block.variables
            if isinstance(each.type, FunctionType)
        ]
        if not known and not block.siblings:
            known = [_Target(self.functions(block, [_FUNCTION], 0), _FUNCTION)]
        target: _Target = self.recent([*known, *block.siblings])
        given = {each.name: self.type(block) for each in target.type.variables}
        given = {name: INTEGER_TYPE if type is UNBOXED else type for name, type in given.items()}
        type = substitute(target.type.set(variables=()), given)
        start = (target.variable, tuple(given.values()), self.arguments(block, target, type))
        exits = [
            each.variable
            for each in block.continuations
            if each.type.parameters == (type.result,) and not each.countdown
        ]
        if exits and size < 3:
            return Call(*start, self.detour(self.recent(exits), type.result))
        result = self.parameters(type.result)
        then = Then(result[0], self.serious(block.inner(result), size - 1))
        return Call(*start, passed_on_to(then) or then)

    def detour(self, exit: Var, type: Type) -> Var | Then:
        """A continuation, or one that a pass may find to be the same."""
        value, copy = self.parameters(type, type)
        copied = Let(copy.name, Var(value.name), Jump(exit, (Var(copy.name),)))
        chosen = Switch(UnboxedLiteral(0), (Arm((), Jump(exit, (Var(value.name),))),))
        return self.choices.weighted(
            [(8, exit), (1, Then(value, copied)), (1, Then(value, chosen))]
        )

    def switch(self, block: Block, size: int) -> Serious:
        is_sum = self.choices.chance(0.4)
        scrutinee = self.value(block, _SUM if is_sum else _BOOL)
        arms: list[Arm] = []
        for product in _SUM.products:
            fields = self.parameters(*product.fields) if is_sum else ()
            body = self.serious(block.inner(fields), size // 2)
            arms.append(Arm(tuple([field.name for field in fields]), body))
        return Switch(scrutinee, tuple(arms))

    def serious(self, block: Block, size: int) -> Serious:
        choices = self.choices
        while size > 0 and choices.chance(0.6):
            share = choices.below(size // 3 + 1)
            countdown = [UNBOXED] * choices.chance(0.4)
            width = choices.between(1, 2) if countdown else 1
            match choices.weighted([(3, "let"), (2, "fun"), (2, "join")]):
                case "fun":
                    types = [self.signature(block, countdown) for _ in range(width)]
                    self.functions(block, types, share, is_recursive=bool(countdown))
                case "join":
                    self.joins(block, share, countdown, width)
                case _:
                    share = 0
                    self.operation(block)
            size -= share + 1
        return block.around(self.last(block, size))

    def last(self, block: Block, size: int) -> Serious:
        if size > 1 and self.choices.chance(0.35):
            return self.switch(block, size)
        if size > 0 or (size == 0 and block.siblings and self.choices.chance(0.6)):
            return self.call(block, size)
        if self.choices.chance(0.02):
            return Fail()
        target = self.recent(block.continuations)
        return Jump(target.variable, self.arguments(block, target, target.type))
