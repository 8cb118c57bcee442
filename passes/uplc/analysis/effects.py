"""What evaluating a term may do.

Note "No types to lean on". Any builtin may be given an argument of the wrong type, so none is pure
once saturated. A branch may be applied to any number of fields, so nothing is known of a `case`.
All failures are alike, though: two terms that can at worst fail may change places.
"""

from enum import IntEnum
from typing import NamedTuple

from ....dialects.constants import BUILTINS
from ....dialects.core import Program, Term
from ....dialects.uplc import Apply, Builtin, Case, Constr, Error, Force, Lambda, Var
from ...core import Rewrite
from .idioms import as_let
from .usage import Usage


class Effect(IntEnum):
    PURE = 0
    MAY_FAIL = 1
    ANY = 2
    """It may also log, or never end."""

    def commutes_with(self, other: "Effect") -> bool:
        return Effect.PURE in (self, other) or Effect.ANY not in (self, other)


class Summary(NamedTuple):
    effect: Effect
    arity: int = 0
    """The value is a function that does nothing until it has this many arguments; 0 if unknown."""
    forces: int = 0
    """How often it must be forced before it takes them."""
    call: Effect = Effect.ANY
    """What it does then."""


_UNKNOWN, _VALUE = Summary(Effect.ANY), Summary(Effect.PURE)


class Facts(Usage):
    """It also summarises new terms, provided that the input's variables keep their meaning."""

    def __init__(self, program: Program) -> None:
        super().__init__(program)
        # The term is kept, so that its id is not used again.
        self._summaries: dict[int, tuple[Term, Summary]] = {}

    def effect(self, term: Term) -> Effect:
        return self.summary(term).effect

    def is_pure(self, term: Term) -> bool:
        return self.summary(term).effect is Effect.PURE

    def arity(self, term: Term) -> int:
        summary = self.summary(term)
        return 0 if summary.forces else summary.arity

    def summary(self, term: Term) -> Summary:
        known = self._summaries.get(id(term))
        if known is None:
            known = self._summaries[id(term)] = (term, self._summarise(term))
        return known[1]

    def _summarise(self, term: Term) -> Summary:
        match term:
            case Var() if term.name in self.loops:
                return Summary(Effect.PURE, 1 + self.arity(self.loops[term.name]))
            case Var() if term.name in self.bound:
                return self.summary(self.bound[term.name])._replace(effect=Effect.PURE)
            case Lambda():
                inner = self.arity(term.body) if isinstance(term.body, Lambda) else 0
                return Summary(Effect.PURE, 1 + inner)
            case Apply():
                return self._application(term)
            case Builtin():
                info = BUILTINS[term.name]
                call = Effect.ANY if info.run is None or term.name == "trace" else Effect.MAY_FAIL
                return Summary(Effect.PURE, info.arity, info.type_arity, call)
            case Force():
                forced = self.summary(term.term)
                return forced._replace(forces=forced.forces - 1) if forced.forces else _UNKNOWN
            case Constr():
                return Summary(max([Effect.PURE, *[self.effect(each) for each in term.fields]]))
            case Error():
                return Summary(Effect.MAY_FAIL)
            case _:
                return _UNKNOWN if isinstance(term, Case) else _VALUE

    def _application(self, term: Apply) -> Summary:
        if loop := self.loop(term):
            return self.summary(loop.body)
        if let := as_let(term):
            body = self.summary(let.body)
            return body._replace(effect=max(body.effect, self.effect(let.bound)))
        function = self.summary(term.function)
        if function.forces or not function.arity:
            return _UNKNOWN
        effect = max(function.effect, self.effect(term.argument))
        if function.arity == 1:
            return Summary(max(effect, function.call))
        return function._replace(effect=effect, arity=function.arity - 1)


def facts(rewrite: Rewrite) -> Facts:
    return rewrite.once(Facts)
