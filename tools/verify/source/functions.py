"""The functions that make up a pass, found by following what its rules mention."""

import os
import sys
import sysconfig
from collections.abc import Iterator
from functools import cached_property, partial
from pathlib import Path
from types import CodeType, FunctionType, MethodType, ModuleType
from typing import Any

from .... import passes
from ....dialects.constants import BUILTINS
from ....dialects.core import Node
from ....dialects.core.generate.choices import Aims
from ....passes.core import Pass

_PASSES = Path(os.path.realpath(passes.__file__)).parent
_FRAMEWORK = [_PASSES / "core", _PASSES.parent / "dialects", _PASSES.parent / "tools"]
_LIBRARIES = [Path(os.path.realpath(sysconfig.get_path(each))) for each in ("stdlib", "purelib")]
_LARGEST_TABLE, _LONGEST_STRING = 64, 80


def codes_in(code: CodeType) -> Iterator[CodeType]:
    yield code
    for each in code.co_consts:
        if isinstance(each, CodeType):
            yield from codes_in(each)


class OwnCode:
    """The files of a pass's rules are its own, and so is what it uses from beside its file.

    So our passes own the analyses that they call, and a user's pass owns the user's.
    """

    def __init__(self, action: Pass) -> None:
        self.rules = [rule.function for rule in action.rules.all]
        self.functions: list[FunctionType] = []
        self.caches: list[Any] = []
        """Those of `functools`, which would hide a function from all runs but the first."""
        self._home = Path(os.path.realpath(action.file))
        self._is_own = dict.fromkeys(action.files, True)
        self._constants: set[int | str | bytes] = set()
        self._names: set[str] = set()
        self._methods: list[tuple[str, Any]] = []
        seen: dict[int, object] = {}
        self._pending: list[Any] = [action.types, action.rules.start, *self.rules]
        self._pending.append(type(action).apply)  # which a subclass may override
        while self._pending or self._call_methods():
            if id(value := self._pending.pop()) not in seen:
                seen[id(value)] = value
                self._follow(value)

    @property
    def aims(self) -> Aims:
        def of(kind: type) -> tuple[Any, ...]:
            found: list[Any] = [each for each in self._constants if type(each) is kind]
            return tuple(sorted(found))

        strings = [
            s for s in of(str) if s in BUILTINS or (len(s) < _LONGEST_STRING and _is_text(s))
        ]
        return Aims(tuple([n for n in of(int) if not -1 <= n <= 2]), tuple(strings), of(bytes))

    def _owns(self, file: str | None) -> bool:
        if file and file not in self._is_own:
            path, is_ours = Path(os.path.realpath(file)), self._home.is_relative_to(_PASSES)
            apart = [*_FRAMEWORK, _PASSES, *_LIBRARIES]
            is_apart = any(
                path.is_relative_to(f) and not self._home.is_relative_to(f) for f in apart
            )
            is_near = path.is_relative_to(_PASSES if is_ours else self._home.parent)
            self._is_own[file] = is_near and not is_apart and path.is_file()
        return bool(file) and self._is_own[file or ""]

    def _owns_function(self, value: object) -> bool:
        return isinstance(value, FunctionType) and self._owns(value.__code__.co_filename)

    def _owns_class(self, kind: type) -> bool:
        return self._owns(getattr(sys.modules.get(kind.__module__), "__file__", None))

    def _call_methods(self) -> bool:
        self._pending += [method for name, method in self._methods if name in self._names]
        self._methods = [each for each in self._methods if each[0] not in self._names]
        return bool(self._pending)

    def _follow(self, value: Any) -> None:
        if self._owns_function(value):
            self._follow_function(value)
        elif type(value) in (int, str, bytes):
            self._constants.add(value)
        elif isinstance(value, type):
            self._follow_class(value)
        elif isinstance(value, ModuleType):
            if self._owns(getattr(value, "__file__", None)):
                self._methods += vars(value).items()
        elif hasattr(value, "cache_clear") and hasattr(value, "__wrapped__"):
            if self._owns_function(value.__wrapped__):
                self.caches.append(value)
                self._pending.append(value.__wrapped__)
        else:
            self._pending += self._parts(value)

    def _follow_function(self, function: FunctionType) -> None:
        self.functions.append(function)
        for code in codes_in(function.__code__):
            self._names.update(code.co_names)
            self._pending += [function.__globals__.get(name) for name in code.co_names]
            self._pending += [each for each in code.co_consts if each is not function.__doc__]
        self._pending += function.__defaults__ or ()
        for cell in function.__closure__ or ():
            try:
                self._pending.append(cell.cell_contents)
            except ValueError:  # it was never assigned
                continue

    def _follow_class(self, kind: type) -> None:
        """A method counts once its name is mentioned, unless others can call it without."""
        if not self._owns_class(kind):
            return
        self._pending += kind.__bases__
        others = [base for base in kind.__mro__ if not self._owns_class(base)]
        for name, member in vars(kind).items():
            is_marked = isinstance(member, FunctionType) and vars(member)
            is_implicit = name.startswith("__") or any(name in vars(base) for base in others)
            if is_marked or (is_implicit and callable(member)):
                self._pending.append(member)
            else:
                self._methods.append((name, member))

    def _parts(self, value: Any) -> list[Any]:
        kind: Any = type(value)  # pyright: ignore[reportUnknownVariableType]
        own = [kind, getattr(value, "__dict__", None)] if self._owns_class(kind) else []
        if issubclass(kind, tuple | list | set | frozenset | dict):
            items = [*value, *(value.values() if issubclass(kind, dict) else ())]
            return [*own, *items] if len(value) <= _LARGEST_TABLE else own
        if issubclass(kind, Node):
            return list(value.values())
        if issubclass(kind, partial):
            return [value.func, value.args, value.keywords]
        if issubclass(kind, MethodType):
            return [value.__func__, value.__self__]
        if issubclass(kind, property | cached_property | staticmethod | classmethod | FunctionType):
            inside = ("fget", "func", "__func__", "__wrapped__")
            return [getattr(value, name, None) for name in inside]
        return own


def _is_text(string: str) -> bool:
    """A program's string holds no half of a surrogate pair."""
    return string.encode(errors="ignore").decode() == string
