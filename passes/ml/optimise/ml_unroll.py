r"""Inline, one level deep, the calls that small recursive functions make of each other.

    letrec f = \(t: ptr) -> switch record t [() -> 0; (u: ptr) -> let n: int = f(u) in ...]
    ==>   ... (u: ptr) -> let n: int = switch record u [() -> 0; (v: ptr) -> ...] in ...

In a tree of calls most are leaves, and this removes about half of them.
"""

from ....dialects.core import substitute, walk
from ....dialects.ml import Binding, Call, Expr, Lambda, LetRec, Var, ml
from ...core import Option, Pass, Rewrite

ml_unroll = Pass(
    ml, options={"size": Option(300, "The most nodes that a function may end with.", (100, 600))}
)


@ml_unroll.after(LetRec)
def unroll(let: LetRec, rewrite: Rewrite) -> Expr | None:
    functions = {each.name: each.bound for each in let.bindings if isinstance(each.bound, Lambda)}
    bindings = tuple([_unrolled(binding, functions, rewrite) for binding in let.bindings])
    is_same = all([new is old for new, old in zip(bindings, let.bindings, strict=True)])
    return None if is_same else let.set(bindings=bindings)


def _unrolled(binding: Binding, functions: dict[str, Lambda], rewrite: Rewrite) -> Binding:
    def callee(node: Expr) -> Lambda | None:
        is_direct = isinstance(node, Call) and isinstance(node.function, Var)
        return functions.get(node.values()[0].name) if is_direct else None

    def inlined(node: Expr) -> Expr:
        function = callee(node)
        if function is None:
            return node.map(inlined) if node.form_bits & Call.shape.bit else node
        names = [param.name for param in function.params]
        return substitute(function.body, dict(zip(names, node.values()[1], strict=True)))

    room = rewrite.options["size"] - binding.size
    if room < 0 or binding.name not in functions:
        return binding
    growth = sum([getattr(callee(call), "size", 0) for call in walk(binding, Call)])
    return binding.set(bound=inlined(binding.bound)) if 0 < growth <= room else binding
