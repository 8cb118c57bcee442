"""Finds where a program's text uses §7's equality of types, and puts a `Cast` there."""

from contextlib import suppress
from typing import Any

from ..core import IllTyped, Node, Term, Type, TypeLevel, mismatch, on
from ..core.binders.scope import Scoping
from ..fomega import Apply, Instantiate, spine
from .check import ILChecker
from .dynamic import regrouped, same_but_for_arity
from .syntax import App, Cast
from .types import ClosureType, PrimArrow


def with_casts(root: Term) -> Term:
    """If the program is ill typed all the same, those that come before the error."""
    finder, scoped = _Finder(), root
    with suppress(IllTyped):
        finder.program(scoped := Scoping().visit(root))

    def cast(node: Any) -> Node:
        if isinstance(node, TypeLevel):
            return node
        new = node.map(cast)
        return (
            Cast(new, finder.casts[id(node)]).located(node.at) if id(node) in finder.casts else new
        )

    return cast(scoped) if finder.casts else root  # pyright: ignore[reportReturnType]


class _Finder(ILChecker):
    reuses = ()

    def __init__(self) -> None:
        super().__init__()
        self.casts: dict[int, Type] = {}
        self._known: dict[int, Type] = {}

    def infer(self, node: Node) -> Any:
        """Each node is checked once, however often a call around it is."""
        if id(node) not in self._known:
            self._known[id(node)] = super().infer(node)
        return self._known[id(node)]

    def require(self, what: str, term: Node, expected: Type) -> None:
        found = self.infer(term)
        if self.agree(expected, found):
            return
        if same_but_for_arity(expected, found):
            self.casts[id(term)] = expected
        elif (
            isinstance(expected, ClosureType)
            and isinstance(found, PrimArrow)
            and self._regroup(term)
        ):
            self.require(what, term, expected)
        else:
            raise mismatch(what, term, expected, found)

    def _regroup(self, call: Any) -> bool:
        """Cast the closure that is called, so that its arguments end here, or no longer do."""
        head, arguments = spine(call)
        if not isinstance(head, App):
            return False
        type = regrouped(self.infer(head.closure), len(arguments))
        if type is None:
            return False
        self.casts[id(head.closure)] = self._known[id(head.closure)] = type
        while isinstance(call, (Apply, Instantiate)):
            del self._known[id(call)]
            call = call.function
        del self._known[id(head)]
        return True

    @on(Apply)
    def application(self, application: Apply) -> Type:
        if isinstance(self.infer(application.function), ClosureType):
            self._regroup(application.function)
        return super().application(application)

    @on(App)
    def opened(self, app: App) -> Type:
        if isinstance(self.infer(app.closure), PrimArrow):
            self._regroup(app.closure)
        return super().opened(app)
