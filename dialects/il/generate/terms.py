"""Making a term of IL of a given type, and taking one apart until it gives an integer."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

from ...constants import STRING, UNIT
from ...core import Term, Type, substitute
from ...core.generate.choices import Choices
from ...core.generate.constants import constant, integer
from ...fomega import (
    Apply,
    Constant,
    Forall,
    IFix,
    Instantiate,
    Lambda,
    TypeAbs,
    TypeVar,
    Unwrap,
    Var,
    Wrap,
)
from ...fomega_plus import Arm, Construct, Match
from ..dynamic import regroupings
from ..kinds import Passing, same_type
from ..signatures import as_constant_type, switch_fields
from ..syntax import (
    App,
    Box,
    Builtin,
    Case,
    Cast,
    Clos,
    Error,
    LazyBuiltin,
    Let,
    LiftedConstant,
    Literal,
    Primop,
    Unbox,
)
from ..types import (
    BOXED_INT,
    INT_R,
    LEV,
    LIFTED,
    STAR,
    UNBOXED_INT,
    UNLIFTED,
    Base,
    ClosureType,
    Eval,
    Levity,
    PrimArrow,
    Sum,
    star,
)
from .types import UNIT_TYPE, Scope, TypeGenerator

Way = Callable[[Type, Scope, int], Term | None]


def is_spine(type: Type) -> bool:
    return isinstance(type, Forall | PrimArrow)


class TermGenerator(TypeGenerator):
    """Every type that the methods take is normal."""

    def __init__(self, choices: Choices, fragment: str = "all", effects: bool = True) -> None:
        super().__init__(choices, strict=fragment != "all")
        self.saturated, self.effects = fragment == "saturated", effects

    def operand(self, type: Type, scope: Scope, size: int) -> Term:
        if self.typing.passing(type) is Passing.UNKNOWN:
            return self.answer(type, scope, size)
        return self.term(type, scope, size)

    def argument(self, type: Type, scope: Scope, size: int) -> Term:
        """An operand that often logs, however small, so that the order of a call shows."""
        may_log = self.effects and self.typing.passing(type) is not Passing.UNKNOWN
        if may_log and self.choices.chance(0.35):
            return self.effect(type, scope, size)
        return self.operand(type, scope, size)

    def answer(self, type: Type, scope: Scope, size: int) -> Term:
        """For a type that `data` made."""
        names = named(type, scope)
        if names and (isinstance(type, TypeVar) or self.choices.chance(0.6)):
            return Var(self.choices.pick(names))
        return self.introduce(type, scope, size, self.answer)

    def term(self, type: Type, scope: Scope, size: int) -> Term:
        choices = self.choices
        if self.saturated and is_spine(type):
            return self.introduce(type, scope, size, self.operand)
        ways: list[tuple[int, Way]] = [
            (8, lambda type, scope, size: None),
            (8, self.use_variable),
        ]
        if size > 1:
            ways += [*self.larger_ways(), (3 * bool(scope.phantoms), self.barely_polymorphic)]
        term = choices.weighted(ways)(type, scope, size - 1)
        if term is None and isinstance(type, TypeVar):
            term = self.use_variable(type, scope, size - 1)
        return term or self.introduce(type, scope, size - 1, self.operand)

    def larger_ways(self) -> list[tuple[int, Way]]:
        """The ways to make a term that take more than one node, each with its weight."""
        raise NotImplementedError

    def introduce(
        self, type: Any, scope: Scope, size: int, part: Callable[[Type, Scope, int], Term]
    ) -> Term:
        """A term by the rule that introduces its type. `part` makes fields."""
        choices = self.choices
        match type:
            case PrimArrow(domain, codomain):
                name = self.fresh("x")
                return Lambda(name, domain, self.term(codomain, scope.plus(name, domain), size))
            case Forall(old, kind, body):
                self.typing.kinds[name := self.fresh("a")] = kind
                if kind is LEV:
                    scope = replace(scope, levities=(*scope.levities, Levity(TypeVar(name))))
                if kind is STAR:
                    scope = replace(scope, phantoms=(*scope.phantoms, TypeVar(name)))
                body = substitute(body, {old: TypeVar(name)})
                if kind is STAR and not is_spine(body) and choices.chance(0.4):
                    return TypeAbs(name, kind, self.barely_polymorphic(body, scope, size))
                return TypeAbs(name, kind, self.term(body, scope, size))
            case ClosureType(levity) if (
                not self.strict and regroupings(type) and choices.chance(0.1)
            ):
                other = choices.pick(regroupings(type))
                return Cast(Clos(levity, self.term(other.body, scope, size)), type)
            case ClosureType(levity, body):
                return Clos(levity, self.term(body, scope, size))
            case IFix(pattern, argument):
                unfolded = self.typing.unfolded(type)
                return Wrap(pattern, argument, self.introduce(unfolded, scope, size - 1, part))
            case Sum(_, products):
                tag = choices.below(len(products)) if size > 0 else 0
                fields = products[tag].fields
                return Construct(type, tag, tuple([part(f, scope, size // 2) for f in fields]))
            case Base("integer", levity) if choices.chance(0.5) or levity not in (LIFTED, UNLIFTED):
                return Box(levity, part(UNBOXED_INT, scope, size))
            case _ if type is UNBOXED_INT:
                return Literal(integer(choices))
            case _:
                constant_type = as_constant_type(type)
                assert constant_type is not None
                value = Constant(constant_type, constant(choices, constant_type))
                return LiftedConstant(value) if self.typing.kind_of(type) is not STAR else value

    def barely_polymorphic(self, type: Type, scope: Scope, size: int) -> Term:
        """A binding that mentions a type variable, which its own type does not."""
        a, name, unused, x = scope.phantoms[-1], *map(self.fresh, "xux")
        identity = Clos(UNLIFTED, Lambda(x, a, Var(x)))

        def mentioning(term: Term) -> Term:
            return Let(unused, ClosureType(UNLIFTED, PrimArrow(a, a)), identity, term)

        inner = self.choices.pick([scope, Scope()])
        its, bound = UNBOXED_INT, mentioning(self.term(UNBOXED_INT, inner, size // 3))
        if self.choices.chance(0.5):
            its = ClosureType(UNLIFTED, PrimArrow(BOXED_INT, its))
            bound = Clos(UNLIFTED, Lambda(self.fresh("x"), BOXED_INT, bound))
        return Let(name, its, bound, self.term(type, scope.plus(name, its), size // 2))

    def use_variable(self, type: Type, scope: Scope, size: int) -> Term | None:
        """A variable, applied to as many arguments as it takes to have this type."""
        found = [(name, each) for name, each in scope.variables if _reaches(each, type, size)]
        if not found and isinstance(type, TypeVar):
            found = [(name, each) for name, each in scope.variables if _reaches(each, type, 1)][:1]
        if not found:
            return None
        name, reached = self.choices.pick(found[::-1])
        term: Term = Var(name)
        while not same_type(reached, type):
            term, reached = self.eliminate(term, reached, scope, size // 3)
        return self.expanded(term, type) if self.choices.chance(0.3) else term

    def expanded(self, term: Term, type: Type) -> Term:
        """The η-expansion of a term."""
        if isinstance(type, PrimArrow):
            name = self.fresh("x")
            call = Apply(term, Var(name))
            body = self.expanded(call, type.codomain) if is_spine(type.codomain) else call
            return Lambda(name, type.domain, body)
        if isinstance(type, Forall):
            self.typing.kinds[name := self.fresh("a")] = type.kind
            call, body = Instantiate(term, TypeVar(name)), self.typing.instance(type, TypeVar(name))
            return TypeAbs(name, type.kind, self.expanded(call, body) if is_spine(body) else call)
        if isinstance(type, ClosureType):
            return Clos(type.levity, self.expanded(App(term), type.body))
        return term

    def eliminate(self, term: Term, type: Any, scope: Scope, size: int) -> tuple[Term, Type]:
        """Open a closure, or give a function its next argument or its next types."""
        if isinstance(type, ClosureType):
            return App(term), type.body
        if isinstance(type, PrimArrow):
            return Apply(term, self.argument(type.domain, scope, size)), type.codomain
        argument = None
        while isinstance(type, Forall):
            argument = self.of_kind(type.kind, unboxed=argument is INT_R)
            term, type = Instantiate(term, argument), self.typing.instance(type, argument)
        return term, type

    def observe(self, term: Term, type: Type, scope: Scope, size: int, depth: int = 3) -> Term:
        """An `Int#` that depends on a term."""
        while is_spine(type) or isinstance(type, ClosureType):
            term, type = self.eliminate(term, type, scope, size // 2)
        if type is UNBOXED_INT:
            return term
        if isinstance(type, Base) and type.name == "integer":
            return Unbox(term, name := self.fresh("n"), Var(name))
        if isinstance(type, IFix) and depth > 0:
            return self.observe(Unwrap(term), self.typing.unfolded(type), scope, size, depth - 1)
        cases = [p.fields for p in type.products] if isinstance(type, Sum) else None
        cases = cases or switch_fields(type, 2)
        if cases is None or depth < 0:
            return Literal(0)
        arms: list[Arm] = []
        for tag, fields in enumerate(cases):
            names = tuple([self.fresh("x") for _ in fields])
            parts = [
                self.observe(Var(name), field, scope, 0, depth - 1)
                for name, field in zip(names, fields, strict=True)
            ]
            arms.append(Arm(names, mixed([Literal(tag + 1), *parts])))
        return (Match if isinstance(type, Sum) else Case)(UNBOXED_INT, term, tuple(arms))

    def effect(self, type: Type, scope: Scope, size: int) -> Term:
        kind = self.typing.value_kind(type)
        may_fail = isinstance(kind.convention, Eval) and not (self.strict and is_spine(type))
        if may_fail and self.choices.chance(0.025):
            return Error(type, Literal(size % 2))
        rest = self.term(type, scope, size)
        if kind is star(LIFTED) and self.choices.chance(0.5):
            message = LiftedConstant(Constant(STRING, self.fresh("")))
            return LazyBuiltin("trace", (type,), (message, rest))
        return self.logged(rest)

    def logged(self, term: Term) -> Term:
        operands = Constant(STRING, self.fresh("")), Constant(UNIT, None)
        return Let(self.fresh("_"), UNIT_TYPE, Builtin("trace", (UNIT_TYPE,), operands), term)


def named(type: Type, scope: Scope) -> list[str]:
    """The variables of a type, the latest first."""
    return [name for name, each in reversed(scope.variables) if each is type]


def _reaches(type: Type, goal: Type, size: int) -> bool:
    """Whether a variable gives the goal: as it is, or, given room, after some arguments."""
    while not same_type(type, goal):
        if size <= 0 or not isinstance(type, ClosureType | PrimArrow):
            return False
        type = type.body if isinstance(type, ClosureType) else type.codomain
    return True


def mixed(parts: Sequence[Term]) -> Term:
    """One `Int#` that depends on each of these, and on their order."""
    total = parts[0]
    for part in parts[1:]:
        total = Primop("subtractInteger", (part, Primop("multiplyInteger", (total, Literal(3)))))
    return total
