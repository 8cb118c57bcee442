r"""Replace a function that only calls another by that one (*Kinds…*, Fig. 4).

    let g = \x y -> f x y in Clos (\z -> App c z)   ==>   c

The result is a variable, so a program whose calls are saturated stays so.
"""

from ....dialects.core import Term
from ....dialects.il import (
    App,
    Clos,
    Function,
    Lambda,
    Let,
    Passing,
    TypeAbs,
    Var,
    binders,
    erased,
    has_dynamic_arity,
    il,
    same_type,
    spine,
    typing_of,
)
from ...core import Pass, Rewrite
from ..wrappers import mention

eta_reduce = Pass(il)


def callee(code: Term) -> Term | None:
    """What a function passes its parameters on to, unchanged."""
    parameters, body = binders(code)
    head, arguments = spine(body)
    return head if arguments == [mention(each) for each in parameters] else None


def can_replace(variable: Term, term: Term, rewrite: Rewrite) -> bool:
    return isinstance(variable, Var) and same_type(rewrite.type_of(variable), rewrite.type_of(term))


@eta_reduce.rule(Let)
def primitive_function(let: Let, rewrite: Rewrite) -> Term | None:
    head = callee(let.bound) if isinstance(let.bound, (Lambda, TypeAbs)) else None
    if head is None or not can_replace(head, let.bound, rewrite):
        return None
    rewrite.replace(let.name, rewrite(head))
    return rewrite(let.body)


@eta_reduce.before(Function)
def keep_recursive_closure(function: Function, rewrite: Rewrite) -> None:
    rewrite.notes[id(erased(function.bound))] = True


@eta_reduce.rule(Clos)
def closure(closure: Clos, rewrite: Rewrite) -> Term | None:
    head = callee(closure.body)
    if not isinstance(head, App) or id(closure) in rewrite.notes:
        return None
    if has_dynamic_arity(rewrite.program.root):  # the other closure may start with fewer arguments
        return None
    # A lifted variable may be a thunk that fails, which a `Clos` never does.
    is_strict = typing_of(rewrite.program).passing_of(closure) is Passing.EVALUATED
    return (
        rewrite(head.closure) if is_strict and can_replace(head.closure, closure, rewrite) else None
    )
