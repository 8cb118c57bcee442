"""Whole programs: declarations, and then a result that shows as much as it can of them all."""

from collections.abc import Callable, Collection
from functools import partial

from ...core import Dialect, InputError, Program, Term, Type, deep
from ...core.errors import unknown
from ...core.generate.choices import Choices
from ...core.generate.names import with_shadowing
from ..syntax import Lambda
from ..types import Arrow, as_constant_type
from .conversions import data_list
from .failures import failing_call
from .forms import FormGenerator
from .scope import Declared, Known, Scope
from .types import DATA, INTEGER

FEATURES = (
    *("trace", "failure", "recursion", "polymorphism", "datatypes"),
    *("shadowing", "arguments", "datatype results"),
)
_SIZE_OF_A_PART, _SIZE_OF_AN_IDIOM = 9, 14


class FomegaGenerator(FormGenerator):
    def kept_names(self) -> Collection[str]:
        """The names that shadowing is to leave alone."""
        return ()

    def program(self, size: int) -> Term:
        arounds: list[Callable[[Term], Term]] = []
        scope, most = Scope(), size // _SIZE_OF_A_PART
        steps = [self.declare] * self.choices.between((most + 1) // 3, (most + 1) * 2 // 3)
        if self.allowed("arguments") and self.choices.chance(0.15):
            steps += [self._parameter] * self.choices.between(1, 2)
        for step in self.choices.shuffled(steps):
            declared = step(scope, self.choices.between(1, _SIZE_OF_A_PART))
            scope = declared.with_types(scope).plus(declared.known)
            arounds.append(declared.around)
        term = self.result(self._probes(scope, size), scope)
        for around in reversed(arounds):
            term = around(term)
        return term

    def _parameter(self, scope: Scope, size: int) -> Declared:
        name, known = self.variable(self.constant_type())
        return Declared(partial(Lambda, name, known.type), [known])

    def _probes(self, scope: Scope, size: int) -> list[tuple[Term, Type]]:
        """The parts of the result: any term, idioms, calls of builtins, and what is unused."""
        goal = self.shown_type(scope)
        probes = [(self.term(goal, scope, min(size, size // 6 + 3)), goal)]
        for _ in range((size + self.choices.below(_SIZE_OF_AN_IDIOM)) // _SIZE_OF_AN_IDIOM):
            goal = self.shown_type(scope)
            probes.append((self.any_idiom(goal, scope, self.choices.between(3, 8)), goal))
        for _ in range(self.choices.between(0, size // _SIZE_OF_A_PART)):
            probes.append(self.any_call(scope, self.choices.pick((1, 1, 4))))
        if self.choices.chance(self._share_of_extremes(size)):
            probes.append(self.choices.pick(self.extremes())(scope))
        for known in reversed(scope.known):
            if not known.uses and not self.choices.chance(0.1):
                goal = self._natural_type(known, scope)
                probes.append((self.use(known, goal, scope, self.choices.between(1, 4)), goal))
        probes = self.choices.shuffled(probes)
        if self.allowed("failure") and self.choices.chance(0.12):
            probes.append(self._failing_probe(scope))  # last, so that all the rest has run
        return probes

    def _share_of_extremes(self, size: int) -> float:
        """They are large, so a small program has one only where a pass is aimed at."""
        return 0.3 if self.choices.aims else 0.12 * (size >= _SIZE_OF_AN_IDIOM)

    def _failing_probe(self, scope: Scope) -> tuple[Term, Type]:
        call, type = failing_call(self.choices)
        if self.choices.chance(0.25):  # it must fail though nothing needs its value
            return self.named(call, type).around(self.term(INTEGER, scope, 1)), INTEGER
        return call, type

    def _natural_type(self, known: Known, scope: Scope) -> Type:
        """The constant that a thing gives in the end, so that no conversion loses any of it."""
        type = known.type
        while isinstance(type, Arrow):
            type = type.codomain
        return type if as_constant_type(type) else self.shown_type(scope)

    def shown_type(self, scope: Scope) -> Type:
        return self.constant_type() if self.choices.chance(0.4) else INTEGER

    def result(self, probes: list[tuple[Term, Type]], scope: Scope) -> Term:
        if len(probes) == 1 and as_constant_type(probes[0][1]):
            return probes[0][0]
        return data_list([self.eliminate(term, type, DATA, scope, 1) for term, type in probes])


GENERATORS: dict[Dialect, type[FomegaGenerator]] = {}


def generator_of(dialect: Dialect, kind: type[FomegaGenerator]) -> Callable[..., Program]:
    GENERATORS[dialect] = kind

    @deep()
    def generate(
        choices: Choices,
        size: int = 30,
        type: str | Type | None = None,
        without: Collection[str] = (),
    ) -> Program:
        """A closed, well-typed program, of a few nodes for each unit of `size`.

        `type` is the type that it is to have. `without` names `FEATURES` to leave out.
        """
        for feature in without:
            if feature not in FEATURES:
                raise InputError(unknown("feature", feature, FEATURES))
        generator = kind(choices, without)
        if type is None:
            root = generator.program(size)
        else:
            root = generator.term(dialect.parse(f"error {{{type}}}", "<type>").type, Scope(), size)
        if generator.allowed("shadowing") and choices.chance(0.5):
            root = with_shadowing(root, choices, generator.kept_names())
        return Program(dialect, root)

    return generate
