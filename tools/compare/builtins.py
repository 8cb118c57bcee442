"""Builtins on constants that may hold symbols.

One that only builds or selects runs as it is, once what it inspects is unfolded. Arithmetic and
bytestrings become formulas. Of any other, such as a hash, the solver knows only that it is a
function.
"""

from collections.abc import Callable, Sequence
from functools import cache
from typing import Any, TypeAlias

from ...dialects.constants import (
    BOOL,
    BYTESTRING,
    DATA,
    INTEGER,
    NIL,
    STRING,
    BuiltinInfo,
    ConstantType,
    Data,
    DataBytes,
    DataConstr,
    DataInteger,
    DataList,
    DataMap,
    Failure,
    read_constant_type,
)
from ...dialects.core import InputError, Source
from ...dialects.core.errors import abbreviated
from ...dialects.core.meaning.evaluator import GROWING_BUILTINS, growth_steps
from ...dialects.core.text.tokens import Mismatch, Tokens
from .path import Path
from .symbols import Gap, Symbol, has_symbols

Run: TypeAlias = Callable[..., Any]

_BLIND = frozenset(
    {"bData", "chooseUnit", "fstPair", "iData", "listData", "mapData", "mkCons", "mkNilData"}
    | {"mkNilPairData", "mkPairData", "sndPair", "trace"}
)
_SELECTING = frozenset(
    {"chooseData", "chooseList", "headList", "ifThenElse", "nullList", "tailList"}
)
_UNWRAPPING: dict[str, type[Data]] = {
    "unBData": DataBytes,
    "unConstrData": DataConstr,
    "unIData": DataInteger,
    "unListData": DataList,
    "unMapData": DataMap,
}
_TESTS: dict[str, Callable[[Path, Any, Any], bool]] = {
    **dict.fromkeys(["equalsInteger", "equalsByteString", "equalsString"], Path.equals),
    **dict.fromkeys(["lessThanInteger", "lessThanByteString"], Path.less),
    **dict.fromkeys(
        ["lessThanEqualsInteger", "lessThanEqualsByteString"],
        lambda path, left, right: not path.less(right, left),
    ),
    "equalsData": lambda path, left, right: path.equals(
        path.term(left, DATA), path.term(right, DATA)
    ),
}
_ATOMS = (INTEGER, BYTESTRING, STRING, BOOL)
_DIVISIONS = ("divideInteger", "modInteger", "quotientInteger", "remainderInteger")


def call(
    path: Path, info: BuiltinInfo, arguments: Sequence[Any], spend: Callable[[int], None]
) -> Any:
    """`spend` takes the fuel that work on constants needs. The caller logs what `trace` says."""
    name, run, (first, *others) = info.name, info.run, arguments
    if name in _SELECTING:
        return run(path.unfolded(first), *others)
    if name in _BLIND:
        return run(*arguments)
    if name in _UNWRAPPING:
        return run(path.unfolded_as(first, _UNWRAPPING[name]))
    if name == "constrData":
        if _refuses(run, -1, NIL):
            require(path, 0, first, 2**64)
        return DataConstr(first, others[0])
    if name == "dropList":
        return _drop(path, first, others[0])
    if not has_symbols(list(arguments)):
        spend(info.work(*arguments) if info.work else 0)
        result = run(*arguments)
        spend(growth_steps(result) if name in GROWING_BUILTINS else 0)
        return result
    if name in _TESTS:
        return _TESTS[name](path, first, others[0])
    *types, result = signature(info)
    if result not in _ATOMS or not {*types} <= {*_ATOMS, DATA}:
        raise Gap(f"{name} is not evaluated symbolically")
    operands = [
        path.unfolded(value) if type == BOOL else path.term(value, type)
        for value, type in zip(arguments, types, strict=True)
    ]
    if not info.total:
        _check_domain(path, name, run, operands)
    return path.holds(name, *operands) if result == BOOL else path.formula(result, name, *operands)


def _check_domain(path: Path, name: str, run: Run, operands: list[Any]) -> None:
    if name in _DIVISIONS:
        if path.equals(operands[1], 0):
            raise Failure("division by zero")
    elif name == "consByteString":
        if _refuses(run, 256, b""):
            require(path, 0, operands[0], 256)
    elif name == "indexByteString":
        whole, index = operands
        is_known = not isinstance(whole, Symbol)
        length = len(whole) if is_known else path.formula(INTEGER, "lengthOfByteString", whole)
        require(path, 0, index, length)
    elif name == "sliceByteString":
        for bound in operands[:2]:
            require(path, -(2**63), bound, 2**63)
    elif path.holds("fails", name, *operands):
        raise Failure(f"{name} failed")


def require(path: Path, least: int, number: Any, bound: Any) -> None:
    """Fail unless least <= number < bound."""
    if path.less(number, least) or not path.less(number, bound):
        raise Failure("a number is out of range")


def _refuses(run: Run, *arguments: Any) -> bool:
    """Some builtins are more lenient on some targets."""
    try:
        run(*arguments)
    except Failure:
        return True
    return False


def _drop(path: Path, count: Any, items: Any) -> Any:
    dropped = 0
    while path.less(dropped, count) and (items := path.unfolded(items)) is not NIL:
        dropped, items = dropped + 1, items.tail
    return items


def read_type(text: str) -> ConstantType:
    """`data`, or `list (pair data data)`."""
    tokens = Tokens(Source("<type>", f"({text})"))
    try:
        found = read_constant_type(tokens)
        tokens.expect_end()
    except Mismatch:
        shown = abbreviated(text, 60)
        raise InputError(f"'{shown}' is not a builtin type, such as data or list integer") from None
    return found


@cache
def signature(info: BuiltinInfo) -> list[ConstantType]:
    """The types of the parameters, and then that of the result."""
    if info.type_arity:
        raise Gap(f"{info.name} is not evaluated symbolically")
    return [read_type(each) for each in (*info.parameters, info.result)]
