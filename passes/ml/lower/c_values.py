"""The C statements that compute one value: an allocation, a call or a builtin."""

from collections.abc import Collection, Sequence
from typing import Any, NamedTuple

from ....dialects.constants import BUILTINS
from ....dialects.core import Visitor, free_variables, on
from ....dialects.ml import (
    Atom,
    Builtin,
    Call,
    DynamicApp,
    Expr,
    Lambda,
    Primop,
    Record,
    Select,
    Var,
)
from .c_frame import Frame
from .c_unit import REGISTERS, Unit, header

# The sections of runtime/builtins.h.
_ARITHMETIC = {
    *("add", "subtract", "multiply", "divide", "mod", "quotient", "remainder"),
    *("equals", "lessThan", "lessThanEquals"),
}
_COLLECTING = {
    *("appendByteString", "consByteString", "sliceByteString", "appendString"),
    *("decodeUtf8", "encodeUtf8", "sha2_256", "sha3_256", "blake2b_256"),
    *("constrData", "unConstrData"),
}
_CONSTRUCTORS = {
    "mkCons": ("CONS", 0),
    "mkPairData": ("PAIR", 0),
    "mapData": ("DATA", "DATA_MAP"),
    "listData": ("DATA", "DATA_LIST"),
    "iData": ("DATA", "DATA_INTEGER"),
    "bData": ("DATA", "DATA_BYTES"),
}
# Past this, variables are saved once and for all, or the rare paths would grow quadratically.
_MOST_UNSAVED = 12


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


class Values(Visitor):
    """A case takes an expression, the variable for its value, and what is live afterwards."""

    def __init__(self, unit: Unit, thunks: frozenset[str], waiting: list[Code]) -> None:
        self.unit, self.thunks, self.waiting = unit, thunks, waiting
        self.frame = Frame(unit.identifier)
        self.lines: list[str] = []
        self.declared: dict[str, None] = {}
        self.depth = 1

    def write(self, *statements: str) -> None:
        if statements:
            self.lines.append("  " * self.depth + " ".join(statements))

    def local(self, variable: str) -> str:
        identifier = self.unit.identifier(variable)
        self.declared[identifier] = None
        return identifier

    def is_shared(self, variable: str) -> bool:
        return variable in self.unit.constants or variable in self.unit.globals

    def atom(self, atom: Any) -> str:
        if not isinstance(atom, Var):
            return self.unit.constant(atom.value)
        unit, name = self.unit, atom.name
        return unit.constants.get(name) or unit.globals.get(name) or self.frame.place(name)

    def operands(self, atoms: Sequence[Any]) -> list[str]:
        """Atoms as they are read once the slots have been reused, or pushed."""
        names = {atom.name for atom in atoms if isinstance(atom, Var)}
        self.write(*self.frame.load(names))
        frame, self.frame = self.frame, Frame(self.unit.identifier)
        operands = [self.atom(atom) for atom in atoms]
        self.frame = frame
        return operands

    def assign(self, name: str, value: str, live: Collection[str]) -> None:
        self.write(f"{self.local(name)} = {value};")
        self.frame.keep(live)
        self.frame.locals.append(name)

    def collecting(self, name: str, value: str, live: Collection[str]) -> None:
        self.frame.keep(live)
        self.write(*self.frame.save(), *self.frame.around(f"{self.local(name)} = {value};"))
        self.frame.locals.append(name)

    def rarely(self, test: str, name: str, value: str, live: Collection[str]) -> None:
        """Like `collecting`, but only if `test` holds, and leaving the variables where they are."""
        self.frame.keep(live)
        self.save_if_crowded()
        rare = self.frame.copy()
        statements = [*rare.save(reuse=False), *rare.around(f"{self.local(name)} = {value};")]
        self.write(f"if ({test}) {{", *statements, *rare.load(self.frame.locals), "}")
        self.frame.locals.append(name)

    def save_if_crowded(self) -> None:
        if self.frame.unsaved() > _MOST_UNSAVED:
            self.write(*self.frame.save())

    def forced(self, name: str, value: str, live: Collection[str]) -> None:
        self.assign(name, value, live)
        if self.thunks:
            self.rarely(f"IS_THUNK({self.local(name)})", name, f"force({self.local(name)})", live)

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

    @on(Builtin, Primop)
    def builtin(self, call: Builtin | Primop, name: str, live: Collection[str]) -> None:
        info, operands = BUILTINS[call.name], self.operands(call.args)
        arguments = ", ".join(operands)
        value = f"builtin_{info.name}({arguments})"
        if not info.is_core:
            self.assign(name, f'(unsupported("{info.name}"), 0)', live)
        elif info.name in _CONSTRUCTORS:
            self.allocate([Object(name, *_CONSTRUCTORS[info.name], operands)], live)
        elif info.name == "equalsInteger" and any(x.startswith("SMALL(") for x in operands):
            self.assign(name, f"BOOL({' == '.join(operands)})", live)
        elif info.name.removesuffix("Integer") in _ARITHMETIC:
            self.rarely(f"HARD_{info.name}({self.local(name)}, {arguments})", name, value, live)
        elif info.name in _COLLECTING:
            self.collecting(name, value, live)
        elif info.type_arity:
            self.forced(name, value, live)
        else:
            self.assign(name, value, live)
