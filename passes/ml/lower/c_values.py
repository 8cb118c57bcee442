"""The C statements that compute one value: an allocation, a field or a call."""

from collections.abc import Collection, Sequence
from typing import Any, NamedTuple

from ....dialects.core import free_variables, on
from ....dialects.ml import (
    Atom,
    Call,
    DynamicApp,
    Expr,
    Lambda,
    Record,
    Select,
)
from .c_statements import Statements
from .c_unit import REGISTERS, Unit, header


class Code(NamedTuple):
    """A C function that is yet to be written."""

    name: str
    params: Sequence[str]
    body: Expr
    captured: Sequence[str] = ()
    own_name: str | None = None
    is_thunk: bool = False


class Object(NamedTuple):
    name: str
    kind: str
    tag: int | str
    fields: Sequence[str]


class Values(Statements):
    """A case takes an expression, the variable for its value, and what is live afterwards."""

    def __init__(self, unit: Unit, thunks: frozenset[str], waiting: list[Code]) -> None:
        super().__init__(unit, thunks)
        self.waiting = waiting

    def code(self, name: str, bound: Expr, is_thunk: bool, captured: Sequence[str]) -> str:
        """Declare the C function of a lambda or a thunk."""
        params, body = (), bound
        if not is_thunk:
            assert isinstance(bound, Lambda)
            params, body = [param.name for param in bound.params], bound.body
        code = Code(self.unit.fresh(name), params, body, captured, name, is_thunk)
        types = ", ".join(["Value"] * min(1 + len(params), REGISTERS))
        self.unit.declarations.append(f"static Value {code.name}({types});")
        self.waiting.append(code)
        if not is_thunk:
            self.unit.codes[name] = code.name
        return f"(Value){code.name}"

    def described(
        self, name: str, bound: Expr, is_thunk: bool, peers: Sequence[str] = ()
    ) -> Object:
        """The object for a binding. `peers` are allocated with it."""
        if isinstance(bound, Record) and not is_thunk:
            return Object(name, "RECORD", bound.tag, [self.atom(field) for field in bound.fields])
        free = free_variables(bound)
        captured = [n for n in (*self.frame.variables(), *peers) if n in free and n != name]
        fields = [self.code(name, bound, is_thunk, captured), *map(self.frame.place, captured)]
        if is_thunk:
            return Object(name, "THUNK", 0, fields)
        return Object(name, "FUNCTION", len(bound.values()[0]), fields)

    def allocate(self, objects: Sequence[Object], live: Collection[str]) -> None:
        words: list[str] = []
        for name, kind, tag, fields in objects:
            self.write(f"{self.local(name)} = POINTER(hp{f' + {len(words)}' if words else ''});")
            words += [header(kind, tag, len(fields)), *fields]
        self.write(*[f"hp[{i}] = {word};" for i, word in enumerate(words)], f"hp += {len(words)};")
        *others, last = [each.name for each in objects]
        self.frame.locals += others
        self.rarely("HEAP_IS_FULL", last, f"collect({self.local(last)})", {*live, *others})

    def call_parts(self, call: Call | DynamicApp) -> str:
        """The arguments of the macros CALL and TAIL_CALL."""
        function: Any = call.children()[0]
        closure, *args = self.operands([function, *call.args])
        code = self.unit.codes.get(getattr(function, "name", "")) if type(call) is Call else None
        if code is None:
            is_dynamic = isinstance(call, DynamicApp)
            code = f"DYNAMIC_CODE({closure}, {len(args)})" if is_dynamic else f"CODE({closure})"
        elif function.name in self.unit.constants:
            closure = "0"  # it captures nothing
        args = [closure, *args]
        self.unit.most_arguments = max(self.unit.most_arguments, len(args))
        self.write(*[f"arguments[{i}] = {args[i]};" for i in range(REGISTERS, len(args))])
        return ", ".join([str(min(len(args), REGISTERS)), code, *args[:REGISTERS]])

    @on(Atom)
    def evaluate(self, atom: Atom, name: str, live: Collection[str]) -> None:
        self.forced(name, self.atom(atom), live)

    @on(Lambda, Record)
    def reference(self, reference: Expr, name: str, live: Collection[str]) -> None:
        self.allocate([self.described(name, reference, is_thunk=False)], live)

    @on(Select)
    def select(self, select: Select, name: str, live: Collection[str]) -> None:
        self.forced(name, f"FIELD({self.atom(select.record)}, {select.index})", live)

    @on(Call, DynamicApp)
    def call(self, call: Call | DynamicApp, name: str, live: Collection[str]) -> None:
        self.collecting(name, f"CALL({self.call_parts(call)})", live)
