"""The types of constants that builtins take and give, as far as they can be known without any."""

from collections.abc import Sequence
from functools import cache
from typing import TypeAlias

from ....dialects.constants import (
    BOOL,
    BUILTINS,
    DATA,
    HOLE,
    INTEGER,
    TYPE_ARITIES,
    UNIT,
    ConstantType,
    list_of,
    pair_of,
)

Known: TypeAlias = ConstantType | None
"""The type of a value that is sure to be a constant, or sure to be a `constr`: see `sum_type`.

`HOLE` stands for any type of constants.
"""

NEVER = ConstantType("never")
"""The type of a term that gives no value."""

_SUM = "sum"
_LIST, _PAIR = list_of(HOLE), pair_of(HOLE, HOLE)
_COMPOUND = (
    *(list_of(DATA), list_of(pair_of(DATA, DATA))),
    *(pair_of(DATA, DATA), pair_of(INTEGER, list_of(DATA))),
)
_ATOMS = [ConstantType(name) for name, arity in TYPE_ARITIES.items() if not arity]
_BY_TEXT = {str(each): each for each in (*_ATOMS, *_COMPOUND)} | {"list a": _LIST}

# The builtins that no protocol lets fail on these types. Any that takes an integer or bytes is
# left out, since a protocol may bound their size.
_TOTAL_ON: dict[str, tuple[ConstantType, ...]] = {
    **dict.fromkeys(["fstPair", "sndPair"], (_PAIR,)),
    **dict.fromkeys(["nullList", "chooseList"], (_LIST,)),
    **dict.fromkeys(["mkPairData", "equalsData"], (DATA, DATA)),
    **dict.fromkeys(["chooseUnit", "mkNilData", "mkNilPairData"], (UNIT,)),
    "chooseData": (DATA,),
    "ifThenElse": (BOOL,),
    "listData": (list_of(DATA),),
    "mapData": (list_of(pair_of(DATA, DATA)),),
}

PASSED_ON = {"ifThenElse": 1, "chooseList": 1, "chooseData": 1, "chooseUnit": 1, "trace": 1}
"""The builtins that give one of their arguments, of any kind, and the first that they may give."""

PROJECTIONS = frozenset(["headList", "tailList", "dropList", "mkCons", "fstPair", "sndPair"])
"""Those whose result has a type that follows from their last argument's."""
PARTS = {"list": ("headList", "tailList"), "pair": ("fstPair", "sndPair")}


@cache
def _declared(name: str) -> Known:
    return _BY_TEXT.get(BUILTINS[name].signature.rpartition(" -> ")[2])


def result_type(name: str, arguments: Sequence[Known]) -> Known:
    """What a builtin gives, if it does not fail."""
    last = arguments[-1] or HOLE
    if name in PASSED_ON:
        return joined(arguments[PASSED_ON[name] :])
    if name in ("tailList", "dropList", "mkCons"):
        return last if last.name == "list" else _LIST
    if name in ("headList", "fstPair", "sndPair"):
        fits = last.name == ("list" if name == "headList" else "pair")
        return last.arguments[name == "sndPair"] if fits else HOLE
    return _declared(name)


def is_total(name: str, arguments: Sequence[Known]) -> bool:
    wanted = _TOTAL_ON.get(name)
    if wanted is None:
        return False
    for one, found in zip(wanted, arguments, strict=False):
        if found is None or (found.name != one.name if one in (_LIST, _PAIR) else found != one):
            return False
    return True


def joined(types: Sequence[Known]) -> Known:
    """The type of a value that has one of these."""
    distinct = {each for each in types if each != NEVER}
    if len(distinct) < 2:
        return distinct.pop() if distinct else NEVER
    names = {each and each.name for each in distinct}
    if names == {_SUM}:
        parts = {part for each in distinct if each for part in each.arguments}
        return ConstantType(_SUM, tuple(sorted(parts))) if len(dict(parts)) == len(parts) else None
    return None if names & {None, _SUM} else _LIST if names == {"list"} else HOLE


def sum_type(tag: int, count: int) -> Known:
    """A type whose arguments are the tags that may occur, each with a hole for each field."""
    return ConstantType(_SUM, (ConstantType(str(tag), (HOLE,) * count),))


def is_sum(known: ConstantType) -> bool:
    return known.name == _SUM


def field_type(scrutinee: Known, number: int) -> Known:
    """The type of a field that `case` gives to its first branch."""
    if scrutinee is None or scrutinee.name not in ("list", "pair"):
        return None
    return (*scrutinee.arguments, scrutinee)[number]


def field_counts(scrutinee: Known, branches: int) -> list[int] | None:
    """How many fields `case` gives to each branch."""
    if scrutinee is None or scrutinee == HOLE:
        return None
    if is_sum(scrutinee):
        fields = dict(scrutinee.arguments)
        return [len(fields.get(str(tag), ())) for tag in range(branches)]
    first = 2 if scrutinee.name in ("list", "pair") else 0
    return [first, *[0] * branches][:branches]
