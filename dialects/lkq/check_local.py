"""Typing of what happens within one function: operations, switches and jumps.

Every dialect from the CPS transformations down to `hoisted` shares these rules.
"""

from collections.abc import Sequence
from functools import cache, lru_cache
from typing import Any

from ..constants import BUILTINS, has_type
from ..core import IllTyped, Kind, Node, Type, free_type_variables, mismatch, on, substitute
from ..fomega import (
    STAR,
    Arrow,
    Forall,
    IFix,
    TypeVar,
    case_fields,
    normalise,
    same_type,
    type_of_builtin,
    type_of_constant,
    unfold,
)
from ..fomega.check import unexpected
from ..fomega.kinds import KindChecker
from ..fomega.normal import INSTANCES_KEPT
from ..fomega_plus import Sum
from .syntax import (
    Box,
    Builtin,
    Construct,
    Fail,
    FailWith,
    Joins,
    Jump,
    Let,
    Literal,
    Parameter,
    Primop,
    Switch,
    Unbox,
    UnboxedLiteral,
    Unwrap,
    Var,
    Wrap,
)
from .types import INTEGER_TYPE, UNBOXED, FunctionType, TypeParameter, UnboxedKind, UnboxedType


@cache
def signature_of_builtin(name: str, unboxed: bool) -> FunctionType:
    type: Type = normalise(type_of_builtin(name))
    variables, parts = list[TypeParameter](), list[Type]()
    while isinstance(type, Forall):
        variables.append(TypeParameter(type.name, type.kind))
        type = type.body
    while isinstance(type, Arrow):
        parts.append(type.domain)
        type = type.codomain
    parts = [UNBOXED if unboxed and part is INTEGER_TYPE else part for part in [*parts, type]]
    return FunctionType(tuple(variables), tuple(parts[:-1]), parts[-1])


def _instance(signature: Any, types: tuple[Type, ...]) -> Any:
    variables, rest = signature.variables[: len(types)], signature.variables[len(types) :]
    if rest:
        return _substituted(signature.set(variables=rest), variables, types)
    # Part by part, since signatures that differ in one have the others in common.
    plain: Type = signature.set(variables=())
    return plain.map(lambda part: _substituted(part, variables, types))


@lru_cache(INSTANCES_KEPT)
def _substituted(type: Type, variables: tuple[TypeParameter, ...], types: tuple[Type, ...]) -> Any:
    # Of two variables with one name, the later hides the other.
    given = {
        variable.name: normalise(each) for variable, each in zip(variables, types, strict=True)
    }
    free = free_type_variables(type) & given.keys()
    changes = {name: given[name] for name in free if given[name] is not TypeVar(name)}
    return normalise(substitute(type, changes) if changes else type)


def require_count(what: str, expected: int, found: int) -> None:
    if expected != found:
        raise IllTyped(f"type error: the number of {what} should be {expected}, not {found}")


