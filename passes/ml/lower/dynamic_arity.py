r"""Check arities as the program runs, and merge curried closures and calls (*Kinds…* §7).

    clos 1 \(x: ptr) -> clos 1 \(y: ptr) -> e   ==>   clos 2 \(x: ptr, y: ptr) -> e
    let g: ptr = app f(a) in app g(b)           ==>   dynamic f(a, b)

A closure that is given too few arguments keeps them, and one that is given too many passes the
rest to its result. A closure of no parameters is a delay, and stays as it is.
"""

from ....dialects.ml import PTR, App, Clos, DynamicApp, Expr, Lambda, Let, Var, ml
from ...core import Pass, Rewrite

dynamic_arity = Pass(ml, introduces=[DynamicApp])


@dynamic_arity.after(Clos)
def merge_closures(closure: Clos, rewrite: Rewrite) -> Expr | None:
    match closure.function:
        case Lambda(first, Clos(_, Lambda(second, body))) if first and second:
            if any([each.rep is PTR and not rewrite.program.uses[each.name] for each in first]):
                return None  # a partial application would keep an argument that is dead
            return Clos(len(first) + len(second), Lambda(first + second, body))
        case _:
            return None


@dynamic_arity.after(App)
def check_arity(app: App, rewrite: Rewrite) -> Expr | None:
    if not app.args:
        return None
    if isinstance(app.closure, DynamicApp) and app.closure.args:
        return app.closure.set(args=app.closure.args + app.args)
    return DynamicApp(app.closure, app.args)


@dynamic_arity.after(Let)
def merge_calls(let: Let, rewrite: Rewrite) -> Expr | None:
    call = let.body.bound if isinstance(let.body, Let) else let.body
    if not (isinstance(let.bound, DynamicApp) and isinstance(call, DynamicApp)):
        return None
    if call.closure != Var(let.name) or rewrite.program.uses[let.name] != 1:
        return None
    if not (let.bound.args and call.args):
        return None
    merged = let.bound.set(args=let.bound.args + call.args)
    return let.body.set(bound=merged) if isinstance(let.body, Let) else merged
