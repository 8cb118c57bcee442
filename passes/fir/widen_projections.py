r"""Put the body of a `let` inside the one branch of the `case` that it binds.

    let !rest = case L xs [\h t -> t] in e   ==>   case T xs [\h t -> let !rest = t in e]

`known_constructor` then answers every other question that `e` asks of `xs`.
"""

from ...dialects.core import Term
from ...dialects.core.shape import bits_of
from ...dialects.fir import Case, Lambda, Let, LetData, LetRecData, fir
from ...dialects.fir_plus import fir_plus
from ...dialects.fomega import case_fields
from ..core import Pass, Rewrite

widen_projections = Pass([fir, fir_plus])

_DATATYPES = bits_of((LetData, LetRecData))


@widen_projections.rule(Let)
def widen(let: Let, rewrite: Rewrite) -> Term | None:
    case = let.bound
    if not isinstance(case, Case) or len(case.branches) != 1:
        return None
    if let.body.form_bits & _DATATYPES:  # no datatype may leave a branch
        return None
    fields, *_ = case_fields(rewrite.type_of(case.scrutinee), 1) or [[]]
    binders: list[Lambda] = []
    result = case.branches[0]
    for _ in fields:
        if not isinstance(result, Lambda):
            return None
        binders.append(result)
        result = result.body
    branch = let.set(bound=rewrite(result), body=rewrite(let.body))
    for binder in reversed(binders):
        branch = binder.set(body=branch)
    return Case(rewrite.type_of(let), rewrite(case.scrutinee), (branch,))
