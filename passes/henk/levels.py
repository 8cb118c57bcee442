"""Reading Henk expressions as the types and kinds of FIR, where they are in the Fω fragment."""

from typing import Any, cast

from ...dialects import fir
from ...dialects.core import InputError, Kind, Node, Term, Type
from ...dialects.henk import HenkChecker
from ...dialects.henk import syntax as henk
from ..core import Rewrite

_DEPENDENT = "a type depends on a term here"


def outside_fomega(place: Node, cause: str, rewrite: Rewrite) -> InputError:
    return rewrite.error(
        place,
        f"cannot compile this: {cause}\n  only Henk's Fω fragment compiles to FIR; "
        "`lamella run --to henk` evaluates any Henk program as it is",
    )


class Levels:
    """It reads the checker's graph, so synonyms are unfolded and sharing is kept.

    Each method takes the `place` in the program to blame.
    """

    def __init__(self, rewrite: Rewrite) -> None:
        self._rewrite = rewrite
        self.checker = cast(HenkChecker, rewrite.program.typing)
        self._types: dict[int, Type] = {}

    def is_type(self, node: Term) -> bool:
        return henk.is_kind(self.checker.type_of(node))

    def written(self, annotation: Term) -> Type:
        """A type that stands in the program."""
        return self.type(self.checker.meaning(annotation), annotation)

    def type_of(self, term: Term) -> Type:
        return self.type(self.checker.type_of(term), term)

    def classifier(self, binder: Any) -> Type | Kind:
        """The type or the kind of the variable that a node declares."""
        declared = self.checker.variables[binder.name]
        return (self.kind if henk.is_kind(declared) else self.type)(declared, binder)

    def kind(self, kind: Term, place: Node) -> Kind:
        if isinstance(kind, henk.Pi):
            return fir.KindArrow(self.kind(kind.type, place), self.kind(kind.body, place))
        if not isinstance(kind, henk.Sort):
            raise outside_fomega(place, _DEPENDENT, self._rewrite)
        if kind.name.strip("*"):
            raise outside_fomega(place, f"FIR has no sort {kind.name}", self._rewrite)
        return fir.STAR

    def type(self, type: Term, place: Node) -> Type:
        if id(type) not in self._types:
            self._types[id(type)] = self._read(type, place)
        return self._types[id(type)]

    def _read(self, type: Term, place: Node) -> Type:
        match type:
            case henk.Annotated(variable, kind) if henk.is_kind(kind):
                return fir.TypeVar(variable.name)
            case henk.Primitive(name):
                return fir.BuiltinType(name)
            case henk.Apply(function, argument):
                return fir.TypeApply(self.type(function, place), self.type(argument, place))
            case henk.IFix(pattern, argument):
                return fir.IFix(self.type(pattern, place), self.type(argument, place))
            case henk.Pi(henk.ANONYMOUS, domain, codomain) if not henk.is_kind(domain):
                return fir.Arrow(self.type(domain, place), self.type(codomain, place))
            case henk.Pi(name, kind, body) | henk.Lambda(name, kind, body):
                form = fir.Forall if isinstance(type, henk.Pi) else fir.TypeLambda
                return form(name, self.kind(kind, place), self.type(body, place))
            case henk.Sort():
                raise outside_fomega(place, "a kind stands where FIR needs a type", self._rewrite)
            case _:
                raise outside_fomega(place, _DEPENDENT, self._rewrite)
