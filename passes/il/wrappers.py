"""What the two worker/wrapper splits share (*Kinds Are Calling Conventions* §3.2).

A wrapper has a function's old type and only calls the worker. `rewrite.notes` holds the code of
each, which takes the place of the function wherever that is called.
"""

from collections.abc import Sequence

from ...dialects.core import Term, Type, substitute
from ...dialects.core.text.tokens import without_unique
from ...dialects.il import (
    App,
    Clos,
    Forall,
    Lambda,
    Let,
    PrimArrow,
    TypeAbs,
    TypeVar,
    Var,
    binders,
    is_atom,
    nest,
    spine,
)
from ..core import Rewrite

Binder = Lambda | TypeAbs
_LARGEST_WRAPPER = 400


def hashed(name: str) -> str:
    """`x#` for `x-1`: by custom, the name of what is primitive or unboxed."""
    return f"{without_unique(name).removesuffix('#')}#"


def mention(binder: Binder) -> Term | Type:
    return Var(binder.name) if isinstance(binder, Lambda) else TypeVar(binder.name)


def function_type(parameters: Sequence[Binder], result: Type) -> Type:
    for each in reversed(parameters):
        is_term = isinstance(each, Lambda)
        result = PrimArrow(each.type, result) if is_term else Forall(each.name, each.kind, result)
    return result


def result_type(type: Type, arguments: Sequence[Term | Type]) -> Type:
    """What a function of this type gives. No argument may need a reduction to show the spine."""
    for argument in arguments:
        if isinstance(type, Forall):
            type = substitute(type.body, {type.name: argument})
        else:
            assert isinstance(type, PrimArrow)
            type = type.codomain
    return type


def is_wrapper(closure: Clos) -> bool:
    """Whether a curried closure only calls a primitive function, on atoms."""
    if closure.size > _LARGEST_WRAPPER:
        return False
    body: Term = closure
    while isinstance(body, (Clos, Lambda, TypeAbs)):
        body = body.body
    head, arguments = spine(body)
    terms = [each for each in arguments if isinstance(each, Term)]
    return isinstance(head, Var) and bool(terms) and all([is_atom(term) for term in terms])


def through_wrapper(call: Term, rewrite: Rewrite) -> Term | None:
    """A call with the wrapper's body in its place; None if it calls none, or lacks arguments."""
    head, arguments = spine(call)
    callee = head.closure if isinstance(head, App) else head
    code = rewrite.notes.get(callee.name) if isinstance(callee, Var) else None
    if isinstance(callee, Clos) and is_wrapper(callee):
        code = callee.body
    if code is None or len(binders(code)[0]) != len(arguments):
        return None
    parameters, body = binders(code)
    types: dict[str, Type] = {}
    atoms: dict[str, Term] = {}
    lets: list[Let] = []
    for parameter, argument in zip(parameters, arguments, strict=True):
        if isinstance(argument, Type):
            types[parameter.name] = argument
        elif is_atom(argument):
            atoms[parameter.name] = argument
        elif isinstance(parameter, Lambda):
            atoms[parameter.name] = Var(name := rewrite.fresh(parameter.name))
            lets.append(Let(name, substitute(parameter.type, types), argument, body))
    return nest(reversed(lets), substitute(body, types, atoms))
