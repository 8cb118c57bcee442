r"""η-expand every primitive function, and give every call all its arguments (*Kinds…* §2.2).

    let g : Int# ~> Int# = f 1 in (case b of I# n -> g) 2
        ==>   let g : Int# ~> Int# = \x -> f 1 x in case b of I# n -> g 2

`rewrite(term, arguments)` is `term` applied to these atoms and types. The CPS road starts here.
"""

from ....dialects import il
from ....dialects.core import Term, Type
from ....dialects.il import Apply, Instantiate, Lambda, Let, TypeAbs, Var
from ...core import Pass, Rewrite, without
from ..features import BEYOND_CPS, UNSATURATED, is_spine
from ..wrappers import Binder, mention, result_type

Arguments = tuple[Term | Type, ...]

saturate = Pass(il.il, requires=without(BEYOND_CPS), removes=[UNSATURATED])


def expanded(code: Term, rewrite: Rewrite) -> Term:
    if not is_spine(rewrite.type_of(il.binders(code)[1])):
        return rewrite(code)
    type, parameters = rewrite(rewrite.type_of(code)), list[Binder]()
    while isinstance(type, (il.Forall, il.PrimArrow)):
        if isinstance(type, il.Forall):
            parameters.append(TypeAbs(rewrite.fresh_type(type.name), type.kind, code))
        else:
            parameters.append(Lambda(rewrite.fresh("x"), type.domain, code))
        type = result_type(type, [mention(parameters[-1])])
    return il.nest(parameters, rewrite(code, tuple([mention(each) for each in parameters])))


@saturate.rule(il.Clos, Let, il.Function)
def expand(node: il.Clos | Let | il.Function, rewrite: Rewrite) -> Term | il.Function:
    if isinstance(node, il.Clos):
        return node.set(body=expanded(node.body, rewrite))
    node = node.set(type=rewrite(node.type), bound=expanded(node.bound, rewrite))
    return node.set(body=rewrite(node.body)) if isinstance(node, Let) else node


@saturate.rule(Apply, Instantiate)
def complete_call(call: Term, rewrite: Rewrite) -> Term | None:
    return None if isinstance(il.spine(call)[0], (Var, il.App)) else rewrite(call, ())


@saturate.rule(Term, context=tuple)
def push_arguments(term: Term, rewrite: Rewrite, arguments: Arguments) -> Term:
    match term:
        case Apply(function, argument) if not il.is_atom(argument):
            name, type = rewrite.fresh("t"), rewrite(rewrite.type_of(argument))
            return Let(name, type, rewrite(argument), rewrite(function, (Var(name), *arguments)))
        case Apply(function, argument) | Instantiate(function, argument):
            return rewrite(function, (rewrite(argument), *arguments))
        case _ if not arguments:
            return rewrite(term)
        case Lambda() | TypeAbs():
            rewrite.replace(term.name, arguments[0])
            return rewrite(term.body, arguments[1:])
        case Let() | il.Unbox() | il.Recursive():
            without_body = rewrite(term.set(body=il.Literal(0)))
            return without_body.set(body=rewrite(term.body, arguments))
        case il.Case() | il.Match():
            type = result_type(rewrite(il.normalise(term.type)), arguments)
            arms = [arm.set(body=rewrite(arm.body, arguments)) for arm in term.arms]
            return term.set(type=type, scrutinee=rewrite(term.scrutinee), arms=arms)
        case _:
            return il.apply(rewrite(term), *arguments)