class LocalChecker(KindChecker):
    """A serious term has no type, so its case returns None."""

    def __init__(self) -> None:
        super().__init__()
        self.continuations: dict[str, tuple[Type, ...]] = {}
        """What each continuation of the current function takes."""
        self._annotations: dict[tuple[Type, Kind | None], Any] = {}
        self._instantiated: dict[tuple[Type, tuple[Type, ...]], Any] = {}

    def same_program_type(self, one: Any, other: Any) -> bool:
        return same_type(one, other)

    def annotation(self, type: Type, kind: Kind | None = None) -> Any:
        """The normal form of a type in a term. With no kind given, it is the type of a value."""
        normal = self._annotations.get((type, kind))
        if normal is None:
            if kind is None:
                self.require_value_kind(type)
            else:
                self.require_kind(type, kind)
            normal = self._annotations[type, kind] = normalise(type)
        return normal

    def require_value_kind(self, type: Type) -> None:
        found = self.kind_of(type)
        if not isinstance(found, UnboxedKind):
            self.require_kind(type, STAR, found)

    def require_value_kinds(
        self, variables: Sequence[TypeParameter], types: Sequence[Type]
    ) -> Kind:
        """The kind of a type that binds `variables` over the types of some values."""
        hidden = [(each.name, self.enter_local(each.name, each.kind)) for each in variables]
        for type in types:
            self.require_value_kind(type)
        for name, outer in reversed(hidden):
            self.leave_local(name, outer)
        return STAR

    def instantiated(self, signature: Any, types: tuple[Type, ...]) -> Any:
        """A signature, with types for the first of its `variables`."""
        if not types:
            return signature
        if (signature, types) not in self._instantiated:
            for variable, type in zip(signature.variables, types, strict=False):
                self.annotation(type, variable.kind)
            self._instantiated[signature, types] = _instance(signature, types)
        return self._instantiated[signature, types]

    def applied(self, signature: FunctionType, use: Any) -> Type:
        """The result of a function or a builtin, given the `types` and `arguments` of its use."""
        require_count("type arguments", len(signature.variables), len(use.types))
        signature = self.instantiated(signature, use.types)
        self.require_all("argument", use.arguments, signature.parameters)
        return signature.result

    def require_all(self, what: str, terms: Sequence[Node], types: Sequence[Type]) -> None:
        if len(types) != len(terms):
            require_count(f"{what}s", len(types), len(terms))
        for index, term in enumerate(terms):
            found = self.infer(term)
            if found is not types[index] and not self.agree(types[index], found):
                raise mismatch(f"the {what}", term, types[index], found)

    def bind(self, name: str, type: Type) -> None:
        self.variables[name] = type

    def bind_parameters(self, parameters: Sequence[Parameter]) -> None:
        for parameter in parameters:
            self.bind(parameter.name, self.annotation(parameter.type))

    def types_of(self, parameters: Sequence[Parameter]) -> tuple[Type, ...]:
        return tuple([self.annotation(parameter.type) for parameter in parameters])

    def taken_by(self, continuation: Var) -> tuple[Type, ...]:
        if continuation.name not in self.continuations:
            message = f"scope error: '{continuation.name}' is not a continuation of this function"
            raise IllTyped(message, continuation)
        return self.continuations[continuation.name]

    @on(UnboxedType)
    def unboxed_type(self, type: UnboxedType) -> Kind:
        return UnboxedKind()

    @on(Sum)
    def sum_type(self, sum: Sum) -> Kind:
        return self.require_value_kinds((), [f for each in sum.products for f in each.fields])

    @on(Var)
    def variable(self, variable: Var) -> Type:
        if variable.name not in self.variables:
            raise IllTyped(f"type error: the continuation '{variable.name}' is not a value")
        return self.variables[variable.name]

    @on(Literal)
    def literal(self, literal: Literal) -> Type:
        if not has_type(literal.value, literal.type):
            raise IllTyped(f"type error: this constant is not of type {literal.type}")
        return type_of_constant(literal.type)

    @on(UnboxedLiteral)
    def unboxed_literal(self, literal: UnboxedLiteral) -> Type:
        return UNBOXED

    @on(Builtin, Primop)
    def builtin(self, builtin: Builtin | Primop) -> Type:
        if builtin.name not in BUILTINS:
            raise IllTyped(f"scope error: there is no builtin '{builtin.name}'")
        signature = signature_of_builtin(builtin.name, isinstance(builtin, Primop))
        return self.applied(signature, builtin)

    @on(Box)
    def box(self, box: Box) -> Type:
        self.require("what is boxed", box.value, UNBOXED)
        return INTEGER_TYPE

    @on(Unbox)
    def unbox(self, unbox: Unbox) -> Type:
        self.require("what is unboxed", unbox.value, INTEGER_TYPE)
        return UNBOXED

    @on(Wrap)
    def wrap(self, wrap: Wrap) -> Type:
        fixpoint = self.annotation(wrap.type)
        self.require("what is wrapped", wrap.value, self._unfolded(fixpoint, wrap))
        return fixpoint

    @on(Unwrap)
    def unwrap(self, unwrap: Unwrap) -> Type:
        return self._unfolded(self.infer(unwrap.value), unwrap.value)

    def _unfolded(self, fixpoint: Type, term: Node) -> Type:
        if not isinstance(fixpoint, IFix):
            raise unexpected("of an ifix type", term, fixpoint)
        if (fixpoint, ()) not in self._instantiated:
            self._instantiated[fixpoint, ()] = unfold(fixpoint, self.kind_of(fixpoint.argument))
        return self._instantiated[fixpoint, ()]

    @on(Construct)
    def construct(self, construct: Construct) -> Type:
        sum = self.annotation(construct.type)
        if not isinstance(sum, Sum) or not 0 <= construct.tag < len(sum.products):
            raise IllTyped(f"type error: {sum} has no product {construct.tag}", construct, sum)
        self.require_all("field", construct.fields, sum.products[construct.tag].fields)
        return sum

    @on(Let)
    def let(self, let: Let) -> None:
        self.bind(let.name, self.infer(let.bound))
        self.infer(let.body)

    @on(Jump)
    def jump(self, jump: Jump) -> None:
        self.require_all("value", jump.arguments, self.taken_by(jump.target))

    @on(Joins)
    def joins(self, joins: Joins) -> None:
        for label in joins.definitions:
            self.continuations[label.name] = self.types_of(label.parameters)
        for label in joins.definitions:
            self.bind_parameters(label.parameters)
            self.infer(label.body)
        self.infer(joins.body)

    @on(Switch)
    def switch(self, switch: Switch) -> None:
        type, count = self.infer(switch.scrutinee), len(switch.arms)
        if isinstance(type, Sum):
            cases = [product.fields for product in type.products]
        elif (fields := case_fields(INTEGER_TYPE if type is UNBOXED else type, count)) is not None:
            cases = fields[:count]
        else:
            raise unexpected("a sum, bool, unit, integer, list or pair", switch.scrutinee, type)
        require_count("arms", len(cases), count)
        for arm, types in zip(switch.arms, cases, strict=True):
            require_count("names in an arm", len(types), len(arm.names))
            for name, field in zip(arm.names, types, strict=True):
                self.bind(name, field)
            self.infer(arm.body)

    @on(Fail)
    def fail(self, fail: Fail) -> None:
        pass

    @on(FailWith)
    def fail_with(self, fail: FailWith) -> None:
        self.require("the error code", fail.code, UNBOXED)
