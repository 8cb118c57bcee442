"""UPLC on symbols: the machine of dialects/uplc, with frames that are never changed in place.

So a run that waits for an answer can go on twice, once with each, from where it stopped.
"""

from collections.abc import Sequence
from typing import Any

from ...dialects.constants import Failure, choose_branch
from ...dialects.core import Argument, LamellaError, Program
from ...dialects.uplc import target_of
from ...dialects.uplc.code import (
    APPLY,
    BUILTIN,
    CASE,
    CONSTANT,
    CONSTR,
    DELAY,
    EMPTY_ENVIRONMENT,
    ERROR,
    FAR_VAR,
    FORCE,
    LAMBDA,
    SPILL,
    VAR,
    Code,
    to_code,
)
from ...dialects.uplc.meanings import BOUNDS, meaning
from ...dialects.uplc.primitives import Primitive, Typed, plain
from .builtins import call, require
from .path import Path, Undecided
from .runs import OUT_OF_FUEL, Built, Failed, Hidden, Lost, Returned, Runner, Standing, Waiting
from .symbols import Gap, Symbol
from .untyped import LIKELY_TYPES, OTHER_TYPES, is_untyped, on_machine, typed_for, with_type

WITHIN_BOUNDS = "no builtin is given an integer or a bytestring beyond the ledger's bounds on size"

# A frame is (kind, item, environment, the frame below).
_ARGUMENT, _CALL, _APPLY_TO, _BRANCHES, _FIELDS, _FORCE, _DONE = range(7)
_BOTTOM = (_DONE, None, None, None)


