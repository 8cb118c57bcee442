"""The types of LKQ: those of `fomega+`, with functions of several arguments and unboxed integers.

As in *Typeful Continuations* §3.2, a function's type says what it returns: it is the terms that
pass continuations, and not the types.
"""

from ..core import OPEN, Kind, Type, TypeLevel, TypeName, binds, exports, form
from ..fomega import BuiltinType, IFix, KindArrow, Star, TypeApply, TypeLambda, TypeVar
from ..fomega_plus import Product, Sum


@form("#")
class UnboxedKind(Kind):
    """The kind of `Int#`. It is in no dialect, so no type variable can have it."""


@form("Int#")
class UnboxedType(Type):
    pass


@form("$name :: $kind")
class TypeParameter(TypeLevel):
    name: TypeName = exports()
    kind: Kind


@form("fn$({$variables*{, }}$)($parameters*{, }) ->\n$result", OPEN)
class FunctionType(Type):
    """A function takes all its types and all its arguments at once."""

    variables: tuple[TypeParameter, ...] = binds("parameters", "result")
    parameters: tuple[Type, ...]
    result: Type


INTEGER_TYPE = BuiltinType("integer")
UNBOXED = UnboxedType()

TYPE_FORMS = (
    *(Star, KindArrow, TypeVar, TypeLambda, TypeApply, IFix, BuiltinType, Product, Sum),
    *(UnboxedType, TypeParameter, FunctionType),
)
