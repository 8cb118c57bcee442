"""Run builtins on constants, propagate bound constants, and decide a `case` on one.

    let !x = addInteger 1 2 in case T (lessThanInteger x 5) [a, b]   ==>   b

A builtin that fails is left to fail at run time. A large constant is looked at where it is bound,
but neither copied nor built.
"""

from ....dialects.constants import BOOL
from ....dialects.constants.sizes import SMALL_CONSTANT, fits
from ....dialects.core import Node, Term
from ....dialects.fir import (
    Apply,
    Builtin,
    BuiltinType,
    Case,
    Constant,
    Lambda,
    Let,
    NonStrictLet,
    Var,
    apply,
    spine,
)
from ...core import Option, Pass, Rewrite
from ..analysis.arity import with_spine
from ..dialects import WITH_OR_WITHOUT_LET
from . import folding

_BOTH_BOOLEANS = (Constant(BOOL, False), Constant(BOOL, True))

fold_constants = Pass(
    WITH_OR_WITHOUT_LET,
    options={"bytes": Option(128, "the size of the largest constant to build", (8, 1024))},
)


@fold_constants.local
def bound_constant(name: str, rewrite: Rewrite) -> Constant | None:
    return rewrite.notes.get(name)


def constant_of(term: Node, rewrite: Rewrite) -> Constant | None:
    if isinstance(term, Constant):
        return term
    return rewrite.notes.get(term.name) if isinstance(term, Var) else None


def is_propagated(name: str, bound: Term, rewrite: Rewrite) -> bool:
    """Note a constant that a variable is bound to, and say if it will replace every use."""
    if (constant := constant_of(bound, rewrite)) is None:
        return False
    if fits(constant.value, SMALL_CONSTANT):
        rewrite.replace(name, constant)
        return True
    rewrite.notes[name] = constant
    return False


@fold_constants.rule(Let, NonStrictLet)
def propagate(let: Let | NonStrictLet, rewrite: Rewrite) -> Term:
    bound = rewrite(let.bound)
    if is_propagated(let.name, bound, rewrite):
        return rewrite(let.body)
    return let.set(bound=bound, body=rewrite(let.body))


@fold_constants.rule(Apply)
def run_builtin(call: Apply, rewrite: Rewrite) -> Term:
    head, written = spine(call)
    arguments = [rewrite(argument) for argument in written]
    if isinstance(head, Builtin):
        known = [constant_of(argument, rewrite) or argument for argument in arguments]
        if result := folding.run(head.name, known, rewrite.options["bytes"]):
            return result
    function = head
    for argument in arguments:
        if not isinstance(function, Lambda):
            break
        is_propagated(function.name, argument, rewrite)
        function = function.body
    return with_spine(call, rewrite(head), arguments)


@fold_constants.rule(Case)
def decide_case(case: Case, rewrite: Rewrite) -> Term:
    scrutinee = rewrite(case.scrutinee)
    constant = constant_of(scrutinee, rewrite)
    if constant and (choice := folding.chosen(constant, len(case.branches))):
        index, fields = choice
        most = rewrite.options["bytes"]
        if constant is scrutinee or all(fits(field.value, most) for field in fields):
            return rewrite(apply(case.branches[index], *fields))
    branches = rewrite.all(case.branches)
    if branches == _BOTH_BOOLEANS and rewrite.type_of(case.scrutinee) is BuiltinType("bool"):
        return scrutinee
    return case.set(scrutinee=scrutinee, branches=branches)
