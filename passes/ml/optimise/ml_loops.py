r"""Turn a function's tail calls of itself into jumps.

    f = \(n: int) -> ... f(m)   ==>   f = \(k: int) -> join loop(n: int) = ... jump loop(m) in
                                                       jump loop(k)

A call that is not in tail position stays a call.
"""

from ....dialects.core import free_variables
from ....dialects.ml import (
    Binding,
    Call,
    Expr,
    Join,
    Jump,
    Label,
    Lambda,
    LazyLet,
    Let,
    LetRec,
    Switch,
    Unbox,
    Var,
    ml,
)
from ...core import Pass, Rewrite

ml_loops = Pass(ml)


@ml_loops.after(Binding)
def make_loop(binding: Binding, rewrite: Rewrite) -> Binding | None:
    function = binding.bound
    if not isinstance(function, Lambda) or binding.name not in free_variables(function):
        return None
    loop = Var(rewrite.fresh("loop"))
    body = _with_jumps(function.body, binding.name, loop)
    if body is function.body:
        return None
    params = tuple([param.set(name=rewrite.fresh(param.name)) for param in function.params])
    start = Jump(loop, tuple([Var(param.name) for param in params]))
    label = Label(loop.name, function.params, body)
    return binding.set(bound=Lambda(params, Join((label,), start)))


def _with_jumps(tail: Expr, function: str, loop: Var) -> Expr:
    match tail:
        case Call(Var(name), args) if name == function:
            return Jump(loop, args)
        case Let() | LazyLet() | LetRec() | Unbox():
            return tail.set(body=_with_jumps(tail.body, function, loop))
        case Switch(branches=parts) | Join(labels=parts):
            new = tuple([part.set(body=_with_jumps(part.body, function, loop)) for part in parts])
            new = parts if all([a is b for a, b in zip(new, parts, strict=True)]) else new
            if isinstance(tail, Switch):
                return tail.set(branches=new)
            return tail.set(labels=new, body=_with_jumps(tail.body, function, loop))
        case _:
            return tail
