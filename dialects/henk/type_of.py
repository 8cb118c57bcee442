"""The type of a well-formed expression, found without an environment (*Henk*, §3.8, Fig. 6).

Every variable carries its type, so this only reads the expression; it checks nothing. The type of
`f a` is the type of `f` applied to `a`, and it is left to `weak_head` to substitute.
"""

from typing import Any, NamedTuple

from ..constants import TYPE_ARITIES
from ..core import IllTyped, Term, Visitor, free_variables, on
from .conversion import Conversion, signature
from .plain import plain
from .syntax import (
    STAR,
    Annotated,
    Apply,
    Builtin,
    Case,
    Constant,
    Error,
    IFix,
    Lambda,
    LetRec,
    Pi,
    Primitive,
    Sort,
    Unwrap,
    Var,
    Wrap,
    arrows,
    field_count,
    type_of_constant,
)
from .systems import System
from .text import show

_BOTTOM = Pi("a", STAR, Annotated(Var("a"), STAR))


class Branch(NamedTuple):
    """The type of an alternative: the variables for its fields, and its result."""

    fields: list[Any]
    result: Term

    @property
    def is_dependent(self) -> bool:
        return any(field.name in free_variables(self.result) for field in self.fields)


class TypeFinder(Conversion, Visitor):
    def __init__(self, system: System) -> None:
        super().__init__()
        self.system = system
        self._found: dict[int, Term] = {}
        self._fields_named = 0

    def type_of(self, term: Term) -> Term:
        found = self._found.get(id(term))
        if found is None:
            found = self._found[id(term)] = self.cases[term.__class__](self, term)
        return found

    def sort_of(self, type: Term) -> str:
        sort = self.weak_head(self.type_of(type))
        if not isinstance(sort, Sort):
            raise IllTyped(f"type error: {show(plain(type))} is not a type")
        return sort.name

    def field(self, type: Term) -> Any:
        """A new variable, for a field of a constructor."""
        self._fields_named += 1
        return self.variable(f"a field-{self._fields_named}", type)

    def common_result(self, branches: list[Branch]) -> Term | None:
        """The type that all the alternatives of a `case` have, if there is one."""
        first = branches[0].result
        for branch in branches:
            if branch.is_dependent or not self.convertible(first, branch.result):
                return None
        return first

    def case_of_types(self, case: Case, branches: list[Branch]) -> Term:
        """The type that Fig. 9 gives a `case`: the same `case`, with types for its results."""
        alternatives: list[Any] = []
        for alternative, (fields, result) in zip(case.alternatives, branches, strict=True):
            for field in reversed(fields):
                result = self.share(Lambda(field.name, field.type, result))
            alternatives.append(self.share(alternative.set(body=result)))
        return self.share(case.set(alternatives=alternatives))

    def unrolled(self, fixpoint: IFix) -> Term:
        r"""`F (\x. ifix F x) A`, for `ifix F A`."""
        pattern, kind = fixpoint.pattern, self.weak_head(self.type_of(fixpoint.argument))
        name = "x"
        while name in free_variables(pattern) or name in free_variables(kind):
            name += "'"
        recursion = Lambda(name, kind, IFix(pattern, self.variable(name, kind)))
        return self.apply(pattern, self.adopt(recursion), fixpoint.argument)

    @on(Annotated)
    def _variable(self, variable: Annotated) -> Term:
        return variable.type

    @on(Sort)
    def _sort(self, sort: Sort) -> Term:
        return self.share(Sort(self.system.axiom(sort.name)))

    @on(Apply)
    def _application(self, application: Apply) -> Term:
        return self.apply(self.type_of(application.function), application.argument)

    @on(Lambda)
    def _function(self, function: Lambda) -> Term:
        return self.share(Pi(function.name, function.type, self.type_of(function.body)))

    @on(Pi)
    def _product(self, pi: Pi) -> Term:
        return self.share(Sort(self.system.rule(self.sort_of(pi.type), self.sort_of(pi.body))))

    @on(LetRec)
    def _group(self, group: LetRec) -> Term:
        return self.substitute(self.type_of(group.body), self.members(group))

    @on(Case)
    def _case(self, case: Case) -> Term:
        branches: list[Branch] = []
        for each in case.alternatives:
            fields, type = list[Any](), self.type_of(each.body)
            for _ in range(
                field_count(each.pattern.type) if isinstance(each.pattern, Annotated) else 0
            ):
                pi: Any = self.weak_head(type)
                fields.append(self.field(pi.type))
                type = self.instantiate(pi, fields[-1])
            branches.append(Branch(fields, type))
        return self.common_result(branches) or self.case_of_types(case, branches)

    @on(Constant)
    def _constant(self, constant: Constant) -> Term:
        return self.adopt(type_of_constant(constant.type))

    @on(Builtin)
    def _builtin(self, builtin: Builtin) -> Term:
        return self.adopt(signature(builtin.name))

    @on(Primitive)
    def _primitive(self, primitive: Primitive) -> Term:
        return self.adopt(arrows([STAR] * TYPE_ARITIES[primitive.name], STAR))

    @on(Error)
    def _error(self, error: Error) -> Term:
        return self.adopt(_BOTTOM)

    @on(IFix)
    def _fixpoint(self, fixpoint: IFix) -> Term:
        return self.share(STAR)

    @on(Wrap)
    def _wrap(self, wrap: Wrap) -> Term:
        return self.share(IFix(wrap.pattern, wrap.argument))

    @on(Unwrap)
    def _unwrap(self, unwrap: Unwrap) -> Term:
        fixpoint: Any = self.weak_head(self.type_of(unwrap.term))
        return self.unrolled(fixpoint)
