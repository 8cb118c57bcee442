"""The roles of the forms that FIR adds."""

from .. import roles
from .syntax import Let, LetData, LetRec, LetRecData, LetType, NonStrictLet, Strictness


def _arities(let: LetData | LetRecData) -> dict[str, int]:
    """A matcher does nothing until it has its last branch."""
    found: dict[str, int] = {}
    for datatype in let.datatypes:
        types = len(datatype.parameters)
        found[datatype.matcher] = types + 1 + len(datatype.constructors)
        found |= {each.name: types + len(each.fields) for each in datatype.constructors}
    return found


FIR_ROLES = (
    roles.Binding(Let),
    roles.Binding(NonStrictLet, roles.Strictness.BY_NAME),
    roles.Group(LetRec, is_evaluated=lambda member, _: member.strictness is Strictness.STRICT),
    roles.Declaration(LetData, arities=_arities),
    roles.Declaration(LetRecData, arities=_arities),
    roles.Declaration(LetType, is_open=False),  # its name is opaque only inside
)
