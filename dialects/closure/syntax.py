"""Closed code, and closures that hide their environments (*A Type-Preserving Compiler*, Fig. 5).

A continuation that is given to a call is now a closure like any other.
"""

from collections.abc import Sequence
from functools import lru_cache

from ..constants import UNIT
from ..core import APPLICATION, OPEN, Name, Node, Type, TypeName, binds, exports, form
from ..core.binders.renaming import unused_type_name
from ..fomega import BuiltinType, TypeVar
from ..fomega.normal import INSTANCES_KEPT
from ..lkq import Computation, Literal, Operation, Parameter, Serious, Trivial, TypeParameter


@form("code$({$variables*{, }}$)($parameters*{, })")
class CodeType(Type):
    """Code never returns: this is the paper's `τ → 0`."""

    variables: tuple[TypeParameter, ...] = binds("parameters")
    parameters: tuple[Type, ...]


@form("<$fields*{, }>")
class TupleType(Type):
    fields: tuple[Type, ...]


@form("exists $name. $body", OPEN)
class Exists(Type):
    name: TypeName = binds("body")
    body: Type


@form("$name$({$variables*{, }}$)($parameters*{, }) =\n  $body")
class Code(Node):
    """It is closed: it mentions no variable or type variable from outside, but only other code."""

    name: Name = exports()
    variables: tuple[TypeParameter, ...] = binds("parameters", "body", shared=True)
    parameters: tuple[Parameter, ...] = binds("body")
    body: Serious


@form("code $definitions*{\nand }\nin\n$body", OPEN)
class Codes(Computation):
    definitions: tuple[Code, ...] = binds("definitions", "body")
    body: Serious


@form("$code{$types*{, }}")
class Instance(Trivial):
    """Code, with types for the first of its variables."""

    code: Trivial
    types: tuple[Type, ...]


@form("call $code($arguments*{, })")
class Invoke(Computation):
    code: Trivial
    arguments: tuple[Trivial, ...]


@form("<$fields*{, }>")
class Tuple(Operation):
    fields: tuple[Trivial, ...]


@form("let <$names*{, }> = $value in\n$body", OPEN)
class Untuple(Computation):
    names: tuple[Name, ...] = binds("body")
    value: Trivial
    body: Serious


@form("closure($code, $environment)", APPLICATION)
class Pack(Operation):
    """Pairs code with a value for its first parameter, and hides the type of that."""

    code: Trivial
    environment: Trivial


@form("open {$hidden} <$code, $environment> = $closure in\n$body", OPEN)
class Open(Computation):
    hidden: TypeName = binds("body")
    code: Name = binds("body")
    environment: Name = binds("body")
    closure: Trivial
    body: Serious


CLOSURE_FORMS = (
    *(CodeType, TupleType, Exists),
    *(Code, Codes, Instance, Invoke, Tuple, Untuple, Pack, Open),
)
NO_ENVIRONMENT, NO_ENVIRONMENT_TYPE = Literal(UNIT, None), BuiltinType("unit")


def closure_type(variables: tuple[TypeParameter, ...], parameters: Sequence[Type]) -> Exists:
    """`exists e. <code{variables}(e, parameters), e>`, the paper's `closure τ`."""
    return _closure_type(tuple(variables), tuple(parameters))


@lru_cache(INSTANCES_KEPT)
def _closure_type(variables: tuple[TypeParameter, ...], parameters: tuple[Type, ...]) -> Exists:
    hidden = TypeVar(unused_type_name("e", *parameters, *[TypeVar(v.name) for v in variables]))
    return Exists(hidden.name, TupleType((CodeType(variables, (hidden, *parameters)), hidden)))


def continuation_type(value: Type) -> Exists:
    return closure_type((), [value])


def instance(code: Trivial, types: Sequence[Type]) -> Trivial:
    return Instance(code, tuple(types)) if types else code
