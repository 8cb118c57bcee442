r"""Inline, one level deep, the calls that small recursive functions make of each other.

    letrec f = \(t: ptr) -> switch record t [() -> 0; (u: ptr) -> let n: int = f(u) in ...]
    ==>   ... (u: ptr) -> let n: int = switch record u [() -> 0; (v: ptr) -> ...] in ...

In a tree of calls most are leaves, and this removes about half of them.
"""

from ....dialects.core import Node, free_variables, substitute, walk
from ....dialects.ml import Binding, Call, Expr, Lambda, LetRec, Var, ml
from ...core import Option, Pass, Rewrite

ml_unroll = Pass(
    ml, options={"size": Option(300, "The most nodes that a function may end with.", (100, 600))}
)


@ml_unroll.after(LetRec)
def unroll(let: LetRec, rewrite: Rewrite) -> Expr | None:
    functions = {each.name: each.bound for each in let.bindings if isinstance(each.bound, Lambda)}
    size = rewrite.options["size"]
    bindings = tuple([_unrolled(binding, functions, size) for binding in let.bindings])
    is_same = all([new is old for new, old in zip(bindings, let.bindings, strict=True)])
    return None if is_same else let.set(bindings=bindings)


def _unrolled(binding: Binding, functions: dict[str, Lambda], size: int) -> Binding:
    room = size - binding.size
    if room < 0 or binding.name not in functions:
        return binding
    if functions.keys().isdisjoint(free_variables(binding.bound)):
        return binding
    callees = [_callee(call, functions) for call in walk(binding, Call)]
    growth = sum([callee.size for callee in callees if callee])
    return binding.set(bound=_inlined(binding.bound, functions)) if 0 < growth <= room else binding


def _callee(node: Node, functions: dict[str, Lambda]) -> Lambda | None:
    is_direct = isinstance(node, Call) and isinstance(node.function, Var)
    return functions.get(node.values()[0].name) if is_direct else None


def _inlined(node: Node, functions: dict[str, Lambda]) -> Node:
    if not node.form_bits & Call.shape.bit:
        return node
    if (function := _callee(node, functions)) is None:
        return node.map_with(_inlined, functions)
    names = [param.name for param in function.params]
    return substitute(function.body, dict(zip(names, node.values()[1], strict=True)))
