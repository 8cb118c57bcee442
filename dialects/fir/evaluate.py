"""What FIR's bindings and datatypes mean: see docs/fir.md."""

from dataclasses import dataclass
from typing import Any

from ..constants import Data
from ..constants.measures import check_words, extent
from ..core import Environment, Jump, Term, capture, on
from ..core.text.tokens import without_unique
from ..fomega import FomegaEvaluator, Var, abstract
from ..fomega.evaluate import Closure, Partial
from .syntax import Let, LetData, LetRec, LetRecData, LetType, NonStrictLet, Parameter, Strictness


@dataclass(slots=True, eq=False)
class Suspended:
    """What a variable holds if each mention evaluates its binding anew."""

    term: Term
    captured: Environment


@dataclass(slots=True, eq=False)
class Build:
    """A constructor."""

    name: str
    tag: int
    arity: int


@dataclass(slots=True, eq=False)
class Choose:
    """A matcher: it takes a value, and then a branch for each constructor."""

    arity: int


@dataclass(slots=True, eq=False)
class Constructed:
    constructor: Build
    fields: tuple[Any, ...]


def _extent(value: Any, known: dict[Constructed, int]) -> int:
    """About how many words the value would take if it shared nothing."""
    if not isinstance(value, Constructed):
        return extent(value)
    if value not in known:
        known[value] = 1 + sum([_extent(field, known) for field in value.fields])
    return known[value]


class FirEvaluator(FomegaEvaluator):
    def saturated(self, action: Any, arguments: tuple[Any, ...]) -> Any:
        if action.__class__ is Build:
            return Constructed(action, arguments)
        if action.__class__ is Choose:
            value = arguments[0]
            return self.apply_all(arguments[1 + value.constructor.tag], value.fields)
        return self.builtin(action, arguments)

    def show(self, value: Any) -> str:
        if isinstance(value, Constructed):
            check_words(_extent(value, {}), "print the result")
        pieces: list[str] = []
        self._write(value, pieces)
        return "".join(pieces)

    def _write(self, value: Any, pieces: list[str]) -> None:
        if not isinstance(value, Constructed):
            pieces.append(super().show(value))
            return
        pieces.append(without_unique(value.constructor.name))
        for field in value.fields:
            enclosed = isinstance(field, Data) or (isinstance(field, Constructed) and field.fields)
            pieces.append(" (" if enclosed else " ")
            self._write(field, pieces)
            pieces.append(")" if enclosed else "")

    @on(Var)
    def variable(self, variable: Var, environment: Environment) -> Any:
        value = environment[variable.name]
        return (value.term, value.captured.copy()) if value.__class__ is Suspended else value

    @on(Let)
    def let(self, let: Let, environment: Environment) -> Jump:
        environment[let.name] = self.evaluate(let.bound, environment)
        return let.body, environment

    @on(NonStrictLet)
    def non_strict_let(self, let: NonStrictLet, environment: Environment) -> Jump:
        environment[let.name] = Suspended(let.bound, capture(let.bound, environment))
        return let.body, environment

    @on(LetType)
    def let_type(self, let: LetType, environment: Environment) -> Jump:
        return let.body, environment

    @on(LetRec)
    def let_rec(self, group: LetRec, environment: Environment) -> Jump:
        suspended = {binding.name: Suspended(binding.bound, {}) for binding in group.bindings}
        environment.update(suspended)
        for each in suspended.values():
            each.captured = capture(each.term, environment)
        for binding in group.bindings:
            if binding.strictness is Strictness.STRICT:
                inside = suspended[binding.name].captured.copy()
                environment[binding.name] = self.evaluate(binding.bound, inside)
        return group.body, environment

    @on(LetData, LetRecData)
    def let_data(self, let: LetData | LetRecData, environment: Environment) -> Jump:
        for datatype in let.datatypes:
            environment[datatype.matcher] = Partial(Choose(1 + len(datatype.constructors)), ())
            for tag, constructor in enumerate(datatype.constructors):
                build = Build(constructor.name, tag, len(constructor.fields))
                environment[constructor.name] = _constructor(build, datatype.parameters)
        return let.body, environment


def _constructor(build: Build, parameters: tuple[Parameter, ...]) -> Any:
    if build.arity:
        return Partial(build, ())
    if not parameters:
        return Constructed(build, ())
    # Until it has its types, a constructor with no fields is a function all the same.
    code = abstract([(parameter.name, parameter.kind) for parameter in parameters], Var(build.name))
    return Closure(code, {build.name: Constructed(build, ())})
