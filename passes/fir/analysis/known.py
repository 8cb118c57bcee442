"""Which terms are functions whose code is in sight, or records of such: dictionaries."""

from functools import cached_property

from ....dialects.constants import BUILTINS
from ....dialects.core import Node, Program, Term, walk
from ....dialects.fir import Binding, Builtin, Var
from ....dialects.fomega_plus import Function
from ..dialects import Abstraction
from .arity import arity, short_head
from .datatypes import Datatypes

_LONGEST_PARTIAL_CALL = 16
_DEEPEST_DICTIONARY = 3


class Known:
    """A pass calls `note` at each binding, on its way down."""

    def __init__(self, program: Program) -> None:
        self._program = program
        self._holders: set[str] = set()
        self._arities: dict[str, int] = {}
        for binding in walk(program.root, Binding, Function):
            self.note(binding.name, binding.bound)

    @cached_property
    def _datatypes(self) -> Datatypes:
        return self._program.analysis(Datatypes)

    def note(self, name: str, bound: Term) -> None:
        if isinstance(bound, Abstraction):
            self._arities[name] = arity(bound)
        elif self.holds_function(bound):
            self._holders.add(name)

    def about(self, name: str) -> object:
        return self._arities.get(name), name in self._holders

    def is_partial_call(self, head: Term, count: int) -> bool:
        """Whether a known function still waits for arguments after so many."""
        if isinstance(head, Builtin):
            return count < BUILTINS[head.name].type_arity + BUILTINS[head.name].arity
        if isinstance(head, Var):
            return count < self._arities.get(head.name, self._datatypes.arities.get(head.name, 0))
        return False

    def holds_function(self, term: Node, depth: int = _DEEPEST_DICTIONARY) -> bool:
        if isinstance(term, Abstraction) or (isinstance(term, Var) and term.name in self._holders):
            return True
        if not isinstance(term, Term):
            return False
        head, count = short_head(term, _LONGEST_PARTIAL_CALL)
        if self.is_partial_call(head, count):
            return True
        built = self._datatypes.construction(term) if depth else None
        return built is not None and any(self.holds_function(f, depth - 1) for f in built.fields)
