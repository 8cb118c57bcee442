"""Sums of products and recursive functions (*Unraveling Recursion* §7)."""

from ..core import APPLICATION, OPEN, Name, Node, Term, Type, TypeLevel, binds, exports, form


@form("[$fields*{, }]")
class Product(TypeLevel):
    fields: tuple[Type, ...]


@form("sop$(\n  $products*{\n  }$)", APPLICATION)
class Sum(Type):
    products: tuple[Product, ...]


@form("construct $type@3 $tag\n  [$fields*{,\n   }]", APPLICATION)
class Construct(Term):
    """`type` is the whole sum. The fields are evaluated from left to right."""

    type: Type
    tag: int
    fields: tuple[Term, ...]


@form("($names*{, }) ->\n  $body")
class Arm(Node):
    names: tuple[Name, ...] = binds("body")
    body: Term


@form("inspect $type@3 $scrutinee@3 [\n  $arms*{;\n  }\n]", APPLICATION)
class Match(Term):
    """`type` is that of the result. There is one arm for each product, and one is evaluated."""

    type: Type
    scrutinee: Term
    arms: tuple[Arm, ...]


@form("$name : $type =\n  $bound")
class Function(Node):
    """`bound` is a `Lambda` or a `TypeAbs`, so that making it has no effect."""

    name: Name = exports()
    type: Type
    bound: Term


@form("recursive\n  $bindings*{;\n  }\nin\n$body", OPEN)
class Recursive(Term):
    bindings: tuple[Function, ...] = binds("bindings", "body")
    body: Term


NATIVE_FORMS = (Product, Sum, Construct, Arm, Match, Function, Recursive)
