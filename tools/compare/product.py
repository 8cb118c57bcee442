"""Two programs run side by side on the same symbols, and given one argument after another.

Their outcomes are compared after each, since a pass may not move an effect past a λ either.
"""

from collections.abc import Sequence
from enum import Enum, auto
from typing import Any, NamedTuple

from ...dialects.constants import (
    BOOL,
    BYTESTRING,
    DATA,
    INTEGER,
    NIL,
    STRING,
    ConsList,
    ConstantType,
    Data,
    Pair,
)
from ...dialects.core import Argument
from ...dialects.uplc.primitives import Typed, plain
from .path import ENTRIES, ITEMS, Path, Undecided, part
from .runs import OUT_OF_FUEL, Built, Failed, Hidden, Lost, Returned, Runner, Standing, Waiting
from .symbols import ANY, Formula, Gap, Symbol, Unknown, has_symbols
from .untyped import LIKELY_TYPES, with_type

_MOST_ARGUMENTS = 16
_ATOMS: dict[type, ConstantType] = {int: INTEGER, bytes: BYTESTRING, str: STRING, bool: BOOL}


class Fork(NamedTuple):
    question: Formula
    given: int
    """How many arguments they have had."""
    sides: tuple[Standing, ...]

    @property
    def has_diverged(self) -> bool:
        return any(
            not isinstance(each, Waiting) or each.question is not self.question
            for each in self.sides
        )


class End(Enum):
    BOTH_FAIL = auto()
    SAME_VALUE = auto()
    UNSEEN_VALUES = auto()
    """Both give a value and the same log, but the values cannot be compared."""
    DIFFERENT = auto()
    OPEN = auto()


class Leaf(NamedTuple):
    end: End
    given: int
    reason: str = ""


class Product:
    """Without `types`, arguments of any type are given for as long as a result takes them."""

    def __init__(
        self,
        path: Path,
        runners: Sequence[Runner],
        types: Sequence[ConstantType] | None,
        ignores_log: bool,
    ) -> None:
        self.path, self.runners, self._is_typed = path, runners, types is not None
        self._ignores_log = ignores_log
        whole = Unknown(path, ANY, "arguments")
        self.arguments = [
            Argument(type, part(whole, str(place), type))
            for place, type in enumerate([ANY] * _MOST_ARGUMENTS if types is None else types)
        ]

    def start(self) -> Fork | Leaf:
        return self._settled(0, [runner.start(()) for runner in self.runners])

    def resume(self, fork: Fork) -> Fork | Leaf:
        """Go on, now that the path answers the fork's question."""
        sides = [
            runner.resume(side)
            if isinstance(side, Waiting) and self.path.answer(side.question) is not None
            else side
            for runner, side in zip(self.runners, fork.sides, strict=True)
        ]
        return self._settled(fork.given, sides)

    def _settled(self, count: int, sides: list[Standing]) -> Fork | Leaf:
        while True:
            if any(isinstance(each, Lost) and each.reason == OUT_OF_FUEL for each in sides):
                return Leaf(End.OPEN, count, OUT_OF_FUEL)
            for side in sides:
                if isinstance(side, Waiting):
                    return Fork(side.question, count, tuple(sides))
            try:
                end = self._judge(count, sides)
            except Undecided as undecided:
                return Fork(undecided.question, count, tuple(sides))
            except Gap as gap:
                return Leaf(End.OPEN, len(self.arguments) if self._is_typed else count, str(gap))
            if end is not None:
                return Leaf(end, count)
            count += 1
            sides = [
                runner.start(self.arguments[:count], side) if isinstance(side, Returned) else side
                for runner, side in zip(self.runners, sides, strict=True)
            ]

    def _judge(self, count: int, sides: list[Any]) -> End | None:
        """None if the programs need another argument."""
        views = [
            runner.view(side.value)
            for runner, side in zip(self.runners, sides, strict=True)
            if isinstance(side, Returned)
        ]
        wants_more = (
            count < len(self.arguments)
            and all(isinstance(each, Hidden | Built) for each in views)
            and any(isinstance(x, Hidden) and (self._is_typed or x.takes_arguments) for x in views)
        )
        for side in sides:
            if isinstance(side, Lost):
                if wants_more:
                    return None  # the other program may yet show paths on which to test both
                raise Gap(side.reason)
        first, second = sides
        if type(first) is not type(second) or not self._logs_agree(first.log, second.log):
            return End.DIFFERENT
        if isinstance(first, Failed):
            return End.BOTH_FAIL
        if wants_more:
            return None
        return self._compared(first.value, second.value)

    def _logs_agree(self, ours: Sequence[Any], theirs: Sequence[Any]) -> bool:
        if self._ignores_log:
            return True
        return len(ours) == len(theirs) and all(map(self.path.equals, ours, theirs))

    def _compared(self, first: Any, second: Any) -> End:
        pending, is_unseen = [(first, second)], False
        seen: dict[tuple[int, int], Any] = {}  # it keeps them alive, so that no id is used again
        while pending:
            pair = pending.pop()
            if seen.setdefault((id(pair[0]), id(pair[1])), pair) is not pair:
                continue
            left, right = views = [x.view(y) for x, y in zip(self.runners, pair, strict=True)]
            if _may_be_encoded(*views):
                is_unseen = True
            elif isinstance(left, Built) and isinstance(right, Built):
                if (left.label, len(left.fields)) != (right.label, len(right.fields)):
                    return End.DIFFERENT
                pending += zip(left.fields, right.fields, strict=True)
            elif any(isinstance(each, Built | Hidden) for each in views):
                return End.DIFFERENT
            elif left is not right:
                parts = self._parts(self._typed(left), self._typed(right))
                if parts is None:
                    return End.DIFFERENT
                pending += reversed(parts)
        return End.UNSEEN_VALUES if is_unseen else End.SAME_VALUE

    def _typed(self, value: Any) -> Any:
        if isinstance(value, Symbol) and value.type is ANY:
            return plain(with_type(self.path, Typed(ANY, value), LIKELY_TYPES, is_all=False))
        return value

    def _parts(self, left: Any, right: Any) -> list[tuple[Any, Any]] | None:
        """The parts of two constants that have yet to be compared; None if they differ."""
        path, types = self.path, [_type_of(left), _type_of(right)]
        if not has_symbols([left, right]):
            return [] if type(left) is type(right) and left == right else None
        if types[0] == types[1] and types[0] in (INTEGER, BYTESTRING, STRING, DATA, ITEMS, ENTRIES):
            terms = [path.term(each, types[0]) for each in (left, right)]
            return [] if path.equals(*terms) else None
        left, right = path.unfolded(left), path.unfolded(right)
        if type(left) is not type(right) or isinstance(left, Symbol):
            return None
        if isinstance(left, ConsList | Pair) and left is not NIL and right is not NIL:
            return list(zip(left.links(), right.links(), strict=True))
        return [] if left is right else None


def _may_be_encoded(*views: Any) -> bool:
    """Whether two results might be one value, though they are not alike."""
    named = [isinstance(each, Built) and isinstance(each.label, str) for each in views]
    if any(named):
        return not all(named)
    return all(isinstance(x, Built | Hidden) for x in views) and Hidden in map(type, views)


def _type_of(value: Any) -> Any:
    if isinstance(value, Symbol):
        return value.type
    return DATA if isinstance(value, Data) else _ATOMS.get(value.__class__)
