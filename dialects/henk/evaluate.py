r"""What Henk means here: FIR's order of evaluation, which the paper leaves open.

It is strict and left to right. A type is passed like any other argument, so every `\` delays its
body, as `/\` does in FIR. But a type is never evaluated, so one that is recursive does no harm.
Only the chosen alternative of a `case` is evaluated.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from ..constants import BUILTINS, Failure
from ..core import Argument, Environment, Jump, Node, Program, Term, capture, on
from ..core.meaning.outcome import FUNCTION, Outcome
from ..core.text.tokens import without_unique
from ..fir.evaluate import Build, Constructed, FirEvaluator
from ..fomega.evaluate import Closure, Partial
from .syntax import (
    Annotated,
    Blank,
    Builtin,
    Case,
    Constant,
    Error,
    IFix,
    Lambda,
    Let,
    LetData,
    LetRec,
    Pi,
    Primitive,
    Sort,
    Wrap,
    field_count,
    is_kind,
    parameter_positions,
    telescope,
    variable_name,
)

# Nothing can take a type apart, so all types have one value.
_TYPE = object()
_ERROR = object()


@dataclass(slots=True, eq=False)
class Parametric:
    """A builtin or a constructor, which is yet to be given so many parameters."""

    remaining: int
    value: Any


def _after(count: int, value: Any) -> Any:
    return Parametric(count, value) if count else value


class HenkEvaluator(FirEvaluator):
    def run(self, program: Program, arguments: Sequence[Argument]) -> Outcome:
        self._declared, self._type_of = program.typing.variables, program.typing.type_of
        self._are_types: dict[int, bool] = {}
        return super().run(program, arguments)

    def evaluate(self, node: Node, environment: Environment) -> Any:
        """A part in tail position is a type just if the whole is, so it needs no test."""
        if id(node) not in self._are_types:
            self._are_types[id(node)] = is_kind(self._type_of(node))
        return _TYPE if self._are_types[id(node)] else super().evaluate(node, environment)

    def apply(self, function: Any, argument: Any) -> Any:
        if function.__class__ is Parametric:
            return _after(function.remaining - 1, function.value)
        if function is _ERROR:
            raise Failure("the program reached `error`")
        return _TYPE if function is _TYPE else super().apply(function, argument)

    def _write(self, value: Any, pieces: list[str]) -> None:
        if value is _TYPE:
            pieces.append("<type>")
        elif isinstance(value, Constructed) and self._hides_a_type(value.constructor):
            pieces.append(f"{without_unique(value.constructor.name)} {FUNCTION}")
        else:
            super()._write(value, pieces)

    def _hides_a_type(self, constructor: Build) -> bool:
        """Once compiled, such a value's fields cannot be shown; so they are not shown here."""
        binders = telescope(self._declared[constructor.name])[0]
        return any(is_kind(each.type) for each in binders[len(binders) - constructor.arity :])

    @on(Sort, Pi, Primitive, IFix)
    def type(self, type: Term, environment: Environment) -> Any:
        return _TYPE

    @on(Annotated)
    def annotated(self, annotated: Annotated, environment: Environment) -> Any:
        return self.variable(annotated.variable, environment)

    @on(Lambda)
    def function(self, function: Lambda, environment: Environment) -> Closure:
        return Closure(function, capture(function, environment))

    @on(Wrap)
    def wrap(self, wrap: Wrap, environment: Environment) -> Jump:
        return wrap.term, environment

    @on(Error)
    def bottom(self, error: Error, environment: Environment) -> Any:
        return _ERROR

    @on(Builtin)
    def builtin_function(self, builtin: Builtin, environment: Environment) -> Any:
        info = BUILTINS[builtin.name]
        return _after(info.type_arity, Partial(info, ()))

    @on(Let)
    def definition(self, let: Any, environment: Environment) -> Jump:
        return self.let(let, environment)

    @on(LetRec)
    def definitions(self, group: Any, environment: Environment) -> Jump:
        return self.let_rec(group, environment)

    @on(LetData)
    def datatypes(self, let: LetData, environment: Environment) -> Jump:
        for datatype in let.datatypes:
            environment[datatype.name] = _TYPE
            for tag, constructor in enumerate(datatype.constructors):
                type = self._declared[constructor.name]
                build = Build(constructor.name, tag, field_count(type))
                value = Partial(build, ()) if build.arity else Constructed(build, ())
                environment[constructor.name] = _after(len(parameter_positions(type)), value)
        return let.body, environment

    @on(Case)
    def choose(self, case: Case, environment: Environment) -> Any:
        value = self.evaluate(case.scrutinee, environment)
        for each in case.alternatives:
            if isinstance(each.pattern, Constant) and each.pattern.value == value:
                return each.body, environment
            if (name := variable_name(each.pattern)) and name == value.constructor.name:
                return self.apply_all((each.body, environment), value.fields)
        for each in case.alternatives:
            if isinstance(each.pattern, Blank):
                return each.body, environment
        raise Failure("case has no alternative for this value")
