"""Whether the results of two programs are the same, on one path."""

from collections.abc import Sequence
from enum import Enum, auto
from typing import Any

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
from ...dialects.uplc.primitives import Typed, plain
from .path import ENTRIES, ITEMS, Path
from .runs import Built, Hidden, Runner
from .symbols import ANY, Symbol, has_symbols
from .untyped import LIKELY_TYPES, with_type

_ATOMS: dict[type, ConstantType] = {int: INTEGER, bytes: BYTESTRING, str: STRING, bool: BOOL}


class End(Enum):
    BOTH_FAIL = auto()
    SAME_VALUE = auto()
    UNSEEN_VALUES = auto()
    """Both give a value and the same log, but the values cannot be compared."""
    DIFFERENT = auto()
    OPEN = auto()


def compared(path: Path, runners: Sequence[Runner], first: Any, second: Any) -> End:
    """Of two results, each as its own runner has it."""
    pending, is_unseen = [(first, second)], False
    seen: dict[tuple[int, int], Any] = {}  # it keeps them alive, so that no id is used again
    while pending:
        pair = pending.pop()
        if seen.setdefault((id(pair[0]), id(pair[1])), pair) is not pair:
            continue
        left, right = views = [x.view(y) for x, y in zip(runners, pair, strict=True)]
        if _may_be_encoded(*views):
            is_unseen = True
        elif isinstance(left, Built) and isinstance(right, Built):
            if (left.label, len(left.fields)) != (right.label, len(right.fields)):
                return End.DIFFERENT
            pending += zip(left.fields, right.fields, strict=True)
        elif any(isinstance(each, Built | Hidden) for each in views):
            return End.DIFFERENT
        elif left is not right:
            parts = _parts(path, _typed(path, left), _typed(path, right))
            if parts is None:
                return End.DIFFERENT
            pending += reversed(parts)
    return End.UNSEEN_VALUES if is_unseen else End.SAME_VALUE


def _typed(path: Path, value: Any) -> Any:
    if isinstance(value, Symbol) and value.type is ANY:
        return plain(with_type(path, Typed(ANY, value), LIKELY_TYPES, is_all=False))
    return value


def _parts(path: Path, left: Any, right: Any) -> list[tuple[Any, Any]] | None:
    """The parts of two constants that have yet to be compared; None if they differ."""
    types = [_type_of(left), _type_of(right)]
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


def is_named(view: Any) -> bool:
    """Whether it prints by its constructor's name."""
    return isinstance(view, Built) and isinstance(view.label, str)


def _may_be_encoded(*views: Any) -> bool:
    """Whether two results might be one value, though they are not alike."""
    named = [is_named(each) for each in views]
    if any(named):
        return not all(named)
    return all(isinstance(x, Built | Hidden) for x in views) and Hidden in map(type, views)


def _type_of(value: Any) -> Any:
    if isinstance(value, Symbol):
        return value.type
    return DATA if isinstance(value, Data) else _ATOMS.get(value.__class__)
