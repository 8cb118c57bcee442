"""How often each part of a script runs on the inputs that it expects, if it has any.

Note "Counts". `expect_inputs` leaves the inputs in the program's settings. Each later pass has its
own input run on them, so no count is carried through a rewrite. Counts stand in for the guesses of
usage.py, and like those they decide only what pays, never what is allowed.
"""

import json
from collections import deque
from collections.abc import Sequence
from functools import lru_cache
from typing import Any

from ....dialects.constants import parse_constant
from ....dialects.core import Argument, InputError, Program, Term
from ....dialects.uplc import target_of
from ....dialects.uplc.counting import count_entries

SETTING = "expected_inputs"

_FUEL = 500_000  # several times what a transaction can pay for
_UNSEEN = 0.1
"""How much of its guess is left to a part that no input reached. Other inputs may reach it."""


class Counts:
    def __init__(self, body: Term, program: Program) -> None:
        inputs = read_expected(program.settings[SETTING])
        self._entries = count_entries(body, inputs, target_of(program), _FUEL)
        self._inputs = len(inputs)

    def runs(self, term: Term, number: int, guess: float) -> float:
        """Of the body of a λ or a `delay`, or of one branch of a `case`."""
        return self._entries[id(term), number] / self._inputs or _UNSEEN * min(guess, 1)


_latest: deque[tuple[Term, object, Counts]] = deque(maxlen=1)
"""The simplifier's last round and the next pass ask about the same body."""


def counted(body: Term, program: Program) -> Counts | None:
    """For the body of a program, or for what a pass has made of it so far."""
    if not program.settings.get(SETTING):
        return None
    for last, settings, counts in list(_latest):
        if last is body and settings == program.settings:
            return counts
    _latest.append((body, program.settings, counts := Counts(body, program)))
    return counts


@lru_cache(maxsize=8)
def read_expected(text: str) -> Sequence[Sequence[Argument]]:
    """From JSON: a list of runs, each a list of arguments as `--arg` takes them."""
    try:
        runs = json.loads(text)
    except (ValueError, RecursionError):
        runs = None
    if not (runs and _is_list(runs, list) and all([_is_list(run, str) for run in runs])):
        raise InputError('write a list of runs in JSON, such as [["I 1"], ["I 2"]]')
    return [
        [Argument(*parse_constant(argument, None, f"<run {n}>")) for argument in run]
        for n, run in enumerate(runs, 1)
    ]


def _is_list(value: Any, kind: type) -> bool:
    return all([type(each) is kind for each in value]) if value.__class__ is list else False
