r"""Move a choice into the branches of its scrutinee, where some of those decide it.

    case T (case bool a [False, b]) [x, y]
        ==>   let !join = \(_ : unit) -> x in case T a [join (), case T b [join (), y]]

A branch that is reached from several places becomes a *join point*, and the outer choice is copied
a bounded number of times: so the growth is linear, where copying branches is exponential.
"""

from collections import Counter
from collections.abc import Sequence

from ....dialects.core import Term, Type
from ....dialects.fir import Constant, Error, Let, Unwrap
from ...core import Option, Pass, Rewrite
from ..analysis.choices import CHOICE_FORMS, Choice, among_choices, results, view
from ..analysis.datatypes import Construction, Datatypes
from ..analysis.purity import purity_of
from ..blocks import Block, rewritten_head
from ..dialects import WITH_LET, OpenLet
from . import folding
from .rebuilding import jump_to, rebuilt

case_of_case = Pass(
    WITH_LET,
    introduces=[Let],
    options={
        "copies": Option(2, "how many results of the scrutinee may be unknown", (0, 1, 4)),
        "size": Option(3, "the largest branch that is copied and not made a join point", (0, 12)),
        "join_points": Option(True, "also where that takes a join point"),
    },
)
case_of_case.local(purity_of)
case_of_case.program(among_choices)


@case_of_case.rule(*CHOICE_FORMS)
def push_inwards(term: Term, rewrite: Rewrite) -> Term | None:
    if (choice := view(term, rewrite)) is None:
        return None
    return fused(choice, rewrite.all([b.body for b in choice.branches]), choice.type, rewrite)


def decision(result: Term, outer: Choice, rewrite: Rewrite) -> Construction | None:
    if isinstance(result, Constant):
        chosen = folding.chosen(result, len(outer.branches))
        return chosen and Construction(*chosen)
    return rewrite.once(Datatypes).construction(result)


def fused(outer: Choice, bodies: Sequence[Term], type: Type, rewrite: Rewrite) -> Term:
    """`outer`, with these rewritten bodies of this type."""
    is_unwrapped = isinstance(outer.scrutinee, Unwrap)
    inner = outer.scrutinee.term if isinstance(outer.scrutinee, Unwrap) else outer.scrutinee
    ends = results(inner, rewrite)
    decided = [decision(end, outer, rewrite) for end in ends if not isinstance(end, Error)]
    tags, unknown = Counter(each.tag for each in decided if each), decided.count(None)
    options = rewrite.options
    large = [tag for tag, body in enumerate(bodies) if body.size > options["size"]]
    shared = [tag for tag in large if tags[tag] + unknown > 1]
    is_allowed = unknown <= options["copies"] and (options["join_points"] or not shared)
    if not tags or ends[0] is inner or not is_allowed:
        return rebuilt(outer, rewrite(outer.scrutinee), bodies, rewrite, type)

    joins, bodies = Block(), list(bodies)
    for tag in shared:
        bodies[tag] = jump_to(outer.branches[tag], bodies[tag], type, joins, rewrite)

    def continued(term: Term) -> Term:
        if isinstance(term, OpenLet):
            return term.set(body=continued(term.body), **rewritten_head(term, rewrite))
        if choice := view(term, rewrite):
            return fused(choice, [continued(each.body) for each in choice.branches], type, rewrite)
        if isinstance(term, Error):
            return Error(type)
        if (built := decision(term, outer, rewrite)) is None:
            result = rewrite(term)
            return rebuilt(outer, Unwrap(result) if is_unwrapped else result, bodies, rewrite, type)
        fields, branch = Block(), outer.branches[built.tag]
        for name, field_type, field in zip(branch.names, branch.types, built.fields, strict=True):
            fields.bind(name, field_type, rewrite(field))
        return fields.around(bodies[built.tag])

    return joins.around(continued(inner))
