"""What all type checkers share.

Note "Unique binders". Before a checker, an evaluator or a pass sees a program, its scopes have
been checked and its binders given names of their own (but for those inside a type, and see
"Closed code" in binders/scope.py). So a plain table from names serves as a context: nothing is
shadowed, and nothing has to be taken out.

Note "Reuse". Most passes leave most functions alone, and hand on the very same nodes. A checker
that names forms in `reuses` leaves on such a node what it assumed of the free variables, and what
it added to its tables. The next checker of that class copies this, if its assumptions are the same.
"""

from collections.abc import Callable
from copy import copy
from itertools import islice
from typing import Any, ClassVar, NamedTuple, Self

from ...constants import ConstantType
from ..binders.free import free_type_variables, free_variables
from ..binders.renaming import alpha_equivalent
from ..errors import InputError
from ..forms.node import N, Node, remember
from ..forms.visitor import Visitor

SMALLEST_REUSED, LARGEST_REUSED = 8, 4096
# A function within another is noted only if it is this much smaller, so the notes stay linear.
NESTING_RATIO = 4


class IllTyped(InputError):
    """Raised by a checker. `Program.check` turns it into a message that points at the source."""

    def __init__(self, message: str, node: Node | None = None, *types: Node) -> None:
        given: Any = message
        if isinstance(given, Node):  # as in `rewrite.error(node, message)`
            message, node = str(node), given
        super().__init__(message)
        self.node = node
        self.types = types
        self.at: int | None = node.at if node else None
        self.enclosing: Node | None = None
        """The term whose rule failed."""


class _Checked(NamedTuple):
    checker: type
    assumptions: object
    type: Any
    nodes: list[Node]
    types: list[Any]
    variables: dict[str, Any]
    kinds: dict[str, Any]


_NOTHING: dict[str, Any] = {}


def _added(table: dict[str, Any], earlier_length: int) -> dict[str, Any]:
    count = len(table) - earlier_length
    return dict(islice(reversed(table.items()), count)) if count else _NOTHING


