"""Many integers that go through one record, call or jump, and of which each shows in the result."""

from collections.abc import Callable

from .. import syntax as s
from ..syntax import INT, PTR, Atom, Expr, Scrutinee, Var
from .terms import Generator
from .types import Function, Scope


def wide(generator: Generator, size: int) -> Expr:
    choices, types = generator.choices, [INT] * min(generator.choices.width(), 60)
    params, name = generator.params(types, Scope())[0], generator.name("w")
    total: Expr = Var(params[0].name)
    for param in params[1:]:
        sum, tripled = generator.name(), generator.name()
        step = s.Primop("subtractInteger", (Var(tripled), Var(param.name)))
        triple = s.Primop("multiplyInteger", (Var(sum), s.Int(3)))
        total = s.Let(sum, INT, total, s.Let(tripled, INT, triple, step))

    def selected(atoms: tuple[Atom, ...]) -> Expr:
        body = total
        for index, param in enumerate(params):
            body = s.Let(param.name, INT, s.Select(Var(name), index), body)
        return s.Let(name, PTR, s.Record(0, atoms), body)

    def switched(atoms: tuple[Atom, ...]) -> Expr:
        switch = s.Switch(Scrutinee.RECORD, Var(name), (s.Branch(params, total),))
        return s.Let(name, PTR, s.Record(0, atoms), switch)

    def called(atoms: tuple[Atom, ...]) -> Expr:
        type, code = Function(tuple(types), INT, choices.chance(0.5)), s.Lambda(params, total)
        function = s.Clos(len(params), code) if type.is_packed else code
        return s.Let(name, PTR, function, generator.call(Var(name), type, atoms))

    def jumped(atoms: tuple[Atom, ...]) -> Expr:
        return s.Join((s.Label(name, params, total),), s.Jump(Var(name), atoms))

    ways: list[Callable[[tuple[Atom, ...]], Expr]] = [selected, switched, called, jumped]
    return generator.with_atoms(types, Scope(), size, choices.pick(ways))
