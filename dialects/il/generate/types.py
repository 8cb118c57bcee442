"""Random types and kinds of IL. Each type has a term in the scope that it is made for."""

from dataclasses import dataclass, replace
from itertools import count

from ...core import Kind, Type
from ...core.generate.choices import Choices
from ...fomega import Forall, IFix, KindArrow, TypeApply, TypeLambda, TypeVar
from ...fomega_plus import Product
from ..check import ILChecker
from ..kinds import arity
from ..types import (
    BOXED_INT,
    CONV,
    INT_R,
    LEV,
    LIFTED,
    PTR_R,
    REP,
    STAR,
    UNBOXED_INT,
    UNLIFTED,
    Arity,
    Base,
    Call,
    ClosureType,
    Eval,
    KindForall,
    Levity,
    PrimArrow,
    Sum,
    TypeKind,
    prim_arrows,
    star,
)

UNIT_TYPE = Base("unit", UNLIFTED)


@dataclass(frozen=True, slots=True)
class Scope:
    variables: tuple[tuple[str, Type], ...] = ()
    types: tuple[Type, ...] = ()
    """The type variables that have a known representation and a term variable."""
    levities: tuple[Levity, ...] = ()
    phantoms: tuple[Type, ...] = ()
    """Type variables of kind `*`, of which there may be no value."""

    def plus(self, name: str, type: Type) -> "Scope":
        types = (*self.types, type) if isinstance(type, TypeVar) else self.types
        return replace(self, variables=(*self.variables, (name, type)), types=types)


