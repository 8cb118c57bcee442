"""Which variables may hold a thunk, so that evaluating them is more than reading a register."""

from ..core import Program, walk
from .syntax import PTR, Atom, Binding, Expr, LazyLet, Param, Reference, Var, has_thunks


def suspended(program: Program) -> frozenset[str]:
    """Empty for a program that makes no thunk."""
    root = program.root
    if not has_thunks(root):
        return frozenset()
    lazy = [let for let in walk(root, Binding) if not isinstance(let.bound, Reference)]
    passed = [param for param in walk(root, Param) if param.rep is PTR]
    return frozenset([binder.name for binder in (*lazy, *passed, *walk(root, LazyLet))])


def is_ready(expression: Expr, thunks: frozenset[str]) -> bool:
    """Whether it is an atom that needs no forcing, and so means the same as an argument."""
    if isinstance(expression, Var):
        return expression.name not in thunks
    return isinstance(expression, Atom)
