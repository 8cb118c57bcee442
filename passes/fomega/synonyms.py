"""Writing the types and kinds of Fωμ as Henk expressions, without losing their sharing.

A type that is small as a graph can be astronomical as a tree. So each large part gets a `let`,
just inside the innermost binder that it mentions, and is a variable from there on.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from ...dialects import fomega
from ...dialects.constants import TYPE_ARITIES
from ...dialects.core import Kind, Term, Type, free_type_variables
from ...dialects.henk import syntax as henk

_LARGEST_UNNAMED = 24


@dataclass(eq=False)
class _Scope:
    name: str
    kind: Any
    depth: int
    synonyms: list[tuple[str, Term, Term]] = field(default_factory=list[tuple[str, Term, Term]])

    def around(self, body: Term) -> Term:
        for name, kind, definition in reversed(self.synonyms):
            body = henk.Let(name, kind, definition, body)
        return body


def kind(written: Kind) -> Term:
    if isinstance(written, fomega.KindArrow):
        return henk.arrow(kind(written.domain), kind(written.codomain))
    return henk.STAR


class TypeWriter:
    def __init__(self, fresh: Callable[[str], str]) -> None:
        self._fresh = fresh
        self._outermost = _Scope("", fomega.STAR, 0)
        self._scopes: dict[str, Any] = {}
        self._depth = 0
        self._written: dict[tuple[Any, ...], tuple[Term, Any]] = {}

    def closed(self, body: Term) -> Term:
        """`body`, under the synonyms that mention no variable."""
        return self._outermost.around(body)

    def under(self, form: Any, binder: Any, write_body: Callable[[Any], Term]) -> Term:
        """A λ or a Π for a node that binds a type variable. Henk has one space of names."""
        self._depth += 1
        outer = self._scopes.get(binder.name)
        scope = self._scopes[binder.name] = _Scope(
            self._fresh(binder.name), binder.kind, self._depth
        )
        body = scope.around(write_body(binder.body))
        self._scopes[binder.name] = outer
        self._depth -= 1
        return form(scope.name, kind(binder.kind), body)

    def write(self, type: Type) -> Term:
        return self._with_kind(type)[0]

    def _with_kind(self, type: Type) -> tuple[Term, Any]:
        scopes = [self._scopes[name] for name in free_type_variables(type)]
        key = (type, *scopes)
        if key not in self._written:
            written, its_kind = self._spelled(type)
            if written.size > _LARGEST_UNNAMED:
                home = max(scopes, key=lambda scope: scope.depth, default=self._outermost)
                home.synonyms.append((name := self._fresh("T"), kind(its_kind), written))
                written = henk.Var(name)
            self._written[key] = (written, its_kind)
        return self._written[key]

    def _spelled(self, type: Any) -> tuple[Term, Any]:
        match type:
            case fomega.TypeVar(name):
                return henk.Var(self._scopes[name].name), self._scopes[name].kind
            case fomega.BuiltinType(name):
                return henk.Primitive(name), fomega.kind_arrows([fomega.STAR] * TYPE_ARITIES[name])
            case fomega.Arrow(domain, codomain):
                return henk.arrow(self.write(domain), self.write(codomain)), fomega.STAR
            case fomega.IFix(pattern, argument):
                return henk.IFix(self.write(pattern), self.write(argument)), fomega.STAR
            case fomega.Forall():
                return self.under(henk.Pi, type, self.write), fomega.STAR
            case fomega.TypeApply(function, argument):
                written, its_kind = self._with_kind(function)
                return henk.Apply(written, self.write(argument)), its_kind.codomain
            case _:
                return self._function(type)

    def _function(self, function: fomega.TypeLambda) -> tuple[Term, Kind]:
        codomain: list[Kind] = []

        def write_body(body: Type) -> Term:
            codomain.append(self._with_kind(body)[1])
            return self.write(body)

        written = self.under(henk.Lambda, function, write_body)
        return written, fomega.KindArrow(function.kind, codomain[0])