class TypeGenerator:
    """With `strict`, the types are those that the CPS road carries."""

    def __init__(self, choices: Choices, strict: bool) -> None:
        self.choices, self.strict = choices, strict
        self.typing = ILChecker()
        self._numbers = count()

    def fresh(self, stem: str) -> str:
        return f"{stem}{next(self._numbers)}"

    def levity(self, scope: Scope) -> Levity:
        return UNLIFTED if self.strict else self.choices.pick([UNLIFTED, LIFTED, *scope.levities])

    def data(self, scope: Scope, depth: int = 2) -> Type:
        """A type that has an answer, and so can be passed whatever its convention."""
        choices, levity = self.choices, self.levity(scope)
        if scope.types and choices.chance(0.2):
            return choices.pick(scope.types)
        shapes = [(6, "integer"), (3, "unboxed"), (1, "constant")]
        shapes += [(6, "closure"), (2, "sum"), (1, "list")] if depth > 0 else []
        match choices.weighted(shapes):
            case "integer":
                return Base("integer", levity)
            case "unboxed":
                return UNBOXED_INT
            case "constant":
                levity = levity if levity is LIFTED else UNLIFTED
                integers = TypeApply(Base("list", levity), Base("integer", levity))
                return choices.pick([Base("bool", levity), integers])
            case "closure":
                return ClosureType(levity, self.code(scope, depth - 1))
            case "sum":
                counts = [choices.below(3) for _ in range(choices.between(1, 3))]
                fields = [tuple([self.data(scope, depth - 1) for _ in range(n)]) for n in counts]
                return Sum(levity, tuple([Product(each) for each in fields]))
            case _:
                return list_type(levity, self.data(scope, 0))

    def result(self, scope: Scope, depth: int) -> Type:
        """A type of convention `Eval`; often a closure, so that functions are curried."""
        if self.choices.chance(0.3):
            function = PrimArrow(self.data(scope, 0), self.result(scope, 0))
            return ClosureType(self.levity(scope), function)
        type = self.data(scope, depth)
        return type if isinstance(self.typing.value_kind(type).convention, Eval) else BOXED_INT

    def parameter(self, scope: Scope, depth: int) -> Type:
        if not self.strict and depth > 0 and self.choices.chance(0.25):
            return self.function(scope, depth - 1)
        return self.data(scope, depth)

    def function(self, scope: Scope, depth: int) -> Type:
        if self.choices.chance(0.3):
            return self.polymorphic(scope, depth)
        domains = [self.parameter(scope, depth) for _ in range(self.choices.pick((1, 1, 2, 2, 3)))]
        return prim_arrows(domains, self.result(scope, depth))

    def code(self, scope: Scope, depth: int) -> Type:
        """What a closure may hold."""
        if not self.choices.chance(0.2):
            return self.function(scope, depth)
        delayed = self.result(Scope(), 0)
        return Forall(self.fresh("a"), STAR, delayed) if self.choices.chance(0.5) else delayed

    def polymorphic(self, scope: Scope, depth: int) -> Type:
        """Like `revapp`: a value of a type variable, perhaps a function on it, and a result."""
        choices, quantified = self.choices, list[tuple[str, Kind]]()

        def variable(stem: str, kind: Kind) -> Type:
            quantified.append((name := self.fresh(stem), kind))
            self.typing.kinds[name] = self.typing.well_formed(kind)
            return TypeVar(name)

        kind, result = STAR, None
        if not self.strict:
            levity = Levity(variable("g", LEV))
            scope = replace(scope, levities=(*scope.levities, levity))
            rest = Arity(Call((INT_R,)))
            conventions = [variable("n", CONV), Eval(levity), Eval(LIFTED), Call((PTR_R, rest))]
            unboxed = TypeKind(INT_R, Eval(UNLIFTED))
            kind = choices.pick([STAR, unboxed, *[TypeKind(PTR_R, each) for each in conventions]])
            if choices.chance(0.4):
                rep = variable("r", REP)
                result = variable("b", TypeKind(rep, Eval(Levity(variable("g", LEV)))))
        value = variable("a", kind)
        scope = replace(scope, types=(*scope.types, value))
        if result is None:
            body = prim_arrows([value, self.parameter(scope, depth)], self.result(scope, depth))
        else:
            body = prim_arrows([value, PrimArrow(value, result)], result)
        for name, each in reversed(quantified):
            body = Forall(
                name, self.typing.well_formed(each) if choices.chance(0.5) else each, body
            )
        return body

    def of_kind(self, kind: Kind, unboxed: bool) -> Type:
        """A closed argument for a `/\\`. After `IntR`, which is `unboxed`, no levity is lifted."""
        choices = self.choices
        if not isinstance(kind, TypeKind):
            evaluated = [Eval(UNLIFTED), Eval(LIFTED)]
            levities = [UNLIFTED.value] if unboxed else [UNLIFTED.value, LIFTED.value]
            if kind is CONV:
                return choices.pick([*evaluated, Call((INT_R,))])
            return choices.pick(levities if kind is LEV else [PTR_R, INT_R])
        if isinstance(kind.convention, Call):
            domains = [BOXED_INT if rep is PTR_R else UNBOXED_INT for rep in arity(kind.convention)]
            return prim_arrows(domains, choices.pick([BOXED_INT, UNBOXED_INT]))
        if kind.rep is INT_R or not isinstance(kind.convention, Eval):
            return UNBOXED_INT
        integer = Base("integer", levity := kind.convention.levity)
        return choices.pick([integer, ClosureType(levity, PrimArrow(integer, integer))])

    def disguised(self, type: Type) -> Type:
        """The same type, at times as a type function that is applied to its levity."""
        if self.strict or not isinstance(type, Base | ClosureType | Sum):
            return type
        if not self.choices.chance(0.2):
            return type
        g, family = self.fresh("g"), self.fresh("F")
        levity = Levity(TypeVar(g))
        applied = TypeApply(TypeVar(family), type.levity.value)
        user = TypeLambda(family, KindForall(g, LEV, star(levity)), applied)
        return TypeApply(user, TypeLambda(g, LEV, type.set(levity=levity)))


def list_type(levity: Levity, element: Type) -> IFix:
    layer = Sum(levity, (Product(()), Product((element, TypeApply(TypeVar("self"), UNIT_TYPE)))))
    return fixpoint(levity, layer)


def fixpoint(levity: Levity, layer: Type) -> IFix:
    pattern = TypeLambda("self", KindArrow(STAR, star(levity)), TypeLambda("_", STAR, layer))
    return IFix(pattern, UNIT_TYPE)
