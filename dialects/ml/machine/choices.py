"""The Python for taking a value apart."""

from ...constants import ConstantType
from ..syntax import Branch, Scrutinee
from .statements import Statements


def require_kind(code: Statements, value: str, kind: Scrutinee) -> None:
    code.require_type(value, ConstantType(kind.value))


def conditions(value: str, kind: Scrutinee, count: int) -> list[str | None]:
    """A test for each branch that can be reached, in order. None holds for all that is left."""
    match kind:
        case Scrutinee.RECORD:
            return [f"{value}[0] == {index}" for index in range(count)]
        case Scrutinee.INTEGER:
            return [f"{value} == {index}" for index in range(count)]
        case Scrutinee.BOOL:
            return [f"not {value}", None][:count]
        case Scrutinee.LIST:
            return [f"{value} is not NIL", None][:count]
        case Scrutinee.UNIT | Scrutinee.PAIR:
            return [None] if count else []


def bind_fields(code: Statements, value: str, kind: Scrutinee, branch: Branch) -> None:
    names = code.bind_all([param.name for param in branch.params])
    if kind is Scrutinee.RECORD:  # which must have just as many fields
        code.line(f"_, {names} = {value}")
    elif names:
        first, second = ("head", "tail") if kind is Scrutinee.LIST else ("first", "second")
        code.line(f"{names} = {value}.{first}, {value}.{second}")
