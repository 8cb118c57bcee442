"""Which integers of a primitive function to unbox, and its worker and wrapper.

Note "Tail calls". Unboxing the result of a tail call would make it a call that returns, and a
loop would then use up the stack. So a result is unboxed only if each tail call is to a function
whose result is unboxed too.
"""

from collections.abc import Sequence
from typing import NamedTuple

from ....dialects import il
from ....dialects.core import Program, Term, Type, walk
from ....dialects.il import BOXED_INT, UNBOXED_INT, UNLIFTED, Box, Function, Lambda, Let, Var
from ...core import Rewrite
from ..wrappers import Binder, function_type, hashed, mention
from .tails import tails, unboxed
from .uses import uses


class Plan(NamedTuple):
    parameters: list[Binder]
    body: Term
    unboxed: dict[str, str]
    """For each parameter that is unboxed, the name of its content."""
    unboxes_result: bool


def computed_with(program: Program) -> set[str]:
    """The variables whose value some operation looks at."""
    looked_at: list[Term] = []
    for node in walk(program.root, il.Builtin, il.Unbox, il.Case):
        if isinstance(node, il.Builtin):
            looked_at += [] if node.types else node.arguments
        else:
            looked_at.append(node.boxed if isinstance(node, il.Unbox) else node.scrutinee)
    return {term.name for term in looked_at if isinstance(term, Var)}


def plans(bindings: Sequence[Let | Function], rewrite: Rewrite) -> dict[str, Plan]:
    """A plan for each of these functions that is always called, and has something to unbox."""
    found: dict[str, Plan] = {}
    for each in bindings:
        parameters, body = il.binders(each.bound)
        is_function = any([isinstance(parameter, Lambda) for parameter in parameters])
        given = [use.arguments for use in rewrite.once(uses)[each.name]]
        if is_function and min(given, default=0) >= len(parameters):
            names = {p.name: rewrite.fresh(hashed(p.name)) for p in parameters if _pays(p, rewrite)}
            result = rewrite.options["results"] and rewrite.type_of(body) is BOXED_INT
            found[each.name] = Plan(parameters, body, names, result)
    _keep_tail_calls(found, rewrite)
    return {name: plan for name, plan in found.items() if plan.unboxed or plan.unboxes_result}


def _pays(parameter: Binder, rewrite: Rewrite) -> bool:
    is_integer = isinstance(parameter, Lambda) and il.normalise(parameter.type) is BOXED_INT
    return is_integer and parameter.name in rewrite.once(computed_with)


def _keep_tail_calls(found: dict[str, Plan], rewrite: Rewrite) -> None:
    callers: dict[str, list[str]] = {name: [] for name in found}
    boxed = [name for name, plan in found.items() if not plan.unboxes_result]
    for name, plan in found.items():
        for tail in tails(plan.body) if plan.unboxes_result else ():
            head, arguments = il.spine(tail)
            callee = head.name if isinstance(head, Var) and arguments else ""
            if callee in found:
                callers[callee].append(name)
            elif not _is_unboxed(callee, rewrite) and not isinstance(tail, _RETURNS):
                boxed.append(name)
    for name in boxed:
        found[name] = found[name]._replace(unboxes_result=False)
        boxed += callers.pop(name, [])


_RETURNS = (Var, il.Constant, Box, il.Builtin, il.Error)


def _is_unboxed(name: str, rewrite: Rewrite) -> bool:
    """Whether a function that was planned earlier has an unboxed result."""
    code = rewrite.notes.get(name)
    return code is not None and isinstance(tails(il.binders(code)[1])[0], Box)


def wrapper(name: str, plan: Plan, rewrite: Rewrite) -> Term:
    arguments = [
        Var(plan.unboxed[each.name]) if _is_in(each, plan) else mention(each)
        for each in plan.parameters
    ]
    call = il.apply(Var(name), *arguments)
    opened = [il.Unbox(Var(boxed), content, call) for boxed, content in plan.unboxed.items()]
    return il.nest(
        [*plan.parameters, *opened], Box(UNLIFTED, call) if plan.unboxes_result else call
    )


def worker(plan: Plan, rewrite: Rewrite) -> tuple[Type, Term]:
    body, result = rewrite(plan.body), rewrite.type_of(plan.body)
    if plan.unboxes_result:
        body, result = unboxed(body, rewrite), UNBOXED_INT
    parameters = [
        each.set(name=plan.unboxed[each.name], type=UNBOXED_INT) if _is_in(each, plan) else each
        for each in plan.parameters
    ]
    boxes = [Let(x, BOXED_INT, Box(UNLIFTED, Var(raw)), body) for x, raw in plan.unboxed.items()]
    return function_type(parameters, result), il.nest([*parameters, *boxes], body)


def _is_in(parameter: Binder, plan: Plan) -> bool:
    return isinstance(parameter, Lambda) and parameter.name in plan.unboxed
