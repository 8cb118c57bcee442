"""The roles of the forms that `fomega+` adds."""

from .. import roles
from .syntax import Construct, Match, Recursive

NATIVE_ROLES = (
    roles.Construction(Construct),
    roles.Choice(Match, branches="arms"),
    roles.Group(Recursive),
)
