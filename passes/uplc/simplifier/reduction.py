"""One round of reductions, in one traversal, after Peyton Jones and Marlow's inliner for GHC.

The traversal carries a stack of what will be done to the term in hand, so a λ meets its argument
however many `let`s, `force`s and `case`s stand between them. The `let`s that remain are collected
in the order in which they run, and put back around the result.
"""

from typing import TypeAlias

from ....dialects.core import Term
from ....dialects.uplc import Apply, Builtin, Case, Constr, Delay, Error, Force, Lambda, Var
from ...core import Rewrite
from ..analysis.choices import CHOOSERS, Choice
from ..analysis.idioms import as_knot
from ..analysis.types import Known, is_sum
from .bindings import Bindings, Kept
from .commuting import Commuting

Stack: TypeAlias = list[Apply | Force | Case]
"""Nodes of the input whose first child is the term in hand, the innermost last."""


class Reduction(Bindings):
    def __init__(self, body: Term, rewrite: Rewrite, hints: dict[str, Known]) -> None:
        super().__init__(body, rewrite)
        self.output.hints = hints
        self.commuting = Commuting(self)

    def reduced(self, term: Term) -> Term:
        if type(term) is Var and term.name not in self.waiting:
            return self.variable(term)
        lets: list[Kept] = []
        result = self.result(term, lets)
        for kept in reversed(lets):
            result = self.closed(kept, result)
        return result

    def closed(self, kept: Kept, body: Term) -> Term:
        found = self.without_let(kept, body) or self.commuting.body_into_bound(kept, body)
        return found or kept.around(body)

    def result(self, term: Term, lets: list[Kept]) -> Term:
        stack: Stack = []
        while True:
            top = stack[-1] if stack else None
            if type(term) is Apply:
                if type(term.function) is Lambda and (knot := as_knot(term)):
                    return self._rebuilt(self._tied(term, knot), stack)
                stack.append(term)
                term = term.function
            elif type(term) is Var:
                if term.name in self.skipped:
                    stack.pop()
                    term = self.skipped[term.name]
                elif found := self.unfolded(term, stack):
                    term = found
                else:
                    return self._rebuilt(self.variable(term), stack)
            elif type(term) is Force:
                stack.append(term)
                term = term.term
            elif type(term) is Case:
                stack.append(term)
                term = term.scrutinee
            elif type(term) is Lambda and type(top) is Apply:
                stack.pop()
                self.bind(top, term, lets)
                term = term.body
            elif type(term) is Delay and type(top) is Force:
                stack.pop()
                term = term.body
            elif type(term) is Constr and type(top) is Case and term.tag < len(top.branches):
                stack.pop()
                runs = self.input.runs(term)
                fields = [self.named(field, runs, lets) for field in term.fields]
                stack += [Apply(term, field) for field in reversed(fields)]
                term = top.branches[term.tag]
            else:
                term = term.map(self.reduced)
                return self._rebuilt(term, stack) if stack else term

    def _tied(self, term: Apply, function: Lambda) -> Term:
        name = function.name
        if type(function.body) in (Lambda, Delay) and self.input.is_only_self_applied(name):
            self.output.loops[name] = function.body
        return term.set(argument=function.set(body=self.reduced(function.body)))

    def _branches(self, case: Case, scrutinee: Term) -> list[Term]:
        self.output.add_fields(case.branches, scrutinee)
        known = self.output.type(scrutinee) if type(scrutinee) is Var else None
        if known and not (is_sum(known) or self.prices.target.cases_constants):
            known = None
        bodies = known and Choice(case, scrutinee, case.branches, None).bodies(known)
        if not (bodies and known and type(scrutinee) is Var) or scrutinee.name in self.matched:
            return [self.reduced(branch) for branch in case.branches]
        branches: list[Term] = []
        for tag, body in enumerate(bodies):
            fields = tuple([Var(binder.name) for binder in body.binders])
            self.matched[scrutinee.name] = (
                Constr(tag, fields),
                None if is_sum(known) else len(bodies),
            )
            branches.append(body.holding(self.reduced(body.term)))
        del self.matched[scrutinee.name]
        return branches

    def _rebuilt(self, head: Term, stack: Stack) -> Term:
        """The head cannot take what is on the stack, unless it is a choice whose arms can."""
        may_commute = type(head) is not Var and (type(head) is not Builtin or head.name in CHOOSERS)
        while stack and type(head) is not Error:
            frame = stack.pop()
            if type(frame) is Apply:
                head = frame.set(function=head, argument=self.reduced(frame.argument))
            elif type(frame) is Force:
                head = frame.set(term=head)
            elif type(frame) is Case:
                branches = self._branches(frame, head)
                head, may_commute = frame.set(scrutinee=head, branches=tuple(branches)), True
            if may_commute and (not stack or type(stack[-1]) is Case):
                head = self.commuting.commuted(head)
        return head
