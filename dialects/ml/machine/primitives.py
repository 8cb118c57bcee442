"""The Python for a builtin: an operator where that does the same, and otherwise a call."""

from ...constants import BUILTINS
from ...constants.work import BITS
from ..misuse import demands, may_cons
from ..syntax import Builtin, Primop
from .forms import boxes_result
from .statements import Statements

_COMPARISONS = {"equalsInteger": "==", "lessThanInteger": "<", "lessThanEqualsInteger": "<="}
_DIVISIONS = {"divideInteger": "//", "modInteger": "%"}
_TOTAL = {"addInteger": "+", "subtractInteger": "-", "multiplyInteger": "*"}
_OPERATORS = _TOTAL | _COMPARISONS | _DIVISIONS
_WORD = 64


def applied(code: Statements, call: Builtin | Primop) -> str:
    """Write the tests of the arguments, and give the expression that is to follow them."""
    code.steps += 1
    args = [code.atom(arg) for arg in call.args]
    for index, type, _ in demands(call.name):
        code.require_type(args[index], type)
    if call.name == "mkCons":
        code.require(f"{code.constant(may_cons)}({', '.join(args)})")
    code.allocations += boxes_result(call)
    if not BUILTINS[call.name].total and not (call.name in _DIVISIONS and _word(code, args[1])):
        code.charge()
    general = f"{code.constant(code.runtime.operation(call.name))}({', '.join(args)})"
    if call.name not in _OPERATORS:
        return general
    quick = f" {_OPERATORS[call.name]} ".join(args)
    tests = " and ".join(_is_plain(code, call.name, args))
    return f"({quick} if {tests} else {general})" if tests else quick


def _is_plain(code: Statements, name: str, args: list[str]) -> list[str]:
    """Tests that, together, show that the operation neither fails nor costs fuel."""
    tests = [args[1]] if name in _DIVISIONS and not _word(code, args[1]) else []
    lengths = [f"{arg}.bit_length()" for arg in args if _word(code, arg) is None]
    if name in _COMPARISONS:  # which take time as the smaller operand does
        lengths = lengths[1:]
    if lengths and (code.runtime.has_limit or name == "multiplyInteger"):
        tests.append(f"{' + '.join(lengths)} < {BITS - _WORD}")
    return tests


def _word(code: Statements, arg: str) -> int | None:
    """Its value, if it is a small constant."""
    value = code.constants.get(arg)
    return value if type(value) is int and value.bit_length() <= _WORD else None
