r"""Give recursive functions their free variables as parameters, so that they need no environment.

    \n -> letrec !f = \x -> ... n ... f y in f 0
        ==>   \n -> letrec !f = \n x -> ... f n y in f n 0

`static_arguments`, with `data`, drops them again. A known function is not passed, since its calls
would no longer be direct.
"""

from ....dialects.core import Program, Term, free_variables, walk
from ....dialects.fir import Lambda, Let, LetRec, Var, abstract, apply, arrows, variables
from ....dialects.fomega_plus import Arm, Recursive
from ...core import Option, Pass, Rewrite
from ...generic.analysis.uses import uses
from ..dialects import WITH_LET, Abstraction, Group

lift_lambdas = Pass(
    WITH_LET, options={"most": Option(4, "how many parameters a function may gain", (2, 10))}
)


def passable(program: Program) -> set[str]:
    """The variables that hold a value which is only known at run time."""
    lets = [let.name for let in walk(program.root, Let) if not isinstance(let.bound, Abstraction)]
    fields = [name for arm in walk(program.root, Arm) for name in arm.names]
    return {*lets, *fields, *[function.name for function in walk(program.root, Lambda)]}


@lift_lambdas.rule(LetRec, Recursive)
def add_parameters(group: Group, rewrite: Rewrite) -> Term | None:
    found = uses(rewrite.program)
    for each in group.bindings:
        is_only_called = found.calls[each.name] == found.counts[each.name]
        if not (isinstance(each.bound, Abstraction) and is_only_called):
            return None
    free = {name for each in group.bindings for name in free_variables(each.bound)}
    free |= {passed for name in free for passed in rewrite.notes.get(name, ())}
    names = rewrite.in_order(free & rewrite.once(passable))
    if not 0 < len(names) <= rewrite.options["most"]:
        return None
    rewrite.notes.update({each.name: names for each in group.bindings})
    types = [rewrite.type_of(Var(name)) for name in names]
    added = list(zip(names, types, strict=True))
    bindings = [
        each.set(type=arrows(types, each.type), bound=abstract(added, rewrite(each.bound)))
        for each in group.bindings
    ]
    return group.set(bindings=bindings, body=rewrite(group.body))


@lift_lambdas.rule(Var)
def add_arguments(variable: Var, rewrite: Rewrite) -> Term | None:
    names = rewrite.notes.get(variable.name)
    return apply(variable, *variables(names)) if names else None
