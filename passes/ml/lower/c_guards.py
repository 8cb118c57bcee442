"""The tests that keep native code from reading a value as what it is not.

See "Misuse" in dialects/ml/misuse.py. A test is left out where `Contents` shows that it holds.
"""

from collections.abc import Collection

from ....dialects.constants import ConstantType
from ....dialects.core import Node
from ....dialects.ml import Builtin, Call, DynamicApp, Primop, Scrutinee, Select, Switch
from ....dialects.ml.shapes import builtin_types
from ..analysis.cells import Cell
from ..analysis.contents import Contents
from .c_builtins import Builtins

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
# These test an operand themselves, once it has turned out not to be a small integer.
_TESTING = {
    *("addInteger", "subtractInteger", "multiplyInteger", "divideInteger", "modInteger"),
    *("quotientInteger", "remainderInteger", "lessThanInteger", "lessThanEqualsInteger"),
    "equalsInteger",
}
_ANYTHING = Cell("anything")
_ANYTHING.parts = {0: _ANYTHING, 1: _ANYTHING}


def _tests(cell: Cell, value: str, type: ConstantType) -> list[str]:
    """No constant of a type without a test exists in native code, and no builtin that takes one."""
    if type.name not in _TESTS:
        return []
    tests = [] if cell.heads <= {type.name} else [_TESTS[type.name].format(value)]
    for index, part in enumerate(type.arguments):
        inner = _tests(cell.part(index), f"FIELD({value}, {index})", part)
        tests += [f"{value} == NIL || {test}" for test in inner] if type.name == "list" else inner
    return tests


class Guarded(Builtins):
    """Without `contents`, every use is tested."""

    contents: Contents | None

    def _cell(self, atom: Node) -> Cell:
        return self.contents.of(atom) if self.contents else _ANYTHING

    def require(self, *tests: str) -> None:
        self.write(*[f"REQUIRE({test});" for test in tests])

    def require_type(self, atom: Node, type: ConstantType) -> None:
        self.require(*_tests(self._cell(atom), self.atom(atom), type))

    def is_in_doubt(self, switch: Switch) -> bool:
        """Whether a switch on a record may be given something for which it has no branch."""
        cases = {("record", tag, len(branch.params)) for tag, branch in enumerate(switch.branches)}
        return switch.on is Scrutinee.RECORD and not self._cell(switch.scrutinee).heads <= cases

    def require_record(self, value: str, tag: int, count: int) -> None:
        is_object = f"HAS_HEADER({value}, HEADER(RECORD, {tag}, {count}))"
        self.require(is_object if count else f"{value} == NULLARY({tag})")

    def call_parts(self, call: Call | DynamicApp) -> str:
        """The runtime tests a dynamic call itself."""
        count = len(call.args)
        if isinstance(call, Call) and not self._cell(call.function).heads <= {("function", count)}:
            self.require(f"IS_FUNCTION({self.atom(call.function)}, {count})")
        return super().call_parts(call)

    def select(self, select: Select, name: str, live: Collection[str]) -> None:
        heads, record = self._cell(select.record).heads, self.atom(select.record)
        if not all([head[0] == "record" and head[2] > select.index for head in heads]):
            self.require(f"HAS_KIND({record}, RECORD) && SIZE({record}) > {select.index}")
        super().select(select, name, live)

    def builtin(self, call: Builtin | Primop, name: str, live: Collection[str]) -> None:
        if call.name not in _TESTING or self.compares_words(call):
            for arg, type in zip(call.args, builtin_types(call.name), strict=False):
                self.require_type(arg, type)
        if call.name == "mkCons":
            heads = self._cell(call.args[0]).heads | self._cell(call.args[1]).part(0).heads
            if len(heads) > 1 or not heads <= _TESTS.keys() - {"pair"}:
                self.require(f"may_cons({', '.join(map(self.atom, call.args))})")
        super().builtin(call, name, live)