class MachineRunner(Runner):
    is_exact = True

    def __init__(self, program: Program, path: Path, fuel: int) -> None:
        super().__init__(program, path, fuel)
        self._target, self._code = target_of(program), to_code(program.root.body, 0, {})
        self.branches = _branches(self._code)
        self._log: tuple[Any, ...] = ()
        self._work = 0

    def start(self, arguments: Sequence[Argument], before: Returned | None = None) -> Standing:
        if before is None:
            return self._run(self._code, None, _BOTTOM, ())
        frame = (_APPLY_TO, on_machine(*arguments[-1]), None, _BOTTOM)
        return self._run(None, before.value, frame, before.log)

    def resume(self, waiting: Waiting) -> Standing:
        return self._run(None, *waiting.rest)

    def view(self, value: Any) -> Any:
        if value.__class__ is not tuple:
            return plain(value)
        if value[0] == CONSTR:
            return Built(value[1], value[2])
        return Hidden(value[0] == LAMBDA or (value[0] == BUILTIN and not value[2]))

    def _run(self, code: Any, value: Any, frame: Any, log: Any) -> Standing:
        """Compute `code` if there is any; otherwise return `value` to the frame.

        The fuel is for the way to the next question, of which a path has only so many.
        """
        environment: Any = EMPTY_ENVIRONMENT
        item: Any
        below: Any
        enter, fuel, self._log, self._work = self.entered.add, self.fuel, log, 0
        try:
            while True:
                while code is not None:
                    fuel -= 1
                    operation = code[0]
                    if operation == APPLY:
                        frame, code = (_ARGUMENT, code[2], environment, frame), code[1]
                    elif operation == VAR:
                        value, code = environment[code[1]], None
                    elif operation == FAR_VAR:
                        value, code = environment[0][code[1]][code[2]], None
                    elif operation == LAMBDA or operation == DELAY:  # noqa: SIM109
                        value, code = (operation, code[1], environment), None
                    elif operation == FORCE:
                        frame, code = (_FORCE, None, None, frame), code[1]
                    elif operation == CONSTANT or operation == BUILTIN:  # noqa: SIM109
                        value, code = code[1], None
                    elif operation == CASE:
                        frame, code = (_BRANCHES, code[2], environment, frame), code[1]
                    elif operation == CONSTR and code[2]:
                        frame, code = (_FIELDS, (code, ()), environment, frame), code[2][0]
                    elif operation == CONSTR:
                        value, code = code, None
                    elif operation == SPILL:
                        code, environment = code[1], (environment[0] + (environment,),)
                    else:
                        return Failed(self._log)
                if fuel < self._work:
                    return Lost(OUT_OF_FUEL)

                # `value` and `frame` change only once nothing more can be undecided.
                kind, item, environment, below = frame
                if kind == _ARGUMENT:
                    code, below = item, (_CALL, value, None, below)
                elif kind <= _APPLY_TO:
                    function, given = (item, value) if kind == _CALL else (value, item)
                    if function.__class__ is tuple and function[0] == LAMBDA:
                        code, environment = function[1], function[2] + (given,)
                        enter(id(code))
                    else:
                        value = self._apply_builtin(function, given)
                elif kind == _FORCE:
                    if value.__class__ is tuple and value[0] == DELAY:
                        _, code, environment = value
                        enter(id(code))
                    elif value.__class__ is tuple and value[0] == BUILTIN and value[2]:
                        value = (BUILTIN, value[1], value[2] - 1, ())
                    else:
                        raise _misuse(self.path, value)
                elif kind == _BRANCHES:
                    index, fields = self._take_apart(value, len(item))
                    for field in reversed(fields):
                        below = (_APPLY_TO, field, None, below)
                    enter(id(code := item[index]))
                elif kind == _FIELDS:
                    whole, fields = item[0], (*item[1], value)
                    if len(fields) < len(whole[2]):
                        code = whole[2][len(fields)]
                        below = (_FIELDS, (whole, fields), environment, below)
                    else:
                        value = (CONSTR, whole[1], fields)
                else:
                    return Returned(value, self._log)
                frame = below
        except Undecided as undecided:
            return Waiting(undecided.question, (value, frame, self._log))
        except Failure:
            return Failed(self._log)
        except (Gap, LamellaError) as gap:
            return Lost(str(gap))

    def _take_apart(self, value: Any, count: int) -> tuple[int, Sequence[Any]]:
        if value.__class__ is tuple:
            if value[0] != CONSTR or value[1] >= count:
                raise Failure("case has no branch for this value")
            return value[1], value[2]
        if is_untyped(value):
            value = with_type(self.path, value, LIKELY_TYPES, is_all=False)
        if self._target.protocol < 11:
            raise Failure("case on a constant needs protocol 11")
        index, fields = choose_branch(plain(value), count)
        types = (*value.type.arguments, value.type) if fields else ()
        return index, [on_machine(type, field) for type, field in zip(types, fields, strict=False)]

    def _apply_builtin(self, function: Any, argument: Any) -> Any:
        if function.__class__ is not tuple or function[0] != BUILTIN or function[2]:
            raise _misuse(self.path, function)
        primitive: Primitive = function[1]
        arguments = (*function[3], argument)
        if len(arguments) < primitive.info.arity:
            return (BUILTIN, primitive, 0, arguments)
        if any(map(is_untyped, arguments)):
            arguments = typed_for(self.path, primitive, arguments)
        name, unpacked = primitive.info.name, primitive.unpack(arguments)
        if name in BOUNDS and self._target.protocol >= 11:
            self._check_bounds(name, unpacked)
        result = call(self.path, meaning(name, self._target.variant), unpacked, self._spend)
        if name == "trace":
            self._log += (unpacked[0],)
        result = primitive.pack(result, arguments)
        return Typed(result.type, result) if isinstance(result, Symbol) else result

    def _spend(self, work: int) -> None:
        self._work += work
        if self._work > self.fuel:
            raise Gap(OUT_OF_FUEL)

    def _check_bounds(self, name: str, arguments: Sequence[Any]) -> None:
        for place, holds in BOUNDS[name].items():
            if not isinstance(arguments[place], Symbol):
                if not holds(arguments[place]):
                    raise Failure("an argument is beyond the ledger's bounds")
            elif name in ("shiftByteString", "rotateByteString"):
                require(self.path, -(2**63), arguments[place], 2**63)
            else:
                self.assumptions.add(WITHIN_BOUNDS)


def _misuse(path: Path, value: Any) -> Exception:
    """What comes of applying or forcing a value that is known to be no λ or delay, or may be."""
    if is_untyped(value) and value.value not in path.settled:
        return Gap(OTHER_TYPES)
    return Failure("this value cannot be applied or forced")


def _branches(code: Code) -> set[int]:
    """Left out are those that only fail or take a further argument, and the body of a `let`."""
    found, pending = list[Code](), [(code, 0)]
    while pending:
        code, given = pending.pop()
        operation = code[0]
        if operation == APPLY:
            pending += [(code[1], given + 1), (code[2], 0)]
        elif operation == SPILL:
            pending.append((code[1], given))
        elif operation in (LAMBDA, DELAY, FORCE):
            is_let = operation == LAMBDA and given > 0
            pending.append((code[1], given - 1 if is_let else 0))
            found += [] if is_let or operation == FORCE else [code[1]]
        elif operation in (CASE, CONSTR):
            pending += [(each, 0) for each in code[2]]
            if operation == CASE:
                pending.append((code[1], 0))
                found += code[2]
    return {id(each) for each in found if each[0] not in (ERROR, LAMBDA)}
