"""What evaluating a term may do.

Note "No types to lean on". Any builtin may be given an argument of the wrong type, so none is pure
once saturated, unless it is plain where its arguments came from. A branch may be applied to any
number of fields, so the same goes for `case`. All failures are alike, though: two terms that can
at worst fail may change places.
"""

from ....dialects.constants import BUILTINS
from ....dialects.core import Program, Term
from ....dialects.uplc import (
    Apply,
    Builtin,
    Constant,
    Constr,
    Delay,
    Force,
    Lambda,
    Var,
    parameters,
)
from ...core import Rewrite
from .choices import Body, Choice, as_choice
from .idioms import ONE_STEP, as_call, as_knot
from .summary import Effect, Summary
from .types import NEVER, Known, field_type, is_total, joined, result_type, sum_type
from .usage import Usage

_PURE, _MAY_FAIL, _ANY = Effect
_UNKNOWN = Summary(_ANY)


class Facts(Usage):
    """It also summarises new terms, provided that the input's variables keep their meaning."""

    def __init__(self, program: Program | None = None) -> None:
        super().__init__()
        # The term is kept, so that its id is not used again.
        self._summaries: dict[int, tuple[Term, Summary]] = {}
        self.hints: dict[str, Known] = {}
        """Types from elsewhere: of a parameter, and under "=" and its name, of its λ's body."""
        if program is not None:
            self.add_script(program.root.body, program)

    def effect(self, term: Term) -> Effect:
        return _PURE if type(term) in ONE_STEP else self.summary(term).effect

    def is_pure(self, term: Term) -> bool:
        return type(term) in ONE_STEP or self.summary(term).effect is _PURE

    def arity(self, term: Term) -> int:
        summary = self.summary(term)
        return 0 if summary.forces else summary.arity

    def type(self, term: Term) -> Known:
        return None if type(term) in (Lambda, Delay) else self.summary(term).constant

    def bodies(self, choice: Choice) -> list[Body] | None:
        return choice.bodies(None if choice.chooser else self.type(choice.test))

    def summary(self, term: Term) -> Summary:
        known = self._summaries.get(id(term))
        if known is None:
            known = self._summaries[id(term)] = (term, self._summarise(term))
        return known[1]

    def _summarise(self, term: Term) -> Summary:
        if type(term) is Var:
            return self._variable(term.name)
        if type(term) is Apply:
            return self._application(term)
        if choice := as_choice(term):
            return self._choice(choice)
        if type(term) is Force:
            effect, arity, forces, call, result = self.summary(term.term)
            if forces == 1 and not arity:
                return Summary(max(effect, call), type=result)
            return Summary(effect, arity, forces - 1, call, result) if forces else _UNKNOWN
        if type(term) is Lambda or type(term) is Delay:
            return self._suspension(term)
        if type(term) is Builtin:
            info = BUILTINS[term.name]
            call = _ANY if term.name == "trace" else _MAY_FAIL
            return Summary(_PURE, info.arity, info.type_arity, call)
        if type(term) is Constr:
            return Summary(
                max([_PURE, *[self.effect(each) for each in term.fields]]),
                type=sum_type(term.tag, len(term.fields)),
            )
        if type(term) is Constant:
            return Summary(_PURE, type=term.type)
        return Summary(_MAY_FAIL, type=NEVER)

    def _variable(self, name: str) -> Summary:
        if name in self.loops:
            return Summary(_PURE, 1 + len(parameters(self.loops[name])[0]))
        if name in self.bound:
            found = self.summary(self.bound[name])
            if found.arity or found.forces or found.type:
                return Summary(_PURE, *found[1:])
        elif name in self.fields:
            scrutinee, number = self.fields[name]
            if known := field_type(self.type(scrutinee), number):
                return Summary(_PURE, type=known)
        return Summary(_PURE, type=self.hints.get(name))

    def _suspension(self, term: Lambda | Delay) -> Summary:
        body = self.summary(term.body)
        if isinstance(term, Delay):
            return Summary(_PURE, 0, 1, body.effect, body.constant)
        if type(term.body) is Lambda:
            return Summary(_PURE, 1 + body.arity, 0, body.call, body.type)
        return Summary(_PURE, 1, 0, body.effect, body.constant or self.hints.get("=" + term.name))

    def _application(self, term: Apply) -> Summary:
        if type(term.function) is Lambda:
            if knot := as_knot(term):
                is_loop = knot.name in self.loops
                return self.summary(knot.body) if is_loop else _UNKNOWN
            effect, body = self.effect(term.argument), self.summary(term.function.body)
            return body if effect <= body.effect else Summary(effect, *body[1:])
        before, arity, forces, call, result = self.summary(term.function)
        if forces or not arity:
            return _UNKNOWN
        effect = max(before, self.effect(term.argument))
        if arity > 1:
            return Summary(effect, arity - 1, 0, call, result)
        if found := as_call(term):
            types = [self.type(each) for each in found[1]]
            call, result = (
                _PURE if is_total(found[0], types) else call,
                result_type(found[0], types),
            )
        return Summary(max(effect, call), type=result)

    def _choice(self, choice: Choice) -> Summary:
        bodies = self.bodies(choice)
        if bodies is None:
            return _UNKNOWN
        arms = [self.summary(body) for _, body in bodies]
        effect = max([_MAY_FAIL, self.effect(choice.test), *[arm.effect for arm in arms]])
        return Summary(effect, type=joined([arm.constant for arm in arms]))


def facts(rewrite: Rewrite) -> Facts:
    """The facts of the pass's input. Passes that leave a program alone share them."""
    return rewrite.program.analysis(Facts)
