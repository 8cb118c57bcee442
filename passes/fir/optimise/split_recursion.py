r"""Split a recursive group into its components, where no effect changes.

    letrec !f = \x -> g x; !g = \y -> g y in e
        ==>   letrec !g = \y -> g y in let !f = \x -> g x in e

Inside a group, each mention evaluates a binding anew. So the strict bindings that have effects stay
together, in their order, and with them all that mention one.
"""

from ....dialects.core import Term
from ....dialects.fir import Binding, Let, LetRec, Strictness
from ....dialects.fomega_plus import Function, Recursive
from ...core import Pass, Rewrite
from ...generic.analysis.call_graph import components
from ..analysis.dependencies import calls, has_effect
from ..analysis.purity import Purity
from ..dialects import WITH_LET, Abstraction, Group

split_recursion = Pass(WITH_LET, introduces=[Let])


def may_be_strict(binding: Binding | Function) -> bool:
    is_strict = isinstance(binding, Function) or binding.strictness is Strictness.STRICT
    return is_strict or isinstance(binding.bound, Abstraction)


@split_recursion.after(LetRec, Recursive)
def split(group: Group, rewrite: Rewrite) -> Term | None:
    bindings, purity = group.bindings, rewrite.once(Purity)
    mentions = calls(bindings)
    effects = {index for index, binding in enumerate(bindings) if has_effect(binding, purity)}
    tied = [i for i, each in enumerate(mentions) if i in effects or not effects.isdisjoint(each)]
    edges = [list(each) for each in mentions]
    for one, other in zip(tied, tied[1:] + tied[:1], strict=True):
        edges[one].append(other)

    body = group.body
    for component in reversed(components(edges)):
        index, *others = component
        if not others and index not in mentions[index] and may_be_strict(only := bindings[index]):
            body = Let(only.name, only.type, only.bound, body)
        else:
            body = group.set(bindings=[bindings[index] for index in component], body=body)
    return body
