"""The types of IL as types of LKQ, for every CPS transformation.

    {all a. a ~> Int# ~> a}   ==>   fn{a}(a, Int#) -> a

A closure and a primitive function become the same thing, which takes its whole spine at once.
"""

from ....dialects import fomega, fomega_plus, il, lkq
from ....dialects.core import Kind, Type, substitute
from ....dialects.core.binders.renaming import unused_type_name
from ...core import Pass, Rewrite


def star(kind: il.TypeKind, rewrite: Rewrite) -> Kind:
    return fomega.STAR


def base_type(type: il.Base | il.UnboxedInt, rewrite: Rewrite) -> Type:
    return fomega.BuiltinType(type.name) if isinstance(type, il.Base) else lkq.UNBOXED


def sum_type(sum: il.Sum, rewrite: Rewrite) -> Type:
    return fomega_plus.Sum(rewrite.all(sum.products))


def function_type(type: Type, rewrite: Rewrite) -> Type:
    rest = type.body if isinstance(type, il.ClosureType) else type
    variables, parameters, earlier = list[lkq.TypeParameter](), list[Type](), list[Type]()
    while isinstance(rest, (il.Forall, il.PrimArrow)):
        if isinstance(rest, il.PrimArrow):
            parameters.append(rewrite(rest.domain))
            earlier.append(rest.domain)
            rest = rest.codomain
            continue
        # The binder moves out over the earlier parts, and must capture nothing there.
        variable = il.TypeVar(unused_type_name(rest.name, rest, *earlier))
        variables.append(lkq.TypeParameter(variable.name, rewrite(rest.kind)))
        earlier.append(variable)
        is_renamed = variable.name != rest.name
        rest = substitute(rest.body, {rest.name: variable}) if is_renamed else rest.body
    return lkq.FunctionType(tuple(variables), tuple(parameters), rewrite(rest))


def add_type_rules(transformation: Pass) -> None:
    transformation.rule(il.TypeKind)(star)
    transformation.rule(il.Base, il.UnboxedInt)(base_type)
    transformation.rule(il.Sum)(sum_type)
    transformation.rule(il.ClosureType, il.Forall, il.PrimArrow)(function_type)
