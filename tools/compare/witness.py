"""Constants that take a path, as far as they can be found. Only a run says that they do."""

from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from ...dialects.constants import (
    BOOL,
    BUILTINS,
    BYTESTRING,
    DATA,
    INTEGER,
    NIL,
    STRING,
    ConsList,
    ConstantType,
    Failure,
    Pair,
)
from ...dialects.core import Argument, LamellaError
from .path import DATA_PARTS, part
from .smt import operands, z3
from .solver import Solver
from .symbols import ANY, Formula, Gap, Symbol, Unknown
from .untyped import LIKELY_TYPES

_PLAINEST: dict[ConstantType, Any] = {INTEGER: 0, BYTESTRING: b"", STRING: ""}
_ATTEMPTS = 6


def witness(solver: Solver, arguments: Sequence[Argument]) -> list[Argument] | None:
    """The arguments with a constant in place of each symbol."""
    with suppress(Gap, LamellaError):
        found = _Witness(solver)
        return [found.argument(each) for each in arguments]
    return None


class _Witness:
    def __init__(self, solver: Solver) -> None:
        self._solver, self._path, self._translation = solver, solver.path, solver.translation
        self._values: dict[Unknown, Any] = {}
        for unknown, questions in list(self._path.mentions.items()):
            if questions and unknown not in self._values:
                self._solve(solver.tied([unknown]))

    def _solve(self, questions: list[Formula]) -> None:
        session = self._solver.session(questions)
        unknowns = {found: None for each in questions for found in each.unknowns}
        wishes = [wish for each in unknowns for wish in self._translation.wishes(each)]
        if not (_can_add(session, wishes) or session.check() == z3.sat):
            raise Gap
        model = session.model()
        for call in _calls(questions):
            if self._translation.is_opaque(call):
                model = self._with_true_result(call, session, model)
        for unknown in unknowns:
            self._values[unknown] = self._read(model, unknown)

    def _read(self, model: Any, value: Any) -> Any:
        if not isinstance(value, Symbol):
            return value
        found = model.eval(self._translation.term(value), model_completion=True)
        return self._translation.constant(found, value.type)

    def _with_true_result(self, call: Formula, session: Any, model: Any) -> Any:
        """z3 makes up what a hash gives. Keep its operands, and tell it the truth about those."""
        translation = self._translation
        for _ in range(_ATTEMPTS):
            pins: list[Any] = []
            values = [self._read(model, each) for each in operands(call)]
            for each, value in zip(operands(call), values, strict=True):
                if isinstance(each, Symbol):
                    constant = translation.term(self._path.term(value, each.type))
                    pins.append(translation.term(each) == constant)
            if (result := _result(call, values)) is not None:
                truth = translation.term(call) == translation.term(result)
                if _can_add(session, [*pins, truth]):
                    return session.model()
            if not _can_add(session, [z3.Not(z3.And(pins))]):
                break
            model = session.model()
        return model

    def argument(self, argument: Argument) -> Argument:
        value: Any = argument.value
        if argument.type != ANY:
            return Argument(argument.type, self._constant(value))
        type = self._choice(value, LIKELY_TYPES)
        return Argument(type, self._constant(part(value, str(type), type)))

    def _choice(self, unknown: Unknown, options: Sequence[Any]) -> Any:
        if unknown in self._path.settled:
            return self._path.settled[unknown]
        refused = [each.operands[1] for each in self._path.shapes[unknown]]
        for option in options:
            if option not in refused:
                return option
        raise Gap

    def _constant(self, value: Any) -> Any:
        if isinstance(value, Pair):
            return Pair(self._constant(value.first), self._constant(value.second))
        if not isinstance(value, Unknown):
            return value
        if value in self._values:
            return self._values[value]
        if value.type == DATA:
            form = self._choice(value, list(DATA_PARTS))
            parts = [value.part(name, type) for name, type in DATA_PARTS[form].items()]
            return form(*[self._constant(each) for each in parts])
        if value.type == BOOL:
            return value in self._path.settled
        if value.type.name == "list":
            if value not in self._path.settled:
                return NIL
            cell = self._path.unfolded(value)
            return ConsList(self._constant(cell.head), self._constant(cell.tail))
        if value.type not in _PLAINEST:
            raise Gap
        return _PLAINEST[value.type]


def _can_add(session: Any, facts: list[Any]) -> bool:
    """Add the facts, unless z3 then finds no model."""
    session.push()
    session.add(*facts)
    if session.check() == z3.sat:
        return True
    session.pop()
    return False


def _calls(questions: list[Formula]) -> list[Formula]:
    """Every formula in them, each after its operands."""
    pending, seen = list[Any](questions), set[Formula]()
    while pending:
        formula = pending.pop()
        if isinstance(formula, Formula) and formula not in seen:
            seen.add(formula)
            pending += formula.operands
    return sorted(seen, key=lambda each: each.number)


def _result(call: Formula, values: list[Any]) -> Any:
    """None where a builtin that should give a value fails."""
    asks_if_it_fails = call.operator == "fails"
    run = BUILTINS[call.operands[0] if asks_if_it_fails else call.operator].run
    try:
        result = run(*values)
    except Failure:
        return True if asks_if_it_fails else None
    return False if asks_if_it_fails else result
