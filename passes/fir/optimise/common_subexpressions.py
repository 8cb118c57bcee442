"""Make a call of a builtin once, where an equal call is sure to have been made before.

    addInteger (divideInteger a b) (divideInteger a b)
        ==>   let !shared = divideInteger a b in addInteger shared shared

The first call stays where it was in the order of effects. Calls that may log are never shared.
A name that turns out to have one use is left to `inline`. With `keep_space`, few results are
shared across a call or into a function: see "Space" in the generic passes.
"""

from ....dialects.core import Node, Term
from ....dialects.fir import (
    Apply,
    Binding,
    Case,
    Instantiate,
    Lambda,
    Let,
    NonStrictLet,
    TypeAbs,
    Unwrap,
    Var,
    Wrap,
)
from ....dialects.fomega_plus import Construct, Match
from ...core import Pass, Rewrite
from ...generic.optimise.space import KEEP_SPACE
from ..analysis.purity import Purity
from ..blocks import Block
from ..dialects import WITH_LET
from .available import Calls
from .numbering import Numbering

common_subexpressions = Pass(WITH_LET, introduces=[Let], options={"keep_space": KEEP_SPACE})


@common_subexpressions.program
def start(root: Term, rewrite: Rewrite) -> Term:
    result = rewrite(root) if rewrite.once(Numbering).has_repeats else root
    return result if rewrite.state(Calls).has_shared else root


@common_subexpressions.rule(Let, Apply, Instantiate, Wrap, Unwrap, Case, Match, Construct)
def share(term: Term, rewrite: Rewrite) -> Term:
    available = rewrite.state(Calls).available
    block, outside = Block(), len(available)
    while isinstance(term, Let):
        block.append((term, {"bound": shared(term.bound, block, True, rewrite, term.name)}))
        term = term.body
    result = block.around(shared(term, block, True, rewrite))
    while len(available) > outside:
        available.popitem()
    return result


@common_subexpressions.before(Lambda, TypeAbs, NonStrictLet, Binding)
def delay(node: Node, rewrite: Rewrite) -> None:
    rewrite.state(Calls).era += 1


def shared(term: Term, block: Block, is_first: bool, rewrite: Rewrite, name: str = "") -> Term:
    """A term with its repeated calls named in the block. `is_first`: no effect comes before it."""
    calls, purity = rewrite.state(Calls), rewrite.once(Purity)
    if (key := calls.key(term)) in calls.available:
        calls.has_shared = True
        return Var(calls.available[key])
    role = None if isinstance(term, Let) else rewrite.program.dialect.roles.of(term)
    if role is None or not (operands := role.operands(term, rewrite.program)):
        is_ruled = isinstance(term, Construct)  # with no fields; its rule would come back here
        return calls.after(term, term if is_ruled else rewrite(term))

    parts, is_next = list[Term](), is_first
    for operand in operands:
        parts.append(shared(operand, block, is_next, rewrite))
        is_next = is_next and purity.holds(parts[-1])
    result = calls.after(term, role.with_operands(term, parts, rewrite))
    if key is None or not (is_first or (calls.may_last(term) and purity.holds(result))):
        return result
    name_of_call = calls.available[key] = name or rewrite.fresh("shared")
    if name:
        return result
    block.bind(name_of_call, rewrite.type_of(term), result)
    return Var(name_of_call)
