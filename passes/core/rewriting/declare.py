"""A pass: a value with a contract and some rules.

    dead_code = Pass(source=fir, target=fir)

    @dead_code.after(Let)
    def drop_unused(let: Let, rewrite: Rewrite) -> Term | None: ...

A rule returns None to decline, and the next rule is tried. Where all decline, or there is none,
the generated traversal rewrites the children.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import nullcontext
from copy import copy
from functools import partial
from pathlib import Path
from types import ModuleType
from typing import Any, NoReturn, TypeAlias, TypeVar

from ....dialects.core import (
    DeclarationError,
    Dialect,
    InputError,
    Node,
    Program,
    deep,
    find_dialect,
)
from ....dialects.core.errors import unknown
from ....dialects.core.origin import Origin
from ....dialects.core.user_code import as_named
from ..pipelines.driver import run_step
from ..pipelines.pipeline import Step
from .contract import Application, FeatureLike, Option, Without, features, without
from .deciding import deciding
from .policies import PolicyOption
from .properties import Property, checked_properties
from .rewrite import Rewrite, finish_rewrite, start_rewrite
from .rules import Rule, Rules, When
from .services import noting_copies

Function = TypeVar("Function", bound=Callable[..., Any])
DialectLike: TypeAlias = Dialect | str | ModuleType


class Pass:
    """`source` and `target` may be lists, which pair off in order; `target` defaults to `source`.

    `types(type, rewrite)` translates the type of a program. Without it, a pass within one dialect
    keeps the type, and a pass to another dialect rewrites it by its rules.
    With `traverse=False`, a form that no rule takes is an error.
    `lazy=True` says that the pass keeps values, but not errors or the log.
    `properties` are further promises, which `verify` tests: see properties.py.
    """

    def __init__(
        self,
        source: DialectLike | Sequence[DialectLike],
        target: DialectLike | Sequence[DialectLike] | None = None,
        *,
        requires: Without = without(),  # noqa: B008
        removes: Iterable[FeatureLike] = (),
        introduces: Iterable[FeatureLike] = (),
        options: Mapping[str, Option] | None = None,
        types: Callable[[Any, Rewrite], Any] | None = None,
        traverse: bool = True,
        lazy: bool = False,
        name: str | None = None,
        properties: Iterable[Property] = (),
    ) -> None:
        self.origin = Origin(self)
        self._name = name
        sources, targets = _dialects(source), _dialects(target or source)
        if len(targets) not in (1, len(sources)):
            self._reject("give one target, or one for each source")
        self.targets = dict(zip(sources, targets * len(sources), strict=False))
        """For each dialect that the pass reads, the one that it writes."""
        if not isinstance(requires, Without):  # pyright: ignore[reportUnnecessaryIsInstance]
            self._reject("write requires=without(...), with what the input may not contain")
        self.requires_absent = features(requires.features, f"the pass in {self.file}")
        self.removes = features(removes, f"the pass in {self.file}")
        self.introduces = features(introduces, f"the pass in {self.file}")
        self.options, self.types = dict(options or {}), types
        for option, value in self.options.items():
            if not isinstance(value, Option):  # pyright: ignore[reportUnnecessaryIsInstance]
                self._reject(f"write option '{option}' as Option({value!r}, \"what it sets\")")
        self.traverse, self.lazy = traverse, lazy
        self.properties = checked_properties(properties, f"the pass in {self.file}")
        self.rules = Rules()

    @property
    def name(self) -> str:
        """The name of the variable that holds the pass, unless one was given."""
        if self._name is None:
            self._name = self.origin.variable
        return self._name or Path(self.file).stem

    @property
    def file(self) -> str:
        return self.origin.file

    @property
    def files(self) -> list[str]:
        """Its own file, and those of its rules."""
        functions = [rule.function for rule in self.rules.all] + [self.rules.start]
        found = [function.__code__.co_filename for function in functions if function]
        return list(dict.fromkeys([self.file, *found]))

    @property
    def doc(self) -> str:
        return (self.origin.home.get("__doc__") or "").strip()

    @property
    def summary(self) -> str:
        return " ".join(self.doc.partition("\n\n")[0].split())

    def rule(self, *forms: type[Node], context: type = object) -> Callable[[Function], Function]:
        """A rule that sees a node of the input, and rewrites the children itself.

        It takes `(node, rewrite)`. One that takes `(node, rewrite, context)` serves the calls
        `rewrite(node, context)`, and may be limited to one class of context.
        """
        return self._registrar(When.INSTEAD, forms, context)

    def after(self, *forms: type[Node]) -> Callable[[Function], Function]:
        """A rule that sees a node whose children have been rewritten."""
        return self._registrar(When.AFTER, forms, object)

    def before(self, *forms: type[Node]) -> Callable[[Function], Function]:
        """A function that only takes notes, on the way down. It is not counted as a rule."""
        return self._registrar(When.BEFORE, forms, object)

    def program(self, function: Function) -> Function:
        """The function `(root, rewrite)` that starts the pass; the default is `rewrite(root)`."""
        self.rules.start = function
        return function

    def local(self, function: Function) -> Function:
        """The function `(name, rewrite)` that gives all the pass knows of a term's free variable.

        A term that the pass has left alone is then skipped, for as long as that stays the same.
        """
        self.rules.local = function
        self.rules.handlers.clear()
        return function

    def _registrar(self, when: When, forms: tuple[Any, ...], context: type) -> Callable[[Any], Any]:
        if not forms or not all(isinstance(f, type) and issubclass(f, Node) for f in forms):
            self._reject(f"write @{self.name}.{when.value}(Form), with the forms that it takes")

        def register(function: Callable[..., Any]) -> Callable[..., Any]:
            name, count = function.__name__, function.__code__.co_argcount
            if count != 2 and (count != 3 or when is not When.INSTEAD):
                self._reject(f"rule '{name}' must take (node, rewrite)")
            known = [form for dialect in self._dialects_seen(when) for form in dialect.forms]
            for form in forms:
                if not any(issubclass(each, form) for each in known):
                    sources = ", ".join(map(str, self.targets))
                    self._reject(f"rule '{name}' is for {form.__name__}, which is not in {sources}")
            self.rules.add(Rule(name, when, function, forms), context if count == 3 else None)
            return function

        return register

    def _dialects_seen(self, when: When) -> list[Dialect]:
        return [*self.targets, *(self.targets.values() if when is When.AFTER else ())]

    def _reject(self, problem: str) -> NoReturn:
        raise DeclarationError(f"pass {self.name} (in {as_named(self.file)}): {problem}")

    def target(self, source: Dialect) -> Dialect | None:
        """The dialect that the pass turns this one into; None if it does not read it."""
        return self.targets.get(source)

    def settings(self, given: Mapping[str, Any]) -> dict[str, Any]:
        """All the options, checked, with defaults for those not given."""
        for name, value in given.items():
            if name not in self.options:
                raise InputError(f"pass {self.name}: {unknown('option', name, self.options)}")
            self.options[name].check(value, f"pass {self.name}: option '{name}'")
        return {name: given.get(name, option.default) for name, option in self.options.items()}

    @deep()
    def apply(self, program: Program, options: Mapping[str, Any] | None = None) -> Application:
        """Rewrite a program. `driver.run_step` does so with all the checks."""
        target = self.target(program.dialect)
        if target is None:
            raise InputError(f"pass {self.name} does not read {program.dialect}")
        settings, is_lowering = self.settings(options or {}), target != program.dialect
        rewrite = start_rewrite(self.rules, self.traverse, program, settings, is_lowering)
        start = self.rules.start
        has_policy = settings.get("policy") and isinstance(self.options["policy"], PolicyOption)
        with noting_copies(), deciding(self.name, rewrite) if has_policy else nullcontext():
            root = start(program.root, rewrite) if start else rewrite(program.root)
        if not isinstance(root, Node):
            raise DeclarationError(f"it returned {type(root).__name__}, not a node")
        fired, finish = rewrite.firings.counts, partial(finish_rewrite, rewrite)
        if root is program.root and target == program.dialect:
            return Application(program, lambda: program.type, fired, finish)

        def expected_type() -> Any:
            if self.types is not None:
                return self.types(program.type, rewrite)
            return rewrite(program.type) if isinstance(program.type, Node) else program.type

        output = Program(target, root, program.source, program.observed, program.settings)
        return Application(output, expected_type, fired, finish)

    def __call__(self, program: Program, **options: Any) -> Program:
        """The output of the pass, checked."""
        return run_step(Step(self, options), program).output

    def under_name(self, name: str) -> Pass:
        """An equal pass, which is called something else."""
        other = copy(self)
        other._name = name
        return other

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Pass) and other.rules is self.rules

    def __hash__(self) -> int:
        return id(self.rules)

    def __deepcopy__(self, memo: object) -> Pass:
        return self

    def __repr__(self) -> str:
        return f"<pass {self.name}>"


def _dialects(given: DialectLike | Sequence[DialectLike]) -> list[Dialect]:
    several = [given] if isinstance(given, (Dialect, str, ModuleType)) else given
    return [find_dialect(each) for each in several]
