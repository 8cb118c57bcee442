"""Which terms can be dropped, moved or copied.

Note "Purity". A term is *pure* if it ends with a value and logs nothing, so it may be dropped or
put off. A *value* is pure and does no work but allocation, so it may also be evaluated early. An
*atom* is a value that is small enough to copy. A mention of a variable is none of these if it
evaluates the binding anew: that of a `~` binding, or of a recursive one that is not a function.
"""

from ....dialects.core import Program, Term
from ....dialects.fir import Builtin, Instantiate
from ....dialects.fomega_plus import Construct
from ...core import Rewrite
from ...generic.analysis.effects import effects
from .datatypes import uncoerced


class Purity:
    def __init__(self, program: Program) -> None:
        found = effects(program)
        self.holds, self._is_copyable = found.is_pure, found.is_copyable

    def is_atom(self, term: Term) -> bool:
        if self._is_copyable(term):
            return True
        if isinstance(built := uncoerced(term), Construct):
            return not built.fields
        while isinstance(term, Instantiate):
            term = term.function
        return isinstance(term, Builtin)


def purity_of(name: str, rewrite: Rewrite) -> object:
    """For `Pass.local`, where a pass knows nothing else of a variable."""
    return rewrite.once(effects).of_variable(name)
