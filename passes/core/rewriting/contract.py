"""What a pass may say about itself: its options, and what it requires, removes and introduces."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, TypeAlias

from ....dialects.core import DeclarationError, Dialect, InputError, Node, Program, walk
from ....dialects.core.forms.shape import FORMS


@dataclass(frozen=True, slots=True)
class Application:
    """What a pass made of a program. Nothing has been checked yet."""

    output: Program
    expected_type: Callable[[], Any]
    """The input's type, as the pass's `types` or else its rules translate it."""
    fired: Callable[[], dict[str, int]] = dict[str, int]
    finish: Callable[[], None] = lambda: None
    """Frees what the run kept, after which `expected_type` is not to be called."""


@dataclass(frozen=True, slots=True)
class Feature:
    """Something that a program may contain: a node of `form` for which `test` holds.

    `advice` ends the message that is given when a pass cannot take the feature.
    """

    name: str
    form: type[Node]
    test: Callable[[Any, Program], bool] | None = None
    advice: str = ""

    def find(self, program: Program) -> Node | None:
        nodes = walk(program.root if self.test else program.written, self.form)
        return next((n for n in nodes if self.test is None or self.test(n, program)), None)

    def is_possible_in(self, dialect: Dialect) -> bool:
        return any(issubclass(form, self.form) for form in dialect.forms)

    def __str__(self) -> str:
        return self.name


FeatureLike: TypeAlias = Feature | type[Node]


def features(given: Iterable[FeatureLike], owner: str) -> tuple[Feature, ...]:
    """A form stands for the feature of containing that form."""
    found: list[Feature] = []
    for each in given:
        if not isinstance(each, Feature) and each not in FORMS:
            raise DeclarationError(f"{owner}: {each!r} is neither a form nor a Feature")
        found.append(each if isinstance(each, Feature) else Feature(each.__name__, each))
    return tuple(found)


@dataclass(frozen=True, slots=True)
class Without:
    features: tuple[FeatureLike, ...]


def without(*absent: FeatureLike) -> Without:
    """The requirement that the input contains none of these."""
    return Without(absent)


@dataclass(frozen=True, slots=True)
class Option:
    """A setting of a pass. `values` are those that `explore` and `verify` try.

    A string option takes no value but these, and an integer option none below zero.
    """

    default: bool | int | float | str
    help: str
    values: tuple[Any, ...] = ()

    @property
    def candidates(self) -> tuple[Any, ...]:
        others = (False, True) if isinstance(self.default, bool) else self.values
        return tuple(dict.fromkeys([self.default, *others]))

    def check(self, value: object, what: str) -> None:
        kind = type(self.default)
        if type(value) is not kind and (type(value), kind) != (int, float):
            wanted = {bool: "true or false", int: "an integer", float: "a number", str: "a string"}
            raise InputError(f"{what} must be {wanted[kind]}, not {value!r}")
        if isinstance(value, int) and value < 0:
            raise InputError(f"{what} cannot be negative")
        if isinstance(value, str) and self.values and value not in self.candidates:
            raise InputError(f"{what} must be one of {', '.join(self.candidates)}, not {value!r}")


class TextOption(Option):
    """Its value is any text that `read` accepts, and need not be among `values`."""

    __slots__ = ()

    def read(self, text: str) -> object:
        raise NotImplementedError

    def check(self, value: object, what: str) -> None:
        Option("", self.help).check(value, what)
        try:
            self.read(str(value))
        except InputError as error:
            raise InputError(f"{what}: {error}") from None
