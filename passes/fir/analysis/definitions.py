"""What the variables of a program are bound to."""

from ....dialects.core import Program, Term, walk
from ....dialects.fir import Apply, Binding, Lambda, Let
from ....dialects.fomega_plus import Function
from ..dialects import Abstraction


def definitions(program: Program) -> dict[str, Term]:
    r"""For each strict `let`, `(\x -> e) a` and recursive function: the term that it names."""
    found: dict[str, Term] = {}
    for node in walk(program.root, Let, Apply, Binding, Function):
        if isinstance(node, Apply):
            if isinstance(node.function, Lambda):
                found[node.function.name] = node.argument
        elif isinstance(node, Let) or isinstance(node.bound, Abstraction):
            found[node.name] = node.bound
    return found
