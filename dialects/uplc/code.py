"""Terms as the machine reads them: tuples that start with an operation.

Note "Environments". An environment is a tuple, so finding a variable takes one index and binding
one takes a short copy. Once it is full, `SPILL` starts another, whose first item holds all the
full ones; `FAR_VAR` reaches into those. Both times are independent of a variable's distance.
"""

from typing import Any, TypeAlias

from ..core import Term
from .primitives import machine_value, primitive
from .syntax import Apply, Builtin, Case, Constant, Constr, Delay, Force, Lambda, Var

Code: TypeAlias = tuple[Any, ...]

# The first nine are the machine's steps, in the order of `costs.STEP_KINDS`.
APPLY, VAR, LAMBDA, CONSTANT, BUILTIN, CASE, CONSTR, FORCE, DELAY = range(9)
FAR_VAR, SPILL, ERROR = range(9, 12)
OPERATIONS = 12

EMPTY_ENVIRONMENT = ((),)
_WIDTH = 24


def to_code(term: Term, depth: int, depths: dict[str, int]) -> Code:
    """`depths` gives each variable's number of enclosing binders. Binders must be unique."""
    match term:
        case Apply():
            function = to_code(term.function, depth, depths)
            return APPLY, function, to_code(term.argument, depth, depths)
        case Var():
            environment, slot = divmod(depths[term.name], _WIDTH)
            is_near = environment == depth // _WIDTH
            return (VAR, slot + 1) if is_near else (FAR_VAR, environment, slot + 1)
        case Lambda():
            depths[term.name] = depth
            body = to_code(term.body, depth + 1, depths)
            return LAMBDA, body if (depth + 1) % _WIDTH else (SPILL, body)
        case Constant():
            return CONSTANT, machine_value(term.type, term.value)
        case Builtin():
            called = primitive(term.name)
            return BUILTIN, (BUILTIN, called, called.info.type_arity, ())
        case Case():
            branches = [to_code(branch, depth, depths) for branch in term.branches]
            return CASE, to_code(term.scrutinee, depth, depths), branches
        case Constr():
            return CONSTR, term.tag, [to_code(field, depth, depths) for field in term.fields]
        case Force():
            return FORCE, to_code(term.term, depth, depths)
        case Delay():
            return DELAY, to_code(term.body, depth, depths)
        case _:
            return (ERROR,)
