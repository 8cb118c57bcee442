r"""Inline, one level deep, the calls that small recursive functions make of each other.

    letrec f = \(t: ptr) -> switch record t [() -> 0; (u: ptr) -> let n: int = f(u) in ...]
    ==>   ... (u: ptr) -> let n: int = switch record u [() -> 0; (v: ptr) -> ...] in ...

In a tree of calls most are leaves, and this removes about half of them.
"""

from ....dialects.core import Node, free_variables, substitute, walk
from ....dialects.ml import Call, Expr, Lambda, LetRec, Var, ml
from ...core import Option, Pass, Rewrite

ml_unroll = Pass(
    ml,
    options={
        "size": Option(300, "The most nodes that a function may end with.", (100, 600)),
        "budget": Option(10_000, "The most nodes that the whole program may gain.", (500,)),
    },
)


@ml_unroll.after(LetRec)
def unroll(let: LetRec, rewrite: Rewrite) -> Expr | None:
    functions = {each.name: each.bound for each in let.bindings if isinstance(each.bound, Lambda)}
    unrolled: dict[str, Node] = {}
    # Where the budget is short, a function that calls itself is the likelier to be hot.
    for name in sorted(functions, key=lambda name: name not in free_variables(functions[name])):
        if _affords(functions[name], functions, rewrite):
            unrolled[name] = _inlined(functions[name], functions)
    bindings = [each.set(bound=unrolled.get(each.name, each.bound)) for each in let.bindings]
    return let.set(bindings=bindings) if unrolled else None


def _affords(function: Lambda, functions: dict[str, Lambda], rewrite: Rewrite) -> bool:
    left = rewrite.notes.setdefault("budget", rewrite.options["budget"])
    room = min(left, rewrite.options["size"] - function.size - 1)
    called = [functions[name] for name in free_variables(function) if name in functions]
    if all([callee.size > room for callee in called]):
        return False
    callees = [_callee(call, functions) for call in walk(function, Call)]
    growth = sum([callee.size for callee in callees if callee])
    if is_affordable := 0 < growth <= room:
        rewrite.notes["budget"] = left - growth
    return is_affordable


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
