"""Making environments and closures, and taking them apart: the paper's `mkEnv` (Fig. 6)."""

from collections.abc import Sequence
from typing import NamedTuple

from ....dialects.closure import (
    NO_ENVIRONMENT,
    NO_ENVIRONMENT_TYPE,
    Code,
    Invoke,
    Pack,
    Tuple,
    TupleType,
    Untuple,
    closure_type,
    instance,
)
from ....dialects.core import Node, Type
from ....dialects.core.forms.node import TERMS
from ....dialects.fomega import TypeVar
from ....dialects.lkq import UNBOXED, Let, Parameter, Serious, Trivial, TypeParameter, Var
from ...core import Rewrite
from .allocators import allocators
from .captures import Captures
from .scopes import Scope, Scopes


class Environment(NamedTuple):
    """No variable makes a `unit`, a single pointer is itself, and anything else makes a tuple."""

    name: str
    type: Type
    variables: tuple[str, ...]
    type_variables: tuple[TypeParameter, ...]
    is_tuple: bool
    is_passed: bool
    """False for an empty one whose code is only called directly."""

    def made(self, body: Serious) -> Serious:
        fields = tuple([Var(name) for name in self.variables])
        if not fields or self.variables == (self.name,):
            return body
        return Let(self.name, Tuple(fields) if self.is_tuple else fields[0], body)

    def code(
        self,
        name: str,
        variables: Sequence[TypeParameter],
        parameters: Sequence[Parameter],
        body: Serious,
    ) -> Code:
        """Code that takes this environment. It binds the same names again, so `body` fits."""
        if self.is_tuple:
            body = Untuple(self.variables, Var(self.name), body)
        elif self.variables not in ((), (self.name,)):
            body = Let(self.variables[0], Var(self.name), body)
        own = [Parameter(self.name, self.type)] if self.is_passed else []
        return Code(name, (*self.type_variables, *variables), (*own, *parameters), body)

    def closure(self, code: str) -> Pack:
        types = [TypeVar(variable.name) for variable in self.type_variables]
        value = Var(self.name) if self.variables else NO_ENVIRONMENT
        return Pack(instance(Var(code), types), value)


class Environments:
    def __init__(self, rewrite: Rewrite) -> None:
        self._rewrite = rewrite
        self._is_direct = rewrite.options["direct_calls"]
        in_place = allocators(rewrite.program) if self._is_direct else frozenset[str]()
        self.scopes = Scopes(rewrite.program, in_place)
        remake_called = self._is_direct or rewrite.options["known_functions"]
        self._captures = Captures(self.scopes, rewrite, remake_called)
        self._types: dict[str, Type] = {}
        self._remade: dict[str, Pack] = {}

    def of(self, name: str) -> Environment | None:
        """That of the code which defines or takes this name; None for a local join point."""
        scope = self.scopes.inside[name]
        return None if scope.merged_into else self._environment(scope)

    def _environment(self, scope: Scope) -> Environment:
        rewrite, captures = self._rewrite, self._captures
        variables = tuple(rewrite.in_order(captures.variables[scope]))
        types = tuple([self._type(name) for name in variables])
        is_tuple = len(types) > 1 or UNBOXED in types
        type = TupleType(types) if is_tuple else types[0] if types else NO_ENVIRONMENT_TYPE
        name, kinds = captures.environments[scope], rewrite.program.typing.kinds
        self._types[name] = type
        if self._is_direct and len(variables) == 1 and not (is_tuple or captures.is_shared(scope)):
            (name,) = variables
        bound = [TypeParameter(a, kinds[a]) for a in rewrite.types_in_order(captures.types[scope])]
        return Environment(name, type, variables, tuple(bound), is_tuple, self._is_passed(scope))

    def _is_passed(self, scope: Scope) -> bool:
        captures = self._captures
        if captures.variables[scope] or not (self._is_direct and scope.names):
            return True
        scopes = self.scopes
        return any(len(scopes.uses[TERMS, name]) > scopes.called[name] for name in scope.names)

    def _type(self, name: str) -> Type:
        if name not in self._types:
            rewrite, taken = self._rewrite, self.scopes.continuations.get(name)
            if taken is None:
                self._types[name] = rewrite(rewrite.program.typing.variables[name])
            else:
                self._types[name] = closure_type((), [rewrite(each.type) for each in taken])
        return self._types[name]

    def defer(self, name: str, closure: Pack) -> bool:
        """Keep a closure for the places where it is used, if it is one that is remade there."""
        if self._captures.remade_from(name):
            self._remade[name] = closure
        return name in self._remade

    def direct_call(
        self, name: str, types: Sequence[Type], arguments: Sequence[Trivial]
    ) -> Invoke | None:
        if not (self._is_direct and name in self._remade):
            return None
        closure, scope = self._remade[name], self.scopes.inside[name]
        own = [closure.environment] if self._is_passed(scope) else []
        return Invoke(instance(closure.code, types), (*own, *arguments))

    def with_closures(self, operands: Sequence[Node], body: Serious) -> Serious:
        """`body`, after the closures that these operands need remade."""
        parts = [part for operand in operands for part in operand.subterms() or [operand]]
        for name in dict.fromkeys([part.name for part in parts if isinstance(part, Var)]):
            if name in self._remade:
                body = Let(name, self._remade[name], body)
        return body

    def is_closure(self, continuation: str) -> bool:
        scope = self.scopes.inside.get(continuation)
        return scope is None or scope.merged_into is None
