"""Kinding (*Kinds Are Calling Conventions*, Fig. 2), with higher and dependent kinds."""

from enum import Enum, auto
from typing import Any

from ..constants import TYPE_ARITIES
from ..core import IllTyped, Kind, Node, Type, canonical, free_type_variables, on, substitute, walk
from ..core.forms.node import N
from ..fomega import Forall, IFix, KindArrow, TypeApply, TypeLambda, TypeVar, kind_arrows
from ..fomega import normalise as beta_normalise
from ..fomega.kinds import KindChecker
from .types import (
    CONV,
    INT_R,
    LEV,
    LIFTED,
    PTR_R,
    REP,
    UNLIFTED,
    Arity,
    Base,
    Call,
    ClosureType,
    Eval,
    IntR,
    KindForall,
    Levity,
    Lifted,
    PrimArrow,
    PtrR,
    Sort,
    Sum,
    TypeKind,
    UnboxedInt,
    Unlifted,
    star,
)

_UNCALCULATED = Arity.shape.bit | KindForall.shape.bit


class Passing(Enum):
    """What becomes of an operand: see "Operands" in syntax.py."""

    EVALUATED = auto()
    THUNKED = auto()
    CALLED = auto()
    UNKNOWN = auto()


def normalise(type: N) -> N:
    """The β-normal form of a type or a kind, with every `arity` calculated that can be."""
    type = beta_normalise(type)
    return _calculated(type, {}) if type.form_bits & _UNCALCULATED else type


def _calculated(node: Any, done: dict[Node, Any]) -> Any:
    if not node.form_bits & _UNCALCULATED:
        return node
    if node not in done:
        result = node.map_with(_calculated, done)
        if isinstance(result, Call) and result.parts and isinstance(result.parts[-1], Arity):
            result = Call((*result.parts[:-1], *arity(result.parts[-1].convention)))
        elif isinstance(result, KindForall) and result.name not in free_type_variables(result.body):
            result = KindArrow(result.kind, result.body)
        done[node] = result
    return done[node]


def same_type(one: Node, other: Node) -> bool:
    """Equality of types, or of kinds (rule K-Conv)."""
    return one is other or canonical(normalise(one)) is canonical(normalise(other))


def arity(convention: Type) -> tuple[Type, ...]:
    if isinstance(convention, Eval):
        return ()
    return convention.parts if isinstance(convention, Call) else (Arity(convention),)


