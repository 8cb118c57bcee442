r"""Give a function one record in place of very many parameters, if every use calls it in full.

    recursive f = \x1 ... x99 -> e in f a1 ... a99
        ==>   recursive f = \p -> inspect p [(x1, ..., x99) -> e] in f (construct 0 [a1, ..., a99])

Otherwise each of its partial applications would be a closure that copies the one before.
"""

from collections import Counter

from ...dialects.core import Node, Program, Term, Type, walk
from ...dialects.fomega import Apply, Arrow, Lambda, Var, apply, fomega, spine
from ...dialects.fomega_plus import Arm, Construct, Function, Match, Product, Sum, fomega_plus
from ..core import Option, Pass, Rewrite
from ..generic.analysis.variables import definitions

pack_parameters = Pass(
    [fomega, fomega_plus],
    fomega_plus,
    options={"most": Option(16, "the most parameters that stay apart", (1, 3))},
)


def parameters(function: Node) -> list[Lambda]:
    found: list[Lambda] = []
    while isinstance(function, Lambda):
        found.append(function)
        function = function.body
    return found


def argument_counts(program: Program) -> Counter[tuple[str, int]]:
    """How often each variable is given at least so many arguments."""
    calls = list(walk(program.root, Apply))
    found: dict[int, tuple[str, int]] = {}
    for call in reversed(calls):
        inner = (call.function.name, 0) if isinstance(call.function, Var) else None
        if inner := inner or found.get(id(call.function)):
            found[id(call)] = inner[0], inner[1] + 1
    return Counter([found[id(call)] for call in calls if id(call) in found])


@pack_parameters.program
def start(root: Term, rewrite: Rewrite) -> Term:
    """Notes the type of the record of each function that gets one."""
    program = rewrite.program
    for name, bound in program.analysis(definitions).items():
        is_wide = len(taken := parameters(bound)) > max(1, rewrite.options["most"])
        if is_wide and rewrite.once(argument_counts)[name, len(taken)] == program.uses[name]:
            rewrite.notes[name] = Sum((Product(tuple([each.type for each in taken])),))
    return rewrite(root) if rewrite.notes else root


def packed(name: str, function: Term, rewrite: Rewrite) -> tuple[Type, Term]:
    """The new type of a function, and the function."""
    taken, record, whole = parameters(function), rewrite.notes[name], rewrite.fresh("arguments")
    result = rewrite.type_of(taken[-1].body)
    arm = Arm(tuple([each.name for each in taken]), rewrite(taken[-1].body))
    return Arrow(record, result), Lambda(whole, record, Match(result, Var(whole), (arm,)))


@pack_parameters.rule(Function)
def recursive_function(member: Function, rewrite: Rewrite) -> Function | None:
    if member.name not in rewrite.notes:
        return None
    return Function(member.name, *packed(member.name, member.bound, rewrite))


@pack_parameters.rule(Apply)
def call_or_binding(call: Apply, rewrite: Rewrite) -> Term | None:
    if isinstance(let := call.function, Lambda) and let.name in rewrite.notes:
        type, function = packed(let.name, call.argument, rewrite)
        return Apply(Lambda(let.name, type, rewrite(let.body)), function)
    head, arguments = spine(call)
    if not (isinstance(head, Var) and head.name in rewrite.notes):
        return None
    count = len(rewrite.notes[head.name].products[0].fields)
    record = Construct(rewrite.notes[head.name], 0, rewrite.all(arguments[:count]))
    return apply(head, record, *rewrite.all(arguments[count:]))
