"""Which terms can be dropped, moved or copied.

Note "Purity". A term is *pure* if it ends with a value and logs nothing, so it may be dropped or
put off. A *value* is pure and does no work but allocation, so it may also be evaluated early. An
*atom* is a value that is small enough to copy. A mention of a variable is none of these if it
evaluates the binding anew: that of a `~` binding, or of a recursive one that is not a function.
"""

from contextlib import suppress
from functools import cached_property
from typing import Any

from ....dialects.constants import BUILTINS
from ....dialects.core import Program, Term, walk
from ....dialects.fir import (
    LET_FORMS,
    Apply,
    Binding,
    Builtin,
    BuiltinType,
    Case,
    Constant,
    Instantiate,
    Lambda,
    Let,
    LetRec,
    NonStrictLet,
    Unwrap,
    Var,
    Wrap,
)
from ....dialects.fomega import case_fields
from ....dialects.fomega_plus import Construct, Match, Recursive
from ..dialects import Abstraction
from ..features import is_function
from .arity import parameters
from .datatypes import Datatypes, uncoerced
from .definitions import definitions
from .size import SMALL_CONSTANT, fits

_IMPURE = -1


class Purity:
    allows_work = True

    def __init__(self, program: Program) -> None:
        self._program = program
        self._known: dict[int, tuple[Term, int]] = {}  # the term is kept so that its id stays
        self.suspended: set[str] = set()
        """The variables of which a mention may evaluate the binding anew."""
        self.learn(program.root)

    def learn(self, term: Term) -> None:
        """Take in the binders of a term. A pass calls this on each copy that it asks about."""
        for binding in walk(term, NonStrictLet, Binding):
            if isinstance(binding, NonStrictLet) or not is_function(binding):
                self.suspended.add(binding.name)

    def holds(self, term: Term) -> bool:
        return self.spare_arguments(term) >= 0

    def is_atom(self, term: Term) -> bool:
        if isinstance(term, Var):
            return term.name not in self.suspended
        if isinstance(term, Constant):
            return fits(term.value, SMALL_CONSTANT)
        if isinstance(built := uncoerced(term), Construct):
            return not built.fields
        while isinstance(term, Instantiate):
            term = term.function
        return isinstance(term, Builtin)

    def spare_arguments(self, term: Term) -> int:
        """How many arguments a term can be given and stay pure; negative if it is not pure."""
        if isinstance(term, Var):
            return self._of_variable(term.name)
        known = self._known.get(id(term))
        if known is None:
            known = self._known[id(term)] = term, self._of_form(term)
        return known[1]

    def _is_pure_argument(self, term: Term) -> bool:
        return term.name not in self.suspended if isinstance(term, Var) else self.holds(term)

    @cached_property
    def _definitions(self) -> dict[str, Term]:
        return definitions(self._program)

    @cached_property
    def _datatypes(self) -> Datatypes:
        return Datatypes(self._program)

    def _of_variable(self, name: str) -> int:
        if name in self.suspended:
            return _IMPURE
        if name in self._datatypes.arities:
            return self._datatypes.arities[name] - (name in self._datatypes.matchers)
        bound = self._definitions.get(name)
        if bound is None or isinstance(bound, Var):
            return 0
        return max(0, self.spare_arguments(bound))

    def _of_form(self, term: Any) -> int:
        match term:
            case Apply(Lambda(body=body), bound) | Let(bound=bound, body=body):
                return self.spare_arguments(body) if self._is_pure_argument(bound) else _IMPURE
            case Apply(function, argument):
                spare = self.spare_arguments(function) - 1
                return spare if spare >= 0 and self._is_pure_argument(argument) else _IMPURE
            case Builtin(name):
                builtin = BUILTINS[name]
                return (
                    builtin.type_arity + builtin.arity - (not builtin.total or not self.allows_work)
                )
            case Constant():
                return 0
            case Instantiate(function):
                return self.spare_arguments(function) - 1
            case Wrap(term=inner) | Unwrap(inner):
                return min(0, self.spare_arguments(inner))
            case Construct(fields=fields):
                return 0 if all([self._is_pure_argument(each) for each in fields]) else _IMPURE
            case Match() | Case() if self.allows_work:
                return 0 if self._is_pure_choice(term) else _IMPURE
            case LetRec(bindings) if not all([is_function(each) for each in bindings]):
                return _IMPURE
            case _ if isinstance(term, (Recursive, *LET_FORMS)):
                return self.spare_arguments(term.body)
            case _ if isinstance(term, Abstraction):
                is_curried = isinstance(term.body, Abstraction)
                return 1 + self.spare_arguments(term.body) if is_curried else 0
            case _:
                return _IMPURE

    def _is_pure_choice(self, choice: Case | Match) -> bool:
        if not self._is_pure_argument(choice.scrutinee):
            return False
        if isinstance(choice, Match):
            return all([self.holds(arm.body) for arm in choice.arms])
        with suppress(KeyError):  # the type of a new node is not known
            type = self._program.typing.type_of(choice.scrutinee)
            cases = case_fields(type, len(choice.branches)) or []
            if type is BuiltinType("integer") or len(cases) != len(choice.branches):
                return False  # a branch may be missing
            for branch, fields in zip(choice.branches, cases, strict=True):
                names, body = parameters(branch, len(fields))
                if self.spare_arguments(body) < len(fields) - len(names):
                    return False
            return True
        return False


class Values(Purity):
    allows_work = False
