"""Random types. Each is normal, and has values wherever it is in scope."""

from collections import Counter
from collections.abc import Collection, Container, Sequence

from ...core import Kind, Type, substitute
from ...core.generate.choices import Choices
from ...core.generate.constants import constant_type
from ..normal import normalise
from ..types import (
    STAR,
    Arrow,
    BuiltinType,
    Forall,
    IFix,
    KindArrow,
    TypeApply,
    TypeLambda,
    TypeVar,
    arrows,
    type_apply,
    type_of_constant,
)
from .scope import Former, Scope

INTEGER, BOOL, BYTES, STRING, DATA, UNIT = map(
    BuiltinType, ("integer", "bool", "bytestring", "string", "data", "unit")
)
UNARY = KindArrow(STAR, STAR)
Parameters = Sequence[tuple[str, Type | Kind]]


def instance(quantified: Forall, argument: Type) -> Type:
    return normalise(substitute(quantified.body, {quantified.name: argument}))


def function_type(parameters: Parameters, result: Type) -> Type:
    """The type of a term that abstracts over these terms and types."""
    for name, annotation in reversed(parameters):
        is_type = isinstance(annotation, Kind)
        result = Forall(name, annotation, result) if is_type else Arrow(annotation, result)
    return result


class TypeGenerator:
    def __init__(self, choices: Choices, without: Collection[str]) -> None:
        self.choices, self.without = choices, without
        self._count = Counter[str]()
        self.taken: Container[str] = ()
        """The names of a program that is being added to."""

    def fresh(self, stem: str) -> str:
        self._count[stem] += 1
        while f"{stem}{self._count[stem]}" in self.taken:
            self._count[stem] += 1
        return f"{stem}{self._count[stem]}"

    def allowed(self, feature: str, weight: int = 1) -> int:
        return 0 if feature in self.without else weight

    def constant_type(self) -> Type:
        return type_of_constant(constant_type(self.choices))

    def type(self, scope: Scope, depth: int = 2) -> Type:
        deep = depth > 0
        return self.choices.weighted(
            [
                (8, lambda: INTEGER),
                (8, self.constant_type),
                (5 * bool(scope.opaque), lambda: self.choices.pick(scope.opaque)),
                (8 * bool(scope.formers) * (depth >= 0), lambda: self.datatype(scope, depth)),
                (3 * depth * deep, lambda: self.arrow(scope, depth)),
                (self.allowed("polymorphism", depth * deep), lambda: self.polytype(scope, depth)),
                (self.allowed("recursion", deep), lambda: self.fixpoint(scope)),
                (self.variant_weight * deep, lambda: self.variant(scope, depth)),
            ]
        )()

    def arrow(self, scope: Scope, depth: int = 2) -> Type:
        domains = [self.type(scope, depth - 1) for _ in range(self.choices.pick((1, 1, 2, 2, 3)))]
        return arrows(domains, self.type(scope, depth - 2))

    def quantifier(self) -> tuple[str, Kind, Type]:
        """A new type variable, its kind, and a type of kind `*` that is made from it."""
        if self.choices.chance(0.25):
            name = self.fresh("m")
            return name, UNARY, TypeApply(TypeVar(name), INTEGER)
        name = self.fresh("a")
        return name, STAR, TypeVar(name)

    def polytype(self, scope: Scope, depth: int = 2) -> Type:
        """A value of each abstract type comes first, so that the rest can count on having one."""
        if self.choices.chance(0.2):
            return Forall(self.fresh("dead"), STAR, self.type(scope, depth - 1))
        quantifiers = [self.quantifier() for _ in range(self.choices.pick((1, 1, 2)))]
        opaque = [type for _, _, type in quantifiers]
        inner = scope.assuming(opaque * 2)
        others = [self.type(inner, 0) for _ in range(self.choices.below(2))]
        if self.choices.chance(0.5):
            result: Type = self.choices.pick([INTEGER, *opaque])
            others.append(Arrow(self.choices.pick(opaque), result))
        else:
            result = self.choices.pick([*opaque, self.type(inner, 0)])
        binders = [(name, kind) for name, kind, _ in quantifiers]
        return function_type(binders, arrows([*opaque, *others], result))

    def datatype(self, scope: Scope, depth: int = 1) -> Type:
        return self.applied(self.choices.pick(scope.formers), scope, depth)

    def applied(self, former: Former, scope: Scope, depth: int = 1) -> Type:
        arguments = [self.of_kind(kind, scope, depth - 1) for kind in former.kinds]
        return type_apply(TypeVar(former.name), arguments)

    def of_kind(self, kind: Kind, scope: Scope, depth: int = 0) -> Type:
        if not isinstance(kind, KindArrow):
            return self.type(scope, depth)
        a = TypeVar(self.fresh("b"))
        if kind is not UNARY:
            return TypeLambda(a.name, kind.domain, self.of_kind(kind.codomain, scope, depth))
        unary = [TypeVar(each.name) for each in scope.formers if each.kinds == (STAR,)]
        if unary and self.choices.chance(0.6):
            return self.choices.pick(unary)
        return TypeLambda(
            a.name, STAR, self.choices.pick([a, Arrow(INTEGER, a), Arrow(a, a), BOOL])
        )

    variant_weight = 0

    def variant(self, scope: Scope, depth: int) -> Type:
        counts = [self.choices.below(4) for _ in range(self.choices.between(1, 3))]
        return self.sum_of([[self.type(scope, depth - 2) for _ in range(n)] for n in counts])

    def sum_of(self, products: list[list[Type]]) -> Type:
        """The Scott encoding."""
        r = TypeVar(self.fresh("r"))
        return Forall(r.name, STAR, arrows([arrows(fields, r) for fields in products], r))

    def fixpoint(self, scope: Scope) -> IFix:
        """A list, or a mere wrapper, whose index may be of a higher kind."""
        (index, kind, element), rec = self.quantifier(), self.fresh("rec")
        body = element
        if self.allowed("polymorphism") and self.choices.chance(0.6):
            body = self.sum_of([[], [element, TypeApply(TypeVar(rec), TypeVar(index))]])
        pattern = TypeLambda(rec, KindArrow(kind, STAR), TypeLambda(index, kind, body))
        return IFix(pattern, self.of_kind(kind, scope, -1))
