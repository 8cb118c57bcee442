r"""Put a term inside the one branch of the `case` that it starts with.

    let !n = unIData (case data xs [\h t -> h]) in e
        ==>   case T xs [\h t -> let !n = unIData h in e]

`known_constructor` then answers every other question that `e` asks of `xs`.
"""

from ....dialects.core import Term, free_type_variables
from ....dialects.core.forms.shape import bits_of
from ....dialects.fir import Apply, Builtin, Case, Lambda, Let, LetData, LetRecData, Var, fir
from ....dialects.fir_plus import fir_plus
from ....dialects.fomega import UNIT_VALUE, case_fields
from ...core import Pass, Rewrite

widen_projections = Pass([fir, fir_plus])

_DATATYPES = bits_of((LetData, LetRecData))
_DEEPEST = 8


def first_part(term: Term) -> str | None:
    """The field that is evaluated before anything else happens."""
    if isinstance(term, Apply):
        return "argument" if isinstance(term.function, (Var, Builtin)) else "function"
    return "bound" if isinstance(term, Let) else "scrutinee" if isinstance(term, Case) else None


@widen_projections.rule(Let, Case, Apply)
def widen(term: Term, rewrite: Rewrite) -> Term | None:
    path: list[tuple[Term, str]] = []
    case = term
    while not (path and isinstance(case, Case) and len(case.branches) == 1):
        field = first_part(case)
        if field is None or len(path) > _DEEPEST:
            return None
        path.append((case, field))
        case = getattr(case, field)
    if term.form_bits & _DATATYPES and free_type_variables(rewrite.type_of(term)):
        return None  # no datatype may leave a branch
    binders: list[Lambda] = []
    result = case.branches[0]
    for _ in (case_fields(rewrite.type_of(case.scrutinee), 1) or [[]])[0]:
        if not isinstance(result, Lambda):
            return None
        binders.append(result)
        result = result.body
    branch = rewrite(result)
    for outer, field in reversed(path):
        # A placeholder keeps the part that is done from being rewritten again.
        branch = rewrite.children(outer.set(**{field: UNIT_VALUE})).set(**{field: branch})
    for binder in reversed(binders):
        branch = binder.set(body=branch)
    return Case(rewrite.type_of(term), rewrite(case.scrutinee), (branch,))