class Checker(Visitor):
    """A case, marked `@on(Form)`, checks a node and returns its type.

    A checker serves one program. Afterwards, passes read the types that it found.
    """

    has_budget = False
    """Whether it may miss a fault, which `look_deeper` can then find."""

    reuses: ClassVar[tuple[type[Node], ...]] = ()
    """The forms whose check depends only on `assumptions`, and leaves nothing behind but in
    `variables` and `kinds`. A subclass may keep more, so it does not inherit this."""
    checks_as: ClassVar[type]
    """A base whose notes serve this class too, since it only adds cases. It is not inherited."""

    def __init_subclass__(cls) -> None:
        super().__init_subclass__()
        cls.reuses = vars(cls).get("reuses", ())
        cls.checks_as = vars(cls).get("checks_as", cls)
        for form in cls.reuses:
            cls.cases[form] = Checker._reusing(cls.cases[form])

    def __init__(self) -> None:
        self.variables: dict[str, Any] = {}
        """The type of each term variable."""
        self.kinds: dict[str, Any] = {}
        """The kind of each type variable."""
        self._cases: dict[type, Callable[[Any, Any], Any]] = {}
        """Those of `cases` so far, since a plain dict is twice as quick."""
        self._nodes: list[Node] = []
        self._found: list[Any] = []
        """The type of each of `_nodes`. Few passes ask, so they are indexed only on demand."""
        self._types: dict[int, Any] = {}
        self._indexed = 0
        self._largest_noted = 0

    @classmethod
    def elaborate(cls, root: Any) -> Any:
        """A program as it was parsed, with whatever its text leaves to inference filled in."""
        return root

    def program(self, root: Any) -> Any:
        """The type of a whole program; None in a dialect without types."""
        return self.infer(root)

    def look_deeper(self, root: Any, effort: int = 1) -> None:
        """With a budget: check the accepted program again, with a larger one for more `effort`."""

    def scoped_program(self, root: Any) -> Any:
        """Like `program`. Only with unique binders can what a function adds be told apart."""
        self._largest_noted = LARGEST_REUSED
        found = self.program(root)
        self._largest_noted = 0
        return found

    def infer(self, node: Node) -> Any:
        try:
            found = (self._cases.get(type(node)) or self._case_for(node))(self, node)
        except IllTyped as error:
            if error.at is None:  # types have no position, so the nearest term lends its own
                error.at = node.at
            error.enclosing = error.enclosing or node
            raise
        self._nodes.append(node)
        self._found.append(found)
        return found

    def _case_for(self, node: Node) -> Callable[[Any, Any], Any]:
        case = self._cases[type(node)] = self.cases[type(node)]
        return case

    def for_open_terms(self) -> Self:
        """A copy, with tables of its own, to infer further terms in the program's context."""
        other = copy(self)
        tables = {name: t for name, t in vars(self).items() if type(t) in (dict, list, set)}
        vars(other).update({name: copy(table) for name, table in tables.items()})
        return other

    def any_variable(self, variable: Any) -> Any:
        return self.variables[variable.name]

    def require(self, what: str, term: Any, expected: Any) -> Any:
        """Check a term against a type, which is also the result."""
        found = self.infer(term)
        if not self.same_program_type(expected, found):
            raise mismatch(what, term, expected, found)
        return expected

    def require_form(self, what: str, term: Node, form: type[N]) -> N:
        """The type of a term, which must have this form."""
        found = self.infer(term)
        if not isinstance(found, form):
            raise IllTyped(f"type error: this is not {what}\n  its type: {found}", term)
        return found

    def type_of(self, node: Node) -> Any:
        """The type that was inferred for a node of the program."""
        if (start := self._indexed) < len(self._nodes):
            nodes, types = self._nodes[start:], self._found[start:]
            self._types.update(zip(map(id, nodes), types, strict=True))
            self._indexed = len(self._nodes)
        return self._types[id(node)]

    def assumptions(self, function: Node) -> object:
        """All that the check of a node in `reuses` can learn from the rest of the program."""
        types = list(map(self.variables.get, free_variables(function)))
        if not self.kinds:
            return types
        typed = [function, *[type for type in types if isinstance(type, Node)]]
        return types, [self.kinds.get(name) for each in typed for name in free_type_variables(each)]

    @staticmethod
    def _reusing(case: Callable[[Any, Any], Any]) -> Callable[[Any, Any], Any]:
        def check(self: Checker, node: Any) -> Any:
            checked: _Checked | None = node._checked
            is_noted = SMALLEST_REUSED <= node.size <= self._largest_noted
            if checked is None and not is_noted:
                return case(self, node)
            assumptions = self.assumptions(node)
            if checked and checked.checker is self.checks_as and checked.assumptions == assumptions:
                _, _, found, nodes, types, bound, bound_types = checked
                self._nodes += nodes
                self._found += types
                self.variables |= bound
                self.kinds |= bound_types
                return found
            if not is_noted:
                return case(self, node)
            start, variables, kinds = len(self._nodes), len(self.variables), len(self.kinds)
            outer, self._largest_noted = self._largest_noted, node.size // NESTING_RATIO
            found = case(self, node)
            self._largest_noted = outer
            inside = self._nodes[start:], self._found[start:]
            added = _added(self.variables, variables), _added(self.kinds, kinds)
            note = _Checked(self.checks_as, assumptions, found, *inside, *added)
            remember(node, "_checked", note)
            return found

        return check

    def same_program_type(self, one: Any, other: Any) -> bool:
        if isinstance(one, Node) and isinstance(other, Node):
            return alpha_equivalent(one, other)
        return one == other

    def same_declarations(self, root: Any, type: Any, other_root: Any, other_type: Any) -> bool:
        """Whether two programs declare the same things by the names in their like types."""
        return True

    def parameters(self, program_type: Any) -> list[ConstantType] | None:
        """The constants that such a program can be applied to; None if its type does not tell."""
        return None


def mismatch(what: str, node: Node, expected: Node, found: Node) -> IllTyped:
    message = f"type error: {what} has the wrong type\n  expected: {expected}\n     found: {found}"
    return IllTyped(message, node, expected, found)
