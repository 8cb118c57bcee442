"""The order in which the parts of a term are evaluated, and how far a binding may be put off."""

from ....dialects.core import Term
from ....dialects.uplc import Apply, Case, Constr, Error, Force, Lambda, Var
from .choices import Choice, as_choice
from .effects import Facts
from .idioms import as_knot, as_let, with_parts
from .summary import Effect


def evaluated_parts(term: Term) -> tuple[Term, ...]:
    """The subterms that are evaluated, in this order, before the term does anything itself."""
    if type(term) is Apply:
        if type(term.function) is Lambda and not as_knot(term):
            return term.argument, term.function.body
        return term.function, term.argument
    if type(term) is Force:
        return (term.term,)
    if type(term) is Case:
        return (term.scrutinee,)
    return term.fields if type(term) is Constr else ()


class Placement:
    """Puts a term in place of the one use of its variable, if no effect shows that it moved."""

    def __init__(self, name: str, bound: Term, facts: Facts, reach: int) -> None:
        """`reach` is the most nodes that are searched for the use."""
        self.name, self.bound, self.facts, self.reach = name, bound, facts, reach
        self.effect = facts.effect(bound)

    def placed(self, term: Term) -> Term | None:
        if type(term) is Var:
            return self.bound if term.name == self.name else None
        if choice := as_choice(term):
            return self._in_choice(choice)
        for part in evaluated_parts(term):
            self.reach -= 1
            if self.reach < 0:
                return None
            if found := self.placed(part):
                return _replaced(term, part, found)
            self._pass(part)
        return None

    def _pass(self, term: Term) -> None:
        if self.reach > 0 and not self.facts.effect(term).commutes_with(self.effect):
            self.reach = 0

    def _in_choice(self, choice: Choice) -> Term | None:
        """What can at worst fail may wait for an arm, if all the others are a bare `error`."""
        if found := self.placed(choice.test):
            return choice.rebuilt(found, choice.arms)
        self._pass(choice.test)
        bodies = self.facts.bodies(choice) if self.effect < Effect.ANY else None
        live = [n for n, (_, body) in enumerate(bodies or []) if type(body) is not Error]
        if bodies is None or (len(live) > 1 and self.effect is not Effect.PURE):
            return None
        for n in live:
            self.reach -= 1
            if self.reach > 0 and (found := self.placed(bodies[n].term)):
                arm = bodies[n].holding(found)
                return choice.rebuilt(choice.test, [*choice.arms[:n], arm, *choice.arms[n + 1 :]])
        return None


def _replaced(term: Term, old: Term, new: Term) -> Term:
    if isinstance(term, Apply) and (let := as_let(term)) and let.body is old:
        return with_parts(term, let.bound, new)
    return term.map(lambda child: new if child is old else child)
