"""The *static* parameters of recursive functions: those that every recursive call passes on."""

from collections.abc import Callable, Sequence
from typing import Any

from ....dialects.core import Kind, Node, Term, Type, TypeLevel, free_variables, substitute
from ....dialects.fir import Arrow, Binding, TypeVar, Var, abstract, apply, arrows, normalise, spine
from ....dialects.fomega_plus import Function
from ...generic.analysis.call_graph import components
from ..dialects import Application, Group
from .arity import Argument, Parameter, arity, parameters
from .dependencies import calls


def static_positions(group: Group) -> list[int]:
    """The positions that are static in all functions of a group, if they all call each other.

    None comes after a type parameter that varies, and each function keeps its last parameter.
    """
    edges = calls(group.bindings)
    if len(components(edges)) != 1 or not edges[0]:
        return []
    count = min(arity(binding.bound) for binding in group.bindings) - 1
    static = set(range(count))
    for binding in group.bindings if static else ():
        own = [as_argument(each) for each in parameters(binding.bound, count)[0]]

        def compare(function: Var, arguments: list[Argument], own: Any = own) -> Term:
            static.intersection_update([i for i, a in enumerate(arguments[:count]) if a == own[i]])
            return function

        _map_calls(binding.bound, group, compare)
        varying = [i for i, each in enumerate(own) if isinstance(each, Type) and i not in static]
        static.difference_update(range(min(varying, default=count), count))
    return sorted(static)


def with_static_outside(group: Group, entry: Binding | Function, static: Sequence[int]) -> Term:
    """A function that does what `entry` does, with a copy of the group that lacks these positions.

    With a term parameter, `static` must hold all the type parameters before it.
    """
    outer = parameters(entry.bound, arity(entry.bound))[0]  # all, so that the arity stays
    passed = [as_argument(each) for each in outer]

    def shortened(function: Var, arguments: Sequence[Argument]) -> Term:
        return apply(function, *[each for i, each in enumerate(arguments) if i not in static])

    workers: list[Node] = []
    for binding in group.bindings:
        own, body = parameters(binding.bound, static[-1] + 1)
        varying: Any = [each for index, each in enumerate(own) if index not in static]
        bound = abstract(varying, _map_calls(body, group, shortened))
        type = arrows([type for _, type in varying], _result_type(binding.type, own))
        renamings = [{own[i][0]: passed[i]} for i in static if binding is not entry]
        workers.append(substitute(binding.set(type=type, bound=bound), *renamings))
    return abstract(outer, group.set(bindings=workers, body=shortened(Var(entry.name), passed)))


def as_argument(parameter: Parameter) -> Argument:
    name, annotation = parameter
    return TypeVar(name) if isinstance(annotation, Kind) else Var(name)


def _result_type(function: Type, taken: Sequence[Parameter]) -> Type:
    type: Any = normalise(function)
    for name, _ in taken:
        is_term = isinstance(type, Arrow)
        type = type.codomain if is_term else substitute(type.body, {type.name: TypeVar(name)})
    return type


def _map_calls(term: Term, group: Group, change: Callable[[Var, list[Argument]], Term]) -> Term:
    names = {binding.name for binding in group.bindings}

    def visit(node: Any) -> Any:
        if isinstance(node, TypeLevel):
            return node
        if isinstance(node, (Binding, Function)) and names.isdisjoint(free_variables(node.bound)):
            return node  # so that nested groups are not walked once for each group around them
        if not isinstance(node, Var | Application):
            return node.map(visit)
        head, arguments = spine(node)
        arguments = [visit(argument) for argument in arguments]
        if isinstance(head, Var):
            return change(head, arguments) if head.name in names else apply(head, *arguments)
        return apply(visit(head), *arguments)

    return visit(term)
