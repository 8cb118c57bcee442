r"""Give a function that is only ever called its free variables as arguments, and so no environment.

    let f: ptr = \(x: int) -> g(x, n) in f(1)
    ==>   let f: ptr = \(x: int, n: int) -> g(x, n) in f(1, n)

A global variable is within every function's reach, and is not passed. Nor is a known
function, whose calls would no longer be direct: a function that captures one stays as it is.
"""

from collections.abc import Sequence

from ....dialects.core import free_variables
from ....dialects.core.forms.node import above
from ....dialects.ml import Binding, Call, Expr, Lambda, Let, LetRec, Main, Param, Var, ml
from ....dialects.ml.top_level import top_level
from ...core import Option, Pass, Rewrite
from ..analysis.uses import only_called

ml_lift_lambdas = Pass(
    ml, options={"arity": Option(5, "The most parameters that a function may end with.", (3, 8))}
)


@ml_lift_lambdas.program
def start(main: Main, rewrite: Rewrite) -> Main:
    for node in above(main, Lambda):
        if isinstance(node, (Let, LetRec)):
            decide(node, rewrite)
    return rewrite(main) if any(rewrite.notes.values()) else main


def decide(let: Let | LetRec, rewrite: Rewrite) -> None:
    """Notes, for each function that is or will be closed, the parameters that it gains."""
    group: Sequence[Let | Binding] = let.bindings if isinstance(let, LetRec) else [let]
    functions = {each.name: each.bound for each in group if isinstance(each.bound, Lambda)}
    if len(functions) < len(group):
        return
    free = {name for function in functions.values() for name in free_variables(function)}
    free = free - functions.keys() - rewrite.once(top_level)
    needed = {needed for name in free for needed in rewrite.notes.get(name, [name])}
    if not needed or _may_take(functions, needed, rewrite):
        rewrite.notes.update(dict.fromkeys(functions, rewrite.in_order(needed)))


def _may_take(functions: dict[str, Lambda], needed: set[str], rewrite: Rewrite) -> bool:
    arity = len(needed) + max([len(function.params) for function in functions.values()])
    if arity > rewrite.options["arity"] or not functions.keys() <= rewrite.once(only_called):
        return False
    types = rewrite.program.typing.variables
    return all(types[name].what != "function" for name in needed)


@ml_lift_lambdas.after(Let, Binding)
def add_parameters(binder: Let | Binding, rewrite: Rewrite) -> Let | Binding | None:
    if not (rewrite.notes.get(binder.name) and isinstance(binder.bound, Lambda)):
        return None
    types = rewrite.program.typing.variables
    added = [Param(name, types[name].rep) for name in rewrite.notes[binder.name]]
    return binder.set(bound=binder.bound.set(params=(*binder.bound.params, *added)))


@ml_lift_lambdas.after(Call)
def add_arguments(call: Call, rewrite: Rewrite) -> Expr | None:
    added = isinstance(call.function, Var) and rewrite.notes.get(call.function.name)
    return call.set(args=(*call.args, *map(Var, added))) if added else None
