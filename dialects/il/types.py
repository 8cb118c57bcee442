"""The kinds and types of IL (*Kinds Are Calling Conventions*, Fig. 1).

Note "Descriptors". Representations, levities and conventions are `Type`s, of the kinds `Rep`,
`Lev` and `Conv`. So Fωμ's variables, `all` and `/\\` serve all four sorts of erasable argument.
"""

from collections.abc import Sequence
from functools import cache

from ..constants import TYPE_ARITIES, ConstantType
from ..core import (
    APPLICATION,
    ATOM,
    INFIX,
    OPEN,
    Kind,
    Node,
    Parser,
    Printer,
    Type,
    TypeLevel,
    TypeName,
    binds,
    form,
)
from ..fomega import Forall, IFix, KindArrow, TypeApply, TypeLambda, TypeVar, type_apply
from ..fomega_plus import Product


def _inline(node: Node, printer: Printer) -> str:
    return Printer(printer.keywords).brief(node)


class Sort(Kind):
    """The kind of a descriptor."""

    __slots__ = ()


@form("Rep")
class RepSort(Sort):
    pass


@form("Lev")
class LevSort(Sort):
    pass


@form("Conv")
class ConvSort(Sort):
    pass


@form("PtrR")
class PtrR(Type):
    pass


@form("IntR")
class IntR(Type):
    pass


@form("L")
class Lifted(Type):
    pass


@form("U")
class Unlifted(Type):
    pass


@form(None)
class Levity(TypeLevel):
    """A superscript: `^L`, `^g`, or `^U`, which may be left out."""

    value: Type

    def show(self, printer: Printer) -> str:
        return "" if self is UNLIFTED else f"^{_inline(self.value, printer)}"

    @classmethod
    def read(cls, parser: Parser) -> "Levity":
        return cls(parser.read(Type, ATOM)) if parser.tokens.accept("^") else UNLIFTED


@form("Eval$levity")
class Eval(Type):
    levity: Levity


@form("Call[$parts*{, }]")
class Call(Type):
    """`parts` are the representations of the arguments; the last may be an `Arity`."""

    parts: tuple[Type, ...]


@form("arity($convention)")
class Arity(Type):
    """The further arguments that a convention takes."""

    convention: Type


@form(None)
class TypeKind(Kind):
    """The kind of the types that have values. `*` is short for `TYPE PtrR Eval^U`."""

    keywords = ("TYPE",)
    rep: Type
    convention: Type

    def show(self, printer: Printer) -> str:
        if self is STAR:
            return "*"
        return f"TYPE {_inline(self.rep, printer)} {_inline(self.convention, printer)}"

    @classmethod
    def read(cls, parser: Parser) -> "TypeKind":
        if parser.tokens.accept("*"):
            return STAR
        parser.tokens.expect("TYPE")
        return cls(parser.read(Type, ATOM), parser.read(Type, ATOM))


@form("all ($name :: $kind).\n  $body", OPEN)
class KindForall(Kind):
    """The kind of a type function whose result's kind depends on a descriptor (§4.8)."""

    name: TypeName = binds("body")
    kind: Sort
    body: Kind


@form("Int#")
class UnboxedInt(Type):
    pass


@form(None)
class Base(Type):
    """A builtin type at some levity. `integer^g` is the paper's boxed `Int`."""

    keywords = tuple(TYPE_ARITIES)
    name: str
    levity: Levity

    def show(self, printer: Printer) -> str:
        return self.name + self.levity.show(printer)

    @classmethod
    def read(cls, parser: Parser) -> "Base":
        if parser.tokens.peek() not in TYPE_ARITIES:
            parser.tokens.expected("a builtin type")
        return cls(parser.tokens.take(), Levity.read(parser))


@form("$domain@2 ~>\n$codomain", INFIX)
class PrimArrow(Type):
    """A primitive function, which is called with all its arguments and never evaluated."""

    domain: Type
    codomain: Type


@form("{$body}$levity")
class ClosureType(Type):
    levity: Levity
    body: Type


@form("sop$levity$(\n  $products*{\n  }$)", APPLICATION)
class Sum(Type):
    levity: Levity
    products: tuple[Product, ...]


TYPE_FORMS = (
    *(RepSort, LevSort, ConvSort, TypeKind, KindArrow, KindForall),
    *(PtrR, IntR, Lifted, Unlifted, Levity, Eval, Call, Arity),
    *(TypeVar, Forall, TypeLambda, TypeApply, IFix),
    *(UnboxedInt, Base, PrimArrow, ClosureType, Product, Sum),
)

REP, LEV, CONV = RepSort(), LevSort(), ConvSort()
PTR_R, INT_R = PtrR(), IntR()
LIFTED, UNLIFTED = Levity(Lifted()), Levity(Unlifted())
UNBOXED_INT, BOXED_INT = UnboxedInt(), Base("integer", UNLIFTED)


def star(levity: Levity) -> TypeKind:
    """The kind of pointers to data."""
    return TypeKind(PTR_R, Eval(levity))


STAR = star(UNLIFTED)


def prim_arrows(domains: Sequence[Type], result: Type) -> Type:
    for domain in reversed(domains):
        result = PrimArrow(domain, result)
    return result


@cache
def type_of_constant(type: ConstantType, levity: Levity = UNLIFTED) -> Type:
    if not type.arguments:
        return Base(type.name, levity)
    parts = [type_of_constant(part, levity) for part in type.arguments]
    return type_apply(Base(type.name, levity), parts)
