"""Control-flow analysis of a whole script, after Shivers. This part reads terms.

Note "Instances". A script has lost its types, and with them the difference between two uses of a
polymorphic function: everything that is ever put in a list would seem to come out of every list.
So, as long as work is cheap, each use of a `let`-bound value is analysed apart, as if it were a
copy. Code is analysed only once something is found to run it.
"""

from ....dialects.constants import BUILTINS
from ....dialects.core import Term
from ....dialects.uplc import Apply, Builtin, Case, Constant, Constr, Delay, Force, Lambda, Var
from ..analysis.effects import Facts
from ..analysis.idioms import as_knot, unwind
from .running import Running
from .scott import as_scott
from .values import Cell, Made, Partial, Scope, Site


class Analysis(Running):
    def __init__(self, body: Term, facts: Facts, cheap_work: int, most_work: int) -> None:
        """Uses are told apart during the first `cheap_work`, and `most_work` is a limit."""
        super().__init__(most_work)
        self._facts, self._cheap_work = facts, cheap_work
        self._definitions: dict[Cell, Term] = {}
        self.listen(self.cell(body, Scope({}, None)), self.escape)
        self.solve()

    def cell(self, term: Term, scope: Scope) -> Cell:
        """What a term may give."""
        self.work += 1
        while type(term) is Apply and type(term.function) is Lambda:
            bound = term.argument
            cell = scope.cells[term.function.name] = self.cell(bound, scope)
            if type(bound) in (Lambda, Delay) or self._facts.loop(bound):
                if not as_knot(term):
                    self._definitions[cell] = bound
            else:
                self.found.variables[term.function.name].append(cell)
            term = term.function.body
        if type(term) is Var:
            owner = scope if term.name in scope.cells else scope.owner(term.name)
            cell = owner.cells[term.name]
            if self.work < self._cheap_work and cell in self._definitions:
                return self.cell(self._definitions[cell], Scope({}, owner))
            return cell
        if type(term) is Apply or type(term) is Force:
            return self._call(term, scope)
        if type(term) is Lambda or type(term) is Delay:
            return Cell(self._function(term, scope))
        if type(term) is Constant:
            return Cell(term.type)
        if type(term) is Constr:
            return Cell(Made(term, scope, [self.cell(field, scope) for field in term.fields]))
        if type(term) is Case:
            return self.match(term, self.cell(term.scrutinee, scope), scope)
        if type(term) is Builtin:
            return Cell(Partial(term.name, BUILTINS[term.name].type_arity, ()))
        return Cell()

    def _function(self, term: Term, scope: Scope) -> Made:
        if id(term) not in self.found.scotts:
            self.found.scotts[id(term)] = as_scott(term, self._facts.is_pure)
        scott = self.found.scotts[id(term)]
        fields = [self.cell(field, scope) for field in scott.fields] if scott else []
        return Made(term, scope, fields, scott)

    def _call(self, term: Term, scope: Scope) -> Cell:
        head, frames = unwind(term)
        arguments = [self.cell(f.argument, scope) if type(f) is Apply else None for f in frames]
        if type(head) is not Builtin:
            return self.run(self.cell(head, scope), Site(frames, arguments))
        # Most calls are of a builtin that is named on the spot.
        info = BUILTINS[head.name]
        end = info.type_arity + info.arity
        given = [each for each in arguments[info.type_arity : end] if each]
        if len(given) < info.arity or any(arguments[: info.type_arity]):
            return self.run(self.cell(head, scope), Site(frames, arguments))
        self.found.operands[id(frames[info.type_arity].children()[-1])].append(given[0])
        result = self.builtin(head.name, given)
        return self.run(result, Site(frames[end:], arguments[end:]))
