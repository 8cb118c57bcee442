"""A closed term of a dialect, and what is known about it."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Any, Self, TypeVar

from ..constants import parse_constant
from .binders.free import free_type_variables, free_variables
from .binders.names import Supply
from .binders.renaming import canonical, freshen
from .binders.scope import Scoping, Unbound
from .errors import InputError, Source, counted
from .forms.node import Node
from .limits import collect_garbage_for, deep
from .meaning.checker import Checker, IllTyped
from .meaning.evaluator import Argument
from .meaning.outcome import Outcome
from .text.tokens import without_unique

if TYPE_CHECKING:
    from .dialect import Dialect

Result = TypeVar("Result")


class Program:
    """Programs never change, so each check is made at most once, when it is first needed."""

    def __init__(
        self,
        dialect: Dialect,
        root: Node,
        source: Source | None = None,
        observed: bool = False,
        settings: Mapping[str, Any] | None = None,
    ) -> None:
        self.dialect = dialect
        self.written = root
        """The tree as it was given, in which binders may shadow each other."""
        self.source = source
        """The text that the positions of the nodes refer to."""
        self.observed = observed
        """Whether the result describes a value: see "Observed values" in outcome.py."""
        self.settings: Mapping[str, Any] = settings or {}
        """What the program is meant for, such as a ledger's `protocol`. Every pass keeps them."""
        self._analyses: dict[Any, Any] = {}

    def with_settings(self, **settings: Any) -> Program:
        """The same program, with these settings in place of its own. None changes nothing."""
        changed = {**self.settings, **{k: v for k, v in settings.items() if v is not None}}
        if changed == self.settings:
            return self
        other = Program(self.dialect, self.written, self.source, self.observed, changed)
        # Scopes and types do not depend on settings.
        vars(other).update({k: v for k, v in vars(self).items() if k in ("_scoped", "_typed")})
        return other

    @cached_property
    @deep()
    def _scoped(self) -> tuple[Any, Scoping]:
        scoping = Scoping(self.dialect.checker.reuses)
        return scoping.visit(self.written), scoping

    @cached_property
    def root(self) -> Any:
        """The tree, with every binder given a name of its own."""
        return self._scoped[0]

    @property
    def names(self) -> Supply:
        """The names that `root` binds. Copy it before claiming more."""
        return self._scoped[1].supply

    @cached_property
    def uses(self) -> Counter[str]:
        """How often `root` uses each term variable. Copy it before changing it."""
        return Counter(self._scoped[1].uses)

    def analysis(self, analyse: Callable[[Program], Result]) -> Result:
        """What a function or a class makes of the program, made once. Do not change it."""
        try:
            return self._analyses[analyse]
        except KeyError:
            pass
        with deep():
            return self._analyses.setdefault(analyse, analyse(self))

    @cached_property
    def shared_names(self) -> frozenset[str]:
        """The type variables that several pieces of code bind: see "Closed code" in scope.py."""
        counts = Counter([parameter.name for parameter in self._scoped[1].parameters])
        return frozenset([name for name, count in counts.items() if count > 1])

    @deep()
    def named_apart(self) -> Program:
        """The same program, with no `shared_names`."""
        return Program(self.dialect, freshen(self.root), self.source, self.observed, self.settings)

    def forget_analyses(self) -> None:
        """Most refer to the program, which is then freed only by the garbage collector."""
        self._analyses.clear()

    @property
    def size(self) -> int:
        """The number of nodes, types not counted."""
        return self.written.size

    @cached_property
    @deep()
    def _typed(self) -> tuple[Checker, Any]:
        dialect, written = self.dialect, self.written
        stranger = dialect.stranger(written) if isinstance(written, dialect.root) else written
        if stranger is not None:
            form = type(stranger).__name__
            raise IllTyped(f"the form {form} does not belong here in {dialect}", stranger)
        checker = dialect.checker()
        return checker, checker.scoped_program(self.root)

    @cached_property
    def typing(self) -> Checker:
        """The checker that accepted `root`, with the types that it found."""
        return self._typed[0]

    @property
    def type(self) -> Any:
        return self._typed[1]

    def check(self) -> Self:
        """The program itself, if it is well typed; otherwise an error that points at the cause."""
        try:
            if self.typing.has_budget:
                deep()(self.typing.look_deeper)(self.root)
        except IllTyped as error:
            with deep():
                raise self._located(error) from None
        return self

    def check_settings(self) -> Self:
        """Like `check`, and also an error if the program has what its settings forbid."""
        for error in self.dialect.evaluator.forbidden(self.check()):
            raise self._located(error)
        return self

    def _located(self, error: IllTyped) -> InputError:
        message, at = str(error), error.at or 0
        if self.source is None:
            return InputError(message)
        if isinstance(error, Unbound):  # a type has no position, but its name can be found
            word = re.compile(rf"(?<![\w'-]){re.escape(error.name)}(?![\w'])")
            found = word.search(self.source.text, at)
            at = found.start() if found else at
        elif error.enclosing is not None:
            involved = set(free_variables(error.enclosing))
            involved.update(*[free_type_variables(type) for type in error.types])
            shadowed = sorted(
                {without_unique(name) for name in involved & self._scoped[1].shadowing}
            )
            if shadowed:
                message += (
                    f"\n  note: a binding of {', '.join(shadowed[:5])} shadows another. If the "
                    "names in this file have lost their uniques, that may be the cause."
                )
        return self.source.error(at, message)

    @deep()
    def text(self, *, unique: bool = False) -> str:
        """The text, which reads back as an α-equivalent program; if `unique`, that of `root`."""
        printer = self.dialect.printer(self.dialect.grammar.keywords)
        return printer.program(self.root if unique else self.written)

    def type_text(self) -> str:
        found = self.type
        if not isinstance(found, Node):
            return "well scoped" if found is None else str(found)
        with deep():
            return self.dialect.printer(self.dialect.grammar.keywords).whole_type(found)

    @deep()
    def canonical(self) -> Node:
        """A key that α-equivalent programs share."""
        return canonical(self.written)

    @deep()
    def read_arguments(self, arguments: Iterable[object]) -> tuple[Argument, ...]:
        """Constants, given as text or as integers, checked against the program's type."""
        given = list(arguments)
        if all(isinstance(argument, Argument) for argument in given):
            return tuple(argument for argument in given if isinstance(argument, Argument))
        wanted = self.typing.parameters(self.type)
        if wanted is not None and len(given) > len(wanted):
            raise InputError(
                f"too many arguments: the program takes {counted(len(wanted), 'constant')}, not "
                f"{len(given)}; its type is {self.type}"
            )
        types = wanted or [None] * len(given)
        return tuple(
            Argument(*parse_constant(str(text), types[index], f"<argument {index + 1}>"))
            for index, text in enumerate(given)
        )

    @deep()
    def evaluate(
        self, arguments: Iterable[object] = (), fuel: int | None = None, **settings: Any
    ) -> Outcome:
        """Run the program in its own dialect's evaluator, which may take some `settings`."""
        collect_garbage_for(0)  # a running program may make cycles at any rate
        evaluator = self.dialect.evaluator
        for name in settings:
            if name not in evaluator.settings:
                raise InputError(f"{name.replace('_', '-')} does not apply to {self.dialect}")
        settings = {k: v for k, v in self.settings.items() if k in evaluator.settings} | settings
        return evaluator(fuel, **settings).run(self, self.read_arguments(arguments))

    def __str__(self) -> str:
        return self.text()

    def __repr__(self) -> str:
        return f"<{self.dialect} program of {self.size} nodes: {self.written}>"

    def _repr_html_(self) -> str:
        from .text.display import as_html

        caption = f"{self.dialect}, {self.size} nodes: {self.type_text()}"
        return as_html(caption, self.text(), self.dialect.grammar.keywords)

    def __reduce__(self) -> tuple[Any, ...]:
        # As text, since `pickle` would recurse through C.
        return _unpickled, (self.dialect, self.text(), self.observed, self.settings)


def _unpickled(dialect: Dialect, text: str, observed: bool, settings: Any = None) -> Program:
    program = dialect.parse(text)
    program.observed, program.settings = observed, settings or {}
    return program
