"""The tests that keep native code from reading a value as what it is not.

See "Misuse" in dialects/ml/misuse.py. A test is left out where `Contents` shows that it holds.
Each method gives the statements for one use; `value` is the C for the atom.
"""

from collections.abc import Sequence

from ....dialects.constants import ConstantType
from ....dialects.ml import Atom, Builtin, Expr, Main, Primop, Scrutinee, Select, Switch
from ....dialects.ml.shapes import builtin_types
from ..analysis.cells import Cell
from ..analysis.contents import Contents

_TESTS = {
    "integer": "IS_INTEGER({0})",
    "bool": "IS_BOOL({0})",
    "unit": "{0} == UNIT",
    "bytestring": "HAS_KIND({0}, BYTES)",
    "string": "HAS_KIND({0}, STRING)",
    "data": "HAS_KIND({0}, DATA)",
    "list": "IS_LIST({0})",
    "pair": "HAS_KIND({0}, PAIR)",
}
_ANYTHING = Cell("anything")
_ANYTHING.parts = {0: _ANYTHING, 1: _ANYTHING}


def _requiring(tests: Sequence[str]) -> list[str]:
    return [f"REQUIRE({test});" for test in tests]


def _tests(cell: Cell, value: str, type: ConstantType) -> list[str]:
    """No constant of a type without a test exists in native code, and no builtin that takes one."""
    if type.name not in _TESTS:
        return []
    tests = [] if cell.heads <= {type.name} else [_TESTS[type.name].format(value)]
    for index, part in enumerate(type.arguments):
        inner = _tests(cell.part(index), f"FIELD({value}, {index})", part)
        tests += [f"{value} == NIL || {test}" for test in inner] if type.name == "list" else inner
    return tests


class Guards:
    def __init__(self, main: Main, has_thunks: bool) -> None:
        self._contents = None if has_thunks else Contents(main)

    def _cell(self, atom: Expr) -> Cell:
        return self._contents.of(atom) if self._contents else _ANYTHING

    def constant(self, atom: Expr, value: str, type: ConstantType) -> list[str]:
        return _requiring(_tests(self._cell(atom), value, type))

    def call(self, function: Expr, value: str, count: int) -> list[str]:
        is_sure = self._cell(function).heads <= {("function", count)}
        return _requiring([] if is_sure else [f"IS_FUNCTION({value}, {count})"])

    def select(self, select: Select, value: str) -> list[str]:
        heads, index = self._cell(select.record).heads, select.index
        is_sure = all([head[0] == "record" and head[2] > index for head in heads])
        return _requiring(
            [] if is_sure else [f"HAS_KIND({value}, RECORD) && SIZE({value}) > {index}"]
        )

    def is_in_doubt(self, switch: Switch) -> bool:
        """Whether a switch on a record may be given something for which it has no branch."""
        cases = {("record", tag, len(branch.params)) for tag, branch in enumerate(switch.branches)}
        return switch.on is Scrutinee.RECORD and not self._cell(switch.scrutinee).heads <= cases

    def branch(self, value: str, tag: int, count: int) -> list[str]:
        is_record = f"HAS_HEADER({value}, HEADER(RECORD, {tag}, {count}))"
        return _requiring([is_record if count else f"{value} == NULLARY({tag})"])

    def builtin(self, call: Builtin | Primop, values: Sequence[str]) -> list[str]:
        operands = zip(call.args, values, builtin_types(call.name), strict=False)
        guards = [each for operand in operands for each in self.constant(*operand)]
        if call.name == "mkCons" and not self._is_of_one_kind(call.args[0]):
            guards += _requiring([f"may_cons({', '.join(values)})"])
        return guards

    def _is_of_one_kind(self, element: Atom) -> bool:
        heads = self._cell(element).heads
        return len(heads) == 1 and heads <= _TESTS.keys() - {"pair"}
