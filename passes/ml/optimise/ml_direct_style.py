r"""Take a program out of continuation-passing style: functions return, and frames go on the stack.

    f = \(x: ptr, k: ptr) -> let e: ptr = <0| x, k> in let j: ptr = <0| resume, e> in g(x, j)
    ==>   f = \(x: ptr) -> let v: ptr = g(x) in ...the body of resume, which returns...

All functions lose their last parameter, or none does. The program stays as it is unless its code is
closed, and each continuation is only ever entered or passed on. It is best before `ml_loops`,
whose loops it turns back into calls.
"""

from typing import Any

from ....dialects.core import IllTyped
from ....dialects.ml import Binding, Expr, Let, LetRec, Main, Reference, ml
from ....dialects.ml.pointers import follow_pointers
from ....dialects.ml.syntax import has_thunks
from ...core import Pass, Rewrite
from .codes import Codes
from .frames import RETURN, NotCps
from .returning import Returning

ml_direct_style = Pass(ml)


@ml_direct_style.program
def leave_cps(main: Main, rewrite: Rewrite) -> Main:
    try:
        result = main if has_thunks(main) else in_direct_style(main, rewrite)
        # A misuse in a continuation that is never entered is in the checker's sight after a call.
        follow_pointers(result, result.size)
    except (NotCps, IllTyped):
        return main
    return result


def in_direct_style(main: Main, rewrite: Rewrite) -> Main:
    top, body = list[Any](), main.body
    while isinstance(body, LetRec) or (isinstance(body, Let) and isinstance(body.bound, Reference)):
        top += body.bindings if isinstance(body, LetRec) else [body]
        body = body.body
    codes = Codes(rewrite, top)
    apply = main.apply.set(body=Returning(codes, is_outermost=True).body(main.apply.body))
    if codes.needed:
        raise NotCps  # `apply` is outside the scope of all definitions
    body = Returning(codes, is_outermost=True).body(codes.without_loops(body))
    bindings: list[Binding] = []
    while names := list(codes.needed)[len(bindings) :]:
        bindings += [Binding(name, definition(name, codes)) for name in names]
    return Main(apply, LetRec(tuple(bindings), body) if bindings else body)


def definition(name: str, codes: Codes) -> Expr:
    if name not in codes.lambdas:
        return codes.plain(codes.globals[name])
    function = codes.instance(name)
    if not function.params:
        raise NotCps
    codes.values[function.params[-1].name] = RETURN
    body = Returning(codes, is_outermost=False).body(function.body)
    return function.set(params=function.params[:-1], body=body)
