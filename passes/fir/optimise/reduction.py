"""The walk that `beta` and `inline` share: it carries arguments down to their parameters."""

from ....dialects.core import Term
from ....dialects.fir import Apply, Lambda, Let, LetType, TypeAbs
from ...core import Rewrite
from ..analysis.purity import Purity
from ..blocks import rewritten_head
from ..dialects import Application, OpenLet


class Reducer:
    """An argument is rewritten only once its place is known, so each term is visited once."""

    def __init__(self, rewrite: Rewrite) -> None:
        self.rewrite = rewrite
        self.purity = rewrite.once(Purity)
        self._has_let = Let in rewrite.program.dialect.forms

    def bind(self, name: str, bound: Term) -> Term | None:
        """What a variable is to be bound to; None if it needs no binding."""
        bound = self.rewrite(bound)
        if not self.purity.is_atom(bound):
            return bound
        self.rewrite.replace(name, bound)
        return None

    def unfolding(self, head: Term, pending: list[Application]) -> Term | None:
        """A term to go on with in place of the head of a call."""
        return None

    def reduce(self, term: Term, pending: list[Application]) -> Term:
        """`term`, applied to the arguments of the `pending` applications, the last one first."""
        rewrite = self.rewrite
        while isinstance(term, Application):
            pending.append(term)
            term = term.function
        if isinstance(term, Let):
            bound = self.bind(term.name, term.bound)
            body = self.reduce(term.body, pending)
            return term.set(type=rewrite(term.type), bound=bound, body=body) if bound else body
        if not pending:
            return rewrite(term)
        if isinstance(term, Lambda) and isinstance(call := pending[-1], Apply):
            return self._pass_argument(term, call, pending)
        if isinstance(term, (TypeAbs, LetType)):
            type = pending.pop().argument if isinstance(term, TypeAbs) else term.definition
            rewrite.replace(term.name, rewrite(type))
            return self.reduce(term.body, pending)
        if isinstance(term, OpenLet):
            head = rewritten_head(term, rewrite)
            return term.set(body=self.reduce(term.body, pending), **head)
        if unfolded := self.unfolding(term, pending):
            return self.reduce(unfolded, pending)
        result = rewrite(term)
        for application in reversed(pending):
            result = application.set(function=result, argument=rewrite(application.argument))
        return result

    def _pass_argument(self, function: Lambda, call: Apply, pending: list[Application]) -> Term:
        pending.pop()
        bound = self.bind(function.name, call.argument)
        body = self.reduce(function.body, pending)
        if bound is None:
            return body
        type = self.rewrite(function.type)
        if self._has_let:
            return Let(function.name, type, bound, body)
        return call.set(function=function.set(type=type, body=body), argument=bound)
