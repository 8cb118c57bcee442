"""Typing of closed code and of closures (*A Type-Preserving Compiler*, Fig. 5)."""

from collections.abc import Sequence
from typing import Any

from ..constants import ConstantType
from ..core import (
    IllTyped,
    Kind,
    Node,
    Type,
    free_type_variables,
    free_variables,
    mismatch,
    on,
    substitute,
)
from ..fomega import STAR, TypeVar, as_constant_type, same_type
from ..fomega.check import unexpected
from ..lkq import UNBOXED, Main, Var
from ..lkq.check_local import LocalChecker, require_count
from .syntax import (
    Code,
    Codes,
    CodeType,
    Exists,
    Instance,
    Invoke,
    Open,
    Pack,
    Tuple,
    TupleType,
    Untuple,
    closure_type,
    continuation_type,
)


def _not_closed(name: str) -> IllTyped:
    return IllTyped(f"scope error: code must be closed, but '{name}' is bound outside it")


def _taken_by_closure(type: Type) -> Sequence[Type]:
    match type:
        case Exists(_, TupleType((CodeType((), (_, *parameters)), _))):
            return parameters if same_type(type, closure_type((), parameters)) else ()
        case _:
            return ()


def _opened(type: Any, hidden: TypeVar) -> Sequence[Type]:
    """The two parts of a closure. The usual one mentions what it hides in just two places."""
    code = type.body.fields[0]
    if isinstance(code, CodeType) and hidden.name not in [each.name for each in code.variables]:
        variables, others = code.variables, code.parameters[1:]
        if type is closure_type(variables, others):
            return CodeType(variables, (hidden, *others)), hidden
    return substitute(type.body, {type.name: hidden}).fields


class ClosureChecker(LocalChecker):
    reuses = (Code,)

    def __init__(self) -> None:
        super().__init__()
        self._codes: dict[str, CodeType] = {}
        # What the current code binds.
        self._own: set[str] = set()
        self._own_types: set[str] = set()

    def parameters(self, program_type: Any) -> list[ConstantType]:
        match _taken_by_closure(program_type):
            case [parameter, exit] if first := as_constant_type(parameter):
                results = _taken_by_closure(exit)
                return [first, *self.parameters(results[0])] if len(results) == 1 else []
            case _:
                return []

    def bind(self, name: str, type: Type) -> None:
        self.variables[name] = type
        self._own.add(name)

    def annotation(self, type: Type, kind: Kind | None = None) -> Any:
        self._require_own(type)
        return super().annotation(type, kind)

    def instantiated(self, signature: Any, types: tuple[Type, ...]) -> Any:
        for type in types:
            self._require_own(type)
        return super().instantiated(signature, types)

    def _require_own(self, type: Type) -> None:
        if not free_type_variables(type) <= self._own_types:
            raise _not_closed(min(free_type_variables(type) - self._own_types))

    def assumptions(self, function: Node) -> object:
        if function.form_bits & Codes.shape.bit:  # its kinds may be in the table by other code
            return object()
        return list(map(self._codes.get, free_variables(function)))

    def define(self, codes: Sequence[Code]) -> None:
        outer = self._own, self._own_types, self.continuations
        for code in codes:
            self._enter(code)
            type = CodeType(code.variables, self.types_of(code.parameters))
            self.variables[code.name] = self._codes[code.name] = type
        for code in codes:
            self.infer(code)
        self._own, self._own_types, self.continuations = outer

    def _enter(self, code: Code) -> None:
        kinds = {variable.name: variable.kind for variable in code.variables}
        self.kinds.update(kinds)
        self._own, self._own_types, self.continuations = set(), set(kinds), {}

    def _code(self, term: Node) -> CodeType:
        type = self.infer(term)
        if not isinstance(type, CodeType):
            raise unexpected("code", term, type)
        return type

    @on(Code)
    def code(self, code: Code) -> None:
        self._enter(code)
        types = self._codes[code.name].parameters
        for parameter, type in zip(code.parameters, types, strict=True):
            self.bind(parameter.name, type)
        self.infer(code.body)

    @on(CodeType)
    def code_type(self, type: CodeType) -> Kind:
        return self.require_value_kinds(type.variables, type.parameters)

    @on(TupleType)
    def tuple_type(self, type: TupleType) -> Kind:
        return self.require_value_kinds((), type.fields)

    @on(Exists)
    def exists(self, type: Exists) -> Kind:
        self.require_kind(type.body, STAR, self.kind_under(type.name, STAR, type.body))
        return STAR

    @on(Var)
    def own_variable(self, variable: Var) -> Type:
        name = variable.name
        if name in self._own or name in self._codes:
            return self.variables[name]
        self.variable(variable)  # which has a better message for a continuation
        raise _not_closed(name)

    @on(Main)
    def main(self, main: Main) -> Type:
        result = self.annotation(main.exit.type)
        self.bind(main.exit.name, continuation_type(result))
        self.infer(main.body)
        return result

    @on(Codes)
    def codes(self, group: Codes) -> None:
        self.define(group.definitions)
        self.infer(group.body)

    @on(Instance)
    def code_instance(self, instance: Instance) -> Type:
        type = self._code(instance.code)
        if len(instance.types) > len(type.variables):
            require_count("type arguments", len(type.variables), len(instance.types))
        return self.instantiated(type, instance.types)

    @on(Invoke)
    def invoke(self, invoke: Invoke) -> None:
        type = self._code(invoke.code)
        require_count("type arguments that are missing", 0, len(type.variables))
        self.require_all("argument", invoke.arguments, type.parameters)

    @on(Tuple)
    def new_tuple(self, new: Tuple) -> Type:
        return TupleType(tuple([self.infer(field) for field in new.fields]))

    @on(Untuple)
    def untuple(self, untuple: Untuple) -> None:
        type = self.infer(untuple.value)
        if not isinstance(type, TupleType):
            raise unexpected("a tuple", untuple.value, type)
        require_count("names", len(type.fields), len(untuple.names))
        for name, field in zip(untuple.names, type.fields, strict=True):
            self.bind(name, field)
        self.infer(untuple.body)

    @on(Pack)
    def pack(self, pack: Pack) -> Type:
        code, environment = self._code(pack.code), self.infer(pack.environment)
        if not code.parameters or code.parameters[0] is UNBOXED:
            raise unexpected("code whose first parameter is a pointer", pack.code, code)
        expected = code.parameters[0]
        if any(variable.name in free_type_variables(expected) for variable in code.variables):
            raise unexpected("code with all the types that its environment needs", pack.code, code)
        if not self.agree(expected, environment):
            raise mismatch("the environment", pack.environment, expected, environment)
        return closure_type(code.variables, code.parameters[1:])

    @on(Open)
    def open(self, open: Open) -> None:
        type = self.infer(open.closure)
        if not (isinstance(type, Exists) and isinstance(type.body, TupleType)):
            raise unexpected("a closure", open.closure, type)
        require_count("parts of a closure", 2, len(type.body.fields))
        self.kinds[open.hidden] = STAR
        self._own_types.add(open.hidden)
        code, environment = _opened(type, TypeVar(open.hidden))
        self.bind(open.code, code)
        self.bind(open.environment, environment)
        self.infer(open.body)
