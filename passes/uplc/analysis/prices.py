"""What the target charges, in one unit: the price of a bit of script.

Note "Steps against bits". Most choices here trade machine steps for size. A pass takes one when
the steps saved, times how often they run, times the price of a step, outweigh the bits added. The
prices are the target's. How often a step runs is a guess (see usage.py), on which only the quality
of the output rests, never its meaning.
"""

from ....dialects.core import Term
from ....dialects.uplc import (
    Apply,
    Builtin,
    Case,
    Constant,
    Constr,
    Force,
    Var,
    flat_bits,
    target_of,
)
from ...core import Option, Rewrite
from .idioms import as_call, parts_of

STEP_BITS = {
    "step_bits": Option(
        -1.0,
        "how many bits of script a step is worth; below 0, what the target's prices say",
        (0, 1, 2, 6, 10, 20, 50),
    )
}

_LEAST_FEE = 1e-6  # a price may be 0

TAG_BITS, VAR_BITS = 4, 12
LET_BITS, LET_STEPS = 8, 2
NAMING_BITS, NAMING_STEPS = LET_BITS + VAR_BITS, LET_STEPS + 1
"""What a `let` costs together with one use of its variable."""


class Prices:
    def __init__(self, rewrite: Rewrite) -> None:
        self.target = target_of(rewrite.program)
        self._step_fee = max(self.target.step_fee(), _LEAST_FEE)
        given = rewrite.options.get("step_bits", -1)
        bit_fee = max(self.target.prices.byte / 8, _LEAST_FEE)
        self.step: float = given if given >= 0 else self._step_fee / bit_fee

    def call_steps(self, builtin: str) -> float:
        """How many steps cost as much as the work of a builtin, on small arguments."""
        return self.target.call_fee(builtin) / self._step_fee

    def bits(self, term: Term) -> int:
        """The size of a term, once its forced builtins have been given names."""
        if type(term) is Constant:
            return flat_bits(term)
        if type(term) in (Var, Builtin) or (
            term.size < 4 and type(term) is Force and as_call(term)
        ):
            return VAR_BITS
        own = TAG_BITS + (type(term) is Constr) * 8
        parts = parts_of(term)
        own += len(parts) + 1 if type(term) in (Case, Constr) else 0
        return own + sum([self.bits(part) for part in parts])

    def steps(self, term: Term) -> float:
        """What some calls of builtins cost, likewise."""
        if type(term) is Apply:
            return 1 + self.steps(term.function) + self.steps(term.argument)
        found = as_call(term)
        return 1 + (self.call_steps(found[0]) if found else 0)

    def gain(self, bits: float, steps: float) -> float:
        """What it is worth to save so many bits and steps. Either may be negative."""
        return bits + steps * self.step

    def packing_pays(self, count: int, runs: float) -> bool:
        """Whether so many arguments may be passed by `case (constr 0 ...)`, and cost less so."""
        if not (2 < count <= self.target.most_fields and self.target.has_sums):
            return False
        return self.gain(TAG_BITS * count - (2 * TAG_BITS + 8 + 3 + count), (count - 2) * runs) > 0


def prices(rewrite: Rewrite) -> Prices:
    return rewrite.state(Prices)
