"""Make a call of a builtin once, where an equal call is sure to have been made before.

    addInteger (divideInteger a b) (divideInteger a b)
        ==>   let !shared = divideInteger a b in addInteger shared shared

The first call stays where it was in the order of effects. Calls that may log are never shared.
A name that turns out to have one use is left to `inline`.
"""

from dataclasses import dataclass, field

from ....dialects.core import Term
from ....dialects.fir import Apply, Case, Instantiate, Let, Unwrap, Var, Wrap
from ....dialects.fomega_plus import Construct, Match
from ...core import Pass, Rewrite
from ..analysis.purity import Purity
from ..blocks import Block
from ..dialects import WITH_LET
from .numbering import Numbering

common_subexpressions = Pass(WITH_LET, introduces=[Let])


@dataclass
class Calls:
    available: dict[int, str] = field(default_factory=dict[int, str])
    """The name of each call that is sure to have been made, by its number."""
    has_shared: bool = False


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


def shared(term: Term, block: Block, is_first: bool, rewrite: Rewrite, name: str = "") -> Term:
    """A term with its repeated calls named in the block. `is_first`: no effect comes before it."""
    available, purity = rewrite.state(Calls).available, rewrite.once(Purity)
    number = rewrite.once(Numbering).repeated(term)
    if number in available:
        rewrite.state(Calls).has_shared = True
        return Var(available[number])
    role = None if isinstance(term, Let) else rewrite.program.dialect.roles.of(term)
    if role is None or not (operands := role.operands(term, rewrite.program)):
        return rewrite(term) if isinstance(term, Let) else rewrite.children(term)

    parts, is_next = list[Term](), is_first
    for operand in operands:
        parts.append(shared(operand, block, is_next, rewrite))
        is_next = is_next and purity.holds(parts[-1])
    result = role.with_operands(term, parts, rewrite)
    if number is None or not (is_first or purity.holds(result)):
        return result
    available[number] = name or rewrite.fresh("shared")
    if name:
        return result
    block.bind(available[number], rewrite.type_of(term), result)
    return Var(available[number])
