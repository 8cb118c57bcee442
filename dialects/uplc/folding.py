"""Running a term on the machine for a compiler, which must be quick and keep its output small."""

from collections.abc import Sequence
from typing import Any

from ..constants import BuiltinInfo, Failure
from ..constants.values import Compound
from ..core import LimitError, OutOfFuel, Term, alpha_equivalent, walk
from .code import CONSTR, to_code
from .evaluate import UplcEvaluator
from .forbidden import type_tags, unwritable
from .machine import execute
from .primitives import as_constant, plain
from .syntax import Constant, Constr
from .target import Target, target

_MOST_PARTS = 64
_LONGEST_ATOM = 128
# Fuel alone would not bound the work of a builtin on a huge argument.
_CPU_FOR_FUEL = 160_000


class _Folder(UplcEvaluator):
    def builtin(self, info: BuiltinInfo, arguments: Sequence[Any]) -> Any:
        if info.needs_library:  # a script must not depend on what is installed
            raise OutOfFuel
        return super().builtin(info, arguments)


def fold(term: Term, fuel: int, aim: Target | None = None) -> tuple[Term | None, int]:
    """The value of a closed term with unique binders, and the steps that were spent on it.

    There is none unless it is small, holds no function, and was reached without logging; and
    unless later protocols agree on it, and the target lets a pass write it.
    """
    aim = aim or target()
    value, steps = _fold(term, fuel, aim)
    if value is None or not _can_be_written(value, aim):
        return None, steps
    for later in aim.onward[1:]:
        other, _ = _fold(term, fuel, later)
        if other is None or not alpha_equivalent(value, other):
            return None, steps
    return value, steps


def _can_be_written(term: Term, aim: Target) -> bool:
    return all(
        type_tags(each.type) <= aim.most_type_tags and not unwritable(each.value)
        for each in walk(term, Constant)
    )


def _fold(term: Term, fuel: int, aim: Target) -> tuple[Term | None, int]:
    limit = fuel * _CPU_FOR_FUEL
    meter = _Folder(fuel, max_cpu=limit, language=aim.language, protocol=aim.protocol)
    try:
        value = execute(to_code(term, 0, {}), meter)
        meter.allowance()
    except (Failure, OutOfFuel, LimitError):
        return None, meter.steps
    return _as_term(value) if _is_small_data(value) and not meter.log else None, meter.steps


def _is_small_data(value: Any) -> bool:
    parts: list[Any] = [value]
    for part in map(plain, parts):
        if part.__class__ is tuple:
            if part[0] != CONSTR:
                return False
            parts += part[2]
        elif isinstance(part, Compound):
            parts += part.parts()
        elif part and _length(part) > _LONGEST_ATOM:
            return False
        if len(parts) > _MOST_PARTS:
            return False
    return True


def _length(atom: int | bytes | str) -> int:
    return atom.bit_length() // 8 if isinstance(atom, int) else len(atom)


def _as_term(value: Any) -> Term:
    if value.__class__ is not tuple:
        return as_constant(value)
    return Constr(value[1], tuple([_as_term(field) for field in value[2]]))
