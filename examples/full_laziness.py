r"""Full laziness: do outside a function the pure work that does not depend on its parameter.

\(x : T) -> f x (addInteger a b)   ==>   let !w = addInteger a b in \(x : T) -> f x w
"""

from lamella.dialects import free_type_variables, free_variables
from lamella.dialects.fir import Binding, Lambda, Let, LetRec, TypeAbs, Var, fir
from lamella.passes import Effect, Node, Pass, Rewrite, Term, effects

full_laziness = Pass(source=fir, target=fir, introduces=[Let])


@full_laziness.rule(Binding)
def keep_parameters(node: Node, rewrite: Rewrite) -> Node:
    """A recursive function stays one: its work leaves the whole group."""
    is_head = isinstance(node, Binding | Lambda | TypeAbs)
    return node.map_with(keep_parameters, rewrite) if is_head else rewrite(node)


@full_laziness.after(Lambda, LetRec)
def float_work(function: Term, rewrite: Rewrite) -> Term:
    floated: dict[str, Term] = {}

    def without_work(node: Node) -> Node:
        if isinstance(node, Term) and effects(rewrite.program).of(node) is Effect.PURE:
            type = rewrite.type_of(node)
            types = free_type_variables(node) | free_type_variables(type)
            is_in_scope = free_variables(node) <= free_variables(function)
            if is_in_scope and types <= free_type_variables(function):
                name = rewrite.fresh("w", type)
                floated[name] = node
                return Var(name)
        return node.map(without_work)

    result = function.map(without_work)
    for name, work in floated.items():
        result = Let(name, rewrite.type_of(work), work, result)
    return result
