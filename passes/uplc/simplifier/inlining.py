"""Whether a copy of a function pays at a call. See "Steps against bits" in analysis/prices.py."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ....dialects.core import Term
from ....dialects.uplc import (
    Apply,
    Builtin,
    Case,
    Constant,
    Constr,
    Delay,
    Force,
    Lambda,
    Var,
    flat_bits,
)
from ...core import Rewrite
from ..analysis.choices import as_selection
from ..analysis.idioms import is_var, parts_of, result_of
from ..analysis.prices import (
    LET_BITS,
    LET_STEPS,
    NAMING_BITS,
    NAMING_STEPS,
    TAG_BITS,
    VAR_BITS,
    prices,
)
from ..analysis.usage import Usage

_SHORT_BITS = 26
_NOT_IN_A_PROJECTION = Lambda.shape.bit | Delay.shape.bit | Case.shape.bit | Constr.shape.bit


class _Candidate(NamedTuple):
    function: Term
    bits: int
    usage: Usage
    is_everywhere: bool = False
    """It pays to copy it to all its uses, since the definition then goes."""


class Inlining:
    def __init__(self, usage: Usage, rewrite: Rewrite) -> None:
        self.usage, self.prices, self.options = usage, prices(rewrite), rewrite.options
        self.candidates: dict[str, _Candidate] = {}

    def is_short(self, constant: Constant) -> bool:
        return flat_bits(constant) <= _SHORT_BITS

    def consider(self, name: str, function: Term) -> None:
        if type(function) not in (Lambda, Delay) or function.size > self.options["largest"]:
            return
        uses = self.usage.uses[name]
        if any([_is_given(name, use.frames) for use in uses]):
            return  # copying a function that is given itself might never end
        candidate = _Candidate(function, self.prices.bits(function), Usage())
        candidate.usage.add(function, 1, 1)
        gains = [self._gain(candidate, use.frames, use.runs) for use in uses]
        runs = self.usage.runs_under[name]
        total = sum(gains) + self.prices.gain(LET_BITS + candidate.bits, NAMING_STEPS * runs)
        is_called = all([use.frames for use in uses])
        pays = is_called and total > sum([gain for gain in gains if gain > 0])
        self.candidates[name] = candidate._replace(is_everywhere=pays or _is_projection(function))

    def pays(self, name: str, stack: Sequence[Apply | Force | Case], runs: float) -> bool:
        candidate = self.candidates.get(name)
        if candidate is None or type(stack[-1]) is Case:
            return False
        return candidate.is_everywhere or self._gain(candidate, reversed(stack), runs) > 0

    def _gain(self, candidate: _Candidate, frames: Iterable[Term], runs: float) -> float:
        body, bits, steps = candidate.function, VAR_BITS - candidate.bits, 0.0
        for frame in frames:
            if type(body) is Delay and type(frame) is Force:
                bits, steps = bits + 2 * TAG_BITS, steps + 2
            elif type(body) is Lambda and type(frame) is Apply:
                saved = self._saved(candidate.usage, body.name, frame.argument)
                bits, steps = bits + saved[0], steps + saved[1]
            else:
                if _is_decided(body):  # this frame will meet a value in each arm
                    bits, steps = bits + 2 * VAR_BITS, steps + 2 * NAMING_STEPS
                break
            body = body.body
        return self.prices.gain(bits + self.options["eagerness"], steps * runs)

    def _saved(self, inside: Usage, name: str, argument: Term) -> tuple[int, float]:
        """The bits and steps that go when a parameter meets its argument."""
        uses = inside.uses[name]
        if type(argument) is Var:
            value = self.usage.bound.get(argument.name, argument)
            is_known = type(value) in (Lambda, Delay) and value.size < 12
        else:
            is_known = type(argument) in (Lambda, Delay, Builtin)
        if len(uses) > 1 and type(argument) not in (Var, Builtin):
            return 0, 0
        bits, steps = NAMING_BITS, float(NAMING_STEPS)
        if not uses and type(argument) not in (Var, Constant, Lambda, Delay, Constr):
            return 0, 0
        if is_known and len(uses) == 1:  # the argument meets arguments of its own
            for frame in uses[0].frames:
                if type(argument) is Lambda and type(frame) is Apply:
                    bits, steps = bits + NAMING_BITS, steps + NAMING_STEPS * uses[0].runs
                elif type(argument) is Delay and type(frame) is Force:
                    bits, steps = bits + LET_BITS, steps + LET_STEPS * uses[0].runs
                else:
                    break
                argument = argument.body
        return bits, steps


def _is_given(name: str, frames: Sequence[Term]) -> bool:
    return any([type(frame) is Apply and is_var(frame.argument, name) for frame in frames])


def _is_projection(thunk: Term) -> bool:
    """A thunk that only calls builtins. Once it is copied, `share_results` computes it once."""
    if type(thunk) is not Delay or thunk.body.form_bits & _NOT_IN_A_PROJECTION:
        return False
    return not thunk.form_bits & Constant.shape.bit and _has_builtin_head(thunk.body)


def _has_builtin_head(term: Term) -> bool:
    return type(term) is Builtin or (
        type(term) in (Apply, Force) and _has_builtin_head(parts_of(term)[0])
    )


def _is_decided(body: Term) -> bool:
    return bool(as_selection(result_of(body)))
