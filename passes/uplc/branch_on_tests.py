"""Branch on a comparison with `case`, which needs no `delay` to be lazy.

force (force ifThenElse (equalsInteger a b) (delay yes) (delay no))
    ==>   case (equalsInteger a b) [no, yes]
"""

from ...dialects.constants import BUILTINS
from ...dialects.core import Term
from ...dialects.uplc import Apply, Builtin, Case, Delay, Force, spine, uplc
from ..core import Pass, Rewrite

branch_on_tests = Pass(uplc)


@branch_on_tests.after(Force)
def of_test(force: Force, rewrite: Rewrite) -> Term | None:
    """Only a `bool` will do: `case` takes other values too, and might pass fields to a branch."""
    match force.term:
        case Apply(Apply(Apply(Force(Builtin("ifThenElse")), test), Delay(yes)), Delay(no)):
            return Case(test, (no, yes)) if is_test(test) else None
        case Case(test, (Delay(no), Delay(yes))):
            return Case(test, (no, yes)) if is_test(test) else None
        case _:
            return None


def is_test(term: Term) -> bool:
    """Whether this is a call of a builtin that gives a `bool`."""
    head, arguments = spine(term)
    info = BUILTINS[head.name] if isinstance(head, Builtin) else None
    return info is not None and info.signature.endswith("-> bool") and len(arguments) == info.arity