class ILKindChecker(KindChecker):
    """The kinds that the cases return are normal."""

    def value_kind(self, type: Type) -> TypeKind:
        """The kind of a type that must have values."""
        kind = self.kind_of(type)
        if not isinstance(kind, TypeKind):
            raise IllTyped(f"kind error: {type} has kind {kind}, so it has no values", None, type)
        return kind

    def passing(self, type: Type) -> Passing:
        """How an operand of a well-kinded type is passed."""
        is_data = isinstance(type, (Base, ClosureType, Sum))
        if is_data and type.levity is UNLIFTED:
            return Passing.EVALUATED
        convention = Eval(type.levity) if is_data else self.value_kind(type).convention
        if free_type_variables(convention):
            return Passing.UNKNOWN
        if not isinstance(convention, Eval):
            return Passing.CALLED
        return Passing.THUNKED if convention.levity is LIFTED else Passing.EVALUATED

    def proper(self, type: Type) -> Any:
        self.value_kind(type)
        return normalise(type)

    def agree(self, expected: Type, found: Type) -> bool:
        return same_type(expected, found)

    def instance(self, quantified: Any, argument: Type) -> Any:
        found = normalise(super().instance(quantified, argument))
        if isinstance(quantified.kind, Sort):
            require_inhabited(found)
        return found

    def require_kind(self, type: Type, expected: Kind, found: Kind | None = None) -> None:
        if not same_type(found or self.kind_of(type), expected):
            super().require_kind(type, expected, found)

    def require_levity(self, levity: Levity) -> Levity:
        self.require_kind(levity.value, LEV)
        return levity

    def well_formed(self, kind: Kind) -> Kind:
        """The normal form of a kind that the program wrote."""
        self.kind_of(kind)  # pyright: ignore[reportArgumentType]
        return normalise(kind)

    def _under(self, binder: Forall | TypeLambda | KindForall) -> tuple[str, Kind, Any]:
        """The name and the kind of what a binder binds, and the kind of its body."""
        name, kind, body = binder.name, self.well_formed(binder.kind), binder.body
        if isinstance(kind, Sort):  # other kinds may mention a descriptor, so none may be hidden
            while self.kinds.get(name) is not None:
                name += "'"
            body = substitute(body, {binder.name: TypeVar(name)})
        return name, kind, self.kind_under(name, kind, body)  # pyright: ignore[reportArgumentType]

    def forbid_escape(self, name: str, kind: Kind, type: Type) -> None:
        if name in free_type_variables(kind):
            raise IllTyped(
                f"kind error: '{name}' escapes into the kind of its `all` (rule Forall)\n"
                f"  the type: {type}\n  its kind: {kind}"
            )

    @on(Sort)
    def sort(self, sort: Sort) -> Kind:
        return sort

    @on(TypeKind)
    def type_kind(self, kind: TypeKind) -> Kind:
        self.require_kind(kind.rep, REP)
        self.require_kind(kind.convention, CONV)
        require_inhabited(kind)
        return kind

    @on(KindArrow, KindForall)
    def function_kind(self, kind: KindArrow | KindForall) -> Kind:
        if isinstance(kind, KindArrow):
            self.well_formed(kind.domain)
            _forbid_descriptor(self.well_formed(kind.codomain))
        else:
            _forbid_descriptor(self._under(kind)[2])
        return kind

    @on(PtrR, IntR)
    def representation(self, rep: Type) -> Kind:
        return REP

    @on(Lifted, Unlifted)
    def levity(self, levity: Type) -> Kind:
        return LEV

    @on(Eval)
    def evaluated(self, convention: Eval) -> Kind:
        self.require_levity(convention.levity)
        return CONV

    @on(Call)
    def called(self, convention: Call) -> Kind:
        reps = list(convention.parts)
        if reps and isinstance(rest := reps[-1], Arity):
            self.require_kind(rest.convention, CONV)
            reps.pop()
        if not reps:
            raise IllTyped(f"kind error: {convention} must start with a representation")
        for rep in reps:
            self.require_kind(rep, REP)
        return CONV

    @on(Arity)
    def misplaced_arity(self, rest: Arity) -> Kind:
        raise IllTyped(f"kind error: {rest} may stand only at the end of Call[…]")

    @on(UnboxedInt)
    def unboxed(self, type: UnboxedInt) -> Kind:
        return TypeKind(INT_R, Eval(UNLIFTED))

    @on(Base)
    def base(self, base: Base) -> Kind:
        if base.name not in TYPE_ARITIES:
            raise IllTyped(f"kind error: there is no builtin type '{base.name}'")
        kind = star(self.require_levity(base.levity))
        return kind_arrows([kind] * TYPE_ARITIES[base.name], kind)

    @on(PrimArrow)
    def prim_arrow(self, arrow: PrimArrow) -> Kind:
        rest = arity(self.value_kind(arrow.codomain).convention)
        return TypeKind(PTR_R, Call((self.value_kind(arrow.domain).rep, *rest)))

    @on(ClosureType)
    def closure_type(self, closure: ClosureType) -> Kind:
        self.value_kind(closure.body)
        return star(self.require_levity(closure.levity))

    @on(Sum)
    def sum(self, sum: Sum) -> Kind:
        for product in sum.products:
            for field in product.fields:
                self.value_kind(field)
        return star(self.require_levity(sum.levity))

    @on(Forall)
    def forall(self, forall: Forall) -> Kind:
        name, bound, kind = self._under(forall)
        if not isinstance(kind, TypeKind):
            raise IllTyped(f"kind error: {forall.body} has kind {kind}, so it has no values")
        if isinstance(bound, Sort):
            self.forbid_escape(name, kind, forall)
        return kind

    @on(TypeLambda)
    def type_lambda(self, function: TypeLambda) -> Kind:
        name, domain, codomain = self._under(function)
        _forbid_descriptor(codomain)
        if isinstance(domain, Sort):
            return normalise(KindForall(name, domain, codomain))
        return KindArrow(domain, codomain)

    @on(TypeApply)
    def type_apply(self, application: TypeApply) -> Kind:
        kind = self.kind_of(application.function)
        if isinstance(kind, KindForall):
            return self.instance(kind, application.argument)
        return super().type_apply(application)

    @on(IFix)
    def ifix(self, fixpoint: IFix) -> Kind:
        index, found = self.kind_of(fixpoint.argument), self.kind_of(fixpoint.pattern)
        result: Kind = star(UNLIFTED)
        match found:
            case KindArrow(KindArrow(_, TypeKind() as declared), _):
                result = declared
            case _:
                pass
        family = KindArrow(index, result)
        self.require_kind(fixpoint.pattern, KindArrow(family, family))
        return result


def uninhabited(within: Node) -> list[TypeKind]:
    """The kinds that no type has, whatever their variables stand for."""
    kinds = walk(within, TypeKind) if within.form_bits & IntR.shape.bit else ()
    unboxed = [kind for kind in kinds if kind.rep is INT_R]
    return [k for k in unboxed if isinstance(k.convention, Call) or k.convention is Eval(LIFTED)]


def require_inhabited(within: Node) -> None:
    for kind in uninhabited(within):
        use = "called" if isinstance(kind.convention, Call) else "lifted"
        cause = f"only a pointer can be {use}"
        raise IllTyped(f"kind error: no type has the kind {kind}: {cause}, so it needs PtrR")


def _forbid_descriptor(result: Kind) -> None:
    if isinstance(result, Sort):
        raise IllTyped(f"kind error: a type function cannot give a {result}")
