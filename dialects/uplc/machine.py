"""The CEK machine of the Plutus Core specification, which reports its steps to a meter.

A value is a constant (see "Typed values" in primitives.py) or one of these tuples:

    (LAMBDA, body, environment)     (CONSTR, tag, fields)
    (DELAY, body, environment)      (BUILTIN, primitive, forces still wanted, arguments)

The loop is one function over plain tuples because every call or attribute would show in its speed.
"""

from collections.abc import Sequence
from typing import Any, Protocol

from ..constants import Failure
from .code import (
    APPLY,
    BUILTIN,
    CASE,
    CONSTANT,
    CONSTR,
    DELAY,
    EMPTY_ENVIRONMENT,
    FAR_VAR,
    FORCE,
    LAMBDA,
    SPILL,
    VAR,
    Code,
)
from .primitives import Primitive, take_apart

# What is to be done with the value being computed. A frame is (kind, item, environment).
_ARGUMENT, _CALL, _APPLY_TO, _BRANCHES, _FIELDS, _FORCE, _DONE = range(7)


class Meter(Protocol):
    counts: list[int]
    """How often each operation has been carried out."""

    cases_constants: bool

    def allowance(self) -> int:
        """How many operations may follow before this is asked again. It raises at a limit."""
        ...

    def call(self, primitive: Primitive, arguments: Sequence[Any]) -> Any: ...


def execute(code: Code, meter: Meter) -> Any:
    counts, allowance = meter.counts, 0
    environment: Any = EMPTY_ENVIRONMENT
    frames: list[Any] = [(_DONE, None, None)]
    push, pop = frames.append, frames.pop
    value: Any
    function: Any
    while True:
        # Compute `code` until it gives a value.
        operation = code[0]
        counts[operation] += 1
        allowance -= 1
        if allowance < 0:
            allowance = meter.allowance()
        if operation == APPLY:
            push((_ARGUMENT, code[2], environment))
            code = code[1]
            continue
        if operation == VAR:
            value = environment[code[1]]
        elif operation == LAMBDA:
            value = (LAMBDA, code[1], environment)
        elif operation == CONSTANT or operation == BUILTIN:  # noqa: SIM109
            value = code[1]
        elif operation == CASE:
            push((_BRANCHES, code[2], environment))
            code = code[1]
            continue
        elif operation == FAR_VAR:
            value = environment[0][code[1]][code[2]]
        elif operation == CONSTR:
            if code[2]:
                push((_FIELDS, (code, []), environment))
                code = code[2][0]
                continue
            value = code
        elif operation == FORCE:
            push((_FORCE, None, None))
            code = code[1]
            continue
        elif operation == DELAY:
            value = (DELAY, code[1], environment)
        elif operation == SPILL:
            code, environment = code[1], (environment[0] + (environment,),)
            continue
        else:
            raise Failure("the program reached `error`")

        # Return `value` to the frames, until one has more to compute.
        while True:
            kind, item, environment = pop()
            if kind == _ARGUMENT:
                push((_CALL, value, None))
                code = item
                break
            if kind <= _APPLY_TO:
                if kind == _CALL:
                    function = item
                else:
                    function, value = value, item
                form = function[0] if function.__class__ is tuple else None
                if form == LAMBDA:
                    code, environment = function[1], function[2] + (value,)
                    break
                if form != BUILTIN or function[2]:
                    raise Failure("this value takes no argument, but is given one")
                called, arguments = function[1], function[3] + (value,)
                if len(arguments) < called.info.arity:
                    value = (BUILTIN, called, 0, arguments)
                else:
                    value = meter.call(called, arguments)
            elif kind == _BRANCHES:
                if value.__class__ is not tuple:
                    if not meter.cases_constants:
                        raise Failure("case on a constant needs protocol 11")
                    index, fields = take_apart(value, len(item))
                elif value[0] == CONSTR and value[1] < len(item):
                    _, index, fields = value
                else:
                    raise Failure("case has no branch for this value")
                for field in reversed(fields):
                    push((_APPLY_TO, field, None))
                code = item[index]
                break
            elif kind == _FIELDS:
                (_, tag, wanted), fields = item
                fields.append(value)
                if len(fields) < len(wanted):
                    push((_FIELDS, item, environment))
                    code = wanted[len(fields)]
                    break
                value = (CONSTR, tag, fields)
            elif kind == _FORCE:
                form = value[0] if value.__class__ is tuple else None
                if form == DELAY:
                    _, code, environment = value
                    break
                if form != BUILTIN or not value[2]:
                    raise Failure("this value is not delayed, but is forced")
                value = (BUILTIN, value[1], value[2] - 1, ())
            else:
                return value
