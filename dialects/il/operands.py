"""What IL asks of a variable or an operand: mono-rep and mono-conv (*Kinds…*, §4.6 and §4.7)."""

from collections.abc import Sequence

from ..core import IllTyped, Node, Term, Type, free_type_variables
from ..fomega_plus import Construct
from .kinds import ILKindChecker, Passing
from .syntax import Box, Clos, erased, is_atom
from .types import PTR_R


class OperandChecker(ILKindChecker):
    def __init__(self) -> None:
        super().__init__()
        self._has_side_conditions = True
        self._answers: dict[int, bool] = {}

    def is_answer(self, term: Term) -> bool:
        """Whether a term of the program is an answer (Fig. 1), which needs no evaluation."""
        term = erased(term)
        if not isinstance(term, (Box, Construct)):
            return is_atom(term) or isinstance(term, Clos)
        if id(term) not in self._answers:
            parts = term.fields if isinstance(term, Construct) else (term.value,)
            self._answers[id(term)] = all([self.is_answer(part) for part in parts])
        return self._answers[id(term)]

    def passing_of(self, term: Term) -> Passing:
        """How a term of the program is passed, where it is an operand."""
        return self.passing(self.type_of(term))

    def require_mono_rep(self, what: str, type: Type, node: Node) -> None:
        if self._has_side_conditions and free_type_variables(self.value_kind(type).rep):
            raise self._restricted("mono-rep", f"{what} needs a known representation", type, node)

    def require_mono_conv(self, what: str, type: Type, node: Node) -> None:
        if self._has_side_conditions and self.passing(type) is Passing.UNKNOWN:
            raise self._restricted("mono-conv", f"{what} needs a known convention", type, node)

    def _restricted(self, restriction: str, cause: str, type: Type, node: Node) -> IllTyped:
        details = f"  its type: {type}\n  its kind: {self.kind_of(type)}"
        return IllTyped(f"kind error: {cause} ({restriction})\n{details}", node, type)

    def operand(self, what: str, term: Term, type: Type) -> None:
        """The premises of Fun-E and Fun-A-E."""
        self.require(what, term, type)
        if not self._has_side_conditions:
            return
        self.require_mono_rep(what, type, term)
        if not self.is_answer(term):
            self.require_mono_conv(f"{what} is not an answer, so it", type, term)
            if self.passing(type) is not Passing.EVALUATED:
                self.require_pointer(what, type, term)

    def require_pointer(self, what: str, type: Type, node: Node) -> None:
        if self.value_kind(type).rep is not PTR_R:
            raise self._restricted("§3.6", f"{what} is suspended, so it needs PtrR", type, node)

    def operands(self, what: str, terms: Sequence[Term], types: Sequence[Type]) -> None:
        require_count(f"{what}s", len(types), len(terms))
        for term, type in zip(terms, types, strict=True):
            self.operand(f"the {what}", term, type)

    def declare(self, name: str, type: Type, node: Node) -> Type:
        self.require_mono_rep(f"'{name}'", type, node)
        self.variables[name] = type
        return type


def require_count(what: str, expected: int, found: int) -> None:
    if expected != found:
        raise IllTyped(f"type error: the number of {what} should be {expected}, not {found}")
