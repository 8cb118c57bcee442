"""How scripts check their input: by tags and by the lengths of lists. The checks often fail."""

from ...constants import DATA, INTEGER, ConsList, DataConstr, DataInteger, list_of
from ...core import Term
from ..syntax import (
    Case,
    Constant,
    Constr,
    Delay,
    Error,
    Force,
    Var,
    abstract,
    call_builtin,
)
from .building import digest, if_else, let, number
from .idioms import IdiomGenerator
from .terms import Scope, Use, Wanted, Way


class CheckGenerator(IdiomGenerator):
    def ways(self, wanted: Wanted) -> list[tuple[int, Way]]:
        if wanted is not Use.INTEGER:
            return super().ways(wanted)
        ways = [*super().ways(wanted), (2, self._one_constructor), (2, self._projections)]
        ways += [(3 if self.target.cases_constants else 8, self._tags)]
        return ways + [(1, self._tuple)] * self.target.has_sums

    def _tags(self, wanted: Wanted, scope: Scope, size: int) -> Term:
        """Tests of one tag, some of which have the same arm or the same number."""
        choices, tag = self.choices, self.fresh("tag")
        body, arm = self._failure(), self.term(wanted, scope, size // 2)
        indices = choices.shuffled(range(4))[: choices.between(1, 3)]
        is_case = self.target.cases_constants and choices.chance(0.6)
        for index in choices.shuffled([*indices, *indices[:1] * choices.chance(0.3)]):
            arm = arm if choices.chance(0.4) else choices.pick([*[number(index + 10)] * 2, Error()])
            test = call_builtin("equalsInteger", number(index), Var(tag))
            body = Case(test, (body, arm)) if is_case else if_else(test, arm, body)
        return let(tag, number(choices.pick(indices) + choices.pick((-1, 0, 0, 1, 1))), body)

    def _one_constructor(self, wanted: Wanted, scope: Scope, size: int) -> Term:
        choices, (d, p, t, fs) = self.choices, map(self.fresh, ("d", "p", "tag", "fs"))
        index, pair = choices.below(2), call_builtin("unConstrData", Var(d))
        is_case, is_named = self.target.cases_constants and choices.chance(0.6), choices.chance(0.5)
        parts = [
            call_builtin(each, Var(p) if is_named else pair) for each in ("fstPair", "sndPair")
        ]
        tag, fields = (Var(t), Var(fs)) if is_case else parts
        field = call_builtin("unIData", call_builtin("headList", fields))
        yes = digest(self.term(wanted, scope, size), field)
        no = choices.pick([self._failure(), Error(), number(7), number(7), field])
        body = if_else(call_builtin("equalsInteger", number(index), tag), yes, no)
        if is_case:
            body = Case(tag, (no, yes) if index else (yes, no)) if choices.chance(0.5) else body
            body = Case(pair, (abstract([t, fs], body),))
        elif is_named:
            body = let(p, pair, body)
        return let(
            d, Constant(DATA, DataConstr(choices.below(2), ConsList.of([DataInteger(3)]))), body
        )

    def _projections(self, wanted: Wanted, scope: Scope, size: int) -> Term:
        """Of two lists that may be empty. Their results may be used late, or never."""
        choices, lists = self.choices, [self.fresh("xs"), self.fresh("ys")]
        body = self.term(wanted, scope, size // 2)
        for _ in range(choices.between(2, 3)):
            x, part = self.fresh(), choices.pick(("headList", "tailList"))
            body = digest(Var(x), body) if part == "headList" and choices.chance(0.6) else body
            if choices.chance(0.3):
                body = let(self.fresh(), self._traced(wanted, scope, 0), body)
            body = let(x, call_builtin(part, Var(choices.pick([*lists, lists[0]]))), body)
        if choices.chance(0.5):
            arms = choices.shuffled([Delay(body), Delay(number(1))])
            body = Force(call_builtin("chooseList", Var(lists[0]), *arms))
        for name, length in zip(lists, choices.pick(((0, 1), (1, 0), (0, 1), (1, 1))), strict=True):
            body = let(name, Constant(list_of(INTEGER), ConsList.of([5] * length)), body)
        return body

    def _tuple(self, wanted: Wanted, scope: Scope, size: int) -> Term:
        p, fields = self.fresh("p"), [self._traced(wanted, scope, size // 4) for _ in range(2)]
        uses = [Case(Var(p), (self.function(2, wanted, scope, size // 4),)) for _ in range(2)]
        return let(p, Constr(0, tuple(fields)), digest(*uses))
