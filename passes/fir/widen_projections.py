r"""Put the body of a `let` inside the one branch of the `case` that it binds.

    let !rest = case L xs [\h t -> t] in e   ==>   case T xs [\h t -> let !rest = t in e]

`known_constructor` then answers every other question that `e` asks of `xs`.
"""

from ...dialects.core import Term
from ...dialects.core.shape import bits_of
from ...dialects.fir import Case, Lambda, Let, LetData, LetRecData, fir
from ...dialects.fir_plus import fir_plus
from ...dialects.fomega import BuiltinType, type_spine
from ..core import Pass, Rewrite

widen_projections = Pass([fir, fir_plus])

_DATATYPES = bits_of((LetData, LetRecData))


@widen_projections.rule(Let)
def widen(let: Let, rewrite: Rewrite) -> Term | None:
    match let.bound:
        case Case(_, whole, (Lambda(body=Lambda() as second) as first,)) as case:
            head, _ = type_spine(rewrite.type_of(whole))
        case _:
            return None
    has_two_fields = isinstance(head, BuiltinType) and head.name in ("list", "pair")
    if not has_two_fields or let.body.form_bits & _DATATYPES:  # no datatype may leave a branch
        return None
    inner = let.set(bound=rewrite(second.body), body=rewrite(let.body))
    branch = first.set(body=second.set(body=inner))
    return case.set(type=rewrite.type_of(let), scrutinee=rewrite(whole), branches=(branch,))
