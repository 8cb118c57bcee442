"""Whole programs of a dialect that has no generator of its own.

A dialect that extends another takes that one's programs, and has its new forms grafted in.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from ...binders.free import free_variables
from ...errors import InputError, LamellaError
from ...forms.node import Node, Term, TypeLevel, walk
from ...limits import deep
from ...program import Program
from ..choices import Choices, strategy
from .rules import instances, is_closed
from .terms import Terms

if TYPE_CHECKING:
    from ...dialect import Dialect

_SAMPLES, _SAMPLED_TYPES, _TRIES = 12, 6, 50


class Derived:
    """It has what a generator's module has: `generate` and `programs`."""

    @deep()
    def __init__(self, dialect: Dialect) -> None:
        self._dialect, self._base = dialect, _base_generator(dialect)
        samples = [dialect.parse(text, "<sample>") for text in dialect.samples]
        if self._base:
            samples += [self._base(Choices.seeded("sample", n), size=20) for n in range(_SAMPLES)]
        common = Counter([type for sample in samples for _, type in _typed_terms(sample)])
        types = [type for type, _ in common.most_common(_SAMPLED_TYPES)]
        roots = [sample.root for sample in samples]
        self._terms = Terms(dialect.forms, instances(dialect.forms, dialect.checker, roots, types))
        self._results = self._terms.inhabited(dialect.root)
        inherited = dialect.base.forms if dialect.base else ()
        self._new_forms = [form for form in dialect.forms if form not in inherited]
        self.programs = strategy(self.generate)

    def __bool__(self) -> bool:
        return bool(self._results)

    @deep()
    def generate(self, choices: Choices, size: int = 30, **options: Any) -> Program:
        """A closed, well-typed program. `options` go to the generator of the dialect's base."""
        cause = "no closed term was found; give the dialect some `samples`, or a `generator`"
        for attempt in range(_TRIES if self else 0):
            try:
                if self._base and attempt < _TRIES // 2:
                    root = self._grafted(choices, self._base(choices, size=size, **options))
                else:
                    root = self._whole(choices, size)
                return Program(self._dialect, root).check()
            except LamellaError as error:  # a rule may ask more of a subterm than its type
                cause = str(error)
        raise InputError(f"no program of {self._dialect} follows from its checker: {cause}")

    def _whole(self, choices: Choices, size: int) -> Node:
        """Mostly of the type of a constant, so that the result can be compared."""
        plain = [type for type in self._results if self._terms.has_constants(type)]
        types = plain if plain and choices.chance(0.6) else self._results
        return self._terms.term(choices, self._dialect.root, choices.pick(types), {}, size)

    def _grafted(self, choices: Choices, program: Program) -> Node:
        places = choices.shuffled(
            [pair for pair in _typed_terms(program) if pair[1] in self._terms.by_type]
        )
        chosen = {id(term): type for term, type in places[: 1 + program.size // 10]}

        def graft(node: Node) -> Node:
            if isinstance(node, TypeLevel):
                return node
            term = node.map(graft)
            if id(node) not in chosen or not self._new_forms:
                return term
            type, form = chosen[id(node)], choices.pick(self._new_forms)
            context = {
                name: program.typing.variables.get(name) for name in sorted(free_variables(node))
            }
            if not (instance := self._terms.instance(choices, form, type, context, size=6)):
                return term
            alike = [premise for premise in instance.premises if premise.type == type]
            given = {id(choices.pick(alike).hole): term} if alike else {}
            return self._terms.filled(choices, instance, context, 6, given)

        return graft(program.root)


def _base_generator(dialect: Dialect) -> Callable[..., Program] | None:
    base = dialect.base
    is_usable = base and base.has_generator and base.root is dialect.root
    return getattr(base.generator_module(), "generate", None) if base and is_usable else None


def _typed_terms(program: Program) -> list[tuple[Node, Any]]:
    """The subterms whose types are closed, and which the checker gave one."""
    found: list[tuple[Node, Any]] = []
    for term in walk(program.root, Term):
        try:
            found.append((term, program.typing.type_of(term)))
        except KeyError:
            continue
    return [(term, type) for term, type in found if is_closed(type)]
