"""The Python that stands for some builtins, and for taking a value apart."""

from .syntax import Scrutinee

OPERATORS = {
    "addInteger": "+",
    "subtractInteger": "-",
    "equalsInteger": "==",
    "lessThanInteger": "<",
    "lessThanEqualsInteger": "<=",
}
# For a scrutinee `it`: the number of its branch, and its fields.
TAKING_APART = {
    Scrutinee.RECORD: ("it[0]", "it[1:]"),
    Scrutinee.BOOL: ("it", ""),
    Scrutinee.INTEGER: ("it", ""),
    Scrutinee.UNIT: ("0", ""),
    Scrutinee.LIST: ("it is NIL", "it.head, it.tail"),
    Scrutinee.PAIR: ("0", "it.first, it.second"),
}
