r"""Call a known closure's function directly, and make no closure that is only ever applied.

    let c: ptr = clos 1 f in app c(x)                ==>   let c: ptr = clos 1 f in f(x)
    let c: ptr = clos 1 \(y: ptr) -> y in app c(x)   ==>   let c: ptr = \(y: ptr) -> y in c(x)

A dynamic call qualifies when it gives the closure exactly its arity.
"""

from collections import Counter

from ....dialects.core import Node, Program, walk
from ....dialects.ml import App, Binding, Call, Clos, DynamicApp, Expr, Let, Main, Var, ml
from ...core import Pass, Rewrite
from ..analysis.uses import uses

ml_direct_calls = Pass(ml)


@ml_direct_calls.program
def start(main: Main, rewrite: Rewrite) -> Main:
    rewrite.only(Clos, App, DynamicApp)
    return rewrite(main)


def _closures(program: Program) -> dict[str, Clos]:
    binders = walk(program.root, Let, Binding)
    return {binder.name: binder.bound for binder in binders if isinstance(binder.bound, Clos)}


def _only_applied(program: Program) -> frozenset[str]:
    closures, applied = _closures(program), Counter[str]()
    for app in walk(program.root, App, DynamicApp):
        closure = closures.get(app.closure.name) if isinstance(app.closure, Var) else None
        if closure and closure.arity == len(app.args) and not isinstance(closure.function, Var):
            applied[app.closure.name] += 1
    return frozenset([name for name, count in uses(program).items() if count == applied[name]])


@ml_direct_calls.after(Let, Binding)
def unpack(binder: Let | Binding, rewrite: Rewrite) -> Node | None:
    if isinstance(binder.bound, Clos) and binder.name in rewrite.once(_only_applied):
        return binder.set(bound=binder.bound.function)
    return None


@ml_direct_calls.after(App, DynamicApp)
def call(app: App | DynamicApp, rewrite: Rewrite) -> Expr | None:
    if not isinstance(app.closure, Var):
        return None
    if app.closure.name in rewrite.once(_only_applied):
        return Call(app.closure, app.args)
    closure = rewrite.once(_closures).get(app.closure.name)
    if closure and closure.arity == len(app.args) and isinstance(closure.function, Var):
        return Call(closure.function, app.args)
    return None
