"""The orders that a search tries before any single move: those that tune a script to its inputs.

No single move leads to them. The inputs are of use only to the passes after `expect_inputs`, and
most of those pay only together.
"""

import json
import math
from collections.abc import Sequence

from ....dialects.uplc import uplc
from ....passes.core import Step, find_pass
from ..inputs.subjects import Subject
from .orders import Order
from .valid import ValidOrders

_SEQUELS = (["tune_uplc"], ["specialise_uplc", "tune_uplc"], ["unroll_uplc", "tune_uplc"])
_MOST_INPUTS = 16


def openings(space: ValidOrders, subjects: Sequence[Subject]) -> list[Order]:
    if space.goal != uplc:
        return []
    start = [*space.start.entries, *_expecting(space, subjects)]
    sequels = [names for names in _SEQUELS if space.groups.keys() >= set(names)]
    orders = [[*start, *[e for name in names for e in space.groups[name]]] for names in sequels]
    return list(filter(None, map(space.order, orders)))


def _expecting(space: ValidOrders, subjects: Sequence[Subject]) -> list[Step]:
    """An order serves all the programs, so it holds inputs only if there is one program."""
    action = find_pass("expect_inputs")
    if len({subject.key for subject in subjects}) > 1 or action not in space.passes:
        return []
    seen = subjects[0].tuned_on
    runs = [each.arguments for each in seen[:: math.ceil(len(seen) / _MOST_INPUTS)]]
    return [Step(action, {"inputs": json.dumps(runs)})]
