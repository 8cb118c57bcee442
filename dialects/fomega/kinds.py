"""Kinding (*Unraveling Recursion*, Fig. 2), and the part of a checker that handles types."""

from typing import Any

from ..constants import TYPE_ARITIES
from ..core import (
    Checker,
    IllTyped,
    Kind,
    Node,
    Type,
    free_type_variables,
    mismatch,
    on,
)
from ..core.forms.node import recall, remember
from .normal import instance_of, normalise, same_type
from .types import (
    STAR,
    Arrow,
    BuiltinType,
    Forall,
    IFix,
    KindArrow,
    TypeApply,
    TypeLambda,
    TypeVar,
    kind_arrows,
)


class KindChecker(Checker):
    """The cases for types return kinds. The types that the cases for terms return are normal."""

    def __init__(self) -> None:
        super().__init__()
        self._proper: dict[Type, Any] = {}
        self._kinds_found: dict[Any, Kind] = {}
        self._local_names: dict[str, int] = {}
        """The variables that are bound inside the type at hand, and by how many binders."""
        self._instances: dict[tuple[Node, Node], Any] = {}

    def kind_of(self, type: Type) -> Any:
        key: Any = type
        # Local names are not unique, so a type's kind depends on theirs.
        if self._local_names and (local := self._local_names.keys() & free_type_variables(type)):
            key = (type, *[(name, self.kinds[name]) for name in local])
        kind = self._kinds_found.get(key)
        if kind is None:
            kind = self._kinds_found[key] = self._new_kind(type)
        return kind

    def _new_kind(self, type: Type) -> Any:
        """A type outlives a program, so its kind is noted on it: see "Reuse" in checker.py."""
        if not self.reuses:
            return self.cases[type.__class__](self, type)
        assumptions = self.checks_as, *map(self.kinds.get, free_type_variables(type))
        checked = recall(type, "_checked")
        if checked is None or checked[0] != assumptions:
            checked = assumptions, self.cases[type.__class__](self, type)
            remember(type, "_checked", checked)
        return checked[1]

    def kind_under(self, name: str, kind: Kind, body: Type) -> Any:
        """The kind of `body`, under a binder that stands inside a type."""
        outer = self.enter_local(name, kind)
        try:
            return self.kind_of(body)
        finally:
            self.leave_local(name, outer)

    def enter_local(self, name: str, kind: Kind) -> Kind | None:
        """Go under a binder that stands inside a type. The result is the kind that it hides."""
        outer, self.kinds[name] = self.kinds.get(name), kind
        self._local_names[name] = self._local_names.get(name, 0) + 1
        return outer

    def leave_local(self, name: str, outer: Kind | None) -> None:
        if outer is None:
            del self.kinds[name]
        else:
            self.kinds[name] = outer
        if remaining := self._local_names.pop(name) - 1:
            self._local_names[name] = remaining

    def require_kind(self, type: Type, expected: Kind, found: Kind | None = None) -> None:
        found = found or self.kind_of(type)
        if found is not expected:
            kinds = f"  expected: {expected}\n     found: {found}"
            raise IllTyped(f"kind error: {type} has the wrong kind\n{kinds}", None, type)

    def proper(self, type: Type) -> Any:
        """The normal form of an annotation, which must have kind `*`."""
        normal = self._proper.get(type)
        if normal is None:
            self.require_kind(type, STAR)
            normal = self._proper[type] = normalise(type)
        return normal

    def require(self, what: str, term: Node, expected: Type) -> None:
        """Check a term against a type."""
        found = self.infer(term)
        if found is not expected and not self.agree(expected, found):
            raise mismatch(what, term, expected, found)

    def agree(self, expected: Type, found: Type) -> bool:
        return same_type(expected, found)

    def instance(self, quantified: Any, argument: Type) -> Any:
        """The normal body of a type with a `name`, a `kind` and a `body`, at an argument."""
        found = self._instances.get((quantified, argument))
        if found is None:
            self.require_kind(argument, quantified.kind)
            found = self._instances[quantified, argument] = instance_of(quantified, argument)
        return found

    @on(TypeVar)
    def type_variable(self, variable: TypeVar) -> Kind:
        return self.kinds[variable.name]

    @on(BuiltinType)
    def builtin_type(self, builtin: BuiltinType) -> Kind:
        if builtin.name not in TYPE_ARITIES:
            raise IllTyped(f"kind error: there is no builtin type '{builtin.name}'")
        return kind_arrows([STAR] * TYPE_ARITIES[builtin.name])

    @on(Arrow)
    def arrow(self, arrow: Arrow) -> Kind:
        self.require_kind(arrow.domain, STAR)
        self.require_kind(arrow.codomain, STAR)
        return STAR

    @on(Forall)
    def forall(self, forall: Forall) -> Kind:
        self.require_kind(forall.body, STAR, self.kind_under(forall.name, forall.kind, forall.body))
        return STAR

    @on(TypeLambda)
    def type_lambda(self, function: TypeLambda) -> Kind:
        return KindArrow(
            function.kind, self.kind_under(function.name, function.kind, function.body)
        )

    @on(TypeApply)
    def type_apply(self, application: TypeApply) -> Kind:
        function = application.function
        kind = self.kind_of(function)
        if not isinstance(kind, KindArrow):
            message = f"kind error: {function} has kind {kind}, so it takes no argument"
            raise IllTyped(message, None, function)
        self.require_kind(application.argument, kind.domain)
        return kind.codomain

    @on(IFix)
    def ifix(self, fixpoint: IFix) -> Kind:
        family = KindArrow(self.kind_of(fixpoint.argument), STAR)
        self.require_kind(fixpoint.pattern, KindArrow(family, family))
        return STAR
