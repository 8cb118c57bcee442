"""Making an expression of a given type."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from typing import TypeAlias

from ...constants import BOOL, BUILTINS, BYTESTRING, DATA, INTEGER, STRING, list_of
from ...core.generate.choices import Choices
from ...core.generate.constants import constant, integer
from .. import syntax as s
from ..syntax import INT, PTR, Atom, Expr, Param, Rep, Scrutinee, Var
from .types import Function, Scope, Sum, Target, Type

_Binder: TypeAlias = Callable[[Expr], Expr]
_LIST = list_of(INTEGER)
CONSTANTS = {type.name: type for type in (INTEGER, BOOL, BYTESTRING, STRING, DATA)}
_SIGNATURES = {
    name: [CONSTANTS[part] for part in info.signature.split(" -> ")]
    for name, info in BUILTINS.items()
    if info.is_core and all(part in CONSTANTS for part in info.signature.split(" -> "))
}


def _rep(type: Type) -> Rep:
    return INT if type is INT else PTR


class Generator:
    def __init__(self, choices: Choices) -> None:
        self.choices, self.count = choices, 0
        self.is_lazy, self.is_dynamic = choices.chance(0.3), choices.chance(0.3)

    def name(self, hint: str = "x") -> str:
        self.count += 1
        return f"{hint}{self.count}"

    def type(self, depth: int = 2) -> Type:
        choices = self.choices
        if depth == 0 or choices.chance(0.65):
            return choices.pick([INT, INT, INTEGER, INTEGER, INTEGER, _LIST, *CONSTANTS.values()])
        return self.compound_type(depth)

    def compound_type(self, depth: int) -> Type:
        choices = self.choices
        if choices.chance(0.4):
            return Sum(tuple([self.types(depth - 1) for _ in range(choices.pick([1, 1, 2, 3]))]))
        return Function(self.types(depth - 1), self.type(depth - 1), choices.chance(0.5))

    def types(self, depth: int = 1) -> tuple[Type, ...]:
        count = self.choices.weighted([(6, 1), (6, 2), (3, 0), (2, 3), (1, 7)])
        if self.choices.chance(0.015):
            return (self.choices.pick([INT, INTEGER]),) * min(self.choices.width(), 40)
        return tuple([self.type(depth) for _ in range(count)])

    def params(self, types: Sequence[Type], scope: Scope) -> tuple[tuple[Param, ...], Scope]:
        names = [self.name() for _ in types]
        params = [Param(name, _rep(type)) for name, type in zip(names, types, strict=True)]
        return tuple(params), scope.with_variables(names, types)

    def variable(self, type: Type, scope: Scope) -> Var | None:
        names = [name for name, its in reversed(scope.variables) if its == type]
        return Var(self.choices.pick(names)) if names else None

    def binder(self, name: str, type: Type, bound: Expr, forced: bool = False) -> _Binder:
        is_lifted = type is not INT and not (isinstance(type, Function) and not type.is_packed)
        if self.is_lazy and is_lifted and not forced and self.choices.chance(0.5):
            return partial(s.LazyLet, name, bound)
        return partial(s.Let, name, _rep(type), bound)

    def with_atoms(
        self,
        types: Sequence[Type],
        scope: Scope,
        size: int,
        use: Callable[[tuple[Atom, ...]], Expr],
        forced: bool = False,
    ) -> Expr:
        atoms, binders = list[Atom](), list[_Binder]()
        for type, share in zip(types, self.choices.split(size, len(types)), strict=False):
            bound = self.expression(type, scope.off_the_tail(), share)
            if isinstance(bound, Atom) and not (forced and self.is_lazy):
                atoms.append(bound)
            else:
                atoms.append(variable := Var(self.name()))
                binders.append(self.binder(variable.name, type, bound, forced))
        result = use(tuple(atoms))
        for binder in reversed(binders):
            result = binder(result)
        return result

    def expression(self, type: Type, scope: Scope, size: int) -> Expr:
        choices = self.choices
        targets = [target for target in scope.targets if target.result == type]
        if targets and size >= 0 and choices.chance(0.5):
            target = choices.pick(targets)
            return self.with_atoms(target.params, scope, size - 2, target.enter)
        if size <= 1:
            variable = self.variable(type, scope) if choices.chance(0.85) else None
            return variable or self.value(type, scope, size)
        forms = [(3, self.value), (8, self.builtin), (8, self.let), (6, self.use), (2, self.join)]
        forms += [(3, self.loop), (1, self.curried_call), (self.is_lazy * 2, self.cyclic_thunk)]
        return choices.weighted(forms)(type, scope, size - 2)

    def curried_call(self, type: Type, scope: Scope, size: int) -> Expr:
        """A closure that returns a closure, and the two calls, one after the other."""
        inner = Function(self.types(0), type, is_packed=True)
        outer = Function(self.types(0), inner, is_packed=True)
        first, second, count = Var(self.name("f")), Var(self.name("g")), len(outer.params)

        def calls(atoms: tuple[Atom, ...]) -> Expr:
            if self.choices.chance(0.3):
                return self.call(self.call(first, outer, atoms[:count]), inner, atoms[count:])
            rest = self.call(second, inner, atoms[count:])
            return s.Let(second.name, PTR, self.call(first, outer, atoms[:count]), rest)

        body = self.with_atoms([*outer.params, *inner.params], scope, size // 2, calls)
        return s.Let(first.name, PTR, self.value(outer, scope, size // 2), body)

    def cyclic_thunk(self, type: Type, scope: Scope, size: int) -> Expr:
        """It logs, and mentions itself in a branch that is not taken. It may never be forced."""
        name, inner = self.name(), scope.off_the_tail()
        branches = [self.traced(self.expression(INTEGER, inner, size // 3)), Var(name)]
        bound = s.Switch(Scrutinee.INTEGER, s.Int(0), tuple([s.Branch((), e) for e in branches]))
        body = self.expression(type, scope.with_variables([name], [INTEGER]), size // 2)
        return s.LetRec((s.Binding(name, bound),), body)

    def traced(self, expression: Expr) -> Expr:
        message = s.Const(STRING, self.name("m"))
        return s.Let(self.name(), PTR, s.Builtin("trace", (message, message)), expression)

    def value(self, type: Type, scope: Scope, size: int) -> Expr:
        choices = self.choices
        if isinstance(type, Sum):
            tag = choices.below(len(type.cases))
            return self.with_atoms(type.cases[tag], scope, size, partial(s.Record, tag))
        if isinstance(type, Function):
            params, inner = self.params(type.params, scope.off_the_tail())
            function = s.Lambda(params, self.expression(type.result, inner, size))
            if not type.is_packed:
                return function
            if choices.chance(0.7):
                return s.Clos(len(params), function)
            return s.Let(name := self.name("f"), PTR, function, s.Clos(len(params), Var(name)))
        if isinstance(type, Rep):
            return s.Int(integer(choices))
        if type == INTEGER and choices.chance(0.5):
            return self.with_atoms([INT], scope, size, lambda atoms: s.Box(atoms[0]))
        return s.Const(type, constant(choices, type))

    def builtin(self, type: Type, scope: Scope, size: int) -> Expr:
        choices = self.choices
        unboxed = type is INT or (type != INTEGER and choices.chance(0.5))
        names = [
            n for n, its in _SIGNATURES.items() if its[-1] == (INTEGER if type is INT else type)
        ]
        if names and choices.chance(0.8):
            name = choices.pick(names)
            name = name if BUILTINS[name].total else choices.pick([*names, name])
            aimed = [each for each in choices.aims.strings if each in names]
            name = choices.pick(aimed) if aimed and choices.chance(0.5) else name
            types = [INT if unboxed and it == INTEGER else it for it in _SIGNATURES[name][:-1]]
            call = partial(s.Primop if unboxed else s.Builtin, name)
            if len(types) == 2 and types[0] == types[1] and choices.chance(0.15):
                x, zero = Var(self.name()), types[0] is INT and choices.chance(0.3)
                bound = s.Int(0) if zero else self.expression(types[0], scope.off_the_tail(), size)
                return s.Let(x.name, _rep(types[0]), bound, call((x, x)))
            return self.with_atoms(types, scope, size, call, forced=True)
        if choices.chance(0.03):
            return s.Error(s.Int(0))
        return self.traced(self.expression(type, scope, size))

    def let(self, type: Type, scope: Scope, size: int) -> Expr:
        name, (first, rest) = self.name(), self.choices.split(size, 2)
        its = self.compound_type(2) if self.choices.chance(0.4) else self.type()
        make = self.value if self.choices.chance(0.6) else self.expression
        bound, inner = make(its, scope.off_the_tail(), first), scope.with_variables([name], [its])
        if self.choices.chance(0.6):
            body = self.use_of(Var(name), its, type, inner, rest)
        else:
            body = self.expression(type, inner, rest)
        return self.bound_in(name, its, bound, body)

    def bound_in(self, name: str, its: Type, bound: Expr, body: Expr) -> Expr:
        if isinstance(bound, s.Let) and self.choices.chance(0.7):
            return bound.set(body=self.bound_in(name, its, bound.body, body))
        if isinstance(bound, s.Reference) and self.choices.chance(0.25):
            return s.LetRec((s.Binding(name, bound),), body)
        return self.binder(name, its, bound)(body)

    def use(self, type: Type, scope: Scope, size: int) -> Expr:
        if not scope.variables:
            return self.let(type, scope, size)
        name, its = self.choices.pick(scope.variables[::-1])
        return self.use_of(Var(name), its, type, scope, size)

    def use_of(self, used: Var, its: Type, type: Type, scope: Scope, size: int) -> Expr:
        """An expression that starts by taking a variable apart, or by calling it."""
        name, (first, rest) = self.name(), self.choices.split(size, 2)

        def then(given: Type, binder: _Binder) -> Expr:
            return binder(self.expression(type, scope.with_variables([name], [given]), rest))

        match its:
            case Function(params, result):
                call = self.with_atoms(params, scope, first, partial(self.call, used, its))
                return call if result == type else then(result, self.binder(name, result, call))
            case Sum([fields]) if fields:
                index = self.choices.below(len(fields))
                return then(fields[index], self.binder(name, fields[index], s.Select(used, index)))
            case Sum(cases):
                return self.switch(Scrutinee.RECORD, used, cases, type, scope, size)
            case _ if its == INTEGER:
                return then(INT, partial(s.Unbox, used, name))
            case _ if its == BOOL:
                return self.switch(Scrutinee.BOOL, used, [(), ()], type, scope, size)
            case _ if its == _LIST:
                return self.switch(Scrutinee.LIST, used, [(INTEGER, _LIST), ()], type, scope, size)
            case _ if its is INT:
                count = self.choices.width() if self.choices.chance(0.1) else 3
                index = s.Primop("modInteger", (used, s.Int(count)))
                return self.switch(Scrutinee.INTEGER, index, [()] * count, type, scope, size)
            case _:
                return self.expression(type, scope, size)

    def call(self, function: Expr, its: Function, args: tuple[Atom, ...]) -> Expr:
        if not (its.is_packed and self.is_dynamic):
            return (s.App if its.is_packed else s.Call)(function, args)
        if len(args) < 2 or self.choices.chance(0.4):
            return s.DynamicApp(function, args)
        return s.DynamicApp(s.DynamicApp(function, args[:1]), args[1:])

    def switch(
        self,
        on: Scrutinee,
        scrutinee: Expr,
        cases: Sequence[Sequence[Type]],
        type: Type,
        scope: Scope,
        size: int,
    ) -> Expr:
        branches: list[s.Branch] = []
        for fields, share in zip(cases, self.choices.split(size, len(cases)), strict=True):
            params, inner = self.params(fields, scope)
            branches.append(s.Branch(params, self.expression(type, inner, share)))
        return s.Switch(on, scrutinee, tuple(branches))

    def join(self, type: Type, scope: Scope, size: int) -> Expr:
        name, types, (first, rest) = self.name("j"), self.types(), self.choices.split(size, 2)
        params, inner = self.params(types, scope)
        label = s.Label(name, params, self.expression(type, inner, first))
        target = Target(partial(s.Jump, Var(name)), types, type, is_label=True)
        return s.Join((label,), self.expression(type, scope.with_target(target), rest))

    def loop(self, type: Type, scope: Scope, size: int) -> Expr:
        """A recursive function or label, and its first use."""
        name, counter, less, is_label = *map(self.name, "fnm"), self.choices.chance(0.3)
        types, (again, last, start) = (type, *self.types()), self.choices.split(size, 3)

        def entered(count: Atom) -> Callable[[tuple[Atom, ...]], Expr]:
            return lambda args: (s.Jump if is_label else s.Call)(Var(name), (count, *args))

        params, inner = self.params(types, scope if is_label else scope.off_the_tail())
        params, inner = (Param(counter, INT), *params), inner.with_variables([counter], [INT])
        target = Target(entered(Var(less)), types, type, is_label)
        step = self.expression(type, inner.with_target(target), max(again, 2))
        step = s.Let(less, INT, s.Primop("subtractInteger", (Var(counter), s.Int(1))), step)
        branches = (s.Branch((), step), s.Branch((), self.expression(type, inner, last)))
        body = s.Switch(
            Scrutinee.BOOL, s.Primop("equalsInteger", (Var(counter), s.Int(0))), branches
        )
        first = self.with_atoms(types, scope, start, entered(s.Int(self.choices.between(1, 3))))
        if is_label:
            return s.Join((s.Label(name, params, body),), first)
        return s.LetRec((s.Binding(name, s.Lambda(params, body)),), first)
