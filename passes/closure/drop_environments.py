"""Pass no environment to code that does not use one, if every use of the code is a direct call.

    code c(env: unit, x: T) = S in call c((con unit ()), a)   ==>   code c(x: T) = S in call c(a)

Any other parameter that such code does not use goes too.
"""

from collections import Counter

from ...dialects.closure import Code, Instance, Invoke, closure
from ...dialects.core import Node, Program, walk
from ...dialects.hoisted import hoisted
from ...dialects.lkq import Var
from ..core import Pass, Rewrite

drop_environments = Pass([closure, hoisted])


def _callee(invoke: Invoke) -> str | None:
    code = invoke.code
    while isinstance(code, Instance):
        code = code.code
    return code.name if isinstance(code, Var) else None


def _used_positions(program: Program) -> dict[str | None, list[int]]:
    """For code that is only called and has a parameter to spare, the positions of the others."""
    uses = program.uses
    calls = Counter([_callee(invoke) for invoke in walk(program.root, Invoke)])
    only_called = [code for code in walk(program.root, Code) if uses[code.name] == calls[code.name]]
    return {
        code.name: [index for index, each in enumerate(code.parameters) if each.name in uses]
        for code in only_called
        if not all([each.name in uses for each in code.parameters])
    }


@drop_environments.program
def start(root: Node, rewrite: Rewrite) -> Node:
    return rewrite(root) if rewrite.once(_used_positions) else root


@drop_environments.after(Code)
def fewer_parameters(code: Code, rewrite: Rewrite) -> Node | None:
    kept = rewrite.once(_used_positions).get(code.name)
    return None if kept is None else code.set(parameters=[code.parameters[n] for n in kept])


@drop_environments.after(Invoke)
def fewer_arguments(invoke: Invoke, rewrite: Rewrite) -> Node | None:
    kept = rewrite.once(_used_positions).get(_callee(invoke))
    return None if kept is None else invoke.set(arguments=[invoke.arguments[n] for n in kept])
